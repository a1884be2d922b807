//! Zip archives, and which of several files or sheets to read.

use std::io::{self, Cursor, Read};
use std::sync::Arc;

use flate2::CrcReader;
use zip::{CompressionMethod, ZipArchive};

use super::compression;
use super::open::Wanted;
use super::packed::{Reader, damaged, past_limit, refusal};
use super::stream::listed;
use crate::Message;
use crate::io::read::limits::MAX_MEMBERS;
use crate::message::option;

/// Extensions and names that only a graph has.
const GRAPH_WORDS: &str = "edges edge edgelist links network interactions gml graphml gexf net \
    paj mtx sif gdf dl lgl dot gv metis ncol ties arcs relationships adjacency";

/// A file of an archive, or a sheet of a workbook.
pub(super) struct Member {
    pub(super) name: String,
    pub(super) role: Role,
}

/// What a member is likely to be. The first of these that any member has is chosen from.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    Data,
    /// A sheet that is hidden or holds notes, or a file that may be data or boilerplate.
    Aside,
    /// A file that comes with any download, and is read only if it is asked for.
    Boilerplate,
}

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

    /// The members that are not folders.
    pub(super) fn files(&self) -> io::Result<Vec<Member>> {
        if self.names.iter().any(|name| name.ends_with(".npy")) {
            return Err(refusal("the file holds NumPy arrays; save it with scipy.io.mmwrite"));
        }
        let file = |name: &String| Member { name: name.clone(), role: role_of(name) };
        Ok(self.names.iter().filter(|name| !file_name(name).is_empty()).map(file).collect())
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

/// `LICENSE-MIT` and `CITATION.cff` are boilerplate, `licensees.csv` and `citation_network.txt` are
/// data, and `citation.txt` may be either.
fn role_of(path: &str) -> Role {
    let file = file_name(path).to_lowercase();
    let (stem, extension) = file.rsplit_once('.').unwrap_or((&file, ""));
    let first = stem.split(['.', '_', '-', ' ']).next().unwrap_or(stem);
    let is_legal = |word| matches!(word, "license" | "licence" | "copying");
    let is_readme = stem.starts_with("readme");
    match extension {
        _ if file.starts_with('.') => Role::Boilerplate,
        "" if is_legal(first) => Role::Boilerplate,
        "md" | "rst" | "cff" | "bib" | "html" | "pdf" if is_legal(first) || first == "citation" => {
            Role::Boilerplate
        }
        "txt" if is_legal(stem) => Role::Boilerplate,
        "" | "txt" if stem == "citation" => Role::Aside,
        "csv" | "tsv" if is_readme => Role::Aside,
        _ if is_readme => Role::Boilerplate,
        _ => Role::Data,
    }
}

/// Which member to read: the one that an option gave, the only one with data, or with a note the
/// only one that is named as a graph is.
pub(super) fn choose(members: &[Member], wanted: Wanted) -> io::Result<(usize, Option<Message>)> {
    let only = |fits: &dyn Fn(&Member) -> bool| {
        let mut found = (0..members.len()).filter(|&at| fits(&members[at]));
        found.next().filter(|_| found.next().is_none())
    };
    let Some(best) = members.iter().map(|member| member.role).min() else {
        return Err(refusal("it holds no data"));
    };
    let shown = || members.iter().filter(|member| member.role <= best.max(Role::Aside));
    let (all, option) = (listed(shown().map(|member| &member.name)), option(wanted.option));
    if let Some(given) = wanted.member {
        let found = only(&|member| member.name == given)
            .or_else(|| only(&|member| file_name(&member.name).eq_ignore_ascii_case(given)));
        let problem = || message!("unknown_member", option, " names {given:?}, but it holds {all}");
        return Ok((found.ok_or_else(|| refusal(problem()))?, None));
    }
    let has_word = |name: &str, words: &str| {
        let name = file_name(name).to_lowercase();
        name.split(['.', '_', '-', ' ']).any(|word| words.split(' ').any(|known| known == word))
    };
    let is_graph = |name: &str| has_word(name, GRAPH_WORDS) && !has_word(name, "nodes labels");
    let chosen = only(&|member| member.role == best && best != Role::Boilerplate)
        .or_else(|| only(&|member| member.role == best && wanted.graph && is_graph(&member.name)));
    let problem =
        || message!("several_members", "it holds {all}; ", option, " names the one to read");
    let chosen = chosen.ok_or_else(|| refusal(problem()))?;
    let name = &members[chosen].name;
    let note = || message!("member_guess", "read {name:?} of {all}; ", option, " names another");
    Ok((chosen, (shown().count() > 1).then(note)))
}
