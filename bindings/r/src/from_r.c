/* R's vectors as the library's arrays. The R side has already made text UTF-8 and refused NA. */
#include "binding.h"

/* R's pointer to an empty vector need not be aligned, so that goes as NULL too. */
static int is_absent(SEXP values, size_t count) {
  if (Rf_isNull(values)) return 1;
  if ((size_t)XLENGTH(values) != count) {
    Rf_error("expected %.0f values, not %.0f", (double)count, (double)XLENGTH(values));
  }
  return count == 0;
}

size_t count_from_r(SEXP count) { return (size_t)Rf_asReal(count); }

const char *text_from_r(SEXP text) { return CHAR(STRING_ELT(text, 0)); }

const char **texts_from_r(SEXP texts, size_t count) {
  if (is_absent(texts, count)) return NULL;
  const char **out = (const char **)R_alloc(count, sizeof *out);
  for (size_t i = 0; i < count; i++) out[i] = CHAR(STRING_ELT(texts, i));
  return out;
}

#define WHOLE_NUMBERS(name, type, first) \
  const type *name(SEXP values, size_t count) { \
    if (is_absent(values, count)) return NULL; \
    type *out = (type *)R_alloc(count, sizeof *out); \
    const int *integers = TYPEOF(values) == INTSXP ? INTEGER_RO(values) : NULL; \
    const double *doubles = integers ? NULL : REAL_RO(values); \
    for (size_t i = 0; i < count; i++) { \
      out[i] = (integers ? (type)integers[i] : (type)doubles[i]) - first; \
    } \
    return out; \
  }
WHOLE_NUMBERS(indices_from_r, uint32_t, 1)
WHOLE_NUMBERS(counts_from_r, size_t, 0)
WHOLE_NUMBERS(wholes_from_r, int64_t, 0)

/* Whether wholes_from_r() would be exact. */
SEXP r_are_whole(SEXP numbers) {
  int whole = TYPEOF(numbers) == INTSXP || TYPEOF(numbers) == REALSXP;
  if (TYPEOF(numbers) == REALSXP) {
    const double *in = REAL_RO(numbers);
    for (R_xlen_t i = XLENGTH(numbers); whole && i-- > 0;) {
      whole = in[i] >= -0x1p63 && in[i] < 0x1p63 && (double)(int64_t)in[i] == in[i];
    }
  }
  return Rf_ScalarLogical(whole);
}

const double *doubles_from_r(SEXP values, size_t count) {
  return is_absent(values, count) ? NULL : REAL_RO(values);
}

const size_t *offsets_from_r(SEXP sizes) {
  R_xlen_t count = Rf_xlength(sizes);
  size_t *out = (size_t *)R_alloc(count + 1, sizeof *out);
  out[0] = 0;
  for (R_xlen_t i = 0; i < count; i++) out[i + 1] = out[i] + (size_t)INTEGER_ELT(sizes, i);
  return out;
}
