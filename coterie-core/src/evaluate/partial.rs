//! Covers made fit to be scored against a truth that labels only some of the nodes.

use crate::{Cover, Result, memory, sort};

/// Smaller groups match by chance too easily to be scored.
const SMALLEST_SCORED: usize = 3;

/// `found` and `truth` over the nodes that the truth labels.
pub(super) fn on_labelled_nodes(found: &Cover, truth: &Cover) -> Result<[Cover; 2]> {
    let mut labelled = 0;
    let numbers = memory::collect(truth.membership_counts().into_iter().map(|count| {
        labelled += u32::from(count > 0);
        (count > 0).then(|| labelled - 1)
    }));
    let renumbered = |members: &[u32]| -> Vec<u32> {
        memory::collect(members.iter().filter_map(|&node| numbers[node as usize]))
    };
    Ok([
        substantial(labelled as usize, found.communities().map(renumbered))?,
        Cover::new(labelled as usize, truth.communities().map(renumbered))?,
    ])
}

/// The distinct `communities` that are large enough to be scored.
pub(super) fn substantial<T: AsRef<[u32]> + Ord>(
    node_count: usize,
    communities: impl Iterator<Item = T>,
) -> Result<Cover> {
    let mut kept = memory::collect(communities.filter(|all| all.as_ref().len() >= SMALLEST_SCORED));
    sort::all(&mut kept);
    kept.dedup();
    Cover::new(node_count, kept)
}
