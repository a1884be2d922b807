//! `coterie oracle`.

use std::path::PathBuf;

use clap::Args;
use coterie::experiment::{OracleOptions, oracle, write_oracle};
use coterie::overlap::Variant;
use coterie::{Result, io};

use crate::input::{GraphFlags, TruthFlags};
use crate::methods::{representative, set};
use crate::report::{ReportFlags, picture_format};
use crate::session::{Session, choice};

#[derive(Args)]
pub(crate) struct Arguments {
    /// The graph, or - for standard input
    graph: PathBuf,
    /// The true communities
    truth: PathBuf,
    /// The method whose candidates are scored
    #[arg(short, long, value_parser = choice::<Variant>(), default_value = "representative")]
    method: Variant,
    /// Do not tell the method the number of true communities
    #[arg(long)]
    no_tell_count: bool,
    /// The gap ratio from which selection is to blame [default: 0.05]
    #[arg(long, value_name = "SHARE")]
    large_gap: Option<f64>,
    /// The best NMI below which the candidates are to blame [default: 0.8]
    #[arg(long, value_name = "NMI")]
    low_nmi: Option<f64>,
    /// Write every candidate, index.csv and truth.txt to this folder
    #[arg(long, value_name = "DIR")]
    export: Option<PathBuf>,
    /// Draw the scores against the threshold, as .svg, .png or .html
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    report: ReportFlags,
    #[command(flatten)]
    method_flags: representative::Flags,
    #[command(flatten)]
    graph_flags: GraphFlags,
    #[command(flatten)]
    truth_flags: TruthFlags,
}

pub(crate) fn run(arguments: &Arguments, session: &mut Session) -> Result<()> {
    arguments.plot.as_ref().map(|path| picture_format("plot", path)).transpose()?;
    let graph = arguments.graph_flags.read(&arguments.graph, session)?;
    let truth = arguments.truth_flags.read(&arguments.truth, &graph, session)?;
    let method = arguments.method_flags.options(arguments.method, session.seed());
    let mut options = OracleOptions::default();
    options.tell_count = !arguments.no_tell_count;
    set(&mut options.large_gap, arguments.large_gap);
    set(&mut options.low_nmi, arguments.low_nmi);

    let scored = session.compute(|run| oracle(&graph, &truth, &method, &options, run))?;
    if let Some(folder) = &arguments.export {
        session.compute(|run| scored.export(folder, graph.names(), run))?;
        let path = folder.join("truth.txt");
        session.write(Some(&path), |out| io::write_cover(out, graph.names(), &truth))?;
    }
    if let Some(path) = &arguments.plot {
        session.writing(|| scored.picture().write(path))?;
    }
    arguments.report.write(session, |out, format| write_oracle(out, &scored, format))
}
