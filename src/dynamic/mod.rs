//! Following communities as a graph changes: one [`update`] of an earlier result, or a [`Track`] of
//! many with their [`Event`]s.
//!
//! ```
//! use coterie::dynamic::{UpdateOptions, update};
//! use coterie::generate::{LfrOptions, lfr};
//! use coterie::graph::{EdgeList, GraphOptions, Names};
//! use coterie::{Graph, Method, Runner};
//!
//! let method = Method::from_name("leiden", 42).unwrap();
//! let (before, after) = Runner::new().run(|run| {
//!     let old = lfr(&LfrOptions::default(), run)?.graph;
//!     let before = method.detect(&old, run)?;
//!     let (names, ends) = Names::from_integers(&[7, 1001])?;
//!     let mut edges = EdgeList::new();
//!     edges.push(ends[0], ends[1], 1.0);
//!     let added = Graph::build(names, edges, &GraphOptions::default(), run)?;
//!     let new = old.edited(Some(&added), None, run)?;
//!     let after = update(&new, &method, old.names(), &before, &UpdateOptions::default(), run)?;
//!     Ok((before, after))
//! })?;
//! assert_eq!(after.cover.node_count(), 1001);
//! assert_eq!(after.numbers(), before.numbers());
//! # Ok::<(), coterie::Error>(())
//! ```

mod write;

use std::sync::Arc;

pub use coterie_core::dynamic::*;
pub use write::TrackTable;

use crate::graph::Names;
use crate::render::{self, Picture, PlotOptions};
use crate::{Detection, Error, Graph, Method, Result, Run, memory};

/// The communities of a series of graphs, and what happened to them, with their tables and their
/// picture. It keeps only the last graph's edges, and its clones share those and their steps.
#[derive(Clone, Debug)]
pub struct Track(coterie_core::dynamic::Track);

impl Track {
    /// No steps yet.
    pub fn new(options: &TrackOptions) -> Result<Self> {
        coterie_core::dynamic::Track::new(options).map(Self)
    }

    /// Starts with an earlier result over the nodes of `names`, as a step called `previous`.
    pub fn resume(names: Names, previous: Detection, options: &TrackOptions) -> Result<Self> {
        coterie_core::dynamic::Track::resume(names, previous, options).map(Self)
    }

    /// The steps so far.
    pub fn steps(&self) -> &[Arc<Step>] {
        self.0.steps()
    }

    /// The events of all steps.
    pub fn events(&self) -> impl Iterator<Item = &Event> + Clone {
        self.0.events()
    }

    /// Adds the next graph; see [`coterie_core::dynamic::Track::advance`].
    pub fn advance(
        &mut self,
        name: &str,
        graph: &Graph,
        method: &Method,
        options: &UpdateOptions,
        run: &Run,
    ) -> Result<&Step> {
        self.0.advance(name, graph, method, options, run)
    }

    /// The flow picture: a column of communities for each step, joined by their shared members.
    /// Of `options`, the title, the size, the labels and the colours count.
    pub fn plot(&self, options: &PlotOptions, run: &Run) -> Result<Picture> {
        if self.steps().is_empty() {
            return Err(Error::argument("track", "has no steps"));
        }
        let steps = self.steps().iter().map(|step| (&*step.name, &step.names, &step.found));
        render::plot_steps(&memory::collect(steps), options, run)
    }
}
