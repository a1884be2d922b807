# Graphs: building them, and reading them and their covers from files.

# `order` has the library's node for each of the caller's, where the caller has an order.
new_graph <- function(handle, nodes, order = NULL) {
  facts <- .Call(C_contents, handle)
  graph <- c(
    list(nodes = nodes), facts[c("edge_count", "directed", "notes")], list(handle = handle)
  )
  note(facts$notes)
  structure(graph, order = order, class = "coterie_graph")
}

coterie_graph <- function(edges, ..., weights = NULL, nodes = NULL, adjacency = NULL,
                          source_column = NULL, target_column = NULL, weight_column = NULL,
                          threads = getOption("coterie.threads")) {
  options <- options_of("coterie_graph", list(...))$graph
  threads <- thread_count(threads)
  given <- Filter(Negate(is.null), list(
    source_column = source_column, target_column = target_column, weight_column = weight_column
  ))
  if (inherits(edges, "coterie_graph")) {
    if (length(c(options, weights, nodes, adjacency, given))) {
      fail("argument", "a coterie_graph cannot be changed; build another from its edges")
    }
    return(live_graph(edges))
  }
  edges <- as_edges(edges, weights, adjacency, given)
  if (is.null(options$directed)) options$directed <- edges$directed
  if (is.null(edges$ids) && is.null(nodes) && is.numeric(edges$from) && is.numeric(edges$to)) {
    handle <- .Call(C_graph_from_numbers, edges$from, edges$to, edges$weights, options, threads)
    if (!is.null(handle)) {
      ids <- .Call(C_graph_integer_ids, handle)
      if (is.integer(edges$from) && is.integer(edges$to)) ids <- as.integer(ids)
      return(new_graph(handle, ids))
    }
  }
  # The positions in `edges$ids` whose order is the caller's.
  leading <- seq_along(edges$ids)
  if (is.null(edges$ids)) edges <- number_ends(edges)
  if (!is.null(nodes)) {
    nodes <- unique(check_ids(nodes, "`nodes`"))
    edges$ids <- join_ids(list(edges$ids, nodes[is.na(match_ids(nodes, edges$ids))]))
    leading <- union(leading, match_ids(nodes, edges$ids))
  }
  graph_from_positions(edges, leading, options, threads)
}

graph_from_positions <- function(edges, leading, options, threads) {
  text <- id_text(edges$ids)
  for (attempt in 1:2) {
    handle <- .Call(
      C_graph_from_positions, text, edges$from, edges$to, edges$weights, options, threads
    )
    nodes <- .Call(C_graph_own_nodes, handle, text)
    if (max(0L, nodes) == length(nodes)) {
      position <- nodes
      position[nodes] <- seq_along(nodes)
      order <- if (length(leading)) c(nodes[leading], sort(nodes[-leading]))
      return(new_graph(handle, edges$ids[position], order))
    }
    # Among numbers the library reads "7" and "7.0" as one id, but to R they are two. A space makes
    # the later one text.
    .Call(C_release, handle)
    twice <- duplicated(nodes)
    text[twice] <- paste0(text[twice], " ")
  }
  fail("input", "the id ", id_text(edges$ids[twice][1]), " is given in two encodings")
}

live_graph <- function(graph) {
  if (!.Call(C_is_live, graph$handle)) {
    fail(
      "argument", "this coterie_graph was saved or sent from another process, which loses its ",
      "edges; build or read it again"
    )
  }
  graph
}

# The graph of any input. One that is built here is freed when the caller returns.
use_graph <- function(edges, threads, frame = parent.frame()) {
  graph <- coterie_graph(edges, threads = threads)
  if (!inherits(edges, "coterie_graph")) temporary(graph$handle, frame)
  graph
}

# The ids of a graph that came without R's own, in the narrowest type that is exact.
library_ids <- function(handle) {
  if (.Call(C_contents, handle)$integer_ids) {
    ids <- .Call(C_graph_integer_ids, handle)
    largest <- max(0, abs(ids))
    if (largest <= .Machine$integer.max) return(as.integer(ids))
    if (largest < 2^53) return(ids)
  }
  .Call(C_graph_ids, handle)
}

# Ids as the library knows them. Unknown ones go along, since it is for it to refuse or skip them.
library_text <- function(ids, graph) {
  text <- id_text(ids)
  if (is.numeric(ids)) return(text)
  nodes <- match_ids(ids, graph$nodes)
  known <- !is.na(nodes)
  text[known] <- .Call(C_graph_ids, graph$handle)[nodes[known]]
  text
}

coterie_read_graph <- function(file, ..., threads = getOption("coterie.threads")) {
  options <- options_of("coterie_read_graph", list(...))$read
  handle <- .Call(C_graph_read, file_path(file), options, thread_count(threads))
  new_graph(handle, library_ids(handle))
}

coterie_info <- function(x, ..., threads = getOption("coterie.threads")) {
  threads <- thread_count(threads)
  if (is.character(x) && is.null(dim(x))) {
    options <- options_of("coterie_info", list(...))$read
    about <- consume(.Call(C_graph_read_info, file_path(x, "x"), options, threads))
  } else {
    graph <- coterie_graph(x, ..., threads = threads)
    if (!inherits(x, "coterie_graph")) temporary(graph$handle)
    about <- consume(.Call(C_graph_info, graph$handle, threads))
  }
  figures <- about$figures
  flags <- c("directed", "weighted")
  figures[flags] <- lapply(figures[flags], as.logical)
  structure(list(
    facts = stats::setNames(as.list(about$values), about$names),
    first_edges = list2DF(about[c("from", "to", "weight")]),
    figures = figures,
    notes = about$notes
  ), class = "coterie_info")
}

print.coterie_info <- function(x, ...) {
  print_figures(x$facts)
  print_figures(x$figures)
  if (nrow(x$first_edges)) print(x$first_edges)
  for (text in x$notes) writeLines(strwrap(paste("Note:", text), exdent = 2))
  invisible(x)
}

read_cover <- function(file, graph, ..., threads = getOption("coterie.threads")) {
  options <- options_of("read_cover", list(...))$cover_read
  graph <- use_graph(graph, threads)
  cover <- consume(
    .Call(C_cover_read, file_path(file), graph$handle, options, thread_count(threads))
  )
  note(cover$notes)
  cover_to_list(cover, graph$nodes)
}

read_labels <- function(file, graph = NULL, ..., threads = getOption("coterie.threads")) {
  options <- options_of("read_labels", list(...))$label_read
  if (!is.null(graph)) graph <- use_graph(graph, threads)
  rows <- consume(
    .Call(C_labels_read, file_path(file), graph$handle, options, thread_count(threads))
  )
  note(rows$notes)
  nodes <- if (is.null(graph)) NA else .Call(C_graph_find_nodes, graph$handle, rows$ids)
  list2DF(list(node = if (anyNA(nodes)) rows$ids else graph$nodes[nodes], label = rows$labels))
}

write_cover <- function(found, file, graph = NULL, format = "cover",
                        threads = getOption("coterie.threads")) {
  # The other formats hold strengths, which a cover that is made from ids lacks.
  format <- abi$choices$FORMAT[[one_of(format, c("cover", "membership", "graphml"), "format")]]
  graph <- use_graph(graph_of(found, graph), threads)
  .Call(
    C_cover_write, use_cover(found, graph$nodes, "`found`"), graph$handle, format, file_path(file)
  )
  invisible(found)
}

generate_lfr <- function(..., seed = NULL, threads = getOption("coterie.threads")) {
  options <- options_of("generate_lfr", list(..., seed = seed))$lfr
  planted <- .Call(C_lfr, options, thread_count(threads))
  graph <- new_graph(planted$graph, library_ids(planted$graph))
  warn(planted$warnings)
  list(
    graph = graph, edges = as.data.frame(graph), truth = cover_to_list(planted$truth, graph$nodes)
  )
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
  rows <- .Call(C_graph_edges, live_graph(x)$handle)
  from <- rep.int(seq_along(x$nodes), rows$degrees)
  once <- from < rows$targets
  columns <- list(from = x$nodes[from[once]], to = x$nodes[rows$targets[once]])
  columns$weight <- rows$weights[once]
  as_frame(columns, row.names)
}

as_frame <- function(columns, row.names = NULL) {
  frame <- list2DF(columns)
  if (!is.null(row.names)) row.names(frame) <- row.names
  frame
}
