//! How much more memory this process can have.
//!
//! Linux grants an allocation that it cannot back, and kills the process when the pages are
//! touched. So a method that knows its need in advance asks here first.

use std::fmt::{self, Display};
use std::fs;
use std::path::Path;

use crate::{Error, Result};

/// Asking takes longer than the work that a smaller request is for.
const WORTH_ASKING: u128 = 4 << 20;

/// A size for people to read.
pub(crate) struct Bytes(pub(crate) u128);

impl Display for Bytes {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.0 as f64 {
            bytes if bytes < 1e9 => write!(formatter, "{:.1} MB", bytes / 1e6),
            bytes => write!(formatter, "{:.1} GB", bytes / 1e9),
        }
    }
}

/// Fails if `bytes` are more than the system has available, or than the process's control groups
/// leave it. Swap does not count. Where neither is known, the allocation itself is the only test.
pub(crate) fn require(bytes: u128, purpose: impl Display) -> Result<()> {
    if bytes < WORTH_ASKING || !cfg!(target_os = "linux") {
        return Ok(());
    }
    require_under(Path::new("/"), bytes, purpose)
}

fn require_under(root: &Path, bytes: u128, purpose: impl Display) -> Result<()> {
    let system = field(&root.join("proc/meminfo"), "MemAvailable:");
    let bounds = [
        system.map(|kilobytes| (kilobytes.saturating_mul(1024), "is available")),
        control_groups(root).map(|room| (room, "is left under the cgroup's memory limit")),
    ];
    match bounds.into_iter().flatten().min() {
        Some((room, why)) if bytes > room.into() => Err(Error::OutOfMemory(format!(
            "{purpose} needs {}, but only {} {why}",
            Bytes(bytes),
            Bytes(room.into())
        ))),
        _ => Ok(()),
    }
}

/// The least room in any control group that holds this process, of version 1 or 2.
fn control_groups(root: &Path) -> Option<u64> {
    let groups = fs::read_to_string(root.join("proc/self/cgroup")).ok()?;
    let room = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (mount, limit, usage, prefix) = if controllers.is_empty() {
            ("sys/fs/cgroup", "memory.max", "memory.current", "")
        } else if controllers.split(',').any(|name| name == "memory") {
            ("sys/fs/cgroup/memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_")
        } else {
            return None;
        };
        // Every ancestor's limit binds. In a container only the mount itself may be visible.
        let rooms = Path::new(group.trim_start_matches('/')).ancestors().filter_map(|group| {
            let folder = root.join(mount).join(group);
            let number = |file| fs::read_to_string(folder.join(file)).ok()?.trim().parse().ok();
            let (limit, usage): (u64, u64) = (number(limit)?, number(usage)?);
            // The usage includes cached files, which the kernel drops before it kills.
            let cached = ["active_file", "inactive_file"]
                .iter()
                .filter_map(|list| field(&folder.join("memory.stat"), &format!("{prefix}{list}")));
            Some(limit.saturating_sub(usage.saturating_sub(cached.sum())))
        });
        rooms.min()
    };
    groups.lines().filter_map(room).min()
}

/// The number after `key` in a file of `key number` lines.
fn field(file: &Path, key: &str) -> Option<u64> {
    fs::read_to_string(file).ok()?.lines().find_map(|line| {
        let mut words = line.split_whitespace();
        (words.next()? == key).then(|| words.next()?.parse().ok())?
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What a request for 500 MB gets on a system of these files.
    fn refusal(files: &[(&str, &str)]) -> Option<String> {
        let root = tempfile::tempdir().unwrap();
        for (name, text) in files {
            let path = root.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        require_under(root.path(), 500_000_000, "this").err().map(|error| error.to_string())
    }

    #[test]
    fn available_memory_bounds_a_request() {
        assert_eq!(refusal(&[]), None);
        assert_eq!(refusal(&[("proc/meminfo", "MemFree: 1 kB\nMemAvailable: 500000 kB")]), None);
        assert_eq!(
            refusal(&[("proc/meminfo", "MemTotal: 9000000 kB\nMemAvailable:  100000 kB")]).unwrap(),
            "out of memory: this needs 500.0 MB, but only 102.4 MB is available"
        );
    }

    #[test]
    fn the_limit_of_a_parent_group_binds_and_cached_files_are_free() {
        let message = refusal(&[
            ("proc/meminfo", "MemAvailable: 9000000 kB"),
            ("proc/self/cgroup", "0::/jobs/7\n"),
            ("sys/fs/cgroup/jobs/7/memory.max", "max\n"),
            ("sys/fs/cgroup/jobs/7/memory.current", "5\n"),
            ("sys/fs/cgroup/jobs/memory.max", "600000000\n"),
            ("sys/fs/cgroup/jobs/memory.current", "500000000\n"),
            ("sys/fs/cgroup/jobs/memory.stat", "inactive_file 30000000\nactive_file 20000000\n"),
        ]);
        assert!(message.unwrap().contains("only 150.0 MB is left under the cgroup's"));
    }

    #[test]
    fn a_version_1_container_sees_its_limit_at_the_mount() {
        let message = refusal(&[
            ("proc/self/cgroup", "5:cpu,cpuacct:/box/1\n4:memory:/box/1\n0::/\n"),
            ("sys/fs/cgroup/memory/memory.limit_in_bytes", "400000000\n"),
            ("sys/fs/cgroup/memory/memory.usage_in_bytes", "100000000\n"),
            ("sys/fs/cgroup/memory/memory.stat", "active_file 1\ntotal_active_file 10000000\n"),
        ]);
        assert!(message.unwrap().contains("only 310.0 MB is left"));
    }
}
