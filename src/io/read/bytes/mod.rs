//! From a source to UTF-8 text: unpacking, decoding, and binary tables as rows.

mod compression;
mod encoding;
pub(super) mod open;
mod packed;
#[cfg(feature = "parquet")]
mod parquet;
pub(super) mod source;
pub(super) mod stream;
#[cfg(feature = "xlsx")]
mod workbook;
#[cfg(feature = "archives")]
mod zip;
