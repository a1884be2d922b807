//! The kinds of graph, and the refusal of a kind that a method would have to flatten.

use super::{Graph, GraphOptions, Layer, Side};
use crate::message::{Mention, Part, option, switch};
use crate::{Choice, Error, Message, Result};

choice! {
    /// A kind of graph that a method may take. A graph can be of several, such as signed and layered.
    pub enum GraphKind {
        /// One set of nodes, and edges with positive weights whose direction does not count.
        Undirected = "undirected",
        /// Two sides, with edges only between them.
        Bipartite = "bipartite",
        /// Negative weights push their ends apart.
        Signed = "signed",
        /// An arc counts from its source to its target.
        Directed = "directed",
        /// Several relations on one set of nodes.
        Layered = "layered",
        /// An undirected graph whose nodes have attributes.
        Attributed = "attributed",
    }
}

impl GraphKind {
    /// The kinds that lie in the edges.
    pub(crate) const OF_EDGES: &[Self] =
        &[Self::Undirected, Self::Bipartite, Self::Signed, Self::Directed, Self::Layered];

    /// The option that makes a graph of this kind.
    fn mention(self) -> Option<Mention> {
        match self {
            Self::Undirected => None,
            Self::Bipartite => Some(switch("bipartite")),
            Self::Signed => Some(switch("signed")),
            Self::Directed => Some(switch("use_direction")),
            Self::Layered => Some(option("layer_column")),
            Self::Attributed => Some(option("attributes")),
        }
    }
}

impl Graph {
    /// Whether it is of this kind. It is undirected only without sides, signs, directions and layers.
    pub fn is(&self, kind: GraphKind) -> bool {
        match kind {
            GraphKind::Undirected => self.structure.is_none(),
            GraphKind::Bipartite => self.options.bipartite,
            GraphKind::Signed => self.options.signed,
            GraphKind::Directed => self.options.use_direction,
            GraphKind::Layered => self.layers().first().is_some_and(|it| it.name().is_some()),
            GraphKind::Attributed => self.attributes.is_some(),
        }
    }

    /// The kinds that it is of: at least one.
    pub fn kinds(&self) -> impl Iterator<Item = GraphKind> {
        GraphKind::ALL.iter().copied().filter(|&kind| self.is(kind))
    }

    /// The side of each node of a two-mode graph.
    pub fn sides(&self) -> Option<&[Side]> {
        self.structure.as_ref()?.sides.as_deref()
    }

    /// The edges with their signs and directions, for a graph of any kind but
    /// [undirected](GraphKind::Undirected). Unless it is layered, they are one layer without a name.
    pub fn layers(&self) -> &[Layer] {
        self.structure.as_ref().map_or(&[], |structure| &structure.layers)
    }

    /// The note for a directed graph whose direction community detection does not use.
    pub fn note_on_direction(&self) -> Option<Message> {
        let is_mutual = self.arcs().is_some_and(|[outgoing, incoming]| outgoing == incoming);
        let GraphOptions { directed, use_direction, bipartite, .. } = self.options;
        (directed && !use_direction && !bipartite && !is_mutual).then(|| {
            message!(
                "direction_unused",
                "the graph is directed, but its communities ignore that without ",
                switch("use_direction")
            )
        })
    }

    /// Fails, in the name of `user`, if the graph is of a kind that is not among `taken`.
    #[doc(hidden)]
    pub fn check_kinds(&self, user: impl Part, taken: &[GraphKind]) -> Result<()> {
        let Some(kind) = self.kinds().find(|kind| !taken.contains(kind)) else { return Ok(()) };
        let (article, name) = (if kind == GraphKind::Attributed { "an" } else { "a" }, kind.name());
        let problem = message!(
            "unsupported_kind",
            user,
            " cannot use {article} {name} graph, which ",
            kind.mention(),
            " asks for"
        );
        Err(Error::explained(Error::Input, problem))
    }

    /// [`Graph::check_kinds`] for what takes only plain graphs.
    #[doc(hidden)]
    pub fn check_plain(&self, user: impl Part) -> Result<()> {
        self.check_kinds(user, &[GraphKind::Undirected])
    }

    /// Fails if the graph has negative edges and no others, so that nothing holds a community together.
    pub(crate) fn check_attraction(&self) -> Result<()> {
        let mut weights =
            self.layers().iter().filter(|it| it.weight() > 0.0).flat_map(Layer::edges);
        if weights.clone().next().is_none() || weights.any(|(_, _, weight)| weight > 0.0) {
            return Ok(());
        }
        let problem = message!(
            "only_negative_edges",
            "every edge is negative, so nothing holds a community together"
        );
        Err(Error::explained(Error::Input, problem))
    }
}
