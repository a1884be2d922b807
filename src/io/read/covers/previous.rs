//! A result that is read back to be updated: with its own nodes, and the numbers of its
//! communities.

use serde_json::Value;

use super::cover::{Keys, nodes_of};
use super::format;
use super::layout::{LayoutGuess, judge};
use super::rows::CoverRows;
use crate::community::{MAX_NUMBER, NEXT_NUMBER, NUMBER};
use crate::graph::{Names, NodeId};
use crate::io::read::bytes::source::Source;
use crate::io::read::bytes::stream::shown;
use crate::io::read::options::{CoverReadOptions, Layout};
use crate::message::texts;
use crate::{Cover, Detection, Message, Result, Run, memory, sort};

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
    let (by_row, mut next) = file.row_numbers()?;
    if names.is_empty() && file.figures.is_null() {
        return Err(file.place.whole("the file has no communities to start from"));
    }
    let origin = ["model", "scale", "mixing", "evidence"]
        .map(|name| Some((name, file.figures.get(name).and_then(Value::as_f64)?)));
    let (recorded, cohesiveness) = (file.origin.take(), file.cohesiveness.take());
    let (read, Keys { places, labels }) = file.into_cover(&nodes[0], &names)?;

    let number = |&place: &usize| match &labels {
        None => Some(by_row[place]),
        Some(labels) => match labels.id(place as u32) {
            NodeId::Integer(label) => u32::try_from(label).ok(),
            NodeId::Text(label) => label.parse().ok().filter(|n: &u32| n.to_string() == label),
        }
        .filter(|&number| number <= MAX_NUMBER),
    };
    let given = memory::collect(places.iter().map(number));
    next = given.iter().flatten().fold(next, |next, number| next.max(number + 1));
    let (unnumbered, mut notes) =
        (given.iter().filter(|number| number.is_none()).count(), read.messages);
    if let Some(labels) = labels.as_ref().filter(|_| unnumbered > 0) {
        let named = places.iter().zip(&given).filter(|(_, number)| number.is_none());
        let pair = |(number, (&place, _)): (u32, (&usize, _))| {
            format!("{number} is {}", shown(&labels.id(place as u32).to_string()))
        };
        let table = Vec::from_iter((next..).zip(named).take(MAX_LISTED).map(pair)).join(", ");
        notes.push(message!(
            "labels_numbered",
            "{source}: the labels that are not numbers from 0 up ({unnumbered}) were numbered from \
             {next}, in their order: {table}"
        ));
    }
    if labels.is_some() && next as usize > 1000 + 10 * places.len() {
        let (count, last) = (places.len(), next - 1);
        notes.push(message!(
            "sparse_numbers",
            "{source}: its {count} communities have numbers up to {last}, and the cover format has a \
             line for every number; CSV and JSON suit such numbers"
        ));
    }
    let mut numbered = memory::collect((0u32..).zip(given).map(|(community, number)| {
        (
            number.unwrap_or_else(|| {
                next += 1;
                next - 1
            }),
            community,
        )
    }));
    sort::all(&mut numbered);
    let order = memory::collect(numbered.iter().map(|pair| pair.1));
    let mut found =
        Detection::plain(Cover::from_rows(names.len(), read.cover.rows().select(&order)));
    origin.into_iter().flatten().for_each(|(name, value)| found.figures.push(name, value));
    recorded.as_str().into_iter().for_each(|text| found.set_origin_text(text));
    let share = |&at: &u32| cohesiveness.get(places[at as usize])?.as_f64();
    let column = memory::collect(order.iter().map_while(share));
    if column.len() == order.len() && cohesiveness.is_array() {
        found.columns.push("cohesiveness", column);
    }
    found.set_numbers(numbered.iter().map(|pair| pair.0), next);
    Ok(PreviousFile { names, found, notes: texts(&notes), messages: notes })
}

impl CoverRows<'_> {
    /// Where rows are communities, the number of each. Also the first number that is known to be
    /// unused.
    fn row_numbers(&self) -> Result<(Vec<u32>, u32)> {
        let count = self.rows.row_count();
        let usable = |value: u64| u32::try_from(value).ok().filter(|&n| n <= MAX_NUMBER + 1);
        if self.layout != Layout::Cover {
            return Ok((Vec::new(), 0));
        } else if let Some(body) = &self.body {
            // A line break inside a quoted id starts no community.
            let mut skipped = body.start;
            let numbers = memory::collect((0..count).map(|row| {
                let number = self.lines[row].saturating_sub(skipped);
                for &code in self.rows.row(row) {
                    if let NodeId::Text(id) = self.words.get(code) {
                        skipped += id.matches('\n').count() as u64;
                    }
                }
                number as u32
            }));
            let next = usable(body.end.saturating_sub(skipped));
            return Ok((numbers, next.ok_or_else(|| self.place.whole("it has too many lines"))?));
        }
        let next = self.figures.get(NEXT_NUMBER).and_then(Value::as_u64).and_then(usable);
        if self.numbers.is_null() {
            return Ok((memory::collect(0..count as u32), next.unwrap_or(0)));
        }
        let listed = self.numbers.as_array().into_iter().flatten();
        let whole = |number: &Value| usable(number.as_u64()?).filter(|&n| n <= MAX_NUMBER);
        let numbers = memory::collect(listed.clone().map_while(whole));
        let mut distinct = memory::copied(&numbers);
        distinct.sort_unstable();
        distinct.dedup();
        if distinct.len() != count || listed.count() != count {
            return Err(self.place.whole(format!(
                "\"{NUMBER}\" must list a different whole number from 0 to {MAX_NUMBER} for each \
                 of the {count} communities"
            )));
        }
        Ok((numbers, next.unwrap_or(0)))
    }
}
