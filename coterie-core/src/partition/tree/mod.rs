//! A tree of communities whose leaves are no larger than a given size.
//!
//! Leiden finds the top. Each community there that is too large is cut into `leaves`, which are
//! then grouped from the top down into the branches between (`nest`). So the leaves need not make
//! do with the cuts of the levels above them, and an update can keep them as they are.

mod leaves;
mod method;
mod nest;
mod resume;

use std::cmp::Reverse;

use super::{Level, modularity};
use crate::community::{Tree, check_level};
use crate::graph::{Csr, Places};
use crate::method::OptionTable;
use crate::run::PerThread;
use crate::{Cover, DEFAULT_SEED, Detection, Graph, Partition, Result, Run, memory, random};
use resume::EarlierTree;

/// Leiden stops at a gain that is a share of all weight. From this many edges on, that leaves moves
/// which an update would make even on the same graph.
const MANY_EDGES: usize = 100_000;

/// Options of [`tree`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TreeOptions {
    /// The most members of a leaf. From 1; default 10.
    pub max_size: usize,
    /// Higher gives smaller communities at the top. Default 1.
    pub resolution: f64,
    /// The level that is the result's cover, from 0 for the top. By default it is the leaves.
    pub level: Option<usize>,
    /// Chooses the order in which nodes are visited.
    pub seed: u64,
}

impl Default for TreeOptions {
    fn default() -> Self {
        Self { max_size: 10, resolution: 1.0, level: None, seed: DEFAULT_SEED }
    }
}

/// Divides the graph into communities, and those again, until every leaf fits in `max_size`.
///
/// The result has the [`Tree`], and its cover is the leaves. Its figures are the `modularity` of
/// the top, the number of `levels` and of `branches`, and `inside_leaves`, the share of the edge
/// weight that lies inside a leaf. The leaves have the lowest numbers.
pub fn tree(graph: &Graph, options: &TreeOptions, run: &Run) -> Result<Detection> {
    options.check_ranges()?;
    run.reported(graph.check_plain("tree"))?;
    run.stage("finding the top of the tree", 0)?;
    let whole = Level::of(graph, run);
    let mut top = top_of(&whole, options, run)?;
    if graph.edge_count() >= MANY_EDGES {
        top = resume::settled(&whole, top, options, run)?;
    }
    grow(&whole, &top, None, options, run)
}

fn top_of(level: &Level, options: &TreeOptions, run: &Run) -> Result<Partition> {
    let mut levels = level.leiden(options.resolution, options.seed, run)?;
    Ok(levels.pop().expect("a pass gives at least one level"))
}

/// The tree under `top`, as like the `earlier` one as it can be.
fn grow(
    whole: &Level,
    top: &Partition,
    earlier: Option<&EarlierTree>,
    options: &TreeOptions,
    run: &Run,
) -> Result<Detection> {
    let (node_count, communities) = (whole.node_count(), top.members());
    let mut large = memory::collect((0..top.community_count()).map(|it| communities.row(it)));
    large.retain(|nodes| nodes.len() > options.max_size);
    // The longest tasks go first, so that the threads end together.
    crate::sort::by_key(&mut large, |nodes| Reverse(nodes.len()));
    run.stage("dividing the communities", large.iter().map(|nodes| nodes.len()).sum())?;
    let (places, alone) = (PerThread::new(run), run.alone());
    let below = run.try_map(large.len(), |task| {
        let nodes = large[task];
        let level = places.with(|| Places::new(node_count), |places| whole.induced(nodes, places));
        let (max_size, seed) = (options.max_size, random::hash(options.seed, nodes[0].into()));
        let start = earlier.map(|earlier| earlier.leaves_of(nodes, max_size));
        let leaves = leaves::leaves(&level, start.as_ref(), max_size, seed, &alone)?;
        let joined = level.aggregate(&leaves, &alone)?;
        let members = leaves.members();
        let paths = earlier.zip(start).map_or_else(Vec::new, |(earlier, start)| {
            earlier.paths(nodes, &start, &members, &joined)
        });
        let inner = nest::nest(&joined, &members, &paths, max_size, seed, &alone)?;
        run.advance(nodes.len())?;
        Ok([members, inner].map(|mut rows| {
            rows.indices.iter_mut().for_each(|place| *place = nodes[*place as usize]);
            rows
        }))
    })?;

    let rows = |side: usize| {
        below.iter().flat_map(move |it| (0..it[side].row_count()).map(move |row| it[side].row(row)))
    };
    let small = (0..top.community_count()).map(|it| communities.row(it));
    let mut leaves =
        memory::collect(small.filter(|nodes| nodes.len() <= options.max_size).chain(rows(0)));
    leaves.sort_unstable_by_key(|members| members[0]);
    let mut labels = memory::filled(node_count, 0);
    for (leaf, members) in (0..).zip(&leaves) {
        members.iter().for_each(|&node| labels[node as usize] = leaf);
    }
    let cut: f64 = whole.community_cuts(&labels, leaves.len(), run).iter().sum();
    let mut branches = Csr::with_capacity(leaves.len(), node_count);
    for members in leaves.into_iter().chain(large).chain(rows(1)) {
        memory::reserve(&mut branches.indices, members.len());
        branches.indices.extend_from_slice(members);
        branches.end_row();
    }
    let tree = Tree::new(Cover::from_rows(node_count, branches)).expect("the branches nest");

    let (mut found, total) = (Detection::plain(Cover::empty(node_count)), whole.total_volume);
    found.figures.push("modularity", modularity(whole.community_weights(top, run), total, 1.0));
    found.figures.push("levels", tree.depth() as f64);
    found.figures.push("branches", tree.branches().community_count() as f64);
    found.figures.push("inside_leaves", if total > 0.0 { 1.0 - cut / total } else { 0.0 });
    if let Some(level) = options.level {
        run.reported(check_level(level, tree.depth(), "the tree"))?;
        found.figures.push("level", level as f64);
    }
    found.set_tree(tree);
    Ok(found)
}
