//! What a local query can be asked to do.

use crate::error::require_positive;
use crate::{Error, Result};

choice! {
    /// How a cluster is grown.
    pub enum Engine {
        /// One expansion and one reduction in each iteration.
        Local = "local",
        /// Several of each.
        MultiStep = "multi-step",
        /// The local engine under an ever looser definition, until the cluster is large enough.
        Hierarchical = "hierarchical",
    }
}

choice! {
    /// What makes a node belong.
    pub enum Definition {
        /// Enough of its edges lead into the cluster.
        Connectivity = "connectivity",
        /// It raises the cluster's term of Newman's modularity.
        Modularity = "modularity",
        /// It lowers the share of the cluster's edge weight that leaves it.
        Conductance = "conductance",
    }
}

choice! {
    /// How much a result keeps beside its members, levels and figures.
    pub enum Detail {
        /// The ranks.
        Ranks = "ranks",
        /// The ranks and every judgement.
        History = "history",
        /// Nothing more, which saves memory over many queries.
        Members = "members",
    }
}

/// Options of a local query.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LocalOptions {
    /// How the cluster is grown.
    pub engine: Engine,
    /// What makes a node belong.
    pub definition: Definition,
    /// Multiplies each node's quality, so higher gives larger clusters. Relaxing raises it.
    pub coefficient: f64,
    /// Multiplies the threshold of the connectivity definition.
    pub modifier: f64,
    /// Multiplies the threshold of the modularity definition.
    pub resolution: f64,
    /// The share of its threshold that the conductance definition forgives; below 1.
    pub tolerance: f64,
    /// The weight of all edges, for the modularity definition. 0 takes it from the graph.
    pub total_weight: f64,
    /// The size at which to stop. It is tested after an iteration, so a cluster can be larger.
    pub max_size: usize,
    /// The size at which the hierarchical engine stops relaxing.
    pub min_size: usize,
    /// Expansions in each iteration of the multi-step engine.
    pub expansions: usize,
    /// Reductions in each iteration of the multi-step engine.
    pub reductions: usize,
    /// Whether a source that fails is removed like any other member.
    pub release_sources: bool,
    /// How much the result keeps.
    pub detail: Detail,
}

impl Default for LocalOptions {
    fn default() -> Self {
        Self {
            engine: Engine::default(),
            definition: Definition::default(),
            coefficient: 1.0,
            modifier: 0.85,
            resolution: 1.0,
            tolerance: 0.0,
            total_weight: 0.0,
            max_size: 100,
            min_size: 15,
            expansions: 2,
            reductions: 2,
            release_sources: false,
            detail: Detail::default(),
        }
    }
}

impl LocalOptions {
    /// Fails, naming the field, if one is out of range.
    pub fn validate(&self) -> Result<()> {
        require_positive("coefficient", self.coefficient)?;
        require_positive("modifier", self.modifier)?;
        require_positive("resolution", self.resolution)?;
        if !(0.0..1.0).contains(&self.tolerance) {
            let problem = format!("must be at least 0 and below 1, not {}", self.tolerance);
            return Err(Error::argument("tolerance", problem));
        }
        if self.total_weight != 0.0 {
            require_positive("total_weight", self.total_weight)?;
        }
        let counts = [
            ("max_size", self.max_size),
            ("min_size", self.min_size),
            ("expansions", self.expansions),
            ("reductions", self.reductions),
        ];
        let zero = counts.into_iter().find(|&(_, count)| count == 0);
        zero.map_or(Ok(()), |(name, _)| Err(Error::argument(name, "must be at least 1, not 0")))
    }
}
