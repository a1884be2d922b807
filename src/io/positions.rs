//! Reading where each node lies.

use super::read::read_rows;
use super::{Source, TextOptions};
use crate::graph::Names;
use crate::message::texts;
use crate::{Error, Message, Result, Run, memory};

/// The most rows of title and header that may stand above the first position.
const MAX_HEADINGS: usize = 10;

/// Positions as read from a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PositionFile {
    /// The x and y of each node.
    pub positions: Vec<[f64; 2]>,
    /// What was done to the input that its owner may not expect.
    pub notes: Vec<String>,
    /// The same notes as data.
    pub messages: Vec<Message>,
}

/// Reads a row of id, x and y for every node of `graph`. A header may put them in other columns.
pub fn read_positions(
    source: &Source,
    graph: &Names,
    options: &TextOptions,
    run: &Run,
) -> Result<PositionFile> {
    let mut positions = memory::filled(graph.len(), [f64::NAN; 2]);
    let (mut columns, mut rows, mut headings, mut unknown) = (None, 0, 0, 0);
    let read = read_rows(source, "positions-", options, run, |line, fields| {
        let fail = |problem: String| Err(Error::Input(format!("{source}:{line}: {problem}")));
        let [id, x, y] =
            columns.unwrap_or([0, 1, 2]).map(|at| fields.get(at).map_or("", |field| field));
        let (Some(x), Some(y)) = (number(x), number(y)) else {
            if rows > 0
                || headings == MAX_HEADINGS
                || graph.find(id).is_some() && header(fields).is_none()
            {
                return fail(format!("x and y must be finite numbers, not {x:?} and {y:?}"));
            }
            (columns, headings) = (header(fields).or(columns), headings + 1);
            return Ok(());
        };
        if columns.is_none() && fields.len() > 3 {
            return fail(format!("{} fields, and no header that names x and y", fields.len()));
        }
        rows += 1;
        match graph.find(id).map(|node| &mut positions[node as usize]) {
            Some(at) if at[0].is_nan() || *at == [x, y] => *at = [x, y],
            Some(_) => return fail(format!("node {id:?} already has another position")),
            None => unknown += 1,
        }
        Ok(())
    });
    let mut messages = run.reported(read)?;
    let mut missing = (0u32..).zip(&positions).filter(|(_, at)| at[0].is_nan());
    if let Some((node, _)) = missing.next() {
        let (count, id) = (missing.count() + 1, graph.id(node).to_string());
        return Err(Error::Input(format!(
            "{source}: no position for {count} of the {} nodes, such as {id:?}; a row is id, x and y",
            graph.len()
        )));
    }
    if unknown > 0 {
        messages.push(message!(
            "unknown_nodes",
            "{source}: rows whose ids are not in the graph were skipped ({unknown})"
        ));
    }
    Ok(PositionFile { positions, notes: texts(&messages), messages })
}

/// A comma can be in a field only as a decimal mark.
fn number(field: &str) -> Option<f64> {
    let plain = field.replace(',', ".").replace('\u{2212}', "-");
    plain.parse().ok().filter(|value: &f64| value.is_finite())
}

/// The columns of id, x and y, if this row names the last two.
fn header(fields: &[impl AsRef<str>]) -> Option<[usize; 3]> {
    let named = |names: &[&str]| {
        let is = |name: &&str| fields.iter().position(|f| f.as_ref().eq_ignore_ascii_case(name));
        names.iter().find_map(is)
    };
    let (x, y) = (named(&["x", "longitude", "lon"])?, named(&["y", "latitude", "lat"])?);
    let id = named(&["id", "node", "node_id", "name"]);
    // R leaves the column of row names out of its header.
    let unnamed = (0..fields.len()).find(|&column| column != x && column != y);
    Some(id.or(unnamed).map_or([0, x + 1, y + 1], |id| [id, x, y]))
}
