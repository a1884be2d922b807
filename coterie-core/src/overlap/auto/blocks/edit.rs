//! Changes to whole communities, which single nodes cannot make, and what they are worth.

use super::assignment::{Assignment, Community, Set};
use super::chain::Chain;
use super::model::{Model, SHARES};
use crate::graph::Places;
use crate::memory;
use crate::overlap::auto::math::{LogProduct, ln_gamma};

/// Replaces some communities by others. Every member of the old ones is in a new one.
pub(super) struct Edit {
    pub(super) old: Vec<u32>,
    pub(super) new_count: usize,
    /// Each node concerned, with a bit for each new community that it is in.
    pub(super) nodes: Vec<(u32, u8)>,
}

impl Edit {
    /// A node's set after the edit, where the new communities are numbered from `first`.
    fn edited(&self, assignment: &Assignment, (node, joins): (u32, u8), first: u32) -> Set {
        let kept =
            assignment.of(node).iter().copied().filter(|community| !self.old.contains(community));
        kept.chain(
            (0..self.new_count as u32).filter(|new| joins >> new & 1 == 1).map(|new| first + new),
        )
        .collect()
    }

    /// The change in the log-posterior, without the regularity terms.
    pub(super) fn gain(&self, assignment: &Assignment, model: &Model, places: &mut Places) -> f64 {
        let (graph, rows) = (assignment.graph, assignment.graph.adjacency());
        let first = assignment.communities.len() as u32;
        let sets =
            memory::collect(self.nodes.iter().map(|&node| self.edited(assignment, node, first)));
        let mut born = vec![Community::default(); self.new_count];
        let mut gain = 0.0;
        let mut sizes = model.sizes;
        for (&(node, _), set) in self.nodes.iter().zip(&sets) {
            let before = assignment.of(node).len();
            sizes[before] -= 1.0;
            sizes[set.len()] += 1.0;
            gain += ln_gamma(set.len() as f64 + 1.0) - ln_gamma(before as f64 + 1.0);
            gain -= (set.len() as f64 - before as f64) * model.membership_count.ln();
            for &community in set.iter().filter(|&&community| community >= first) {
                born[(community - first) as usize].volume +=
                    graph.degree(node) as f64 * SHARES[set.len()];
                born[(community - first) as usize].size += 1;
            }
        }
        gain += (1..sizes.len())
            .map(|size| ln_gamma(sizes[size].max(1e-4)) - ln_gamma(model.sizes[size]))
            .sum::<f64>();
        // Volume that the edit takes from other communities makes each of their edges likelier.
        let worth = |community: &Community| {
            model.community_prior(community.size as usize)
                + 0.5 * (1.0 - model.mixing) * community.volume
        };
        gain += born.iter().map(worth).sum::<f64>();
        gain -= self
            .old
            .iter()
            .map(|&community| worth(&assignment.communities[community as usize]))
            .sum::<f64>();

        let volume = |community: u32| {
            assignment
                .communities
                .get(community as usize)
                .unwrap_or_else(|| &born[(community - first) as usize])
                .volume
        };
        let nodes = memory::collect(self.nodes.iter().map(|node| node.0));
        places.of(&nodes, |places| {
            let mut ratio = LogProduct::default();
            for (place, (&node, after)) in nodes.iter().zip(&sets).enumerate() {
                rows.prefetch_rows(&nodes, place);
                let before = assignment.of(node);
                for (arc, &other) in rows.span(node as usize).zip(rows.row(node as usize)) {
                    let theirs_after = match places.get(other) {
                        Some(_) if other < node => continue,
                        Some(place) => &sets[place as usize],
                        // An edge that leaves the edit changes only if the node's share does.
                        None if before.len() == after.len() => continue,
                        None => assignment.of(other),
                    };
                    let theirs = assignment.of(other);
                    ratio.multiply(
                        model.edge_ratio(arc, after, theirs_after, volume)
                            / model.edge_ratio(arc, before, theirs, volume),
                    );
                }
            }
            gain + ratio.ln()
        })
    }

    /// Makes the edit and wakes the nodes that it bears on. The counts of outside edges are the
    /// caller's to update.
    pub(super) fn apply(&self, chain: &mut Chain) {
        chain.mirrors.clear();
        let assignment = &mut chain.assignment;
        let first = assignment.communities.len() as u32;
        (0..self.new_count)
            .for_each(|_| memory::push(&mut assignment.communities, Community::default()));
        for &(node, joins) in &self.nodes {
            assignment.replace(node, &self.edited(assignment, (node, joins), first));
            chain.awake[node as usize] = true;
            assignment
                .graph
                .neighbors(node)
                .iter()
                .for_each(|&other| chain.awake[other as usize] = true);
        }
    }
}
