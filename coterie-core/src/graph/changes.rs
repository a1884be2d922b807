//! What differs between two graphs, and how a result knows the graph that it is of.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{Csr, Graph, Names, NodeId};
use crate::{memory, random, sort};

/// Once more than this share of the edges differ, few communities are far from all of them.
const MAX_CHANGED_SHARE: f64 = 0.05;

/// A set of nodes has changed notably once its members' shares of changed weight average this.
pub(crate) const NOTABLE_CHANGE: f64 = 0.1;

/// A node whose edges differ.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Touched {
    pub(crate) node: u32,
    /// The weight that came and went, over the node's strength. It is 1 for a new node.
    share: f64,
    /// The share over a number that is drawn evenly from 0 to 1.
    drawn: f64,
}

/// How much the members of one set have changed.
#[derive(Clone, Copy, Default)]
pub(crate) struct Amount {
    sum: f64,
    drawn: f64,
}

impl Amount {
    pub(crate) fn with(self, member: &Touched) -> Self {
        Self { sum: self.sum + member.share, drawn: self.drawn.max(member.drawn) }
    }

    /// Whether a set of this size is to be examined again. That is certain after a notable change.
    /// After a smaller one it has a chance in proportion, so that slow drift is noticed too, and yet
    /// no result has to record how much has drifted.
    pub(crate) fn is_due(self, size: usize) -> bool {
        self.sum.max(self.drawn) > (NOTABLE_CHANGE - 1e-9) * size as f64
    }
}

/// The few differences of a graph from an earlier one, over its own nodes.
#[derive(Debug, Default)]
pub(crate) struct Changes {
    /// Ascending.
    pub(crate) touched: Vec<Touched>,
    /// The ends of each edge that is gone. The second is [`Names::ABSENT`] if that node is too.
    pub(crate) removed: Vec<[u32; 2]>,
}

/// All that [`Changes::between`] needs of the earlier graph, besides its ids.
pub(crate) type Edges<'a> = (&'a Csr, &'a [(u32, f64)]);

impl Changes {
    /// Nothing if they are not few, or if two earlier ids are one node now.
    pub(crate) fn between(names: &Names, (old, loops): Edges, new: &Graph) -> Option<Self> {
        let (present, is_same) = (names.nodes_in(&new.names), *names == new.names);
        let mut earlier = memory::filled(new.node_count(), Names::ABSENT);
        for (was, &node) in (0..).zip(&present).filter(|pair| *pair.1 != Names::ABSENT) {
            if std::mem::replace(&mut earlier[node as usize], was) != Names::ABSENT {
                return None;
            }
        }
        let own_loop = |loops: &[(u32, f64)], node| {
            loops.binary_search_by_key(&node, |own| own.0).map_or(0.0, |at| loops[at].1)
        };
        let (mut changes, mut before) = (Self::default(), Vec::new());
        let mut arcs_left = (MAX_CHANGED_SHARE * new.adjacency.indices.len() as f64) as usize;
        for (node, &was) in new.nodes().zip(&earlier) {
            let loop_weights = [own_loop(loops, was), own_loop(&new.self_loops, node)];
            let row = node as usize;
            if is_same
                && loop_weights[0] == loop_weights[1]
                && old.row(row) == new.adjacency.row(row)
                && old.row_weights(row) == new.adjacency.row_weights(row)
            {
                continue;
            }
            before.clear();
            if was != Names::ABSENT {
                let entries = old.entries(was as usize);
                memory::reserve(&mut before, entries.len());
                before.extend(entries.map(|(other, weight)| (present[other as usize], weight)));
                if !before.is_sorted_by_key(|edge| edge.0) {
                    sort::by_key(&mut before, |edge| edge.0);
                }
            }
            let (mut changed, mut arcs, mut draw) = (0.0, 0, u64::from(node));
            let mut differs = |other: u32, [old, new]: [f64; 2]| {
                if old != new {
                    (changed, arcs) = (changed + (old - new).abs(), arcs + 1);
                    draw = random::hash(draw, other.into());
                }
                if new == 0.0 && other > node {
                    memory::push(&mut changes.removed, [node, other]);
                }
            };
            let mut now = new.edges(node).peekable();
            for &(other, weight) in &before {
                while let Some(added) = now.next_if(|edge| edge.0 < other) {
                    differs(added.0, [0.0, added.1]);
                }
                differs(
                    other,
                    [weight, now.next_if(|edge| edge.0 == other).map_or(0.0, |it| it.1)],
                );
            }
            now.for_each(|added| differs(added.0, [0.0, added.1]));
            differs(node, loop_weights);
            arcs_left = arcs_left.checked_sub(arcs)?;
            if arcs > 0 || was == Names::ABSENT {
                let strength = before.iter().map(|edge| edge.1).sum::<f64>() + loop_weights[0];
                let strength = strength.max(new.strength(node) + loop_weights[1]);
                let share = if arcs > 0 { changed / strength } else { 1.0 };
                let drawn = share * (u64::MAX as f64 / (draw as f64 + 1.0));
                memory::push(&mut changes.touched, Touched { node, share, drawn });
            }
        }
        Some(changes)
    }

    /// Those of a part of the graph, over the places in its ascending list of `nodes`.
    pub(crate) fn among(&self, nodes: &[u32]) -> Self {
        let place = |node: u32| nodes.binary_search(&node).ok().map(|at| at as u32);
        let touched =
            self.touched.iter().filter_map(|it| Some(Touched { node: place(it.node)?, ..*it }));
        let removed = self.removed.iter().filter_map(|ends| match ends.map(place) {
            [Some(u), Some(v)] => Some([u, v]),
            [u, v] => Some([u.or(v)?, Names::ABSENT]),
        });
        Self { touched: memory::collect(touched), removed: memory::collect(removed) }
    }
}

/// A number that no other graph of this process has.
pub(super) fn next_instance() -> u64 {
    static COUNT: AtomicU64 = AtomicU64::new(0);
    COUNT.fetch_add(1, Relaxed)
}

/// `digest` with one more text folded in.
pub(crate) fn fold_text(digest: u64, text: &str) -> u64 {
    text.bytes().map(u64::from).chain([256]).fold(digest, random::hash)
}

impl Graph {
    pub(crate) fn instance(&self) -> u64 {
        self.instance
    }

    pub(crate) fn all_edges(&self) -> Edges<'_> {
        (&self.adjacency, &self.self_loops)
    }

    /// Its changes, if it was [edited](Graph::edited) from that instance and they are few.
    pub(crate) fn changes_from(&self, instance: u64) -> Option<&Changes> {
        self.edit.as_ref().filter(|edit| edit.0 == instance).map(|edit| &edit.1)
    }

    /// A hash of the ids and the undirected edges, which is the same in every process.
    pub(crate) fn digest(&self) -> u64 {
        let arc = |(other, weight): (u32, f64)| random::hash(weight.to_bits(), other.into());
        let loops = self.self_loops.iter().copied().map(arc).fold(0, u64::wrapping_add);
        self.nodes().fold(loops, |digest, node| {
            let digest = match self.names.id(node) {
                NodeId::Integer(id) => random::hash(digest, id as u64),
                NodeId::Text(id) => fold_text(digest, id),
            };
            random::hash(digest, self.edges(node).map(arc).fold(0, u64::wrapping_add))
        })
    }
}
