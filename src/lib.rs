//! Coterie finds communities in networks, above all overlapping ones.
//!
//! Work happens inside [`Runner::run`], which supplies the threads, reports progress and turns
//! cancellation and exhausted memory into errors. Here two cliques share the node 7:
//!
//! ```
//! use coterie::graph::{EdgeList, GraphOptions, Names};
//! use coterie::overlap::{AutoOptions, auto};
//! use coterie::{Graph, Runner};
//!
//! let mut edges = EdgeList::new();
//! for clique in [0..8, 7..15] {
//!     for u in clique.clone() {
//!         (u + 1..clique.end).for_each(|v| edges.push(u, v, 1.0));
//!     }
//! }
//! let found = Runner::new().run(|run| {
//!     let graph = Graph::build(Names::indices(15), edges, &GraphOptions::default(), run)?;
//!     auto(&graph, &AutoOptions::default(), run)
//! })?;
//!
//! assert_eq!(found.cover.members(0), [0, 1, 2, 3, 4, 5, 6, 7]);
//! assert_eq!(found.cover.members(1), [7, 8, 9, 10, 11, 12, 13, 14]);
//! assert_eq!(found.cover.memberships().of(7), [0, 1]);
//! # Ok::<(), coterie::Error>(())
//! ```
//!
//! | to | see |
//! | --- | --- |
//! | read and write files | [`io`] |
//! | make a graph of points | [`neighbors`] |
//! | find overlapping or disjoint communities | [`overlap`], [`partition`]; [`Method`] for any by name |
//! | limit their size, or measure their stability | [`postprocess`] |
//! | follow them as the graph changes | [`dynamic`] |
//! | start from a few nodes, or a few known labels | [`local`], [`guided`] |
//! | score, describe and draw a result | [`evaluate`], [`report`], [`render`] |
//! | make a graph with known communities | [`generate`] |

#[macro_use]
extern crate coterie_core;
#[macro_use]
mod options;

pub mod dynamic;
pub mod experiment;
#[doc(hidden)]
pub mod ffi;
pub mod guided;
pub mod io;
pub mod render;
pub mod report;

#[doc(hidden)]
pub use coterie_core::memory::catch;
#[doc(inline)]
pub use coterie_core::{
    Choice, Cover, DEFAULT_SEED, Detection, Error, Graph, Message, Method, Partition, Progress,
    Result, Run, Runner, community, distributed, evaluate, generate, graph, local, message, method,
    neighbors, overlap, partition, postprocess, stop_threads,
};
use coterie_core::{error, memory, random, run, sort};
