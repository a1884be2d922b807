//! The role that sums its share of the super-edges and deals them to the partitions.

use std::convert::Infallible;

use super::balance::Sample;
use super::mailbox::Mailbox;
use super::message::Address::{Coordinator, Partition};
use super::message::{ARCS, REDISTRIBUTE, REDUCTION_DONE, START_REDUCING, SUPER_EDGES, Stage};
use super::replicated::{EdgeWeights, Replicated};
use super::share;
use crate::Result;

pub(super) async fn run(mailbox: &Mailbox<'_>) -> Result<Infallible> {
    mailbox.enter(Stage::Reducing);
    loop {
        let partitions = mailbox.receive(Coordinator, START_REDUCING).await;
        let parts = mailbox.receive_each(Partition, SUPER_EDGES, partitions).await;
        let sums = EdgeWeights::merged(parts).into_sums();
        let end = |edge: usize, side: usize| [sums[edge].low, sums[edge].high][side];
        mailbox.send(Coordinator, REDUCTION_DONE, Sample::draw(sums.len(), end));

        let shares = mailbox.receive(Coordinator, REDISTRIBUTE).await;
        let rows = sums.iter().map(|edge| ([edge.low, edge.high], edge.weight));
        mailbox.send_each(Partition, ARCS, share::distribute(rows, true, &shares, mailbox)?);
    }
}
