//! Files that are written whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::{Error, Result};

const BUFFER_BYTES: usize = 1 << 16;

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

/// Replaces the file at `path` with what `write` writes. If anything fails, an existing file
/// stays as it was. A symbolic link is followed, and a read-only file is refused. A device, a pipe
/// or an open descriptor such as `/dev/stdout` is written to directly.
pub fn write_file(
    path: &Path,
    write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
) -> Result<()> {
    Draft::write(path, write)?.publish()
}

/// The whole new contents of a file, on disk but not yet in its place. Files that belong together
/// are all drafted before any is published.
pub(super) struct Draft<'a> {
    path: &'a Path,
    file: File,
    place: Place,
}

enum Place {
    /// A stream, which has its bytes already.
    Direct,
    /// A file without a name, which not even a kill leaves behind.
    Unnamed { target: PathBuf },
    /// A hidden file, where the system has no unnamed ones.
    Hidden { target: PathBuf, name: TempPath },
}

impl<'a> Draft<'a> {
    pub(super) fn write(
        path: &'a Path,
        write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
    ) -> Result<Self> {
        crate::memory::require(BUFFER_BYTES);
        let drafted = open(path).and_then(|(file, place)| {
            let mut writer = BufWriter::with_capacity(BUFFER_BYTES, file);
            write(&mut writer)?;
            let file = writer.into_inner().map_err(|failure| failure.into_error())?;
            if !matches!(place, Place::Direct) {
                synced(file.sync_data())?;
            }
            Ok(Self { path, file, place })
        });
        drafted.map_err(|error| Error::io(path.display(), error))
    }

    pub(super) fn publish(self) -> Result<()> {
        let rename = |name: TempPath, target| name.persist(target).map_err(|failure| failure.error);
        let published = match self.place {
            Place::Direct => Ok(()),
            Place::Hidden { target, name } => rename(name, target),
            // A link cannot replace a file, so then the draft has a hidden name for an instant.
            Place::Unnamed { target } => match unnamed::link(&self.file, &target) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                    hidden_beside(&target, |name| unnamed::link(&self.file, name))
                        .and_then(|((), name)| rename(name, target))
                }
                linked => linked,
            },
        };
        published.map_err(|error| Error::io(self.path.display(), error))
    }
}

/// Some file systems, such as network and FUSE mounts, cannot sync. The data is written all the same.
fn synced(outcome: io::Result<()>) -> io::Result<()> {
    outcome.or_else(|error| {
        let cannot = matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
            || cfg!(unix) && error.raw_os_error() == Some(libc::ENOTSUP);
        if cannot { Ok(()) } else { Err(error) }
    })
}

fn open(path: &Path) -> io::Result<(File, Place)> {
    // Renaming onto a symbolic link would replace the link, not the file that it names.
    let mut target = path.to_owned();
    for _ in 0..MAX_LINKS {
        if let Some(descriptor) = open_descriptor(&target) {
            return Ok((descriptor?, Place::Direct));
        }
        let Ok(next) = fs::read_link(&target) else { break };
        target = folder_of(&target).join(next);
    }
    // A rename asks nothing of the old file, so opening it is what tests the right to change it.
    let existing = match File::options().write(true).open(path) {
        Ok(file) => match file.metadata()? {
            about if !about.is_file() => return Ok((file, Place::Direct)),
            about if about.permissions().readonly() => {
                return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"));
            }
            about => Some(about),
        },
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let (file, place) = match unnamed::create(folder_of(&target)) {
        Some(file) => (file, Place::Unnamed { target }),
        None => {
            let (file, name) = hidden_beside(&target, |name| File::create_new(name))?;
            (file, Place::Hidden { target, name })
        }
    };
    if let Some(existing) = existing {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root may give a file away, and only a member may give it to a group.
            let _ = fchown(&file, None, Some(existing.gid()));
            let _ = fchown(&file, Some(existing.uid()), None);
        }
        file.set_permissions(existing.permissions())?;
    }
    Ok((file, place))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

/// Has `make` create a file under a free hidden name, which is removed when it is dropped.
fn hidden_beside<T>(
    target: &Path,
    make: impl FnMut(&Path) -> io::Result<T>,
) -> io::Result<(T, TempPath)> {
    Ok(tempfile::Builder::new().prefix(".coterie-").make_in(folder_of(target), make)?.into_parts())
}

/// The stream behind a path such as `/dev/fd/1`. Even if that is a regular file, whoever opened it
/// has more to write there, so it is neither replaced nor rewound.
#[cfg(unix)]
fn open_descriptor(path: &Path) -> Option<io::Result<File>> {
    use std::os::fd::AsFd;
    let number: u32 = path.file_name()?.to_str()?.parse().ok()?;
    if fs::canonicalize(folder_of(path)).ok()? != fs::canonicalize("/dev/fd").ok()? {
        return None;
    }
    Some(match number {
        1 => io::stdout().as_fd().try_clone_to_owned().map(File::from),
        2 => io::stderr().as_fd().try_clone_to_owned().map(File::from),
        _ => File::options().append(true).open(path),
    })
}

#[cfg(not(unix))]
fn open_descriptor(_path: &Path) -> Option<io::Result<File>> {
    None
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    use super::{File, Path, PathBuf, io};

    /// `None` where the file system has no `O_TMPFILE`, or there is no `/proc` to link it through.
    pub(super) fn create(folder: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = File::from(rustix::fs::open(folder, flags, Mode::from_raw_mode(0o666)).ok()?);
        address(&file).exists().then_some(file)
    }

    pub(super) fn link(file: &File, name: &Path) -> io::Result<()> {
        Ok(rustix::fs::linkat(CWD, address(file), CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }

    fn address(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use super::{ErrorKind, File, Path, io};

    pub(super) fn create(_folder: &Path) -> Option<File> {
        None
    }

    pub(super) fn link(_file: &File, _name: &Path) -> io::Result<()> {
        Err(ErrorKind::Unsupported.into())
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn only_a_sync_that_lost_data_is_an_error() {
        let outcome = |code| synced(Err(io::Error::from_raw_os_error(code))).is_ok();
        assert!(
            [libc::ENOTSUP, libc::EOPNOTSUPP, libc::EINVAL, libc::ENOSYS].into_iter().all(outcome)
        );
        assert!(![libc::EIO, libc::ENOSPC, libc::EDQUOT].into_iter().any(outcome));
    }
}
