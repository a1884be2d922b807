//! Splitting lines into rows of fields.
//!
//! The `csv` crate cannot serve here: rows may be separated by runs of blanks, and a stray quote
//! must be an error where that crate would repair it.

use std::borrow::Cow;

use memchr::{memchr, memchr_iter};

use crate::io::read::bytes::cells::Cells;
use crate::io::read::bytes::stream::{Block, Stream, count_lines};
use crate::io::read::limits::MAX_ROW_FIELDS;
use crate::io::read::options::Separator;
use crate::{Result, memory};

pub(crate) type Fields<'t> = Vec<Cow<'t, str>>;

const UNCLOSED: &str = "a quote is never closed";
const STRAY_QUOTE: &str = "text follows a closing quote; a quote inside quotes is written twice";

const TOO_WIDE: &str = "the row has more than the limit of 1048576 fields";

#[derive(Clone, Copy)]
pub(crate) struct Dialect {
    pub(crate) separator: Separator,
    pub(crate) comments: bool,
    /// Whether a field may be quoted. In some formats a quote is a character like any other.
    pub(crate) quotes: bool,
    /// Whether a row may have any number of fields that are not empty, as a community's may.
    pub(crate) is_wide: bool,
}

/// What a spreadsheet exports for a cell whose formula failed.
const ERROR_VALUES: [&str; 8] =
    ["#N/A", "#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#SPILL!", "#VALUE!"];

impl Dialect {
    /// With quotes, and without comments.
    pub(crate) fn of(separator: Separator) -> Self {
        Self { separator, comments: false, quotes: true, is_wide: false }
    }

    pub(crate) fn is_comment(self, line: &str) -> bool {
        self.comments
            && line.starts_with(['#', '%'])
            && !ERROR_VALUES.iter().any(|value| line.starts_with(value))
    }

    /// The byte between fields.
    pub(crate) fn byte(self) -> u8 {
        match self.separator {
            Separator::Auto | Separator::Space => b' ',
            Separator::Tab => b'\t',
            Separator::Comma => b',',
            Separator::Semicolon => b';',
            Separator::Pipe => b'|',
        }
    }

    /// The length of the rows of `lines` that are not cut off inside quotes.
    pub(crate) fn whole_rows(self, lines: &str) -> usize {
        // Should stray quotes make an open one look closed, the row is refused, not misread.
        if !self.quotes || memchr_iter(b'"', lines.as_bytes()).count().is_multiple_of(2) {
            return lines.len();
        }
        let (mut rows, mut fields) = (Rows::new(lines, 0, self), Vec::new());
        loop {
            let start = rows.at;
            match rows.next(&mut fields) {
                Some((_, Err(UNCLOSED))) => return start,
                Some((_, Ok(()))) => {}
                Some((_, Err(_))) | None => return lines.len(),
            }
        }
    }
}

/// Drops blanks, and the invisible characters that come with pasted or joined files.
#[inline]
pub(crate) fn trimmed(field: &str) -> &str {
    match field.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] | [b'!'..=b'~'] => field,
        _ => {
            field.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'))
        }
    }
}

/// A cursor over lines that each end in `\n`, or over rows of cells.
pub(crate) struct Rows<'t> {
    pub(crate) text: &'t str,
    /// A byte of the text, or a row of the cells.
    pub(crate) at: usize,
    pub(crate) line: u64,
    /// The first comment that could be a row whose first id starts with the comment's mark.
    pub(crate) doubtful_comment: Option<u64>,
    dialect: Dialect,
    cells: Option<&'t Cells>,
}

impl<'t> Rows<'t> {
    pub(crate) fn new(text: &'t str, line: u64, dialect: Dialect) -> Self {
        Self { text, at: 0, line, doubtful_comment: None, dialect, cells: None }
    }

    pub(crate) fn of(block: &'t Block, dialect: Dialect) -> Self {
        match block {
            Block::Lines { text, first_line } => Self::new(text, *first_line, dialect),
            Block::Cells(cells) => Self { cells: Some(cells), ..Self::new("", 0, dialect) },
        }
    }

    /// Splits the next row into `fields`, without trailing empty ones, and returns its line.
    /// A blank line or a comment has no fields. After a fault, the cursor is on the next line.
    pub(crate) fn next(
        &mut self,
        fields: &mut Fields<'t>,
    ) -> Option<(u64, Result<(), &'static str>)> {
        if let Some(cells) = self.cells {
            return self.next_cells(cells, fields).map(|line| (line, Ok(())));
        }
        let (start, line) = (self.at, self.line);
        let rest = &self.text[start..];
        let length = memchr(b'\n', rest.as_bytes())?;
        let content = trimmed(&rest[..length]);
        fields.clear();
        let mut outcome = Ok(());
        if self.dialect.is_comment(content) {
            if content[1..].starts_with(char::is_alphanumeric) {
                self.doubtful_comment.get_or_insert(line);
            }
        } else if !content.is_empty() && !is_fence(content) {
            let separator = match self.dialect.byte() {
                b'\t' if is_loose_numbers(content) => b' ',
                separator => separator,
            };
            if !rest.as_bytes()[0].is_ascii() {
                self.at += rest.len() - rest.trim_start_matches('\u{feff}').len();
            }
            outcome = self.split(separator, fields);
            if outcome.is_ok() {
                while fields.pop_if(|field| field.is_empty()).is_some() {}
                return Some((line, outcome));
            }
        }
        (self.at, self.line) = (start + length + 1, line + 1);
        Some((line, outcome))
    }

    #[inline(never)]
    fn next_cells(&mut self, cells: &'t Cells, fields: &mut Fields<'t>) -> Option<u64> {
        let (line, row) = cells.row(self.at)?;
        self.at += 1;
        fields.clear();
        row.for_each(|cell| memory::push(fields, Cow::Borrowed(cell)));
        Some(line)
    }

    fn split(&mut self, separator: u8, fields: &mut Fields<'t>) -> Result<(), &'static str> {
        let (text, bytes) = (self.text, self.text.as_bytes());
        let spaced = separator == b' ';
        let other = if spaced { b'\t' } else { separator };
        let ends_field = |byte: u8| byte == separator || byte == other || byte == b'\n';
        let is_padding = |byte: u8| byte == b' ' || (byte == b'\t' && separator != b'\t');
        let line_end = |at: usize| at + memchr(b'\n', &bytes[at..]).unwrap_or_default();
        let (mut at, mut blanks) = (self.at, 0);
        loop {
            while is_padding(bytes[at]) {
                at += 1;
            }
            let start = at;
            let late = fields.len() >= 2;
            if bytes[at] == b'"' && self.dialect.quotes {
                let follows = |at: usize| {
                    let next = bytes[at..].iter().find(|&&byte| spaced || !is_padding(byte));
                    next.is_some_and(|&byte| ends_field(byte))
                };
                let (field, end) = quoted(text, at, follows)?;
                self.line += count_lines(&bytes[at..end]);
                memory::push(fields, field);
                at = end;
                while !ends_field(bytes[at]) {
                    at += 1;
                }
            } else if fields.len() == 2
                && bytes[at..].starts_with(b"{'")
                && text[at..line_end(at)].trim_end().ends_with('}')
            {
                // The attributes of NetworkX: a Python dict, which ends the row.
                at = line_end(at);
                memory::push(fields, Cow::Borrowed(trimmed(&text[start..at])));
            } else if late && spaced && self.dialect.comments && bytes[at] == b'#' {
                at = line_end(at);
            } else {
                while !ends_field(bytes[at]) {
                    at += 1;
                }
                let field = trimmed(&text[start..at]);
                if !(spaced && field.is_empty()) {
                    memory::push(fields, Cow::Borrowed(field));
                }
            }
            if fields.len() > MAX_ROW_FIELDS {
                blanks += usize::from(fields.last().is_some_and(|it| it.is_empty()));
                if !self.dialect.is_wide || blanks > MAX_ROW_FIELDS {
                    return Err(TOO_WIDE);
                }
            }
            at += 1;
            if bytes[at - 1] == b'\n' {
                (self.at, self.line) = (at, self.line + 1);
                return Ok(());
            }
        }
    }
}

/// The line that opens or closes a block of code, in a table that was pasted from Markdown.
fn is_fence(line: &str) -> bool {
    line.strip_prefix("```")
        .is_some_and(|language| language.bytes().all(|b| b.is_ascii_lowercase()))
}

/// Numbers with spaces between some of them. LFR's files mix tabs and spaces in this way.
fn is_loose_numbers(line: &str) -> bool {
    let numeric = |byte| matches!(byte, b'0'..=b'9' | b' ' | b'\t' | b'.' | b'-' | b'+' | b'e');
    let (numbers, rest) = line.split_at(line.bytes().take_while(|&byte| numeric(byte)).count());
    (rest.is_empty() || (rest.starts_with("# ") && numbers.ends_with(' ')))
        && numbers.split('\t').any(|field| field.trim().contains(' '))
        && !numbers.contains("\t\t")
}

/// The field whose opening quote is at `open`, and where it ends. `follows` says whether a field
/// may end at a position. An inner quote is doubled or, as R writes it, follows a backslash.
fn quoted(
    text: &str,
    open: usize,
    follows: impl Fn(usize) -> bool,
) -> Result<(Cow<'_, str>, usize), &'static str> {
    let bytes = text.as_bytes();
    let (mut field, mut start) = (String::new(), open + 1);
    loop {
        let quote = start + memchr(b'"', &bytes[start..]).ok_or(UNCLOSED)?;
        let escaped = quote > start && bytes[quote - 1] == b'\\';
        if follows(quote + 1) {
            if start == open + 1 {
                return Ok((Cow::Borrowed(&text[start..quote]), quote + 1));
            }
            memory::push_str(&mut field, &text[start..quote]);
            return Ok((Cow::Owned(field), quote + 1));
        } else if bytes[quote + 1] == b'"' && !(escaped && follows(quote + 2)) {
            memory::push_str(&mut field, &text[start..=quote]);
            start = quote + 2;
        } else if escaped {
            memory::push_str(&mut field, &text[start..quote - 1]);
            memory::push_str(&mut field, "\"");
            start = quote + 1;
        } else {
            return Err(STRAY_QUOTE);
        }
    }
}

/// Visits every remaining row that has fields. Returns [`Rows::doubtful_comment`].
pub(crate) fn each_row(
    stream: &mut Stream,
    dialect: Dialect,
    mut visit: impl FnMut(u64, &[Cow<str>]) -> Result<()>,
) -> Result<Option<u64>> {
    let mut doubtful_comment = None;
    while let Some(block) = stream.block(|lines| dialect.whole_rows(lines))? {
        let (mut rows, mut fields) = (Rows::of(&block, dialect), Vec::new());
        while let Some((line, outcome)) = rows.next(&mut fields) {
            outcome.map_err(|problem| stream.place.at(line, problem))?;
            if !fields.is_empty() {
                visit(line, &fields)?;
            }
        }
        doubtful_comment = doubtful_comment.or(rows.doubtful_comment);
    }
    Ok(doubtful_comment)
}
