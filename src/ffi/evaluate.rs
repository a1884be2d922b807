//! Scores.

use super::boundary::*;
use super::control::{coterie_control, run};
use super::cover::{coterie_cover, cover_arg};
use super::graph::{coterie_graph, graph_arg};
use super::status::coterie_status;
use super::table::coterie_table;
use crate::error::require_within;
use crate::evaluate::{CompareOptions, QualityOptions, compare, quality};

/// Compute the Omega index unless so many pairs of nodes share several communities that it would
/// be slow.
pub const COTERIE_OMEGA_AUTO: u32 = 0;
/// Compute it whatever it costs.
pub const COTERIE_OMEGA_ALWAYS: u32 = 1;
/// Leave it out.
pub const COTERIE_OMEGA_NEVER: u32 = 2;

/// Options of coterie_compare.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_compare_options {
    /// Set by coterie_compare_options_init.
    pub struct_size: usize,
    /// A COTERIE_OMEGA_ value. Default COTERIE_OMEGA_AUTO.
    pub omega: u32,
    /// Must be 0.
    pub reserved: u32,
    /// 1 for a truth that labels only some nodes: removes the others, then the found communities
    /// that repeat or have fewer than three nodes. Default 0.
    pub labelled_only: u32,
    /// 1 adds the scores for protein complexes, for which no node is removed. Default 0.
    pub complexes: u32,
}

impl Default for coterie_compare_options {
    fn default() -> Self {
        Self {
            struct_size: size_of::<Self>(),
            omega: CompareOptions::default().omega as u32,
            reserved: 0,
            labelled_only: 0,
            complexes: 0,
        }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_compare_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_compare_options_init(
    options: *mut coterie_compare_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// Scores `found` against `truth`, a cover of the same nodes, as a table of one row.
///
/// - "nmi_max": the overlapping NMI of McDaid, Greene and Hurley, 2011.
/// - "precision", "recall", "f_score": of the set of nodes with two or more communities.
/// - "nmi_lfk": the overlapping NMI of Lancichinetti, Fortunato and Kertesz, 2009.
/// - "omega": the Omega index of Collins and Dent, 1988; NaN if it was left out.
/// - "average_f1": each community's best F1, averaged in each direction and over the two.
/// - "nmi", "ari": ordinary NMI and adjusted Rand index; NaN if either cover overlaps.
/// - "nodes", "found_communities", "true_communities", "found_overlapping", "true_overlapping".
/// - With `complexes`, "fraction_matched", "accuracy", "matching_ratio" and their sum, "composite":
///   Nepusz, Yu and Paccanaro, 2012.
///
/// Cost: the sum over nodes of their found times their true memberships.
/// Example: examples_c/evaluate.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_compare(
    found: *const coterie_cover,
    truth: *const coterie_cover,
    options: *const coterie_compare_options,
    control: *const coterie_control,
    scores: *mut *mut coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (found, truth) = (cover_arg(found, "found")?, cover_arg(truth, "truth")?);
        let (given, scores) = (read_options(options, "options")?, out(scores, "scores")?);
        require_within("reserved", given.reserved, 0..=0)?;
        let options = options!(CompareOptions {
            omega: choose(given.omega, "omega")?,
            labelled_only: flag(given.labelled_only, "labelled_only")?,
            complexes: flag(given.complexes, "complexes")?,
        });
        scores.give((&run(control, |run| compare(found, truth, &options, run))?).into());
        Ok(())
    })
}

/// Options of coterie_quality.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_quality_options {
    /// Set by coterie_quality_options_init.
    pub struct_size: usize,
    /// The weight of the null model in "modularity". From 0; default 1.
    pub resolution: f64,
}

impl Default for coterie_quality_options {
    fn default() -> Self {
        Self { struct_size: size_of::<Self>(), resolution: QualityOptions::default().resolution }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_quality_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_quality_options_init(
    options: *mut coterie_quality_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// Scores a cover of the nodes of `graph` without a truth, as a table of one row.
///
/// - "modularity": Newman and Girvan, 2004; NaN if the cover overlaps. For a bipartite, signed,
///   directed or layered graph it is that kind's modularity, as in coterie_louvain. The other scores
///   are then those of coterie_graph_adjacency.
/// - "shen_modularity": the EQ of Shen, Cheng, Cai and Hu, 2009.
/// - "lazar_modularity": Lazar, Abel and Vicsek, 2010.
/// - "nicosia_modularity", "nicosia_logistic": the Q_ov of Nicosia, Mangioni, Carchiolo and
///   Malgeri, 2009, with its full null model, and the product or the logistic link function.
/// - "mean_conductance", and "coverage": the share of the nodes that are in a community.
///
/// Cost: the sum over nodes of degree times memberships. Example: examples_c/evaluate.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_quality(
    graph: *const coterie_graph,
    cover: *const coterie_cover,
    options: *const coterie_quality_options,
    control: *const coterie_control,
    scores: *mut *mut coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, cover) = (graph_arg(graph)?, cover_arg(cover, "cover")?);
        let options =
            options!(QualityOptions { resolution: read_options(options, "options")?.resolution });
        let scores = out(scores, "scores")?;
        scores.give((&run(control, |run| quality(graph, cover, &options, run))?.figures).into());
        Ok(())
    })
}

/// The "size", "conductance" and "density" of each community, one to a row. They are those of
/// coterie_graph_adjacency, whatever the kind of graph.
///
/// Cost: as coterie_quality. Example: examples_c/evaluate.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_community_quality(
    graph: *const coterie_graph,
    cover: *const coterie_cover,
    control: *const coterie_control,
    communities: *mut *mut coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, cover) = (graph_arg(graph)?, cover_arg(cover, "cover")?);
        let (options, communities) = (QualityOptions::default(), out(communities, "communities")?);
        communities
            .give(run(control, |run| quality(graph, cover, &options, run))?.communities.into());
        Ok(())
    })
}
