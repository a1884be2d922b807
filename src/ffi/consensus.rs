//! One cover from many.

use super::boundary::*;
use super::control::{coterie_control, run};
use super::cover::{coterie_cover, cover_arg};
use super::result::coterie_result;
use super::status::coterie_status;
use crate::memory;
use crate::postprocess::{ConsensusOptions, consensus};

/// Options of coterie_consensus.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_consensus_options {
    /// Set by coterie_consensus_options_init.
    pub struct_size: usize,
    /// Keep just the memberships with at least this support, from 0 to 1. Default 0: those of half
    /// of the covers, and the best one of a node that has none such but that half of them place.
    pub min_support: f64,
}

impl Default for coterie_consensus_options {
    fn default() -> Self {
        Self {
            struct_size: size_of::<Self>(),
            min_support: ConsensusOptions::default().min_support,
        }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_consensus_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_consensus_options_init(
    options: *mut coterie_consensus_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// The communities on which `covers` of the same nodes agree, such as those of several subjects,
/// seeds or methods. They may overlap.
///
/// A strength is the membership's support: the share of the covers that have it. The column
/// "agreement" is a community's mean Jaccard index with its best match in each cover. Cost: memory
/// in proportion to the covers, and time to their memberships, times their number at worst. The
/// method is defined in docs/consensus.md. Example: examples_c/consensus.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_consensus(
    cover_count: usize,
    covers: *const *const coterie_cover,
    options: *const coterie_consensus_options,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (handles, result) = (array(covers, cover_count, "covers")?, out(result, "result")?);
        let mut covers = memory::with_capacity(cover_count);
        for &cover in handles {
            covers.push(cover_arg(cover, "covers")?);
        }
        let min_support = read_options(options, "options")?.min_support;
        let options = options!(ConsensusOptions { min_support });
        result.give(run(control, |run| consensus(&covers, &options, run))?.into());
        Ok(())
    })
}
