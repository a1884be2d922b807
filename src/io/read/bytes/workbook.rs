//! A sheet of an Excel workbook, as a table whose lines are the sheet's rows.

use std::io::{self, Cursor};

use calamine::{DataRef, Dimensions, Reader as _, SheetVisible, Xlsx, XlsxError};

use super::cells::{Cells, Schema, Table, Type};
use super::packed::{Meter, damaged};
use super::zip::{Archive, Member, Role, Shared};
use crate::io::read::totals::{adds_up, is_summary, is_total, mentions_total};
use crate::{Message, memory};

/// The size of a sheet in Excel.
const MAX_ROWS: u32 = 1 << 20;
const MAX_COLUMNS: u32 = 1 << 14;

/// How many cells show whether a sheet holds a table.
const SURVEYED_CELLS: usize = 1000;

/// A cell with this many words is a sentence.
const SENTENCE_WORDS: usize = 5;

/// How many rows of totals, means and remarks may end a table.
const MAX_FOOTER_ROWS: usize = 6;

/// Words in the names of sheets that explain the others.
const NOTES: &str = "about codebook contents cover datadictionary description dictionary glossary \
    info information instructions key legend licence license metadata methods note notes readme \
    variables beschreibung erläuterung erläuterungen hinweise legende légende leyenda notas 说明";

type Book = Xlsx<Cursor<Shared>>;

fn broken(error: XlsxError) -> io::Error {
    damaged("xlsx", io::Error::other(error))
}

/// `choose` is given the sheets that have cells. Also returns a note on a row of totals.
pub(super) fn table(
    mut archive: Archive,
    choose: &mut dyn FnMut(&[Member]) -> io::Result<usize>,
    meter: &Meter,
) -> io::Result<(Table, Option<Message>)> {
    // The parser holds all shared strings at once, so a bomb must be found before it starts.
    let (mut unpacked, mut held) = (0, 0);
    for name in archive.names().to_vec() {
        let size = io::copy(&mut meter.limiting("xlsx", archive.member(&name)?), &mut io::sink())?;
        unpacked += size;
        held += if name.contains("/worksheets/") || name.contains("/media/") { 0 } else { size };
        meter.check(unpacked)?;
    }
    // It aborts without memory for them. A short string takes several times its size in the file.
    memory::require(usize::try_from(6 * held).unwrap_or(usize::MAX));
    // The crate panics on some damaged files.
    memory::catch_panic(|| parse(archive.bytes, choose, meter))
        .unwrap_or_else(|panic| Err(damaged("xlsx", io::Error::other(panic))))
}

fn parse(
    bytes: Shared,
    choose: &mut dyn FnMut(&[Member]) -> io::Result<usize>,
    meter: &Meter,
) -> io::Result<(Table, Option<Message>)> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(broken)?;
    let sheets = survey(&mut book).map_err(broken)?;
    let name = &sheets[choose(&sheets)?].name;
    let mut sheet = Sheet::read(&mut book, name, meter)?;
    let note = sheet.drop_totals().map(|(row, has_more)| {
        let fate = if has_more { "left out with the rows under it" } else { "left out" };
        message!("totals", "row {row} holds totals, and was {fate}")
    });
    sheet.fill(&book.merge_cells_by_sheet_name(name).map_err(broken)?, meter)?;
    Ok((sheet.into_table(meter)?, note))
}

/// The sheets that have cells. One holds notes if its name says so, or if it has no more in a row
/// than a heading and a sentence.
fn survey(book: &mut Book) -> Result<Vec<Member>, XlsxError> {
    let mut sheets = Vec::new();
    for about in book.sheets_metadata().to_vec() {
        let mut cells = match book.worksheet_cells_reader(&about.name) {
            Err(XlsxError::NotAWorksheet(_)) => continue,
            cells => cells?,
        };
        // For each cell, its row and whether it is a sentence.
        let mut seen = Vec::new();
        while let Some(cell) = cells.next_cell()?.filter(|_| seen.len() < SURVEYED_CELLS) {
            if *cell.get_value() != DataRef::Empty {
                let text = typed(cell.get_value()).1;
                let is_sentence = text.split_whitespace().nth(SENTENCE_WORDS - 1).is_some();
                seen.push((cell.get_position().0, is_sentence));
            }
        }
        let rows = || seen.chunk_by(|a, b| a.0 == b.0);
        let is_record = |row: &&[(u32, bool)]| row.len() > 2 || matches!(row, [_, (_, false)]);
        let is_table = 2 * rows().filter(is_record).count() >= rows().count();
        let name = about.name.to_lowercase().replace("read me", "readme");
        let mut words = name.split(|letter: char| !letter.is_alphabetic());
        let is_notes = words.any(|word| NOTES.split(' ').any(|known| known == word));
        let is_data = is_table && !is_notes && about.visible == SheetVisible::Visible;
        if !seen.is_empty() {
            sheets.push(Member {
                name: about.name,
                role: if is_data { Role::Data } else { Role::Aside },
            });
        }
    }
    Ok(sheets)
}

#[derive(Clone, Copy)]
struct Cell {
    /// Its row and its column, from 0.
    at: (u32, u32),
    kind: Type,
    /// Whether its formula sums up a range.
    is_aggregate: bool,
    /// Its place among the sheet's values.
    value: usize,
}

struct Sheet {
    /// Row by row.
    cells: Vec<Cell>,
    values: Cells,
}

impl Sheet {
    fn read(book: &mut Book, name: &str, meter: &Meter) -> io::Result<Self> {
        let mut sheet = Self { cells: Vec::new(), values: Cells::default() };
        let mut reader = book.worksheet_cells_reader(name).map_err(broken)?;
        while let Some(cell) = reader.next_cell_with_formula().map_err(broken)? {
            let ((kind, text), at) = (typed(&cell.value), cell.pos);
            let is_aggregate = cell.formula.is_some_and(|formula| {
                ["SUM(", "SUBTOTAL("].iter().any(|name| formula.starts_with(name))
                    && formula.contains([':', '['])
            });
            if text.trim().is_empty() && !is_aggregate {
                continue;
            }
            let is_next = sheet.cells.last().is_none_or(|last| last.at < at);
            if !is_next || at.0 >= MAX_ROWS || at.1 >= MAX_COLUMNS || text.contains('\0') {
                let problem =
                    format!("a cell of row {} is out of place, or not text", u64::from(at.0) + 1);
                return Err(damaged("xlsx", io::Error::other(problem)));
            }
            let value = sheet.cells.len();
            sheet.values.push(&text);
            memory::push(&mut sheet.cells, Cell { at, kind, is_aggregate, value });
            meter.check(sheet.values.size() as u64)?;
        }
        Ok(sheet)
    }

    /// Drops a row that sums up those above it, by its formulas or by its name and its values, if
    /// only other summaries and remarks follow. Returns its number, and whether any did.
    fn drop_totals(&mut self) -> Option<(u32, bool)> {
        let rows = self.cells.chunk_by(|a, b| a.at.0 == b.at.0).rev();
        let rows: Vec<_> = rows.take(MAX_FOOTER_ROWS + 1).collect();
        let aggregates = |row: &[Cell]| row.iter().filter(|cell| cell.is_aggregate).count();
        let number = |cell: &Cell| self.values.cell(cell.value).parse::<f64>().ok();
        let (mut start, mut found) = (self.cells.len(), None);
        for (below, pair) in rows.windows(2).enumerate() {
            let (row, above, name) = (pair[0], pair[1], self.values.cell(pair[0][0].value));
            start -= row.len();
            let is_sum = |total: &Cell| {
                let column = self.cells[..start].iter().filter(|cell| cell.at.1 == total.at.1);
                let sum: f64 = column.filter_map(number).sum();
                number(total).is_some_and(|total| total != 0.0 && adds_up(total, sum))
            };
            if aggregates(row) > aggregates(above)
                || is_total(name) && row.len() < above.len()
                || mentions_total(name) && row.iter().rev().take(8).any(is_sum)
            {
                found = Some((start, (row[0].at.0 + 1, below > 0)));
            } else if row.len() > 1 && !is_summary(name) {
                break;
            }
        }
        found.map(|(start, row)| (self.cells.truncate(start), row).1)
    }

    /// Gives each row of a merged range its value. A range across columns, as a title is, stays one
    /// cell.
    fn fill(&mut self, merged: &[Dimensions], meter: &Meter) -> io::Result<()> {
        let (count, last_row) = (self.cells.len(), self.cells.last().map_or(0, |cell| cell.at.0));
        for range in merged {
            let Ok(first) = self.cells[..count].binary_search_by_key(&range.start, |cell| cell.at)
            else {
                continue;
            };
            let first = self.cells[first];
            // Only the rows that have a cell of their own: a tall cell makes no rows.
            let after = self.cells[..count].partition_point(|cell| cell.at.0 <= first.at.0);
            let mut next = self.cells[..count].get(after).map(|cell| cell.at.0);
            while let Some(row) = next.filter(|&row| row <= range.end.0.min(last_row)) {
                memory::push(&mut self.cells, Cell { at: (row, first.at.1), ..first });
                let after = self.cells[..count].partition_point(|cell| cell.at.0 <= row);
                next = self.cells[..count].get(after).map(|cell| cell.at.0);
            }
            meter.check(size_of_val(&self.cells[count..]) as u64)?;
        }
        if self.cells.len() > count {
            crate::sort::by_key(&mut self.cells, |cell| cell.at);
            self.cells.dedup_by_key(|cell| cell.at);
        }
        Ok(())
    }

    /// A table need not start in the first column. A column has a type if all its cells do, but for
    /// the text at its top. Text is no type here, since sheets often hold numbers as text.
    fn into_table(self, meter: &Meter) -> io::Result<Table> {
        let margin = self.cells.iter().map(|cell| cell.at.1).min().unwrap_or(0);
        let (mut cells, mut types) = (Cells::default(), Vec::new());
        for row in self.cells.chunk_by(|a, b| a.at.0 == b.at.0) {
            let mut next = margin;
            for cell in row {
                (next..cell.at.1).for_each(|_| cells.push(""));
                cells.push(self.values.cell(cell.value));
                next = cell.at.1 + 1;
                types.resize(types.len().max((next - margin) as usize), Type::Text);
                let kind = &mut types[(cell.at.1 - margin) as usize];
                *kind =
                    if [Type::Text, cell.kind].contains(kind) { cell.kind } else { Type::Unknown };
                meter.check(cells.size() as u64)?;
            }
            cells.end_row(u64::from(row[0].at.0) + 1);
        }
        types.iter_mut().filter(|kind| **kind == Type::Text).for_each(|kind| *kind = Type::Unknown);
        let schema = Schema { types, ..Schema::default() };
        Ok(Table { schema, ready: [cells].into(), more: Box::new(|| Ok(None)) })
    }
}

fn typed(value: &DataRef) -> (Type, String) {
    match value {
        DataRef::Empty => (Type::Text, String::new()),
        DataRef::Int(value) => (Type::Number, value.to_string()),
        DataRef::Float(value) => (Type::Number, value.to_string()),
        DataRef::Bool(value) => (Type::Boolean, value.to_string().to_uppercase()),
        DataRef::Error(error) => (Type::Text, error.to_string()),
        DataRef::SharedString(text) => (Type::Text, memory::text(text)),
        DataRef::String(text) | DataRef::DurationIso(text) => (Type::Text, memory::text(text)),
        DataRef::DateTimeIso(text) => (Type::Time, memory::text(text)),
        DataRef::DateTime(time) if time.is_duration() => {
            (Type::Number, ((time.as_f64() * 86_400_000.0).round() / 1e3).to_string())
        }
        // Excel's last day is 31 December 9999.
        DataRef::DateTime(time) if !(0.0..2_958_466.0).contains(&time.as_f64()) => {
            (Type::Number, time.as_f64().to_string())
        }
        DataRef::DateTime(time) => {
            let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
            let clock = match (hour, minute, second, milli) {
                (0, 0, 0, 0) => String::new(),
                (.., 0) => format!(" {hour:02}:{minute:02}:{second:02}"),
                _ => format!(" {hour:02}:{minute:02}:{second:02}.{milli:03}"),
            };
            (Type::Time, format!("{year}-{month:02}-{day:02}{clock}"))
        }
    }
}
