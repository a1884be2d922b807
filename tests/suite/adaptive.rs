//! The default method on kinds of graph that LFR cannot make, and the choice of their scale.

use std::collections::BTreeSet;
use std::ops::Range;

use coterie::evaluate::{CompareOptions, compare};
use coterie::generate::{LfrOptions, lfr};
use coterie::overlap::{AutoOptions, HierarchyOptions, Scale, auto, hierarchy};
use coterie::{Choice, Cover, Detection, Graph};
use rand::seq::index::sample;
use rand::{RngExt, SeedableRng};

use crate::support::*;

/// Groups that each join their pairs with a chance of their own, under random edges.
struct Planting {
    nodes: u32,
    pairs: BTreeSet<(u32, u32)>,
    rng: rand_xoshiro::Xoshiro256PlusPlus,
}

impl Planting {
    fn new(nodes: u32, seed: u64) -> Self {
        Self { nodes, pairs: BTreeSet::new(), rng: SeedableRng::seed_from_u64(seed) }
    }

    fn join(&mut self, groups: &[Vec<u32>], densities: Range<f64>) -> Cover {
        for group in groups {
            let density = self.rng.random_range(densities.clone()).min(1.0);
            for (place, &u) in group.iter().enumerate() {
                for &v in group[..place].iter().filter(|_| self.rng.random_bool(density)) {
                    self.pairs.insert((u.min(v), u.max(v)));
                }
            }
        }
        Cover::new(self.nodes as usize, groups).unwrap()
    }

    fn scatter(&mut self, count: usize, among: u32, sizes: Range<usize>) -> Vec<Vec<u32>> {
        let group = |_| {
            let size = self.rng.random_range(sizes.clone());
            sample(&mut self.rng, among as usize, size).iter().map(|node| node as u32).collect()
        };
        (0..count).map(group).collect()
    }

    fn noise(&mut self, edges: usize) {
        let pairs = self.scatter(edges, self.nodes, 2..3);
        self.join(&pairs, CLIQUES);
    }

    fn graph(&self) -> Graph {
        let rows: Rows = self.pairs.iter().map(|&(u, v)| (u, v, 1.0)).collect();
        graph(self.nodes as usize, &rows)
    }
}

const CLIQUES: Range<f64> = 1.0..2.0;

fn runs(count: u32, size: u32, step: u32) -> Vec<Vec<u32>> {
    (0..count).map(|group| (group * step..group * step + size).collect()).collect()
}

fn detect(graph: &Graph, change: impl FnOnce(&mut AutoOptions)) -> Detection {
    let mut options = AutoOptions::default();
    change(&mut options);
    on_threads(2, |run| auto(graph, &options, run))
}

fn levels(graph: &Graph, threads: usize) -> Detection {
    on_threads(threads, |run| hierarchy(graph, &HierarchyOptions::default(), run))
}

fn score(name: &str, found: &Cover, truth: &Cover) -> f64 {
    let mut options = CompareOptions::default();
    options.labelled_only = true;
    on_threads(2, |run| compare(found, truth, &options, run)).get(name).unwrap()
}

fn sets(cover: &Cover) -> BTreeSet<&[u32]> {
    cover.communities().collect()
}

fn heavy_overlap(nodes: u32, memberships: usize, seed: u64) -> (Graph, Cover) {
    let mut planting = Planting::new(nodes, seed);
    let groups = planting.scatter(nodes as usize / 12 * memberships, nodes, 6..19);
    let truth = planting.join(&groups, 0.6..0.9);
    planting.noise(nodes as usize / 2);
    (planting.graph(), truth)
}

/// 30 groups of 20 nodes, and 5 groups of 6 of those.
fn groups_within_groups() -> (Graph, [Cover; 2]) {
    let mut planting = Planting::new(600, 3);
    let truths = [
        planting.join(&runs(30, 20, 20), 0.55..0.6),
        planting.join(&runs(5, 120, 120), 0.035..0.04),
    ];
    planting.noise(300);
    (planting.graph(), truths)
}

/// Points on a line, in four stretches, each joined to those near it in its stretch.
fn continuous_camps() -> (Graph, Cover) {
    let mut planting = Planting::new(800, 5);
    for camp in runs(4, 200, 200) {
        let circles: Vec<_> = camp.windows(8).step_by(2).map(<[u32]>::to_vec).collect();
        planting.join(&circles, 0.2..0.5);
        planting.join(&[camp], 0.006..0.007);
    }
    planting.noise(20);
    (planting.graph(), Cover::new(800, runs(4, 200, 200)).unwrap())
}

#[test]
fn unions_of_cliques_come_out_exactly() {
    let columns = (0..6).map(|column| (0..6).map(|row| 6 * row + column).collect());
    let grid = runs(6, 6, 6).into_iter().chain(columns).collect();
    for (nodes, cliques) in
        [(31, runs(6, 6, 5)), (36, grid), (21, runs(4, 6, 5)), (44, runs(7, 8, 6))]
    {
        let mut planting = Planting::new(nodes, 0);
        let truth = planting.join(&cliques, CLIQUES);
        assert_eq!(sets(&detect(&planting.graph(), |_| {}).cover), sets(&truth), "{nodes} nodes");
    }
}

#[test]
fn heavy_overlap_is_recovered_at_any_thread_count() {
    for memberships in [2, 4] {
        let (graph, truth) = heavy_overlap(600, memberships, 1);
        let found = detect(&graph, |_| {});
        let nmi = score("nmi_max", &found.cover, &truth);
        assert!(nmi > 0.95, "{memberships} memberships: {nmi}");
        assert_eq!(found.figures.get("model"), Some(2.0));
        assert!(found.cover.membership_counts().iter().all(|count| (1..=12).contains(count)));
        assert_eq!(found, on_threads(5, |run| auto(&graph, &Default::default(), run)));
    }
}

#[test]
fn heavy_overlap_is_recovered_in_a_graph_far_larger_than_the_probe() {
    let (graph, truth) = heavy_overlap(12_000, 3, 1);
    let nmi = score("nmi_max", &detect(&graph, |_| {}).cover, &truth);
    assert!(nmi > 0.95, "{nmi}");
}

#[test]
fn a_long_chain_of_overlaps_gets_the_affiliation_model() {
    let mut planting = Planting::new(8020, 1);
    let truth = planting.join(&runs(400, 40, 20), 0.4..0.5);
    let found = detect(&planting.graph(), |_| {});
    assert_eq!(found.figures.get("model"), Some(2.0));
    let nmi = score("nmi_max", &found.cover, &truth);
    assert!(nmi > 0.75, "{nmi}");
}

#[test]
fn background_nodes_are_left_out_on_request() {
    let mut planting = Planting::new(1000, 2);
    let groups = planting.scatter(35, 500, 8..22);
    let truth = planting.join(&groups, 0.6..0.9);
    planting.noise(3000);
    let graph = planting.graph();
    let (all, some) = (detect(&graph, |_| {}), detect(&graph, |o| o.drop_background = true));
    assert!(all.cover.membership_counts().iter().all(|&count| count > 0));
    let counts = some.cover.membership_counts().into_iter().zip(truth.membership_counts());
    let wrong = counts.filter(|&(found, planted)| (found == 0) != (planted == 0)).count();
    assert!(wrong < 10, "{wrong} nodes are on the wrong side");
    // The evidence is that of each cover, and the forced memberships explain nothing.
    assert!(some.figures.get("evidence") > all.figures.get("evidence"));
}

#[test]
fn complexes_among_hubs_get_the_fine_scale() {
    let mut planting = Planting::new(2400, 4);
    let complexes = runs(200, 6, 6);
    let truth = planting.join(&complexes, 0.75..1.0);
    // Each bait pulls down parts of a few complexes, and some nodes that are in none.
    for bait in 2200..2400 {
        let caught = planting.scatter(1, 200, 3..6).remove(0);
        let preys = caught.iter().flat_map(|&complex| complexes[complex as usize][..2].to_vec());
        let strays = planting.scatter(1, 2400, 10..30).remove(0);
        let pairs: Vec<_> =
            preys.chain(strays).filter(|&v| v != bait).map(|v| vec![bait, v]).collect();
        planting.join(&pairs, CLIQUES);
    }
    let found = detect(&planting.graph(), |_| {});
    assert!(score("nmi_max", &found.cover, &truth) > 0.9, "{:?}", found.figures);
}

#[test]
fn a_slight_excess_does_not_cost_a_sparse_graph_its_overlaps() {
    let mut o = LfrOptions::default();
    (o.nodes, o.mixing, o.mean_degree) = (10_000, 0.3, 10.0);
    (o.overlapping_nodes, o.memberships) = (5000, 4);
    let planted = on_threads(2, |run| lfr(&o, run));
    let found = detect(&planted.graph, |_| {});
    assert_eq!(found.figures.get("model"), Some(1.0));
    assert!(score("average_f1", &found.cover, &planted.truth) > 0.55);
}

#[test]
fn an_unsettled_block_model_is_kept_if_it_beats_a_model_that_fits() {
    let mut o = LfrOptions::default();
    (o.nodes, o.mixing, o.overlapping_nodes, o.memberships) = (20_000, 0.1, 16_000, 3);
    let planted = on_threads(2, |run| lfr(&o, run));
    let nmi = score("nmi_max", &detect(&planted.graph, |_| {}).cover, &planted.truth);
    assert!(nmi > 0.95, "{nmi}");
}

#[test]
fn patches_of_a_continuum_give_way_to_the_camps_at_the_coarse_scale() {
    let (graph, truth) = continuous_camps();
    assert_eq!(detect(&graph, |_| {}).figures.get("scale"), Some(2.0));
    let found = detect(&graph, |o| o.scale = Scale::Coarse);
    assert!(score("nmi_max", &found.cover, &truth) > 0.95, "{:?}", found.figures);
    assert_eq!(found.figures.get("model"), Some(0.0));
}

/// Each membership's strength, and whether the best match of its community has that node.
fn outcomes(found: &Cover, truth: &Cover) -> Vec<(f64, bool)> {
    let judge = |community: usize| {
        let members = found.members(community);
        let f1 = |group: &&[u32]| {
            let shared = members.iter().filter(|node| group.binary_search(node).is_ok()).count();
            shared as f64 / (members.len() + group.len()) as f64
        };
        let best = truth.communities().max_by(|a, b| f1(a).total_cmp(&f1(b))).unwrap();
        found.strengths(community).map(move |(node, strength)| (strength, best.contains(&node)))
    };
    (0..found.community_count()).flat_map(judge).collect()
}

#[test]
fn strengths_are_calibrated() {
    let planted = |kind| {
        let mut o = LfrOptions::default();
        (o.mixing, o.mean_degree, o.overlapping_nodes, o.memberships) = kind;
        let planted = on_threads(2, |run| lfr(&o, run));
        (planted.graph, planted.truth)
    };
    let noisy = [(0.3, 10.0, 300, 4), (0.3, 10.0, 100, 5), (0.5, 20.0, 300, 4)].map(planted);
    let (mut errors, mut count, mut doubtful) = ([0.0; 10], 0, 0);
    for (graph, truth) in noisy.into_iter().chain([heavy_overlap(600, 1, 2)]) {
        for (strength, is_right) in outcomes(&detect(&graph, |_| {}).cover, &truth) {
            errors[((10.0 * strength) as usize).min(9)] += strength - f64::from(u8::from(is_right));
            (count, doubtful) = (count + 1, doubtful + usize::from(strength < 0.9));
        }
    }
    let error = errors.iter().map(|error| error.abs()).sum::<f64>() / count as f64;
    assert!(error < 0.05 && 10 * doubtful > count, "error {error}, {doubtful} of {count} in doubt");

    let (graph, truth) = planted((0.8, 20.0, 100, 2));
    let beyond_recovery = outcomes(&detect(&graph, |_| {}).cover, &truth);
    assert!(beyond_recovery.iter().filter(|outcome| outcome.0 > 0.5).count() < 150);

    let karate = detect(&read_graph(&project("samples/karate.edges")), |_| {}).cover;
    let strengths: Vec<_> =
        (0..karate.community_count()).flat_map(|c| karate.strengths(c)).collect();
    assert!(strengths.iter().any(|it| it.1 < 0.7) && strengths.iter().all(|it| it.1 < 1.0));
}

#[test]
fn a_count_or_a_resolution_chooses_the_scale() {
    let (graph, [groups, camps]) = groups_within_groups();
    for truth in [&groups, &camps] {
        let found = detect(&graph, |o| o.communities = truth.community_count());
        assert_eq!(
            (found.cover.community_count(), found.warnings.len()),
            (truth.community_count(), 0)
        );
        assert!(score("nmi_max", &found.cover, truth) > 0.95);
    }
    for wanted in [1, 2, 13, 100, 600] {
        assert_eq!(detect(&graph, |o| o.communities = wanted).cover.community_count(), wanted);
    }
    let counts =
        [0.5, 1.0, 2.0, 4.0].map(|r| detect(&graph, |o| o.resolution = r).cover.community_count());
    assert!(counts.is_sorted_by(|a, b| a < b), "{counts:?}");
}

#[test]
fn small_components_do_not_use_up_the_count() {
    let mut planting = Planting::new(130, 1);
    let halves = planting.join(&runs(2, 50, 50), 0.4..0.5);
    planting.join(&[(0..100).collect()], 0.01..0.02);
    planting
        .join(&(100..130).step_by(3).map(|v| vec![v, v + 1, v + 2]).collect::<Vec<_>>(), CLIQUES);
    let found = detect(&planting.graph(), |o| o.communities = 2);
    let rest = Vec::from_iter(100..130);
    assert_eq!(sets(&found.cover), halves.communities().chain([&rest[..]]).collect());
    assert!(found.warnings[0].contains("10 small components"), "{:?}", found.warnings);
    let found = detect(&planting.graph(), |o| (o.communities, o.drop_background) = (2, true));
    assert_eq!(sets(&found.cover), sets(&halves));
}

#[test]
fn a_hierarchy_has_the_planted_levels_and_no_other() {
    let (graph, truths) = groups_within_groups();
    let found = levels(&graph, 2);
    assert_eq!(found.hierarchy.len(), 2);
    for (level, truth) in found.hierarchy.iter().zip(&truths) {
        assert!(score("nmi_max", level.cover(), truth) > 0.95);
    }
    for group in 0..30 {
        assert_eq!(found.hierarchy[0].parents(group), [group as u32 / 6]);
    }
    assert!(found.hierarchy[1].parents(0).is_empty());
    assert_eq!(found.cover, detect(&graph, |_| {}).cover);
    // Without camps, the coarse scale can only join groups that chance has brought close.
    let flat = levels(&graph_of(&planted(12, 30, 5, 0.2, 1)), 2);
    assert_eq!(flat.cover.community_count(), 12);
    assert_eq!(
        ["fine_level", "medium_level"].map(|name| flat.figures.get(name)),
        [flat.figures.get("level"); 2]
    );
}

fn graph_of(rows: &Rows) -> Graph {
    graph(rows.iter().map(|row| row.1 as usize + 1).max().unwrap(), rows)
}

#[test]
fn a_continuum_has_levels_that_differ_and_are_the_same_at_any_thread_count() {
    let (graph, _) = continuous_camps();
    let found = levels(&graph, 1);
    let counts: Vec<_> =
        found.hierarchy.iter().map(|level| level.cover().community_count()).collect();
    assert!((3..=6).contains(&counts.len()) && counts.is_sorted_by(|a, b| a > b), "{counts:?}");
    assert_eq!(found, levels(&graph, 5));
}

#[test]
fn a_random_graph_has_no_level() {
    for degree in [2, 5] {
        let found = levels(&graph_of(&planted(1, 400, degree, 1.0, 3)), 2);
        assert_eq!((found.hierarchy.len(), found.cover.community_count()), (0, 0));
        assert!(found.warnings[0].contains("no clear structure"));
    }
}

#[test]
fn the_command_lists_prints_and_refuses_levels() {
    let (graph, _) = groups_within_groups();
    let file = tempfile::NamedTempFile::new().unwrap();
    let edges = (0..600).flat_map(|u| graph.neighbors(u).iter().map(move |v| format!("{u} {v}\n")));
    std::fs::write(&file, edges.collect::<String>()).unwrap();
    let command = |flags: &[&str]| {
        let mut command = coterie(["detect"]);
        command.arg(file.path()).args(flags);
        command
    };
    let output = command(&["-m", "hierarchy", "--format", "json"]).output().unwrap();
    let summary = String::from_utf8(output.stderr).unwrap();
    assert!(summary.contains("level 0: 30 communities, median size 20"), "{summary}");
    let json: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(json["levels"][1].as_array().unwrap().len(), 5);
    assert_eq!(json["parents"][0][29], serde_json::json!([4]));
    let saved = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&saved, &output.stdout).unwrap();
    let with_both = |words: &[&str]| {
        stdout(coterie(&words[..1]).arg(file.path()).arg(saved.path()).args(&words[1..]))
    };
    assert!(with_both(&["plot", "-o", "-", "--level", "0"]).contains("30 communities"));
    let report = with_both(&["report", "--stability", "leiden", "--format", "csv"]);
    let column =
        report.lines().next().unwrap().split(',').position(|name| name == "stability").unwrap();
    let mut rows = csv::Reader::from_reader(report.as_bytes());
    assert!(
        rows.records().all(|row| row.unwrap()[column].parse::<f64>().unwrap() > 0.9),
        "{report}"
    );
    assert_eq!(stdout(&mut command(&["-m", "hierarchy", "--level", "0"])).lines().count(), 30);
    for (flags, flag) in [
        (&["-m", "hierarchy", "--level", "2"][..], "--level"),
        (&["--level", "0"], "--level"),
        (&["--communities", "601"], "--communities"),
        (&["--resolution", "0"], "--resolution"),
    ] {
        let message = failure(&mut command(flags), 2);
        assert!(message.contains(flag), "{message}");
    }
}

#[test]
fn each_scale_is_a_level_and_ignores_the_seed() {
    let (graph, _) = continuous_camps();
    let all = levels(&graph, 2);
    let counts = Scale::ALL[1..].iter().map(|&scale| {
        let found = detect(&graph, |o| o.scale = scale);
        assert_eq!(found, detect(&graph, |o| (o.scale, o.seed) = (scale, 7)));
        assert_eq!(found.figures.get("scale"), Some(f64::from(scale as u8)));
        let level = all.figures.get(&format!("{}_level", scale.name())).unwrap();
        assert_eq!(all.hierarchy[level as usize].cover(), &found.cover);
        assert!(!found.cover.membership_counts().contains(&0));
        found.cover.community_count()
    });
    let counts = Vec::from_iter(counts);
    assert!(counts.is_sorted_by(|a, b| a > b), "{counts:?}");
}

#[test]
fn stray_components_are_no_coarse_communities() {
    let mut planting = Planting::new(700, 1);
    planting.join(&runs(30, 20, 20), 0.55..0.6);
    let camps = planting.join(&runs(3, 200, 200), 0.04..0.05);
    planting.join(&[(0..600).collect()], 0.001..0.002);
    planting.join(&Vec::from_iter((600..700).step_by(2).map(|v| vec![v, v + 1])), CLIQUES);
    let found = detect(&planting.graph(), |o| o.scale = Scale::Coarse);
    assert_eq!(found.cover.community_count(), 4);
    assert_eq!(found.messages[0].code(), "small_components");
    let kept = detect(&planting.graph(), |o| (o.scale, o.drop_background) = (Scale::Coarse, true));
    assert_eq!(sets(&kept.cover), sets(&camps));
}

#[test]
fn a_large_clique_does_not_spoil_another_component() {
    let mut planting = Planting::new(1100, 2);
    let mut groups = runs(16, 50, 50);
    planting.join(&groups, 0.3..0.31);
    planting.join(&[(0..800).collect()], 0.005..0.006);
    groups.push((800..1100).collect());
    planting.join(&groups[16..], CLIQUES);
    let (graph, truth) = (planting.graph(), Cover::new(1100, &groups).unwrap());
    for scale in [Scale::Auto, Scale::Medium] {
        let nmi = score("nmi_max", &detect(&graph, |o| o.scale = scale).cover, &truth);
        assert!(nmi > 0.98, "{scale:?}: {nmi}");
    }
}

/// Contacts among 200 nodes of very unequal activity, `ratio` times as frequent inside 5 groups.
fn counts(ratio: f64, seed: u64) -> Graph {
    let mut rng = Planting::new(0, seed).rng;
    let activities = Vec::from_iter((0..200).map(|_| rng.random_range(-1.7..1.7f64).exp()));
    let mut count = |u: u32, v: u32| {
        let factor = if u / 40 == v / 40 { ratio } else { 1.0 };
        let mut time = 5.0 * factor * activities[u as usize] * activities[v as usize];
        (0..)
            .take_while(|_| {
                time += rng.random::<f64>().ln();
                time > 0.0
            })
            .count() as f64
    };
    let pairs = (0..200).flat_map(|v| (0..v).map(move |u| (u, v)));
    graph(200, &Rows::from_iter(pairs.map(|(u, v)| (u, v, count(u, v))).filter(|row| row.2 > 0.0)))
}

/// The positive correlations of 200 series, which follow their group by `own` and a factor that is
/// common to all by up to `common`.
fn correlations(own: f64, common: f64, seed: u64) -> Graph {
    let mut rng = Planting::new(0, seed).rng;
    let mut noise = || Vec::from_iter((0..400).map(|_| rng.random_range(-1.0..1.0f64)));
    let factors = [(); 6].map(|()| noise());
    let series = Vec::from_iter((0..200).map(|node| {
        let loading = common * (1 + node % 10) as f64 / 10.0;
        let terms = noise().into_iter().zip(&factors[node / 40]).zip(&factors[5]);
        let values =
            Vec::from_iter(terms.map(|((it, group), all)| it + own * group + loading * all));
        let length = values.iter().map(|value| value * value).sum::<f64>().sqrt();
        Vec::from_iter(values.into_iter().map(|value| value / length))
    }));
    let product = |u: u32, v: u32| {
        series[u as usize].iter().zip(&series[v as usize]).map(|(a, b)| a * b).sum()
    };
    let pairs = (0..200).flat_map(|v| (0..v).map(move |u| (u, v)));
    graph(
        200,
        &Rows::from_iter(pairs.map(|(u, v)| (u, v, product(u, v))).filter(|row| row.2 > 0.0)),
    )
}

#[test]
fn groups_show_through_unequal_activity_and_a_common_factor() {
    let truth = Cover::new(200, runs(5, 40, 40)).unwrap();
    for graph in [counts(2.0, 1), counts(5.0, 2), correlations(0.6, 2.0, 3)] {
        let found = detect(&graph, |_| {});
        assert!(score("nmi_max", &found.cover, &truth) > 0.97, "{:?}", found.figures);
        assert_eq!(found.figures.get("clear_structure"), Some(1.0));
    }
}

#[test]
fn noise_and_a_random_tree_are_not_called_clear() {
    let mut rng = Planting::new(0, 1).rng;
    let tree = Rows::from_iter((1..3000).map(|v| (rng.random_range(0..v), v, 1.0)));
    for graph in [counts(1.0, 1), counts(1.0, 2), correlations(0.0, 0.0, 3), graph_of(&tree)] {
        let found = detect(&graph, |_| {});
        assert_eq!(found.figures.get("clear_structure"), Some(0.0), "{:?}", found.figures);
    }
}

#[test]
fn shares_rank_memberships_that_are_equally_sure() {
    let mut planting = Planting::new(25, 0);
    planting.join(&[(0..10).collect(), (9..25).collect()], CLIQUES);
    let cover = detect(&planting.graph(), |_| {}).cover;
    assert_eq!(cover.shares()[9..11], [9.0 / 24.0, 15.0 / 24.0]);
    assert_eq!(cover.labels()[8..11], [0, 1, 1]);
}

#[test]
fn the_summary_names_the_scale_and_the_way_to_the_others() {
    let summary = |flags: &[&str]| {
        let mut command = coterie(["detect"]);
        String::from_utf8(
            command.arg(project("samples/karate.edges")).args(flags).output().unwrap().stderr,
        )
        .unwrap()
    };
    assert!(summary(&[]).contains("scale: medium (for others, add --scale fine|coarse)"));
    let coarse = summary(&["--scale", "coarse"]);
    assert!(coarse.contains("2 communities") && coarse.contains("scale: coarse"), "{coarse}");
    assert!(summary(&["-m", "hierarchy"]).contains("(coarse)"));
}

#[test]
fn it_keeps_its_accuracy_on_real_networks() {
    use coterie::io::{self, CoverReadOptions, Layout, Source};
    let (Some(first), Some(second)) = (data("truth"), data("more")) else { return };
    let case = |entry: std::io::Result<std::fs::DirEntry>| {
        let folder = entry.unwrap().path();
        let graph = read_graph(&folder.join("network.dat.gz"));
        let truth = ["truth.cover", "truth.cover.gz"].map(|name| folder.join(name));
        let source = Source::file(truth.into_iter().find(|path| path.exists()).unwrap());
        let mut options = CoverReadOptions::default();
        options.layout = Layout::Cover;
        let truth = on_threads(2, |run| io::read_cover(&source, graph.names(), &options, run));
        score("average_f1", &detect(&graph, |_| {}).cover, &truth.cover)
    };
    // Each floor is some hundredths below the mean, so that only a real loss fails.
    let floors = [
        ("complexes", 0.58),
        ("groups", 0.67),
        ("circles", 0.57),
        ("labels", 0.51),
        ("neighbours", 0.59),
    ];
    for (family, least) in floors {
        let folders = [&first, &second].map(|folder| std::fs::read_dir(folder.join(family)));
        let scores: Vec<_> = folders.into_iter().flatten().flatten().map(case).collect();
        let mean = scores.iter().sum::<f64>() / scores.len() as f64;
        assert!(mean > least, "{family}: {mean}");
    }
}
