//! Communities of edges, as CDlib and `csv-edges` write them. Each is read as its edges' ends.

use super::rows::CoverRows;
use super::table::unguarded;
use crate::graph::Names;
use crate::io::read::bytes::stream::{Stream, shown};
use crate::io::read::options::Layout;
use crate::io::read::table::head::{Head, Row};
use crate::io::read::table::rows::each_row;
use crate::{Message, Result};

const MAX_TITLE_ROWS: usize = 4;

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

/// The row that names the columns of `csv-edges`, and where it has them. It may follow a title, and
/// have others, unless it starts as a table of nodes does.
pub(super) fn header(head: &Head) -> Option<(&Row, [usize; 3])> {
    head.rows.iter().take(MAX_TITLE_ROWS + 1).find_map(|row| {
        let place = |name: &str| row.fields.iter().position(|it| it.eq_ignore_ascii_case(name));
        let columns = [place("source")?, place("target")?, place("community")?];
        ["node", "id", "name"].iter().all(|name| place(name) != Some(0)).then_some((row, columns))
    })
}

/// An edge and its community, if it has one, in each row after the header.
pub(super) fn read_table(
    stream: &mut Stream,
    head: &Head,
    (header, columns): (&Row, [usize; 3]),
    file: &mut CoverRows,
    graph: Option<&Names>,
) -> Result<()> {
    file.layout = Layout::Membership;
    file.note(note());
    let rows = each_row(stream, head.dialect, |line, fields| {
        let [source, target, label] = columns.map(|at| fields.get(at).map_or("", |field| field));
        if line <= header.line || fields == header.fields {
            return Ok(());
        } else if fields.len() > header.width || source.is_empty() || target.is_empty() {
            return Err(file.place.at(line, "expected a source, a target and a community"));
        }
        for end in [source, target] {
            file.push(unguarded(end, graph), 1.0)?;
            if !label.is_empty() {
                file.push(label, 1.0)?;
            }
            file.end_row(line);
        }
        Ok(())
    });
    rows.map(drop)
}
