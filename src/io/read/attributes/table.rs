//! Attributes by id, and the rules by which columns of text and numbers become them.

use crate::graph::{Attribute, AttributeKind, EdgeList, NodeId};
use crate::io::read::bytes::stream::shown;
use crate::io::read::covers::terms::listed_terms;
use crate::io::read::table::doubts::about_labels;
use crate::io::read::table::ids::Ids;
use crate::io::read::table::number::boolean;
use crate::io::read::table::words::is_missing;
use crate::message::Mention::Index;
use crate::{Error, Graph, Message, Result, Run, memory};

/// Text is prose, and is split into words, if its mean cell has more words than this.
const PROSE_WORDS: usize = 5;

/// So few values may all differ by chance.
const FEW_VALUES: usize = 10;

/// More names than this are a vocabulary, in which some are bound to look alike.
const MAX_LABELS: usize = 1000;

/// What is known of an attribute's values before all have been seen.
#[derive(Clone, Copy, PartialEq)]
enum Known {
    Amounts,
    Numbers,
    Nothing,
}

/// The attributes of some ids, on their way to a graph.
///
/// ```
/// use coterie::graph::{EdgeList, GraphOptions, Names};
/// use coterie::io::AttributeTable;
/// use coterie::{Graph, Runner};
///
/// let mut table = AttributeTable::new(["0", "1", "2"])?;
/// table.add_texts("team", &["Sales", "Sales", "Data;Legal"])?;
/// table.add_numbers("age", &[31.0, f64::NAN, 58.0])?;
/// let mut edges = EdgeList::new();
/// edges.push(0, 1, 1.0);
/// let graph = Runner::new().run(|run| {
///     table.attach(&Graph::build(Names::indices(2), edges, &GraphOptions::default(), run)?, run)
/// })?;
/// assert_eq!(graph.node_count(), 3);
/// assert_eq!(graph.attributes().unwrap().all()[1].name, "team=Data");
/// # Ok::<(), coterie::Error>(())
/// ```
pub struct AttributeTable {
    pub(super) ids: Ids,
    /// The code of each row's id.
    rows: Vec<u32>,
    names: Ids,
    known: Vec<Known>,
    /// From the code of an id to that of a name.
    entries: EdgeList,
    /// What messages call it.
    pub(super) source: String,
    pub(super) notes: Vec<Message>,
}

impl AttributeTable {
    /// A table with a row for each of `ids`, and no attributes yet. An id may have several rows.
    pub fn new<'a>(ids: impl IntoIterator<Item = &'a str>) -> Result<Self> {
        let (rows, known, entries, notes) = Default::default();
        let (source, names) = ("attributes".into(), Ids::new());
        let mut table = Self { ids: Ids::new(), rows, names, known, entries, source, notes };
        for id in ids {
            let code = table.ids.code(id)?;
            memory::push(&mut table.rows, code);
        }
        Ok(table)
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// Adds a column with a value for each row, where NaN is missing. One that has only 0 and 1, or
    /// mostly 0 and nothing below, counts something, and a missing value is 0 there.
    pub fn add_numbers(&mut self, name: &str, values: &[f64]) -> Result<()> {
        self.check_length(name, values.len())?;
        check_finite(values, &|row| message!("", shown(name), " in row ", Index(row)))?;
        let cells = self.rows.iter().copied().zip(values.iter().copied());
        let (cells, zeros) = (cells.filter(|it| !it.1.is_nan()), |it: &(u32, f64)| it.1 == 0.0);
        let others = memory::collect(cells.clone().filter(|it| !zeros(it)));
        let zeros = memory::collect(cells.filter(zeros).map(|it| it.0));
        self.add_number_column(name, &others, zeros.len(), &mut zeros.iter().copied())
    }

    /// Adds a column with a text for each row, where an empty one or `NA` is missing.
    ///
    /// Each value is an attribute, called `name=value`, or just `value` if `name` is empty. A cell
    /// may list several with `;` or `|` between them. A column of yes and no is one attribute, and
    /// a column of sentences is split into words.
    pub fn add_texts(&mut self, name: &str, texts: &[&str]) -> Result<()> {
        self.check_length(name, texts.len())?;
        let cells = self.rows.iter().copied().zip(texts.iter().map(|text| text.trim()));
        self.add_text_column(name, &memory::collect(cells.filter(|cell| !is_missing(cell.1))))
    }

    /// Adds the entries of a sparse matrix: the row `rows[i]` has the attribute `names[columns[i]]`,
    /// with `values[i]` or else 1. NaN is no entry, and repeated ones are summed.
    pub fn add_entries(
        &mut self,
        names: &[&str],
        rows: &[u32],
        columns: &[u32],
        values: Option<&[f64]>,
    ) -> Result<()> {
        if columns.len() != rows.len() || values.is_some_and(|all| all.len() != rows.len()) {
            return Err(Error::argument("rows", "must be as many as the columns and the values"));
        }
        for (name, all, bound) in
            [("rows", rows, self.rows.len()), ("columns", columns, names.len())]
        {
            if let Some(&index) = all.iter().find(|&&index| index as usize >= bound) {
                let index = Index(index as usize);
                let problem = message!("bad_entry", "has ", index, ", but there are only {bound}");
                return Err(Error::explained(|text| Error::argument(name, text), problem));
            }
        }
        check_finite(values.unwrap_or_default(), &|at| message!("", "entry ", Index(at)))?;
        let mut codes = memory::with_capacity(names.len());
        for name in names {
            codes.push(self.code(name, Known::Nothing)?);
        }
        for (at, (&row, &column)) in rows.iter().zip(columns).enumerate() {
            let value = values.map_or(1.0, |values| values[at]);
            if !value.is_nan() {
                self.entries.push(self.rows[row as usize], codes[column as usize], value);
            }
        }
        Ok(())
    }

    /// `graph` with these attributes in place of any that it had. Ids that it lacks become nodes
    /// without edges, which can change the indices of the others. The new graph's notes are those
    /// about the attributes.
    pub fn attach(&self, graph: &Graph, run: &Run) -> Result<Graph> {
        let placed = |error: Error| error.reworded(&|problem| problem.at(&self.source));
        if self.entries.pairs.is_empty() {
            let problem = message!("no_attributes", "no node has an attribute");
            return run.reported(Err(placed(Error::explained(Error::Input, problem))));
        }
        let ids = (0..self.ids.len() as u32).map(|code| self.ids.get(code));
        let ids = memory::collect(ids);
        let all = self.attributes();
        let joined = graph.with_attributes(&ids, &all, &self.entries, run);
        let mut graph = run.reported(joined.map_err(placed))?;
        let twins =
            about_labels(all.iter().filter(|_| all.len() <= MAX_LABELS).map(|it| &*it.name));
        self.notes.iter().cloned().chain(twins).for_each(|note| graph.add_note(note));
        Ok(graph)
    }

    /// Entries are measurements if one is negative, or if most attributes that have values are given
    /// for most ids, as in a wide table that was melted.
    fn attributes(&self) -> Vec<Attribute> {
        let mut seen = memory::filled(self.known.len(), (0, false, false));
        for (pair, &value) in self.entries.pairs.iter().zip(self.entries.weights.iter().flatten()) {
            let (count, varies, is_negative) = &mut seen[pair[1] as usize];
            *count += usize::from(value != 0.0);
            *varies |= value != 0.0 && value != 1.0;
            *is_negative |= value < 0.0;
        }
        let valued = seen.iter().zip(&self.known).filter(|it| it.0.1 && *it.1 == Known::Nothing);
        let common = valued.clone().filter(|it| 2 * it.0.0 > self.ids.len());
        let is_dense = 2 * common.count() > valued.count();
        memory::collect((0..).zip(&self.known).zip(seen).map(|((code, known), seen)| {
            let (_, varies, is_negative) = seen;
            let is_number = match known {
                Known::Nothing => varies && is_dense,
                known => *known == Known::Numbers,
            };
            let name = match self.names.get(code) {
                NodeId::Text(name) => memory::text(name),
                number => number.to_string(),
            };
            let kind = if is_number || is_negative {
                AttributeKind::Number
            } else {
                AttributeKind::Amount
            };
            Attribute { name, kind }
        }))
    }

    fn check_length(&self, name: &str, length: usize) -> Result<()> {
        let problem =
            || format!("{} has {length} values for {} rows", shown(name), self.rows.len());
        (length == self.rows.len()).then_some(()).ok_or_else(|| Error::argument("count", problem()))
    }

    fn code(&mut self, name: &str, known: Known) -> Result<u32> {
        let code = self.names.code(name)?;
        if code as usize == self.known.len() {
            memory::push(&mut self.known, known);
        }
        Ok(code)
    }

    /// Gives the id with the code `id` a value.
    pub(super) fn add_value(&mut self, id: u32, name: &str, value: f64) -> Result<()> {
        self.code(name, Known::Nothing).map(|code| self.entries.push(id, code, value))
    }

    /// Gives it one value of the category `name`.
    pub(super) fn add_tag(&mut self, id: u32, name: &str, value: &str) -> Result<()> {
        let code = match name {
            "" => self.code(value, Known::Amounts),
            _ => self.code(&format!("{name}={value}"), Known::Amounts),
        };
        code.map(|code| self.entries.push(id, code, 1.0))
    }

    /// Gives it each value that `cell` lists.
    pub(super) fn add_tags(&mut self, id: u32, name: &str, cell: &str) -> Result<()> {
        if !cell.contains([';', '|', ',', '[']) {
            return self.add_tag(id, name, cell);
        }
        listed_terms(cell).into_iter().try_for_each(|tag| self.add_tag(id, name, tag))
    }

    /// `cells` are those that are not 0. The others are listed only if they are to be kept.
    pub(super) fn add_number_column(
        &mut self,
        name: &str,
        cells: &[(u32, f64)],
        zero_count: usize,
        zeros: &mut dyn Iterator<Item = u32>,
    ) -> Result<()> {
        let is_number = cells.iter().any(|cell| cell.1 < 0.0)
            || cells.len() > zero_count && cells.iter().any(|cell| cell.1 != 1.0);
        let code = self.code(name, if is_number { Known::Numbers } else { Known::Amounts })?;
        cells.iter().for_each(|&(id, value)| self.entries.push(id, code, value));
        if is_number {
            zeros.for_each(|id| self.entries.push(id, code, 0.0));
        }
        Ok(())
    }

    /// `cells` are those that are not missing.
    pub(super) fn add_text_column(&mut self, name: &str, cells: &[(u32, &str)]) -> Result<()> {
        let answers = || cells.iter().map(|cell| boolean(cell.1));
        // A lone F, N or T is more likely a category.
        let is_spelled = |cell: &(u32, &str)| cell.1.len() > 1 || boolean(cell.1) == Some(true);
        if !name.is_empty() && answers().all(|it| it.is_some()) && cells.iter().any(is_spelled) {
            let mut yes = cells.iter().zip(answers()).filter(|it| it.1 == Some(true));
            return yes.try_for_each(|(cell, _)| self.add_tag(cell.0, "", name));
        }
        let length = |cell: &(u32, &str)| match cell.1.contains([';', '|', '[']) {
            true => 1,
            false => cell.1.split_whitespace().count(),
        };
        if cells.iter().map(length).sum::<usize>() <= PROSE_WORDS * cells.len() {
            let before = (self.names.len(), self.entries.pairs.len());
            cells.iter().try_for_each(|&(id, cell)| self.add_tags(id, name, cell))?;
            let count = self.entries.pairs.len() - before.1;
            if count > FEW_VALUES && count == self.names.len() - before.0 {
                let (name, example) = (shown(name), shown(cells[0].1));
                self.notes.push(message!(
                    "distinct_texts",
                    "the column {name} is text, such as {example}, and says nothing, since no two \
                     nodes share a value"
                ));
            }
            return Ok(());
        }
        for &(id, cell) in cells {
            for word in cell.split(|c: char| !c.is_alphanumeric()).filter(|it| !it.is_empty()) {
                self.add_tag(id, name, &word.to_lowercase())?;
            }
        }
        Ok(())
    }
}

fn check_finite(values: &[f64], place: &dyn Fn(usize) -> Message) -> Result<()> {
    let Some(at) = values.iter().position(|value| value.is_infinite()) else { return Ok(()) };
    let problem = message!("bad_attribute", "attributes: the value of ", place(at), " is infinite");
    Err(Error::explained(Error::Input, problem))
}
