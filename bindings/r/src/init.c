/* Registers the entry points. Nothing unloads them, since handles may await their finalizers. */
#include "binding.h"

#include <R_ext/Visibility.h>

attribute_visible void R_init_coterie(DllInfo *dll) {
  R_registerRoutines(dll, NULL, entry_points, NULL, NULL);
  R_useDynamicSymbols(dll, FALSE);
  R_forceSymbols(dll, TRUE);
}

SEXP r_version(void) { return Rf_mkString(coterie_version()); }
