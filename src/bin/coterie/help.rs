//! Keeps the short help of the subcommands with many flags to one screen.

use clap::builder::Resettable;
use clap::{Arg, Command};

/// What `detect -h` lists, with a line of help for each.
const DETECT: [(&str, &str); 11] = [
    ("graph", "An edge list or another graph file, a table with --points, or - for standard input"),
    ("method", "How to find the communities"),
    ("communities", "Find K communities"),
    ("resolution", "Higher gives smaller communities [default: 1]"),
    ("min_size", "The fewest members of a community"),
    ("max_size", "The most members of a community"),
    ("previous", "Update an earlier result, keeping its numbers"),
    ("attributes", "Also use words, categories or numbers of the nodes"),
    ("output", "Write to this file instead of standard output"),
    ("format", "The layout of the result [default: cover]"),
    ("stability", "Measure how well each community comes back"),
];

/// The command with its help in order. Besides `--help-all`, only `neighbors` changes in what it
/// accepts.
pub(crate) fn arranged(command: Command) -> Command {
    let all = Arg::new("help_all").long("help-all").action(clap::ArgAction::HelpLong);
    let command = command.mut_subcommand("neighbors", |it| it.mut_args(for_neighbors));
    let in_two = |command: Command| {
        let short = Arg::new("help").short('h').long("help").action(clap::ArgAction::HelpShort);
        command
            .disable_help_flag(true)
            .next_help_heading(None)
            .arg(short.help("Print this help"))
            .arg(all.clone().help("List every option: of each method, and for reading"))
    };
    command
        .mut_subcommand("track", |track| in_two(track.mut_args(for_track)))
        .mut_subcommand("detect", |detect| in_two(detect.mut_args(for_detect)))
        // Elsewhere it is another name for --help.
        .arg(all.global(true).hide(true))
}

/// Its file is always one of points, and the flags that are about edges have no use.
fn for_neighbors(flag: Arg) -> Arg {
    match flag.get_id().as_str() {
        "points" => flag.default_value("true").hide(true),
        "directed" => flag.help("List an arc from each point to each of its neighbours"),
        "neighbors" | "metric" | "exact" | "id_column" | "point_columns" => {
            flag.requires(Resettable::Reset).hide_short_help(false)
        }
        "min_weight" | "member" | "encoding" | "separator" | "header" | "decimal" => flag,
        _ if flag.get_help_heading() == Some("Reading the graph") => flag.hide(true),
        _ => flag,
    }
}

fn for_track(flag: Arg) -> Arg {
    let heading = flag.get_help_heading().unwrap_or_default();
    let id = flag.get_id().as_str();
    let is_idle = id.starts_with("positions") || matches!(id, "partitions" | "aggregators");
    let is_rare = heading.starts_with("Reading")
        || heading.starts_with("Options of")
        || heading == "The picture";
    match (is_idle, is_rare) {
        (true, _) => flag.hide(true),
        (_, true) => flag.hide_short_help(true),
        _ => flag,
    }
}

fn for_detect(flag: Arg) -> Arg {
    let Some(place) = DETECT.iter().position(|(id, _)| flag.get_id() == id) else {
        return flag.hide_short_help(true);
    };
    let whole = flag.get_help().cloned().unwrap_or_default();
    flag.help(DETECT[place].1).long_help(whole).display_order(place).help_heading(None)
}
