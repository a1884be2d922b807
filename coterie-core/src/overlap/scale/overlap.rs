//! From a partition to a cover: nodes also join the communities that they have much weight in.

use crate::graph::{Csr, Tally};
use crate::overlap::{LEAST_SIZE, logistic};
use crate::partition::Level;
use crate::run::PerThread;
use crate::{Partition, Result, Run, memory};

/// A member has this share of its weight to the strongest other community, and this share of all.
const RIVAL_SHARE: f64 = 0.5;
const LEAST_SHARE: f64 = 1.0 / 3.0;

/// The logistic function of this many standard scores is within 0.01 of the normal distribution's.
const LOGISTIC_SCALE: f64 = 1.702;

const NODES_PER_PART: usize = 1024;
const SAMPLED_NODES: usize = 10_000;

/// A row of communities for each node: its own, and each other of three or more nodes to which it
/// has at least two edges and more weight than a bar. The bar is the highest of what chance would
/// give, a share of its weight to the strongest rival, and a share of all its weight.
///
/// A strength is the chance of clearing the bar were the node's edges drawn again with replacement.
pub(in crate::overlap) fn overlapping(
    level: &Level,
    partition: &Partition,
    run: &Run,
) -> Result<Csr> {
    overlapping_where(level, partition, None, run)
}

/// [`overlapping`] with an empty row for each node that is not `wanted`, if only some are.
pub(in crate::overlap) fn overlapping_where(
    level: &Level,
    partition: &Partition,
    wanted: Option<&[bool]>,
    run: &Run,
) -> Result<Csr> {
    let (labels, sizes) = (partition.labels(), partition.sizes());
    let volumes = level.community_volumes(labels, sizes.len());
    // Where communities hold little of the weight, as in a complete graph, so does a firm member's.
    let cut_share = match wanted {
        None => {
            level.community_cuts(labels, sizes.len(), run).iter().sum::<f64>() / level.total_volume
        }
        Some(_) => sampled_cut_share(level, labels),
    };
    let own_share = LEAST_SHARE.min(0.5 * (1.0 - cut_share));
    let row = |node: usize, (tally, ties): &mut (Tally, Vec<Tie>), rows: &mut Csr| {
        if wanted.is_some_and(|wanted| !wanted[node]) {
            return rows.end_row();
        }
        level.links.prefetch_values(node + 2, labels);
        let (own, strength) = (labels[node], level.links.row_sum(node));
        let most = level.links.span(node).len() + 1;
        ties.clear();
        memory::reserve(ties, most);
        ties.resize(most, Tie::default());
        tally.add_all(most, |adder| {
            adder.add(own, 0.0);
            level.links.for_each(node, |other, weight| {
                let share = weight / strength;
                let tie = &mut ties[adder.add(labels[other as usize], share)];
                (tie.edges, tie.squares) = (tie.edges + 1, tie.squares + share * share);
            });
        });
        let shares = tally.sums();
        let strongest_but = |but: usize| {
            (0..shares.len())
                .filter(|&place| place != but)
                .max_by(|&a, &b| shares[a].total_cmp(&shares[b]))
        };
        let first = strongest_but(usize::MAX).unwrap_or(0);
        let second = strongest_but(first);
        for (place, (community, share)) in tally.iter().enumerate() {
            if place > 0 && (ties[place].edges < 2 || share - LEAST_SHARE <= -1e-9) {
                continue;
            }
            let (rival_weight, rival_squares) = (if place == first { second } else { Some(first) })
                .map_or((0.0, 0.0), |rival| (shares[rival], ties[rival].squares));
            let by_chance =
                volumes[community as usize] / (level.total_volume - level.volumes[node]);
            let least = if place == 0 { own_share } else { LEAST_SHARE.max(by_chance) };
            let margin = share - (RIVAL_SHARE * rival_weight).max(least);
            if place == 0 || (margin > -1e-9 && sizes[community as usize] >= LEAST_SIZE) {
                let deviation = (ties[place].squares + RIVAL_SHARE.powi(2) * rival_squares).sqrt();
                let chance =
                    if most == 1 { 1.0 } else { logistic(LOGISTIC_SCALE * margin / deviation) };
                rows.push(community, chance);
            }
        }
        rows.end_row();
    };
    let scratch = PerThread::new(run);
    let size = (labels.len(), labels.len() + labels.len() / 4);
    Csr::from_parts(size, NODES_PER_PART, run, |nodes, rows| {
        scratch.with(Default::default, |scratch| nodes.for_each(|node| row(node, scratch, rows)));
    })
}

/// The share of the weight that lies between communities, at evenly spaced nodes.
fn sampled_cut_share(level: &Level, labels: &[u32]) -> f64 {
    let (mut cut, mut volume) = (0.0, f64::MIN_POSITIVE);
    for node in (0..labels.len()).step_by(labels.len().div_ceil(SAMPLED_NODES).max(1)) {
        let leaving =
            level.links.entries(node).filter(|edge| labels[edge.0 as usize] != labels[node]);
        (cut, volume) =
            (cut + leaving.map(|edge| edge.1).sum::<f64>(), volume + level.volumes[node]);
    }
    cut / volume
}

/// A node's edges to one community.
#[derive(Clone, Default)]
struct Tie {
    edges: u32,
    /// The sum of the squares of their shares of its weight.
    squares: f64,
}
