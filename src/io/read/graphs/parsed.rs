//! What every graph reader returns.

use std::ops::Range;

use crate::graph::{EdgeList, GraphOptions, Names, Repeats};
use crate::io::read::bytes::stream::{Place, Stream, shown};
use crate::io::read::limits::max_declared_nodes;
use crate::io::read::options::{InputFormat, ReadOptions};
use crate::io::read::table::number::Weights;
use crate::{Choice, Error, Graph, Message, Result, Run, memory};

pub(crate) fn no_edges() -> Message {
    message!("no_edges", "the file has no edges")
}

/// How many rows are kept to show.
const FIRST_ROWS: usize = 5;

/// What was found out about a file, each under the name of the option that would say so.
pub(crate) type Facts = Vec<(&'static str, String)>;

/// How a file was read.
pub(crate) struct Reading {
    pub(crate) facts: Facts,
    /// The first rows, with their weights, before repeats were merged.
    pub(crate) first_rows: Vec<([u32; 2], f64)>,
}

/// The rows that a file says have no direction. In a directed graph they go both ways.
#[derive(Default)]
pub(crate) struct Mutual(pub(crate) Vec<Range<usize>>);

impl Mutual {
    #[inline]
    pub(crate) fn extend(&mut self, rows: Range<usize>) {
        match self.0.last_mut() {
            Some(last) if last.end == rows.start => last.end = rows.end,
            _ => memory::push(&mut self.0, rows),
        }
    }
}

pub(crate) struct ParsedGraph {
    pub(crate) names: Names,
    pub(crate) edges: EdgeList,
    pub(crate) mutual: Mutual,
    /// Whether the file says that it is directed.
    pub(crate) directed: bool,
    pub(crate) weights: Weights,
    /// Where the first row of the file lies among the edges.
    pub(crate) first_row: usize,
    pub(crate) facts: Facts,
    /// Whether the file says that a repeated edge counts once.
    pub(crate) strict: bool,
}

impl ParsedGraph {
    pub(crate) fn new(options: &ReadOptions) -> Self {
        let (names, weights) = (Names::indices(0), Weights::new(options));
        Self {
            names,
            edges: EdgeList::new(),
            mutual: Mutual::default(),
            directed: false,
            weights,
            first_row: 0,
            facts: Vec::new(),
            strict: false,
        }
    }

    /// Adds a row between nodes that are declared elsewhere, so that a zero need not be kept.
    #[inline]
    pub(crate) fn push(&mut self, [source, target]: [u32; 2], weight: f64, mutual: bool) {
        let row = self.edges.pairs.len();
        if weight > 0.0 {
            self.edges.push(source, target, weight);
            if mutual {
                self.mutual.extend(row..row + 1);
            }
        }
    }

    /// Gives node `v` the id `ids[v]`, unless one is empty or two are the same.
    pub(crate) fn name_nodes(&mut self, ids: &[impl AsRef<str>], run: &Run) -> Result<bool> {
        let (names, nodes) = Names::from_text(ids)?;
        let usable = names.len() == ids.len() && ids.iter().all(|id| !id.as_ref().is_empty());
        if usable {
            self.edges.renumber(&nodes, run);
            self.names = names.listed_as(nodes);
        }
        Ok(usable)
    }

    pub(crate) fn build(
        mut self,
        format: InputFormat,
        mut stream: Stream,
        options: &ReadOptions,
    ) -> Result<(Graph, Reading)> {
        let mut facts = vec![("input_format", format.name().to_owned())];
        let packing = &stream.packing;
        facts.extend((!packing.layers.is_empty()).then(|| ("packing", packing.layers.join(", "))));
        facts.extend(packing.member.clone().map(|member| ("member", member)));
        facts.push(("encoding", stream.encoding().to_owned()));
        facts.append(&mut self.facts);
        let row = |row: usize| {
            (self.edges.pairs[row], self.edges.weights.as_ref().map_or(1.0, |w| w[row]))
        };
        let first_rows =
            (self.first_row..self.edges.pairs.len()).take(FIRST_ROWS).map(row).collect();

        let directed = self.directed || options.graph.directed;
        for row in self.mutual.0.into_iter().filter(|_| directed).flatten() {
            let [source, target] = self.edges.pairs[row];
            if source != target {
                let weight = self.edges.weights.as_ref().map_or(1.0, |weights| weights[row]);
                self.edges.push(target, source, weight);
            }
        }
        if self.edges.pairs.is_empty() {
            stream.note(no_edges());
        }
        self.weights
            .notes()
            .chain(self.names.note_on_lookalikes().map(|note| message!("lookalike_ids", note)))
            .for_each(|note| stream.note(note));
        let (source, run, notes) = (stream.place.source, stream.run, stream.into_notes());
        let mut options = options!(GraphOptions { directed, ..options.graph.clone() });
        if self.strict && options.repeats == Repeats::default() {
            options.repeats = Repeats::Once;
        }
        let mut graph =
            Graph::build(self.names, self.edges, &options, run).map_err(|e| e.limit_in(source))?;
        notes.into_iter().for_each(|note| graph.add_note(note));
        Ok((graph, Reading { facts, first_rows }))
    }
}

/// The ids 1 to `count`, which a header declares for a file of this many rows.
pub(crate) fn declared_nodes(place: Place, count: usize, rows: usize) -> Result<Names> {
    let limit = max_declared_nodes(rows);
    if count > limit {
        let problem = format!("past the limit of {limit} for a file of this length");
        return Err(Error::Limit(format!(
            "{}: {count} nodes are declared, {problem}",
            place.source
        )));
    }
    Ok(Names::consecutive(1, count))
}

/// The node with this number, in a format that counts its `count` nodes from 1.
#[inline]
pub(crate) fn node_from_one(field: &str, count: usize) -> Result<u32, String> {
    let number = field.parse::<u32>().ok().filter(|&n| n > 0 && n as usize <= count);
    let problem = || format!("{} is not a node from 1 to {count}", shown(field));
    number.map(|number| number - 1).ok_or_else(problem)
}
