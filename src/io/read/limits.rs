//! The limits on input. `docs/limits.md` states each of them.

/// The longest line of a graph file, and the longest single tag or string of a format without lines.
pub(super) const MAX_LINE_BYTES: usize = 64 << 20;

/// The longest line of a cover file, where one line can hold every node.
pub(super) const MAX_COVER_LINE_BYTES: usize = 1 << 30;

/// How deep lists, elements and subgraphs may nest.
pub(super) const MAX_NESTING: usize = 128;

/// The most defaults that GraphML and GEXF may declare. Each is copied to every node or edge.
pub(super) const MAX_DEFAULT_BYTES: usize = 1 << 16;

/// Packed data may unpack to this size whatever its ratio.
pub(super) const FREE_INFLATED_BYTES: u64 = 256 << 20;

/// Past that size, it may unpack to this many times its own. Edge lists reach about 10.
pub(super) const MAX_INFLATION: u64 = 250;

/// Packed text may run for this long without a letter or a digit. A sheet's empty rows are shorter.
pub(super) const MAX_BLANK_BYTES: usize = 32 << 20;

/// The most fields in a row of a graph file, and the most empty ones that may follow as many
/// in a row of any other file.
pub(super) const MAX_ROW_FIELDS: usize = 1 << 20;

/// How many layers of packing a file may have, as in a gzipped table in a zip archive.
pub(super) const MAX_LAYERS: usize = 3;

/// The most memory that xz and zstd data may ask for, to look back in.
#[cfg(feature = "archives")]
pub(super) const MAX_WINDOW_BYTES: u64 = 128 << 20;

/// The largest zip, xlsx or Parquet file. Their index comes last, so they are held whole.
#[cfg(feature = "archives")]
pub(super) const MAX_HELD_BYTES: u64 = 16 << 30;

/// The most files in a zip archive.
#[cfg(feature = "archives")]
pub(super) const MAX_MEMBERS: usize = 10_000;

/// The most nodes that a header may declare for a file of this many rows. Nodes that no row
/// mentions cost memory, but no bytes of the file. It also bounds the edges that DOT's
/// subgraphs multiply to.
pub(super) fn max_declared_nodes(rows: usize) -> usize {
    rows.saturating_mul(32).saturating_add(1_000_000)
}
