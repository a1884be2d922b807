/* Detection on many graphs, the one call that makes many handles. */
#include "binding.h"

SEXP r_detect_many(SEXP graphs, SEXP method, SEXP settings, SEXP threads) {
  size_t count = (size_t)Rf_xlength(graphs);
  coterie_result **results = (coterie_result **)R_alloc(count, sizeof *results);
  SEXP handles = PROTECT(Rf_allocVector(VECSXP, count));
  for (size_t i = 0; i < count; i++) SET_VECTOR_ELT(handles, i, empty_handle("coterie_result"));
  long_call call;
  start_call(&call, "coterie_result", threads);
  coterie_status status =
      coterie_detect_many(count, addresses_of(graphs, "coterie_graph"), text_from_r(method),
                          address_of(settings, "coterie_settings"), &call.control, results);
  if (status == COTERIE_OK) {
    for (size_t i = 0; i < count; i++) fill_handle(VECTOR_ELT(handles, i), results[i]);
  }
  finish_call(&call, status, NULL);
  UNPROTECT(1);
  return handles;
}
