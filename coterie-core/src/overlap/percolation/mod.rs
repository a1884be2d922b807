//! Clique percolation (Palla, Derényi, Farkas and Vicsek, 2005).
//!
//! A *face* is a clique with one node fewer than the clique size. A community is a set of faces that
//! cliques connect. Listing either is hopeless where large cliques occur, and so is listing the
//! maximal cliques of a dense graph. So `walk` divides the faces among the branches of a pivoting
//! search, each of which lies within one clique, and `tree` finds the branch of a face. A second
//! walk then unites the branches, for which a few cliques of each are enough.

mod method;
mod tree;
mod walk;

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use tree::Tree;
use walk::{Visitor, Walk};

use crate::disjoint_sets::DisjointSets;
use crate::graph::{Csr, Oriented};
use crate::message::{number, option};
use crate::method::OptionTable;
use crate::run::PerThread;
use crate::{Detection, Error, Graph, Result, Run, memory};

/// A task adds its branches to the count of all, and looks for cancellation, after this many.
const BRANCHES_PER_CHECK: usize = 4096;

/// Options of [`percolation`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PercolationOptions {
    /// The number of nodes in a clique. From 2 to 1000; default 4.
    pub clique_size: usize,
    /// Refuse a graph for which the search must keep more cliques of three or more nodes than
    /// this. Each takes about 24 bytes. Default 20,000,000.
    pub max_cliques: usize,
}

impl Default for PercolationOptions {
    fn default() -> Self {
        Self { clique_size: 4, max_cliques: 20_000_000 }
    }
}

/// Clique percolation: a community is the union of the cliques of `clique_size` nodes that can be
/// reached from each other through cliques that differ in one node. Nodes in no such clique are
/// left out, and weights are ignored.
pub fn percolation(graph: &Graph, options: &PercolationOptions, run: &Run) -> Result<Detection> {
    options.check_ranges()?;
    run.reported(graph.check_plain("percolation"))?;
    let (node_count, oriented) = (graph.node_count(), Oriented::of(graph, run));
    let per_task = (node_count / 512).clamp(1, 256);
    let roots = |task: usize| -> Range<u32> {
        (task * per_task) as u32..node_count.min((task + 1) * per_task) as u32
    };
    let (tasks, walks) = (node_count.div_ceil(per_task), PerThread::new(run));
    let new_walk = || Walk::new(&oriented, node_count, options.clique_size);

    run.stage("finding cliques", tasks)?;
    let kept = AtomicUsize::new(0);
    let trees = run.try_map(tasks, |task| {
        let mut builder = Builder { branches: Vec::new(), uncounted: 0, kept: &kept, options, run };
        builder.count()?;
        walks.with(new_walk, |walk| walk.over(roots(task), &mut builder, run))?;
        builder.count()?;
        run.advance(1).map(|()| Tree::new(&builder.branches))
    });
    let trees = run.reported(trees)?;

    run.stage("joining cliques", tasks)?;
    let mut firsts = memory::filled(tasks + 1, 0);
    (0..tasks).for_each(|task| firsts[task + 1] = firsts[task] + trees[task].len());
    if firsts[tasks] > u32::MAX as usize {
        return run.reported(Err(too_many(u32::MAX as usize)));
    }
    let branch_of = |face: &[u32]| {
        let root = face.iter().copied().min_by_key(|&node| graph.degree_rank(node));
        let root = root.expect("a face has a node");
        let task = root as usize / per_task;
        firsts[task] as u32 + trees[task].branch_of(root, face)
    };
    let (sets, latest) = (DisjointSets::new(firsts[tasks]), PerThread::new(run));
    let found = run.try_map(tasks, |task| {
        latest.with(
            || memory::filled(node_count, u32::MAX),
            |latest| {
                let (first, members, face) = (firsts[task] as u32, Vec::new(), Vec::new());
                let mut joiner = Joiner { sets: &sets, branch_of, first, latest, members, face };
                walks.with(new_walk, |walk| walk.over(roots(task), &mut joiner, run))?;
                run.advance(1).map(|()| joiner.members)
            },
        )
    })?;

    let key = |(set, node): (u32, u32)| u64::from(sets.find(set)) << 32 | u64::from(node);
    let mut members = memory::collect(found.into_iter().flatten().map(key));
    members.sort_unstable();
    members.dedup();
    let mut rows = Csr::with_capacity(0, members.len());
    for community in members.chunk_by(|a, b| a >> 32 == b >> 32) {
        community.iter().for_each(|&member| rows.push(member as u32, 1.0));
        rows.end_row();
    }
    let mut found = Detection::from_rows(node_count, &rows, &[]);
    if members.is_empty() && graph.edge_count() > 0 {
        let (size, smaller) = (options.clique_size, option("clique_size"));
        found.warn(message!("no_cliques", "no {size} nodes form a clique; try a lower ", smaller));
    }
    Ok(found)
}

fn too_many(limit: usize) -> Error {
    let message = message!(
        "too_many_cliques",
        "clique percolation would keep more than {limit} cliques; a lower ",
        option("clique_size"),
        " needs fewer, and ",
        number("clique_size", 3.0),
        " none; or raise ",
        option("max_cliques")
    );
    Error::explained(Error::Limit, message)
}

/// The first walk, which lists the branches.
struct Builder<'a> {
    /// The parent and the node of each.
    branches: Vec<(u32, u32)>,
    uncounted: usize,
    kept: &'a AtomicUsize,
    options: &'a PercolationOptions,
    run: &'a Run<'a>,
}

impl Builder<'_> {
    fn count(&mut self) -> Result<()> {
        let (more, limit) = (std::mem::take(&mut self.uncounted), self.options.max_cliques);
        if self.kept.fetch_add(more, Relaxed) + more > limit {
            return Err(too_many(limit));
        }
        self.run.check()
    }
}

impl Visitor for Builder<'_> {
    const TAKES_CLIQUES: bool = false;

    fn branch(&mut self, parent: u32, held: &[u32]) -> Result<()> {
        memory::push(&mut self.branches, (parent, held[held.len() - 1]));
        // The others are no more than the nodes and the edges.
        self.uncounted += usize::from(held.len() > 2);
        if self.uncounted == BRANCHES_PER_CHECK { self.count() } else { Ok(()) }
    }
}

/// The second walk, which unites the branches of each clique's faces.
struct Joiner<'a, F> {
    sets: &'a DisjointSets,
    branch_of: F,
    /// What makes this task's numbers of branches those of `sets`.
    first: u32,
    /// The set that each node was last listed with, which saves most repeats.
    latest: &'a mut [u32],
    /// Pairs of a member of a set and a node of its community.
    members: Vec<(u32, u32)>,
    face: Vec<u32>,
}

impl<F: Fn(&[u32]) -> u32> Visitor for Joiner<'_, F> {
    const TAKES_CLIQUES: bool = true;

    fn clique(&mut self, branch: u32, clique: &[u32], held: usize) {
        let own = self.first + branch;
        // The faces with all held nodes are the branch's own.
        for missing in 0..held {
            self.face.clear();
            self.face.extend_from_slice(clique);
            self.face.swap_remove(missing);
            self.sets.unite(own, (self.branch_of)(&self.face));
        }
        let set = self.sets.find(own);
        for &node in clique {
            if std::mem::replace(&mut self.latest[node as usize], set) != set {
                memory::push(&mut self.members, (set, node));
            }
        }
    }
}
