//! Communities that nest strictly.

use std::cmp::Reverse;

use super::{Cover, NO_LABEL, Table};
use crate::message::Mention;
use crate::{Detection, Error, Result, memory};

/// Communities, called branches, of which any two are either apart or one inside the other.
///
/// Level 0 is the top. A branch without children is a leaf, and may be at any level.
#[derive(Debug, PartialEq)]
pub struct Tree {
    branches: Cover,
    levels: Vec<u32>,
    /// [`NO_LABEL`] at the top.
    parents: Vec<u32>,
    is_leaf: Vec<bool>,
    pub(crate) changed: Option<Vec<bool>>,
}

impl Clone for Tree {
    fn clone(&self) -> Self {
        Self {
            branches: self.branches.clone(),
            levels: memory::copied(&self.levels),
            parents: memory::copied(&self.parents),
            is_leaf: memory::copied(&self.is_leaf),
            changed: self.changed.as_deref().map(memory::copied),
        }
    }
}

impl Tree {
    /// The tree whose branches are the communities of a cover, unless two of them only overlap.
    pub fn new(branches: Cover) -> Option<Self> {
        let count = branches.community_count();
        let mut order = memory::collect(0..count);
        order.sort_unstable_by_key(|&branch| (Reverse(branches.members(branch).len()), branch));
        let (mut levels, mut parents) = (memory::filled(count, 0), memory::filled(count, NO_LABEL));
        let mut is_leaf = memory::filled(count, true);
        let mut innermost = memory::filled(branches.node_count(), NO_LABEL);
        for branch in order {
            let members = branches.members(branch);
            let parent = innermost[members[0] as usize];
            for &node in members {
                if std::mem::replace(&mut innermost[node as usize], branch as u32) != parent {
                    return None;
                }
            }
            if parent != NO_LABEL {
                (parents[branch], levels[branch]) = (parent, levels[parent as usize] + 1);
                is_leaf[parent as usize] = false;
            }
        }
        Some(Self { branches, levels, parents, is_leaf, changed: None })
    }

    /// The branches of all levels. Their [numbers](Cover::numbers) are unique across the levels.
    pub fn branches(&self) -> &Cover {
        &self.branches
    }

    /// The number of levels.
    pub fn depth(&self) -> usize {
        self.levels.iter().max().map_or(0, |&last| last as usize + 1)
    }

    /// The level of a branch. Like the next two, it panics if there is no such branch.
    pub fn level_of(&self, branch: usize) -> usize {
        self.levels[branch] as usize
    }

    /// The position of the branch that holds this one, unless it is at the top.
    pub fn parent(&self, branch: usize) -> Option<usize> {
        Some(self.parents[branch]).filter(|&parent| parent != NO_LABEL).map(|it| it as usize)
    }

    /// Whether a branch has no children.
    pub fn is_leaf(&self, branch: usize) -> bool {
        self.is_leaf[branch]
    }

    /// After an update, whether each branch is new or has other members than it had.
    pub fn changed(&self) -> Option<&[bool]> {
        self.changed.as_deref()
    }

    /// The branches of one level. They lack the nodes whose leaf is nearer to the top.
    pub fn level(&self, level: usize) -> Cover {
        self.branches.select(&self.matching(|branch| self.level_of(branch) == level))
    }

    /// The leaves, from all levels.
    pub fn leaves(&self) -> Cover {
        self.branches.select(&self.matching(|branch| self.is_leaf[branch]))
    }

    fn matching(&self, is_wanted: impl Fn(usize) -> bool) -> Vec<u32> {
        memory::collect((0..self.levels.len() as u32).filter(|&it| is_wanted(it as usize)))
    }

    /// A row for each branch: its `number`, `level`, `size`, the number of its `parent` (NaN at the
    /// top), whether it is a `leaf`, and after an update whether it has `changed`.
    pub fn table(&self) -> Table {
        let (numbers, mut table) = (self.branches.numbers(), Table::default());
        let mut column = |name, value: &dyn Fn(usize) -> f64| {
            table.push(name, memory::collect((0..numbers.len()).map(value)));
        };
        column("number", &|branch| numbers[branch].into());
        column("level", &|branch| self.levels[branch].into());
        column("parent", &|branch| self.parent(branch).map_or(f64::NAN, |it| numbers[it].into()));
        column("size", &|branch| self.branches.members(branch).len() as f64);
        column("leaf", &|branch| self.is_leaf[branch].into());
        if let Some(changed) = &self.changed {
            column("changed", &|branch| changed[branch].into());
        }
        table
    }
}

impl Detection {
    /// Takes a tree whose numbers ascend. The cover becomes its leaves, or the level that the
    /// figure `level` names.
    #[doc(hidden)]
    pub fn set_tree(&mut self, tree: Tree) {
        let level = self.figures.get("level");
        self.cover = level.map_or_else(|| tree.leaves(), |level| tree.level(level as usize));
        self.set_numbers(self.cover.numbers().into_iter(), tree.branches.next_number());
        self.tree = Some(tree);
    }
}

/// Fails unless `level` is one of the `count` that `owner`, such as "the tree", has.
#[doc(hidden)]
pub fn check_level(level: usize, count: usize, owner: &str) -> Result<()> {
    let (first, last) = (Mention::Index(0), Mention::Index(count.saturating_sub(1)));
    let levels = match count {
        _ if level < count => return Ok(()),
        0 => message!("", "no levels"),
        1 => message!("", "only level ", first),
        _ => message!("", "only levels ", first, " to ", last),
    };
    let problem =
        message!("no_such_level", "is ", Mention::Index(level), ", but {owner} has ", levels);
    Err(Error::explained(|text| Error::argument("level", text), problem))
}
