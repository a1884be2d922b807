//! Zip archives, and which of several files or sheets to read.

use std::io::{self, Cursor, Read};
use std::sync::Arc;

use flate2::CrcReader;
use zip::{CompressionMethod, ZipArchive};

use super::compression;
use super::packed::{Reader, damaged, past_limit, refusal};
use crate::io::read::limits::MAX_MEMBERS;

/// Extensions and names that only a graph has.
const GRAPH_WORDS: &str = "edges edge edgelist links network interactions gml graphml gexf net \
    paj mtx sif gdf dl lgl dot gv metis ncol";

#[derive(Clone)]
pub(super) struct Shared(Arc<Vec<u8>>);

impl AsRef<[u8]> for Shared {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

pub(super) struct Archive {
    pub(super) bytes: Shared,
    index: ZipArchive<Cursor<Shared>>,
    names: Vec<String>,
}

fn broken(error: zip::result::ZipError) -> io::Error {
    damaged("zip", io::Error::other(error))
}

impl Archive {
    pub(super) fn new(bytes: Vec<u8>) -> io::Result<Self> {
        let bytes = Shared(Arc::new(bytes));
        let index = ZipArchive::new(Cursor::new(bytes.clone())).map_err(broken)?;
        if index.len() > MAX_MEMBERS {
            return Err(past_limit(format!("it holds more than the limit of {MAX_MEMBERS} files")));
        }
        let names = index.file_names().map(|name| name.map(String::from).map_err(broken));
        let names = names.collect::<io::Result<_>>()?;
        Ok(Self { bytes, index, names })
    }

    pub(super) fn names(&self) -> &[String] {
        &self.names
    }

    /// The names without folders, hidden files and notes for people.
    pub(super) fn data_files(&self) -> io::Result<Vec<String>> {
        let holds_data = |name: &&String| {
            let file = file_name(name).to_lowercase();
            let prose = ["readme", "license", "licence", "copying", "citation", "."];
            !(file.is_empty() || prose.iter().any(|start| file.starts_with(start)))
        };
        let names: Vec<_> = self.names.iter().filter(holds_data).cloned().collect();
        if names.iter().any(|name| name.ends_with(".npy")) {
            return Err(refusal("the file holds NumPy arrays; save it with scipy.io.mmwrite"));
        }
        Ok(names)
    }

    /// The contents of a file. The crate's own reader would borrow the archive.
    pub(super) fn member(&mut self, name: &str) -> io::Result<Reader> {
        let at = self.names.iter().position(|other| other == name).unwrap_or(usize::MAX);
        let file = self.index.by_index_raw(at).map_err(broken)?;
        let mut packed = Cursor::new(self.bytes.clone());
        packed.set_position(file.data_start().unwrap_or(u64::MAX));
        let packed: Reader = Box::new(packed.take(file.compressed_size()));
        let decoder: Option<Reader> = match file.compression() {
            _ if file.encrypted() => return Err(refusal(format!("{name:?} is encrypted"))),
            CompressionMethod::STORE => Some(packed),
            CompressionMethod::DEFLATE => Some(Box::new(flate2::read::DeflateDecoder::new(packed))),
            CompressionMethod::BZIP2 => compression::decoder("bzip2", packed),
            CompressionMethod::XZ => compression::decoder("xz", packed),
            CompressionMethod::ZSTD => compression::decoder("zstd", packed),
            _ => None,
        };
        let unknown = || refusal(format!("{name:?} is packed by a rare method; unpack it first"));
        Ok(Box::new(Checked(CrcReader::new(decoder.ok_or_else(unknown)?), file.crc32())))
    }
}

/// With the checksum that the contents must have.
struct Checked(CrcReader<Reader>, u32);

impl Read for Checked {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.0.read(buffer)? {
            0 if !buffer.is_empty() && self.0.crc().sum() != self.1 => {
                Err(io::Error::other("the checksum is wrong"))
            }
            count => Ok(count),
        }
    }
}

fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// Which of `names` to read: the one that `flag` gave, the only one, or with a note the only one
/// that is named as a `graph` is.
pub(super) fn choose(
    names: &[String],
    given: Option<&str>,
    flag: &str,
    graph: bool,
) -> io::Result<(usize, Option<String>)> {
    let only = |fits: &dyn Fn(&str) -> bool| {
        let mut found = (0..names.len()).filter(|&at| fits(&names[at]));
        found.next().filter(|_| found.next().is_none())
    };
    let listed = Vec::from_iter(names.iter().take(20).map(|name| format!("{name:?}"))).join(", ");
    let has_word = |name: &str, words: &str| {
        let name = file_name(name).to_lowercase();
        name.split(['.', '_', '-', ' ']).any(|word| words.split(' ').any(|known| known == word))
    };
    let is_graph = |name: &str| has_word(name, GRAPH_WORDS) && !has_word(name, "nodes labels");
    match (given, names.len()) {
        (_, 0) => Err(refusal("it holds no data")),
        (Some(given), _) => only(&|name| name == given)
            .or_else(|| only(&|name| file_name(name).eq_ignore_ascii_case(given)))
            .map(|at| (at, None))
            .ok_or_else(|| refusal(format!("{flag} names {given:?}, but it holds {listed}"))),
        (None, 1) => Ok((0, None)),
        (None, _) => only(&|name| graph && is_graph(name))
            .map(|at| (at, Some(format!("read {:?} of {listed}; {flag} names another", names[at]))))
            .ok_or_else(|| refusal(format!("it holds {listed}; {flag} names the one to read"))),
    }
}
