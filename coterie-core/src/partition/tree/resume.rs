//! Updating a tree. Its top is updated as Leiden's result is, and all below starts as it was.

use super::leaves::Kept;
use super::nest::Path;
use super::{TreeOptions, grow, top_of};
use crate::community::{NO_LABEL, Tree};
use crate::graph::Csr;
use crate::method::{OptionTable, Start};
use crate::partition::Level;
use crate::partition::resume::{Earlier, Goal, Resumed};
use crate::{Detection, Error, Graph, Partition, Result, Run, memory};

/// The second or third update of a fresh result seldom finds anything.
const MAX_UPDATES: usize = 4;

pub(super) struct EarlierTree<'a> {
    tree: &'a Tree,
    /// For each present node, the smallest branch that held it, or [`NO_LABEL`].
    leaves: Vec<u32>,
    /// Whether the earlier result had nothing but leaves.
    is_flat: bool,
}

pub(super) fn resume(
    options: &TreeOptions,
    graph: &Graph,
    start: Start,
    run: &Run,
) -> Result<Detection> {
    options.check_ranges()?;
    if !start.earlier.fixed.is_empty() {
        return Err(Error::argument("fixed", "cannot be used with the method tree"));
    }
    let nested = start.previous.tree.is_none().then(|| Tree::new(start.previous.cover.clone()));
    let Some(tree) = start.previous.tree.as_ref().or(nested.iter().flatten().next()) else {
        let problem = "the previous communities overlap, so a tree cannot start from them";
        return Err(Error::Input(problem.into()));
    };
    let (mut tops, count) = (Csr::with_capacity(graph.node_count(), 0), graph.node_count());
    let leaves = memory::collect((0..count).map(|node| {
        let held = || start.branches.row(node).iter().copied();
        held().filter(|&it| tree.level_of(it as usize) == 0).for_each(|top| tops.push(top, 1.0));
        tops.end_row();
        held().max_by_key(|&it| tree.level_of(it as usize)).unwrap_or(NO_LABEL)
    }));
    let is_flat = start.previous.tree.is_none()
        && tree.depth() == 1
        && tree.branches().communities().all(|members| members.len() <= options.max_size);
    let (earlier, whole) = (EarlierTree { tree, leaves, is_flat }, Level::of(graph, run));

    let top = if is_flat {
        run.stage("finding the top of the tree", 0)?;
        let leaves = earlier.leaves_of(&memory::collect(graph.nodes()), options.max_size).leaves;
        leaves.merged(&top_of(&whole.aggregate(&leaves, run)?, options, run)?, run)
    } else {
        updated(&whole, &tops, tree.branches().community_count(), options, run)?
    };
    let mut found = grow(&whole, &top, Some(&earlier), options, run)?;
    if is_flat && found.tree.as_ref().is_some_and(|tree| tree.depth() > 1) {
        found.warn(message!(
            "only_leaves",
            "the previous result has only leaves, so the branches above them are all new; CSV and \
             JSON hold a whole tree"
        ));
    }
    Ok(found)
}

/// The top, from `count` earlier communities of which each node has one of `memberships`, or none.
fn updated(
    whole: &Level,
    memberships: &Csr,
    count: usize,
    options: &TreeOptions,
    run: &Run,
) -> Result<Partition> {
    let earlier = Earlier {
        memberships,
        community_count: count,
        fixed: &[],
        max_size: usize::MAX,
        near: None,
    };
    let mut resumed = Resumed::new(whole, earlier, run);
    resumed.mend(Goal::Modularity(options.resolution), options.seed, run)?;
    Ok(Partition::from_labels(resumed.labels))
}

/// `top` once an update leaves it as it is.
pub(super) fn settled(
    whole: &Level,
    mut top: Partition,
    options: &TreeOptions,
    run: &Run,
) -> Result<Partition> {
    for _ in 0..MAX_UPDATES {
        let (indices, offsets) =
            (memory::copied(top.labels()), memory::collect(0..=top.node_count()));
        let memberships = Csr { offsets, indices, weights: None };
        let next = updated(whole, &memberships, top.community_count(), options, run)?;
        if std::mem::replace(&mut top, next) == top {
            break;
        }
    }
    Ok(top)
}

impl EarlierTree<'_> {
    /// What `nodes` have of the earlier leaves, over their places in that list. A leaf that is too
    /// large is not kept, nor is a node that has lost all the others.
    pub(super) fn leaves_of(&self, nodes: &[u32], max_size: usize) -> Kept {
        let old = memory::collect(nodes.iter().map(|&node| self.leaves[node as usize]));
        let parts = Partition::from_labels(memory::copied(&old));
        let sizes = parts.sizes();
        let is_kept = memory::collect(old.iter().zip(parts.labels()).map(|(&leaf, &part)| {
            let was_alone = || self.tree.branches().members(leaf as usize).len() == 1;
            let size = sizes[part as usize];
            leaf != NO_LABEL && size <= max_size && (size > 1 || was_alone())
        }));
        let label = |place: usize| match is_kept[place] {
            true => parts.labels()[place],
            false => (sizes.len() + place) as u32,
        };
        let labels = memory::collect((0..nodes.len()).map(label));
        Kept { leaves: Partition::from_labels_below(sizes.len() + nodes.len(), labels), is_kept }
    }

    /// The path of each leaf of the community of `nodes`. The leaves have `members`, which are
    /// places in that list, and are the nodes of `joined`.
    pub(super) fn paths(
        &self,
        nodes: &[u32],
        start: &Kept,
        members: &Csr,
        joined: &Level,
    ) -> Vec<Path> {
        if self.is_flat {
            return Vec::new();
        }
        let mut paths = memory::collect((0..members.row_count()).map(|leaf| {
            let kept = members.row(leaf).iter().filter(|&&place| start.is_kept[place as usize]);
            let old = commonest(kept.map(|&place| self.leaves[nodes[place as usize] as usize]));
            let parent = |&branch: &usize| self.tree.parent(branch);
            let above = std::iter::successors(old.map(|leaf| leaf as usize), parent).skip(1);
            let mut branches = memory::collect(above.map(|branch| branch as u32));
            branches.reverse();
            Path { branches, is_new: old.is_none() }
        }));
        // The community continues one earlier top, and any other that it has taken in is a branch.
        let main = commonest(paths.iter().filter_map(|path| path.branches.first().copied()));
        for path in
            paths.iter_mut().filter(|path| main.is_some() && path.branches.first() == main.as_ref())
        {
            path.branches.remove(0);
        }
        for leaf in 0..paths.len() {
            let placed = joined.links.entries(leaf).filter(|link| !paths[link.0 as usize].is_new);
            let nearest = || placed.reduce(|a, b| if b.1 > a.1 { b } else { a });
            if let Some((other, _)) = paths[leaf].is_new.then(nearest).flatten() {
                paths[leaf].branches = memory::copied(&paths[other as usize].branches);
            }
        }
        paths
    }
}

fn commonest(items: impl Iterator<Item = u32>) -> Option<u32> {
    let mut items = memory::collect(items);
    items.sort_unstable();
    items.chunk_by(|a, b| a == b).max_by_key(|run| run.len()).map(|run| run[0])
}
