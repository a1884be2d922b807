//! The table handle: named columns of numbers.

use std::ffi::c_char;

use super::boundary::*;
use super::status::coterie_status;
use super::strings::Strings;
use crate::Error;
use crate::community::{Figures, Table};

/// Named columns of numbers, all of one length. A set of scores is a table of one row.
///
/// Look columns up by name: later releases may add some.
pub struct coterie_table {
    pub(super) table: Table,
    names: Strings,
}

impl From<Table> for coterie_table {
    fn from(table: Table) -> Self {
        Self { names: Strings::new(table.columns().map(|(name, _)| name)), table }
    }
}

impl coterie_table {
    /// `Table::clone` would abort where there is no room.
    pub(super) fn copied(table: &Table) -> Self {
        let mut copy = Table::default();
        table.columns().for_each(|(name, column)| copy.push(name, crate::memory::copied(column)));
        copy.into()
    }
}

impl From<&Figures> for coterie_table {
    fn from(figures: &Figures) -> Self {
        let mut table = Table::default();
        figures.iter().for_each(|(name, value)| table.push(name, vec![value]));
        table.into()
    }
}

/// Releases a table. One that is borrowed from another handle goes with that handle instead.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_table_free(table: *mut coterie_table) {
    // SAFETY: the header's rules.
    unsafe { free(table) }
}

/// The names of the columns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_table_names(
    table: *const coterie_table,
    count: *mut usize,
    names: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend(handle(table, "table")?.names.pointers(), count, names, "names") })
}

/// The column called `name`. It is an error if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_table_column(
    table: *const coterie_table,
    name: *const c_char,
    count: *mut usize,
    values: *mut *const f64,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (table, name) = (&handle(table, "table")?.table, text(name, "name")?);
        let missing = || Error::argument("name", format!("the table has no column {name:?}"));
        lend(table.column(name).ok_or_else(missing)?, count, values, "values")
    })
}
