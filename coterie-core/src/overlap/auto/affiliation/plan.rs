//! The course of a fit: a probe around a few nodes, and the whole fit if that gives it a chance.

use super::Fit;
use crate::overlap::misfit::Misfit;
use crate::{Graph, Result, Run, memory, random};

/// The probe is a fit around this many nodes. Its cost grows with the degrees, not with the graph.
const PROBE: usize = 500;

/// On a large graph, one round around this many nodes comes first, to look for gross misfit.
const GLANCE: usize = 100;
const GLANCE_FROM_EDGES: usize = 100_000;

/// The rounds that a fit may take at any effort, and the further ones at an effort of 1.
const BASE_ROUNDS: u32 = 3;
const FURTHER_ROUNDS: f64 = 7.0;

/// A whole fit that is worth making.
pub(in crate::overlap::auto) struct Plan<'a> {
    graph: &'a Graph,
    /// Those with an edge, shuffled.
    nodes: Vec<u32>,
    rounds: u32,
    seed: u64,
}

impl<'a> Plan<'a> {
    /// Nothing, if the model does not suit the graph.
    pub(in crate::overlap::auto) fn probe(
        graph: &'a Graph,
        effort: f64,
        seed: u64,
        run: &Run,
    ) -> Result<Option<Self>> {
        run.stage("trying the affiliation model", 0)?;
        let keyed = graph.linked_nodes().map(|node| (random::hash(seed, node.into()), node));
        let mut keyed = memory::collect(keyed);
        keyed.sort_unstable();
        let nodes = memory::collect(keyed.into_iter().map(|(_, node)| node));
        let rounds = BASE_ROUNDS + (FURTHER_ROUNDS * effort.sqrt()).ceil() as u32;
        let step = |fit: &mut Fit, count: usize, round: u32| {
            let around = &nodes[..nodes.len().min(count)];
            fit.improve(around, round..round + 1, &run.silent())?;
            Result::Ok(fit.misfit(around, run))
        };
        // Where the model holds, a first round leaves communities out or grows them too far, but
        // seldom both.
        if graph.edge_count() >= GLANCE_FROM_EDGES {
            let Misfit { inside, outside } = step(&mut Fit::new(graph, seed, run), GLANCE, 0)?;
            if inside.is_gross() && outside.is_gross() {
                return Ok(None);
            }
        }
        // A round finds one more community of each node, or halves one that grew too far. So the
        // rounds needed depend on the graph, and only a lack of progress speaks against the model.
        let (mut fit, mut before) = (Fit::new(graph, seed, run), None);
        for round in 0..rounds {
            let misfit = step(&mut fit, PROBE, round)?;
            if !misfit.refutes() {
                return Ok(Some(Self { graph, nodes, rounds, seed }));
            }
            if before.replace(misfit).is_some_and(|before| !misfit.improves_on(before)) {
                break;
            }
        }
        Ok(None)
    }

    /// Starts afresh, since the probe's communities have spread over edges that others explain
    /// better, and its background is too weak for a graph that is still mostly unexplained.
    pub(in crate::overlap::auto) fn fit(self, run: &Run) -> Result<(Fit<'a>, Misfit)> {
        run.stage("fitting the affiliation model", self.rounds as usize)?;
        let mut fit = Fit::new(self.graph, self.seed, run);
        fit.improve(&self.nodes, 0..self.rounds, run)?;
        let misfit = fit.misfit(&self.nodes, run);
        Ok((fit, misfit))
    }
}
