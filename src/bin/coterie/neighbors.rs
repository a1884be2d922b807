//! `coterie neighbors`.

use std::path::PathBuf;

use clap::Args;
use coterie::Result;
use coterie::io::{self, EdgeFormat};

use crate::input::GraphFlags;
use crate::session::{Session, choice};

#[derive(Args)]
pub(crate) struct Arguments {
    /// A row for each point: CSV, Parquet, xlsx or .npy, or - for standard input
    table: PathBuf,
    /// Write to this file, whole or not at all, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The layout of the rows of source, target and weight [default: csv if FILE ends so, else edge-list]
    #[arg(long, value_parser = choice::<EdgeFormat>())]
    format: Option<EdgeFormat>,
    #[command(flatten)]
    graph_flags: GraphFlags,
}

pub(crate) fn run(arguments: &Arguments, session: &mut Session) -> Result<()> {
    let graph = arguments.graph_flags.read(&arguments.table, session)?;
    let output = arguments.output.as_deref();
    let is_csv = output.and_then(|path| path.extension()).is_some_and(|end| end == "csv");
    let implied = if is_csv { EdgeFormat::Csv } else { EdgeFormat::EdgeList };
    session
        .write(output, |out| io::write_edges(out, &graph, arguments.format.unwrap_or(implied)))?;
    session.say(format_args!("{} points, {} edges", graph.node_count(), graph.edge_count()));
    Ok(())
}
