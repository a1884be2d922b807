//! Runs roles over a transport, on one thread.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::pin::Pin;
use std::task::{Context, Poll, Waker};

use super::aggregator;
use super::coordinator::{self, GivenBase};
use super::job::Job;
use super::mailbox::Mailbox;
use super::message::{Address, Envelope};
use super::outcome::Outcome;
use super::partition::{self, Input};
use crate::{Error, Result};

pub(super) trait Transport {
    fn send(&mut self, envelopes: Vec<Envelope>) -> Result<()>;

    /// Waits for a message to a role of this host. `None` says that the job has ended.
    fn receive(&mut self) -> Result<Option<Envelope>>;

    /// Fails if the job is cancelled.
    fn check(&mut self) -> Result<()>;
}

/// Only the coordinator ends, unless a role fails. The others serve until then.
type Role<'a> = Pin<Box<dyn Future<Output = Result<Outcome>> + 'a>>;

/// Which of `hosts` hosts runs a role.
pub(super) fn host_of(address: Address, hosts: usize) -> usize {
    address.index() % hosts
}

/// Runs the roles of one host until the job ends. `input` gives each partition its part of the
/// graph. The coordinator's host gets the outcome, and must then end the job.
pub(super) fn run<'a>(
    job: &Job,
    (host, hosts): (usize, usize),
    mut input: impl FnMut(usize) -> Input<'a>,
    base: Option<GivenBase>,
    transport: &mut dyn Transport,
) -> Result<Option<Outcome>> {
    let transport = RefCell::new(transport);
    let check = || transport.borrow_mut().check();
    let posts = |kind: fn(usize) -> Address, count: usize| -> Vec<_> {
        (host..count).step_by(hosts).map(|index| Mailbox::new(kind(index), &check)).collect()
    };
    let partitions = posts(Address::Partition, job.partitions);
    let aggregators = posts(Address::Aggregator, job.aggregators);
    let coordinator = Mailbox::new(Address::Coordinator, &check);

    let mut roles = BTreeMap::<Address, (&Mailbox, Role)>::new();
    let mut has_rows = false;
    for mailbox in &partitions {
        let input = input(mailbox.index());
        has_rows = matches!(input, Input::Rows(_));
        let role = async move { match partition::run(job, input, mailbox).await? {} };
        roles.insert(Address::Partition(mailbox.index()), (mailbox, Box::pin(role)));
    }
    for mailbox in &aggregators {
        let role = async move { match aggregator::run(mailbox).await? {} };
        roles.insert(Address::Aggregator(mailbox.index()), (mailbox, Box::pin(role)));
    }
    if host == host_of(Address::Coordinator, hosts) {
        let role = coordinator::run(job, has_rows, base, &coordinator);
        roles.insert(Address::Coordinator, (&coordinator, Box::pin(role)));
    }

    // Lets a role go on until it waits for a message that has not come.
    let advance = |mailbox: &Mailbox, role: &mut Role| loop {
        check()?;
        if let Poll::Ready(outcome) = role.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return outcome.map(Some);
        }
        let outbox = mailbox.take_outbox();
        if outbox.is_empty() {
            return Ok(None);
        }
        transport.borrow_mut().send(outbox)?;
    };
    for (mailbox, role) in roles.values_mut() {
        advance(mailbox, role)?;
    }
    loop {
        let Some(envelope) = transport.borrow_mut().receive()? else { return Ok(None) };
        let address = envelope.to;
        let stray = || Error::Internal(format!("host {host} got a message for {address:?}"));
        let (mailbox, role) = roles.get_mut(&address).ok_or_else(stray)?;
        mailbox.deliver(envelope);
        if let Some(outcome) = advance(mailbox, role)? {
            return Ok(Some(outcome));
        }
    }
}
