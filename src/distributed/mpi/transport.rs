//! Messages between ranks.
//!
//! A send returns once it has been received, and the sender keeps receiving until then. So no two
//! ranks can wait for each other, nothing queues inside MPI, and when all ranks have stopped
//! sending, nothing is left in flight.

use std::collections::VecDeque;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use mpi::topology::SimpleCommunicator;
use mpi::traits::*;

use super::agreement::{Backoff, barrier};
use crate::distributed::host::{Transport, host_of};
use crate::distributed::message::{Envelope, Phase};
use crate::distributed::wire;
use crate::{Error, Result, memory};

/// Longer messages go in parts: MPI counts in 32 bits, and a rank that is out of memory must still
/// be able to receive.
const FRAME_BYTES: usize = 1 << 20;

const REPORT_INTERVAL: Duration = Duration::from_millis(50);

/// Tags: a message in one frame; the length of a longer one; a part of that; the end of the job.
const WHOLE: i32 = 0;
const LENGTH: i32 = 1;
const PART: i32 = 2;
const END: i32 = 3;

/// Messages and bytes that went from one rank to another.
#[derive(Clone, Copy, Debug, Default)]
pub struct Traffic(pub(super) [[u64; 2]; 3]);

impl Traffic {
    /// Each stage's name, with its messages and bytes.
    pub fn stages(self) -> impl Iterator<Item = (&'static str, [u64; 2])> {
        ["loading", "moving", "reducing"].into_iter().zip(self.0)
    }

    fn count(&mut self, envelope: &Envelope, bytes: usize) {
        let stage = match (envelope.level, envelope.message.phase()) {
            (_, Phase::Round(_)) => 1,
            (0, _) | (_, Phase::Retired) => 0,
            _ => 2,
        };
        self.0[stage][0] += 1;
        self.0[stage][1] += bytes as u64;
    }
}

pub(super) struct Ranks<'a> {
    ranks: &'a SimpleCommunicator,
    observer: &'a mut dyn FnMut() -> ControlFlow<()>,
    reported: Option<Instant>,
    /// Room for one frame each way.
    incoming: Vec<u8>,
    outgoing: Vec<u8>,
    /// For each rank, the length of the message that it is sending in parts, and the parts so far.
    unfinished: Vec<(usize, Vec<u8>)>,
    inbox: VecDeque<Envelope>,
    /// Whether some rank has ended the job. What arrives after that is dropped.
    ended: bool,
    /// Why a message could not be taken in.
    failure: Option<Error>,
    traffic: Traffic,
}

impl<'a> Ranks<'a> {
    pub(super) fn new(
        ranks: &'a SimpleCommunicator,
        observer: &'a mut dyn FnMut() -> ControlFlow<()>,
    ) -> Self {
        Self {
            ranks,
            observer,
            reported: None,
            incoming: memory::filled(FRAME_BYTES, 0),
            outgoing: memory::with_capacity(FRAME_BYTES),
            unfinished: vec![Default::default(); ranks.size() as usize],
            inbox: VecDeque::new(),
            ended: false,
            failure: None,
            traffic: Traffic::default(),
        }
    }

    /// Ends the job unless another rank has, and waits until no rank sends any more.
    pub(super) fn finish<T>(mut self, outcome: Result<Option<T>>) -> (Result<Option<T>>, Traffic) {
        let ranks = self.ranks;
        let outcome = if std::mem::replace(&mut self.ended, true) {
            // Being stopped by another rank is no failure of this one.
            outcome.or_else(|error| matches!(error, Error::Cancelled).then_some(None).ok_or(error))
        } else {
            for rank in (0..ranks.size()).filter(|&rank| rank != ranks.rank()) {
                self.send_frame(rank, END, &[]);
            }
            outcome
        };
        barrier(ranks, || while self.poll() {});
        (outcome, self.traffic)
    }

    fn send_frame(&mut self, rank: i32, tag: i32, bytes: &[u8]) {
        let receiver = self.ranks.process_at_rank(rank);
        mpi::request::scope(|scope| {
            let mut request = receiver.immediate_synchronous_send_with_tag(scope, bytes, tag);
            let mut backoff = Backoff::new();
            while let Err(pending) = request.test() {
                request = pending;
                if self.poll() { backoff = Backoff::new() } else { backoff.pause() }
            }
        });
    }

    /// Receives a frame if one has come. It never unwinds, since a send may be under way.
    fn poll(&mut self) -> bool {
        let Some((message, status)) = self.ranks.any_process().immediate_matched_probe() else {
            return false;
        };
        let length = status.count(u8::equivalent_datatype()) as usize;
        message.matched_receive_into(&mut self.incoming[..]);
        self.ended |= status.tag() == END;
        if !self.ended && self.failure.is_none() {
            let source = status.source_rank() as usize;
            self.failure = memory::catch(|| self.take_in(source, status.tag(), length)).err();
        }
        true
    }

    fn take_in(&mut self, source: usize, tag: i32, length: usize) -> Result<()> {
        let (frame, (expected, parts)) = (&self.incoming[..length], &mut self.unfinished[source]);
        match (tag, frame.try_into()) {
            (LENGTH, Ok(bytes)) => {
                *expected = u64::from_le_bytes(bytes) as usize;
                *parts = memory::with_capacity(*expected);
            }
            (PART, _) => {
                parts.extend_from_slice(frame);
                if parts.len() >= *expected {
                    self.inbox.push_back(wire::decode(&std::mem::take(parts))?);
                }
            }
            _ => self.inbox.push_back(wire::decode(frame)?),
        }
        Ok(())
    }
}

impl Transport for Ranks<'_> {
    fn send(&mut self, envelope: Envelope) -> Result<()> {
        let rank = host_of(envelope.to, self.unfinished.len()) as i32;
        if rank == self.ranks.rank() {
            self.inbox.push_back(envelope);
            return Ok(());
        }
        let length = wire::length(&envelope);
        self.traffic.count(&envelope, length);
        let mut tag = WHOLE;
        if length > FRAME_BYTES {
            self.send_frame(rank, LENGTH, &(length as u64).to_le_bytes());
            tag = PART;
        }
        let (mut frame, mut outcome) = (std::mem::take(&mut self.outgoing), Ok(()));
        let mut flush = |frame: &mut Vec<u8>| {
            if outcome.is_ok() {
                self.send_frame(rank, tag, frame);
                outcome = self.check();
            }
            frame.clear();
        };
        wire::encode(
            &envelope,
            #[inline(always)]
            |bytes| {
                if frame.len() + bytes.len() > FRAME_BYTES {
                    flush(&mut frame);
                }
                frame.extend_from_slice(bytes);
            },
        );
        flush(&mut frame);
        self.outgoing = frame;
        outcome
    }

    fn receive(&mut self) -> Result<Option<Envelope>> {
        let mut backoff = Backoff::new();
        while !self.ended {
            self.check()?;
            if let Some(envelope) = self.inbox.pop_front() {
                return Ok(Some(envelope));
            }
            if self.poll() { backoff = Backoff::new() } else { backoff.pause() }
        }
        Ok(None)
    }

    fn check(&mut self) -> Result<()> {
        if self.reported.is_none_or(|reported| reported.elapsed() >= REPORT_INTERVAL) {
            if (self.observer)().is_break() {
                return Err(Error::Cancelled);
            }
            while self.poll() {}
            self.reported = Some(Instant::now());
        }
        match self.failure.take() {
            Some(error) => Err(error),
            None if self.ended => Err(Error::Cancelled),
            None => Ok(()),
        }
    }
}
