//! Batches with several runs and with other programs' covers, and their tables and curves.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::support::{coterie, failure, project, stdout};

const CASES: [&str; 3] = ["clear", "mixed", "weighted"];

fn batch(flags: &str) -> Command {
    coterie(["batch", "samples/lfr"].into_iter().chain(flags.split_whitespace()))
}

fn json(command: &mut Command) -> Value {
    serde_json::from_str(&stdout(command.args(["--format", "json"]))).unwrap()
}

fn write(path: &Path, text: &str) {
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    std::fs::write(path, text).unwrap();
}

fn slpa(case: &str, seed: u64) -> String {
    let network = format!("samples/lfr/{case}/network.dat");
    stdout(&mut coterie(["detect", &network, "--method", "slpa", "--seed", &seed.to_string()]))
}

fn truth(case: &str) -> String {
    std::fs::read_to_string(project(&format!("samples/lfr/{case}/community.dat"))).unwrap()
}

#[test]
fn several_runs_give_the_mean_and_the_deviation_of_single_ones() {
    let single = [7, 8, 9].map(|seed| json(&mut batch(&format!("--method slpa --seed {seed}"))));
    let together = json(&mut batch("--method slpa --seed 7 --runs 3"));
    assert!(single[0]["cases"][1].get("nmi_max_sd").is_none());
    for (table, row) in [("cases", 1), ("means", 0)] {
        let number = |all: &Value, name: &str| all[table][row][name].as_f64().unwrap();
        let values = single.each_ref().map(|all| number(all, "nmi_max"));
        let mean = values.iter().sum::<f64>() / 3.0;
        let deviation = (values.iter().map(|it| (it - mean).powi(2)).sum::<f64>() / 2.0).sqrt();
        assert!(deviation > 1e-4 && number(&together, "runs") == 3.0);
        assert!((number(&together, "nmi_max") - mean).abs() < 1e-12);
        assert!((number(&together, "nmi_max_sd") - deviation).abs() < 1e-12);
    }
    assert!(failure(&mut batch("--runs 0"), 2).contains("--runs: must be from 1"));
}

#[test]
fn the_covers_of_other_programs_score_as_our_own_runs_do() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name: String| folder.path().join(name);
    for case in CASES {
        write(&at(format!("slpa/{case}.first.txt")), &slpa(case, 42));
        write(&at(format!("slpa/{case}/second")), &slpa(case, 43));
        write(&at(format!("truth/{case}.dat")), &truth(case));
    }
    write(&at("truth/clearer.dat".into()), "1 2 3\n");
    let all = json(batch("--method slpa --runs 2 --covers").arg(folder.path()));
    let [ours, theirs, perfect] = [0, 1, 2].map(|row| &all["means"][row]);
    assert_eq!([&theirs["method"], &perfect["method"]], ["slpa (covers)", "truth"]);
    for name in ["nmi_max", "nmi_max_sd", "f_score", "runs"] {
        assert_eq!(ours[name], theirs[name], "{name}");
    }
    assert!(perfect["nmi_max"] == 1 && perfect["nmi_max_sd"].is_null());
    assert!(theirs["seconds"].is_null());
    assert!(all["warnings"].to_string().contains("clearer.dat: skipped"));

    let one = json(batch("--method lpa --covers").arg(folder.path().join("truth")));
    assert_eq!(one["means"][1]["method"], "truth");

    std::fs::remove_file(at("truth/mixed.dat".into())).unwrap();
    let table = at("table.csv".into());
    let error = failure(batch("--method lpa --covers").arg(folder.path()).arg("-o").arg(&table), 1);
    assert!(error.contains("1 of 3 cases failed\n  mixed: "), "{error}");
    assert_eq!(std::fs::read_to_string(table).unwrap().lines().count(), 10);
    assert!(failure(&mut batch("--covers samples/office"), 1).contains("no covers found"));
}

#[cfg(unix)]
#[test]
fn a_name_stays_text_in_every_table_and_in_the_curve() {
    let folder = tempfile::tempdir().unwrap();
    let covers = folder.path().join("[a|b]_<i>&\\x");
    CASES.iter().for_each(|case| write(&covers.join(case), &truth(case)));
    let written = |flag: &str, name: &str| {
        let path = folder.path().join(name);
        stdout(batch("--method lpa --runs 2 --covers").arg(&covers).arg(flag).arg(&path));
        std::fs::read_to_string(path).unwrap()
    };

    let markdown = written("-o", "table.md");
    let lines: Vec<_> = markdown.lines().collect();
    assert!(lines[0].starts_with("| case ") && lines[1].ends_with("-: |"), "{markdown}");
    assert!(
        lines[2].contains(" ± ") && lines[3].contains(r"| \[a\|b\]\_\<i\>\&\\x |"),
        "{markdown}"
    );
    let latex = written("-o", "table.tex");
    assert!(
        latex.starts_with("\\begin{tabular}{llrrrrr}\n") && latex.ends_with("\\end{tabular}\n")
    );
    let name = r"{[}a\textbar{}b]\_\textless{}i\textgreater{}\&\textbackslash{}x &";
    assert!([name, r"nmi\_max", r" $\pm$ "].iter().all(|part| latex.contains(part)), "{latex}");
    let curve = written("--plot", "curve.svg");
    assert!(curve.contains("[a|b]_&#60;i&#62;&#38;") && !curve.contains("NaN"));
}

#[test]
fn the_curve_has_a_point_for_each_setting_of_the_generator() {
    let folder = tempfile::tempdir().unwrap();
    for (mixing, seed) in [("0.1", "1"), ("0.1", "2"), ("0.4", "1"), ("0.4", "2")] {
        let flags = ["generate", "lfr", "-N", "300", "--on", "30", "--om", "3", "--maxc", "50"];
        let case = folder.path().join(format!("{mixing}-{seed}"));
        stdout(coterie(flags).args(["--mu", mixing, "--seed", seed, "-o"]).arg(case));
    }
    let curve = folder.path().join("curve.svg");
    for (against, points) in [("mixing", 2), ("overlap", 1), ("memberships", 1)] {
        let mut command =
            coterie(["batch", "--method", "lpa", "--runs", "2", "--against", against]);
        let all = json(command.arg(folder.path()).arg("--plot").arg(&curve));
        let last = |name: &str| all["cases"][3][name].as_f64().unwrap();
        assert!((last("mixing") - 0.4).abs() < 0.02);
        assert_eq!([last("overlap"), last("memberships")], [0.1, 3.0]);
        assert_eq!(std::fs::read_to_string(&curve).unwrap().matches("&#10;NMI ").count(), points);
    }
    assert!(failure(&mut batch("--plot curve.gif"), 2).contains("--plot: must end in"));
}
