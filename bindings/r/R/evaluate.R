# Scores, and the oracle gap.

evaluate <- function(found, truth = NULL, graph = NULL, ...,
                     threads = getOption("coterie.threads")) {
  options <- options_of("evaluate", list(...))
  threads <- thread_count(threads)
  if (is.null(truth) || !is.null(graph)) graph <- use_graph(graph_of(found, graph), threads)
  nodes <- graph$nodes
  if (is.null(graph) && inherits(found, "coterie_communities")) nodes <- found$nodes
  found <- as_cover(found, nodes, "`found`")
  if (!is.null(truth)) truth <- as_cover(truth, nodes, "`truth`")
  if (is.null(nodes)) nodes <- unique(join_ids(list(found$ids, truth$ids)))

  found <- cover_handle(found, nodes, "`found`")
  scores <- list()
  if (!is.null(truth)) {
    truth <- cover_handle(truth, nodes, "`truth`", skip_unknown = TRUE)
    scores <- consume(.Call(C_compare, found, truth, options$compare, threads))
  }
  if (!is.null(graph)) {
    scores <- c(scores, consume(.Call(C_quality, graph$handle, found, options$quality, threads)))
  }
  list2DF(scores)
}

community_quality <- function(found, graph = NULL, threads = getOption("coterie.threads")) {
  graph <- use_graph(graph_of(found, graph), threads)
  cover <- as_cover(found, graph$nodes, "`found`")
  handle <- cover_handle(cover, graph$nodes, "`found`")
  scores <- consume(.Call(C_community_quality, graph$handle, handle, thread_count(threads)))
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
    .Call(C_oracle, graph$handle, truth, options$representative, options$oracle, threads)
  )
  gap <- .Call(C_contents, handle)
  candidates <- list2DF(gap$candidates)
  cover_at <- function(row) {
    cover_to_list(consume(.Call(C_oracle_cover, handle, row, threads)), graph$nodes)
  }
  best <- which(candidates$best == 1)
  structure(list(
    figures = gap$figures,
    verdict = choice_names("VERDICT", gap$verdict),
    candidates = candidates,
    best = if (length(best)) cover_at(best),
    covers = if (covers) lapply(seq_len(nrow(candidates)), cover_at)
  ), picture = consume(.Call(C_oracle_picture, handle)), class = "coterie_oracle")
}

oracle_batch <- function(folder, ..., graph_options = list(), truth_options = list(), seed = NULL,
                         threads = getOption("coterie.threads")) {
  options <- options_of("oracle_batch", list(..., seed = seed))
  batch <- consume(.Call(
    C_oracle_batch, file_path(folder, "folder"), options$representative,
    options_of("coterie_read_graph", as.list(graph_options))$read,
    options_of("read_cover", as.list(truth_options))$cover_read,
    options$oracle, thread_count(threads)
  ))
  failed <- nzchar(batch$errors)
  warn(c(batch$warnings, sprintf("%s failed: %s", batch$cases[failed], batch$errors[failed])))
  rows <- batch$rows[!names(batch$rows) %in% c("case", "method")]
  rows$verdict <- choice_names("VERDICT", rows$verdict)
  list2DF(c(list(case = batch$cases), rows, list(error = replace(batch$errors, !failed, NA))))
}

print.coterie_oracle <- function(x, ...) {
  cat(sprintf("Oracle gap over %d candidates; verdict: %s\n", nrow(x$candidates), x$verdict))
  print_figures(x$figures)
  invisible(x)
}

as.data.frame.coterie_oracle <- function(x, row.names = NULL, optional = FALSE, ...) {
  as_frame(as.list(x$candidates), row.names)
}
