//! Partitions at many scales, which are the candidates for levels.

use crate::graph::Tally;
use crate::overlap::auto::strongest;
use crate::overlap::scale::Scales;
use crate::{Cover, Partition, Result, Run, memory};

/// Above this many edges, there are fewer and rougher candidates.
const MANY_EDGES: usize = 200_000;

/// A partition in which one community has this share of the volume divides nothing.
const GIANT_SHARE: f64 = 0.8;

/// A community with less than this share of the typical volume is not of the level's scale.
const SATELLITE_SHARE: f64 = 0.05;

/// Two levels differ if the mean of the log-ratios of their counts and of their volumes exceeds this.
const LEAST_GAP: f64 = 0.1;

/// A candidate for a level.
pub(super) struct Candidate {
    pub(super) partition: Partition,
    /// The mean logarithm of the volume of the community at the end of an edge.
    pub(super) log_volume: f64,
    pub(super) support: Support,
}

/// What speaks for a candidate, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Support {
    None,
    /// By itself, it describes the graph better than chance.
    Alone,
    /// It adds to what the other levels say.
    InChain,
    /// It stands for the default method's cover, which is always a level.
    Default,
}

/// The candidates, from the most communities to the fewest. `own` is the default method's cover.
pub(super) fn find(scales: &Scales, own: &Cover, run: &Run) -> Result<Vec<Candidate>> {
    run.stage("finding partitions at many scales", 0)?;
    let candidate = |partition: Partition| {
        let log_volume = scales.profile(&partition, run).log_volume;
        Candidate { partition, log_volume, support: Support::None }
    };
    let memberships = own.memberships();
    let label = |node| strongest(&memberships.0, node).map_or(0, |best| best.0);
    let own = candidate(Partition::from_labels(memory::collect(scales.graph.nodes().map(label))));
    let mut all =
        vec![Candidate { support: Support::Default, ..own }, candidate(scales.fine(run)?)];

    let (is_large, finest) = (scales.graph.edge_count() > MANY_EDGES, all[1].log_volume);
    // Up to resolution 2 there are few communities, which each small step changes much.
    let near_one: &[i32] = if is_large { &[-4, 0] } else { &[-12, -8, -4, -3, -2, -1, 0, 1, 2] };
    for half_octaves in
        near_one.iter().copied().chain((4..64).step_by(if is_large { 6 } else { 4 }))
    {
        let resolution = (f64::from(half_octaves) / 2.0).exp2();
        let mut found = candidate(match is_large {
            true => scales.plain.cores(resolution, scales.seed, run)?,
            false => scales.coarse(resolution, run)?,
        });
        let is_last = resolution >= 2.0 && found.log_volume < finest + std::f64::consts::LN_2;
        if resolution < 2.0 {
            found.partition = without_satellites(scales, &found, run)?;
        }
        all.push(found);
        if is_last {
            break;
        }
    }
    let giant = GIANT_SHARE * scales.plain.total_volume;
    all.retain(|Candidate { partition, support, .. }| {
        let volumes =
            scales.plain.community_volumes(partition.labels(), partition.community_count());
        *support == Support::Default || volumes.iter().all(|&volume| volume < giant)
    });
    all.sort_by_key(|candidate| std::cmp::Reverse(candidate.partition.community_count()));
    Ok(all)
}

/// Gives each community that is far smaller than is typical of `candidate` to the larger one that it is
/// tied to most. Those without any tie are pooled, if they would outnumber all the others.
fn without_satellites(scales: &Scales, candidate: &Candidate, run: &Run) -> Result<Partition> {
    let top = scales.plain.aggregate(&candidate.partition, run)?;
    let edge = top.total_volume / (2 * scales.graph.edge_count()) as f64;
    let least = SATELLITE_SHARE * candidate.log_volume.exp() * edge;
    let (mut tally, pool) = (Tally::default(), top.node_count() as u32);
    let is_stray = |&group: &usize| top.volumes[group] < least && top.links.span(group).is_empty();
    let pools = 2 * (0..top.node_count()).filter(is_stray).count() > top.node_count();
    let host = |group: usize| {
        if top.volumes[group] >= least {
            return group as u32;
        }
        tally.add_all(top.links.span(group).len(), |adder| {
            top.links.for_each(group, |other, weight| _ = adder.add(other, weight))
        });
        let larger = tally.iter().filter(|&(other, _)| top.volumes[other as usize] >= least);
        let alone = if tally.keys().is_empty() && pools { pool } else { group as u32 };
        larger
            .reduce(|a, b| if b.1 > a.1 * (1.0 + 1e-9) { b } else { a })
            .map_or(alone, |best| best.0)
    };
    let hosts = memory::collect((0..top.node_count()).map(host));
    Ok(candidate.partition.merged(&Partition::from_labels_below(pool as usize + 1, hosts), run))
}

/// Drops candidates until all differ in scale and at most `most` are left. Of the two that are closest,
/// the one with less support goes, or else the one that is nearer to its other neighbour.
pub(super) fn thin(all: &mut Vec<Candidate>, most: usize) {
    loop {
        let gap = |upper: usize| match (all.get(upper.wrapping_sub(1)), all.get(upper)) {
            (Some(lower), Some(upper)) => {
                let counts =
                    [lower, upper].map(|candidate| candidate.partition.community_count() as f64);
                if counts[0] == counts[1] {
                    0.0
                } else {
                    (upper.log_volume - lower.log_volume).midpoint((counts[0] / counts[1]).ln())
                }
            }
            _ => f64::INFINITY,
        };
        let Some(upper) = (1..all.len()).min_by(|&a, &b| gap(a).total_cmp(&gap(b))) else {
            return;
        };
        if all.len() <= most && gap(upper) > LEAST_GAP {
            return;
        }
        let keeps_lower =
            (all[upper - 1].support, gap(upper - 1)) > (all[upper].support, gap(upper + 1));
        all.remove(if keeps_lower { upper } else { upper - 1 });
    }
}
