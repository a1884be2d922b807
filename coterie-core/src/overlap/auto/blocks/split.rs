//! Finding communities that are better off as two.

use super::assignment::Assignment;
use super::edit::Edit;
use super::model::{Model, SHARES};
use crate::graph::{Csr, Places};
use crate::overlap::LEAST_SIZE;
use crate::overlap::auto::spectral::spectral_order;
use crate::run::PerThread;
use crate::{Result, Run, memory, random};

/// A split may lose the worth of this many edges and still be tried.
const FORGIVEN_EDGES: f64 = 18.0;

/// The splits worth trying. They are judged leniently, since the nodes have not yet had a chance to
/// adapt to them; a merge undoes those that do not pay.
pub(super) fn splits(
    assignment: &Assignment,
    model: &Model,
    due: &[u32],
    places: &PerThread<Places>,
    seed: u64,
    run: &Run,
) -> Result<Vec<Edit>> {
    let members = assignment.members();
    let edits = run.map_uneven(due.len(), |at| {
        let community = due[at] as usize;
        let nodes = members.row(community);
        if nodes.len() < 2 * LEAST_SIZE || run.check().is_err() {
            return None;
        }
        places.with(
            || Places::new(assignment.nodes.len()),
            |places| {
                let inner = places.of(nodes, |places| Inner::new(assignment, model, nodes, places));
                let order = spectral_order(&inner.links, random::hash(seed, community as u64));
                let sides = inner.best_cut(&order, model)?;
                let halves = inner.softened(&sides, model);
                let edit = Edit {
                    old: vec![community as u32],
                    new_count: 2,
                    nodes: memory::collect(nodes.iter().copied().zip(halves.iter().copied())),
                };
                let log_odds = (1.0 + model.odds / assignment.communities[community].volume).ln();

                (edit.gain(assignment, model, places) > -FORGIVEN_EDGES * log_odds).then_some(edit)
            },
        )
    });
    run.check()?;
    Ok(memory::collect(edits.into_iter().flatten()))
}

/// One community's subgraph, over places in its member list.
struct Inner {
    /// Weighted by the evidence that each is inside a community.
    links: Csr,
    /// The log-ratio of each link's weight.
    log_ratios: Vec<f64>,
    /// What each member adds to the community's volume.
    volumes: Vec<f64>,
    mean_share: f64,
}

impl Inner {
    fn new(assignment: &Assignment, model: &Model, nodes: &[u32], places: &Places) -> Self {
        let (graph, rows) = (assignment.graph, assignment.graph.adjacency());
        let arcs = nodes.iter().map(|&node| graph.degree(node)).sum();
        for &node in nodes {
            memory::prefetch(&assignment.nodes, node as usize);
        }
        let (mut links, mut log_ratios) = (Csr::with_capacity(nodes.len(), arcs), Vec::new());
        let share = |node: u32| SHARES[assignment.of(node).len()];
        let volumes =
            memory::collect(nodes.iter().map(|&node| graph.degree(node) as f64 * share(node)));
        let log_odds = (1.0 + model.odds / volumes.iter().sum::<f64>()).ln();
        for (place, &node) in nodes.iter().enumerate() {
            rows.prefetch_rows(nodes, place);
            for arc in rows.span(node as usize) {
                let Some(place) = places.get(rows.indices[arc]) else { continue };
                if graph.is_weighted() {
                    let log_ratio = model.weights.log_ratios[model.classes.of(arc)];
                    links.push(place, (log_odds + log_ratio).max(0.0));
                    memory::push(&mut log_ratios, log_ratio);
                } else {
                    links.push(place, 1.0);
                }
            }
            links.end_row();
        }
        let mean_share = nodes.iter().map(|&node| share(node)).sum::<f64>() / nodes.len() as f64;
        Self { links, log_ratios, volumes, mean_share }
    }

    /// For each member, whether it comes before the best cut of `order`, if that has promise.
    fn best_cut(&self, order: &[u32], model: &Model) -> Option<Vec<bool>> {
        let (count, volume) = (order.len(), self.volumes.iter().sum::<f64>());
        let odds = model.odds * self.mean_share.powi(2);
        let log_odds = |volume: f64| (1.0 + odds / volume).ln();
        let (edges, whole) = (self.links.indices.len() as f64 / 2.0, log_odds(volume));
        let mut before = memory::filled(count, false);
        let (mut first_edges, mut first_volume, mut cut, mut cut_weights) = (0.0, 0.0, 0.0, 0.0);
        let mut best = None;
        let mut best_gain = 0.0;
        // A cut edge costs less than it is worth, since members that join both halves save some.
        let cut_cost = 0.5 * whole;
        for (size, &place) in (1..=count - LEAST_SIZE).zip(order) {
            for link in self.links.span(place as usize) {
                let joins = f64::from(u8::from(before[self.links.indices[link] as usize]));
                first_edges += joins;
                cut += 1.0 - 2.0 * joins;
                cut_weights += (1.0 - 2.0 * joins) * self.log_ratios.get(link).unwrap_or(&0.0);
            }
            before[place as usize] = true;
            first_volume += self.volumes[place as usize];
            let concentrated = first_edges * (log_odds(first_volume) - whole)
                + (edges - first_edges - cut) * (log_odds(volume - first_volume) - whole);
            let gain = concentrated - cut * cut_cost - cut_weights;
            if gain > best_gain && size >= LEAST_SIZE {
                let gain = gain + model.community_prior(size) + model.community_prior(count - size)
                    - model.community_prior(count);
                if gain > best_gain {
                    (best, best_gain) = (Some(size), gain);
                }
            }
        }
        order[best?..].iter().for_each(|&place| before[place as usize] = false);
        Some(before)
    }

    /// Each member's halves as bits: the one that explains more of its links, or both if that pays.
    fn softened(&self, sides: &[bool], model: &Model) -> Vec<u8> {
        let mut halves = memory::collect(sides.iter().map(|&side| 1 << u8::from(side)));
        let mut sizes = [(0.0, 0.0); 2];
        for (&side, volume) in sides.iter().zip(&self.volumes) {
            let size = &mut sizes[usize::from(side)];
            *size = (size.0 + 1.0, size.1 + volume);
        }
        let log_priors = sizes.map(|(size, _)| (size / model.membership_count).ln());
        let log_odds = |share: f64| {
            sizes.map(|(_, volume)| (1.0 + share * model.odds * self.mean_share / volume).ln())
        };
        let (alone, shared) = (log_odds(1.0), log_odds(0.5));
        for place in (0..sides.len()).chain(0..sides.len()) {
            let mut scores = [
                log_priors[0],
                log_priors[1],
                log_priors[0] + log_priors[1] + model.set_prior[2] - model.set_prior[1],
            ];
            for link in self.links.span(place) {
                let theirs = halves[self.links.indices[link] as usize];
                let log_ratio = self.log_ratios.get(link).unwrap_or(&0.0);
                for side in (0..2).filter(|side| theirs >> side & 1 == 1) {
                    scores[side] += alone[side] + log_ratio;
                }
                scores[2] += shared[usize::from(theirs == 2)] + log_ratio;
            }
            halves[place] = (1..=3)
                .max_by(|&a, &b| scores[a - 1].total_cmp(&scores[b - 1]))
                .map_or(1, |bits| bits as u8);
        }
        halves
    }
}
