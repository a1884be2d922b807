//! Bringing the communities of any cover within limits on their size.

mod absorb;
mod split;

pub(super) use split::UNDIVIDED;

use crate::community::{NEAR_DUPLICATE, distinct};
use crate::graph::{Csr, Places};
use crate::{Cover, Error, Graph, Result, Run, memory};

/// The fewest and the most members of a community. 0 sets no limit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SizeLimits {
    /// The fewest members. Default 0.
    pub min_size: usize,
    /// The most members. Default 0.
    pub max_size: usize,
}

/// What becomes of a community that is too small.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Small {
    /// It joins a neighbour, for methods that place every node.
    Absorbed,
    /// It is left out, for methods that only pick some groups.
    Dropped,
}

/// A community's ascending members, with their strengths.
type Members = Vec<(u32, f64)>;

impl SizeLimits {
    /// Fails unless some community of a graph with `node_count` nodes could be within the limits.
    pub fn check(&self, node_count: usize) -> Result<()> {
        let least = self.min_size;
        let problem = if least > self.most() {
            format!("is {least}, which is above the greatest size, {}", self.max_size)
        } else if least > node_count.max(1) {
            format!("is {least}, but the graph has only {node_count} nodes")
        } else {
            return Ok(());
        };
        Err(Error::argument("min_size", problem))
    }

    pub(crate) fn most(&self) -> usize {
        if self.max_size == 0 { usize::MAX } else { self.max_size }
    }

    /// A row for each community of `cover` once all are within the limits, or none if they already
    /// are. Nodes for which there is no room are left out.
    pub(crate) fn apply(
        &self,
        graph: &Graph,
        cover: &Cover,
        small: Small,
        run: &Run,
    ) -> Result<Option<Csr>> {
        self.check(graph.node_count())?;
        let allowed = self.min_size..=self.most();
        if cover.communities().all(|members| allowed.contains(&members.len())) {
            return Ok(None);
        }
        run.stage("limiting sizes", 0)?;
        let level = super::Level::of(graph, run);
        let mut places = Places::new(graph.node_count());
        let (mut communities, mut parts) = (Vec::new(), Vec::new());
        for community in 0..cover.community_count() {
            let members: Members = memory::collect(cover.strengths(community));
            if members.len() <= self.most() {
                memory::push(&mut communities, members);
                continue;
            }
            let rows = level.split(cover.members(community), self.most(), &mut places, run)?;
            for part in 0..rows.row_count() {
                let part = rows.row(part).iter().map(|&place| members[place as usize]);
                memory::push(&mut parts, memory::collect(part));
            }
        }
        // Parts come last, so that they are the ones to go where they repeat a community.
        memory::reserve(&mut communities, parts.len());
        communities.append(&mut parts);
        if small == Small::Absorbed {
            absorb::absorb(&level, &mut communities, *self, run)?;
        }

        let mut rows = Csr::with_capacity(communities.len(), 0);
        for members in communities.iter().filter(|members| members.len() >= self.min_size.max(1)) {
            members.iter().for_each(|&(node, strength)| rows.push(node, strength));
            rows.end_row();
        }
        let likeness = if small == Small::Dropped { NEAR_DUPLICATE } else { 1.0f64.next_down() };
        let order = memory::collect(0..rows.row_count() as u32);
        Ok(Some(rows.select(&distinct(&rows, &order, graph.node_count(), likeness, run)?)))
    }
}
