//! Communities of edges, as CDlib and `csv-edges` write them. Each is read as its edges' ends.

use super::rows::CoverRows;
use super::table::unguarded;
use crate::graph::Names;
use crate::io::read::bytes::stream::{Stream, shown};
use crate::io::read::options::Layout;
use crate::io::read::table::head::Head;
use crate::io::read::table::rows::each_row;
use crate::{Message, Result};

/// The note on every such file.
pub(super) fn note() -> Message {
    message!("edge_communities", "its communities are of edges; each was taken for their ends")
}

/// Whether a text starts with Python's pairs, such as `(0, 1),(0, 2)`, which are not ids.
pub(super) fn starts_with_pairs(start: &str, graph: Option<&Names>) -> bool {
    let is_id = |pair: &str| graph.is_some_and(|graph| graph.find(pair).is_some());
    pair(start).is_some_and(|(_, rest)| !is_id(&start[..start.len() - rest.len()]))
}

/// A community on each line, as `cdlib.readwrite.write_community_csv` writes an edge clustering.
pub(super) fn read_pairs(stream: &mut Stream, file: &mut CoverRows) -> Result<()> {
    file.layout = Layout::Cover;
    file.note(note());
    let is_gap = |character: char| character.is_whitespace() || matches!(character, ',' | ';');
    stream.each_line(|number, line| {
        let mut rest = line.trim_start_matches(is_gap);
        if rest.is_empty() {
            return Ok(());
        }
        while !rest.is_empty() {
            let problem = || format!("expected an edge such as (1, 2), not {}", shown(rest));
            let (ends, after) = pair(rest).ok_or_else(|| file.place.at(number, problem()))?;
            ends.into_iter().try_for_each(|id| file.push(id, 1.0))?;
            rest = after.trim_start_matches(is_gap);
        }
        file.end_row(number);
        Ok(())
    })
}

/// The two ids of the pair that `text` starts with, and what follows it.
fn pair(text: &str) -> Option<([&str; 2], &str)> {
    let (first, rest) = id(text.strip_prefix('(')?)?;
    let (second, rest) = id(rest.strip_prefix(", ")?)?;
    Some(([first, second], rest.strip_prefix(')')?))
}

/// A whole number or a string without escapes as Python shows it, also one of NumPy's.
fn id(text: &str) -> Option<(&str, &str)> {
    if let Some(typed) = text.strip_prefix("np.") {
        let (id, rest) = plain_id(typed.split_once('(')?.1)?;
        return Some((id, rest.strip_prefix(')')?));
    }
    plain_id(text)
}

fn plain_id(text: &str) -> Option<(&str, &str)> {
    let (id, rest) = match text.chars().next()? {
        quote @ ('\'' | '"') => text[1..].split_once(quote)?,
        _ => text.split_at(text.find(|digit: char| !matches!(digit, '0'..='9' | '-'))?),
    };
    (!id.is_empty() && !id.contains('\\')).then_some((id, rest))
}

/// Whether the table has the columns of `csv-edges`.
pub(super) fn is_table(head: &Head) -> bool {
    head.rows.first().is_some_and(|header| {
        let names = ["source", "target", "community"].into_iter().enumerate();
        header.width == 3 && names.clone().all(|(at, it)| header.get(at).eq_ignore_ascii_case(it))
    })
}

/// An edge and its community, if it has one, in each row.
pub(super) fn read_table(
    stream: &mut Stream,
    head: &Head,
    file: &mut CoverRows,
    graph: Option<&Names>,
) -> Result<()> {
    file.layout = Layout::Membership;
    file.note(note());
    let rows = each_row(stream, head.dialect, |line, fields| {
        if line <= head.rows[0].line || fields == head.rows[0].fields {
            return Ok(());
        } else if !(2..=3).contains(&fields.len()) || fields[..2].iter().any(|id| id.is_empty()) {
            return Err(file.place.at(line, "expected a source, a target and a community"));
        }
        for end in &fields[..2] {
            file.push(unguarded(end, graph), 1.0)?;
            fields[2..].iter().filter(|it| !it.is_empty()).try_for_each(|it| file.push(it, 1.0))?;
            file.end_row(line);
        }
        Ok(())
    });
    rows.map(drop)
}
