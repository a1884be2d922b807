//! A sheet as Parquet, with a type for each column.

use std::io::{self, Write};
use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use parquet::basic::{Compression, LogicalType, Repetition, Type as Physical};
use parquet::data_type::{BoolType, ByteArray, ByteArrayType, DataType, DoubleType, Int64Type};
use parquet::errors::Result;
use parquet::file::properties::WriterProperties;
use parquet::file::writer::{SerializedColumnWriter, SerializedFileWriter};
use parquet::schema::types::Type;

use super::sheet::{Cell, Column, Kind, Sheet};
use crate::graph::NodeId;
use crate::memory;

/// One column of this many rows is all that is held at a time.
const ROWS_PER_GROUP: usize = 1 << 16;

/// The crate aborts without memory, so that is asked for first: this much for its buffers, and this
/// much for each value besides its text.
const BUFFER_BYTES: usize = 1 << 20;
const VALUE_BYTES: usize = 64;

/// What the crate has written, until it is passed on. The crate wants a writer that is `Send`.
#[derive(Default)]
struct Pending(Mutex<Vec<u8>>);

impl Pending {
    fn bytes(&self) -> MutexGuard<'_, Vec<u8>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn pass_to(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(&std::mem::take(&mut *self.bytes()))
    }
}

impl Write for &Pending {
    fn write(&mut self, more: &[u8]) -> io::Result<usize> {
        let mut bytes = self.bytes();
        memory::reserve(&mut bytes, more.len());
        bytes.write(more)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Kind {
    fn is_list(self) -> bool {
        matches!(self, Self::Integers | Self::Texts)
    }
}

impl Cell<'_> {
    fn number(self) -> f64 {
        if let Self::Number(value) | Self::Real(value) | Self::Decimal(value) = self {
            value
        } else {
            f64::NAN
        }
    }

    /// Visits each item of a list, nothing of an empty cell, and any other cell itself.
    fn for_each_item(self, visit: &mut dyn FnMut(Self)) {
        match self {
            Self::Number(value) | Self::Decimal(value) if value.is_nan() => {}
            Self::Nodes(names, all) => all.iter().for_each(|&v| visit(Self::Id(names.id(v)))),
            Self::Numbers(all) => all.iter().for_each(|&n| visit(Self::Number(n.into()))),
            cell => visit(cell),
        }
    }
}

impl Column<'_> {
    /// The type that holds all its cells. Ids are integers only if all are.
    fn kind(&self, rows: usize) -> Kind {
        let mut kind = self.when_empty;
        for row in 0..rows {
            kind = match (self.cell)(row) {
                Cell::Number(value) if value.is_nan() => kind,
                Cell::Number(value) if kind == Kind::Integer && value.fract() == 0.0 => kind,
                Cell::Id(NodeId::Integer(_)) if kind != Kind::Text => Kind::Integer,
                Cell::Number(_) | Cell::Real(_) | Cell::Decimal(_) => return Kind::Number,
                Cell::Flag(_) => return Kind::Flag,
                Cell::Text(_) | Cell::Id(_) => return Kind::Text,
                Cell::Nodes(names, _) if names.are_text() => return Kind::Texts,
                Cell::Nodes(..) | Cell::Numbers(_) => return Kind::Integers,
            };
        }
        kind
    }
}

/// An empty cell is a null, and a list is a list.
pub(super) fn write(out: &mut dyn Write, sheet: &Sheet) -> io::Result<()> {
    memory::require(BUFFER_BYTES + 1024 * sheet.columns.len());
    let kinds = memory::collect(sheet.columns.iter().map(|column| column.kind(sheet.rows)));
    let fields = sheet.columns.iter().zip(&kinds).map(|(column, &kind)| field(column.name, kind));
    let schema = Type::group_type_builder(sheet.name).with_fields(fields.collect::<Result<_>>()?);
    let mut properties = WriterProperties::builder()
        .set_compression(Compression::SNAPPY)
        .set_dictionary_enabled(false);
    for (column, _) in sheet.columns.iter().zip(&kinds).filter(|pair| *pair.1 == Kind::Text) {
        properties = properties.set_column_dictionary_enabled(column.name.into(), true);
    }
    let pending = Pending::default();
    let mut file =
        SerializedFileWriter::new(&pending, schema.build()?.into(), properties.build().into())?;
    for first in (0..sheet.rows).step_by(ROWS_PER_GROUP) {
        let mut group = file.next_row_group()?;
        for (column, &kind) in sheet.columns.iter().zip(&kinds) {
            memory::require(BUFFER_BYTES);
            let writer = group.next_column()?.expect("the schema has every column");
            write_column(writer, column, kind, first..sheet.rows.min(first + ROWS_PER_GROUP))?;
            pending.pass_to(out)?;
        }
        group.close()?;
    }
    file.close()?;
    pending.pass_to(out)
}

fn field(name: &str, kind: Kind) -> Result<Arc<Type>> {
    let plain = |name, physical, repetition| {
        Type::primitive_type_builder(name, physical)
            .with_logical_type((physical == Physical::BYTE_ARRAY).then_some(LogicalType::String))
            .with_repetition(repetition)
            .build()
    };
    let physical = match kind {
        Kind::Number => Physical::DOUBLE,
        Kind::Flag => Physical::BOOLEAN,
        Kind::Integer | Kind::Integers => Physical::INT64,
        Kind::Text | Kind::Texts => Physical::BYTE_ARRAY,
    };
    if !kind.is_list() {
        return plain(name, physical, Repetition::OPTIONAL).map(Arc::new);
    }
    let items = Type::group_type_builder("list")
        .with_repetition(Repetition::REPEATED)
        .with_fields(vec![plain("element", physical, Repetition::REQUIRED)?.into()]);
    let list = Type::group_type_builder(name)
        .with_repetition(Repetition::REQUIRED)
        .with_logical_type(Some(LogicalType::List))
        .with_fields(vec![items.build()?.into()]);
    list.build().map(Arc::new)
}

fn write_column(
    mut writer: SerializedColumnWriter,
    column: &Column,
    kind: Kind,
    rows: Range<usize>,
) -> Result<()> {
    // A level of 1 says that there is a value, and that it is not the first of its row.
    let (mut cells, mut present, mut repeated) = (Vec::new(), Vec::new(), Vec::new());
    for cell in rows.map(&column.cell) {
        let before = cells.len();
        cell.for_each_item(&mut |item| memory::push(&mut cells, item));
        let count = cells.len() - before;
        for place in 0..count.max(1) {
            memory::push(&mut present, i16::from(count > 0));
            memory::push(&mut repeated, i16::from(place > 0));
        }
    }
    let text_bytes = cells.iter().map(|cell| match cell {
        Cell::Text(text) | Cell::Id(NodeId::Text(text)) => text.len(),
        _ => 0,
    });
    memory::require(BUFFER_BYTES + 2 * VALUE_BYTES * present.len() + 5 * text_bytes.sum::<usize>());
    let levels = (&present[..], kind.is_list().then_some(&repeated[..]));
    match kind {
        Kind::Number => put::<DoubleType>(&mut writer, &cells, levels, |cell| cell.number()),
        Kind::Flag => {
            put::<BoolType>(&mut writer, &cells, levels, |cell| matches!(cell, Cell::Flag(true)))
        }
        Kind::Integer | Kind::Integers => {
            put::<Int64Type>(&mut writer, &cells, levels, |cell| match cell {
                Cell::Id(NodeId::Integer(id)) => id,
                cell => cell.number() as i64,
            })
        }
        Kind::Text | Kind::Texts => put::<ByteArrayType>(&mut writer, &cells, levels, |cell| {
            ByteArray::from(cell.text(usize::MAX).into_bytes())
        }),
    }?;
    writer.close()
}

fn put<T: DataType>(
    writer: &mut SerializedColumnWriter,
    cells: &[Cell],
    (present, repeated): (&[i16], Option<&[i16]>),
    value: fn(Cell) -> T::T,
) -> Result<usize> {
    let values = memory::collect(cells.iter().copied().map(value));
    writer.typed::<T>().write_batch(&values, Some(present), repeated)
}
