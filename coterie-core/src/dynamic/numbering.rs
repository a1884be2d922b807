//! Which community continues which earlier one, and the numbers that follow from that.

use super::carried::{Carried, Shared};
use crate::community::MAX_NUMBER;
use crate::error::require_within;
use crate::graph::Csr;
use crate::{Cover, Detection, Error, Graph, Result, Run, memory, sort};

/// A community continues another from this Jaccard index, or from the lower one if most members of
/// either are in the other.
const JACCARD_TO_CONTINUE: f64 = 1.0 / 3.0;
const MIN_JACCARD: f64 = 0.1;

const NONE: u32 = u32::MAX;

/// The result in which `nodes[i]` is in the community `numbers[i]`, and none below `next` is
/// unused.
#[doc(hidden)]
pub fn numbered_result(
    node_count: usize,
    nodes: &[u32],
    numbers: &[i64],
    next: usize,
) -> Result<Detection> {
    require_within("next_number", next, 0..=MAX_NUMBER as usize + 1)?;
    numbers.iter().try_for_each(|&n| require_within("numbers", n, 0..=MAX_NUMBER.into()))?;
    let mut pairs = memory::collect(numbers.iter().map(|&n| n as u32).zip(nodes.iter().copied()));
    pairs.sort_unstable();
    let communities = || pairs.chunk_by(|a, b| a.0 == b.0);
    let members = communities().map(|pairs| memory::collect(pairs.iter().map(|pair| pair.1)));
    let mut found = Detection::plain(Cover::new(node_count, members)?);
    let next = pairs.last().map_or(0, |last| last.0 + 1).max(next as u32);
    found.set_numbers(communities().map(|pairs| pairs[0].0), next);
    Ok(found)
}

/// `found` in the order of its numbers, which continue those of `previous`. The `fixed` nodes,
/// which ascend, are put back in their earlier communities and in no other.
pub(super) fn numbered(
    graph: &Graph,
    mut found: Detection,
    previous: &Detection,
    carried: &Carried,
    fixed: &[u32],
    run: &Run,
) -> Result<Detection> {
    if let Some(tree) = found.tree.take() {
        return super::branches::with_tree(graph, (found, tree), previous, carried, run);
    }
    let mut successors = successors(&found.cover, carried, fixed, run);
    let restored = with_fixed(&found.cover, carried, fixed, &mut successors);
    if restored.is_some() && !found.levels.is_empty() {
        // They were of the partition as it was.
        (found.levels, found.figures) = Default::default();
    }
    let rows = restored.as_ref().unwrap_or(found.cover.rows());

    let (mut numbers, mut next) = (memory::filled(rows.row_count(), NONE), previous.next_number());
    for (&successor, number) in
        successors.iter().zip(previous.numbers()).filter(|pair| *pair.0 != NONE)
    {
        numbers[successor as usize] = number;
    }
    let filled = |&row: &u32| !rows.row(row as usize).is_empty();
    let mut order = memory::collect((0..rows.row_count() as u32).filter(filled));
    for &row in &order {
        if numbers[row as usize] == NONE {
            if next > MAX_NUMBER {
                return Err(Error::Limit(format!("community numbers end at {MAX_NUMBER}")));
            }
            (numbers[row as usize], next) = (next, next + 1);
        }
    }
    order.sort_unstable_by_key(|&row| numbers[row as usize]);
    if !found.representatives.is_empty() {
        found.representatives = memory::collect(order.iter().map(|&row| {
            let (members, old) = (rows.row(row as usize), found.representatives.get(row as usize));
            old.copied().filter(|node| members.binary_search(node).is_ok()).unwrap_or(members[0])
        }));
    }
    let columns = std::mem::take(&mut found.columns);
    if let Some(rows) = restored {
        let mut cover = Cover::from_rows(found.cover.node_count(), rows.select(&order));
        if found.cover.has_shares() {
            cover.measure_shares(graph, run);
        }
        found.cover = cover;
    } else {
        found.cover = found.cover.reordered(&order);
        for (name, column) in columns.columns() {
            found
                .columns
                .push(name, memory::collect(order.iter().map(|&row| column[row as usize])));
        }
    }
    found.set_numbers(order.iter().map(|&row| numbers[row as usize]), next);
    found.cover.take_labels(&previous.cover);
    Ok(found)
}

/// For each earlier community, the one of `cover` that continues it, or [`NONE`].
fn successors(cover: &Cover, carried: &Carried, fixed: &[u32], run: &Run) -> Vec<u32> {
    let mut successors = memory::filled(carried.cover.community_count(), NONE);
    let mut is_successor = memory::filled(cover.community_count(), false);
    let mut pair_off = |mut candidates: Vec<(f64, Shared)>| {
        // Most communities are as they were, and those pairs need no sorting.
        let mut others =
            memory::collect(candidates.extract_if(.., |it| it.0 != 1.0 || !fixed.is_empty()));
        sort::by(&mut others, |(a, first), (b, second)| {
            b.total_cmp(a).then((first.old, first.new).cmp(&(second.old, second.new)))
        });
        for (_, Shared { old, new, .. }) in candidates.into_iter().chain(others) {
            if successors[old as usize] == NONE
                && !std::mem::replace(&mut is_successor[new as usize], true)
            {
                successors[old as usize] = new;
            }
        }
    };
    let shared = carried.pairs(cover, fixed.is_empty(), run);
    let [old_sizes, new_sizes] = carried.common_sizes(cover);
    let sizes = |pair: &Shared| [old_sizes[pair.old as usize], new_sizes[pair.new as usize]];
    let jaccard =
        |pair: &Shared| pair.count as f64 / (sizes(pair).iter().sum::<usize>() - pair.count) as f64;
    if !fixed.is_empty() {
        // A community goes where its fixed nodes are, however few of the others do.
        let memberships = cover.memberships();
        let mut fixed_pairs = memory::collect(fixed.iter().flat_map(|&node| {
            let now = memberships.of(node);
            let had = carried.memberships.row(node as usize).iter();
            had.flat_map(move |&old| now.iter().map(move |&new| (old, new)))
        }));
        sort::all(&mut fixed_pairs);
        pair_off(memory::collect(shared.iter().filter_map(|pair| {
            let key = (pair.old, pair.new);
            let count = fixed_pairs.partition_point(|&it| it <= key)
                - fixed_pairs.partition_point(|&it| it < key);
            (count > 0).then(|| (count as f64 * jaccard(pair), *pair))
        })));
    }
    pair_off(memory::collect(shared.iter().filter_map(|pair| {
        let (index, has_most) = (jaccard(pair), sizes(pair).iter().any(|&n| 2 * pair.count > n));
        (index >= if has_most { MIN_JACCARD } else { JACCARD_TO_CONTINUE })
            .then_some((index, *pair))
    })));
    successors
}

/// The rows of `cover` with each fixed node in just the successors of its earlier communities, unless
/// it is so already. A community of theirs that has no successor gets a new row.
fn with_fixed(
    cover: &Cover,
    carried: &Carried,
    fixed: &[u32],
    successors: &mut [u32],
) -> Option<Csr> {
    if fixed.is_empty() {
        return None;
    }
    let (now, mut count) = (cover.memberships(), cover.community_count());
    let (mut rows, mut is_changed) = (Csr::with_capacity(cover.node_count(), 0), false);
    for node in 0..cover.node_count() as u32 {
        if fixed.binary_search(&node).is_ok() {
            is_changed |= now.of(node).len() != carried.memberships.row(node as usize).len();
            for (old, strength) in carried.memberships.entries(node as usize) {
                let successor = &mut successors[old as usize];
                if *successor == NONE {
                    (*successor, count) = (count as u32, count + 1);
                }
                let own = now.strengths(node).find(|membership| membership.0 == *successor);
                is_changed |= own.is_none();
                rows.push(*successor, own.map_or(strength, |membership| membership.1));
            }
        } else {
            now.strengths(node).for_each(|(community, strength)| rows.push(community, strength));
        }
        rows.end_row();
    }
    is_changed.then(|| rows.transposed(count))
}
