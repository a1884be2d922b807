//! Every score against its definition, computed the slow way, and against reference values.

use coterie::Cover;
use coterie::community::Figures;
use coterie::evaluate::{CompareOptions, Omega, Quality, QualityOptions, compare, quality};
use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::Value;

use crate::support::{data, graph, on_threads, read_graph, seeded};

fn scores(found: &Cover, truth: &Cover) -> Figures {
    on_threads(2, |run| compare(found, truth, &CompareOptions::default(), run))
}

fn cover(nodes: usize, communities: &[&[u32]]) -> Cover {
    Cover::new(nodes, communities).unwrap()
}

#[track_caller]
fn assert_near(figures: &Figures, name: &str, wanted: f64, within: f64) {
    let value = figures.get(name).unwrap();
    assert!((value - wanted).abs() <= within, "{name} is {value}, not {wanted}");
}

fn reference_rows(file: &str) -> Vec<Value> {
    let text = data(file).map(|path| std::fs::read_to_string(path).unwrap()).unwrap_or_default();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn lists(value: &Value) -> Vec<Vec<u32>> {
    serde_json::from_value(value.clone()).unwrap()
}

#[test]
fn both_overlapping_nmis_agree_with_onmi() {
    for row in reference_rows("expected/nmi.jsonl") {
        let given = [lists(&row["found"]), lists(&row["truth"])];
        let mut ids = given.concat().concat();
        ids.sort_unstable();
        ids.dedup();
        let [found, truth] = given.map(|mut lists| {
            lists.iter_mut().flatten().for_each(|id| *id = ids.binary_search(id).unwrap() as u32);
            Cover::new(ids.len(), lists).unwrap()
        });
        for name in ["nmi_max", "nmi_lfk"] {
            assert_near(&scores(&found, &truth), name, row[name].as_f64().unwrap(), 1e-5);
        }
    }
}

#[test]
fn shen_and_lazar_agree_with_the_glod_reference() {
    for row in reference_rows("expected/glod.jsonl") {
        let graph =
            read_graph(&data(&format!("real/{}.edges", row["graph"].as_str().unwrap())).unwrap());
        let mut lists = lists(&row["communities"]);
        lists
            .iter_mut()
            .flatten()
            .for_each(|id| *id = graph.names().find_integer((*id).into()).unwrap());
        let cover = Cover::new(graph.node_count(), lists).unwrap();
        let figures =
            on_threads(2, |run| quality(&graph, &cover, &Default::default(), run)).figures;
        assert_near(&figures, "shen_modularity", row["shen"].as_f64().unwrap(), 1e-12);
        assert_near(&figures, "lazar_modularity", row["lazar"].as_f64().unwrap(), 1e-12);
    }
}

#[test]
fn identical_covers_score_one_even_without_entropy() {
    let all: &[u32] = &[0, 1, 2];
    for same in [cover(3, &[all]), cover(3, &[all, &[1]]), cover(1, &[&[0]]), cover(0, &[])] {
        for name in ["nmi_max", "nmi_lfk", "omega"] {
            assert_near(&scores(&same, &same), name, 1.0, 0.0);
        }
    }
    for name in ["nmi_max", "nmi_lfk", "omega", "average_f1", "precision", "f_score"] {
        assert_near(&scores(&cover(3, &[]), &cover(3, &[all])), name, 0.0, 0.0);
    }
}

#[test]
fn partitions_get_ordinary_nmi_and_ari() {
    let (found, truth) = (cover(6, &[&[0, 1, 2], &[3, 4]]), cover(6, &[&[0, 1], &[2, 3], &[4, 5]]));
    let own = [0.5 + 3f64.log2() / 3.0 + 6f64.log2() / 6.0, 3f64.log2()];
    let joint = 3f64.log2() / 3.0 + 4.0 * 6f64.log2() / 6.0;
    assert_near(&scores(&found, &truth), "nmi", 2.0 - 2.0 * joint / (own[0] + own[1]), 1e-12);
    assert_near(&scores(&found, &truth), "ari", (1.0 - 0.8) / (3.5 - 0.8), 1e-12);
    assert!(scores(&cover(6, &[&[0, 1], &[1]]), &truth).get("ari").unwrap().is_nan());
}

#[test]
fn a_small_community_learns_from_a_huge_one_that_it_misses() {
    let (small, huge) = (cover(100, &[&[99]]), Cover::new(100, [Vec::from_iter(0..90)]).unwrap());
    for (found, truth) in [(&small, &huge), (&huge, &small)] {
        assert!(slow_nmi_max(found, truth) > 0.05);
        assert_near(&scores(found, truth), "nmi_max", slow_nmi_max(found, truth), 1e-12);
    }
}

#[test]
fn omega_is_left_out_where_it_would_be_slow() {
    let all = Vec::from_iter(0..20_000);
    let found = Cover::new(all.len(), [&all, &all]).unwrap();
    let truth = Cover::new(all.len(), all.chunks(2)).unwrap();
    assert!(scores(&found, &truth).get("omega").unwrap().is_nan());
    assert_near(&scores(&found, &found), "omega", 1.0, 0.0);
    let mut options = CompareOptions::default();
    options.omega = Omega::Never;
    assert!(
        on_threads(1, |run| compare(&truth, &truth, &options, run)).get("omega").unwrap().is_nan()
    );
}

fn shared(a: &[u32], b: &[u32]) -> f64 {
    a.iter().filter(|item| b.contains(item)).count() as f64
}

fn slow_nmi_max(found: &Cover, truth: &Cover) -> f64 {
    let n = found.node_count() as f64;
    let h = |x: f64| if x > 0.0 { x * (n / x).log2() } else { 0.0 };
    let entropy = |c: &[u32]| h(c.len() as f64) + h(n - c.len() as f64);
    let given = |x: &[u32], y: &[u32]| {
        let (both, a, b) = (shared(x, y), x.len() as f64, y.len() as f64);
        let (same, other) = (h(both) + h(n - a - b + both), h(a - both) + h(b - both));
        if same > other { same + other - entropy(y) } else { entropy(x) }
    };
    let learned = |xs: &Cover, ys: &Cover| -> f64 {
        let least = |x| ys.communities().map(|y| given(x, y)).fold(f64::INFINITY, f64::min);
        xs.communities().map(|x| entropy(x) - least(x)).sum()
    };
    let most = [found, truth].map(|cover| cover.communities().map(entropy).sum::<f64>());
    (learned(found, truth) + learned(truth, found)) / 2.0 / most[0].max(most[1])
}

fn slow_omega(found: &Cover, truth: &Cover) -> f64 {
    let (by_node, n) = ([found.memberships(), truth.memberships()], found.node_count() as u32);
    let pairs = (0..n).flat_map(|u| (0..u).map(move |v| (u, v)));
    let counts: Vec<_> =
        pairs.map(|(u, v)| by_node.each_ref().map(|m| shared(m.of(u), m.of(v)))).collect();
    let share = |test: &dyn Fn(&[f64; 2]) -> bool| {
        counts.iter().filter(|c| test(c)).count() as f64 / counts.len() as f64
    };
    let chance: f64 =
        (0..20).map(f64::from).map(|j| share(&|c| c[0] == j) * share(&|c| c[1] == j)).sum();
    (share(&|c| c[0] == c[1]) - chance) / (1.0 - chance)
}

fn covers(nodes: u32) -> impl Strategy<Value = Cover> {
    let community =
        prop_oneof![4 => vec(0..nodes, 2..12), 1 => vec(0..nodes, 2..2 * nodes as usize)];
    vec(community, 1..16).prop_map(move |lists| Cover::new(nodes as usize, lists).unwrap())
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn comparisons_match_their_definitions(found in covers(60), truth in covers(60)) {
        let figures = scores(&found, &truth);
        assert_near(&figures, "nmi_max", slow_nmi_max(&found, &truth), 1e-10);
        assert_near(&figures, "omega", slow_omega(&found, &truth), 1e-10);

        let best_f1 = |xs: &Cover, ys: &Cover| {
            let f1 = |x: &[u32], y: &[u32]| 2.0 * shared(x, y) / (x.len() + y.len()) as f64;
            let best = xs.communities().map(|x| ys.communities().map(|y| f1(x, y)).fold(0.0, f64::max));
            best.sum::<f64>() / xs.community_count() as f64
        };
        assert_near(&figures, "average_f1", (best_f1(&found, &truth) + best_f1(&truth, &found)) / 2.0, 1e-12);

        let [ours, theirs] = [&found, &truth].map(|cover| {
            Vec::from_iter((0..60).filter(|&v| cover.membership_counts()[v as usize] > 1))
        });
        assert_near(&figures, "precision", shared(&ours, &theirs) / ours.len().max(1) as f64, 0.0);
        assert_near(&figures, "recall", shared(&ours, &theirs) / theirs.len().max(1) as f64, 0.0);
    }

    #[test]
    fn modularities_match_their_definitions(
        cover in covers(40),
        mut rows in vec((0..40u32, 0..40u32, 0.1..3.0f64), 1..80),
    ) {
        rows.extend((1..40).map(|leaf| (0, leaf, 1.0)));
        let graph = graph(40, &rows);
        let mut weight = [[0.0; 40]; 40];
        (0..40).for_each(|u| graph.edges(u).for_each(|(v, w)| weight[u as usize][v as usize] = w));
        graph.self_loops().iter().for_each(|&(v, w)| weight[v as usize][v as usize] = 2.0 * w);
        let strength = weight.map(|row| row.iter().sum::<f64>());
        let (volume, counts) = (strength.iter().sum::<f64>(), cover.membership_counts());
        let q = |link: &dyn Fn(f64, f64) -> f64, newman: bool| {
            let mut sum = 0.0;
            for members in cover.communities() {
                let belongs = |v: usize| f64::from(members.contains(&(v as u32))) / f64::from(counts[v].max(1));
                let belongs: [f64; 40] = std::array::from_fn(belongs);
                let expected = belongs.map(|own| belongs.iter().map(|&b| link(own, b)).sum::<f64>() / 40.0);
                for (u, v) in (0..40).flat_map(|u| (0..40).map(move |v| (u, v))) {
                    let actual = link(belongs[u], belongs[v]);
                    let null = if newman { actual } else { expected[u] * expected[v] };
                    sum += actual * weight[u][v] - null * strength[u] * strength[v] / volume;
                }
            }
            sum / volume
        };
        let logistic = |x: f64| 1.0 / (1.0 + (30.0 - 60.0 * x).exp());
        let Quality { figures, .. } = on_threads(2, |run| quality(&graph, &cover, &Default::default(), run));
        assert_near(&figures, "shen_modularity", q(&|a, b| a * b, true), 1e-10);
        assert_near(&figures, "nicosia_modularity", q(&|a, b| a * b, false), 1e-10);
        assert_near(&figures, "nicosia_logistic", q(&|a, b| logistic(a) * logistic(b), false), 1e-10);
    }
}

#[test]
fn modularity_and_conductance_count_weights_and_self_loops() {
    let graph = graph(5, &[(0, 1, 2.0), (1, 2, 1.0), (2, 3, 3.0), (3, 3, 1.0), (3, 4, 1.0)]);
    let mut options = QualityOptions::default();
    options.resolution = 0.5;
    let scored =
        on_threads(2, |run| quality(&graph, &cover(5, &[&[0, 1], &[2, 3]]), &options, run));
    assert_near(&scored.figures, "modularity", 0.75 - 0.5 * (25.0 + 100.0 + 1.0) / 256.0, 1e-15);
    assert_near(&scored.figures, "lazar_modularity", (4.0 / 3.0 / 2.0 + 0.5) / 2.0, 1e-15);
    assert_near(&scored.figures, "coverage", 0.8, 0.0);
    assert_eq!(scored.communities.column("conductance").unwrap(), [1.0 / 5.0, 2.0 / 6.0]);
}

fn real_scores(found: &Cover, truth: &Cover) -> Figures {
    let mut options = CompareOptions::default();
    (options.labelled_only, options.complexes) = (true, true);
    on_threads(2, |run| compare(found, truth, &options, run))
}

#[test]
fn a_partial_truth_is_scored_on_its_own_nodes() {
    let truth = cover(16, &[&[0, 1, 2, 3], &[3, 4, 5], &[6, 7, 8, 9, 10]]);
    let found = [&[0, 1, 2, 11][..], &[0, 1, 2, 12], &[2, 3, 4, 5, 6], &[9, 10, 13], &[14, 15]];
    let figures = real_scores(&cover(16, &found), &truth);
    // From an independent implementation on NumPy and SciPy.
    for (name, wanted) in [
        ("nodes", 11.0),
        ("found_communities", 2.0),
        ("average_f1", 0.7029762),
        ("nmi_max", 0.3426701),
        ("composite", 2.2001358),
        ("fraction_matched", 1.0),
    ] {
        assert_near(&figures, name, wanted, 1e-6);
    }
    let nothing = real_scores(&cover(16, &[&[14, 15]]), &truth);
    for name in ["average_f1", "nmi_max", "composite"] {
        assert_near(&nothing, name, 0.0, 0.0);
    }
}

/// The heaviest matching, by trying every one.
fn heaviest(weights: &[Vec<f64>], taken: u32) -> f64 {
    let Some((row, rest)) = weights.split_first() else { return 0.0 };
    let free = (0..row.len()).filter(|column| taken >> column & 1 == 0 && row[*column] > 0.25);
    let totals = free.map(|column| row[column] + heaviest(rest, taken | 1 << column));
    totals.fold(heaviest(rest, taken), f64::max)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_matching_ratio_is_that_of_the_best_matching(
        found in prop::collection::btree_set(prop::collection::btree_set(0..9u32, 3..7), 0..7),
        truth in vec(prop::collection::btree_set(0..9u32, 1..7), 1..7),
    ) {
        let weights: Vec<Vec<f64>> = (truth.iter())
            .map(|a| found.iter().map(|b| (a & b).len().pow(2) as f64 / (a.len() * b.len()) as f64).collect())
            .collect();
        let [found, truth] = [Vec::from_iter(found), truth].map(|sets| Cover::new(9, sets.into_iter().map(Vec::from_iter)).unwrap());
        let wanted = heaviest(&weights, 0) / weights.len() as f64;
        assert_near(&real_scores(&found, &truth), "matching_ratio", wanted, 1e-12);
    }
}
