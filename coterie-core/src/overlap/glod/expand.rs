//! Growing one seed into a community.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::SMALLEST_COMMUNITY;
use super::frontier::{Finalist, Frontier};
use super::omega::{Omega, OmegaQueue};
use super::triangles::Triangles;
use crate::{Result, Run, memory};

const LEAST_GAIN: f64 = 1e-4;

/// A node that lowers the fitness joins only among the first few, and only with this influence.
/// The method would take the same omega too, but omega cannot pass 0.7.
const FORGIVEN_ADDITIONS: usize = 10;
const FORGIVING_INFLUENCE: f64 = 0.8;

/// Picking a node costs about as much as visiting this many edges.
const WORK_PER_MEMBER: usize = 32;

/// What became of a seed.
pub(super) struct Grown {
    /// Ascending.
    pub(super) members: Vec<u32>,
    /// How many of them were taken to be spent.
    pub(super) spent: usize,
    /// What it cost, in edges visited.
    pub(super) work: usize,
}

/// What expansions read, on any thread.
pub(super) struct Ground<'a> {
    pub(super) triangles: &'a Triangles<'a>,
    pub(super) omega: Omega<'a>,
    pub(super) alpha: f64,
    /// A spent node can be a member, but draws in none of its neighbours.
    pub(super) spent: Vec<AtomicBool>,
}

/// One thread's working memory.
pub(super) struct Expander<'a> {
    ground: &'a Ground<'a>,
    frontier: Frontier<'a>,
    omegas: OmegaQueue,
}

impl<'a> Expander<'a> {
    pub(super) fn new(ground: &'a Ground<'a>) -> Self {
        let frontier = Frontier::new(ground.triangles.graph);
        Self { ground, frontier, omegas: OmegaQueue::default() }
    }

    pub(super) fn expand(&mut self, centre: u32, run: &Run) -> Result<Grown> {
        let Ground { triangles, alpha, .. } = *self.ground;
        let graph = triangles.graph;
        let largest = SMALLEST_COMMUNITY.max(graph.node_count() / 2);
        let members = memory::collect(triangles.companions(centre).chain([centre]));
        let seed_size = members.len();
        let mut grown = Grown { members, spent: 0, work: 0 };
        self.frontier.clear();
        self.omegas.clear();

        // `inner` counts each edge inside twice.
        let (mut inner, mut volume) = (0.0, 0.0);
        for &member in &grown.members {
            memory::prefetch(&graph.adjacency().offsets, member as usize);
        }
        for &member in &grown.members {
            self.ground.omega.prefetch(member);
            self.frontier.admit(member);
            volume += graph.degree(member) as f64;
        }
        for index in 0..seed_size {
            inner += f64::from(self.spread(grown.members[index], &mut grown).unwrap_or(0));
        }
        let mut scale = volume.powf(alpha);
        while grown.members.len() < largest {
            run.check()?;
            let Some(node) = self.frontier.most_linked() else { break };
            let (size, most) = (grown.members.len() as f64, self.frontier.links(node));
            let gain = |links: u32, degree: f64| {
                let next_scale = (volume + degree).powf(alpha);
                ((inner + 2.0 * f64::from(links)) / next_scale - inner / scale, next_scale)
            };

            // The finalist with the highest of its three values holds the highest value of all.
            let mut pick = Finalist { value: f64::from(most) / size, node };
            // No gain reaches twice the links over the scale.
            if 2.0 * size >= scale {
                self.frontier.unbeaten(most, |node, links, degree| {
                    pick = pick.or_better(Finalist { value: gain(links, degree.into()).0, node });
                });
            }
            let alike = self.omegas.best(&self.ground.omega, &self.frontier, pick.value, run)?;
            let node = alike.map_or(pick, |alike| pick.or_better(alike)).node;

            self.ground.omega.prefetch(node);
            let (links, degree) = (self.frontier.links(node), graph.degree(node) as f64);
            let (gain, next_scale) = gain(links, degree);
            let is_forgiven = gain < 0.0
                && grown.members.len() - seed_size < FORGIVEN_ADDITIONS
                && f64::from(links) / size > FORGIVING_INFLUENCE;
            if !(gain >= LEAST_GAIN || is_forgiven) {
                break;
            }
            memory::push(&mut grown.members, node);
            self.frontier.admit(node);
            if let Some(runner_up) = self.frontier.most_linked() {
                self.ground.omega.prefetch(runner_up);
            }
            inner += 2.0 * f64::from(self.spread(node, &mut grown).unwrap_or(links));
            (volume, scale) = (volume + degree, next_scale);
        }
        grown.members.sort_unstable();
        Ok(grown)
    }

    /// Queues the neighbours of a new member and counts those inside, unless it is spent.
    fn spread(&mut self, member: u32, grown: &mut Grown) -> Option<u32> {
        if self.ground.spent[member as usize].load(Relaxed) {
            grown.spent += 1;
            return None;
        }
        grown.work += WORK_PER_MEMBER + self.ground.triangles.graph.degree(member);
        self.omegas.add_member(&self.ground.omega, member);
        Some(self.frontier.spread(member))
    }
}
