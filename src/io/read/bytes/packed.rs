//! What all kinds of packed data share: the limit on bombs, and how they fail.

use std::io::{self, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::Message;
use crate::io::read::limits::{FREE_INFLATED_BYTES, MAX_INFLATION};

pub(crate) type Reader = Box<dyn Read + Send>;

/// Carries a message through the decoders, which know only `io::Error`.
#[derive(Debug)]
pub(super) struct Refusal(pub(super) Message);

impl std::fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.0.fmt(formatter)
    }
}

impl std::error::Error for Refusal {}

/// The error for a file that cannot be read, whose message is complete.
pub(super) fn refusal(problem: impl super::place::Problem) -> io::Error {
    io::Error::new(io::ErrorKind::Unsupported, Refusal(problem.message()))
}

pub(super) fn past_limit(problem: String) -> io::Error {
    io::Error::new(io::ErrorKind::FileTooLarge, problem)
}

/// A decoder's complaint, unless it only passes on the system's or an outer layer's.
pub(super) fn damaged(kind: &str, error: io::Error) -> io::Error {
    use io::ErrorKind::{FileTooLarge, Interrupted, Unsupported};
    if error.raw_os_error().is_some()
        || matches!(error.kind(), FileTooLarge | Interrupted | Unsupported)
    {
        return error;
    }
    refusal(format!("the {kind} data is damaged or cut short ({error})"))
}

/// Counts the bytes that were read from the file itself. Every layer is held to the same ratio to
/// them, so that nesting multiplies nothing.
#[derive(Clone, Default)]
pub(super) struct Meter(Arc<AtomicU64>);

impl Meter {
    pub(super) fn counting(&self, file: Reader) -> Reader {
        Box::new(Counted(file, self.clone()))
    }

    pub(super) fn check(&self, unpacked: u64) -> io::Result<()> {
        if unpacked > FREE_INFLATED_BYTES && unpacked / MAX_INFLATION > self.0.load(Relaxed) {
            return Err(past_limit(format!(
                "it unpacks to more than the limit of {MAX_INFLATION} times its size; \
                 if that is right, unpack it first"
            )));
        }
        Ok(())
    }

    /// What `decoder` unpacks from data of this `kind`, for as long as that is no bomb.
    pub(super) fn limiting(&self, kind: &'static str, decoder: Reader) -> Reader {
        Box::new(Limited { decoder, kind, meter: self.clone(), unpacked: 0 })
    }
}

struct Counted(Reader, Meter);

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|&count| _ = self.1.0.fetch_add(count as u64, Relaxed))
    }
}

struct Limited {
    decoder: Reader,
    kind: &'static str,
    meter: Meter,
    unpacked: u64,
}

impl Read for Limited {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.decoder.read(buffer).map_err(|error| damaged(self.kind, error))?;
        self.unpacked += count as u64;
        self.meter.check(self.unpacked).map(|()| count)
    }
}

/// All the bytes of a format that keeps its index at the end.
#[cfg(feature = "archives")]
pub(super) fn whole(reader: impl Read) -> io::Result<Vec<u8>> {
    use crate::io::read::limits::MAX_HELD_BYTES;
    const STEP: usize = 1 << 16;
    let (mut bytes, mut reader) = (Vec::new(), reader);
    loop {
        crate::memory::reserve(&mut bytes, STEP);
        if reader.by_ref().take(STEP as u64).read_to_end(&mut bytes)? < STEP {
            return Ok(bytes);
        } else if bytes.len() as u64 > MAX_HELD_BYTES {
            let limit = MAX_HELD_BYTES >> 30;
            return Err(past_limit(format!("a file of this kind has a limit of {limit} GiB")));
        }
    }
}
