//! The Omega index of Collins and Dent, without a visit to every pair of nodes.
//!
//! It needs the number of pairs that share `i` found and `j` true communities. Only the pairs with
//! `i` or `j` above 1 are listed; the other four counts follow from sums over community sizes.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::{common, pairs};
use crate::community::Memberships;
use crate::{Cover, Result, Run, memory};

choice! {
    /// When to compute the Omega index.
    pub enum Omega {
        /// Unless so many pairs of nodes share several communities that it would be slow.
        Auto = "auto",
        /// Whatever it costs.
        Always = "always",
        /// Leave it out.
        Never = "never",
    }
}

/// The pairs that [`Omega::Auto`] looks at: a fixed number, and more for each membership.
const FREE_STEPS: u64 = 20_000_000;
const STEPS_PER_MEMBERSHIP: u64 = 20;

/// Filing a node under two of its communities costs about as much as this many pairs.
const STEPS_PER_ENTRY: u64 = 4;

/// Pairs of nodes, by the number of communities that they share in each cover.
type Histogram = BTreeMap<[usize; 2], u128>;

/// The index, or NaN if it was left out. `shared_pairs` sums the pairs in every intersection of a
/// found and a true community.
pub(super) fn omega(
    covers: [&Cover; 2],
    [found, truth]: [&Memberships; 2],
    shared_pairs: u128,
    when: Omega,
    run: &Run,
) -> Result<f64> {
    let memberships = (found.0.indices.len() + truth.0.indices.len()) as u64;
    let budget = match when {
        Omega::Auto => FREE_STEPS + STEPS_PER_MEMBERSHIP * memberships,
        Omega::Always => u64::MAX,
        Omega::Never => return Ok(f64::NAN),
    };
    let (by_found, by_truth) = run.join(
        || sharing_several(found, truth, budget, run),
        || sharing_several(truth, found, budget, run),
    );
    let (Some(mut counts), Some(by_truth)) = (by_found?, by_truth?) else { return Ok(f64::NAN) };
    counts.extend(by_truth.into_iter().map(|([j, i], count)| ([i, j], count)));

    let inside = covers.map(|cover| cover.communities().map(|c| u128::from(pairs(c.len()))).sum());
    let all = u128::from(pairs(covers[0].node_count()));
    let mut complete = |cell, total: u128, weight: fn([usize; 2]) -> usize| {
        let known: u128 = counts.iter().map(|(&cell, count)| weight(cell) as u128 * count).sum();
        counts.insert(cell, total - known);
    };
    complete([1, 1], shared_pairs, |[i, j]| i * j);
    complete([1, 0], inside[0], |[i, _]| i);
    complete([0, 1], inside[1], |[_, j]| j);
    complete([0, 0], all, |_| 1);

    let (mut margins, mut agreeing) = (BTreeMap::<usize, [u128; 2]>::new(), 0);
    for ([i, j], count) in counts {
        margins.entry(i).or_default()[0] += count;
        margins.entry(j).or_default()[1] += count;
        agreeing += if i == j { count } else { 0 };
    }
    if agreeing == all {
        return Ok(1.0);
    }
    // In whole numbers, because nearly all pairs of a large graph agree by chance.
    let by_chance: u128 = margins.values().map(|[found, truth]| found * truth).sum();
    Ok(((agreeing * all) as i128 - by_chance as i128) as f64 / (all * all - by_chance) as f64)
}

/// The pairs that share two or more communities in `first`, or `None` if they take too many steps.
fn sharing_several(
    first: &Memberships,
    second: &Memberships,
    budget: u64,
    run: &Run,
) -> Result<Option<Histogram>> {
    // Nodes with the same communities in both covers act as one.
    let signature = |node| (first.of(node), second.of(node));
    let overlapping = (0..first.0.row_count() as u32).filter(|&node| first.of(node).len() > 1);
    let mut nodes = memory::collect(overlapping.map(|v| (FxBuildHasher.hash_one(signature(v)), v)));
    nodes.sort_unstable_by_key(|node| node.0);
    let same = nodes.chunk_by(|a, b| a.0 == b.0 && signature(a.1) == signature(b.1));
    let classes = memory::collect(same.map(|class| (signature(class[0].1), class.len())));

    // Classes are compared within each pair of communities, or all with all if that is quicker.
    let all_steps = pairs(classes.len());
    let entry_count: u64 = classes.iter().map(|class| pairs(class.0.0.len())).sum();
    let mut entries = Vec::new();
    let mut filed_steps = entry_count.saturating_mul(STEPS_PER_ENTRY);
    let same_key = |a: &(u64, u32), b: &(u64, u32)| a.0 == b.0;
    if filed_steps < all_steps.min(budget) {
        entries = memory::with_capacity(entry_count as usize);
        for (class, ((communities, _), _)) in (0u32..).zip(&classes) {
            for (place, &low) in communities.iter().enumerate() {
                entries
                    .extend(communities[place + 1..].iter().map(|&high| (key(low, high), class)));
            }
        }
        entries.sort_unstable_by_key(|entry| entry.0);
        filed_steps += entries.chunk_by(same_key).map(|group| pairs(group.len())).sum::<u64>();
    }
    if filed_steps.min(all_steps) >= budget {
        return Ok(None);
    }

    let mut counts = Histogram::new();
    for &((own, other), size) in classes.iter().filter(|class| class.1 > 1) {
        *counts.entry([own.len(), other.len()]).or_default() += u128::from(pairs(size));
    }
    // A pair that shares more than two communities counts only under its first two.
    let mut visit = |a: usize, b: usize, under: Option<u64>| {
        let ((a, a_size), (b, b_size)) = (classes[a], classes[b]);
        let mut shared = common(a.0, b.0);
        let (Some(low), Some(high)) = (shared.next(), shared.next()) else { return };
        if under.is_none_or(|under| under == key(low, high)) {
            let cell = [2 + shared.count(), common(a.1, b.1).count()];
            *counts.entry(cell).or_default() += a_size as u128 * b_size as u128;
        }
    };
    if filed_steps < all_steps {
        for group in entries.chunk_by(same_key) {
            for (place, &(under, a)) in group.iter().enumerate().skip(1) {
                run.check()?;
                group[..place].iter().for_each(|b| visit(a as usize, b.1 as usize, Some(under)));
            }
        }
    } else {
        for a in 0..classes.len() {
            run.check()?;
            (0..a).for_each(|b| visit(a, b, None));
        }
    }
    Ok(Some(counts))
}

fn key(low: u32, high: u32) -> u64 {
    u64::from(low) << 32 | u64::from(high)
}
