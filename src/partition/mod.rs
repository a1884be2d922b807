//! Methods that put each node in one community.
//!
//! All four share one local-moving loop (`moving`) and differ in its objective. Those with levels
//! also share the loop over levels (`multilevel`).

mod collapse;
mod components;
mod level;
mod lpa;
mod mapeq;
mod modularity;
mod moving;
mod multilevel;
mod refine;
pub(crate) mod schedule;

pub(crate) use level::Level;
pub use lpa::{LpaOptions, lpa};
pub use mapeq::{MapeqOptions, mapeq};
pub use modularity::{LeidenOptions, LouvainOptions, leiden, louvain};
pub(crate) use modularity::{check_resolution, modularity};

use crate::{Detection, Partition};

/// The result of a partitioner, from its levels: at least one, the finest first.
pub(crate) fn detection(levels: Vec<Partition>) -> Detection {
    let mut detection = Detection::from_partition(&levels[levels.len() - 1]);
    detection.levels = levels;
    detection
}
