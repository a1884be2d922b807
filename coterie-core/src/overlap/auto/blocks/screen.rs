//! A quick test that spares most nodes a full draw.

use super::assignment::{Assignment, Set};
use super::model::{Model, SHARES};
use crate::graph::Tally;
use crate::memory;
use crate::overlap::MOST_MEMBERSHIPS;

/// A node whose other sets have less chance than this, all told, is certain. What counts in the end
/// is the majority of the samples, so such rare ones need not be drawn.
pub(super) const DOUBT: f64 = 0.02;

/// Another community with more than this share of the edges that a node's own has is a rival.
const RIVAL_SHARE: f64 = 1.0 / 3.0;

/// What a visit to a node decides.
pub(super) struct Choice {
    pub(super) set: Set,
    /// Its edges that this set leaves outside.
    pub(super) outside: u32,
    /// The Pearson statistic of its edges' split between the communities.
    pub(super) split: f32,
    /// Whether no other set has a chance worth drawing for.
    pub(super) certain: bool,
}

/// Working memory for one thread.
#[derive(Default)]
pub(super) struct Screen {
    tally: Tally,
    foreign: Vec<u32>,
}

impl Screen {
    /// Most nodes have one community that holds most of their edges, and no rival to it. This
    /// recognises them from a generous estimate of all larger sets, without a logarithm.
    pub(super) fn plainly_alone(
        &mut self,
        assignment: &Assignment,
        model: &Model,
        node: u32,
    ) -> Option<Choice> {
        let &[own] = assignment.of(node) else { return None };
        let neighbors = assignment.graph.neighbors(node);
        if 2 * assignment.nodes[node as usize].outside as usize > neighbors.len() {
            return None;
        }
        let foreign = &mut self.foreign;
        foreign.clear();
        memory::reserve(foreign, neighbors.len());
        foreign.resize(neighbors.len(), 0);
        let mut outside = 0;
        for &other in neighbors {
            foreign[outside] = other;
            outside += usize::from(!assignment.holds(own, other));
        }
        let foreign = &foreign[..outside];
        let held = foreign
            .iter()
            .map(|&other| usize::from(assignment.nodes[other as usize].memberships))
            .sum();
        self.tally.add_all(held, |adder| {
            foreign
                .iter()
                .flat_map(|&other| assignment.of(other))
                .for_each(|&community| _ = adder.add(community, 1.0));
        });

        let inside = neighbors.len() - outside;
        let mut rivals = 0.0;
        for (community, edges) in self.tally.iter() {
            if edges > RIVAL_SHARE * inside as f64 {
                return None;
            }
            let community = assignment.communities[community as usize];
            let ratio = (1.0 + 0.5 * model.odds / community.volume) * model.weights.largest_ratio;
            rivals += model.membership_prior(community.size)
                * if edges > 1.0 { ratio.powi(edges as i32) } else { ratio };
        }
        let odds = model.odds / assignment.communities[own as usize].volume;
        let (mut doubt, mut sets) = (0.0, 1.0);
        for size in 2..=(self.tally.keys().len() + 1).min(MOST_MEMBERSHIPS) {
            sets *= rivals * SHARES[size - 1];
            let dilution = (1.0 + odds * SHARES[size]) / (1.0 + odds);
            doubt +=
                model.size_odds[size] * sets * dilution.powi(inside.try_into().unwrap_or(i32::MAX));
        }
        (doubt * model.regularity.doubt_of_lopsided(outside, neighbors.len()) < DOUBT).then(|| {
            Choice {
                set: Set::from_iter([own]),
                outside: outside as u32,
                split: 0.0,
                certain: true,
            }
        })
    }
}
