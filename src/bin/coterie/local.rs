//! `coterie local`.

use std::path::PathBuf;

use clap::Args;
use coterie::community::Cluster;
use coterie::io::{self, Format};
use coterie::local::{self, Definition, Detail, Engine, LocalOptions, Search};
use coterie::render::plot_cluster;
use coterie::{Choice, Error, Graph, Result};

use crate::input::GraphFlags;
use crate::methods::set;
use crate::plot::{self, PictureFlags};
use crate::session::{Session, check_showable, choice, usage};

#[derive(Args)]
pub(crate) struct Arguments {
    /// The graph: an edge list of `u v [weight]` rows, or - for standard input
    graph: PathBuf,
    /// The nodes to start from
    #[arg(short, long, value_name = "ID", required = true, num_args = 1..)]
    source: Vec<String>,
    /// Find a cluster for each source by itself, in parallel
    #[arg(long)]
    each: bool,
    /// Print the N best nodes near the sources instead, best first, without the sources
    #[arg(long, value_name = "N")]
    top: Option<usize>,
    /// Also draw the cluster among its neighbours, as .svg, .png, .pdf or .html
    #[arg(long, value_name = "FILE", conflicts_with = "each")]
    plot: Option<PathBuf>,
    /// Write to this file, whole or not at all, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The layout of the result: csv and parquet add ranks, json also levels and history
    /// [default: parquet for -o FILE.parquet, else cover]
    #[arg(long, value_parser = choice::<Format>())]
    format: Option<Format>,
    #[command(flatten)]
    flags: Flags,
    #[command(flatten)]
    picture_flags: PictureFlags,
    #[command(flatten)]
    graph_flags: GraphFlags,
}

#[derive(Args)]
#[command(next_help_heading = "Growing the cluster")]
struct Flags {
    /// How the cluster is grown
    #[arg(long, value_parser = choice::<Engine>(), default_value = "local")]
    engine: Engine,
    /// What makes a node belong
    #[arg(long, value_parser = choice::<Definition>(), default_value = "connectivity")]
    definition: Definition,
    /// Multiplies each node's quality, so higher gives larger clusters [default: 1]
    #[arg(long, value_name = "W")]
    coefficient: Option<f64>,
    /// Stop after the iteration that reaches this size [default: 100]
    #[arg(long, value_name = "N")]
    max_size: Option<usize>,
    /// Remove a source that fails, like any other member
    #[arg(long)]
    release_sources: bool,
    /// hierarchical: relax until the cluster has this size [default: 15]
    #[arg(long, value_name = "N")]
    min_size: Option<usize>,
    /// multi-step: expansions in each iteration [default: 2]
    #[arg(long, value_name = "N")]
    expansions: Option<usize>,
    /// multi-step: reductions in each iteration [default: 2]
    #[arg(long, value_name = "N")]
    reductions: Option<usize>,
    /// connectivity: multiplies the threshold [default: 0.85]
    #[arg(long, value_name = "M")]
    modifier: Option<f64>,
    /// modularity: multiplies the threshold [default: 1]
    #[arg(long, value_name = "R")]
    resolution: Option<f64>,
    /// modularity: the weight of all edges [default: that of the graph]
    #[arg(long, value_name = "W")]
    total_weight: Option<f64>,
    /// conductance: the share of the threshold that is forgiven [default: 0]
    #[arg(long, value_name = "T")]
    tolerance: Option<f64>,
}

/// Takes a flag that only `taker`, a value of the flag `chooser`, would read.
fn only_for<C: Choice + PartialEq, T>(
    (chooser, chosen, taker): (&str, C, C),
    name: &'static str,
    option: &mut T,
    flag: Option<T>,
) -> Result<()> {
    if flag.is_some() && chosen != taker {
        return Err(usage(name, format!("needs --{chooser} {}", taker.name())));
    }
    set(option, flag);
    Ok(())
}

impl Flags {
    fn options(&self, format: Format) -> Result<LocalOptions> {
        let mut options = LocalOptions::default();
        (options.engine, options.definition) = (self.engine, self.definition);
        options.release_sources = self.release_sources;
        options.detail = match format {
            Format::Graphml => return Err(usage("format", "graphml is only for detect")),
            Format::CsvShares => return Err(usage("format", "csv-shares is only for detect")),
            Format::CsvEdges => return Err(usage("format", "csv-edges is only for detect")),
            Format::Json => Detail::History,
            Format::Cover | Format::Membership => Detail::Members,
            _ => Detail::Ranks,
        };
        set(&mut options.coefficient, self.coefficient);
        set(&mut options.max_size, self.max_size);
        let [hierarchical, multi_step] =
            [Engine::Hierarchical, Engine::MultiStep].map(|taker| ("engine", self.engine, taker));
        only_for(hierarchical, "min_size", &mut options.min_size, self.min_size)?;
        only_for(multi_step, "expansions", &mut options.expansions, self.expansions)?;
        only_for(multi_step, "reductions", &mut options.reductions, self.reductions)?;
        let [connectivity, modularity, conductance] =
            [Definition::Connectivity, Definition::Modularity, Definition::Conductance]
                .map(|taker| ("definition", self.definition, taker));
        only_for(connectivity, "modifier", &mut options.modifier, self.modifier)?;
        only_for(modularity, "resolution", &mut options.resolution, self.resolution)?;
        only_for(modularity, "total_weight", &mut options.total_weight, self.total_weight)?;
        only_for(conductance, "tolerance", &mut options.tolerance, self.tolerance)?;
        options.validate()?;
        Ok(options)
    }
}

pub(crate) fn run(arguments: &Arguments, session: &mut Session) -> Result<()> {
    let output = arguments.output.as_deref();
    let format = arguments.format.unwrap_or(Format::implied(output));
    check_showable(output, format)?;
    let mut options = arguments.flags.options(format)?;
    let picture =
        arguments.plot.as_deref().zip(arguments.picture_flags.format(arguments.plot.as_deref())?);
    match (arguments.top, format) {
        (Some(0), _) => return Err(usage("top", "must be at least 1, not 0")),
        (Some(_), Format::Membership) => {
            return Err(usage("format", "membership has no order for --top"));
        }
        (Some(_), _) => options.detail = Detail::Ranks,
        _ if picture.is_some() && options.detail == Detail::Members => {
            options.detail = Detail::Ranks
        }
        _ => {}
    }
    let graph = arguments.graph_flags.read(&arguments.graph, session)?;
    let sources = nodes(&graph, &arguments.source)?;
    let found = if arguments.each {
        let queries: Vec<_> = sources.chunks(1).collect();
        session.compute(|run| local::clusters(&graph, &queries, &options, run))?
    } else {
        session.compute_here(|| Search::new(&graph).clusters(&[sources], &options))?
    };
    session.warnings(&local::warnings(&graph, &found, &options));
    if let Some((path, format)) = picture {
        let look = arguments.picture_flags.options(&graph, &arguments.graph_flags, session)?;
        plot::write(path, format, session, |run| plot_cluster(&graph, &found[0], &look, run))?;
    }
    if let Some(count) = arguments.top {
        let best = |cluster| local::top(&graph, cluster, count);
        let lists = session.compute_here(|| found.iter().map(best).collect::<Result<Vec<_>>>())?;
        if let Some(fewest) = lists.iter().map(Vec::len).min().filter(|&fewest| fewest < count) {
            session.notes(&[format!(
                "the sources reach only {fewest} of the {count} nodes asked for"
            )]);
        }
        session.write(output, |out| io::write_top(out, graph.names(), &lists, format))?;
    } else {
        session
            .write(output, |out| io::write_clusters(out, Some(graph.names()), &found, format))?;
    }
    session.say(summary(&found));
    Ok(())
}

fn nodes(graph: &Graph, ids: &[String]) -> Result<Vec<u32>> {
    let unknown = |id| Error::Input(format!("the source {id:?} is not a node of the graph"));
    ids.iter().map(|id| graph.names().find(id).ok_or_else(|| unknown(id))).collect()
}

fn summary(found: &[Cluster]) -> String {
    let total = |name| found.iter().filter_map(|cluster| cluster.figures().get(name)).sum::<f64>();
    let (count, truncated) = (found.len() as f64, total("truncated"));
    let (size, conductance) = (total("size") / count, total("conductance") / count);
    match (found.len(), truncated > 0.0) {
        (1, false) => format!("local: size {size}, conductance {conductance:.4}"),
        (1, true) => {
            format!("local: size {size}, conductance {conductance:.4}, cut off by --max-size")
        }
        _ => format!(
            "local: {count} clusters, mean size {size:.1}, mean conductance {conductance:.4}, \
             {truncated} cut off by --max-size"
        ),
    }
}
