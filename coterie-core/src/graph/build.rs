//! From rows of edges, in any order and with repeats, to a [`Graph`].

use super::csr::{Csr, Slots, append_weighted, push_weight, split_rows};
use super::repeats::{Entry, Repeated, Repeats, Weighted};
use super::{Declared, Graph, Names, check_edge_count, check_node_count};
use crate::message::Mention::Index;
use crate::message::switch;
use crate::{Error, Message, Result, Run, memory};

/// Weights outside this range would overflow or vanish when methods square and sum them.
const USABLE_WEIGHTS: std::ops::RangeInclusive<f64> = 1e-140..=1e140;

/// How rows become a graph.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct GraphOptions {
    /// Keep the direction of each row as well.
    pub directed: bool,
    /// The rule for rows that join the same two nodes.
    pub repeats: Repeats,
    /// Edges that weigh less than this, once repeats are merged, are dropped. Their nodes stay.
    pub min_weight: f64,
    /// The sources of the rows are one side of a two-mode graph, and the targets the other. Where
    /// rows run both ways, the sides are told from the edges.
    pub bipartite: bool,
    /// Keep negative weights, which push their ends apart. The least weight is then an absolute one.
    pub signed: bool,
    /// Each row is an arc, and community detection follows its direction.
    pub use_direction: bool,
}

impl GraphOptions {
    #[doc(hidden)]
    pub fn check(&self) -> Result<()> {
        if self.bipartite && self.use_direction {
            let problem = message!("clashing_options", "cannot be used with ", switch("bipartite"));
            return Err(Error::explained(|text| Error::argument("use_direction", text), problem));
        } else if self.min_weight.is_finite() && self.min_weight >= 0.0 {
            return Ok(());
        }
        let problem = format!("must be a finite number from 0 up, not {}", self.min_weight);
        Err(Error::argument("min_weight", problem))
    }
}

/// The note for this many rows whose weight is zero.
#[doc(hidden)]
pub fn zero_weights(rows: usize) -> Option<Message> {
    (rows > 0).then(|| {
        message!(
            "zero_weights",
            "rows with a weight of zero are no edges, and were dropped ({rows})"
        )
    })
}

/// The note for `light` of `all` edges that weigh less than `least`.
#[doc(hidden)]
pub fn light_edges(least: f64, light: usize, all: usize) -> Option<Message> {
    (light > 0).then(|| {
        message!(
            "light_edges",
            "edges that weigh less than {least} were dropped ({light} of {all})"
        )
    })
}

/// Rows of `source, target, weight` over node indices.
#[derive(Clone, Debug, Default)]
pub struct EdgeList {
    #[doc(hidden)]
    pub pairs: Vec<[u32; 2]>,
    /// One per pair, or none while all are 1.
    #[doc(hidden)]
    pub weights: Option<Vec<f64>>,
}

impl EdgeList {
    /// No rows.
    pub fn new() -> Self {
        Self::default()
    }

    #[doc(hidden)]
    pub fn with_capacity(rows: usize) -> Self {
        Self { pairs: memory::with_capacity(rows), weights: None }
    }

    /// Appends a row. A weight of zero is no edge.
    #[inline(always)]
    pub fn push(&mut self, source: u32, target: u32, weight: f64) {
        push_weight(&mut self.weights, &self.pairs, weight);
        memory::push(&mut self.pairs, [source, target]);
    }

    #[doc(hidden)]
    pub fn append(&mut self, more: &Self) {
        append_weighted((&mut self.pairs, &mut self.weights), &more.pairs, more.weights.as_deref());
    }

    /// Each row's source, target and weight.
    #[inline]
    #[doc(hidden)]
    pub fn rows(&self) -> impl ExactSizeIterator<Item = (u32, u32, f64)> + Clone {
        let weight = |row: usize| self.weights.as_ref().map_or(1.0, |weights| weights[row]);
        self.pairs.iter().enumerate().map(move |(row, &[u, v])| (u, v, weight(row)))
    }

    /// Replaces each endpoint `v` by `nodes[v]`.
    #[doc(hidden)]
    pub fn renumber(&mut self, nodes: &[u32], run: &Run) {
        run.for_each(self.pairs.as_flattened_mut().chunks_mut(1 << 15), |ends| {
            for end in ends {
                *end = nodes[*end as usize];
            }
        });
    }

    #[doc(hidden)]
    pub fn check(&self, node_count: usize) -> Result<()> {
        self.check_signed(node_count, false)
    }

    fn check_signed(&self, node_count: usize, signed: bool) -> Result<()> {
        check_node_count(node_count)?;
        check_edge_count(self.pairs.len())?;
        let bad_edge = |row: usize, problem: Message| {
            let message = message!("bad_edge", "the edge at index ", Index(row), " ", problem);
            Err(Error::explained(Error::Input, message))
        };
        if let Some(row) = self.pairs.iter().position(|&[u, v]| u.max(v) as usize >= node_count) {
            let node = Index(self.pairs[row][0].max(self.pairs[row][1]) as usize);
            return bad_edge(
                row,
                message!("", "names node ", node, ", but there are only {node_count} nodes"),
            );
        }
        let weights = self.weights.as_deref().unwrap_or_default();
        let is_bad = |weight: f64| !(weight.is_finite() && (signed || weight >= 0.0));
        let Some(row) = weights.iter().position(|&weight| is_bad(weight)) else { return Ok(()) };
        let (weight, sign) = (weights[row], if signed { "" } else { " and not negative" });
        let advice = weight.is_finite().then(|| message!("", ", except with ", switch("signed")));
        bad_edge(row, message!("", "has weight {weight}; weights must be finite{sign}", advice))
    }
}

impl Graph {
    /// Builds the graph on the nodes of `names`. The order of the rows does not matter.
    pub fn build(names: Names, edges: EdgeList, options: &GraphOptions, run: &Run) -> Result<Self> {
        Self::build_declared(names, edges, Declared::default(), options, run)
    }

    /// [`Graph::build`] for a graph whose sides or layers are given.
    pub fn build_declared(
        names: Names,
        edges: EdgeList,
        declared: Declared,
        options: &GraphOptions,
        run: &Run,
    ) -> Result<Self> {
        let node_count = names.len();
        run.reported(
            options.check().and_then(|()| edges.check_signed(node_count, options.signed)),
        )?;
        run.stage("building the graph", 0)?;
        if options.bipartite || options.signed || options.use_direction || !declared.is_empty() {
            return run.reported(Self::with_structure(names, edges, declared, options, run));
        }
        let Merged { upper, self_loops, arcs, repeated, light } = if edges.weights.is_some() {
            merge(bucket::<Weighted>(node_count, edges), options, run)?
        } else {
            merge(bucket::<u32>(node_count, edges), options, run)?
        };

        let mut notes = repeated.notes(options);
        let kept =
            arcs.as_ref().map_or(upper.indices.len() + self_loops.len(), |it| it.pairs.len());
        notes.extend(light_edges(options.min_weight, light, light + kept));
        let arcs = arcs.map(|arcs| directed_rows(node_count, arcs));
        Ok(Self {
            arcs,
            notes: notes.into(),
            ..Self::new(names, mirrored(&upper, run), self_loops, options.clone())?
        })
    }

    /// The graph of a finished `adjacency`, as yet without arcs or notes.
    pub(super) fn new(
        names: Names,
        adjacency: Csr,
        self_loops: Vec<(u32, f64)>,
        options: GraphOptions,
    ) -> Result<Self> {
        let edge_count = adjacency.indices.len() / 2;
        let (mut total_weight, max_weight) = match &adjacency.weights {
            None => (edge_count as f64, edge_count.min(1) as f64),
            Some(weights) => {
                let upper = (0..adjacency.row_count()).flat_map(|node| {
                    let lower = adjacency.row(node).partition_point(|&v| (v as usize) < node);
                    &weights[adjacency.span(node)][lower..]
                });
                upper.fold((0.0, 0.0), |(sum, max), weight| (sum + weight, weight.max(max)))
            }
        };
        total_weight += self_loops.iter().map(|&(_, weight)| weight).sum::<f64>();
        check_total_weight(total_weight)?;
        let (arcs, notes) = (None, Default::default());
        Ok(Self {
            names,
            adjacency,
            self_loops,
            arcs,
            structure: None,
            attributes: None,
            total_weight,
            max_weight,
            notes,
            options,
            instance: super::changes::next_instance(),
            edit: None,
            is_of_points: false,
            positions: None,
        })
    }

    /// The nodes of a graph whose edges are elsewhere.
    #[cfg(feature = "mpi")]
    pub(crate) fn without_edges(names: Names, notes: Vec<Message>) -> Result<Self> {
        let offsets = memory::filled(names.len() + 1, 0);
        let adjacency = Csr { offsets, indices: Vec::new(), weights: None };
        Ok(Self {
            notes: notes.into(),
            ..Self::new(names, adjacency, Vec::new(), GraphOptions::default())?
        })
    }
}

#[doc(hidden)]
pub fn check_total_weight(total: f64) -> Result<()> {
    if total != 0.0 && !USABLE_WEIGHTS.contains(&total) {
        return Err(Error::Limit(format!(
            "the weights add up to {total:e}; scale them to a sum from {:e} to {:e}",
            USABLE_WEIGHTS.start(),
            USABLE_WEIGHTS.end()
        )));
    }
    Ok(())
}

struct Buckets<E> {
    offsets: Vec<usize>,
    entries: Vec<E>,
}

/// Files each row under its lower end, keyed by the higher end and then the direction.
fn bucket<E: Entry>(node_count: usize, edges: EdgeList) -> Buckets<E> {
    let mut slots = Slots::count(node_count, edges.pairs.iter().map(|&[u, v]| u.min(v)));
    let mut entries = memory::filled(edges.pairs.len(), E::default());
    for (row, &[u, v]) in edges.pairs.iter().enumerate() {
        let weight = edges.weights.as_ref().map_or(1.0, |weights| weights[row]);
        entries[slots.next(u.min(v))] = E::new(u.max(v) << 1 | u32::from(u > v), weight);
    }
    Buckets { offsets: slots.into_offsets(), entries }
}

struct Merged {
    /// Each edge once, under its lower end.
    upper: Csr,
    self_loops: Vec<(u32, f64)>,
    /// Each arc once, in an order that is ascending within every source.
    arcs: Option<EdgeList>,
    repeated: Repeated,
    /// How many edges, or arcs, were below the least weight.
    light: usize,
}

impl Merged {
    fn with_capacity(nodes: usize, edges: usize, options: &GraphOptions) -> Self {
        Self {
            upper: Csr::with_capacity(nodes, edges),
            self_loops: Vec::new(),
            arcs: options.directed.then(EdgeList::new),
            repeated: Repeated::default(),
            light: 0,
        }
    }

    /// Adds the next node, whose bucket is sorted.
    #[inline(always)]
    fn push_node<E: Entry>(&mut self, low: u32, bucket: &[E], options: &GraphOptions) {
        let (rule, least) = (options.repeats, options.min_weight);
        // Most lists have no weights, repeats or self-loops, and then a bucket is the row.
        if self.arcs.is_none()
            && self.upper.weights.is_none()
            && least <= 1.0
            && bucket.iter().all(|row| row.weight() == 1.0)
            && bucket.first().is_none_or(|row| row.key() >> 1 != low)
            && bucket.windows(2).all(|rows| !E::same_ends(&rows[0], &rows[1]))
        {
            self.upper.indices.extend(bucket.iter().map(|row| row.key() >> 1));
            return self.upper.end_row();
        }
        for rows in bucket.chunk_by(E::same_ends) {
            let high = rows[0].key() >> 1;
            let weight = if let ([only], None) = (rows, &self.arcs) {
                only.weight()
            } else {
                let (mut weight, mut both) = self.repeated.merge(rows, rule);
                if let Some(arcs) = &mut self.arcs {
                    for arc in both.iter_mut().filter(|arc| **arc > 0.0 && **arc < least) {
                        (*arc, self.light) = (0.0, self.light + 1);
                    }
                    weight = rule.edge_weight(both);
                    let both = [(low, high, both[0]), (high, low, both[1])].into_iter();
                    both.filter(|arc| arc.2 > 0.0).for_each(|(u, v, w)| arcs.push(u, v, w));
                }
                weight
            };
            if weight < least {
                self.light += usize::from(weight > 0.0);
            } else if weight > 0.0 && low == high {
                memory::push(&mut self.self_loops, (low, weight));
            } else if weight > 0.0 {
                self.upper.push(high, weight);
            }
        }
        self.upper.end_row();
    }

    /// Adds the nodes that follow.
    fn append(&mut self, mut part: Self) {
        self.upper.append(&mut part.upper);
        part.self_loops.into_iter().for_each(|own| memory::push(&mut self.self_loops, own));
        if let (Some(arcs), Some(more)) = (&mut self.arcs, &part.arcs) {
            arcs.append(more);
        }
        self.light += part.light;
        self.repeated.summed += part.repeated.summed;
        self.repeated.disagreeing += part.repeated.disagreeing;
    }
}

fn merge<E: Entry>(mut buckets: Buckets<E>, options: &GraphOptions, run: &Run) -> Result<Merged> {
    const NODES_PER_PART: usize = 2048;
    let node_count = buckets.offsets.len() - 1;
    let given = split_rows(&buckets.offsets, &mut buckets.entries, NODES_PER_PART);
    let mut parts = memory::collect(given.iter().map(|_| None));
    run.try_for_each(given.into_iter().zip(&mut parts).enumerate(), |(index, (given, part))| {
        let (offsets, entries) = given;
        let mut merged = Merged::with_capacity(offsets.len(), entries.len(), options);
        for (low, ends) in ((index * NODES_PER_PART) as u32..).zip(offsets.windows(2)) {
            let bucket = &mut entries[ends[0] - offsets[0]..ends[1] - offsets[0]];
            bucket.sort_unstable();
            merged.push_node(low, bucket, options);
        }
        *part = Some(merged);
    })?;
    drop(buckets);
    let edge_count = parts.iter().flatten().map(|part| part.upper.indices.len()).sum();
    let mut whole = Merged::with_capacity(node_count, edge_count, options);
    parts.into_iter().flatten().for_each(|part| whole.append(part));
    Ok(whole)
}

/// Adds the lower triangle. Each thread fills the rows of its own range of nodes.
pub(super) fn mirrored(upper: &Csr, run: &Run) -> Csr {
    // Every range looks through all the rows before it, so more would not be faster.
    const MAX_RANGES: usize = 8;
    let (node_count, size) = (upper.row_count(), 2 * upper.indices.len());
    let offsets = || {
        let mut lower = memory::filled(node_count, 0u32);
        upper.indices.iter().for_each(|&high| lower[high as usize] += 1);
        let (mut offsets, mut before) = (memory::copied(&upper.offsets), 0);
        for (end, &count) in offsets[1..].iter_mut().zip(&lower) {
            before += count as usize;
            *end += before;
        }
        offsets
    };
    let room =
        || (memory::filled(size, 0), upper.weights.as_ref().map(|_| memory::filled(size, 0.0)));
    let (offsets, (mut indices, mut weights)) = run.join(offsets, room);

    let count = run.threads().min(MAX_RANGES).min(1 + size / (1 << 14));
    let boundary = |range: usize| match range == count {
        true => node_count,
        false => offsets.partition_point(|&offset| offset < size / count * range),
    };
    let (mut free_indices, mut free_weights) = (&mut indices[..], weights.as_deref_mut());
    let ranges = (0..count).map(|range| {
        let nodes = boundary(range)..boundary(range + 1);
        let own = ..offsets[nodes.end] - offsets[nodes.start];
        let weights = free_weights.as_mut().and_then(|free| free.split_off_mut(own));
        (nodes, free_indices.split_off_mut(own).unwrap_or_default(), weights)
    });
    run.for_each(ranges, |(nodes, indices, weights)| {
        fill_rows(upper, &offsets[nodes.clone()], nodes.start, indices, weights);
    });
    Csr { offsets, indices, weights }
}

/// Fills the rows that begin at `starts`, the first of which is that of node `first`. They come out
/// sorted, because a node's lower neighbours all write to its row before it does.
fn fill_rows(
    upper: &Csr,
    starts: &[usize],
    first: usize,
    indices: &mut [u32],
    mut weights: Option<&mut [f64]>,
) {
    const LOOKAHEAD: usize = 12;
    let Some(last) = starts.len().checked_sub(1) else { return };
    let mut cursors = memory::collect(starts.iter().map(|start| start - starts[0]));
    let place = |entry: usize| {
        upper.indices.get(entry).map_or(0, |&high| (high as usize).wrapping_sub(first))
    };
    for low in 0..=first + last {
        for entry in upper.span(low) {
            memory::prefetch(&cursors, place(entry + 2 * LOOKAHEAD).min(last));
            memory::prefetch(indices, cursors[place(entry + LOOKAHEAD).min(last)]);
            let mut write = |row: usize, neighbor: u32| {
                if let Some(cursor) = cursors.get_mut(row) {
                    indices[*cursor] = neighbor;
                    if let (Some(weights), Some(given)) = (&mut weights, &upper.weights) {
                        weights[*cursor] = given[entry];
                    }
                    *cursor += 1;
                }
            };
            write(low.wrapping_sub(first), upper.indices[entry]);
            write(place(entry), low as u32);
        }
    }
}

pub(super) fn directed_rows(node_count: usize, arcs: EdgeList) -> [Csr; 2] {
    let outgoing = Csr::from_entries(node_count, arcs.rows(), arcs.weights.is_some());
    drop(arcs);
    let incoming = outgoing.transposed(node_count);
    [outgoing, incoming]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Runner;

    fn build(rows: &[(u32, u32, f64)], directed: bool, repeats: Repeats) -> Result<Graph> {
        let mut edges = EdgeList::new();
        rows.iter().for_each(|&(u, v, weight)| edges.push(u, v, weight));
        let options = GraphOptions { directed, repeats, ..Default::default() };
        Runner::new().run(|run| Graph::build(Names::indices(4), edges, &options, run))
    }

    const ROWS: [(u32, u32, f64); 6] =
        [(2, 1, 4.0), (1, 2, 2.0), (1, 2, 3.0), (1, 0, 1.0), (3, 3, 2.0), (0, 3, 0.0)];

    #[test]
    fn each_rule_merges_repeats_its_own_way() {
        for (rule, weight) in [(Repeats::Larger, 5.0), (Repeats::Sum, 9.0), (Repeats::Once, 4.0)] {
            let graph = build(&ROWS, false, rule).unwrap();
            assert_eq!(graph.edges(1).collect::<Vec<_>>(), [(0, 1.0), (2, weight)]);
            assert_eq!(graph.edges(2).collect::<Vec<_>>(), [(1, weight)]);
            assert_eq!((graph.degree(3), graph.self_loops()), (0, &[(3, 2.0)][..]));
            assert_eq!(graph.notes().len(), if rule == Repeats::Larger { 2 } else { 0 });
        }
    }

    #[test]
    fn listing_both_directions_changes_nothing() {
        let once = build(&[(0, 1, 1.0), (2, 1, 1.0)], false, Repeats::Larger).unwrap();
        let rows = [(1, 2, 1.0), (1, 0, 1.0), (0, 1, 1.0), (2, 1, 1.0)];
        assert_eq!(once, build(&rows, false, Repeats::Larger).unwrap());
        assert!(!once.is_weighted());
    }

    #[test]
    fn a_directed_graph_keeps_its_arcs() {
        let graph = build(&ROWS, true, Repeats::Larger).unwrap();
        let [outgoing, incoming] = graph.arcs().unwrap();
        assert_eq!(outgoing.entries(1).collect::<Vec<_>>(), [(0, 1.0), (2, 5.0)]);
        assert_eq!(incoming.entries(1).collect::<Vec<_>>(), [(2, 4.0)]);
        assert_eq!(outgoing.row(3), [3]);
    }

    #[test]
    fn threads_that_share_the_rows_build_the_same_graph() {
        let mut edges = EdgeList::new();
        (0..40_000u32).for_each(|n| edges.push(n % 5003, n * n % 4999, f64::from(n % 7)));
        let options = GraphOptions {
            directed: true,
            repeats: Repeats::Sum,
            min_weight: 2.0,
            ..Default::default()
        };
        let [one, five] = [1, 5].map(|threads| {
            let build =
                |run: &Run| Graph::build(Names::indices(5010), edges.clone(), &options, run);
            Runner::new().threads(threads).run(build).unwrap()
        });
        assert!(one == five && one.adjacency == one.adjacency.transposed(5010));
    }

    #[test]
    fn bad_rows_are_named() {
        for (row, text) in [
            ((0, 4, 1.0), "index 1 names node 4"),
            ((0, 1, -1.0), "index 1 has weight -1"),
            ((0, 1, f64::NAN), "index 1 has weight NaN"),
            ((0, 1, 1e300), "add up to 1e300"),
        ] {
            let error = build(&[(0, 2, 1.0), row], false, Repeats::Larger).unwrap_err();
            assert!(error.to_string().contains(text), "{error}");
        }
    }
}
