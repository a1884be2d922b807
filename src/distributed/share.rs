//! One partition's nodes and edges, and how rows from anywhere become them.

use std::ops::Range;

use super::balance::Shares;
use super::host::Post;
use super::message::{Address, Arcs, Message};
use crate::graph::repeats::{Entry, Repeated, Weighted};
use crate::graph::{Csr, Repeats};
use crate::{Graph, Result, memory};

/// How many arcs ahead to start loading what a counting sort will touch.
const LOOKAHEAD: usize = 24;

pub(super) struct Share {
    pub(super) nodes: Range<u32>,
    /// A row for each of `nodes`: its neighbours, ascending, without itself.
    pub(super) links: Csr,
    /// `(row, weight)`, ascending.
    pub(super) self_loops: Vec<(u32, f64)>,
    pub(super) repeated: Repeated,
}

/// One pile for each partition, with every row in the piles of both its ends.
pub(super) fn deal(
    rows: impl Iterator<Item = ([u32; 2], f64)> + Clone,
    weighted: bool,
    shares: &Shares,
    post: &mut Post,
) -> Result<Vec<Arcs>> {
    let mut sizes = vec![0; shares.len()];
    rows.clone().flat_map(|(ends, _)| ends).for_each(|end| sizes[shares.owner(end)] += 1);
    let pile = |&size: &usize| Arcs {
        pairs: memory::with_capacity(size),
        weights: weighted.then(|| memory::with_capacity(size)),
    };
    let mut piles: Vec<_> = sizes.iter().map(pile).collect();
    let mut add = |source: u32, key: u32, weight: f64| {
        let pile = &mut piles[shares.owner(source)];
        pile.pairs.push([source, key]);
        if let Some(weights) = &mut pile.weights {
            weights.push(weight);
        }
    };
    for (row, ([source, target], weight)) in rows.enumerate() {
        post.check_at(row)?;
        add(source, target << 1, weight);
        if source != target {
            add(target, source << 1 | 1, weight);
        }
    }
    Ok(piles)
}

pub(super) fn send(mut piles: Vec<Arcs>, level: u32, post: &mut Post) -> Result<()> {
    let count = piles.len();
    let pile = |partition: usize| Message::Arcs(std::mem::take(&mut piles[partition]));
    post.send_each(Address::Partition, count, level, pile)
}

impl Share {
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
        Self { nodes, links, self_loops, repeated: Repeated::default() }
    }

    /// Merges the piles that were dealt to one partition. How rows were spread over them does not
    /// matter.
    pub(super) fn from_piles(
        nodes: Range<u32>,
        piles: Vec<Arcs>,
        rule: Repeats,
        post: &mut Post,
    ) -> Result<Self> {
        if piles.iter().any(|pile| pile.weights.is_some()) {
            Self::merge::<Weighted>(nodes, piles, rule, post)
        } else {
            Self::merge::<u32>(nodes, piles, rule, post)
        }
    }

    fn merge<E: Entry>(
        nodes: Range<u32>,
        piles: Vec<Arcs>,
        rule: Repeats,
        post: &mut Post,
    ) -> Result<Self> {
        let (ends, mut entries) = sorted_by_source::<E>(&nodes, piles, post)?;
        let mut links = Csr::with_capacity(nodes.len(), entries.len());
        let (mut self_loops, mut repeated) = (Vec::new(), Repeated::default());
        for (node, span) in nodes.clone().zip(ends.windows(2)) {
            post.check_at((node as usize) << 6)?;
            let entries = &mut entries[span[0]..span[1]];
            // Each pile brings a row's entries in order, as a rule, and `sort` merges such runs. It
            // needs a buffer, which for the longest rows might not be had.
            if entries.len() < 1 << 16 {
                entries.sort()
            } else {
                entries.sort_unstable()
            }
            for rows in entries.chunk_by(E::same_ends) {
                let other = rows[0].key() >> 1;
                let weight = match rows {
                    [only] => only.weight(),
                    // Both ends see the rows, and the lower one counts them.
                    _ if other < node => Repeated::default().merge(rows, rule).0,
                    _ => repeated.merge(rows, rule).0,
                };
                if weight > 0.0 && other == node {
                    memory::push(&mut self_loops, (node - nodes.start, weight));
                } else if weight > 0.0 {
                    links.push(other, weight);
                }
            }
            links.end_row();
        }
        Ok(Self { nodes, links, self_loops, repeated })
    }

    /// The weighted degree of each node.
    pub(super) fn volumes(&self) -> Vec<f64> {
        let mut volumes = memory::collect((0..self.nodes.len()).map(|row| self.links.row_sum(row)));
        self.self_loops.iter().for_each(|&(row, weight)| volumes[row as usize] += 2.0 * weight);
        volumes
    }
}

/// A counting sort: the offset of each node's entries, and the entries.
fn sorted_by_source<E: Entry>(
    nodes: &Range<u32>,
    piles: Vec<Arcs>,
    post: &mut Post,
) -> Result<(Vec<usize>, Vec<E>)> {
    // Each row's cursor is one place on, so that it ends as the offset of the next row.
    let cursor = |&[source, _]: &[u32; 2]| (source - nodes.start) as usize + 1;
    let mut cursors = memory::filled(nodes.len() + 1, 0);
    for pile in &piles {
        post.check()?;
        pile.pairs.iter().for_each(|arc| cursors[cursor(arc)] += 1);
    }
    let mut total = 0;
    cursors.iter_mut().for_each(|size| total += std::mem::replace(size, total));
    let mut entries = memory::filled(total, E::default());
    for pile in piles {
        for (place, arc) in pile.pairs.iter().enumerate() {
            post.check_at(place)?;
            if let Some(later) = pile.pairs.get(place + 2 * LOOKAHEAD) {
                memory::prefetch(&cursors, cursor(later));
                memory::prefetch(&entries, cursors[cursor(&pile.pairs[place + LOOKAHEAD])]);
            }
            let weight = pile.weights.as_ref().map_or(1.0, |weights| weights[place]);
            let slot = &mut cursors[cursor(arc)];
            entries[*slot] = E::new(arc[1], weight);
            *slot += 1;
        }
    }
    Ok((cursors, entries))
}
