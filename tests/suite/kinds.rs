//! Communities of two-mode, signed, directed and layered graphs.

use std::collections::BTreeMap;
use std::path::Path;

use coterie::evaluate::{compare, quality};
use coterie::graph::{Declared, EdgeList, GraphKind, GraphOptions, Names};
use coterie::io::{self, ReadOptions, Source};
use coterie::method::{Settings, Value};
use coterie::{Cover, Detection, Graph, Method, Partition, Result, Runner};
use rand::{RngExt, SeedableRng};

use crate::support::*;

type Rng = rand_xoshiro::Xoshiro256PlusPlus;

/// Source, target, weight and layer.
type Row = (u32, u32, f64, u32);

fn build(nodes: u32, rows: &[Row], kinds: &[GraphKind]) -> Graph {
    let (mut edges, mut declared, mut options) =
        (EdgeList::new(), Declared::default(), GraphOptions::default());
    options.bipartite = kinds.contains(&GraphKind::Bipartite);
    options.signed = kinds.contains(&GraphKind::Signed);
    options.use_direction = kinds.contains(&GraphKind::Directed);
    rows.iter()
        .for_each(|&(u, v, w, _)| edges.push(u, v, if options.signed { w } else { w.abs() }));
    if kinds.contains(&GraphKind::Layered) {
        declared.layers = rows.iter().map(|row| row.3).collect();
        let last = declared.layers.iter().copied().max().unwrap();
        declared.layer_names = (0..=last).map(|layer| layer.to_string()).collect();
    }
    on_threads(2, |run| {
        Graph::build_declared(Names::indices(nodes as usize), edges, declared, &options, run)
    })
}

fn try_detect(
    graph: &Graph,
    method: &str,
    options: &[(&str, Value)],
    threads: usize,
) -> Result<Detection> {
    let settings = Settings::new(method, options.iter().map(|(name, value)| (*name, value)))?;
    Runner::new().threads(threads).run(|run| settings.detect(graph, None, run))
}

fn detect(graph: &Graph, method: &str, options: &[(&str, Value)]) -> Detection {
    try_detect(graph, method, options, 2).unwrap()
}

fn modularity(graph: &Graph, cover: &Cover) -> f64 {
    on_threads(2, |run| quality(graph, cover, &Default::default(), run))
        .figures
        .get("modularity")
        .unwrap()
}

/// NMI on the nodes of the truth, which come first.
fn nmi(found: &Cover, truth: &Cover) -> f64 {
    let known = |members: &[u32]| {
        Vec::from_iter(members.iter().copied().filter(|&node| (node as usize) < truth.node_count()))
    };
    let found =
        Cover::new(truth.node_count(), found.communities().map(known).filter(|it| !it.is_empty()))
            .unwrap();
    on_threads(2, |run| compare(&found, truth, &Default::default(), run)).get("nmi_max").unwrap()
}

const NODES: u32 = 480;

/// Node `u` is in the group `u % count`.
fn groups(count: u32) -> Cover {
    Partition::from_labels((0..NODES).map(|node| node % count).collect()).to_cover()
}

/// `per_node` rows from each node, as `row` makes them of that node and a random other.
fn drawn(per_node: usize, seed: u64, mut row: impl FnMut(u32, u32, &mut Rng) -> Row) -> Vec<Row> {
    let mut rng = Rng::seed_from_u64(seed);
    let sources = (0..NODES).flat_map(|u| std::iter::repeat_n(u, per_node));
    let rows = sources.map(|u| row(u, rng.random_range(0..NODES), &mut rng));
    rows.filter(|row| row.0 != row.1).collect()
}

/// The node near `v` that is in `group`.
fn into(group: u32, v: u32, count: u32) -> u32 {
    v / count * count + group % count
}

#[track_caller]
fn check_only_its_kind_shows(rows: &[Row], kind: GraphKind, count: u32) -> Detection {
    let (graph, truth) = (build(NODES, rows, &[kind]), groups(count));
    let told = detect(&graph, "auto", &[("communities", Value::Integer(count.into()))]);
    let (found, flat) =
        (detect(&graph, "auto", &[]), detect(&build(NODES, rows, &[]), "auto", &[]));
    let scores = [&found, &told, &flat].map(|it| nmi(&it.cover, &truth));
    assert!(scores[0] > 0.9 && scores[1] > 0.9 && scores[2] < 0.5, "{scores:?}");
    found
}

#[test]
fn groups_that_only_signs_show_are_found() {
    let sign =
        |u, v, rng: &mut Rng| if (u % 4 == v % 4) != rng.random_bool(0.05) { 1.0 } else { -1.0 };
    check_only_its_kind_shows(
        &drawn(20, 1, |u, v, rng| (u, v, sign(u, v, rng), 0)),
        GraphKind::Signed,
        4,
    );

    // The positive edges are noise, and the negative ones all lie between the two camps.
    let mut rows = drawn(20, 2, |u, v, _| (u, v, 1.0, 0));
    rows.extend(drawn(5, 3, |u, v, _| (u, into(u + 1, v, 2), -1.0, 0)));
    let found = detect(&build(NODES, &rows, &[GraphKind::Signed]), "auto", &[]);
    assert!(nmi(&found.cover, &groups(2)) > 0.9);
    assert_eq!(found.figures.get("model"), Some(3.0));
}

#[test]
fn groups_that_only_directions_show_are_found() {
    for count in [3, 8] {
        let cycle = drawn(12, 1, |u, v, rng| {
            (u, if rng.random_bool(0.1) { v } else { into(u + 1, v, count) }, 1.0, 0)
        });
        check_only_its_kind_shows(&cycle, GraphKind::Directed, count);
    }
    let downhill =
        drawn(25, 2, |u, v, _| if u % 2 > v % 2 { (v, u, 1.0, 0) } else { (u, v, 1.0, 0) });
    check_only_its_kind_shows(&downhill, GraphKind::Directed, 2);
}

#[test]
fn one_layer_among_noisy_ones_is_found_and_named() {
    let mut rows =
        drawn(6, 0, |u, v, rng| (u, if rng.random_bool(0.15) { v } else { into(u, v, 6) }, 1.0, 0));
    (1..8).for_each(|layer| rows.extend(drawn(6, layer.into(), |u, v, _| (u, v, 1.0, layer))));
    let found = check_only_its_kind_shows(&rows, GraphKind::Layered, 6);
    assert!(found.warnings[0].contains(r#"left out: "1", "2", "3", "4", "5" and 2 more"#));
}

#[test]
fn noise_of_any_kind_has_no_clear_structure() {
    let noise = drawn(8, 5, |u, v, rng| {
        (u, v, if rng.random() { 1.0 } else { -1.0 }, rng.random_range(0..3))
    });
    for kind in [GraphKind::Signed, GraphKind::Directed, GraphKind::Layered] {
        let found = detect(&build(NODES, &noise, &[kind]), "auto", &[]);
        assert_eq!(found.figures.get("clear_structure"), Some(0.0), "{kind:?}");
    }
}

#[test]
fn overlapping_groups_of_a_two_mode_graph_are_found_beside_a_hub() {
    const COUNT: u32 = 8;
    let second = |u: u32| if u.is_multiple_of(5) { u + 1 + u / 5 % 3 } else { u };
    let mut rows = drawn(24, 1, |u, v, rng| {
        let group = if rng.random() { u } else { second(u) };
        (u, NODES + if rng.random_bool(0.1) { v / 2 } else { into(group, v / 2, COUNT) }, 1.0, 0)
    });
    rows.sort_by_key(|row| (row.0, row.1));
    rows.dedup();
    let hub = NODES + NODES / 2;
    rows.extend((0..NODES).map(|u| (u, hub, 1.0, 0)));
    let members = |group| {
        Vec::from_iter((0..NODES).filter(|&u| [u, second(u)].map(|it| it % COUNT).contains(&group)))
    };
    let truth = Cover::new(NODES as usize, (0..COUNT).map(members)).unwrap();
    let found = detect(&build(hub + 1, &rows, &[GraphKind::Bipartite]), "auto", &[]).cover;
    assert!(nmi(&found, &truth) > 0.9, "{}", nmi(&found, &truth));
    assert!(found.communities().all(|it| it[0] < NODES && it[it.len() - 1] >= NODES));
}

/// Every combination of kinds that a graph can be of.
fn combinations() -> impl Iterator<Item = Vec<GraphKind>> {
    use GraphKind::*;
    let chosen = |bits: usize| {
        Vec::from_iter(
            [Bipartite, Signed, Directed, Layered]
                .into_iter()
                .enumerate()
                .filter(|it| bits >> it.0 & 1 == 1)
                .map(|it| it.1),
        )
    };
    (1..16).map(chosen).filter(|kinds| !(kinds.contains(&Bipartite) && kinds.contains(&Directed)))
}

/// Six groups with weights, signs and `layers`. In a two-mode graph, even nodes are on the left.
fn mixed(kinds: &[GraphKind], nodes: u32, layers: u32, seed: u64) -> Graph {
    let mut rng = Rng::seed_from_u64(seed);
    let row = |(u, v, _): (u32, u32, f64)| {
        let (u, v) =
            if rng.random() { (u, v) } else { (v, if rng.random_bool(0.02) { v } else { u }) };
        let (u, v) = if kinds.contains(&GraphKind::Bipartite) { (u & !1, v | 1) } else { (u, v) };
        let sign = if rng.random_bool(0.15) { -1.0 } else { 1.0 };
        (u, v, sign * rng.random_range(0.5..3.0), rng.random_range(0..layers))
    };
    build(nodes, &Vec::from_iter(planted(6, nodes / 6, 6, 0.2, seed).into_iter().map(row)), kinds)
}

/// The modularity of `labels` by its definition, as a sum over pairs of nodes.
fn by_definition(graph: &Graph, labels: &[u32]) -> f64 {
    let is_mutual = !graph.is(GraphKind::Directed) && !graph.is(GraphKind::Bipartite);
    let of_layer = |layer: &coterie::graph::Layer| {
        let mut arcs = Vec::from_iter(layer.edges());
        arcs.extend(layer.edges().filter(|_| is_mutual).map(|(u, v, weight)| (v, u, weight)));
        let mut sum = 0.0;
        for sign in [1.0, -1.0] {
            let own = Vec::from_iter(arcs.iter().filter(|arc| sign * arc.2 > 0.0));
            let total: f64 = own.iter().map(|arc| arc.2).sum();
            let is_inside = |u: u32, v: u32| labels[u as usize] == labels[v as usize];
            for a in &own {
                let expected =
                    own.iter().filter(|b| is_inside(a.0, b.1)).map(|b| a.2 * b.2 / total);
                sum += if is_inside(a.0, a.1) { a.2 } else { 0.0 } - expected.sum::<f64>();
            }
        }
        sum / arcs.iter().map(|arc| arc.2.abs()).sum::<f64>().max(f64::MIN_POSITIVE)
    };
    graph.layers().iter().map(of_layer).sum()
}

#[test]
fn leiden_reports_the_defined_modularity_and_no_move_raises_it() {
    // Two layers fit in a pair of totals, five in a table, and 150 need a map.
    for (kinds, layers) in
        combinations().flat_map(|kinds| [2, 5, 150].map(|layers| (kinds.clone(), layers)))
    {
        if layers > 2 && !kinds.contains(&GraphKind::Layered) {
            continue;
        }
        let graph = mixed(&kinds, 48, layers, layers.into());
        let found = detect(&graph, "leiden", &[("iterations", Value::Integer(20))]);
        let (labels, reported) = (found.cover.labels(), found.figures.get("modularity").unwrap());
        let exact = by_definition(&graph, &labels);
        assert!(
            (reported - exact).abs() < 1e-12 * f64::from(layers),
            "{kinds:?}: {reported} {exact}"
        );
        assert!((modularity(&graph, &found.cover) - reported).abs() < 1e-12);
        for (u, v, _) in graph.layers().iter().flat_map(|layer| layer.edges()).step_by(7) {
            let mut moved = labels.clone();
            moved[u as usize] = labels[v as usize];
            assert!(
                by_definition(&graph, &moved) < exact + 2e-3 * f64::from(layers),
                "{kinds:?} {layers}"
            );
        }
    }
}

#[test]
fn every_combination_takes_counts_scales_limits_and_stability() {
    for kinds in combinations() {
        let graph = mixed(&kinds, 120, 3, 1);
        for method in ["auto", "leiden", "louvain"] {
            let counted = detect(&graph, method, &[("communities", Value::Integer(4))]);
            assert_eq!(counted.cover.community_count(), 4, "{kinds:?} {method}");
            let limits = [("max_size", 12), ("stability", 1), ("resamples", 2)];
            let limited =
                detect(&graph, method, &limits.map(|(name, value)| (name, Value::Integer(value))));
            assert!(limited.cover.communities().all(|members| members.len() <= 12));
            assert!(limited.columns.column("stability").unwrap().iter().any(|&it| it > 0.3));
            if let Some(reported) = limited.figures.get("modularity") {
                assert!((reported - by_definition(&graph, &limited.cover.labels())).abs() < 1e-12);
            }
        }
        let count = |scale: &str| {
            detect(&graph, "auto", &[("scale", scale.into())]).cover.community_count()
        };
        assert!(count("fine") >= count("coarse"), "{kinds:?}");
    }
}

#[test]
fn the_result_is_the_same_at_any_thread_count() {
    use GraphKind::*;
    for (kinds, layers) in
        [([Bipartite], 1), ([Signed], 1), ([Directed], 1), ([Layered], 3), ([Layered], 300)]
    {
        let graph = mixed(&kinds, 6000, layers, 2);
        for method in ["auto", "louvain", if kinds == [Directed] { "mapeq" } else { "leiden" }] {
            let [one, three] =
                [1, 3].map(|threads| try_detect(&graph, method, &[], threads).unwrap());
            assert!(one == three, "{kinds:?} {method}");
        }
    }
}

#[test]
fn graphs_with_hardly_any_edges_get_a_cover_or_a_clear_error() {
    for kinds in combinations() {
        for rows in [&[(0, 1, 0.0, 0)][..], &[(0, 1, 1.0, 1)], &[(0, 1, 1.0, 0), (2, 3, -1.0, 1)]] {
            let graph = build(5, rows, &kinds);
            for method in
                ["auto", "leiden", if kinds == [GraphKind::Directed] { "mapeq" } else { "louvain" }]
            {
                for count in [0, 2] {
                    let found = detect(&graph, method, &[("communities", Value::Integer(count))]);
                    assert!(!found.cover.membership_counts().contains(&0), "{kinds:?} {method}");
                }
            }
        }
    }
    for kinds in combinations().filter(|kinds| !kinds.contains(&GraphKind::Layered)) {
        for method in ["auto", "leiden"] {
            assert_eq!(detect(&build(0, &[], &kinds), method, &[]).cover.community_count(), 0);
        }
    }
    let hostile = build(3, &[(0, 1, -1.0, 0), (1, 2, -2.0, 0)], &[GraphKind::Signed]);
    for method in ["auto", "leiden"] {
        let error = try_detect(&hostile, method, &[], 1).unwrap_err().to_string();
        assert!(error.contains("every edge is negative"), "{error}");
    }
}

#[test]
fn a_method_uses_a_kind_or_refuses_it_by_name() {
    use GraphKind::*;
    use coterie::Choice;
    for kind in [Bipartite, Signed, Directed, Layered] {
        let graph = mixed(&[kind], 48, 2, 1);
        for method in Method::all() {
            let outcome =
                try_detect(&graph, method.name, &[], 1).map(drop).map_err(|it| it.to_string());
            let refusal = format!("{} cannot use a {} graph", method.name, kind.name());
            match method.graphs.contains(&kind) {
                true => assert_eq!(outcome, Ok(())),
                false => {
                    assert!(outcome.as_ref().unwrap_err().starts_with(&refusal), "{outcome:?}")
                }
            }
        }
        let error = try_detect(&graph, "leiden", &[("objective", "cpm".into())], 1).unwrap_err();
        assert!(error.to_string().starts_with("--objective cpm cannot use"), "{error}");
        let (settings, found) =
            (Settings::new("leiden", []).unwrap(), detect(&graph, "leiden", &[]));
        let update =
            Runner::new().run(|run| settings.detect(&graph, Some((graph.names(), &found)), run));
        assert!(
            update.unwrap_err().to_string().starts_with("an update of an earlier result cannot")
        );
    }
}

#[test]
fn the_map_equation_follows_the_arcs() {
    let length = |graph: &Graph| detect(graph, "mapeq", &[]).figures.get("code_length").unwrap();
    let edges =
        Vec::from_iter(planted(4, 20, 6, 0.05, 1).into_iter().map(|(u, v, w)| (u, v, w, 0)));
    let both = Vec::from_iter(edges.iter().flat_map(|&(u, v, w, _)| [(u, v, w, 0), (v, u, w, 0)]));
    let [plain, mutual] =
        [build(80, &edges, &[]), build(80, &both, &[GraphKind::Directed])].map(|it| length(&it));
    assert!((plain - mutual).abs() < 1e-4, "{plain} {mutual}");

    // Jumps land on 0 and 1 alike, and 0 passes 0.85 of its visits on to 1. One module is best.
    let share: f64 = 1.0 / 2.85;
    let entropy = -share * share.log2() - (1.0 - share) * (1.0 - share).log2();
    let path = build(3, &[(0, 1, 1.0, 0), (1, 2, 1.0, 0)], &[GraphKind::Directed]);
    assert!((length(&path) - entropy).abs() < 1e-5, "{} {entropy}", length(&path));
}

fn read_case(case: &str, folder: &Path) -> Graph {
    let mut options = ReadOptions::default();
    options.graph.bipartite = case.starts_with("bipartite");
    options.graph.signed = case.starts_with("signed");
    options.graph.use_direction = case.starts_with("directed");
    options.layer_column = case.starts_with("layers").then(|| "4".into());
    let source = Source::file(folder.join("kinds").join(case).join("network.dat.gz"));
    on_threads(2, |run| io::read_graph(&source, &options, run))
}

#[test]
fn modularity_agrees_with_other_programs_and_leiden_reaches_theirs() {
    let Some(folder) = data("") else { return };
    let text = |name: &str| std::fs::read_to_string(folder.join("expected").join(name)).unwrap();
    let mut graphs = BTreeMap::new();
    for line in text("best-modularity.tsv").lines().skip(1) {
        let fields = Vec::from_iter(line.split('\t'));
        let (graph, best) = (read_case(fields[0], &folder), fields[2].parse::<f64>().unwrap());
        let found = detect(&graph, "leiden", &[]).figures.get("modularity").unwrap();
        assert!(found > 0.995 * best, "{line}: {found}");
        graphs.insert(fields[0].to_owned(), graph);
    }
    assert_eq!(graphs.len(), 24);
    for line in text("modularity.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let graph = &graphs[case["case"].as_str().unwrap()];
        let node = |id: &serde_json::Value| graph.names().find(id.as_str().unwrap()).unwrap();
        let communities = case["partition"].as_array().unwrap().iter();
        let members =
            communities.map(|ids| Vec::from_iter(ids.as_array().unwrap().iter().map(node)));
        let found = modularity(graph, &Cover::new(graph.node_count(), members).unwrap());
        assert!((found - case["value"].as_f64().unwrap()).abs() < 1e-12, "{}", case["case"]);
    }
}

#[test]
fn results_say_the_side_and_are_read_back() {
    let folder = tempfile::tempdir().unwrap();
    let (graph, found) = (folder.path().join("ratings.txt"), folder.path().join("found"));
    std::fs::write(&graph, "1 1\n1 2\n2 1\n2 2\n3 3\n3 4\n4 3\n4 4\n").unwrap();
    let [graph, found] = [&graph, &found].map(|path| path.to_str().unwrap());
    for format in ["cover", "csv", "json", "graphml"] {
        stdout(&mut coterie([
            "detect",
            graph,
            "--bipartite",
            "-m",
            "leiden",
            "--format",
            format,
            "-o",
            found,
        ]));
        let expected = match format {
            "cover" => "L1 L2 R1 R2\n",
            "csv" => "node,community,strength,side,given_as\nL1,0,1,left,1\n",
            "json" => r#""right": ["R1", "R2", "R3", "R4"]"#,
            _ => r#"<data key="side">right</data>"#,
        };
        let written = std::fs::read_to_string(found).unwrap();
        assert!(written.replace(", ", ",").contains(&expected.replace(", ", ",")), "{written}");
        let scores = stdout(&mut coterie([
            "evaluate",
            found,
            "--graph",
            graph,
            "--bipartite",
            "--format",
            "json",
        ]));
        assert_eq!(serde_json::from_str::<serde_json::Value>(&scores).unwrap()["modularity"], 0.5);
    }
}

#[test]
fn the_command_names_the_flag_that_uses_direction_and_weighs_layers() {
    let notes = |flags: &[&str]| {
        let output = coterie(["detect", "samples/kinds/retweets.csv"].iter().chain(flags)).output();
        String::from_utf8(output.unwrap().stderr).unwrap()
    };
    assert!(notes(&["--directed"]).contains("ignore that without --use-direction"));
    assert!(!notes(&["--use-direction"]).contains("without"));

    let layered = ["detect", "samples/kinds/relations.csv", "--layer-column", "relation"];
    let weighed = |weights| coterie(layered.iter().chain(&["--layer-weights", weights]));
    assert_eq!(stdout(&mut weighed("work=2,lift=0")).lines().count(), 3);
    assert_ne!(stdout(&mut weighed("work=0,lunch=0")).lines().count(), 3);
    assert!(failure(&mut weighed("work"), 2).contains("expected a layer, = and a number"));
    assert!(failure(&mut weighed("a,b=1"), 1).contains("names the layer \"a,b\""));
}
