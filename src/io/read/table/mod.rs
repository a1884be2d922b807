//! From text to rows and fields, and what the names and values of columns show.

pub(super) mod clean_row;
pub(super) mod column;
pub(super) mod doubts;
pub(super) mod head;
pub(super) mod ids;
pub(super) mod json;
pub(super) mod number;
pub(super) mod pairs;
pub(super) mod rows;
pub(super) mod words;
