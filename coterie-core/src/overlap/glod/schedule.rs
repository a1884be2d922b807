//! Expanding the seeds on many threads, with the result of doing it in order.
//!
//! Whether a seed is expanded depends on the communities before it. So threads expand the next
//! seeds that are uncovered so far, and the results are committed, or dropped, in order.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, PoisonError};

use super::expand::{Expander, Ground, Grown};
use super::omega::Omega;
use super::triangles::Triangles;
use super::{GlodOptions, SMALLEST_COMMUNITY, Seeds};
use crate::run::lock;
use crate::{Error, Graph, Result, Run, memory};

/// How far a thread may run ahead of a slow expansion, which may cover all that it does meanwhile.
const LEAD_PER_THREAD: usize = 32;

/// Around a hub or along a path, each of many seeds grows over the same ground, which is quadratic.
/// This says when revisits start to count, in edges visited.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    /// An expansion that costs more is large. Smaller ones never count.
    large: usize,
    /// What large ones may cost in all before they count, so that small graphs have no limit.
    free: usize,
}

impl Allowance {
    pub(super) fn new(graph: &Graph, seeds: Seeds) -> Self {
        // Expanding every seed revisits by design, so there only the outsized count.
        let large = if seeds == Seeds::All { 40_000 } else { 4000 };
        Self { large, free: graph.edge_count().saturating_mul(64).saturating_add(1 << 25) }
    }
}

const UNCOVERED: u32 = u32::MAX;

/// The communities in the order of their seeds, each ascending, and the number of spent nodes.
pub(super) fn expand_all(
    triangles: &Triangles,
    centres: &[u32],
    options: &GlodOptions,
    allowance: Allowance,
    run: &Run,
) -> Result<(Vec<Vec<u32>>, usize)> {
    run.stage("expanding seeds", centres.len())?;
    let graph = triangles.graph;
    let ground = Ground {
        triangles,
        omega: Omega::new(triangles, run)?,
        alpha: options.alpha,
        spent: memory::collect(graph.nodes().map(|_| AtomicBool::new(false))),
    };
    let board = Mutex::new(Board {
        waiting: centres,
        claimed: VecDeque::new(),
        settled: 0,
        failure: None,
        ledger: Ledger {
            options,
            allowance,
            spent: &ground.spent,
            communities: Vec::new(),
            home: memory::filled(graph.node_count(), UNCOVERED),
            revisits: memory::filled(graph.node_count(), 0),
            large_work: 0,
            spent_count: 0,
        },
        sleepers: 0,
    });
    let moved = Condvar::new();
    run.for_each(0..run.threads(), |_| {
        if let Err(failure) = memory::catch(|| work(&ground, &board, &moved, run)) {
            lock(&board).failure.get_or_insert(failure);
            moved.notify_all();
        }
    });
    let Board { failure, ledger, .. } = board.into_inner().unwrap_or_else(PoisonError::into_inner);
    let Ledger { mut communities, spent_count, .. } = ledger;
    if spent_count > 0 {
        communities.iter_mut().for_each(|members| members.sort_unstable());
    }
    failure.map_or(Ok((communities, spent_count)), Err)
}

struct Board<'a> {
    waiting: &'a [u32],
    /// The centres being expanded, in order, each with its result once there is one.
    claimed: VecDeque<(u32, Option<Grown>)>,
    /// How many have left the front of `claimed`.
    settled: usize,
    failure: Option<Error>,
    ledger: Ledger<'a>,
    sleepers: usize,
}

fn work(ground: &Ground, shared: &Mutex<Board>, moved: &Condvar, run: &Run) -> Result<()> {
    let mut expander = None;
    let mut board = lock(shared);
    while board.failure.is_none() {
        if board.claimed.len() >= LEAD_PER_THREAD * run.threads() {
            board.sleepers += 1;
            board = moved.wait(board).unwrap_or_else(PoisonError::into_inner);
            board.sleepers -= 1;
            continue;
        }
        let Some(skipped) = board.waiting.iter().position(|&centre| board.ledger.wants(centre))
        else {
            board.waiting = &[];
            break;
        };
        let (centre, ticket) = (board.waiting[skipped], board.settled + board.claimed.len());
        board.waiting = &board.waiting[skipped + 1..];
        board.claimed.push_back((centre, None));
        drop(board);

        run.advance(skipped + 1)?;
        let expander = expander.get_or_insert_with(|| Expander::new(ground));
        let grown = expander.expand(centre, run)?;

        board = lock(shared);
        let place = ticket - board.settled;
        board.claimed[place].1 = Some(grown);
        while let Some((centre, mut grown)) = board.pop_finished() {
            if board.ledger.wants(centre) {
                if board.ledger.is_outdated(&grown) {
                    grown = expander.expand(centre, run)?;
                }
                board.ledger.commit(grown);
            }
        }
        if place == 0 && board.sleepers > 0 {
            moved.notify_all();
        }
    }
    Ok(())
}

impl Board<'_> {
    fn pop_finished(&mut self) -> Option<(u32, Grown)> {
        let grown = self.claimed.front_mut()?.1.take()?;
        self.settled += 1;
        self.claimed.pop_front().map(|(centre, _)| (centre, grown))
    }
}

/// All that has been committed.
struct Ledger<'a> {
    options: &'a GlodOptions,
    allowance: Allowance,
    spent: &'a [AtomicBool],
    communities: Vec<Vec<u32>>,
    /// The first community of each node.
    home: Vec<u32>,
    revisits: Vec<u32>,
    large_work: usize,
    spent_count: usize,
}

impl Ledger<'_> {
    fn wants(&self, centre: u32) -> bool {
        self.options.seeds == Seeds::All || self.home[centre as usize] == UNCOVERED
    }

    fn spent_among(&self, members: &[u32]) -> impl Iterator<Item = u32> {
        members.iter().copied().filter(|&node| self.spent[node as usize].load(Relaxed))
    }

    /// Whether a member was spent after the expansion looked at it. None ever stops being spent.
    fn is_outdated(&self, grown: &Grown) -> bool {
        self.spent_count > 0 && self.spent_among(&grown.members).count() != grown.spent
    }

    fn commit(&mut self, grown: Grown) {
        let Grown { members, work, .. } = grown;
        let GlodOptions { max_seeds, max_revisits, .. } = *self.options;
        let is_large = work > self.allowance.large && max_revisits > 0 && max_seeds == 0;
        if members.len() < SMALLEST_COMMUNITY {
            self.adopt(&members);
        }
        if is_large {
            self.large_work = self.large_work.saturating_add(work);
        }
        if is_large && self.large_work > self.allowance.free {
            for &node in &members {
                self.revisits[node as usize] += 1;
                if self.revisits[node as usize] as usize == max_revisits {
                    self.spent[node as usize].store(true, Relaxed);
                    self.spent_count += 1;
                }
            }
        }
        if members.len() >= SMALLEST_COMMUNITY {
            for &node in &members {
                let home = &mut self.home[node as usize];
                *home = (self.communities.len() as u32).min(*home);
            }
            memory::push(&mut self.communities, members);
        }
    }

    /// A seed that got no further than a spent node would have grown over that node's community
    /// and merged with it, so it joins it.
    fn adopt(&mut self, members: &[u32]) {
        let host = self.spent_among(members).map(|node| self.home[node as usize]).min();
        let Some(host) = host.filter(|&host| host != UNCOVERED) else { return };
        for &node in members {
            if self.home[node as usize] == UNCOVERED {
                self.home[node as usize] = host;
                memory::push(&mut self.communities[host as usize], node);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::seeds::centres;
    use super::*;
    use crate::Runner;
    use crate::graph::{EdgeList, GraphOptions, Names};

    /// Expands a graph of 400 nodes under an allowance in proportion, on one thread and on several.
    fn expanded(pairs: &[(u32, u32)], options: &GlodOptions) -> (Vec<Vec<u32>>, usize) {
        let job = |run: &Run| {
            let mut edges = EdgeList::new();
            pairs.iter().for_each(|&(u, v)| edges.push(u, v, 1.0));
            let graph = Graph::build(Names::indices(400), edges, &GraphOptions::default(), run)?;
            let triangles = Triangles::count(&graph, run)?;
            let allowance = Allowance { large: 300, free: 3000 };
            expand_all(&triangles, &centres(&triangles, options, run)?, options, allowance, run)
        };
        let [one, several] = [1, 4].map(|threads| Runner::new().threads(threads).run(job).unwrap());
        assert_eq!(one, several);
        one
    }

    #[test]
    fn a_star_is_covered_without_growing_over_it_for_each_leaf() {
        let star = Vec::from_iter((1..400).map(|leaf| (0, leaf)));
        let (communities, _) = expanded(&star, &GlodOptions::default());
        assert_eq!(communities.len(), GlodOptions::default().max_revisits);
        assert!(
            (0..400).all(|node| communities.iter().any(|all| all.binary_search(&node).is_ok()))
        );
        let unlimited = GlodOptions { max_revisits: 0, ..GlodOptions::default() };
        let (communities, spent) = expanded(&star, &unlimited);
        assert_eq!((communities.len(), spent), (201, 0));
    }

    #[test]
    fn a_spent_hub_is_still_a_member() {
        // Nodes 1 to 399 are triangles, and the hub is in the seed of each.
        let triangles = (1..400).map(|node| (node, (node - 1) / 3 * 3 + node % 3 + 1));
        let pairs = Vec::from_iter(triangles.chain((1..400).map(|node| (0, node))));
        let options = GlodOptions { seeds: Seeds::All, ..GlodOptions::default() };
        let (communities, spent) = expanded(&pairs, &options);
        assert!(spent > 0);
        assert_eq!(communities.last().unwrap(), &[0, 397, 398, 399]);
    }
}
