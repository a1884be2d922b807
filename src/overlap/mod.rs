//! Methods that may put a node in several communities.

mod auto;
mod cohesive;
mod glod;
pub(crate) mod representative;

pub use auto::{AutoOptions, auto};
pub use cohesive::{CohesiveOptions, cohesive};
pub use glod::{GlodOptions, Seeds, glod};
pub use representative::{
    Criterion, Mode, Partitioner, RepresentativeOptions, Variant, representative,
};
