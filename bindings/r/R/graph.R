# Graphs: building, generating and listing them.

# `order` has the library's node for each of the caller's, where the caller has an order. `notes`
# have been given already.
new_graph <- function(handle, nodes, order = NULL, notes = character()) {
  graph <- list(
    nodes = nodes,
    edge_count = .Call(C_graph_size, handle)$edge_count,
    directed = .Call(C_graph_kind, handle)$directed == 1,
    notes = c(notes, note(.Call(C_graph_messages, handle))),
    handle = handle
  )
  structure(graph, order = order, class = "coterie_graph")
}

coterie_graph <- function(edges, ..., weights = NULL, nodes = NULL, adjacency = NULL,
                          source_column = NULL, target_column = NULL, weight_column = NULL,
                          negative_weights = NULL, diagonal = NULL,
                          threads = getOption("coterie.threads")) {
  options <- options_of("coterie_graph", list(...))$graph
  threads <- thread_count(threads)
  given <- list()
  given$source_column <- source_column
  given$target_column <- target_column
  given$weight_column <- weight_column
  if (inherits(edges, "coterie_graph")) {
    if (length(c(options, weights, nodes, adjacency, given, negative_weights, diagonal))) {
      fail("argument", "a coterie_graph cannot be changed; build another from its edges")
    }
    graph_handle(edges)
    return(edges)
  }
  kind <- list(directed = isTRUE(options$directed), signed = !is.null(negative_weights))
  edges <- as_edges(edges, weights, adjacency, given, kind)
  edges <- settle_weights(edges, negative_weights, diagonal)
  if (is.null(options$directed)) options$directed <- edges$directed
  are_whole <- function(ids) is.numeric(ids) && .Call(C_are_whole, ids)
  ends_are_all <- is.null(edges$ids) && is.null(nodes) && !length(edges$dropped)
  if (ends_are_all && are_whole(edges$from) && are_whole(edges$to)) {
    handle <- .Call(C_graph_from_integer_ids, edges$from, edges$to, edges$weights, options, threads)
    ids <- .Call(C_graph_integer_ids, handle)
    if (is.integer(edges$from) && is.integer(edges$to)) ids <- as.integer(ids)
    return(new_graph(handle, ids, notes = edges$notes))
  }
  # The positions in `edges$ids` whose order is the caller's.
  leading <- seq_along(edges$ids)
  if (is.null(edges$ids)) edges <- number_ends(edges)
  if (length(edges$dropped)) {
    rows <- c("from", "to", "weights")
    edges[rows] <- lapply(edges[rows], function(column) unclass(column)[-edges$dropped])
  }
  if (!is.null(nodes)) {
    nodes <- unique(check_ids(nodes, "`nodes`"))
    edges$ids <- join_ids(list(edges$ids, nodes[is.na(match_ids(nodes, edges$ids))]))
    leading <- union(leading, match_ids(nodes, edges$ids))
  }
  graph_from_positions(edges, leading, options, threads)
}

graph_from_positions <- function(edges, leading, options, threads) {
  text <- id_text(edges$ids)
  # A file may spell a number in several ways, but a string is only itself.
  handle <- if (is.numeric(edges$ids)) {
    .Call(C_graph_from_text_ids, text, edges$from, edges$to, edges$weights, options, threads)
  } else {
    .Call(C_graph_from_literal_ids, text, edges$from, edges$to, edges$weights, options, threads)
  }
  nodes <- .Call(C_graph_find_nodes, handle, text)
  if (max(0L, nodes) != length(nodes)) {
    fail("input", "the id ", text[duplicated(nodes)][1], " is given in two encodings")
  }
  position <- nodes
  position[nodes] <- seq_along(nodes)
  order <- nodes[leading]
  if (length(order) && length(order) < length(nodes)) order <- c(order, sort(nodes[-leading]))
  new_graph(handle, edges$ids[position], if (length(order)) order, edges$notes)
}

graph_handle <- function(graph) live(graph$handle, "this coterie_graph", "build or read it again")

# The graph of any input. One that is built here is freed when the caller returns.
use_graph <- function(edges, threads, frame = parent.frame()) {
  graph <- coterie_graph(edges, threads = threads)
  if (!inherits(edges, "coterie_graph")) temporary(graph$handle, frame)
  graph
}

# The ids of a graph that came without R's own, in the narrowest type that is exact.
library_ids <- function(handle) {
  if (.Call(C_graph_kind, handle)$integer_ids) {
    ids <- .Call(C_graph_integer_ids, handle)
    largest <- max(0, abs(ids))
    if (largest <= .Machine$integer.max) return(as.integer(ids))
    if (largest < 2^53) return(ids)
  }
  .Call(C_graph_ids, handle)
}

generate_lfr <- function(..., seed = NULL, threads = getOption("coterie.threads")) {
  options <- options_of("generate_lfr", list(..., seed = seed))$lfr
  planted <- .Call(C_lfr, options, thread_count(threads))
  handle <- .Call(C_planted_graph, planted)
  graph <- new_graph(handle, library_ids(handle))
  warn(.Call(C_planted_messages, planted))
  truth <- take_cover(.Call(C_planted_truth, planted), graph$nodes)
  list(graph = graph, edges = as.data.frame(graph), truth = truth)
}

print.coterie_graph <- function(x, ...) {
  cat(sprintf(
    "Coterie graph%s: %d nodes, %.0f edges\n",
    if (x$directed) ", directed" else "", length(x$nodes), x$edge_count
  ))
  if (!.Call(C_is_live, x$handle)) cat("It is from another process, and can no longer be used.\n")
  invisible(x)
}

as.data.frame.coterie_graph <- function(x, row.names = NULL, optional = FALSE, ...) {
  rows <- .Call(C_graph_adjacency, graph_handle(x))
  from <- rep.int(seq_along(x$nodes), rows$sizes)
  once <- from < rows$targets
  columns <- list(from = x$nodes[from[once]], to = x$nodes[rows$targets[once]])
  if (length(rows$weights)) columns$weight <- rows$weights[once]
  as_frame(columns, row.names)
}

as_frame <- function(columns, row.names = NULL) {
  frame <- list2DF(columns)
  if (!is.null(row.names)) row.names(frame) <- row.names
  frame
}
