# Graphs: building, generating and listing them.

# `order` has the library's node for each of the caller's, where the caller has an order. `notes`
# have been given already.
new_graph <- function(handle, nodes, order = NULL, notes = character(), given = NULL) {
  graph <- list(
    nodes = nodes,
    edge_count = .Call(C_graph_size, handle)$edge_count,
    directed = .Call(C_graph_kind, handle)$directed == 1,
    notes = c(notes, note(.Call(C_graph_messages, handle))),
    handle = handle
  )
  structure(c(graph, kinds_of(handle, nodes, given)), order = order, class = "coterie_graph")
}

coterie_graph <- function(edges, ..., weights = NULL, nodes = NULL, adjacency = NULL,
                          source_column = NULL, target_column = NULL, weight_column = NULL,
                          negative_weights = NULL, diagonal = NULL, layer_column = NULL,
                          layer_weights = NULL, threads = getOption("coterie.threads")) {
  if (inherits(edges, "coterie_input")) {
    return(do.call(coterie_graph, c(unclass(edges), list(threads = threads))))
  }
  options <- options_of("coterie_graph", list(...))$graph
  threads <- thread_count(threads)
  given <- list()
  given$source_column <- source_column
  given$target_column <- target_column
  given$weight_column <- weight_column
  given$layer_column <- layer_column
  if (inherits(edges, "coterie_graph")) {
    if (length(c(options, weights, nodes, adjacency, given, negative_weights, diagonal, layer_weights))) {
      fail("argument", "a coterie_graph cannot be changed; build another from its edges")
    }
    graph_handle(edges)
    return(edges)
  }
  is_on <- function(name) isTRUE(options[[name]])
  if (are_layers(edges)) {
    if (length(layer_column)) fail("argument", "each of these graphs is a layer, so none has a `layer_column`")
    edges <- layer_edges(edges, use_direction = is_on("use_direction"), function(layer) {
      coterie_graph(layer, ..., weights = weights, adjacency = adjacency,
        source_column = source_column, target_column = target_column, weight_column = weight_column,
        negative_weights = negative_weights, diagonal = diagonal, threads = threads
      )
    })
    options <- replace(as.list(options), names(switch_kinds)[switch_kinds %in% edges$kinds], TRUE)
  } else {
    kind <- list(
      directed = is_on("directed") || is_on("use_direction"), bipartite = is_on("bipartite"),
      signed = is_on("signed") || !is.null(negative_weights),
      has_signs = is_on("signed") && !identical(weights, NA) && !identical(weight_column, "none")
    )
    edges <- as_edges(edges, weights, adjacency, given, kind)
    if (isFALSE(edges$directed) && is_on("use_direction")) edges <- both_ways(edges)
    edges <- settle_weights(edges, negative_weights, diagonal, is_on("signed"))
  }
  edges$amounts <- layer_amounts(layer_weights, edges$layer_names)
  edges$is_declared <- is_on("bipartite") || length(edges$layer_names) > 0
  if (is.null(options$directed)) options$directed <- edges$directed
  are_whole <- function(ids) is.numeric(ids) && .Call(C_are_whole, ids)
  ends_are_all <- is.null(edges$ids) && is.null(nodes) && !length(edges$dropped) && !edges$is_declared
  if (ends_are_all && are_whole(edges$from) && are_whole(edges$to)) {
    handle <- .Call(C_graph_from_integer_ids, edges$from, edges$to, edges$weights, options, threads)
    ids <- .Call(C_graph_integer_ids, handle)
    if (is.integer(edges$from) && is.integer(edges$to)) ids <- as.integer(ids)
    return(new_graph(handle, ids, notes = edges$notes))
  }
  # The positions in `edges$ids` whose order is the caller's.
  leading <- seq_along(edges$ids)
  if (is.null(edges$ids)) edges <- if (is_on("bipartite")) number_sides(edges) else number_ends(edges)
  if (length(edges$dropped)) {
    rows <- c("from", "to", "weights", "layers")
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
  # A further node is on the left.
  sides <- if (length(edges$sides)) c(edges$sides, rep(1L, length(text) - length(edges$sides)))
  # A file may spell a number in several ways, but a string is only itself.
  handle <- if (isTRUE(edges$is_declared)) {
    .Call(
      C_graph_from_declared, text, sides, edges$from, edges$to, edges$weights, edges$layers,
      edges$layer_names, edges$amounts, options, threads
    )
  } else if (is.numeric(edges$ids)) {
    .Call(C_graph_from_text_ids, text, edges$from, edges$to, edges$weights, options, threads)
  } else {
    .Call(C_graph_from_literal_ids, text, edges$from, edges$to, edges$weights, options, threads)
  }
  given <- edges$ids
  if (length(sides) && anyDuplicated(text)) edges$ids <- text <- marked(text, sides)
  nodes <- .Call(C_graph_find_nodes, handle, text)
  if (max(0L, nodes) != length(nodes)) {
    fail("input", "the id ", text[duplicated(nodes)][1], " is given in two encodings")
  }
  position <- nodes
  position[nodes] <- seq_along(nodes)
  order <- nodes[leading]
  if (length(order) && length(order) < length(nodes)) order <- c(order, sort(nodes[-leading]))
  new_graph(handle, edges$ids[position], if (length(order)) order, edges$notes, given[position])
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
    paste(c("", union(if (x$directed) "directed", setdiff(x$kinds, "undirected"))), collapse = ", "),
    length(x$nodes), x$edge_count
  ))
  if (!.Call(C_is_live, x$handle)) cat("It is from another process, and can no longer be used.\n")
  invisible(x)
}

as.data.frame.coterie_graph <- function(x, row.names = NULL, optional = FALSE, ...) {
  if (any(x$kinds %in% c(switch_kinds, "layered"))) {
    rows <- .Call(C_graph_edges, graph_handle(x))
    columns <- list(from = given_ids(x)[rows$sources], to = given_ids(x)[rows$targets])
    if (any(rows$weights != 1)) columns$weight <- rows$weights
    columns$layer <- names(x$layers)[rows$layers]
    return(as_frame(columns, row.names))
  }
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
