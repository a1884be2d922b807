//! `coterie propagate`.

use std::collections::HashSet;
use std::io::{IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use coterie::community::Propagation;
use coterie::guided::{self, Direction};
use coterie::render::{PictureFormat, plot_propagation};
use coterie::{Choice, Error, Graph, Result, io};
use serde_json::{Value, json};

use super::{Flags, read_seeds, warn};
use crate::describe::implied_format;
use crate::input::{GraphFlags, SeedFlags};
use crate::plot::{self, PictureFlags};
use crate::session::{Session, usage};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// Text that a spreadsheet would run as a formula gets an apostrophe in front
    Csv,
    /// Every id and label exactly as given
    CsvRaw,
    /// Typed columns, with every id and label exactly as given
    Parquet,
}

#[derive(Args)]
pub(crate) struct Arguments {
    /// The graph, or - for standard input. Several, such as time slices, run in parallel
    #[arg(required = true, num_args = 1.., value_name = "GRAPH")]
    graphs: Vec<PathBuf>,
    /// A table of node and label, with or without a header
    seeds: PathBuf,
    /// Write to this file instead of standard output. Two directions go to two files, whose names
    /// end in _out and _in. For several graphs, a folder
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The layout of the result [default: parquet for -o FILE.parquet, else csv]
    #[arg(long)]
    format: Option<Format>,
    /// Write the scores as they are, instead of scaling each row to sum to 1
    #[arg(long)]
    raw_scores: bool,
    /// Also write each run's measurements of convergence and its warnings to this file, as JSON
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// Give no label to a node whose confidence is below this
    #[arg(long, value_name = "SHARE", default_value_t = 0.0)]
    min_confidence: f64,
    /// Add the column is_seed
    #[arg(long, alias = "is-seed")]
    seed_column: bool,
    /// Also write the size of each label, the edges between labels and the segregation index to
    /// FILE (.json, .xlsx, .csv, .parquet or text). Without FILE, print them in place of the nodes' table
    #[arg(long, value_name = "FILE", num_args = 0..=1, default_missing_value = "-")]
    summary: Option<PathBuf>,
    /// Also draw the result, as .svg, .png, .pdf or .html. Two directions go to two files
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    flags: Flags,
    #[command(flatten)]
    picture_flags: PictureFlags,
    #[command(flatten)]
    graph_flags: GraphFlags,
    #[command(flatten)]
    seed_flags: SeedFlags,
}

pub(crate) fn run(arguments: &Arguments, session: &mut Session) -> Result<()> {
    let Arguments { graphs: paths, flags, .. } = arguments;
    let (format, outputs) = (arguments.format(), arguments.outputs()?);
    let picture = arguments.picture()?;
    let graphs = paths.iter().map(|path| arguments.graph_flags.read(path, session));
    let graphs = graphs.collect::<Result<Vec<Graph>>>()?;
    flags.warn_if_undirected(&graphs, session);
    let seeds = read_seeds(&arguments.seeds, &arguments.seed_flags, &graphs[0], session)?;
    let look = arguments.picture_flags.options(&graphs[0], &arguments.graph_flags, session)?;

    // A file is written as soon as its direction is done, which frees the memory for the next.
    let (mut reports, mut summaries, mut for_stream) = (Vec::new(), Vec::new(), Vec::new());
    for &direction in Direction::ALL {
        let is_due = |&index: &usize| flags.directions(&graphs[index]).contains(&direction);
        let due: Vec<usize> = (0..graphs.len()).filter(is_due).collect();
        let inputs: Vec<_> = due.iter().map(|&index| (&graphs[index], &seeds)).collect();
        let Some(&(first, _)) = inputs.first() else { continue };
        let mut options = flags.tuned(direction, first, &seeds, session)?;
        (options.min_confidence, options.seed_column) =
            (arguments.min_confidence, arguments.seed_column);
        options.raw_scores = arguments.raw_scores;
        let results = session.compute(|run| guided::propagate_many(&inputs, &options, run))?;
        for (index, result) in due.into_iter().zip(results) {
            let (graph, path) = (&graphs[index], paths[index].display().to_string());
            let name = flags.direction_name(graph, direction);
            let run: Vec<_> =
                [(graphs.len() > 1).then_some(&*path), name].into_iter().flatten().collect();
            announce(&run.join(", "), &result, session);
            if arguments.report.is_some() {
                reports.push(report(&path, name, options.alpha, &result));
            }
            if arguments.summary.is_some() {
                let summary = session.compute(|run| guided::summarize(graph, &result, run))?;
                summaries.push((run.join(", "), summary));
            }
            let own = |path: &Path| match flags.directions(graph) {
                [_] => path.to_owned(),
                _ => with_suffix(path, direction.name()),
            };
            if let Some((path, format)) = picture {
                plot::write(&own(path), format, session, |run| {
                    plot_propagation(graph, &result, &look, run)
                })?;
            }
            if is_stream(&outputs[index]) {
                for_stream.push((direction.name(), result));
                continue;
            }
            let file = own(&outputs[index]);
            arguments.create_folder()?;
            session.write(Some(&file), |out| format.write(out, graph, &[("", &result)]))?;
            session.say(format_args!("wrote {}", file.display()));
        }
    }
    if let Some(path) = &arguments.report {
        session.write(Some(path), |out| writeln!(out, "{:#}", Value::from(reports)))?;
    }
    if let Some(path) = &arguments.summary {
        let named: Vec<_> =
            summaries.iter().map(|(run, summary)| (run.as_str(), summary)).collect();
        session.write(Some(path), |out| {
            guided::write_summary(out, &named, implied_format(Some(path)))
        })?;
    }
    if !for_stream.is_empty() && arguments.summary.as_ref() != Some(&outputs[0]) {
        let results: Vec<_> = for_stream.iter().map(|(name, result)| (*name, result)).collect();
        session.write(Some(&outputs[0]), |out| format.write(out, &graphs[0], &results))?;
    }
    Ok(())
}

impl Arguments {
    fn format(&self) -> Format {
        let extension = self.output.as_deref().and_then(Path::extension);
        let is_parquet = extension.is_some_and(|end| end.eq_ignore_ascii_case("parquet"));
        self.format.unwrap_or(if is_parquet { Format::Parquet } else { Format::Csv })
    }

    fn picture(&self) -> Result<Option<(&Path, PictureFormat)>> {
        if self.plot.is_some() && self.graphs.len() > 1 {
            return Err(usage("plot", "draws one graph, not several"));
        }
        Ok(self.plot.as_deref().zip(self.picture_flags.format(self.plot.as_deref())?))
    }

    /// Where each graph's result goes, before any direction is added to the name.
    fn outputs(&self) -> Result<Vec<PathBuf>> {
        let (dash, is_parquet) = (Path::new("-"), self.format() == Format::Parquet);
        let output = self.output.as_deref().unwrap_or(dash);
        if self.report.as_deref() == Some(output) {
            return Err(usage("report", "needs a file of its own"));
        }
        let is_taken = self.summary == self.output || self.summary == self.report;
        if self.summary.is_some() && is_taken {
            return Err(usage("summary", "needs a file of its own"));
        }
        if output == dash && is_parquet && std::io::stdout().is_terminal() {
            return Err(usage("output", "is needed, since Parquet is not text"));
        }
        if !self.writes_to_folder() {
            return Ok(vec![output.to_owned()]);
        }
        if output == dash || output.exists() && !output.is_dir() {
            return Err(usage("output", "must name a folder when there are several graphs"));
        }
        let mut taken = HashSet::new();
        let name_after = |graph: &PathBuf| {
            let packed = graph.extension().is_some_and(|end| end == "gz");
            let unpacked = if packed { graph.with_extension("") } else { graph.clone() };
            let mut name = unpacked.file_stem().unwrap_or_default().to_owned();
            name.push(if is_parquet { "_propagated.parquet" } else { "_propagated.csv" });
            let file = output.join(name);
            if !taken.insert(file.clone()) {
                return Err(usage("output", format!("two graphs would share {}", file.display())));
            }
            Ok(file)
        };
        self.graphs.iter().map(name_after).collect()
    }

    fn writes_to_folder(&self) -> bool {
        let names_one = |path: &Path| path.is_dir() || path.to_string_lossy().ends_with('/');
        self.graphs.len() > 1 || self.output.as_deref().is_some_and(names_one)
    }

    fn create_folder(&self) -> Result<()> {
        let Some(folder) = self.output.as_ref().filter(|_| self.writes_to_folder()) else {
            return Ok(());
        };
        std::fs::create_dir_all(folder)
            .map_err(|source| Error::Io { path: folder.display().to_string(), source })
    }
}

impl Format {
    fn write(
        self,
        out: &mut (dyn Write + Send),
        graph: &Graph,
        results: &[(&str, &Propagation)],
    ) -> std::io::Result<()> {
        match self {
            Self::Parquet => io::write_propagation_parquet(out, graph, results),
            _ => io::write_propagation(out, graph, results, self == Self::CsvRaw),
        }
    }
}

/// Standard output, a pipe or a device has no name to vary, so it gets one table of all directions.
fn is_stream(path: &Path) -> bool {
    let in_devices =
        ["/dev", "/dev/fd"].iter().any(|folder| path.parent() == Some(Path::new(folder)));
    path == Path::new("-") || in_devices || path.exists() && !path.is_file()
}

/// `result.csv` and `out` give `result_out.csv`.
fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("_{suffix}"));
    if let Some(extension) = path.extension() {
        name.push(".");
        name.push(extension);
    }
    path.with_file_name(name)
}

fn announce(run: &str, result: &Propagation, session: &Session) {
    warn(run, &result.warnings, session);
    let figure = |name| result.figures.get(name).unwrap_or_default();
    session.say(format_args!(
        "{}: {} nodes, {} labels, {} seeds, {} after {} iterations (last change {:.1e})",
        if run.is_empty() { "propagate" } else { run },
        result.nodes.len(),
        result.labels.len(),
        figure("seeds"),
        if figure("converged") == 1.0 { "converged" } else { "stopped" },
        figure("iterations"),
        figure("change"),
    ));
}

fn report(graph: &str, direction: Option<&str>, alpha: f64, result: &Propagation) -> Value {
    json!({
        "graph": graph,
        "direction": direction,
        "alpha": alpha,
        "figures": io::json_object(result.figures.iter()),
        "history": io::json_rows(&result.history).collect::<Vec<_>>(),
        "warnings": result.warnings,
    })
}
