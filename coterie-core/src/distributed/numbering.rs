//! Numbering the nodes in the order of their ids, when no one has seen all ids.
//!
//! Each partition owns a range of ids. It learns which of them occur from the partitions whose
//! rows name them, and tells those their places.

use std::iter::repeat_n;

use super::balance::{self, Sample, Shares};
use super::mailbox::Mailbox;
use super::message::Address::{Coordinator, Partition};
use super::message::{ID_SAMPLE, IDS, NUMBERS, Numbers, SPLIT};
use crate::graph::id_list::IdList;
use crate::graph::{EdgeList, check_node_count};
use crate::{Result, memory};

/// Some rows of an edge list, over a numbering of their own.
pub(super) struct Rows {
    /// Ascending, without repeats, and in the order that all partitions use.
    pub(super) ids: IdList,
    pub(super) edges: EdgeList,
}

/// How many of the first partitions get no share of the input. The coordinator's numbers for every
/// node do not shrink with more partitions, and among this many they outweigh a share.
fn spared(partitions: usize) -> usize {
    usize::from(partitions >= 8)
}

/// The coordinator's part: cuts the ids into ranges with about equally many edges.
pub(super) async fn split(partitions: usize, mailbox: &Mailbox<'_>) {
    let samples = mailbox.receive_each(Partition, ID_SAMPLE, partitions).await;
    let ends = samples.iter().map(|it| Sample { ends: it.ends.iter(), total: it.total });
    let first = &samples[0].ends;
    let cuts = balance::cuts(ends, partitions - spared(partitions), |a, b| first.compare(a, b));
    mailbox.send_each(Partition, SPLIT, repeat_n(IdList::new(first.order, cuts), partitions));
}

/// A partition's part. Returns the ids that it owns, everyone's nodes, and its rows under the
/// nodes' final numbers.
pub(super) async fn number(
    Rows { ids, mut edges }: Rows,
    partitions: usize,
    mailbox: &Mailbox<'_>,
) -> Result<(IdList, Shares, EdgeList)> {
    let Sample { ends, total } = Sample::draw(edges.pairs.len(), |row, end| edges.pairs[row][end]);
    mailbox.send(Coordinator, ID_SAMPLE, Sample { ends: ids.select(ends.into_iter()), total });
    let cuts = mailbox.receive(Coordinator, SPLIT).await;
    // A graph without rows has no cuts.
    let cuts = cuts.iter().map(|cut| ids.count_below(cut) as u32).chain(std::iter::repeat(0));
    let cuts = repeat_n(0, spared(partitions)).chain(cuts).take(partitions - 1);
    let owners = Shares::from_cuts(cuts, ids.len());
    let lists = (0..partitions).map(|owner| ids.select(owners.nodes(owner))).collect();
    drop(ids);

    let (owned, answers) = answer(mailbox.exchange(IDS, lists).await)?;
    let answers = mailbox.exchange(NUMBERS, answers).await;
    check_node_count(answers.iter().map(|answer| answer.owned).sum())?;
    let mut numbers = memory::with_capacity(owners.node_count());
    let (mut shares, mut first) = (Shares(vec![0]), 0);
    for Numbers { owned, places } in answers {
        numbers.extend(places.iter().map(|place| first + place));
        first += owned as u32;
        shares.0.push(first);
    }
    edges.pairs.as_flattened_mut().iter_mut().for_each(|end| *end = numbers[*end as usize]);
    Ok((owned, shares, edges))
}

/// The ids that this partition owns, and the answer to each partition's list of them.
fn answer(lists: Vec<IdList>) -> Result<(IdList, Vec<Numbers>)> {
    let lengths: Vec<_> = lists.iter().map(IdList::len).collect();
    let (ids, places) = IdList::joined(lists).distinct()?;
    let (mut rest, owned) = (&places[..], ids.len());
    let answer = |length| Numbers {
        owned,
        places: memory::copied(rest.split_off(..length).unwrap_or_default()),
    };
    Ok((ids, lengths.into_iter().map(answer).collect()))
}
