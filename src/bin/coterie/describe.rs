//! `coterie report`.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Args};
use coterie::postprocess::{StabilityOptions, stability};
use coterie::report::{
    AnnotationFormat, Background, Report, ReportOptions, ReportTable, TableFormat,
    read_annotations, report, write_report,
};
use coterie::{Choice, Cover, Graph, Method, Result};

use crate::attributes::AttributeFlags;
use crate::input::{AnnotationTableFlags, FoundFlags, source};
use crate::kinds::AnyGraphFlags;
use crate::methods::{Name, method_name, set};
use crate::session::{Session, check_showable, choice, usage};

#[derive(Args)]
pub(crate) struct Arguments {
    /// The graph, or - for standard input
    graph: PathBuf,
    /// The communities to describe
    found: PathBuf,
    /// Write to this file, whole or not at all, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The layout of the result [default: csv, json, xlsx or parquet if FILE ends so, else table]
    #[arg(long, value_parser = format_parser())]
    format: Option<TableFormat>,
    /// What has a row; auto is every table in json and xlsx, else the communities
    #[arg(long, value_parser = choice::<ReportTable>(), default_value = "auto")]
    table: ReportTable,
    /// Describe this level: of a tree from 0 for the top, of a hierarchy from 0 for the finest
    #[arg(long, value_name = "N")]
    level: Option<usize>,
    /// How many of the most central members to list
    #[arg(long, value_name = "N", default_value_t = ReportOptions::default().central)]
    central: usize,
    /// How many of its most enriched terms, or of its markers, name a community
    #[arg(long, value_name = "N", requires = "naming", default_value_t = ReportOptions::default().terms)]
    terms: usize,
    /// Add how well each community comes back when METHOD, with its defaults, runs on resampled edges
    #[arg(long, value_name = "METHOD", num_args = 0..=1, default_missing_value = "auto", value_parser = method_name())]
    stability: Option<Name>,
    #[command(flatten)]
    annotation_flags: AnnotationFlags,
    #[command(flatten)]
    graph_flags: AnyGraphFlags,
    #[command(flatten)]
    attribute_flags: AttributeFlags,
    #[command(flatten)]
    found_flags: FoundFlags,
}

#[derive(Args)]
#[command(next_help_heading = "Naming the communities")]
#[command(group = ArgGroup::new("naming").args(["annotations", "attributes"]).multiple(true))]
pub(crate) struct AnnotationFlags {
    /// Name each community by its most enriched terms: a GMT or GAF file, or a table of node and term
    #[arg(long, value_name = "FILE")]
    pub(crate) annotations: Option<PathBuf>,
    /// The largest p-value of an enriched term or a marker, after Benjamini-Hochberg correction [default: 0.05]
    #[arg(long, value_name = "Q", requires = "naming")]
    pub(crate) max_q: Option<f64>,
    /// The nodes that a community is compared with
    #[arg(long, requires = "annotations", value_parser = choice::<Background>(), default_value = "graph")]
    background: Background,
    /// The layout of the annotations; auto is gmt for FILE.gmt, and gaf by its content
    #[arg(long, value_name = "FORMAT", hide_short_help = true, value_parser = choice::<AnnotationFormat>(), default_value = "auto")]
    annotations_format: AnnotationFormat,
    #[command(flatten)]
    table: AnnotationTableFlags,
}

impl AnnotationFlags {
    pub(crate) fn report(
        &self,
        graph: &Graph,
        cover: &Cover,
        stability: Option<&[f64]>,
        mut options: ReportOptions,
        session: &mut Session,
    ) -> Result<Report> {
        options.background = self.background;
        set(&mut options.max_q, self.max_q);
        let (format, reading) = (self.annotations_format, self.table.options());
        let annotations = self.annotations.as_ref().map(|path| {
            session
                .read(|run| read_annotations(&source(path), graph.names(), format, &reading, run))
        });
        let annotations = annotations.transpose()?;
        annotations.iter().for_each(|annotations| session.notes(annotations.notes()));
        session.compute(|run| report(graph, cover, stability, annotations.as_ref(), &options, run))
    }
}

/// `text` is another name for `table`.
fn format_parser() -> impl TypedValueParser<Value = TableFormat> {
    let values = TableFormat::ALL.iter().map(|&format| {
        PossibleValue::new(format.name()).aliases((format == TableFormat::Table).then_some("text"))
    });
    PossibleValuesParser::new(values).map(|name| TableFormat::from_name(&name).unwrap_or_default())
}

/// The format that the end of a file's name asks for, or else the one for people.
pub(crate) fn implied_format(path: Option<&Path>) -> TableFormat {
    let named = || TableFormat::from_name(&path?.extension()?.to_str()?.to_ascii_lowercase());
    named().unwrap_or_default()
}

pub(crate) fn run(arguments: &Arguments, session: &mut Session) -> Result<()> {
    let (output, table) = (arguments.output.as_deref(), arguments.table);
    let format = arguments.format.unwrap_or_else(|| implied_format(output));
    check_showable(output, format)?;
    if table == ReportTable::Enrichment && arguments.annotation_flags.annotations.is_none() {
        return Err(usage("table", "enrichment needs --annotations"));
    } else if table == ReportTable::Markers && arguments.attribute_flags.attributes.is_none() {
        return Err(usage("table", "markers needs --attributes"));
    }
    if table == ReportTable::Layers && arguments.graph_flags.options().layer_column.is_none() {
        return Err(usage("table", "layers needs --layer-column"));
    }
    let graph = arguments.graph_flags.read(&arguments.graph, session)?;
    let graph = arguments.attribute_flags.attach(graph, session)?;
    let level = arguments.level;
    let file =
        arguments.found_flags.read_file(&arguments.found, &graph, level.is_none(), session)?;
    let found = level.map_or(Ok(&file.cover), |level| file.level(level))?;
    let mut options = ReportOptions::default();
    (options.central, options.terms) = (arguments.central, arguments.terms);
    let mut rerun = StabilityOptions::default();
    rerun.seed = session.seed();
    let method = arguments.stability.and_then(|name| Method::from_name(name.name, rerun.seed));
    let measure = |method| session.compute(|run| stability(&graph, &method, found, &rerun, run));
    let stabilities = method.map(measure).transpose()?;
    let report = arguments.annotation_flags.report(
        &graph,
        found,
        stabilities.as_deref(),
        options,
        session,
    )?;
    session.warnings(&report.warnings);
    session.write(output, |out| write_report(out, &graph, &report, table, format))
}
