//! Opening a source: each layer of packing is told by its signature and taken off.

use std::io::{self, Cursor, Read};

use super::cells::Table;
use super::compression;
use super::packed::{Meter, Reader, past_limit, refusal};
use super::source::Source;
use crate::io::read::limits::MAX_LAYERS;
use crate::message::option;
use crate::{Error, Message, Result};

/// As far as the last signature, which is that of tar.
const SIGNATURE_BYTES: usize = 512;

const LFS: &str = "a Git LFS pointer, not the data; `git lfs pull` fetches that";

/// Files that are recognised only to say what they are: where the signature lies, what it is, and
/// the end of the message.
const FOREIGN: [(usize, &[u8], &str); 23] = [
    (0, b"version https://git-lfs.github.com/spec/", LFS),
    (0, b"version https://hawser.github.com/spec/", LFS),
    (0, b"/annex/objects/", "a git-annex pointer, not the data; `git annex get` fetches that"),
    (0, b"\xd0\xcf\x11\xe0", "an old or encrypted Excel workbook; save it as xlsx or CSV"),
    (30, b"mimetypeapplication/vnd.oasis", "an OpenDocument file; save it as xlsx or CSV"),
    (257, b"ustar\0", "a tar archive; unpack it first"),
    (257, b"ustar  \0", "a tar archive; unpack it first"),
    (0, b"7z\xbc\xaf\x27\x1c", "a 7-Zip archive; unpack it first"),
    (0, b"Rar!\x1a\x07", "a RAR archive; unpack it first"),
    (0, b"\x04\x22\x4d\x18", "compressed with LZ4; unpack it first"),
    (0, b"\x1f\x9d", "packed by Unix compress; unpack it first"),
    (0, b"\x80\x04\x95", "a Python pickle; export an edge list"),
    (0, b"\x80\x05\x95", "a Python pickle; export an edge list"),
    (0, b"X\n\0\0\0", "an R object (RDS); save it with write.csv"),
    (4, b"\nX\n\0\0\0", "an R workspace; save the edges with write.csv"),
    (0, b"MATLAB 5.0 MAT-file", "a MATLAB file; save it as CSV or Matrix Market"),
    (0, b"MATLAB 7.3 MAT-file", "a MATLAB file; save it as CSV or Matrix Market"),
    (0, b"\x89HDF\r\n", "an HDF5 file; export an edge list"),
    (0, b"SQLite format 3\0", "an SQLite database; export the edges as CSV"),
    (0, b"ARROW1\0", "an Arrow or Feather file; save it as Parquet or CSV"),
    (0, b"\xe2\x9b\xbe gt", "graph-tool's own format; save it as GraphML"),
    (0, b"%PDF-", "a PDF document"),
    (0, b"\xff\xfe\0\0", "UTF-32; save it as UTF-8"),
];

/// What is wanted from a file that holds several.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "archives"), allow(dead_code))]
pub(crate) struct Wanted<'a> {
    /// The name of a file in an archive, or of a sheet.
    pub(crate) member: Option<&'a str>,
    /// The option that gives that name.
    pub(crate) option: &'static str,
    pub(crate) graph: bool,
}

/// How the text was stored.
#[derive(Default)]
pub(crate) struct Packing {
    /// From the outside in, such as `zip` and `xlsx`.
    pub(crate) layers: Vec<&'static str>,
    /// The file or sheet that was taken, in the innermost layer that has any.
    pub(crate) member: Option<String>,
    /// That of the innermost file, in lower case, looking past `.gz` and its like.
    pub(crate) extension: String,
}

/// An open source, unpacked.
pub(crate) struct Bytes {
    pub(crate) reader: Reader,
    /// How many bytes there are, or 0 where that is not known.
    pub(crate) size: u64,
}

/// What lies under all the packing.
#[cfg_attr(not(any(feature = "parquet", feature = "xlsx")), allow(dead_code))]
pub(super) enum Content {
    Text(Reader),
    Table(Table),
    /// A `.npy` file, from its start.
    Array(Reader),
}

/// Also returns the size of a plain file, or else 0, and notes on what was chosen.
pub(super) fn open(
    source: &Source,
    wanted: Wanted,
) -> Result<(Content, u64, Packing, Vec<Message>)> {
    let packing = Packing { extension: extension(&source.to_string()), ..Packing::default() };
    let mut opener = Opener { wanted, packing, notes: Vec::new(), meter: Meter::default() };
    let (content, size) = match opener.folder(source).transpose() {
        Some(table) => (table.map(Content::Table), 0),
        None => {
            let (file, size) = source.reader().map_err(|error| Error::io(source, error))?;
            (opener.unpack(file), size)
        }
    };
    let content = content.map_err(|error| source.failure(error))?;
    let Opener { packing, notes, .. } = opener;
    if wanted.member.is_some() && packing.member.is_none() {
        let problem =
            message!("no_members", option(wanted.option), " is for a zip archive or a workbook");
        return Err(source.failure(refusal(problem)));
    }
    Ok((content, if packing.layers.is_empty() { size } else { 0 }, packing, notes))
}

fn extension(name: &str) -> String {
    let name = name.to_lowercase();
    let packs = |part: &&str| matches!(*part, "gz" | "bz2" | "xz" | "zst" | "zip");
    let parts = name.split_once('.').map_or("", |(_, rest)| rest).rsplit('.');
    parts.into_iter().find(|part| !packs(part)).unwrap_or_default().to_owned()
}

struct Opener<'a> {
    #[cfg_attr(not(feature = "archives"), expect(dead_code))]
    wanted: Wanted<'a>,
    packing: Packing,
    notes: Vec<Message>,
    meter: Meter,
}

impl Opener<'_> {
    /// The table in a folder of Parquet files, if the source is one.
    #[cfg_attr(not(feature = "parquet"), allow(unused_variables))]
    fn folder(&mut self, source: &Source) -> io::Result<Option<Table>> {
        #[cfg(feature = "parquet")]
        if let Some(folder) = source.path().filter(|path| path.is_dir()) {
            self.packing.layers.push("parquet");
            return super::parquet::parts(super::folder::parts(folder)?, &self.meter);
        }
        Ok(None)
    }

    fn unpack(&mut self, file: Reader) -> io::Result<Content> {
        let mut reader = self.meter.counting(file);
        loop {
            let start;
            (start, reader) = peeked(reader)?;
            let has = |at: usize, mark| start.get(at..).is_some_and(|rest| rest.starts_with(mark));
            if let Some((.., what)) = FOREIGN.iter().find(|(at, mark, _)| has(*at, mark)) {
                return Err(refusal(format!("the file is {what}")));
            }
            let kind = match compression::announced(&start) {
                Some(kind) => kind,
                None if has(0, b"PK\x03\x04") || has(0, b"PK\x05\x06") => "zip",
                None if has(0, b"PAR1\x15") => "parquet",
                None if has(0, b"\x93NUMPY") => return Ok(Content::Array(reader)),
                None => return Ok(Content::Text(reader)),
            };
            if self.packing.layers.len() == MAX_LAYERS {
                let problem =
                    format!("it is packed more often than the limit of {MAX_LAYERS} times");
                return Err(past_limit(problem));
            }
            let (kind, content) = self.layer(kind, reader)?;
            self.packing.layers.push(kind);
            match content {
                Content::Text(decoder) => reader = self.meter.limiting(kind, decoder),
                table => {
                    self.packing.extension.clear();
                    return Ok(table);
                }
            }
        }
    }

    fn layer(&mut self, kind: &'static str, packed: Reader) -> io::Result<(&'static str, Content)> {
        let decoder = match kind {
            #[cfg(feature = "archives")]
            "zip" => return self.archive(packed),
            #[cfg(feature = "parquet")]
            "parquet" => Some(Content::Table(super::parquet::table(packed, &self.meter)?)),
            _ => compression::decoder(kind, packed).map(Content::Text),
        };
        let lacking = || match kind {
            "zip" => lacks("a zip archive or an Excel workbook", "archives"),
            "parquet" => lacks("a Parquet file", "parquet"),
            _ => lacks(&format!("compressed with {kind}"), "archives"),
        };
        Ok((kind, decoder.ok_or_else(lacking)?))
    }

    #[cfg(feature = "archives")]
    fn archive(&mut self, packed: Reader) -> io::Result<(&'static str, Content)> {
        let mut archive = super::zip::Archive::new(super::packed::whole(packed)?)?;
        // The outer layer has used the name.
        let member = self.wanted.member.filter(|_| self.packing.member.is_none());
        let wanted = Wanted { member, ..self.wanted };
        let mut choose = |members: &[super::zip::Member]| -> io::Result<usize> {
            let (chosen, note) = super::zip::choose(members, wanted)?;
            self.notes.extend(note);
            self.packing.extension = extension(&members[chosen].name);
            self.packing.member = Some(members[chosen].name.clone());
            Ok(chosen)
        };
        if archive.names().iter().any(|name| name == "xl/workbook.xml") {
            #[cfg(feature = "xlsx")]
            {
                let (table, note) = super::workbook::table(archive, &mut choose, &self.meter)?;
                self.notes.extend(note);
                return Ok(("xlsx", Content::Table(table)));
            }
            #[cfg(not(feature = "xlsx"))]
            return Err(lacks("an Excel workbook", "xlsx"));
        }
        let files = archive.files()?;
        Ok(("zip", Content::Text(archive.member(&files[choose(&files)?].name)?)))
    }
}

fn lacks(what: &str, feature: &str) -> io::Error {
    refusal(format!(
        "the file is {what}, and this build lacks the `{feature}` feature; unpack it, or save it \
         as CSV"
    ))
}

/// The first bytes, and a reader that still yields them. A pipe cannot be rewound.
fn peeked(mut reader: Reader) -> io::Result<(Vec<u8>, Reader)> {
    let mut start = Vec::new();
    let count = reader.by_ref().take(SIGNATURE_BYTES as u64).read_to_end(&mut start)?;
    let again = Cursor::new(start.clone());
    // A terminal reports its end only once.
    let ended = count < SIGNATURE_BYTES;
    Ok((start, if ended { Box::new(again) } else { Box::new(again.chain(reader)) }))
}
