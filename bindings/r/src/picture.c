/* Pictures. */
#include "binding.h"

static const double *positions_from_r(SEXP positions, SEXP graph) {
  size_t nodes, edges;
  check(coterie_graph_size(GET(graph, graph), &nodes, &edges));
  return optional_doubles_from_r(positions, 2 * nodes);
}

/* R/plot.R has checked that there is a name for each community, or none. */
SEXP r_plot_levels(SEXP graph, SEXP levels, SEXP positions, SEXP names, SEXP options,
                   SEXP threads) {
  size_t count = XLENGTH(levels);
  const coterie_cover **covers = (const coterie_cover **)R_alloc(count, sizeof *covers);
  for (size_t i = 0; i < count; i++) covers[i] = GET(cover, VECTOR_ELT(levels, i));
  long_call call;
  coterie_picture *picture = NULL;
  start_call(&call, KIND_picture, threads);
  coterie_status status =
      coterie_plot_levels(GET(graph, graph), count, covers, positions_from_r(positions, graph),
                          Rf_isNull(names) ? NULL : texts_from_r(names), OPTIONS(plot, options),
                          &call.control, &picture);
  return finish_call(&call, status, picture);
}

SEXP r_plot_cluster(SEXP graph, SEXP clusters, SEXP query, SEXP positions, SEXP options,
                    SEXP threads) {
  long_call call;
  coterie_picture *picture = NULL;
  start_call(&call, KIND_picture, threads);
  coterie_status status = coterie_plot_cluster(
      GET(graph, graph), GET(clusters, clusters), *indices_from_r(query),
      positions_from_r(positions, graph), OPTIONS(plot, options), &call.control, &picture);
  return finish_call(&call, status, picture);
}

SEXP r_plot_propagation(SEXP graph, SEXP propagation, SEXP positions, SEXP options, SEXP threads) {
  long_call call;
  coterie_picture *picture = NULL;
  start_call(&call, KIND_picture, threads);
  coterie_status status = coterie_plot_propagation(
      GET(graph, graph), GET(propagation, propagation), positions_from_r(positions, graph),
      OPTIONS(plot, options), &call.control, &picture);
  return finish_call(&call, status, picture);
}

SEXP r_plot(SEXP graph, SEXP found, SEXP truth, SEXP options, SEXP threads) {
  long_call call;
  coterie_picture *picture = NULL;
  start_call(&call, KIND_picture, threads);
  coterie_status status =
      coterie_plot(GET(graph, graph), GET(cover, found), GET(cover, truth),
                   OPTIONS(plot, options), &call.control, &picture);
  return finish_call(&call, status, picture);
}

SEXP picture_contents(const coterie_picture *picture) {
  size_t count;
  const uint8_t *bytes;
  check(coterie_picture_encode(picture, COTERIE_PICTURE_FORMAT_SVG, &count, &bytes));
  SEXP out = Rf_allocVector(RAWSXP, count);
  memcpy(RAW(out), bytes, count);
  return out;
}

SEXP r_picture_write(SEXP picture, SEXP path) {
  check(coterie_picture_write(GET(picture, picture), text_from_r(path)));
  return R_NilValue;
}

SEXP r_picture_warnings(SEXP picture, SEXP format) {
  size_t count;
  const char *const *warnings;
  check(coterie_picture_warnings(GET(picture, picture), (uint32_t)Rf_asInteger(format), &count,
                                 &warnings));
  return messages_to_r(count, warnings);
}
