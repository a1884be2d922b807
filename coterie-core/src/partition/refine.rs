//! Leiden's refinement: splits each community into connected, well-attached parts.

use std::hint::select_unpredictable;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rand::seq::SliceRandom;
use rayon::prelude::*;

use super::Level;
use super::moving::TIE;
use crate::graph::{Places, each_weighted};
use crate::run::PerThread;
use crate::{Partition, Result, Run, memory, random};

/// A part of one community, filed under the position of the node that it began with.
#[derive(Clone, Copy)]
struct Part {
    volume: f64,
    /// Weight to the rest of the community.
    attachment: f64,
    /// Its volume while others may join it, and else infinity.
    bulk: f64,
    /// The weight into it from the node at the position `visitor`.
    weight: f64,
    visitor: u32,
    alone: bool,
}

/// One community's subgraph, with a row for each position in its member list.
#[derive(Default)]
struct Scratch {
    offsets: Vec<usize>,
    ends: Vec<u32>,
    /// Beside `ends`, unless all are 1.
    weights: Vec<f64>,
    parts: Vec<Part>,
    /// The part that the node at each position is in.
    joined: Vec<u32>,
    order: Vec<u32>,
}

/// Starts from singletons, and lets each node that is still alone join the part of its community
/// that gains most modularity. Communities do not interact, so each is one parallel task.
pub(super) fn refine(
    level: &Level,
    communities: &Partition,
    resolution: f64,
    seed: u64,
    run: &Run,
) -> Result<Partition> {
    let members = communities.members();
    let labels = memory::collect((0..level.node_count() as u32).map(AtomicU32::new));
    let scratch = PerThread::new(run);
    let build = || (Scratch::default(), Places::new(level.node_count()));
    let per_task = members.row_count().div_ceil(256).max(1);
    (0..members.row_count()).into_par_iter().step_by(per_task).try_for_each(|first| {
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
                            resolution / level.total_volume,
                            random::stream(seed, community as u64),
                        );
                    });
                    for (&node, &part) in nodes.iter().zip(&scratch.joined) {
                        labels[node as usize].store(nodes[part as usize], Relaxed);
                    }
                }
            }
        });
        run.check()
    })?;
    let labels = memory::collect(labels.into_iter().map(AtomicU32::into_inner));
    Ok(Partition::from_labels_below(labels.len(), labels))
}

impl Scratch {
    /// Copies the subgraph of the first `count` of `nodes`, which `places` lists.
    fn load(&mut self, level: &Level, nodes: &[u32], count: usize, places: &Places) {
        self.offsets.clear();
        self.parts.clear();
        memory::reserve(&mut self.offsets, count + 1);
        memory::reserve(&mut self.parts, count);
        self.offsets.push(0);
        let mut end = 0;
        for (position, &node) in nodes[..count].iter().enumerate() {
            level.links.prefetch_rows(nodes, position);
            if let Some(&later) = nodes.get(position + 8) {
                memory::prefetch(&level.volumes, later as usize);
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
            let volume = level.volumes[node as usize];
            self.parts.push(Part {
                volume,
                attachment,
                bulk: volume,
                weight: 0.0,
                visitor: u32::MAX,
                alone: true,
            });
        }
    }

    /// `penalty` is the weight expected between two units of volume.
    fn merge(&mut self, places: &Places, is_weighted: bool, penalty: f64, mut rng: random::Rng) {
        let Self { offsets, ends, weights, parts, joined, order } = self;
        let total: f64 = parts.iter().map(|part| part.volume).sum();
        let bulk = |part: &Part| {
            let expected = penalty * part.volume * (total - part.volume);
            if part.attachment + TIE * part.volume >= expected {
                part.volume
            } else {
                f64::INFINITY
            }
        };
        parts.iter_mut().for_each(|part| part.bulk = bulk(part));
        for positions in [&mut *joined, &mut *order] {
            positions.clear();
            memory::reserve(positions, parts.len());
            positions.extend(0..parts.len() as u32);
        }
        order.shuffle(&mut rng);
        for &position in order.iter() {
            let node = parts[position as usize];
            if !node.alone || node.bulk.is_infinite() {
                continue;
            }
            let span = offsets[position as usize]..offsets[position as usize + 1];
            let around =
                ends[span.clone()].iter().map(|&other| joined[places.place(other) as usize]);
            let (cost, tie) = (penalty * node.volume, TIE * node.volume);
            let (mut best, mut best_gain) = (position, 0.0);
            // As in local moving, the best part is the one that is best after some link.
            each_weighted(
                around,
                is_weighted.then(|| &weights[span]),
                #[inline(always)]
                |candidate, weight| {
                    let part = &mut parts[candidate as usize];
                    let before =
                        select_unpredictable(part.visitor == position, part.weight.to_bits(), 0);
                    (part.visitor, part.weight) = (position, f64::from_bits(before) + weight);
                    let gain = part.weight - cost * part.bulk;
                    best = select_unpredictable(gain - tie > best_gain, candidate, best);
                    best_gain = if gain > best_gain { gain } else { best_gain };
                },
            );
            if best != position {
                let part = &mut parts[best as usize];
                part.volume += node.volume;
                part.attachment += node.attachment - 2.0 * part.weight;
                (part.bulk, part.alone) = (bulk(part), false);
                joined[position as usize] = best;
            }
        }
    }
}
