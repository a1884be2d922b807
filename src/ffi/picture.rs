//! The picture handle, and the picture of a cover.

use std::ffi::c_char;

use super::boundary::*;
use super::control::{coterie_control, run};
use super::cover::{coterie_cover, cover_arg};
use super::graph::{coterie_graph, graph_arg};
use super::status::coterie_status;
use crate::Choice;
use crate::error::require_within;
use crate::render::{Picture, PictureFormat, PlotOptions, plot};

/// Draw nodes while they can be told apart, else communities.
pub const COTERIE_VIEW_AUTO: u32 = 0;
/// Draw each membership of each node, up to 200,000.
pub const COTERIE_VIEW_NODES: u32 = 1;
/// Draw the largest communities as discs, above a histogram of them all.
pub const COTERIE_VIEW_COMMUNITIES: u32 = 2;

/// Vector graphics.
pub const COTERIE_PICTURE_FORMAT_SVG: u32 = 0;
/// Pixels. A library built without the png feature refuses it.
pub const COTERIE_PICTURE_FORMAT_PNG: u32 = 1;
/// One page that needs no network, with hover and zoom.
pub const COTERIE_PICTURE_FORMAT_HTML: u32 = 2;

/// A finished layout, which can be had in any format.
pub struct coterie_picture {
    picture: Picture,
    encoded: [OnceBox<Vec<u8>>; PictureFormat::ALL.len()],
}

impl From<Picture> for coterie_picture {
    fn from(picture: Picture) -> Self {
        Self { picture, encoded: Default::default() }
    }
}

/// Options of coterie_plot.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_plot_options {
    /// Set by coterie_plot_options_init.
    pub struct_size: usize,
    /// A COTERIE_VIEW_ value. Default COTERIE_VIEW_AUTO.
    pub view: u32,
    /// Must be 0.
    pub reserved: u32,
    /// Optional text for the title.
    pub title: *const c_char,
}

impl Default for coterie_plot_options {
    fn default() -> Self {
        let view = PlotOptions::default().view as u32;
        Self { struct_size: size_of::<Self>(), view, reserved: 0, title: std::ptr::null() }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers and a nullable pointer.
unsafe impl Options for coterie_plot_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_plot_options_init(
    options: *mut coterie_plot_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// Draws `found`, beside the optional `truth`. Both are covers of the nodes of `graph`.
///
/// Each found community lies at the place of the true one that it matches best. A found membership
/// that is not true is red, and a true one that was missed is crossed out. Cost: about linear in
/// the edges and memberships. Example: examples_c/plot.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_plot(
    graph: *const coterie_graph,
    found: *const coterie_cover,
    truth: *const coterie_cover,
    options: *const coterie_plot_options,
    control: *const coterie_control,
    picture: *mut *mut coterie_picture,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, found) = (graph_arg(graph)?, cover_arg(found, "found")?);
        let truth = (!truth.is_null()).then(|| cover_arg(truth, "truth")).transpose()?;
        let (given, picture) = (read_options(options, "options")?, out(picture, "picture")?);
        require_within("reserved", given.reserved, 0..=0)?;
        let title = (!given.title.is_null()).then(|| text(given.title, "title")).transpose()?;
        let options =
            PlotOptions { view: choose(given.view, "view")?, title: title.map(Into::into) };
        picture.give(run(control, |run| plot(graph, found, truth, &options, run))?.into());
        Ok(())
    })
}

/// Releases a picture and all that was borrowed from it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_picture_free(picture: *mut coterie_picture) {
    // SAFETY: the header's rules.
    unsafe { free(picture) }
}

/// The contents of a file in a COTERIE_PICTURE_FORMAT_ format. They do not end with a NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_picture_encode(
    picture: *const coterie_picture,
    format: u32,
    count: *mut usize,
    bytes: *mut *const u8,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (picture, format) =
            (handle(picture, "picture")?, choose::<PictureFormat>(format, "format")?);
        let cell = &picture.encoded[format as usize];
        let fresh = if cell.get().is_none() { picture.picture.encode(format)? } else { Vec::new() };
        lend(cached(cell, || fresh).as_slice(), count, bytes, "bytes")
    })
}

/// Replaces the file at `path`, whole or not at all. It must end in .svg, .png or .html.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_picture_write(
    picture: *const coterie_picture,
    path: *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { handle(picture, "picture")?.picture.write(file_path(path, "path")?) })
}
