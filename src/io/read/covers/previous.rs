//! A result that is read back to be updated: with its own nodes, and the numbers of its
//! communities.

use serde_json::Value;

use super::cover::{CoverFile, nodes_of};
use super::format;
use super::layout::{LayoutGuess, judge};
use crate::graph::Names;
use crate::io::read::bytes::source::Source;
use crate::io::read::bytes::stream::shown;
use crate::io::read::options::{CoverReadOptions, Layout};
use crate::message::texts;
use crate::{Detection, Message, Result, Run, memory, sort};

/// How many labels a note gives the numbers of.
const MAX_LISTED: usize = 50;

/// An earlier result as read from a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PreviousFile {
    /// Every id that the file names.
    pub names: Names,
    /// The communities of those nodes, with their [numbers](Detection::numbers).
    pub found: Detection,
    /// What was done to the input that its owner may not expect.
    pub notes: Vec<String>,
    /// The same notes as data.
    pub messages: Vec<Message>,
}

/// Reads a result in any format that [`read_cover`](super::cover::read_cover) does, for an
/// [`update`](crate::dynamic::update). The ids of the `present` graph only help to tell the layout.
///
/// A community's number is its label, its `number` in JSON, or else its line from 0.
pub fn read_previous(
    source: &Source,
    present: &Names,
    options: &CoverReadOptions,
    run: &Run,
) -> Result<PreviousFile> {
    run.reported(read(source, present, options, run))
}

fn read(
    source: &Source,
    present: &Names,
    options: &CoverReadOptions,
    run: &Run,
) -> Result<PreviousFile> {
    let mut file = format::read(source, Some(present), options, run)?;
    // The graph may have changed too much to be of help.
    let verdict = match (judge(&file, Some(present)), judge(&file, None)) {
        (LayoutGuess::Unclear, alone) => alone,
        (helped, _) => helped,
    };
    file.settle(verdict)?;
    file.check_ids(&file.node_codes(), None)?;
    let (names, nodes) = nodes_of(std::slice::from_ref(&file), present.is_literal())?;
    run.check()?;
    let (by_row, _) = file.row_numbers()?;
    if names.is_empty() && file.figures.is_null() {
        return Err(file.place.whole("the file has no communities to start from"));
    }
    let origin = ["model", "scale", "mixing", "evidence"]
        .map(|name| Some((name, file.figures.get(name).and_then(Value::as_f64)?)));
    let (recorded, cohesiveness) = (file.origin.take(), file.cohesiveness.take());
    let is_labelled = file.layout != Layout::Cover;
    let has_numbers = !file.text_labels.is_empty();
    let CoverFile { cover, tree, messages: mut notes, .. } = file.into_cover(&nodes[0], &names)?;

    let named = cover.numbers().into_iter().zip(cover.text_labels());
    let named = named.filter(|(_, label)| !label.is_empty() && !has_numbers);
    let (unnumbered, count) = (named.clone().count(), cover.community_count());
    let next = cover.next_number() - unnumbered as u32;
    if unnumbered > 0 {
        let pair = |(number, label): (u32, &String)| format!("{number} is {}", shown(label));
        let table = Vec::from_iter(named.take(MAX_LISTED).map(pair)).join(", ");
        notes.push(message!(
            "labels_numbered",
            "{source}: the labels that are not numbers from 0 up ({unnumbered}) were numbered from \
             {next}, in their order: {table}"
        ));
    }
    if is_labelled && next as usize > 1000 + 10 * count {
        let last = next - 1;
        notes.push(message!(
            "sparse_numbers",
            "{source}: its {count} communities have numbers up to {last}, and the cover format has a \
             line for every number; CSV and JSON suit such numbers"
        ));
    }
    let mut found = Detection::numbered(&cover);
    origin.into_iter().flatten().for_each(|(name, value)| found.figures.push(name, value));
    recorded.as_str().into_iter().for_each(|text| found.set_origin_text(text));
    let mut rows = memory::collect(by_row.into_iter().zip(0usize..));
    sort::all(&mut rows);
    let row = |number| rows.get(rows.partition_point(|row| row.0 < number));
    let share = |number| cohesiveness.get(row(number)?.1)?.as_f64();
    let column = memory::collect(found.numbers().into_iter().map_while(share));
    if column.len() == count && cohesiveness.is_array() {
        found.columns.push("cohesiveness", column);
    }
    found.tree = tree;
    Ok(PreviousFile { names, found, notes: texts(&notes), messages: notes })
}
