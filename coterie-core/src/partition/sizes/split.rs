//! Splitting a community that is too large.

use crate::graph::{Csr, Places};
use crate::partition::Level;
use crate::partition::agglomerate::Until;
use crate::{DEFAULT_SEED, Partition, Result, Run, memory};

/// A part that keeps more than this share of the nodes was not really divided.
pub(in crate::partition) const UNDIVIDED: f64 = 0.9;

impl Level<'_> {
    /// Connected parts of `nodes`, as rows of at most `max_size` places in that list.
    ///
    /// Louvain divides the subgraph, and again each part that is too large. As it also finds parts
    /// in noise, they are then joined again while there is room and the whole graph's modularity
    /// gains.
    pub(super) fn split(
        &self,
        nodes: &[u32],
        max_size: usize,
        places: &mut Places,
        run: &Run,
    ) -> Result<Csr> {
        let mut whole = self.induced(nodes, places);
        // Nodes that no part takes stay alone.
        let mut labels = memory::collect(0..nodes.len() as u32);
        let mut waiting = vec![memory::copied(&labels)];
        while let Some(large) = waiting.pop() {
            let level = whole.induced(&large, places);
            let found = level.louvain(1.0, DEFAULT_SEED, &run.silent())?.levels;
            let parts = level.components_within(&found[found.len() - 1], run).members();
            for part in (0..parts.row_count()).map(|part| parts.row(part)) {
                let members = part.iter().map(|&place| large[place as usize]);
                if part.len() <= max_size {
                    members.for_each(|member| labels[member as usize] = large[part[0] as usize]);
                } else if part.len() as f64 <= UNDIVIDED * large.len() as f64 {
                    memory::push(&mut waiting, memory::collect(members));
                }
            }
        }
        let parts = Partition::from_labels_below(nodes.len(), labels);
        whole.volumes = memory::collect(nodes.iter().map(|&node| self.volumes[node as usize]));
        whole.total_volume = self.total_volume;
        let until = Until::Full { sizes: &parts.sizes(), max_size };
        Ok(parts.merged(&whole.aggregate(&parts, run)?.agglomerate(until, run)?, run).members())
    }

    /// The subgraph of `nodes`, over their places in that list.
    pub(in crate::partition) fn induced(
        &self,
        nodes: &[u32],
        places: &mut Places,
    ) -> Level<'static> {
        let mut links = Csr::with_capacity(nodes.len(), 0);
        places.of(nodes, |places| {
            for &node in nodes {
                self.links.for_each(node as usize, |other, weight| {
                    places.get(other).into_iter().for_each(|place| links.push(place, weight));
                });
                links.end_row();
            }
        });
        Level::of_links(links)
    }
}
