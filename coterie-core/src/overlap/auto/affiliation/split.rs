//! Dividing a community in two halves that may share members.

use super::model::{Community, Model, pairs};
use crate::graph::Csr;
use crate::memory;
use crate::overlap::LEAST_SIZE;
use crate::overlap::auto::math::LogProduct;
use crate::overlap::auto::spectral::spectral_order;

/// Of choosing each member's halves, given the others'.
const PASSES: usize = 4;

/// Two communities that may explain the edges of `whole` better. `links` is its subgraph, weighted
/// by the odds against each edge without it.
pub(super) fn halves(
    links: &Csr,
    model: &Model,
    whole: &Community,
    seed: u64,
) -> Option<[Community; 2]> {
    let count = whole.members.len();
    if count < 2 * LEAST_SIZE - 1 || links.indices.len() as f64 == 2.0 * pairs(count) {
        return None;
    }
    let (mut owed, density) = (links.clone(), whole.density());
    let missing_in_whole = (-density).ln_1p();
    owed.weights
        .iter_mut()
        .flatten()
        .for_each(|odds| *odds = 1.0 - (1.0 + density * *odds).recip());
    let order = spectral_order(&owed, seed);

    // Each member's halves, as bits. They start from the cut with the least density across it.
    let mut sides = memory::filled(count, 2u8);
    let (mut cut, mut best) = (0.0, (f64::INFINITY, 0));
    for (size, &place) in (1..count - 1).zip(&order) {
        owed.for_each(place as usize, |other, weight| {
            cut += weight * (2.0 * f64::from(sides[other as usize]) - 3.0)
        });
        sides[place as usize] = 1;
        let across = (cut + 1.0) / (size * (count - size)) as f64;
        if size > 1 && across < best.0 {
            best = (across, size);
        }
    }
    order[best.1..].iter().for_each(|&place| sides[place as usize] = 2);

    let mut densities = [density; 2];
    let mut counts = [0.0, best.1 as f64, (count - best.1) as f64, 0.0];
    let mut gain = 0.0;
    for pass in 0..=PASSES {
        let sizes = [counts[1] + counts[3], counts[2] + counts[3]];
        let joined = |[a, b]: [f64; 2]| [0.0, a, b, a + b - a * b];
        let (chances, mut sums) = (joined(densities), [0.0; 4]);
        for place in 0..count {
            links.for_each(place, |other, odds| {
                let both = usize::from(sides[place] & sides[other as usize]) % 4;
                sums[both] += (1.0 + odds) / (1.0 + chances[both] * odds);
            });
        }
        let edges = [0, 1].map(|half| 0.5 * densities[half] * (sums[half + 1] + sums[3]));
        densities = [0, 1].map(|half| (edges[half] + 1.0) / (pairs(sizes[half] as usize) + 2.0));
        if pass == PASSES {
            break;
        }
        let chances = joined(densities);
        let missing = chances.map(|chance| (-chance).ln_1p());
        let log_sizes = sizes.map(|size| (size + 0.5).ln());
        gain = 0.0;
        for (place, &node) in whole.members.iter().enumerate() {
            counts[usize::from(sides[place])] -= 1.0;
            let (mut ratios, mut unlinked) = (<[LogProduct; 4]>::default(), counts);
            links.for_each(place, |other, odds| {
                let theirs = usize::from(sides[other as usize]) % 4;
                unlinked[theirs] -= 1.0;
                ratios[0].multiply(1.0 + density * odds);
                (1..4).for_each(|own| ratios[own].multiply(1.0 + chances[own & theirs] * odds));
            });
            let mut scores = ratios.map(|ratio| ratio.rough_ln());
            let as_one = scores[0] + (count - 1 - links.row(place).len()) as f64 * missing_in_whole;
            let drawn = log_sizes.map(|size| size + f64::from(model.popularity[node as usize]));
            let priors = [0.0, drawn[0], drawn[1], drawn[0] + drawn[1]];
            (1..4).for_each(|own| {
                scores[own] +=
                    (1..4).map(|theirs| unlinked[theirs] * missing[own & theirs]).sum::<f64>()
            });
            let own = (1..4)
                .max_by(|&a, &b| (scores[a] + priors[a]).total_cmp(&(scores[b] + priors[b])))?;
            gain += scores[own] - as_one;
            sides[place] = own as u8;
            counts[own] += 1.0;
        }
    }
    let half = |half: usize| {
        let members = whole.members.iter().zip(&sides).filter(|(_, side)| *side >> half & 1 == 1);
        Community::new(memory::collect(members.map(|member| *member.0)), densities[half])
    };
    (gain > 0.0 && counts[1] > 0.0 && counts[2] > 0.0).then(|| [half(0), half(1)])
}
