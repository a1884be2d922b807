//! The method for small dense groups.

use std::collections::BTreeSet;

use coterie::evaluate::CompareOptions;
use coterie::experiment::{BatchOptions, batch};
use coterie::overlap::{CohesiveOptions, cohesive};
use coterie::{Detection, Graph, Method};
use proptest::prelude::*;

use crate::support::*;

fn detect(graph: &Graph, threads: usize) -> Detection {
    on_threads(threads, |run| cohesive(graph, &CohesiveOptions::default(), run))
}

fn lists(found: &Detection) -> Vec<Vec<u32>> {
    found.cover.communities().map(<[u32]>::to_vec).collect()
}

/// The union of cliques and other edges.
fn union(node_count: usize, cliques: &[Vec<u32>], others: Rows) -> Graph {
    let pairs =
        cliques.iter().flat_map(|all| all.iter().flat_map(|&u| all.iter().map(move |&v| (u, v))));
    let pairs: BTreeSet<_> = pairs.chain(others.into_iter().map(|(u, v, _)| (u, v))).collect();
    let rows: Rows = pairs.into_iter().filter(|(u, v)| u < v).map(|(u, v)| (u, v, 1.0)).collect();
    graph(node_count, &rows)
}

#[test]
fn cliques_keep_their_shared_members_and_nest_in_their_union() {
    let cliques = [(0..6).collect::<Vec<_>>(), (5..11).collect()];
    let found = detect(&union(200, &cliques, Rows::new()), 1);
    assert_eq!(lists(&found), [cliques[0].clone(), (0..11).collect(), cliques[1].clone()]);
    assert_eq!(found.columns.column("cohesiveness").unwrap()[1], 1.0);
    let strengths: Vec<_> = found.cover.strengths(0).map(|(_, strength)| strength).collect();
    assert!(strengths[..5] == [1.0; 5] && strengths[5] < 1.0, "{strengths:?}");
}

#[test]
fn complexes_stand_out_from_a_random_background() {
    let cliques: Vec<Vec<u32>> = (0..40).map(|c| (10 * c..10 * c + 5 + c % 5).collect()).collect();
    let found = detect(&union(4000, &cliques, planted(1, 4000, 6, 1.0, 5)), 2);
    let groups = lists(&found);
    for clique in &cliques {
        let holds = |group: &Vec<u32>| clique.iter().all(|node| group.contains(node));
        assert!(
            groups.iter().any(|group| holds(group) && 3 * group.len() <= 4 * clique.len()),
            "{clique:?}"
        );
    }
    let placed = found.cover.membership_counts()[400..].iter().filter(|&&count| count > 0).count();
    assert!(placed < 3600 / 4, "{placed} background nodes are in a group");
}

#[test]
fn weights_tell_groups_apart_in_a_complete_graph() {
    let weight = |u: u32, v: u32| if u / 6 == v / 6 { 0.9 } else { 0.4 };
    let rows: Rows = (0..30).flat_map(|u| (0..u).map(move |v| (u, v, weight(u, v)))).collect();
    let groups = lists(&detect(&graph(30, &rows), 1));
    assert_eq!(groups.len(), 5);
    assert!((0..5).all(|c| groups.contains(&(6 * c..6 * c + 6).collect())), "{groups:?}");
}

#[test]
fn a_hub_of_every_node_hides_no_group_and_threads_change_nothing() {
    let cliques: Vec<Vec<u32>> = (0..25_000).map(|c| (4 * c + 1..4 * c + 5).collect()).collect();
    let graph = union(100_001, &cliques, (1..=100_000).map(|node| (0, node, 1.0)).collect());
    let found = detect(&graph, 1);
    assert!(lists(&found) == cliques && found == detect(&graph, 3));
}

#[test]
fn protein_complexes_reach_their_scores() {
    let Some(folder) = data("truth/complexes") else { return };
    let (mut options, mut compare) = (BatchOptions::default(), CompareOptions::default());
    (compare.labelled_only, compare.complexes) = (true, true);
    options.compare = compare;
    let methods = [Method::from_name("cohesive", 42).unwrap()];
    let means = on_threads(2, |run| batch(&folder, &methods, &options, run)).means;
    for (name, least) in [("average_f1", 0.70), ("nmi_max", 0.45), ("composite", 1.65)] {
        assert!(means.column(name).unwrap()[0] >= least, "{name}: {means:?}");
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn groups_have_three_members_and_differ(
        rows in prop::collection::vec((0..40u32, 0..40u32, 0.1..3.0f64), 0..200),
    ) {
        let found = detect(&graph(40, &rows), 1);
        let groups = lists(&found);
        for (place, group) in groups.iter().enumerate() {
            prop_assert!(group.len() >= 3);
            prop_assert!(found.cover.strengths(place).all(|(_, it)| it > 0.0 && it <= 1.0));
            for other in &groups[..place] {
                let shared = group.iter().filter(|node| other.contains(node)).count();
                prop_assert!(other < group && 4 * shared <= 3 * (group.len() + other.len() - shared));
            }
        }
    }
}
