//! The flags that say how to read input files.

use std::path::Path;

use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};
use coterie::graph::Repeats;
use coterie::io::{
    self, CoverReadOptions, Decimal, Header, InputFormat, LabelReadOptions, Layout,
    NegativeWeights, PointOptions, ReadOptions, Separator, Source, UnknownNodes,
};
use coterie::neighbors::Metric;
use coterie::{Cover, Graph, Result};

use crate::session::{Session, choice};

/// The file that an argument names, where `-` is standard input.
pub(crate) fn source(path: &Path) -> Source {
    if path == Path::new("-") { Source::stdin() } else { Source::file(path) }
}

/// `--encoding`, which every group of flags includes and a command lists once.
struct EncodingFlag(Option<String>);

impl FromArgMatches for EncodingFlag {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(matches.get_one("encoding").cloned()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flag| *self = flag)
    }
}

impl Args for EncodingFlag {
    fn augment_args(command: Command) -> Command {
        if command.get_arguments().any(|flag| flag.get_id() == "encoding") {
            return command;
        }
        let help =
            "The encoding of the input files, such as windows-1252 or gbk [default: detected]";
        command.arg(Arg::new("encoding").long("encoding").value_name("NAME").help(help))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Reading the graph")]
pub(crate) struct GraphFlags {
    /// Each row is an arc from its first node to its second
    #[arg(long)]
    directed: bool,
    /// What to make of rows that join the same two nodes
    #[arg(long, value_name = "RULE", value_parser = choice::<Repeats>(), default_value = "larger")]
    repeats: Repeats,
    /// The format of the graph file
    #[arg(long, value_name = "FORMAT", value_parser = choice::<InputFormat>(), default_value = "auto")]
    input_format: InputFormat,
    /// The column of each edge's first node, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    source_column: Option<String>,
    /// The column of each edge's second node
    #[arg(long, value_name = "COLUMN")]
    target_column: Option<String>,
    /// The column or attribute that holds the weights, or none
    #[arg(long, value_name = "COLUMN")]
    weight_column: Option<String>,
    /// What to make of a negative weight
    #[arg(long, value_name = "RULE", value_parser = choice::<NegativeWeights>(), default_value = "error")]
    negative_weights: NegativeWeights,
    /// Drop the edges that weigh less than this, once repeats are merged
    #[arg(long, value_name = "W")]
    min_weight: Option<f64>,
    /// The file to read in a zip archive, or the sheet in a workbook
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    member: Option<String>,
    #[command(flatten)]
    encoding: EncodingFlag,
    /// What stands between fields
    #[arg(long, hide_short_help = true, value_parser = choice::<Separator>(), default_value = "auto")]
    separator: Separator,
    /// Whether the first row names the columns
    #[arg(long, hide_short_help = true, value_parser = choice::<Header>(), default_value = "auto")]
    header: Header,
    /// The decimal mark of weights
    #[arg(long, hide_short_help = true, value_name = "MARK", value_parser = choice::<Decimal>(), default_value = "auto")]
    decimal: Decimal,
    /// Rows that start with # or % are data
    #[arg(long, hide_short_help = true)]
    no_comments: bool,
    /// Rows that start with # or % are comments, even where they look like edges
    #[arg(long, hide_short_help = true, conflicts_with = "no_comments")]
    skip_comments: bool,
    #[command(flatten)]
    point_flags: PointFlags,
}

#[derive(Args)]
#[command(next_help_heading = "Reading points")]
struct PointFlags {
    /// The file has a row for each point, and the graph joins each to its nearest neighbours
    #[arg(long)]
    points: bool,
    /// How many other points each is joined to [default: 15]
    #[arg(long, alias = "neighbours", value_name = "K", requires = "points")]
    neighbors: Option<usize>,
    /// The distance between two points [default: euclidean]
    #[arg(long, value_parser = choice::<Metric>(), requires = "points")]
    metric: Option<Metric>,
    /// Compare all pairs, however many points there are
    #[arg(long, hide_short_help = true, requires = "points")]
    exact: bool,
    /// The column of ids, by name or by number from 1, or none
    #[arg(long, hide_short_help = true, value_name = "COLUMN", requires = "points")]
    id_column: Option<String>,
    /// The columns of coordinates, such as x,y or 2-31 or PC1:PC30 [default: those of numbers]
    #[arg(long, hide_short_help = true, value_name = "LIST", requires = "points")]
    point_columns: Option<String>,
}

impl PointFlags {
    fn options(&self) -> Option<PointOptions> {
        let mut options = PointOptions::default();
        options.search.neighbors = self.neighbors.unwrap_or(options.search.neighbors);
        options.search.metric = self.metric.unwrap_or_default();
        options.search.exact = self.exact;
        (options.id_column, options.columns) = (self.id_column.clone(), self.point_columns.clone());
        self.points.then_some(options)
    }
}

impl GraphFlags {
    pub(crate) fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.graph.directed = self.directed;
        options.graph.repeats = self.repeats;
        options.graph.min_weight = self.min_weight.unwrap_or(0.0);
        options.text.member = self.member.clone();
        options.skip_comments = self.skip_comments;
        options.text.encoding = self.encoding.0.clone();
        options.text.separator = self.separator;
        options.text.header = self.header;
        options.text.no_comments = self.no_comments;
        options.input_format = self.input_format;
        options.source_column = self.source_column.clone();
        options.target_column = self.target_column.clone();
        options.weight_column = self.weight_column.clone();
        options.decimal = self.decimal;
        options.negative_weights = self.negative_weights;
        options.points = self.point_flags.options();
        options
    }

    pub(crate) fn read(&self, path: &Path, session: &mut Session) -> Result<Graph> {
        read_graph(path, &self.options(), session)
    }
}

/// Reads a graph and prints its notes. Finding the neighbours of points counts as computing.
pub(crate) fn read_graph(
    path: &Path,
    options: &ReadOptions,
    session: &mut Session,
) -> Result<Graph> {
    let graph = match &options.points {
        Some(own) => {
            let file = session.read(|run| io::read_points(&source(path), options, run))?;
            session.compute(|run| file.into_graph(&own.search, &options.graph, run))?
        }
        None => session.read(|run| io::read_graph(&source(path), options, run))?,
    };
    session.notes(graph.notes());
    Ok(graph)
}

/// Defines the flags for a table of nodes and labels, each of which starts with `$prefix`.
macro_rules! table_flags {
    ($name:ident, $prefix:literal, $heading:literal) => {
        #[derive(Args)]
        #[command(next_help_heading = $heading)]
        pub(crate) struct $name {
            /// The column of node ids, by name or by number from 1
            #[arg(id = concat!($prefix, "node-column"), long = concat!($prefix, "node-column"), hide_short_help = true, value_name = "COLUMN")]
            node_column: Option<String>,
            /// The column of labels or communities
            #[arg(id = concat!($prefix, "label-column"), long = concat!($prefix, "label-column"), hide_short_help = true, value_name = "COLUMN")]
            label_column: Option<String>,
            /// What stands between fields
            #[arg(id = concat!($prefix, "separator"), long = concat!($prefix, "separator"), hide_short_help = true, value_name = "SEPARATOR")]
            #[arg(value_parser = choice::<Separator>(), default_value = "auto")]
            separator: Separator,
            /// Whether the first row names the columns
            #[arg(id = concat!($prefix, "header"), long = concat!($prefix, "header"), hide_short_help = true, value_name = "HEADER")]
            #[arg(value_parser = choice::<Header>(), default_value = "auto")]
            header: Header,
            /// Rows that start with # or % are data
            #[arg(id = concat!($prefix, "no-comments"), long = concat!($prefix, "no-comments"), hide_short_help = true)]
            no_comments: bool,
            /// The encoding of this file, where it differs from --encoding
            #[arg(id = concat!($prefix, "encoding"), long = concat!($prefix, "encoding"), hide_short_help = true, value_name = "NAME")]
            own_encoding: Option<String>,
            /// The file to read in a zip archive, or the sheet in a workbook
            #[arg(id = concat!($prefix, "member"), long = concat!($prefix, "member"), hide_short_help = true, value_name = "NAME")]
            member: Option<String>,
            #[command(flatten)]
            encoding: EncodingFlag,
        }

        impl $name {
            pub(crate) fn options(&self) -> LabelReadOptions {
                let mut options = LabelReadOptions::default();
                options.text.encoding = self.own_encoding.clone().or(self.encoding.0.clone());
                options.text.separator = self.separator;
                options.text.header = self.header;
                options.text.no_comments = self.no_comments;
                options.text.member = self.member.clone();
                options.node_column = self.node_column.clone();
                options.label_column = self.label_column.clone();
                options.flag_prefix = $prefix;
                options
            }
        }
    };
}

/// Defines the flags for a cover file, each of which starts with `$prefix`.
macro_rules! cover_flags {
    ($name:ident, $table:ident, $prefix:literal, $heading:literal) => {
        table_flags!($table, $prefix, $heading);

        #[derive(Args)]
        #[command(next_help_heading = $heading)]
        pub(crate) struct $name {
            /// What a row is: a community's members, a node and its communities, or a
            /// community's name and members
            #[arg(id = concat!($prefix, "layout"), long = concat!($prefix, "layout"), value_name = "LAYOUT")]
            #[arg(value_parser = choice::<Layout>(), default_value = "auto")]
            layout: Layout,
            /// What to make of ids that the graph lacks
            #[arg(id = concat!($prefix, "unknown-nodes"), long = concat!($prefix, "unknown-nodes"), hide_short_help = true, value_name = "RULE")]
            #[arg(value_parser = choice::<UnknownNodes>(), default_value = "auto")]
            unknown_nodes: UnknownNodes,
            /// NA and -1 are labels, and do not mean that a node has no community
            #[arg(id = concat!($prefix, "keep-na"), long = concat!($prefix, "keep-na"), hide_short_help = true)]
            keep_na: bool,
            #[command(flatten)]
            table: $table,
        }

        impl $name {
            pub(crate) fn options(&self) -> CoverReadOptions {
                let mut options = CoverReadOptions::default();
                options.table = self.table.options();
                options.table.keep_na = self.keep_na;
                options.layout = self.layout;
                options.unknown_nodes = self.unknown_nodes;
                options
            }
        }
    };
}

/// Lets such flags read a cover of a graph's nodes.
macro_rules! cover_reader {
    ($name:ident) => {
        impl $name {
            pub(crate) fn read(
                &self,
                path: &Path,
                graph: &Graph,
                session: &mut Session,
            ) -> Result<Cover> {
                Ok(self.read_file(path, graph, true, session)?.cover)
            }

            /// The note on which level is the default is only for a caller that `takes_default`.
            pub(crate) fn read_file(
                &self,
                path: &Path,
                graph: &Graph,
                takes_default: bool,
                session: &mut Session,
            ) -> Result<io::CoverFile> {
                let (source, options) = (source(path), self.options());
                let file =
                    session.read(|run| io::read_cover(&source, graph.names(), &options, run))?;
                let notes = file.messages.iter();
                let notes = notes.filter(|note| takes_default || note.code() != "several_levels");
                session.notes(&notes.map(|note| note.text().into()).collect::<Vec<_>>());
                Ok(file)
            }
        }
    };
}

cover_reader!(TruthFlags);
cover_reader!(FoundFlags);
cover_reader!(PreviousFlags);
cover_flags!(TruthFlags, TruthTableFlags, "truth-", "Reading the truth");
cover_flags!(FoundFlags, FoundTableFlags, "found-", "Reading the found communities");
cover_flags!(PreviousFlags, PreviousTableFlags, "previous-", "Reading the previous result");
table_flags!(AnnotationTableFlags, "annotations-", "Reading the annotations");
table_flags!(AttributeTableFlags, "attributes-", "Attributes of the nodes");
table_flags!(SeedTableFlags, "seeds-", "Reading the seeds");

#[derive(Args)]
#[command(next_help_heading = "Reading the seeds")]
pub(crate) struct SeedFlags {
    /// NA, NULL and their like are labels, not missing values
    #[arg(long, hide_short_help = true)]
    seeds_keep_na: bool,
    #[command(flatten)]
    table: SeedTableFlags,
}

impl SeedFlags {
    pub(crate) fn options(&self) -> LabelReadOptions {
        let mut options = self.table.options();
        options.keep_na = self.seeds_keep_na;
        options
    }
}
