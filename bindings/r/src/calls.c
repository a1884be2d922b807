/* The entry points, by the rules in bindings/for_r.py.
 * Generated from include/coterie.h. To update: scripts/generate */
#include "binding.h"

SEXP r_detect_many(SEXP, SEXP, SEXP, SEXP);
SEXP r_are_whole(SEXP);
SEXP r_release(SEXP);
SEXP r_is_live(SEXP);
SEXP r_live_handles(void);
SEXP r_version(void);
SEXP r_grow(SEXP, SEXP, SEXP, SEXP, SEXP, SEXP);
SEXP r_option_fields(void);
SEXP r_number_texts(SEXP, SEXP);
SEXP r_all_ascii(SEXP);
SEXP r_graph_find_nodes(SEXP, SEXP);

static SEXP r_stop_threads(void) {
  check(coterie_stop_threads());
  SEXP value = R_NilValue;
  return value;
}

static SEXP r_graph_from_integer_ids(SEXP sources, SEXP targets, SEXP weights, SEXP options, SEXP control) {
  size_t edge_count = (size_t)Rf_xlength(sources);
  coterie_graph *out_graph = 0;
  long_call call;
  start_call(&call, "coterie_graph", control);
  coterie_status status = coterie_graph_from_integer_ids(edge_count, wholes_from_r(sources, edge_count), wholes_from_r(targets, edge_count), doubles_from_r(weights, edge_count), options_from_r("graph", options), &call.control, &out_graph);
  PROTECT(finish_call(&call, status, out_graph));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_graph_from_text_ids(SEXP ids, SEXP sources, SEXP targets, SEXP weights, SEXP options, SEXP control) {
  size_t id_count = (size_t)Rf_xlength(ids);
  size_t edge_count = (size_t)Rf_xlength(sources);
  coterie_graph *out_graph = 0;
  long_call call;
  start_call(&call, "coterie_graph", control);
  coterie_status status = coterie_graph_from_text_ids(id_count, texts_from_r(ids, id_count), edge_count, indices_from_r(sources, edge_count), indices_from_r(targets, edge_count), doubles_from_r(weights, edge_count), options_from_r("graph", options), &call.control, &out_graph);
  PROTECT(finish_call(&call, status, out_graph));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_graph_from_literal_ids(SEXP ids, SEXP sources, SEXP targets, SEXP weights, SEXP options, SEXP control) {
  size_t id_count = (size_t)Rf_xlength(ids);
  size_t edge_count = (size_t)Rf_xlength(sources);
  coterie_graph *out_graph = 0;
  long_call call;
  start_call(&call, "coterie_graph", control);
  coterie_status status = coterie_graph_from_literal_ids(id_count, texts_from_r(ids, id_count), edge_count, indices_from_r(sources, edge_count), indices_from_r(targets, edge_count), doubles_from_r(weights, edge_count), options_from_r("graph", options), &call.control, &out_graph);
  PROTECT(finish_call(&call, status, out_graph));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_graph_size(SEXP graph) {
  size_t out_node_count = 0;
  size_t out_edge_count = 0;
  check(coterie_graph_size(address_of(graph, "coterie_graph"), &out_node_count, &out_edge_count));
  SEXP value = PROTECT(record(2));
  put(value, "node_count", Rf_ScalarReal((double)out_node_count));
  put(value, "edge_count", Rf_ScalarReal((double)out_edge_count));
  UNPROTECT(1);
  return value;
}

static SEXP r_graph_kind(SEXP graph) {
  uint32_t out_directed = 0;
  uint32_t out_integer_ids = 0;
  check(coterie_graph_kind(address_of(graph, "coterie_graph"), &out_directed, &out_integer_ids));
  SEXP value = PROTECT(record(2));
  put(value, "directed", Rf_ScalarReal((double)out_directed));
  put(value, "integer_ids", Rf_ScalarReal((double)out_integer_ids));
  UNPROTECT(1);
  return value;
}

static SEXP r_graph_adjacency(SEXP graph) {
  const size_t *out_offsets = 0;
  const uint32_t *out_targets = 0;
  const double *out_weights = 0;
  check(coterie_graph_adjacency(address_of(graph, "coterie_graph"), &out_offsets, &out_targets, &out_weights));
  SEXP value = PROTECT(record(3));
  put(value, "sizes", sizes_to_r(node_count_of(graph), out_offsets));
  put(value, "targets", indices_to_r(out_offsets[node_count_of(graph)] - out_offsets[0], out_targets ? out_targets + out_offsets[0] : 0));
  put(value, "weights", doubles_to_r(out_offsets[node_count_of(graph)] - out_offsets[0], out_weights ? out_weights + out_offsets[0] : 0));
  UNPROTECT(1);
  return value;
}

static SEXP r_graph_ids(SEXP graph) {
  size_t out_count = 0;
  const char *const *out_ids = 0;
  check(coterie_graph_ids(address_of(graph, "coterie_graph"), &out_count, &out_ids));
  SEXP value = texts_to_r(out_count, out_ids);
  return value;
}

static SEXP r_graph_integer_ids(SEXP graph) {
  size_t out_count = 0;
  const int64_t *out_ids = 0;
  check(coterie_graph_integer_ids(address_of(graph, "coterie_graph"), &out_count, &out_ids));
  SEXP value = wholes_to_r(out_count, out_ids);
  return value;
}

static SEXP r_graph_messages(SEXP graph) {
  const coterie_messages *out_messages = 0;
  check(coterie_graph_messages(address_of(graph, "coterie_graph"), &out_messages));
  SEXP value = messages_to_r(out_messages);
  return value;
}

static SEXP r_graph_from_points(SEXP point_count, SEXP dimension_count, SEXP coordinates, SEXP order, SEXP ids, SEXP options, SEXP control) {
  coterie_graph *out_graph = 0;
  long_call call;
  start_call(&call, "coterie_graph", control);
  coterie_status status = coterie_graph_from_points(count_from_r(point_count), count_from_r(dimension_count), doubles_from_r(coordinates, count_from_r(point_count) * count_from_r(dimension_count)), (uint32_t)Rf_asReal(order), texts_from_r(ids, count_from_r(point_count)), options_from_r("points", options), &call.control, &out_graph);
  PROTECT(finish_call(&call, status, out_graph));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_graph_from_declared(SEXP ids, SEXP sides, SEXP sources, SEXP targets, SEXP weights, SEXP layers, SEXP layer_names, SEXP layer_weights, SEXP options, SEXP control) {
  size_t id_count = (size_t)Rf_xlength(ids);
  size_t edge_count = (size_t)Rf_xlength(sources);
  size_t layer_count = (size_t)Rf_xlength(layer_names);
  coterie_graph *out_graph = 0;
  long_call call;
  start_call(&call, "coterie_graph", control);
  coterie_status status = coterie_graph_from_declared(id_count, texts_from_r(ids, id_count), indices_from_r(sides, id_count), edge_count, indices_from_r(sources, edge_count), indices_from_r(targets, edge_count), doubles_from_r(weights, edge_count), indices_from_r(layers, edge_count), layer_count, texts_from_r(layer_names, layer_count), doubles_from_r(layer_weights, layer_count), options_from_r("graph", options), &call.control, &out_graph);
  PROTECT(finish_call(&call, status, out_graph));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_graph_kinds(SEXP graph) {
  size_t out_count = 0;
  const char *const *out_kinds = 0;
  check(coterie_graph_kinds(address_of(graph, "coterie_graph"), &out_count, &out_kinds));
  SEXP value = texts_to_r(out_count, out_kinds);
  return value;
}

static SEXP r_graph_sides(SEXP graph) {
  uint32_t out_marked = 0;
  size_t out_count = 0;
  const uint32_t *out_sides = 0;
  check(coterie_graph_sides(address_of(graph, "coterie_graph"), &out_marked, &out_count, &out_sides));
  SEXP value = PROTECT(record(2));
  put(value, "marked", Rf_ScalarReal((double)out_marked));
  put(value, "sides", indices_to_r(out_count, out_sides));
  UNPROTECT(1);
  return value;
}

static SEXP r_graph_layers(SEXP graph) {
  size_t out_count = 0;
  const char *const *out_names = 0;
  const double *out_weights = 0;
  check(coterie_graph_layers(address_of(graph, "coterie_graph"), &out_count, &out_names, &out_weights));
  SEXP value = PROTECT(record(2));
  put(value, "names", texts_to_r(out_count, out_names));
  put(value, "weights", doubles_to_r(out_count, out_weights));
  UNPROTECT(1);
  return value;
}

static SEXP r_graph_edges(SEXP graph) {
  size_t out_count = 0;
  const uint32_t *out_sources = 0;
  const uint32_t *out_targets = 0;
  const double *out_weights = 0;
  const uint32_t *out_layers = 0;
  check(coterie_graph_edges(address_of(graph, "coterie_graph"), &out_count, &out_sources, &out_targets, &out_weights, &out_layers));
  SEXP value = PROTECT(record(4));
  put(value, "sources", indices_to_r(out_count, out_sources));
  put(value, "targets", indices_to_r(out_count, out_targets));
  put(value, "weights", doubles_to_r(out_count, out_weights));
  put(value, "layers", indices_to_r(out_count, out_layers));
  UNPROTECT(1);
  return value;
}

static SEXP r_graph_unused_direction(SEXP graph) {
  const coterie_messages *out_messages = 0;
  check(coterie_graph_unused_direction(address_of(graph, "coterie_graph"), &out_messages));
  SEXP value = messages_to_r(out_messages);
  return value;
}

static SEXP r_graph_read(SEXP path, SEXP options, SEXP control) {
  coterie_graph *out_graph = 0;
  long_call call;
  start_call(&call, "coterie_graph", control);
  coterie_status status = coterie_graph_read(text_from_r(path), options_from_r("read", options), &call.control, &out_graph);
  PROTECT(finish_call(&call, status, out_graph));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_cover_read(SEXP path, SEXP graph, SEXP options, SEXP control) {
  coterie_cover *out_cover = 0;
  long_call call;
  start_call(&call, "coterie_cover", control);
  coterie_status status = coterie_cover_read(text_from_r(path), address_of(graph, "coterie_graph"), options_from_r("cover_read", options), &call.control, &out_cover);
  PROTECT(finish_call(&call, status, out_cover));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_labels_read(SEXP path, SEXP graph, SEXP options, SEXP control) {
  coterie_labels *out_labels = 0;
  long_call call;
  start_call(&call, "coterie_labels", control);
  coterie_status status = coterie_labels_read(text_from_r(path), address_of(graph, "coterie_graph"), options_from_r("label_read", options), &call.control, &out_labels);
  PROTECT(finish_call(&call, status, out_labels));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_labels_rows(SEXP labels) {
  size_t out_count = 0;
  const char *const *out_ids = 0;
  const char *const *out_values = 0;
  const size_t *out_lines = 0;
  check(coterie_labels_rows(address_of(labels, "coterie_labels"), &out_count, &out_ids, &out_values, &out_lines));
  SEXP value = PROTECT(record(3));
  put(value, "ids", texts_to_r(out_count, out_ids));
  put(value, "values", texts_to_r(out_count, out_values));
  put(value, "lines", counts_to_r(out_count, out_lines));
  UNPROTECT(1);
  return value;
}

static SEXP r_labels_messages(SEXP labels) {
  const coterie_messages *out_messages = 0;
  check(coterie_labels_messages(address_of(labels, "coterie_labels"), &out_messages));
  SEXP value = messages_to_r(out_messages);
  return value;
}

static SEXP r_graph_with_attributes(SEXP graph, SEXP ids, SEXP number_names, SEXP numbers, SEXP text_names, SEXP texts, SEXP control) {
  size_t id_count = (size_t)Rf_xlength(ids);
  size_t number_count = (size_t)Rf_xlength(number_names);
  size_t text_count = (size_t)Rf_xlength(text_names);
  coterie_graph *out_attributed = 0;
  long_call call;
  start_call(&call, "coterie_graph", control);
  coterie_status status = coterie_graph_with_attributes(address_of(graph, "coterie_graph"), id_count, texts_from_r(ids, id_count), number_count, texts_from_r(number_names, number_count), doubles_from_r(numbers, id_count * number_count), text_count, texts_from_r(text_names, text_count), texts_from_r(texts, id_count * text_count), &call.control, &out_attributed);
  PROTECT(finish_call(&call, status, out_attributed));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_graph_with_sparse_attributes(SEXP graph, SEXP ids, SEXP names, SEXP rows, SEXP columns, SEXP values, SEXP control) {
  size_t id_count = (size_t)Rf_xlength(ids);
  size_t name_count = (size_t)Rf_xlength(names);
  size_t count = (size_t)Rf_xlength(rows);
  coterie_graph *out_attributed = 0;
  long_call call;
  start_call(&call, "coterie_graph", control);
  coterie_status status = coterie_graph_with_sparse_attributes(address_of(graph, "coterie_graph"), id_count, texts_from_r(ids, id_count), name_count, texts_from_r(names, name_count), count, indices_from_r(rows, count), indices_from_r(columns, count), doubles_from_r(values, count), &call.control, &out_attributed);
  PROTECT(finish_call(&call, status, out_attributed));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_attributes_read(SEXP path, SEXP graph, SEXP attributes_layout, SEXP options, SEXP control) {
  coterie_graph *out_attributed = 0;
  long_call call;
  start_call(&call, "coterie_graph", control);
  coterie_status status = coterie_attributes_read(text_from_r(path), address_of(graph, "coterie_graph"), (uint32_t)Rf_asReal(attributes_layout), options_from_r("label_read", options), &call.control, &out_attributed);
  PROTECT(finish_call(&call, status, out_attributed));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_columns_choose(SEXP column_count, SEXP names, SEXP row_count, SEXP cells, SEXP options) {
  coterie_columns *out_columns = 0;
  long_call call;
  start_call(&call, "coterie_columns", R_NilValue);
  coterie_status status = coterie_columns_choose(count_from_r(column_count), texts_from_r(names, count_from_r(column_count)), count_from_r(row_count), texts_from_r(cells, count_from_r(row_count) * count_from_r(column_count)), options_from_r("read", options), &out_columns);
  PROTECT(finish_call(&call, status, out_columns));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_columns_taken(SEXP columns) {
  size_t out_source = 0;
  size_t out_target = 0;
  uint32_t out_weighted = 0;
  size_t out_weight = 0;
  check(coterie_columns_taken(address_of(columns, "coterie_columns"), &out_source, &out_target, &out_weighted, &out_weight));
  SEXP value = PROTECT(record(4));
  put(value, "source", Rf_ScalarReal((double)out_source));
  put(value, "target", Rf_ScalarReal((double)out_target));
  put(value, "weighted", Rf_ScalarReal((double)out_weighted));
  put(value, "weight", Rf_ScalarReal((double)out_weight));
  UNPROTECT(1);
  return value;
}

static SEXP r_columns_messages(SEXP columns) {
  const coterie_messages *out_messages = 0;
  check(coterie_columns_messages(address_of(columns, "coterie_columns"), &out_messages));
  SEXP value = messages_to_r(out_messages);
  return value;
}

static SEXP r_graph_read_info(SEXP path, SEXP options, SEXP control) {
  coterie_info *out_info = 0;
  long_call call;
  start_call(&call, "coterie_info", control);
  coterie_status status = coterie_graph_read_info(text_from_r(path), options_from_r("read", options), &call.control, &out_info);
  PROTECT(finish_call(&call, status, out_info));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_graph_info(SEXP graph, SEXP control) {
  coterie_info *out_info = 0;
  long_call call;
  start_call(&call, "coterie_info", control);
  coterie_status status = coterie_graph_info(address_of(graph, "coterie_graph"), &call.control, &out_info);
  PROTECT(finish_call(&call, status, out_info));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_info_facts(SEXP info) {
  size_t out_count = 0;
  const char *const *out_names = 0;
  const char *const *out_values = 0;
  check(coterie_info_facts(address_of(info, "coterie_info"), &out_count, &out_names, &out_values));
  SEXP value = PROTECT(record(2));
  put(value, "names", texts_to_r(out_count, out_names));
  put(value, "values", texts_to_r(out_count, out_values));
  UNPROTECT(1);
  return value;
}

static SEXP r_info_first_edges(SEXP info) {
  size_t out_count = 0;
  const char *const *out_sources = 0;
  const char *const *out_targets = 0;
  const double *out_weights = 0;
  check(coterie_info_first_edges(address_of(info, "coterie_info"), &out_count, &out_sources, &out_targets, &out_weights));
  SEXP value = PROTECT(record(3));
  put(value, "sources", texts_to_r(out_count, out_sources));
  put(value, "targets", texts_to_r(out_count, out_targets));
  put(value, "weights", doubles_to_r(out_count, out_weights));
  UNPROTECT(1);
  return value;
}

static SEXP r_info_figures(SEXP info) {
  const coterie_table *out_figures = 0;
  check(coterie_info_figures(address_of(info, "coterie_info"), &out_figures));
  SEXP value = table_to_r(out_figures);
  return value;
}

static SEXP r_info_messages(SEXP info) {
  const coterie_messages *out_messages = 0;
  check(coterie_info_messages(address_of(info, "coterie_info"), &out_messages));
  SEXP value = messages_to_r(out_messages);
  return value;
}

static SEXP r_spell(SEXP message, SEXP spelling) {
  const char *out_spelled = 0;
  check(coterie_spell(text_from_r(message), (uint32_t)Rf_asReal(spelling), &out_spelled));
  SEXP value = texts_to_r(1, &out_spelled);
  return value;
}

static SEXP r_cover_new(SEXP node_count, SEXP offsets, SEXP members) {
  size_t community_count = (size_t)Rf_xlength(offsets);
  const size_t *starts = offsets_from_r(offsets);
  coterie_cover *out_cover = 0;
  long_call call;
  start_call(&call, "coterie_cover", R_NilValue);
  coterie_status status = coterie_cover_new(count_from_r(node_count), community_count, starts, indices_from_r(members, starts[community_count]), &out_cover);
  PROTECT(finish_call(&call, status, out_cover));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_cover_communities(SEXP cover) {
  size_t out_community_count = 0;
  const size_t *out_offsets = 0;
  const uint32_t *out_members = 0;
  const double *out_strengths = 0;
  check(coterie_cover_communities(address_of(cover, "coterie_cover"), &out_community_count, &out_offsets, &out_members, &out_strengths));
  SEXP value = PROTECT(record(3));
  put(value, "sizes", sizes_to_r(out_community_count, out_offsets));
  put(value, "members", indices_to_r(out_offsets[out_community_count] - out_offsets[0], out_members ? out_members + out_offsets[0] : 0));
  put(value, "strengths", doubles_to_r(out_offsets[out_community_count] - out_offsets[0], out_strengths ? out_strengths + out_offsets[0] : 0));
  UNPROTECT(1);
  return value;
}

static SEXP r_cover_shares(SEXP cover) {
  size_t out_count = 0;
  const double *out_shares = 0;
  check(coterie_cover_shares(address_of(cover, "coterie_cover"), &out_count, &out_shares));
  SEXP value = doubles_to_r(out_count, out_shares);
  return value;
}

static SEXP r_cover_labels(SEXP cover) {
  size_t out_count = 0;
  const uint32_t *out_labels = 0;
  check(coterie_cover_labels(address_of(cover, "coterie_cover"), &out_count, &out_labels));
  SEXP value = indices_to_r(out_count, out_labels);
  return value;
}

static SEXP r_cover_write(SEXP cover, SEXP graph, SEXP format, SEXP path) {
  check(coterie_cover_write(address_of(cover, "coterie_cover"), address_of(graph, "coterie_graph"), (uint32_t)Rf_asReal(format), text_from_r(path)));
  SEXP value = R_NilValue;
  return value;
}

static SEXP r_cover_messages(SEXP cover) {
  const coterie_messages *out_messages = 0;
  check(coterie_cover_messages(address_of(cover, "coterie_cover"), &out_messages));
  SEXP value = messages_to_r(out_messages);
  return value;
}

static SEXP r_cover_numbers(SEXP cover) {
  size_t out_count = 0;
  const uint32_t *out_numbers = 0;
  check(coterie_cover_numbers(address_of(cover, "coterie_cover"), &out_count, &out_numbers));
  SEXP value = indices_to_r(out_count, out_numbers);
  return value;
}

static SEXP r_cover_text_labels(SEXP cover) {
  size_t out_count = 0;
  const char *const *out_text_labels = 0;
  check(coterie_cover_text_labels(address_of(cover, "coterie_cover"), &out_count, &out_text_labels));
  SEXP value = texts_to_r(out_count, out_text_labels);
  return value;
}

static SEXP r_cover_numbered(SEXP cover, SEXP numbers, SEXP text_labels, SEXP next_number) {
  size_t community_count = (size_t)Rf_xlength(numbers);
  coterie_cover *out_numbered = 0;
  long_call call;
  start_call(&call, "coterie_cover", R_NilValue);
  coterie_status status = coterie_cover_numbered(address_of(cover, "coterie_cover"), community_count, wholes_from_r(numbers, community_count), texts_from_r(text_labels, community_count), count_from_r(next_number) - 1, &out_numbered);
  PROTECT(finish_call(&call, status, out_numbered));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_result_from_cover(SEXP cover) {
  coterie_result *out_result = 0;
  long_call call;
  start_call(&call, "coterie_result", R_NilValue);
  coterie_status status = coterie_result_from_cover(address_of(cover, "coterie_cover"), &out_result);
  PROTECT(finish_call(&call, status, out_result));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_result_cover(SEXP result) {
  const coterie_cover *out_cover = 0;
  check(coterie_result_cover(address_of(result, "coterie_result"), &out_cover));
  SEXP value = borrowed_handle("coterie_cover", out_cover, result);
  return value;
}

static SEXP r_result_representatives(SEXP result) {
  size_t out_count = 0;
  const uint32_t *out_nodes = 0;
  check(coterie_result_representatives(address_of(result, "coterie_result"), &out_count, &out_nodes));
  SEXP value = indices_to_r(out_count, out_nodes);
  return value;
}

static SEXP r_result_base_partition(SEXP result) {
  size_t out_count = 0;
  const uint32_t *out_labels = 0;
  check(coterie_result_base_partition(address_of(result, "coterie_result"), &out_count, &out_labels));
  SEXP value = indices_to_r(out_count, out_labels);
  return value;
}

static SEXP r_result_level_count(SEXP result) {
  size_t out_count = 0;
  check(coterie_result_level_count(address_of(result, "coterie_result"), &out_count));
  SEXP value = Rf_ScalarReal((double)out_count);
  return value;
}

static SEXP r_result_level(SEXP result, SEXP level) {
  size_t out_count = 0;
  const uint32_t *out_labels = 0;
  check(coterie_result_level(address_of(result, "coterie_result"), count_from_r(level) - 1, &out_count, &out_labels));
  SEXP value = indices_to_r(out_count, out_labels);
  return value;
}

static SEXP r_result_figures(SEXP result) {
  const coterie_table *out_figures = 0;
  check(coterie_result_figures(address_of(result, "coterie_result"), &out_figures));
  SEXP value = table_to_r(out_figures);
  return value;
}

static SEXP r_result_columns(SEXP result) {
  const coterie_table *out_columns = 0;
  check(coterie_result_columns(address_of(result, "coterie_result"), &out_columns));
  SEXP value = table_to_r(out_columns);
  return value;
}

static SEXP r_result_candidates(SEXP result) {
  const coterie_table *out_candidates = 0;
  check(coterie_result_candidates(address_of(result, "coterie_result"), &out_candidates));
  SEXP value = table_to_r(out_candidates);
  return value;
}

static SEXP r_result_messages(SEXP result) {
  const coterie_messages *out_messages = 0;
  check(coterie_result_messages(address_of(result, "coterie_result"), &out_messages));
  SEXP value = messages_to_r(out_messages);
  return value;
}

static SEXP r_result_write(SEXP result, SEXP graph, SEXP format, SEXP path) {
  check(coterie_result_write(address_of(result, "coterie_result"), address_of(graph, "coterie_graph"), (uint32_t)Rf_asReal(format), text_from_r(path)));
  SEXP value = R_NilValue;
  return value;
}

static SEXP r_settings_new(void) {
  coterie_settings *out_settings = 0;
  long_call call;
  start_call(&call, "coterie_settings", R_NilValue);
  coterie_status status = coterie_settings_new(&out_settings);
  PROTECT(finish_call(&call, status, out_settings));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_settings_set_number(SEXP settings, SEXP name, SEXP number) {
  check(coterie_settings_set_number(address_of(settings, "coterie_settings"), text_from_r(name), (double)Rf_asReal(number)));
  SEXP value = R_NilValue;
  return value;
}

static SEXP r_settings_set_integer(SEXP settings, SEXP name, SEXP integer) {
  check(coterie_settings_set_integer(address_of(settings, "coterie_settings"), text_from_r(name), (uint64_t)Rf_asReal(integer)));
  SEXP value = R_NilValue;
  return value;
}

static SEXP r_settings_set_text(SEXP settings, SEXP name, SEXP choice) {
  check(coterie_settings_set_text(address_of(settings, "coterie_settings"), text_from_r(name), text_from_r(choice)));
  SEXP value = R_NilValue;
  return value;
}

static SEXP r_settings_set_list(SEXP settings, SEXP name, SEXP items) {
  size_t count = (size_t)Rf_xlength(items);
  check(coterie_settings_set_list(address_of(settings, "coterie_settings"), text_from_r(name), count, indices_from_r(items, count)));
  SEXP value = R_NilValue;
  return value;
}

static SEXP r_detect_check(SEXP method, SEXP settings) {
  check(coterie_detect_check(text_from_r(method), address_of(settings, "coterie_settings")));
  SEXP value = R_NilValue;
  return value;
}

static SEXP r_detect(SEXP graph, SEXP method, SEXP settings, SEXP previous, SEXP control) {
  coterie_result *out_result = 0;
  long_call call;
  start_call(&call, "coterie_result", control);
  coterie_status status = coterie_detect(address_of(graph, "coterie_graph"), text_from_r(method), address_of(settings, "coterie_settings"), address_of(previous, "coterie_previous"), &call.control, &out_result);
  PROTECT(finish_call(&call, status, out_result));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_detect_resolutions(SEXP graph, SEXP method, SEXP settings, SEXP resolutions, SEXP control) {
  size_t resolution_count = (size_t)Rf_xlength(resolutions);
  coterie_result *out_result = 0;
  long_call call;
  start_call(&call, "coterie_result", control);
  coterie_status status = coterie_detect_resolutions(address_of(graph, "coterie_graph"), text_from_r(method), address_of(settings, "coterie_settings"), resolution_count, doubles_from_r(resolutions, resolution_count), &call.control, &out_result);
  PROTECT(finish_call(&call, status, out_result));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_detect_within(SEXP graph, SEXP within, SEXP community, SEXP method, SEXP settings, SEXP control) {
  coterie_result *out_result = 0;
  long_call call;
  start_call(&call, "coterie_result", control);
  coterie_status status = coterie_detect_within(address_of(graph, "coterie_graph"), address_of(within, "coterie_cover"), count_from_r(community) - 1, text_from_r(method), address_of(settings, "coterie_settings"), &call.control, &out_result);
  PROTECT(finish_call(&call, status, out_result));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_methods_new(void) {
  coterie_methods *out_methods = 0;
  long_call call;
  start_call(&call, "coterie_methods", R_NilValue);
  coterie_status status = coterie_methods_new(&out_methods);
  PROTECT(finish_call(&call, status, out_methods));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_methods_names(SEXP methods) {
  size_t out_count = 0;
  const char *const *out_names = 0;
  check(coterie_methods_names(address_of(methods, "coterie_methods"), &out_count, &out_names));
  SEXP value = texts_to_r(out_count, out_names);
  return value;
}

static SEXP r_methods_describe(SEXP methods, SEXP method) {
  const char *out_help = 0;
  uint32_t out_is_disjoint = 0;
  uint32_t out_can_update = 0;
  check(coterie_methods_describe(address_of(methods, "coterie_methods"), count_from_r(method) - 1, &out_help, &out_is_disjoint, &out_can_update));
  SEXP value = PROTECT(record(3));
  put(value, "help", texts_to_r(1, &out_help));
  put(value, "is_disjoint", Rf_ScalarReal((double)out_is_disjoint));
  put(value, "can_update", Rf_ScalarReal((double)out_can_update));
  UNPROTECT(1);
  return value;
}

static SEXP r_methods_graphs(SEXP methods, SEXP method) {
  size_t out_count = 0;
  const char *const *out_kinds = 0;
  check(coterie_methods_graphs(address_of(methods, "coterie_methods"), count_from_r(method) - 1, &out_count, &out_kinds));
  SEXP value = texts_to_r(out_count, out_kinds);
  return value;
}

static SEXP r_methods_options(SEXP methods, SEXP method) {
  size_t out_count = 0;
  const char *const *out_names = 0;
  check(coterie_methods_options(address_of(methods, "coterie_methods"), count_from_r(method) - 1, &out_count, &out_names));
  SEXP value = texts_to_r(out_count, out_names);
  return value;
}

static SEXP r_methods_describe_option(SEXP methods, SEXP method, SEXP option) {
  const char *out_help = 0;
  uint32_t out_kind = 0;
  double out_default_value = 0;
  double out_lowest = 0;
  double out_highest = 0;
  check(coterie_methods_describe_option(address_of(methods, "coterie_methods"), count_from_r(method) - 1, count_from_r(option) - 1, &out_help, &out_kind, &out_default_value, &out_lowest, &out_highest));
  SEXP value = PROTECT(record(5));
  put(value, "help", texts_to_r(1, &out_help));
  put(value, "kind", Rf_ScalarReal((double)out_kind));
  put(value, "default_value", doubles_to_r(1, &out_default_value));
  put(value, "lowest", doubles_to_r(1, &out_lowest));
  put(value, "highest", doubles_to_r(1, &out_highest));
  UNPROTECT(1);
  return value;
}

static SEXP r_methods_choices(SEXP methods, SEXP method, SEXP option) {
  size_t out_count = 0;
  const char *const *out_names = 0;
  check(coterie_methods_choices(address_of(methods, "coterie_methods"), count_from_r(method) - 1, count_from_r(option) - 1, &out_count, &out_names));
  SEXP value = texts_to_r(out_count, out_names);
  return value;
}

static SEXP r_result_hierarchy_size(SEXP result) {
  size_t out_count = 0;
  check(coterie_result_hierarchy_size(address_of(result, "coterie_result"), &out_count));
  SEXP value = Rf_ScalarReal((double)out_count);
  return value;
}

static SEXP r_result_hierarchy_cover(SEXP result, SEXP level) {
  const coterie_cover *out_cover = 0;
  check(coterie_result_hierarchy_cover(address_of(result, "coterie_result"), count_from_r(level) - 1, &out_cover));
  SEXP value = borrowed_handle("coterie_cover", out_cover, result);
  return value;
}

static SEXP r_result_hierarchy_parents(SEXP result, SEXP level, SEXP community) {
  size_t out_count = 0;
  const uint32_t *out_parents = 0;
  check(coterie_result_hierarchy_parents(address_of(result, "coterie_result"), count_from_r(level) - 1, count_from_r(community) - 1, &out_count, &out_parents));
  SEXP value = indices_to_r(out_count, out_parents);
  return value;
}

static SEXP r_result_branches(SEXP result) {
  const coterie_cover *out_cover = 0;
  const coterie_table *out_table = 0;
  check(coterie_result_branches(address_of(result, "coterie_result"), &out_cover, &out_table));
  SEXP value = PROTECT(record(2));
  put(value, "cover", borrowed_handle("coterie_cover", out_cover, result));
  put(value, "table", table_to_r(out_table));
  UNPROTECT(1);
  return value;
}

static SEXP r_cover_level(SEXP cover, SEXP level) {
  const coterie_cover *out_communities = 0;
  check(coterie_cover_level(address_of(cover, "coterie_cover"), count_from_r(level) - 1, &out_communities));
  SEXP value = borrowed_handle("coterie_cover", out_communities, cover);
  return value;
}

static SEXP r_consensus(SEXP covers, SEXP options, SEXP control) {
  size_t cover_count = (size_t)Rf_xlength(covers);
  coterie_result *out_result = 0;
  long_call call;
  start_call(&call, "coterie_result", control);
  coterie_status status = coterie_consensus(cover_count, addresses_of(covers, "coterie_cover"), options_from_r("consensus", options), &call.control, &out_result);
  PROTECT(finish_call(&call, status, out_result));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_representative_base(SEXP graph, SEXP options, SEXP control) {
  coterie_result *out_result = 0;
  long_call call;
  start_call(&call, "coterie_result", control);
  coterie_status status = coterie_representative_base(address_of(graph, "coterie_graph"), options_from_r("representative", options), &call.control, &out_result);
  PROTECT(finish_call(&call, status, out_result));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_representative_similarities(SEXP graph, SEXP labels, SEXP options, SEXP control) {
  size_t node_count = (size_t)Rf_xlength(labels);
  coterie_similarities *out_similarities = 0;
  long_call call;
  start_call(&call, "coterie_similarities", control);
  coterie_status status = coterie_representative_similarities(address_of(graph, "coterie_graph"), node_count, indices_from_r(labels, node_count), options_from_r("representative", options), &call.control, &out_similarities);
  PROTECT(finish_call(&call, status, out_similarities));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_similarities_with_rows(SEXP similarities, SEXP offsets, SEXP communities, SEXP values) {
  size_t node_count = (size_t)Rf_xlength(offsets);
  const size_t *starts = offsets_from_r(offsets);
  coterie_similarities *out_copy = 0;
  long_call call;
  start_call(&call, "coterie_similarities", R_NilValue);
  coterie_status status = coterie_similarities_with_rows(address_of(similarities, "coterie_similarities"), node_count, starts, indices_from_r(communities, starts[node_count]), doubles_from_r(values, starts[node_count]), &out_copy);
  PROTECT(finish_call(&call, status, out_copy));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_similarities_with_matrix(SEXP similarities, SEXP node_count, SEXP community_count, SEXP values) {
  coterie_similarities *out_copy = 0;
  long_call call;
  start_call(&call, "coterie_similarities", R_NilValue);
  coterie_status status = coterie_similarities_with_matrix(address_of(similarities, "coterie_similarities"), count_from_r(node_count), count_from_r(community_count), doubles_from_r(values, count_from_r(node_count) * count_from_r(community_count)), &out_copy);
  PROTECT(finish_call(&call, status, out_copy));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_similarities_mode(SEXP similarities) {
  uint32_t out_mode = 0;
  check(coterie_similarities_mode(address_of(similarities, "coterie_similarities"), &out_mode));
  SEXP value = Rf_ScalarReal((double)out_mode);
  return value;
}

static SEXP r_similarities_partition(SEXP similarities) {
  size_t out_count = 0;
  const uint32_t *out_labels = 0;
  check(coterie_similarities_partition(address_of(similarities, "coterie_similarities"), &out_count, &out_labels));
  SEXP value = indices_to_r(out_count, out_labels);
  return value;
}

static SEXP r_similarities_representatives(SEXP similarities) {
  size_t out_count = 0;
  const uint32_t *out_nodes = 0;
  check(coterie_similarities_representatives(address_of(similarities, "coterie_similarities"), &out_count, &out_nodes));
  SEXP value = indices_to_r(out_count, out_nodes);
  return value;
}

static SEXP r_similarities_connections(SEXP similarities) {
  size_t out_node_count = 0;
  const size_t *out_offsets = 0;
  const uint32_t *out_communities = 0;
  const double *out_weights = 0;
  check(coterie_similarities_connections(address_of(similarities, "coterie_similarities"), &out_node_count, &out_offsets, &out_communities, &out_weights));
  SEXP value = PROTECT(record(3));
  put(value, "sizes", sizes_to_r(out_node_count, out_offsets));
  put(value, "communities", indices_to_r(out_offsets[out_node_count] - out_offsets[0], out_communities ? out_communities + out_offsets[0] : 0));
  put(value, "weights", doubles_to_r(out_offsets[out_node_count] - out_offsets[0], out_weights ? out_weights + out_offsets[0] : 0));
  UNPROTECT(1);
  return value;
}

static SEXP r_similarities_values(SEXP similarities) {
  size_t out_node_count = 0;
  const size_t *out_offsets = 0;
  const uint32_t *out_communities = 0;
  const double *out_values = 0;
  check(coterie_similarities_values(address_of(similarities, "coterie_similarities"), &out_node_count, &out_offsets, &out_communities, &out_values));
  SEXP value = PROTECT(record(3));
  put(value, "sizes", sizes_to_r(out_node_count, out_offsets));
  put(value, "communities", indices_to_r(out_offsets[out_node_count] - out_offsets[0], out_communities ? out_communities + out_offsets[0] : 0));
  put(value, "values", doubles_to_r(out_offsets[out_node_count] - out_offsets[0], out_values ? out_values + out_offsets[0] : 0));
  UNPROTECT(1);
  return value;
}

static SEXP r_representative_scan(SEXP similarities, SEXP options, SEXP control) {
  coterie_candidates *out_candidates = 0;
  long_call call;
  start_call(&call, "coterie_candidates", control);
  coterie_status status = coterie_representative_scan(address_of(similarities, "coterie_similarities"), options_from_r("representative", options), &call.control, &out_candidates);
  PROTECT(finish_call(&call, status, out_candidates));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_candidates_new(SEXP mode, SEXP thresholds, SEXP overlapping_nodes, SEXP overlapping_memberships, SEXP membership, SEXP stability, SEXP separation) {
  size_t count = (size_t)Rf_xlength(thresholds);
  coterie_candidates *out_candidates = 0;
  long_call call;
  start_call(&call, "coterie_candidates", R_NilValue);
  coterie_status status = coterie_candidates_new((uint32_t)Rf_asReal(mode), count, doubles_from_r(thresholds, count), counts_from_r(overlapping_nodes, count), counts_from_r(overlapping_memberships, count), doubles_from_r(membership, count), doubles_from_r(stability, count), doubles_from_r(separation, count), &out_candidates);
  PROTECT(finish_call(&call, status, out_candidates));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_candidates_table(SEXP candidates) {
  const coterie_table *out_table = 0;
  check(coterie_candidates_table(address_of(candidates, "coterie_candidates"), &out_table));
  SEXP value = table_to_r(out_table);
  return value;
}

static SEXP r_representative_cover(SEXP similarities, SEXP threshold, SEXP options, SEXP control) {
  coterie_result *out_result = 0;
  long_call call;
  start_call(&call, "coterie_result", control);
  coterie_status status = coterie_representative_cover(address_of(similarities, "coterie_similarities"), (double)Rf_asReal(threshold), options_from_r("representative", options), &call.control, &out_result);
  PROTECT(finish_call(&call, status, out_result));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_seeds_from_text_ids(SEXP label_names, SEXP ids, SEXP labels) {
  size_t label_count = (size_t)Rf_xlength(label_names);
  size_t count = (size_t)Rf_xlength(ids);
  coterie_seeds *out_seeds = 0;
  long_call call;
  start_call(&call, "coterie_seeds", R_NilValue);
  coterie_status status = coterie_seeds_from_text_ids(label_count, texts_from_r(label_names, label_count), count, texts_from_r(ids, count), indices_from_r(labels, count), &out_seeds);
  PROTECT(finish_call(&call, status, out_seeds));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_representative_select(SEXP candidates, SEXP options) {
  coterie_selection *out_selection = 0;
  long_call call;
  start_call(&call, "coterie_selection", R_NilValue);
  coterie_status status = coterie_representative_select(address_of(candidates, "coterie_candidates"), options_from_r("representative", options), &out_selection);
  PROTECT(finish_call(&call, status, out_selection));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_selection_choice(SEXP selection) {
  uint32_t out_decision = 0;
  size_t out_row = 0;
  double out_threshold = 0;
  check(coterie_selection_choice(address_of(selection, "coterie_selection"), &out_decision, &out_row, &out_threshold));
  SEXP value = PROTECT(record(3));
  put(value, "decision", Rf_ScalarReal((double)out_decision));
  put(value, "row", Rf_ScalarReal((double)out_row));
  put(value, "threshold", doubles_to_r(1, &out_threshold));
  UNPROTECT(1);
  return value;
}

static SEXP r_selection_table(SEXP selection) {
  const coterie_table *out_table = 0;
  check(coterie_selection_table(address_of(selection, "coterie_selection"), &out_table));
  SEXP value = table_to_r(out_table);
  return value;
}

static SEXP r_representative_finish(SEXP similarities, SEXP selection, SEXP options, SEXP control) {
  coterie_result *out_result = 0;
  long_call call;
  start_call(&call, "coterie_result", control);
  coterie_status status = coterie_representative_finish(address_of(similarities, "coterie_similarities"), address_of(selection, "coterie_selection"), options_from_r("representative", options), &call.control, &out_result);
  PROTECT(finish_call(&call, status, out_result));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_propagate(SEXP graph, SEXP seeds, SEXP options, SEXP control) {
  coterie_propagation *out_propagation = 0;
  long_call call;
  start_call(&call, "coterie_propagation", control);
  coterie_status status = coterie_propagate(address_of(graph, "coterie_graph"), address_of(seeds, "coterie_seeds"), options_from_r("propagate", options), &call.control, &out_propagation);
  PROTECT(finish_call(&call, status, out_propagation));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_propagation_nodes(SEXP propagation) {
  size_t out_count = 0;
  const uint32_t *out_nodes = 0;
  check(coterie_propagation_nodes(address_of(propagation, "coterie_propagation"), &out_count, &out_nodes));
  SEXP value = indices_to_r(out_count, out_nodes);
  return value;
}

static SEXP r_propagation_probabilities(SEXP propagation) {
  size_t out_count = 0;
  const double *out_probabilities = 0;
  check(coterie_propagation_probabilities(address_of(propagation, "coterie_propagation"), &out_count, &out_probabilities));
  SEXP value = doubles_to_r(out_count, out_probabilities);
  return value;
}

static SEXP r_propagation_dominant(SEXP propagation) {
  size_t out_count = 0;
  const uint32_t *out_labels = 0;
  check(coterie_propagation_dominant(address_of(propagation, "coterie_propagation"), &out_count, &out_labels));
  SEXP value = indices_to_r(out_count, out_labels);
  return value;
}

static SEXP r_propagation_confidence(SEXP propagation) {
  size_t out_count = 0;
  const double *out_confidence = 0;
  check(coterie_propagation_confidence(address_of(propagation, "coterie_propagation"), &out_count, &out_confidence));
  SEXP value = doubles_to_r(out_count, out_confidence);
  return value;
}

static SEXP r_propagation_reachable(SEXP propagation) {
  size_t out_count = 0;
  const uint8_t *out_reachable = 0;
  check(coterie_propagation_reachable(address_of(propagation, "coterie_propagation"), &out_count, &out_reachable));
  SEXP value = flags_to_r(out_count, out_reachable);
  return value;
}

static SEXP r_propagation_is_seed(SEXP propagation) {
  size_t out_count = 0;
  const uint8_t *out_is_seed = 0;
  check(coterie_propagation_is_seed(address_of(propagation, "coterie_propagation"), &out_count, &out_is_seed));
  SEXP value = flags_to_r(out_count, out_is_seed);
  return value;
}

static SEXP r_propagation_figures(SEXP propagation) {
  const coterie_table *out_figures = 0;
  check(coterie_propagation_figures(address_of(propagation, "coterie_propagation"), &out_figures));
  SEXP value = table_to_r(out_figures);
  return value;
}

static SEXP r_propagation_history(SEXP propagation) {
  const coterie_table *out_history = 0;
  check(coterie_propagation_history(address_of(propagation, "coterie_propagation"), &out_history));
  SEXP value = table_to_r(out_history);
  return value;
}

static SEXP r_propagation_messages(SEXP propagation) {
  const coterie_messages *out_messages = 0;
  check(coterie_propagation_messages(address_of(propagation, "coterie_propagation"), &out_messages));
  SEXP value = messages_to_r(out_messages);
  return value;
}

static SEXP r_summary_new(SEXP graph, SEXP propagation, SEXP control) {
  coterie_summary *out_summary = 0;
  long_call call;
  start_call(&call, "coterie_summary", control);
  coterie_status status = coterie_summary_new(address_of(graph, "coterie_graph"), address_of(propagation, "coterie_propagation"), &call.control, &out_summary);
  PROTECT(finish_call(&call, status, out_summary));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_summary_labels(SEXP summary) {
  const coterie_table *out_labels = 0;
  check(coterie_summary_labels(address_of(summary, "coterie_summary"), &out_labels));
  SEXP value = table_to_r(out_labels);
  return value;
}

static SEXP r_summary_pairs(SEXP summary) {
  const coterie_table *out_pairs = 0;
  check(coterie_summary_pairs(address_of(summary, "coterie_summary"), &out_pairs));
  SEXP value = table_to_r(out_pairs);
  return value;
}

static SEXP r_summary_figures(SEXP summary) {
  const coterie_table *out_figures = 0;
  check(coterie_summary_figures(address_of(summary, "coterie_summary"), &out_figures));
  SEXP value = table_to_r(out_figures);
  return value;
}

static SEXP r_validate(SEXP graph, SEXP seeds, SEXP external, SEXP propagate_options, SEXP options, SEXP control) {
  coterie_validation *out_validation = 0;
  long_call call;
  start_call(&call, "coterie_validation", control);
  coterie_status status = coterie_validate(address_of(graph, "coterie_graph"), address_of(seeds, "coterie_seeds"), address_of(external, "coterie_seeds"), options_from_r("propagate", propagate_options), options_from_r("validate", options), &call.control, &out_validation);
  PROTECT(finish_call(&call, status, out_validation));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_validation_figures(SEXP validation) {
  const coterie_table *out_figures = 0;
  check(coterie_validation_figures(address_of(validation, "coterie_validation"), &out_figures));
  SEXP value = table_to_r(out_figures);
  return value;
}

static SEXP r_validation_per_label(SEXP validation) {
  const coterie_table *out_per_label = 0;
  check(coterie_validation_per_label(address_of(validation, "coterie_validation"), &out_per_label));
  SEXP value = table_to_r(out_per_label);
  return value;
}

static SEXP r_validation_per_fold(SEXP validation) {
  const coterie_table *out_per_fold = 0;
  check(coterie_validation_per_fold(address_of(validation, "coterie_validation"), &out_per_fold));
  SEXP value = table_to_r(out_per_fold);
  return value;
}

static SEXP r_validation_confusion(SEXP validation) {
  size_t out_count = 0;
  const size_t *out_counts = 0;
  check(coterie_validation_confusion(address_of(validation, "coterie_validation"), &out_count, &out_counts));
  SEXP value = counts_to_r(out_count, out_counts);
  return value;
}

static SEXP r_validation_predictions(SEXP validation) {
  size_t out_count = 0;
  const uint32_t *out_nodes = 0;
  const uint32_t *out_folds = 0;
  const uint32_t *out_truth = 0;
  const uint32_t *out_predicted = 0;
  check(coterie_validation_predictions(address_of(validation, "coterie_validation"), &out_count, &out_nodes, &out_folds, &out_truth, &out_predicted));
  SEXP value = PROTECT(record(4));
  put(value, "nodes", indices_to_r(out_count, out_nodes));
  put(value, "folds", indices_to_r(out_count, out_folds));
  put(value, "truth", indices_to_r(out_count, out_truth));
  put(value, "predicted", indices_to_r(out_count, out_predicted));
  UNPROTECT(1);
  return value;
}

static SEXP r_validation_messages(SEXP validation) {
  const coterie_messages *out_messages = 0;
  check(coterie_validation_messages(address_of(validation, "coterie_validation"), &out_messages));
  SEXP value = messages_to_r(out_messages);
  return value;
}

static SEXP r_choose_alpha(SEXP graph, SEXP seeds, SEXP propagation, SEXP options, SEXP control) {
  double out_alpha = 0;
  coterie_table *out_candidates = 0;
  long_call call;
  start_call(&call, "coterie_table", control);
  coterie_status status = coterie_choose_alpha(address_of(graph, "coterie_graph"), address_of(seeds, "coterie_seeds"), options_from_r("propagate", propagation), options_from_r("validate", options), &call.control, &out_alpha, &out_candidates);
  PROTECT(finish_call(&call, status, out_candidates));
  SEXP value = PROTECT(record(2));
  put(value, "alpha", doubles_to_r(1, &out_alpha));
  put(value, "candidates", consume_table(call.handle));
  UNPROTECT(2);
  return value;
}

static SEXP r_result_edges(SEXP result) {
  size_t out_count = 0;
  const uint32_t *out_sources = 0;
  const uint32_t *out_targets = 0;
  const uint32_t *out_labels = 0;
  check(coterie_result_edges(address_of(result, "coterie_result"), &out_count, &out_sources, &out_targets, &out_labels));
  SEXP value = PROTECT(record(3));
  put(value, "sources", indices_to_r(out_count, out_sources));
  put(value, "targets", indices_to_r(out_count, out_targets));
  put(value, "labels", indices_to_r(out_count, out_labels));
  UNPROTECT(1);
  return value;
}

static SEXP r_clusters_members(SEXP clusters) {
  size_t out_query_count = 0;
  const size_t *out_offsets = 0;
  const uint32_t *out_members = 0;
  check(coterie_clusters_members(address_of(clusters, "coterie_clusters"), &out_query_count, &out_offsets, &out_members));
  SEXP value = PROTECT(record(2));
  put(value, "sizes", sizes_to_r(out_query_count, out_offsets));
  put(value, "members", indices_to_r(out_offsets[out_query_count] - out_offsets[0], out_members ? out_members + out_offsets[0] : 0));
  UNPROTECT(1);
  return value;
}

static SEXP r_clusters_ranks(SEXP clusters, SEXP query) {
  size_t out_count = 0;
  const uint32_t *out_nodes = 0;
  const double *out_ranks = 0;
  check(coterie_clusters_ranks(address_of(clusters, "coterie_clusters"), count_from_r(query) - 1, &out_count, &out_nodes, &out_ranks));
  SEXP value = PROTECT(record(2));
  put(value, "nodes", indices_to_r(out_count, out_nodes));
  put(value, "ranks", doubles_to_r(out_count, out_ranks));
  UNPROTECT(1);
  return value;
}

static SEXP r_clusters_levels(SEXP clusters, SEXP query) {
  size_t out_level_count = 0;
  const size_t *out_offsets = 0;
  const uint32_t *out_members = 0;
  const double *out_coefficients = 0;
  check(coterie_clusters_levels(address_of(clusters, "coterie_clusters"), count_from_r(query) - 1, &out_level_count, &out_offsets, &out_members, &out_coefficients));
  SEXP value = PROTECT(record(3));
  put(value, "sizes", sizes_to_r(out_level_count, out_offsets));
  put(value, "members", indices_to_r(out_offsets[out_level_count] - out_offsets[0], out_members ? out_members + out_offsets[0] : 0));
  put(value, "coefficients", doubles_to_r(out_level_count, out_coefficients));
  UNPROTECT(1);
  return value;
}

static SEXP r_clusters_history(SEXP clusters, SEXP query) {
  const coterie_table *out_history = 0;
  check(coterie_clusters_history(address_of(clusters, "coterie_clusters"), count_from_r(query) - 1, &out_history));
  SEXP value = table_to_r(out_history);
  return value;
}

static SEXP r_clusters_figures(SEXP clusters) {
  const coterie_table *out_figures = 0;
  check(coterie_clusters_figures(address_of(clusters, "coterie_clusters"), &out_figures));
  SEXP value = table_to_r(out_figures);
  return value;
}

static SEXP r_clusters_top(SEXP clusters, SEXP graph, SEXP query, SEXP count) {
  coterie_table *out_top = 0;
  long_call call;
  start_call(&call, "coterie_table", R_NilValue);
  coterie_status status = coterie_clusters_top(address_of(clusters, "coterie_clusters"), address_of(graph, "coterie_graph"), count_from_r(query) - 1, count_from_r(count), &out_top);
  PROTECT(finish_call(&call, status, out_top));
  SEXP value = consume_table(call.handle);
  UNPROTECT(1);
  return value;
}

static SEXP r_clusters_messages(SEXP clusters) {
  const coterie_messages *out_messages = 0;
  check(coterie_clusters_messages(address_of(clusters, "coterie_clusters"), &out_messages));
  SEXP value = messages_to_r(out_messages);
  return value;
}

static SEXP r_compare(SEXP found, SEXP truth, SEXP options, SEXP control) {
  coterie_table *out_scores = 0;
  long_call call;
  start_call(&call, "coterie_table", control);
  coterie_status status = coterie_compare(address_of(found, "coterie_cover"), address_of(truth, "coterie_cover"), options_from_r("compare", options), &call.control, &out_scores);
  PROTECT(finish_call(&call, status, out_scores));
  SEXP value = consume_table(call.handle);
  UNPROTECT(1);
  return value;
}

static SEXP r_quality(SEXP graph, SEXP cover, SEXP options, SEXP control) {
  coterie_table *out_scores = 0;
  long_call call;
  start_call(&call, "coterie_table", control);
  coterie_status status = coterie_quality(address_of(graph, "coterie_graph"), address_of(cover, "coterie_cover"), options_from_r("quality", options), &call.control, &out_scores);
  PROTECT(finish_call(&call, status, out_scores));
  SEXP value = consume_table(call.handle);
  UNPROTECT(1);
  return value;
}

static SEXP r_community_quality(SEXP graph, SEXP cover, SEXP control) {
  coterie_table *out_communities = 0;
  long_call call;
  start_call(&call, "coterie_table", control);
  coterie_status status = coterie_community_quality(address_of(graph, "coterie_graph"), address_of(cover, "coterie_cover"), &call.control, &out_communities);
  PROTECT(finish_call(&call, status, out_communities));
  SEXP value = consume_table(call.handle);
  UNPROTECT(1);
  return value;
}

static SEXP r_lfr(SEXP options, SEXP control) {
  coterie_planted *out_planted = 0;
  long_call call;
  start_call(&call, "coterie_planted", control);
  coterie_status status = coterie_lfr(options_from_r("lfr", options), &call.control, &out_planted);
  PROTECT(finish_call(&call, status, out_planted));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_planted_graph(SEXP planted) {
  const coterie_graph *out_graph = 0;
  check(coterie_planted_graph(address_of(planted, "coterie_planted"), &out_graph));
  SEXP value = borrowed_handle("coterie_graph", out_graph, planted);
  return value;
}

static SEXP r_planted_truth(SEXP planted) {
  const coterie_cover *out_truth = 0;
  check(coterie_planted_truth(address_of(planted, "coterie_planted"), &out_truth));
  SEXP value = borrowed_handle("coterie_cover", out_truth, planted);
  return value;
}

static SEXP r_planted_messages(SEXP planted) {
  const coterie_messages *out_messages = 0;
  check(coterie_planted_messages(address_of(planted, "coterie_planted"), &out_messages));
  SEXP value = messages_to_r(out_messages);
  return value;
}

static SEXP r_annotations_new(SEXP graph, SEXP ids, SEXP terms) {
  size_t count = (size_t)Rf_xlength(ids);
  coterie_annotations *out_annotations = 0;
  long_call call;
  start_call(&call, "coterie_annotations", R_NilValue);
  coterie_status status = coterie_annotations_new(address_of(graph, "coterie_graph"), count, texts_from_r(ids, count), texts_from_r(terms, count), &out_annotations);
  PROTECT(finish_call(&call, status, out_annotations));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_annotations_read(SEXP path, SEXP graph, SEXP format, SEXP options, SEXP control) {
  coterie_annotations *out_annotations = 0;
  long_call call;
  start_call(&call, "coterie_annotations", control);
  coterie_status status = coterie_annotations_read(text_from_r(path), address_of(graph, "coterie_graph"), (uint32_t)Rf_asReal(format), options_from_r("label_read", options), &call.control, &out_annotations);
  PROTECT(finish_call(&call, status, out_annotations));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_annotations_messages(SEXP annotations) {
  const coterie_messages *out_messages = 0;
  check(coterie_annotations_messages(address_of(annotations, "coterie_annotations"), &out_messages));
  SEXP value = messages_to_r(out_messages);
  return value;
}

static SEXP r_report_new(SEXP graph, SEXP cover, SEXP stability, SEXP annotations, SEXP options, SEXP control) {
  coterie_report *out_report = 0;
  long_call call;
  start_call(&call, "coterie_report", control);
  coterie_status status = coterie_report_new(address_of(graph, "coterie_graph"), address_of(cover, "coterie_cover"), doubles_from_r(stability, community_count_of(cover)), address_of(annotations, "coterie_annotations"), options_from_r("report", options), &call.control, &out_report);
  PROTECT(finish_call(&call, status, out_report));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_report_communities(SEXP report) {
  const coterie_table *out_communities = 0;
  check(coterie_report_communities(address_of(report, "coterie_report"), &out_communities));
  SEXP value = table_to_r(out_communities);
  return value;
}

static SEXP r_report_nodes(SEXP report) {
  const coterie_table *out_nodes = 0;
  check(coterie_report_nodes(address_of(report, "coterie_report"), &out_nodes));
  SEXP value = table_to_r(out_nodes);
  return value;
}

static SEXP r_report_layers(SEXP report) {
  const coterie_table *out_layers = 0;
  check(coterie_report_layers(address_of(report, "coterie_report"), &out_layers));
  SEXP value = table_to_r(out_layers);
  return value;
}

static SEXP r_report_layer_names(SEXP report) {
  size_t out_count = 0;
  const char *const *out_names = 0;
  check(coterie_report_layer_names(address_of(report, "coterie_report"), &out_count, &out_names));
  SEXP value = texts_to_r(out_count, out_names);
  return value;
}

static SEXP r_report_enrichment(SEXP report) {
  const coterie_table *out_enrichment = 0;
  check(coterie_report_enrichment(address_of(report, "coterie_report"), &out_enrichment));
  SEXP value = table_to_r(out_enrichment);
  return value;
}

static SEXP r_report_terms(SEXP report) {
  size_t out_count = 0;
  const char *const *out_terms = 0;
  check(coterie_report_terms(address_of(report, "coterie_report"), &out_count, &out_terms));
  SEXP value = texts_to_r(out_count, out_terms);
  return value;
}

static SEXP r_report_markers(SEXP report) {
  const coterie_table *out_markers = 0;
  check(coterie_report_markers(address_of(report, "coterie_report"), &out_markers));
  SEXP value = table_to_r(out_markers);
  return value;
}

static SEXP r_report_attributes(SEXP report) {
  size_t out_count = 0;
  const char *const *out_attributes = 0;
  check(coterie_report_attributes(address_of(report, "coterie_report"), &out_count, &out_attributes));
  SEXP value = texts_to_r(out_count, out_attributes);
  return value;
}

static SEXP r_report_names(SEXP report) {
  size_t out_count = 0;
  const char *const *out_names = 0;
  check(coterie_report_names(address_of(report, "coterie_report"), &out_count, &out_names));
  SEXP value = texts_to_r(out_count, out_names);
  return value;
}

static SEXP r_report_central(SEXP report) {
  size_t out_community_count = 0;
  const size_t *out_offsets = 0;
  const uint32_t *out_members = 0;
  check(coterie_report_central(address_of(report, "coterie_report"), &out_community_count, &out_offsets, &out_members));
  SEXP value = PROTECT(record(2));
  put(value, "sizes", sizes_to_r(out_community_count, out_offsets));
  put(value, "members", indices_to_r(out_offsets[out_community_count] - out_offsets[0], out_members ? out_members + out_offsets[0] : 0));
  UNPROTECT(1);
  return value;
}

static SEXP r_report_overlapping(SEXP report) {
  size_t out_community_count = 0;
  const size_t *out_offsets = 0;
  const uint32_t *out_members = 0;
  check(coterie_report_overlapping(address_of(report, "coterie_report"), &out_community_count, &out_offsets, &out_members));
  SEXP value = PROTECT(record(2));
  put(value, "sizes", sizes_to_r(out_community_count, out_offsets));
  put(value, "members", indices_to_r(out_offsets[out_community_count] - out_offsets[0], out_members ? out_members + out_offsets[0] : 0));
  UNPROTECT(1);
  return value;
}

static SEXP r_report_messages(SEXP report) {
  const coterie_messages *out_messages = 0;
  check(coterie_report_messages(address_of(report, "coterie_report"), &out_messages));
  SEXP value = messages_to_r(out_messages);
  return value;
}

static SEXP r_report_write(SEXP report, SEXP graph, SEXP table, SEXP format, SEXP path) {
  check(coterie_report_write(address_of(report, "coterie_report"), address_of(graph, "coterie_graph"), (uint32_t)Rf_asReal(table), (uint32_t)Rf_asReal(format), text_from_r(path)));
  SEXP value = R_NilValue;
  return value;
}

static SEXP r_plot(SEXP graph, SEXP found, SEXP truth, SEXP options, SEXP control) {
  coterie_picture *out_picture = 0;
  long_call call;
  start_call(&call, "coterie_picture", control);
  coterie_status status = coterie_plot(address_of(graph, "coterie_graph"), address_of(found, "coterie_cover"), address_of(truth, "coterie_cover"), options_from_r("plot", options), &call.control, &out_picture);
  PROTECT(finish_call(&call, status, out_picture));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_plot_levels(SEXP graph, SEXP levels, SEXP positions, SEXP names, SEXP options, SEXP control) {
  size_t level_count = (size_t)Rf_xlength(levels);
  coterie_picture *out_picture = 0;
  long_call call;
  start_call(&call, "coterie_picture", control);
  coterie_status status = coterie_plot_levels(address_of(graph, "coterie_graph"), level_count, addresses_of(levels, "coterie_cover"), doubles_from_r(positions, 2 * node_count_of(graph)), texts_from_r(names, (size_t)Rf_xlength(names)), options_from_r("plot", options), &call.control, &out_picture);
  PROTECT(finish_call(&call, status, out_picture));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_plot_cluster(SEXP graph, SEXP clusters, SEXP query, SEXP positions, SEXP options, SEXP control) {
  coterie_picture *out_picture = 0;
  long_call call;
  start_call(&call, "coterie_picture", control);
  coterie_status status = coterie_plot_cluster(address_of(graph, "coterie_graph"), address_of(clusters, "coterie_clusters"), count_from_r(query) - 1, doubles_from_r(positions, 2 * node_count_of(graph)), options_from_r("plot", options), &call.control, &out_picture);
  PROTECT(finish_call(&call, status, out_picture));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_plot_propagation(SEXP graph, SEXP propagation, SEXP positions, SEXP options, SEXP control) {
  coterie_picture *out_picture = 0;
  long_call call;
  start_call(&call, "coterie_picture", control);
  coterie_status status = coterie_plot_propagation(address_of(graph, "coterie_graph"), address_of(propagation, "coterie_propagation"), doubles_from_r(positions, 2 * node_count_of(graph)), options_from_r("plot", options), &call.control, &out_picture);
  PROTECT(finish_call(&call, status, out_picture));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_picture_messages(SEXP picture, SEXP format) {
  const coterie_messages *out_messages = 0;
  check(coterie_picture_messages(address_of(picture, "coterie_picture"), (uint32_t)Rf_asReal(format), &out_messages));
  SEXP value = messages_to_r(out_messages);
  return value;
}

static SEXP r_picture_scene(SEXP picture) {
  double out_width = 0;
  double out_height = 0;
  const coterie_table *out_marks = 0;
  const coterie_table *out_points = 0;
  size_t out_count = 0;
  const char *const *out_texts = 0;
  check(coterie_picture_scene(address_of(picture, "coterie_picture"), &out_width, &out_height, &out_marks, &out_points, &out_count, &out_texts));
  SEXP value = PROTECT(record(5));
  put(value, "width", doubles_to_r(1, &out_width));
  put(value, "height", doubles_to_r(1, &out_height));
  put(value, "marks", table_to_r(out_marks));
  put(value, "points", table_to_r(out_points));
  put(value, "texts", texts_to_r(out_count, out_texts));
  UNPROTECT(1);
  return value;
}

static SEXP r_picture_write(SEXP picture, SEXP path) {
  check(coterie_picture_write(address_of(picture, "coterie_picture"), text_from_r(path)));
  SEXP value = R_NilValue;
  return value;
}

static SEXP r_oracle_run(SEXP graph, SEXP truth, SEXP method, SEXP options, SEXP control) {
  coterie_oracle *out_result = 0;
  long_call call;
  start_call(&call, "coterie_oracle", control);
  coterie_status status = coterie_oracle_run(address_of(graph, "coterie_graph"), address_of(truth, "coterie_cover"), options_from_r("representative", method), options_from_r("oracle", options), &call.control, &out_result);
  PROTECT(finish_call(&call, status, out_result));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_oracle_batch_run(SEXP folder, SEXP method, SEXP graph_reading, SEXP truth_reading, SEXP options, SEXP control) {
  coterie_batch *out_result = 0;
  long_call call;
  start_call(&call, "coterie_batch", control);
  coterie_status status = coterie_oracle_batch_run(text_from_r(folder), options_from_r("representative", method), options_from_r("read", graph_reading), options_from_r("cover_read", truth_reading), options_from_r("oracle", options), &call.control, &out_result);
  PROTECT(finish_call(&call, status, out_result));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_oracle_figures(SEXP oracle) {
  const coterie_table *out_figures = 0;
  check(coterie_oracle_figures(address_of(oracle, "coterie_oracle"), &out_figures));
  SEXP value = table_to_r(out_figures);
  return value;
}

static SEXP r_oracle_candidates(SEXP oracle) {
  const coterie_table *out_candidates = 0;
  check(coterie_oracle_candidates(address_of(oracle, "coterie_oracle"), &out_candidates));
  SEXP value = table_to_r(out_candidates);
  return value;
}

static SEXP r_oracle_verdict(SEXP oracle) {
  uint32_t out_verdict = 0;
  check(coterie_oracle_verdict(address_of(oracle, "coterie_oracle"), &out_verdict));
  SEXP value = Rf_ScalarReal((double)out_verdict);
  return value;
}

static SEXP r_oracle_cover(SEXP oracle, SEXP candidate, SEXP control) {
  coterie_cover *out_cover = 0;
  long_call call;
  start_call(&call, "coterie_cover", control);
  coterie_status status = coterie_oracle_cover(address_of(oracle, "coterie_oracle"), count_from_r(candidate) - 1, &call.control, &out_cover);
  PROTECT(finish_call(&call, status, out_cover));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_oracle_picture(SEXP oracle) {
  coterie_picture *out_picture = 0;
  long_call call;
  start_call(&call, "coterie_picture", R_NilValue);
  coterie_status status = coterie_oracle_picture(address_of(oracle, "coterie_oracle"), &out_picture);
  PROTECT(finish_call(&call, status, out_picture));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_batch_run(SEXP folder, SEXP methods, SEXP graph_reading, SEXP truth_reading, SEXP options, SEXP control) {
  size_t method_count = (size_t)Rf_xlength(methods);
  coterie_batch *out_result = 0;
  long_call call;
  start_call(&call, "coterie_batch", control);
  coterie_status status = coterie_batch_run(text_from_r(folder), method_count, texts_from_r(methods, method_count), options_from_r("read", graph_reading), options_from_r("cover_read", truth_reading), options_from_r("batch", options), &call.control, &out_result);
  PROTECT(finish_call(&call, status, out_result));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_batch_cases(SEXP batch) {
  size_t out_count = 0;
  const char *const *out_cases = 0;
  check(coterie_batch_cases(address_of(batch, "coterie_batch"), &out_count, &out_cases));
  SEXP value = texts_to_r(out_count, out_cases);
  return value;
}

static SEXP r_batch_methods(SEXP batch) {
  size_t out_count = 0;
  const char *const *out_methods = 0;
  check(coterie_batch_methods(address_of(batch, "coterie_batch"), &out_count, &out_methods));
  SEXP value = texts_to_r(out_count, out_methods);
  return value;
}

static SEXP r_batch_rows(SEXP batch) {
  const coterie_table *out_rows = 0;
  check(coterie_batch_rows(address_of(batch, "coterie_batch"), &out_rows));
  SEXP value = table_to_r(out_rows);
  return value;
}

static SEXP r_batch_errors(SEXP batch) {
  size_t out_count = 0;
  const char *const *out_errors = 0;
  check(coterie_batch_errors(address_of(batch, "coterie_batch"), &out_count, &out_errors));
  SEXP value = texts_to_r(out_count, out_errors);
  return value;
}

static SEXP r_batch_means(SEXP batch) {
  const coterie_table *out_means = 0;
  check(coterie_batch_means(address_of(batch, "coterie_batch"), &out_means));
  SEXP value = table_to_r(out_means);
  return value;
}

static SEXP r_batch_messages(SEXP batch) {
  const coterie_messages *out_messages = 0;
  check(coterie_batch_messages(address_of(batch, "coterie_batch"), &out_messages));
  SEXP value = messages_to_r(out_messages);
  return value;
}

static SEXP r_batch_picture(SEXP batch, SEXP against) {
  coterie_picture *out_picture = 0;
  long_call call;
  start_call(&call, "coterie_picture", R_NilValue);
  coterie_status status = coterie_batch_picture(address_of(batch, "coterie_batch"), (uint32_t)Rf_asReal(against), &out_picture);
  PROTECT(finish_call(&call, status, out_picture));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_batch_write(SEXP batch, SEXP format, SEXP path) {
  check(coterie_batch_write(address_of(batch, "coterie_batch"), (uint32_t)Rf_asReal(format), text_from_r(path)));
  SEXP value = R_NilValue;
  return value;
}

static SEXP r_graph_edit(SEXP graph, SEXP added, SEXP removed, SEXP control) {
  coterie_graph *out_edited = 0;
  long_call call;
  start_call(&call, "coterie_graph", control);
  coterie_status status = coterie_graph_edit(address_of(graph, "coterie_graph"), address_of(added, "coterie_graph"), address_of(removed, "coterie_graph"), &call.control, &out_edited);
  PROTECT(finish_call(&call, status, out_edited));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_previous_with_labels(SEXP ids, SEXP numbers, SEXP text_labels, SEXP next_number) {
  size_t count = (size_t)Rf_xlength(ids);
  coterie_previous *out_previous = 0;
  long_call call;
  start_call(&call, "coterie_previous", R_NilValue);
  coterie_status status = coterie_previous_with_labels(count, texts_from_r(ids, count), wholes_from_r(numbers, count), texts_from_r(text_labels, count), count_from_r(next_number) - 1, &out_previous);
  PROTECT(finish_call(&call, status, out_previous));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_previous_read(SEXP path, SEXP graph, SEXP options, SEXP control) {
  coterie_previous *out_previous = 0;
  long_call call;
  start_call(&call, "coterie_previous", control);
  coterie_status status = coterie_previous_read(text_from_r(path), address_of(graph, "coterie_graph"), options_from_r("cover_read", options), &call.control, &out_previous);
  PROTECT(finish_call(&call, status, out_previous));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_previous_with_graph(SEXP previous, SEXP graph) {
  coterie_previous *out_declared = 0;
  long_call call;
  start_call(&call, "coterie_previous", R_NilValue);
  coterie_status status = coterie_previous_with_graph(address_of(previous, "coterie_previous"), address_of(graph, "coterie_graph"), &out_declared);
  PROTECT(finish_call(&call, status, out_declared));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_previous_messages(SEXP previous) {
  const coterie_messages *out_messages = 0;
  check(coterie_previous_messages(address_of(previous, "coterie_previous"), &out_messages));
  SEXP value = messages_to_r(out_messages);
  return value;
}

static SEXP r_series_read(SEXP path, SEXP options, SEXP windows, SEXP control) {
  coterie_series *out_series = 0;
  long_call call;
  start_call(&call, "coterie_series", control);
  coterie_status status = coterie_series_read(text_from_r(path), options_from_r("read", options), options_from_r("window", windows), &call.control, &out_series);
  PROTECT(finish_call(&call, status, out_series));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_series_steps(SEXP series) {
  size_t out_count = 0;
  const char *const *out_names = 0;
  check(coterie_series_steps(address_of(series, "coterie_series"), &out_count, &out_names));
  SEXP value = texts_to_r(out_count, out_names);
  return value;
}

static SEXP r_series_messages(SEXP series) {
  const coterie_messages *out_messages = 0;
  check(coterie_series_messages(address_of(series, "coterie_series"), &out_messages));
  SEXP value = messages_to_r(out_messages);
  return value;
}

static SEXP r_series_graph(SEXP series, SEXP step, SEXP control) {
  coterie_graph *out_graph = 0;
  long_call call;
  start_call(&call, "coterie_graph", control);
  coterie_status status = coterie_series_graph(address_of(series, "coterie_series"), count_from_r(step) - 1, &call.control, &out_graph);
  PROTECT(finish_call(&call, status, out_graph));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_track_new(SEXP previous, SEXP options) {
  coterie_track *out_track = 0;
  long_call call;
  start_call(&call, "coterie_track", R_NilValue);
  coterie_status status = coterie_track_new(address_of(previous, "coterie_previous"), options_from_r("track", options), &out_track);
  PROTECT(finish_call(&call, status, out_track));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_track_detect(SEXP track, SEXP step_name, SEXP graph, SEXP method, SEXP settings, SEXP control) {
  coterie_track *out_longer = 0;
  long_call call;
  start_call(&call, "coterie_track", control);
  coterie_status status = coterie_track_detect(address_of(track, "coterie_track"), text_from_r(step_name), address_of(graph, "coterie_graph"), text_from_r(method), address_of(settings, "coterie_settings"), &call.control, &out_longer);
  PROTECT(finish_call(&call, status, out_longer));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_track_result(SEXP track, SEXP step) {
  coterie_result *out_result = 0;
  long_call call;
  start_call(&call, "coterie_result", R_NilValue);
  coterie_status status = coterie_track_result(address_of(track, "coterie_track"), count_from_r(step) - 1, &out_result);
  PROTECT(finish_call(&call, status, out_result));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

static SEXP r_track_events(SEXP track) {
  const coterie_table *out_events = 0;
  check(coterie_track_events(address_of(track, "coterie_track"), &out_events));
  SEXP value = table_to_r(out_events);
  return value;
}

static SEXP r_track_event_communities(SEXP track) {
  size_t out_row_count = 0;
  const size_t *out_offsets = 0;
  const uint32_t *out_numbers = 0;
  check(coterie_track_event_communities(address_of(track, "coterie_track"), &out_row_count, &out_offsets, &out_numbers));
  SEXP value = PROTECT(record(2));
  put(value, "sizes", sizes_to_r(out_row_count, out_offsets));
  put(value, "numbers", indices_to_r(out_offsets[out_row_count] - out_offsets[0], out_numbers ? out_numbers + out_offsets[0] : 0));
  UNPROTECT(1);
  return value;
}

static SEXP r_track_write(SEXP track, SEXP table, SEXP format, SEXP path) {
  check(coterie_track_write(address_of(track, "coterie_track"), (uint32_t)Rf_asReal(table), (uint32_t)Rf_asReal(format), text_from_r(path)));
  SEXP value = R_NilValue;
  return value;
}

static SEXP r_track_plot(SEXP track, SEXP options, SEXP control) {
  coterie_picture *out_picture = 0;
  long_call call;
  start_call(&call, "coterie_picture", control);
  coterie_status status = coterie_track_plot(address_of(track, "coterie_track"), options_from_r("plot", options), &call.control, &out_picture);
  PROTECT(finish_call(&call, status, out_picture));
  SEXP value = call.handle;
  UNPROTECT(1);
  return value;
}

const R_CallMethodDef entry_points[] = {
  {"detect_many", (DL_FUNC)(void (*)(void))r_detect_many, 4},
  {"are_whole", (DL_FUNC)(void (*)(void))r_are_whole, 1},
  {"release", (DL_FUNC)(void (*)(void))r_release, 1},
  {"is_live", (DL_FUNC)(void (*)(void))r_is_live, 1},
  {"live_handles", (DL_FUNC)(void (*)(void))r_live_handles, 0},
  {"version", (DL_FUNC)(void (*)(void))r_version, 0},
  {"grow", (DL_FUNC)(void (*)(void))r_grow, 6},
  {"option_fields", (DL_FUNC)(void (*)(void))r_option_fields, 0},
  {"number_texts", (DL_FUNC)(void (*)(void))r_number_texts, 2},
  {"all_ascii", (DL_FUNC)(void (*)(void))r_all_ascii, 1},
  {"graph_find_nodes", (DL_FUNC)(void (*)(void))r_graph_find_nodes, 2},
  {"stop_threads", (DL_FUNC)(void (*)(void))r_stop_threads, 0},
  {"graph_from_integer_ids", (DL_FUNC)(void (*)(void))r_graph_from_integer_ids, 5},
  {"graph_from_text_ids", (DL_FUNC)(void (*)(void))r_graph_from_text_ids, 6},
  {"graph_from_literal_ids", (DL_FUNC)(void (*)(void))r_graph_from_literal_ids, 6},
  {"graph_size", (DL_FUNC)(void (*)(void))r_graph_size, 1},
  {"graph_kind", (DL_FUNC)(void (*)(void))r_graph_kind, 1},
  {"graph_adjacency", (DL_FUNC)(void (*)(void))r_graph_adjacency, 1},
  {"graph_ids", (DL_FUNC)(void (*)(void))r_graph_ids, 1},
  {"graph_integer_ids", (DL_FUNC)(void (*)(void))r_graph_integer_ids, 1},
  {"graph_messages", (DL_FUNC)(void (*)(void))r_graph_messages, 1},
  {"graph_from_points", (DL_FUNC)(void (*)(void))r_graph_from_points, 7},
  {"graph_from_declared", (DL_FUNC)(void (*)(void))r_graph_from_declared, 10},
  {"graph_kinds", (DL_FUNC)(void (*)(void))r_graph_kinds, 1},
  {"graph_sides", (DL_FUNC)(void (*)(void))r_graph_sides, 1},
  {"graph_layers", (DL_FUNC)(void (*)(void))r_graph_layers, 1},
  {"graph_edges", (DL_FUNC)(void (*)(void))r_graph_edges, 1},
  {"graph_unused_direction", (DL_FUNC)(void (*)(void))r_graph_unused_direction, 1},
  {"graph_read", (DL_FUNC)(void (*)(void))r_graph_read, 3},
  {"cover_read", (DL_FUNC)(void (*)(void))r_cover_read, 4},
  {"labels_read", (DL_FUNC)(void (*)(void))r_labels_read, 4},
  {"labels_rows", (DL_FUNC)(void (*)(void))r_labels_rows, 1},
  {"labels_messages", (DL_FUNC)(void (*)(void))r_labels_messages, 1},
  {"graph_with_attributes", (DL_FUNC)(void (*)(void))r_graph_with_attributes, 7},
  {"graph_with_sparse_attributes", (DL_FUNC)(void (*)(void))r_graph_with_sparse_attributes, 7},
  {"attributes_read", (DL_FUNC)(void (*)(void))r_attributes_read, 5},
  {"columns_choose", (DL_FUNC)(void (*)(void))r_columns_choose, 5},
  {"columns_taken", (DL_FUNC)(void (*)(void))r_columns_taken, 1},
  {"columns_messages", (DL_FUNC)(void (*)(void))r_columns_messages, 1},
  {"graph_read_info", (DL_FUNC)(void (*)(void))r_graph_read_info, 3},
  {"graph_info", (DL_FUNC)(void (*)(void))r_graph_info, 2},
  {"info_facts", (DL_FUNC)(void (*)(void))r_info_facts, 1},
  {"info_first_edges", (DL_FUNC)(void (*)(void))r_info_first_edges, 1},
  {"info_figures", (DL_FUNC)(void (*)(void))r_info_figures, 1},
  {"info_messages", (DL_FUNC)(void (*)(void))r_info_messages, 1},
  {"spell", (DL_FUNC)(void (*)(void))r_spell, 2},
  {"cover_new", (DL_FUNC)(void (*)(void))r_cover_new, 3},
  {"cover_communities", (DL_FUNC)(void (*)(void))r_cover_communities, 1},
  {"cover_shares", (DL_FUNC)(void (*)(void))r_cover_shares, 1},
  {"cover_labels", (DL_FUNC)(void (*)(void))r_cover_labels, 1},
  {"cover_write", (DL_FUNC)(void (*)(void))r_cover_write, 4},
  {"cover_messages", (DL_FUNC)(void (*)(void))r_cover_messages, 1},
  {"cover_numbers", (DL_FUNC)(void (*)(void))r_cover_numbers, 1},
  {"cover_text_labels", (DL_FUNC)(void (*)(void))r_cover_text_labels, 1},
  {"cover_numbered", (DL_FUNC)(void (*)(void))r_cover_numbered, 4},
  {"result_from_cover", (DL_FUNC)(void (*)(void))r_result_from_cover, 1},
  {"result_cover", (DL_FUNC)(void (*)(void))r_result_cover, 1},
  {"result_representatives", (DL_FUNC)(void (*)(void))r_result_representatives, 1},
  {"result_base_partition", (DL_FUNC)(void (*)(void))r_result_base_partition, 1},
  {"result_level_count", (DL_FUNC)(void (*)(void))r_result_level_count, 1},
  {"result_level", (DL_FUNC)(void (*)(void))r_result_level, 2},
  {"result_figures", (DL_FUNC)(void (*)(void))r_result_figures, 1},
  {"result_columns", (DL_FUNC)(void (*)(void))r_result_columns, 1},
  {"result_candidates", (DL_FUNC)(void (*)(void))r_result_candidates, 1},
  {"result_messages", (DL_FUNC)(void (*)(void))r_result_messages, 1},
  {"result_write", (DL_FUNC)(void (*)(void))r_result_write, 4},
  {"settings_new", (DL_FUNC)(void (*)(void))r_settings_new, 0},
  {"settings_set_number", (DL_FUNC)(void (*)(void))r_settings_set_number, 3},
  {"settings_set_integer", (DL_FUNC)(void (*)(void))r_settings_set_integer, 3},
  {"settings_set_text", (DL_FUNC)(void (*)(void))r_settings_set_text, 3},
  {"settings_set_list", (DL_FUNC)(void (*)(void))r_settings_set_list, 3},
  {"detect_check", (DL_FUNC)(void (*)(void))r_detect_check, 2},
  {"detect", (DL_FUNC)(void (*)(void))r_detect, 5},
  {"detect_resolutions", (DL_FUNC)(void (*)(void))r_detect_resolutions, 5},
  {"detect_within", (DL_FUNC)(void (*)(void))r_detect_within, 6},
  {"methods_new", (DL_FUNC)(void (*)(void))r_methods_new, 0},
  {"methods_names", (DL_FUNC)(void (*)(void))r_methods_names, 1},
  {"methods_describe", (DL_FUNC)(void (*)(void))r_methods_describe, 2},
  {"methods_graphs", (DL_FUNC)(void (*)(void))r_methods_graphs, 2},
  {"methods_options", (DL_FUNC)(void (*)(void))r_methods_options, 2},
  {"methods_describe_option", (DL_FUNC)(void (*)(void))r_methods_describe_option, 3},
  {"methods_choices", (DL_FUNC)(void (*)(void))r_methods_choices, 3},
  {"result_hierarchy_size", (DL_FUNC)(void (*)(void))r_result_hierarchy_size, 1},
  {"result_hierarchy_cover", (DL_FUNC)(void (*)(void))r_result_hierarchy_cover, 2},
  {"result_hierarchy_parents", (DL_FUNC)(void (*)(void))r_result_hierarchy_parents, 3},
  {"result_branches", (DL_FUNC)(void (*)(void))r_result_branches, 1},
  {"cover_level", (DL_FUNC)(void (*)(void))r_cover_level, 2},
  {"consensus", (DL_FUNC)(void (*)(void))r_consensus, 3},
  {"representative_base", (DL_FUNC)(void (*)(void))r_representative_base, 3},
  {"representative_similarities", (DL_FUNC)(void (*)(void))r_representative_similarities, 4},
  {"similarities_with_rows", (DL_FUNC)(void (*)(void))r_similarities_with_rows, 4},
  {"similarities_with_matrix", (DL_FUNC)(void (*)(void))r_similarities_with_matrix, 4},
  {"similarities_mode", (DL_FUNC)(void (*)(void))r_similarities_mode, 1},
  {"similarities_partition", (DL_FUNC)(void (*)(void))r_similarities_partition, 1},
  {"similarities_representatives", (DL_FUNC)(void (*)(void))r_similarities_representatives, 1},
  {"similarities_connections", (DL_FUNC)(void (*)(void))r_similarities_connections, 1},
  {"similarities_values", (DL_FUNC)(void (*)(void))r_similarities_values, 1},
  {"representative_scan", (DL_FUNC)(void (*)(void))r_representative_scan, 3},
  {"candidates_new", (DL_FUNC)(void (*)(void))r_candidates_new, 7},
  {"candidates_table", (DL_FUNC)(void (*)(void))r_candidates_table, 1},
  {"representative_cover", (DL_FUNC)(void (*)(void))r_representative_cover, 4},
  {"seeds_from_text_ids", (DL_FUNC)(void (*)(void))r_seeds_from_text_ids, 3},
  {"representative_select", (DL_FUNC)(void (*)(void))r_representative_select, 2},
  {"selection_choice", (DL_FUNC)(void (*)(void))r_selection_choice, 1},
  {"selection_table", (DL_FUNC)(void (*)(void))r_selection_table, 1},
  {"representative_finish", (DL_FUNC)(void (*)(void))r_representative_finish, 4},
  {"propagate", (DL_FUNC)(void (*)(void))r_propagate, 4},
  {"propagation_nodes", (DL_FUNC)(void (*)(void))r_propagation_nodes, 1},
  {"propagation_probabilities", (DL_FUNC)(void (*)(void))r_propagation_probabilities, 1},
  {"propagation_dominant", (DL_FUNC)(void (*)(void))r_propagation_dominant, 1},
  {"propagation_confidence", (DL_FUNC)(void (*)(void))r_propagation_confidence, 1},
  {"propagation_reachable", (DL_FUNC)(void (*)(void))r_propagation_reachable, 1},
  {"propagation_is_seed", (DL_FUNC)(void (*)(void))r_propagation_is_seed, 1},
  {"propagation_figures", (DL_FUNC)(void (*)(void))r_propagation_figures, 1},
  {"propagation_history", (DL_FUNC)(void (*)(void))r_propagation_history, 1},
  {"propagation_messages", (DL_FUNC)(void (*)(void))r_propagation_messages, 1},
  {"summary_new", (DL_FUNC)(void (*)(void))r_summary_new, 3},
  {"summary_labels", (DL_FUNC)(void (*)(void))r_summary_labels, 1},
  {"summary_pairs", (DL_FUNC)(void (*)(void))r_summary_pairs, 1},
  {"summary_figures", (DL_FUNC)(void (*)(void))r_summary_figures, 1},
  {"validate", (DL_FUNC)(void (*)(void))r_validate, 6},
  {"validation_figures", (DL_FUNC)(void (*)(void))r_validation_figures, 1},
  {"validation_per_label", (DL_FUNC)(void (*)(void))r_validation_per_label, 1},
  {"validation_per_fold", (DL_FUNC)(void (*)(void))r_validation_per_fold, 1},
  {"validation_confusion", (DL_FUNC)(void (*)(void))r_validation_confusion, 1},
  {"validation_predictions", (DL_FUNC)(void (*)(void))r_validation_predictions, 1},
  {"validation_messages", (DL_FUNC)(void (*)(void))r_validation_messages, 1},
  {"choose_alpha", (DL_FUNC)(void (*)(void))r_choose_alpha, 5},
  {"result_edges", (DL_FUNC)(void (*)(void))r_result_edges, 1},
  {"clusters_members", (DL_FUNC)(void (*)(void))r_clusters_members, 1},
  {"clusters_ranks", (DL_FUNC)(void (*)(void))r_clusters_ranks, 2},
  {"clusters_levels", (DL_FUNC)(void (*)(void))r_clusters_levels, 2},
  {"clusters_history", (DL_FUNC)(void (*)(void))r_clusters_history, 2},
  {"clusters_figures", (DL_FUNC)(void (*)(void))r_clusters_figures, 1},
  {"clusters_top", (DL_FUNC)(void (*)(void))r_clusters_top, 4},
  {"clusters_messages", (DL_FUNC)(void (*)(void))r_clusters_messages, 1},
  {"compare", (DL_FUNC)(void (*)(void))r_compare, 4},
  {"quality", (DL_FUNC)(void (*)(void))r_quality, 4},
  {"community_quality", (DL_FUNC)(void (*)(void))r_community_quality, 3},
  {"lfr", (DL_FUNC)(void (*)(void))r_lfr, 2},
  {"planted_graph", (DL_FUNC)(void (*)(void))r_planted_graph, 1},
  {"planted_truth", (DL_FUNC)(void (*)(void))r_planted_truth, 1},
  {"planted_messages", (DL_FUNC)(void (*)(void))r_planted_messages, 1},
  {"annotations_new", (DL_FUNC)(void (*)(void))r_annotations_new, 3},
  {"annotations_read", (DL_FUNC)(void (*)(void))r_annotations_read, 5},
  {"annotations_messages", (DL_FUNC)(void (*)(void))r_annotations_messages, 1},
  {"report_new", (DL_FUNC)(void (*)(void))r_report_new, 6},
  {"report_communities", (DL_FUNC)(void (*)(void))r_report_communities, 1},
  {"report_nodes", (DL_FUNC)(void (*)(void))r_report_nodes, 1},
  {"report_layers", (DL_FUNC)(void (*)(void))r_report_layers, 1},
  {"report_layer_names", (DL_FUNC)(void (*)(void))r_report_layer_names, 1},
  {"report_enrichment", (DL_FUNC)(void (*)(void))r_report_enrichment, 1},
  {"report_terms", (DL_FUNC)(void (*)(void))r_report_terms, 1},
  {"report_markers", (DL_FUNC)(void (*)(void))r_report_markers, 1},
  {"report_attributes", (DL_FUNC)(void (*)(void))r_report_attributes, 1},
  {"report_names", (DL_FUNC)(void (*)(void))r_report_names, 1},
  {"report_central", (DL_FUNC)(void (*)(void))r_report_central, 1},
  {"report_overlapping", (DL_FUNC)(void (*)(void))r_report_overlapping, 1},
  {"report_messages", (DL_FUNC)(void (*)(void))r_report_messages, 1},
  {"report_write", (DL_FUNC)(void (*)(void))r_report_write, 5},
  {"plot", (DL_FUNC)(void (*)(void))r_plot, 5},
  {"plot_levels", (DL_FUNC)(void (*)(void))r_plot_levels, 6},
  {"plot_cluster", (DL_FUNC)(void (*)(void))r_plot_cluster, 6},
  {"plot_propagation", (DL_FUNC)(void (*)(void))r_plot_propagation, 5},
  {"picture_messages", (DL_FUNC)(void (*)(void))r_picture_messages, 2},
  {"picture_scene", (DL_FUNC)(void (*)(void))r_picture_scene, 1},
  {"picture_write", (DL_FUNC)(void (*)(void))r_picture_write, 2},
  {"oracle_run", (DL_FUNC)(void (*)(void))r_oracle_run, 5},
  {"oracle_batch_run", (DL_FUNC)(void (*)(void))r_oracle_batch_run, 6},
  {"oracle_figures", (DL_FUNC)(void (*)(void))r_oracle_figures, 1},
  {"oracle_candidates", (DL_FUNC)(void (*)(void))r_oracle_candidates, 1},
  {"oracle_verdict", (DL_FUNC)(void (*)(void))r_oracle_verdict, 1},
  {"oracle_cover", (DL_FUNC)(void (*)(void))r_oracle_cover, 3},
  {"oracle_picture", (DL_FUNC)(void (*)(void))r_oracle_picture, 1},
  {"batch_run", (DL_FUNC)(void (*)(void))r_batch_run, 6},
  {"batch_cases", (DL_FUNC)(void (*)(void))r_batch_cases, 1},
  {"batch_methods", (DL_FUNC)(void (*)(void))r_batch_methods, 1},
  {"batch_rows", (DL_FUNC)(void (*)(void))r_batch_rows, 1},
  {"batch_errors", (DL_FUNC)(void (*)(void))r_batch_errors, 1},
  {"batch_means", (DL_FUNC)(void (*)(void))r_batch_means, 1},
  {"batch_messages", (DL_FUNC)(void (*)(void))r_batch_messages, 1},
  {"batch_picture", (DL_FUNC)(void (*)(void))r_batch_picture, 2},
  {"batch_write", (DL_FUNC)(void (*)(void))r_batch_write, 3},
  {"graph_edit", (DL_FUNC)(void (*)(void))r_graph_edit, 4},
  {"previous_with_labels", (DL_FUNC)(void (*)(void))r_previous_with_labels, 4},
  {"previous_read", (DL_FUNC)(void (*)(void))r_previous_read, 4},
  {"previous_with_graph", (DL_FUNC)(void (*)(void))r_previous_with_graph, 2},
  {"previous_messages", (DL_FUNC)(void (*)(void))r_previous_messages, 1},
  {"series_read", (DL_FUNC)(void (*)(void))r_series_read, 4},
  {"series_steps", (DL_FUNC)(void (*)(void))r_series_steps, 1},
  {"series_messages", (DL_FUNC)(void (*)(void))r_series_messages, 1},
  {"series_graph", (DL_FUNC)(void (*)(void))r_series_graph, 3},
  {"track_new", (DL_FUNC)(void (*)(void))r_track_new, 2},
  {"track_detect", (DL_FUNC)(void (*)(void))r_track_detect, 6},
  {"track_result", (DL_FUNC)(void (*)(void))r_track_result, 2},
  {"track_events", (DL_FUNC)(void (*)(void))r_track_events, 1},
  {"track_event_communities", (DL_FUNC)(void (*)(void))r_track_event_communities, 1},
  {"track_write", (DL_FUNC)(void (*)(void))r_track_write, 4},
  {"track_plot", (DL_FUNC)(void (*)(void))r_track_plot, 3},
  {NULL, NULL, 0},
};

void free_address(const char *kind, void *address) {
  if (!strcmp(kind, "coterie_annotations")) coterie_annotations_free(address);
  if (!strcmp(kind, "coterie_batch")) coterie_batch_free(address);
  if (!strcmp(kind, "coterie_candidates")) coterie_candidates_free(address);
  if (!strcmp(kind, "coterie_clusters")) coterie_clusters_free(address);
  if (!strcmp(kind, "coterie_columns")) coterie_columns_free(address);
  if (!strcmp(kind, "coterie_cover")) coterie_cover_free(address);
  if (!strcmp(kind, "coterie_graph")) coterie_graph_free(address);
  if (!strcmp(kind, "coterie_info")) coterie_info_free(address);
  if (!strcmp(kind, "coterie_labels")) coterie_labels_free(address);
  if (!strcmp(kind, "coterie_messages")) coterie_messages_free(address);
  if (!strcmp(kind, "coterie_methods")) coterie_methods_free(address);
  if (!strcmp(kind, "coterie_oracle")) coterie_oracle_free(address);
  if (!strcmp(kind, "coterie_picture")) coterie_picture_free(address);
  if (!strcmp(kind, "coterie_planted")) coterie_planted_free(address);
  if (!strcmp(kind, "coterie_previous")) coterie_previous_free(address);
  if (!strcmp(kind, "coterie_propagation")) coterie_propagation_free(address);
  if (!strcmp(kind, "coterie_report")) coterie_report_free(address);
  if (!strcmp(kind, "coterie_result")) coterie_result_free(address);
  if (!strcmp(kind, "coterie_seeds")) coterie_seeds_free(address);
  if (!strcmp(kind, "coterie_selection")) coterie_selection_free(address);
  if (!strcmp(kind, "coterie_series")) coterie_series_free(address);
  if (!strcmp(kind, "coterie_settings")) coterie_settings_free(address);
  if (!strcmp(kind, "coterie_similarities")) coterie_similarities_free(address);
  if (!strcmp(kind, "coterie_summary")) coterie_summary_free(address);
  if (!strcmp(kind, "coterie_table")) coterie_table_free(address);
  if (!strcmp(kind, "coterie_track")) coterie_track_free(address);
  if (!strcmp(kind, "coterie_validation")) coterie_validation_free(address);
}

const char *status_name(coterie_status status) {
  if (status == COTERIE_ERROR_ARGUMENT) return "argument";
  if (status == COTERIE_ERROR_INPUT) return "input";
  if (status == COTERIE_ERROR_IO) return "io";
  if (status == COTERIE_ERROR_LIMIT) return "limit";
  if (status == COTERIE_ERROR_MEMORY) return "memory";
  if (status == COTERIE_ERROR_CANCELLED) return "cancelled";
  if (status == COTERIE_ERROR_CALLBACK) return "callback";
  if (status == COTERIE_ERROR_INTERNAL) return "internal";
  return "unknown";
}

SEXP candidate_to_r(const coterie_local_candidate *candidate) {
  SEXP facts = PROTECT(record(11));
  put(facts, "node", indices_to_r(1, &candidate->node));
  put(facts, "members", indices_to_r(candidate->member_count, candidate->members));
  put(facts, "is_member", Rf_ScalarLogical((int)candidate->is_member));
  put(facts, "cluster_degree", Rf_ScalarReal((double)candidate->cluster_degree));
  put(facts, "cluster_strength", Rf_ScalarReal((double)candidate->cluster_strength));
  put(facts, "cluster_inner_strength", Rf_ScalarReal((double)candidate->cluster_inner_strength));
  put(facts, "coefficient", Rf_ScalarReal((double)candidate->coefficient));
  put(facts, "degree", Rf_ScalarReal((double)candidate->degree));
  put(facts, "strength", Rf_ScalarReal((double)candidate->strength));
  put(facts, "inner_degree", Rf_ScalarReal((double)candidate->inner_degree));
  put(facts, "inner_strength", Rf_ScalarReal((double)candidate->inner_strength));
  UNPROTECT(1);
  return facts;
}
