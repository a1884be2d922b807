//! All that a role can do to the world: send, wait for messages, and notice a cancellation.
//!
//! The messages on one topic from one role to another are numbered, and are taken in that order,
//! each once. So a transport may delay, reorder and repeat them, as long as it loses none.

use std::cell::RefCell;
use std::collections::hash_map::Entry;
use std::future::poll_fn;
use std::task::Poll;

use rustc_hash::FxHashMap;

use super::message::{Address, Envelope, Message, Stage, Topic};
use crate::Result;

/// Another role, and the tag of a topic.
type Channel = (Address, u8);

#[derive(Default)]
struct Mail {
    stage: Stage,
    outbox: Vec<Envelope>,
    sent: FxHashMap<Channel, u32>,
    taken: FxHashMap<Channel, u32>,
    /// What has come and has not been taken, by channel and number.
    waiting: FxHashMap<(Channel, u32), Message>,
}

pub(super) struct Mailbox<'a> {
    address: Address,
    check: &'a dyn Fn() -> Result<()>,
    mail: RefCell<Mail>,
}

/// What a host does.
impl<'a> Mailbox<'a> {
    pub(super) fn new(address: Address, check: &'a dyn Fn() -> Result<()>) -> Self {
        Self { address, check, mail: RefCell::default() }
    }

    pub(super) fn deliver(&self, Envelope { from, number, message, .. }: Envelope) {
        let (mut mail, channel) = (self.mail.borrow_mut(), (from, message.tag()));
        if mail.taken.get(&channel).is_none_or(|&taken| number >= taken) {
            match mail.waiting.entry((channel, number)) {
                Entry::Vacant(place) => _ = place.insert(message),
                Entry::Occupied(held) => held.into_mut().merge(message),
            }
        }
    }

    pub(super) fn take_outbox(&self) -> Vec<Envelope> {
        std::mem::take(&mut self.mail.borrow_mut().outbox)
    }
}

/// What a role does.
impl Mailbox<'_> {
    /// The role's number among those of its kind.
    pub(super) fn index(&self) -> usize {
        self.address.index()
    }

    /// Counts what is sent from now on under `stage`.
    pub(super) fn enter(&self, stage: Stage) {
        self.mail.borrow_mut().stage = stage;
    }

    /// The message leaves when the role next waits.
    pub(super) fn send<T>(&self, to: Address, topic: &Topic<T>, content: T) {
        let mail = &mut *self.mail.borrow_mut();
        let count = mail.sent.entry((to, topic.tag)).or_default();
        let (from, number, message) = (self.address, *count, (topic.wrap)(content));
        *count += 1;
        mail.outbox.push(Envelope { to, from, number, stage: mail.stage, message });
    }

    /// Sends the first of `contents` to the first role of a kind, and so on.
    pub(super) fn send_each<T>(
        &self,
        kind: fn(usize) -> Address,
        topic: &Topic<T>,
        contents: impl IntoIterator<Item = T>,
    ) {
        let before = self.mail.borrow().outbox.len();
        (0..).zip(contents).for_each(|(index, content)| self.send(kind(index), topic, content));
        // Every sender starts with another receiver, so that they do not all queue at one.
        let sent = &mut self.mail.borrow_mut().outbox[before..];
        sent.rotate_left((self.index() + 1) % sent.len().max(1));
    }

    /// The next message on `topic` from one role.
    pub(super) async fn receive<T>(&self, from: Address, topic: &Topic<T>) -> T {
        let channel = (from, topic.tag);
        let message = poll_fn(|_| {
            let mail = &mut *self.mail.borrow_mut();
            // Others may be waiting for what this role has sent.
            if !mail.outbox.is_empty() {
                return Poll::Pending;
            }
            let taken = mail.taken.entry(channel).or_default();
            let message = mail.waiting.remove(&(channel, *taken));
            *taken += u32::from(message.is_some());
            message.map_or(Poll::Pending, Poll::Ready)
        });
        (topic.unwrap)(message.await).expect("a message is filed under its own tag")
    }

    /// The next message on `topic` from each of the first `count` roles of a kind, in their order.
    pub(super) async fn receive_each<T>(
        &self,
        kind: fn(usize) -> Address,
        topic: &Topic<T>,
        count: usize,
    ) -> Vec<T> {
        let mut contents = Vec::with_capacity(count);
        for index in 0..count {
            contents.push(self.receive(kind(index), topic).await);
        }
        contents
    }

    /// Sends each partition at work one of `contents`, and returns what each has sent to this one.
    pub(super) async fn exchange<T>(&self, topic: &Topic<T>, contents: Vec<T>) -> Vec<T> {
        let count = contents.len();
        self.send_each(Address::Partition, topic, contents);
        self.receive_each(Address::Partition, topic, count).await
    }

    /// Fails if the job is cancelled. Roles call it often during long work.
    pub(super) fn check(&self) -> Result<()> {
        (self.check)()
    }

    /// [`Mailbox::check`] for a loop of short steps.
    #[inline]
    pub(super) fn check_at(&self, step: usize) -> Result<()> {
        if step.is_multiple_of(1 << 14) { self.check() } else { Ok(()) }
    }
}
