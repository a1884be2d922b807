/* The library's arrays, tables and messages as R's vectors. */
#include "binding.h"

#include <limits.h>

SEXP texts_to_r(size_t count, const char *const *texts) {
  SEXP out = PROTECT(Rf_allocVector(STRSXP, count));
  for (size_t i = 0; i < count; i++) SET_STRING_ELT(out, i, Rf_mkCharCE(texts[i], CE_UTF8));
  UNPROTECT(1);
  return out;
}

static int index_to_r(uint32_t index) {
  if (index == COTERIE_NO_NODE || index == COTERIE_NO_LABEL) return NA_INTEGER;
  if (index >= INT_MAX) Rf_error("R cannot number more than %d nodes", INT_MAX);
  return (int)index + 1;
}

#define VECTOR(name, type, r_type, r_item, ITEMS, item) \
  SEXP name(size_t count, const type *in) { \
    if (!in && count) return R_NilValue; \
    SEXP out = Rf_allocVector(r_type, count); \
    r_item *items = ITEMS(out); \
    for (size_t i = 0; i < count; i++) items[i] = (r_item)(item); \
    return out; \
  }
VECTOR(indices_to_r, uint32_t, INTSXP, int, INTEGER, index_to_r(in[i]))
VECTOR(counts_to_r, size_t, INTSXP, int, INTEGER, in[i])
VECTOR(sizes_to_r, size_t, INTSXP, int, INTEGER, in[i + 1] - in[i])
VECTOR(flags_to_r, uint8_t, LGLSXP, int, LOGICAL, in[i])
/* Rounded from 2^53 on, unless they were doubles to begin with. */
VECTOR(wholes_to_r, int64_t, REALSXP, double, REAL, in[i])
VECTOR(doubles_to_r, double, REALSXP, double, REAL, ISNAN(in[i]) ? NA_REAL : in[i])

SEXP record(int capacity) {
  SEXP list = PROTECT(Rf_allocVector(VECSXP, capacity));
  Rf_setAttrib(list, R_NamesSymbol, PROTECT(Rf_allocVector(STRSXP, capacity)));
  UNPROTECT(2);
  return list;
}

void put(SEXP list, const char *name, SEXP value) {
  PROTECT(value);
  SEXP names = PROTECT(Rf_getAttrib(list, R_NamesSymbol));
  R_xlen_t place = 0;
  while (STRING_ELT(names, place) != R_BlankString) place++;
  SET_VECTOR_ELT(list, place, value);
  SET_STRING_ELT(names, place, Rf_mkCharCE(name, CE_UTF8));
  UNPROTECT(2);
}

SEXP table_to_r(const coterie_table *table) {
  size_t count, rows;
  const char *const *names;
  const double *values;
  check(coterie_table_names(table, &count, &names));
  SEXP out = PROTECT(record((int)count));
  for (size_t i = 0; i < count; i++) {
    check(coterie_table_column(table, names[i], &rows, &values));
    put(out, names[i], doubles_to_r(rows, values));
  }
  UNPROTECT(1);
  return out;
}

SEXP consume_table(SEXP handle) {
  SEXP out = PROTECT(table_to_r(address_of(handle, "coterie_table")));
  release(handle);
  UNPROTECT(1);
  return out;
}

/* check() needs messages itself. */
static void check_plainly(coterie_status status) {
  if (status != COTERIE_OK) Rf_error("%s", coterie_last_error());
}

SEXP messages_to_r(const coterie_messages *messages) {
  size_t count, option_count;
  const char *const *codes, *const *names, *text;
  check_plainly(coterie_messages_codes(messages, &count, &codes));
  if (!count) return Rf_allocVector(STRSXP, 0);
  SEXP out = PROTECT(Rf_allocVector(STRSXP, count));
  SEXP options = PROTECT(Rf_allocVector(VECSXP, count));
  for (size_t i = 0; i < count; i++) {
    check_plainly(coterie_messages_spell(messages, i, COTERIE_SPELLING_R, &text));
    SET_STRING_ELT(out, i, Rf_mkCharCE(text, CE_UTF8));
    check_plainly(coterie_messages_options(messages, i, &option_count, &names));
    SET_VECTOR_ELT(options, i, texts_to_r(option_count, names));
  }
  Rf_setAttrib(out, R_NamesSymbol, PROTECT(texts_to_r(count, codes)));
  Rf_setAttrib(out, Rf_install("options"), options);
  UNPROTECT(3);
  return out;
}
