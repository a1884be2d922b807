//! Updating a result as its graph changes, and the events of a series.

use std::collections::BTreeSet;

use coterie::dynamic::{Event, EventKind, Step, Track, TrackOptions, UpdateOptions, update};
use coterie::evaluate::{CompareOptions, compare};
use coterie::generate::{LfrOptions, lfr};
use coterie::graph::{EdgeList, GraphOptions, Names, Repeats};
use coterie::{Cover, Detection, Graph, Method, Result, Runner};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::evolving::{Evolving, graph_of};
use crate::support::{self, on_threads, planted};

const METHODS: [&str; 3] = ["auto", "leiden", "louvain"];
const PLANTED: [EventKind; 4] =
    [EventKind::Merge, EventKind::Birth, EventKind::Split, EventKind::Death];

/// An event's step and kind, and the ids that it concerns.
type Planted = (usize, EventKind, BTreeSet<i64>);

fn method(name: &str) -> Method {
    let mut method = Method::from_name(name, 42).unwrap();
    if let Method::Auto(options) = &mut method {
        options.effort = 0.3;
    }
    method
}

fn fresh(graph: &Graph, name: &str) -> Detection {
    on_threads(2, |run| method(name).detect(graph, run))
}

fn updated(
    graph: &Graph,
    name: &str,
    old: (&Graph, &Detection),
    fixed: &[u32],
) -> Result<Detection> {
    let mut options = UpdateOptions::default();
    options.fixed = fixed.to_vec();
    Runner::new()
        .threads(2)
        .run(|run| update(graph, &method(name), old.0.names(), old.1, &options, run))
}

/// Each id with the number of each of its communities.
fn pairs(names: &Names, found: &Detection) -> BTreeSet<(String, u32)> {
    let numbered = found.numbers().into_iter().zip(found.cover.communities());
    numbered
        .flat_map(|(number, members)| {
            members.iter().map(move |&v| (names.id(v).to_string(), number))
        })
        .collect()
}

fn kept(before: (&Graph, &Detection), after: (&Graph, &Detection)) -> f64 {
    let (before, after) = (pairs(before.0.names(), before.1), pairs(after.0.names(), after.1));
    before.intersection(&after).count() as f64 / before.len() as f64
}

fn nmi(found: &Cover, truth: &Cover) -> f64 {
    on_threads(1, |run| compare(found, truth, &CompareOptions::default(), run))
        .get("nmi_max")
        .unwrap()
}

#[test]
fn few_changes_keep_nearly_all_pairs() {
    let mut options = LfrOptions::default();
    (options.nodes, options.mean_degree, options.overlapping_nodes) = (600, 14.0, 60);
    let old = on_threads(2, |run| lfr(&options, run)).graph;
    let all = (0..600)
        .flat_map(|u| old.neighbors(u).iter().filter(move |&&v| v > u).map(move |&v| [u, v]));
    let moved = all
        .enumerate()
        .map(|(index, [u, v])| [u, if index % 100 == 0 { (v + 300) % 600 } else { v }]);
    let new = graph_of(moved.map(|ends| ends.map(|node| i64::from(node) + 1)));
    for name in METHODS {
        // Louvain may leave two communities as one, which an update rightly mends.
        let before = fresh(&old, if name == "auto" { name } else { "leiden" });
        for (graph, least) in [(&old, 0.995), (&new, 0.95)] {
            let after = updated(graph, name, (&old, &before), &[]).unwrap();
            let share = kept((&old, &before), (graph, &after));
            assert!(share >= least, "{name}: {share}");
        }
    }
}

/// The steps of a series in which every other step plants an event, and the last truth.
fn series(steps: usize, seed: u64) -> (Vec<Graph>, Vec<Planted>, Cover) {
    let mut world = Evolving::new(14, seed);
    let (mut graphs, mut events) = (vec![world.graph()], Vec::new());
    for step in 1..=steps {
        world.drift();
        if step % 2 == 0 {
            let kind = PLANTED[events.len() % 4];
            events.push((step, kind, world.plant(kind, events.len() / 4 % 2 == 0)));
        }
        graphs.push(world.graph());
    }
    let truth = world.truth(&graphs[steps]);
    (graphs, events, truth)
}

fn tracked(graphs: &[Graph], name: &str, threads: usize) -> Track {
    let mut track = Track::new(&TrackOptions::default()).unwrap();
    on_threads(threads, |run| {
        graphs.iter().try_for_each(|graph| {
            track.advance("", graph, &method(name), &Default::default(), run).map(drop)
        })
    });
    track
}

/// The precision and the recall of the events that can be planted: right in step, kind and nodes.
fn scores(track: &Track, planted: &[Planted]) -> [f64; 2] {
    let ids = |step: &Step, numbers: &[u32]| -> BTreeSet<i64> {
        let own =
            pairs(&step.names, &step.found).into_iter().filter(|pair| numbers.contains(&pair.1));
        own.map(|pair| pair.0.parse().unwrap()).collect()
    };
    let is_planted = |event: &&Event| {
        let mut found = ids(&track.steps()[event.step - 1], &event.before);
        found.extend(ids(&track.steps()[event.step], &event.after));
        planted.iter().any(|(step, kind, true_ids)| {
            (*step, *kind) == (event.step, event.kind)
                && 4 * found.intersection(true_ids).count() > 3 * found.union(true_ids).count()
        })
    };
    let reported = track.events().filter(|event| PLANTED.contains(&event.kind));
    let right = reported.clone().filter(is_planted).count() as f64;
    [right / reported.count().max(1) as f64, right / planted.len() as f64]
}

#[test]
fn fifty_steps_neither_drift_nor_miss_events() {
    let (graphs, planted, truth) = series(50, 1);
    for name in METHODS {
        let track = tracked(&graphs, name, 2);
        let (last, afresh) = (&track.steps()[50].found, fresh(&graphs[50], name));
        let [own, best] = [last, &afresh].map(|found| nmi(&found.cover, &truth));
        let [precision, recall] = scores(&track, &planted);
        println!("{name}: NMI {own} and afresh {best}, precision {precision}, recall {recall}");
        assert!(
            own >= best - 0.02 && precision >= 0.9 && recall >= 0.9,
            "{name}: {:?}",
            track.events().collect::<Vec<_>>()
        );
        if let Some(best) = afresh.figures.get("modularity") {
            let own = last.figures.get("modularity").unwrap();
            println!("{name}: modularity {own} and afresh {best}");
            assert!(own >= 0.995 * best, "{name}");
        }

        let mut used = BTreeSet::new();
        for pair in track.steps().windows(2) {
            let [before, after] = [0, 1].map(|side| pair[side].found.numbers());
            used.extend(before.clone());
            assert!(after.iter().all(|number| before.contains(number) || !used.contains(number)));
        }
    }
}

#[test]
fn merely_keeping_the_old_result_misses_the_events() {
    let (graphs, planted, truth) = series(24, 1);
    let (mut track, method) = (Track::new(&TrackOptions::default()).unwrap(), method("leiden"));
    for graph in &graphs {
        let mut all = UpdateOptions::default();
        all.fixed = (0..graph.node_count() as u32).collect();
        on_threads(1, |run| track.advance("", graph, &method, &all, run).map(drop));
    }
    assert!(scores(&track, &planted)[1] < 0.5);
    let afresh = nmi(&fresh(&graphs[24], "leiden").cover, &truth);
    assert!(nmi(&track.steps()[24].found.cover, &truth) < afresh - 0.02);
}

#[test]
fn the_thread_count_changes_nothing() {
    let mut world = Evolving::new(90, 2);
    let mut graphs = vec![world.graph()];
    PLANTED.into_iter().for_each(|kind| _ = world.plant(kind, false));
    graphs.push(world.graph());
    for name in ["auto", "leiden"] {
        let [one, three] = [1, 3].map(|threads| tracked(&graphs, name, threads));
        assert!(one.events().count() > 0 && one.events().eq(three.events()));
        assert_eq!(one.steps()[1].found, three.steps()[1].found);
    }
}

#[test]
fn fixed_nodes_keep_just_their_communities() {
    let mut world = Evolving::new(10, 3);
    let old = world.graph();
    let concerned: Vec<_> = PLANTED.into_iter().flat_map(|kind| world.plant(kind, false)).collect();
    let new = world.graph();
    let fixed: Vec<_> =
        concerned.iter().step_by(5).filter_map(|&id| new.names().find_integer(id)).collect();
    let of_fixed = |graph: &Graph, found: &Detection| {
        let mut all = pairs(graph.names(), found);
        all.retain(|pair| new.names().find(&pair.0).is_some_and(|node| fixed.contains(&node)));
        all
    };
    for name in METHODS {
        let before = fresh(&old, name);
        let [free, held] =
            [&[][..], &fixed].map(|fixed| updated(&new, name, (&old, &before), fixed).unwrap());
        assert_ne!(of_fixed(&new, &free), of_fixed(&old, &before), "{name}");
        assert_eq!(of_fixed(&new, &held), of_fixed(&old, &before), "{name}");
        assert!(kept((&old, &before), (&new, &held)) < 0.95, "{name}: the others still move");
    }
}

#[test]
fn what_cannot_be_updated_is_refused() {
    let old = Evolving::new(10, 4).graph();
    let (before, count) = (fresh(&old, "leiden"), old.node_count() as i64);
    let edges = Evolving::new(10, 4).edges();
    let mut ids: Vec<_> = (0..count).collect();
    ids.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(1));
    let shuffled = graph_of(edges.iter().map(|ends| ends.map(|id| ids[id as usize])));
    let renamed = graph_of(edges.iter().map(|ends| ends.map(|id| id + count - 5)));
    let grown = graph_of(edges.iter().copied().chain([[0, count]]));
    for (graph, name, fixed, text) in [
        (&shuffled, "auto", None, "unrelated graph: its communities hold"),
        (&renamed, "leiden", None, "unrelated graph: only 5 of its"),
        (&old, "leiden", Some(count), "but the graph has only"),
        (&grown, "auto", Some(count), "has no community in the previous result"),
        (&old, "mapeq", None, "must be auto, cohesive, leiden"),
    ] {
        let fixed = fixed.map(|node| node as u32);
        let error = updated(graph, name, (&old, &before), fixed.as_slice()).unwrap_err();
        assert!(error.to_string().contains(text), "{error}");
    }
}

#[test]
fn updates_keep_the_scale_and_the_limits() {
    let graph = support::graph(480, &planted(12, 40, 7, 0.15, 5));
    for (name, count, max_size) in
        [("auto", 3, 0), ("leiden", 3, 0), ("leiden", 0, 25), ("auto", 0, 25)]
    {
        let (mut method, mut options) = (method(name), UpdateOptions::default());
        method.request_communities(count);
        options.sizes.max_size = max_size;
        let mut track = Track::new(&TrackOptions::default()).unwrap();
        for _ in 0..2 {
            on_threads(2, |run| track.advance("", &graph, &method, &options, run).map(drop));
        }
        let [before, after] = [0, 1].map(|step| &track.steps()[step].found);
        let share = kept((&graph, before), (&graph, after));
        assert!(share > 0.9, "{name} {count} {max_size}: {share}");
        assert!(after.cover.communities().all(|all| max_size == 0 || all.len() <= max_size));
        assert!(count == 0 || after.cover.community_count() == count, "{name}");
    }
}

#[test]
fn a_community_that_falls_apart_is_divided() {
    let ring = |first: i64| (0..6).map(move |step| [first + step, first + (step + 1) % 6]);
    let old =
        graph_of(ring(0).chain(ring(10)).chain([[0, 10]]).chain((20..400).map(|id| [20, id + 1])));
    let mut before = fresh(&old, "leiden");
    before.cover =
        Cover::new(old.node_count(), [(0..12).collect::<Vec<u32>>(), (12..393).collect()]).unwrap();
    let new = on_threads(1, |run| old.edited(None, Some(&graph_of([[10, 0]])), run));
    let after = updated(&new, "leiden", (&old, &before), &[]).unwrap();
    assert_eq!(after.numbers(), [0, 1, 2]);
    assert_eq!([0, 2].map(|community| after.cover.members(community).len()), [6, 6]);
}

#[test]
fn an_edited_graph_is_the_one_that_would_be_read() {
    let build = |rows: &[(&str, &str, f64)], directed: bool| {
        let ids: Vec<_> = rows.iter().flat_map(|row| [row.0, row.1]).collect();
        let (names, ends) = Names::from_text(&ids).unwrap();
        let (mut edges, mut options) = (EdgeList::new(), GraphOptions::default());
        ends.chunks(2).zip(rows).for_each(|(ends, row)| edges.push(ends[0], ends[1], row.2));
        (options.directed, options.repeats) = (directed, Repeats::Sum);
        on_threads(1, |run| Graph::build(names, edges, &options, run))
    };
    let stays = [("9", "10", 1.0), ("10", "9", 0.5), ("3", "3", 2.0)];
    let (gone, added) = ([("3", "9", 1.0), ("9", "9", 1.0)], [("10", "3", 4.0), ("new", "9", 1.0)]);
    for directed in [false, true] {
        let old = build(&[&stays[..], &gone, &[("10", "3", 1.0)]].concat(), directed);
        let [more, less] = [&added, &gone].map(|rows| build(rows, directed));
        let edited = on_threads(1, |run| old.edited(Some(&more), Some(&less), run));
        assert_eq!(edited, build(&[&stays[..], &added].concat(), directed));
        let error = Runner::new().run(|run| edited.edited(None, Some(&less), run)).unwrap_err();
        assert_eq!(error.to_string(), "the graph has no edge 3 9 to remove");
    }
}

#[test]
fn a_node_in_hundreds_of_communities_keeps_those_with_most_of_its_edges() {
    // Cliques that share node 0. The last is the largest.
    let clique = |c: u32| Vec::from_iter((5 * c + 1..5 * c + 6 + 3 * (c / 299)).chain([0]));
    let (cliques, mut rows) = (Vec::from_iter((0..300).map(clique)), Vec::new());
    for members in &cliques {
        for &u in members {
            rows.extend(members.iter().filter(|&&v| u < v).map(|&v| (u, v, 1.0)));
        }
    }
    let graph = support::graph(1504, &rows);
    let mut previous = Detection::plain(Cover::new(1504, &cliques).unwrap());
    // The block model's, which gives a node the communities that most of its edges lead to.
    previous.figures.push("model", 1.0);
    let of_hub = |fixed: &[u32]| {
        let found = updated(&graph, "auto", (&graph, &previous), fixed).unwrap();
        assert_eq!(found.numbers(), previous.numbers());
        let memberships = found.cover.memberships();
        let largest = memberships.of(1503)[0];
        assert!(memberships.of(0).contains(&largest));
        memberships.of(0).len()
    };
    assert!(of_hub(&[]) < 64);
    assert_eq!(of_hub(&[0]), 300);
}

#[test]
fn literal_ids_are_never_respelled_or_merged() {
    let path = |ids: &[&str]| {
        let ((names, nodes), mut edges) = (Names::from_literal_text(ids).unwrap(), EdgeList::new());
        nodes.windows(2).for_each(|ends| edges.push(ends[0], ends[1], 1.0));
        on_threads(1, |run| Graph::build(names, edges, &GraphOptions::default(), run))
    };
    let ids = |graph: &Graph| {
        let all = (0..graph.node_count() as u32).map(|node| graph.names().id(node).to_string());
        Vec::from_iter(all).join(" ")
    };
    assert_eq!(ids(&path(&["428", "250.0", "401", "250"])), "250 250.0 401 428");
    assert_eq!(ids(&path(&["1e+05", "7.0"])), "1e+05 7.0");
    assert_eq!(ids(&path(&["10", "007", "-2", "7"])), "-2 007 7 10");

    let old = path(&["250", "90"]);
    assert!(old.names().are_integers());
    assert_eq!(["250", "250.0"].map(|id| old.names().find(id)), [Some(1), None]);
    let edited = on_threads(1, |run| old.edited(Some(&path(&["90", "250.0"])), None, run));
    assert_eq!(edited, path(&["250", "90", "250.0"]));

    // A graph that was not built from literal ids takes both spellings for its one node.
    let (plain, previous) = (graph_of([[90, 250]]), fresh(&edited, "leiden"));
    let found = updated(&plain, "auto", (&edited, &previous), &[1]).unwrap();
    assert_eq!(Vec::from_iter(found.cover.communities()), [[0, 1]]);
}

#[test]
fn an_edited_graph_keeps_the_options_that_it_was_built_with() {
    let build = |rows: &[(u32, u32, f64)], repeats: Repeats, min_weight: f64| {
        let (mut edges, mut options) = (EdgeList::new(), GraphOptions::default());
        rows.iter().for_each(|&(u, v, weight)| edges.push(u, v, weight));
        (options.directed, options.repeats, options.min_weight) = (true, repeats, min_weight);
        on_threads(1, |run| Graph::build(Names::indices(3), edges, &options, run))
    };
    // No edge of the old graph has two arcs, so its weights do not show the rule.
    let rows = [(0, 1, 1.0), (1, 0, 5.0), (1, 2, 0.25)];
    for (repeats, weight) in [(Repeats::Sum, 6.0), (Repeats::Larger, 5.0), (Repeats::Once, 5.0)] {
        let (old, added) = (build(&rows[..1], repeats, 0.5), build(&rows[1..], Repeats::Once, 0.0));
        let edited = on_threads(1, |run| old.edited(Some(&added), None, run));
        assert_eq!(Vec::from_iter(edited.edges(1)), [(0, weight)]);
        assert_eq!(edited, build(&rows, repeats, 0.5));
        assert_eq!(edited.options().repeats, repeats);
    }
}
