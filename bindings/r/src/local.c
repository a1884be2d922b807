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
  const coterie_local_candidate *candidate = asked->candidate;
  SEXP facts = PROTECT(record(11));
  put(facts, "node", indices_to_r(1, &candidate->node));
  put(facts, "members", indices_to_r(candidate->member_count, candidate->members));
  put(facts, "is_member", Rf_ScalarLogical((int)candidate->is_member));
#define FACT(name) put(facts, #name, Rf_ScalarReal((double)candidate->name))
  FACT(degree);
  FACT(strength);
  FACT(inner_degree);
  FACT(inner_strength);
  FACT(cluster_degree);
  FACT(cluster_strength);
  FACT(cluster_inner_strength);
  FACT(coefficient);
#undef FACT
  SEXP value = PROTECT(answer(asked->function, facts));
  asked->numbers = optional_doubles_from_r(value, 3);
  UNPROTECT(2);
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
  asked->numbers = optional_doubles_from_r(VECTOR_ELT(value, 1), asked->count);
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
  *weights = asked.count ? asked.numbers : NULL;
  return 0;
}

/* `graph` is a handle or a function. `definition` is should_add, should_remove and relax. */
SEXP r_local(SEXP graph, SEXP sizes, SEXP sources, SEXP definition, SEXP values, SEXP threads) {
  hooks all = {.should_add = VECTOR_ELT(definition, 0),
               .should_remove = VECTOR_ELT(definition, 1),
               .relax = VECTOR_ELT(definition, 2),
               .neighbors = graph};
  coterie_local_options *options = OPTIONS(local, values);
  if (!Rf_isNull(all.should_add)) options->should_add = should_add;
  if (!Rf_isNull(all.should_remove)) options->should_remove = should_remove;
  if (!Rf_isNull(all.relax)) options->relax = relax;
  options->user_data = &all;

  size_t count = XLENGTH(sizes);
  const size_t *offsets = offsets_from_r(sizes);
  if (offsets[count] != (size_t)XLENGTH(sources)) Rf_error("the sizes do not add up");
  const uint32_t *nodes = indices_from_r(sources);
  coterie_clusters *clusters = NULL;
  start_call(&all.call, KIND_clusters, threads);
  const coterie_control *control = &all.call.control;
  coterie_status status =
      Rf_isFunction(graph)
          ? coterie_local_lazy(neighbors, &all, count, offsets, nodes, options, control, &clusters)
          : coterie_local_many(GET(graph, graph), count, offsets, nodes, options, control,
                               &clusters);
  return finish_call(&all.call, status, clusters);
}

SEXP clusters_contents(const coterie_clusters *clusters) {
  size_t count;
  const size_t *offsets;
  const uint32_t *members;
  check(coterie_clusters_members(clusters, &count, &offsets, &members));
  SEXP out = PROTECT(record(4));
  PUT_MESSAGES(out, "warnings", coterie_clusters_warnings, clusters);
  put(out, "sizes", sizes_to_r(count, offsets));
  put(out, "members", indices_to_r(offsets[count], members));
  PUT_TABLE(out, "figures", coterie_clusters_figures, clusters);
  UNPROTECT(1);
  return out;
}

static SEXP ranks_of(const coterie_clusters *clusters, size_t query) {
  size_t count;
  const uint32_t *nodes;
  const double *ranks;
  check(coterie_clusters_ranks(clusters, query, &count, &nodes, &ranks));
  SEXP out = PROTECT(record(2));
  put(out, "node", indices_to_r(count, nodes));
  put(out, "rank", doubles_to_r(count, ranks));
  UNPROTECT(1);
  return out;
}

static SEXP levels_of(const coterie_clusters *clusters, size_t query) {
  size_t count;
  const size_t *offsets;
  const uint32_t *members;
  const double *coefficients;
  check(coterie_clusters_levels(clusters, query, &count, &offsets, &members, &coefficients));
  SEXP out = PROTECT(record(4));
  SEXP levels = Rf_allocVector(INTSXP, count);
  for (size_t level = 0; level < count; level++) INTEGER(levels)[level] = (int)level + 1;
  put(out, "level", levels);
  put(out, "node", indices_to_r(offsets[count] - offsets[0], members + offsets[0]));
  put(out, "size", sizes_to_r(count, offsets));
  put(out, "coefficient", doubles_to_r(count, coefficients));
  UNPROTECT(1);
  return out;
}

static SEXP history_of(const coterie_clusters *clusters, size_t query) {
  const coterie_table *history;
  check(coterie_clusters_history(clusters, query, &history));
  return table_contents(history);
}

/* The "ranks", "levels" or "history" of every query. */
SEXP r_clusters_part(SEXP handle, SEXP part) {
  const coterie_clusters *clusters = GET(clusters, handle);
  const char *name = text_from_r(part);
  SEXP (*of)(const coterie_clusters *, size_t) =
      !strcmp(name, "ranks") ? ranks_of : !strcmp(name, "levels") ? levels_of : history_of;
  size_t count;
  const size_t *offsets;
  const uint32_t *members;
  check(coterie_clusters_members(clusters, &count, &offsets, &members));
  SEXP out = PROTECT(Rf_allocVector(VECSXP, count));
  for (size_t query = 0; query < count; query++) SET_VECTOR_ELT(out, query, of(clusters, query));
  UNPROTECT(1);
  return out;
}

SEXP r_clusters_top(SEXP clusters, SEXP graph, SEXP query, SEXP count) {
  coterie_table *top = NULL;
  SEXP handle = PROTECT(empty_handle(KIND_table));
  check(coterie_clusters_top(GET(clusters, clusters), GET(graph, graph), *indices_from_r(query),
                             (size_t)Rf_asReal(count), &top));
  fill_handle(handle, top);
  UNPROTECT(1);
  return handle;
}
