//! `coterie consensus`.

use std::path::PathBuf;

use clap::Args;
use coterie::graph::{EdgeList, GraphOptions};
use coterie::io::{self, Format};
use coterie::postprocess::{ConsensusOptions, consensus};
use coterie::{Graph, Result};

use crate::input::{FoundFlags, source};
use crate::methods::set;
use crate::session::{Session, check_showable, choice, usage};

#[derive(Args)]
pub(crate) struct Arguments {
    /// Results over the same nodes, such as those of several subjects, seeds or methods
    #[arg(required = true, num_args = 1..)]
    found: Vec<PathBuf>,
    /// Keep just the memberships that this share of the results have [default: half of them, or
    /// else a node's best]
    #[arg(long, value_name = "SHARE")]
    min_support: Option<f64>,
    /// Write to this file, whole or not at all, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The layout of the result, in which a membership's strength is its support [default: csv,
    /// json or parquet if FILE ends so, else cover]
    #[arg(long, value_parser = choice::<Format>())]
    format: Option<Format>,
    #[command(flatten)]
    found_flags: FoundFlags,
}

pub(crate) fn run(arguments: &Arguments, session: &mut Session) -> Result<()> {
    let output = arguments.output.as_deref();
    let ending = || output?.extension()?.to_str().map(str::to_ascii_lowercase);
    let format = arguments.format.or_else(|| coterie::Choice::from_name(&ending()?));
    let format = format.unwrap_or_default();
    if format == Format::Graphml {
        return Err(usage("format", "graphml needs a graph, which a consensus lacks"));
    }
    check_showable(output, format)?;
    let mut options = ConsensusOptions::default();
    set(&mut options.min_support, arguments.min_support);

    let sources = Vec::from_iter(arguments.found.iter().map(|path| source(path)));
    let reading = arguments.found_flags.options();
    let inputs = Vec::from_iter(sources.iter().map(|source| (source, &reading)));
    let (names, files) = session.read(|run| io::read_covers(&inputs, run))?;
    files.iter().for_each(|file| session.notes(&file.notes));
    let (nodes, found) = session.compute(|run| {
        let nodes = Graph::build(names, EdgeList::new(), &GraphOptions::default(), run)?;
        Ok((
            nodes,
            consensus(&Vec::from_iter(files.iter().map(|file| &file.cover)), &options, run)?,
        ))
    })?;
    session.write(output, |out| io::write_detection(out, &nodes, &found, format))?;
    let counts = found.cover.membership_counts();
    session.say(format_args!(
        "consensus of {} results: {} nodes, {} communities, {} overlapping nodes, {} in no \
         community, mean support {:.2}",
        files.len(),
        counts.len(),
        found.cover.community_count(),
        counts.iter().filter(|&&count| count > 1).count(),
        counts.iter().filter(|&&count| count == 0).count(),
        found.figures.get("support").unwrap_or_default()
    ));
    Ok(())
}
