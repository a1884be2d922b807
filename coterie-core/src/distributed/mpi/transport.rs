//! Messages between ranks.
//!
//! A sender keeps receiving until its send is done, so no two ranks can wait for each other. The
//! last frame from each rank to each other is done only when it has been received, and no frame
//! overtakes another, so a job leaves nothing in flight.

use std::collections::VecDeque;
use std::iter::once;
use std::ops::{ControlFlow, Range};
use std::time::{Duration, Instant};

use mpi::collective::SystemOperation;
use mpi::topology::SimpleCommunicator;
use mpi::traits::*;

use super::agreement::{Backoff, barrier};
use crate::distributed::host::{Transport, host_of};
use crate::distributed::message::{Address, Envelope, Stage};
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
#[derive(Clone, Debug)]
pub struct Traffic {
    stages: [[u64; 2]; 4],
    /// The bytes that each partition was sent while moving.
    pub received_while_moving: Vec<u64>,
}

impl Traffic {
    /// Each stage's name, with its messages and bytes.
    pub fn stages(&self) -> impl Iterator<Item = (&'static str, [u64; 2])> {
        ["loading", "moving", "reducing", "overlap"].into_iter().zip(self.stages)
    }

    fn count(&mut self, envelope: &Envelope, bytes: usize) {
        self.stages[envelope.stage as usize][0] += 1;
        self.stages[envelope.stage as usize][1] += bytes as u64;
        if let (Stage::Moving, Address::Partition(index)) = (envelope.stage, envelope.to) {
            self.received_while_moving[index] += bytes as u64;
        }
    }

    /// What all ranks have counted together. Every rank must call it.
    fn summed(&self, ranks: &SimpleCommunicator) -> Self {
        let mut all = self.clone();
        let sum = |own: &[u64], all: &mut [u64]| {
            ranks.all_reduce_into(own, all, SystemOperation::sum());
        };
        sum(self.stages.as_flattened(), all.stages.as_flattened_mut());
        sum(&self.received_while_moving, &mut all.received_while_moving);
        all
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
            traffic: Traffic {
                stages: Default::default(),
                received_while_moving: vec![0; ranks.size() as usize],
            },
        }
    }

    /// Ends the job, and waits until no rank sends any more. Also returns
    /// the traffic of all.
    pub(super) fn finish<T>(mut self, outcome: Result<Option<T>>) -> (Result<Option<T>>, Traffic) {
        let ranks = self.ranks;
        let outcome = match (std::mem::replace(&mut self.ended, true), outcome) {
            // Being stopped by another rank is no failure of this one.
            (true, Err(Error::Cancelled)) => Ok(None),
            (_, outcome) => outcome,
        };
        let others = (0..ranks.size()).filter(|&rank| rank != ranks.rank());
        self.send_frames(END, others.map(|rank| (rank, &[][..])));
        barrier(ranks, || while self.poll() {});
        (outcome, self.traffic.summed(ranks))
    }

    /// Sends frames, each to its rank, all at once.
    fn send_frames<'f>(&mut self, tag: i32, frames: impl Iterator<Item = (i32, &'f [u8])>) {
        let ranks = self.ranks;
        mpi::request::scope(|scope| {
            let start = |(rank, bytes): (i32, &'f [u8])| {
                let receiver = ranks.process_at_rank(rank);
                match tag {
                    // To wait for a receipt would double the time of a round.
                    WHOLE => receiver.immediate_send_with_tag(scope, bytes, tag),
                    _ => receiver.immediate_synchronous_send_with_tag(scope, bytes, tag),
                }
            };
            let (requests, mut backoff) = (frames.map(start).collect::<Vec<_>>(), Backoff::new());
            for mut request in requests {
                while let Err(pending) = request.test() {
                    request = pending;
                    if self.poll() { backoff = Backoff::new() } else { backoff.pause() }
                }
            }
        });
    }

    /// Sends the short messages that have gathered in `outgoing`, each a rank's span of it.
    fn flush(&mut self, spans: &mut Vec<(i32, Range<usize>)>) -> Result<()> {
        let mut bytes = std::mem::take(&mut self.outgoing);
        self.send_frames(WHOLE, spans.drain(..).map(|(rank, span)| (rank, &bytes[span])));
        bytes.clear();
        self.outgoing = bytes;
        self.check()
    }

    fn send_in_parts(&mut self, rank: i32, envelope: &Envelope, length: usize) -> Result<()> {
        self.send_frames(LENGTH, once((rank, &(length as u64).to_le_bytes()[..])));
        let (mut frame, mut outcome) = (std::mem::take(&mut self.outgoing), Ok(()));
        let mut flush = |frame: &mut Vec<u8>| {
            if outcome.is_ok() {
                self.send_frames(PART, once((rank, &frame[..])));
                outcome = self.check();
            }
            frame.clear();
        };
        wire::encode(
            envelope,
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
    fn send(&mut self, envelopes: Vec<Envelope>) -> Result<()> {
        let mut spans = Vec::new();
        for envelope in envelopes {
            let rank = host_of(envelope.to, self.unfinished.len()) as i32;
            if rank == self.ranks.rank() {
                self.inbox.push_back(envelope);
                continue;
            }
            let length = wire::length(&envelope);
            self.traffic.count(&envelope, length);
            if self.outgoing.len() + length > FRAME_BYTES {
                self.flush(&mut spans)?;
            }
            if length > FRAME_BYTES {
                self.send_in_parts(rank, &envelope, length)?;
            } else {
                spans.push((rank, self.outgoing.len()..self.outgoing.len() + length));
                wire::encode(&envelope, |bytes| self.outgoing.extend_from_slice(bytes));
            }
        }
        self.flush(&mut spans)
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
