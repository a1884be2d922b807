//! How well communities are set apart, in a way that compares small ones with large ones.
//!
//! In most graphs conductance falls as communities grow, whether or not they mean anything. So a
//! community costs `ln(conductance) + SIZE_EXPONENT ln(volume)`, and a partition the mean of that
//! over the ends of all edges.

use crate::graph::Tally;
use crate::partition::Level;
use crate::{Partition, Result, Run, memory};

/// A community eight times as large must have half the conductance to cost no more.
const SIZE_EXPONENT: f64 = 1.0 / 3.0;

/// No merge makes a community with more of the volume than this: the last merges would leave one
/// giant and its satellites.
const LARGEST_SHARE: f64 = 0.6;

/// Below this conductance, a community's ties count a standard error less. Otherwise a few stray
/// edges would join two camps.
const WELL_SEPARATED: f64 = 0.05;

/// The scale of a partition and what it costs, as means weighted by volume.
pub(in crate::overlap) struct Profile {
    pub(in crate::overlap) cost: f64,
    pub(in crate::overlap) log_volume: f64,
}

impl Profile {
    pub(super) fn of(level: &Level, partition: &Partition, edges: usize, run: &Run) -> Self {
        let (costs, mut profile) = (Costs::new(level, edges), Self { cost: 0.0, log_volume: 0.0 });
        for (volume, cut) in level.community_weights(partition, run).filter(|sums| sums.0 > 0.0) {
            profile.cost += costs.of([volume, cut]);
            profile.log_volume += volume / costs.total * (volume / costs.edge).ln();
        }
        profile
    }
}

struct Costs {
    total: f64,
    /// The mean weight. One such edge is added to each cut, so that a component's cost is finite.
    edge: f64,
}

impl Costs {
    fn new(level: &Level, edges: usize) -> Self {
        Self { total: level.total_volume, edge: level.total_volume / (2 * edges.max(1)) as f64 }
    }

    /// A community's term in the mean.
    fn of(&self, [volume, cut]: [f64; 2]) -> f64 {
        let share = volume / self.total;
        if share <= 1e-15 {
            return 0.0;
        }
        let by_chance = volume * (1.0 - share).max(0.0);
        let conductance = (cut.max(0.0) + self.edge) / (by_chance + self.edge);
        share * (conductance.ln() + SIZE_EXPONENT * (volume / self.edge).ln())
    }
}

/// Merges communities of `partition` for as long as that lowers the cost, the smallest first.
pub(super) fn merged(
    level: &Level,
    mut partition: Partition,
    edges: usize,
    run: &Run,
) -> Result<Partition> {
    let (costs, mut tally) = (Costs::new(level, edges), Tally::default());
    let mut top = level.aggregate(&partition, run)?;
    loop {
        let count = top.node_count();
        let mut sums =
            memory::collect((0..count).map(|group| [top.volumes[group], top.links.row_sum(group)]));
        let (mut labels, mut has_grown) =
            (memory::collect(0..count as u32), memory::filled(count, false));
        let mut order = memory::collect(0..count);
        // In single precision, so that rounding does not order equal volumes.
        order.sort_unstable_by_key(|&group| {
            (((top.volumes[group] / costs.total) as f32).to_bits(), group)
        });
        for group in order {
            if has_grown[group] {
                continue;
            }
            tally.add_all(top.links.span(group).len(), |adder| {
                top.links
                    .for_each(group, |other, weight| _ = adder.add(labels[other as usize], weight));
            });
            let (own, mut best, mut to_beat) = (sums[group], None, 1e-12);
            for (partner, weight) in tally.iter() {
                let theirs = sums[partner as usize];
                let both = [own[0] + theirs[0], own[1] + theirs[1] - 2.0 * weight];
                let is_apart = own[1] < WELL_SEPARATED * own[0];
                let doubtful =
                    if is_apart { 2.0 * (weight * costs.edge).sqrt().min(weight) } else { 0.0 };
                let saving =
                    costs.of(own) + costs.of(theirs) - costs.of([both[0], both[1] + doubtful]);
                if saving > to_beat && both[0] < LARGEST_SHARE * costs.total {
                    (best, to_beat) = (Some((partner, both)), saving + 1e-12);
                }
            }
            if let Some((partner, both)) = best {
                labels[group] = partner;
                (sums[partner as usize], has_grown[partner as usize]) = (both, true);
            }
        }
        let merges = Partition::from_labels_below(count, labels);
        if merges.community_count() == count {
            return Ok(partition);
        }
        partition = partition.merged(&merges, run);
        top = top.aggregate(&merges, run)?;
    }
}
