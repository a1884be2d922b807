//! The parameters of the model, and their estimates from an assignment.
//!
//! Against a random graph with the same degrees, an edge between `u` and `v` is likelier by
//! `mixing * (1 + sum over shared communities c of odds / (volume(c) * s(u) * s(v)))`, where `s`
//! counts a node's communities and `odds = (1 - mixing) / mixing * 2m`.

use super::assignment::Assignment;
use super::regularity::{Degrees, Regularity};
use super::weights::{WeightClasses, WeightEvidence};
use crate::overlap::MOST_MEMBERSHIPS;
use crate::overlap::auto::math::{LogProduct, ln_gamma};
use crate::{Run, memory};

/// `1 / s`.
pub(super) const SHARES: [f64; 16] = {
    let (mut shares, mut count) = ([0.0; 16], 1);
    while count < shares.len() {
        shares[count] = 1.0 / count as f64;
        count += 1;
    }
    shares
};

/// Keeps the odds of an edge inside a community above zero.
const MOST_MIXING: f64 = 0.99;

/// The prior on the number of memberships starts from this many nodes, half of them in one
/// community, a quarter in two, and so on.
const SET_SIZE_PSEUDOCOUNT: f64 = 50.0;

/// Every other estimate starts from this many observations that say nothing. A node so sees each
/// community as this much larger, or small ones would die of bad luck.
pub(super) const PSEUDOCOUNT: f64 = 3.0;

pub(super) struct Model<'a> {
    /// The share of edges that ignore the communities.
    pub(super) mixing: f64,
    pub(super) odds: f64,
    /// One over all memberships and their pseudocounts.
    per_membership: f64,
    /// The prior of a set of each size over that of a single community.
    pub(super) size_odds: [f64; MOST_MEMBERSHIPS + 1],
    /// The log-prior of a set of each size, but for its communities' shares of all memberships.
    pub(super) set_prior: [f64; MOST_MEMBERSHIPS + 1],
    /// The most that the prior and regularity can add for a set of this size, and of this size or
    /// larger.
    pub(super) size_bound: [f64; MOST_MEMBERSHIPS + 1],
    pub(super) larger_set_bound: [f64; MOST_MEMBERSHIPS + 1],
    /// The number of memberships of all nodes that have an edge.
    pub(super) membership_count: f64,
    /// The nodes, pseudocounts included, that have each number of communities.
    pub(super) sizes: [f64; MOST_MEMBERSHIPS + 1],
    /// How readily the Chinese restaurant process opens a community.
    concentration: f64,
    pub(super) regularity: Regularity,
    pub(super) classes: &'a WeightClasses,
    pub(super) weights: WeightEvidence,
}

/// What is known beyond the assignment.
#[derive(Clone, Copy)]
pub(super) enum Stage<'a> {
    /// The assignment is still close to a partition: it says little on overlap or regularity.
    Early,
    /// Each node's Pearson statistic for the split of its edges between its communities.
    Settled(&'a [f32]),
}

impl<'a> Model<'a> {
    pub(super) fn estimate(
        assignment: &Assignment,
        classes: &'a WeightClasses,
        weights: WeightEvidence,
        stage: Stage,
    ) -> Self {
        let graph = assignment.graph;
        let arcs = 2.0 * graph.edge_count() as f64;
        let mut sizes = [0.0; MOST_MEMBERSHIPS + 1];
        let mut reach = memory::filled(assignment.communities.len(), 0.0);
        let (mut outside, mut outside_squares, mut degrees) = (0.0, 0.0, Degrees::default());
        for (node, state) in
            graph.nodes().zip(&assignment.nodes).filter(|(_, state)| state.degree > 0)
        {
            let degree = graph.degree(node);
            sizes[usize::from(state.memberships)] += 1.0;
            outside += f64::from(state.outside);
            outside_squares += f64::from(state.outside).powi(2) / degree as f64;
            degrees.insert(degree);
            assignment
                .of(node)
                .iter()
                .for_each(|&community| reach[community as usize] += degree as f64);
        }
        let node_count: f64 = sizes.iter().sum();
        let membership_count: f64 =
            sizes.iter().enumerate().map(|(size, count)| size as f64 * count).sum();
        let community_count = reach.iter().filter(|&&reach| reach > 0.0).count() as f64;

        // Some random edges fall inside a community by chance.
        let outside_share = (outside + 1.0) / (arcs + 2.0);
        let by_chance: f64 = reach.iter().map(|reach| (reach / arcs).powi(2)).sum();
        let mixing = (outside_share / (1.0 - by_chance).max(1e-9)).min(MOST_MIXING);

        let regularity = match stage {
            Stage::Settled(splits) => {
                let squares =
                    outside_squares - 2.0 * outside_share * outside + outside_share.powi(2) * arcs;
                let split: f64 = splits.iter().map(|&statistic| f64::from(statistic)).sum();
                Regularity::new(
                    outside_share,
                    (squares / (outside_share * (1.0 - outside_share)) + PSEUDOCOUNT)
                        / (node_count + PSEUDOCOUNT),
                    (split + PSEUDOCOUNT) / (membership_count - node_count + PSEUDOCOUNT),
                    degrees,
                )
            }
            Stage::Early => Regularity::new(outside_share, 1.0, 1.0, degrees),
        };

        let pseudocount =
            SET_SIZE_PSEUDOCOUNT + if matches!(stage, Stage::Early) { node_count } else { 0.0 };
        let mut set_prior = [0.0; MOST_MEMBERSHIPS + 1];
        for size in 1..=MOST_MEMBERSHIPS {
            sizes[size] += pseudocount * 0.5f64.powi(size as i32);
            set_prior[size] =
                (sizes[size] / (node_count + pseudocount)).ln() + ln_gamma(size as f64 + 1.0);
        }
        let larger_set_bound = std::array::from_fn(|size| {
            let orderings = |size: usize| ln_gamma(size as f64 + 1.0);
            let shares =
                (size.max(1)..=MOST_MEMBERSHIPS).map(|size| set_prior[size] - orderings(size));
            shares.fold(f64::NEG_INFINITY, f64::max)
                + orderings(size)
                + regularity.largest_bonus(size.max(1))
        });
        Self {
            mixing,
            size_bound: std::array::from_fn(|size| {
                set_prior[size] + regularity.largest_bonus(size.max(1))
            }),
            per_membership: (membership_count + PSEUDOCOUNT * community_count).recip(),
            size_odds: set_prior.map(|prior| (prior - set_prior[1]).exp()),
            odds: (1.0 - mixing) / mixing * arcs,
            set_prior,
            larger_set_bound,
            membership_count,
            sizes,
            concentration: community_count.max(1.0)
                / (1.0 + membership_count.max(1.0) / community_count.max(1.0)).ln(),
            regularity,
            classes,
            weights,
        }
    }

    /// The prior of joining a community that has `size` other members.
    #[inline(always)]
    pub(super) fn membership_prior(&self, size: u32) -> f64 {
        (f64::from(size) + PSEUDOCOUNT) * self.per_membership
    }

    /// What a community of this size adds to the log-prior.
    pub(super) fn community_prior(&self, size: usize) -> f64 {
        if size == 0 { 0.0 } else { self.concentration.ln() + ln_gamma(size as f64) }
    }

    /// How much likelier `arc` is between nodes with these communities than as a random edge.
    #[inline(always)]
    pub(super) fn edge_ratio(
        &self,
        arc: usize,
        a: &[u32],
        b: &[u32],
        volume: impl Fn(u32) -> f64,
    ) -> f64 {
        let mut density = 0.0;
        for &community in a {
            if b.contains(&community) {
                density += volume(community).recip();
            }
        }
        if density == 0.0 {
            return 1.0;
        }
        (1.0 + self.odds * density * SHARES[a.len()] * SHARES[b.len()])
            * self.weights.ratios[self.classes.of(arc)]
    }

    /// The nats by which `assignment` shortens the description of the graph, after paying for its
    /// own, against a random graph with the same degrees.
    pub(super) fn evidence(&self, assignment: &Assignment, run: &Run) -> f64 {
        let (graph, rows) = (assignment.graph, assignment.graph.adjacency());
        let volume = |community: u32| assignment.communities[community as usize].volume;
        let parts = run.map(graph.node_count().div_ceil(512), 1, |part| {
            let (mut edges, mut sets) = (LogProduct::default(), 0.0);
            for node in
                graph.nodes().skip(512 * part).take(512).filter(|&node| graph.degree(node) > 0)
            {
                let own = assignment.of(node);
                rows.prefetch_values(node as usize + 2, &assignment.nodes);
                sets += self.set_prior[own.len()];
                for arc in
                    rows.span(node as usize).rev().take_while(|&arc| rows.indices[arc] > node)
                {
                    edges.multiply(self.edge_ratio(
                        arc,
                        own,
                        assignment.of(rows.indices[arc]),
                        volume,
                    ));
                }
            }
            edges.ln() + sets
        });
        parts.iter().sum::<f64>() + self.evidence_beyond_nodes(assignment)
    }

    /// [`Model::evidence`] for a new assignment. Without weights, that needs no look at the edges.
    pub(super) fn partition_evidence(&self, assignment: &Assignment, run: &Run) -> f64 {
        if assignment.graph.is_weighted() {
            return self.evidence(assignment, run);
        }
        let mut inside = memory::collect(assignment.communities.iter().map(|c| c.volume));
        let mut linked = 0.0;
        for (node, state) in (0..).zip(&assignment.nodes) {
            inside[assignment.of(node)[0] as usize] -= f64::from(state.outside);
            linked += f64::from(u8::from(state.degree > 0));
        }
        let filled = assignment.communities.iter().zip(inside).filter(|&(_, arcs)| arcs > 0.0);
        let edges: f64 = filled.map(|(c, arcs)| 0.5 * arcs * (self.odds / c.volume).ln_1p()).sum();
        edges + linked * self.set_prior[1] + self.evidence_beyond_nodes(assignment)
    }

    fn evidence_beyond_nodes(&self, assignment: &Assignment) -> f64 {
        let communities = assignment.communities.iter().filter(|community| community.volume > 1e-3);
        assignment.graph.edge_count() as f64 * self.mixing.ln()
            + self.weights.baseline
            + communities
                .map(|community| self.community_prior(community.size as usize))
                .sum::<f64>()
            + ln_gamma(self.concentration)
            - ln_gamma(self.concentration + self.membership_count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::{EdgeList, GraphOptions, Names};
    use crate::{Graph, Partition, Runner, random};

    #[test]
    fn a_partition_has_the_same_evidence_by_counts_as_by_edges() {
        let both = |run: &Run| {
            let mut edges = EdgeList::new();
            for edge in 0..400 {
                let [u, step] = [90, 14].map(|bound| (random::hash(bound, edge) % bound) as u32);
                edges.push(u, (u + step) % 90, 1.0);
            }
            let graph = Graph::build(Names::indices(100), edges, &GraphOptions::default(), run)?;
            let partition = Partition::from_labels((0..100).map(|node| node / 23).collect());
            let assignment = Assignment::new(&graph, &partition, run);
            let classes = WeightClasses::new(&graph, run);
            let weights = classes.evidence(&assignment, run);
            let model = Model::estimate(&assignment, &classes, weights, Stage::Early);
            Ok((model.partition_evidence(&assignment, run), model.evidence(&assignment, run)))
        };
        let (by_counts, by_edges) = Runner::new().run(both).unwrap();
        assert!((by_counts - by_edges).abs() < 1e-9, "{by_counts} and {by_edges}");
    }
}
