//! The course of a fit: a probe around a few nodes, and the whole fit if that gives it a chance.

use super::Fit;
use crate::overlap::misfit::Misfit;
use crate::{Graph, Result, Run, memory, random};

/// The probe is a fit around this many nodes. Its cost grows with the degrees, not with the graph.
const PROBE: usize = 500;

/// On a larger graph, communities are first grown around these numbers of nodes. That settles most.
const GLANCES: [usize; 3] = [32, 64, 128];

/// The rounds that a fit may take at any effort, and the further ones at an effort of 1.
const BASE_ROUNDS: u32 = 3;
const FURTHER_ROUNDS: f64 = 7.0;

/// The fit to the whole graph and its misfit. Nothing, if the model does not suit the graph.
pub(in crate::overlap::auto) fn fitted<'a>(
    graph: &'a Graph,
    effort: f64,
    seed: u64,
    run: &Run,
) -> Result<Option<(Fit<'a>, Misfit)>> {
    run.stage("trying the affiliation model", 0)?;
    let mut keyed =
        memory::collect(graph.linked_nodes().map(|node| (random::hash(seed, node.into()), node)));
    let mut shuffled = |count: usize| {
        if count < keyed.len() {
            keyed.select_nth_unstable(count);
        }
        let count = count.min(keyed.len());
        keyed[..count].sort_unstable();
        memory::collect(keyed[..count].iter().map(|&(_, node)| node))
    };
    let rounds = BASE_ROUNDS + (FURTHER_ROUNDS * effort.sqrt()).ceil() as u32;
    let mut fit = Fit::new(graph, seed, run);
    if !passes_probe(&mut fit, &shuffled(PROBE), rounds, run)? {
        return Ok(None);
    }

    // The probe's communities have spread over edges that others explain better, and its background
    // is too weak for a graph that is still mostly unexplained.
    run.stage("fitting the affiliation model", rounds as usize)?;
    let nodes = shuffled(usize::MAX);
    fit.clear();
    fit.improve(&nodes, 0..rounds, run)?;
    let misfit = fit.misfit(&nodes, run);
    Ok(Some((fit, misfit)))
}

fn passes_probe(fit: &mut Fit, nodes: &[u32], rounds: u32, run: &Run) -> Result<bool> {
    // Where the model holds, a first round leaves communities out or grows them too far, but seldom
    // both. Communities that show no excess inside are a good sign, however many are left out.
    if fit.model.graph.node_count() > 2 * PROBE {
        for count in GLANCES {
            let around = &nodes[..count.min(nodes.len())];
            fit.grow(around, fit.seed, run)?;
            let Misfit { inside, outside } = fit.misfit(around, run);
            if inside.is_slight() || (inside.is_gross() && outside.is_gross()) {
                return Ok(inside.is_slight());
            }
        }
        fit.clear();
    }
    // A round finds one more community of each node, or halves one that grew too far. So the rounds
    // needed depend on the graph, and only a lack of progress speaks against the model.
    let mut before = None;
    for round in 0..rounds {
        fit.improve(nodes, round..round + 1, &run.silent())?;
        let misfit = fit.misfit(nodes, run);
        if !misfit.refutes() || misfit.inside.is_slight() {
            return Ok(true);
        }
        if before.replace(misfit).is_some_and(|before| !misfit.improves_on(before)) {
            break;
        }
    }
    Ok(false)
}
