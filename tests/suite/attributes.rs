//! Attributes: their files, their use as evidence, and markers.

use coterie::dynamic::update;
use coterie::evaluate::compare;
use coterie::graph::{AttributeKind, EdgeList, GraphKind, GraphOptions, Names};
use coterie::io::{AttributeTable, AttributesLayout, Source, read_attributes};
use coterie::method::{Settings, Value};
use coterie::report::{ReportOptions, report};
use coterie::{Cover, Detection, Graph, Method, Result, Runner};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::support::{coterie, failure, graph, on_threads, planted, stdout};

const SIZE: u32 = 150;

/// Four groups that the edges hardly show.
fn weak_graph() -> Graph {
    graph(4 * SIZE as usize, &planted(4, SIZE, 3, 0.6, 1))
}

/// For each of `count` nodes a team, which is its group's four times in five, and two columns of
/// noise. Nodes past the groups take them in turn.
fn staff(graph: &Graph, count: u32, shuffle: Option<u64>) -> Graph {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(shuffle.unwrap_or(0));
    let mut ids: Vec<_> = (0..count).map(|node| node.to_string()).collect();
    let team = |node: u32| match node {
        _ if node >= 4 * SIZE => node % 4,
        _ if node.is_multiple_of(5) => node / 5 % 4,
        _ => node / SIZE,
    };
    let teams: Vec<_> = (0..count).map(|node| ["a", "b", "c", "d"][team(node) as usize]).collect();
    let hands: Vec<_> = (0..count).map(|_| if rng.random() { "left" } else { "right" }).collect();
    let ages: Vec<_> = (0..count).map(|_| rng.random_range(20.0..60.0)).collect();
    if shuffle.is_some() {
        ids.shuffle(&mut rng);
    }
    let mut table = AttributeTable::new(ids.iter().map(String::as_str)).unwrap();
    table.add_texts("team", &teams).unwrap();
    table.add_texts("hand", &hands).unwrap();
    table.add_numbers("age", &ages).unwrap();
    on_threads(2, |run| table.attach(graph, run))
}

fn detect(graph: &Graph, method: &str, options: &[(&str, Value)], threads: usize) -> Detection {
    let settings = Settings::new(method, options.iter().map(|it| (it.0, &it.1))).unwrap();
    on_threads(threads, |run| settings.detect(graph, None, run))
}

fn f1(found: &Detection) -> f64 {
    let groups = (0..4).map(|group| Vec::from_iter(group * SIZE..(group + 1) * SIZE));
    let truth = Cover::new(found.cover.node_count(), groups).unwrap();
    let scores = on_threads(1, |run| compare(&found.cover, &truth, &Default::default(), run));
    scores.get("average_f1").unwrap()
}

#[test]
fn attributes_show_groups_that_the_edges_hide_and_place_nodes_without_edges() {
    let (plain, count) = (weak_graph(), 4 * SIZE + 8);
    let graph = staff(&plain, count, None);
    assert_eq!(graph.messages()[0].code(), "nodes_added");
    for method in ["auto", "leiden"] {
        let found = detect(&graph, method, &[], 1);
        assert!(f1(&detect(&plain, method, &[], 1)) < 0.5 && f1(&found) > 0.75, "{}", f1(&found));
        assert!(found.figures.get("attribute_trust").unwrap() > 0.5 && found.warnings.is_empty());
        let labels = found.cover.labels();
        for node in 4 * SIZE..count {
            let group = &labels[(node % 4 * SIZE) as usize..][..SIZE as usize];
            let with_it = group.iter().filter(|&&label| label == labels[node as usize]).count();
            assert!(with_it > SIZE as usize / 2, "{method} {node}");
        }
        assert_eq!(found, detect(&graph, method, &[], 3));
    }
}

#[test]
fn counts_scales_limits_and_stability_work_with_attributes() {
    let graph = staff(&weak_graph(), 4 * SIZE + 8, None);
    for method in ["auto", "leiden"] {
        for count in [2, 4, 7] {
            let found = detect(&graph, method, &[("communities", Value::Integer(count))], 2);
            assert_eq!(found.cover.community_count() as u64, count);
        }
        let limits = [("min_size", Value::Integer(20)), ("max_size", Value::Integer(90))];
        let found = detect(&graph, method, &limits, 2);
        assert!(found.cover.communities().all(|members| (20..=90).contains(&members.len())));
        assert!(!found.cover.membership_counts().contains(&0));
        assert!(found.figures.get("attribute_trust").is_some());
    }
    let count =
        |scale: &str| detect(&graph, "auto", &[("scale", scale.into())], 2).cover.community_count();
    assert!(count("fine") > count("medium") && count("medium") >= count("coarse"));
    // On the edges alone, no rerun would find these.
    let options = [("stability", Value::Switch(true)), ("resamples", Value::Integer(2))];
    let found = detect(&graph, "auto", &options, 2);
    assert!(found.columns.column("stability").unwrap().iter().all(|&value| value > 0.6));
}

#[test]
fn shuffled_attributes_leave_the_result_of_the_edges() {
    let plain = graph(4 * SIZE as usize, &planted(4, SIZE, 4, 0.3, 2));
    for (method, seeds) in [("auto", 0..2), ("leiden", 2..12)] {
        let alone = detect(&plain, method, &[], 1);
        for seed in seeds {
            let found =
                detect(&staff(&plain, 4 * SIZE + seed % 2 * 5, Some(seed.into())), method, &[], 1);
            assert!(found.cover.communities().eq(alone.cover.communities()));
            assert_eq!(found.figures.get("attribute_trust"), Some(0.0));
            assert_eq!(found.messages.last().unwrap().code(), "useless_attributes");
        }
    }
}

#[test]
fn where_the_edges_leave_no_doubt_attributes_only_place_the_other_nodes() {
    let plain = graph(4 * SIZE as usize, &planted(4, SIZE, 8, 0.1, 3));
    let found = detect(&staff(&plain, 4 * SIZE + 4, None), "auto", &[], 2);
    let alone = detect(&plain, "auto", &[], 2).cover;
    assert_eq!((found.figures.get("model"), found.cover.community_count()), (Some(1.0), 4));
    for (members, own) in found.cover.communities().zip(alone.communities()) {
        let group = own[own.len() / 2] / SIZE;
        assert_eq!(members, [own, &[4 * SIZE + group]].concat());
    }
}

#[test]
fn what_cannot_use_attributes_says_so() {
    let graph = staff(&weak_graph(), 4 * SIZE, None);
    for info in Method::all().filter(|info| !info.graphs.contains(&GraphKind::Attributed)) {
        let error = Runner::new().run(|run| info.method().detect(&graph, run)).unwrap_err();
        assert!(error.to_string().contains("--attributes"), "{}: {error}", info.name);
    }
    let takers = Method::all().filter(|info| info.graphs.contains(&GraphKind::Attributed));
    assert!(takers.map(|info| info.name).eq(["auto", "leiden"]));
    let (found, method) =
        (detect(&graph, "leiden", &[], 1), Method::from_name("leiden", 1).unwrap());
    let outcome = Runner::new()
        .run(|run| update(&graph, &method, graph.names(), &found, &Default::default(), run));
    assert!(outcome.unwrap_err().to_string().contains("--attributes"));

    let (mut edges, mut options) = (EdgeList::new(), GraphOptions::default());
    edges.push(0, 1, -1.0);
    options.signed = true;
    let signed = on_threads(1, |run| Graph::build(Names::indices(2), edges, &options, run));
    let error = read_onto(&signed, "0 a\n", AttributesLayout::Auto).unwrap_err().to_string();
    assert!(error.contains("--attributes") && error.contains("--signed"), "{error}");
}

fn read_onto(graph: &Graph, text: &str, layout: AttributesLayout) -> Result<Graph> {
    let source = Source::bytes("a.txt", text.as_bytes());
    Runner::new().run(|run| {
        read_attributes(&source, graph.names(), layout, &Default::default(), run)?
            .attach(graph, run)
    })
}

/// The attributes that a file gives the nodes 0, 1 and 2. A number has `#`, and an amount `*`.
fn read(text: &str) -> Result<String> {
    let graph = read_onto(&graph(3, &[(0, 1, 1.0), (1, 2, 1.0)]), text, AttributesLayout::Auto)?;
    let attributes = graph.attributes().unwrap();
    let cell = |(at, value): (u32, f64)| match &attributes.all()[at as usize] {
        it if it.kind == AttributeKind::Number => format!("{}#{value}", it.name),
        it if it.kind == AttributeKind::Amount => format!("{}*{value}", it.name),
        it => it.name.clone(),
    };
    let row = |node| Vec::from_iter(attributes.of(node).map(cell)).join(" ");
    Ok(Vec::from_iter((0..graph.node_count() as u32).map(row)).join(" / "))
}

#[test]
fn files_are_read_as_they_were_meant() {
    for (text, expected) in [
        ("0 b\n0 a\n2 a\n", "a b /  / a"),
        ("0\t17\n0\t4\n1\t4\n", "17 4 / 4 / "),
        ("7 a\n0 a\n1 b\n", "a / b /  / a"),
        ("0 a 2\n0 b 0.5\n1 c 1\n0 a 1\n2 c 1\n", "a*3 b*0.5 / c / c"),
        ("0 a b c d\n1 a\n2 b c\n", "a b c d / a / b c"),
        ("0 0.5 1\n1 -2 0\n2 0 1\n", "column 2#0.5 column 3 / column 2#-2 / column 2#0 column 3"),
        ("node,word,count\n0,a,2\n1,b,1\n2,c,NA\n", "a*2 / b / "),
        (
            "id,variable,value\n0,age,30\n1,age,0\n2,age,41\n0,team,x\n",
            "age#30 team=x / age#0 / age#41",
        ),
        ("node,team,age\n0,x,30\n1,y,NA\n2,,0.5\n", "age#30 team=x / team=y / age#0.5"),
        ("Staff\n\nage;Id\n1,5;2\n2,5;1\n", " / age#2.5 / age#1.5"),
        (
            ",node,sex,remote\n0,2,F,yes\n1,1,M,no\n2,0,F,yes\n",
            "remote sex=F / sex=M / remote sex=F",
        ),
        (",age\n0,2\n1,0\n2,1\n", "age#2 / age#0 / age#1"),
        ("\"a\" \"b\"\n\"0\" 0 3\n\"1\" 1 0\n\"2\" 1 0\n", "b*3 / a / a"),
        ("node,topics\n0,a;b\n1,\"['b', 'c']\"\n", "topics=a topics=b / topics=b topics=c / "),
        ("node,n\n0,3\n1,?\n2,4\n", "n#3 /  / n#4"),
        ("node,t\n0,\"A b, c: d e a.\"\n", "t=a*2 t=b t=c t=d t=e /  / "),
    ] {
        assert_eq!(read(text).unwrap(), expected, "{text}");
    }
}

#[test]
fn bad_files_are_refused_with_their_line() {
    for (text, expected) in [
        ("", "a.txt: no node has an attribute"),
        ("x a\ny a\n", "a.txt: no id, such as \"x\", is a node"),
        ("node,a,b,c\n0,1,2,3\n0,1,2,4\n", "a.txt:3: the node \"0\" has a second row"),
        ("node,a,a,b\n0,1,2,3\n", "a.txt:1: two columns are called \"a\""),
        ("node,a,b\n0,1,2\n,1,2\n1,2,3\n", "a.txt:3: the node id is missing"),
        ("node,a,b\n0,1,2\n1,1,2,3\n", "a.txt:3: 4 fields, where 3 were expected"),
    ] {
        let error = read(text).unwrap_err().to_string();
        assert!(error.starts_with(expected), "{error}");
    }
}

#[test]
fn markers_have_the_values_of_scipy() {
    let rows: Vec<_> = (0..39).map(|node| (node, node + 1, 1.0)).collect();
    let ids: Vec<_> = (0..40).map(|node| node.to_string()).collect();
    let mut table = AttributeTable::new(ids.iter().map(String::as_str)).unwrap();
    let age = |node: u32| if node % 9 == 4 { f64::NAN } else { f64::from(node / 3 + node % 4) };
    let tag = |node: u32| f64::from(u8::from(node < 12 && node != 3 || node % 10 == 7));
    table.add_numbers("age", &Vec::from_iter((0..40).map(age))).unwrap();
    table.add_numbers("tag", &Vec::from_iter((0..40).map(tag))).unwrap();
    let cover = Cover::new(40, [0..15, 12..30, 28..40].map(Vec::from_iter)).unwrap();
    let mut options = ReportOptions::default();
    options.max_q = 1.0;
    let found = on_threads(1, |run| {
        report(&table.attach(&graph(40, &rows), run)?, &cover, None, None, &options, run)
    });
    // From mannwhitneyu(method="asymptotic"), hypergeom.sf and false_discovery_control.
    let expected: [(&str, [f64; 4]); 7] = [
        ("effect", [-0.966555183946, 0.613333333333, 0.075, 0.930909090909]),
        ("share_inside", [0.923076923077, 0.733333333333, 1.0, 1.0]),
        ("share_outside", [1.0, 0.12, 0.95, 0.96]),
        ("mean_inside", [3.461538461538, 0.733333333333, 8.0, 12.272727272727]),
        ("mean_outside", [10.173913043478, 0.12, 7.55, 5.76]),
        ("p_value", [1.91441350884e-06, 1.41278489770e-04, 7.13150609959e-01, 1.09894882116e-05]),
        ("q_value", [1.14864810530e-05, 2.82556979541e-04, 9.99600406858e-01, 3.29684646347e-05]),
    ];
    for (name, values) in expected {
        let column = found.markers.column(name).unwrap();
        let is_close = |(a, b): (&f64, f64)| (a - b).abs() <= 1e-9 * b.abs();
        assert!(column.len() == 4 && column.iter().zip(values).all(is_close), "{name}: {column:?}");
    }
    assert_eq!(found.names, ["low age; tag", "high age", "high age"]);
    assert_eq!(found.messages.last().unwrap().code(), "optimistic_markers");
}

#[test]
fn the_command_reports_trust_and_markers_and_names_pictures_by_them() {
    let folder = tempfile::tempdir().unwrap();
    let found = folder.path().join("found.txt").display().to_string();
    let (edges, staff) = ("samples/office/messages.csv", "samples/office/staff.csv");
    let output = coterie(["detect", edges, "--attributes", staff, "-o", &found]).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("trust in the attributes 0."));
    let run = |words: &[&str]| stdout(coterie(words).args([edges, &found, "--attributes", staff]));
    let markers = run(&["report", "--table", "markers", "--format", "csv"]);
    assert!(markers.starts_with("community,attribute,effect,share_inside,share_outside,"));
    assert!(
        markers.contains(",team=Sales,") && run(&["report", "--terms", "1"]).contains("team=Sales")
    );
    for format in ["svg", "html"] {
        assert!(run(&["plot", "-o", "-", "--format", format]).contains("team=Sales"));
    }
    let error = failure(&mut coterie(["detect", edges, "--attributes", staff, "-m", "louvain"]), 1);
    assert!(error.contains("louvain cannot use") && error.contains("--attributes"), "{error}");
    assert!(
        failure(&mut coterie(["report", edges, &found, "--table", "markers"]), 2)
            .contains("--attributes")
    );
}
