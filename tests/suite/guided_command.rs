//! `coterie propagate` and `coterie validate`.

use std::fs::{self, File};
use std::process::Command;

use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::record::Field;
use serde_json::Value;
use tempfile::TempDir;

use crate::support::{coterie, data, failure, stdout};

const ODD_SEEDS: &str = "node,label\n1,\"a,\"\"b\"\"\"\n3,=c\n";

/// A folder in which commands run.
pub(crate) struct Folder(TempDir);

impl Folder {
    /// It holds `graph`, a path and an edge apart from it, and `seeds`, at the ends of the path.
    fn new(others: &[(&str, &str)]) -> Self {
        let usual = [("graph", "1 2 2\n2 3 1\n8 9 1\n"), ("seeds", "1 left\n3 right\n")];
        Self::with(&[&usual, others].concat())
    }

    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in files {
            fs::write(folder.path().join(name), text).unwrap();
        }
        Self(folder)
    }

    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = coterie(line.split(' '));
        command.current_dir(&self.0);
        command
    }

    pub(crate) fn run(&self, line: &str) -> String {
        stdout(&mut self.command(line))
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn parquet(&self, name: &str) -> Vec<Vec<(String, Field)>> {
        let reader = SerializedFileReader::new(File::open(self.0.path().join(name)).unwrap());
        let reader = reader.unwrap();
        reader.get_row_iter(None).unwrap().map(|row| row.unwrap().into_columns()).collect()
    }
}

/// The header and the rows, which must all be of one length.
fn table(text: &str) -> Vec<Vec<String>> {
    let reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
    reader.into_records().map(|row| row.unwrap().iter().map(String::from).collect()).collect()
}

#[test]
fn odd_labels_survive_csv_and_parquet() {
    let folder = Folder::new(&[("seeds", ODD_SEEDS)]);
    let rows = table(&folder.run("propagate graph seeds --format csv-raw"));
    let header =
        ["node_id", "=c_prob", "a,\"b\"_prob", "dominant_label", "confidence", "reachable"];
    assert_eq!(rows[0], header);
    assert_eq!([&rows[2][0], &rows[2][3]], ["2", "a,\"b\""]);
    assert_eq!(rows[4], ["8", "0.5", "0.5", "", "0.5", "false"]);
    assert_eq!(table(&folder.run("propagate graph seeds"))[0][1..3], ["'=c_prob", header[2]]);

    folder.run("propagate graph seeds -o result.parquet");
    let typed = rows[1..].iter().map(|row| {
        let number = |column: usize| Field::Double(row[column].parse().unwrap());
        let label = if row[3].is_empty() { Field::Null } else { Field::Str(row[3].clone()) };
        let (id, reachable) = (Field::Long(row[0].parse().unwrap()), Field::Bool(row[5] == "true"));
        let fields = [id, number(1), number(2), label, number(4), reachable];
        header.map(String::from).into_iter().zip(fields).collect::<Vec<_>>()
    });
    assert_eq!(folder.parquet("result.parquet"), typed.collect::<Vec<_>>());
}

#[test]
fn parquet_holds_text_ids_and_both_directions_across_row_groups() {
    let star: String = (0..66_000).map(|leaf| format!("hub n{leaf:05}\n")).collect();
    let folder = Folder::new(&[("graph", &star), ("seeds", "hub x\nn00000 y\n")]);
    let file = File::create(folder.0.path().join("both")).unwrap();
    stdout(folder.command("propagate graph seeds --directed --format parquet").stdout(file));
    let rows = folder.parquet("both");
    assert_eq!(rows.len(), 2 * 66_001);
    let text = |text: &str| Field::Str(text.into());
    let picked = |row: usize| [0, 3, 6].map(|column| rows[row][column].1.clone());
    assert_eq!(picked(66_000), [text("n65999"), Field::Null, text("out")]);
    assert_eq!(picked(132_001), [text("n65999"), text("x"), text("in")]);
}

#[test]
fn two_directions_make_two_files_or_one_table() {
    let folder = Folder::new(&[]);
    folder.run("propagate graph seeds --directed -o sides.csv");
    let both = table(&folder.run("propagate graph seeds --directed"));
    assert_eq!(both[0][6], "direction");
    for (direction, middle) in [("out", "right"), ("in", "left")] {
        let alone =
            folder.run(&format!("propagate graph seeds --directed --direction {direction}"));
        assert_eq!(folder.read(&format!("sides_{direction}.csv")), alone);
        assert_eq!(table(&alone)[2][3], middle);
        let part = both.iter().filter(|row| row[6] == direction).map(|row| &row[..6]);
        assert!(part.eq(&table(&alone)[1..]));
    }
}

#[test]
fn several_graphs_go_to_a_folder() {
    let folder = Folder::new(&[("later.txt", "1 3\n3 4\n")]);
    folder.run("propagate graph later.txt seeds -o slices");
    assert_eq!(folder.read("slices/graph_propagated.csv"), folder.run("propagate graph seeds"));
    assert_eq!(folder.read("slices/later_propagated.csv"), folder.run("propagate later.txt seeds"));
    folder.run("propagate graph seeds -o alone/");
    assert_eq!(folder.read("alone/graph_propagated.csv"), folder.run("propagate graph seeds"));
    assert!(failure(&mut folder.command("propagate graph later.txt seeds"), 2).contains("folder"));
    assert!(failure(&mut folder.command("propagate graph graph seeds -o x"), 2).contains("share"));
}

#[test]
fn a_run_that_does_not_converge_warns_and_reports() {
    let folder = Folder::new(&[]);
    let run =
        folder.command("propagate graph seeds -q --iterations 2 --report r").output().unwrap();
    assert!(run.status.success());
    assert!(String::from_utf8_lossy(&run.stderr).contains("warning: did not converge"));
    assert_eq!(table(&String::from_utf8_lossy(&run.stdout)).len(), 6);
    let report: Value = serde_json::from_str(&folder.read("r")).unwrap();
    assert_eq!(report[0]["figures"]["converged"], 0);
    assert_eq!(report[0]["history"].as_array().unwrap().len(), 2);
}

#[test]
fn numeric_labels_are_in_numeric_order() {
    let folder = Folder::new(&[("seeds", "1,10\n2,9\n3,2\n")]);
    assert!(folder.run("propagate graph seeds").starts_with("node_id,2_prob,9_prob,10_prob,"));
}

#[test]
fn bad_seeds_and_flags_are_named() {
    let folder =
        Folder::new(&[("lost", "1,a\n3,b\n77,b\n"), ("torn", "id,label\n1,a\n3,b\n1,b\n")]);
    for (line, code, text) in [
        ("propagate graph lost", 1, "lost:3: the seed \"77\" is not in the graph"),
        ("propagate graph torn", 1, "torn:4: the seed \"1\" has two labels"),
        ("propagate graph seeds --alpha 1.5", 2, "--alpha"),
        ("propagate graph seeds --max-edges 5", 2, "--bipartite"),
        ("validate graph seeds", 1, "seeds: the label \"left\" has one seed"),
        ("validate graph seeds --folds 0", 2, "--folds"),
        ("validate graph seeds --folds 2 --external lost", 2, "cannot be used with"),
    ] {
        let message = failure(&mut folder.command(line), code);
        assert!(message.contains(text), "{line}: {message}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn an_address_space_limit_is_a_clear_error() {
    let rows: String = (0..6000).map(|node| format!("{node} {}\n", node + 1)).collect();
    let folder = Folder::new(&[("graph", &rows), ("seeds", &rows)]);
    let script = "ulimit -v 500000; exec \"$0\" propagate graph seeds --threads 1";
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_coterie")]).current_dir(&folder.0);
    let message = failure(&mut shell, 1);
    assert!(message.contains("6000 labels over 6001 nodes needs 576.2 MB"), "{message}");
}

#[test]
fn validation_prints_scores_and_the_confusion_matrix() {
    let folder = Folder::new(&[("truth", "2 left\n8 right\n")]);
    let expected = "\
accuracy  0.5000 on 2 nodes
macro F1  0.5000 on 2 nodes

label  precision  recall      f1  support
left      1.0000  1.0000  1.0000        1
right     0.0000  0.0000  0.0000        1

true \\ predicted  left  right  (none)
left                 1      0       0
right                0      0       1
";
    assert_eq!(folder.run("validate graph seeds --external truth"), expected);
    let both = folder.run("validate graph seeds --external truth --directed --format json");
    let both: Value = serde_json::from_str(&both).unwrap();
    assert_eq!([&both["out"]["accuracy"], &both["in"]["accuracy"]], [0.0, 0.5]);
    assert_eq!(both["in"]["predictions"]["predicted"].to_string(), r#"["left",null]"#);
}

#[test]
fn five_folds_recover_the_labels_of_real_networks() {
    for (name, least) in [("polblogs", 0.93), ("cora", 0.82)] {
        let Some(graph) = data(&format!("real/{name}.edges")) else { return };
        let mut command = coterie(["validate", "--folds", "5", "--format", "json"]);
        let report = stdout(command.arg(&graph).arg(graph.with_extension("labels.csv")));
        let accuracy = serde_json::from_str::<Value>(&report).unwrap()["accuracy_mean"].as_f64();
        assert!(accuracy.unwrap() > least, "{name}: {accuracy:?}");
    }
}

#[test]
fn na_is_a_missing_label_unless_it_is_kept() {
    let folder = Folder::new(&[("regions", "1,EU\n2,NA\n3,AS\n")]);
    assert!(!folder.run("propagate graph regions").contains("NA_prob"));
    assert!(folder.run("propagate graph regions --seeds-keep-na").contains("NA_prob"));
}

#[test]
fn the_summary_counts_weight_between_labels() {
    let folder = Folder::new(&[("path", "1 2 3\n2 3 1\n3 4 4\n8 9 2\n"), ("ends", "1 a\n4 b\n")]);
    folder.run("propagate path ends --alpha 0.5 --summary summary.json");
    let summary: Value = serde_json::from_str(&folder.read("summary.json")).unwrap();
    let near = |value: &Value, expected: f64| (value.as_f64().unwrap() - expected).abs() < 1e-12;
    let pairs = summary["pairs"].as_array().unwrap();
    assert_eq!([&pairs[1]["from"], &pairs[1]["to"]], ["a", "b"]);
    assert!((0..3).all(|row| near(&pairs[row]["share"], [3.0, 1.0, 4.0][row] / 8.0)));
    let (figures, first) = (&summary["figures"][0], &summary["labels"][0]);
    assert!(near(&figures["segregation"], 1.0 - (1.0 / 8.0) / (2.0 * 7.0 * 9.0 / 256.0)));
    assert!(near(&figures["counted"], 0.8) && figures["unlabelled"] == 2);
    assert!(first["nodes"] == 2 && first["seeds"] == 1 && near(&first["within"], 6.0 / 7.0));
    assert!(folder.run("propagate path ends --summary").starts_with("label  nodes"));

    // Projected, this is a triangle of 1, 2 and 3 with a tail to 4.
    let tags = [("tags", "1 x\n2 x\n3 x\n3 y\n4 y\n"), ("known", "1 a\n2 a\n3 b\n4 b\n")];
    let folder = Folder::with(&tags);
    folder.run("propagate tags known --bipartite --alpha 0.1 --summary summary.json");
    let summary: Value = serde_json::from_str(&folder.read("summary.json")).unwrap();
    assert!(near(&summary["figures"][0]["between"], 0.5));
}

#[test]
fn unsure_nodes_get_no_label_and_seeds_are_marked() {
    let folder = Folder::new(&[("graph", "1 2\n2 3\n")]);
    for flag in ["--balance", "--raw-scores"] {
        let table = folder
            .run(&format!("propagate graph seeds --min-confidence 0.55 --seed-column {flag}"));
        let columns = |line: &str| [3, 6].map(|at| line.split(',').nth(at).unwrap()).join(" ");
        let rows: Vec<_> = table.lines().map(columns).collect();
        assert_eq!(rows, ["dominant_label is_seed", "left true", " false", "right true"]);
    }
    folder.run("propagate graph seeds --seed-column -o out.parquet");
    let reader =
        SerializedFileReader::new(File::open(folder.0.path().join("out.parquet")).unwrap());
    let last = reader.unwrap().into_iter().map(|row| row.unwrap().into_columns().pop().unwrap());
    assert!(last.eq([true, false, true].map(|flag| ("is_seed".to_owned(), Field::Bool(flag)))));
}

#[test]
fn alpha_is_that_which_validates_best() {
    let case = "samples/lfr/mixed/network.dat";
    let truth =
        fs::read_to_string(crate::support::project("samples/lfr/mixed/community.dat")).unwrap();
    let pairs =
        truth.lines().step_by(3).map(|line| line.split_whitespace().take(2).collect::<Vec<_>>());
    let seeds: String = pairs.map(|pair| pair.join(" ") + "\n").collect();
    let graph = fs::read_to_string(crate::support::project(case)).unwrap();
    let folder = Folder::new(&[("graph", &graph), ("seeds", &seeds)]);
    let chosen = folder.run("propagate graph seeds --alpha auto --report run.json");
    let alpha =
        serde_json::from_str::<Value>(&folder.read("run.json")).unwrap()[0]["alpha"].to_string();
    assert_eq!(
        chosen,
        folder.run(&format!("propagate graph seeds --alpha {alpha} --iterations 300"))
    );
    let accuracy = |alpha: &str| {
        let line = format!(
            "validate graph seeds --folds 5 --iterations 300 --format json --alpha {alpha}"
        );
        serde_json::from_str::<Value>(&folder.run(&line)).unwrap()["accuracy"].as_f64().unwrap()
    };
    let (best, all) =
        (accuracy(&alpha), ["0.1", "0.3", "0.5", "0.7", "0.85", "0.95"].map(accuracy));
    assert!(all.iter().all(|&other| other <= best) && all.iter().any(|&other| other < best));
    assert!(
        failure(&mut folder.command("validate graph seeds --alpha auto"), 2).contains("--external")
    );
}
