//! The nodes whose labels are known.

use std::fmt::Display;

use super::{PropagateOptions, counted};
use crate::Message;
use crate::graph::{Names, whole_number};
use crate::message::switch;
use crate::{Error, Result, memory, sort};

/// From this ratio of seed counts, the larger label visibly crowds out the smaller.
const LOPSIDED: usize = 5;

/// Labelled nodes. They are named by id, so one set serves any number of graphs.
#[derive(Debug, PartialEq)]
pub struct Seeds {
    labels: Vec<String>,
    /// The ids of all rows, end to end.
    ids: Vec<u8>,
    rows: Vec<Row>,
    /// The file that the rows' lines are in.
    source: Option<String>,
}

#[derive(Debug, PartialEq)]
struct Row {
    id: std::ops::Range<usize>,
    label: u32,
    line: u64,
}

/// A node with the position of its label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Seed {
    pub(super) node: u32,
    pub(super) label: u32,
}

impl Seeds {
    /// Takes the labels in the order wanted for the columns, and each seed's id with the position
    /// of its label.
    pub fn new(
        labels: &[impl AsRef<str>],
        seeds: impl IntoIterator<Item = (impl Display, u32)>,
    ) -> Result<Self> {
        let mut sorted = memory::collect(labels.iter().map(AsRef::as_ref));
        sort::all(&mut sorted);
        if sorted.first() == Some(&"") {
            return Err(Error::Input("a label is empty".into()));
        }
        if let Some(pair) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(Error::Input(format!("the label {:?} is listed twice", pair[0])));
        }
        let mut all = Self::without_rows(labels, None);
        for (id, label) in seeds {
            let id = id.to_string();
            if label as usize >= labels.len() {
                let count = labels.len();
                let problem = format!("has label {label}, but there are only {count} labels");
                return Err(Error::Input(format!("the node {id:?} {problem}")));
            }
            all.push(&id, label, 0);
        }
        Ok(all)
    }

    /// Takes the id, label and line of each row of the file `source`, which errors will name.
    /// The labels are put in numeric order if all are whole numbers, else in byte order.
    pub fn from_table<'a>(
        source: &str,
        rows: impl Iterator<Item = (&'a str, &'a str, u64)> + Clone,
    ) -> Result<Self> {
        if let Some((id, _, line)) = rows.clone().find(|(_, label, _)| label.is_empty()) {
            return Err(Error::Input(format!("{source}:{line}: the node {id:?} has no label")));
        }
        let mut labels = memory::collect(rows.clone().map(|(_, label, _)| label));
        sort::all(&mut labels);
        labels.dedup();
        let numeric = labels.iter().all(|&label| whole_number::exact(label).is_some());
        let key = |label: &'a str| (numeric.then(|| whole_number::exact(label)), label);
        sort::by_key(&mut labels, |&label| key(label));
        let mut all = Self::without_rows(&labels, Some(source.into()));
        for (id, label, line) in rows {
            all.push(id, labels.partition_point(|&other| key(other) < key(label)) as u32, line);
        }
        Ok(all)
    }

    /// The labels, in the order of a result's columns.
    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    fn without_rows(labels: &[impl AsRef<str>], source: Option<String>) -> Self {
        let labels = memory::collect(labels.iter().map(|label| label.as_ref().to_owned()));
        Self { labels, ids: Vec::new(), rows: Vec::new(), source }
    }

    fn push(&mut self, id: &str, label: u32, line: u64) {
        let start = self.ids.len();
        memory::reserve(&mut self.ids, id.len());
        self.ids.extend_from_slice(id.as_bytes());
        memory::push(&mut self.rows, Row { id: start..self.ids.len(), label, line });
    }

    fn id(&self, row: &Row) -> &str {
        std::str::from_utf8(&self.ids[row.id.clone()]).expect("each id was a string")
    }

    /// An error that starts with the file, and the line if there is one.
    pub(super) fn error(&self, line: Option<u64>, problem: impl Into<Message>) -> Error {
        let problem = problem.into();
        let placed = match (&self.source, line) {
            (Some(source), Some(line)) => problem.at(format_args!("{source}:{line}")),
            (Some(source), None) => problem.at(source),
            (None, _) => problem,
        };
        Error::explained(Error::Input, placed)
    }

    /// The distinct nodes that the rows name, ascending. Messages call each a `noun`.
    pub(super) fn find(
        &self,
        names: &Names,
        noun: &str,
        options: &PropagateOptions,
        warnings: &mut Vec<Message>,
    ) -> Result<Vec<Seed>> {
        let mut found = memory::with_capacity(self.rows.len());
        let mut first_unknown = None;
        for row in &self.rows {
            match names.find(self.id(row)) {
                Some(node) => found.push((node, row)),
                None => first_unknown = first_unknown.or(Some(row)),
            }
        }
        if let Some(row) = first_unknown {
            let (id, unknown) = (self.id(row), self.rows.len() - found.len());
            if !options.skip_unknown {
                let rows = self.rows.len();
                let problem = message!(
                    "unknown_node",
                    "the {noun} {id:?} is not in the graph; ",
                    switch("skip_unknown"),
                    " leaves out such rows ({unknown} of {rows})"
                );
                return Err(self.error(Some(row.line), problem));
            }
            let skipped = counted(unknown, noun);
            warnings.push(message!(
                "unknown_node",
                "skipped {skipped} that the graph lacks, such as {id:?}"
            ));
        }
        sort::by_key(&mut found, |&(node, row)| (node, row.id.start));
        let clash =
            found.windows(2).find(|two| two[0].0 == two[1].0 && two[0].1.label != two[1].1.label);
        if let Some(&[(_, first), (_, second)]) = clash {
            let [one, other] = [first, second].map(|row| &self.labels[row.label as usize]);
            let id = self.id(second);
            let problem = format!("the {noun} {id:?} has two labels, {one:?} and {other:?}");
            return Err(self.error(Some(second.line), problem));
        }
        found.dedup_by_key(|&mut (node, _)| node);
        Ok(memory::collect(found.iter().map(|&(node, row)| Seed { node, label: row.label })))
    }

    /// [`Seeds::find`] for seeds to propagate from, of which every label needs one.
    pub(super) fn plant(
        &self,
        names: &Names,
        options: &PropagateOptions,
        warnings: &mut Vec<Message>,
    ) -> Result<Vec<Seed>> {
        let seeds = self.find(names, "seed", options, warnings)?;
        let counts = count_by_label(&seeds, self.labels.len());
        let labelled = counts.iter().copied().zip(&self.labels);
        let (Some((fewest, rare)), Some((most, common))) = (labelled.clone().min(), labelled.max())
        else {
            return Err(self.error(None, "there are no seeds"));
        };
        if fewest == 0 {
            return Err(self.error(None, format!("the label {rare:?} has no seed in the graph")));
        }
        if most >= LOPSIDED * fewest && !options.balance {
            warnings.push(message!(
                "unbalanced_seeds",
                "the label {common:?} has {most} seeds and {rare:?} only {fewest}, which favours \
                 the first; ",
                switch("balance"),
                " gives all labels the same weight"
            ));
        }
        if self.labels.len() == 1 {
            warnings.push(message!(
                "one_label",
                "every seed has the label {rare:?}, so no other can be found"
            ));
        }
        if let Some([one, other]) = self.lookalike_labels() {
            warnings.push(message!(
                "lookalike_labels",
                "{one:?} and {other:?} look alike, but count as two labels"
            ));
        }
        Ok(seeds)
    }

    /// Two labels that differ only in case or a final full stop, as slips of the hand do.
    fn lookalike_labels(&self) -> Option<[&String; 2]> {
        let plain = |label: &str| label.trim().trim_end_matches('.').to_lowercase();
        let mut labels = memory::collect(self.labels.iter().map(|label| (plain(label), label)));
        sort::all(&mut labels);
        labels.windows(2).find(|two| two[0].0 == two[1].0).map(|two| [two[0].1, two[1].1])
    }
}

pub(super) fn count_by_label(seeds: &[Seed], label_count: usize) -> Vec<usize> {
    let mut counts = memory::filled(label_count, 0);
    seeds.iter().for_each(|seed| counts[seed.label as usize] += 1);
    counts
}
