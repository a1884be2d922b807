//! The similarities of sparse mode: cosines between connection vectors.
//!
//! The work goes community by community, so that the community's vector can be spread over a dense
//! array and each product costs one look-up.

use super::similarity::{NODES_PER_TASK, row};
use super::{Similarities, Variant};
use crate::graph::Csr;
use crate::graph::csr::{Slots, split_rows};
use crate::run::PerThread;
use crate::{Result, Run, memory};

/// How many nodes ahead to start loading rows.
const LOOKAHEAD: usize = 8;

/// About how many look-ups in a dense array one binary search costs.
const SEARCH_COST: usize = 16;

/// Far more than the rounding error of a cosine.
const MARGIN: f64 = 1e-9;

/// The vectors of nodes and communities.
pub(super) struct Space<'a> {
    vectors: &'a Csr,
    lengths: Vec<f64>,
    representatives: &'a [u32],
    /// Only in the centroid variant.
    members: Option<Csr>,
    directions: PerThread<Direction>,
}

impl<'a> Space<'a> {
    pub(super) fn new(found: &'a Similarities, variant: Variant, run: &Run) -> Self {
        let (vectors, count) = (&found.connections, found.community_count());

        let (members, lengths) = run.join(
            || (variant == Variant::Centroid).then(|| Csr::grouped(&found.labels, count)),
            || run.map(found.node_count(), NODES_PER_TASK, |node| row_length(vectors, node)),
        );
        let representatives = &found.representatives;
        Self { vectors, lengths, representatives, members, directions: PerThread::new(run) }
    }

    fn with_direction<R>(&self, community: usize, task: impl FnOnce(&Direction) -> R) -> R {
        let representative = &self.representatives[community..=community];
        let averaged = self.members.as_ref().map_or(representative, |all| all.row(community));
        let aimed = |direction: &mut Direction| {
            direction.clear();
            direction.add(self.vectors, averaged);
            direction.normalise();
            task(direction)
        };
        self.directions.with(|| Direction::new(self.representatives.len()), aimed)
    }

    /// The connections whose cosine may be above `floor`, of the nodes that have two or more.
    pub(super) fn promising_pairs(&self, floor: f64, run: &Run) -> Result<Csr> {
        let peaks = run.map_uneven(self.representatives.len(), |community| {
            self.with_direction(community, |direction| direction.peaks(community as u32))
        });
        let room = (self.lengths.len(), self.vectors.indices.len());
        Csr::from_parts(room, NODES_PER_TASK, run, |nodes, part| {
            for node in nodes {
                push_promising(self.vectors, node, self.lengths[node], floor, &peaks, part);
            }
        })
    }

    /// The cosine for each entry of `pairs`, which are some or all of the connections.
    pub(super) fn cosines(&self, pairs: &Csr, run: &Run) -> Result<Vec<f64>> {
        let Self { vectors, lengths, .. } = self;
        let linked = linked_nodes(pairs, self.representatives.len());
        let mut by_community = memory::filled(linked.indices.len(), 0.0);
        let per_task = linked.row_count().div_ceil(256).max(1);
        let tasks = split_rows(&linked.offsets, &mut by_community, per_task);
        run.try_for_each(tasks.into_iter().enumerate(), |(task, (offsets, values))| {
            _ = (task * per_task..).zip(offsets.windows(2)).try_for_each(|(community, ends)| {
                self.with_direction(community, |direction| {
                    (ends[0]..ends[1]).try_for_each(|place| {
                        if let Some(&later) = linked.indices.get(place + 2 * LOOKAHEAD) {
                            memory::prefetch(&vectors.offsets, later as usize);
                            memory::prefetch(lengths, later as usize);
                            vectors.prefetch_row(linked.indices[place + LOOKAHEAD] as usize);
                        }
                        let node = linked.indices[place] as usize;
                        let cosine = direction.cosine(row(vectors, node), lengths[node]);
                        values[place - offsets[0]] = cosine;
                        run.check()
                    })
                })
            });
        })?;

        let mut next = linked.offsets;
        Ok(memory::collect(pairs.indices.iter().map(|&community| {
            next[community as usize] += 1;
            by_community[next[community as usize] - 1]
        })))
    }
}

/// Appends a row of the node's connections whose cosine may be above `floor`, if it has two or more.
///
/// No entry of a community's vector but its own exceeds the largest of those others. That bounds
/// the cosine without reading the vector, and rules out most pairs.
#[inline]
pub(crate) fn push_promising(
    vectors: &Csr,
    node: usize,
    length: f64,
    floor: f64,
    peaks: &[Peaks],
    pairs: &mut Csr,
) {
    let (total, bar) = (vectors.row_sum(node), (floor - MARGIN) * length);
    let promising = |&(community, weight): &(u32, f64)| {
        let Peaks { own, other } = peaks[community as usize];
        weight * own + (total - weight) * other > bar
    };
    let (entries, weights) = (vectors.entries(node), pairs.weights.get_or_insert_default());
    if entries.clone().filter(promising).count() > 1 {
        for (community, weight) in entries.filter(promising) {
            memory::push(&mut pairs.indices, community);
            memory::push(weights, weight);
        }
    }
    pairs.end_row();
}

/// For each community, the nodes that have weight to it, ascending.
fn linked_nodes(vectors: &Csr, count: usize) -> Csr {
    let mut slots = Slots::count(count, vectors.indices.iter().copied());
    let mut indices = memory::filled(vectors.indices.len(), 0);
    for node in 0..vectors.row_count() {
        vectors.row(node).iter().for_each(|&linked| indices[slots.next(linked)] = node as u32);
    }
    Csr { offsets: slots.into_offsets(), indices, weights: None }
}

#[inline]
pub(crate) fn row_length(vectors: &Csr, node: usize) -> f64 {
    length(row(vectors, node).1.iter().copied())
}

/// The Euclidean length of positive numbers, even of those whose squares a float cannot hold.
fn length(values: impl Iterator<Item = f64> + Clone) -> f64 {
    let squares: f64 = values.clone().map(|value| value * value).sum();
    if (1e-200..1e200).contains(&squares) {
        return squares.sqrt();
    }
    values.fold(0.0, f64::hypot)
}

/// A community's own entry in its direction, and the largest of the others.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Peaks {
    pub(crate) own: f64,
    pub(crate) other: f64,
}

/// A sum of vectors, which becomes a community's direction when it is scaled to length 1.
pub(crate) struct Direction {
    dense: Vec<f64>,
    support: Vec<u32>,
}

impl Direction {
    pub(crate) fn new(count: usize) -> Self {
        Self { dense: memory::filled(count, 0.0), support: Vec::new() }
    }

    pub(crate) fn clear(&mut self) {
        self.support.drain(..).for_each(|community| self.dense[community as usize] = 0.0);
    }

    /// Adds the vectors of `nodes`.
    pub(crate) fn add(&mut self, vectors: &Csr, nodes: &[u32]) {
        let Self { dense, support } = self;
        for (place, &node) in nodes.iter().enumerate() {
            if let Some(&later) = nodes.get(place + LOOKAHEAD) {
                memory::prefetch(&vectors.offsets, later as usize);
                vectors.prefetch_row(nodes[place + LOOKAHEAD / 2] as usize);
            }
            vectors.for_each(node as usize, |community, weight| {
                if dense[community as usize] == 0.0 {
                    memory::push(support, community);
                }
                dense[community as usize] += weight;
            });
        }
    }

    /// Scales the sum to length 1, unless it is zero.
    pub(crate) fn normalise(&mut self) {
        let Self { dense, support } = self;
        let length = length(support.iter().map(|&community| dense[community as usize]));
        support.iter().for_each(|&community| dense[community as usize] /= length);
    }

    /// Appends the entries that are not 0, in the order in which they were first added.
    pub(crate) fn push_to(&self, table: &mut Csr) {
        let communities = self.support.iter().copied();
        table.push_row(communities.clone(), communities.map(|at| self.dense[at as usize]));
    }

    pub(crate) fn peaks(&self, community: u32) -> Peaks {
        let others = self.support.iter().filter(|&&other| other != community);
        let other = others.map(|&other| self.dense[other as usize]).fold(0.0, f64::max);
        Peaks { own: self.dense[community as usize], other }
    }

    /// The cosine with a vector that has this length.
    #[inline]
    pub(crate) fn cosine(&self, vector: (&[u32], &[f64]), length: f64) -> f64 {
        (self.dot(vector) / length).min(1.0)
    }

    #[inline]
    fn dot(&self, (communities, weights): (&[u32], &[f64])) -> f64 {
        // A hub touches many communities, and must not be read whole for each of them.
        if communities.len() > SEARCH_COST * self.support.len() {
            let term = |community: &u32| {
                let place = communities.binary_search(community).ok()?;
                Some(weights[place] * self.dense[*community as usize])
            };
            return self.support.iter().filter_map(term).fold(0.0, |sum, term| sum + term);
        }
        let terms = communities.iter().zip(weights);
        terms.fold(0.0, |sum, (&community, weight)| sum + weight * self.dense[community as usize])
    }
}
