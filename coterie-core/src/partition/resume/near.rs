//! An update that knows which edges have changed, and so where to look.

use rustc_hash::FxHashMap;

use super::Resumed;
use super::communities::Sums;
use crate::evaluate::common;
use crate::graph::changes::{Amount, Changes};
use crate::graph::{Csr, Names};
use crate::partition::Level;
use crate::{Cover, Result, Run, memory, sort};

const NONE: u32 = u32::MAX;

/// The changes of a graph, as they bear on an earlier result.
pub(crate) struct Near<'a> {
    pub(crate) changes: &'a Changes,
    /// Whether each earlier community has changed enough to be examined as a whole.
    pub(crate) due: Vec<bool>,
    /// The members of the earlier communities, if the nodes are the same.
    pub(crate) members: Option<&'a Csr>,
}

impl<'a> Near<'a> {
    /// `memberships` has the communities of `cover` for each present node.
    pub(crate) fn new(changes: &'a Changes, cover: &Cover, memberships: &Csr) -> Self {
        let mut amounts = memory::filled(cover.community_count(), Amount::default());
        for touched in &changes.touched {
            for &community in memberships.row(touched.node as usize) {
                amounts[community as usize] = amounts[community as usize].with(touched);
            }
        }
        let due = amounts.iter().zip(cover.communities()).map(|(it, all)| it.is_due(all.len()));
        Self { changes, due: memory::collect(due), members: None }
    }
}

/// The sums of each of `count` communities, with nothing kept for each node.
pub(super) fn sums(level: &Level, labels: &[u32], count: usize, run: &Run) -> Vec<Sums> {
    let tasks = (labels.len() / (4 * count)).clamp(2, 16);
    let per_task = labels.len().div_ceil(tasks);
    let mut parts = run.map(tasks, 1, |task| {
        let (links, mut sums) = (&*level.links, memory::filled(count, Sums::default()));
        for node in task * per_task..labels.len().min((task + 1) * per_task) {
            let (own, others) = (labels[node], links.row(node).iter());
            let leaves = others.map(|&other| u32::from(labels[other as usize] != own));
            let cut = match links.row_weights(node) {
                None => leaves.sum::<u32>().into(),
                Some(all) => leaves.zip(all).map(|(it, weight)| f64::from(it) * weight).sum(),
            };
            let sums = &mut sums[own as usize];
            *sums = sums.with(Sums { volume: level.volumes[node], cut, size: 1 }, 0.0);
        }
        sums
    });
    let mut total = parts.swap_remove(0);
    for part in parts {
        total.iter_mut().zip(part).for_each(|(sums, more)| *sums = sums.with(more, 0.0));
    }
    total
}

/// A place where a community may have come apart.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum End {
    /// A member, from which a search starts.
    Member(u32),
    /// A former member, through which its neighbours were joined.
    Left(u32),
    /// What stands for a community's vanished nodes, and for its ties to newcomers.
    Community(u32),
}

/// Sets that merge, each with a count.
#[derive(Default)]
struct Sets {
    parents: Vec<u32>,
    counts: Vec<usize>,
}

impl Sets {
    fn add(&mut self, count: usize) -> u32 {
        let set = self.parents.len() as u32;
        memory::push(&mut self.parents, set);
        memory::push(&mut self.counts, count);
        set
    }

    fn root(&mut self, mut set: u32) -> u32 {
        while self.parents[set as usize] != set {
            let grandparent = self.parents[self.parents[set as usize] as usize];
            (self.parents[set as usize], set) = (grandparent, grandparent);
        }
        set
    }

    fn count(&mut self, set: u32) -> &mut usize {
        let root = self.root(set);
        &mut self.counts[root as usize]
    }

    /// Returns whether they were apart.
    fn merge(&mut self, a: u32, b: u32) -> bool {
        let (a, b) = (self.root(a) as usize, self.root(b) as usize);
        if a != b {
            (self.parents[b], self.counts[a]) = (a as u32, self.counts[a] + self.counts[b]);
        }
        a != b
    }
}

impl Resumed<'_> {
    /// Each node that is no longer in the community that it started in, with that one, ascending.
    pub(crate) fn moved(&self) -> Vec<(u32, u32)> {
        let mut moved = memory::collect(
            (0..).zip(&self.communities.departures).map(|(at, it)| (it.0, at, it.1)),
        );
        sort::all(&mut moved);
        moved.dedup_by_key(|it| it.0);
        let moved = moved.into_iter().map(|(node, _, from): (u32, usize, u32)| (node, from));
        memory::collect(moved.filter(|&(node, from)| self.labels[node as usize] != from))
    }

    /// Divides the communities that the changes and the moves have cut in two.
    pub(super) fn divide_disconnected(&mut self, near: &Near, run: &Run) -> Result<()> {
        let mut strays = self.components_cut_off(&self.broken_links(near), run)?;
        let earlier = self.communities.earlier;
        strays.retain(|stray| !stray.iter().any(|&node| earlier.is_fixed(node)));
        // All leave before any joins a neighbour, so that none joins one that is about to leave.
        for stray in &strays {
            let new = self.communities.empty();
            stray.iter().for_each(|&node| _ = self.shift(node, new));
            crate::partition::moving::Objective::open(&mut self.communities);
        }
        for stray in &strays {
            if self.communities.sums(self.labels[stray[0] as usize]).size == stray.len() {
                self.move_group(stray, false);
            }
        }
        Ok(())
    }

    /// The pairs that must still be joined if every community is to be connected, as it was.
    fn broken_links(&self, near: &Near) -> Vec<[End; 2]> {
        let (links, moved) = (&*self.level.links, self.moved());
        let label = |node: u32| self.labels[node as usize];
        let origin = |node: u32| Some(moved[moved.binary_search_by_key(&node, |it| it.0).ok()?].1);
        let start = |node: u32| origin(node).unwrap_or(label(node));
        let end = |node: u32| origin(node).map_or(End::Member(node), |_| End::Left(node));
        let mut pairs = Vec::new();
        for &[u, v] in &near.changes.removed {
            if v == Names::ABSENT {
                memory::push(&mut pairs, [end(u), End::Community(start(u))]);
            } else if start(u) == start(v) {
                let mut thirds = common(links.row(u as usize), links.row(v as usize));
                let have_stayed = [label(u), label(v)] == [start(u); 2];
                if !(have_stayed && thirds.any(|third| label(third) == label(u))) {
                    memory::push(&mut pairs, [end(u), end(v)]);
                }
            }
        }
        let mut has_newcomer = memory::filled(self.communities.sums.len(), false);
        for &(node, from) in &moved {
            let neighbors = links.row(node as usize);
            for &other in neighbors.iter().filter(|&&other| start(other) == from) {
                memory::push(&mut pairs, [End::Left(node), end(other)]);
            }
            if !neighbors.iter().any(|&it| label(it) == label(node) && origin(it).is_none()) {
                memory::push(&mut pairs, [End::Member(node), End::Community(label(node))]);
                has_newcomer[label(node) as usize] = true;
            }
        }
        // Such a newcomer must reach some member that has stayed.
        for (node, &own) in (0..).zip(&self.labels) {
            if has_newcomer[own as usize] && origin(node).is_none() {
                memory::push(&mut pairs, [End::Member(node), End::Community(own)]);
                has_newcomer[own as usize] = false;
            }
        }
        pairs
    }

    /// Searches inside the communities from all ends at once, until those of a pair meet. A search
    /// that runs out first has found a component, so the cost is that of the smaller side.
    fn components_cut_off(&self, pairs: &[[End; 2]], run: &Run) -> Result<Vec<Vec<u32>>> {
        // A search counts the nodes that it has yet to visit. A bundle has the searches that must
        // meet, and counts those that have neither met nor run out.
        let (mut searches, mut bundles) = (Sets::default(), Sets::default());
        let (mut known, mut frontier) = (FxHashMap::default(), Vec::new());
        let mut owners = memory::filled(self.labels.len(), NONE);
        memory::reserve_entries(&mut known, 2 * pairs.len());
        for pair in pairs {
            let [a, b] = pair.map(|end| {
                *known.entry(end).or_insert_with(|| {
                    let search = searches.add(1);
                    if let End::Member(node) = end {
                        owners[node as usize] = search;
                        memory::push(&mut frontier, node);
                    }
                    bundles.add(usize::from(matches!(end, End::Member(_))))
                })
            });
            bundles.merge(a, b);
        }

        let (links, mut visited, mut is_going) = (&*self.level.links, Vec::new(), true);
        while std::mem::take(&mut is_going) {
            run.check()?;
            for node in std::mem::take(&mut frontier) {
                let (search, own) = (owners[node as usize], self.labels[node as usize]);
                if *bundles.count(search) < 2 {
                    // Another search may yet reach this one, and need it to go on.
                    memory::push(&mut frontier, node);
                    continue;
                }
                for &other in links.row(node as usize) {
                    if self.labels[other as usize] != own {
                        continue;
                    }
                    let theirs = owners[other as usize];
                    if theirs == NONE {
                        owners[other as usize] = search;
                        *searches.count(search) += 1;
                        memory::push(&mut frontier, other);
                    } else if theirs != search && searches.merge(search, theirs) {
                        bundles.merge(search, theirs);
                        *bundles.count(search) -= 1;
                    }
                }
                *searches.count(search) -= 1;
                *bundles.count(search) -= usize::from(*searches.count(search) == 0);
                memory::push(&mut visited, node);
                is_going = true;
            }
        }
        visited.retain(|&node| *searches.count(owners[node as usize]) == 0);
        let mut cut_off =
            memory::collect(visited.iter().map(|&it| (searches.root(owners[it as usize]), it)));
        sort::all(&mut cut_off);
        let components = cut_off.chunk_by(|a, b| a.0 == b.0);
        Ok(memory::collect(components.map(|all| memory::collect(all.iter().map(|it| it.1)))))
    }
}
