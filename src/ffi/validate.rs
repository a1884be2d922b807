//! Validation of guided label propagation, and the handle of its result.

use std::ffi::c_char;

use super::boundary::*;
use super::control::{coterie_control, run};
use super::graph::{coterie_graph, graph_arg};
use super::messages::coterie_messages;
use super::propagate::coterie_propagate_options;
use super::seeds::coterie_seeds;
use super::status::coterie_status;
use super::strings::Strings;
use super::table::coterie_table;
use crate::community::Validation;
use crate::guided::{self, ValidateOptions};

/// How coterie_validate divides the seeds.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_validate_options {
    /// Set by coterie_validate_options_init.
    pub struct_size: usize,
    /// The share of each label's seeds to hold out, between 0 and 1. Default 0.2.
    pub holdout: f64,
    /// From 2, test every seed once in this many folds instead. Default 0: one hold-out.
    pub folds: usize,
    /// Chooses which seeds go where. Default 42.
    pub seed: u64,
}

impl Default for coterie_validate_options {
    fn default() -> Self {
        let ValidateOptions { holdout, folds, seed, .. } = ValidateOptions::default();
        Self { struct_size: size_of::<Self>(), holdout, folds, seed }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_validate_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_validate_options_init(
    options: *mut coterie_validate_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// How well propagation predicts labels that it was not given.
pub struct coterie_validation {
    result: Validation,
    labels: Strings,
    figures: coterie_table,
    per_label: coterie_table,
    per_fold: coterie_table,
    warnings: coterie_messages,
}

impl From<Validation> for coterie_validation {
    fn from(mut result: Validation) -> Self {
        Self {
            labels: Strings::new(&result.labels),
            figures: (&result.figures).into(),
            per_label: std::mem::take(&mut result.per_label).into(),
            per_fold: std::mem::take(&mut result.per_fold).into(),
            warnings: coterie_messages::new(&result.messages),
            result,
        }
    }
}

/// Scores coterie_propagate by a stratified hold-out, by stratified folds, or on an external set.
///
/// `external` is optional: with it, all `seeds` are propagated, and those of its nodes that are
/// not seeds are tested. Without it every label needs two seeds. A node is never a seed of the run
/// that tests it, and one that gets no label counts as wrong. Cost: one propagation for each fold.
/// Example: examples_c/validate.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_validate(
    graph: *const coterie_graph,
    seeds: *const coterie_seeds,
    external: *const coterie_seeds,
    propagate_options: *const coterie_propagate_options,
    options: *const coterie_validate_options,
    control: *const coterie_control,
    validation: *mut *mut coterie_validation,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, seeds) = (graph_arg(graph)?, &handle(seeds, "seeds")?.seeds);
        let external = optional_array(external, 1, "external")?.map(|one| &one[0].seeds);
        let propagation = read_options(propagate_options, "propagate_options")?.decode()?;
        let coterie_validate_options { holdout, folds, seed, .. } =
            read_options(options, "options")?;
        let options = options!(ValidateOptions { holdout, folds, seed });
        let output = out(validation, "validation")?;
        let result = run(control, |run| {
            guided::validate(graph, seeds, external, &propagation, &options, run)
        });
        output.give(result?.into());
        Ok(())
    })
}

/// Releases a validation and all that was borrowed from it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_validation_free(validation: *mut coterie_validation) {
    // SAFETY: the header's rules.
    unsafe { free(validation) }
}

/// The labels of the seeds, in the order that the other parts number them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_validation_labels(
    validation: *const coterie_validation,
    count: *mut usize,
    labels: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend(handle(validation, "validation")?.labels.pointers(), count, labels, "labels")
    })
}

/// One row, over all predictions: "accuracy", "macro_precision", "macro_recall", "macro_f1",
/// "tested" and "unlabelled". With several folds the first four also have a mean and a population
/// standard deviation across folds, as in "accuracy_mean" and "accuracy_std".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_validation_figures(
    validation: *const coterie_validation,
    figures: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(validation, "validation")?.figures, figures, "figures") })
}

/// A row for each label: "precision", "recall", "f1" and "support". With several folds the first
/// three also have a "_mean" and a "_std", across the folds that test the label.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_validation_per_label(
    validation: *const coterie_validation,
    per_label: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend_part(&handle(validation, "validation")?.per_label, per_label, "per_label")
    })
}

/// A row for each fold: the first six figures, "iterations" and "converged".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_validation_per_fold(
    validation: *const coterie_validation,
    per_fold: *mut *const coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend_part(&handle(validation, "validation")?.per_fold, per_fold, "per_fold")
    })
}

/// The confusion matrix, of labels x (labels + 1) counts: for each true label in turn, how often
/// each label was predicted, and then how often none was.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_validation_confusion(
    validation: *const coterie_validation,
    count: *mut usize,
    counts: *mut *const usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend(&handle(validation, "validation")?.result.confusion, count, counts, "counts")
    })
}

/// The `count` nodes that were tested, ascending, each with its fold (from 0), its true label and
/// its predicted label or COTERIE_NO_LABEL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_validation_predictions(
    validation: *const coterie_validation,
    count: *mut usize,
    nodes: *mut *const u32,
    folds: *mut *const u32,
    truth: *mut *const u32,
    predicted: *mut *const u32,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (result, count) = (&handle(validation, "validation")?.result, out(count, "count")?);
        let columns = [
            (out(nodes, "nodes")?, &result.nodes),
            (out(folds, "folds")?, &result.folds),
            (out(truth, "truth")?, &result.truth),
            (out(predicted, "predicted")?, &result.predicted),
        ];
        count.set(result.nodes.len());
        columns.into_iter().for_each(|(output, column)| output.set(column.as_ptr()));
        Ok(())
    })
}

/// What the user should know before trusting the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_validation_warnings(
    validation: *const coterie_validation,
    count: *mut usize,
    warnings: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend(handle(validation, "validation")?.warnings.pointers(), count, warnings, "warnings")
    })
}

/// The same warnings as data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_validation_messages(
    validation: *const coterie_validation,
    messages: *mut *const coterie_messages,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        lend_part(&handle(validation, "validation")?.warnings, messages, "messages")
    })
}

/// Chooses alpha by testing six values from 0.1 to 0.95 on five stratified folds of `seeds`. Of
/// `options`, only the seed is used.
///
/// `candidates`, to be released with coterie_table_free, has "alpha", "accuracy", "macro_f1" and
/// "chosen". The highest accuracy wins, and of equals the value nearest to that in `propagation`.
/// Each label needs two seeds, and the largest value about 300 iterations. Cost: 30 propagations.
/// Example: examples_c/summary.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_choose_alpha(
    graph: *const coterie_graph,
    seeds: *const coterie_seeds,
    propagation: *const coterie_propagate_options,
    options: *const coterie_validate_options,
    control: *const coterie_control,
    alpha: *mut f64,
    candidates: *mut *mut coterie_table,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, seeds) = (graph_arg(graph)?, &handle(seeds, "seeds")?.seeds);
        let propagation = read_options(propagation, "propagation")?.decode()?;
        let coterie_validate_options { seed, holdout, .. } = read_options(options, "options")?;
        crate::error::require_within("holdout", holdout, 0.0..=1.0)?;
        let (alpha, candidates) = (out(alpha, "alpha")?, out(candidates, "candidates")?);
        let choice =
            run(control, |run| guided::choose_alpha(graph, seeds, &propagation, seed, run))?;
        candidates.give(choice.candidates.into());
        alpha.set(choice.alpha);
        Ok(())
    })
}
