//! The cover handle.

use std::ffi::c_char;

use super::boundary::*;
use super::graph::{coterie_graph, graph_arg};
use super::messages::coterie_messages;
use super::status::coterie_status;
use super::strings::Strings;
use crate::community::Memberships;
use crate::io::CoverFile;
use crate::{Cover, Detection, Result, io, memory};

/// Communities that may overlap and need not hold every node. Every method returns one, inside
/// its coterie_result, and every score takes one.
pub struct coterie_cover {
    pub(super) cover: Cover,
    memberships: OnceBox<Memberships>,
    shares: OnceBox<Vec<f64>>,
    labels: OnceBox<Vec<u32>>,
    pub(super) numbers: OnceBox<Vec<u32>>,
    pub(super) text_labels: OnceBox<Strings>,
    /// Of the tree or the hierarchy that it is from.
    pub(super) levels: Vec<Self>,
    notes: coterie_messages,
}

impl From<CoverFile> for coterie_cover {
    fn from(file: CoverFile) -> Self {
        let notes = coterie_messages::new(&file.messages);
        Self { notes, ..Self::with_levels(file.cover, file.levels) }
    }
}

impl From<Cover> for coterie_cover {
    fn from(cover: Cover) -> Self {
        Self {
            cover,
            memberships: OnceBox::new(),
            shares: OnceBox::new(),
            labels: OnceBox::new(),
            numbers: OnceBox::new(),
            text_labels: OnceBox::new(),
            levels: Vec::new(),
            notes: Default::default(),
        }
    }
}

impl coterie_cover {
    pub(super) fn with_levels(cover: Cover, levels: impl IntoIterator<Item = Cover>) -> Self {
        Self { levels: memory::collect(levels.into_iter().map(Self::from)), ..cover.into() }
    }
}

/// The cover behind an argument, which must be NULL or valid.
pub(super) unsafe fn cover_arg<'a>(
    cover: *const coterie_cover,
    name: &'static str,
) -> Result<&'a Cover> {
    // SAFETY: the contract is the same.
    Ok(&unsafe { handle(cover, name)? }.cover)
}

/// Builds a cover of the nodes 0 to `node_count` - 1.
///
/// Community c is `members[offsets[c]]` up to `members[offsets[c + 1] - 1]`. Communities keep
/// their order. Empty ones are dropped, and a repeated member counts once.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_cover_new(
    node_count: usize,
    community_count: usize,
    offsets: *const usize,
    members: *const u32,
    cover: *mut *mut coterie_cover,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let offsets = row_offsets(offsets, community_count, "offsets")?;
        let members = array(members, offsets[community_count], "members")?;
        let communities = offsets.windows(2).map(|ends| &members[ends[0]..ends[1]]);
        out(cover, "cover")?.give(Cover::new(node_count, communities)?.into());
        Ok(())
    })
}

/// Releases a cover. One that is borrowed from a result goes with the result instead.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_cover_free(cover: *mut coterie_cover) {
    // SAFETY: the header's rules.
    unsafe { free(cover) }
}

/// The members of every community, ascending within each.
///
/// Community c is `members[offsets[c]]` up to `members[offsets[c + 1] - 1]`. `strengths` runs
/// beside `members`, with values above 0 and at most 1; it is set to NULL where all are 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_cover_communities(
    cover: *const coterie_cover,
    community_count: *mut usize,
    offsets: *mut *const usize,
    members: *mut *const u32,
    strengths: *mut *const f64,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (rows, count) =
            (cover_arg(cover, "cover")?.rows(), out(community_count, "community_count")?);
        let (offsets, members) = (out(offsets, "offsets")?, out(members, "members")?);
        lend_rows(rows, offsets, members, out(strengths, "strengths")?);
        count.set(rows.row_count());
        Ok(())
    })
}

/// The communities of every node: coterie_cover_communities, arranged by node.
///
/// A node in no community has an empty row. For a partition, `communities[v]` is the community
/// of node v. Cost: linear the first time, then constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_cover_memberships(
    cover: *const coterie_cover,
    node_count: *mut usize,
    offsets: *mut *const usize,
    communities: *mut *const u32,
    strengths: *mut *const f64,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (cover, count) = (handle(cover, "cover")?, out(node_count, "node_count")?);
        let (offsets, communities) = (out(offsets, "offsets")?, out(communities, "communities")?);
        let Memberships(rows) = cached(&cover.memberships, || cover.cover.memberships());
        lend_rows(rows, offsets, communities, out(strengths, "strengths")?);
        count.set(rows.row_count());
        Ok(())
    })
}

/// How much of its node each membership holds. The shares of a node add up to 1.
///
/// They run beside the `members` of coterie_cover_communities. In a cover from "auto" or "hierarchy",
/// they divide the weight of the node's edges among its communities, and so rank memberships that
/// are equally sure. In any other, they are in proportion to the strengths.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_cover_shares(
    cover: *const coterie_cover,
    count: *mut usize,
    shares: *mut *const f64,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let cover = handle(cover, "cover")?;
        lend(cached(&cover.shares, || cover.cover.shares()).as_slice(), count, shares, "shares")
    })
}

/// For each node, the community with its largest share, or COTERIE_NO_LABEL if it has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_cover_labels(
    cover: *const coterie_cover,
    count: *mut usize,
    labels: *mut *const u32,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let cover = handle(cover, "cover")?;
        lend(cached(&cover.labels, || cover.cover.labels()).as_slice(), count, labels, "labels")
    })
}

/// Writes a cover under the ids of its `graph` in a COTERIE_FORMAT_ format, as coterie_result_write
/// does a result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_cover_write(
    cover: *const coterie_cover,
    graph: *const coterie_graph,
    format: u32,
    path: *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (cover, graph) = (cover_arg(cover, "cover")?, graph_arg(graph)?);
        let (format, path) = (choose(format, "format")?, file_path(path, "path")?);
        cover.check_nodes("cover", graph.node_count())?;
        let mut detection = Detection::plain(cover.clone());
        detection.cover.set_numbers(Vec::new(), 0);
        io::write_file(path, |file| io::write_detection(file, graph, &detection, format))
    })
}

/// What was done to the file that a cover was read from, such as leaving out unknown nodes. A cover
/// that was not read from a file has no notes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_cover_notes(
    cover: *const coterie_cover,
    count: *mut usize,
    notes: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend(handle(cover, "cover")?.notes.pointers(), count, notes, "notes") })
}

/// The same notes as data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_cover_messages(
    cover: *const coterie_cover,
    messages: *mut *const coterie_messages,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(cover, "cover")?.notes, messages, "messages") })
}
