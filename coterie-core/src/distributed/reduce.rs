//! A partition's part in aggregating communities: summing its own edges before they travel.

use super::mailbox::Mailbox;
use super::replicated::SuperEdge;
use super::share::Share;
use crate::graph::Tally;
use crate::{Result, memory, random};

/// How many members ahead to start loading rows.
const LOOKAHEAD: usize = 6;

/// Which of `count` aggregators sums the edges between two communities.
#[inline]
fn aggregator_of(low: u32, high: u32, count: usize) -> usize {
    (((random::hash(low.into(), high.into()) >> 32) * count as u64) >> 32) as usize
}

/// The super-edges of a share, as one ascending list for each aggregator. `labels` has one of
/// `count` communities for each node that the share knows.
///
/// An edge between communities is counted where its end in the lower one lives, so it travels once.
pub(super) fn reduce(
    share: &Share,
    (labels, count): (&[u32], usize),
    aggregators: usize,
    mailbox: &Mailbox,
) -> Result<Vec<Vec<SuperEdge>>> {
    let first = share.first();
    let links = &share.links;
    let pack = |high: u32, low: usize| u64::from(high) << 32 | low as u64;
    let unpack = |both: u64| ((both >> 32) as u32, both as u32 as usize);
    let mut members =
        memory::collect((0..links.row_count()).map(|row| pack(labels[first + row], row)));
    members.sort_unstable();
    let mut loops =
        memory::filled(if share.self_loops.is_empty() { 0 } else { members.len() }, 0.0);
    share.self_loops.iter().for_each(|&(row, weight)| loops[row as usize] = weight);

    let mut lists = vec![Vec::new(); aggregators];
    let (mut tally, mut order, mut done) = (Tally::default(), Vec::new(), 0);
    for group in members.chunk_by(|&a, &b| unpack(a).0 == unpack(b).0) {
        mailbox.check()?;
        let low = unpack(group[0]).0;
        let rows = || group.iter().map(|&member| unpack(member).1);
        let arcs: usize = rows().map(|row| links.span(row).len()).sum();
        tally.add_all((arcs + 1).min(count), |adder| {
            for row in rows() {
                if let Some(ahead) = members.get(done..=done + 2 * LOOKAHEAD) {
                    memory::prefetch(&links.offsets, unpack(ahead[2 * LOOKAHEAD]).1);
                    links.prefetch_row(unpack(ahead[LOOKAHEAD]).1);
                    let soon = links.row(unpack(ahead[2]).1).iter();
                    soon.for_each(|&other| memory::prefetch(labels, other as usize));
                }
                done += 1;
                adder.add(low, 2.0 * loops.get(row).unwrap_or(&0.0));
                links.for_each(row, |other, weight| {
                    let label = labels[other as usize];
                    adder.add(label.max(low), weight * f64::from(u8::from(label >= low)));
                });
            }
        });
        order.clear();
        memory::reserve(&mut order, tally.keys().len());
        order.extend(tally.keys().iter().enumerate().map(|(place, &high)| pack(high, place)));
        order.sort_unstable();
        for (high, place) in order.iter().copied().map(unpack) {
            // An edge inside a community is seen from both its ends.
            let weight = tally.sums()[place] * if high == low { 0.5 } else { 1.0 };
            if weight > 0.0 {
                let list = &mut lists[aggregator_of(low, high, aggregators)];
                memory::push(list, SuperEdge { low, high, weight });
            }
        }
    }
    Ok(lists)
}
