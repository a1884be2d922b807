//! Local search for one community, given all the others.

use std::hint::select_unpredictable;

use super::model::{Community, Model, NO_PREFERENCE, pairs};
use crate::graph::Csr;
use crate::overlap::LEAST_SIZE;
use crate::overlap::auto::math::rough_ln;
use crate::overlap::logistic;
use crate::{memory, random};

/// The most times that the members and the density are fitted in turn.
const MOST_PASSES: usize = 4;

/// A seed grows by this share of its size at each step.
const GROWTH: f64 = 0.25;

/// A node with this many times the edges that a search has read so far is left out of it. Reading
/// its row for each of its neighbours would take quadratic time.
const HUB: usize = 32;

/// A node in or beside the community.
#[derive(Clone, Copy, Default)]
struct Candidate {
    node: u32,
    /// Its edges to members.
    links: u32,
    /// The log-likelihood ratio of those edges.
    evidence: f32,
    is_member: bool,
    /// Whether the model has it in the community that is being searched for.
    was_member: bool,
}

/// Working memory for one thread.
#[derive(Default)]
pub(super) struct Search {
    /// One more than each node's place among the candidates, or 0.
    places: Vec<u32>,
    candidates: Vec<Candidate>,
    size: usize,
    /// A node of higher degree is a hub, and may not join.
    most_degree: usize,
    density: f64,
    /// The rate with which the model has the community.
    old_rate: u16,
    ranked: Vec<(f64, u32)>,
    /// How many of the first candidates the model has in the community.
    old_size: u32,
    /// For the row at hand: the place of each neighbour, and the log-likelihood ratio of its edge.
    row_places: Vec<u32>,
    ratios: Vec<f32>,
    newcomers: Vec<u32>,
    /// The first `arc_count` are the arcs between members, as of the last fit of the density.
    arcs: Vec<usize>,
    arc_count: usize,
    surprises: Vec<f64>,
}

impl Search {
    pub(super) fn new(node_count: usize) -> Self {
        Self { places: memory::filled(node_count, 0), ..Self::default() }
    }

    /// The best community near `old`, which the model holds.
    pub(super) fn improve(&mut self, model: &Model, old: &Community) -> Community {
        self.begin(model, &old.members, old.density(), old.rate());
        self.settle(model)
    }

    /// A new community, grown from an edge of `node` that none explains.
    pub(super) fn grow(&mut self, model: &Model, node: u32, seed: u64) -> Option<Community> {
        let rows = model.graph.adjacency();
        let is_open = |&arc: &usize| {
            let other = rows.indices[arc];
            !model.explains(arc)
                && model.has_room(other)
                && model.graph.degree(other) <= HUB * model.graph.degree(node)
        };
        let open = rows.span(node as usize).filter(is_open);
        if !model.has_room(node) || open.clone().count() < LEAST_SIZE - 1 {
            return None;
        }
        let first = open.min_by_key(|&arc| random::hash(seed, arc as u64))?;
        self.begin(model, &[node, rows.indices[first]], NO_PREFERENCE, 0);
        self.tally(model);
        let (mut total, mut best) = (0.0, (f64::NEG_INFINITY, 0));
        let (mut order, mut edges) = (vec![0, 1], 1.0);
        loop {
            let mut ranked = std::mem::take(&mut self.ranked);
            ranked.clear();
            memory::reserve(&mut ranked, self.candidates.len());
            let cost = self.costs();
            ranked.extend(
                (0..)
                    .zip(&self.candidates)
                    .filter(|(_, c)| !c.is_member && c.links > 1 && self.may_join(model, c))
                    .map(|(place, c)| (-self.log_odds(model, c, cost), place)),
            );
            let step = ((GROWTH * self.size as f64) as usize).max(1);
            if ranked.len() > step {
                ranked.select_nth_unstable_by(step, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
                ranked.truncate(step);
            }
            for &(_, place) in &ranked {
                let candidate = &self.candidates[place as usize];
                total += self.log_odds(model, candidate, self.costs());
                edges += f64::from(candidate.links);
                self.flip(model, place as usize);
                memory::push(&mut order, place);
            }
            self.ranked = ranked;
            if self.ranked.is_empty() {
                break;
            }
            // The total is for the seed's density: correct it for the density that the members have.
            let all = pairs(self.size);
            let own = (edges + 1.0) / (all + 2.0);
            let gain = total
                + edges * (own / self.density).ln()
                + (all - edges) * ((1.0 - own) / (1.0 - self.density)).ln();
            // Per member, or it would go on into the next community, which also beats the background.
            let gain = if gain > 0.0 { gain / self.size as f64 } else { gain };
            if gain <= best.0 {
                break;
            }
            best = (gain, self.size);
        }
        if best.1 < LEAST_SIZE {
            return None;
        }
        for &place in &order[best.1..] {
            self.candidates[place as usize].is_member = false;
        }
        self.size = best.1;
        self.fit_density(model);
        Some(self.settle(model))
    }

    /// The chance of being in `community` given all else, for each member and for each of their
    /// neighbours that `is_wanted`.
    pub(super) fn chances(
        &mut self,
        model: &Model,
        community: &Community,
        is_wanted: impl Fn(u32) -> bool,
    ) -> Vec<(u32, f64)> {
        self.begin(model, &community.members, community.density(), community.rate());
        self.tally(model);
        let costs = self.costs();
        let wanted = self.candidates.iter().filter(|c| c.is_member || is_wanted(c.node));
        memory::collect(wanted.map(|c| (c.node, logistic(self.log_odds(model, c, costs)))))
    }

    /// The edges among the members of `community`, which the model holds, by place in its list. Each
    /// is weighted by the odds against it without that community.
    pub(super) fn subgraph(&mut self, model: &Model, community: &Community) -> Csr {
        self.begin(model, &community.members, 0.0, 0);
        let (rows, mut arcs) = (model.graph.adjacency(), memory::copied(&community.arcs));
        arcs.sort_unstable();
        let (mut links, mut rest) = (Csr::with_capacity(self.size, arcs.len()), &arcs[..]);
        for &node in &community.members {
            let end = rows.span(node as usize).end;
            let own = rest.split_off(..rest.partition_point(|&arc| arc < end)).unwrap_or_default();
            links.push_row(
                own.iter().map(|&arc| self.places[rows.indices[arc] as usize] - 1),
                own.iter().map(|&arc| model.surprise(arc, community.rate())),
            );
        }
        links
    }

    fn begin(&mut self, model: &Model, members: &[u32], density: f64, old_rate: u16) {
        self.candidates.drain(..).for_each(|candidate| self.places[candidate.node as usize] = 0);
        memory::reserve(&mut self.candidates, members.len());
        for &node in members {
            self.candidates.push(Candidate {
                node,
                links: 0,
                evidence: 0.0,
                is_member: true,
                was_member: old_rate > 0,
            });
            self.places[node as usize] = self.candidates.len() as u32;
        }
        let least_degree = members.iter().map(|&node| model.graph.degree(node)).min();
        self.most_degree = HUB * members.len() * least_degree.unwrap_or(0);
        self.old_size = if old_rate > 0 { members.len() as u32 } else { 0 };
        (self.size, self.density, self.old_rate) = (members.len(), density, old_rate);
    }

    /// Fits the members and the density in turn.
    fn settle(&mut self, model: &Model) -> Community {
        for _ in 0..MOST_PASSES {
            self.tally(model);
            let mut changed = false;
            for leaving in [true, false, true] {
                let mut costs = self.costs();
                for place in 0..self.candidates.len() {
                    let candidate = &self.candidates[place];
                    if candidate.is_member == leaving
                        && (candidate.links < 2 || self.log_odds(model, candidate, costs) < 0.0)
                            == leaving
                        && (leaving || self.may_join(model, candidate))
                    {
                        self.flip(model, place);
                        (costs, changed) = (self.costs(), true);
                    }
                }
            }
            if self.size < LEAST_SIZE {
                return Community::default();
            }
            self.fit_density(model);
            if !changed {
                break;
            }
        }
        let members = self.candidates.iter().filter(|candidate| candidate.is_member);
        let mut members = memory::collect(members.map(|candidate| candidate.node));
        members.sort_unstable();
        let mut found = Community::new(members, self.density);
        found.arcs = memory::copied(&self.arcs[..self.arc_count]);
        found
    }

    #[inline(always)]
    fn may_join(&self, model: &Model, candidate: &Candidate) -> bool {
        let node = candidate.node;
        candidate.was_member
            || (model.has_room(node) && model.graph.degree(node) <= self.most_degree)
    }

    /// The log-likelihood of a missing edge, and the log of the size.
    fn costs(&self) -> (f64, f64) {
        (rough_ln(1.0 - self.density), rough_ln(self.size as f64 + 0.5))
    }

    /// Of a candidate's being a member, given the others.
    #[inline(always)]
    fn log_odds(&self, model: &Model, candidate: &Candidate, (missing, size): (f64, f64)) -> f64 {
        let others = self.size as u32 - u32::from(candidate.is_member);
        f64::from(candidate.evidence + model.popularity[candidate.node as usize])
            + f64::from(others - candidate.links) * missing
            + size
    }

    /// Sums every candidate's edges to the members afresh.
    fn tally(&mut self, model: &Model) {
        self.candidates
            .iter_mut()
            .for_each(|candidate| (candidate.links, candidate.evidence) = (0, 0.0));
        for place in 0..self.candidates.len() {
            if self.candidates[place].is_member {
                self.spread(model, place, 1);
            }
        }
    }

    fn flip(&mut self, model: &Model, place: usize) {
        self.candidates[place].is_member ^= true;
        let sign = if self.candidates[place].is_member { 1 } else { -1 };
        self.size = self.size.wrapping_add_signed(sign as isize);
        self.spread(model, place, sign);
    }

    /// Adds a member's edges to its neighbours' sums, or takes them away.
    fn spread(&mut self, model: &Model, place: usize, sign: i32) {
        let (rows, Candidate { node, was_member, .. }) =
            (model.graph.adjacency(), self.candidates[place]);
        let old_rate = if was_member { self.old_rate } else { 0 };
        let neighbors = rows.row(node as usize);

        // Whether a neighbour is new cannot be predicted, so none of these loops branches on it.
        let row_places = memory::at_least(&mut self.row_places, neighbors.len());
        let newcomers = memory::at_least(&mut self.newcomers, neighbors.len());
        let (known, mut count) = (self.candidates.len(), 0);
        for (row_place, &other) in row_places.iter_mut().zip(neighbors) {
            let place = &mut self.places[other as usize];
            let is_new = *place == 0;
            newcomers[count] = other;
            count += usize::from(is_new);
            *place = select_unpredictable(is_new, (known + count) as u32, *place);
            *row_place = *place - 1;
        }
        memory::reserve(&mut self.candidates, count);
        let newcomers = newcomers[..count].iter();
        self.candidates.extend(newcomers.map(|&node| Candidate { node, ..Candidate::default() }));

        let (ratios, old_size) =
            (memory::at_least(&mut self.ratios, neighbors.len()), self.old_size);
        let without = row_places.iter().map(|&place| if place < old_size { old_rate } else { 0 });
        model.weigh_arcs(rows.span(node as usize), without, self.density, ratios);
        for (&place, &ratio) in row_places.iter().zip(&*ratios) {
            let candidate = &mut self.candidates[place as usize];
            candidate.links = candidate.links.wrapping_add_signed(sign);
            candidate.evidence += sign as f32 * ratio;
        }
    }

    /// Expectation-maximisation, under a uniform prior. Every member has been spread.
    fn fit_density(&mut self, model: &Model) {
        let (rows, mut count) = (model.graph.adjacency(), 0);
        self.surprises.clear();
        for member in self.candidates.iter().filter(|candidate| candidate.is_member) {
            let (node, first) = (member.node as usize, count);
            let arcs = memory::at_least(&mut self.arcs, count + rows.span(node).len());
            let at_end = |other: u32| &self.candidates[self.places[other as usize] as usize - 1];
            for (arc, &other) in rows.span(node).zip(rows.row(node)) {
                arcs[count] = arc;
                count += usize::from(at_end(other).is_member);
            }
            let forward = arcs[first..count].iter().rev();
            for &arc in forward.take_while(|&&arc| rows.indices[arc] > member.node) {
                let was_inside = member.was_member & at_end(rows.indices[arc]).was_member;
                let surprise = model.surprise(arc, self.old_rate * u16::from(was_inside));
                memory::push(&mut self.surprises, surprise);
            }
        }
        self.arc_count = count;
        let missing = pairs(self.size) - self.surprises.len() as f64;
        for _ in 0..MOST_PASSES {
            let due = |surprise: &f64| 1.0 - (1.0 + self.density * surprise).recip();
            let owed: f64 = self.surprises.iter().map(due).sum();
            self.density = (owed + 1.0) / (owed + missing + 2.0);
        }
    }
}
