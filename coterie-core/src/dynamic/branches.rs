//! The numbers of a tree's branches after an update, and which of them changed.

use super::carried::Carried;
use super::numbering::numbered;
use crate::community::{Table, Tree};
use crate::{Detection, Graph, Result, Run, memory};

/// `found` with `tree`, whose branches continue those of `previous` at whatever level.
pub(super) fn with_tree(
    graph: &Graph,
    (mut found, tree): (Detection, Tree),
    previous: &Detection,
    carried: &Carried,
    run: &Run,
) -> Result<Detection> {
    let all = previous.tree.as_ref().map(|tree| Detection::numbered(tree.branches()));
    let (previous, carried) = (all.as_ref().unwrap_or(previous), carried.branches());
    let branches = Detection::plain(tree.branches().clone());
    let branches = numbered(graph, branches, previous, carried, &[], run)?.cover;

    let (before, now) = (previous.numbers(), branches.numbers());
    let mut changed = memory::filled(now.len(), true);
    for pair in carried.shared(&branches, run) {
        let (old, new) = (pair.old as usize, pair.new as usize);
        let sizes = [carried.cover.members(old).len(), branches.members(new).len()];
        changed[new] &= before[old] != now[new] || sizes != [pair.count; 2];
    }
    let removed = before.iter().filter(|number| now.binary_search(number).is_err());
    found.figures.push("changed", changed.iter().filter(|&&is_changed| is_changed).count() as f64);
    found.figures.push("removed", removed.count() as f64);
    let mut tree = Tree::new(branches).expect("only their order has changed");
    (tree.changed, found.columns) = (Some(changed), Table::default());
    found.set_tree(tree);
    Ok(found)
}
