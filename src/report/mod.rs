//! Tables that describe a cover: a row for each community, for each node, and for each term or
//! attribute that sets a community apart.
//!
//! ```
//! use coterie::graph::{EdgeList, GraphOptions, Names};
//! use coterie::report::{ReportOptions, report};
//! use coterie::{Cover, Graph, Runner};
//!
//! let mut edges = EdgeList::new();
//! for (u, v) in [(0, 1), (1, 2), (0, 2), (2, 3), (3, 4), (2, 4)] {
//!     edges.push(u, v, 1.0);
//! }
//! let cover = Cover::new(5, [[0, 1, 2], [2, 3, 4]])?;
//! let found = Runner::new().run(|run| {
//!     let graph = Graph::build(Names::indices(5), edges, &GraphOptions::default(), run)?;
//!     report(&graph, &cover, None, None, &ReportOptions::default(), run)
//! })?;
//! assert_eq!(found.overlapping(0), [2]);
//! assert_eq!(found.nodes.column("participation").unwrap()[0], 0.375);
//! # Ok::<(), coterie::Error>(())
//! ```

mod annotations;
mod enrichment;
mod kinds;
mod markers;
mod significance;
mod structure;
mod write;

pub use annotations::{AnnotationFormat, Annotations, read_annotations};
pub use enrichment::Background;
pub(crate) use kinds::add_community_columns;
pub(crate) use markers::marker_names;
pub(crate) use structure::figures;
pub use write::{ReportTable, TableFormat, write_report};

use crate::community::{Memberships, NEARLY_ALL, Table, giant};
use crate::error::require_within;
use crate::graph::{Csr, Layer};
use crate::message::{option, texts};
use crate::{Cover, Error, Graph, Message, Result, Run, memory};

/// Options of [`report`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ReportOptions {
    /// How many of the most central members to list. Default 3.
    pub central: usize,
    /// How many of its most enriched terms, or of its markers, name a community. Default 3.
    pub terms: usize,
    /// The largest corrected p-value of an enriched term or a marker. Default 0.05.
    pub max_q: f64,
    /// The nodes that a community is compared with.
    pub background: Background,
}

impl Default for ReportOptions {
    fn default() -> Self {
        Self { central: 3, terms: 3, max_q: 0.05, background: Background::default() }
    }
}

/// A description of a cover.
#[derive(Debug)]
#[non_exhaustive]
pub struct Report {
    /// For each community: `size`, `density`, `conductance`, `node_cut`; `stability` if it was
    /// given; and with annotations the `q_value` of its best term, NaN if it has none. Then, by the
    /// graph's kinds: `left` and `right`; `negative_inside` and `negative_outside`; `weight_out` and
    /// `weight_in`. Last comes its [`number`](Cover::numbers); `community` elsewhere is its position.
    pub communities: Table,
    /// For each node: `degree`, `strength`, `memberships` and `participation`. Then, by the graph's
    /// kinds: `side` (0 for left, 1 for right); `negative_strength`; `out_strength` and `in_strength`.
    pub nodes: Table,
    /// If the graph is layered, for each community and each layer with an edge inside it:
    /// `community`, `layer` (a place in [`Report::layer_names`]), `weight_inside`, `layer_share`, and
    /// if it is signed `negative_inside`.
    pub layers: Table,
    /// The names of the graph's layers.
    pub layer_names: Vec<String>,
    /// For each enriched term of each community, best first: `community`, `term` (a place in
    /// [`Report::terms`]), `count`, `size`, `term_size`, `background`, `fold`, `p_value`, `q_value`,
    /// `number`.
    pub enrichment: Table,
    /// The terms of the annotations.
    pub terms: Vec<String>,
    /// If the graph has attributes, for each marker of each community, with the largest effect
    /// first: `community`, `attribute` (a place in [`Report::attributes`]), `effect`, `share_inside`,
    /// `share_outside`, `mean_inside`, `mean_outside`, `p_value` and `q_value`.
    pub markers: Table,
    /// The names of the graph's attributes.
    pub attributes: Vec<String>,
    /// With annotations or attributes, each community's best terms, or else its best markers, with
    /// `; ` between them.
    pub names: Vec<String>,
    /// What the user should know before trusting the tables.
    pub warnings: Vec<String>,
    /// The same warnings as data.
    pub messages: Vec<Message>,
    descriptions: Vec<String>,
    cover: Cover,
    memberships: Memberships,
    pub(crate) central: Csr,
    pub(crate) overlapping: Csr,
}

impl Report {
    /// The members with the most edge weight inside, best first. Panics if there is no such
    /// community.
    pub fn central(&self, community: usize) -> &[u32] {
        self.central.row(community)
    }

    /// The members that are also in another community, ascending. Panics likewise.
    pub fn overlapping(&self, community: usize) -> &[u32] {
        self.overlapping.row(community)
    }

    /// Fails if this cannot have come from `graph`.
    pub(crate) fn check_graph(&self, graph: &Graph) -> Result<()> {
        self.cover.check_nodes("report", graph.node_count())
    }
}

/// Describes a cover of the nodes of `graph`. `stability` has a value from 0 to 1 for each community.
pub fn report(
    graph: &Graph,
    cover: &Cover,
    stability: Option<&[f64]>,
    annotations: Option<&Annotations>,
    options: &ReportOptions,
    run: &Run,
) -> Result<Report> {
    require_within("max_q", options.max_q, 0.0..=1.0)?;
    let (count, node_count) = (cover.community_count(), graph.node_count());
    let (mut communities, inner) = figures(graph, cover, run)?;
    if let Some(values) = stability {
        if values.len() != count {
            let problem = format!("has {} values for {count} communities", values.len());
            return Err(Error::argument("stability", problem));
        }
        values.iter().try_for_each(|&value| require_within("stability", value, 0.0..=1.0))?;
        communities.push("stability", memory::copied(values));
    }
    let memberships = cover.memberships();
    let mut overlapping = Csr::with_capacity(count, 0);
    for members in cover.communities() {
        let shared = members.iter().filter(|&&node| memberships.of(node).len() > 1);
        shared.for_each(|&node| overlapping.push(node, 1.0));
        overlapping.end_row();
    }
    let largest = cover.communities().map(<[u32]>::len).max().unwrap_or(0);
    let remedy = message!("", "detecting with a higher ", option("resolution"));
    let messages =
        Vec::from_iter(giant("one community holds", [largest, node_count], NEARLY_ALL, &remedy));
    let mut report = Report {
        nodes: structure::nodes(graph, &memberships, run)?,
        layers: kinds::layers(graph, &memberships, count, run)?,
        layer_names: memory::collect(
            graph.layers().iter().filter_map(Layer::name).map(memory::text),
        ),
        central: structure::central(graph, cover, &inner, options.central),
        cover: cover.clone(),
        enrichment: Table::default(),
        terms: Vec::new(),
        markers: Table::default(),
        attributes: Vec::new(),
        names: Vec::new(),
        descriptions: Vec::new(),
        communities,
        warnings: Vec::new(),
        messages,
        memberships,
        overlapping,
    };
    if let Some(annotations) = annotations {
        enrichment::add_to(&mut report, annotations, options, run)?;
    }
    if let Some(attributes) = graph.attributes() {
        markers::add_to(&mut report, attributes, options, run)?;
    }
    add_community_columns(&mut report.communities, graph, cover, run)?;
    kinds::add_node_columns(&mut report.nodes, graph);
    let numbers = |communities: &mut dyn Iterator<Item = usize>| {
        memory::collect(communities.map(|community| cover.number(community).into()))
    };
    report.communities.push("number", numbers(&mut (0..count)));
    for table in [&mut report.enrichment, &mut report.markers] {
        if let Some(rows) = table.column("community") {
            table.push("number", numbers(&mut rows.iter().map(|&it| it as usize)));
        }
    }
    report.warnings = texts(&report.messages);
    Ok(report)
}
