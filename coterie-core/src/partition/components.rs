//! Connected components of a level, or of each of its communities.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::Level;
use crate::bits::BitSet;
use crate::run::PerThread;
use crate::{Partition, Run, memory};

impl<const N: usize> Level<'_, N> {
    /// The connected components.
    pub(crate) fn components(&self, run: &Run) -> Partition {
        self.components_within(
            &Partition::from_labels_below(1, memory::filled(self.node_count(), 0)),
            run,
        )
    }

    /// The connected components of each community.
    pub(super) fn components_within(&self, communities: &Partition, run: &Run) -> Partition {
        let (members, node_count) = (communities.members(), self.node_count());
        let roots = memory::collect((0..node_count as u32).map(AtomicU32::new));
        let scratch = PerThread::new(run);
        let build = || (BitSet::new(node_count), Vec::new());
        let divisible = |&community: &usize| members.span(community).len() > 1;
        let per_task = members.row_count().div_ceil(256).max(1);
        run.for_each((0..members.row_count()).step_by(per_task), |first| {
            scratch.with(build, |(unreached, queue)| {
                for community in (first..members.row_count()).take(per_task).filter(divisible) {
                    let nodes = members.row(community);
                    unreached.insert_all(nodes);
                    let mut reach = |node: u32| unreached.remove(node);
                    queue.clear();
                    memory::reserve(queue, nodes.len());
                    let mut place = 0;
                    for &root in nodes {
                        queue.extend(reach(root).then_some(root));
                        while let Some(&node) = queue.get(place) {
                            roots[node as usize].store(root, Relaxed);
                            // Once all are reached, the rest of the edges have nothing to add.
                            if queue.len() < nodes.len() {
                                self.links.prefetch_rows(queue, place);
                                let others = self.links.row(node as usize).iter().copied();
                                queue.extend(others.filter(|&other| reach(other)));
                            }
                            place += 1;
                        }
                    }
                }
            });
        });
        let roots = memory::collect(roots.into_iter().map(AtomicU32::into_inner));
        Partition::from_labels_below(node_count, roots)
    }
}
