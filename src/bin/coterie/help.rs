//! Keeps the short help of the subcommands with many flags to one screen.

use clap::{Arg, Command};

/// What `detect -h` lists, with a line of help for each.
const DETECT: [(&str, &str); 11] = [
    ("graph", "An edge list or another graph file, or - for standard input"),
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

/// The command with its help in order. Only what is shown changes, not what is accepted.
pub(crate) fn arranged(command: Command) -> Command {
    let all = Arg::new("help_all").long("help-all").action(clap::ArgAction::HelpLong);
    command.mut_subcommand("track", |track| track.mut_args(for_track)).mut_subcommand(
        "detect",
        |detect| {
            let short = Arg::new("help").short('h').long("help").action(clap::ArgAction::HelpShort);
            detect
                .mut_args(for_detect)
                .disable_help_flag(true)
                .next_help_heading(None)
                .arg(short.help("Print this help"))
                .arg(all.help("List every option: of each method, and for reading"))
        },
    )
}

fn for_track(flag: Arg) -> Arg {
    let heading = flag.get_help_heading().unwrap_or_default();
    let is_idle = flag.get_id().as_str().starts_with("positions");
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
