//! The first rows of a table, from which its dialect and columns are told.

use super::number::is_number;
use super::pairs::{heads_ids, named_ends};
use super::rows::{Dialect, Rows, trimmed};
use super::words;
use crate::io::read::bytes::cells::Schema;
use crate::io::read::bytes::stream::{Place, Stream, listed, shown};
use crate::io::read::options::{Separator, TextOptions};
use crate::{Message, Result, memory, sort};

pub(crate) const MAX_ROWS: usize = 200;
const ENOUGH_ROWS: usize = 24;
const MAX_BYTES: usize = 8 << 20;
const MAX_FIELDS: usize = 1024;

/// The most lines of title that may stand above a header.
pub(crate) const MAX_TITLE_ROWS: usize = 10;

pub(crate) struct Row {
    pub(crate) line: u64,
    /// The number of fields, of which only the first [`MAX_FIELDS`] are kept.
    pub(crate) width: usize,
    pub(crate) fields: Vec<String>,
}

impl Row {
    fn new<'t>(line: u64, fields: impl ExactSizeIterator<Item = &'t str>) -> Self {
        Self {
            line,
            width: fields.len(),
            fields: fields.take(MAX_FIELDS).map(memory::text).collect(),
        }
    }

    /// A field, which is empty past the end of the row.
    pub(crate) fn get(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", String::as_str)
    }

    pub(crate) fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.fields.iter().map(String::as_str).filter(|field| !field.is_empty())
    }

    /// Whether it could be a title or a header. Numbers are not, however they are separated.
    pub(crate) fn has_words(&self) -> bool {
        let mut parts = self.filled().flat_map(|field| field.split([' ', '\t', ',', ';']));
        !is_number(self.get(0))
            && (self.get(0).is_empty() || parts.any(|part| !part.is_empty() && !is_number(part)))
    }

    pub(crate) fn shown(&self) -> String {
        shown(&self.filled().take(30).collect::<Vec<_>>().join(" "))
    }
}

pub(crate) struct Head {
    pub(crate) dialect: Dialect,
    pub(crate) rows: Vec<Row>,
    /// The comments above the first row, each with its mark.
    pub(crate) comments: Vec<String>,
    /// Whether the file has no more rows than these.
    pub(crate) complete: bool,
    /// Whether the last of them starts with a quote, as R's row names do.
    pub(crate) quoted: bool,
    /// What the file says about its columns.
    pub(crate) schema: Schema,
}

impl Head {
    /// Looks at the first rows and leaves them in the stream.
    pub(crate) fn read(stream: &mut Stream, options: &TextOptions) -> Result<Self> {
        let (comments, is_wide) = (!options.no_comments, !stream.place.graph);
        let mut dialect = Dialect { comments, is_wide, ..Dialect::of(options.separator) };
        if let Some((schema, batches, ended)) = stream.peek_cells(MAX_ROWS, MAX_BYTES)? {
            let row = |(line, cells): (u64, _)| Row::new(line, cells);
            let all = batches.flat_map(|cells| (0..).map_while(|at| cells.row(at)));
            let rows: Vec<_> = all.take(MAX_ROWS).map(row).collect();
            let (complete, schema) = (ended && rows.len() < MAX_ROWS, schema.clone());
            // No mark is special in a cell. A tab is the separator that readers assume least of.
            let dialect = Dialect::of(Separator::Tab);
            return Ok(Self {
                dialect,
                rows,
                comments: Vec::new(),
                complete,
                quoted: false,
                schema,
            });
        }
        let (text, line, _) = stream.peek(1)?;
        if let Some(declared) = text.lines().next().and_then(declared_separator) {
            if dialect.separator == Separator::Auto {
                dialect.separator = declared;
            }
            stream.skip_to(line + 1);
        }
        if matches!(dialect.separator, Separator::Auto | Separator::Tab)
            && is_unquoted(stream.start())
        {
            (dialect.separator, dialect.quotes) = (Separator::Tab, false);
        }
        let is_comment = move |line: &&str| dialect.is_comment(line);
        let mut bytes = 1;
        loop {
            let (text, first_line, ended) = stream.peek(bytes)?;
            if !ended && text.trim_ascii_start().is_empty() {
                stream.block(str::len)?;
                continue;
            }
            let lines = || joined_lines(text).map(trimmed).filter(|line| !line.is_empty());
            let data: Vec<_> = lines().filter(|l| !is_comment(l)).take(MAX_ROWS).collect();
            if !ended && data.len() < ENOUGH_ROWS && text.len() < MAX_BYTES && bytes < MAX_BYTES {
                bytes = 4 * text.len().max(bytes);
            } else if !ended && data.is_empty() {
                stream.block(str::len)?;
            } else {
                if dialect.separator == Separator::Auto {
                    dialect.separator = separator_of(&data);
                }
                let comments = lines().take_while(is_comment).take(MAX_ROWS).map(clipped);
                let comments = comments.map(str::to_owned).collect();
                let rows = sample(text, first_line, dialect);
                let complete = ended && rows.len() < MAX_ROWS;
                let quoted = data.last().is_some_and(|line| line.starts_with('"'));
                return Ok(Self {
                    dialect,
                    rows,
                    comments,
                    complete,
                    quoted,
                    schema: Schema::default(),
                });
            }
        }
    }

    /// The note for a title that was passed over.
    pub(crate) fn title_note(&self) -> Message {
        message!("title", "skipped the title ", self.rows[0].shown())
    }

    /// Splits a header that has another separator than the rows under it, and so is one field.
    pub(crate) fn split_header(&mut self) {
        let [first, next, ..] = &mut self.rows[..] else { return };
        let is_header = |row: &Row| {
            let has_weight = row.filled().any(|name| words::weight_rank(name) == Some(0));
            let heads_numbers = row.width > 3 && next.filled().any(is_number);
            row.width == next.width
                && !row.filled().any(is_number)
                && (named_ends(&row.fields).is_some()
                    || has_weight
                    || heads_numbers
                    || heads_ids(&row.fields, next.filled()))
        };
        if first.width == 1 && next.width > 1 && self.schema.types.is_empty() {
            let marks = [Separator::Comma, Separator::Semicolon, Separator::Space];
            let mut splits =
                marks.into_iter().filter_map(|mark| split(clipped(first.get(0)), mark));
            if let Some(row) = splits.find(is_header) {
                *first = Row { line: first.line, ..row };
            }
        }
    }

    /// The last comment as a row. SNAP, STRING and NumPy put the header there.
    pub(crate) fn commented_header(&self) -> Option<Row> {
        let text = self.comments.last()?.trim_start_matches(['#', '%', ' ']);
        let width = self.rows.first()?.width;
        let dialects = [self.dialect.separator, Separator::Space, Separator::Comma];
        let splits = dialects.into_iter().filter_map(|separator| split(text, separator));
        // Rows lose their empty last fields, so a header with the file's own marks may be wider.
        let is_marked = self.dialect.byte() != b' ' && text.contains(self.dialect.byte() as char);
        splits.into_iter().find(|row| row.width == width || is_marked && row.width > width)
    }
}

/// Whether a text starts as BioGRID's and MITAB's tables do, which have tabs and no quoting.
fn is_unquoted(start: &str) -> bool {
    let mut tabbed = start.lines().take(MAX_ROWS).map(clipped).filter(|line| line.contains('\t'));
    tabbed.next().is_some_and(|line| {
        let is_mitab = line.matches('\t').count() >= 10 && line.contains("MI:0");
        !line.starts_with('"') && (is_mitab || words::heads_interactions(line))
    })
}

/// Excel's `sep=;` line.
fn declared_separator(line: &str) -> Option<Separator> {
    match line.trim_matches('"').strip_prefix("sep=")?.chars().next()? {
        '\t' => Some(Separator::Tab),
        ',' => Some(Separator::Comma),
        ';' => Some(Separator::Semicolon),
        '|' => Some(Separator::Pipe),
        _ => None,
    }
}

/// Lines, where a quote that is closed a few lines on does not end one.
fn joined_lines(mut text: &str) -> impl Iterator<Item = &str> + Clone {
    std::iter::from_fn(move || {
        let first = text.split_inclusive('\n').next()?;
        let (mut length, mut quotes) = (0, 0);
        let closed = !first.starts_with(['#', '%'])
            && text.split_inclusive('\n').take(8).any(|line| {
                length += line.len();
                quotes += line.matches('"').count();
                quotes % 2 == 0
            });
        let (line, rest) = text.split_at(if closed { length } else { first.len() });
        text = rest;
        Some(line)
    })
}

fn clipped(text: &str) -> &str {
    text.char_indices().nth(4096).map_or(text, |(end, _)| &text[..end])
}

/// A row that cannot be split is kept as one field: it may be a title.
fn sample(text: &str, first_line: u64, dialect: Dialect) -> Vec<Row> {
    let (mut cursor, mut fields) = (Rows::new(text, first_line, dialect), Vec::new());
    let mut rows = Vec::new();
    while rows.len() < MAX_ROWS {
        let start = cursor.at;
        let Some((line, outcome)) = cursor.next(&mut fields) else { break };
        if outcome.is_err() {
            fields = vec![clipped(trimmed(&text[start..cursor.at])).into()];
        }
        if !fields.is_empty() {
            rows.push(Row::new(line, fields.iter().map(|field| &**field)));
        }
    }
    rows
}

pub(crate) fn split(line: &str, separator: Separator) -> Option<Row> {
    sample(&format!("{line}\n"), 0, Dialect::of(separator)).into_iter().next()
}

/// The separator that splits most of the lines that can be split at all.
fn separator_of(lines: &[&str]) -> Separator {
    use Separator::{Comma, Pipe, Semicolon, Space, Tab};
    const MARKS: [Separator; 4] = [Tab, Semicolon, Comma, Pipe];
    let (mut votes, mut voters) = ([0; 4], 0);
    let (mut barred_ids, mut tabbed) = (false, Vec::new());
    let (mut bars, mut ragged_bars) = (None, false);
    for line in lines {
        let mut line = clipped(line);
        line = line.split_once("{'").map_or(line, |(before, _)| before);
        line = line.split_once(" # ").map_or(line, |(before, _)| before);
        let parts = |separator| split(line, separator).filter(|row| row.filled().count() > 1);
        let has = |separator| line.contains(Dialect::of(separator).byte() as char);
        let space = parts(Space);
        // A mark inside quotes, as in `a "b,c"`, separates nothing.
        let cuts_quotes = |row: &Row| {
            let opens = |field: &str| field.contains(" \"") && field.matches('"').count() % 2 == 1;
            space.is_some() && row.filled().any(opens)
        };
        let [tab, semicolon, comma, pipe] =
            MARKS.map(|mark| has(mark).then(|| parts(mark))?.filter(|row| !cuts_quotes(row)));
        let decimal_commas = [&space, &semicolon].into_iter().flatten().any(|row| {
            let fields = || row.fields.iter().enumerate();
            row.width > 2 && fields().all(|(at, f)| is_number(f) || (at < 2 && !f.contains(',')))
        });
        let tab = tab.filter(|row| !row.get(0).ends_with([',', ';']));
        let comma = comma.filter(|_| !decimal_commas);
        let fits = [&tab, &semicolon, &comma, &pipe].map(Option::is_some);
        votes.iter_mut().zip(fits).for_each(|(votes, fits)| *votes += usize::from(fits));
        if space.is_some() || fits.contains(&true) {
            voters += 1;
            // Ids such as `sp|P04637` have bars of their own.
            let barred = |id: &str| id.trim_matches('|').contains('|');
            barred_ids |= space.is_some_and(|row| barred(row.get(0)) && barred(row.get(1)));
        }
        ragged_bars |= pipe.is_some_and(|row| *bars.get_or_insert(row.width) != row.width);
        tabbed.extend(tab);
    }
    let most = votes.into_iter().max().unwrap_or_default();
    match MARKS.into_iter().zip(votes).find(|&(_, votes)| votes == most) {
        _ if most == 0 || 2 * most < voters => Space,
        Some((Pipe, _)) if 4 * most < 3 * voters || barred_ids || ragged_bars => Space,
        Some((Tab, _)) if tabs_are_only_blanks(&tabbed, voters) => Space,
        best => best.map_or(Space, |(separator, _)| separator),
    }
}

/// Whether tabs and spaces are used alike, as in a file that was aligned by hand.
fn tabs_are_only_blanks(rows: &[Row], lines: usize) -> bool {
    let no_spaces = rows.iter().all(|row| row.filled().all(|field| !field.contains(' ')));
    let aligned = rows.iter().any(|row| row.get(1).is_empty()) && {
        let filled = rows[0].filled().count();
        filled <= 3 && rows.iter().all(|row| row.filled().count() == filled)
    };
    // `a<tab>b 0.5`, where `b` is an id elsewhere and `b 0.5` is not.
    let weight_after_space = rows.iter().all(|row| {
        let weight = row.get(1).split_once(' ').map(|(_, weight)| weight);
        row.width == 2 && !row.get(0).contains(' ') && weight.is_some_and(is_number)
    }) && rows.iter().any(|row| {
        let target = row.get(1).split(' ').next();
        rows.iter().any(|other| Some(other.get(0)) == target)
    });
    (no_spaces && (aligned || rows.len() + 1 < lines)) || weight_after_space
}

/// Whether a column counts the rows, from 0 or 1.
pub(crate) fn counts_rows(rows: &[Row], column: usize) -> bool {
    let counts =
        |first: usize| (first..).zip(rows).all(|(n, row)| row.get(column).parse() == Ok(n));
    counts(0) || counts(1)
}

/// The names of a header's columns. R's `write.table` gives the column of row names none.
pub(crate) fn column_names(header: &Row, data: &[Row]) -> Vec<String> {
    let mut firsts: Vec<_> = data.iter().map(|row| row.get(0)).collect();
    sort::all(&mut firsts);
    let row_names = !data.is_empty()
        && data.iter().all(|row| row.width == header.width + 1)
        && firsts.windows(2).all(|pair| pair[0] != pair[1]);
    row_names.then(String::new).into_iter().chain(header.fields.iter().cloned()).collect()
}

/// Whether an option gives a column by a name that this row has.
pub(crate) fn is_named_in(row: &Row, given: Option<&str>) -> bool {
    let name = given.filter(|given| given.parse::<usize>().is_err());
    name.is_some_and(|name| row.filled().any(|field| words::same(field, name)))
}

/// The column that `option` gives, by number or by name.
pub(crate) fn given_column(
    given: Option<&str>,
    names: &[String],
    option: &'static str,
    place: Place,
) -> Result<Option<usize>> {
    let Some(given) = given else { return Ok(None) };
    let refuse =
        |problem: String| place.whole(message!("unknown_column", place.option(option), problem));
    if let Ok(number) = given.parse::<usize>() {
        let column = number.checked_sub(1).map(Some);
        return column.ok_or_else(|| refuse(" counts columns from 1, not 0".into()));
    }
    let exact = names.iter().position(|name| name == given);
    let found = exact.or_else(|| names.iter().position(|name| words::same(name, given)));
    found.map(Some).ok_or_else(|| {
        let has = if names.is_empty() { "no header".into() } else { listed(names.iter()) };
        refuse(format!(" names the column {}, but the file has {has}", shown(given)))
    })
}
