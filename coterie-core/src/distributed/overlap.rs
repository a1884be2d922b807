//! The representative-node method on shares, from a base partition to the cover.
//!
//! Partitions compare their nodes with communities (`vectors`) and measure each threshold on them.
//! The coordinator adds up the statistics, selects, and gathers the nodes that overlap.

use std::iter::repeat_n;

use super::balance::Shares;
use super::mailbox::Mailbox;
use super::message::Address::{self, Coordinator};
use super::message::{
    Base, KeyedRows, OVERLAPS, Overlaps, SCAN, SUMS, ScanStep, Stage, TASK, Task,
};
use super::share::Share;
use super::vectors::{self, Compared, Homes};
use crate::graph::Csr;
use crate::overlap::RepresentativeOptions;
use crate::overlap::representative::filter::Filter;
use crate::overlap::representative::scan::{Scan, Sums, measure_nodes};
use crate::overlap::representative::similarity::SimilarityRows;
use crate::overlap::representative::{cover, select};
use crate::{Detection, Error, Partition, Result, memory};

/// The coordinator's part.
pub(super) async fn coordinate(
    base: Partition,
    shares: &Shares,
    options: &RepresentativeOptions,
    mailbox: &Mailbox<'_>,
) -> Result<Detection> {
    let (labels, community_count, partitions) =
        (base.labels(), base.community_count(), shares.len());
    if labels.len() != shares.node_count() {
        let message = format!("has {} nodes, not {}", labels.len(), shares.node_count());
        return Err(Error::argument("base_partition", message));
    }
    mailbox.enter(Stage::Overlap);
    let part =
        |index| Base { community_count, labels: memory::copied(shares.slice(index, labels)) };
    mailbox.send_each(Address::Partition, TASK, (0..partitions).map(part).map(Task::Overlap));

    let order = |step| mailbox.send_each(Address::Partition, SCAN, repeat_n(step, partitions));
    let mut scan = Scan::new(false, options)?;
    let selection = loop {
        order(ScanStep::Measure(scan.thresholds().to_vec()));
        let sums = Sums::total(mailbox.receive_each(Address::Partition, SUMS, partitions).await);
        if let Some(candidates) = scan.advance(&sums)? {
            break select(&candidates, options)?;
        }
    };
    order(ScanStep::Finish(selection.threshold()));
    let parts = mailbox.receive_each(Address::Partition, OVERLAPS, partitions).await;
    let (overlaps, by_home): (Vec<_>, Vec<_>) =
        parts.into_iter().map(|part| (part.memberships, part.representatives)).unzip();
    let representatives = Homes { partitions, communities: community_count }.interleave(&by_home);
    let (by_node, labels) = (memberships(labels, overlaps), memory::copied(labels));
    drop(base);
    let found =
        cover::from_memberships(by_node, labels, &representatives, selection.threshold(), false);
    Ok(cover::selected(found, &selection))
}

/// A row for each node: its own if it overlaps, and else its base community.
fn memberships(labels: &[u32], overlaps: Vec<KeyedRows>) -> Csr {
    let more: usize = overlaps.iter().map(|part| part.rows.indices.len() - part.keys.len()).sum();
    let mut by_node = Csr::with_capacity(labels.len(), labels.len() + more);
    let rows = overlaps.iter().flat_map(|part| {
        part.keys.iter().enumerate().map(|(place, &node)| (node, part.rows.entries(place)))
    });
    let mut rows = rows.peekable();
    for (node, &label) in (0..).zip(labels) {
        match rows.next_if(|row| row.0 == node) {
            Some((_, row)) => {
                row.for_each(|(community, strength)| by_node.push(community, strength))
            }
            None => by_node.push(label, 1.0),
        }
        by_node.end_row();
    }
    by_node
}

/// A partition's part.
pub(super) async fn serve(
    share: Share,
    shares: &Shares,
    base: Base,
    options: &RepresentativeOptions,
    mailbox: &Mailbox<'_>,
) -> Result<()> {
    mailbox.enter(Stage::Overlap);
    let nodes = share.nodes.clone();
    let Compared { pairs, cosines, representatives } =
        vectors::compare(share, shares, base, options, mailbox).await?;
    let rows = SimilarityRows { dense: false, pairs: &pairs, values: &cosines };
    let chosen = loop {
        match mailbox.receive(Coordinator, SCAN).await {
            ScanStep::Measure(thresholds) => {
                let filter = Filter::new(rows, options);
                let sums = measure_nodes(filter, 0..nodes.len(), &thresholds, || mailbox.check())?;
                mailbox.send(Coordinator, SUMS, sums);
            }
            ScanStep::Finish(threshold) => break threshold,
        }
    };
    let (mut filter, mut memberships) = (Filter::new(rows, options), KeyedRows::default());
    for (row, node) in nodes.enumerate() {
        mailbox.check_at(row)?;
        if chosen.is_some_and(|at| cover::push_overlap(&mut filter, row, at, &mut memberships.rows))
        {
            memberships.rows.end_row();
            memory::push(&mut memberships.keys, node);
        }
    }
    mailbox.send(Coordinator, OVERLAPS, Overlaps { memberships, representatives });
    Ok(())
}
