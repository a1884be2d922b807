//! Named numbers. Results carry them by name, so that later releases can add more.

/// Named values, in a fixed order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figures(Vec<(&'static str, f64)>);

impl Figures {
    #[doc(hidden)]
    pub fn push(&mut self, name: &'static str, value: f64) {
        self.0.push((name, value));
    }

    /// [`Figures::push`], in place of any value of that name.
    pub(crate) fn set(&mut self, name: &'static str, value: f64) {
        match self.0.iter_mut().find(|figure| figure.0 == name) {
            Some(figure) => figure.1 = value,
            None => self.push(name, value),
        }
    }

    /// The value with this name.
    pub fn get(&self, name: &str) -> Option<f64> {
        self.iter().find(|figure| figure.0 == name).map(|figure| figure.1)
    }

    /// Every name with its value.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&'static str, f64)> {
        self.0.iter().copied()
    }
}

/// Named columns of equal length.
#[derive(Debug, Default, PartialEq)]
pub struct Table(Vec<(&'static str, Vec<f64>)>);

impl Clone for Table {
    fn clone(&self) -> Self {
        Self(self.columns().map(|(name, column)| (name, crate::memory::copied(column))).collect())
    }
}

impl Table {
    #[doc(hidden)]
    pub fn push(&mut self, name: &'static str, column: Vec<f64>) {
        debug_assert!(self.0.is_empty() || column.len() == self.row_count());
        self.0.push((name, column));
    }

    /// [`Table::push`], in place of any column of that name.
    pub(crate) fn set(&mut self, name: &'static str, column: Vec<f64>) {
        self.0.retain(|column| column.0 != name);
        self.push(name, column);
    }

    /// The length of each column.
    pub fn row_count(&self) -> usize {
        self.0.first().map_or(0, |column| column.1.len())
    }

    /// The column with this name.
    pub fn column(&self, name: &str) -> Option<&[f64]> {
        self.columns().find(|column| column.0 == name).map(|column| column.1)
    }

    /// Every name with its column.
    pub fn columns(&self) -> impl ExactSizeIterator<Item = (&'static str, &[f64])> {
        self.0.iter().map(|(name, column)| (*name, column.as_slice()))
    }
}
