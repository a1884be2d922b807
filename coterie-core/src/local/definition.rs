//! Cluster definitions: the three questions that an engine asks, and the built-in answers.

use super::{Definition, LocalOptions};
use crate::{Error, Graph, Result};

/// A node that is being judged, and the cluster that it is judged against.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Candidate<'a> {
    /// The node.
    pub node: u32,
    /// The number of its neighbours.
    pub degree: usize,
    /// The weight of its edges.
    pub strength: f64,
    /// The number of its neighbours in the cluster.
    pub inner_degree: usize,
    /// The weight of its edges into the cluster.
    pub inner_strength: f64,
    /// The members, ascending. They include a node that is up for removal.
    pub members: &'a [u32],
    /// The sum of the members' degrees.
    pub cluster_degree: usize,
    /// The sum of the members' strengths.
    pub cluster_strength: f64,
    /// The part of that sum that stays in the cluster, in which each inner edge counts twice.
    pub cluster_inner_strength: f64,
    /// The coefficient of the options, or what relaxing has made of it.
    pub coefficient: f64,
}

/// The answer to one question, with the grounds that history and ranks record.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Verdict {
    /// Whether to make the move: to add the neighbour, or to remove the member.
    pub moves: bool,
    /// How well the node is tied to the cluster.
    pub quality: f64,
    /// The quality that it needs.
    pub threshold: f64,
}

/// A cluster definition. An error from any method ends the query with that error.
pub trait Judge {
    /// Whether a neighbour of the cluster should join it.
    fn should_add(&mut self, candidate: &Candidate) -> Result<Verdict>;

    /// Whether a member should leave.
    fn should_remove(&mut self, candidate: &Candidate) -> Result<Verdict>;

    /// The coefficient of the next level, or `None` to end the hierarchy. `suggested` would admit
    /// the node that failed most narrowly in the last iteration, if one of positive quality did.
    fn relax(&mut self, coefficient: f64, suggested: Option<f64>) -> Result<Option<f64>> {
        let _ = coefficient;
        Ok(suggested)
    }
}

/// Each built-in definition is a threshold on the weight of a node's edges into the cluster.
#[derive(Clone, Copy)]
pub(super) enum BuiltIn {
    Connectivity { modifier: f64 },
    Modularity { resolution: f64, graph_strength: f64 },
    Conductance { tolerance: f64 },
}

impl BuiltIn {
    pub(super) fn new(options: &LocalOptions, graph: Option<&Graph>) -> Result<Self> {
        let &LocalOptions { modifier, resolution, tolerance, total_weight, .. } = options;
        Ok(match options.definition {
            Definition::Connectivity => Self::Connectivity { modifier },
            Definition::Conductance => Self::Conductance { tolerance },
            Definition::Modularity => {
                let given = Some(total_weight).filter(|&weight| weight > 0.0);
                let total = given.or(graph.map(Graph::total_weight)).ok_or_else(|| {
                    let problem =
                        "the modularity definition needs it where the graph is a callback";
                    Error::argument("total_weight", problem)
                })?;
                Self::Modularity { resolution, graph_strength: 2.0 * total }
            }
        })
    }

    #[inline]
    fn threshold(self, candidate: &Candidate, is_member: bool) -> f64 {
        let &Candidate { strength, cluster_strength, .. } = candidate;
        if strength == 0.0 {
            return 0.0;
        }
        // A score is compared between the cluster with the node and the cluster without it.
        let own = if is_member { 1.0 } else { 0.0 };
        let rest = (cluster_strength - own * strength).max(0.0);
        match self {
            Self::Connectivity { modifier } => {
                let size = candidate.members.len() as f64;
                // The bound on size counts edges, so it takes the mean weight of the members'.
                let unit = cluster_strength / candidate.cluster_degree as f64;
                let by_size = (size / 2.0 - 1.0).max(0.0) * unit;
                modifier * by_size.min(strength / 2.0).min(cluster_strength / (2.0 * size))
            }
            Self::Modularity { resolution, graph_strength } => {
                resolution * strength * ((rest + strength / 2.0) / graph_strength)
            }
            Self::Conductance { .. } if rest == 0.0 => 0.0,
            Self::Conductance { tolerance } => {
                let inner = candidate.cluster_inner_strength - own * 2.0 * candidate.inner_strength;
                (1.0 - tolerance) * strength / 2.0 * (inner / rest).clamp(0.0, 1.0)
            }
        }
    }
}

impl Judge for BuiltIn {
    #[inline]
    fn should_add(&mut self, candidate: &Candidate) -> Result<Verdict> {
        let quality = candidate.coefficient * candidate.inner_strength;
        let threshold = self.threshold(candidate, false);
        // A move that leaves a score as it was does not improve it.
        let takes_ties = matches!(self, Self::Connectivity { .. });
        let moves = quality > threshold || (takes_ties && quality == threshold);
        Ok(Verdict { moves, quality, threshold })
    }

    #[inline]
    fn should_remove(&mut self, candidate: &Candidate) -> Result<Verdict> {
        let quality = candidate.coefficient * candidate.inner_strength;
        let threshold = self.threshold(candidate, true);
        Ok(Verdict { moves: quality < threshold || quality == 0.0, quality, threshold })
    }
}
