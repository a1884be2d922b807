//! The graph, the methods and the scores of Coterie. This crate knows no file, picture or C.
//!
//! The `coterie` crate re-exports all that is documented here, and adds readers, writers, pictures
//! and the C ABI. What is hidden from this documentation exists for that crate alone, and may change
//! in any release.

#[macro_use]
mod choice;
#[macro_use]
pub mod message;
#[macro_use]
pub mod method;

mod attributed;
#[doc(hidden)]
pub mod bits;
pub mod community;
mod disjoint_sets;
pub mod distributed;
pub mod dynamic;
#[doc(hidden)]
pub mod error;
pub mod evaluate;
pub mod generate;
pub mod graph;
pub mod guided;
#[doc(hidden)]
pub mod headroom;
pub mod local;
#[doc(hidden)]
pub mod memory;
pub mod neighbors;
pub mod overlap;
pub mod partition;
pub mod postprocess;
mod profile;
#[doc(hidden)]
pub mod random;
#[doc(hidden)]
pub mod run;
#[doc(hidden)]
pub mod sort;
#[cfg(feature = "sprs")]
mod sparse;

pub use choice::Choice;
pub use community::{Cover, Detection, Partition};
pub use error::{Error, Result};
pub use graph::Graph;
pub use message::Message;
pub use method::Method;
pub use random::DEFAULT_SEED;
pub use run::{Progress, Run, Runner, stop_threads};
