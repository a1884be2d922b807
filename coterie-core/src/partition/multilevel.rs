//! The loop over levels: move nodes, aggregate communities, and go on until nothing merges.

use super::Level;
use super::moving::Start;
use super::objective::NullModel;
use super::refine::refine;
use crate::{Partition, Result, Run, random};

/// One pass from the input graph up to its coarsest level.
pub(super) struct Pass<const N: usize = 1> {
    /// Nested partitions of the input graph, the finest first; at least one.
    pub(super) levels: Vec<Partition>,
    /// How much the objective improved.
    pub(super) gain: f64,
    /// The graph whose nodes are the final communities, unless that is the input graph.
    pub(super) top: Option<Level<'static, N>>,
}

/// Moves the nodes of a level, given its start, the partitions of the input that led to it, and a
/// seed. Also returns the gain.
pub(super) type MoveNodes<'a, const N: usize> =
    &'a dyn Fn(&Level<N>, Start, &[Partition], u64) -> Result<(Partition, f64)>;

/// Runs one pass.
///
/// With a null model for `refinement` this is a pass of Leiden: what is aggregated are connected parts
/// of the communities, so that a part can still leave, and every final community is connected.
pub(super) fn pass<const N: usize>(
    input: &Level<N>,
    mut start: Option<Partition>,
    refinement: Option<NullModel<N>>,
    seed: u64,
    run: &Run,
    move_nodes: MoveNodes<N>,
) -> Result<Pass<N>> {
    let mut pass = Pass { levels: Vec::new(), gain: 0.0, top: None };
    loop {
        let level = pass.top.as_ref().unwrap_or(input);
        let seed = random::hash(seed, pass.levels.len() as u64);
        let (communities, gain) = move_nodes(
            level,
            start.as_ref().map_or(Start::Singletons, Start::From),
            &pass.levels,
            seed,
        )?;
        pass.gain += gain;
        let settled = communities.community_count() == level.node_count();

        let groups = match refinement {
            Some(null_model) if !settled => {
                let mut parts = refine(level, &communities, null_model, seed, run)?;
                if parts.community_count() == level.node_count() {
                    // No merge was good enough, and the next level would be this one again.
                    parts = level.components_within(&communities, run);
                }
                start = Some(containing(&parts, &communities));
                parts
            }
            _ => communities,
        };
        if groups.community_count() == level.node_count() {
            if pass.levels.is_empty() {
                pass.levels.push(groups);
            }
            return Ok(pass);
        }
        let top = level.aggregate(&groups, run)?;
        pass.levels.push(match pass.levels.last() {
            Some(finer) => finer.merged(&groups, run),
            None => groups,
        });
        pass.top = Some(top);
    }
}

/// For each part, the community that holds it.
fn containing(parts: &Partition, communities: &Partition) -> Partition {
    let mut labels = crate::memory::filled(parts.community_count(), 0);
    for (&part, &community) in parts.labels().iter().zip(communities.labels()) {
        labels[part as usize] = community;
    }
    Partition::from_labels_below(communities.community_count(), labels)
}
