//! Sheets as an Office Open XML workbook (ECMA-376), in which all text is text.

use std::io::{self, BufWriter, Write};

use flate2::write::DeflateEncoder;
use flate2::{Compression, CrcWriter};

use super::sheet::{Cell, Sheet};
use super::text::xml_escaped;
use crate::memory;

/// Excel's limits. It counts the characters of a cell in UTF-16.
const MOST_ROWS: usize = 1 << 20;
const LONGEST_CELL: usize = 32_767;

const PROLOGUE: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
const SCHEMAS: &str = "http://schemas.openxmlformats.org";

/// Three styles: general, bold for the heading, and text, which stays so when it is edited.
const STYLES: &str = r#"<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders><cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/><xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/><xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/></cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>"#;

/// A list that is too long for a cell ends with the number of items that are left out.
pub(crate) fn write(out: &mut dyn Write, sheets: &[Sheet]) -> io::Result<()> {
    if let Some(Sheet { name, rows, .. }) = sheets.iter().find(|sheet| sheet.rows >= MOST_ROWS) {
        return Err(io::Error::other(format!(
            "the table of {name} has {rows} rows, more than a workbook holds; write it as CSV, \
             or choose another --table"
        )));
    }
    let main = format!("xmlns=\"{SCHEMAS}/spreadsheetml/2006/main\"");
    let kinds = format!("{SCHEMAS}/officeDocument/2006/relationships");
    let part = |name: &str, kind: &str| {
        let kind =
            format!("application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml");
        format!(r#"<Override PartName="/xl/{name}.xml" ContentType="{kind}"/>"#)
    };
    let link = |id: usize, kind: &str, target: &str| {
        format!(r#"<Relationship Id="rId{id}" Type="{kinds}/{kind}" Target="{target}.xml"/>"#)
    };
    let mut types = part("workbook", "sheet.main") + &part("styles", "styles");
    let (mut links, mut listed) = (link(sheets.len() + 1, "styles", "styles"), String::new());
    for (id, Sheet { name, .. }) in (1..).zip(sheets) {
        types += &part(&format!("worksheets/sheet{id}"), "worksheet");
        links += &link(id, "worksheet", &format!("worksheets/sheet{id}"));
        listed += &format!(r#"<sheet name="{name}" sheetId="{id}" r:id="rId{id}"/>"#);
    }
    let relationships = |links: &str| {
        format!(
            r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{links}</Relationships>"#
        )
    };
    let types = format!(
        "<Types xmlns=\"{SCHEMAS}/package/2006/content-types\"><Default Extension=\"rels\" \
         ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>{types}</Types>"
    );
    let workbook =
        format!(r#"<workbook {main} xmlns:r="{kinds}"><sheets>{listed}</sheets></workbook>"#);
    let mut archive = Archive { out, written: 0, directory: Vec::new(), count: 0 };
    for (name, content) in [
        ("[Content_Types].xml", types),
        ("_rels/.rels", relationships(&link(1, "officeDocument", "xl/workbook"))),
        ("xl/workbook.xml", workbook),
        ("xl/_rels/workbook.xml.rels", relationships(&links)),
        ("xl/styles.xml", format!("<styleSheet {main}>{STYLES}</styleSheet>")),
    ] {
        archive.add(name, |out| write!(out, "{PROLOGUE}{content}"))?;
    }
    for (id, sheet) in (1..).zip(sheets) {
        archive.add(&format!("xl/worksheets/sheet{id}.xml"), |out| {
            write!(out, "{PROLOGUE}<worksheet {main}>")?;
            write_sheet(out, sheet)?;
            out.write_all(b"</worksheet>")
        })?;
    }
    archive.finish()
}

fn write_sheet(out: &mut dyn Write, sheet: &Sheet) -> io::Result<()> {
    out.write_all(br#"<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>"#)?;
    for (number, column) in (1..).zip(&sheet.columns) {
        let lengths = (0..sheet.rows.min(50)).map(|row| match (column.cell)(row) {
            Cell::Number(_) => 10,
            cell => cell.text(60).chars().count(),
        });
        let width = lengths.fold(column.name.len(), usize::max).min(50) + 2;
        write!(out, r#"<col min="{number}" max="{number}" width="{width}" customWidth="1"/>"#)?;
    }
    out.write_all(b"</cols><sheetData>")?;
    for line in 1..=sheet.rows + 1 {
        write!(out, r#"<row r="{line}">"#)?;
        debug_assert!(sheet.columns.len() <= 26);
        for (letter, column) in ('A'..='Z').zip(&sheet.columns) {
            let cell = if line == 1 { Cell::Text(column.name) } else { (column.cell)(line - 2) };
            let text = cell.text(LONGEST_CELL - 30);
            match cell {
                _ if text.is_empty() => Ok(()),
                Cell::Number(_) => write!(out, r#"<c r="{letter}{line}"><v>{text}</v></c>"#),
                Cell::Flag(flag) => {
                    write!(out, r#"<c r="{letter}{line}" t="b"><v>{}</v></c>"#, u8::from(flag))
                }
                _ if text.encode_utf16().count() > LONGEST_CELL => Err(io::Error::other(format!(
                    "a text under {} is longer than a cell holds; write CSV or JSON",
                    column.name
                ))),
                _ => write!(
                    out,
                    r#"<c r="{letter}{line}" s="{}" t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>"#,
                    line.min(2),
                    escaped(&text)
                ),
            }?;
        }
        out.write_all(b"</row>")?;
    }
    out.write_all(b"</sheetData>")
}

/// `_x0001_` stands for a character that XML cannot hold, so text that looks like it is escaped too.
fn escaped(text: &str) -> String {
    let (mut coded, mut room) = (String::new(), [0; 4]);
    for (at, character) in text.char_indices() {
        let is_code = matches!(&text.as_bytes()[at..], [b'_', b'x', a, b, c, d, b'_', ..]
            if [a, b, c, d].iter().all(|digit| digit.is_ascii_hexdigit()));
        if is_code || matches!(character, '\0'..='\x08' | '\x0b'..='\x1f' | '\u{fffe}' | '\u{ffff}')
        {
            memory::push_str(&mut coded, &format!("_x{:04X}_", u32::from(character)));
        } else {
            memory::push_str(&mut coded, &xml_escaped(character.encode_utf8(&mut room)));
        }
    }
    coded
}

/// A zip archive that is written in one pass: each file's sizes follow it.
struct Archive<'a> {
    out: &'a mut dyn Write,
    written: u64,
    directory: Vec<u8>,
    count: u16,
}

/// The version needed, the flag for sizes that follow, deflate, and midnight on 1 January 1980.
const ENTRY: [u8; 10] = [20, 0, 8, 0, 8, 0, 0, 0, 0x21, 0];

fn narrow(size: u64) -> io::Result<[u8; 4]> {
    let size =
        u32::try_from(size).map_err(|_| io::Error::other("a workbook holds at most 4 GB"))?;
    Ok(size.to_le_bytes())
}

impl Archive<'_> {
    fn put(&mut self, parts: &[&[u8]]) -> io::Result<()> {
        self.written += parts.iter().map(|part| part.len() as u64).sum::<u64>();
        parts.iter().try_for_each(|part| self.out.write_all(part))
    }

    fn add(
        &mut self,
        name: &str,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let (start, length) = (narrow(self.written)?, (name.len() as u16).to_le_bytes());
        self.put(&[b"PK\x03\x04", &ENTRY, &[0; 12], &length, &[0; 2], name.as_bytes()])?;
        let mut summed =
            CrcWriter::new(DeflateEncoder::new(&mut *self.out, Compression::default()));
        let mut buffered = BufWriter::new(&mut summed);
        fill(&mut buffered)?;
        buffered.into_inner().map_err(|failure| failure.into_error())?;
        let sum = summed.crc().sum().to_le_bytes();
        let mut encoder = summed.into_inner();
        encoder.try_finish()?;
        let (packed, size) = (encoder.total_out(), encoder.total_in());
        drop(encoder);
        self.written += packed;
        let sizes = [sum, narrow(packed)?, narrow(size)?].concat();
        self.put(&[b"PK\x07\x08", &sizes])?;
        let entry: [&[u8]; 7] =
            [b"PK\x01\x02\x14\0", &ENTRY, &sizes, &length, &[0; 12], &start, name.as_bytes()];
        self.directory.extend(entry.concat());
        self.count += 1;
        Ok(())
    }

    fn finish(mut self) -> io::Result<()> {
        let (directory, count) = (std::mem::take(&mut self.directory), self.count.to_le_bytes());
        let (size, start) = (narrow(directory.len() as u64)?, narrow(self.written)?);
        self.put(&[&directory, b"PK\x05\x06", &[0; 4], &count, &count, &size, &start, &[0; 2]])
    }
}
