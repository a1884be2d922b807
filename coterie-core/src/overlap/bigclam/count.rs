//! Choosing the number of communities by the likelihood of held-out edges.

use super::model::Model;
use super::{BigclamOptions, seeds};
use crate::community::Table;
use crate::graph::{EdgeList, Names};
use crate::overlap::LEAST_SIZE;
use crate::partition::{LouvainOptions, MapeqOptions, louvain, mapeq};
use crate::{Detection, Graph, Result, Run, random};

/// One edge in this many is held out.
const FOLDS: u64 = 5;

/// A graph with fewer edges than this takes as many of the folds as have about this many together.
const ENOUGH_EDGES: usize = 30_000;

/// The fits that are only compared end after this many sweeps.
const MAX_SWEEPS: usize = 25;

/// The search moves by each of these factors in turn, for as long as that is a gain.
const FACTORS: [f64; 2] = [1.6, 1.25];

struct Fold {
    training: Graph,
    held_out: Graph,
    seeds: Vec<u32>,
}

/// The best number, and a row for each that was tried.
///
/// The search starts at the number of communities in a partition, which saves the fits that a scan
/// of all scales would take.
pub(super) fn choose(graph: &Graph, options: &BigclamOptions, run: &Run) -> Result<(usize, Table)> {
    run.stage("choosing the number of communities", 0)?;
    let options = &BigclamOptions { iterations: options.iterations.min(MAX_SWEEPS), ..*options };
    let count = (ENOUGH_EDGES / graph.edge_count().max(1)).clamp(1, FOLDS as usize);
    let each = &if count > 1 { run.alone() } else { run.silent() };
    let folds = run.try_map(count, |fold| Fold::new(graph, fold as u64, options.seed, each))?;
    let most = folds.iter().map(|fold| fold.seeds.len()).min().unwrap_or(0);
    if most == 0 {
        return Ok((1, Table::default()));
    }

    let mut tried: Vec<(usize, f64)> = Vec::new();
    let mut score = |count: usize| -> Result<f64> {
        if let Some(&(_, known)) = tried.iter().find(|it| it.0 == count) {
            return Ok(known);
        }
        let scores = run.try_map(folds.len(), |fold| folds[fold].score(count, options, each))?;
        tried.push((count, scores.iter().sum()));
        run.advance(1).map(|()| scores.iter().sum())
    };
    let mut best = first_guess(&folds[0].training, options.seed, &run.silent())?.clamp(1, most);
    for factor in FACTORS {
        let larger = |count: usize| ((count as f64 * factor).ceil() as usize).min(most);
        let smaller = |count: usize| ((count as f64 / factor) as usize).max(1);
        let start = best;
        for step in [&larger as &dyn Fn(usize) -> usize, &smaller] {
            while score(step(best))? > score(best)? {
                best = step(best);
            }
            if best != start {
                break;
            }
        }
    }

    crate::sort::by_key(&mut tried, |it| it.0);
    let mut table = Table::default();
    table.push("communities", tried.iter().map(|it| it.0 as f64).collect());
    table.push("held_out_likelihood", tried.iter().map(|it| it.1).collect());
    Ok((best, table))
}

/// Modularity merges the communities of a large graph, and the map equation those of a noisy one.
fn first_guess(graph: &Graph, seed: u64, run: &Run) -> Result<usize> {
    let count =
        |found: Detection| found.cover.communities().filter(|it| it.len() >= LEAST_SIZE).count();
    let modules = mapeq(graph, &MapeqOptions { iterations: 1, seed, ..Default::default() }, run)?;
    let groups = louvain(graph, &LouvainOptions { seed, ..Default::default() }, run)?;
    Ok(count(modules).max(count(groups)))
}

impl Fold {
    fn new(graph: &Graph, fold: u64, seed: u64, run: &Run) -> Result<Self> {
        let (mut training, mut held_out) = (EdgeList::new(), EdgeList::new());
        for node in graph.nodes() {
            for &other in graph.neighbors(node).iter().take_while(|&&other| other < node) {
                let lot = random::hash(seed, u64::from(node) << 32 | u64::from(other));
                let edges = if lot % FOLDS == fold { &mut held_out } else { &mut training };
                edges.push(node, other, 1.0);
            }
        }
        let build = |edges| graph.with_edges(Names::indices(graph.node_count()), edges, run);
        let (training, held_out) = (build(training)?, build(held_out)?);
        Ok(Self { seeds: seeds::ranked(&training, run)?, training, held_out })
    }

    fn score(&self, count: usize, options: &BigclamOptions, run: &Run) -> Result<f64> {
        let model = Model::fit(&self.training, &self.seeds[..count], options, run)?;
        Ok(model.held_out_likelihood(&self.held_out, 1.0 / (FOLDS - 1) as f64, run))
    }
}
