//! A Parquet table, of one file or several, read a batch of rows at a time.

mod values;

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::sync::Arc;

use bytes::Bytes;
use parquet::basic::Compression;
use parquet::column::page::{Page, PageMetadata, PageReader};
use parquet::column::reader::{ColumnReader, get_column_reader};
use parquet::errors::{ParquetError, Result};
use parquet::file::metadata::{ParquetMetaData, ParquetMetaDataReader};
use parquet::file::serialized_reader::SerializedPageReader;

use super::cells::{Cells, Schema, Table, Type};
use super::packed::{Meter, Reader, damaged, refusal, whole};
use super::{compression, folder};
use crate::memory;

/// How many cells are read at a time.
const BATCH_CELLS: usize = 1 << 14;

/// The most memory that the crate takes for a value, and for a byte of the footer. It aborts when
/// there is none, so that much is asked for first.
const VALUE_BYTES: usize = 64;
const FOOTER_GROWTH: usize = 32;

pub(super) fn table(file: Reader, meter: &Meter) -> io::Result<Table> {
    Ok(joined(Part::open(file, Vec::new(), meter)?, Vec::new(), meter))
}

/// The table that the files of a folder make, if there are any.
pub(super) fn parts(mut files: Vec<folder::Part>, meter: &Meter) -> io::Result<Option<Table>> {
    files.reverse();
    let Some(first) = files.pop() else { return Ok(None) };
    Ok(Some(joined(Part::open_file(first, meter)?, files, meter)))
}

/// The rows of `part`, then those of the files that are `waiting`, from the last to the first.
fn joined(mut part: Part, mut waiting: Vec<folder::Part>, meter: &Meter) -> Table {
    let index = part.index();
    let others = (0..part.fields.len()).filter(|column| !index.contains(column));
    part.fields = index.iter().copied().chain(others).map(|at| part.fields[at].clone()).collect();
    let mut header = Cells::default();
    for Field { name, .. } in &part.fields {
        header.push(if name.starts_with("__index_level_") { "" } else { name });
    }
    header.end_row(1);
    let types = part.fields.iter().map(|field| field.kind).collect();
    let (meter, mut line, mut size) = (meter.clone(), 1, 0);
    let more = move || {
        while part.left == 0 {
            if part.next_group < part.metadata.num_row_groups() {
                guarded(|| part.open_group(&meter))?;
            } else if let Some(file) = waiting.pop() {
                let path = file.path.clone();
                let next = Part::open_file(file, &meter)?.in_order_of(&part.fields);
                let problem =
                    || format!("its part {path:?} has other columns than those before it");
                part = next.ok_or_else(|| refusal(problem()))?;
            } else {
                return Ok(None);
            }
        }
        let mut count = |bytes: usize| {
            size += bytes as u64 + 1;
            meter.check(size)
        };
        guarded(|| part.batch(&mut line, &mut count)).map(Some)
    };
    let schema = Schema { types, has_header: true, index };
    Table { schema, ready: [header].into(), more: Box::new(more) }
}

/// The crate panics on some damaged files.
fn guarded<T>(job: impl FnOnce() -> Result<T>) -> io::Result<T> {
    let problem = match memory::catch_panic(job) {
        Ok(Ok(value)) => return Ok(value),
        Ok(Err(ParquetError::External(error))) if error.is::<io::Error>() => {
            *error.downcast().unwrap_or_else(|error| Box::new(io::Error::other(error)))
        }
        Ok(Err(error)) => io::Error::other(error),
        Err(message) => io::Error::other(message),
    };
    Err(damaged("parquet", problem))
}

#[derive(Clone)]
struct Field {
    name: String,
    kind: Type,
    /// Its place among the file's leaves, unless it is nested or a key of the folder.
    leaf: Option<usize>,
    /// What every row has if there is no leaf.
    constant: String,
}

/// One file.
struct Part {
    file: Arc<Bytes>,
    metadata: ParquetMetaData,
    fields: Vec<Field>,
    next_group: usize,
    /// One for each field that has a leaf.
    readers: Vec<Option<ColumnReader>>,
    /// The rows of the current group that are not read yet.
    left: usize,
}

impl Part {
    fn open_file(folder::Part { path, keys }: folder::Part, meter: &Meter) -> io::Result<Self> {
        let part = File::open(&path)
            .and_then(|file| Self::open(meter.counting(Box::new(file)), keys, meter));
        part.map_err(|error| io::Error::new(error.kind(), format!("in {path:?}, {error}")))
    }

    fn open(file: Reader, keys: Vec<(String, String)>, meter: &Meter) -> io::Result<Self> {
        let file = Arc::new(Bytes::from(whole(file)?));
        let footer = file.last_chunk::<8>().map_or(0, |end| u64::from_le_bytes(*end) as u32);
        memory::require(FOOTER_GROWTH.saturating_mul(file.len().min(footer as usize)));
        let metadata = guarded(|| ParquetMetaDataReader::new().parse_and_finish(&*file))?;
        let (schema, mut fields) = (metadata.file_metadata().schema_descr(), Vec::<Field>::new());
        for (leaf, column) in schema.columns().iter().enumerate() {
            let (name, kind, leaf) = match column.max_rep_level() {
                0 => (column.path().string(), values::type_of(column), Some(leaf)),
                _ => (schema.get_column_root(leaf).name().to_owned(), Type::Nested, None),
            };
            if leaf.is_some() || fields.last().is_none_or(|last| last.name != name) {
                let name = name.replace('\0', "");
                memory::push(&mut fields, Field { name, kind, leaf, constant: String::new() });
            }
        }
        for (name, constant) in keys {
            if fields.iter().all(|field| field.name != name) {
                fields.push(Field { name, kind: Type::Text, leaf: None, constant });
            }
        }
        let chunks = metadata.row_groups().iter().flat_map(|group| group.columns());
        meter.check(
            chunks.fold(0, |sum: u64, it| sum.saturating_add(it.uncompressed_size() as u64)),
        )?;
        Ok(Self { file, metadata, fields, next_group: 0, readers: Vec::new(), left: 0 })
    }

    /// The fields that pandas says are the index of its frame. It writes them last.
    fn index(&self) -> Vec<usize> {
        let mut pairs = self.metadata.file_metadata().key_value_metadata().into_iter().flatten();
        let text = pairs.find(|pair| pair.key == "pandas").and_then(|pair| pair.value.as_deref());
        let about: serde_json::Value =
            serde_json::from_str(text.unwrap_or_default()).unwrap_or_default();
        let mut index = Vec::new();
        for name in about["index_columns"].as_array().into_iter().flatten().take(64) {
            let column = self.fields.iter().position(|field| name.as_str() == Some(&field.name));
            index.extend(column.filter(|column| !index.contains(column)));
        }
        index
    }

    /// With its fields in the order of another part's, if they are the same.
    fn in_order_of(mut self, others: &[Field]) -> Option<Self> {
        let mut own = std::mem::take(&mut self.fields);
        for other in others {
            self.fields.push(own.remove(own.iter().position(|field| field.name == other.name)?));
        }
        own.is_empty().then_some(self)
    }

    fn open_group(&mut self, meter: &Meter) -> Result<()> {
        let group = self.metadata.row_group(self.next_group);
        self.next_group += 1;
        self.left = if group.columns().is_empty() { 0 } else { group.num_rows().try_into()? };
        self.readers.clear();
        for field in &self.fields {
            let Some(chunk) = field.leaf.map(|leaf| group.column(leaf)) else {
                self.readers.push(None);
                continue;
            };
            let pages =
                |chunk| SerializedPageReader::new(self.file.clone(), chunk, self.left, None);
            let pages: Box<dyn PageReader> = match chunk.compression() {
                Compression::ZSTD(_) => {
                    let raw =
                        chunk.clone().into_builder().set_compression(Compression::UNCOMPRESSED);
                    Box::new(ZstdPages(pages(&raw.build()?)?, meter.clone()))
                }
                Compression::BROTLI(_) | Compression::LZO => {
                    return Err(refusal("it is compressed with Brotli or LZO; use another").into());
                }
                _ => Box::new(pages(chunk)?),
            };
            let pages = Box::new(RoomyPages(pages, chunk.uncompressed_size().try_into()?));
            memory::push(
                &mut self.readers,
                Some(get_column_reader(chunk.column_descr_ptr(), pages)),
            );
        }
        Ok(())
    }

    /// The rows after `line`. `count` is told the size of each cell.
    fn batch(
        &mut self,
        line: &mut u64,
        count: &mut dyn FnMut(usize) -> io::Result<()>,
    ) -> Result<Cells> {
        let rows = self.left.min(1 + BATCH_CELLS / self.fields.len());
        self.left -= rows;
        let (schema, mut by_column) =
            (self.metadata.file_metadata().schema_descr(), Cells::default());
        for (reader, field) in self.readers.iter_mut().zip(&self.fields) {
            memory::require(VALUE_BYTES * rows);
            let mut push = |cell: &str| {
                by_column.push(cell);
                Ok(count(cell.len())?)
            };
            match reader.as_mut().zip(field.leaf) {
                Some((reader, leaf)) => {
                    values::each(reader, &schema.column(leaf), rows, &mut push)?
                }
                None => (0..rows).try_for_each(|_| push(&field.constant))?,
            }
        }
        let mut cells = Cells::default();
        for row in 0..rows {
            (0..self.fields.len())
                .for_each(|column| cells.push(by_column.cell(column * rows + row)));
            *line += 1;
            cells.end_row(*line);
        }
        Ok(cells)
    }
}

/// Pages that are only read while there is memory for them. None is larger than the second field.
struct RoomyPages(Box<dyn PageReader>, usize);

impl PageReader for RoomyPages {
    fn get_next_page(&mut self) -> Result<Option<Page>> {
        // Unpacking may hold a page twice. Decoding a dictionary makes a value for each entry.
        memory::require(self.1.saturating_mul(2));
        let Some(page) = self.0.get_next_page()? else { return Ok(None) };
        let entries = (page.num_values() as usize).min(page.buffer().len());
        let each = if page.is_dictionary_page() { VALUE_BYTES / 2 } else { size_of::<u64>() };
        memory::require(entries.saturating_mul(each).saturating_add(VALUE_BYTES * BATCH_CELLS));
        Ok(Some(page))
    }

    fn peek_next_page(&mut self) -> Result<Option<PageMetadata>> {
        self.0.peek_next_page()
    }

    fn skip_next_page(&mut self) -> Result<()> {
        self.0.skip_next_page()
    }
}

impl Iterator for RoomyPages {
    type Item = Result<Page>;

    fn next(&mut self) -> Option<Self::Item> {
        self.get_next_page().transpose()
    }
}

/// Pages that are read raw and unpacked here: the crate's own zstd is a C library.
struct ZstdPages(SerializedPageReader<Bytes>, Meter);

impl PageReader for ZstdPages {
    fn get_next_page(&mut self) -> Result<Option<Page>> {
        let Some(mut page) = self.0.get_next_page()? else { return Ok(None) };
        let (buf, levels) = match &mut page {
            Page::DataPageV2 { is_compressed: false, .. } => return Ok(Some(page)),
            Page::DataPageV2 { buf, def_levels_byte_len, rep_levels_byte_len, .. } => {
                (buf, *def_levels_byte_len as usize + *rep_levels_byte_len as usize)
            }
            Page::DataPage { buf, .. } | Page::DictionaryPage { buf, .. } => (buf, 0),
        };
        let packed = Box::new(Cursor::new(buf.split_off(levels.min(buf.len()))));
        if let Some(values) = compression::decoder("zstd", packed) {
            *buf = whole(Read::chain(&buf[..], self.1.limiting("parquet", values)))?.into();
        }
        Ok(Some(page))
    }

    fn peek_next_page(&mut self) -> Result<Option<PageMetadata>> {
        self.0.peek_next_page()
    }

    fn skip_next_page(&mut self) -> Result<()> {
        self.0.skip_next_page()
    }
}

impl Iterator for ZstdPages {
    type Item = Result<Page>;

    fn next(&mut self) -> Option<Self::Item> {
        self.get_next_page().transpose()
    }
}
