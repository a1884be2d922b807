//! The branches of a walk, arranged to find the one that a face belongs to.

use crate::memory;

/// Branches are numbered from 1 in the order of the walk, and 0 is the parent of the roots.
pub(super) struct Tree {
    /// Where the children of each branch start.
    offsets: Vec<u32>,
    /// The node that each child adds, which ascends within a row, and its number.
    children: Vec<(u32, u32)>,
}

impl Tree {
    /// Takes the parent and the node of each branch.
    pub(super) fn new(branches: &[(u32, u32)]) -> Self {
        let mut offsets = memory::filled(branches.len() + 3, 0u32);
        branches.iter().for_each(|&(parent, _)| offsets[parent as usize + 2] += 1);
        (1..offsets.len()).for_each(|row| offsets[row] += offsets[row - 1]);
        let mut children = memory::filled(branches.len(), (0, 0));
        for (&(parent, node), number) in branches.iter().zip(1..) {
            let next = &mut offsets[parent as usize + 1];
            children[*next as usize] = (node, number);
            *next += 1;
        }
        for ends in offsets.windows(2) {
            children[ends[0] as usize..ends[1] as usize].sort_unstable();
        }
        Self { offsets, children }
    }

    /// Every number is below this.
    pub(super) fn len(&self) -> usize {
        self.children.len() + 1
    }

    /// The branch of a `face` whose node of lowest rank is `root`. At each step the walk gave it to
    /// the first child whose node it has.
    pub(super) fn branch_of(&self, root: u32, face: &[u32]) -> u32 {
        let mut branch = self.first_child(0, &[root]).expect("the root of a face has a branch");
        while let Some(child) = self.first_child(branch, face) {
            branch = child;
        }
        branch
    }

    #[inline]
    fn first_child(&self, branch: u32, nodes: &[u32]) -> Option<u32> {
        let [start, end] = [0, 1].map(|side| self.offsets[branch as usize + side] as usize);
        let children = &self.children[start..end];
        let place = |node: &u32| children.binary_search_by_key(node, |child| child.0).ok();
        nodes.iter().filter_map(place).map(|place| children[place].1).min()
    }
}
