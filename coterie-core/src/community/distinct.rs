//! Leaving out communities that nearly repeat another.

use crate::graph::Csr;
use crate::graph::csr::append_weighted;
use crate::{Result, Run, memory};

/// Communities whose Jaccard index is above this say the same. Three nodes within four do not.
pub(crate) const NEAR_DUPLICATE: f64 = 0.75;

/// Goes through the `rows` that `order` names, and keeps each whose Jaccard index with every one
/// kept before is at most `likeness`. Rows are ascending, and not empty.
pub(crate) fn distinct(
    rows: &Csr,
    order: &[u32],
    node_count: usize,
    likeness: f64,
    run: &Run,
) -> Result<Vec<u32>> {
    // Each node's list of kept rows, with room for all that hold it.
    let mut starts = memory::filled(node_count + 1, 0usize);
    rows.indices.iter().for_each(|&node| starts[node as usize + 1] += 1);
    (0..node_count).for_each(|node| starts[node + 1] += starts[node]);
    let mut lists = memory::collect(starts[..node_count].iter().map(|&start| (start, start)));
    let mut holders = memory::filled(rows.indices.len(), (0u32, 0u32));
    let (mut kept, mut probes, mut rivals) = (Vec::new(), Vec::new(), Vec::new());
    for (place, &row) in order.iter().enumerate() {
        run.check()?;
        rows.prefetch_rows(order, place);
        let members = rows.row(row as usize);
        let size = members.len() as f64;
        // A near-duplicate lacks so few members that it holds one of any this many. Taking those
        // with the shortest lists passes over the hubs.
        let enough = (((1.0 - likeness) * size) as usize + 1).min(members.len());
        probes.clear();
        memory::reserve(&mut probes, members.len());
        probes.extend(members.iter().map(|&node| lists[node as usize]));
        probes.select_nth_unstable_by_key(enough - 1, |&(start, end)| end - start);
        rivals.clear();
        for &(rival, other) in probes[..enough].iter().flat_map(|&(from, to)| &holders[from..to]) {
            if size.min(other.into()) / size.max(other.into()) > likeness {
                memory::push(&mut rivals, rival);
            }
        }
        rivals.sort_unstable();
        rivals.dedup();
        if rivals.iter().all(|&rival| jaccard(members, rows.row(rival as usize)) <= likeness) {
            memory::push(&mut kept, row);
            for &node in members {
                let end = &mut lists[node as usize].1;
                holders[*end] = (row, members.len() as u32);
                *end += 1;
            }
        }
    }
    Ok(kept)
}

fn jaccard(a: &[u32], b: &[u32]) -> f64 {
    let shared = a.iter().filter(|node| b.binary_search(node).is_ok()).count();
    shared as f64 / (a.len() + b.len() - shared) as f64
}

impl Csr {
    /// Appends a row of `other`.
    pub(crate) fn push_row_of(&mut self, other: &Self, row: usize) {
        let has_weights = |all: &&[f64]| all.iter().any(|&weight| weight != 1.0);
        let weights = other.row_weights(row).filter(has_weights);
        append_weighted((&mut self.indices, &mut self.weights), other.row(row), weights);
        self.end_row();
    }

    /// The given rows, in that order.
    #[doc(hidden)]
    pub fn select(&self, rows: &[u32]) -> Self {
        let entries = rows.iter().map(|&row| self.span(row as usize).len()).sum();
        let mut selected = Self::with_capacity(rows.len(), entries);
        rows.iter().for_each(|&row| selected.push_row_of(self, row as usize));
        selected
    }
}
