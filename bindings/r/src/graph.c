/* Graphs, covers and tables of labels: building, reading and listing them. */
#include "binding.h"

static size_t edge_count(SEXP from, SEXP to) {
  if (XLENGTH(from) != XLENGTH(to)) Rf_error("the ends of the edges differ in number");
  return (size_t)XLENGTH(from);
}

/* NULL unless every id is a whole number of 64 bits. */
static const int64_t *whole_numbers(SEXP ids) {
  R_xlen_t count = XLENGTH(ids);
  int64_t *out = (int64_t *)R_alloc(count + 1, sizeof *out);
  if (TYPEOF(ids) == INTSXP) {
    const int *in = INTEGER(ids);
    for (R_xlen_t i = 0; i < count; i++) out[i] = in[i];
    return out;
  }
  const double *in = REAL(ids);
  for (R_xlen_t i = 0; i < count; i++) {
    if (!(in[i] >= -0x1p63 && in[i] < 0x1p63)) return NULL;
    out[i] = (int64_t)in[i];
    if ((double)out[i] != in[i]) return NULL;
  }
  return out;
}

/* NULL if the ids must go as text. */
SEXP r_graph_from_numbers(SEXP from, SEXP to, SEXP weights, SEXP options, SEXP threads) {
  size_t count = edge_count(from, to);
  const int64_t *sources = whole_numbers(from), *targets = whole_numbers(to);
  if (!sources || !targets) return R_NilValue;
  long_call call;
  coterie_graph *graph = NULL;
  start_call(&call, KIND_graph, threads);
  coterie_status status = coterie_graph_from_integer_ids(
      count, sources, targets, optional_doubles_from_r(weights, count), OPTIONS(graph, options),
      &call.control, &graph);
  return finish_call(&call, status, graph);
}

SEXP r_graph_from_positions(SEXP ids, SEXP from, SEXP to, SEXP weights, SEXP options,
                            SEXP threads) {
  size_t count = edge_count(from, to), id_count = (size_t)XLENGTH(ids);
  /* Equal ids are one node, so with the first given twice, R's positions from 1 need no copy. */
  const char **texts = (const char **)R_alloc(id_count + 1, sizeof *texts);
  for (size_t i = 0; i < id_count; i++) texts[i + 1] = CHAR(STRING_ELT(ids, i));
  if (id_count) texts[0] = texts[1], id_count++;
  long_call call;
  coterie_graph *graph = NULL;
  start_call(&call, KIND_graph, threads);
  coterie_status status = coterie_graph_from_text_ids(
      id_count, texts, count, (const uint32_t *)INTEGER_RO(from), (const uint32_t *)INTEGER_RO(to),
      optional_doubles_from_r(weights, count), OPTIONS(graph, options), &call.control, &graph);
  return finish_call(&call, status, graph);
}

SEXP r_graph_read(SEXP path, SEXP options, SEXP threads) {
  long_call call;
  coterie_graph *graph = NULL;
  start_call(&call, KIND_graph, threads);
  coterie_status status =
      coterie_graph_read(text_from_r(path), OPTIONS(read, options), &call.control, &graph);
  return finish_call(&call, status, graph);
}

SEXP graph_contents(const coterie_graph *graph) {
  size_t nodes, edges;
  uint32_t directed, integer_ids;
  check(coterie_graph_size(graph, &nodes, &edges));
  check(coterie_graph_kind(graph, &directed, &integer_ids));
  SEXP out = PROTECT(record(4));
  put(out, "edge_count", Rf_ScalarReal((double)edges));
  put(out, "directed", Rf_ScalarLogical((int)directed));
  put(out, "integer_ids", Rf_ScalarLogical((int)integer_ids));
  PUT_MESSAGES(out, "notes", coterie_graph_notes, graph);
  UNPROTECT(1);
  return out;
}

SEXP r_graph_ids(SEXP graph) {
  size_t count;
  const char *const *ids;
  check(coterie_graph_ids(GET(graph, graph), &count, &ids));
  return texts_to_r(count, ids);
}

/* As doubles, so rounded from 2^53 on unless they were doubles to begin with. */
SEXP r_graph_integer_ids(SEXP graph) {
  size_t count;
  const int64_t *ids;
  check(coterie_graph_integer_ids(GET(graph, graph), &count, &ids));
  SEXP out = Rf_allocVector(REALSXP, count);
  double *items = REAL(out);
  for (size_t i = 0; i < count; i++) items[i] = (double)ids[i];
  return out;
}

SEXP r_graph_find_nodes(SEXP graph, SEXP ids) {
  size_t count = XLENGTH(ids);
  uint32_t *nodes = (uint32_t *)R_alloc(count, sizeof *nodes);
  check(coterie_graph_find_nodes(GET(graph, graph), count, texts_from_r(ids), nodes));
  return indices_to_r(count, nodes);
}

/* Each undirected edge from both its ends. */
SEXP r_graph_edges(SEXP graph) {
  size_t nodes, edges;
  const size_t *offsets;
  const uint32_t *targets;
  const double *weights;
  check(coterie_graph_size(GET(graph, graph), &nodes, &edges));
  check(coterie_graph_adjacency(GET(graph, graph), &offsets, &targets, &weights));
  SEXP out = PROTECT(record(3));
  put(out, "degrees", sizes_to_r(nodes, offsets));
  put(out, "targets", indices_to_r(offsets[nodes], targets));
  put(out, "weights", weights ? doubles_to_r(offsets[nodes], weights) : R_NilValue);
  UNPROTECT(1);
  return out;
}

SEXP r_cover_new(SEXP node_count, SEXP sizes, SEXP members) {
  const size_t *offsets = offsets_from_r(sizes);
  if (offsets[XLENGTH(sizes)] != (size_t)XLENGTH(members)) Rf_error("the sizes do not add up");
  coterie_cover *cover = NULL;
  SEXP handle = PROTECT(empty_handle(KIND_cover));
  check(coterie_cover_new((size_t)Rf_asReal(node_count), XLENGTH(sizes), offsets,
                          indices_from_r(members), &cover));
  fill_handle(handle, cover);
  UNPROTECT(1);
  return handle;
}

SEXP r_cover_read(SEXP path, SEXP graph, SEXP options, SEXP threads) {
  long_call call;
  coterie_cover *cover = NULL;
  start_call(&call, KIND_cover, threads);
  coterie_status status = coterie_cover_read(text_from_r(path), GET(graph, graph),
                                             OPTIONS(cover_read, options), &call.control, &cover);
  return finish_call(&call, status, cover);
}

SEXP r_cover_write(SEXP cover, SEXP graph, SEXP format, SEXP path) {
  check(coterie_cover_write(GET(cover, cover), GET(graph, graph), (uint32_t)Rf_asInteger(format),
                            text_from_r(path)));
  return R_NilValue;
}

SEXP cover_contents(const coterie_cover *cover) {
  size_t count;
  const size_t *offsets;
  const uint32_t *members;
  const double *strengths;
  check(coterie_cover_communities(cover, &count, &offsets, &members, &strengths));
  SEXP out = PROTECT(record(4));
  put(out, "sizes", sizes_to_r(count, offsets));
  put(out, "members", indices_to_r(offsets[count], members));
  put(out, "strengths", doubles_to_r(offsets[count], strengths));
  PUT_MESSAGES(out, "notes", coterie_cover_notes, cover);
  UNPROTECT(1);
  return out;
}

SEXP r_labels_read(SEXP path, SEXP graph, SEXP options, SEXP threads) {
  long_call call;
  coterie_labels *labels = NULL;
  start_call(&call, KIND_labels, threads);
  coterie_status status = coterie_labels_read(text_from_r(path), GET_OPTIONAL(graph, graph),
                                              OPTIONS(label_read, options), &call.control, &labels);
  return finish_call(&call, status, labels);
}

SEXP labels_contents(const coterie_labels *labels) {
  size_t count;
  const char *const *ids, *const *values;
  const size_t *lines;
  check(coterie_labels_rows(labels, &count, &ids, &values, &lines));
  SEXP out = PROTECT(record(3));
  put(out, "ids", texts_to_r(count, ids));
  put(out, "labels", texts_to_r(count, values));
  PUT_MESSAGES(out, "notes", coterie_labels_notes, labels);
  UNPROTECT(1);
  return out;
}
