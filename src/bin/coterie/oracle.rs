//! `coterie oracle`.

use std::path::PathBuf;

use clap::Args;
use coterie::experiment::{BatchOptions, OracleOptions, oracle, oracle_batch, write_oracle};
use coterie::overlap::{RepresentativeOptions, Variant};
use coterie::{Result, io};

use crate::input::{GraphFlags, TruthFlags};
use crate::methods::{MethodFlags, Representative, set};
use crate::report::{ReportFlags, picture_format};
use crate::session::{Session, choice, usage};

#[derive(Args)]
pub(crate) struct Arguments {
    /// The graph, or - for standard input; or a folder of cases, as for batch
    graph: PathBuf,
    /// The true communities, unless GRAPH is a folder
    truth: Option<PathBuf>,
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
    /// Draw the scores against the threshold, as .svg, .png, .pdf or .html
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    report: ReportFlags,
    #[command(flatten)]
    method_flags: MethodFlags<Representative>,
    #[command(flatten)]
    graph_flags: GraphFlags,
    #[command(flatten)]
    truth_flags: TruthFlags,
}

pub(crate) fn run(arguments: &Arguments, session: &mut Session) -> Result<()> {
    arguments.plot.as_ref().map(|path| picture_format("plot", path)).transpose()?;
    let method = arguments.method_flags.options(arguments.method, session.seed())?;
    let mut options = OracleOptions::default();
    options.tell_count = !arguments.no_tell_count;
    set(&mut options.large_gap, arguments.large_gap);
    set(&mut options.low_nmi, arguments.low_nmi);
    let Some(truth) = &arguments.truth else {
        return run_folder(arguments, &method, &options, session);
    };

    let graph = arguments.graph_flags.read(&arguments.graph, session)?;
    let truth = arguments.truth_flags.read(truth, &graph, session)?;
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

fn run_folder(
    arguments: &Arguments,
    method: &RepresentativeOptions,
    options: &OracleOptions,
    session: &mut Session,
) -> Result<()> {
    if arguments.graph.is_file() || arguments.graph.as_os_str() == "-" {
        let message = "a graph needs its TRUTH; only a folder of cases stands alone\n";
        clap::Error::raw(clap::error::ErrorKind::MissingRequiredArgument, message).exit();
    }
    for (flag, path) in [("export", &arguments.export), ("plot", &arguments.plot)] {
        if path.is_some() {
            return Err(usage(flag, "is for one graph, not a folder"));
        }
    }
    let mut reading = BatchOptions::default();
    (reading.read, reading.truth) =
        (arguments.graph_flags.options(), arguments.truth_flags.options());
    let done =
        session.compute(|run| oracle_batch(&arguments.graph, method, options, &reading, run))?;
    crate::batch::finish(&done, &arguments.report, session)
}
