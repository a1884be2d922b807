//! The default method.

use std::path::Path;

use coterie::evaluate::compare;
use coterie::generate::{LfrOptions, Planted, lfr};
use coterie::io::{self, Source};
use coterie::overlap::auto;
use coterie::{Cover, Detection, Graph};
use rand::{RngExt, SeedableRng};

use crate::support::*;

fn detect(graph: &Graph) -> Detection {
    on_threads(2, |run| auto(graph, &Default::default(), run))
}

fn generate(change: impl FnOnce(&mut LfrOptions)) -> Planted {
    let mut options = LfrOptions::default();
    change(&mut options);
    on_threads(2, |run| lfr(&options, run))
}

/// NMI and F-score.
fn scores(found: &Cover, truth: &Cover) -> [f64; 2] {
    let scores = on_threads(2, |run| compare(found, truth, &Default::default(), run));
    ["nmi_max", "f_score"].map(|name| scores.get(name).unwrap())
}

fn clique(nodes: std::ops::Range<u32>) -> impl Iterator<Item = (u32, u32, f64)> {
    nodes.clone().flat_map(move |u| (nodes.start..u).map(move |v| (u, v, 1.0)))
}

fn mean_scores(suite: &Path) -> [f64; 2] {
    let cases = std::fs::read_dir(suite).unwrap().map(|case| {
        let folder = case.unwrap().path();
        let graph = read_graph(&folder.join("network.dat"));
        let source = Source::file(folder.join("community.dat"));
        let truth =
            on_threads(2, |run| io::read_cover(&source, graph.names(), &Default::default(), run));
        scores(&detect(&graph).cover, &truth.cover)
    });
    let cases: Vec<_> = cases.collect();
    [0, 1].map(|score| cases.iter().map(|case| case[score]).sum::<f64>() / cases.len() as f64)
}

#[test]
fn it_recovers_planted_overlap_with_strengths_and_representatives() {
    let Planted { graph, truth, .. } =
        generate(|o| (o.overlapping_nodes, o.memberships) = (200, 3));
    let found = detect(&graph);
    let [nmi, f_score] = scores(&found.cover, &truth);
    assert!(nmi > 0.98 && f_score > 0.99, "{nmi} {f_score}");
    assert!((found.figures.get("mixing").unwrap() - 0.3).abs() < 0.05);
    assert_eq!((found.figures.get("clear_structure"), found.warnings.len()), (Some(1.0), 0));
    assert_eq!(found.representatives.len(), found.cover.community_count());
    for (community, representative) in found.representatives.iter().enumerate() {
        assert!(found.cover.members(community).contains(representative));
        assert!(
            found.cover.strengths(community).all(|(_, strength)| strength > 0.0 && strength <= 1.0)
        );
    }
}

#[test]
fn wrong_memberships_are_the_weak_ones() {
    let Planted { graph, truth, .. } =
        generate(|o| (o.mean_degree, o.overlapping_nodes, o.memberships) = (10.0, 200, 4));
    let (found, truth) = (detect(&graph), truth.memberships());
    let (mut right, mut wrong) = (Vec::new(), Vec::new());
    for (community, &representative) in found.representatives.iter().enumerate() {
        for (node, strength) in found.cover.strengths(community) {
            let is_right = truth.of(node).contains(&truth.of(representative)[0]);
            if is_right { &mut right } else { &mut wrong }.push(strength);
        }
    }
    let mean = |strengths: &[f64]| strengths.iter().sum::<f64>() / strengths.len() as f64;
    assert!(mean(&right) > 0.9 && mean(&wrong) < 0.75, "{} {}", mean(&right), mean(&wrong));
}

#[test]
fn it_invents_no_overlap() {
    let counts = detect(&generate(|_| {}).graph).cover.membership_counts();
    assert!(counts.iter().filter(|&&count| count != 1).count() < 10);
}

#[test]
fn it_is_not_misled_by_heavy_edges_between_communities() {
    let Planted { graph, truth, .. } = generate(|o| {
        (o.mixing, o.weighted, o.weight_mixing, o.overlapping_nodes) = (0.2, true, Some(0.5), 100);
    });
    assert!(scores(&detect(&graph).cover, &truth)[0] > 0.98);
}

#[test]
fn weights_alone_are_enough() {
    let truth = Cover::new(90, [0..35, 30..62, 60..90].map(Vec::from_iter)).unwrap();
    let memberships = truth.memberships();
    let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    let rows: Rows = clique(0..90)
        .map(|(u, v, _)| {
            let together = memberships.of(u).iter().any(|c| memberships.of(v).contains(c));
            (u, v, rng.random_range(0.01..0.3) + if together { 0.2 } else { 0.0 })
        })
        .collect();
    assert_eq!(scores(&detect(&graph(90, &rows)).cover, &truth)[0], 1.0);
}

#[test]
fn it_says_when_there_is_no_structure() {
    for degree in [2, 3, 10] {
        let found = detect(&graph(500, &planted(1, 500, degree, 1.0, 7)));
        assert_eq!(found.figures.get("clear_structure"), Some(0.0), "degree {degree}");
        assert!(found.warnings[0].contains("no clear structure"));
    }
    assert!(detect(&read_graph(&project("samples/karate.edges"))).warnings.is_empty());
}

#[test]
fn a_large_random_graph_gets_guesses_unless_it_hides_a_clique() {
    let mut rows = planted(1, 10_000, 10, 1.0, 7);
    let found = detect(&graph(10_002, &[&rows[..], &[(10_000, 10_001, 1.0)]].concat()));
    assert_eq!(["clear_structure", "scale"].map(|it| found.figures.get(it)), [0.0, 2.0].map(Some));
    for (node, strength) in
        (0..found.cover.community_count()).flat_map(|c| found.cover.strengths(c))
    {
        assert_eq!(strength > 0.2, node >= 10_000, "node {node} has {strength}");
    }

    rows.extend(clique(0..10));
    let found = detect(&graph(10_000, &rows));
    let holds_it = |members: &[u32]| members.len() < 30 && members.get(9) == Some(&9);
    assert!(found.cover.communities().any(holds_it));
}

#[test]
fn threads_change_nothing_where_they_take_different_jobs() {
    let karate = read_graph(&project("samples/karate.edges"));
    let component = |index: u32| {
        let shift = move |(u, v, weight)| (u + 1000 * index, v + 1000 * index, weight);
        planted(3 + index, 40, 8, 0.2 + 0.2 * f64::from(index), index.into()).into_iter().map(shift)
    };
    for graph in [karate, graph(4000, &Rows::from_iter((0..4).flat_map(component)))] {
        let [one, two, five] = [1, 2, 5]
            .map(|threads| on_threads(threads, |run| auto(&graph, &Default::default(), run)));
        assert!(one == two && one == five);
    }
}

#[test]
fn two_cliques_overlap_in_the_node_that_they_share() {
    for size in [4, 5, 6, 10, 30] {
        let rows: Rows = clique(0..size).chain(clique(size - 1..2 * size - 1)).collect();
        let found = detect(&graph(2 * size as usize - 1, &rows));
        let cliques = [0..size, size - 1..2 * size - 1].map(Vec::from_iter);
        assert_eq!(found.cover.communities().collect::<Vec<_>>(), cliques);
    }
}

#[test]
fn threads_change_nothing_on_the_parallel_path() {
    let graph = generate(|o| {
        (o.nodes, o.mean_degree, o.overlapping_nodes, o.weighted) = (8000, 10.0, 2000, true)
    })
    .graph;
    let mut options = coterie::overlap::AutoOptions::default();
    options.effort = 0.1;
    let [one, two, five] =
        [1, 2, 5].map(|threads| on_threads(threads, |run| auto(&graph, &options, run)));
    assert!(one == two && one == five);
}

#[test]
fn it_keeps_its_accuracy_on_the_reference_suites() {
    for (suite, least) in [("lfr", [0.94, 0.97]), ("dense", [0.99, 0.99]), ("circles", [0.24, 0.0])]
    {
        let Some(folder) = data(suite) else { return };
        let means = mean_scores(&folder);
        assert!(means[0] >= least[0] && means[1] >= least[1], "{suite}: {means:?}");
    }
}
