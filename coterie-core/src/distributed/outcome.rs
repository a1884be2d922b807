//! What a job found.

use crate::Detection;
use crate::graph::Names;

#[derive(Debug, PartialEq)]
pub(super) struct Outcome {
    pub(super) detection: Detection,
    /// The ids of the nodes that the partitions numbered.
    pub(super) names: Names,
    /// Without self-loops.
    pub(super) edge_count: usize,
    /// What was done to the rows that their owner may not expect.
    pub(super) notes: Vec<crate::Message>,
    /// One for each level.
    pub(super) work: Vec<LevelWork>,
}

/// The size of one level, and how it was shared.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(not(feature = "mpi"), expect(unreachable_pub))]
pub struct LevelWork {
    /// Nodes of the level's graph.
    pub nodes: usize,
    /// Its edges, without self-loops.
    pub edges: usize,
    /// Partitions that had not retired.
    pub partitions: usize,
    /// Ends of edges in the largest share.
    pub most_arcs: usize,
    /// Rounds of moving.
    pub rounds: u32,
    /// Moves made in them.
    pub moves: usize,
}
