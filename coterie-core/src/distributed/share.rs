//! One partition's nodes and edges, and how rows from anywhere become them.

use std::ops::Range;

use super::balance::Shares;
use super::mailbox::Mailbox;
use super::message::{Arcs, Counts};
use super::node_set::NodeSet;
use crate::graph::repeats::{Entry, Weighted};
use crate::graph::{Csr, GraphOptions};
use crate::{Graph, Result, memory};

/// How many arcs ahead to start loading what a counting sort will touch.
const LOOKAHEAD: usize = 24;

/// A partition knows its own nodes and their neighbours elsewhere (ghosts). A known node's local
/// number is its place among them, so that what is kept about them lies in flat arrays.
pub(super) struct Share {
    pub(super) nodes: Range<u32>,
    pub(super) known: NodeSet,
    /// A row for each of `nodes`: the local numbers of its neighbours, ascending, without itself.
    pub(super) links: Csr,
    /// `(row, weight)`, ascending.
    pub(super) self_loops: Vec<(u32, f64)>,
}

/// One bucket for each partition, with every row in the buckets of both its ends.
pub(super) fn distribute(
    rows: impl Iterator<Item = ([u32; 2], f64)> + Clone,
    weighted: bool,
    shares: &Shares,
    mailbox: &Mailbox,
) -> Result<Vec<Arcs>> {
    let mut sizes = vec![0; shares.len()];
    rows.clone().flat_map(|(ends, _)| ends).for_each(|end| sizes[shares.owner(end)] += 1);
    let bucket = |&size: &usize| Arcs {
        pairs: memory::with_capacity(size),
        weights: weighted.then(|| memory::with_capacity(size)),
    };
    let mut buckets: Vec<_> = sizes.iter().map(bucket).collect();
    let mut add = |source: u32, key: u32, weight: f64| {
        let bucket = &mut buckets[shares.owner(source)];
        bucket.pairs.push([source, key]);
        if let Some(weights) = &mut bucket.weights {
            weights.push(weight);
        }
    };
    for (row, ([source, target], weight)) in rows.enumerate() {
        mailbox.check_at(row)?;
        add(source, target << 1, weight);
        if source != target {
            add(target, source << 1 | 1, weight);
        }
    }
    Ok(buckets)
}

impl Share {
    /// Takes links that lead to nodes of a graph of `node_count`.
    fn new(
        nodes: Range<u32>,
        mut links: Csr,
        self_loops: Vec<(u32, f64)>,
        node_count: usize,
    ) -> Self {
        let mut known =
            NodeSet::new(node_count, nodes.clone().chain(links.indices.iter().copied()));
        if known.len() < node_count - node_count / 16 {
            links.indices.iter_mut().for_each(|node| *node = known.count_below(*node));
        } else {
            // Knowing the last few too costs less than renumbering.
            known = NodeSet::new(node_count, 0..node_count as u32);
        }
        Self { nodes, known, links, self_loops }
    }

    pub(super) fn of_graph(graph: &Graph, nodes: Range<u32>) -> Self {
        let whole = graph.adjacency();
        let offsets = &whole.offsets[nodes.start as usize..=nodes.end as usize];
        let arcs = offsets[0]..offsets[nodes.len()];
        let links = Csr {
            offsets: memory::collect(offsets.iter().map(|offset| offset - arcs.start)),
            indices: memory::copied(&whole.indices[arcs.clone()]),
            weights: whole.weights.as_ref().map(|weights| memory::copied(&weights[arcs])),
        };
        let loops = graph.self_loops();
        let [first, end] = [nodes.start, nodes.end].map(|v| loops.partition_point(|l| l.0 < v));
        let self_loops =
            memory::collect(loops[first..end].iter().map(|l| (l.0 - nodes.start, l.1)));
        Self::new(nodes, links, self_loops, graph.node_count())
    }

    /// Merges the buckets that were dealt to one partition, and counts what that did to the rows. How
    /// they were spread over the buckets does not matter.
    pub(super) fn from_buckets(
        (shares, index): (&Shares, usize),
        buckets: Vec<Arcs>,
        options: &GraphOptions,
        mailbox: &Mailbox,
    ) -> Result<(Self, Counts)> {
        let merge = match buckets.iter().any(|bucket| bucket.weights.is_some()) {
            true => Self::merge::<Weighted>,
            false => Self::merge::<u32>,
        };
        merge(shares.nodes(index), shares.node_count(), buckets, options, mailbox)
    }

    fn merge<E: Entry>(
        nodes: Range<u32>,
        node_count: usize,
        buckets: Vec<Arcs>,
        options: &GraphOptions,
        mailbox: &Mailbox,
    ) -> Result<(Self, Counts)> {
        let (ends, mut entries) = sorted_by_source::<E>(&nodes, buckets, mailbox)?;
        let mut links = Csr::with_capacity(nodes.len(), entries.len());
        let (mut self_loops, mut counts) = (Vec::new(), Counts::default());
        for (node, span) in nodes.clone().zip(ends.windows(2)) {
            mailbox.check_at((node as usize) << 6)?;
            let entries = &mut entries[span[0]..span[1]];
            // Each bucket brings a row's entries in order, as a rule, and `sort` merges such runs. It
            // needs a buffer, which for the longest rows might not be had.
            if entries.len() < 1 << 16 {
                entries.sort()
            } else {
                entries.sort_unstable()
            }
            for rows in entries.chunk_by(E::same_ends) {
                let other = rows[0].key() >> 1;
                let weight = match rows {
                    [only] if options.min_weight == 0.0 => only.weight(),
                    // Both ends see the rows, and the lower one counts them.
                    _ if other < node => edge_weight(rows, options, &mut Counts::default()),
                    _ => edge_weight(rows, options, &mut counts),
                };
                if weight > 0.0 && other == node {
                    memory::push(&mut self_loops, (node - nodes.start, weight));
                } else if weight > 0.0 {
                    links.push(other, weight);
                }
            }
            links.end_row();
        }
        drop((ends, entries));
        Ok((Self::new(nodes, links, self_loops, node_count), counts))
    }

    /// The local number of the share's first node. The others follow it.
    pub(super) fn first(&self) -> usize {
        self.known.count_below(self.nodes.start) as usize
    }

    /// How many communities to make room for. Known nodes may join those of unknown founders, and
    /// room that is never used takes no memory, where growing would hold two copies.
    pub(super) fn max_communities(&self, shares: &Shares) -> usize {
        shares.node_count().min(2 * self.known.len())
    }

    /// The known nodes, as a list for each of their owners.
    pub(super) fn known_by_owner(&self, shares: &Shares) -> Vec<Vec<u32>> {
        let all = self.known.to_vec();
        let places = Shares(shares.0.iter().map(|&node| self.known.count_below(node)).collect());
        (0..shares.len()).map(|owner| memory::copied(places.slice(owner, &all))).collect()
    }

    /// The weighted degree of each node.
    pub(super) fn volumes(&self) -> Vec<f64> {
        let mut volumes = memory::collect((0..self.nodes.len()).map(|row| self.links.row_sum(row)));
        self.self_loops.iter().for_each(|&(row, weight)| volumes[row as usize] += 2.0 * weight);
        volumes
    }
}

/// The weight that the sorted rows of one edge leave it, which may be 0.
fn edge_weight<E: Entry>(rows: &[E], options: &GraphOptions, counts: &mut Counts) -> f64 {
    let (weight, both) = counts.repeated.merge(rows, options.repeats);
    let unless_light = |weight: f64| {
        let is_light = weight > 0.0 && weight < options.min_weight;
        counts.weighed += usize::from(weight > 0.0);
        counts.light += usize::from(is_light);
        if is_light { 0.0 } else { weight }
    };
    match options.directed {
        true => options.repeats.edge_weight(both.map(unless_light)),
        false => [weight].map(unless_light)[0],
    }
}

/// A counting sort: the offset of each node's entries, and the entries.
fn sorted_by_source<E: Entry>(
    nodes: &Range<u32>,
    buckets: Vec<Arcs>,
    mailbox: &Mailbox,
) -> Result<(Vec<usize>, Vec<E>)> {
    // Each row's cursor is one place on, so that it ends as the offset of the next row.
    let cursor = |&[source, _]: &[u32; 2]| (source - nodes.start) as usize + 1;
    let mut cursors = memory::filled(nodes.len() + 1, 0);
    for bucket in &buckets {
        mailbox.check()?;
        bucket.pairs.iter().for_each(|arc| cursors[cursor(arc)] += 1);
    }
    let mut total = 0;
    cursors.iter_mut().for_each(|size| total += std::mem::replace(size, total));
    let mut entries = memory::filled(total, E::default());
    for bucket in buckets {
        for (place, arc) in bucket.pairs.iter().enumerate() {
            mailbox.check_at(place)?;
            if let Some(later) = bucket.pairs.get(place + 2 * LOOKAHEAD) {
                memory::prefetch(&cursors, cursor(later));
                memory::prefetch(&entries, cursors[cursor(&bucket.pairs[place + LOOKAHEAD])]);
            }
            let weight = bucket.weights.as_ref().map_or(1.0, |weights| weights[place]);
            let slot = &mut cursors[cursor(arc)];
            entries[*slot] = E::new(arc[1], weight);
            *slot += 1;
        }
    }
    Ok((cursors, entries))
}
