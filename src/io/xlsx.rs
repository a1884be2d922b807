//! Sheets as an Excel workbook, in which all text is text.

use std::io::{self, Write};

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, Worksheet, XlsxError};

use super::sheet::{Cell, Sheet};
use crate::memory;

/// Excel's limits. It counts the characters of a cell in UTF-16.
const MOST_ROWS: usize = 1 << 20;
const LONGEST_CELL: usize = 32_767;

/// The crate aborts without memory, so that is asked for first. A cell takes this much at most
/// besides its text, in memory and in the packed file.
const CELL_BYTES: usize = 256;
const PACKED_CELL_BYTES: usize = 12;

/// A list that is too long for a cell ends with the number of items that are left out.
pub(crate) fn write(out: &mut dyn Write, sheets: &[Sheet]) -> io::Result<()> {
    if let Some(Sheet { name, rows, .. }) = sheets.iter().find(|sheet| sheet.rows >= MOST_ROWS) {
        return Err(io::Error::other(format!(
            "the table of {name} has {rows} rows, more than a workbook holds; write it as CSV, or \
             choose another table"
        )));
    }
    out.write_all(&workbook(sheets).map_err(|error| match error {
        XlsxError::IoError(error) => error,
        XlsxError::ParameterError(problem) => io::Error::other(problem),
        error => io::Error::other(error),
    })?)
}

fn workbook(sheets: &[Sheet]) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    // With a fixed date, the same tables give the same bytes.
    let created = ExcelDateTime::from_ymd(1980, 1, 1)?;
    book.set_properties(&DocProperties::new().set_creation_datetime(&created));
    // Rows wait in a temporary file where one can be made, and otherwise in memory.
    let has_room = book.set_tempdir(std::env::temp_dir()).is_ok();
    let mut packed = 0;
    for sheet in sheets {
        let page = if has_room {
            book.add_worksheet_with_constant_memory()?
        } else {
            book.add_worksheet()
        };
        packed += fill(page, sheet)?;
    }
    // The buffer doubles as it grows, and a sheet in memory is first made into XML.
    memory::require(packed.saturating_mul(if has_room { 3 } else { 24 }));
    book.save_to_buffer()
}

/// Returns a bound on the size of the packed sheet.
fn fill(page: &mut Worksheet, sheet: &Sheet) -> Result<usize, XlsxError> {
    // A cell with the format of text stays text when it is edited.
    let (bold, as_text) = (Format::new().set_bold(), Format::new().set_num_format_index(49));
    page.set_name(sheet.name)?.set_freeze_panes(1, 0)?;
    for (place, column) in (0..).zip(&sheet.columns) {
        let lengths = (0..sheet.rows.min(50)).map(|row| match (column.cell)(row) {
            Cell::Number(_) => 10,
            cell => cell.text(60).chars().count(),
        });
        let width = lengths.fold(column.name.len(), usize::max).min(50) + 2;
        page.set_column_width(place, width as f64)?;
        page.write_string_with_format(0, place, column.name, &bold)?;
    }
    let mut packed = PACKED_CELL_BYTES * sheet.rows * sheet.columns.len();
    for (line, row) in (1..).zip(0..sheet.rows) {
        if row % 16 == 0 {
            memory::require(16 * CELL_BYTES * sheet.columns.len());
        }
        for (place, column) in (0..).zip(&sheet.columns) {
            match (column.cell)(row) {
                Cell::Number(number) if number.is_finite() => {
                    page.write_number(line, place, number)
                }
                Cell::Flag(flag) => page.write_boolean(line, place, flag),
                cell => match cell.text(LONGEST_CELL - 30) {
                    text if text.is_empty() => continue,
                    text if text.encode_utf16().count() > LONGEST_CELL => {
                        Err(XlsxError::ParameterError(format!(
                            "a text under {} is longer than a cell holds; write CSV or JSON",
                            column.name
                        )))
                    }
                    text => {
                        packed += text.len();
                        page.write_string_with_format(line, place, text, &as_text)
                    }
                },
            }?;
        }
    }
    Ok(packed)
}

#[cfg(all(test, feature = "xlsx"))]
mod tests {
    use calamine::{Data, Reader, Xlsx};

    use super::*;
    use crate::io::sheet::Column;

    #[test]
    fn columns_past_z_keep_their_cells() {
        let column = |place: usize| {
            let name = format!("column {place}").leak();
            Column::new(name, move |row| Cell::Number((1000 * row + place) as f64))
        };
        let sheet = Sheet { name: "wide", rows: 2, columns: (0..800).map(column).collect() };
        let mut file = Vec::new();
        write(&mut file, &[sheet]).unwrap();

        let cells = Xlsx::new(io::Cursor::new(file)).unwrap().worksheet_range("wide").unwrap();
        assert_eq!(cells.get_size(), (3, 800));
        for place in 0..800 {
            assert_eq!(cells[(0, place)], Data::String(format!("column {place}")));
            assert_eq!(cells[(2, place)], Data::Float((1000 + place) as f64));
        }
    }
}
