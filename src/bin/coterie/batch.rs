//! `coterie batch`.

use std::path::PathBuf;

use clap::Args;
use coterie::experiment::{Against, Batch, BatchOptions, batch, write_batch};
use coterie::{Error, Result};

use crate::evaluate::ScoreFlags;
use crate::input::{FoundFlags, GraphFlags, TruthFlags};
use crate::methods::{MethodFlags, Name, SizeFlags, method_name};
use crate::report::{ReportFlags, picture_format};
use crate::session::{Session, choice};

#[derive(Args)]
pub(crate) struct Arguments {
    /// Searched for network.dat beside community.dat or truth.cover, and NAME.edges beside NAME.truth
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The methods to compare
    #[arg(short, long, num_args = 1, value_delimiter = ',', default_value = "auto", value_parser = method_name())]
    method: Vec<Name>,
    /// Tell representative, centroid and bigclam the number of true communities, as detect --truth does
    #[arg(long)]
    tell_count: bool,
    /// Run each method N times, with the seeds from --seed up, for a mean and a standard deviation
    #[arg(long, value_name = "N", default_value_t = 1)]
    runs: usize,
    /// Also score other programs' results: DIR/PROGRAM/CASE.txt, or a file for each run in
    /// DIR/PROGRAM/CASE/
    #[arg(long, value_name = "DIR")]
    covers: Option<PathBuf>,
    /// Draw the curve of each method's NMI, as .svg, .png, .pdf or .html
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// What the curve's cases differ in, as measured on their truths
    #[arg(long, value_name = "PROPERTY", requires = "plot", value_parser = choice::<Against>(), default_value = "mixing")]
    against: Against,
    #[command(flatten)]
    score_flags: ScoreFlags,
    #[command(flatten)]
    report: ReportFlags,
    #[command(flatten)]
    size_flags: SizeFlags,
    #[command(flatten)]
    method_flags: MethodFlags,
    #[command(flatten)]
    graph_flags: GraphFlags,
    #[command(flatten)]
    truth_flags: TruthFlags,
    #[command(flatten)]
    found_flags: FoundFlags,
}

pub(crate) fn run(arguments: &Arguments, session: &mut Session) -> Result<()> {
    let format = arguments.plot.as_ref().map(|path| picture_format("plot", path)).transpose()?;
    let names = &arguments.method;
    let distinct = names.iter().enumerate().filter(|(place, name)| !names[..*place].contains(name));
    let names: Vec<_> = distinct.map(|(_, &name)| name).collect();
    let methods = arguments.method_flags.methods(&names, session.seed())?;
    let mut options = BatchOptions::default();
    options.tell_count = arguments.tell_count;
    options.sizes = arguments.size_flags.sizes();
    options.compare = arguments.score_flags.options();
    options.read = arguments.graph_flags.options();
    options.truth = arguments.truth_flags.options();
    (options.runs, options.covers) = (arguments.runs, arguments.covers.clone());
    options.found = arguments.found_flags.options();

    let done = session.compute(|run| batch(&arguments.folder, &methods, &options, run))?;
    // The table comes first, so that a picture that cannot be written does not lose it.
    let finished = finish(&done, &arguments.report, session);
    if let Some((path, format)) = arguments.plot.as_ref().zip(format) {
        crate::plot::write(path, format, session, |_| Ok(done.picture(arguments.against)))?;
    }
    finished
}

/// Writes the table, and then fails if any case did.
pub(crate) fn finish(done: &Batch, report: &ReportFlags, session: &mut Session) -> Result<()> {
    session.warnings(&done.warnings);
    report.write(session, |out, format| write_batch(out, done, format))?;
    let by_case = done.cases.iter().zip(done.errors.chunks(done.names().len()));
    let failures: Vec<_> = by_case
        .filter_map(|(case, errors)| {
            Some(format!("\n  {}: {}", case.name, errors.iter().flatten().next()?))
        })
        .collect();
    match failures.len() {
        0 => Ok(()),
        count => Err(Error::Input(format!(
            "{count} of {} cases failed{}",
            done.cases.len(),
            failures.concat()
        ))),
    }
}
