//! The `coterie-mpi` command: detection on the ranks that `mpirun` or `srun` starts.
//!
//! Every failure reaches every rank. Rank 0 alone reports it, and its exit code is the job's.

// Flags, messages and exit codes are those of `coterie`, which has more uses for them.
#[allow(dead_code)]
#[path = "../coterie/input.rs"]
mod input;
mod methods;
#[allow(dead_code)]
#[path = "../coterie/session.rs"]
mod session;

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Arg, Args, Parser};
use coterie::distributed::mpi::{Found, GivenBase, Plan, agree, detect, gather};
use coterie::graph::Names;
use coterie::io::{self, Format, Part, Peers, ReadOptions, Source};
use coterie::overlap::Partitioner;
use coterie::{Choice, Error, Result};
use input::GraphFlags;
use methods::MethodFlags;
use mpi::Threading;
use mpi::topology::SimpleCommunicator;
use mpi::traits::*;
use serde_json::json;
use session::{Common, Session, choice};

/// Finds communities, disjoint or overlapping, with the graph shared among MPI ranks.
///
/// Start it as: mpirun -n N coterie-mpi GRAPH -o FILE
#[derive(Parser)]
#[command(name = "coterie-mpi", version, allow_negative_numbers = true, mut_args(across_ranks))]
struct Command {
    #[command(flatten)]
    arguments: Arguments,
    #[command(flatten)]
    common: Common,
}

/// Rewords or hides the flags of `coterie detect` that mean something else here, or nothing.
fn across_ranks(flag: Arg) -> Arg {
    match flag.get_id().as_str() {
        "threads" => flag.help("Threads that parse each rank's part of the file"),
        "partitioner" => flag.hide_possible_values(true).help(
            "mapeq, louvain, or all: mapeq unless it finds no structure, then louvain [default: all]",
        ),
        "mode" => flag.hide_possible_values(true).help(
            "auto or sparse; both mean sparse mode, but auto warns of a dense graph [default: auto]",
        ),
        "criterion" | "dense_from" | "scale_weights" | "always_scale" | "keep_ties" => flag.hide(true),
        _ if flag.get_help_heading() == Some("Reading points") => flag.hide(true),
        "encoding" => flag.help_heading("Reading the graph"),
        id if id.starts_with("truth-") => flag.help_heading("Reading the base partition"),
        _ => flag,
    }
}

#[derive(Args)]
struct Arguments {
    /// An edge list, under the same path on every machine
    graph: PathBuf,
    /// Write to this file on rank 0, whole or not at all, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The layout of the result
    #[arg(long, value_parser = choice::<Format>(), default_value = "cover")]
    format: Format,
    /// Roles that sum the edges between communities [default: one per rank]
    #[arg(long, value_name = "K")]
    aggregators: Option<usize>,
    /// Write each level's size, and the messages and bytes between ranks, to this JSON file
    #[arg(long, value_name = "FILE")]
    traffic: Option<PathBuf>,
    /// The graph is on a shared file system, so the machines need not compare all its bytes
    #[arg(long)]
    same_file: bool,
    #[command(flatten)]
    method_flags: MethodFlags,
    #[command(flatten)]
    graph_flags: GraphFlags,
}

fn main() -> ExitCode {
    return_freed_memory();
    // A session reads on another thread, while this one waits.
    let Some((_universe, Threading::Serialized | Threading::Multiple)) =
        mpi::initialize_with_threading(Threading::Serialized)
    else {
        eprintln!("error: this MPI library lacks MPI_THREAD_SERIALIZED");
        return ExitCode::FAILURE;
    };
    let speaks = SimpleCommunicator::world().rank() == 0;
    let code = match Command::try_parse() {
        Ok(Command { arguments, common }) => {
            let mut session = Session::new(common);
            let outcome = run(&arguments, &mut session);
            speaks.then(|| session.finish(outcome))
        }
        Err(error) => speaks.then(|| {
            let _ = error.print();
            ExitCode::from(error.exit_code() as u8)
        }),
    };
    code.unwrap_or(ExitCode::SUCCESS)
}

fn run(arguments: &Arguments, session: &mut Session) -> Result<()> {
    let (world, flags) = (&SimpleCommunicator::world(), &arguments.method_flags);
    let (source, reading) = (input::source(&arguments.graph), arguments.graph_flags.options());
    let plan = flags.method(session.seed()).and_then(|method| {
        Plan::new(world, method, arguments.aggregators.unwrap_or(0), reading.graph.clone())
    });
    let plan = agree(world, plan)?;
    agree(world, if world.rank() == 0 { check_paths(arguments) } else { Ok(()) })?;
    let part = read(&source, &reading, arguments.same_file, session)?;

    let mut base_notes = Vec::new();
    let (plan, rows) = (plan.directed_if(part.directed), (part.ids, part.edges));
    let found = session.compute_here(|| {
        let mut base = flags.base_partition.as_deref().map(|path| {
            let notes = &mut base_notes;
            move |names: &Names| flags.read_base(path, names, notes)
        });
        let base = base.as_mut().map(|base| base as GivenBase);
        detect(world, &plan, rows, base, &mut || ControlFlow::Continue(()))
    })?;
    let Some(found) = found else { return Ok(()) };

    let name_notes = io::notes_on_names(&source, found.nodes.names());
    for notes in [&part.notes, &name_notes, found.nodes.notes(), &base_notes] {
        session.notes(notes);
    }
    session.warnings(&found.detection.warnings);
    if let Some(path) = &arguments.traffic {
        session.write(Some(path), |out| writeln!(out, "{:#}", traffic(&found)))?;
    }
    session.write(arguments.output.as_deref(), |out| {
        io::write_detection(out, &found.nodes, &found.detection, arguments.format)
    })?;
    session.say(summary(&flags.name(), &found));
    Ok(())
}

/// This rank's part of the graph.
fn read(
    source: &Source,
    options: &ReadOptions,
    same_file: bool,
    session: &mut Session,
) -> Result<Part> {
    let world = SimpleCommunicator::world;
    // Starts the threads, while a rank that cannot may still tell the others.
    agree(&world(), session.read(|_| Ok(())))?;
    let attempt = session.read(|run| {
        let peers = Peers {
            index: world().rank() as usize,
            count: world().size() as usize,
            machine: &mpi::environment::processor_name().unwrap_or_default(),
            gather: &|own| gather(&world(), own),
        };
        Ok(agree(&world(), io::read_part(source, options, &peers, same_file, run)))
    });
    // A rank that could not even attempt it cannot tell the others, who are waiting for it.
    let part = attempt.unwrap_or_else(|error| {
        eprintln!("error: {error}");
        world().abort(1)
    })?;
    agree(
        &world(),
        part.ok_or_else(|| Error::Input("the ranks do not all run the same version".into())),
    )
}

fn summary(method: &str, Found { nodes, edge_count, detection, .. }: &Found) -> String {
    let (cover, figure) = (&detection.cover, |name| detection.figures.get(name));
    let (node_count, count) = (nodes.node_count(), cover.community_count());
    let mut line = format!("{method}: {node_count} nodes, {edge_count} edges, {count} communities");
    if let Some(modularity) = figure("modularity") {
        return format!("{line}, modularity {modularity:.4}");
    }
    let overlapping = cover.membership_counts().into_iter().filter(|&count| count > 1).count();
    line += &format!(", {overlapping} overlapping nodes");
    line.extend(figure("threshold").map(|threshold| format!(", threshold {threshold}")));
    line.extend(figure("base_communities").map(|count| format!(", {count} base communities")));
    line.extend(
        figure("partitioner").map(|it| format!(" from {}", Partitioner::ALL[it as usize].name())),
    );
    line
}

/// A mistyped path must not cost a whole run.
fn check_paths(arguments: &Arguments) -> Result<()> {
    let outputs = [&arguments.output, &arguments.traffic].into_iter().flatten();
    let folders = outputs.filter_map(|path| Some((path, path.parent()?)));
    let base = arguments.method_flags.base_partition.iter().map(|path| (path, path.as_path()));
    let mut needed = folders.chain(base).filter(|(_, it)| !["", "-"].map(Path::new).contains(it));
    needed.try_for_each(|(path, needed)| {
        needed
            .metadata()
            .map(drop)
            .map_err(|source| Error::Io { path: path.display().to_string(), source })
    })
}

/// Once glibc has seen large blocks freed, it keeps later ones for itself. A rank frees many, of
/// sizes that never come again, and would hold a quarter more memory than it uses.
#[allow(unsafe_code)]
fn return_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: this only tunes the allocator, and no other thread is running yet.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 1 << 20);
    }
}

fn traffic(found: &Found) -> serde_json::Value {
    let levels = found.work.iter().map(|level| {
        json!({
            "nodes": level.nodes,
            "edges": level.edges,
            "partitions": level.partitions,
            "most_arcs": level.most_arcs,
            "rounds": level.rounds,
            "moves": level.moves,
        })
    });
    let mut report = json!({ "levels": levels.collect::<Vec<_>>() });
    for (stage, [messages, bytes]) in found.traffic.stages() {
        report[stage] = json!({ "messages": messages, "bytes": bytes });
    }
    report["moving"]["received_by_partition"] = json!(found.traffic.received_while_moving);
    report
}
