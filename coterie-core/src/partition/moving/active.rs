//! Which nodes a sweep visits: those that have not been visited since a neighbour moved.

use crate::graph::Csr;
use crate::memory;

const LOW_BITS: u64 = 0x5555_5555_5555_5555;

/// Both lists have two bits for each node.
pub(in crate::partition) struct Active {
    /// The low bit says that this sweep visits the node.
    now: Vec<u64>,
    /// A neighbour has moved: the low bit after the node's own turn, the high bit before it.
    woken: Vec<u64>,
    /// Whether the next sweep visits every node anyway, as it does after one from singletons.
    repeats_all: bool,
}

impl Active {
    /// No node, until some are woken and the next sweep begins.
    pub(in crate::partition) fn none(node_count: usize) -> Self {
        let none = || memory::filled(node_count.div_ceil(32), 0);
        Self { now: none(), woken: none(), repeats_all: false }
    }

    /// Every node, and with `twice` in the next sweep too.
    pub(super) fn all(node_count: usize, twice: bool) -> Self {
        let mut all = Self { repeats_all: twice, ..Self::none(node_count) };
        all.now.fill(LOW_BITS);
        all
    }

    #[inline(always)]
    pub(super) fn contains(&self, node: usize) -> bool {
        self.now[node / 32] >> (node % 32 * 2) & 1 == 1
    }

    /// The nodes of this sweep, ascending, if it began as [`Active::none`].
    pub(in crate::partition) fn list(&self) -> Vec<u32> {
        let mut nodes = Vec::new();
        for (index, &word) in self.now.iter().enumerate() {
            let mut rest = word;
            while rest != 0 {
                memory::push(&mut nodes, 32 * index as u32 + rest.trailing_zeros() / 2);
                rest &= rest - 1;
            }
        }
        nodes
    }

    /// Has the next sweep visit `node`.
    #[inline(always)]
    pub(in crate::partition) fn wake(&mut self, node: u32) {
        self.woken[node as usize / 32] |= 1 << (node % 32 * 2);
    }

    /// Wakes the neighbours that may want to move because `node` goes `to` a community in the turn
    /// `now`.
    #[inline(always)]
    pub(in crate::partition) fn wake_neighbors(
        &mut self,
        links: &Csr,
        (node, to): (u32, u32),
        labels: &[u32],
        now: usize,
        turn: impl Fn(u32) -> usize,
    ) {
        if self.repeats_all {
            return;
        }
        // Those whom the node joins have all the more reason to stay, unless it repels them.
        let weights = links.row_weights(node as usize).unwrap_or_default();
        let signs = weights.iter().fold(0, |signs, weight| signs | weight.to_bits());
        let content = if signs >> 63 == 0 { to } else { u32::MAX };
        let woken = &mut self.woken[..];
        for &other in links.row(node as usize) {
            let shift = other % 32 * 2 + u32::from(turn(other) > now);
            woken[other as usize / 32] |= u64::from(labels[other as usize] != content) << shift;
        }
    }

    /// Adds the nodes that another thread's copy has woken.
    pub(super) fn include(&mut self, other: &Self) {
        self.woken.iter_mut().zip(&other.woken).for_each(|(all, woken)| *all |= woken);
    }

    /// Goes on to the next sweep. Returns how many nodes it visits, unless that is as before.
    pub(in crate::partition) fn advance(&mut self) -> Option<usize> {
        if std::mem::take(&mut self.repeats_all) {
            self.woken.fill(0);
            return None;
        }
        let mut count = 0;
        for (now, woken) in self.now.iter_mut().zip(&mut self.woken) {
            let woken = std::mem::take(woken);
            *now = (woken | (woken >> 1 & !*now)) & LOW_BITS;
            count += now.count_ones() as usize;
        }
        Some(count)
    }

    /// Goes on to the sweep that `other` has advanced to.
    pub(super) fn follow(&mut self, other: &Self) {
        self.now.copy_from_slice(&other.now);
        self.woken.fill(0);
        self.repeats_all = false;
    }
}
