//! A borrowed table of coordinates.

use crate::graph::check_node_count;
use crate::{Error, Result, memory};

/// Coordinates in single or double precision.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Values<'a> {
    /// Single precision.
    F32(&'a [f32]),
    /// Double precision.
    F64(&'a [f64]),
}

impl<'a> From<&'a [f32]> for Values<'a> {
    fn from(values: &'a [f32]) -> Self {
        Self::F32(values)
    }
}

impl<'a> From<&'a [f64]> for Values<'a> {
    fn from(values: &'a [f64]) -> Self {
        Self::F64(values)
    }
}

/// A table with a row for each point and a column for each dimension. It borrows its values.
#[derive(Clone, Copy, Debug)]
pub struct Points<'a> {
    values: Values<'a>,
    count: usize,
    dimensions: usize,
    is_by_columns: bool,
    /// The row of each point, unless they have the same order.
    rows: Option<&'a [u32]>,
}

impl<'a> Points<'a> {
    /// Points whose values come one row after another, as in C and NumPy.
    pub fn by_rows(values: impl Into<Values<'a>>, dimensions: usize) -> Result<Self> {
        Self::new(values.into(), dimensions, false)
    }

    /// Points whose values come one column after another, as in R and Julia.
    pub fn by_columns(values: impl Into<Values<'a>>, dimensions: usize) -> Result<Self> {
        Self::new(values.into(), dimensions, true)
    }

    fn new(values: Values<'a>, dimensions: usize, is_by_columns: bool) -> Result<Self> {
        let len = match values {
            Values::F32(values) => values.len(),
            Values::F64(values) => values.len(),
        };
        if dimensions == 0 {
            return Err(Error::argument("dimensions", "must be at least 1"));
        }
        if !len.is_multiple_of(dimensions) {
            let problem = format!("{len} values do not make whole points of {dimensions}");
            return Err(Error::argument("dimensions", problem));
        }
        check_node_count(len / dimensions)?;
        Ok(Self { values, count: len / dimensions, dimensions, is_by_columns, rows: None })
    }

    /// The same table, in which point `v` is the row `rows[v]`.
    pub fn in_order(self, rows: &'a [u32]) -> Result<Self> {
        if rows.len() != self.count || rows.iter().any(|&row| row as usize >= self.count) {
            return Err(Error::argument("rows", "must have a row of the table for each point"));
        }
        Ok(Self { rows: Some(rows), ..self })
    }

    /// The number of points.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The number of coordinates of each point.
    pub fn dimensions(&self) -> usize {
        self.dimensions
    }

    /// One coordinate. Panics if there is no such point or dimension.
    pub fn get(&self, point: usize, dimension: usize) -> f64 {
        assert!(point < self.count && dimension < self.dimensions);
        let (start, step) = self.start_and_step(point);
        match self.values {
            Values::F32(values) => values[start + dimension * step].into(),
            Values::F64(values) => values[start + dimension * step],
        }
    }

    /// Writes the coordinates of `point` to `row`.
    pub(super) fn read(&self, point: usize, row: &mut [f64]) {
        fn read<T: Copy + Into<f64>>(values: &[T], step: usize, row: &mut [f64]) {
            row.iter_mut()
                .zip(values.iter().step_by(step))
                .for_each(|(to, &from)| *to = from.into());
        }
        let (start, step) = self.start_and_step(point);
        match self.values {
            Values::F32(values) => read(&values[start..], step, row),
            Values::F64(values) => read(&values[start..], step, row),
        }
    }

    /// The row of the table that holds `point`.
    pub(super) fn row_of(&self, point: usize) -> usize {
        self.rows.map_or(point, |rows| rows[point] as usize)
    }

    fn start_and_step(&self, point: usize) -> (usize, usize) {
        let row = self.row_of(point);
        if self.is_by_columns { (row, self.count) } else { (row * self.dimensions, 1) }
    }
}

/// The row of each node, from the node of each row. An error is the first row whose node is taken.
pub fn rows_of_nodes(nodes: &[u32]) -> Result<Vec<u32>, usize> {
    let mut rows = memory::filled(nodes.len(), u32::MAX);
    for (row, &node) in (0..).zip(nodes) {
        if std::mem::replace(&mut rows[node as usize], row) != u32::MAX {
            return Err(row as usize);
        }
    }
    Ok(rows)
}
