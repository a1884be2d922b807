/* How input is read: the columns of a data frame, and the description of a graph or file. */
#include "binding.h"

/* `cells` has one row after another, and `names` may be NULL. */
SEXP r_columns_choose(SEXP width, SEXP names, SEXP cells, SEXP options) {
  size_t count = (size_t)Rf_asInteger(width);
  if (!Rf_isNull(names) && (size_t)XLENGTH(names) != count) Rf_error("a column has no name");
  coterie_columns *columns = NULL;
  SEXP handle = PROTECT(empty_handle(KIND_columns));
  check(coterie_columns_choose(count, Rf_isNull(names) ? NULL : texts_from_r(names),
                               count ? XLENGTH(cells) / count : 0, texts_from_r(cells),
                               OPTIONS(read, options), &columns));
  fill_handle(handle, columns);
  UNPROTECT(1);
  return handle;
}

SEXP columns_contents(const coterie_columns *columns) {
  size_t source, target, weight;
  uint32_t weighted;
  check(coterie_columns_taken(columns, &source, &target, &weighted, &weight));
  uint32_t taken[] = {(uint32_t)source, (uint32_t)target, (uint32_t)weight};
  SEXP out = PROTECT(record(3));
  put(out, "ends", indices_to_r(2, taken));
  put(out, "weight", indices_to_r(weighted, taken + 2));
  PUT_MESSAGES(out, "notes", coterie_columns_notes, columns);
  UNPROTECT(1);
  return out;
}

SEXP r_graph_info(SEXP graph, SEXP threads) {
  long_call call;
  coterie_info *info = NULL;
  start_call(&call, KIND_info, threads);
  coterie_status status = coterie_graph_info(GET(graph, graph), &call.control, &info);
  return finish_call(&call, status, info);
}

SEXP r_graph_read_info(SEXP path, SEXP options, SEXP threads) {
  long_call call;
  coterie_info *info = NULL;
  start_call(&call, KIND_info, threads);
  coterie_status status =
      coterie_graph_read_info(text_from_r(path), OPTIONS(read, options), &call.control, &info);
  return finish_call(&call, status, info);
}

SEXP info_contents(const coterie_info *info) {
  size_t count;
  const char *const *names, *const *values, *const *sources, *const *targets;
  const double *weights;
  SEXP out = PROTECT(record(7));
  check(coterie_info_facts(info, &count, &names, &values));
  put(out, "names", texts_to_r(count, names));
  put(out, "values", texts_to_r(count, values));
  check(coterie_info_first_edges(info, &count, &sources, &targets, &weights));
  put(out, "from", texts_to_r(count, sources));
  put(out, "to", texts_to_r(count, targets));
  put(out, "weight", doubles_to_r(count, weights));
  PUT_TABLE(out, "figures", coterie_info_figures, info);
  PUT_MESSAGES(out, "notes", coterie_info_notes, info);
  UNPROTECT(1);
  return out;
}
