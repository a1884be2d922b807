//! What a caller can settle about a file. Whatever is left alone is told from its content.

use crate::graph::GraphOptions;
use crate::message::{option, switch};
use crate::neighbors::NeighborOptions;
use crate::{Error, Result};

choice! {
    /// The format of a graph file.
    pub enum InputFormat {
        /// Told from the content.
        Auto = "auto",
        /// One edge per row.
        EdgeList = "edge-list",
        /// An adjacency, correlation or incidence matrix, with or without names.
        Matrix = "matrix",
        /// Matrix Market, coordinate or array.
        MatrixMarket = "matrix-market",
        /// Pajek's `.net` and `.paj`.
        Pajek = "pajek",
        /// The Graph Modelling Language.
        Gml = "gml",
        /// GraphML.
        Graphml = "graphml",
        /// The adjacency lists of METIS.
        Metis = "metis",
        /// Gephi's GEXF.
        Gexf = "gexf",
        /// Cytoscape's simple interaction format.
        Sif = "sif",
        /// The GDF of GUESS and Gephi.
        Gdf = "gdf",
        /// UCINET's DL.
        Dl = "dl",
        /// The format of the Large Graph Layout.
        Lgl = "lgl",
        /// Graphviz's DOT.
        Dot = "dot",
        /// Lists of nodes and links in JSON, as NetworkX, D3 and Cytoscape write them.
        NodeLink = "node-link",
        /// The Trivial Graph Format.
        Tgf = "tgf",
        /// A node, then its neighbours, on each line.
        AdjacencyList = "adjacency-list",
    }
}

choice! {
    /// What stands between the fields of a row.
    pub enum Separator {
        /// Told from the content.
        Auto = "auto",
        /// Any run of spaces and tabs.
        Space = "space",
        /// One tab.
        Tab = "tab",
        /// One comma.
        Comma = "comma",
        /// One semicolon.
        Semicolon = "semicolon",
        /// One vertical bar.
        Pipe = "pipe",
    }
}

choice! {
    /// Whether the first row names the columns.
    pub enum Header {
        /// Told from the content.
        Auto = "auto",
        /// It does.
        Yes = "yes",
        /// It is data.
        No = "no",
    }
}

choice! {
    /// The decimal mark of weights. The other mark may group thousands.
    pub enum Decimal {
        /// Told from the content.
        Auto = "auto",
        /// `1,234.5`.
        Point = "point",
        /// `1.234,5`.
        Comma = "comma",
    }
}

choice! {
    /// What to make of a negative weight.
    pub enum NegativeWeights {
        /// Refuse the file.
        Error = "error",
        /// Drop the edge and keep its nodes.
        Drop = "drop",
        /// Take its absolute value.
        Absolute = "absolute",
    }
}

choice! {
    /// What a row of a cover file is.
    pub enum Layout {
        /// Told from the content and the graph.
        Auto = "auto",
        /// The members of a community.
        Cover = "cover",
        /// A node, then its communities.
        Membership = "membership",
        /// The name of a community, then members of it.
        Named = "named",
    }
}

choice! {
    /// What to make of ids in a cover file that the graph lacks.
    pub enum UnknownNodes {
        /// Skip them with a note, unless the file seems to be for another graph.
        Auto = "auto",
        /// Skip them with a note.
        Skip = "skip",
        /// Refuse the file.
        Error = "error",
    }
}

choice! {
    /// What a time that is a number counts.
    pub enum TimeUnit {
        /// Told from the size of the numbers.
        Auto = "auto",
        /// Seconds since 1970.
        Seconds = "seconds",
        /// Milliseconds since 1970.
        Milliseconds = "milliseconds",
        /// Microseconds since 1970.
        Microseconds = "microseconds",
        /// Nanoseconds since 1970.
        Nanoseconds = "nanoseconds",
        /// Days since 1970, as R counts dates.
        Days = "days",
        /// Days since 30 December 1899, as spreadsheets count dates.
        Excel = "excel",
        /// The year itself, such as 2024.
        Years = "years",
    }
}

choice! {
    /// The layout of a file of annotations.
    pub enum AnnotationFormat {
        /// GMT if the name ends in `.gmt`, GAF if the content is, else a table.
        Auto = "auto",
        /// A row for each term: its name, a description and its nodes, with tabs between them.
        Gmt = "gmt",
        /// A row for each node and term.
        Table = "table",
        /// The Gene Ontology's annotation file.
        Gaf = "gaf",
    }
}

choice! {
    /// What a row of a file of attributes is.
    pub enum AttributesLayout {
        /// Told from the content.
        Auto = "auto",
        /// A node, one attribute and perhaps its value.
        Long = "long",
        /// A node and its value in each column.
        Wide = "wide",
        /// A node and all its words or tags.
        Lists = "lists",
    }
}

/// How the text of any file is split into rows and fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TextOptions {
    /// Such as `utf-16le`, `windows-1252` or `gbk`. A byte-order mark overrules it.
    pub encoding: Option<String>,
    /// What stands between fields.
    pub separator: Separator,
    /// Whether the first row names the columns.
    pub header: Header,
    /// Rows that start with `#` or `%` are data.
    pub no_comments: bool,
    /// The file to read in a zip archive, or the sheet in a workbook.
    pub member: Option<String>,
}

/// How to read a graph file. A column is given by its name, or by its number from 1.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// How its rows become a graph.
    pub graph: GraphOptions,
    /// How its text becomes rows.
    pub text: TextOptions,
    /// Its format.
    pub input_format: InputFormat,
    /// The column of each edge's first node.
    pub source_column: Option<String>,
    /// The column of each edge's second node.
    pub target_column: Option<String>,
    /// The column of weights, or the edge attribute in formats that have them. `none` ignores weights.
    pub weight_column: Option<String>,
    /// The decimal mark of weights.
    pub decimal: Decimal,
    /// What to make of a negative weight.
    pub negative_weights: NegativeWeights,
    /// Lines that start with `#` or `%` are comments, even where they look like edges.
    pub skip_comments: bool,
    /// The column, or the edge attribute, that names each edge's layer.
    pub layer_column: Option<String>,
    /// How much the layers with these names count. The others count 1.
    pub layer_weights: Vec<(String, f64)>,
    /// The file is a table of points, and the graph is that of their nearest neighbours.
    pub points: Option<PointOptions>,
}

/// How a table of points becomes a graph. A column is given by its name, or by its number from 1.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PointOptions {
    /// Which neighbours are joined.
    pub search: NeighborOptions,
    /// The column of ids. `none` numbers the points from 0.
    pub id_column: Option<String>,
    /// The columns of coordinates, such as `x,y`, `2-31` or `PC1:PC30`. By default, all that hold
    /// numbers and are not named as ids or labels.
    pub columns: Option<String>,
}

impl ReadOptions {
    /// Reads `work=2,lunch=0.5`. A name may hold commas and equals signs, as only `=NUMBER` ends an item.
    #[doc(hidden)]
    pub fn parse_layer_weights(text: &str) -> Result<Vec<(String, f64)>, String> {
        let (mut weights, mut start) = (Vec::new(), 0);
        for end in text.match_indices(',').map(|comma| comma.0).chain([text.len()]) {
            if let Some((name, weight)) = text[start..end].rsplit_once('=')
                && let Ok(weight) = weight.trim().parse()
            {
                weights.push((name.trim().to_owned(), weight));
                start = end + 1;
            }
        }
        match text.get(start..) {
            Some(rest) => Err(format!("expected a layer, = and a number, not {rest:?}")),
            None => Ok(weights),
        }
    }

    pub(super) fn check(&self) -> Result<()> {
        let refuse =
            |name, problem| Err(Error::explained(|text| Error::argument(name, text), problem));
        if self.graph.signed && self.negative_weights != NegativeWeights::Error {
            return refuse(
                "negative_weights",
                message!("clashing_options", "cannot be used with ", switch("signed")),
            );
        } else if !self.layer_weights.is_empty() && self.layer_column.is_none() {
            return refuse(
                "layer_weights",
                message!("misplaced_option", "needs ", option("layer_column")),
            );
        }
        self.graph.check()
    }

    /// [`ReadOptions::check`] for `user`, which reads only plain graphs.
    pub(super) fn check_plain(&self, user: &str) -> Result<()> {
        let GraphOptions { bipartite, signed, use_direction, .. } = self.graph;
        let names = ["bipartite", "signed", "use_direction", "layer_column"];
        let given = [bipartite, signed, use_direction, self.layer_column.is_some()];
        match given.iter().position(|&is_given| is_given) {
            Some(at) => Err(Error::argument(names[at], format!("cannot be used in {user}"))),
            None => self.check(),
        }
    }

    pub(super) fn names_columns(&self) -> bool {
        let weights = self.weight_column.is_some() && !self.ignores_weights();
        weights
            || [&self.source_column, &self.target_column, &self.layer_column]
                .iter()
                .any(|it| it.is_some())
    }

    pub(super) fn ignores_weights(&self) -> bool {
        self.weight_column.as_deref().is_some_and(|name| name.eq_ignore_ascii_case("none"))
    }
}

/// How to read a table of nodes and labels. A column is given by its name, or by its number from 1.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LabelReadOptions {
    /// How its text becomes rows.
    pub text: TextOptions,
    /// The column of node ids.
    pub node_column: Option<String>,
    /// The column of labels or communities.
    pub label_column: Option<String>,
    /// In [`read_labels`](super::read_labels), `NA` and its like are labels, not missing values. In
    /// a cover, so is `-1`.
    pub keep_na: bool,
    /// For a command that reads several files: with `truth-`, messages speak of `truth_header`.
    #[doc(hidden)]
    pub flag_prefix: &'static str,
}

/// How to read a cover file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CoverReadOptions {
    /// How its text becomes rows, and its columns if it has any.
    pub table: LabelReadOptions,
    /// What a row is.
    pub layout: Layout,
    /// What to make of ids that the graph lacks.
    pub unknown_nodes: UnknownNodes,
}
