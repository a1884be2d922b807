//! From a source to UTF-8 text or typed cells: unpacking, decoding, and binary tables.

pub(super) mod cells;
mod compression;
mod encoding;
#[cfg(feature = "parquet")]
mod folder;
pub(super) mod half;
pub(super) mod open;
mod packed;
#[cfg(feature = "parquet")]
mod parquet;
pub(super) mod place;
pub(super) mod source;
pub(super) mod stream;
#[cfg(feature = "xlsx")]
mod workbook;
#[cfg(feature = "archives")]
mod zip;
