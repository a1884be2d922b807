//! Merging communities that are alike.

use std::cmp::Reverse;

use super::SMALLEST_COMMUNITY;
use crate::graph::Csr;
use crate::{Result, Run, memory};

/// A node in more communities than this is worth not looking up.
const CROWDED: usize = 64;

/// In each pass every surviving community, in order, absorbs the later ones whose Jaccard index
/// with it, as it was when the pass began, reaches `threshold`. Passes repeat until none does.
pub(super) fn merge(
    communities: Vec<Vec<u32>>,
    node_count: usize,
    threshold: f64,
    run: &Run,
) -> Result<Csr> {
    let mut rows = Csr::with_capacity(communities.len(), communities.iter().map(Vec::len).sum());
    for members in communities {
        rows.indices.extend(members);
        rows.end_row();
    }
    let mut changed = memory::collect(0..rows.row_count());
    loop {
        run.stage("merging", rows.row_count())?;
        let merged = pass(&rows, node_count, threshold, &mut changed, run)?;
        if merged.row_count() == rows.row_count() {
            return Ok(merged);
        }
        rows = merged;
    }
}

/// The members of each community that a `changed` one shares with another. Two that are as they
/// were have been compared before, so no other node can lead to a merge.
fn contested(rows: &Csr, changed: &[usize], node_count: usize) -> Csr {
    let mut holders = memory::filled(node_count, 0u8);
    changed.iter().flat_map(|&row| rows.row(row)).for_each(|&node| holders[node as usize] = 1);
    // Those nodes count from 1 up to 3, which stands for two communities or more.
    for &node in &rows.indices {
        let count = &mut holders[node as usize];
        *count += u8::from((1..3).contains(count));
    }
    let mut contested = Csr::with_capacity(rows.row_count(), rows.indices.len());
    for row in 0..rows.row_count() {
        contested.indices.extend(rows.row(row).iter().filter(|&&node| holders[node as usize] == 3));
        contested.end_row();
    }
    contested
}

/// `changed` lists the communities that grew in the last pass, and then those that grew in this.
fn pass(
    rows: &Csr,
    node_count: usize,
    threshold: f64,
    changed: &mut Vec<usize>,
    run: &Run,
) -> Result<Csr> {
    let contested = contested(rows, changed, node_count);
    let holders = contested.transposed(node_count);
    changed.clear();
    let reaches = |shared: usize, size: usize, other_size: usize| {
        shared as f64 / (size + other_size - shared) as f64 >= threshold
    };
    let mut merged = Csr::with_capacity(rows.row_count(), rows.indices.len());
    let mut is_absorbed = memory::filled(rows.row_count(), false);
    let mut shared = memory::filled(rows.row_count(), 0u32);
    let (mut partners, mut crowded, mut union) = (Vec::new(), Vec::new(), Vec::new());
    for community in 0..rows.row_count() {
        run.advance(1)?;
        if is_absorbed[community] {
            continue;
        }
        let members = rows.row(community);
        let mut meet = |node: u32| {
            let later = holders.row(node as usize).iter().rev();
            for &other in later.take_while(|&&other| other as usize > community) {
                if shared[other as usize] == 0 {
                    memory::push(&mut partners, other as usize);
                }
                shared[other as usize] += 1;
            }
        };
        // A partner that shares too few nodes cannot merge, so that many need not be looked up.
        // Leaving out those in the most communities keeps a hub from making this quadratic.
        crowded.clear();
        for place in contested.span(community) {
            holders.prefetch_rows(&contested.indices, place);
            let node = contested.indices[place];
            match holders.span(node as usize).len() {
                count @ CROWDED.. => memory::push(&mut crowded, (Reverse(count), node)),
                _ => meet(node),
            }
        }
        crowded.sort_unstable();
        let too_few = (1..=crowded.len())
            .take_while(|&count| !reaches(count, members.len(), count.max(SMALLEST_COMMUNITY)))
            .count();
        crowded.drain(too_few..).for_each(|(_, node)| meet(node));

        union.clear();
        for other in partners.drain(..) {
            let (met, others) = (std::mem::take(&mut shared[other]) as usize, rows.row(other));
            let is_alike = |shared: usize| reaches(shared, members.len(), others.len());
            if is_absorbed[other] || !is_alike((met + too_few).min(others.len())) {
                continue;
            }
            let unmet = crowded.iter().filter(|(_, node)| others.binary_search(node).is_ok());
            if is_alike(met + unmet.count()) {
                is_absorbed[other] = true;
                memory::reserve(&mut union, others.len() + members.len());
                union.extend_from_slice(others);
            }
        }
        if union.is_empty() {
            merged.indices.extend_from_slice(members);
        } else {
            union.extend_from_slice(members);
            union.sort_unstable();
            union.dedup();
            changed.push(merged.row_count());
            merged.indices.extend_from_slice(&union);
        }
        merged.end_row();
    }
    Ok(merged)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Runner;

    #[test]
    fn crowded_nodes_count_although_they_are_not_looked_up() {
        // Node 0 is in all. Only the last two share another node, and need both to reach a third.
        let mut communities: Vec<_> =
            (1..100).map(|i| vec![0, 3 * i, 3 * i + 1, 3 * i + 2]).collect();
        communities.push(vec![0, 299, 300, 301]);
        let merged = Runner::new().run(|run| merge(communities, 302, 1.0 / 3.0, run)).unwrap();
        assert_eq!(merged.row_count(), 99);
        assert_eq!(merged.row(98), [0, 297, 298, 299, 300, 301]);
    }
}
