//! `coterie detect`, as its users run it.

use std::fs;
use std::io::Write;
use std::process::Command;

use serde_json::{Value, json};
use tempfile::NamedTempFile;

use crate::support::{coterie, failure, planted, project, stdout};

const KARATE: &str = "samples/karate.edges";
const NETWORK: &str = "samples/lfr/clear/network.dat";
const TRUTH: &str = "samples/lfr/clear/community.dat";
const METHODS: [&str; 7] =
    ["auto", "representative", "centroid", "louvain", "leiden", "lpa", "mapeq"];

/// Two cliques of five that share node 5.
const BOW_TIE: &str = "1 2\n1 3\n1 4\n1 5\n2 3\n2 4\n2 5\n3 4\n3 5\n4 5\n\
                       5 6\n5 7\n5 8\n5 9\n6 7\n6 8\n6 9\n7 8\n7 9\n8 9\n";

fn file(text: &str) -> NamedTempFile {
    let mut file = NamedTempFile::new().unwrap();
    file.write_all(text.as_bytes()).unwrap();
    file
}

/// `flags` are separated by spaces.
fn detect(graph: impl AsRef<std::path::Path>, flags: &str) -> Command {
    let mut command = coterie(["detect"]);
    command.arg(graph.as_ref()).args(flags.split_whitespace());
    command
}

fn stderr(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let text = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{command:?}\n{text}");
    text
}

#[test]
fn every_format_shows_the_overlap() {
    let graph = file(BOW_TIE);
    let printed =
        |format| stdout(detect(&graph, "-m representative --mode sparse --format").arg(format));
    assert_eq!(printed("cover"), "1 2 3 4 5\n5 6 7 8 9\n");
    assert_eq!(printed("membership"), "1 0\n2 0\n3 0\n4 0\n5 0 1\n6 1\n7 1\n8 1\n9 1\n");
    let csv = printed("csv");
    assert!(csv.starts_with("node,community,strength\n1,0,1\n"), "{csv}");
    assert!(csv.contains("\n5,0,0.5\n5,1,0.5\n"), "{csv}");

    let result: Value = serde_json::from_str(&printed("json")).unwrap();
    assert_eq!(result["communities"][1], json!(["5", "6", "7", "8", "9"]));
    assert_eq!(result["representatives"], json!(["1", "6"]));
    assert_eq!(result["base_partition"].as_array().unwrap().len(), 2);
    assert_eq!(result["figures"]["threshold"], 0.5);
    assert_eq!(result["candidates"].as_array().unwrap().len(), 21);
    assert_eq!(result["candidates"][3]["threshold"], 0.33);
}

#[test]
fn standard_input_and_an_output_file_give_the_same_bytes() {
    let expected = stdout(&mut detect(NETWORK, ""));
    assert_eq!(stdout(&mut detect(NETWORK, "--method auto -o -")), expected);
    assert_eq!(stdout(detect("-", "").stdin(fs::File::open(project(NETWORK)).unwrap())), expected);

    let output = file("old");
    failure(detect("missing.txt", "-o").arg(output.path()), 1);
    assert_eq!(fs::read_to_string(&output).unwrap(), "old");
    assert_eq!(stdout(detect(NETWORK, "-o").arg(output.path())), "");
    assert_eq!(fs::read_to_string(&output).unwrap(), expected);
}

#[test]
fn standard_error_has_a_summary_unless_quiet_and_ends_with_the_timings() {
    let summary = stderr(&mut detect(NETWORK, "-m centroid"));
    assert!(summary.contains("centroid: 200 nodes") && summary.contains("threshold"), "{summary}");
    assert_eq!(stderr(&mut detect(NETWORK, "--quiet")), "");
    let text = stderr(&mut detect(NETWORK, "--timings"));
    let timings: Value = serde_json::from_str(text.lines().last().unwrap()).unwrap();
    for name in ["read_s", "compute_s", "write_s"] {
        assert!(timings[name].as_f64().unwrap() > 0.0, "{text}");
    }
}

#[test]
fn bad_input_exits_with_1_and_names_the_place() {
    assert!(failure(&mut detect("missing.txt", ""), 1).contains("missing.txt"));
    assert!(failure(&mut detect(NETWORK, "--truth absent.txt"), 1).contains("absent.txt"));
    assert!(failure(&mut detect(NETWORK, "-o nowhere/out.txt"), 1).contains("nowhere"));
    for row in ["3 4 -1", "3 4 NaN", "3 4 heavy", "3"] {
        let graph = file(&format!("1 2 1\n2 3 1\n{row}\n"));
        let error = failure(&mut detect(&graph, ""), 1);
        assert!(error.contains(&format!("{}:3:", graph.path().display())), "{error}");
    }
    let error = failure(detect(NETWORK, "-m centroid --base-partition").arg(TRUTH), 1);
    assert!(error.contains(TRUTH) && error.contains("is in 2 communities"), "{error}");
}

#[test]
fn bad_usage_exits_with_2_and_names_the_flag() {
    let cases = [
        ("--method magic", "--method"),
        ("--communities 0", "--communities"),
        ("--communities 3 --truth x", "--truth"),
        ("-m leiden --communities 201", "--communities"),
        ("-m mapeq --communities 201", "--communities"),
        ("--min-size 9 --max-size 8", "--min-size"),
        ("--min-size 201", "--min-size"),
        ("--max-size 0", "--max-size"),
        ("-m leiden --communities 10 --min-size 21", "--min-size"),
        ("-m leiden --communities 10 --max-size 19", "--max-size"),
        ("-m lpa --resolution 2", "--resolution"),
        ("-m mapeq --objective cpm", "--objective"),
        ("-m louvain --objective cpm --partitions 2", "--objective"),
        ("-m cohesive --min-cohesiveness 2", "--min-cohesiveness"),
        ("--stability --resamples 0", "--resamples"),
        ("-m louvain --bottom 0.2", "--bottom"),
        ("-m louvain --base-partition x", "--base-partition"),
        ("-m centroid --base-partition x --partitioner lpa", "--partitioner"),
        ("-m centroid --base-partition - --truth -", "--truth"),
        ("-m centroid --bottom 0.7", "--bottom"),
        ("-m centroid --min-membership=-1", "--min-membership"),
    ];
    for (flags, named) in cases {
        let error = failure(&mut detect(NETWORK, flags), 2);
        assert!(error.contains(named), "{flags}: {error}");
    }
}

#[test]
fn a_truth_gives_only_its_count_and_other_methods_ignore_it() {
    let truth = fs::read_to_string(project(TRUTH)).unwrap();
    let labels = truth.lines().flat_map(|line| line.split_whitespace().skip(1));
    let count = labels.collect::<std::collections::BTreeSet<_>>().len().to_string();
    assert_eq!(
        stdout(detect(NETWORK, "-m representative --format json --truth").arg(TRUTH)),
        stdout(detect(NETWORK, "-m representative --format json --communities").arg(count)),
    );
    assert!(!stderr(&mut detect(NETWORK, "-m centroid --communities 5")).contains("ignored"));
    for flags in ["-m louvain", "-m centroid --partitioner lpa"] {
        let text = stderr(detect(NETWORK, flags).args(["--truth", TRUTH]));
        assert!(text.contains("note: --truth is ignored"), "{text}");
    }
}

#[test]
fn a_partition_that_was_printed_can_be_the_base() {
    let expected = stdout(&mut detect(NETWORK, "-m representative --partitioner leiden"));
    let base = file(&stdout(&mut detect(NETWORK, "-m leiden --format membership")));
    assert_eq!(
        stdout(detect(NETWORK, "-m representative --base-partition").arg(base.path())),
        expected
    );
}

#[test]
fn the_bytes_are_the_same_at_1_2_and_5_threads() {
    let rows = planted(140, 30, 4, 0.3, 9).into_iter();
    let text: String = rows.map(|(u, v, _)| format!("{u} {v} 1.{}\n", (u * v) % 97)).collect();
    let graph = file(&text);
    let cases = [
        "-m representative",
        "-m centroid --partitioner lpa --adaptive",
        "-m centroid --partitioner lpa --mode dense",
    ];
    for flags in cases {
        let printed = |threads| {
            stdout(detect(&graph, flags).args(["--format", "json", "--threads", threads]))
        };
        let alone = printed("1");
        assert!(alone == printed("2") && alone == printed("5"), "{flags}");
    }
}

#[test]
fn degenerate_graphs_get_a_sensible_result_from_every_method() {
    let triangles = (0..300).step_by(3).map(|a| [a, a + 1, a + 2]);
    let many: String =
        triangles.clone().map(|[a, b, c]| format!("{a} {b}\n{b} {c}\n{a} {c}\n")).collect();
    let apart: String = triangles.map(|[a, b, c]| format!("{a} {b} {c}\n")).collect();
    let cases = [
        ("", ""),
        ("7 7\n", "7\n"),
        ("1 2 0\n", "1\n2\n"),
        ("1 1\n2 2\n", "1\n2\n"),
        ("1 2 1\n2 3 1\n1 3 1\n3 4 0\n5 5 1\n", "1 2 3\n4\n5\n"),
        (&many, &apart),
    ];
    for (rows, expected) in cases {
        let graph = file(rows);
        for method in METHODS {
            assert_eq!(stdout(detect(&graph, "-m").arg(method)), expected, "{method} on {rows:?}");
        }
        for flags in ["-m representative --mode dense", "-m centroid --mode sparse --adaptive"] {
            assert_eq!(stdout(&mut detect(&graph, flags)), expected, "{flags} on {rows:?}");
            let text = stderr(detect(&graph, flags).arg("--quiet"));
            assert!(text.contains("the result is the base partition"), "{text}");
        }
    }
}

#[test]
fn a_count_is_met_or_else_a_warning_says_why() {
    assert_eq!(stdout(&mut detect(NETWORK, "-m leiden --communities 3")).lines().count(), 3);
    let usual = stdout(&mut detect(NETWORK, "-m leiden"));
    assert_eq!(stdout(detect(NETWORK, "-m leiden --truth").arg(TRUTH)), usual);
    assert!(stderr(&mut detect(NETWORK, "-q -m lpa --communities 3")).contains("is ignored"));
    let far = stderr(&mut detect(NETWORK, "-q -m centroid --communities 90"));
    assert!(far.contains("nearest to 90") && far.contains("--base-partition"), "{far}");
    let near = format!("-q -m centroid --communities {}", usual.lines().count());
    assert_eq!(stderr(&mut detect(NETWORK, &near)), "");
}

#[test]
fn a_giant_community_gets_a_warning_with_a_flag_that_helps() {
    let rows = (0..12).flat_map(|u| (0..u).map(move |v| format!("{u} {v}\n")));
    let clique = file(&rows.collect::<String>());
    for method in METHODS.into_iter().chain(["glod", "cohesive"]) {
        let text = stderr(detect(&clique, "-m").arg(method));
        assert!(text.contains("(12 of 12 nodes)") && text.contains("--max-size"), "{text}");
        let text = stderr(detect(&clique, "--max-size 6 -m").arg(method));
        assert!(!text.contains("whole graph") && text.contains(" 2 communities"), "{text}");
    }
    assert!(stderr(&mut detect(&clique, "-m leiden")).contains("a higher --resolution"));
    assert_eq!(stderr(&mut detect(&clique, "-q -m leiden --communities 1")), "");
}

#[test]
fn a_file_name_that_suggests_another_format_gets_a_warning() {
    let (graph, folder) = (file(BOW_TIE), tempfile::tempdir().unwrap());
    let warned = |flags, name| stderr(detect(&graph, flags).arg(folder.path().join(name)));
    assert!(warned("-q -m lpa -o", "a.CSV").contains("--format csv"));
    assert!(warned("-q -m lpa -o", "a.json").contains("--format json"));
    let written = fs::read_to_string(folder.path().join("a.json")).unwrap();
    assert_eq!(written, stdout(&mut detect(&graph, "-m lpa")));
    assert_eq!(
        warned("-q -m lpa --format cover -o", "b.csv") + &warned("-q -m lpa -o", "b.txt"),
        ""
    );
}

#[test]
fn stability_is_listed_and_such_files_can_be_read_back() {
    let printed = |format| stdout(detect(NETWORK, "-m leiden --stability --format").arg(format));
    let (csv, text) = (printed("csv"), printed("json"));
    let result: Value = serde_json::from_str(&text).unwrap();
    let [values, communities] =
        ["stability", "communities"].map(|key| result[key].as_array().unwrap());
    assert_eq!(values.len(), communities.len());
    assert!(csv.starts_with(&format!("node,community,strength,stability\n1,0,1,{}\n", values[0])));
    let plain = file(&stdout(&mut detect(NETWORK, "-m leiden")));
    for listed in [file(&csv), file(&text)] {
        let mut command = coterie(["evaluate", "--format", "json"]);
        let scores = stdout(command.arg(listed.path()).arg(plain.path()));
        assert_eq!(serde_json::from_str::<Value>(&scores).unwrap()["average_f1"], 1.0);
    }
    let text = stderr(&mut detect(NETWORK, "-m lpa --stability --resamples 2"));
    assert!(text.contains("mean stability") && text.contains("--format csv"), "{text}");
}

#[test]
fn small_weights_in_dense_mode_are_named_and_can_be_scaled() {
    // Two cliques of six that share node 6, with a tenth of the weight between them.
    let scaled = |unit: f64| {
        let weight = move |u, v| if u <= 6 || v >= 6 { unit } else { unit / 10.0 };
        let rows = (1..12).flat_map(|u| (1..u).map(move |v| format!("{u} {v} {}\n", weight(u, v))));
        file(&rows.collect::<String>())
    };
    let (plain, small) = (scaled(1.0), scaled(0.005));
    let expected = stdout(&mut detect(&plain, "-m representative"));
    assert_eq!(expected, "1 2 3 4 5 6\n6 7 8 9 10 11\n");
    assert_ne!(stdout(&mut detect(&small, "-m representative")), expected);
    let text = stderr(&mut detect(&small, "-m representative"));
    assert!(text.contains("only 0.005") && text.contains("--always-scale"), "{text}");
    assert_eq!(stdout(&mut detect(&small, "-m representative --always-scale")), expected);
    assert_eq!(stderr(&mut detect(&small, "-q -m representative --always-scale")), "");
}

#[test]
fn csv_shares_is_csv_with_a_share_for_each_membership_that_adds_up_for_each_node() {
    let [plain, with_shares] = ["csv", "csv-shares"]
        .map(|format| stdout(&mut detect(NETWORK, &format!("-q --format {format}"))));
    let (rows, shares): (Vec<_>, Vec<_>) =
        with_shares.lines().map(|row| row.rsplit_once(',').unwrap()).unzip();
    assert_eq!((&rows, shares[0]), (&Vec::from_iter(plain.lines()), "share"));
    let mut totals = std::collections::BTreeMap::<_, f64>::new();
    for (row, share) in rows.iter().zip(shares).skip(1) {
        *totals.entry(row.split(',').next()).or_default() += share.parse::<f64>().unwrap();
    }
    assert!(totals.len() < rows.len() - 1, "no node overlaps");
    assert!(totals.values().all(|total| (total - 1.0).abs() < 1e-12));
}

#[test]
fn the_sample_matrix_has_three_clear_groups() {
    let matrix = "samples/correlations.csv";
    let group = |name| Vec::from_iter((1..9).map(|at| format!("{name}{at}"))).join(" ") + "\n";
    assert_eq!(stdout(&mut detect(matrix, "--signed")), ["a", "b", "c"].map(group).concat());
    assert_eq!(stderr(&mut detect(matrix, "--signed --quiet")), "");
}

#[test]
fn the_default_level_is_noted_only_where_it_is_taken() {
    let written = |flags| file(&stdout(&mut detect(KARATE, flags)));
    let (levels, second) = (written("-m leiden --resolution 0.5,1,2"), written("-m leiden"));
    let run = |name, found: &NamedTempFile, flags: &str| {
        let mut command = coterie([name, KARATE, "-o", "-"]);
        let truth = flags.ends_with("--truth").then_some(second.path());
        command.arg(found.path()).args(flags.split_whitespace()).args(truth);
        command
    };
    for (name, flags, is_noted) in [
        ("report", "", true),
        ("report", "--level 1", false),
        ("plot", "", false),
        ("plot", "--level 1", false),
        ("plot", "--truth", true),
        ("plot", "--level 1 --truth", false),
    ] {
        let text = stderr(&mut run(name, &levels, flags));
        assert_eq!(text.contains("the finest is the default"), is_noted, "{name} {flags}");
    }
    let compared = stdout(&mut run("plot", &levels, "--level 1 --truth"));
    assert!(compared == stdout(&mut run("plot", &second, "--truth")));
}

#[test]
fn a_negative_number_is_out_of_range_and_not_an_unknown_flag() {
    let cases = [
        ("detect GRAPH -m leiden --resolution -1", "--resolution: must be from 0"),
        ("detect GRAPH -m leiden --resolution -.5,1", "--resolution: must be from 0"),
        ("detect GRAPH --effort -1e-3", "--effort: must be from 0.01"),
        ("detect GRAPH --communities -3", "--communities: cannot be negative"),
        ("detect GRAPH --seed -1", "--seed: cannot be negative"),
        ("track GRAPH GRAPH --min-change -1", "--min-change: must be"),
        ("report GRAPH GRAPH --level -1", "--level: cannot be negative"),
        ("generate lfr -N -5", "cannot be negative"),
    ];
    for (line, expected) in cases {
        let error = failure(&mut coterie(line.replace("GRAPH", KARATE).split(' ')), 2);
        assert!(error.contains(expected), "{line}: {error}");
    }
}

#[test]
fn a_flag_that_gives_way_to_a_count_gets_a_note_in_detect_and_track() {
    let cases = [
        ("--communities 3 --scale fine", "note: --scale has little effect"),
        ("--communities 3 --resolution 2", "note: --resolution is ignored"),
        ("--communities 3 -m cohesive", "warning: --communities is ignored"),
    ];
    for start in [&["detect", KARATE][..], &["track", KARATE, KARATE]] {
        let said = |flags: &str| stderr(coterie(start).args(flags.split(' ')));
        for (flags, expected) in cases {
            assert_eq!(said(flags).matches(expected).count(), 1, "{start:?} {flags}");
        }
        for flags in ["--communities 3 --scale auto", "--scale fine --resolution 2"] {
            assert!(!said(flags).contains("note:"), "{start:?} {flags}");
        }
    }
}
