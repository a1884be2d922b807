# The representative-node method, one part at a time. Each part hands its options on to the next.

# The options `given`, on top of the `earlier` ones.
staged_options <- function(given, earlier = NULL) {
  own <- encode_options(given, "representative")$representative
  for (name in c("variant", "mode")) {
    if (isTRUE(own[[name]] != earlier[[name]])) {
      fail("argument", "`", name, "` was fixed by representative_similarities()")
    }
  }
  options <- c(own, earlier)
  options[!duplicated(names(options))]
}

representative_base <- function(edges, ..., seed = NULL, threads = getOption("coterie.threads")) {
  options <- staged_options(list(..., seed = seed))
  threads <- thread_count(threads)
  graph <- use_graph(edges, threads)
  result <- temporary(.Call(C_representative_base, graph$handle, options, threads))
  candidates <- .Call(C_result_candidates, result)
  if (length(candidates)) {
    candidates$partitioner <- choice_names("partitioner", candidates$partitioner)
  }
  list(
    partition = list2DF(list(
      node = graph$nodes, community = .Call(C_result_base_partition, result)
    )),
    partitioner = figures_of(result)$partitioner,
    candidates = list2DF(candidates),
    warnings = warn(.Call(C_result_messages, result))
  )
}

representative_similarities <- function(edges, partition, ...,
                                        threads = getOption("coterie.threads")) {
  options <- staged_options(list(...))
  threads <- thread_count(threads)
  graph <- use_graph(edges, threads)
  labels <- partition_labels(partition, graph$nodes, "`partition`")
  handle <- .Call(C_representative_similarities, graph$handle, labels, options, threads)
  as_similarities(handle, graph, options, edges)
}

as_similarities <- function(handle, graph, options, edges) {
  nodes <- graph$nodes
  as_pairs <- function(rows, name) {
    node <- nodes[rep.int(seq_along(nodes), rows$sizes)]
    list2DF(stats::setNames(c(list(node), rows[2:3]), c("node", "community", name)))
  }
  options$mode <- .Call(C_similarities_mode, handle)
  if (is.null(options$variant)) options$variant <- 0
  structure(list(
    nodes = nodes,
    mode = choice_names("mode", options$mode),
    partition = .Call(C_similarities_partition, handle),
    representatives = nodes[.Call(C_similarities_representatives, handle)],
    connections = as_pairs(.Call(C_similarities_connections, handle), "weight"),
    values = as_pairs(.Call(C_similarities_values, handle), "value")
  ),
  handle = handle, options = options, order = attr(graph, "order"), input = edges,
  class = "coterie_similarities"
  )
}

# The handle of an argument that an earlier part made.
part_handle <- function(x, name, maker) {
  if (!inherits(x, paste0("coterie_", name))) {
    fail("argument", "`", name, "` must be a value of ", maker, "()")
  }
  live(attr(x, "handle"), paste0("`", name, "`"), paste0("run ", maker, "() again"))
}

similarities_handle <- function(x) part_handle(x, "similarities", "representative_similarities")

with_similarities <- function(similarities, values) {
  handle <- similarities_handle(similarities)
  nodes <- similarities$nodes
  count <- length(similarities$representatives)
  if (is.matrix(values) && is.numeric(values)) {
    if (!identical(dim(values), c(length(nodes), count))) {
      fail("argument", "`values` must have ", length(nodes), " rows and ", count, " columns")
    }
    values <- as.double(t(values[rows_of(values, similarities, "`values`"), , drop = FALSE]))
    handle <- .Call(C_similarities_with_matrix, handle, length(nodes), count, values)
  } else if (is.data.frame(values) && length(values) >= 3 && is.numeric(values[[3]])) {
    rows <- find_nodes(check_ids(values[[1]], "`values`"), nodes, "`values`")
    if (!is.numeric(values[[2]]) || !all(values[[2]] %in% seq_len(count))) {
      fail("argument", "the communities of `values` must be whole numbers from 1 to ", count)
    }
    sorted <- order(rows)
    handle <- .Call(
      C_similarities_with_rows, handle, tabulate(rows, length(nodes)), values[[2]][sorted],
      as.double(values[[3]][sorted])
    )
  } else {
    fail("argument", "`values` must be a matrix, or a data frame of nodes, communities and numbers")
  }
  as_similarities(handle, similarities, attr(similarities, "options"), attr(similarities, "input"))
}

representative_scan <- function(similarities, ..., threads = getOption("coterie.threads")) {
  handle <- similarities_handle(similarities)
  options <- staged_options(list(...), attr(similarities, "options"))
  scan <- temporary(.Call(C_representative_scan, handle, options, thread_count(threads)))
  structure(list2DF(.Call(C_candidates_table, scan)), options = options)
}

representative_select <- function(candidates, ...) {
  if (!is.data.frame(candidates)) fail("argument", "`candidates` must be a data frame")
  options <- staged_options(list(...), attr(candidates, "options"))
  if (!isTRUE(options$mode > 0)) fail("argument", "`mode` must be \"sparse\" or \"dense\" here")
  column <- function(name, is_count = FALSE) {
    values <- candidates[[name]]
    are_counts <- .Call(C_are_whole, values) && is.numeric(values) && isTRUE(all(values >= 0))
    if (!is.numeric(values) || is_count && !are_counts) {
      kind <- if (is_count) "counts" else "numbers"
      fail("argument", "`candidates` needs a column \"", name, "\" of ", kind)
    }
    as.double(values)
  }
  scan <- temporary(.Call(
    C_candidates_new, options$mode, column("threshold"), column("overlapping_nodes", TRUE),
    column("overlapping_memberships", TRUE), column("membership"), column("stability"),
    if ("separation" %in% names(candidates)) column("separation")
  ))
  handle <- .Call(C_representative_select, scan, options)
  choice <- .Call(C_selection_choice, handle)
  structure(list(
    decision = choice_names("decision", choice$decision),
    row = if (is.na(choice$threshold)) NA_integer_ else as.integer(choice$row) + 1L,
    threshold = choice$threshold,
    candidates = list2DF(.Call(C_selection_table, handle))
  ), handle = handle, options = options, class = "coterie_selection")
}

representative_cover <- function(similarities, threshold, ...,
                                 threads = getOption("coterie.threads")) {
  handle <- similarities_handle(similarities)
  options <- staged_options(list(...), attr(similarities, "options"))
  threads <- thread_count(threads)
  result <- if (inherits(threshold, "coterie_selection")) {
    selection <- part_handle(threshold, "selection", "representative_select")
    options <- staged_options(list(...), c(attr(threshold, "options"), options))
    .Call(C_representative_finish, handle, selection, options, threads)
  } else if (is_one(threshold, is.numeric)) {
    .Call(C_representative_cover, handle, threshold, options, threads)
  } else {
    fail("argument", "`threshold` must be one number, or a value of representative_select()")
  }
  method <- choice_names("variant", options$variant)
  as_communities(result, similarities, method, attr(similarities, "input"))
}

print.coterie_similarities <- function(x, ...) {
  cat(sprintf(
    "Similarities of %d nodes to %d communities, in %s mode\n",
    length(x$nodes), length(x$representatives), x$mode
  ))
  invisible(x)
}

print.coterie_selection <- function(x, ...) {
  cat(sprintf(
    "Threshold %s of %d candidates, decided by: %s\n",
    format(x$threshold), nrow(x$candidates), x$decision
  ))
  invisible(x)
}
