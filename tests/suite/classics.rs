//! Clique percolation, link communities, SLPA, ego-splitting and BigCLAM.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use coterie::community::NO_LABEL;
use coterie::evaluate::compare;
use coterie::method::{Settings, Value};
use coterie::overlap::{EgoPartitioner, Partitioner};
use coterie::{Choice, Cover, Detection, Error, Graph, Progress, Result, Runner};
use proptest::prelude::*;

use crate::support::*;

const METHODS: [&str; 5] = ["percolation", "links", "slpa", "egosplit", "bigclam"];

type Options<'a> = &'a [(&'a str, Value)];

fn attempt(mut runner: Runner, graph: &Graph, method: &str, options: Options) -> Result<Detection> {
    let settings = Settings::new(method, options.iter().map(|(name, value)| (*name, value)))?;
    runner.run(|run| settings.detect(graph, None, run))
}

fn detect(graph: &Graph, method: &str, options: Options) -> Detection {
    attempt(Runner::new().threads(2), graph, method, options).unwrap()
}

fn lists(found: &Detection) -> Vec<Vec<u32>> {
    found.cover.communities().map(<[u32]>::to_vec).collect()
}

fn cliques(groups: &[std::ops::Range<u32>]) -> Graph {
    let pairs = |group: &std::ops::Range<u32>| {
        let end = group.end;
        group.clone().flat_map(move |u| (u + 1..end).map(move |v| (u, v, 1.0)))
    };
    graph(groups.last().unwrap().end as usize, &groups.iter().flat_map(pairs).collect::<Rows>())
}

/// The karate club, and the other small real networks if they are there.
fn real_graphs() -> Vec<Graph> {
    let names = ["dolphins", "football"].map(|name| data(&format!("real/{name}.edges")));
    let paths = names.into_iter().flatten().chain([project("samples/karate.edges")]);
    paths.map(|path| read_graph(&path)).collect()
}

/// A label for each of `count` items, which `pairs` join.
fn components(count: usize, pairs: impl IntoIterator<Item = (usize, usize)>) -> Vec<usize> {
    let mut labels = Vec::from_iter(0..count);
    for (a, b) in pairs {
        let (kept, lost) = (labels[a].min(labels[b]), labels[a].max(labels[b]));
        if kept != lost {
            labels.iter_mut().filter(|label| **label == lost).for_each(|label| *label = kept);
        }
    }
    labels
}

/// The definition, on a list of all cliques of that size.
fn plain_percolation(graph: &Graph, size: usize) -> Vec<Vec<u32>> {
    let mut all: Vec<Vec<u32>> = graph.nodes().map(|node| vec![node]).collect();
    for _ in 1..size {
        let extend = |clique: Vec<u32>| {
            let last = clique[clique.len() - 1];
            let fits =
                |v: &&u32| **v > last && clique.iter().all(|u| graph.neighbors(**v).contains(u));
            let longer = graph.neighbors(last).iter().filter(fits);
            Vec::from_iter(longer.map(|&v| [&clique[..], &[v]].concat()))
        };
        all = all.into_iter().flat_map(extend).collect();
    }
    let (mut first_with, mut pairs) = (BTreeMap::new(), Vec::new());
    for (index, clique) in all.iter().enumerate() {
        for missing in 0..size {
            let face = [&clique[..missing], &clique[missing + 1..]].concat();
            pairs.push((index, *first_with.entry(face).or_insert(index)));
        }
    }
    let mut members = BTreeMap::<usize, BTreeSet<u32>>::new();
    for (label, clique) in components(all.len(), pairs).into_iter().zip(&all) {
        members.entry(label).or_default().extend(clique);
    }
    let mut found: Vec<_> = members.into_values().map(Vec::from_iter).collect();
    found.sort();
    found
}

fn check_percolation(graph: &Graph, size: usize) {
    let found = detect(graph, "percolation", &[("clique_size", Value::Integer(size as u64))]);
    assert_eq!(lists(&found), plain_percolation(graph, size), "cliques of {size}");
}

type Clusters = BTreeSet<Vec<[u32; 2]>>;

/// The definition, on all pairs of edges: the clusters of two or more, and the partition density.
fn plain_links(graph: &Graph, cut: Option<f64>) -> (Clusters, f64) {
    let later = |u| graph.neighbors(u).iter().filter(move |&&v| u < v).map(move |&v| [u, v]);
    let edges: Vec<_> = graph.nodes().flat_map(later).collect();
    let vector = |node: u32| {
        let mut vector = vec![0.0; graph.node_count()];
        graph.edges(node).for_each(|(other, weight)| vector[other as usize] = weight);
        vector[node as usize] = graph.strength(node) / graph.degree(node) as f64;
        vector
    };
    let vectors: Vec<_> = graph.nodes().map(vector).collect();
    let dot = |i: u32, j: u32| -> f64 {
        vectors[i as usize].iter().zip(&vectors[j as usize]).map(|(a, b)| a * b).sum()
    };
    let mut pairs = Vec::new();
    for (a, b) in (0..edges.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
        let outer =
            |of: usize, other: usize| edges[of].into_iter().find(|v| !edges[other].contains(v));
        if edges[a].iter().any(|end| edges[b].contains(end)) {
            let (i, j) = (outer(a, b).unwrap(), outer(b, a).unwrap());
            pairs.push((dot(i, j) / (dot(i, i) + dot(j, j) - dot(i, j)), a, b));
        }
    }
    let at = |level: f64| {
        let joined =
            pairs.iter().filter(|pair| pair.0 >= level - 1e-13).map(|pair| (pair.1, pair.2));
        let mut clusters = BTreeMap::<usize, Vec<_>>::new();
        for (label, &edge) in components(edges.len(), joined).into_iter().zip(&edges) {
            clusters.entry(label).or_default().push(edge);
        }
        let clusters: Clusters = clusters.into_values().filter(|it| it.len() > 1).collect();
        let term = |cluster: &Vec<[u32; 2]>| {
            let (m, n) = (cluster.len() as f64, BTreeSet::from_iter(cluster.concat()).len() as f64);
            2.0 * m * (m - n + 1.0) / ((n - 2.0) * (n - 1.0)) / edges.len() as f64
        };
        let density: f64 = clusters.iter().map(term).sum();
        (clusters, density)
    };
    let mut levels: Vec<_> = pairs.iter().map(|pair| pair.0).collect();
    levels.sort_by(|a, b| b.total_cmp(a));
    levels.dedup();
    let coarser =
        |best: (_, f64), next: (_, f64)| if next.1 >= best.1 - 1e-12 { next } else { best };
    cut.map_or_else(|| levels.into_iter().map(at).fold(at(2.0), coarser), at)
}

fn check_links(graph: &Graph, cut: Option<f64>) {
    let options = Vec::from_iter(cut.map(|cut| ("similarity", Value::Number(cut))));
    let found = detect(graph, "links", &options);
    let (mut clusters, edges) = (vec![Vec::new(); found.cover.community_count()], &found.edges);
    assert_eq!(edges.labels.len(), graph.edge_count());
    for (edge, &label) in edges.labels.iter().enumerate().filter(|it| *it.1 != NO_LABEL) {
        clusters[label as usize].push([edges.sources[edge], edges.targets[edge]]);
    }
    let ends = clusters.iter().map(|it| Vec::from_iter(BTreeSet::from_iter(it.concat())));
    assert_eq!(lists(&found), Vec::from_iter(ends));
    let (expected, density) = plain_links(graph, cut);
    assert_eq!(Clusters::from_iter(clusters), expected);
    assert!((found.figures.get("partition_density").unwrap() - density).abs() < 1e-9);
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn percolation_follows_its_definition(
        (groups, size, degree) in (1..4u32, 4..18u32, 1..12u32),
        (mixing, seed) in (0.0..0.6, any::<u64>()),
    ) {
        let graph = graph((groups * size) as usize, &planted(groups, size, degree, mixing, seed));
        (2..8).for_each(|size| check_percolation(&graph, size));
    }

    #[test]
    fn links_follow_their_definition(
        (groups, size, degree) in (1..4u32, 3..10u32, 1..5u32),
        (weights, seed) in (1..5u32, any::<u64>()),
        cut in prop::sample::select(&[0.0, 0.25, 1.0 / 3.0, 0.5, 1.0][..]),
    ) {
        let weigh = |(u, v, _)| (u, v, f64::from(1 + (7 * u + v) % weights));
        let rows: Rows = planted(groups, size, degree, 0.2, seed).into_iter().map(weigh).collect();
        let graph = graph((groups * size) as usize, &rows);
        check_links(&graph, None);
        check_links(&graph, Some(cut));
    }
}

#[test]
fn percolation_and_links_follow_their_definitions_on_real_networks() {
    for graph in real_graphs() {
        (3..7).for_each(|size| check_percolation(&graph, size));
        check_links(&graph, None);
    }
}

#[test]
fn percolation_follows_its_definition_where_a_set_of_neighbours_takes_several_words() {
    // Two sides of 70, all joined, with a few edges within each.
    let across = (0..70).flat_map(|u| (70..140).map(move |v| (u, v, 1.0)));
    let within = planted(2, 70, 1, 0.0, 3).into_iter().filter(|edge| edge.1 % 3 == 0);
    let graph = graph(140, &across.chain(within).collect::<Rows>());
    (3..6).for_each(|size| check_percolation(&graph, size));
}

#[test]
fn a_large_clique_is_not_taken_apart() {
    let graph = cliques(&[0..150, 100..250]);
    let at = |size| {
        let options = [("clique_size", Value::Integer(size)), ("max_cliques", Value::Integer(99))];
        detect(&graph, "percolation", &options)
    };
    assert_eq!(lists(&at(51)), [Vec::from_iter(0..250)]);
    assert_eq!(lists(&at(52)), [Vec::from_iter(0..150), Vec::from_iter(100..250)]);
    assert_eq!(at(151).messages[0].code(), "no_cliques");
}

#[test]
fn too_many_cliques_or_pairs_are_refused_with_the_option_that_helps() {
    let dense = graph(60, &planted(1, 60, 30, 0.0, 1));
    let limited = |size| {
        let options = [("clique_size", Value::Integer(size)), ("max_cliques", Value::Integer(100))];
        attempt(Runner::new(), &dense, "percolation", &options)
    };
    let refusal = limited(5).unwrap_err();
    assert!(matches!(&refusal, Error::Limit(text) if text.contains("a lower --clique-size")));
    assert!(limited(3).is_ok());

    let star = graph(100_001, &Rows::from_iter((0..100_000).map(|leaf| (leaf, 100_000, 1.0))));
    let refusal = attempt(Runner::new(), &star, "links", &[]).unwrap_err().to_string();
    assert!(refusal.contains("node 100000 with 100000 edges, or raise --max-pairs"), "{refusal}");
}

#[test]
fn edges_keep_their_communities_under_size_limits() {
    let graph = cliques(&[0..3, 2..8, 7..12]);
    let found = detect(&graph, "links", &[("min_size", Value::Integer(4))]);
    assert_eq!(lists(&found), [Vec::from_iter(2..8), Vec::from_iter(7..12)]);
    assert_eq!(found.edges.labels, [&[NO_LABEL; 3][..], &[0; 15], &[1; 10]].concat());

    let found = detect(&graph, "links", &[("max_size", Value::Integer(5))]);
    let edges = &found.edges;
    assert!(edges.labels[3..18].iter().any(|&label| label != NO_LABEL));
    for (edge, &label) in edges.labels.iter().enumerate().filter(|it| *it.1 != NO_LABEL) {
        let members = found.cover.members(label as usize);
        assert!(members.contains(&edges.sources[edge]) && members.contains(&edges.targets[edge]));
    }
}

#[test]
fn ego_splitting_divides_a_node_between_cliques_with_any_partitioners() {
    let (graph, expected) = (cliques(&[0..6, 5..11, 10..16]), [0..6, 5..11, 10..16]);
    for (ego, all) in EgoPartitioner::ALL.iter().zip(Partitioner::ALL) {
        let options = [("ego_partitioner", ego.name().into()), ("partitioner", all.name().into())];
        let found = detect(&graph, "egosplit", &options);
        assert_eq!(lists(&found), expected.clone().map(Vec::from_iter), "{options:?}");
        assert_eq!(found.figures.get("personas"), Some(18.0));
        assert_eq!(found.cover.strengths(0).last(), Some((5, 0.5)));
    }
}

/// Groups of 30 in a row, each of which shares three nodes with the next.
fn chain(groups: u32) -> (Graph, Cover) {
    let shift = |(u, v, weight)| (u - u / 30 * 3, v - u / 30 * 3, weight);
    let rows: BTreeSet<_> =
        planted(groups, 30, 8, 0.0, 5).into_iter().map(shift).map(|it| (it.0, it.1)).collect();
    let (count, rows) = (27 * groups as usize + 3, rows.into_iter().map(|(u, v)| (u, v, 1.0)));
    let truth = (0..groups).map(|group| Vec::from_iter(27 * group..27 * group + 30));
    (graph(count, &rows.collect::<Rows>()), Cover::new(count, truth).unwrap())
}

#[test]
fn planted_overlap_is_found() {
    let (graph, truth) = chain(8);
    for (method, options) in [
        ("slpa", vec![]),
        ("egosplit", vec![("ego_partitioner", "lpa".into())]),
        ("bigclam", vec![]),
        ("bigclam", vec![("communities", Value::Integer(8))]),
    ] {
        let found = detect(&graph, method, &options);
        let scores = on_threads(1, |run| compare(&found.cover, &truth, &Default::default(), run));
        let [nmi, overlap] = ["nmi_max", "f_score"].map(|name| scores.get(name).unwrap());
        assert!(nmi > 0.85 && overlap > 0.5, "{method} {options:?}: {nmi} and {overlap}");
    }
}

#[test]
fn bigclam_takes_the_count_that_predicts_best_and_says_when_it_has_fewer() {
    let found = detect(&chain(8).0, "bigclam", &[]);
    let [counts, scores] =
        ["communities", "held_out_likelihood"].map(|name| found.candidates.column(name).unwrap());
    let best = (0..counts.len()).max_by(|&a, &b| scores[a].total_cmp(&scores[b])).unwrap();
    assert!(0 < best && best + 1 < counts.len(), "{counts:?}");
    assert_eq!(found.figures.get("fitted_communities"), Some(counts[best]));

    let found = detect(&cliques(&[0..4, 4..8]), "bigclam", &[("communities", Value::Integer(50))]);
    assert_eq!(found.messages[0].code(), "count_missed");
}

#[test]
fn slpa_follows_the_weights_and_gives_a_partition_at_a_high_threshold() {
    let pairs = (0..20).flat_map(|u| (0..u).map(move |v| (u, v)));
    let rows = pairs.map(|(u, v)| (u, v, if u / 10 == v / 10 { 20.0 } else { 1.0 }));
    let found = detect(&graph(20, &rows.collect::<Rows>()), "slpa", &[]);
    assert_eq!(lists(&found), [0..10, 10..20].map(Vec::from_iter));

    let found = detect(&chain(8).0, "slpa", &[("threshold", Value::Number(0.6))]);
    assert!(found.cover.membership_counts().iter().all(|&count| count == 1));
}

#[test]
fn a_graph_that_threads_share_gives_one_result_and_every_stage_can_be_cancelled() {
    let graph = graph(9000, &planted(300, 30, 6, 0.15, 2));
    for method in METHODS {
        let few = [("iterations", Value::Integer(8))];
        let options = &few[..usize::from(matches!(method, "slpa" | "bigclam"))];
        let mut stages = Vec::new();
        let watch = |progress: Progress| {
            stages.push(progress.stage);
            ControlFlow::Continue(())
        };
        let alone = attempt(Runner::new().threads(1).progress(watch), &graph, method, options);
        let shared = attempt(Runner::new().threads(3), &graph, method, options);
        assert!(alone.unwrap() == shared.unwrap(), "{method}");

        stages.retain(|&stage| stage != "starting");
        stages.dedup();
        assert!(stages.len() > 1, "{method}: {stages:?}");
        for stage in stages {
            let stop = |at: Progress| match at.stage == stage {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            };
            let outcome = attempt(Runner::new().threads(2).progress(stop), &graph, method, options);
            assert!(matches!(outcome, Err(Error::Cancelled)), "{method} at {stage}");
        }
    }
}

#[test]
fn the_command_lists_the_community_of_each_edge_and_reads_that_back() {
    let folder = tempfile::tempdir().unwrap();
    let [network, edges, cover] = ["network", "edges", "cover"].map(|it| folder.path().join(it));
    std::fs::write(&network, "a b\nb c\na c\nc d\nc e\nd e\nx y\n").unwrap();
    let listed = |method: &str| {
        let flags = ["--format", "csv-edges", "--method"].into_iter().chain(method.split(' '));
        stdout(coterie(["detect"]).arg(&network).args(flags))
    };
    let expected = "source,target,community\na,b,0\na,c,0\nb,c,0\nc,d,1\nc,e,1\nd,e,1\nx,y,\n";
    assert_eq!(listed("links"), expected);
    assert_eq!(listed("percolation --clique-size 3"), expected);

    let json = stdout(coterie(["detect", "--method", "links", "--format", "json"]).arg(&network));
    let rows = &serde_json::from_str::<serde_json::Value>(&json).unwrap()["edge_communities"];
    assert_eq!([3, 6].map(|row| rows[row].to_string()), [r#"["c","d",1]"#, r#"["x","y",null]"#]);

    std::fs::write(&cover, "a b c\nc d e\n").unwrap();
    for text in [
        expected,
        "Links\nCommunity,Weight,Source,Target\n0,1,a,b\n0,1,b,c\n1,2,c,d\n1,2,d,e\n",
        r#"{"communities": [[["a", "b"], ["b", "c"]], [["c", "d"], ["e", "d"]]], "algorithm": "HLC"}"#,
        r#"[[["a", "b"], ["b", "c"]], [["c", "d"], ["e", "d"]]]"#,
        "('a', 'b'),('b', 'c')\r\n\r\n('c', 'd'),(np.str_('e'), \"d\")\r\n",
    ] {
        std::fs::write(&edges, text).unwrap();
        let scores = stdout(coterie(["evaluate", "--format", "json"]).args([&edges, &cover]));
        let scores: serde_json::Value = serde_json::from_str(&scores).unwrap();
        assert_eq!(
            ["nmi_max", "found_overlapping"].map(|name| scores[name].as_f64()),
            [Some(1.0); 2]
        );
    }
    for (text, problem) in [
        ("(1, 2),(2, 3)\n(3, 4),5\n", "edges:2: expected an edge such as (1, 2), not"),
        ("[[[1, 2, 3]]]", "expected a node id, or an edge of two"),
        ("source,target,community\n1,2,0\n3\n", "edges:3: expected a source, a target"),
    ] {
        std::fs::write(&edges, text).unwrap();
        let error = failure(coterie(["evaluate"]).args([&edges, &cover]), 1);
        assert!(error.contains(problem), "{error}");
    }
}
