//! Methods that may put a node in several communities.

mod auto;
mod bigclam;
mod cohesive;
mod egosplit;
mod glod;
pub(crate) mod hierarchy;
mod links;
mod misfit;
mod percolation;
#[doc(hidden)]
pub mod representative;
mod scale;
mod slpa;

pub use auto::{AutoOptions, auto};
pub use bigclam::{BigclamOptions, bigclam};
pub use cohesive::{CohesiveOptions, cohesive};
pub use egosplit::{EgoPartitioner, EgosplitOptions, egosplit};
pub use glod::{GlodOptions, Seeds, glod};
pub use hierarchy::{HierarchyOptions, hierarchy};
pub use links::{LinksOptions, links};
pub use percolation::{PercolationOptions, percolation};
pub use representative::{
    Criterion, Mode, Partitioner, RepresentativeOptions, Variant, representative,
};
pub use scale::Scale;
pub use slpa::{SlpaOptions, slpa};

/// The most communities that the default method puts one node in.
const MOST_MEMBERSHIPS: usize = 12;

/// The fewest members that a search gives a community: a pair is only an edge.
const LEAST_SIZE: usize = 3;

/// The strength of a membership that is there only because every node must have one.
const LEAST_STRENGTH: f64 = 1e-3;

/// The strength of a membership with these log-odds.
fn logistic(log_odds: f64) -> f64 {
    (1.0 + (-log_odds).exp()).recip().max(LEAST_STRENGTH)
}
