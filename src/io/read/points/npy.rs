//! NumPy's `.npy` files: a header that is a Python dict, and then the values as they lie in memory.

use std::io::Read;

use super::{Coordinates, Parsed};
use crate::io::read::bytes::half::half;
use crate::io::read::bytes::open::Bytes;
use crate::io::read::bytes::stream::{Place, shown};
use crate::message::Mention::Index;
use crate::{Result, Run, memory};

/// A plain array's header has about 128 bytes.
const MAX_HEADER_BYTES: usize = 1 << 16;

const CHUNK_BYTES: usize = 1 << 17;

struct Header {
    /// NumPy's letter: `f`, `i`, `u` or `b`.
    kind: u8,
    size: usize,
    is_big_endian: bool,
    is_by_columns: bool,
    shape: [usize; 2],
}

pub(super) fn read(place: Place, bytes: Bytes, run: &Run) -> Result<Parsed> {
    run.stage("reading", bytes.size as usize)?;
    let mut file = File { place, bytes, chunk: Vec::new(), run };
    let header = file.header()?;
    // Single precision holds the small types exactly.
    let coordinates = match (header.kind, header.size) {
        (b'f', 4) if !header.is_big_endian => {
            Coordinates::Single(file.values(&header, |bytes| {
                f32::from_le_bytes(bytes.try_into().unwrap_or_default())
            })?)
        }
        (b'f', 4) | (_, ..=2) => {
            Coordinates::Single(file.values(&header, |it| header.value(it) as f32)?)
        }
        _ => Coordinates::Double(file.values(&header, |it| header.value(it))?),
    };
    if !file.next(1)?.is_empty() {
        return Err(place.whole("more follows the array; save one array to each file"));
    }
    Ok(Parsed {
        coordinates,
        count: header.shape[0],
        is_by_columns: header.is_by_columns,
        headings: Vec::new(),
        ids: None,
        facts: vec![("packing", "npy".into())],
        messages: Vec::new(),
    })
}

struct File<'a> {
    place: Place<'a>,
    bytes: Bytes,
    chunk: Vec<u8>,
    run: &'a Run<'a>,
}

impl File<'_> {
    /// The next `count` bytes, or as many as are left.
    fn next(&mut self, count: usize) -> Result<&[u8]> {
        self.chunk.clear();
        memory::reserve(&mut self.chunk, count + 1);
        let read = self.bytes.reader.by_ref().take(count as u64).read_to_end(&mut self.chunk);
        self.run.advance(read.map_err(|error| self.place.source.failure(error))?)?;
        Ok(&self.chunk)
    }

    fn exactly(&mut self, count: usize) -> Result<&[u8]> {
        let place = self.place;
        let bytes = Some(self.next(count)?).filter(|bytes| bytes.len() == count);
        bytes.ok_or_else(|| place.whole("the NumPy array is cut short"))
    }

    fn header(&mut self) -> Result<Header> {
        let place = self.place;
        let length = match self.exactly(8)?[6] {
            1 => self.exactly(2)?,
            2 | 3 => self.exactly(4)?,
            other => return Err(place.whole(format!("version {other} of .npy is not known"))),
        };
        let length = length.iter().rev().fold(0, |length, &byte| length << 8 | usize::from(byte));
        let text = String::from_utf8_lossy(self.exactly(length.min(MAX_HEADER_BYTES))?);
        let header = Header::parse(&text).filter(|_| length <= MAX_HEADER_BYTES);
        let header =
            header.unwrap_or_else(|| Err("the header of the NumPy array is damaged".into()));
        header.map_err(|problem| place.whole(problem))
    }

    /// Memory grows with the bytes that are there, and not with the shape that the header claims.
    fn values<T: Copy + Into<f64>>(
        &mut self,
        header: &Header,
        value: impl Fn(&[u8]) -> T,
    ) -> Result<Vec<T>> {
        let [rows, columns] = header.shape;
        let count = rows.saturating_mul(columns);
        let mut values = memory::with_capacity(count.min(self.bytes.size as usize / header.size));
        while values.len() < count {
            let more = (count - values.len()).min(CHUNK_BYTES / header.size);
            let bytes = self.exactly(more * header.size)?;
            memory::reserve(&mut values, more);
            values.extend(bytes.chunks_exact(header.size).map(&value));
        }
        let Some(at) = values.iter().position(|&value| !value.into().is_finite()) else {
            return Ok(values);
        };
        let (row, column) = if header.is_by_columns {
            (at % rows, at / rows)
        } else {
            (at / columns, at % columns)
        };
        let value: f64 = values[at].into();
        Err(self.place.whole(message!(
            "not_finite",
            "row ",
            Index(row),
            ", column ",
            Index(column),
            " is {value}; drop that point or fill in the value"
        )))
    }
}

impl Header {
    /// None if it is damaged, and an error if the array is no table of numbers.
    fn parse(text: &str) -> Option<Result<Self, String>> {
        let after = |key: &str| {
            let rest = text.split_once(key)?.1.strip_prefix(['\'', '"'])?;
            Some(rest.trim_start().strip_prefix(':')?.trim_start())
        };
        let Some(name) = after("descr")?.strip_prefix(['\'', '"']) else {
            return Some(Err("the array has named fields; save a plain array of numbers".into()));
        };
        let name = name.split_once(['\'', '"'])?.0;
        let (order, kind, size) = match *name.as_bytes() {
            [order @ (b'<' | b'>' | b'|'), kind @ b'f', size @ (b'2' | b'4' | b'8')]
            | [
                order @ (b'<' | b'>' | b'|'),
                kind @ (b'i' | b'u' | b'b'),
                size @ (b'1' | b'2' | b'4' | b'8'),
            ] => (order, kind, usize::from(size - b'0')),
            _ => {
                let name = shown(name);
                return Some(Err(format!(
                    "the array has the type {name}; save it as float32 or float64"
                )));
            }
        };
        let is_by_columns = match after("fortran_order")?.split([',', '}', ' ']).next()? {
            "True" => true,
            "False" => false,
            _ => return None,
        };
        let lengths = after("shape")?.strip_prefix('(')?.split_once(')')?.0.split(',');
        // Python 2 wrote an L after a long integer.
        let lengths = lengths.map(|it| it.trim().trim_end_matches('L')).filter(|it| !it.is_empty());
        let shape = match lengths.map(|it| it.parse().ok()).collect::<Option<Vec<usize>>>()?[..] {
            [_, 0] => return Some(Err("the array has no columns".into())),
            [rows] => [rows, 1],
            [rows, columns] => [rows, columns],
            ref other => {
                let axes = other.len();
                return Some(Err(format!(
                    "the array has {axes} axes, and a table of points has two"
                )));
            }
        };
        Some(Ok(Self { kind, size, is_big_endian: order == b'>', is_by_columns, shape }))
    }

    fn value(&self, bytes: &[u8]) -> f64 {
        let append = |bits: u64, byte: &u8| bits << 8 | u64::from(*byte);
        let bits = match (self.is_big_endian, bytes.try_into()) {
            (false, Ok(eight)) => u64::from_le_bytes(eight),
            (false, Err(_)) => bytes.iter().rev().fold(0, append),
            (true, _) => bytes.iter().fold(0, append),
        };
        let unused = 64 - 8 * self.size;
        match (self.kind, self.size) {
            (b'f', 8) => f64::from_bits(bits),
            (b'f', 4) => f32::from_bits(bits as u32).into(),
            (b'f', _) => half(bits as u8, (bits >> 8) as u8).into(),
            (b'i', _) => ((bits << unused).cast_signed() >> unused) as f64,
            _ => bits as f64,
        }
    }
}
