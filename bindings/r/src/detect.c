/* The methods that find the communities of a whole graph. */
#include "binding.h"
#include "methods.h"

SEXP r_detect(SEXP graph, SEXP method, SEXP options, SEXP threads) {
  long_call call;
  coterie_result *result = NULL;
  start_call(&call, KIND_result, threads);
#define X(name) \
  if (!strcmp(text_from_r(method), #name)) { \
    coterie_status status = \
        coterie_##name(GET(graph, graph), options_from_r(#name, options), &call.control, &result); \
    return finish_call(&call, status, result); \
  }
  METHODS(X)
#undef X
  Rf_error("there is no method %s", text_from_r(method));
}

SEXP r_detect_from_partition(SEXP graph, SEXP labels, SEXP options, SEXP threads) {
  long_call call;
  coterie_result *result = NULL;
  start_call(&call, KIND_result, threads);
  coterie_status status = coterie_representative_from_partition(
      GET(graph, graph), XLENGTH(labels), indices_from_r(labels), OPTIONS(representative, options),
      &call.control, &result);
  return finish_call(&call, status, result);
}

SEXP r_postprocess(SEXP graph, SEXP found, SEXP options, SEXP threads) {
  long_call call;
  coterie_result *result = NULL;
  start_call(&call, KIND_result, threads);
  coterie_status status = coterie_postprocess(
      GET(graph, graph), GET(result, found), OPTIONS(postprocess, options), &call.control, &result);
  return finish_call(&call, status, result);
}

static SEXP hierarchy_of(const coterie_result *result) {
  size_t level_count, count;
  const coterie_cover *cover;
  const uint32_t *parents;
  check(coterie_result_hierarchy_size(result, &level_count));
  SEXP out = PROTECT(Rf_allocVector(VECSXP, level_count));
  for (size_t level = 0; level < level_count; level++) {
    check(coterie_result_hierarchy_cover(result, level, &cover));
    SEXP one = SET_VECTOR_ELT(out, level, record(2));
    put(one, "cover", cover_contents(cover));
    size_t communities = XLENGTH(VECTOR_ELT(VECTOR_ELT(one, 0), 0));
    put(one, "parents", Rf_allocVector(VECSXP, communities));
    for (size_t community = 0; community < communities; community++) {
      check(coterie_result_hierarchy_parents(result, level, community, &count, &parents));
      SET_VECTOR_ELT(VECTOR_ELT(one, 1), community, indices_to_r(count, parents));
    }
  }
  UNPROTECT(1);
  return out;
}

static SEXP levels_of(const coterie_result *result) {
  size_t count, nodes;
  const uint32_t *labels;
  check(coterie_result_level_count(result, &count));
  SEXP out = PROTECT(Rf_allocVector(VECSXP, count));
  for (size_t level = 0; level < count; level++) {
    check(coterie_result_level(result, level, &nodes, &labels));
    SET_VECTOR_ELT(out, level, indices_to_r(nodes, labels));
  }
  UNPROTECT(1);
  return out;
}

SEXP result_contents(const coterie_result *result) {
  const coterie_cover *cover;
  check(coterie_result_cover(result, &cover));
  SEXP out = PROTECT(record(9));
  put(out, "hierarchy", hierarchy_of(result));
  PUT_TABLE(out, "columns", coterie_result_columns, result);
  put(out, "cover", cover_contents(cover));
  put(out, "levels", levels_of(result));
  PUT_INDICES(out, "representatives", coterie_result_representatives, result);
  PUT_INDICES(out, "base_partition", coterie_result_base_partition, result);
  PUT_TABLE(out, "figures", coterie_result_figures, result);
  PUT_TABLE(out, "candidates", coterie_result_candidates, result);
  PUT_MESSAGES(out, "warnings", coterie_result_warnings, result);
  UNPROTECT(1);
  return out;
}

/* The strongest community of each node, the first among equals, or NA. */
SEXP r_strongest(SEXP node_count, SEXP sizes, SEXP members, SEXP strengths) {
  int count = Rf_asInteger(node_count);
  double *best = (double *)R_alloc((size_t)count + 1, sizeof *best);
  SEXP out = Rf_allocVector(INTSXP, count);
  int *labels = INTEGER(out);
  for (int node = 0; node < count; node++) labels[node] = NA_INTEGER, best[node] = -1;
  const int *member = INTEGER(members);
  const double *strength = REAL(strengths);
  for (int community = 0; community < Rf_length(sizes); community++) {
    for (int left = INTEGER(sizes)[community]; left > 0; left--, member++, strength++) {
      if (*strength > best[*member - 1]) {
        best[*member - 1] = *strength;
        labels[*member - 1] = community + 1;
      }
    }
  }
  return out;
}
