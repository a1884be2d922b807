//! `evaluate`, `batch` and `oracle`, as a user runs them.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::support::{coterie, failure, project, stdout};

const NETWORK: &str = "samples/lfr/mixed/network.dat";
const TRUTH: &str = "samples/lfr/mixed/community.dat";

fn json(arguments: &[&str]) -> Value {
    serde_json::from_str(&stdout(coterie(arguments).args(["--format", "json"]))).unwrap()
}

fn text(path: &Path) -> &str {
    path.to_str().unwrap()
}

/// The scores of what `detect` finds in the sample with these flags.
fn detected(flags: &[&str]) -> Value {
    let found = tempfile::NamedTempFile::new().unwrap();
    stdout(coterie(["detect", NETWORK, "-o", text(found.path())]).args(flags));
    json(&["evaluate", text(found.path()), TRUTH])
}

#[test]
fn the_nodes_are_those_of_the_graph_or_else_of_both_covers() {
    let folder = tempfile::tempdir().unwrap();
    let [found, truth, graph] = ["found", "truth", "graph"].map(|name| folder.path().join(name));
    fs::write(&found, "a b c\nc d e\n").unwrap();
    fs::write(&truth, "a b c\nc d f\n").unwrap();
    fs::write(&graph, "a b\nb c\nc d\nd e\ne f\nf g\n").unwrap();
    let [found, truth, graph] = [&found, &truth, &graph].map(|path| text(path));

    let alone = json(&["evaluate", found, truth]);
    assert_eq!(
        (&alone["nodes"], &alone["f_score"], &alone["ari"]),
        (&6.into(), &1.into(), &Value::Null)
    );
    let with_graph = json(&["evaluate", found, truth, "--graph", graph]);
    assert_eq!(with_graph["nodes"], 7);
    let no_truth = json(&["evaluate", found, "--graph", graph, "--per-community"]);
    assert_eq!(no_truth["shen_modularity"], with_graph["shen_modularity"]);
    assert_eq!(no_truth["communities"][0]["conductance"], 0.2);
    assert!(no_truth.get("nmi_max").is_none());

    let table = stdout(&mut coterie(["evaluate", found, found]));
    assert!(
        table.starts_with("nmi_max                1.0000\n") && !table.contains("ari"),
        "{table}"
    );
    assert!(failure(&mut coterie(["evaluate", found]), 2).contains("TRUTH"));
    assert!(failure(&mut coterie(["evaluate", "-", "-"]), 2).contains("standard input"));
}

#[test]
fn a_batch_scores_as_detect_and_evaluate_do() {
    let flags = ["batch", "samples/lfr", "-m", "centroid,lpa", "--tell-count", "--threads"];
    let [mut one, mut three] = ["1", "3"].map(|threads| json(&[&flags[..], &[threads]].concat()));
    let row = &one["cases"][2];
    assert_eq!((&row["case"], &row["method"]), (&"mixed".into(), &"centroid".into()));
    assert_eq!(row["nmi_max"], detected(&["-m", "centroid", "--truth", TRUTH])["nmi_max"]);
    let sum: f64 = [1, 3, 5].iter().map(|&row| one["cases"][row]["omega"].as_f64().unwrap()).sum();
    assert!((one["means"][1]["omega"].as_f64().unwrap() - sum / 3.0).abs() < 1e-12);
    for report in [&mut one, &mut three] {
        report["cases"]
            .as_array_mut()
            .unwrap()
            .iter_mut()
            .for_each(|row| row["seconds"] = 0.into());
    }
    assert_eq!(one["cases"], three["cases"]);
}

#[test]
fn a_batch_finds_every_pair_and_goes_on_past_a_failure() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path();
    for (network, truth) in [
        ("=1+1/network.dat", "=1+1/community.dat"),
        ("bad/network.dat", "bad/community.dat"),
        ("deep/er/network_2.txt", "deep/er/community_2.txt"),
        ("club.edges", "club.truth"),
        ("lonely/network.dat", "lonely/network.png"),
    ] {
        fs::create_dir_all(root.join(network).parent().unwrap()).unwrap();
        fs::copy(project(NETWORK), root.join(network)).unwrap();
        fs::copy(project(TRUTH), root.join(truth)).unwrap();
    }
    fs::write(root.join("bad/network.dat"), "1 2 1\n2 3 -1\n").unwrap();
    let repeated = fs::read_to_string(project(NETWORK)).unwrap().repeat(2);
    fs::write(root.join("club.edges"), repeated).unwrap();
    std::os::unix::fs::symlink(root, root.join("deep/loop")).unwrap();

    let batch = |report: &str| {
        let path = root.join(report);
        let errors =
            failure(&mut coterie(["batch", text(root), "-m", "lpa", "-o", text(&path)]), 1);
        assert!(errors.contains("1 of 4 cases failed") && errors.contains("lonely"), "{errors}");
        fs::read_to_string(path).unwrap()
    };
    let report: Value = serde_json::from_str(&batch("report.json")).unwrap();
    let cases = report["cases"].as_array().unwrap();
    let names: Vec<_> = cases.iter().map(|row| row["case"].as_str().unwrap()).collect();
    assert_eq!(names, ["=1+1", "bad", "club", "deep/er/network_2"]);
    assert!(cases[1]["error"].as_str().unwrap().contains("network.dat:2"));
    assert_eq!((&cases[1]["nmi_max"], &report["means"][0]["cases"]), (&Value::Null, &3.into()));
    assert_eq!(report["warnings"].as_array().unwrap().len(), 2);
    assert!(report["warnings"][1].as_str().unwrap().starts_with("club: rows that repeat"));
    assert!(batch("report.csv").contains("\n\"'=1+1\",lpa,,0."));
    assert!(batch("report.txt").contains("all methods finished (3 of 4)"));

    assert!(failure(&mut coterie(["batch", "src"]), 1).contains("no cases found"));
    let bad_option = ["batch", "samples/lfr", "-m", "leiden", "--resolution=-1"];
    assert!(failure(&mut coterie(bad_option), 2).contains("--resolution"));
}

#[test]
fn the_oracle_tells_the_count_unless_asked_not_to() {
    let [network, truth] =
        ["network", "community"].map(|n| format!("samples/lfr/weighted/{n}.dat"));
    let told = json(&["oracle", &network, &truth]);
    let untold = json(&["oracle", &network, &truth, "--no-tell-count"]);
    let found = tempfile::NamedTempFile::new().unwrap();
    stdout(&mut coterie(["detect", &network, "-m", "representative", "-o", text(found.path())]));
    assert_eq!(untold["nmi_selected"], json(&["evaluate", text(found.path()), &truth])["nmi_max"]);
    assert_ne!(told["nmi_base"], untold["nmi_base"]);
}

#[test]
fn the_oracle_scores_the_candidates_that_it_exports() {
    let folder = tempfile::tempdir().unwrap();
    let report = json(&["oracle", NETWORK, TRUTH, "--export", text(folder.path())]);
    let figure = |name: &str| report[name].as_f64().unwrap();
    assert_eq!(
        report["nmi_selected"],
        detected(&["-m", "representative", "--truth", TRUTH])["nmi_max"]
    );
    assert_eq!(figure("gap"), figure("nmi_oracle") - figure("nmi_selected"));
    assert!((figure("gap_ratio") * figure("nmi_oracle") - figure("gap")).abs() < 1e-12);

    let candidates = report["candidates"].as_array().unwrap();
    assert!(candidates.iter().all(|row| row["nmi_max"].as_f64().unwrap() <= figure("nmi_oracle")));
    let index = fs::read_to_string(folder.path().join("index.csv")).unwrap();
    assert_eq!(index.lines().count(), candidates.len() + 1);
    let best = candidates.iter().position(|row| row["best"] == 1).unwrap();
    let file = index.lines().nth(best + 1).unwrap().split(',').next().unwrap();
    let [best, truth] = [file, "truth.txt"].map(|name| folder.path().join(name));
    let exported = json(&["evaluate", text(&best), text(&truth)]);
    assert!((exported["nmi_max"].as_f64().unwrap() - figure("nmi_oracle")).abs() < 1e-12);
}

#[test]
fn the_verdict_follows_the_gap_and_the_best_nmi() {
    let oracle =
        |flags: &str| json(&[vec!["oracle", NETWORK, TRUTH], flags.split(' ').collect()].concat());
    assert_eq!(oracle("--bottom 0.01 --top 0.99 --large-gap 0")["verdict"], "selection");
    assert_eq!(oracle("--large-gap 1 --low-nmi 1")["verdict"], "candidates");
    assert_eq!(oracle("--large-gap 1 --low-nmi 0")["verdict"], "good");
    let none = oracle("--bottom 1 --top 1");
    assert_eq!((&none["gap"], &none["threshold_oracle"]), (&0.into(), &Value::Null));
    assert_eq!(none["nmi_oracle"], none["nmi_base"]);
}

#[test]
fn the_oracle_of_a_folder_is_that_of_each_case() {
    let json = |line: &str| -> serde_json::Value {
        let mut command = coterie(line.split(' '));
        serde_json::from_str(&stdout(command.args(["--format", "json", "--low-nmi", "0.9"])))
            .unwrap()
    };
    let all = json("oracle samples/lfr");
    assert_eq!(all["cases"].as_array().unwrap().len(), 3);
    for row in all["cases"].as_array().unwrap() {
        let case = format!("samples/lfr/{}", row["case"].as_str().unwrap());
        let own = json(&format!("oracle {case}/network.dat {case}/community.dat"));
        assert!(
            ["nmi_oracle", "gap", "gap_ratio", "verdict"].iter().all(|&key| row[key] == own[key])
        );
    }
    assert!(failure(&mut coterie(["oracle", "samples/karate.edges"]), 2).contains("TRUTH"));
}
