//! A table whose cells and types come from its file, as those of Parquet and xlsx do.
//!
//! Nothing in it is split, unquoted or decoded. A value has the one spelling of its type.

use std::collections::VecDeque;
use std::io;

#[cfg(any(feature = "parquet", feature = "xlsx"))]
use crate::memory;

/// What a file says that a column holds.
#[derive(Clone, Copy, Default, PartialEq)]
#[cfg_attr(not(feature = "parquet"), allow(dead_code))]
pub(crate) enum Type {
    /// The file does not say, as plain text does not.
    #[default]
    Unknown,
    Text,
    /// With a decimal point, and no mark between thousands.
    Number,
    /// `TRUE` or `FALSE`.
    Boolean,
    /// A date or an instant, in ISO 8601.
    Time,
    /// Lists or maps, whose cells are left empty.
    Nested,
}

#[derive(Clone, Default)]
pub(crate) struct Schema {
    pub(crate) types: Vec<Type>,
    /// Whether the first row is known to be the names of the columns.
    pub(crate) has_header: bool,
    /// The places in the file of the columns of pandas' index, which have been moved to the front.
    pub(crate) index: Vec<usize>,
}

impl Schema {
    pub(crate) fn of(&self, column: usize) -> Type {
        self.types.get(column).copied().unwrap_or_default()
    }

    /// Where a column of the file is, once the index has been moved.
    pub(crate) fn moved(&self, column: usize) -> usize {
        let later = self.index.iter().filter(|&&other| other > column).count();
        self.index.iter().position(|&other| other == column).unwrap_or(column.saturating_add(later))
    }
}

/// Some rows. None is empty, or ends in an empty cell.
#[derive(Default)]
pub(crate) struct Cells {
    text: String,
    /// Where each cell ends in the text.
    ends: Vec<usize>,
    /// The number of each row in its file, and where its cells start among the ends.
    rows: Vec<(u64, std::ops::Range<usize>)>,
}

impl Cells {
    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    /// The bytes that it holds.
    pub(crate) fn size(&self) -> usize {
        self.text.len() + self.ends.len()
    }

    pub(crate) fn cell(&self, at: usize) -> &str {
        &self.text[at.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[at]]
    }

    pub(crate) fn row(&self, at: usize) -> Option<(u64, impl ExactSizeIterator<Item = &str>)> {
        self.rows.get(at).map(|(line, cells)| (*line, cells.clone().map(|at| self.cell(at))))
    }
}

#[cfg(any(feature = "parquet", feature = "xlsx"))]
impl Cells {
    pub(super) fn push(&mut self, cell: &str) {
        memory::push_str(&mut self.text, cell.trim());
        memory::push(&mut self.ends, self.text.len());
    }

    pub(super) fn end_row(&mut self, line: u64) {
        let start = self.rows.last().map_or(0, |row| row.1.end);
        while self.ends.len() > start && self.cell(self.ends.len() - 1).is_empty() {
            self.ends.pop();
        }
        if self.ends.len() > start {
            memory::push(&mut self.rows, (line, start..self.ends.len()));
        }
    }
}

pub(crate) struct Table {
    pub(crate) schema: Schema,
    /// Read, but not yet taken.
    pub(super) ready: VecDeque<Cells>,
    pub(super) more: Box<dyn FnMut() -> io::Result<Option<Cells>> + Send>,
}

impl Table {
    /// Drops the rows before `line` from those that are ready.
    pub(super) fn skip_to(&mut self, line: u64) {
        self.ready.iter_mut().for_each(|cells| cells.rows.retain(|row| row.0 >= line));
    }
}
