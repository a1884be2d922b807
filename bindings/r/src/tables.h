/* The options and the named values that R covers, for options.c. tools/check-header.R fails if the
 * header has any that are not here. */

#define STRUCTS(X) \
  X(graph) X(read) X(cover_read) X(label_read) X(auto) X(louvain) X(leiden) X(lpa) X(mapeq) \
  X(distributed_louvain) X(representative) X(propagate) X(glod) X(validate) X(local) \
  X(compare) X(quality) X(lfr) X(plot) X(oracle)

#define AT(owner, name) #owner, #name, offsetof(coterie_##owner##_options, name)
#define FIELD(owner, name, type) {AT(owner, name), type, ""}
#define ONE_OF(owner, name, group) {AT(owner, name), CHOICE, #group}
#define VALUE(group, name) {#group, #name, COTERIE_##group##_##name}

static const field fields[] = {
  FIELD(graph, directed, FLAG),
  ONE_OF(graph, repeats, REPEATS),

  FIELD(read, directed, FLAG),
  ONE_OF(read, repeats, REPEATS),
  ONE_OF(read, input_format, INPUT_FORMAT),
  ONE_OF(read, separator, SEPARATOR),
  ONE_OF(read, header, HEADER),
  FIELD(read, no_comments, FLAG),
  ONE_OF(read, decimal, DECIMAL),
  ONE_OF(read, negative_weights, NEGATIVE_WEIGHTS),
  FIELD(read, encoding, TEXT),
  FIELD(read, source_column, TEXT),
  FIELD(read, target_column, TEXT),
  FIELD(read, weight_column, TEXT),

  ONE_OF(cover_read, layout, LAYOUT),
  ONE_OF(cover_read, unknown_nodes, UNKNOWN_NODES),
  ONE_OF(cover_read, separator, SEPARATOR),
  ONE_OF(cover_read, header, HEADER),
  FIELD(cover_read, no_comments, FLAG),
  FIELD(cover_read, encoding, TEXT),
  FIELD(cover_read, node_column, TEXT),
  FIELD(cover_read, label_column, TEXT),

  ONE_OF(label_read, separator, SEPARATOR),
  ONE_OF(label_read, header, HEADER),
  FIELD(label_read, no_comments, FLAG),
  FIELD(label_read, keep_na, FLAG),
  FIELD(label_read, encoding, TEXT),
  FIELD(label_read, node_column, TEXT),
  FIELD(label_read, label_column, TEXT),

  FIELD(auto, effort, NUMBER),
  FIELD(auto, seed, SEED),

  FIELD(louvain, resolution, NUMBER),
  FIELD(louvain, seed, SEED),

  FIELD(leiden, resolution, NUMBER),
  FIELD(leiden, iterations, SIZE),
  FIELD(leiden, seed, SEED),

  FIELD(lpa, iterations, SIZE),
  FIELD(lpa, seed, SEED),

  FIELD(mapeq, resolution, NUMBER),
  FIELD(mapeq, iterations, SIZE),
  FIELD(mapeq, seed, SEED),

  FIELD(distributed_louvain, resolution, NUMBER),
  FIELD(distributed_louvain, seed, SEED),
  FIELD(distributed_louvain, partitions, SIZE),
  FIELD(distributed_louvain, aggregators, SIZE),

  FIELD(representative, communities, SIZE),
  ONE_OF(representative, variant, VARIANT),
  ONE_OF(representative, mode, MODE),
  ONE_OF(representative, partitioner, PARTITIONER),
  ONE_OF(representative, criterion, CRITERION),
  FIELD(representative, dense_from, NUMBER),
  FIELD(representative, bottom, NUMBER),
  FIELD(representative, top, NUMBER),
  FIELD(representative, step, NUMBER),
  FIELD(representative, min_membership, NUMBER),
  FIELD(representative, stability_quantile, NUMBER),
  FIELD(representative, membership_quantile, NUMBER),
  FIELD(representative, tolerance, NUMBER),
  FIELD(representative, seed, SEED),
  FIELD(representative, adaptive, FLAG),
  FIELD(representative, scale_weights, FLAG),
  FIELD(representative, keep_ties, FLAG),

  FIELD(propagate, alpha, NUMBER),
  FIELD(propagate, tolerance, NUMBER),
  FIELD(propagate, iterations, SIZE),
  ONE_OF(propagate, direction, DIRECTION),
  FIELD(propagate, raw_scores, FLAG),
  FIELD(propagate, balance, FLAG),
  FIELD(propagate, skip_unknown, FLAG),
  FIELD(propagate, bipartite, FLAG),
  FIELD(propagate, max_edges, SIZE),

  ONE_OF(glod, seeds, SEEDS),
  FIELD(glod, alpha, NUMBER),
  FIELD(glod, merge_threshold, NUMBER),
  FIELD(glod, max_seeds, SIZE),
  FIELD(glod, max_revisits, SIZE),

  FIELD(validate, holdout, NUMBER),
  FIELD(validate, folds, SIZE),
  FIELD(validate, seed, SEED),

  ONE_OF(local, engine, ENGINE),
  ONE_OF(local, definition, DEFINITION),
  ONE_OF(local, detail, DETAIL),
  FIELD(local, release_sources, FLAG),
  FIELD(local, coefficient, NUMBER),
  FIELD(local, modifier, NUMBER),
  FIELD(local, resolution, NUMBER),
  FIELD(local, tolerance, NUMBER),
  FIELD(local, total_weight, NUMBER),
  FIELD(local, max_size, SIZE),
  FIELD(local, min_size, SIZE),
  FIELD(local, expansions, SIZE),
  FIELD(local, reductions, SIZE),

  ONE_OF(compare, omega, OMEGA),

  FIELD(quality, resolution, NUMBER),

  FIELD(lfr, nodes, SIZE),
  FIELD(lfr, mean_degree, NUMBER),
  FIELD(lfr, max_degree, SIZE),
  FIELD(lfr, mixing, NUMBER),
  FIELD(lfr, degree_exponent, NUMBER),
  FIELD(lfr, size_exponent, NUMBER),
  FIELD(lfr, min_size, SIZE),
  FIELD(lfr, max_size, SIZE),
  FIELD(lfr, overlapping_nodes, SIZE),
  FIELD(lfr, memberships, SIZE),
  FIELD(lfr, weighted, FLAG),
  FIELD(lfr, weight_mixing, NUMBER),
  FIELD(lfr, strength_exponent, NUMBER),
  FIELD(lfr, seed, SEED),

  ONE_OF(plot, view, VIEW),
  FIELD(plot, title, TEXT),

  FIELD(oracle, large_gap, NUMBER),
  FIELD(oracle, low_nmi, NUMBER),
  FIELD(oracle, tell_count, FLAG),
};

static const constant constants[] = {
  VALUE(REPEATS, LARGER), VALUE(REPEATS, SUM), VALUE(REPEATS, ONCE),
  VALUE(INPUT_FORMAT, AUTO), VALUE(INPUT_FORMAT, EDGE_LIST), VALUE(INPUT_FORMAT, MATRIX),
  VALUE(INPUT_FORMAT, MATRIX_MARKET), VALUE(INPUT_FORMAT, PAJEK), VALUE(INPUT_FORMAT, GML),
  VALUE(INPUT_FORMAT, GRAPHML), VALUE(INPUT_FORMAT, METIS),
  VALUE(SEPARATOR, AUTO), VALUE(SEPARATOR, SPACE), VALUE(SEPARATOR, TAB), VALUE(SEPARATOR, COMMA),
  VALUE(SEPARATOR, SEMICOLON), VALUE(SEPARATOR, PIPE),
  VALUE(HEADER, AUTO), VALUE(HEADER, YES), VALUE(HEADER, NO),
  VALUE(DECIMAL, AUTO), VALUE(DECIMAL, POINT), VALUE(DECIMAL, COMMA),
  VALUE(NEGATIVE_WEIGHTS, ERROR), VALUE(NEGATIVE_WEIGHTS, DROP),
  VALUE(NEGATIVE_WEIGHTS, ABSOLUTE),
  VALUE(LAYOUT, AUTO), VALUE(LAYOUT, COVER), VALUE(LAYOUT, MEMBERSHIP), VALUE(LAYOUT, NAMED),
  VALUE(UNKNOWN_NODES, AUTO), VALUE(UNKNOWN_NODES, SKIP), VALUE(UNKNOWN_NODES, ERROR),
  VALUE(FORMAT, COVER), VALUE(FORMAT, MEMBERSHIP), VALUE(FORMAT, CSV), VALUE(FORMAT, CSV_RAW),
  VALUE(FORMAT, JSON), VALUE(FORMAT, GRAPHML),
  VALUE(VARIANT, REPRESENTATIVE), VALUE(VARIANT, CENTROID),
  VALUE(MODE, AUTO), VALUE(MODE, SPARSE), VALUE(MODE, DENSE),
  VALUE(PARTITIONER, ALL), VALUE(PARTITIONER, LOUVAIN), VALUE(PARTITIONER, LEIDEN),
  VALUE(PARTITIONER, LPA), VALUE(PARTITIONER, MAPEQ),
  VALUE(CRITERION, AUTO), VALUE(CRITERION, MODULARITY), VALUE(CRITERION, CODE_LENGTH),
  VALUE(CRITERION, DENSITY), VALUE(CRITERION, AGREEMENT),
  VALUE(DIRECTION, OUT), VALUE(DIRECTION, IN),
  VALUE(SEEDS, UNCOVERED), VALUE(SEEDS, ALL),
  VALUE(ENGINE, LOCAL), VALUE(ENGINE, MULTI_STEP), VALUE(ENGINE, HIERARCHICAL),
  VALUE(DEFINITION, CONNECTIVITY), VALUE(DEFINITION, MODULARITY), VALUE(DEFINITION, CONDUCTANCE),
  VALUE(DETAIL, RANKS), VALUE(DETAIL, HISTORY), VALUE(DETAIL, MEMBERS),
  VALUE(ACTION, ADDED), VALUE(ACTION, REFUSED), VALUE(ACTION, REMOVED), VALUE(ACTION, KEPT),
  VALUE(OMEGA, AUTO), VALUE(OMEGA, ALWAYS), VALUE(OMEGA, NEVER),
  VALUE(VIEW, AUTO), VALUE(VIEW, NODES), VALUE(VIEW, COMMUNITIES),
  VALUE(VERDICT, GOOD), VALUE(VERDICT, SELECTION), VALUE(VERDICT, CANDIDATES),
};
