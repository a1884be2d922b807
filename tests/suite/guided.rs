//! Guided label propagation, against a direct linear solve and in each of its edge cases.

use std::ops::ControlFlow;

use coterie::community::{NO_LABEL, Propagation};
use coterie::graph::{EdgeList, GraphOptions, Names};
use coterie::guided::{Direction, PropagateOptions, Seeds, propagate, propagate_many};
use coterie::{Error, Graph, Result, Runner};
use proptest::prelude::*;

use crate::support::{Rows, graph, on_threads, planted, seeded};

type Matrix = Vec<Vec<f64>>;

/// Seeds under the labels "a", "b" and so on, up to the last that is used.
pub(crate) fn seeds(rows: &[(u32, u32)]) -> Seeds {
    let count = rows.iter().map(|row| row.1 as usize + 1).max().unwrap_or(0);
    let labels: Vec<_> = ('a'..).take(count).map(String::from).collect();
    Seeds::new(&labels, rows.iter().copied()).unwrap()
}

pub(crate) fn options(change: impl FnOnce(&mut PropagateOptions)) -> PropagateOptions {
    let mut options = PropagateOptions::default();
    change(&mut options);
    options
}

pub(crate) fn unit(pairs: &[(u32, u32)]) -> Rows {
    pairs.iter().map(|&(u, v)| (u, v, 1.0)).collect()
}

fn directed(node_count: usize, rows: &[(u32, u32, f64)]) -> Graph {
    let (mut edges, mut options) = (EdgeList::new(), GraphOptions::default());
    rows.iter().for_each(|&(u, v, weight)| edges.push(u, v, weight));
    options.directed = true;
    on_threads(2, |run| Graph::build(Names::indices(node_count), edges, &options, run))
}

fn path(nodes: u32) -> Graph {
    graph(nodes as usize, &(1..nodes).map(|node| (node - 1, node, 1.0)).collect::<Rows>())
}

fn attempt(
    graph: &Graph,
    rows: &[(u32, u32)],
    change: impl FnOnce(&mut PropagateOptions),
) -> Result<Propagation> {
    let (seeds, options) = (seeds(rows), options(change));
    Runner::new().threads(2).run(|run| propagate(graph, &seeds, &options, run))
}

#[track_caller]
pub(crate) fn assert_fails<T: std::fmt::Debug>(outcome: Result<T>, text: &str) {
    let message = outcome.unwrap_err().to_string();
    assert!(message.contains(text), "{message}");
}

#[track_caller]
pub(crate) fn assert_warns(warnings: &[String], text: &str) {
    assert!(warnings.iter().any(|warning| warning.contains(text)), "{warnings:?}");
}

/// Solves `(I - alpha P) F = (1 - alpha) Y`. The system is diagonally dominant, so Gauss-Jordan
/// elimination needs no pivoting.
fn solve(adjacency: &Matrix, y: &Matrix, alpha: f64) -> Matrix {
    let size = adjacency.len();
    let equation = |(i, row): (usize, &Vec<f64>)| {
        let sum: f64 = row.iter().sum();
        let shares = row.iter().map(|weight| if sum > 0.0 { weight / sum } else { 0.0 });
        let left = shares.enumerate().map(|(j, share)| f64::from(i == j) - alpha * share);
        left.chain(y[i].iter().map(|seed| (1.0 - alpha) * seed)).collect()
    };
    let mut system: Matrix = adjacency.iter().enumerate().map(equation).collect();
    for i in 0..size {
        let pivot: Vec<f64> = system[i].iter().map(|value| value / system[i][i]).collect();
        for row in &mut system {
            let factor = row[i];
            row.iter_mut().zip(&pivot).for_each(|(value, part)| *value -= factor * part);
        }
        system[i] = pivot;
    }
    system.iter().map(|row| row[size..].to_vec()).collect()
}

proptest! {
    #![proptest_config(seeded(150))]

    /// The arcs are few enough to leave dangling nodes, and include self-loops.
    #[test]
    fn probabilities_agree_with_a_linear_solve(
        arcs in prop::collection::btree_map((0..16u32, 0..16u32), 0.1..5.0, 0..40),
        labels in 1..=10u32,
        alpha in 0.1..0.9,
        direction in prop::option::of(prop_oneof![Just(Direction::Out), Just(Direction::In)]),
        (weighted, balance, raw) in any::<(bool, bool, bool)>(),
    ) {
        let weigh = |((u, v), weight)| (u, v, if weighted { weight } else { 1.0 });
        let rows: Rows = arcs.into_iter().map(weigh).collect();
        let mut adjacency = vec![vec![0.0f64; 16]; 16];
        for &(u, v, weight) in &rows {
            for (i, j, skipped) in [(u, v, Direction::In), (v, u, Direction::Out)] {
                let entry = &mut adjacency[i as usize][j as usize];
                *entry = entry.max(if direction == Some(skipped) { 0.0 } else { weight });
            }
        }
        let seeds: Vec<_> = (0..labels + 1).map(|index| (index * 7 % 16, index % labels)).collect();
        let mut y = vec![vec![0.0; labels as usize]; 16];
        for &(node, label) in &seeds {
            y[node as usize][label as usize] = if balance && label == 0 { 0.5 } else { 1.0 };
        }
        let graph = if direction.is_some() { directed(16, &rows) } else { graph(16, &rows) };
        let found = attempt(&graph, &seeds, |options| {
            (options.alpha, options.tolerance, options.iterations) = (alpha, 0.0, 350);
            (options.balance, options.raw_scores) = (balance, raw);
            options.direction = direction.unwrap_or_default();
        })?;
        for (node, exact) in solve(&adjacency, &y, alpha).iter().enumerate() {
            let sum: f64 = exact.iter().sum();
            prop_assert_eq!(found.reachable[node], sum > 0.0);
            for (score, value) in exact.iter().zip(found.row(node)) {
                let uniform = 1.0 / f64::from(labels);
                let expected = if raw { *score } else if sum > 0.0 { score / sum } else { uniform };
                prop_assert!((value - expected).abs() < 1e-9, "{value} is not {expected}");
                prop_assert!(*value <= found.confidence[node]);
            }
            let dominant = found.row(node).get(found.dominant[node] as usize);
            prop_assert_eq!(dominant, (sum > 0.0).then_some(&found.confidence[node]));
        }
    }

    #[test]
    fn a_projection_weighs_shared_neighbours(
        links in prop::collection::btree_set((0..8u32, 0..6u32), 0..25),
    ) {
        // People are the odd nodes, and what they link to the even ones.
        let links: Vec<_> = links.into_iter().map(|(u, item)| (2 * u + 1, 2 * item)).collect();
        let shared = |u, v| links.iter().filter(|l| l.0 == u && links.contains(&(v, l.1))).count();
        let pairs = (0..16).flat_map(|u| (0..u).map(move |v| (u, v)));
        let by_hand: Rows = pairs.map(|(u, v)| (u, v, shared(u, v) as f64)).collect();
        let seeds = [(1, 0), (15, 1)];
        let expected = attempt(&graph(16, &by_hand), &seeds, |_| {})?;
        let backwards: Vec<_> = links.iter().map(|&(u, item)| (item, u)).collect();
        let (forwards, backwards) = (unit(&links), unit(&backwards));
        for whole in [graph(16, &forwards), directed(16, &forwards), directed(16, &backwards)] {
            let found = attempt(&whole, &seeds, |options| options.bipartite = true)?;
            let has_links = |node| links.iter().any(|link| link.0 == node);
            let side_is_known = whole.is_directed() && (has_links(1) || has_links(15));
            for node in 0..16u32 {
                let linked = side_is_known && has_links(node);
                let row = found.nodes.binary_search(&node);
                prop_assert_eq!(row.is_ok(), linked || expected.reachable[node as usize]);
                if let Ok(row) = row {
                    prop_assert!((found.row(row)[0] - expected.row(node as usize)[0]).abs() < 1e-9);
                }
            }
        }
    }
}

#[test]
fn a_graph_that_cannot_be_projected_says_why() {
    let project = |pairs: &[(u32, u32)], seed, max_edges| {
        attempt(&graph(7, &unit(pairs)), &[(0, 0), (seed, 1)], |options| {
            (options.bipartite, options.max_edges) = (true, max_edges);
        })
    };
    assert_fails(project(&[(0, 1), (1, 2), (2, 0)], 3, 9), "closes an odd cycle");
    assert_fails(project(&[(0, 1), (1, 1)], 3, 9), "\"1\" has a self-loop");
    assert_fails(project(&[(0, 1)], 1, 9), "\"0\" and \"1\" both have labels");
    let hubs = [(0, 5), (1, 5), (2, 5), (2, 6), (3, 6)];
    assert_fails(project(&hubs, 3, 2), "hubs such as \"5\", which joins 3 nodes");
    assert_fails(project(&hubs, 3, 3), "more than 3 edges");
    let found = project(&hubs, 3, 4).unwrap();
    assert_eq!(found.nodes, [0, 1, 2, 3]);
    assert_warns(&found.warnings, "left out 1 component");
}

#[test]
fn nodes_and_components_without_a_path_are_counted() {
    let graph = directed(7, &unit(&[(0, 1), (1, 2), (3, 1), (4, 5)]));
    let found = attempt(&graph, &[(0, 0), (1, 1)], |_| {}).unwrap();
    assert_eq!(found.reachable, [true, true, false, true, false, false, false]);
    assert_eq!((found.row(2), found.dominant[2]), (&[0.5, 0.5][..], NO_LABEL));
    assert_warns(&found.warnings, "no path to a seed, and so no label, for 4 nodes");
    assert_warns(&found.warnings, "no seed in 2 components");
}

#[test]
fn a_run_that_does_not_converge_says_so_and_returns() {
    let found = attempt(&path(9), &[(7, 0), (8, 1)], |options| options.iterations = 3).unwrap();
    assert_eq!(found.figures.get("converged"), Some(0.0));
    assert_warns(&found.warnings, "did not converge in 3 iterations");
    // Nodes 0 to 3 have a path that the labels have not travelled yet.
    assert_warns(&found.warnings, "no label for 4 nodes too far");
    assert_eq!(
        (found.reachable, found.dominant[3], found.dominant[4]),
        (vec![true; 9], NO_LABEL, 0)
    );
}

#[test]
fn the_history_matches_runs_that_stop_early() {
    let (graph, seeds) = (graph(60, &planted(3, 20, 3, 0.3, 1)), [(0, 0), (20, 1), (40, 2)]);
    let after = |iterations| {
        attempt(&graph, &seeds, |o| (o.iterations, o.raw_scores) = (iterations, true)).unwrap()
    };
    let whole = after(100);
    let changes = whole.history.column("change").unwrap();
    assert!(whole.warnings.is_empty() && changes[changes.len() - 2] >= 1e-6);
    assert!(whole.figures.get("change").unwrap() < 1e-6);
    assert_eq!(whole.figures.get("iterations"), Some(changes.len() as f64));
    for (step, &change) in changes.iter().enumerate().take(6).skip(1) {
        let (old, new) = (after(step), after(step + 1));
        let moves = old.probabilities.iter().zip(&new.probabilities).map(|(a, b)| (a - b).abs());
        assert_eq!(change, moves.fold(0.0, f64::max));
        let changed = old.dominant.iter().zip(&new.dominant).filter(|(a, b)| a != b).count();
        assert_eq!(whole.history.column("changed_labels").unwrap()[step], changed as f64);
    }
}

#[test]
fn lopsided_seeds_get_a_warning_and_can_be_balanced() {
    let star = graph(106, &(0..105).map(|leaf| (105, leaf, 1.0)).collect::<Rows>());
    let seeds: Vec<_> = (0..105).map(|leaf| (leaf, u32::from(leaf >= 100))).collect();
    let found = attempt(&star, &seeds, |_| {}).unwrap();
    assert_warns(&found.warnings, "\"a\" has 100 seeds and \"b\" only 5");
    assert!((found.row(105)[0] - 100.0 / 105.0).abs() < 1e-9);
    let found = attempt(&star, &seeds, |options| options.balance = true).unwrap();
    assert!(found.warnings.is_empty() && (found.row(105)[0] - 0.5).abs() < 1e-9);
}

#[test]
fn bad_seeds_and_options_are_named() {
    let graph = path(4);
    let skip = |options: &mut PropagateOptions| options.skip_unknown = true;
    assert_fails(attempt(&graph, &[(0, 0), (9, 0)], |_| {}), "seed \"9\" is not in the graph");
    assert_warns(&attempt(&graph, &[(0, 0), (9, 0)], skip).unwrap().warnings, "skipped 1 seed");
    assert_fails(attempt(&graph, &[(0, 0), (9, 1)], skip), "label \"b\" has no seed");
    assert_fails(attempt(&graph, &[(1, 0), (1, 1)], skip), "\"1\" has two labels, \"a\" and \"b\"");
    assert_fails(attempt(&path(0), &[], |_| {}), "there are no seeds");
    assert_eq!(attempt(&graph, &[(1, 0), (1, 0)], skip).unwrap().figures.get("seeds"), Some(1.0));
    assert_fails(attempt(&graph, &[(0, 0)], |options| options.alpha = 1.0), "alpha");
    assert_fails(attempt(&graph, &[(0, 0)], |options| options.tolerance = f64::NAN), "tolerance");
    assert_fails(attempt(&graph, &[(0, 0)], |options| options.iterations = 0), "iterations");
    assert_fails(Seeds::new(&["a", "a"], [(0, 0)]), "\"a\" is listed twice");
    assert_fails(Seeds::new(&["a", ""], [(0, 0)]), "a label is empty");
    assert_fails(Seeds::new(&["a"], [(0, 1)]), "has label 1");
}

#[test]
fn labels_that_look_alike_get_a_warning() {
    let (graph, seeds) = (path(2), Seeds::new(&["left", "Left."], [(0, 0), (1, 1)]).unwrap());
    let found = on_threads(1, |run| propagate(&graph, &seeds, &options(|_| {}), run));
    assert_warns(&found.warnings, "\"Left.\" and \"left\" look alike");
}

#[test]
fn the_tiniest_weights_count_in_proportion() {
    let graph = directed(4, &[(0, 1, 1.5e-323), (0, 2, 5e-324), (3, 1, 1.0)]);
    let found = attempt(&graph, &[(1, 0), (2, 1)], |_| {}).unwrap();
    assert!((found.row(0)[0] - 0.75).abs() < 1e-12);
}

#[test]
fn threads_and_batches_change_nothing() {
    let loops = (0..6000).step_by(7).map(|node| (node, node, 2.0));
    let slice = |seed| planted(8, 750, 4, 0.2, seed).into_iter().chain(loops.clone()).collect();
    let graphs = [1, 2, 3].map(slice).map(|rows: Rows| graph(6000, &rows));
    let seeds = seeds(&(0..6000).step_by(50).map(|node| (node, node / 750)).collect::<Vec<_>>());
    let options = options(|options| options.iterations = 5);
    let inputs = graphs.each_ref().map(|graph| (graph, &seeds));
    let together = on_threads(2, |run| propagate_many(&inputs, &options, run));
    let apart = graphs.iter().map(|g| on_threads(1, |run| propagate(g, &seeds, &options, run)));
    assert!(together.into_iter().eq(apart));
}

/// Rows are shared out among tasks, each of which must find its own seeds and self-loops.
#[test]
fn copies_of_a_component_get_the_same_probabilities() {
    let firsts = || (0..30_000).step_by(3);
    let rows: Rows =
        firsts().flat_map(|v| [(v, v + 1, 1.0), (v + 1, v + 2, 1.0), (v, v, 3.0)]).collect();
    let seeds: Vec<_> = firsts().flat_map(|v| [(v, 0), (v + 2, 1 + v / 3 % 8)]).collect();
    let found = attempt(&graph(30_000, &rows), &seeds, |options| options.iterations = 4).unwrap();
    assert!((0..30_000).all(|row| found.row(row) == found.row(row % 24)));
}

#[test]
fn a_long_run_can_be_cancelled() {
    let (graph, seeds) = (path(50_000), seeds(&[(0, 0), (1, 1)]));
    let endless = options(|options| (options.tolerance, options.iterations) = (0.0, 1_000_000));
    let stop = |at: coterie::Progress| match at.done {
        0 => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    };
    let outcome = Runner::new().progress(stop).run(|run| propagate(&graph, &seeds, &endless, run));
    assert!(matches!(outcome, Err(Error::Cancelled)));
}

#[cfg(target_os = "linux")]
#[test]
fn memory_that_no_machine_has_is_refused_up_front() {
    let labels: Vec<_> = (0..100_000).map(|label| label.to_string()).collect();
    let seeds = Seeds::new(&labels, (0..100_000).map(|node| (node, node))).unwrap();
    let (graph, options) = (graph(4_000_000, &[]), PropagateOptions::default());
    let outcome = Runner::new().run(|run| propagate(&graph, &seeds, &options, run));
    assert_fails(outcome, "100000 labels over 4000000 nodes needs 6400.1 GB, but only");
}

#[test]
fn a_hub_among_few_seeds_gets_a_warning_that_class_mass_answers() {
    let mut rows = crate::support::planted(2, 100, 6, 0.1, 1);
    rows.extend((1..100).map(|node| (0, node, 1.0)));
    let (camps, few) = (graph(200, &rows), [(0, 0), (150, 1)]);
    let right = |found: &Propagation| {
        (0..200).filter(|&node| found.dominant[node as usize] == node / 100).count()
    };
    let plain = attempt(&camps, &few, |_| {}).unwrap();
    assert_warns(&plain.warnings, "% with --class-mass");
    let scaled = attempt(&camps, &few, |it| (it.class_mass, it.raw_scores) = (true, true)).unwrap();
    assert!(right(&plain) < 140 && right(&scaled) > 175 && scaled.warnings.is_empty());
    let others = (0..200).filter(|node| ![0, 150].contains(node));
    let [a, b] = [0, 1].map(|label| others.clone().map(|it| scaled.row(it)[label]).sum::<f64>());
    assert!((a / b - 1.0).abs() < 1e-9);

    let many = Vec::from_iter((1..200).step_by(5).map(|node| (node, node / 100)));
    assert!(attempt(&camps, &many, |_| {}).unwrap().warnings.is_empty());
}
