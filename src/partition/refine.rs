//! Leiden's refinement: splits each community into connected, well-attached parts.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rand::seq::SliceRandom;
use rayon::prelude::*;

use super::Level;
use super::moving::TIE;
use crate::graph::{Places, Tally};
use crate::run::PerThread;
use crate::{Partition, Result, Run, memory, random};

/// A part of one community, filed under the position of the node that it began with.
#[derive(Clone, Copy)]
struct Part {
    volume: f64,
    /// Weight to the rest of the community.
    attachment: f64,
    /// Where the node at this position is now.
    joined: u32,
    alone: bool,
}

/// One community's subgraph, over positions in its member list.
#[derive(Default)]
struct Scratch {
    offsets: Vec<usize>,
    links: Vec<(u32, f64)>,
    parts: Vec<Part>,
    order: Vec<u32>,
    tally: Tally,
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
                    places.of(nodes, |places| scratch.load(level, upcoming, nodes.len(), places));
                    scratch.merge(
                        resolution / level.total_volume,
                        random::stream(seed, community as u64),
                    );
                    for (&node, part) in nodes.iter().zip(&scratch.parts) {
                        labels[node as usize].store(nodes[part.joined as usize], Relaxed);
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
            let needed = end + level.links.span(node as usize).len();
            if self.links.len() < needed {
                let missing = needed - self.links.len();
                memory::reserve(&mut self.links, missing);
                self.links.resize(needed, (0, 0.0));
            }
            let mut attachment = 0.0;
            level.links.for_each(node as usize, |other, weight| {
                let (is_inside, place) = places.find(other);
                self.links[end] = (place, weight);
                end += usize::from(is_inside);
                attachment += weight * f64::from(u8::from(is_inside));
            });
            self.offsets.push(end);
            let volume = level.volumes[node as usize];
            self.parts.push(Part { volume, attachment, joined: position as u32, alone: true });
        }
    }

    /// `penalty` is the weight expected between two units of volume.
    fn merge(&mut self, penalty: f64, mut rng: random::Rng) {
        let Self { offsets, links, parts, order, tally } = self;
        let total: f64 = parts.iter().map(|part| part.volume).sum();
        let well_attached = |part: &Part| {
            part.attachment + TIE * part.volume >= penalty * part.volume * (total - part.volume)
        };
        order.clear();
        memory::reserve(order, parts.len());
        order.extend(0..parts.len() as u32);
        order.shuffle(&mut rng);
        for position in order.iter().map(|&position| position as usize) {
            let node = parts[position];
            if !node.alone || !well_attached(&node) {
                continue;
            }
            let row = &links[offsets[position]..offsets[position + 1]];
            tally.add_all(row.len(), |adder| {
                row.iter().for_each(|&(other, weight)| {
                    _ = adder.add(parts[other as usize].joined, weight)
                });
            });
            let (mut best, mut to_beat) = (None, TIE * node.volume);
            for (candidate, weight) in tally.iter() {
                let part = &parts[candidate as usize];
                let gain = weight - penalty * node.volume * part.volume;
                if gain > to_beat && well_attached(part) {
                    (best, to_beat) = (Some((candidate, weight)), gain + TIE * node.volume);
                }
            }
            if let Some((chosen, weight)) = best {
                let part = &mut parts[chosen as usize];
                part.volume += node.volume;
                part.attachment += node.attachment - 2.0 * weight;
                part.alone = false;
                parts[position].joined = chosen;
            }
        }
    }
}
