//! Drawing one node's set of communities, given everyone else's.
//!
//! There are too many sets to list. But for a fixed size the posterior is close to a product over
//! the communities, from which a set can be drawn exactly. So one set of each size is drawn, the
//! current set standing in for its own size, and one of those is picked by its exact posterior over
//! its chance of being drawn. That is a conditional importance sampling step: it can jump from one
//! community to five at once.

use rand::RngExt;

use super::assignment::{Assignment, Set};
use super::model::{Model, SHARES};
use super::screen::{Choice, DOUBT, Screen};
use super::subsets::{MOST_CANDIDATES, Mask, Subsets, members};
use crate::graph::Tally;
use crate::overlap::MOST_MEMBERSHIPS;
use crate::overlap::auto::CLEAR_EVIDENCE;
use crate::overlap::auto::math::{LogProduct, rough_exp, rough_ln};
use crate::{memory, random};

#[derive(Clone, Copy)]
struct Edge {
    /// The candidates that hold the neighbour.
    candidates: Mask,
    was_inside: bool,
    /// One over the neighbour's number of communities.
    share: f64,
    /// What the edge's weight and the neighbour's regularity say for its being inside.
    pull: f64,
}

#[derive(Clone, Copy, Default)]
struct Candidate {
    community: u32,
    /// Its place in the tally.
    seen: u32,
    edges: f64,
    /// The model's odds over its volume.
    odds: f64,
    /// `odds` times the mean share of the neighbours in it.
    typical_odds: f64,
    /// Its share of all memberships.
    prior: f64,
    /// The log of its prior times its edges' pulls.
    fixed: f64,
    /// Its log-weight as the node's only community.
    alone: f64,
}

#[derive(Clone, Copy, Default)]
struct Proposal {
    set: Mask,
    /// Its chance of being drawn among the sets of its size.
    chance: f64,
    /// With its communities' priors, but neither that of its size nor the node's own regularity.
    log_likelihood: f64,
    /// Its posterior over `chance`.
    log_weight: f64,
    outside: u32,
    split: f32,
}

/// Working memory for one thread.
#[derive(Default)]
pub(super) struct Chooser {
    tally: Tally,
    edges: Vec<Edge>,
    /// `(edge, place in the tally)` for each community of each neighbour.
    holdings: Vec<(u32, u32)>,
    candidates: Vec<Candidate>,
    pulls: Vec<(f64, LogProduct)>,
    bits: Vec<Mask>,
    screen: Screen,
    subsets: Subsets,
}

impl Chooser {
    /// Draws a set for `node`, which has an edge.
    pub(super) fn choose(
        &mut self,
        assignment: &Assignment,
        model: &Model,
        node: u32,
        seed: u64,
    ) -> Choice {
        if let Some(choice) = self.screen.plainly_alone(assignment, model, node) {
            return choice;
        }
        let current = self.gather(assignment, model, node);
        let mut draws = random::stream(seed, node.into());
        let mut options = [Proposal::default(); MOST_MEMBERSHIPS];
        let (mut count, mut best) = (0, f64::NEG_INFINITY);
        // The log of the summed likelihood of the last size's sets, and how far the product overstated it.
        let (mut last, mut overestimate) = (f64::NEG_INFINITY, 0.0);
        for (size, share) in (1..=self.candidates.len().min(MOST_MEMBERSHIPS)).zip(&SHARES[1..]) {
            let log_weight = |candidate: &Candidate| match size {
                1 => candidate.alone,
                _ => {
                    candidate.fixed
                        + candidate.edges * rough_ln(1.0 + candidate.typical_odds * share)
                }
            };
            let product = self.subsets.weigh(self.candidates.iter().map(log_weight), size);
            // Larger sets count shared neighbours twice at least as often as smaller ones.
            let expected = product - overestimate;
            let falling = expected < last - rough_ln(size as f64);
            if falling && expected + model.larger_set_bound[size] < best - CLEAR_EVIDENCE {
                break;
            }
            last = expected;
            if expected + model.size_bound[size] < best - CLEAR_EVIDENCE {
                continue;
            }
            let option = self.propose(size, current, &mut draws, model);
            overestimate = (product - option.log_likelihood + rough_ln(option.chance)).max(0.0);
            last = product - overestimate;
            best = best.max(option.log_weight);
            options[count] = option;
            count += 1;
        }

        let options = &options[..count];
        let weight = |option: &Proposal| rough_exp((option.log_weight - best).max(-700.0));
        let total: f64 = options.iter().map(weight).sum();
        let mut left = draws.random::<f64>() * total;
        let picked = options.iter().find(|option| {
            left -= weight(option);
            left < 0.0
        });
        let likeliest = || options.iter().find(|option| option.log_weight == best);
        let option = picked.or_else(likeliest).expect("a node with an edge has a candidate");
        Choice {
            set: members(option.set).map(|place| self.candidates[place].community).collect(),
            outside: option.outside,
            split: option.split,
            certain: weight(option) / total * option.chance > 1.0 - DOUBT,
        }
    }

    /// The set that stands for all those of one size. `subsets` has been weighed for it.
    fn propose(
        &self,
        size: usize,
        current: Mask,
        draws: &mut random::Rng,
        model: &Model,
    ) -> Proposal {
        let consider = |set: Mask| {
            let mut option =
                Proposal { chance: self.subsets.chance(set), ..self.assess(set, model) };
            option.log_weight -= rough_ln(option.chance);
            option
        };
        let drawn = consider(self.subsets.draw(draws));
        if current.count_ones() as usize != size || current == drawn.set {
            return drawn;
        }
        // A Metropolis step within the size, without which a community could not be swapped.
        let kept = consider(current);
        let hurdle: f64 = draws.random();
        if hurdle < (drawn.log_weight - kept.log_weight).exp() { drawn } else { kept }
    }

    /// Whether each edge of the last node changed sides, and if so whether it is now inside.
    pub(super) fn flipped(&self, set: &Set) -> impl Iterator<Item = Option<bool>> {
        let set = self.mask_of(set);
        self.edges.iter().map(move |edge| {
            Some(edge.candidates & set != 0).filter(|&inside| inside != edge.was_inside)
        })
    }

    fn mask_of(&self, set: &[u32]) -> Mask {
        let places = self.candidates.iter().enumerate();
        places.fold(0, |mask, (place, candidate)| {
            mask | Mask::from(set.contains(&candidate.community)) << place
        })
    }

    /// Lists the node's edges and candidates, the best first. Returns its current set.
    fn gather(&mut self, assignment: &Assignment, model: &Model, node: u32) -> Mask {
        let Self { tally, edges, holdings, candidates, pulls, bits, .. } = self;
        let rows = assignment.graph.adjacency();
        let (own, arcs) = (assignment.of(node), rows.span(node as usize));
        let neighbors = rows.row(node as usize);
        let held = neighbors.iter().map(|&other| assignment.prefetch_set(other)).sum();
        edges.clear();
        holdings.clear();
        memory::reserve(edges, neighbors.len());
        memory::reserve(holdings, held);
        tally.add_all(held, |adder| {
            for (arc, &other) in arcs.zip(neighbors) {
                let theirs = assignment.of(other);
                let was_inside = assignment.holds_any(own, other);
                let pull = model.regularity.pull(&assignment.nodes[other as usize], !was_inside)
                    * model.weights.ratios[model.classes.of(arc)];
                for &community in theirs {
                    memory::prefetch(&assignment.communities, community as usize);
                    holdings.push((edges.len() as u32, adder.add(community, 1.0) as u32));
                }
                edges.push(Edge { candidates: 0, was_inside, share: SHARES[theirs.len()], pull });
            }
        });

        let seen = tally.keys().len();
        pulls.clear();
        memory::reserve(pulls, seen);
        pulls.resize_with(seen, Default::default);
        for &(edge, place) in holdings.iter() {
            let (edge, (shares, pull)) = (&edges[edge as usize], &mut pulls[place as usize]);
            *shares += edge.share;
            pull.multiply(edge.pull);
        }
        let degree = neighbors.len() as f64;
        candidates.clear();
        memory::reserve(candidates, seen);
        for (seen, ((community, edges), (shares, pull))) in
            (0..).zip(tally.iter().zip(pulls.iter_mut()))
        {
            let (state, is_own) =
                (assignment.communities[community as usize], own.contains(&community));
            let others_volume =
                state.volume - if is_own { degree * SHARES[own.len()] } else { 0.0 };
            let odds = model.odds / (others_volume + 0.5 * degree);
            let typical_odds = odds * *shares / edges;
            let prior = model.membership_prior(state.size - u32::from(is_own));
            pull.multiply(prior);
            let fixed = pull.rough_ln();
            let alone = fixed + edges * rough_ln(1.0 + typical_odds);
            candidates.push(Candidate {
                community,
                seen,
                edges,
                odds,
                typical_odds,
                prior,
                fixed,
                alone,
            });
        }
        let better =
            |a: &Candidate, b: &Candidate| b.alone.total_cmp(&a.alone).then(a.seen.cmp(&b.seen));
        if seen > MOST_CANDIDATES {
            candidates.select_nth_unstable_by(MOST_CANDIDATES, better);
            candidates.truncate(MOST_CANDIDATES);
        }
        candidates.sort_unstable_by(better);

        bits.clear();
        memory::reserve(bits, seen);
        bits.resize(seen, 0);
        candidates
            .iter()
            .enumerate()
            .for_each(|(place, candidate)| bits[candidate.seen as usize] = 1 << place);
        holdings
            .iter()
            .for_each(|&(edge, seen)| edges[edge as usize].candidates |= bits[seen as usize]);
        self.mask_of(own)
    }

    /// The exact conditional posterior of a set, up to a constant.
    fn assess(&self, set: Mask, model: &Model) -> Proposal {
        let size = set.count_ones() as usize;
        let mut counts = [0.0; Mask::BITS as usize];
        let (mut likelihood, mut inside) = (LogProduct::default(), 0);
        for edge in &self.edges {
            let shared = edge.candidates & set;
            if shared != 0 {
                let mut odds = 0.0;
                let credit = if shared.is_power_of_two() {
                    1.0
                } else {
                    SHARES[shared.count_ones() as usize]
                };
                for place in members(shared) {
                    odds += self.candidates[place].odds;
                    counts[place] += credit;
                }
                likelihood.multiply((1.0 + odds * edge.share * SHARES[size]) * edge.pull);
                inside += 1;
            }
        }
        let (mut split, mean) = ([0.0; MOST_MEMBERSHIPS], inside as f64 * SHARES[size]);
        for (count, place) in split.iter_mut().zip(members(set)) {
            *count = counts[place];
            likelihood.multiply(self.candidates[place].prior);
        }
        let outside = self.edges.len() - inside;
        let log_likelihood = likelihood.rough_ln();
        Proposal {
            set,
            chance: 1.0,
            log_likelihood,
            log_weight: log_likelihood
                + model.set_prior[size]
                + model.regularity.outside_term(outside, self.edges.len())
                + model.regularity.split_term(&split[..size], inside as f64),
            outside: outside as u32,
            split: (split[..size].iter().map(|count| (count - mean).powi(2)).sum::<f64>() / mean)
                as f32,
        }
    }
}
