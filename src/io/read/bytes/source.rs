//! Where bytes come from: a file, standard input or memory.

use std::fmt;
use std::fs::File;
use std::io::{self, Cursor};
use std::path::PathBuf;
use std::sync::Arc;

use super::packed::{Reader, Refusal};
use crate::Error;

/// Where input comes from.
#[derive(Clone, Debug)]
pub struct Source(Origin);

#[derive(Clone, Debug)]
enum Origin {
    File(PathBuf),
    Stdin,
    Memory(PathBuf, Arc<[u8]>),
}

impl Source {
    /// A file or a named pipe, plain or packed; or a folder that holds the parts of a Parquet table.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        Self(Origin::File(path.into()))
    }

    /// Standard input.
    pub fn stdin() -> Self {
        Self(Origin::Stdin)
    }

    /// Bytes in memory, read as a file called `name` would be.
    pub fn bytes(name: impl Into<PathBuf>, bytes: impl Into<Arc<[u8]>>) -> Self {
        Self(Origin::Memory(name.into(), bytes.into()))
    }

    #[cfg(any(feature = "mpi", feature = "parquet"))]
    pub(crate) fn path(&self) -> Option<&std::path::Path> {
        if let Origin::File(path) = &self.0 { Some(path) } else { None }
    }

    /// The bytes as they are, and their number, or 0 where that is not known.
    pub(super) fn reader(&self) -> io::Result<(Reader, u64)> {
        Ok(match &self.0 {
            Origin::File(path) => {
                let file = File::open(path)?;
                let size = file.metadata().map_or(0, |about| about.len());
                (Box::new(file), size)
            }
            Origin::Stdin => (Box::new(io::stdin()), 0),
            Origin::Memory(_, bytes) => (Box::new(Cursor::new(bytes.clone())), bytes.len() as u64),
        })
    }

    /// The error for a failed read, which may be the data's fault and not the system's.
    pub(crate) fn failure(&self, error: io::Error) -> Error {
        if let Some(Refusal(problem)) = error.get_ref().and_then(|inner| inner.downcast_ref()) {
            return Error::explained(Error::Input, problem.at(self));
        }
        match (error.raw_os_error(), error.kind()) {
            (None, io::ErrorKind::FileTooLarge) => Error::Limit(format!("{self}: {error}")),
            (None, io::ErrorKind::Unsupported) => Error::Input(format!("{self}: {error}")),
            _ => Error::io(self, error),
        }
    }
}

impl fmt::Display for Source {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match &self.0 {
            Origin::File(path) | Origin::Memory(path, _) => path.display().fmt(formatter),
            Origin::Stdin => formatter.write_str("standard input"),
        }
    }
}
