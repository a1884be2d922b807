//! The LFR generator, and the handle of a graph with planted communities.

use std::ffi::c_char;

use super::boundary::*;
use super::control::{coterie_control, run};
use super::cover::coterie_cover;
use super::graph::coterie_graph;
use super::messages::coterie_messages;
use super::status::coterie_status;
use crate::error::require_within;
use crate::generate::{LfrOptions, Planted, lfr};
use crate::io;

/// As `weight_mixing`: the same number as `mixing`.
pub const COTERIE_SAME_MIXING: f64 = -1.0;

/// A graph and the communities that it was built around.
pub struct coterie_planted {
    graph: coterie_graph,
    truth: coterie_cover,
    warnings: coterie_messages,
}

/// Options of coterie_lfr. The original program's name for each is in brackets.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_lfr_options {
    /// Set by coterie_lfr_options_init.
    pub struct_size: usize,
    /// The number of nodes (N). Default 1000.
    pub nodes: usize,
    /// The mean degree (k). Default 20.
    pub mean_degree: f64,
    /// The largest degree (maxk). Default 50.
    pub max_degree: usize,
    /// The share of a node's edges that leave its communities (mu). Default 0.3.
    pub mixing: f64,
    /// Minus the exponent of the degree distribution (t1). Default 2.
    pub degree_exponent: f64,
    /// Minus the exponent of the distribution of community sizes (t2). Default 1.
    pub size_exponent: f64,
    /// The smallest community (minc). Default 20.
    pub min_size: usize,
    /// The largest community (maxc). Default 100.
    pub max_size: usize,
    /// The number of nodes in several communities (on). Default 0.
    pub overlapping_nodes: usize,
    /// The number of communities of each of those (om). Default 2.
    pub memberships: usize,
    /// 1 gives the edges weights. Default 0.
    pub weighted: u32,
    /// Must be 0.
    pub reserved: u32,
    /// With weights, `mixing` for a node's strength (muw). Default COTERIE_SAME_MIXING.
    pub weight_mixing: f64,
    /// With weights, a node's strength is its degree to this power (beta). Default 1.5.
    pub strength_exponent: f64,
    /// Chooses the graph. Default 42.
    pub seed: u64,
}

impl Default for coterie_lfr_options {
    fn default() -> Self {
        let defaults = LfrOptions::default();
        Self {
            struct_size: size_of::<Self>(),
            nodes: defaults.nodes,
            mean_degree: defaults.mean_degree,
            max_degree: defaults.max_degree,
            mixing: defaults.mixing,
            degree_exponent: defaults.degree_exponent,
            size_exponent: defaults.size_exponent,
            min_size: defaults.min_size,
            max_size: defaults.max_size,
            overlapping_nodes: defaults.overlapping_nodes,
            memberships: defaults.memberships,
            strength_exponent: defaults.strength_exponent,
            seed: defaults.seed,
            weighted: defaults.weighted.into(),
            reserved: 0,
            weight_mixing: defaults.weight_mixing.unwrap_or(COTERIE_SAME_MIXING),
        }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_lfr_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_lfr_options_init(
    options: *mut coterie_lfr_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// The LFR benchmark: power-law degrees and community sizes, with overlap and weights if asked.
///
/// Parameters that no graph has give COTERIE_ERROR_ARGUMENT, which names one to change. Cost:
/// about linear in the edges. Lancichinetti and Fortunato, "Benchmarks for testing community
/// detection algorithms on directed and weighted graphs with overlapping communities", 2009.
/// Example: examples_c/lfr.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_lfr(
    options: *const coterie_lfr_options,
    control: *const coterie_control,
    planted: *mut *mut coterie_planted,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (given, planted) = (read_options(options, "options")?, out(planted, "planted")?);
        require_within("reserved", given.reserved, 0..=0)?;
        let options = options!(LfrOptions {
            nodes: given.nodes,
            mean_degree: given.mean_degree,
            max_degree: given.max_degree,
            mixing: given.mixing,
            degree_exponent: given.degree_exponent,
            size_exponent: given.size_exponent,
            min_size: given.min_size,
            max_size: given.max_size,
            overlapping_nodes: given.overlapping_nodes,
            memberships: given.memberships,
            strength_exponent: given.strength_exponent,
            seed: given.seed,
            weighted: flag(given.weighted, "weighted")?,
            weight_mixing: Some(given.weight_mixing).filter(|&share| share != COTERIE_SAME_MIXING),
        });
        let Planted { graph, truth, messages, .. } = run(control, |run| lfr(&options, run))?;
        let warnings = coterie_messages::new(&messages);
        planted.give(coterie_planted { graph: graph.into(), truth: truth.into(), warnings });
        Ok(())
    })
}

/// Releases a planted graph and all that was borrowed from it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_planted_free(planted: *mut coterie_planted) {
    // SAFETY: the header's rules.
    unsafe { free(planted) }
}

/// The graph. Its ids run from 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_planted_graph(
    planted: *const coterie_planted,
    graph: *mut *const coterie_graph,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(planted, "planted")?.graph, graph, "graph") })
}

/// The planted communities.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_planted_truth(
    planted: *const coterie_planted,
    truth: *mut *const coterie_cover,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(planted, "planted")?.truth, truth, "truth") })
}

/// Where the graph falls short of what was asked.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_planted_warnings(
    planted: *const coterie_planted,
    count: *mut usize,
    warnings: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend(handle(planted, "planted")?.warnings.pointers(), count, warnings, "warnings")
    })
}

/// The same warnings as data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_planted_messages(
    planted: *const coterie_planted,
    messages: *mut *const coterie_messages,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(planted, "planted")?.warnings, messages, "messages") })
}

/// Writes network.dat and community.dat, laid out as the original program does, into `folder`,
/// which is made if need be.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_planted_write(
    planted: *const coterie_planted,
    folder: *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_planted { graph, truth, .. } = handle(planted, "planted")?;
        io::write_case(file_path(folder, "folder")?, &graph.graph, &truth.cover)
    })
}
