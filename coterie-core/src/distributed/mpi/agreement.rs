//! Steps that all ranks take together, such as making one rank's failure every rank's.

use std::time::{Duration, Instant};
use std::{io, thread};

use mpi::collective::SystemOperation;
use mpi::topology::SimpleCommunicator;
use mpi::traits::*;

use crate::{Error, Result};

/// How long a wait keeps its core, and its longest sleep after that.
const EAGER: Duration = Duration::from_millis(3);
const MAX_SLEEP: Duration = Duration::from_millis(1);

/// A pause between polls. MPI's own waits spin, which takes the cores from the ranks that have work.
/// Yielding is left to MPI, which knows whether ranks outnumber cores.
pub(super) struct Backoff(Instant);

impl Backoff {
    pub(super) fn new() -> Self {
        Self(Instant::now())
    }

    pub(super) fn pause(&self) {
        match self.0.elapsed() {
            waited if waited < EAGER => std::hint::spin_loop(),
            waited => thread::sleep((waited / 64).min(MAX_SLEEP)),
        }
    }
}

/// Waits until every rank has called this, calling `meanwhile` over and over.
pub(super) fn barrier(ranks: &SimpleCommunicator, mut meanwhile: impl FnMut()) {
    let (mut request, backoff) = (ranks.immediate_barrier(), Backoff::new());
    while let Err(pending) = request.test() {
        request = pending;
        meanwhile();
        backoff.pause();
    }
}

/// Every rank calls this with a few bytes, and gets those of all ranks in order.
pub fn gather(ranks: &SimpleCommunicator, own: &[u8]) -> Vec<Vec<u8>> {
    barrier(ranks, || {});
    let mut longest = 0;
    ranks.all_reduce_into(&(own.len() as u64), &mut longest, SystemOperation::max());
    let mut padded = [&(own.len() as u64).to_le_bytes(), own].concat();
    padded.resize(size_of::<u64>() + longest as usize, 0);
    let mut all = vec![0; padded.len() * ranks.size() as usize];
    ranks.all_gather_into(&padded[..], &mut all[..]);
    let parts = all.chunks(padded.len()).filter_map(<[u8]>::split_first_chunk);
    parts.map(|(length, bytes)| bytes[..u64::from_le_bytes(*length) as usize].to_vec()).collect()
}

/// Every rank calls this with its own outcome. If any has failed, all get the error of the lowest.
pub fn agree<T>(ranks: &SimpleCommunicator, own: Result<T>) -> Result<T> {
    barrier(ranks, || {});
    let mut failed = 0;
    let vote = if own.is_err() { ranks.rank() } else { ranks.size() };
    ranks.all_reduce_into(&vote, &mut failed, SystemOperation::min());
    if failed == ranks.size() {
        return own;
    }
    let mut bytes = own.as_ref().err().map(encode).unwrap_or_default();
    let mut length = bytes.len() as u64;
    ranks.process_at_rank(failed).broadcast_into(&mut length);
    bytes.resize(length as usize, 0);
    ranks.process_at_rank(failed).broadcast_into(&mut bytes[..]);
    if failed == ranks.rank() { own } else { Err(decode(&bytes, failed)) }
}

/// A letter for the kind, which decides the C status, and then the text.
fn encode(error: &Error) -> Vec<u8> {
    let text = match error {
        Error::Explained { error, .. } => return encode(error),
        Error::Argument { .. } => format!("a{error}"),
        Error::Input(text) => format!("i{text}"),
        Error::Io { path, source } => format!("f{path}\0{source}"),
        Error::Limit(text) => format!("l{text}"),
        Error::OutOfMemory(text) => format!("m{text}"),
        Error::Cancelled => "x".into(),
        Error::Callback(text) => format!("c{text}"),
        Error::Internal(text) => format!("?{text}"),
    };
    text.into_bytes()
}

fn decode(bytes: &[u8], rank: i32) -> Error {
    let text = format!("{} (on rank {rank})", String::from_utf8_lossy(&bytes[1..]));
    match bytes[0] {
        b'a' => Error::argument("another rank's argument", text),
        b'i' => Error::Input(text),
        b'f' => {
            let (path, problem) = text.rsplit_once('\0').unwrap_or(("", &text));
            Error::io(path, io::Error::other(problem))
        }
        b'l' => Error::Limit(text),
        b'm' => Error::OutOfMemory(text),
        b'x' => Error::Cancelled,
        b'c' => Error::Callback(text),
        _ => Error::Internal(text),
    }
}
