//! Attributes of nodes, from a file or from a program's own columns.

mod file;
mod layout;
mod table;

pub use file::read_attributes;
pub use table::AttributeTable;
