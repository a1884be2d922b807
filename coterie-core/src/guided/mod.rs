//! Guided label propagation: from the labels of a few nodes to every node's affinity to each.

mod alpha;
mod arcs;
mod bands;
mod mass;
mod propagate;
mod scores;
mod seeds;
mod spread;
mod summary;
mod validate;

pub use alpha::{AlphaChoice, choose_alpha};
pub use propagate::{propagate, propagate_many};
pub use seeds::Seeds;
pub use summary::{Summary, summarize};
pub use validate::{ValidateOptions, validate};

use crate::error::require_within;
use crate::{Error, Result};

choice! {
    /// Whom a node of a directed graph takes after.
    pub enum Direction {
        /// The nodes that it points to.
        Out = "out",
        /// The nodes that point to it.
        In = "in",
    }
}

/// Options of [`propagate`], and of each propagation that [`validate`] runs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PropagateOptions {
    /// The share of a node's score that comes from its neighbours, between 0 and 1. Default 0.85.
    pub alpha: f64,
    /// The most iterations. Default 100.
    pub iterations: usize,
    /// Stop once no score changes by as much as this; 0 never stops early. Default 1e-6.
    pub tolerance: f64,
    /// Of no effect on an undirected or projected graph.
    pub direction: Direction,
    /// Return the scores as they are, instead of scaling each row to sum to 1.
    pub raw_scores: bool,
    /// Give every label the same total weight, however many seeds it has.
    pub balance: bool,
    /// Leave out the seeds that are not in the graph, instead of failing.
    pub skip_unknown: bool,
    /// First project the graph onto the seeds' side.
    pub bipartite: bool,
    /// The most edges that the projection may have. Default 50,000,000.
    pub max_edges: usize,
    /// A node whose likeliest label has a smaller share of its scores gets none. Default 0.
    /// [`validate`] takes no notice of it.
    pub min_confidence: f64,
    /// Give the result's files a column `is_seed`.
    pub seed_column: bool,
    /// Scale each label's scores so that their sum follows its number of seeds, and not how well
    /// connected those are. With `balance`, the sums are equal.
    pub class_mass: bool,
}

impl Default for PropagateOptions {
    fn default() -> Self {
        Self {
            alpha: 0.85,
            iterations: 100,
            tolerance: 1e-6,
            direction: Direction::Out,
            raw_scores: false,
            balance: false,
            skip_unknown: false,
            bipartite: false,
            max_edges: 50_000_000,
            min_confidence: 0.0,
            seed_column: false,
            class_mass: false,
        }
    }
}

impl PropagateOptions {
    fn check(&self) -> Result<()> {
        require_share("alpha", self.alpha)?;
        require_within("min_confidence", self.min_confidence, 0.0..=1.0)?;
        require_within("iterations", self.iterations, 1..=1_000_000)?;
        require_within("tolerance", self.tolerance, 0.0..=1.0)
    }
}

fn require_share(name: &'static str, value: f64) -> Result<()> {
    if value > 0.0 && value < 1.0 {
        return Ok(());
    }
    Err(Error::argument(name, format!("must be above 0 and below 1, not {value}")))
}

/// A count with its noun, as in "1 node" and "2 nodes".
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
