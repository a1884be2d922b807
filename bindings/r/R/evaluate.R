# Scores, and the oracle gap.

evaluate <- function(found, truth = NULL, graph = NULL, ...,
                     threads = getOption("coterie.threads")) {
  options <- options_of("evaluate", without_kinds(list(...)))
  threads <- thread_count(threads)
  graph <- with_kinds(if (is.null(truth)) graph_of(found, graph) else graph, list(...))
  if (!is.null(graph)) graph <- use_graph(graph, threads)
  nodes <- graph$nodes
  if (is.null(graph) && inherits(found, "coterie_communities")) nodes <- found$nodes
  found <- as_cover(found, nodes, "`found`")
  if (!is.null(truth)) truth <- as_cover(truth, nodes, "`truth`")
  if (is.null(nodes)) nodes <- unique(join_ids(list(found$ids, truth$ids)))

  found <- cover_handle(found, nodes, "`found`")
  scores <- list()
  if (!is.null(truth)) {
    truth <- cover_handle(truth, nodes, "`truth`", skip_unknown = TRUE)
    scores <- .Call(C_compare, found, truth, options$compare, threads)
  }
  if (!is.null(graph)) {
    scores <- c(scores, .Call(C_quality, graph$handle, found, options$quality, threads))
  }
  list2DF(scores)
}

community_quality <- function(found, graph = NULL, threads = getOption("coterie.threads")) {
  graph <- use_graph(graph_of(found, graph), threads)
  cover <- as_cover(found, graph$nodes, "`found`")
  handle <- cover_handle(cover, graph$nodes, "`found`")
  scores <- .Call(C_community_quality, graph$handle, handle, thread_count(threads))
  # The library drops empty communities.
  list2DF(c(list(community = which(cover$sizes > 0)), scores))
}

oracle <- function(edges, truth, ..., covers = FALSE, seed = NULL,
                   threads = getOption("coterie.threads")) {
  options <- options_of("oracle", list(..., seed = seed))
  if (!is_one(covers, is.logical)) fail("argument", "`covers` must be TRUE or FALSE")
  threads <- thread_count(threads)
  graph <- use_graph(edges, threads)
  truth <- use_cover(truth, graph$nodes, "`truth`", skip_unknown = TRUE)
  handle <- temporary(
    .Call(C_oracle_run, graph$handle, truth, options$representative, options$oracle, threads)
  )
  candidates <- list2DF(.Call(C_oracle_candidates, handle))
  cover_at <- function(row) take_cover(.Call(C_oracle_cover, handle, row, threads), graph$nodes)
  best <- which(candidates$best == 1)
  picture <- temporary(.Call(C_oracle_picture, handle))
  structure(list(
    figures = .Call(C_oracle_figures, handle),
    verdict = choice_names("verdict", .Call(C_oracle_verdict, handle)),
    candidates = candidates,
    best = if (length(best)) cover_at(best),
    covers = if (covers) lapply(seq_len(nrow(candidates)), cover_at)
  ), scene = .Call(C_picture_scene, picture), class = "coterie_oracle")
}

print.coterie_oracle <- function(x, ...) {
  cat(sprintf("Oracle gap over %d candidates; verdict: %s\n", nrow(x$candidates), x$verdict))
  print_figures(x$figures)
  invisible(x)
}

as.data.frame.coterie_oracle <- function(x, row.names = NULL, optional = FALSE, ...) {
  as_frame(as.list(x$candidates), row.names)
}
