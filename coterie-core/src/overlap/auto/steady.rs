//! Keeping memberships from flickering: one stays on less evidence than it takes to start.

use crate::graph::Csr;
use crate::overlap::MOST_MEMBERSHIPS;
use crate::{Result, Run, memory};

/// The strength that a further membership needs, where a node loses none.
const CLEAR_STRENGTH: f64 = 0.7;

const NODES_PER_PART: usize = 4096;

/// A row of communities for each node: those of `old` that last, and those of `found` that are
/// clear or take the place of a lost one. With `keeps_first`, a node's first in `found` is clear.
///
/// `lasting` is given a node and an old community that it is not found in, and returns the strength
/// with which it stays there, if it does.
pub(super) fn steady(
    old: &Csr,
    found: &Csr,
    lasting: impl Fn(u32, u32) -> Option<f64> + Sync,
    keeps_first: bool,
    run: &Run,
) -> Result<Csr> {
    let size = (old.row_count(), found.indices.len().max(old.indices.len()));
    Csr::from_parts(size, NODES_PER_PART, run, |nodes, rows| {
        let mut staying = Vec::new();
        for node in nodes {
            let (had, now) = (old.row(node), found.row(node));
            let mut is_intact = !had.is_empty();
            for &community in had.iter().filter(|had| !now.contains(had)) {
                match lasting(node as u32, community) {
                    Some(strength) => memory::push(&mut staying, (community, strength)),
                    None => is_intact = false,
                }
            }
            for (place, (community, strength)) in found.entries(node).enumerate() {
                let is_clear = strength >= CLEAR_STRENGTH || (keeps_first && place == 0);
                if is_clear || !is_intact || had.contains(&community) {
                    rows.push(community, strength);
                }
            }
            let room = MOST_MEMBERSHIPS.saturating_sub(now.len());
            staying.drain(..).take(room).for_each(|(community, share)| rows.push(community, share));
            rows.end_row();
        }
    })
}
