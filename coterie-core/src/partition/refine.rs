//! Leiden's refinement: splits each community into connected, well-attached parts.

use std::hint::select_unpredictable;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rand::seq::SliceRandom;

use super::Level;
use super::moving::TIE;
use super::objective::totals::{dot, minus, plus, volume};
use super::objective::{Best, NullModel};
use crate::graph::{Places, each_weighted};
use crate::run::PerThread;
use crate::{Partition, Result, Run, memory, random};

/// A part of one community, filed under the position of the node that it began with.
#[derive(Clone, Copy)]
struct Part<const N: usize> {
    totals: [f64; N],
    /// Weight to the rest of the community.
    attachment: f64,
    /// What joining it costs on top: nothing while it is well attached, and else infinity.
    barrier: f64,
    /// The weight into it from the node at the position `visitor`.
    weight: f64,
    visitor: u32,
    alone: bool,
}

/// One community's subgraph, with a row for each position in its member list.
#[derive(Default)]
struct Scratch<const N: usize> {
    offsets: Vec<usize>,
    ends: Vec<u32>,
    /// Beside `ends`, unless all are 1.
    weights: Vec<f64>,
    parts: Vec<Part<N>>,
    /// The part that the node at each position is in.
    joined: Vec<u32>,
    order: Vec<u32>,
}

/// Starts from singletons, and lets each node that is still alone join the part of its community
/// that gains most modularity. Communities do not interact, so each is one parallel task.
pub(super) fn refine<const N: usize>(
    level: &Level<N>,
    communities: &Partition,
    null_model: NullModel<N>,
    seed: u64,
    run: &Run,
) -> Result<Partition> {
    let members = communities.members();
    let labels = memory::collect((0..level.node_count() as u32).map(AtomicU32::new));
    let scratch = PerThread::new(run);
    let build = || (Scratch::default(), Places::new(level.node_count()));
    let per_task = members.row_count().div_ceil(256).max(1);
    run.try_for_each((0..members.row_count()).step_by(per_task), |first| {
        scratch.with(build, |(scratch, places)| {
            for community in first..members.row_count().min(first + per_task) {
                let nodes = members.row(community);
                if nodes.len() > 1 {
                    let upcoming = &members.indices[members.offsets[community]..];
                    places.of(nodes, |places| {
                        scratch.load(level, upcoming, nodes.len(), places);
                        scratch.merge(
                            places,
                            level.links.weights.is_some(),
                            null_model,
                            random::stream(seed, community as u64),
                        );
                    });
                    for (&node, &part) in nodes.iter().zip(&scratch.joined) {
                        labels[node as usize].store(nodes[part as usize], Relaxed);
                    }
                }
            }
        });
    })?;
    let labels = memory::collect(labels.into_iter().map(AtomicU32::into_inner));
    Ok(Partition::from_labels_below(labels.len(), labels))
}

impl<const N: usize> Scratch<N> {
    /// Copies the subgraph of the first `count` of `nodes`, which `places` lists.
    fn load(&mut self, level: &Level<N>, nodes: &[u32], count: usize, places: &Places) {
        self.offsets.clear();
        self.parts.clear();
        memory::reserve(&mut self.offsets, count + 1);
        memory::reserve(&mut self.parts, count);
        self.offsets.push(0);
        let mut end = 0;
        for (position, &node) in nodes[..count].iter().enumerate() {
            level.links.prefetch_rows(nodes, position);
            if let Some(&later) = nodes.get(position + 8) {
                memory::prefetch(level.totals(), later as usize);
            }
            let (row, start) = (level.links.row(node as usize), end);
            let ends = memory::at_least(&mut self.ends, end + row.len());
            let attachment = if let Some(own) = level.links.row_weights(node as usize) {
                let weights = memory::at_least(&mut self.weights, end + row.len());
                for (&other, &weight) in row.iter().zip(own) {
                    (ends[end], weights[end]) = (other, weight);
                    end += usize::from(places.has(other));
                }
                weights[start..end].iter().fold(0.0, |sum, weight| sum + weight)
            } else {
                for &other in row {
                    ends[end] = other;
                    end += usize::from(places.has(other));
                }
                (end - start) as f64
            };
            self.offsets.push(end);
            self.parts.push(Part {
                totals: level.totals()[node as usize],
                attachment,
                barrier: 0.0,
                weight: 0.0,
                visitor: u32::MAX,
                alone: true,
            });
        }
    }

    fn merge(
        &mut self,
        places: &Places,
        is_weighted: bool,
        null_model: NullModel<N>,
        mut rng: random::Rng,
    ) {
        let Self { offsets, ends, weights, parts, joined, order } = self;
        let total = parts.iter().fold([0.0; N], |sum, part| plus(sum, part.totals));
        let barrier = |part: &Part<N>| {
            let expected = null_model.expected(part.totals, minus(total, part.totals));
            if part.attachment + TIE * volume(part.totals) >= expected {
                0.0
            } else {
                f64::INFINITY
            }
        };
        parts.iter_mut().for_each(|part| part.barrier = barrier(part));
        for positions in [&mut *joined, &mut *order] {
            positions.clear();
            memory::reserve(positions, parts.len());
            positions.extend(0..parts.len() as u32);
        }
        order.shuffle(&mut rng);
        for &position in order.iter() {
            let node = parts[position as usize];
            if !node.alone || node.barrier > 0.0 {
                continue;
            }
            let span = offsets[position as usize]..offsets[position as usize + 1];
            let around =
                ends[span.clone()].iter().map(|&other| joined[places.place(other) as usize]);
            let rates = null_model.rates(node.totals);
            let gain = |part: &Part<N>| part.weight - (dot(rates, part.totals) + part.barrier);
            let (mut best, mut lightest) = (Best::new(position, 0.0, node.totals), 0.0);
            // As in local moving, one pass finds the best part unless a link is negative.
            each_weighted(
                around.clone(),
                is_weighted.then(|| &weights[span]),
                #[inline(always)]
                |candidate, weight| {
                    let part = &mut parts[candidate as usize];
                    let before =
                        select_unpredictable(part.visitor == position, part.weight.to_bits(), 0);
                    (part.visitor, part.weight) = (position, f64::from_bits(before) + weight);
                    best.offer(candidate, gain(part));
                    lightest = if lightest < weight { lightest } else { weight };
                },
            );
            if lightest < 0.0 {
                best = Best::new(position, 0.0, node.totals);
                around.for_each(|part| best.offer(part, gain(&parts[part as usize])));
            }
            let best = best.label;
            if best != position {
                let part = &mut parts[best as usize];
                part.totals = plus(part.totals, node.totals);
                part.attachment += node.attachment - 2.0 * part.weight;
                (part.barrier, part.alone) = (barrier(part), false);
                joined[position as usize] = best;
            }
        }
    }
}
