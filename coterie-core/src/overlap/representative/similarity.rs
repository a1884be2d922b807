//! Part 1: connection vectors, representatives and similarities.

use std::ops::Range;

use super::cosine::Space;
use super::{RepresentativeOptions, Variant};
use crate::graph::{Csr, Tally};
use crate::run::PerThread;
use crate::{Error, Graph, Result, Run, memory};

pub(super) const NODES_PER_TASK: usize = 2048;

/// All that the later parts need to know of the graph.
#[doc(hidden)]
pub struct Similarities {
    #[doc(hidden)]
    pub dense: bool,
    /// Each node's community in the base partition.
    #[doc(hidden)]
    pub labels: Vec<u32>,
    /// The representative of each community.
    #[doc(hidden)]
    pub representatives: Vec<u32>,
    /// For each node, the communities that it has weight to, ascending, with that weight.
    #[doc(hidden)]
    pub connections: Csr,
    /// The pairs that have a similarity, where those are not the pairs of `connections`.
    own_pairs: Option<Csr>,
    /// The similarity of each entry of [`Similarities::pairs`].
    #[doc(hidden)]
    pub values: Vec<f64>,
}

/// What the filters read of the [`Similarities`] of all nodes, or of some.
#[derive(Clone, Copy)]
pub(crate) struct SimilarityRows<'a> {
    pub(crate) dense: bool,
    pub(crate) pairs: &'a Csr,
    pub(crate) values: &'a [f64],
}

/// Compares each node with the communities of `labels`, which are numbered in the order of those
/// labels. A caller's labels `0..count` thus keep their meaning.
#[doc(hidden)]
pub fn similarities(
    graph: &Graph,
    labels: &[u32],
    options: &RepresentativeOptions,
    run: &Run,
) -> Result<Similarities> {
    run.reported(graph.check_plain("the representative-node method"))?;
    similarities_from(None, graph, labels, options, run)
}

/// [`similarities`], less work if no threshold below `floor` will be tried: it may then leave out
/// pairs that cannot make a node overlap.
pub(super) fn similarities_from(
    floor: Option<f64>,
    graph: &Graph,
    labels: &[u32],
    options: &RepresentativeOptions,
    run: &Run,
) -> Result<Similarities> {
    options.check()?;
    check_rows("labels", labels.len(), graph.node_count())?;
    run.stage("similarities", 0)?;
    let (labels, count) = ranked(labels);
    let connections = connections(graph, &labels, count, run)?;
    let mut found = Similarities {
        dense: options.is_dense(graph),
        representatives: representatives(&connections, &labels, count, options.tolerance, run),
        labels,
        connections,
        own_pairs: None,
        values: Vec::new(),
    };
    let largest = graph.max_weight();
    let scales = options.always_scale && largest > 0.0 || options.scale_weights && largest > 1.0;
    let scale = if scales { largest } else { 1.0 };
    match (found.dense, options.variant) {
        (false, variant) => {
            let space = Space::new(&found, variant, run);
            let pairs = floor.map(|floor| space.promising_pairs(floor, run)).transpose()?;
            let values = space.cosines(pairs.as_ref().unwrap_or(&found.connections), run)?;
            (found.own_pairs, found.values) = (pairs, values);
        }
        (true, Variant::Centroid) => found.values = found.mean_weights(scale),
        (true, Variant::Representative) => {
            let table = found.weights_to_representatives(graph, scale, run)?;
            (found.own_pairs, found.values) = found.beside_connections(table);
        }
    }
    Ok(found)
}

impl Similarities {
    #[doc(hidden)]
    pub fn node_count(&self) -> usize {
        self.labels.len()
    }

    #[doc(hidden)]
    pub fn community_count(&self) -> usize {
        self.representatives.len()
    }

    /// For each node, the communities that it has a similarity to, ascending, each with the node's
    /// weight to it. No other pair can pass a threshold and the filter.
    #[doc(hidden)]
    pub fn pairs(&self) -> &Csr {
        self.own_pairs.as_ref().unwrap_or(&self.connections)
    }

    pub(super) fn rows(&self) -> SimilarityRows<'_> {
        SimilarityRows { dense: self.dense, pairs: self.pairs(), values: &self.values }
    }

    /// A copy with the caller's similarities: `(community, similarity)` pairs for each node.
    #[doc(hidden)]
    pub fn with_table<Row: Iterator<Item = (u32, f64)>>(
        &self,
        rows: impl ExactSizeIterator<Item = Row>,
    ) -> Result<Self> {
        check_rows("node_count", rows.len(), self.node_count())?;
        let (mut table, mut sorted) = (Csr::with_capacity(rows.len(), 0), Vec::new());
        for (node, row) in rows.enumerate() {
            sorted.clear();
            row.for_each(|entry| memory::push(&mut sorted, entry));
            sorted.sort_unstable_by_key(|entry| entry.0);
            for (place, &(community, value)) in sorted.iter().enumerate() {
                let refuse = |name, why: &str| {
                    Err(Error::argument(name, format!("node {node}, community {community}: {why}")))
                };
                if community as usize >= self.community_count() {
                    return refuse("communities", "there is no such community");
                } else if place > 0 && sorted[place - 1].0 == community {
                    return refuse("communities", "the pair is given twice");
                } else if !value.is_finite() {
                    return refuse("values", "the similarity is not finite");
                } else if value != 0.0 {
                    table.push(community, value);
                }
            }
            table.end_row();
        }
        let (own_pairs, values) = self.beside_connections(table);
        Ok(Self {
            dense: self.dense,
            labels: memory::copied(&self.labels),
            representatives: memory::copied(&self.representatives),
            connections: self.connections.clone(),
            own_pairs,
            values,
        })
    }

    /// Splits a table of similarities into `own_pairs` and `values`.
    fn beside_connections(&self, mut table: Csr) -> (Option<Csr>, Vec<f64>) {
        let mut weights = memory::with_capacity(table.indices.len());
        for node in 0..table.row_count() {
            let (linked, sums) = row(&self.connections, node);
            let weight = |community| linked.binary_search(community).map_or(0.0, |at| sums[at]);
            weights.extend(table.row(node).iter().map(weight));
        }
        let values = table.weights.replace(weights);
        let values = values.unwrap_or_else(|| memory::filled(table.indices.len(), 1.0));
        (Some(table), values)
    }

    fn mean_weights(&self, scale: f64) -> Vec<f64> {
        let mut others = memory::filled(self.community_count(), -1.0f64);
        self.labels.iter().for_each(|&label| others[label as usize] += 1.0);
        let entries = self.connections.indices.iter().zip(weights(&self.connections));
        let mean = |(&community, weight)| weight / scale / others[community as usize].max(1.0);
        memory::collect(entries.map(mean))
    }

    fn weights_to_representatives(&self, graph: &Graph, scale: f64, run: &Run) -> Result<Csr> {
        let represented = |node: u32| {
            Some(self.labels[node as usize]).filter(|&c| self.representatives[c as usize] == node)
        };
        Csr::from_parts((self.node_count(), 0), NODES_PER_TASK, run, |nodes, part| {
            let mut row = Vec::new();
            for node in nodes.start as u32..nodes.end as u32 {
                let edges = graph.edges(node).map(|(other, weight)| (other, weight / scale));
                for (other, weight) in edges.chain([(node, 1.0)]) {
                    if let Some(community) = represented(other) {
                        memory::push(&mut row, (community, weight));
                    }
                }
                row.sort_unstable_by_key(|entry| entry.0);
                row.drain(..).for_each(|(community, weight)| part.push(community, weight));
                part.end_row();
            }
        })
    }
}

/// The weights of a table of this module, which always stores them.
#[inline]
pub(super) fn weights(table: &Csr) -> &[f64] {
    table.weights.as_deref().unwrap_or_default()
}

/// A node's communities, and its weight to each.
#[inline]
pub(crate) fn row(table: &Csr, node: usize) -> (&[u32], &[f64]) {
    let span = table.span(node);
    (&table.indices[span.clone()], &weights(table)[span])
}

fn check_rows(name: &'static str, rows: usize, node_count: usize) -> Result<()> {
    if rows == node_count {
        return Ok(());
    }
    Err(Error::argument(name, format!("covers {rows} nodes, but the graph has {node_count}")))
}

/// Each label's rank among the distinct labels, and how many of those there are.
fn ranked(labels: &[u32]) -> (Vec<u32>, usize) {
    // The labels of a `Partition` first appear in order, which saves the sort.
    let next = |count: u32, &label: &u32| (label <= count).then(|| count.max(label + 1));
    if let Some(count) = labels.iter().try_fold(0, next) {
        return (memory::copied(labels), count as usize);
    }
    let mut distinct = memory::copied(labels);
    distinct.sort_unstable();
    distinct.dedup();
    let rank = |label| distinct.partition_point(|other| other < label) as u32;
    (memory::collect(labels.iter().map(rank)), distinct.len())
}

fn connections(graph: &Graph, labels: &[u32], count: usize, run: &Run) -> Result<Csr> {
    let links = graph.adjacency();
    let scratch = PerThread::<Connector>::new(run);
    let room = (labels.len(), links.indices.len().min(labels.len().saturating_mul(count)));
    let mut table = Csr::from_parts(room, NODES_PER_TASK, run, |nodes, part| {
        scratch.with(Default::default, |own| own.push_vectors(links, nodes, labels, count, part));
    })?;
    table.weights.get_or_insert_default();
    Ok(table)
}

/// Working memory for connection vectors.
#[derive(Default)]
pub(crate) struct Connector {
    tally: Tally,
    around: Vec<u32>,
    order: Vec<u32>,
}

impl Connector {
    /// Appends the vector of each of these rows of `links`. All `labels` are below `count`.
    pub(crate) fn push_vectors(
        &mut self,
        links: &Csr,
        nodes: Range<usize>,
        labels: &[u32],
        count: usize,
        vectors: &mut Csr,
    ) {
        let Self { tally, around, order } = self;
        for node in nodes {
            links.prefetch_values(node + 2, labels);
            links.gather(node, labels, around);
            tally.add_rows(count, around.len(), |rows| rows.add(around, links.row_weights(node)));
            ascending(tally.keys(), order);
            let places = || order.iter().map(|&place| place as usize);
            vectors
                .push_row(places().map(|at| tally.keys()[at]), places().map(|at| tally.sums()[at]));
        }
    }
}

/// Fills `order` with the positions of distinct `keys`, lowest key first.
#[inline]
fn ascending(keys: &[u32], order: &mut Vec<u32>) {
    order.clear();
    memory::reserve(order, keys.len());
    order.extend(0..keys.len() as u32);
    if keys.len() > 48 {
        return order.sort_unstable_by_key(|&place| keys[place as usize]);
    }
    // Most rows are short, and counting has none of the unpredictable branches of a sort.
    for (place, &key) in (0..).zip(keys) {
        order[keys.iter().map(|&other| u32::from(other < key)).sum::<u32>() as usize] = place;
    }
}

fn representatives(
    connections: &Csr,
    labels: &[u32],
    count: usize,
    tolerance: f64,
    run: &Run,
) -> Vec<u32> {
    let leads = run.map(labels.len(), NODES_PER_TASK, |node| lead(connections, node, labels[node]));
    let members = (0..).zip(labels).zip(leads).map(|((node, &label), lead)| (node, label, lead));
    leaders(members, count, tolerance)
}

/// A node's weight inside its community, less its weight outside.
#[inline]
pub(crate) fn lead(connections: &Csr, node: usize, label: u32) -> f64 {
    let (mut inside, mut outside) = (0.0, 0.0);
    connections.for_each(node, |community, weight| {
        inside += if community == label { weight } else { 0.0 };
        outside += if community == label { 0.0 } else { weight };
    });
    inside - outside
}

/// The first member of each of `count` communities that has the highest [`lead`], given
/// `(node, community, lead)` by ascending node.
pub(crate) fn leaders(
    members: impl Iterator<Item = (u32, u32, f64)>,
    count: usize,
    tolerance: f64,
) -> Vec<u32> {
    let mut best = memory::filled(count, (0, f64::NEG_INFINITY));
    for (node, label, lead) in members {
        if lead > best[label as usize].1 + tolerance {
            best[label as usize] = (node, lead);
        }
    }
    memory::collect(best.iter().map(|&(node, _)| node))
}
