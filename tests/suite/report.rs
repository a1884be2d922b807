//! `coterie report`, against values worked out by hand. tests/outputs checks it against SciPy.

use coterie::io::{LabelReadOptions, Source};
use coterie::report::{
    AnnotationFormat, Annotations, Background, Report, ReportOptions, read_annotations, report,
};
use coterie::{Cover, Graph, Runner};
use serde_json::{Value, json};

use crate::guided_command::Folder;
use crate::support::{failure, graph, on_threads};

/// Two triangles that share node 2, a tail from 4 to 5, and node 6 by itself.
fn bow_tie() -> (Graph, Cover) {
    let rows =
        [(0, 1, 1.0), (0, 2, 1.0), (1, 2, 2.0), (2, 3, 1.0), (2, 4, 1.0), (3, 4, 1.0), (4, 5, 2.0)];
    (graph(7, &rows), Cover::new(7, [&[0, 1, 2][..], &[2, 3, 4], &[6]]).unwrap())
}

fn assert_near(found: Option<&[f64]>, expected: &[f64]) {
    let found = found.unwrap();
    let is_near =
        |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-12 * b.abs() || a.is_nan() && b.is_nan();
    assert!(found.len() == expected.len() && found.iter().zip(expected).all(is_near), "{found:?}");
}

#[test]
fn figures_follow_their_definitions() {
    let (graph, cover) = bow_tie();
    let stability = Some(&[1.0, 0.5, 0.0][..]);
    let found =
        on_threads(2, |run| report(&graph, &cover, stability, None, &Default::default(), run));
    let cuts = [3.0 * 2.0 / 5.0 / 8.0, (2.0 * 3.0 / 5.0 + 2.0 * 2.0 / 4.0) / 6.0, f64::NAN];
    assert_near(found.communities.column("node_cut"), &cuts);
    assert_near(found.communities.column("density"), &[1.0, 1.0, 0.0]);
    assert_near(found.communities.column("stability"), &[1.0, 0.5, 0.0]);
    assert_eq!([found.central(0), found.central(1)], [[1, 2, 0], [3, 4, 2]]);
    assert_eq!([found.overlapping(0), found.overlapping(2)], [&[2][..], &[]]);
    let participation = [6.0 / 16.0, 4.0 / 9.0, 12.0 / 25.0, 6.0 / 16.0, 38.0 / 64.0, 0.0, 0.0];
    assert_near(found.nodes.column("participation"), &participation);

    let short = Runner::new()
        .run(|run| report(&graph, &cover, Some(&[1.0]), None, &Default::default(), run));
    assert_eq!(short.unwrap_err().to_string(), "stability: has 1 values for 3 communities");
}

#[test]
fn participation_beside_nodes_in_many_communities_follows_its_definition() {
    // Node 0 is in all 600 communities, node 1 in every second, and the last two in none.
    let members = |c: u32| [0, 1].into_iter().take(1 + c as usize % 2).chain([2 + c]);
    let cover = Cover::new(604, (0..600).map(|c| Vec::from_iter(members(c)))).unwrap();
    let mut rows = vec![(0, 1, 2.0)];
    for node in 2..604 {
        rows.extend([(0, node, 1.0), (1, node, f64::from(node % 3)), (node, node / 2 + 1, 0.5)]);
    }
    let (graph, memberships) = (graph(604, &rows), cover.memberships());
    let plainly = |node: u32| {
        let (strength, mut shares) = (graph.edges(node).map(|it| it.1).sum::<f64>(), [0.0; 1204]);
        for (other, weight) in graph.edges(node) {
            let own = Some(memberships.of(other)).filter(|own| !own.is_empty());
            let own = own.map_or(vec![600 + other], <[u32]>::to_vec);
            own.iter().for_each(|&c| shares[c as usize] += weight / strength / own.len() as f64);
        }
        1.0 - shares.iter().map(|share| share * share).sum::<f64>()
    };
    let found = on_threads(1, |run| report(&graph, &cover, None, None, &Default::default(), run));
    assert_near(found.nodes.column("participation"), &Vec::from_iter((0..604).map(plainly)));
}

fn enriched(annotations: &Annotations, background: Background) -> Report {
    let ((graph, cover), mut options) = (bow_tie(), ReportOptions::default());
    (options.max_q, options.background) = (1.0, background);
    on_threads(1, |run| report(&graph, &cover, None, Some(annotations), &options, run))
}

#[test]
fn terms_are_tested_and_corrected_together() {
    let pairs =
        [("0", "a"), ("1", "a"), ("2", "a"), ("2", "a"), ("3", "b"), ("5", "b"), ("9", "c")];
    let annotations = Annotations::new(bow_tie().0.names(), pairs).unwrap();
    assert!(annotations.notes()[0].contains("left out 1 of 7"));
    let found = enriched(&annotations, Background::Graph);
    assert_eq!(found.names, ["a", "b; a", ""]);
    assert_near(found.enrichment.column("p_value"), &[1.0 / 35.0, 25.0 / 35.0, 31.0 / 35.0]);
    assert_near(found.enrichment.column("q_value"), &[6.0 / 35.0, 1.0, 1.0]);
    let found = enriched(&annotations, Background::Annotated);
    assert_near(found.enrichment.column("p_value"), &[0.1, 0.7, 0.9]);
}

#[test]
fn gmt_and_tables_read_alike() {
    let graph = bow_tie().0;
    let read = |name: &str, text: &str| {
        let (source, options) = (Source::bytes(name, text.as_bytes()), LabelReadOptions::default());
        Runner::new().run(|run| {
            read_annotations(&source, graph.names(), AnnotationFormat::Auto, &options, run)
        })
    };
    for (name, text) in [
        ("a.gmt", "cell wall\tna\t0\t1\t2\t\nb\t\t3\t5\n"),
        ("a.GMT", "\u{feff}b\tabout b\t5\t3\r\ncell wall\thttp://x\t2\t1\t0\r\n"),
        ("a.csv", "gene,term\n0,cell wall\n1,cell wall\n2,cell wall\n3,b\n5,b\n"),
        ("a.tsv", "0\tcell wall\n1\tcell wall\n2\tcell wall\n3\tb\n5\tb\n"),
    ] {
        let names = enriched(&read(name, text).unwrap(), Background::Graph).names;
        assert_eq!(names, ["cell wall", "b; cell wall", ""], "{name}");
    }
    for (name, text, problem) in [
        ("a.gmt", "a\tna\t0\nb na 1 2\n", "a.gmt:2: a row of GMT"),
        ("a.gmt", "a\tna\tx\ty\n", "such as \"x\""),
        ("a.txt", "a\tna\t0\t1\nb\tna\t2\t3\n", "--format gmt"),
    ] {
        let error = read(name, text).unwrap_err().to_string();
        assert!(error.contains(problem), "{error}");
    }
}

#[test]
fn the_command_keeps_text_as_text() {
    let edges = "source,target\n=x,a b\na b,c\nc,=x\nc,d\n";
    let folder = Folder::with(&[("graph.csv", edges), ("found", "=x \"a b\" c\nc d\n")]);
    let line = "report graph.csv found --found-layout cover";
    let table = folder.run(&format!("{line} --format csv"));
    let rows: Vec<_> =
        csv::Reader::from_reader(table.as_bytes()).into_records().flatten().collect();
    assert!(
        table.starts_with(
            "community,size,members,overlapping,central,density,conductance,node_cut\n"
        )
    );
    assert_eq!(rows[0].iter().take(4).collect::<Vec<_>>(), ["0", "3", "'=x \"a b\" c", "c"]);
    folder.run(&format!("{line} -o all.json"));
    let all: Value = serde_json::from_str(&folder.read("all.json")).unwrap();
    assert_eq!(all["communities"][0]["members"], json!(["=x", "a b", "c"]));
    assert_eq!(
        [&all["nodes"][2]["node"], &all["nodes"][2]["communities"]],
        [&json!("c"), &json!([0, 1])]
    );
    assert!(
        folder.run(&format!("{line} --table nodes --format csv-raw")).contains("\n=x,0,2,2,1,")
    );
    assert!(
        failure(&mut folder.command(&format!("{line} --table enrichment")), 2)
            .contains("--annotations")
    );
}

#[test]
fn a_community_of_four_fifths_of_the_nodes_gets_a_warning() {
    let graph = graph(20, &[(0, 1, 1.0)]);
    let warnings = |size: u32| {
        let cover = Cover::new(20, [Vec::from_iter(0..size)]).unwrap();
        on_threads(1, |run| report(&graph, &cover, None, None, &Default::default(), run)).warnings
    };
    assert!(warnings(15).is_empty());
    assert!(warnings(16)[0].contains("(16 of 20 nodes)"));
}
