//! The `coterie` command: it parses arguments, calls the library and prints.

mod attributes;
mod batch;
mod consensus;
mod describe;
mod detect;
mod evaluate;
mod generate;
mod guided;
mod help;
mod info;
mod input;
mod kinds;
mod local;
mod methods;
mod negative;
mod neighbors;
mod oracle;
mod plot;
mod previous;
mod report;
mod session;
mod stdin;
mod summary;
mod track;
mod within;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use session::{Common, Session};

/// Finds communities in networks, above all overlapping ones.
#[derive(Parser)]
#[command(name = "coterie", version, propagate_version = true)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: Common,
}

#[derive(Subcommand)]
enum Command {
    /// Find the communities of a graph
    Detect(Box<detect::Arguments>),
    /// Follow the communities of a graph that changes
    Track(Box<track::Arguments>),
    /// Find the communities on which many results agree
    Consensus(Box<consensus::Arguments>),
    /// Show how a graph file is read, and what the graph is like
    Info(Box<info::Arguments>),
    /// Join each point of a table to its nearest neighbours, and list the edges
    Neighbors(Box<neighbors::Arguments>),
    /// Find the cluster around a few nodes, without looking at the rest of the graph
    Local(Box<local::Arguments>),
    /// Score communities against a truth, or against their graph
    Evaluate(Box<evaluate::Arguments>),
    /// Run and score methods on every case under a folder
    Batch(Box<batch::Arguments>),
    /// Score every threshold of the representative method, to see what holds it back
    Oracle(Box<oracle::Arguments>),
    /// Describe each community and each node in a table
    Report(Box<describe::Arguments>),
    /// Draw communities: as a network, as a hierarchy or beside the truth
    Plot(Box<plot::Arguments>),
    /// Make a graph with planted communities
    #[command(subcommand)]
    Generate(Box<generate::Model>),
    /// Spread the labels of a few nodes to all the others
    Propagate(Box<guided::propagate::Arguments>),
    /// Test how well propagation predicts labels that it is not given
    Validate(Box<guided::validate::Arguments>),
}

fn parse() -> Result<Arguments, clap::Error> {
    let mut command = negative::allowed(help::arranged(Arguments::command()));
    let matches = command.try_get_matches_from_mut(std::env::args_os());
    let matches = matches.map_err(negative::explained)?;
    stdin::check(&command, &matches)?;
    Arguments::from_arg_matches(&matches).map_err(|error| error.format(&mut command))
}

fn main() -> ExitCode {
    let Arguments { command, common } = parse().unwrap_or_else(|error| error.exit());
    let mut session = Session::new(common);
    // A panic comes back as an error, as when the Parquet reader meets a damaged file.
    if std::env::var_os("RUST_BACKTRACE").is_none() {
        std::panic::set_hook(Box::new(|_| {}));
    }
    // Writing a result allocates too, outside of any job.
    let outcome = coterie::catch(|| match command {
        Command::Detect(arguments) => detect::run(&arguments, &mut session),
        Command::Track(arguments) => track::run(&arguments, &mut session),
        Command::Consensus(arguments) => consensus::run(&arguments, &mut session),
        Command::Info(arguments) => info::run(&arguments, &mut session),
        Command::Neighbors(arguments) => neighbors::run(&arguments, &mut session),
        Command::Local(arguments) => local::run(&arguments, &mut session),
        Command::Evaluate(arguments) => evaluate::run(&arguments, &mut session),
        Command::Batch(arguments) => batch::run(&arguments, &mut session),
        Command::Oracle(arguments) => oracle::run(&arguments, &mut session),
        Command::Report(arguments) => describe::run(&arguments, &mut session),
        Command::Plot(arguments) => plot::run(&arguments, &mut session),
        Command::Generate(model) => generate::run(&model, &mut session),
        Command::Propagate(arguments) => guided::propagate::run(&arguments, &mut session),
        Command::Validate(arguments) => guided::validate::run(&arguments, &mut session),
    });
    session.finish(outcome)
}
