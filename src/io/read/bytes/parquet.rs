//! A Parquet table as CSV under a header, made a batch of rows at a time.

use std::io::{self, Cursor, Read};
use std::sync::Arc;

use bytes::Bytes;
use parquet::basic::{Compression, ConvertedType, LogicalType};
use parquet::column::page::{Page, PageMetadata, PageReader};
use parquet::column::reader::{ColumnReader, ColumnReaderImpl, get_column_reader};
use parquet::data_type::DataType;
use parquet::errors::{ParquetError, Result};
use parquet::file::metadata::{ParquetMetaData, ParquetMetaDataReader};
use parquet::file::serialized_reader::SerializedPageReader;
use parquet::schema::types::ColumnDescriptor;

use super::compression;
use super::packed::{Meter, Reader, damaged, push_cell, refusal, whole};
use crate::{Error, memory};

/// How many cells are converted at a time.
const BATCH_CELLS: usize = 1 << 14;

/// Stands for a value that can be neither an id nor a weight, and shows what it was.
const TIME: &str = "0000-00-00";

pub(super) fn rows(file: Vec<u8>, meter: &Meter) -> io::Result<Reader> {
    let file = Arc::new(Bytes::from(file));
    let metadata = guarded(|| ParquetMetaDataReader::new().parse_and_finish(&*file))?;
    let mut header = String::new();
    for column in metadata.file_metadata().schema_descr().columns() {
        let name = column.path().string();
        if column.max_rep_level() > 0 {
            return Err(refusal(format!("the column {name:?} holds lists; save it without that")));
        }
        push_cell(&mut header, &name);
    }
    let chunks = metadata.row_groups().iter().flat_map(|group| group.columns());
    meter
        .check(chunks.fold(0, |sum: u64, it| sum.saturating_add(it.uncompressed_size() as u64)))?;
    let (text, meter) = (Cursor::new(header + "\n"), meter.clone());
    Ok(Box::new(Table { file, metadata, meter, next_group: 0, columns: Vec::new(), left: 0, text }))
}

/// The crate panics on some damaged files.
fn guarded<T>(job: impl FnOnce() -> Result<T>) -> io::Result<T> {
    let problem = match memory::catch(|| Ok(job())) {
        Ok(Ok(value)) => return Ok(value),
        Ok(Err(ParquetError::External(error))) if error.is::<io::Error>() => {
            *error.downcast().unwrap_or_else(|error| Box::new(io::Error::other(error)))
        }
        Ok(Err(error)) => io::Error::other(error),
        Err(Error::Internal(message)) => io::Error::other(message),
        Err(error) => io::Error::other(error),
    };
    Err(damaged("parquet", problem))
}

struct Table {
    file: Arc<Bytes>,
    metadata: ParquetMetaData,
    meter: Meter,
    next_group: usize,
    columns: Vec<ColumnReader>,
    /// The rows of the current group that are not converted yet.
    left: usize,
    text: Cursor<String>,
}

impl Table {
    fn open_group(&mut self) -> Result<()> {
        let group = self.metadata.row_group(self.next_group);
        self.next_group += 1;
        self.left = if group.columns().is_empty() { 0 } else { group.num_rows().try_into()? };
        self.columns.clear();
        for chunk in group.columns() {
            let pages =
                |chunk| SerializedPageReader::new(self.file.clone(), chunk, self.left, None);
            let pages: Box<dyn PageReader> = match chunk.compression() {
                Compression::ZSTD(_) => {
                    let raw =
                        chunk.clone().into_builder().set_compression(Compression::UNCOMPRESSED);
                    Box::new(ZstdPages(pages(&raw.build()?)?, self.meter.clone()))
                }
                Compression::BROTLI(_) | Compression::LZO => {
                    return Err(refusal("it is compressed with Brotli or LZO; use another").into());
                }
                _ => Box::new(pages(chunk)?),
            };
            self.columns.push(get_column_reader(chunk.column_descr_ptr(), pages));
        }
        Ok(())
    }

    fn convert_batch(&mut self) -> Result<()> {
        let rows = self.left.min(1 + BATCH_CELLS / self.columns.len());
        self.left -= rows;
        let (mut lines, mut size) = (vec![String::new(); rows], 0);
        let schema = self.metadata.file_metadata().schema_descr();
        for (reader, column) in self.columns.iter_mut().zip(schema.columns()) {
            let mut lines = lines.iter_mut();
            each_cell(reader, column, rows, &mut |cell| {
                lines.next().into_iter().for_each(|line| push_cell(line, cell));
                size += cell.len() as u64;
                Ok(self.meter.check(size)?)
            })?;
        }
        let mut text = String::new();
        for line in &lines {
            memory::push_str(&mut text, line);
            memory::push_str(&mut text, "\n");
        }
        self.text = Cursor::new(text);
        Ok(())
    }
}

impl Read for Table {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.text.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            } else if self.left > 0 {
                guarded(|| self.convert_batch())?;
            } else if self.next_group < self.metadata.num_row_groups() {
                guarded(|| self.open_group())?;
            } else {
                return Ok(0);
            }
        }
    }
}

/// Visits the next `rows` cells of a column as text. A null is empty.
fn each_cell(
    reader: &mut ColumnReader,
    column: &ColumnDescriptor,
    rows: usize,
    visit: &mut dyn FnMut(&str) -> Result<()>,
) -> Result<()> {
    use ConvertedType::{DATE, DECIMAL, TIMESTAMP_MICROS, TIMESTAMP_MILLIS, UINT_32, UINT_64};
    let kind = column.converted_type();
    let is_time = matches!(kind, DATE | TIMESTAMP_MICROS | TIMESTAMP_MILLIS)
        || matches!(column.logical_type_ref(), Some(LogicalType::Timestamp { .. }));
    let integer = |value: i128| match kind {
        _ if is_time => format!("{TIME}T{value}"),
        DECIMAL if column.type_scale() != 0 => format!("{value}e-{}", column.type_scale()),
        UINT_32 => (value as u32).to_string(),
        UINT_64 => (value as u64).to_string(),
        _ => value.to_string(),
    };
    let bytes = |data: &[u8]| match (data.first(), std::str::from_utf8(data)) {
        (Some(&first), _) if kind == DECIMAL && data.len() <= 16 => {
            let sign = -i128::from(first >> 7);
            integer(data.iter().fold(sign, |value, &byte| value << 8 | i128::from(byte)))
        }
        (_, Ok(text)) if !text.contains('\0') => memory::text(text),
        _ => data.iter().fold("0x".to_owned(), |text, byte| text + &format!("{byte:02x}")),
    };
    let batch = Batch { rows, present: column.max_def_level(), visit };
    match reader {
        ColumnReader::BoolColumnReader(it) => batch.read(it, |v| v.to_string().to_uppercase()),
        ColumnReader::Int32ColumnReader(it) => batch.read(it, |&v| integer(v.into())),
        ColumnReader::Int64ColumnReader(it) => batch.read(it, |&v| integer(v.into())),
        ColumnReader::Int96ColumnReader(it) => batch.read(it, |v| format!("{TIME}T{v}")),
        ColumnReader::FloatColumnReader(it) => batch.read(it, |v| format!("{v:?}")),
        ColumnReader::DoubleColumnReader(it) => batch.read(it, |v| format!("{v:?}")),
        ColumnReader::ByteArrayColumnReader(it) => batch.read(it, |v| bytes(v.data())),
        ColumnReader::FixedLenByteArrayColumnReader(it) => batch.read(it, |v| bytes(v.data())),
    }
}

struct Batch<'a> {
    rows: usize,
    /// The definition level of a value that is not null.
    present: i16,
    visit: &'a mut dyn FnMut(&str) -> Result<()>,
}

impl Batch<'_> {
    fn read<T: DataType>(
        self,
        reader: &mut ColumnReaderImpl<T>,
        text: impl Fn(&T::T) -> String,
    ) -> Result<()> {
        let (mut levels, mut values) = (Vec::new(), Vec::new());
        if reader.read_records(self.rows, Some(&mut levels), None, &mut values)?.0 != self.rows {
            return Err(ParquetError::General("a column is shorter than its table".into()));
        }
        levels.resize(self.rows, self.present);
        let mut values = values.iter().map(text);
        levels.iter().try_for_each(|&level| {
            let cell = (level == self.present).then(|| values.next()).flatten();
            (self.visit)(&cell.unwrap_or_default())
        })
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
