/* Fills the options structs from R lists, and describes them to R with the library's defaults. */
#include "binding.h"

typedef enum { FLAG, CHOICE, SIZE, SEED, NUMBER, TEXT } field_type;
static const char *const type_names[] = {"switch",  "choice", "integer",
                                         "integer", "number", "text"};

typedef struct {
  const char *owner, *name;
  size_t offset;
  field_type type;
  const char *choices;
} field;

#include "tables.h"

#define FIELD_COUNT (sizeof fields / sizeof fields[0])

static char *defaults(const char *name) {
#define X(owner, init) \
  if (!strcmp(name, #owner)) { \
    coterie_##owner##_options *options = (void *)R_alloc(1, sizeof *options); \
    check(init(options, sizeof *options)); \
    return (char *)options; \
  }
  STRUCTS(X)
#undef X
  Rf_error("there are no options of %s", name);
}

static const field *find_field(const char *owner, const char *name) {
  for (size_t i = 0; i < FIELD_COUNT; i++) {
    if (!strcmp(fields[i].owner, owner) && !strcmp(fields[i].name, name)) return &fields[i];
  }
  Rf_error("%s has no option %s", owner, name);
}

/* R/options.R has checked that each value fits its field. */
void *options_from_r(const char *name, SEXP values) {
  char *options = defaults(name);
  SEXP names = PROTECT(Rf_getAttrib(values, R_NamesSymbol));
  for (R_xlen_t i = 0; i < Rf_xlength(values); i++) {
    const field *found = find_field(name, CHAR(STRING_ELT(names, i)));
    void *place = options + found->offset;
    SEXP value = VECTOR_ELT(values, i);
    switch (found->type) {
      case FLAG:
      case CHOICE: *(uint32_t *)place = (uint32_t)Rf_asReal(value); break;
      case SIZE: *(size_t *)place = (size_t)Rf_asReal(value); break;
      case SEED: *(uint64_t *)place = (uint64_t)Rf_asReal(value); break;
      case NUMBER: *(double *)place = Rf_asReal(value); break;
      case TEXT: *(const char **)place = text_from_r(value); break;
    }
  }
  UNPROTECT(1);
  return options;
}

static SEXP default_of(const field *of) {
  const void *place = defaults(of->owner) + of->offset;
  switch (of->type) {
    case FLAG: return Rf_ScalarLogical((int)*(const uint32_t *)place);
    case CHOICE: return Rf_ScalarReal(*(const uint32_t *)place);
    case SIZE:
      /* The largest size stands for a choice that is left to the library. */
      if (*(const size_t *)place == SIZE_MAX) return R_NilValue;
      return Rf_ScalarReal((double)*(const size_t *)place);
    case SEED: return Rf_ScalarReal((double)*(const uint64_t *)place);
    case NUMBER: return Rf_ScalarReal(*(const double *)place);
    default: return *(const char *const *)place ? texts_to_r(1, place) : R_NilValue;
  }
}

SEXP r_option_fields(void) {
  SEXP out = PROTECT(Rf_allocVector(VECSXP, FIELD_COUNT));
  for (size_t i = 0; i < FIELD_COUNT; i++) {
    SEXP row = SET_VECTOR_ELT(out, i, record(5));
    put(row, "owner", Rf_mkString(fields[i].owner));
    put(row, "name", Rf_mkString(fields[i].name));
    put(row, "type", Rf_mkString(type_names[fields[i].type]));
    put(row, "choices", Rf_mkString(fields[i].choices));
    put(row, "default", default_of(&fields[i]));
  }
  UNPROTECT(1);
  return out;
}
