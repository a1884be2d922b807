/* Local clustering, with R functions as its definition or as its graph. */
#include "binding.h"

/* The functions are the wrappers of R/local.R, which check what the user's own return. */
typedef struct {
  long_call call;
  SEXP should_add, should_remove, relax, neighbors;
} hooks;

/* One use of a hook. Whatever can raise an error happens inside shielded(). */
typedef struct {
  SEXP function;
  const coterie_local_candidate *candidate;
  double number;
  const double *numbers;
  const uint32_t *nodes;
  size_t count;
} question;

static SEXP answer(SEXP function, SEXP argument) {
  PROTECT(argument);
  SEXP value = Rf_eval(PROTECT(Rf_lang2(function, argument)), R_GlobalEnv);
  UNPROTECT(2);
  return value;
}

static SEXP ask_judge(void *data) {
  question *asked = data;
  SEXP value = PROTECT(answer(asked->function, candidate_to_r(asked->candidate)));
  asked->numbers = doubles_from_r(value, 3);
  UNPROTECT(1);
  return value;
}

static int32_t judge(hooks *all, SEXP function, const coterie_local_candidate *candidate,
                     uint32_t *moves, double *quality, double *threshold) {
  question asked = {.function = function, .candidate = candidate};
  if (!shielded(&all->call, ask_judge, &asked)) return 1;
  *moves = asked.numbers[0] != 0;
  *quality = asked.numbers[1];
  *threshold = asked.numbers[2];
  return 0;
}

static int32_t should_add(void *all, const coterie_local_candidate *candidate, uint32_t *moves,
                          double *quality, double *threshold) {
  return judge(all, ((hooks *)all)->should_add, candidate, moves, quality, threshold);
}

static int32_t should_remove(void *all, const coterie_local_candidate *candidate, uint32_t *moves,
                             double *quality, double *threshold) {
  return judge(all, ((hooks *)all)->should_remove, candidate, moves, quality, threshold);
}

static SEXP ask_relax(void *data) {
  question *asked = data;
  asked->number = Rf_asReal(PROTECT(answer(asked->function, doubles_to_r(2, asked->numbers))));
  UNPROTECT(1);
  return R_NilValue;
}

static int32_t relax(void *data, double coefficient, double *next) {
  hooks *all = data;
  double both[] = {coefficient, *next};
  question asked = {.function = all->relax, .numbers = both};
  if (!shielded(&all->call, ask_relax, &asked)) return 1;
  *next = asked.number;
  return 0;
}

/* The answer counts nodes from 0, so that the library can read it in place. */
static SEXP ask_neighbors(void *data) {
  question *asked = data;
  SEXP value = PROTECT(answer(asked->function, indices_to_r(1, asked->nodes)));
  asked->count = XLENGTH(VECTOR_ELT(value, 0));
  asked->nodes = (const uint32_t *)INTEGER(VECTOR_ELT(value, 0));
  asked->numbers = doubles_from_r(VECTOR_ELT(value, 1), asked->count);
  UNPROTECT(1);
  return value;
}

static int32_t neighbors(void *data, uint32_t node, size_t *count, const uint32_t **nodes,
                         const double **weights) {
  hooks *all = data;
  question asked = {.function = all->neighbors, .nodes = &node};
  if (!shielded(&all->call, ask_neighbors, &asked)) return 1;
  *count = asked.count;
  /* R's pointer to an empty vector need not be aligned. */
  *nodes = asked.count ? asked.nodes : NULL;
  *weights = asked.numbers;
  return 0;
}

/* `graph` is a handle or a function. `definition` is should_add, should_remove and relax. */
SEXP r_grow(SEXP graph, SEXP sizes, SEXP sources, SEXP definition, SEXP values, SEXP threads) {
  hooks all = {.should_add = VECTOR_ELT(definition, 0),
               .should_remove = VECTOR_ELT(definition, 1),
               .relax = VECTOR_ELT(definition, 2),
               .neighbors = graph};
  coterie_local_options *options = options_from_r("local", values);
  if (!Rf_isNull(all.should_add)) options->should_add = should_add;
  if (!Rf_isNull(all.should_remove)) options->should_remove = should_remove;
  if (!Rf_isNull(all.relax)) options->relax = relax;
  options->user_data = &all;

  size_t count = XLENGTH(sizes);
  const size_t *offsets = offsets_from_r(sizes);
  const uint32_t *nodes = indices_from_r(sources, offsets[count]);
  coterie_clusters *clusters = NULL;
  start_call(&all.call, "coterie_clusters", threads);
  const coterie_control *control = &all.call.control;
  coterie_status status =
      Rf_isFunction(graph)
          ? coterie_local_lazy(neighbors, &all, count, offsets, nodes, options, control, &clusters)
          : coterie_local_many(address_of(graph, "coterie_graph"), count, offsets, nodes, options,
                               control, &clusters);
  return finish_call(&all.call, status, clusters);
}
