//! `coterie info`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use coterie::Result;
use coterie::io::Info;

use crate::input::source;
use crate::kinds::AnyGraphFlags;
use crate::session::Session;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Table,
    Json,
}

#[derive(Args)]
pub(crate) struct Arguments {
    /// The graph, or - for standard input
    graph: PathBuf,
    /// Write to this file, whole or not at all, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The layout of the result [default: json if FILE ends so, else table]
    #[arg(long)]
    format: Option<Format>,
    #[command(flatten)]
    graph_flags: AnyGraphFlags,
}

pub(crate) fn run(arguments: &Arguments, session: &mut Session) -> Result<()> {
    let (source, options) = (source(&arguments.graph), arguments.graph_flags.options());
    let info = session.read(|run| Info::read(&source, &options, run))?;
    let output = arguments.output.as_deref();
    let implied = output.and_then(|path| path.extension()).is_some_and(|end| end == "json");
    let as_json = arguments.format.map_or(implied, |format| format == Format::Json);
    session.write(output, |out| if as_json { info.write_json(out) } else { info.write_text(out) })
}
