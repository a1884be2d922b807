//! Louvain and Leiden on nodes with several totals, against the plain formulas.

use std::borrow::Cow;

use super::Level;
use super::objective::NullModel;
use crate::graph::Csr;
use crate::{Runner, random};

type Matrix = Vec<Vec<f64>>;

/// The weight from each node to each other one, as `weight` makes it of two nodes and a number
/// below 100.
fn matrix(nodes: usize, seed: u64, weight: impl Fn(usize, usize, u64) -> f64) -> Matrix {
    let draw = |u: usize, v: usize| random::hash(seed, (u * nodes + v) as u64) % 100;
    let entry = |u, v| if u == v { 0.0 } else { weight(u, v, draw(u, v)) };
    (0..nodes).map(|u| (0..nodes).map(|v| entry(u, v)).collect()).collect()
}

/// The sum of `terms` over the pairs of nodes in one community.
fn quality(terms: &Matrix, labels: &[u32]) -> f64 {
    let row = |u: usize| (0..labels.len()).filter(move |&v| labels[u] == labels[v]);
    (0..labels.len()).map(|u| row(u).map(|v| terms[u][v]).sum::<f64>()).sum()
}

/// Checks both methods on the symmetric `links`, whose gains are `unit` times those of the
/// [`quality`] of `terms`. Returns Leiden's labels.
fn optimise(
    links: &Matrix,
    totals: Vec<[f64; 2]>,
    null_model: NullModel<2>,
    (terms, unit): (&Matrix, f64),
) -> Vec<u32> {
    let (count, mut rows) = (links.len(), Csr::with_capacity(0, 0));
    for row in links {
        (0..).zip(row).filter(|link| *link.1 != 0.0).for_each(|(v, &weight)| rows.push(v, weight));
        rows.end_row();
    }
    let volumes = totals.into_flattened();
    let level = Level::<2> { links: Cow::Owned(rows), total_volume: volumes.iter().sum(), volumes };
    let [(louvain, mut leiden), (_, again)] = [1, 3].map(|threads| {
        let both = Runner::new().threads(threads).run(|run| {
            let louvain = level.louvain_pass(null_model, 1, run)?;
            Ok((louvain, level.leiden_passes(None, null_model, 100, 1, run)?))
        });
        both.unwrap()
    });
    assert_eq!(leiden.levels, again.levels);

    let alone = quality(terms, &Vec::from_iter(0..count as u32));
    let gained = quality(terms, louvain.levels.last().unwrap().labels()) - alone;
    assert!((gained - louvain.gain / unit).abs() < 1e-9, "{gained} {}", louvain.gain / unit);

    // Leiden ran until nothing moved, so no node gains by joining a neighbour or by being alone.
    let labels = leiden.levels.pop().unwrap().labels().to_vec();
    for u in 0..count {
        let mut pull = vec![0.0; count + 1];
        for v in (0..count).filter(|&v| v != u) {
            pull[labels[v] as usize] += terms[u][v] + terms[v][u];
        }
        let around = (0..count).filter(|&v| links[u][v] != 0.0).map(|v| labels[v] as usize);
        assert!(around.chain([count]).all(|to| pull[to] <= pull[labels[u] as usize] + 1e-12));
    }
    labels
}

/// Leicht and Newman's modularity.
fn directed(arcs: &Matrix) -> Vec<u32> {
    let count = arcs.len();
    let totals = Vec::from_iter(
        (0..count).map(|u| [arcs[u].iter().sum(), arcs.iter().map(|row| row[u]).sum::<f64>()]),
    );
    let m: f64 = totals.iter().map(|own| own[0]).sum();
    let term = |u: usize, v: usize| (arcs[u][v] - totals[u][0] * totals[v][1] / m) / m;
    let terms = Vec::from_iter((0..count).map(|u| (0..count).map(|v| term(u, v)).collect()));
    let links = matrix(count, 0, |u, v, _| arcs[u][v] + arcs[v][u]);
    optimise(&links, totals, NullModel([[0.0, 1.0 / m], [1.0 / m, 0.0]]), (&terms, m))
}

/// Gómez, Jensen and Arenas's modularity, of the upper triangle of `weights`.
fn signed(weights: &Matrix) -> Vec<u32> {
    let count = weights.len();
    let links = matrix(count, 0, |u, v, _| weights[u.min(v)][u.max(v)]);
    let strength = |row: &[f64], sign: f64| row.iter().map(|w| (sign * w).max(0.0)).sum::<f64>();
    let totals = Vec::from_iter(links.iter().map(|row| [strength(row, 1.0), strength(row, -1.0)]));
    let [plus, minus] = [0, 1].map(|sign| totals.iter().map(|own| own[sign]).sum::<f64>());
    let term = |u: usize, v: usize| {
        let expected = totals[u][0] * totals[v][0] / plus - totals[u][1] * totals[v][1] / minus;
        (links[u][v] - expected) / (plus + minus)
    };
    let terms = Vec::from_iter((0..count).map(|u| (0..count).map(|v| term(u, v)).collect()));
    let null_model = NullModel([[1.0 / plus, 0.0], [0.0, -1.0 / minus]]);
    optimise(&links, totals, null_model, (&terms, (plus + minus) / 2.0))
}

fn planted(nodes: u32) -> Vec<u32> {
    (0..nodes).map(|node| node % 4).collect()
}

#[test]
fn two_totals_optimise_directed_modularity() {
    for seed in 0..20 {
        directed(&matrix(30, seed, |u, _, draw| f64::from(u8::from(draw < 3 + u as u64))));
    }
    // The second is large enough for batches.
    for nodes in [60, 800] {
        let arcs = matrix(nodes, 1, |u, v, draw| match u % 4 == v % 4 {
            true if draw < 60 => 1.5,
            _ => f64::from(u8::from(draw < 5)),
        });
        assert_eq!(directed(&arcs), planted(nodes as u32));
    }
}

#[test]
fn negative_weights_optimise_signed_modularity() {
    for seed in 0..20 {
        signed(&matrix(
            30,
            seed,
            |_, _, draw| if draw < 42 { draw as f64 % 7.0 - 3.0 } else { 0.0 },
        ));
    }
    // Only the signs tell the groups apart, and a twentieth of them is wrong.
    for nodes in [80, 800] {
        let weights = matrix(nodes, 1, |u, v, draw| match draw {
            60.. => 0.0,
            _ if (u % 4 == v % 4) == (draw >= 3) => 1.0,
            _ => -1.0,
        });
        assert_eq!(signed(&weights), planted(nodes as u32));
    }
}
