//! The branches between a community and its leaves.

use crate::graph::{Csr, Places};
use crate::partition::Level;
use crate::partition::objective::NullModel;
use crate::partition::sizes::UNDIVIDED;
use crate::{Partition, Result, Run, memory};

/// A branch of up to this many leaves has them as its children.
const FEW_LEAVES: usize = 5;

/// Where a leaf belongs in the earlier tree.
#[derive(Clone, Default)]
pub(super) struct Path {
    /// The earlier branches above it, from the top down.
    pub(super) branches: Vec<u32>,
    /// Whether it has only taken them over from a neighbour.
    pub(super) is_new: bool,
}

/// The members of each branch that lies between a community and its leaves.
///
/// The nodes of `leaves` are the leaves, which have these `members`. In an update they have `paths`,
/// and a branch is divided as before. Otherwise Louvain divides its subgraph.
pub(super) fn nest(
    leaves: &Level,
    members: &Csr,
    paths: &[Path],
    max_size: usize,
    seed: u64,
    run: &Run,
) -> Result<Csr> {
    let (mut branches, mut places) = (Csr::with_capacity(0, 0), Places::new(leaves.node_count()));
    let all = memory::collect(0..leaves.node_count() as u32);
    let mut waiting = vec![(all, (!paths.is_empty()).then_some(0))];
    while let Some((branch, depth)) = waiting.pop() {
        let (parts, depth) = match depth.and_then(|depth| as_before(&branch, paths, depth)) {
            Some((parts, depth)) => (parts, Some(depth)),
            None if branch.len() <= FEW_LEAVES => continue,
            None => (divided(leaves, &branch, &mut places, seed, run)?, None),
        };
        let parts = parts.members();
        for part in (0..parts.row_count()).map(|part| parts.row(part)) {
            let is_undivided =
                depth.is_none() && part.len() as f64 > UNDIVIDED * branch.len() as f64;
            let part = part.iter().map(|&place| branch[place as usize]);
            let nodes = part.clone().flat_map(|leaf| members.row(leaf as usize));
            // Otherwise its leaves are children of `branch` itself.
            if !is_undivided && nodes.clone().nth(max_size).is_some() {
                let first = branches.indices.len();
                nodes.for_each(|&node| memory::push(&mut branches.indices, node));
                branches.indices[first..].sort_unstable();
                branches.end_row();
                memory::push(&mut waiting, (memory::collect(part), depth));
            }
        }
    }
    Ok(branches)
}

/// Louvain's partition of the leaves of `branch`, on the subgraph of their members.
fn divided(
    leaves: &Level,
    branch: &[u32],
    places: &mut Places,
    seed: u64,
    run: &Run,
) -> Result<Partition> {
    let mut level = leaves.induced(branch, places);
    for (volume, &leaf) in level.volumes.iter_mut().zip(branch) {
        *volume += (leaves.volumes[leaf as usize] - leaves.links.row_sum(leaf as usize)).max(0.0);
    }
    level.total_volume = level.volumes.iter().sum();
    let mut found = level.louvain_pass(NullModel::newman(1.0, level.total_volume), seed, run)?;
    Ok(found.levels.pop().expect("a pass gives at least one level"))
}

/// The leaves of `branch` by where their paths first part, from `depth` on, and the depth after
/// that. None if most are new, or if the branch had only leaves and has gained one.
fn as_before(branch: &[u32], paths: &[Path], mut depth: usize) -> Option<(Partition, usize)> {
    let paths = || branch.iter().map(|&leaf| &paths[leaf as usize]);
    let step = |depth: usize| paths().map(move |path| path.branches.get(depth).copied());
    while step(depth).next()?.is_some_and(|first| step(depth).all(|it| it == Some(first))) {
        depth += 1;
    }
    let new = paths().filter(|path| path.is_new).count();
    if 2 * new > branch.len() || new > 0 && step(depth).all(|it| it.is_none()) {
        return None;
    }
    // No branch has so high a position, which so serves a leaf without one.
    let labels = step(depth).zip(0..).map(|(above, place)| above.unwrap_or(u32::MAX - place));
    Some((Partition::from_labels(memory::collect(labels)), depth + 1))
}
