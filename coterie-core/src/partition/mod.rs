//! Methods that put each node in one community.
//!
//! All four share one local-moving loop (`moving`) and differ in its `objective`. Those with levels
//! also share the loop over levels (`multilevel`), and the search for a number of communities
//! (`count`). `resume` updates an earlier result on the same loop, and `sizes` brings any cover
//! within limits. `kinds` gives the same loops the totals of other kinds of graph.

mod agglomerate;
mod aggregate;
mod attributed;
mod components;
pub(crate) mod count;
mod kinds;
mod level;
mod lpa;
mod mapeq;
pub(crate) mod methods;
mod modularity;
pub(crate) mod moving;
mod multilevel;
pub(crate) mod objective;
mod potts;
mod refine;
pub(crate) mod resume;
pub(crate) mod schedule;
pub(crate) mod sizes;
#[cfg(test)]
mod tests;
mod tree;

pub(crate) use kinds::Terms;
pub(crate) use level::Level;
pub use lpa::{LpaOptions, lpa};
pub use mapeq::{MapeqOptions, mapeq};
pub use modularity::{LeidenOptions, LouvainOptions, leiden, louvain};
pub(crate) use modularity::{check_resolution, modularity, modularity_of};
pub use potts::Objective;
pub use tree::{TreeOptions, tree};

use crate::{Detection, Partition};

/// The result of a partitioner, from its levels: at least one, the finest first.
pub(crate) fn detection(levels: Vec<Partition>) -> Detection {
    let mut detection = Detection::from_partition(&levels[levels.len() - 1]);
    detection.levels = levels;
    detection
}
