//! The state of the affiliation model, and the worth of one community in it.

use std::ops::Range;

use crate::graph::Places;
use crate::overlap::auto::math::{LogProduct, ln_gamma, rough_ln_f32};
use crate::overlap::{LEAST_SIZE, MOST_MEMBERSHIPS};
use crate::{Graph, Run, memory};

/// Rates are whole multiples of this, so that taking a community away restores an edge exactly.
const RATE_UNIT: f64 = 1.0 / 1024.0;

/// The first guess at a density or at the mixing.
pub(super) const NO_PREFERENCE: f64 = 0.5;

#[derive(Default)]
pub(super) struct Community {
    /// Ascending.
    pub(super) members: Vec<u32>,
    /// `-ln(1 - density)`, in units of [`RATE_UNIT`].
    rate: u16,
    /// The arcs between its members, if they have been listed.
    pub(super) arcs: Vec<usize>,
}

impl Community {
    pub(super) fn new(members: Vec<u32>, density: f64) -> Self {
        let most = f64::from(u16::MAX / MOST_MEMBERSHIPS as u16);
        let rate = (-(-density).ln_1p() / RATE_UNIT).clamp(1.0, most) as u16;
        Self { members, rate, arcs: Vec::new() }
    }

    /// The chance that it joins a pair of its members.
    pub(super) fn density(&self) -> f64 {
        -(-f64::from(self.rate) * RATE_UNIT).exp_m1()
    }

    pub(super) fn rate(&self) -> u16 {
        self.rate
    }
}

pub(super) struct Model<'a> {
    pub(super) graph: &'a Graph,
    /// Some may have become empty.
    pub(super) communities: Vec<Community>,
    pub(super) community_count: usize,
    /// The share of the edges that come from the background.
    pub(super) mixing: f64,
    /// For each arc, the rate that the configuration model gives it.
    chance: Vec<f32>,
    /// For each arc, the summed rates of the communities that hold both ends.
    shared: Vec<u16>,
    pub(super) memberships: Vec<u8>,
    /// The log of each node's chance to be drawn as a member: its share of all degrees.
    pub(super) popularity: Vec<f32>,
}

impl<'a> Model<'a> {
    pub(super) fn new(graph: &'a Graph) -> Self {
        let arcs = 2.0 * graph.edge_count() as f64;
        let mut chance = memory::with_capacity(graph.adjacency().indices.len());
        for node in graph.nodes() {
            let share = graph.degree(node) as f64 / arcs;
            let neighbors = graph.neighbors(node).iter();
            chance.extend(neighbors.map(|&other| (share * graph.degree(other) as f64) as f32));
        }
        Self {
            graph,
            communities: Vec::new(),
            community_count: 0,
            mixing: NO_PREFERENCE,
            shared: memory::filled(chance.len(), 0),
            chance,
            memberships: memory::filled(graph.node_count(), 0),
            popularity: memory::collect(
                graph.nodes().map(|node| (graph.degree(node).max(1) as f64 / arcs).ln() as f32),
            ),
        }
    }

    /// Whether a community holds both ends of `arc`.
    #[inline(always)]
    pub(super) fn explains(&self, arc: usize) -> bool {
        self.shared[arc] > 0
    }

    /// The odds against the edge of `arc`, leaving out a community of rate `without`.
    #[inline(always)]
    pub(super) fn surprise(&self, arc: usize, without: u16) -> f64 {
        let rate = f64::from(self.shared[arc] - without) * RATE_UNIT
            + self.mixing * f64::from(self.chance[arc]);
        // Four terms of `exp(rate) - 1`, which are close wherever the odds matter.
        (rate * (1.0 + rate * (0.5 + rate * (1.0 / 6.0 + rate / 24.0)))).recip()
    }

    /// The log-likelihood ratio of each of `arcs` in a community of this `density`. `without` has
    /// the rate to leave out of each. The loop has no branch, so that it compiles to vectors.
    #[inline(always)]
    pub(super) fn weigh_arcs(
        &self,
        arcs: Range<usize>,
        without: impl Iterator<Item = u16>,
        density: f64,
        ratios: &mut [f32],
    ) {
        let (mixing, density) = (self.mixing as f32, density as f32);
        let rates = self.shared[arcs.clone()].iter().zip(&self.chance[arcs]).zip(without);
        for (ratio, ((shared, chance), without)) in ratios.iter_mut().zip(rates) {
            let rate = f32::from(shared - without) * RATE_UNIT as f32 + mixing * chance;
            let odds = rate * (1.0 + rate * (0.5 + rate * (1.0 / 6.0 + rate * (1.0 / 24.0))));
            *ratio = rough_ln_f32(1.0 + density / odds);
        }
    }

    /// The log-prior of a community of this size, but for which nodes are drawn. A size has the
    /// prior `1 / size²`, stating the density costs `ln(size)`, and communities have no order.
    fn size_prior(&self, size: usize) -> f64 {
        let size = size as f64;
        ln_gamma(size + 1.0) - 3.0 * size.ln() + (self.community_count as f64 + 1.0).ln()
    }

    /// Lists the arcs of `community`, unless it has them.
    fn list_arcs(&self, Community { members, arcs, .. }: &mut Community, places: &mut Places) {
        let rows = self.graph.adjacency();
        if arcs.is_empty() {
            places.of(members, |places| {
                let all = members.iter().flat_map(|&node| rows.span(node as usize));
                *arcs = memory::collect(all.filter(|&arc| places.has(rows.indices[arc])));
            });
        }
    }

    /// What a community that is not in the model, and has its arcs, would add to the log-posterior.
    fn gain(&self, community: &Community) -> f64 {
        let (members, density) = (&community.members, community.density());
        let mut both_ways = LogProduct::default();
        for &arc in &community.arcs {
            both_ways.multiply(1.0 + density * self.surprise(arc, 0));
        }
        let missing = pairs(members.len()) - 0.5 * community.arcs.len() as f64;
        let drawn: f64 = members.iter().map(|&v| f64::from(self.popularity[v as usize])).sum();
        0.5 * both_ways.ln() + missing * (-density).ln_1p() + drawn + self.size_prior(members.len())
    }

    /// The indices of the communities that are not empty.
    pub(super) fn alive(&self) -> Vec<u32> {
        let communities = (0..).zip(&self.communities);
        memory::collect(communities.filter(|(_, c)| !c.members.is_empty()).map(|(index, _)| index))
    }

    /// Inserts `community` if it pays for itself. Returns what is gained, or 0.
    pub(super) fn offer(
        &mut self,
        index: usize,
        mut community: Community,
        places: &mut Places,
    ) -> f64 {
        if !community.members.iter().all(|&node| self.has_room(node)) {
            community.members.retain(|&node| self.has_room(node));
            community.arcs.clear();
        }
        if community.members.len() < LEAST_SIZE {
            return 0.0;
        }
        self.list_arcs(&mut community, places);
        let gain = self.gain(&community).max(0.0);
        if gain > 0.0 {
            self.insert(index, community, places);
        }
        gain
    }

    /// Whether `node` can join another community.
    #[inline(always)]
    pub(super) fn has_room(&self, node: u32) -> bool {
        usize::from(self.memberships[node as usize]) < MOST_MEMBERSHIPS
    }

    /// Puts `community` at `index`, which is empty or one past the end.
    pub(super) fn insert(&mut self, index: usize, mut community: Community, places: &mut Places) {
        self.list_arcs(&mut community, places);
        community.arcs.iter().for_each(|&arc| self.shared[arc] += community.rate);
        community.members.iter().for_each(|&node| self.memberships[node as usize] += 1);
        self.community_count += usize::from(!community.members.is_empty());
        match self.communities.get_mut(index) {
            Some(slot) => *slot = community,
            None => memory::push(&mut self.communities, community),
        }
    }

    /// Replaces the community at `index` by `halves`, if they are worth more.
    pub(super) fn split(
        &mut self,
        index: usize,
        halves: [Community; 2],
        places: &mut Places,
    ) -> bool {
        let (whole, count) = (self.remove(index), self.communities.len());
        let mut gain = -self.gain(&whole);
        for half in halves {
            gain += self.offer(self.communities.len(), half, places);
        }
        if gain <= 0.0 {
            (count..self.communities.len()).for_each(|half| _ = self.remove(half));
            self.communities.truncate(count);
            self.insert(index, whole, places);
        }
        gain > 0.0
    }

    pub(super) fn remove(&mut self, index: usize) -> Community {
        let community = std::mem::take(&mut self.communities[index]);
        community.arcs.iter().for_each(|&arc| self.shared[arc] -= community.rate);
        community.members.iter().for_each(|&node| self.memberships[node as usize] -= 1);
        self.community_count -= usize::from(!community.members.is_empty());
        community
    }

    /// Estimates the mixing from the edges of `nodes`, by a step of expectation-maximisation.
    pub(super) fn estimate_mixing(&mut self, nodes: &[u32]) {
        let (mut background, mut arcs) = (1.0, 2.0);
        for arc in nodes.iter().flat_map(|&node| self.graph.adjacency().span(node as usize)) {
            let rate = self.mixing * f64::from(self.chance[arc]);
            background += (rate * (1.0 + self.surprise(arc, 0))).min(1.0);
            arcs += 1.0;
        }
        self.mixing = background / arcs;
    }

    /// The log-posterior, in nats, over that of the background alone.
    pub(super) fn evidence(&self, run: &Run) -> f64 {
        let rows = self.graph.adjacency();
        let of_nodes = run.map(rows.row_count(), 512, |node| {
            let (mut edges, mut rates) = (LogProduct::default(), 0.0);
            for arc in rows.span(node).rev().take_while(|&arc| rows.indices[arc] as usize > node) {
                let chance = f64::from(self.chance[arc]);
                let rate = f64::from(self.shared[arc]) * RATE_UNIT + self.mixing * chance;
                edges.multiply((-rate).exp_m1() / (-chance).exp_m1());
                rates += rate - chance;
            }
            edges.ln() + rates
        });
        let count = self.community_count as f64;
        let mut total = of_nodes.iter().sum::<f64>()
            + 0.5 * (1.0 - self.mixing) * self.chance.len() as f64
            + ln_gamma(count + 1.0)
            - count * (count + 1.0).ln();
        for Community { members, rate, .. } in
            self.communities.iter().filter(|c| !c.members.is_empty())
        {
            total += self.size_prior(members.len())
                - f64::from(*rate) * RATE_UNIT * pairs(members.len());
            total += members.iter().map(|&v| f64::from(self.popularity[v as usize])).sum::<f64>();
        }
        total
    }
}

/// The number of pairs among `count` nodes.
pub(super) fn pairs(count: usize) -> f64 {
    0.5 * count as f64 * (count as f64 - 1.0)
}
