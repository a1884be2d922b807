//! UCINET's DL: a header of keywords, labels, and then a matrix, edges or lists of neighbours.
//!
//! A file does not say whether its ties have a direction, so that is left to the options.

use super::parsed::{ParsedGraph, declared_nodes, node_from_one};
use crate::graph::check_node_count;
use crate::io::read::bytes::stream::{Stream, shown};
use crate::io::read::options::ReadOptions;
use crate::io::read::table::ids::Ids;
use crate::io::read::table::words::is_missing;
use crate::{Message, Result, memory};

#[derive(Clone, Copy, Default, PartialEq)]
enum Layout {
    #[default]
    Full,
    Upper,
    Lower,
    Edges,
    Lists,
}

/// What the next word of the header is.
#[derive(Clone, Copy, Default, PartialEq)]
enum Expected {
    #[default]
    Keyword,
    /// The number of rows, of columns, or of both.
    Count([bool; 2]),
    Matrices,
    Format,
    Diagonal,
    /// Labels of the rows, of the columns, of both, or of the matrices.
    Labels([bool; 2]),
    Data,
}

/// The rows or the columns.
struct Side {
    count: Option<usize>,
    labels: Labels,
    embedded: bool,
}

/// UCINET ignores the case of labels. Each keeps the spelling that it first had.
struct Labels {
    spellings: Ids,
    /// For each spelling, its label.
    labels: Vec<u32>,
    folded: Ids,
    /// For each folded spelling, its first label.
    by_folded: Vec<u32>,
    /// For each label, its first spelling.
    first: Vec<u32>,
}

impl Labels {
    fn new() -> Self {
        let (labels, by_folded, first) = Default::default();
        Self { spellings: Ids::new(), labels, folded: Ids::new(), by_folded, first }
    }

    fn len(&self) -> usize {
        self.first.len()
    }

    fn get(&self, label: u32) -> String {
        self.spellings.get(self.first[label as usize]).to_string()
    }

    /// The label of a word. A list of labels `declares` each, even if two differ only in case.
    fn code(&mut self, word: &str, declares: bool) -> Result<u32, String> {
        let spelling = self.spellings.code(word).map_err(|error| error.to_string())?;
        if spelling as usize == self.labels.len() {
            let folded =
                self.folded.code(&word.to_lowercase()).map_err(|error| error.to_string())?;
            let new = self.len() as u32;
            if folded as usize == self.by_folded.len() {
                memory::push(&mut self.by_folded, new);
            }
            let label = if declares { new } else { self.by_folded[folded as usize] };
            if label == new {
                memory::push(&mut self.first, spelling);
            }
            memory::push(&mut self.labels, label);
        }
        Ok(self.labels[spelling as usize])
    }
}

struct Reader {
    network: ParsedGraph,
    expected: Expected,
    /// Whom the `labels` that follows is for.
    scope: [bool; 2],
    sides: [Side; 2],
    /// Whether rows and columns are different nodes.
    two_mode: bool,
    layout: Layout,
    has_diagonal: bool,
    /// In a matrix: the columns' nodes where they are embedded, the next cell, and its row's node.
    columns: Vec<u32>,
    cell: [usize; 2],
    row_node: Option<u32>,
    words: usize,
}

pub(super) fn read(stream: &mut Stream, options: &ReadOptions) -> Result<ParsedGraph> {
    let place = stream.place;
    let mut reader = Reader {
        network: ParsedGraph::new(options),
        expected: Expected::Keyword,
        scope: [true; 2],
        sides: [(); 2].map(|()| Side { count: None, labels: Labels::new(), embedded: false }),
        two_mode: false,
        layout: Layout::Full,
        has_diagonal: true,
        columns: Vec::new(),
        cell: [0; 2],
        row_node: None,
        words: 0,
    };
    stream
        .each_line(|number, line| reader.line(line).map_err(|problem| place.at(number, problem)))?;
    reader.end().map_err(|problem| place.whole(problem))?;
    let counts = [0, 1].map(|side| reader.count(side));
    let Reader { mut network, sides, two_mode, words, .. } = reader;
    network.left_count = two_mode.then_some(counts[0]);
    let sides = &sides[..1 + usize::from(two_mode)];
    network.names = declared_nodes(place, counts[..sides.len()].iter().sum(), words)?;
    if !two_mode && sides[0].labels.len() == 0 {
        return Ok(network);
    }
    // A node that has no label goes by its number, after an L or an R if there are two sides.
    let ids = |marked: bool| {
        memory::collect(sides.iter().zip(counts).zip(["L", "R"]).flat_map(
            |((side, count), mark)| {
                (0..count).map(move |at| match at < side.labels.len() {
                    true => {
                        format!("{}{}", if marked { mark } else { "" }, side.labels.get(at as u32))
                    }
                    false => format!("{}{}", if two_mode { mark } else { "" }, at + 1),
                })
            },
        ))
    };
    if !network.name_nodes(&ids(false), stream.run)? {
        if !(two_mode && network.name_nodes(&ids(true), stream.run)?) {
            return Err(place.whole("two nodes have the same label, or one has an empty label"));
        }
        stream.note(message!(
            "sides_marked",
            "rows and columns share labels, so their ids were given an L or an R"
        ));
    }
    Ok(network)
}

/// The next word of `rest`, and whether it was in quotes.
fn next_word<'t>(rest: &mut &'t str, in_header: bool) -> Option<(&'t str, bool)> {
    let separates = |c: char| c.is_whitespace() || c == ',' || (in_header && c == '=');
    let text = rest.trim_start_matches(separates);
    if let Some(quoted) = text.strip_prefix('"') {
        let word;
        (word, *rest) = quoted.split_once('"').unwrap_or((quoted, ""));
        return Some((word, true));
    }
    let word = &text[..text.find(separates).unwrap_or(text.len())];
    // Nothing need follow the colon of a keyword.
    let keyword = word.split_once(':').map(|(start, _)| start).filter(|start| {
        in_header && ["data", "labels", "embedded"].iter().any(|it| start.eq_ignore_ascii_case(it))
    });
    let word = &word[..keyword.map_or(word.len(), |start| start.len() + 1)];
    *rest = &text[word.len()..];
    (!word.is_empty()).then_some((word, false))
}

impl Reader {
    fn count(&self, side: usize) -> usize {
        self.sides[side].count.unwrap_or(0)
    }

    fn line(&mut self, mut rest: &str) -> Result<(), Message> {
        while self.expected != Expected::Data {
            let Some((word, quoted)) = next_word(&mut rest, true) else { return Ok(()) };
            let next = next_word(&mut { rest }, true).map_or("", |next| next.0).to_lowercase();
            let lower = word.to_lowercase();
            let is_keyword = matches!(&*lower, "data:" | "labels:")
                || matches!(&*lower, "row" | "col" | "column" | "matrix" | "level")
                    && next.starts_with("labels")
                || matches!(&*lower, "labels" | "data")
                    && (next.starts_with("embedded") || next == ":")
                || matches!(&*lower, "format" | "diagonal") && rest.trim_start().starts_with('=');
            match self.expected {
                Expected::Labels(scope) if quoted || !is_keyword => self.label(scope, word)?,
                _ => self.header_word(lower.trim_end_matches(':'), &next)?,
            }
        }
        let mut words = std::iter::from_fn(|| next_word(&mut rest, false)).map(|word| word.0);
        let mut words = words.by_ref().filter(|&word| word != ":");
        match self.layout {
            Layout::Full | Layout::Upper | Layout::Lower => {
                words.try_for_each(|word| self.matrix_word(word))
            }
            Layout::Edges | Layout::Lists => self.row(words),
        }
    }

    fn label(&mut self, scope: [bool; 2], label: &str) -> Result<(), String> {
        if label == ":" {
            return Ok(());
        }
        for (side, _) in self.sides.iter_mut().zip(scope).filter(|(_, applies)| *applies) {
            let known = side.labels.len();
            if (side.labels.code(label, true)? as usize) < known {
                return Err(format!("the label {} is given twice", shown(label)));
            }
        }
        Ok(())
    }

    fn header_word(&mut self, word: &str, next: &str) -> Result<(), String> {
        let number =
            || word.parse::<usize>().map_err(|_| format!("{} is not a count", shown(word)));
        self.expected = match (std::mem::take(&mut self.expected), word) {
            (Expected::Count(scope), _) => {
                let count = number()?;
                check_node_count(count.saturating_mul(2)).map_err(|error| error.to_string())?;
                (0..2)
                    .filter(|&side| scope[side])
                    .for_each(|side| self.sides[side].count = Some(count));
                self.two_mode |= scope != [true; 2];
                Expected::Keyword
            }
            (Expected::Matrices, _) if number()? > 1 => {
                return Err(format!("the file holds {word} relations; keep one to a file"));
            }
            (Expected::Matrices, _) => Expected::Keyword,
            (Expected::Format, _) => {
                self.layout = match word {
                    "fullmatrix" | "full" | "fm" => Layout::Full,
                    "upperhalf" | "uh" => Layout::Upper,
                    "lowerhalf" | "lh" => Layout::Lower,
                    "edgelist" | "edgelist1" | "edgelist2" | "el1" | "el2" => Layout::Edges,
                    "nodelist" | "nodelist1" | "nodelist2" | "nl1" | "nl2" => Layout::Lists,
                    _ => return Err(format!("the DL format {} cannot be read", shown(word))),
                };
                self.two_mode |= word.ends_with('2');
                Expected::Keyword
            }
            (Expected::Diagonal, "absent" | "present") => {
                self.has_diagonal = word == "present";
                Expected::Keyword
            }
            (_, "dl" | "" | "embedded") => Expected::Keyword,
            (_, "n") => Expected::Count([true; 2]),
            (_, "nr") => Expected::Count([true, false]),
            (_, "nc") => Expected::Count([false, true]),
            (_, "nm") => Expected::Matrices,
            (_, "format") => Expected::Format,
            (_, "diagonal") => Expected::Diagonal,
            (_, "row" | "col" | "column" | "matrix" | "level") => {
                self.scope = [word == "row", word.starts_with("col")];
                Expected::Keyword
            }
            (_, "labels") => {
                let scope = std::mem::replace(&mut self.scope, [true; 2]);
                let embedded = next.starts_with("embedded");
                (0..2).for_each(|side| self.sides[side].embedded |= embedded && scope[side]);
                if embedded { Expected::Keyword } else { Expected::Labels(scope) }
            }
            (_, "data") => {
                self.begin_data()?;
                Expected::Data
            }
            _ => return Err(format!("{} is not a keyword of DL", shown(word))),
        };
        Ok(())
    }

    fn begin_data(&mut self) -> Result<(), String> {
        let [rows, columns] = &mut self.sides;
        if rows.count.is_none() || columns.count.is_none() {
            return Err("the header lacks N, or NR and NC".into());
        }
        let labels = |side: &Side| {
            memory::collect((0..side.labels.len() as u32).map(|at| side.labels.get(at)))
        };
        // UCINET writes a square matrix with NR and NC too.
        if rows.count == columns.count && rows.labels.len() > 0 && labels(rows) == labels(columns) {
            self.two_mode = false;
        } else if !self.two_mode && rows.labels.len() == 0 {
            std::mem::swap(&mut rows.labels, &mut columns.labels);
        }
        if self.sides.iter().any(|side| Some(side.labels.len()) > side.count) {
            return Err("there are more labels than nodes".into());
        } else if !self.two_mode && self.count(0) != self.count(1) {
            return Err("the numbers of rows and columns differ".into());
        }
        self.cell = [0, self.span(0).start];
        Ok(())
    }

    /// The node that a word names, as a row (side 0) or a column.
    fn node(&mut self, side: usize, word: &str) -> Result<u32, String> {
        let (count, first) = (self.count(side), self.first_node(side));
        if !self.sides[side].embedded {
            return Ok(first + node_from_one(word, count)?);
        }
        let labels = &mut self.sides[if self.two_mode { side } else { 0 }].labels;
        match labels.code(word, false)? {
            code if (code as usize) < count => Ok(first + code),
            _ => Err(format!("{} is one label more than the {count} declared", shown(word))),
        }
    }

    fn first_node(&self, side: usize) -> u32 {
        if self.two_mode && side == 1 { self.count(0) as u32 } else { 0 }
    }

    fn row<'t>(&mut self, mut words: impl Iterator<Item = &'t str>) -> Result<(), Message> {
        let Some(first) = words.next() else { return Ok(()) };
        let source = self.node(0, first)?;
        let is_edge = self.layout == Layout::Edges;
        while let Some(word) = words.next() {
            let target = self.node(1, word)?;
            let weight = is_edge.then(|| words.next()).flatten();
            let weight = weight.map_or(Ok(1.0), |weight| self.network.weights.parse(weight))?;
            self.network.push([source, target], weight, self.two_mode);
            self.words += 2;
            if is_edge && words.next().is_some() {
                return Err("expected two nodes and at most a weight".into());
            }
        }
        Ok(())
    }

    /// The columns for which a row of the matrix has cells.
    fn span(&self, row: usize) -> std::ops::Range<usize> {
        let (count, own) = (self.count(1), usize::from(self.has_diagonal));
        match self.layout {
            Layout::Upper => (row + 1 - own).min(count)..count,
            Layout::Lower => 0..(row + own).min(count),
            _ if self.has_diagonal => 0..count,
            _ => usize::from(row == 0)..count - usize::from(row + 1 == count),
        }
    }

    /// Moves past the rows that have all their cells, and their label if they need one.
    fn skip_full_rows(&mut self) {
        while self.cell[0] < self.count(0)
            && self.cell[1] >= self.span(self.cell[0]).end
            && (self.row_node.is_some() || !self.sides[0].embedded)
        {
            let row = if self.count(1) == 0 { self.count(0) } else { self.cell[0] + 1 };
            (self.cell, self.row_node) = ([row, self.span(row).start], None);
        }
    }

    fn matrix_word(&mut self, word: &str) -> Result<(), Message> {
        self.words += 1;
        self.skip_full_rows();
        let [row, column] = self.cell;
        if self.sides[1].embedded && self.columns.len() < self.count(1) {
            let node = self.node(1, word)?;
            memory::push(&mut self.columns, node);
        } else if row == self.count(0) {
            return Err(format!("the matrix has more than the {row} rows declared").into());
        } else if self.sides[0].embedded && self.row_node.is_none() {
            self.row_node = Some(self.node(0, word)?);
        } else {
            let weights = &mut self.network.weights;
            let value = if word == "." || is_missing(word) { 0.0 } else { weights.number(word)? };
            let weight = weights.admit(value)?;
            let target =
                self.columns.get(column).copied().unwrap_or(self.first_node(1) + column as u32);
            let mutual = self.two_mode || self.layout != Layout::Full;
            self.network.push([self.row_node.unwrap_or(row as u32), target], weight, mutual);
            let skips = !self.has_diagonal && self.layout == Layout::Full && column + 1 == row;
            self.cell[1] += 1 + usize::from(skips);
        }
        Ok(())
    }

    fn end(&mut self) -> Result<(), String> {
        if self.expected != Expected::Data {
            return Err("there is no DATA: line".into());
        } else if matches!(self.layout, Layout::Edges | Layout::Lists) {
            return Ok(());
        }
        self.skip_full_rows();
        match (self.cell[0], self.count(0)) {
            (rows, count) if rows < count => {
                Err(format!("the matrix ends in row {} of {count}", rows + 1))
            }
            _ => Ok(()),
        }
    }
}
