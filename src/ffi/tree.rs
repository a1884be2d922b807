//! Nested communities, and every level of a result.

use super::boundary::*;
use super::control::coterie_control;
use super::cover::coterie_cover;
use super::graph::coterie_graph;
use super::result::{coterie_result, detect_by};
use super::status::coterie_status;
use super::table::coterie_table;
use crate::Cover;
use crate::community::Table;
use crate::partition::TreeOptions;

/// Options of coterie_tree.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_tree_options {
    /// Set by coterie_tree_options_init.
    pub struct_size: usize,
    /// The most members of a leaf. From 1; default 10.
    pub max_size: usize,
    /// Higher gives smaller communities at the top. Default 1.
    pub resolution: f64,
    /// The level that is the result's cover, from 0 for the top. Default SIZE_MAX: the leaves.
    pub level: usize,
    /// Chooses the order in which nodes are visited. Default 42.
    pub seed: u64,
}

impl Default for coterie_tree_options {
    fn default() -> Self {
        let TreeOptions { max_size, resolution, seed, .. } = TreeOptions::default();
        Self { struct_size: size_of::<Self>(), max_size, resolution, level: usize::MAX, seed }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_tree_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_tree_options_init(
    options: *mut coterie_tree_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// Disjoint communities that are divided again until every leaf fits in a greatest size.
///
/// The result's cover is the leaves, and coterie_result_branches has the whole tree. Its figures are
/// the "modularity" of the top, the number of "levels" and of "branches", and "inside_leaves", the
/// share of the edge weight that lies inside a leaf. coterie_detect updates a tree. Cost: up to three
/// times that of coterie_leiden. The method is defined in docs/tree.md. Example: examples_c/tree.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_tree(
    graph: *const coterie_graph,
    options: *const coterie_tree_options,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_tree_options { max_size, resolution, level, seed, .. } =
            read_options(options, "options")?;
        let level = (level != usize::MAX).then_some(level);
        detect_by(
            graph,
            control,
            result,
            options!(TreeOptions { max_size, resolution, level, seed }),
        )
    })
}

/// The branches of all levels of a tree, as one cover. For any other result it is empty.
///
/// `table` has a row for each: its "number", which is unique across the levels; its "level", from 0
/// for the top; the number of its "parent", or NaN; its "size"; and whether it is a "leaf". After an
/// update, "changed" says whether it is new or has other members.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_result_branches(
    result: *const coterie_result,
    cover: *mut *const coterie_cover,
    table: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (result, cover, table) =
            (handle(result, "result")?, out(cover, "cover")?, out(table, "table")?);
        let branches = cached(&result.branches, || match &result.detection.tree {
            Some(tree) => (tree.branches().clone().into(), tree.table().into()),
            None => (Cover::empty(result.cover.cover.node_count()).into(), Table::default().into()),
        });
        cover.set(&branches.0);
        table.set(&branches.1);
        Ok(())
    })
}

/// Every level of a result as one table, with a row for each membership: the "node", the "level",
/// and the numbers of the "community" and of its "parent", which is NaN at the top.
///
/// In a tree, level 0 is the top, and an update adds "changed". Elsewhere level 0 is the finest,
/// each level counts its communities from 0, and the table has the "strength" and any "resolution".
/// A result without levels has just level 0. The caller frees the table.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_result_level_table(
    result: *const coterie_result,
    table: *mut *mut coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (result, table) = (handle(result, "result")?, out(table, "table")?);
        table.give(result.to_detection().level_table().into());
        Ok(())
    })
}

/// One level of the tree or the hierarchy that `cover` is from, be that a result or a file.
///
/// Level 0 is the top of a tree, and the finest of a hierarchy. A level of a tree lacks the nodes
/// whose leaf is nearer to the top.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_cover_level(
    cover: *const coterie_cover,
    level: usize,
    communities: *mut *const coterie_cover,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let levels = &handle(cover, "cover")?.levels;
        crate::community::check_level(level, levels.len(), "the result")?;
        lend_part(&levels[level], communities, "communities")
    })
}
