/* The library's handles as external pointers. The tag is the kind, and a borrowed one protects its
 * owner. */
#include "binding.h"

static int live_handles = 0;

static const char *kind_of(SEXP handle) { return CHAR(PRINTNAME(R_ExternalPtrTag(handle))); }

static int is_live(SEXP handle) {
  if (TYPEOF(handle) != EXTPTRSXP || TYPEOF(R_ExternalPtrTag(handle)) != SYMSXP) return 0;
  SEXP owner = R_ExternalPtrProtected(handle);
  return R_ExternalPtrAddr(handle) && (Rf_isNull(owner) || is_live(owner));
}

void release(SEXP handle) {
  if (!is_live(handle) || !Rf_isNull(R_ExternalPtrProtected(handle))) return;
  free_address(kind_of(handle), R_ExternalPtrAddr(handle));
  R_ClearExternalPtr(handle);
  live_handles--;
}

SEXP empty_handle(const char *kind) {
  SEXP handle = PROTECT(R_MakeExternalPtr(NULL, Rf_install(kind), R_NilValue));
  R_RegisterCFinalizerEx(handle, release, FALSE);
  UNPROTECT(1);
  return handle;
}

void fill_handle(SEXP handle, void *address) {
  R_SetExternalPtrAddr(handle, address);
  live_handles += address != NULL;
}

SEXP borrowed_handle(const char *kind, const void *address, SEXP owner) {
  return R_MakeExternalPtr((void *)address, Rf_install(kind), owner);
}

void *address_of(SEXP handle, const char *kind) {
  if (Rf_isNull(handle)) return NULL;
  if (!is_live(handle) || strcmp(kind_of(handle), kind)) {
    Rf_error("expected a %s that was made in this session", kind);
  }
  return R_ExternalPtrAddr(handle);
}

void *addresses_of(SEXP handles, const char *kind) {
  R_xlen_t count = Rf_xlength(handles);
  void **out = (void **)R_alloc(count, sizeof *out);
  for (R_xlen_t i = 0; i < count; i++) out[i] = address_of(VECTOR_ELT(handles, i), kind);
  return out;
}

size_t node_count_of(SEXP graph) {
  size_t nodes, edges;
  check(coterie_graph_size(address_of(graph, "coterie_graph"), &nodes, &edges));
  return nodes;
}

size_t community_count_of(SEXP cover) {
  size_t count;
  const size_t *offsets;
  const uint32_t *members;
  const double *strengths;
  check(coterie_cover_communities(address_of(cover, "coterie_cover"), &count, &offsets, &members,
                                  &strengths));
  return count;
}

/* Takes a handle, or a list of them. */
SEXP r_release(SEXP handles) {
  release(handles);
  if (TYPEOF(handles) == VECSXP) {
    for (R_xlen_t i = 0; i < XLENGTH(handles); i++) release(VECTOR_ELT(handles, i));
  }
  return R_NilValue;
}

SEXP r_is_live(SEXP handle) { return Rf_ScalarLogical(is_live(handle)); }

/* For the tests of leaks. */
SEXP r_live_handles(void) { return Rf_ScalarInteger(live_handles); }
