//! Fields of a cover file that list several communities or several members.

use super::rows::CoverRows;
use crate::graph::{Csr, Names, NodeId};
use crate::io::read::bytes::stream::shown;
use crate::io::read::table::head::{Head, MAX_ROWS};
use crate::io::read::table::words;
use crate::{Result, memory, sort};

const MARKS: [char; 4] = [' ', ';', ',', '|'];

fn bare(field: &str) -> &str {
    field.trim_start_matches(['[', '{', '(']).trim_end_matches([']', '}', ')'])
}

fn items(field: &str) -> impl Iterator<Item = &str> + Clone {
    // Beside another mark, a space is a part of an id.
    let is_spaced = !field.contains([';', ',', '|']);
    let parts = bare(field).split(move |c| MARKS.contains(&c) && (c != ' ' || is_spaced));
    parts.map(|part| part.trim_matches([' ', '\'', '"'])).filter(|part| !part.is_empty())
}

fn integers(field: &str) -> Option<impl Iterator<Item = &str>> {
    let parts = bare(field).split(MARKS).filter(|part| !part.is_empty());
    parts.clone().all(|part| part.parse::<i64>().is_ok()).then_some(parts)
}

/// Whether a field lists integers, or nodes of the graph, and is no node itself.
pub(super) fn is_list(field: &str, graph: Option<&Names>) -> bool {
    let is_node = |id: &str| graph.is_some_and(|graph| graph.find(id).is_some());
    (field.contains(MARKS) || bare(field) != field)
        && !is_node(field)
        && (integers(field).is_some()
            || items(field).all(is_node)
            || field.starts_with("['") && field.ends_with(']'))
}

/// The text of the first rows.
pub(super) fn first_lines<'t>(head: &Head, start: &'t str) -> impl Iterator<Item = &'t str> {
    let lines = start.lines().take(MAX_ROWS).map(str::trim);
    lines.filter(|line| !line.is_empty() && !head.dialect.is_comment(line))
}

/// Whether each of the first rows is one field and then a list. `start` is their text, in which a
/// tab may stand before numbers with spaces between them.
pub(super) fn have_leaders(head: &Head, start: &str, graph: Option<&Names>) -> bool {
    let lines = || first_lines(head, start);
    let is_tabbed = |line: &str| {
        line.split_once('\t')
            .is_some_and(|(first, rest)| !first.contains(' ') && !rest.contains('\t'))
    };
    let has_list = |line: &str| line.split_once('\t').is_some_and(|(_, rest)| is_list(rest, graph));
    lines().all(is_tabbed) && lines().any(has_list)
        || head.dialect.byte() != b' '
            && head.rows.iter().all(|row| row.width <= 2)
            && head.rows.iter().any(|row| is_list(row.get(1), graph))
}

impl CoverRows<'_> {
    /// Adds a field of labels. One of several integers, such as `1 4` or `1;4`, is that many.
    pub(super) fn push_labels(&mut self, field: &str, strength: f64) -> Result<()> {
        match integers(field) {
            Some(_)
                if field.contains(',')
                    && field.contains(|c| c != ',')
                    && field.bytes().all(|b| b.is_ascii_digit() || b == b',') =>
            {
                memory::push(&mut self.commas, self.rows.indices.len());
                self.push(field, strength)
            }
            Some(mut parts) => parts.try_for_each(|part| self.push(part, strength)),
            None if words::is_missing(field) && !self.keep_na => Ok(()),
            None => self.push(field, strength),
        }
    }

    /// Adds a field that [`is_list`], of labels or of members.
    pub(super) fn push_list(&mut self, field: &str) -> Result<()> {
        match integers(field) {
            Some(_) => self.push_labels(field, 1.0),
            None => items(field).try_for_each(|item| self.push(item, 1.0)),
        }
    }

    /// Splits the fields such as `4,0`, unless they are the names of subclusters, as in Scanpy. A
    /// cluster that was divided has no members of its own, and its parts are shared by many rows.
    pub(super) fn settle_commas(&mut self, are_lists: bool) -> Result<()> {
        let commas = std::mem::take(&mut self.commas);
        let Some(&first) = commas.first() else { return Ok(()) };
        let word = |code: u32| self.words.get(code).to_string();
        let mut marked = memory::collect(commas.iter().map(|&at| self.rows.indices[at]));
        sort::all(&mut marked);
        marked.dedup();
        let labels = (0..self.rows.row_count()).flat_map(|row| self.rows.row(row).iter().skip(1));
        let mut alone = memory::collect(labels.filter_map(|&code| match self.words.get(code) {
            NodeId::Integer(label) => u64::try_from(label).ok(),
            NodeId::Text(_) => None,
        }));
        sort::all(&mut alone);
        let has_members = |&code: &u32| {
            let parent = word(code).split(',').next().and_then(|parent| parent.parse().ok());
            parent.is_some_and(|parent| alone.binary_search(&parent).is_ok())
        };
        if !are_lists && marked.len() < commas.len() && !marked.iter().any(has_members) {
            let label = shown(&word(self.rows.indices[first]));
            self.note(message!(
                "comma_labels",
                "took {label} for one label; a list of communities has spaces or semicolons"
            ));
            return Ok(());
        }
        let old = std::mem::replace(&mut self.rows, Csr::with_capacity(0, 0));
        let (mut at, mut commas) = (0, commas.into_iter().peekable());
        for row in 0..old.row_count() {
            for (code, strength) in old.entries(row) {
                if commas.next_if_eq(&at).is_some() {
                    let list = self.words.get(code).to_string();
                    items(&list).try_for_each(|item| self.push(item, strength))?;
                } else {
                    self.rows.push(code, strength);
                }
                at += 1;
            }
            self.rows.end_row();
        }
        Ok(())
    }
}
