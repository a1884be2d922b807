//! Covers in tables: a row for each community, or for each node.

use super::label_columns::{self, LabelColumns, Purpose};
use super::levels::LevelColumns;
use super::numbers::as_number;
use super::rows::CoverRows;
use super::{lists, signs};
use crate::Result;
use crate::graph::Names;
use crate::io::read::bytes::stream::{Stream, shown};
use crate::io::read::options::{CoverReadOptions, Layout};
use crate::io::read::table::head::Head;
use crate::io::read::table::number::is_fraction;
use crate::io::read::table::rows::each_row;
use crate::io::text::is_formula;

impl CoverRows<'_> {
    /// A row for each community, with its members in one field, as ClusterONE writes them.
    fn read_member_lists(&mut self, stream: &mut Stream, head: &Head, column: usize) -> Result<()> {
        let (place, header) = (self.place, &head.rows[0]);
        stream.skip_to(head.rows[1].line);
        self.layout = Layout::Cover;
        let lists = || head.rows[1..].iter().map(|row| row.get(column));
        let mark = [',', ';', '|', '/'].into_iter().find(|&mark| {
            let has_spaces = lists().any(|list| list.split(mark).any(|id| id.trim().contains(' ')));
            let marked = lists().filter(|list| list.contains(mark)).count();
            marked > 0
                && (!has_spaces || matches!(mark, ',' | ';') && 2 * marked >= head.rows.len() - 1)
        });
        each_row(stream, head.dialect, |line, fields| {
            if fields.len() > header.width {
                let problem =
                    format!("{} fields, where {} were expected", fields.len(), header.width);
                return Err(place.at(line, format!("{problem}; quote the list of members")));
            } else if fields == header.fields {
                return Ok(());
            }
            let list =
                fields.get(column).map_or("", |list| list.trim_matches(['[', ']', '{', '}']));
            let ids = list.split(mark.unwrap_or(' ')).map(|id| id.trim_matches([' ', '\'', '"']));
            ids.filter(|id| !id.is_empty()).try_for_each(|id| self.push(id, 1.0))?;
            self.end_row(line);
            Ok(())
        })
        .map(drop)
    }

    pub(super) fn read_table(
        &mut self,
        stream: &mut Stream,
        head: &Head,
        graph: Option<&Names>,
        options: &CoverReadOptions,
    ) -> Result<()> {
        let place = self.place;
        if let Some(columns) = LevelColumns::find(head, options) {
            return self.read_levels(stream, head, &columns, graph);
        }
        let is_open = options.layout != Layout::Membership && options.table.label_column.is_none();
        if let Some(column) =
            label_columns::member_lists(head, &options.table, graph).filter(|_| is_open)
        {
            return self.read_member_lists(stream, head, column);
        }
        let columns = if label_columns::heads_members(head, options) {
            stream.skip_to(head.rows[1].line);
            self.layout = Layout::Named;
            None
        } else {
            LabelColumns::find(stream, head, &options.table, graph, Purpose::Communities)?
        };
        let by_node = matches!(self.layout, Layout::Auto | Layout::Membership);
        let columns = columns.filter(|_| by_node);
        let is_strength = |field: &str| field.parse().is_ok_and(|v: f64| v > 0.0 && v <= 1.0);
        let bare_strengths = by_node
            && head.rows.iter().all(|row| row.width == 3 && is_strength(row.get(2)))
            && head.rows.iter().any(|row| is_fraction(row.get(2)));
        if columns.is_none() && self.layout == Layout::Auto {
            signs::check_matrix(place, head)?;
            signs::check_figures(place, head, stream.start(), graph)?;
        }
        // Infomap's third column is a node's flow.
        let is_flow = head.comments.last().is_some_and(|names| names.contains("module flow"));
        if columns.is_some() || bare_strengths {
            self.layout = Layout::Membership;
        }
        let (node, labels, strength, width) = match &columns {
            Some(found) => (found.node, &found.labels[..], found.strength, found.width),
            None => (
                0,
                &[1][..],
                (bare_strengths && !is_flow).then_some(2),
                2 + usize::from(bare_strengths),
            ),
        };
        // A result's own CSV has the text label of a community beside its number.
        let header = head.rows.first().map_or(&[][..], |row| &row.fields);
        let is_own = labels == [1] && header.iter().take(3).eq(&["node", "community", "strength"]);
        let text_label = header.iter().position(|name| is_own && name == "label");
        // Where the labels come last, a row may go on with more of them.
        let open_ended = labels.last().is_some_and(|last| last + 1 == width);
        // A second field such as `1 4` lists communities, unless it is an id that was quoted.
        let may_list = head.dialect.byte() != b' ' && self.layout != Layout::Cover;
        self.has_leaders =
            self.layout == Layout::Auto && lists::have_leaders(head, stream.start(), graph);
        self.doubtful_comment = each_row(stream, head.dialect, |line, fields| {
            let get = |column: usize| fields.get(column).map_or("", |field| field);
            if columns.as_ref().is_some_and(|columns| columns.is_header_again(fields)) {
                return Ok(());
            } else if self.layout != Layout::Membership {
                for (column, field) in fields.iter().enumerate().filter(|(_, f)| !f.is_empty()) {
                    match may_list && column == 1 && lists::is_list(field, graph) {
                        true => self.push_list(field)?,
                        false => self.push(field, 1.0)?,
                    }
                }
                if self.rows.offsets.last() != Some(&self.rows.indices.len()) {
                    self.end_row(line);
                }
                return Ok(());
            } else if get(node).is_empty() {
                return Err(place.at(line, "the node id is missing"));
            } else if width > 0 && fields.len() > width && !open_ended {
                let problem = format!("{} fields, where {width} were expected", fields.len());
                return Err(place
                    .at(line, message!("wide_row", "{problem}; see ", place.option("separator"))));
            }
            let strength = match strength.map(get).filter(|field| !field.is_empty()) {
                None => 1.0,
                Some(field) => {
                    let value = field.replace(',', ".").parse().ok();
                    value.filter(|value| (0.0..=1.0).contains(value)).ok_or_else(|| {
                        place.at(line, format!("the strength {} is not from 0 to 1", shown(field)))
                    })?
                }
            };
            self.push(
                if columns.is_some() { unguarded(get(node), graph) } else { get(node) },
                1.0,
            )?;
            if let Some((column, number)) = text_label.and_then(|it| Some((it, as_number(get(1))?)))
            {
                self.add_text_label(number, unguarded(get(column), None));
            }
            let more = if open_ended { width..fields.len() } else { 0..0 };
            for column in labels.iter().copied().chain(more).filter(|_| strength > 0.0) {
                self.push_labels(get(column), strength)?;
            }
            self.end_row(line);
            Ok(())
        })?;
        self.body = Some(1 + head.comments.len() as u64..stream.line());
        self.settle_commas(
            self.layout == Layout::Named || columns.is_some_and(|columns| columns.is_plural),
        )
    }
}

/// An id without the apostrophe that keeps a spreadsheet from running it.
pub(super) fn unguarded<'t>(id: &'t str, graph: Option<&Names>) -> &'t str {
    let is_own = || graph.is_some_and(|graph| graph.find(id).is_some());
    id.strip_prefix('\'').filter(|rest| is_formula(rest) && !is_own()).unwrap_or(id)
}
