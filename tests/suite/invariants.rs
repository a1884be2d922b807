//! What holds for every method, on any graph.

use coterie::distributed::DistributedLouvainOptions;
use coterie::evaluate::{compare, quality};
use coterie::graph::{EdgeList, GraphOptions, Names};
use coterie::guided::{Seeds, propagate};
use coterie::io::{ReadOptions, Source, read_graph};
use coterie::local::{Definition, LocalOptions, Search};
use coterie::render::{PictureFormat, plot};
use coterie::{Choice, Cover, Error, Graph, Method, Result, Run, Runner};
use proptest::prelude::*;

use crate::support::{Rows, coterie, on_threads, planted, seeded, stdout};

fn methods() -> Vec<Method> {
    let mut distributed = DistributedLouvainOptions::default();
    distributed.partitions = 3;
    let named = Method::all().map(|method| Method::from_name(method.name, 7).unwrap());
    named.chain([Method::DistributedLouvain(distributed)]).collect()
}

#[test]
fn no_method_of_the_command_is_left_out() {
    let help = stdout(&mut coterie(["detect", "-h"]));
    let help = help.split_whitespace().collect::<Vec<_>>().join(" ");
    let names = Vec::from_iter(Method::all().map(|method| method.name));
    assert!(help.contains(&format!("[possible values: {}]", names.join(", "))), "{help}");
}

fn lists(cover: &Cover) -> Vec<Vec<u32>> {
    cover.communities().map(<[u32]>::to_vec).collect()
}

/// Each method's name and what it finds, as lists of nodes or labels.
type Findings = Vec<(String, Vec<Vec<u32>>)>;

/// Runs every method on a graph, and checks that what it finds is valid.
fn findings(graph: &Graph, run: &Run) -> Result<Findings> {
    let mut all = Findings::new();
    for method in methods() {
        let (name, cover) = (method.name(), method.detect(graph, run)?.cover);
        assert_eq!(cover.node_count(), graph.node_count(), "{name}");
        for (community, members) in cover.communities().enumerate() {
            assert!(members.last().is_some_and(|&last| (last as usize) < graph.node_count()));
            assert!(members.is_sorted_by(|a, b| a < b), "{name}: {members:?}");
            for (_, strength) in cover.strengths(community) {
                assert!(strength.is_finite() && strength >= 0.0, "{name}: strength {strength}");
            }
        }
        if ["louvain", "leiden", "lpa", "mapeq"].contains(&name) {
            assert!(cover.membership_counts().iter().all(|&count| count == 1), "{name}");
        }
        all.push((name.into(), lists(&cover)));
    }
    let Some(last) = (graph.node_count() as u32).checked_sub(1).filter(|&last| last > 0) else {
        return Ok(all);
    };
    for &definition in Definition::ALL {
        let mut options = LocalOptions::default();
        options.definition = definition;
        let members = Search::new(graph).cluster(&[last], &options)?.members().to_vec();
        assert!(members.contains(&last));
        all.push((format!("local {}", definition.name()), vec![members]));
    }
    let id = |node| graph.names().id(node);
    let seeds = Seeds::new(&["a".to_owned(), "b".to_owned()], [(id(0), 0), (id(last), 1)])?;
    let spread = propagate(graph, &seeds, &Default::default(), run)?;
    assert!(spread.confidence.iter().all(|share| (0.0..=1.0).contains(share)));
    all.push(("propagate".into(), vec![spread.dominant]));
    Ok(all)
}

/// The findings on a file of these rows.
fn from_text(rows: impl Iterator<Item = (u32, u32, f64)>, prefix: &str) -> Findings {
    let lines = rows.map(|(u, v, weight)| format!("{prefix}{u} {prefix}{v} {weight}\n"));
    let source = Source::bytes("rows", lines.collect::<String>().into_bytes());
    on_threads(1, |run| findings(&read_graph(&source, &ReadOptions::default(), run)?, run))
}

/// Planted groups with weights of 2 and more, or all of 1, and the same rows in another order.
fn rows_and_shuffled() -> impl Strategy<Value = (Rows, Rows)> {
    let parameters = (2..5u32, 4..10u32, 2..5u32, any::<u64>(), any::<bool>());
    parameters.prop_flat_map(|(groups, size, degree, seed, weighted)| {
        let weigh = |(u, v, _)| {
            (u, v, if weighted { 2.0 + f64::from((u * 7 + v) % 9) / 10.0 } else { 1.0 })
        };
        let rows: Rows = planted(groups, size, degree, 0.2, seed).into_iter().map(weigh).collect();
        (Just(rows.clone()), Just(rows).prop_shuffle())
    })
}

fn same(expected: &Findings, found: &Findings, excused: &[&str]) -> Result<(), TestCaseError> {
    for (expected, found) in expected.iter().zip(found) {
        if !excused.contains(&found.0.as_str()) {
            prop_assert_eq!(expected, found);
        }
    }
    Ok(())
}

/// A few nodes with loops, repeated rows and weights of very different sizes.
fn odd_graphs() -> impl Strategy<Value = (u32, Rows, bool)> {
    let weights =
        [&[1.0][..], &[0.0, 1.0, 2.5], &[1e-139], &[5e-324, 1.0], &[1e138], &[1e-139, 1.0, 1e138]];
    (0..10u32, prop::sample::select(weights.to_vec())).prop_flat_map(|(nodes, weights)| {
        let row = (0..nodes.max(1), 0..nodes.max(1), prop::sample::select(weights));
        (Just(nodes), prop::collection::vec(row, 0..=3 * nodes as usize), any::<bool>())
    })
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn the_order_and_direction_of_rows_change_nothing(
        (rows, shuffled) in rows_and_shuffled(),
        prefix in prop::sample::select(&["", "node"][..]),
    ) {
        let turn = |(row, (u, v, weight))| if row % 2 == 0 { (v, u, weight) } else { (u, v, weight) };
        let turned = shuffled.into_iter().enumerate().map(turn);
        same(&from_text(rows.into_iter(), prefix), &from_text(turned, prefix), &[])?;
    }

    /// Powers of four scale sums, products and square roots exactly, so not even a tie may turn.
    #[test]
    fn the_scale_of_the_weights_changes_nothing((rows, _) in rows_and_shuffled()) {
        let scaled = |scale: f64| from_text(rows.iter().map(|&(u, v, w)| (u, v, w * scale)), "");
        let expected = scaled(1.0);
        // Its threshold counts edges and its quality adds weights, as in the paper.
        same(&expected, &scaled(2f64.powi(60)), &["local connectivity"])?;
        // The dense mode takes weights up to 1 as they are.
        let excused = ["local connectivity", "representative", "centroid"];
        same(&expected, &scaled(2f64.powi(-60)), &excused)?;
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn odd_graphs_give_valid_covers_scores_and_pictures((nodes, rows, directed) in odd_graphs()) {
        let (mut edges, mut options) = (EdgeList::new(), GraphOptions::default());
        rows.iter().for_each(|&(u, v, weight)| edges.push(u, v, weight));
        options.directed = directed;
        let outcome = Runner::new().threads(1).run(|run| {
            let graph = Graph::build(Names::indices(nodes as usize), edges, &options, run)?;
            findings(&graph, run)?;
            let detect = |name| Method::from_name(name, 7).unwrap().detect(&graph, run);
            let (found, truth) = (detect("glod")?.cover, detect("lpa")?.cover);
            let compared = compare(&found, &truth, &Default::default(), run)?;
            let judged = quality(&graph, &found, &Default::default(), run)?.figures;
            for (name, score) in compared.iter().chain(judged.iter()) {
                assert!(!score.is_infinite(), "{name}");
            }
            let picture = plot(&graph, &found, Some(&truth), &Default::default(), run)?;
            assert!(!String::from_utf8_lossy(&picture.encode(PictureFormat::Svg)?).contains("NaN"));
            Ok(())
        });
        // Only a graph with nothing to work on may be refused.
        let is_bare = rows.iter().all(|&(u, v, weight)| u == v || weight < 1e-140);
        let refused = matches!(outcome, Err(Error::Input(_) | Error::Limit(_) | Error::Argument { .. }));
        prop_assert!(outcome.is_ok() || is_bare && refused, "{outcome:?}");
    }
}
