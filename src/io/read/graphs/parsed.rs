//! What every graph reader returns.

use std::ops::Range;

use super::layers::Layers;
use crate::graph::{EdgeList, GraphOptions, Names, Repeats, Side};
use crate::io::read::bytes::stream::{Place, Stream, shown};
use crate::io::read::limits::max_declared_nodes;
use crate::io::read::options::{InputFormat, ReadOptions};
use crate::io::read::table::number::Weights;
use crate::message::option;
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
    pub(crate) layers: Layers,
    /// If the file declares two sides, how many of the nodes that it lists first are on the left.
    pub(crate) left_count: Option<usize>,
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
            layers: Layers::default(),
            left_count: None,
        }
    }

    /// Adds a row between nodes that are declared elsewhere, so that a zero need not be kept.
    #[inline]
    pub(crate) fn push(&mut self, [source, target]: [u32; 2], weight: f64, mutual: bool) {
        let row = self.edges.pairs.len();
        if weight != 0.0 {
            self.edges.push(source, target, weight);
            if mutual {
                self.mutual.extend(row..row + 1);
            }
        }
    }

    /// Makes the `height` rows of an incidence matrix the first nodes, and its columns the others.
    pub(crate) fn put_columns_after(&mut self, height: usize) {
        self.edges.pairs.iter_mut().for_each(|pair| pair[1] += height as u32);
        self.mutual = Mutual::default();
        self.mutual.extend(0..self.edges.pairs.len());
        self.left_count = Some(height);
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

        let GraphOptions { bipartite, signed, use_direction, .. } = options.graph;
        let is_layered = options.layer_column.is_some();
        let directed = self.directed || options.graph.directed || use_direction;
        let keeps_arcs = use_direction || directed && !(bipartite || signed || is_layered);
        for row in self.mutual.0.into_iter().filter(|_| keeps_arcs).flatten() {
            let [source, target] = self.edges.pairs[row];
            if source != target {
                let weight = self.edges.weights.as_ref().map_or(1.0, |weights| weights[row]);
                self.edges.push(target, source, weight);
                self.layers.repeat(row);
            }
        }
        if self.edges.pairs.is_empty() {
            stream.note(no_edges());
        }
        self.weights
            .notes()
            .chain(self.names.note_on_lookalikes().map(|note| message!("lookalike_ids", note)))
            .for_each(|note| stream.note(note));
        let mut declared = self.layers.declare(options, stream.place)?;
        if is_layered && declared.layers.len() != self.edges.pairs.len() {
            let problem = message!(
                "missing_layer",
                "edges have no layers in the format ",
                format.name(),
                ", so ",
                option("layer_column"),
                " cannot be used"
            );
            return Err(stream.place.whole(problem));
        }
        declared.sides = self.left_count.filter(|_| bipartite).map(|count| {
            let mut sides = memory::filled(self.names.len(), Side::Right);
            (0..count).for_each(|at| {
                sides[self.names.listed(at).map_or(at, |node| node as usize)] = Side::Left
            });
            sides
        });
        let (source, run, notes) = (stream.place.source, stream.run, stream.into_notes());
        let mut options = options!(GraphOptions { directed, ..options.graph.clone() });
        if self.strict && options.repeats == Repeats::default() {
            options.repeats = Repeats::Once;
        }
        let mut graph = Graph::build_declared(self.names, self.edges, declared, &options, run)
            .map_err(|error| error.reworded(&|problem| problem.at(source)))?;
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
