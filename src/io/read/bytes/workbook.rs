//! A sheet of an Excel workbook, as CSV whose lines are the sheet's rows.

use std::io::{self, Cursor};

use calamine::{DataRef, Reader as _, Xlsx, XlsxError};

use super::packed::{Meter, Reader, damaged, push_cell};
use super::zip::Archive;
use crate::memory;

/// The size of a sheet in Excel.
const MAX_ROWS: u32 = 1 << 20;
const MAX_COLUMNS: u32 = 1 << 14;

fn broken(error: XlsxError) -> io::Error {
    damaged("xlsx", io::Error::other(error))
}

/// `choose` is given the names of the sheets that have cells.
pub(super) fn rows(
    mut archive: Archive,
    choose: impl FnOnce(&[String]) -> io::Result<usize>,
    meter: &Meter,
) -> io::Result<Reader> {
    // The parser holds all shared strings at once, so a bomb must be found before it starts.
    let mut unpacked = 0;
    for name in archive.names().to_vec() {
        unpacked += io::copy(&mut meter.limiting("xlsx", archive.member(&name)?), &mut io::sink())?;
        meter.check(unpacked)?;
    }
    let mut book = Xlsx::new(Cursor::new(archive.bytes)).map_err(broken)?;
    let (mut names, mut margins) = (Vec::new(), Vec::new());
    for name in book.sheet_names() {
        let mut cells = match book.worksheet_cells_reader(&name) {
            Err(XlsxError::NotAWorksheet(_)) => continue,
            cells => cells.map_err(broken)?,
        };
        // A table need not start in the first column, and its first rows show where it does.
        let (mut margin, mut seen) = (MAX_COLUMNS, 0);
        while let Some(cell) = cells.next_cell().map_err(broken)?.filter(|_| seen < 2 * MAX_COLUMNS)
        {
            if *cell.get_value() != DataRef::Empty {
                (margin, seen) = (margin.min(cell.get_position().1), seen + 1);
            }
        }
        if seen > 0 {
            names.push(name);
            margins.push(margin);
        }
    }
    let chosen = choose(&names)?;
    let mut cells = book.worksheet_cells_reader(&names[chosen]).map_err(broken)?;
    let (mut text, mut row, mut column) = (String::new(), 0, margins[chosen]);
    while let Some(cell) = cells.next_cell().map_err(broken)? {
        let value = match cell.get_value() {
            DataRef::Empty => continue,
            DataRef::Int(value) => value.to_string(),
            DataRef::Float(value) => value.to_string(),
            DataRef::Bool(value) => value.to_string().to_uppercase(),
            DataRef::Error(error) => error.to_string(),
            DataRef::SharedString(text) => memory::text(text),
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                memory::text(text)
            }
            DataRef::DateTime(time) => match time.to_ymd_hms_milli() {
                (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
                (year, month, day, hour, minute, second, _) => {
                    format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
                }
            },
        };
        let at = cell.get_position();
        if at.0 > row && at.0 < MAX_ROWS {
            memory::push_str(&mut text, &"\n".repeat((at.0 - row) as usize));
            (row, column) = (at.0, margins[chosen]);
        }
        if at.0 != row || !(column..MAX_COLUMNS).contains(&at.1) {
            let problem = format!("a cell of row {} lies outside the table", u64::from(at.0) + 1);
            return Err(damaged("xlsx", io::Error::other(problem)));
        }
        (column..at.1).for_each(|_| push_cell(&mut text, ""));
        push_cell(&mut text, value.trim());
        column = at.1 + 1;
        meter.check(text.len() as u64)?;
    }
    Ok(Box::new(Cursor::new(text)))
}
