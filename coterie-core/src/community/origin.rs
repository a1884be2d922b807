//! The graph and the options that a result is of, by which an update knows what has changed.

use std::fmt;

use crate::graph::GraphKind;
use crate::{Detection, Graph};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum GraphKey {
    /// A graph of this process.
    Instance(u64),
    /// What a file records of one.
    Digest(u64),
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Origin {
    pub(crate) graph: Option<GraphKey>,
    /// A hash of the method's options, the size limits and the fixed nodes.
    pub(crate) settings: Option<u64>,
}

impl Origin {
    pub(crate) fn of(graph: &Graph, settings: u64) -> Self {
        // A digest knows only plain edges, and only a graph of those can be updated.
        let key =
            graph.kinds().eq([GraphKind::Undirected]).then(|| GraphKey::Instance(graph.instance()));
        Self { graph: key, settings: Some(settings) }
    }
}

/// It is no part of what a result says.
impl PartialEq for Origin {
    fn eq(&self, _other: &Self) -> bool {
        true
    }
}

impl fmt::Debug for Origin {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("..")
    }
}

/// The key of the origin in JSON.
#[doc(hidden)]
pub const ORIGIN: &str = "origin";

impl Detection {
    /// Says that this result, which was read or put together, is that of `graph`. An
    /// [`update`](crate::dynamic::update) to a graph that is [edited](Graph::edited) from that one
    /// then works only near the changes. A result that a method has just found knows its graph.
    ///
    /// Returns false, and changes nothing, if the result's file records another graph.
    pub fn declare_graph(&mut self, graph: &Graph) -> bool {
        let is_other =
            matches!(self.origin.graph, Some(GraphKey::Digest(it)) if it != graph.digest());
        if !is_other {
            self.origin.graph = Some(GraphKey::Instance(graph.instance()));
        }
        !is_other
    }

    /// What a file records, if the result can be updated and was found in `graph`.
    #[doc(hidden)]
    pub fn origin_text(&self, graph: &Graph) -> Option<String> {
        let is_own = self.origin.graph == Some(GraphKey::Instance(graph.instance()));
        let settings = self.origin.settings.filter(|_| is_own)?;
        Some(format!("{:016x}-{settings:016x}", graph.digest()))
    }

    /// Takes what [`Detection::origin_text`] gave. Any other text leaves the origin unknown.
    #[doc(hidden)]
    pub fn set_origin_text(&mut self, text: &str) {
        let parts = text.split_once('-').map(|(a, b)| [a, b].map(|it| u64::from_str_radix(it, 16)));
        if let Some([Ok(graph), Ok(settings)]) = parts {
            self.origin = Origin { graph: Some(GraphKey::Digest(graph)), settings: Some(settings) };
        }
    }
}
