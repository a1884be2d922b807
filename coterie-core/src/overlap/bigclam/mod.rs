//! BigCLAM, the cluster affiliation model for big networks (Yang and Leskovec, 2013).
//!
//! `seeds` ranks the neighbourhoods that communities start from, `model` fits the affiliations, and
//! `count` chooses the number of communities.

mod count;
mod method;
mod model;
mod seeds;

use model::{Model, pair_count, probability};

use super::LEAST_SIZE;
use crate::graph::Csr;
use crate::message::option;
use crate::method::OptionTable;
use crate::{DEFAULT_SEED, Detection, Graph, Result, Run, memory};

/// A denser graph counts as this dense, so that a clique has members.
const MAX_DENSITY: f64 = 0.5;

/// Options of [`bigclam`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BigclamOptions {
    /// The number of communities to fit. Default 0: the number that best predicts held-out edges.
    pub communities: usize,
    /// The most sweeps over the nodes in one fit. Default 100.
    pub iterations: usize,
    /// Chooses the order of the nodes, and the edges that are held out.
    pub seed: u64,
}

impl Default for BigclamOptions {
    fn default() -> Self {
        Self { communities: 0, iterations: 100, seed: DEFAULT_SEED }
    }
}

/// BigCLAM. Each node has a non-negative affiliation with each community, and two nodes are joined
/// with probability `1 - exp(-x)`, where `x` is the product of their affiliations. Weights are
/// ignored.
///
/// A strength is the probability of an edge between two nodes with that affiliation, and a node is
/// a member where it reaches the graph's density. Communities with fewer than three nodes are left
/// out.
///
/// The result has the figures `fitted_communities` and `log_likelihood`. If the number was chosen,
/// the candidates have `communities` and `held_out_likelihood`.
pub fn bigclam(graph: &Graph, options: &BigclamOptions, run: &Run) -> Result<Detection> {
    options.check_ranges()?;
    run.reported(graph.check_plain("bigclam"))?;
    let (count, candidates) = match options.communities {
        0 => count::choose(graph, options, run)?,
        told => (told, Default::default()),
    };
    run.stage("fitting affiliations", options.iterations)?;
    let seeds = seeds::ranked(graph, run)?;
    let seeds = &seeds[..count.min(seeds.len())];
    let model = Model::fit(graph, seeds, options, run)?;

    let density = (graph.edge_count() as f64 / pair_count(graph)).min(MAX_DENSITY);
    let mut by_node = Csr::with_capacity(graph.node_count(), 0);
    for node in graph.nodes() {
        for &(community, affiliation) in model.row(node) {
            let strength = probability(f64::from(affiliation).powi(2));
            if strength >= density {
                by_node.push(community, strength);
            }
        }
        by_node.end_row();
    }
    let rows = by_node.transposed(seeds.len());
    let is_large = |&row: &u32| rows.span(row as usize).len() >= LEAST_SIZE;
    let mut kept = memory::collect((0..seeds.len() as u32).filter(is_large));
    crate::sort::by_key(&mut kept, |&row| rows.row(row as usize));
    kept.dedup_by_key(|row| rows.row(*row as usize));

    let mut found = Detection::from_rows(graph.node_count(), &rows.select(&kept), &[]);
    found.candidates = candidates;
    found.figures.push("fitted_communities", seeds.len() as f64);
    found.figures.push("log_likelihood", model.log_likelihood(run));
    if kept.len() < options.communities {
        let left = kept.len();
        found.warn(message!(
            "count_missed",
            "only {left} of the {count} ",
            option("communities"),
            " are distinct and have three or more members"
        ));
    }
    Ok(found)
}
