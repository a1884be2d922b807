//! What sides, signs, directions and layers add to a report, against values worked out by hand.

use coterie::graph::{EdgeList, GraphOptions, Names};
use coterie::{Cover, Graph, io};
use serde_json::{Value, json};

use crate::guided_command::Folder;
use crate::support::{failure, on_threads};

/// The communities share node c.
fn staff() -> Folder {
    let rows = "a b 2 work\nb a 3 work\nb c 1 work\na c -4 work\na d 5 work\nd b -6 work\n\
                c d 7 =lunch\ne d 1 =lunch\ne a 9 =lunch\na a 8 work\n";
    Folder::with(&[("graph", rows), ("found", "a b c\nc d e\n")])
}

fn tables(folder: &Folder, flags: &str) -> Value {
    serde_json::from_str(&folder.run(&format!("report graph found --format json {flags}"))).unwrap()
}

fn column(table: &Value, name: &str) -> Value {
    table.as_array().unwrap().iter().map(|row| row[name].clone()).collect()
}

#[test]
fn signs_and_directions_are_summed_over_the_layers_that_count() {
    let (folder, flags) = (staff(), "--signed --use-direction --layer-column 4");
    let all = tables(&folder, flags);
    for (table, name, expected) in [
        ("communities", "negative_inside", json!([4, 0])),
        ("communities", "negative_outside", json!([6, 10])),
        ("communities", "weight_out", json!([12, 9])),
        ("communities", "weight_in", json!([9, 6])),
        ("nodes", "negative_strength", json!([4, 6, 4, 6, 0])),
        ("nodes", "out_strength", json!([7, 4, 7, 0, 10])),
        ("nodes", "in_strength", json!([12, 2, 1, 13, 0])),
    ] {
        assert_eq!(column(&all[table], name), expected, "{name}");
    }
    let lunch = tables(&folder, &format!("{flags} --layer-weights work=0"));
    assert_eq!(column(&lunch["communities"], "weight_out"), json!([7, 9]));
    assert_eq!(lunch["layers"], all["layers"]);
}

#[test]
fn layers_have_a_table_of_their_own() {
    let (folder, flags) = (staff(), "--signed --use-direction --layer-column 4");
    assert_eq!(
        folder.run(&format!("report graph found {flags} --table layers --format csv")),
        format!(
            "community,layer,weight_inside,layer_share,negative_inside\n0,work,6,{},4\n\
             1,\"'=lunch\",8,{},0\n",
            6.0 / 11.0,
            8.0 / 17.0
        )
    );
    let refusal = failure(&mut folder.command("report graph found --signed --table layers"), 2);
    assert!(refusal.contains("needs --layer-column"), "{refusal}");
}

#[test]
fn a_kind_adds_only_its_own_columns_and_adds_them_last() {
    let folder = Folder::with(&[("graph", "a x\nb x\nb y\nc y\n"), ("found", "a b x\nc y\n")]);
    let header = |flags: &str| {
        let line = format!("report graph found --format csv --stability leiden {flags}");
        folder.run(&line).lines().next().unwrap().to_owned()
    };
    for (flag, communities, nodes) in [
        ("--bipartite", "left,right", "side"),
        ("--signed", "negative_inside,negative_outside", "negative_strength"),
        ("--use-direction", "weight_out,weight_in", "out_strength,in_strength"),
    ] {
        for (table, added) in [("--table communities", communities), ("--table nodes", nodes)] {
            assert_eq!(header(&format!("{table} {flag}")), format!("{},{added}", header(table)));
        }
    }
    let all = tables(&folder, "--bipartite");
    assert_eq!(column(&all["communities"], "left"), json!([2, 1]));
    assert_eq!(column(&all["communities"], "right"), json!([1, 1]));
    assert!(all.get("layers").is_none());
}

#[test]
fn nodes_have_their_side_and_the_id_that_they_were_given() {
    let folder = Folder::with(&[("graph", "1 1\n2 1\n"), ("found", "L1 L2 R1\n")]);
    let rows = folder.run("report graph found --bipartite --table nodes --format csv");
    let ends: Vec<_> = rows.lines().map(|row| row.splitn(7, ',').last().unwrap()).collect();
    assert_eq!(ends, ["side,given_as", "left,1", "left,2", "right,1"]);
}

#[test]
fn a_case_would_lose_its_signs_and_is_refused() {
    let (mut edges, mut options) = (EdgeList::new(), GraphOptions::default());
    edges.push(0, 1, -1.0);
    options.signed = true;
    let graph = on_threads(1, |run| Graph::build(Names::indices(2), edges, &options, run));
    let folder = tempfile::tempdir().unwrap();
    let refusal = io::write_case(folder.path(), &graph, &Cover::new(2, [[0, 1]]).unwrap());
    assert!(refusal.unwrap_err().to_string().contains("cannot use a signed graph"));
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}
