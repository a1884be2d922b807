//! Finding a place for the members of communities that are too small.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Members, SizeLimits};
use crate::graph::Tally;
use crate::partition::Level;
use crate::{Result, Run, memory, sort};

/// A cover that can be changed.
struct Assignment<'a> {
    level: &'a Level<'a>,
    limits: SizeLimits,
    /// In no order, and still with the nodes that `grow` has taken: `memberships` has the last word.
    members: &'a mut [Members],
    sizes: Vec<usize>,
    volumes: Vec<f64>,
    /// The communities of each node.
    memberships: Vec<Vec<u32>>,
    /// A node is asked only once, or a hub would be read for each of its leaves.
    asked: Vec<bool>,
    tally: Tally,
}

/// Leaves each community empty or within the limits; none may be too large at the start.
///
/// The smallest goes first. It joins the neighbour with room that suits modularity best. If all are
/// full, it takes members that they can spare. Failing that, its members move one by one.
pub(super) fn absorb(
    level: &Level,
    members: &mut [Members],
    limits: SizeLimits,
    run: &Run,
) -> Result<()> {
    let count = members.len();
    let mut assignment = Assignment {
        level,
        limits,
        members,
        sizes: memory::filled(count, 0),
        volumes: memory::filled(count, 0.0),
        memberships: memory::filled(level.node_count(), Vec::new()),
        asked: memory::filled(level.node_count(), false),
        tally: Tally::default(),
    };
    for community in 0..count as u32 {
        let given = std::mem::take(&mut assignment.members[community as usize]);
        given.into_iter().for_each(|member| assignment.join(member, community));
    }
    let sizes = assignment.sizes.iter().copied().zip(0..count as u32);
    let small = sizes.filter(|&(size, _)| size < limits.min_size).map(Reverse);
    let mut waiting = BinaryHeap::from(memory::collect(small));
    while let Some(Reverse((size, community))) = waiting.pop() {
        run.check()?;
        match assignment.sizes[community as usize] {
            now if now >= limits.min_size => {}
            now if now > size => waiting.push(Reverse((now, community))),
            _ => assignment.resolve(community, run)?,
        }
    }
    for community in 0..count as u32 {
        assignment.members[community as usize] = assignment.take_list(community);
    }
    Ok(())
}

impl Assignment<'_> {
    fn join(&mut self, (node, strength): (u32, f64), community: u32) {
        if !self.memberships[node as usize].contains(&community) {
            memory::push(&mut self.memberships[node as usize], community);
            memory::push(&mut self.members[community as usize], (node, strength));
            self.sizes[community as usize] += 1;
            self.volumes[community as usize] += self.level.volumes[node as usize];
        }
    }

    fn leave(&mut self, node: u32, community: u32) {
        self.memberships[node as usize].retain(|&own| own != community);
        self.sizes[community as usize] -= 1;
        self.volumes[community as usize] -= self.level.volumes[node as usize];
    }

    /// The present members, ascending.
    fn take_list(&mut self, community: u32) -> Members {
        let mut members = std::mem::take(&mut self.members[community as usize]);
        members.retain(|&(node, _)| self.memberships[node as usize].contains(&community));
        sort::by(&mut members, |a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
        members.dedup_by_key(|member| member.0);
        members
    }

    /// Empties a community, and returns the members that have no other of a sufficient size.
    fn dissolve(&mut self, community: u32) -> Members {
        let mut members = self.take_list(community);
        members.iter().for_each(|&(node, _)| self.leave(node, community));
        let suffices = |&own: &u32| self.sizes[own as usize] >= self.limits.min_size;
        members.retain(|&(node, _)| !self.memberships[node as usize].iter().any(suffices));
        members
    }

    fn resolve(&mut self, community: u32, run: &Run) -> Result<()> {
        let members = self.dissolve(community);
        let target = self.best_target(&members);
        members.iter().for_each(|&member| self.join(member, target.unwrap_or(community)));
        if target.is_some() {
            return Ok(());
        }
        self.grow(community);
        if self.sizes[community as usize] >= self.limits.min_size {
            return Ok(());
        }
        let (mut members, mut before) = (self.dissolve(community), usize::MAX);
        while members.len() < before {
            run.check()?;
            before = members.len();
            members.retain(|&member| {
                self.best_target(&[member]).map(|target| self.join(member, target)).is_none()
            });
        }
        Ok(())
    }

    /// The neighbouring community with room for `members` that gains most modularity by them.
    fn best_target(&mut self, members: &[(u32, f64)]) -> Option<u32> {
        let Self { level, memberships, tally, .. } = self;
        let arcs = || members.iter().flat_map(|&(node, _)| level.links.entries(node as usize));
        let most: usize = arcs().map(|(other, _)| memberships[other as usize].len()).sum();
        tally.add_all(most.min(self.sizes.len()), |adder| {
            for (other, weight) in arcs() {
                memberships[other as usize].iter().for_each(|&own| _ = adder.add(own, weight));
            }
        });
        let volume: f64 = members.iter().map(|&(node, _)| level.volumes[node as usize]).sum();
        let gain = |&(target, weight): &(u32, f64)| {
            weight - volume / level.total_volume * self.volumes[target as usize]
        };
        let room = self.limits.most() - members.len();
        let targets = tally.iter().filter(|&(target, _)| self.sizes[target as usize] <= room);
        targets.max_by(|a, b| gain(a).total_cmp(&gain(b))).map(|(target, _)| target)
    }

    /// Whether some member of `community` has no neighbour there but `node`.
    fn is_sole_link(&self, node: u32, community: u32) -> bool {
        let inside = |node: u32| {
            let neighbors = self.level.links.row(node as usize).iter().copied();
            neighbors.filter(move |&other| self.memberships[other as usize].contains(&community))
        };
        inside(node).any(|member| inside(member).all(|other| other == node))
    }

    /// Grows a community towards the least size, outwards from its members, by the neighbours with
    /// most of their weight to it whose own community can spare them.
    fn grow(&mut self, community: u32) {
        let (level, least, mut first) = (self.level, self.limits.min_size, 0);
        while self.sizes[community as usize] < least
            && let newest @ [_, ..] = &self.members[community as usize][first..]
        {
            first += newest.len();
            let arcs = || newest.iter().flat_map(|&(node, _)| level.links.entries(node as usize));
            self.tally.add_all(arcs().count(), |adder| {
                arcs().for_each(|(other, weight)| _ = adder.add(other, weight));
            });
            let share = |(node, weight): (u32, f64)| (weight / level.volumes[node as usize], node);
            let mut offers = memory::collect(self.tally.iter().map(share));
            sort::by(&mut offers, |a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
            for (_, node) in offers {
                let memberships = &self.memberships[node as usize];
                let donor =
                    memberships.iter().copied().find(|&own| self.sizes[own as usize] > least);
                let is_free = !self.asked[node as usize] && !memberships.contains(&community);
                if let Some(donor) = donor
                    && is_free
                    && self.sizes[community as usize] < least
                {
                    self.asked[node as usize] = true;
                    if !self.is_sole_link(node, donor) {
                        self.leave(node, donor);
                        self.join((node, 1.0), community);
                    }
                }
            }
        }
    }
}
