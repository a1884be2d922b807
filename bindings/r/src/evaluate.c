/* Scores, the oracle and the generator. */
#include "binding.h"

SEXP r_compare(SEXP found, SEXP truth, SEXP options, SEXP threads) {
  long_call call;
  coterie_table *scores = NULL;
  start_call(&call, KIND_table, threads);
  coterie_status status = coterie_compare(GET(cover, found), GET(cover, truth),
                                          OPTIONS(compare, options), &call.control, &scores);
  return finish_call(&call, status, scores);
}

SEXP r_quality(SEXP graph, SEXP cover, SEXP options, SEXP threads) {
  long_call call;
  coterie_table *scores = NULL;
  start_call(&call, KIND_table, threads);
  coterie_status status = coterie_quality(GET(graph, graph), GET(cover, cover),
                                          OPTIONS(quality, options), &call.control, &scores);
  return finish_call(&call, status, scores);
}

SEXP r_community_quality(SEXP graph, SEXP cover, SEXP threads) {
  long_call call;
  coterie_table *scores = NULL;
  start_call(&call, KIND_table, threads);
  coterie_status status =
      coterie_community_quality(GET(graph, graph), GET(cover, cover), &call.control, &scores);
  return finish_call(&call, status, scores);
}

SEXP r_oracle(SEXP graph, SEXP truth, SEXP method, SEXP options, SEXP threads) {
  long_call call;
  coterie_oracle *oracle = NULL;
  start_call(&call, KIND_oracle, threads);
  coterie_status status =
      coterie_oracle_run(GET(graph, graph), GET(cover, truth), OPTIONS(representative, method),
                         OPTIONS(oracle, options), &call.control, &oracle);
  return finish_call(&call, status, oracle);
}

SEXP oracle_contents(const coterie_oracle *oracle) {
  uint32_t verdict;
  check(coterie_oracle_verdict(oracle, &verdict));
  SEXP out = PROTECT(record(3));
  put(out, "verdict", Rf_ScalarReal(verdict));
  PUT_TABLE(out, "figures", coterie_oracle_figures, oracle);
  PUT_TABLE(out, "candidates", coterie_oracle_candidates, oracle);
  UNPROTECT(1);
  return out;
}

SEXP r_oracle_cover(SEXP oracle, SEXP row, SEXP threads) {
  long_call call;
  coterie_cover *cover = NULL;
  start_call(&call, KIND_cover, threads);
  coterie_status status =
      coterie_oracle_cover(GET(oracle, oracle), *indices_from_r(row), &call.control, &cover);
  return finish_call(&call, status, cover);
}

SEXP r_oracle_picture(SEXP oracle) {
  coterie_picture *picture = NULL;
  SEXP handle = PROTECT(empty_handle(KIND_picture));
  check(coterie_oracle_picture(GET(oracle, oracle), &picture));
  fill_handle(handle, picture);
  UNPROTECT(1);
  return handle;
}

SEXP r_oracle_batch(SEXP folder, SEXP method, SEXP graph_reading, SEXP truth_reading, SEXP options,
                    SEXP threads) {
  long_call call;
  coterie_batch *batch = NULL;
  start_call(&call, KIND_batch, threads);
  coterie_status status = coterie_oracle_batch_run(
      text_from_r(folder), OPTIONS(representative, method), OPTIONS(read, graph_reading),
      OPTIONS(cover_read, truth_reading), OPTIONS(oracle, options), &call.control, &batch);
  return finish_call(&call, status, batch);
}

SEXP batch_contents(const coterie_batch *batch) {
  SEXP out = PROTECT(record(4));
  PUT_TEXTS(out, "cases", coterie_batch_cases, batch);
  PUT_TABLE(out, "rows", coterie_batch_rows, batch);
  PUT_MESSAGES(out, "errors", coterie_batch_errors, batch);
  PUT_MESSAGES(out, "warnings", coterie_batch_warnings, batch);
  UNPROTECT(1);
  return out;
}

SEXP r_lfr(SEXP options, SEXP threads) {
  long_call call;
  coterie_planted *planted = NULL;
  start_call(&call, KIND_planted, threads);
  coterie_status status = coterie_lfr(OPTIONS(lfr, options), &call.control, &planted);
  SEXP owner = PROTECT(finish_call(&call, status, planted));

  const coterie_graph *graph;
  const coterie_cover *truth;
  check(coterie_planted_graph(planted, &graph));
  check(coterie_planted_truth(planted, &truth));
  SEXP out = PROTECT(record(3));
  put(out, "graph", borrowed_handle(KIND_graph, graph, owner));
  put(out, "truth", cover_contents(truth));
  PUT_MESSAGES(out, "warnings", coterie_planted_warnings, planted);
  UNPROTECT(2);
  return out;
}
