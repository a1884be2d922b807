//! Hermina-Janos local clustering.

use std::collections::BTreeSet;

use coterie::community::{Action, Cluster};
use coterie::local::{
    self, Candidate, Definition, Detail, Engine, Judge, LocalOptions, Search, Verdict,
};
use coterie::{Choice, Error, Graph, Result};
use proptest::prelude::*;

use crate::support::{
    Rows, coterie, data, failure, graph, on_threads, planted, project, read_graph, seeded, stdout,
};

fn options(change: impl FnOnce(&mut LocalOptions)) -> LocalOptions {
    let mut options = LocalOptions::default();
    change(&mut options);
    options
}

fn cluster(graph: &Graph, sources: &[u32], options: &LocalOptions) -> Cluster {
    Search::new(graph).cluster(sources, options).unwrap()
}

fn karate() -> Graph {
    read_graph(&project("samples/karate.edges"))
}

fn weighted(seed: u64, scale: f64) -> Rows {
    let weigh = |(u, v, _): (u32, u32, f64)| (u, v, scale * f64::from(1 + (u * 7 + v) % 5));
    planted(5, 12, 3, 0.2, seed).into_iter().map(weigh).collect()
}

#[test]
fn reproduces_the_original_package() {
    let Some(path) = data("expected/hermina_janos.tsv") else { return };
    let [karate, football] = ["karate", "football"]
        .map(|name| read_graph(&data(&format!("real/{name}.edges")).unwrap()));
    let text = std::fs::read_to_string(path).unwrap();
    assert_eq!(text.lines().count(), 1 + 894);
    for line in text.lines().skip(1) {
        let [name, engine, coefficient, size, source, expected] =
            line.split('\t').collect::<Vec<_>>().try_into().unwrap();
        let options = options(|options| {
            options.engine = Engine::from_name(engine).unwrap();
            options.coefficient = coefficient.parse().unwrap();
            match options.engine {
                Engine::Hierarchical => options.min_size = size.parse().unwrap(),
                _ => options.max_size = size.parse().unwrap(),
            }
        });
        let graph = if name == "karate" { &karate } else { &football };
        let expected: Vec<u32> = expected.split(' ').map(|id| id.parse().unwrap()).collect();
        assert_eq!(
            cluster(graph, &[source.parse().unwrap()], &options).members(),
            expected,
            "{line}"
        );
    }
}

#[test]
fn ranks_follow_the_formula() {
    let found = cluster(&karate(), &[4], &options(|options| options.coefficient = 0.75));
    assert_eq!(found.members(), [0, 4, 5, 6, 10, 11, 16]);
    let rank = |node| found.ranks().find(|rank| rank.0 == node).unwrap().1;
    // Node 16 has both of its edges inside, and the neighbour 12 one of two.
    assert_eq!(rank(16), 0.75 * 1.5 / 0.85);
    assert_eq!(rank(12), 0.75 * 0.75 / 0.85);
    assert_eq!(found.figures().get("conductance"), Some(1.0 - 22.0 / 33.0));

    // Node 5 is added and removed again. The original package gives it twice this rank.
    let found = cluster(&karate(), &[4], &options(|options| options.coefficient = 0.55));
    let (_, rank) = found.ranks().find(|rank| rank.0 == 5).unwrap();
    assert!(!found.members().contains(&5) && (rank - 0.711_764_705_882_353).abs() < 1e-12);
}

fn any_options() -> impl Strategy<Value = LocalOptions> {
    let choices = (prop::sample::select(Engine::ALL), prop::sample::select(Definition::ALL));
    (choices, 0.4..1.5, any::<bool>(), 1..80usize).prop_map(
        |(choices, coefficient, release, max)| {
            options(|options| {
                (options.engine, options.definition) = choices;
                (options.coefficient, options.release_sources) = (coefficient, release);
                (options.max_size, options.detail) = (max, Detail::History);
            })
        },
    )
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn every_way_of_asking_agrees(seed: u64, mut options in any_options()) {
        let rows = weighted(seed, 0.1);
        let (graph, queries) = (graph(60, &rows), [vec![0], vec![31, 7, 31], vec![1]]);
        options.total_weight = rows.iter().map(|row| row.2).sum();
        let single: Vec<_> = queries.iter().map(|query| cluster(&graph, query, &options)).collect();
        prop_assert_eq!(&on_threads(3, |run| local::clusters(&graph, &queries, &options, run)), &single);

        let mut asked = BTreeSet::new();
        let mut lazy = Search::lazy(|node, edges| {
            assert!(asked.insert(node), "node {node} was asked for twice");
            edges.extend(graph.edges(node).flat_map(|(other, weight)| [(other, weight / 2.0); 2]));
            edges.extend([(node, 1.0), (999, 0.0)]);
            edges.reverse();
            Ok(())
        });
        prop_assert_eq!(&lazy.clusters(&queries, &options).unwrap(), &single);
        options.detail = Detail::Members;
        let bare = cluster(&graph, &queries[0], &options);
        prop_assert!(bare.levels().eq(single[0].levels()) && bare.ranks().len() == 0);
    }

    #[test]
    fn the_unit_of_weight_does_not_matter(seed: u64, options in any_options()) {
        let [small, large] = [0.125, 64.0].map(|unit| graph(60, &weighted(seed, unit)));
        prop_assert!(cluster(&small, &[3], &options).ranks().eq(cluster(&large, &[3], &options).ranks()));
    }

    /// Replays the history, and scores each cluster from scratch with and without the judged node.
    #[test]
    fn a_move_is_made_when_it_improves_the_score(seed: u64, mut options in any_options()) {
        let (rows, by_modularity) = (weighted(seed, 1.0), seed % 2 == 0);
        options.definition = if by_modularity { Definition::Modularity } else { Definition::Conductance };
        (options.engine, options.coefficient, options.release_sources) = (Engine::MultiStep, 1.0, true);
        options.resolution = 1.5;
        let total: f64 = rows.iter().map(|row| 2.0 * row.2).sum();
        let score = |set: &BTreeSet<u32>| {
            let (mut inner, mut volume) = (0.0, 0.0);
            for (u, v, weight) in &rows {
                let ends = u8::from(set.contains(u)) + u8::from(set.contains(v));
                volume += weight * f64::from(ends);
                inner += weight * f64::from(ends / 2 * 2);
            }
            match by_modularity {
                true => inner / total - 1.5 * (volume / total).powi(2),
                false => inner / volume,
            }
        };
        let found = cluster(&graph(60, &rows), &[5], &options);
        let mut members = BTreeSet::from([5]);
        for step in found.history().chunk_by(|a, b| (a.iteration, a.step) == (b.iteration, b.step)) {
            let before = members.clone();
            for decision in step {
                let node = BTreeSet::from([decision.node]);
                let change = score(&(&before ^ &node)) - score(&before);
                let moved = matches!(decision.action, Action::Added | Action::Removed);
                if change.abs() > 1e-12 && decision.quality > 0.0 {
                    prop_assert_eq!(moved, change > 0.0, "{:?}", decision);
                }
                if moved {
                    members = &members ^ &node;
                }
            }
        }
        prop_assert_eq!(Vec::from_iter(members), found.members());
    }
}

/// Moves the one member on to the next node of a ring of five, for ever.
struct Rotate;

impl Judge for Rotate {
    fn should_add(&mut self, candidate: &Candidate) -> Result<Verdict> {
        let moves = candidate.node == (candidate.members[0] + 1) % 5;
        Ok(Verdict { moves, quality: 1.0, threshold: 1.0 })
    }

    fn should_remove(&mut self, candidate: &Candidate) -> Result<Verdict> {
        let moves = candidate.members.contains(&((candidate.node + 1) % 5));
        Ok(Verdict { moves, quality: 1.0, threshold: 1.0 })
    }

    fn relax(&mut self, coefficient: f64, _: Option<f64>) -> Result<Option<f64>> {
        Ok(Some(coefficient))
    }
}

#[test]
fn a_definition_that_never_settles_does_not_hang() {
    let ring = graph(5, &(0..5).map(|node| (node, (node + 1) % 5, 1.0)).collect::<Rows>());
    let mut options = options(|options| options.release_sources = true);
    let mut search = Search::new(&ring).judge(Rotate);
    assert_eq!(search.cluster(&[0], &options).unwrap().figures().get("iterations"), Some(5.0));
    options.engine = Engine::Hierarchical;
    assert!(matches!(search.cluster(&[0], &options), Err(Error::Limit(_))));
}

#[test]
fn small_components_end_the_hierarchy() {
    let graph = graph(4, &[(0, 0, 1.0), (1, 2, 1.0)]);
    for &definition in Definition::ALL {
        let mut options = options(|options| {
            (options.engine, options.definition) = (Engine::Hierarchical, definition)
        });
        assert_eq!(cluster(&graph, &[0], &options).members(), [0]);
        assert_eq!(cluster(&graph, &[1, 3], &options).members(), [1, 2, 3]);
        options.release_sources = true;
        assert!(cluster(&graph, &[0], &options).members().is_empty());
        options.min_size = 1;
        assert_eq!(Vec::from_iter(cluster(&graph, &[1], &options).ranks()), [(1, 0.0)]);
    }
}

#[test]
fn bad_arguments_are_named() {
    let graph = karate();
    let message = |sources: &[u32], options: &LocalOptions| {
        Search::new(&graph).cluster(sources, options).unwrap_err().to_string()
    };
    let defaults = LocalOptions::default();
    assert_eq!(message(&[], &defaults), "sources: is empty");
    assert_eq!(message(&[1, 34], &defaults), "sources: holds node 34, but there are only 34 nodes");
    let modularity = options(|options| options.definition = Definition::Modularity);
    let error = Search::lazy(|_, _| Ok(())).cluster(&[0], &modularity).unwrap_err();
    assert!(matches!(error, Error::Argument { name: "total_weight", .. }));
}

#[test]
fn the_command_prints_and_refuses() {
    let local =
        |flags: &str| coterie(format!("local samples/karate.edges {flags}").split_whitespace());
    let printed = |flags: &str| stdout(&mut local(&format!("--coefficient 0.75 --source {flags}")));
    assert_eq!(printed("4 2 --each"), "0 4 5 6 10 11 16\n0 1 2 3 7 11 12 13 17 19 21\n");
    assert!(printed("4 2 --each --format membership").starts_with("0 0 1\n1 1\n"));
    assert!(printed("4 --format csv").ends_with(&format!("16,0,{}\n", 0.75 * 1.5 / 0.85)));
    let json: serde_json::Value =
        serde_json::from_str(&printed("4 --engine hierarchical --format json")).unwrap();
    assert_eq!(json["levels"].as_array().unwrap().last().unwrap()["cluster"], json["cluster"]);
    assert_eq!(
        (&json["history"][0]["node"], &json["history"][0]["action"]),
        (&"0".into(), &"added".into())
    );

    assert!(failure(&mut local("--source 1 -7"), 1).contains("\"-7\" is not a node"));
    assert!(failure(&mut local(""), 2).contains("--source"));
    for flags in [
        "--coefficient -1",
        "--modifier nan",
        "--max-size 0",
        "--min-size 5",
        "--min-size 0 --engine hierarchical",
        "--reductions 0 --engine multi-step",
        "--tolerance 1 --definition conductance",
        "--resolution inf --definition modularity",
    ] {
        let flag = flags.split(' ').next().unwrap();
        assert!(failure(&mut local(&format!("--source 1 {flags}")), 2).contains(flag), "{flags}");
    }
}

#[test]
fn the_best_nodes_come_first_and_reach_past_a_small_cluster() {
    let run = |rest: &str| {
        let line = format!("local samples/karate.edges --source 2 --coefficient 0.75 --top {rest}");
        crate::support::stdout(&mut crate::support::coterie(line.split(' ')))
    };
    assert_eq!(run("2"), "0 1\n");
    let table = run("99 --format csv");
    let rows = Vec::from_iter(table.lines().skip(1).map(|line| Vec::from_iter(line.split(','))));
    assert!(table.starts_with("node,rank,member,query\n0,2.4264705882352944,true,0\n"));
    let mut nodes = Vec::from_iter(rows.iter().map(|row| row[0].parse::<u32>().unwrap()));
    assert_eq!(run("15").trim(), Vec::from_iter(rows[..15].iter().map(|row| row[0])).join(" "));
    assert!(rows.iter().map(|row| -row[1].parse::<f64>().unwrap()).is_sorted());
    assert!(rows.iter().enumerate().all(|(place, row)| (row[2] == "true") == (place < 10)));
    nodes.sort_unstable();
    assert!(nodes.into_iter().eq((0..34).filter(|&node| node != 2)));
}

#[test]
fn a_cluster_of_nearly_everything_gets_a_warning() {
    let warnings = |coefficient: &str| {
        let line = format!("local samples/karate.edges --source 2 --coefficient {coefficient}");
        String::from_utf8(crate::support::coterie(line.split(' ')).output().unwrap().stderr)
            .unwrap()
    };
    assert!(warnings("1").contains("of 34 nodes); a lower --coefficient, such as 0.75,"));
    assert!(!warnings("0.75").contains("warning"));
}
