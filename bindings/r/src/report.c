/* Reports, and the annotations that name their communities. */
#include "binding.h"

SEXP r_annotations_new(SEXP graph, SEXP ids, SEXP terms) {
  if (XLENGTH(ids) != XLENGTH(terms)) Rf_error("ids and terms differ in number");
  coterie_annotations *annotations = NULL;
  SEXP handle = PROTECT(empty_handle(KIND_annotations));
  check(coterie_annotations_new(GET(graph, graph), XLENGTH(ids), texts_from_r(ids),
                                texts_from_r(terms), &annotations));
  fill_handle(handle, annotations);
  UNPROTECT(1);
  return handle;
}

SEXP r_annotations_read(SEXP path, SEXP graph, SEXP format, SEXP options, SEXP threads) {
  long_call call;
  coterie_annotations *annotations = NULL;
  start_call(&call, KIND_annotations, threads);
  coterie_status status =
      coterie_annotations_read(text_from_r(path), GET(graph, graph), (uint32_t)Rf_asInteger(format),
                               OPTIONS(label_read, options), &call.control, &annotations);
  return finish_call(&call, status, annotations);
}

SEXP annotations_contents(const coterie_annotations *annotations) {
  SEXP out = PROTECT(record(1));
  PUT_MESSAGES(out, "notes", coterie_annotations_notes, annotations);
  UNPROTECT(1);
  return out;
}

SEXP r_report(SEXP graph, SEXP cover, SEXP stability, SEXP annotations, SEXP options,
              SEXP threads) {
  size_t count;
  const size_t *offsets;
  const uint32_t *members;
  const double *strengths;
  check(coterie_cover_communities(GET(cover, cover), &count, &offsets, &members, &strengths));
  long_call call;
  coterie_report *report = NULL;
  start_call(&call, KIND_report, threads);
  coterie_status status = coterie_report_new(
      GET(graph, graph), GET(cover, cover), optional_doubles_from_r(stability, count),
      GET_OPTIONAL(annotations, annotations), OPTIONS(report, options), &call.control, &report);
  return finish_call(&call, status, report);
}

typedef coterie_status member_lists(const coterie_report *, size_t *, const size_t **,
                                    const uint32_t **);

static SEXP lists_of(const coterie_report *report, member_lists *accessor) {
  size_t count;
  const size_t *offsets;
  const uint32_t *members;
  check(accessor(report, &count, &offsets, &members));
  SEXP out = PROTECT(record(2));
  put(out, "sizes", sizes_to_r(count, offsets));
  put(out, "members", indices_to_r(offsets[count], members));
  UNPROTECT(1);
  return out;
}

SEXP report_contents(const coterie_report *report) {
  SEXP out = PROTECT(record(8));
  PUT_TABLE(out, "communities", coterie_report_communities, report);
  PUT_TABLE(out, "nodes", coterie_report_nodes, report);
  PUT_TABLE(out, "enrichment", coterie_report_enrichment, report);
  PUT_TEXTS(out, "terms", coterie_report_terms, report);
  PUT_TEXTS(out, "names", coterie_report_names, report);
  put(out, "central", lists_of(report, coterie_report_central));
  put(out, "overlapping", lists_of(report, coterie_report_overlapping));
  PUT_MESSAGES(out, "warnings", coterie_report_warnings, report);
  UNPROTECT(1);
  return out;
}

SEXP r_report_write(SEXP report, SEXP graph, SEXP table, SEXP format, SEXP path) {
  check(coterie_report_write(GET(report, report), GET(graph, graph), (uint32_t)Rf_asInteger(table),
                             (uint32_t)Rf_asInteger(format), text_from_r(path)));
  return R_NilValue;
}
