/* What the files of the .Call layer share. Most entry points are generated, in calls.c. A function
 * r_NAME in another file is one too, and R calls it as C_NAME.
 *
 * Two rules keep R's longjmp harmless. Whatever the library hands out goes into a handle that
 * already has its finalizer, before R can raise anything; all other memory is R's. And R code that
 * runs inside a library call runs under shielded(), so no jump crosses the library's frames.
 *
 * Nodes, labels and communities count from 1 on the R side of this layer. */
#ifndef COTERIE_R_BINDING_H
#define COTERIE_R_BINDING_H

#define R_NO_REMAP
#define STRICT_R_HEADERS
#include <R.h>
#include <R_ext/Rdynload.h>
#include <Rinternals.h>
#include <coterie.h>
#include <string.h>

/* calls.c */

extern const R_CallMethodDef entry_points[];
void free_address(const char *kind, void *address);
const char *status_name(coterie_status status);
SEXP candidate_to_r(const coterie_local_candidate *candidate);

/* handle.c. A kind is the name of a type, such as "coterie_graph". */

SEXP empty_handle(const char *kind);
void fill_handle(SEXP handle, void *address);
SEXP borrowed_handle(const char *kind, const void *address, SEXP owner);
void release(SEXP handle);
/* NULL for R's NULL, which the library refuses unless the handle is optional. */
void *address_of(SEXP handle, const char *kind);
void *addresses_of(SEXP handles, const char *kind);
size_t node_count_of(SEXP graph);
size_t community_count_of(SEXP cover);

/* call.c */

/* One call into the library that makes a handle. */
typedef struct {
  coterie_control control;
  SEXP handle;
  SEXP continuation;
  int jumped;
} long_call;

/* Raises the R error of a failed status. */
void check(coterie_status status);
/* Protects two objects, which finish_call unprotects. */
void start_call(long_call *call, const char *kind, SEXP threads);
/* Returns the handle of `made`, or resumes the jump that a callback held back, or raises. */
SEXP finish_call(long_call *call, coterie_status status, void *made);
/* The value of `body`, protected until the next use, or NULL if R jumped out of it. */
SEXP shielded(long_call *call, SEXP (*body)(void *), void *data);

/* options.c */

/* The struct coterie_NAME_options, with its defaults and then the named list `values`. */
void *options_from_r(const char *name, SEXP values);

/* from_r.c. An array must have `count` items or be NULL, and lives until the .Call returns. */

size_t count_from_r(SEXP count);
const char *text_from_r(SEXP text);
const char **texts_from_r(SEXP texts, size_t count);
const uint32_t *indices_from_r(SEXP indices, size_t count);
const size_t *counts_from_r(SEXP counts, size_t count);
const int64_t *wholes_from_r(SEXP numbers, size_t count);
const double *doubles_from_r(SEXP values, size_t count);
const size_t *offsets_from_r(SEXP sizes);

/* to_r.c */

SEXP texts_to_r(size_t count, const char *const *texts);
SEXP indices_to_r(size_t count, const uint32_t *indices);
SEXP counts_to_r(size_t count, const size_t *counts);
SEXP sizes_to_r(size_t count, const size_t *offsets);
SEXP flags_to_r(size_t count, const uint8_t *flags);
SEXP wholes_to_r(size_t count, const int64_t *numbers);
SEXP doubles_to_r(size_t count, const double *values);
SEXP table_to_r(const coterie_table *table);
/* The same for a handle, which is then freed. */
SEXP consume_table(SEXP handle);
/* Texts that spell options as R does, named by their codes, with the attribute "options". */
SEXP messages_to_r(const coterie_messages *messages);

/* A named list of `capacity` items: protect it, then put() each. */
SEXP record(int capacity);
void put(SEXP list, const char *name, SEXP value);

#endif
