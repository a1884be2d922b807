//! `detect --previous` and `coterie track`.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use coterie::dynamic::EventKind;

use crate::evolving::Evolving;
use crate::support::{coterie, failure, project, stdout};

fn command(folder: &Path, line: &str) -> Command {
    let mut command = coterie(line.split(' '));
    command.current_dir(folder);
    command
}

/// The rows of cliques of five, each from one of `firsts` on, followed by `rest`.
fn cliques(firsts: &[u32], rest: &str) -> String {
    let mut text = String::new();
    for first in firsts {
        for (u, v) in (0..5).flat_map(|u| (0..u).map(move |v| (u, v))) {
            writeln!(text, "{} {}{rest}", first + u, first + v).unwrap();
        }
    }
    text
}

fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    folder
}

#[test]
fn numbers_survive_every_format() {
    let graphs = [&[10, 20, 30, 40][..], &[20, 30], &[0, 20, 30]].map(|firsts| cliques(firsts, ""));
    let folder = folder(&[("a", &graphs[0]), ("b", &graphs[1]), ("c", &graphs[2])]);
    let run = |line: &str| stdout(&mut command(folder.path(), line));
    for (format, next) in
        [("cover", 4), ("json", 4), ("membership", 3), ("csv", 3), ("csv-raw", 3), ("graphml", 3)]
    {
        run(&format!("detect a -m leiden --format {format} -o first"));
        let line = format!("detect b -m leiden --previous first --format {format} -o second");
        let said = command(folder.path(), &line).output().unwrap().stderr;
        assert_eq!(String::from_utf8_lossy(&said).contains("cannot record"), next == 3, "{format}");
        for method in ["leiden", "auto"] {
            let found = run(&format!("detect c -m {method} --previous second --format membership"));
            let firsts: Vec<_> = found.lines().step_by(5).collect();
            assert_eq!(firsts, [&format!("0 {next}"), "20 1", "30 2"], "{format}, {method}");
        }
        // Any reader of covers takes it.
        assert!(run("evaluate second second --graph b --format json").contains("\"nmi_max\": 1"));
    }
    assert_eq!(run("detect b --previous first"), "\n20 21 22 23 24\n30 31 32 33 34\n\n");
}

#[test]
fn an_update_takes_another_scale_or_says_that_it_does_not() {
    let karate = std::fs::read_to_string(project("samples/karate.edges")).unwrap();
    let folder = folder(&[("graph", &karate), ("fixed", "1\n")]);
    let run = |line: &str| {
        let output = command(folder.path(), line).output().unwrap();
        assert!(output.status.success(), "{line}");
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap())
    };
    let communities = |text: &str| {
        BTreeSet::from_iter(text.lines().filter(|line| !line.is_empty()).map(str::to_owned))
    };
    run("detect graph --format json -o old.json");
    run("detect graph -o old.txt");
    let [old, _] = run("detect graph");
    for scale in ["fine", "medium", "coarse"] {
        let [fresh, _] = run(&format!("detect graph --scale {scale}"));
        let [found, said] = run(&format!("detect graph --previous old.json --scale {scale}"));
        assert_eq!(communities(&found), communities(&fresh), "{scale}");
        assert!(said.contains(&format!("scale: {scale}")) && !said.contains("note:"), "{said}");
    }
    let line = "detect graph --previous old.json --format membership";
    let [before, after] =
        ["", " --scale coarse --fixed fixed"].map(|it| run(&format!("{line}{it}")));
    assert!(before[0] != after[0] && before[0].lines().next() == after[0].lines().next());
    for (flags, note) in [
        ("old.json --resolution 2", "note: an update keeps the scale"),
        ("old.txt --scale coarse", "note: --scale cannot change"),
    ] {
        let [found, said] = run(&format!("detect graph --previous {flags}"));
        assert!(found.lines().count() == old.lines().count() && said.contains(note), "{said}");
        assert!(run(&format!("track graph --previous {flags}"))[1].contains(note), "{flags}");
    }
}

#[test]
fn bad_starts_are_named() {
    let graph = cliques(&[0, 10], "");
    let folder = folder(&[
        ("graph", &graph),
        ("other", &cliques(&[100, 110], "")),
        ("old", "0 1 2 3 4 10\n11 12 13 14\n"),
        ("fixed", "node\n10\n"),
        ("absent", "3\n77\n"),
        ("table", "3 0\n4 0\n"),
        ("empty", ""),
        ("serial", "Meetings\nfrom,to,day\na,b,45292\na,c,45330\n"),
        ("heavy", "from,to,weight,day\na,b,1,1\na,b,1e308,2\nb,c,1e308,2\n"),
        ("twice", r#"{"communities": [["0", "1"], ["10", "11"]], "number": [3, 3]}"#),
    ]);
    let run = |line: &str| stdout(&mut command(folder.path(), line));
    assert_eq!(run("detect graph --previous old"), "0 1 2 3 4\n10 11 12 13 14\n");
    assert_eq!(
        run("detect graph -m leiden --previous old --fixed fixed"),
        "0 1 2 3 4 10\n11 12 13 14\n"
    );
    for (line, code, text) in [
        ("detect other --previous old", 1, "old: the previous result is of an unrelated graph"),
        (
            "track other other --previous old",
            1,
            "old: the previous result is of an unrelated graph",
        ),
        (
            "detect graph --previous old --fixed absent",
            1,
            "absent:2: the graph lacks 1 of the 2 fixed",
        ),
        ("track graph graph --fixed absent", 1, "absent:2: every graph lacks 1 of the 2 fixed"),
        ("detect graph --previous old --fixed table", 1, "table:1: 2 fields"),
        ("detect graph --previous empty", 1, "empty: the file has no communities"),
        ("track serial --time-column day --window 1month", 1, "not seconds since 1970"),
        ("track heavy --time-column day", 1, "heavy: step 2: the weights add up to"),
        ("detect graph --previous twice", 1, "a different whole number"),
        ("detect graph --fixed fixed", 2, "needs --previous"),
        ("detect graph -m lpa --previous old", 2, "needs --method auto, cohesive, leiden"),
        ("track graph graph -m glod", 2, "must be auto, cohesive, leiden"),
        ("track graph", 2, "--time-column"),
        ("track graph --time-column 3", 1, "graph:1: the time \"\" is neither"),
        ("track graph --time-column 3 --window 3m", 2, "is not a length"),
    ] {
        let said = failure(&mut command(folder.path(), line), code);
        assert!(said.contains(text), "{line}: {said}");
    }
}

#[test]
fn files_and_a_column_of_times_give_the_same_track() {
    let (mut world, folder) = (Evolving::new(8, 7), folder(&[]));
    let (mut dated, mut numbered) = ("when,source,target\n".to_owned(), String::new());
    for (month, event) in (1..).zip([None, Some(EventKind::Merge), Some(EventKind::Split)]) {
        event.into_iter().for_each(|kind| _ = world.plant(kind, true));
        let mut plain = String::new();
        for (day, [u, v]) in (1..=28).cycle().zip(world.edges()) {
            writeln!(plain, "{u} {v}").unwrap();
            writeln!(dated, "2024-{month:02}-{day:02},{u},{v}").unwrap();
            writeln!(numbered, "{u} {v} {}", 100 * month + day).unwrap();
        }
        std::fs::write(folder.path().join(format!("2024-{month:02}")), plain).unwrap();
    }
    std::fs::write(folder.path().join("dated"), dated).unwrap();
    std::fs::write(folder.path().join("numbered"), numbered).unwrap();
    let run = |line: &str| stdout(&mut command(folder.path(), &format!("track -m leiden {line}")));
    let read = |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap();

    let events = run("2024-01 2024-02 2024-03 --format csv --memberships m.csv --plot flow.svg");
    let starts: Vec<_> =
        events.lines().map(|line| line.split(',').take(3).collect::<Vec<_>>().join(",")).collect();
    assert_eq!(starts, ["step,name,event", "1,2024-02,merge", "2,2024-03,split"]);
    assert_eq!(run("dated --time-column when --window 1month --format csv"), events);
    assert_eq!(
        run("dated --time-column when --window 1month --format csv --table memberships"),
        read("m.csv")
    );
    let by_number = run("numbered --time-column 3 --window 100 --format csv");
    assert_eq!(by_number, events.replace("2024-02", "201").replace("2024-03", "301"));
    assert!(read("flow.svg").contains("2024-03, community 8"));

    let sliding =
        run("numbered --time-column 3 --window 200 --stride 100 --table memberships --format csv");
    let names: BTreeSet<_> =
        sliding.lines().skip(1).filter_map(|line| line.split(',').nth(1)).collect();
    assert_eq!(names, BTreeSet::from(["101", "201"]));
    run("2024-01 2024-02 --last last.json");
    let resumed = run("2024-03 --previous last.json --format csv");
    assert_eq!(
        resumed.lines().nth(1).map(|line| &line[1..]),
        events.lines().nth(2).map(|line| &line[1..])
    );
}

#[test]
fn the_short_help_fits_a_screen_and_leads_to_the_rest() {
    let help = |flag| stdout(coterie(["detect", flag]).env("COLUMNS", "100"));
    let (short, all) = (help("--help"), help("--help-all"));
    assert!(short.lines().count() <= 30 && short.contains("--help-all"), "{short}");
    assert_eq!(short, help("-h"));
    assert!(["--alpha", "--truth-layout", "--threads"].iter().all(|flag| all.contains(flag)));
}

#[test]
fn every_command_takes_help_all_and_track_lists_only_what_it_runs() {
    let help = |line: &str| stdout(coterie(line.split(' ')).env("COLUMNS", "100"));
    let (short, all) = (help("track --help"), help("track --help-all"));
    assert!(short.contains("--help-all") && !short.contains("--resolution"), "{short}");
    assert!(all.contains("Options of auto, louvain, leiden, cohesive and tree:"), "{all}");
    for refused in ["--partitions", "--aggregators", "--alpha", "mapeq", "lpa", "egosplit"] {
        assert!(!all.contains(refused), "{refused}");
    }
    for name in ["report", "generate lfr"] {
        assert!(help(&format!("{name} --help-all")).contains("--threads"));
    }
}

#[test]
fn json_knows_its_graph_and_changes_can_be_given() {
    let chain: String =
        (0..90).map(|node| format!("{node} {}\n", (node * node + 1) % 91)).collect();
    let graph = cliques(&Vec::from_iter((0..30).map(|at| 3 * at)), "") + &chain;
    let (more, numbered) = (cliques(&[500], ""), "node,community\n0,7\n1,7\n2,30000\n");
    let files = [("graph", &*graph), ("more", &more), ("none", ""), ("numbered.csv", numbered)];
    let folder = folder(&files);
    let run = |line: &str| command(folder.path(), line).output().unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    let first = text(run("detect graph -m leiden --max-size 7").stdout);
    run("detect graph -m leiden --max-size 7 --format json -o old");
    let events = run("track graph -m leiden --max-size 7 --previous old --format csv");
    assert_eq!(text(events.stdout).lines().count(), 1);
    let changed =
        run("detect graph -m leiden --max-size 7 --previous old --added more --removed none");
    assert_eq!(text(changed.stdout), first + "500 501 502 503 504\n");

    let other = run("detect more -m leiden --previous old --added graph");
    assert!(text(other.stderr).contains("warning: --previous is not the result of the graph"));
    let error = failure(&mut command(folder.path(), "detect graph --removed more"), 1);
    assert!(error.contains("more: the graph has no edge 500 501 to remove"), "{error}");
    for (format, warns) in [("cover", true), ("json", false)] {
        let said =
            run(&format!("detect graph -q -m leiden --previous numbered.csv --format {format}"));
        assert_eq!(text(said.stderr).contains("a line for every number"), warns);
    }
}
