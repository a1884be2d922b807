//! A source as a stream of UTF-8 whose lines end in `\n`, or of typed cells. Every reader starts here.

use std::fmt::Display;
use std::io::{self, BufRead, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};
use memchr::{memchr, memchr_iter, memrchr};

use super::cells::{Cells, Schema, Table};
use super::encoding;
use super::open::{Bytes, Content, Packing, Wanted, open};
pub(crate) use super::place::Place;
use super::place::Problem;
use crate::io::read::limits::{MAX_BLANK_BYTES, MAX_LINE_BYTES};
use crate::io::read::options::{Header, LabelReadOptions, ReadOptions, TextOptions};
use crate::message::{option, switch};
use crate::{Error, Message, Result, Run, memory};

/// Small enough to stay in a core's cache between decoding and parsing. A fuzzer's inputs are short,
/// and must cross the ends of chunks too.
const CHUNK_BYTES: usize = if cfg!(fuzzing) { 96 } else { 1 << 17 };

const DOS_MARK: char = '\x1a';

/// A piece of the file, quoted for a message and cut short if it is long.
pub(crate) fn shown(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

pub(crate) fn count_lines(text: &[u8]) -> u64 {
    memchr_iter(b'\n', text).count() as u64
}

/// Names for a message.
pub(crate) fn listed(names: impl Iterator<Item = impl AsRef<str>>) -> String {
    names.take(20).map(|name| shown(name.as_ref())).collect::<Vec<_>>().join(", ")
}

/// Rows that can be parsed by themselves.
pub(crate) enum Block {
    /// Whole lines, each with its `\n`.
    Lines {
        text: String,
        first_line: u64,
    },
    Cells(Cells),
}

impl Block {
    pub(crate) fn first_line(&self) -> u64 {
        match self {
            Self::Lines { first_line, .. } => *first_line,
            Self::Cells(cells) => cells.row(0).map_or(0, |row| row.0),
        }
    }

    pub(crate) fn size(&self) -> usize {
        match self {
            Self::Lines { text, .. } => text.len(),
            Self::Cells(cells) => cells.size(),
        }
    }
}

pub(crate) struct Stream<'a> {
    pub(crate) place: Place<'a>,
    pub(crate) run: &'a Run<'a>,
    pub(crate) max_line: usize,
    pub(crate) packing: Packing,
    notes: Vec<Message>,
    bytes: Bytes,
    /// If there is one, there is no text.
    table: Option<Table>,
    /// How many bytes have been unpacked since the last letter or digit.
    blank: usize,
    /// Read, but not yet decoded.
    raw: Vec<u8>,
    /// None for UTF-8, which needs only checking.
    decoder: Option<Decoder>,
    /// Nothing so far says that the file is not in a legacy code page.
    undecided: bool,
    after_return: bool,
    /// The text so far ends in the end-of-file mark of DOS, which counts only if more follows.
    holds_mark: bool,
    read_all: bool,
    ended: bool,
    /// Decoded, but not yet taken.
    ready: String,
    /// The number of the line that `ready` starts in.
    line: u64,
}

/// What a source holds, for the reader that also takes NumPy's arrays.
pub(crate) enum Opened<'a> {
    Stream(Box<Stream<'a>>),
    Array(Bytes),
}

impl<'a> Stream<'a> {
    pub(crate) fn open(place: Place<'a>, options: &TextOptions, run: &'a Run) -> Result<Self> {
        let Opened::Stream(stream) = Self::open_or_array(place, options, run)? else {
            let points = message!("", ", or read its rows as points with ", switch("points"));
            let problem = "the file is a NumPy array; save it with numpy.savetxt";
            return Err(place.whole(message!(
                "numpy_array",
                problem,
                place.graph.then_some(points)
            )));
        };
        Ok(*stream)
    }

    pub(crate) fn open_or_array(
        place: Place<'a>,
        options: &TextOptions,
        run: &'a Run,
    ) -> Result<Opened<'a>> {
        let asked = options.encoding.as_deref().map(encoding::named).transpose()?;
        let (member, option) = (options.member.as_deref(), place.name("member"));
        let (content, size, packing, notes) =
            open(place.source, Wanted { member, option, graph: place.graph })?;
        let (bytes, table) = match content {
            Content::Text(reader) => (Bytes { reader, size }, None),
            Content::Table(table) => (Bytes { reader: Box::new(io::empty()), size }, Some(table)),
            Content::Array(reader) => return Ok(Opened::Array(Bytes { reader, size })),
        };
        run.stage("reading", bytes.size as usize)?;
        let mut stream = Self {
            place,
            run,
            max_line: MAX_LINE_BYTES,
            packing,
            notes: Vec::new(),
            bytes,
            table,
            blank: 0,
            raw: Vec::new(),
            decoder: None,
            undecided: false,
            after_return: false,
            holds_mark: false,
            read_all: false,
            ended: false,
            ready: String::new(),
            line: 1,
        };
        notes.into_iter().for_each(|note| stream.note(note));
        let asked = if stream.is_cells() { Some(UTF_8) } else { asked };
        stream.read_chunk()?;
        let marked = Encoding::for_bom(&stream.raw);
        stream.raw.drain(..marked.map_or(0, |(_, length)| length));
        let known = marked.map(|mark| mark.0).or(asked).or_else(|| encoding::evident(&stream.raw));
        stream.undecided = known.is_none();
        stream.decoder =
            known.filter(|&known| known != UTF_8).map(Encoding::new_decoder_without_bom_handling);
        stream.decode()?;
        Ok(Opened::Stream(Box::new(stream)))
    }

    /// Whether the file is a table of cells, and not text.
    pub(crate) fn is_cells(&self) -> bool {
        self.table.is_some()
    }

    /// `options`, with what the file leaves no doubt about. `columns` are the options that may give
    /// a column by its number in the file.
    pub(crate) fn settle(&self, options: &mut TextOptions, columns: &mut [&mut Option<String>]) {
        let Some(Table { schema, .. }) = &self.table else { return };
        if schema.has_header {
            options.header = Header::Yes;
        }
        for column in columns.iter_mut().filter_map(|column| column.as_mut()) {
            if let Ok(number @ 1..usize::MAX) = column.parse() {
                *column = schema.moved(number - 1).saturating_add(1).to_string();
            }
        }
    }

    pub(crate) fn settle_graph(&self, options: &ReadOptions) -> ReadOptions {
        let mut options = options.clone();
        let ReadOptions { text, source_column, target_column, weight_column, layer_column, .. } =
            &mut options;
        self.settle(text, &mut [source_column, target_column, weight_column, layer_column]);
        options
    }

    pub(crate) fn settle_labels(&self, options: &LabelReadOptions) -> LabelReadOptions {
        let mut options = options.clone();
        self.settle(&mut options.text, &mut [&mut options.node_column, &mut options.label_column]);
        options
    }

    /// The next `rows` of a table or more, without taking them, unless they are past `bytes`. Also
    /// returns whether they are all that is left.
    pub(crate) fn peek_cells(
        &mut self,
        rows: usize,
        bytes: usize,
    ) -> Result<Option<(&Schema, impl Iterator<Item = &Cells>, bool)>> {
        let Some(table) = &mut self.table else { return Ok(None) };
        let total =
            |table: &Table, of: fn(&Cells) -> usize| table.ready.iter().map(of).sum::<usize>();
        let mut ended = false;
        while !ended && total(table, Cells::len) < rows && total(table, Cells::size) < bytes {
            let cells = (table.more)().map_err(|error| self.place.source.failure(error))?;
            ended = cells.is_none();
            table.ready.extend(cells.filter(|cells| cells.len() > 0));
            self.run.check()?;
        }
        Ok(Some((&table.schema, table.ready.iter(), ended)))
    }

    pub(crate) fn encoding(&self) -> &'static str {
        self.decoder.as_ref().map_or(UTF_8, Decoder::encoding).name()
    }

    /// The size of the file, or 0 where it is not known.
    pub(crate) fn size(&self) -> u64 {
        self.bytes.size
    }

    /// Records something done to the input that its owner may not expect.
    pub(crate) fn note(&mut self, note: Message) {
        self.notes.push(note.at(self.place.source));
    }

    pub(crate) fn into_notes(self) -> Vec<Message> {
        self.notes
    }

    /// The start of what is left, which may end in the middle of a line.
    pub(crate) fn start(&self) -> &str {
        &self.ready
    }

    /// Whole lines, of about `bytes` bytes or more unless they are the last, without taking them.
    /// Also returns the number of the first, and whether they are all that is left.
    pub(crate) fn peek(&mut self, bytes: usize) -> Result<(&str, u64, bool)> {
        let end = self.whole_lines(bytes)?;
        Ok((&self.ready[..end], self.line, self.ended))
    }

    /// Drops the lines before `line`, which [`Stream::peek`] has shown.
    pub(crate) fn skip_to(&mut self, line: u64) {
        if let Some(table) = &mut self.table {
            self.line = self.line.max(line);
            return table.skip_to(line);
        }
        let ends = memchr_iter(b'\n', self.ready.as_bytes());
        if let Some(end) = ends.take(line.saturating_sub(self.line) as usize).last() {
            self.take(end + 1);
        }
    }

    /// The next lines. `usable` says how much of them can be parsed without what follows.
    pub(crate) fn block(&mut self, usable: impl Fn(&str) -> usize) -> Result<Option<Block>> {
        if let Some(table) = &mut self.table {
            self.run.check()?;
            let cells =
                table.ready.pop_front().map_or_else(&mut table.more, |cells| Ok(Some(cells)));
            let cells = cells.map_err(|error| self.place.source.failure(error))?;
            let last = cells.as_ref().and_then(|cells| cells.row(cells.len().checked_sub(1)?));
            self.line = last.map_or(self.line, |row| row.0 + 1);
            return Ok(cells.map(Block::Cells));
        }
        let mut wanted = CHUNK_BYTES / 2;
        loop {
            let end = self.whole_lines(wanted)?;
            match if self.ended { end } else { usable(&self.ready[..end]) } {
                0 if self.ended => return Ok(None),
                0 if end > self.max_line => {
                    return Err(self.place.at(self.line, "a quote is never closed"));
                }
                0 => wanted = (2 * self.ready.len()).min(self.ready.len().max(self.max_line) + 1),
                length => return Ok(Some(self.take(length))),
            }
        }
    }

    /// The number of the next line.
    pub(crate) fn line(&self) -> u64 {
        self.line
    }

    /// Visits every remaining line, blank ones too, with its number. Cells get tabs between them.
    pub(crate) fn each_line(
        &mut self,
        mut visit: impl FnMut(u64, &str) -> Result<()>,
    ) -> Result<()> {
        while let Some(block) = self.block(str::len)? {
            match block {
                Block::Lines { text, first_line } => {
                    (first_line..)
                        .zip(text.lines())
                        .try_for_each(|(number, line)| visit(number, line))?;
                }
                Block::Cells(cells) => {
                    for (number, row) in (0..).map_while(|at| cells.row(at)) {
                        visit(number, &(memory::collect(row).join("\t") + "\t"))?;
                    }
                }
            }
        }
        Ok(())
    }

    fn take(&mut self, length: usize) -> Block {
        let mut rest = String::new();
        memory::push_str(&mut rest, &self.ready[length..]);
        let mut text = std::mem::replace(&mut self.ready, rest);
        text.truncate(length);
        let first_line = self.line;
        self.line += count_lines(text.as_bytes());
        Block::Lines { text, first_line }
    }

    /// Reads until `wanted` bytes and a line end are ready, and returns where the last line ends.
    fn whole_lines(&mut self, wanted: usize) -> Result<usize> {
        let (mut searched, mut end) = (0, 0);
        loop {
            let fresh = &self.ready.as_bytes()[searched..];
            let open_line = searched + memchr(b'\n', fresh).unwrap_or(fresh.len()) - end;
            if open_line > self.max_line {
                let line = self.line + count_lines(&self.ready.as_bytes()[..end]);
                let limit = self.max_line >> 20;
                let problem = format!("the line is longer than the limit of {limit} MiB");
                return Err(self.place.limit(line, problem));
            }
            end = memrchr(b'\n', fresh).map_or(end, |last| searched + last + 1);
            searched = self.ready.len();
            if self.ended && end < searched {
                memory::push_str(&mut self.ready, "\n");
                return Ok(searched + 1);
            } else if self.ended || (end > 0 && searched >= wanted) {
                return Ok(end);
            }
            self.read_chunk()?;
            self.decode()?;
        }
    }

    fn read_chunk(&mut self) -> Result<()> {
        memory::reserve(&mut self.raw, CHUNK_BYTES);
        let read = self.bytes.reader.by_ref().take(CHUNK_BYTES as u64).read_to_end(&mut self.raw);
        let count = read.map_err(|error| self.place.source.failure(error))?;
        self.read_all = count < CHUNK_BYTES;
        if !self.packing.layers.is_empty() {
            let is_blank = |byte: &u8| byte.is_ascii() && !byte.is_ascii_alphanumeric();
            self.blank = if self.raw.iter().all(is_blank) { self.blank + count } else { 0 };
            if self.blank > MAX_BLANK_BYTES {
                return Err(Error::Limit(format!(
                    "{}: it unpacks to more than the limit of {} MiB without a letter or a digit; \
                     if that is right, unpack it first",
                    self.place.source,
                    MAX_BLANK_BYTES >> 20
                )));
            }
        }
        self.run.advance(count)
    }

    /// Moves what can be decoded from `raw` to `ready`.
    fn decode(&mut self) -> Result<()> {
        let mut raw = std::mem::take(&mut self.raw);
        if let Some(decoder) = &mut self.decoder {
            let mut text = String::new();
            memory::reserve_text(&mut text, 3 * raw.len() + 16);
            let (outcome, _) =
                decoder.decode_to_string_without_replacement(&raw, &mut text, self.read_all);
            let name = decoder.encoding().name();
            self.append(&text)?;
            if outcome != DecoderResult::InputEmpty {
                return Err(self.undecodable(0, name, None));
            }
            raw.clear();
        } else {
            let text = match std::str::from_utf8(&raw) {
                Ok(text) => text,
                Err(error) if error.error_len().is_none() && !self.read_all => {
                    std::str::from_utf8(&raw[..error.valid_up_to()]).unwrap_or_default()
                }
                Err(error) => return self.fall_back(raw, error.valid_up_to()),
            };
            self.undecided = self.undecided && text.is_ascii();
            self.append(text)?;
            raw.drain(..text.len());
        }
        self.raw = raw;
        self.ended = self.read_all;
        Ok(())
    }

    /// Goes on in a legacy code page, where `raw` stops being UTF-8 after `valid` bytes.
    fn fall_back(&mut self, raw: Vec<u8>, valid: usize) -> Result<()> {
        if memchr(0, &raw).is_some() {
            return Err(self.not_text(0));
        }
        let guess = if self.undecided { encoding::legacy(&raw) } else { Err(None) };
        let lines = count_lines(&raw[..valid]);
        let page = guess.map_err(|likely| self.undecodable(lines, "UTF-8", likely))?;
        let name = page.name();
        self.note(message!(
            "encoding_guess",
            "not UTF-8, so it was read as {name}; ",
            option("encoding"),
            " names another"
        ));
        (self.raw, self.decoder) = (raw, Some(page.new_decoder_without_bom_handling()));
        self.decode()
    }

    fn append(&mut self, mut text: &str) -> Result<()> {
        if let Some(zero) = memchr(0, text.as_bytes()) {
            return Err(self.not_text(count_lines(&text.as_bytes()[..zero])));
        }
        memory::reserve_text(&mut self.ready, text.len() + 1);
        if !text.is_empty() {
            if std::mem::replace(&mut self.holds_mark, text.ends_with(DOS_MARK)) {
                self.ready.push(DOS_MARK);
                self.after_return = false;
            }
            text = text.strip_suffix(DOS_MARK).unwrap_or(text);
        }
        while !text.is_empty() {
            if std::mem::take(&mut self.after_return) {
                text = text.strip_prefix('\n').unwrap_or(text);
            }
            let end = memchr(b'\r', text.as_bytes()).unwrap_or(text.len());
            self.ready.push_str(&text[..end]);
            self.after_return = end < text.len();
            if self.after_return {
                self.ready.push('\n');
            }
            text = text.get(end + 1..).unwrap_or_default();
        }
        Ok(())
    }

    fn past_ready(&self, lines: u64, problem: impl Problem) -> Error {
        self.place.at(self.line + count_lines(self.ready.as_bytes()) + lines, problem)
    }

    fn not_text(&self, lines: u64) -> Error {
        let problem = message!(
            "not_text",
            "a NUL byte: this is not text, or ",
            option("encoding"),
            " must name its encoding"
        );
        self.past_ready(lines, problem)
    }

    fn undecodable(&self, lines: u64, name: &str, likely: Option<&'static Encoding>) -> Error {
        let hint = likely.map(|page| format!(" (it may be {})", page.name())).unwrap_or_default();
        let problem = message!(
            "wrong_encoding",
            "the text is not {name}; name its encoding with ",
            option("encoding"),
            hint
        );
        self.past_ready(lines, problem)
    }
}

/// For reading one part of a file.
#[cfg(feature = "mpi")]
impl Stream<'_> {
    /// Whether the text so far is the bytes of a file as they are, but for line ends.
    pub(crate) fn is_verbatim(&self) -> bool {
        self.decoder.is_none() && self.bytes.size > 0
    }

    /// Goes on with other `bytes` of a verbatim file, which start at the beginning of `line`.
    pub(crate) fn restart(&mut self, bytes: Bytes, line: u64) {
        (self.bytes, self.line) = (bytes, line);
        (self.after_return, self.holds_mark) = (false, false);
        (self.read_all, self.ended) = (false, false);
        self.raw.clear();
        self.ready.clear();
    }
}

/// A stream as bytes, for the formats in which line ends mean nothing.
pub(crate) struct Unlined<'s, 'a> {
    stream: &'s mut Stream<'a>,
    taken: usize,
    /// Bytes taken since [`Unlined::end_item`].
    item: usize,
    /// What a parser that knows only `io::Error` was stopped by.
    failure: Option<Error>,
}

impl<'s, 'a> Unlined<'s, 'a> {
    pub(crate) fn new(stream: &'s mut Stream<'a>) -> Self {
        Self { stream, taken: 0, item: 0, failure: None }
    }

    /// The line of the next byte.
    pub(crate) fn line(&self) -> u64 {
        self.stream.line
    }

    /// Says that the parser has let go of what it read. Without this, it meets the line limit.
    pub(crate) fn end_item(&mut self) {
        self.item = 0;
    }

    /// The error for a parser's complaint, unless it was the stream that failed.
    pub(crate) fn blame(&mut self, problem: impl Display) -> Error {
        self.failure
            .take()
            .unwrap_or_else(|| self.stream.place.at(self.line(), problem.to_string()))
    }

    /// The next bytes, or none at the end.
    pub(crate) fn rest(&mut self) -> Result<&[u8]> {
        let stream = &mut *self.stream;
        while self.taken == stream.ready.len() && !stream.ended {
            if self.item > stream.max_line {
                let limit = stream.max_line >> 20;
                let problem = format!("an item is longer than the limit of {limit} MiB");
                return Err(stream.place.limit(stream.line, problem));
            }
            stream.ready.clear();
            self.taken = 0;
            stream.read_chunk()?;
            stream.decode()?;
        }
        Ok(&stream.ready.as_bytes()[self.taken..])
    }

    /// Takes bytes up to the first that `stops`, and returns that one unless the file ends first.
    pub(crate) fn until(
        &mut self,
        stops: impl Fn(u8) -> bool,
        mut kept: Option<&mut Vec<u8>>,
    ) -> Result<Option<u8>> {
        loop {
            let rest = self.rest()?;
            let length = rest.iter().position(|&byte| stops(byte)).unwrap_or(rest.len());
            let stop = rest.get(length).copied();
            if let Some(kept) = &mut kept {
                memory::reserve(kept, length);
                kept.extend_from_slice(&rest[..length]);
            }
            self.consume(length);
            if stop.is_some() || length == 0 {
                return Ok(stop);
            }
        }
    }
}

impl BufRead for Unlined<'_, '_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        // A parser may ask again after a failure, from which the stream cannot go on.
        if self.failure.is_none() {
            self.failure = self.rest().err();
        }
        if self.failure.is_some() {
            return Err(io::ErrorKind::Other.into());
        }
        Ok(&self.stream.ready.as_bytes()[self.taken..])
    }

    fn consume(&mut self, count: usize) {
        let bytes = &self.stream.ready.as_bytes()[self.taken..self.taken + count];
        self.stream.line += bytes.iter().filter(|&&byte| byte == b'\n').count() as u64;
        self.taken += count;
        self.item += count;
    }
}

impl Read for Unlined<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
