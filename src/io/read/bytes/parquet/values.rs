//! The types of Parquet, and the spelling of their values.

use std::fmt::Write;

use parquet::basic::{ConvertedType, LogicalType, TimeUnit, Type as Physical};
use parquet::column::reader::{ColumnReader, ColumnReaderImpl};
use parquet::data_type::DataType;
use parquet::errors::{ParquetError, Result};
use parquet::schema::types::ColumnDescriptor;

use crate::io::read::bytes::cells::Type;
use crate::io::read::bytes::half::half;
use crate::io::read::calendar::{DAY, date_text};
use crate::memory;

/// What the stored integers or bytes of a column stand for.
#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Plain,
    /// With the mask that undoes the sign.
    Unsigned(u64),
    /// With the number of digits after the point.
    Decimal(usize),
    Date,
    /// With the ticks in a second.
    Timestamp(f64),
    TimeOfDay(f64),
    Uuid,
    HalfFloat,
}

/// Older writers give only the converted type.
fn meaning(column: &ColumnDescriptor) -> Meaning {
    let ticks = |unit: &TimeUnit| match unit {
        TimeUnit::MILLIS => 1e3,
        TimeUnit::MICROS => 1e6,
        TimeUnit::NANOS => 1e9,
    };
    match (column.logical_type_ref(), column.converted_type()) {
        (Some(LogicalType::Timestamp(time)), _) => Meaning::Timestamp(ticks(&time.unit)),
        (Some(LogicalType::Time(time)), _) => Meaning::TimeOfDay(ticks(&time.unit)),
        (Some(LogicalType::Uuid), _) => Meaning::Uuid,
        (Some(LogicalType::Float16), _) => Meaning::HalfFloat,
        (_, ConvertedType::DATE) => Meaning::Date,
        (_, ConvertedType::TIMESTAMP_MILLIS) => Meaning::Timestamp(1e3),
        (_, ConvertedType::TIMESTAMP_MICROS) => Meaning::Timestamp(1e6),
        (_, ConvertedType::DECIMAL) => Meaning::Decimal(column.type_scale().clamp(0, 76) as usize),
        (_, ConvertedType::UINT_32) => Meaning::Unsigned(u32::MAX.into()),
        (_, ConvertedType::UINT_64) => Meaning::Unsigned(u64::MAX),
        _ => Meaning::Plain,
    }
}

pub(super) fn type_of(column: &ColumnDescriptor) -> Type {
    match (meaning(column), column.physical_type()) {
        (Meaning::Date | Meaning::Timestamp(_) | Meaning::TimeOfDay(_), _)
        | (_, Physical::INT96) => Type::Time,
        (Meaning::Decimal(_) | Meaning::HalfFloat, _) => Type::Number,
        (_, Physical::BOOLEAN) => Type::Boolean,
        (_, Physical::BYTE_ARRAY | Physical::FIXED_LEN_BYTE_ARRAY) => Type::Text,
        _ => Type::Number,
    }
}

/// Visits the next `rows` cells of a column. A null is empty.
pub(super) fn each(
    reader: &mut ColumnReader,
    column: &ColumnDescriptor,
    rows: usize,
    visit: &mut dyn FnMut(&str) -> Result<()>,
) -> Result<()> {
    let (kind, batch) = (meaning(column), Batch { rows, present: column.max_def_level(), visit });
    match reader {
        ColumnReader::BoolColumnReader(it) => {
            batch.read(it, |&v, out| out.push_str(if v { "TRUE" } else { "FALSE" }))
        }
        ColumnReader::Int32ColumnReader(it) => {
            batch.read(it, |&v, out| integer(v.into(), kind, out))
        }
        ColumnReader::Int64ColumnReader(it) => {
            batch.read(it, |&v, out| integer(v.into(), kind, out))
        }
        ColumnReader::Int96ColumnReader(it) => {
            batch.read(it, |v, out| integer(v.to_micros().into(), Meaning::Timestamp(1e6), out))
        }
        ColumnReader::FloatColumnReader(it) => batch.read(it, |v, out| _ = write!(out, "{v:?}")),
        ColumnReader::DoubleColumnReader(it) => batch.read(it, |v, out| _ = write!(out, "{v:?}")),
        ColumnReader::ByteArrayColumnReader(it) => {
            batch.read(it, |v, out| bytes(v.data(), kind, out))
        }
        ColumnReader::FixedLenByteArrayColumnReader(it) => {
            batch.read(it, |v, out| bytes(v.data(), kind, out))
        }
    }
}

fn integer(value: i128, meaning: Meaning, out: &mut String) {
    let mut buffer = itoa::Buffer::new();
    match meaning {
        Meaning::Date => out.push_str(&date_text(value as f64 * DAY, false)),
        Meaning::Timestamp(ticks) | Meaning::TimeOfDay(ticks) => {
            out.push_str(&date_text((value as f64 / ticks).clamp(-1e15, 1e15), true));
        }
        Meaning::Unsigned(mask) => out.push_str(buffer.format(value as u64 & mask)),
        Meaning::Decimal(scale @ 1..) => {
            let digits = format!("{:0width$}", value.unsigned_abs(), width = scale + 1);
            let (whole, fraction) = digits.split_at(digits.len() - scale);
            out.extend([if value < 0 { "-" } else { "" }, whole, ".", fraction]);
        }
        _ => out.push_str(buffer.format(value)),
    }
}

fn bytes(data: &[u8], meaning: Meaning, out: &mut String) {
    let (high, low) = data.split_at(data.len().saturating_sub(16));
    let sign = low.first().map_or(0, |&first| (first as i8 >> 7) as u8);
    match (meaning, data, std::str::from_utf8(data)) {
        (Meaning::Decimal(_), ..) if high.iter().all(|&byte| byte == sign) => {
            let value =
                low.iter().fold(i128::from(sign as i8), |sum, &byte| sum << 8 | i128::from(byte));
            integer(value, meaning, out);
        }
        (Meaning::HalfFloat, &[low, high], _) => _ = write!(out, "{:?}", half(low, high)),
        (Meaning::Plain, _, Ok(text)) if !text.contains('\0') => memory::push_str(out, text),
        _ => {
            memory::reserve_text(out, 2 * data.len() + 4);
            out.push_str(if meaning == Meaning::Uuid { "" } else { "0x" });
            for (at, byte) in data.iter().enumerate() {
                let is_gap = meaning == Meaning::Uuid && matches!(at, 4 | 6 | 8 | 10);
                _ = write!(out, "{}{byte:02x}", if is_gap { "-" } else { "" });
            }
        }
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
        spell: impl Fn(&T::T, &mut String),
    ) -> Result<()> {
        let (mut levels, mut values) = (Vec::new(), Vec::new());
        if reader.read_records(self.rows, Some(&mut levels), None, &mut values)?.0 != self.rows {
            return Err(ParquetError::General("a column is shorter than its table".into()));
        }
        levels.resize(self.rows, self.present);
        let (mut values, mut cell) = (values.iter(), String::new());
        levels.iter().try_for_each(|&level| {
            cell.clear();
            if let Some(value) = (level == self.present).then(|| values.next()).flatten() {
                spell(value, &mut cell);
            }
            (self.visit)(&cell)
        })
    }
}
