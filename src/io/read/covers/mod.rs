//! Covers, and tables of nodes and labels.

pub(super) mod cover;
mod edges;
mod format;
mod graphml;
mod json;
mod label_columns;
pub(super) mod labels;
mod layout;
mod levels;
mod lists;
pub(super) mod nodes;
mod numbers;
pub(super) mod previous;
mod programs;
mod rows;
mod signs;
mod table;
pub(super) mod terms;
