//! Class-mass normalisation (Zhu, Ghahramani and Lafferty, 2003).
//!
//! What a seed spreads grows with its degree. With few seeds, one hub so gives its label to much of
//! the other camp, however well the scores rank the nodes.

use super::PropagateOptions;
use super::seeds::{Seed, count_by_label};
use super::spread::Spread;
use crate::community::NO_LABEL;
use crate::message::switch;
use crate::{Message, Run, memory};

/// The labels' shares are fragile if the normalisation would move this share of the labelled nodes
/// from one label to another, and at least this many.
const FRAGILE_SHARE: f64 = 0.15;
const MIN_FRAGILE_NODES: usize = 5;

const ROWS_PER_TASK: usize = 4096;

/// What each label's scores are multiplied by, so that their sums over the nodes that are no seeds
/// are in proportion to the label's seeds plus one. With `balance` they are equal.
fn factors(found: &Spread, seeds: &[Seed], options: &PropagateOptions) -> Vec<f64> {
    let width = found.scores.len() / found.dominant.len();
    let (mut masses, mut next) = (memory::filled(width, 0.0), seeds.iter().peekable());
    for (node, row) in (0..).zip(found.scores.chunks(width)) {
        if next.next_if(|seed| seed.node == node).is_none() {
            masses.iter_mut().zip(row).for_each(|(mass, score)| *mass += score);
        }
    }
    let prior = |count: usize| if options.balance { 1.0 } else { count as f64 + 1.0 };
    let priors = memory::collect(count_by_label(seeds, width).into_iter().map(prior));
    let per_prior = masses.iter().sum::<f64>() / priors.iter().sum::<f64>();
    let factor = |(mass, prior): (&f64, f64)| (prior * per_prior / mass).min(f64::MAX);
    memory::collect(masses.iter().zip(priors).map(factor))
}

/// The label with the highest scaled score, and the first of equals.
fn likeliest(row: &[f64], factors: &[f64]) -> u32 {
    let scaled = (0..).zip(row.iter().zip(factors).map(|(score, factor)| score * factor));
    scaled.fold((0, 0.0), |best, it| if it.1 > best.1 * (1.0 + 1e-12) { it } else { best }).0
}

fn is_seed(seeds: &[Seed], node: usize) -> bool {
    seeds.binary_search_by_key(&(node as u32), |seed| seed.node).is_ok()
}

/// Scales the scores of every node but the seeds, and gives each its likeliest label.
pub(super) fn normalise(found: &mut Spread, seeds: &[Seed], options: &PropagateOptions, run: &Run) {
    let factors = factors(found, seeds, options);
    let rows = found.scores.chunks_mut(ROWS_PER_TASK * factors.len());
    let tasks = rows.zip(found.dominant.chunks_mut(ROWS_PER_TASK)).enumerate();
    run.for_each(tasks, |(task, (rows, labels))| {
        let rows = (task * ROWS_PER_TASK..).zip(rows.chunks_mut(factors.len()).zip(labels));
        for (node, (row, label)) in rows {
            if *label != NO_LABEL && !is_seed(seeds, node) {
                *label = likeliest(row, &factors);
                row.iter_mut().zip(&factors).for_each(|(score, factor)| *score *= factor);
            }
        }
    });
}

/// The warning for a result that [`normalise`] would change greatly.
pub(super) fn fragile_shares(
    found: &Spread,
    (seeds, labels): (&[Seed], &[String]),
    options: &PropagateOptions,
    run: &Run,
) -> Option<Message> {
    let (factors, width) = (factors(found, seeds, options), labels.len());
    let scaled = run.map(found.dominant.len(), ROWS_PER_TASK, |node| {
        likeliest(&found.scores[node * width..][..width], &factors)
    });
    let mut counts = memory::filled(width, [0usize; 2]);
    for (node, (&plain, &scaled)) in found.dominant.iter().zip(&scaled).enumerate() {
        if plain != NO_LABEL {
            let scaled = if plain != scaled && is_seed(seeds, node) { plain } else { scaled };
            counts[plain as usize][0] += 1;
            counts[scaled as usize][1] += 1;
        }
    }
    let loss = |[plain, scaled]: [usize; 2]| plain.saturating_sub(scaled);
    let labelled = counts.iter().map(|count| count[0]).sum::<usize>() as f64;
    let moved: usize = counts.iter().copied().map(loss).sum();
    let (label, count) = labels.iter().zip(counts).max_by_key(|it| loss(it.1))?;
    let [plain, scaled] = count.map(|count| 100.0 * count as f64 / labelled);
    (moved >= MIN_FRAGILE_NODES && moved as f64 > FRAGILE_SHARE * labelled).then(|| {
        message!(
            "fragile_shares",
            "the labels' shares depend on how well connected the seeds happen to be: {label:?} has \
             {plain:.0}% of the nodes, but {scaled:.0}% with ",
            switch("class_mass"),
            "; use that, or more seeds"
        )
    })
}
