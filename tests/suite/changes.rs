//! Updates that know what has changed, and tracks that report only real events.

use std::collections::BTreeSet;

use coterie::dynamic::{EventKind, Track, TrackOptions, UpdateOptions, update};
use coterie::evaluate::{QualityOptions, quality};
use coterie::method::{Settings, Value};
use coterie::{Cover, Detection, Graph, Method};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::evolving::graph_of;
use crate::support::{self, on_threads, planted};

const METHODS: [&str; 4] = ["auto", "cohesive", "leiden", "louvain"];

fn method(name: &str) -> Method {
    Method::from_name(name, 42).unwrap()
}

fn clique(ids: impl IntoIterator<Item = i64> + Clone) -> Vec<[i64; 2]> {
    let lower = |u| ids.clone().into_iter().filter(move |&v| v < u).map(move |v| [v, u]);
    ids.clone().into_iter().flat_map(lower).collect()
}

/// Cliques of six from 0, 10, 20 and so on, each joined to the next by an edge.
fn necklace(count: i64) -> Vec<[i64; 2]> {
    let own = |at: i64| {
        clique(10 * at..10 * at + 6).into_iter().chain([[10 * at, 10 * ((at + 1) % count) + 1]])
    };
    (0..count).flat_map(own).collect()
}

/// A tree with hubs and some further edges, whose communities are far from clear.
fn sparse(nodes: i64, rng: &mut Xoshiro256PlusPlus) -> BTreeSet<[i64; 2]> {
    let mut edges = BTreeSet::new();
    for node in (1..nodes).chain((2..nodes).step_by(2)) {
        let below = rng.random_range(0..node);
        edges.insert([rng.random_range(below / 2..=below), node]);
    }
    edges
}

fn tracked(graphs: &[&Graph], method: &Method, options: &UpdateOptions) -> Track {
    let mut track = Track::new(&TrackOptions::default()).unwrap();
    for graph in graphs {
        on_threads(2, |run| track.advance("", graph, method, options, run).map(drop));
    }
    track
}

fn kinds(track: &Track) -> Vec<(usize, EventKind)> {
    track.events().map(|event| (event.step, event.kind)).collect()
}

fn updated(graph: &Graph, name: &str, old: (&Graph, &Detection), threads: usize) -> Detection {
    let options = UpdateOptions::default();
    on_threads(threads, |run| update(graph, &method(name), old.0.names(), old.1, &options, run))
}

#[test]
fn an_unchanged_graph_has_no_event_under_any_option() {
    let edges = sparse(500, &mut Xoshiro256PlusPlus::seed_from_u64(1));
    let graphs = [0, 1].map(|_| graph_of(edges.iter().copied()));
    let options: [&[(&str, Value)]; 7] = [
        &[],
        &[("max_size", Value::Integer(12))],
        &[("min_size", Value::Integer(10)), ("max_size", Value::Integer(15))],
        &[("communities", Value::Integer(4))],
        &[("resolution", Value::Number(3.0)), ("fixed", Value::List(vec![1, 2]))],
        &[("drop_background", Value::Switch(true))],
        &[("scale", "coarse".into())],
    ];
    for (name, given) in METHODS.into_iter().flat_map(|name| options.map(|it| (name, it))) {
        let Ok(settings) = Settings::new(name, given.iter().map(|it| (it.0, &it.1))) else {
            continue;
        };
        let steps = [&graphs[0], &graphs[1], &graphs[0]];
        let track = tracked(&steps, &settings.method, &settings.update_options());
        assert_eq!(kinds(&track), [], "{name} {given:?}");
        assert_eq!(track.steps()[0].found.cover, track.steps()[2].found.cover, "{name} {given:?}");
    }
}

#[test]
fn communities_continue_by_the_nodes_that_both_steps_have() {
    // Of twelve members, `kept` stay.
    let graph = |kept: i64, step: i64| {
        let members =
            |first| (first..first + 12).map(move |id| id + step * i64::from(id >= first + kept));
        graph_of([clique(members(0)), clique(members(20)), vec![[0, 20]]].concat())
    };
    for name in METHODS {
        let events = |kept| {
            kinds(&tracked(
                &[&graph(kept, 100), &graph(kept, 200)],
                &method(name),
                &Default::default(),
            ))
        };
        assert_eq!(events(5), [], "{name}");
        assert_eq!(events(1).len(), 4, "{name}");
    }
}

#[test]
fn a_step_without_edges_ends_no_community() {
    let (full, empty) = (graph_of(necklace(4)), support::graph(3, &[]));
    let track = tracked(&[&empty, &full, &empty, &full], &method("leiden"), &Default::default());
    let numbers = track.steps().iter().map(|step| step.found.numbers().len());
    assert_eq!((numbers.collect::<Vec<_>>(), kinds(&track)), (vec![0, 4, 0, 4], vec![]));
    assert_eq!(track.steps()[2].found.messages[0].code(), "empty_step");
}

#[test]
fn one_heavy_edge_between_communities_does_not_make_a_result_unrelated() {
    let mut rows = planted(4, 30, 8, 0.1, 3);
    let cover = Cover::new(120, (0..4).map(|at| Vec::from_iter(30 * at..30 * at + 30))).unwrap();
    rows.extend([(0, 30, 1e6), (1, 2, 3e4)]);
    let graph = support::graph(120, &rows);
    updated(&graph, "auto", (&graph, &Detection::plain(cover)), 2);
}

#[test]
fn an_edited_graph_is_updated_only_near_its_changes() {
    let old = graph_of(necklace(40));
    let edit = |graph: &Graph, added: Vec<[i64; 2]>| {
        on_threads(1, |run| graph.edited(Some(&graph_of(added)), None, run))
    };
    let new = edit(&old, clique(1000..1005));
    for name in METHODS {
        // A fault far from the changes: one community of two cliques that no edge joins.
        let first = (0..6).chain(120..126).collect();
        let others = (1..40).filter(|&at| at != 20).map(|at| Vec::from_iter(6 * at..6 * at + 6));
        let mut before =
            Detection::plain(Cover::new(240, [first].into_iter().chain(others)).unwrap());
        before.figures.push("model", 0.0);
        let keeps_fault = |graph: &Graph, before: &Detection| {
            let found = updated(graph, name, (&old, before), 2);
            assert!(
                found.cover.communities().any(|all| all == [240, 241, 242, 243, 244]),
                "{name}"
            );
            found.cover.members(0) == before.cover.members(0)
        };
        assert!(!keeps_fault(&new, &before), "{name}");
        assert!(before.declare_graph(&old) && keeps_fault(&new, &before), "{name}");
        // This graph knows only the second half of what has changed.
        assert!(!keeps_fault(&edit(&new, vec![[50, 72]]), &before), "{name}");
    }
}

#[test]
fn other_options_are_served_in_the_whole_graph() {
    let (graph, mut finer) = (graph_of(necklace(60)), method("leiden"));
    let before = on_threads(1, |run| finer.detect(&graph, run));
    finer.set_resolution(10.0);
    let options = UpdateOptions::default();
    let after = on_threads(1, |run| update(&graph, &finer, graph.names(), &before, &options, run));
    assert!(before.cover.community_count() < 50 && after.cover.community_count() == 60);
}

#[test]
fn communities_stay_connected_and_good_through_many_small_changes() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(2);
    let mut edges = Vec::from_iter(sparse(800, &mut rng));
    let mut track = Track::new(&TrackOptions::default()).unwrap();
    let (leiden, options) = (method("leiden"), UpdateOptions::default());
    for step in 0..150 {
        // A node goes with its last edge, and new ones come.
        for _ in 0..rng.random_range(1..12) {
            let (at, newest) = (rng.random_range(0..edges.len()), rng.random_range(400..820));
            edges[at] = [rng.random_range(0..400), newest];
        }
        let graph = graph_of(BTreeSet::from_iter(edges.iter().copied()));
        let mut twin = track.clone();
        on_threads(1, |run| twin.advance("", &graph, &leiden, &options, run).map(drop));
        on_threads(3, |run| track.advance("", &graph, &leiden, &options, run).map(drop));
        let found = &track.steps()[step].found;
        assert_eq!(found, &twin.steps()[step].found);
        for members in found.cover.communities() {
            let (mut reached, mut next) = (vec![members[0]], 0);
            while let Some(&node) = reached.get(next) {
                let is_new = |it: &&u32| members.binary_search(it).is_ok() && !reached.contains(it);
                let more = Vec::from_iter(graph.neighbors(node).iter().filter(is_new).copied());
                (_, next) = (reached.extend(more), next + 1);
            }
            assert_eq!(reached.len(), members.len(), "step {step}");
        }
        if step % 49 == 0 {
            let scores =
                on_threads(1, |run| quality(&graph, &found.cover, &QualityOptions::default(), run));
            let afresh = on_threads(1, |run| leiden.detect(&graph, run));
            let [own, measured, best] = [&found.figures, &scores.figures, &afresh.figures]
                .map(|it| it.get("modularity").unwrap());
            assert!((own - measured).abs() < 1e-9 && own > 0.8 * best, "{step}: {own} and {best}");
        }
    }
}

#[test]
fn a_merge_that_takes_many_small_steps_is_noticed() {
    let mut edges = [0, 40, 80].map(|first| clique(first..first + 30)).concat();
    let mut graphs = vec![graph_of(edges.clone())];
    for shift in 0..30 {
        edges.extend((0..30).map(|node| [node, 40 + (node + shift) % 30]));
        graphs.push(graph_of(edges.clone()));
    }
    let track = tracked(&Vec::from_iter(&graphs), &method("leiden"), &Default::default());
    assert!(matches!(kinds(&track)[..], [(_, EventKind::Merge)]), "{:?}", kinds(&track));
}

#[test]
fn a_small_ring_is_followed_from_its_birth_to_its_death() {
    // With 60 cliques the changes are few, and with 8 they are not.
    for count in [8, 60] {
        let graphs = [0, 4, 4, 7, 0]
            .map(|size| graph_of([necklace(count), clique(1000..1000 + size)].concat()));
        let track = tracked(&Vec::from_iter(&graphs), &method("cohesive"), &Default::default());
        assert_eq!(
            kinds(&track),
            [(1, EventKind::Birth), (3, EventKind::Growth), (4, EventKind::Death)]
        );
        let found = &track.steps()[3].found;
        assert_eq!(found.columns.column("cohesiveness").unwrap().last(), Some(&1.0));
    }
}
