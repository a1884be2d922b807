//! The files of a Parquet table that is a folder, as Spark, Hive and Arrow write one.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::packed::{past_limit, refusal};
use crate::io::read::limits::MAX_MEMBERS;

/// Deeper folders are likely to be a loop of links.
const MAX_DEPTH: usize = 16;

pub(super) struct Part {
    pub(super) path: PathBuf,
    /// The columns that the names of its folders give it, as `year=2024` does.
    pub(super) keys: Vec<(String, String)>,
}

/// The Parquet files in a folder and in its partitions, in the order of their names.
pub(super) fn parts(folder: &Path) -> io::Result<Vec<Part>> {
    if folder.join("_delta_log").exists() || folder.join(".hoodie").exists() {
        return Err(refusal(
            "the folder is a table with a log, whose files may hold deleted rows; export it",
        ));
    }
    let (mut parts, mut entries) = (Vec::new(), 0);
    let mut waiting = vec![Part { path: folder.into(), keys: Vec::new() }];
    let mut stray = None;
    while let Some(Part { path, keys }) = waiting.pop() {
        for entry in fs::read_dir(path)? {
            let entry = entry?;
            let (path, name) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
            let partition = name.split_once('=').filter(|_| path.is_dir());
            entries += usize::from(!name.starts_with('.'));
            if entries > 10 * MAX_MEMBERS || keys.len() > MAX_DEPTH {
                let limit = 10 * MAX_MEMBERS;
                return Err(past_limit(format!(
                    "the folder is past the limit of {limit} files or {MAX_DEPTH} levels"
                )));
            } else if let Some((key, value)) = partition {
                let keys = [&keys[..], &[(unescaped(key), unescaped(value))]].concat();
                waiting.push(Part { path, keys });
            } else if name.starts_with(['.', '_']) {
                // Checksums, and marks that a job has ended.
            } else if path.is_dir() {
                stray = stray.into_iter().chain([name]).min();
            } else if name.ends_with(".parquet") || path.is_file() && is_parquet(&path)? {
                parts.push(Part { path, keys: keys.clone() });
            }
        }
    }
    if let Some(name) = stray.filter(|_| !parts.is_empty()) {
        return Err(refusal(format!(
            "the folder holds Parquet files, but also the folder {name:?}, which is no partition; name one table"
        )));
    }
    crate::sort::by(&mut parts, |a, b| a.path.cmp(&b.path));
    Ok(parts)
}

fn is_parquet(path: &Path) -> io::Result<bool> {
    let mut start = Vec::new();
    File::open(path)?.take(4).read_to_end(&mut start)?;
    Ok(start == b"PAR1")
}

/// Hive writes `%2F` for a slash, and has a word of its own for a missing value.
fn unescaped(text: &str) -> String {
    let mut pieces = text.trim_start_matches("__HIVE_DEFAULT_PARTITION__").split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        match piece.get(..2).and_then(|hex| u8::from_str_radix(hex, 16).ok()).filter(|&it| it > 0) {
            Some(byte) => bytes.extend([byte].into_iter().chain(piece[2..].bytes())),
            None => bytes.extend([b'%'].into_iter().chain(piece.bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
