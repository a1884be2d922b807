/* Guided label propagation and its validation. */
#include "binding.h"

SEXP r_seeds(SEXP label_names, SEXP ids, SEXP labels) {
  if (XLENGTH(ids) != XLENGTH(labels)) Rf_error("ids and labels differ in number");
  coterie_seeds *seeds = NULL;
  SEXP handle = PROTECT(empty_handle(KIND_seeds));
  check(coterie_seeds_from_text_ids(XLENGTH(label_names), texts_from_r(label_names), XLENGTH(ids),
                                    texts_from_r(ids), indices_from_r(labels), &seeds));
  fill_handle(handle, seeds);
  UNPROTECT(1);
  return handle;
}

SEXP r_propagate(SEXP graph, SEXP seeds, SEXP options, SEXP threads) {
  long_call call;
  coterie_propagation *propagation = NULL;
  start_call(&call, KIND_propagation, threads);
  coterie_status status =
      coterie_propagate(GET(graph, graph), GET(seeds, seeds), OPTIONS(propagate, options),
                        &call.control, &propagation);
  return finish_call(&call, status, propagation);
}

static SEXP flags_to_r(size_t count, const uint8_t *flags) {
  SEXP out = Rf_allocVector(LGLSXP, count);
  int *items = LOGICAL(out);
  for (size_t i = 0; i < count; i++) items[i] = flags[i];
  return out;
}

SEXP propagation_contents(const coterie_propagation *propagation) {
  SEXP out = PROTECT(record(10));
  PUT_TEXTS(out, "labels", coterie_propagation_labels, propagation);
  PUT_INDICES(out, "nodes", coterie_propagation_nodes, propagation);
  PUT_DOUBLES(out, "probabilities", coterie_propagation_probabilities, propagation);
  PUT_INDICES(out, "dominant", coterie_propagation_dominant, propagation);
  PUT_DOUBLES(out, "confidence", coterie_propagation_confidence, propagation);
  PUT_ARRAY(out, "reachable", uint8_t, flags_to_r, coterie_propagation_reachable, propagation);
  PUT_ARRAY(out, "is_seed", uint8_t, flags_to_r, coterie_propagation_is_seed, propagation);
  PUT_TABLE(out, "figures", coterie_propagation_figures, propagation);
  PUT_TABLE(out, "history", coterie_propagation_history, propagation);
  PUT_MESSAGES(out, "warnings", coterie_propagation_warnings, propagation);
  UNPROTECT(1);
  return out;
}

SEXP r_summary(SEXP graph, SEXP propagation, SEXP threads) {
  long_call call;
  coterie_summary *summary = NULL;
  start_call(&call, KIND_summary, threads);
  coterie_status status = coterie_summary_new(GET(graph, graph), GET(propagation, propagation),
                                              &call.control, &summary);
  return finish_call(&call, status, summary);
}

SEXP summary_contents(const coterie_summary *summary) {
  SEXP out = PROTECT(record(3));
  PUT_TABLE(out, "labels", coterie_summary_labels, summary);
  PUT_TABLE(out, "pairs", coterie_summary_pairs, summary);
  PUT_TABLE(out, "figures", coterie_summary_figures, summary);
  UNPROTECT(1);
  return out;
}

/* The table of candidates, which marks the chosen one. */
SEXP r_choose_alpha(SEXP graph, SEXP seeds, SEXP propagate_options, SEXP options, SEXP threads) {
  long_call call;
  double alpha;
  coterie_table *candidates = NULL;
  start_call(&call, KIND_table, threads);
  coterie_status status = coterie_choose_alpha(
      GET(graph, graph), GET(seeds, seeds), OPTIONS(propagate, propagate_options),
      OPTIONS(validate, options), &call.control, &alpha, &candidates);
  return finish_call(&call, status, candidates);
}

SEXP r_validate(SEXP graph, SEXP seeds, SEXP external, SEXP propagate_options, SEXP options,
                SEXP threads) {
  long_call call;
  coterie_validation *validation = NULL;
  start_call(&call, KIND_validation, threads);
  coterie_status status = coterie_validate(
      GET(graph, graph), GET(seeds, seeds), GET_OPTIONAL(seeds, external),
      OPTIONS(propagate, propagate_options), OPTIONS(validate, options), &call.control,
      &validation);
  return finish_call(&call, status, validation);
}

static SEXP counts_to_r(size_t count, const size_t *counts) {
  SEXP out = Rf_allocVector(INTSXP, count);
  int *items = INTEGER(out);
  for (size_t i = 0; i < count; i++) items[i] = (int)counts[i];
  return out;
}

SEXP validation_contents(const coterie_validation *validation) {
  size_t count;
  const uint32_t *nodes, *folds, *truth, *predicted;
  check(coterie_validation_predictions(validation, &count, &nodes, &folds, &truth, &predicted));
  SEXP out = PROTECT(record(10));
  put(out, "nodes", indices_to_r(count, nodes));
  put(out, "folds", indices_to_r(count, folds));
  put(out, "truth", indices_to_r(count, truth));
  put(out, "predicted", indices_to_r(count, predicted));
  PUT_TEXTS(out, "labels", coterie_validation_labels, validation);
  PUT_TABLE(out, "figures", coterie_validation_figures, validation);
  PUT_TABLE(out, "per_label", coterie_validation_per_label, validation);
  PUT_TABLE(out, "per_fold", coterie_validation_per_fold, validation);
  PUT_ARRAY(out, "confusion", size_t, counts_to_r, coterie_validation_confusion, validation);
  PUT_MESSAGES(out, "warnings", coterie_validation_warnings, validation);
  UNPROTECT(1);
  return out;
}
