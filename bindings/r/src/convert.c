/* Arrays between R and the library. The R side has already made text UTF-8 and refused NA. */
#include "binding.h"

#include <limits.h>

const char *text_from_r(SEXP text) { return CHAR(STRING_ELT(text, 0)); }

const char **texts_from_r(SEXP texts) {
  R_xlen_t count = XLENGTH(texts);
  const char **out = (const char **)R_alloc(count, sizeof *out);
  for (R_xlen_t i = 0; i < count; i++) out[i] = CHAR(STRING_ELT(texts, i));
  return out;
}

uint32_t *indices_from_r(SEXP indices) {
  R_xlen_t count = XLENGTH(indices);
  const int *in = INTEGER(indices);
  uint32_t *out = (uint32_t *)R_alloc(count, sizeof *out);
  for (R_xlen_t i = 0; i < count; i++) out[i] = (uint32_t)in[i] - 1;
  return out;
}

size_t *offsets_from_r(SEXP sizes) {
  R_xlen_t count = XLENGTH(sizes);
  const int *in = INTEGER(sizes);
  size_t *out = (size_t *)R_alloc(count + 1, sizeof *out);
  out[0] = 0;
  for (R_xlen_t i = 0; i < count; i++) out[i + 1] = out[i] + (size_t)in[i];
  return out;
}

const double *optional_doubles_from_r(SEXP values, size_t count) {
  if (Rf_isNull(values)) return NULL;
  if ((size_t)XLENGTH(values) != count) Rf_error("expected %.0f numbers", (double)count);
  return REAL(values);
}

SEXP texts_to_r(size_t count, const char *const *texts) {
  SEXP out = PROTECT(Rf_allocVector(STRSXP, count));
  for (size_t i = 0; i < count; i++) SET_STRING_ELT(out, i, Rf_mkCharCE(texts[i], CE_UTF8));
  UNPROTECT(1);
  return out;
}

SEXP messages_to_r(size_t count, const char *const *messages) {
  SEXP out = PROTECT(Rf_allocVector(STRSXP, count));
  for (size_t i = 0; i < count; i++) {
    /* A call that fails leaves its output as it is. */
    const char *spelled = messages[i];
    (void)coterie_spell(messages[i], COTERIE_SPELLING_R, &spelled);
    SET_STRING_ELT(out, i, Rf_mkCharCE(spelled, CE_UTF8));
  }
  UNPROTECT(1);
  return out;
}

SEXP indices_to_r(size_t count, const uint32_t *indices) {
  SEXP out = Rf_allocVector(INTSXP, count);
  int *items = INTEGER(out);
  for (size_t i = 0; i < count; i++) {
    if (indices[i] == COTERIE_NO_NODE || indices[i] == COTERIE_NO_LABEL) {
      items[i] = NA_INTEGER;
    } else if (indices[i] < INT_MAX) {
      items[i] = (int)indices[i] + 1;
    } else {
      Rf_error("R cannot number more than %d nodes", INT_MAX);
    }
  }
  return out;
}

SEXP sizes_to_r(size_t count, const size_t *offsets) {
  SEXP out = Rf_allocVector(INTSXP, count);
  int *items = INTEGER(out);
  for (size_t i = 0; i < count; i++) items[i] = (int)(offsets[i + 1] - offsets[i]);
  return out;
}

/* NULL stands for all ones, and NaN for what R calls NA. */
SEXP doubles_to_r(size_t count, const double *values) {
  SEXP out = Rf_allocVector(REALSXP, count);
  double *items = REAL(out);
  for (size_t i = 0; i < count; i++) {
    items[i] = !values ? 1 : ISNAN(values[i]) ? NA_REAL : values[i];
  }
  return out;
}

SEXP record(int capacity) {
  SEXP list = PROTECT(Rf_allocVector(VECSXP, capacity));
  Rf_setAttrib(list, R_NamesSymbol, PROTECT(Rf_allocVector(STRSXP, capacity)));
  UNPROTECT(2);
  return list;
}

static R_xlen_t filled(SEXP list) {
  SEXP names = Rf_getAttrib(list, R_NamesSymbol);
  R_xlen_t count = 0;
  while (count < XLENGTH(list) && STRING_ELT(names, count) != R_BlankString) count++;
  return count;
}

void put(SEXP list, const char *name, SEXP value) {
  PROTECT(value);
  R_xlen_t place = filled(list);
  SET_VECTOR_ELT(list, place, value);
  SEXP label = PROTECT(Rf_mkCharCE(name, CE_UTF8));
  SET_STRING_ELT(Rf_getAttrib(list, R_NamesSymbol), place, label);
  UNPROTECT(2);
}

SEXP table_contents(const coterie_table *table) {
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
