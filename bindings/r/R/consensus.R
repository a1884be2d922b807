# One cover from many.

consensus <- function(results, graph = NULL, ..., threads = getOption("coterie.threads")) {
  options <- encode_options(list(...), "consensus")
  if (!(is.list(results) || is.character(results)) || is.object(results) || !length(results)) {
    fail("argument", "`results` must be a list of results")
  }
  threads <- thread_count(threads)
  titles <- paste("result", seq_along(results))
  edges <- graph
  if (is.null(graph)) {
    ids <- unique(join_ids(lapply(seq_along(results), function(i) {
      x <- results[[i]]
      if (is_path(x)) fail("argument", "reading results from files needs the `graph`")
      if (inherits(x, "coterie_communities")) x$nodes else as_cover(x, NULL, titles[i])$ids
    })))
    edges <- coterie_graph(data.frame(from = ids[0], to = ids[0]), nodes = ids, threads = threads)
  }
  nodes <- use_graph(edges, threads)
  frame <- environment()
  covers <- lapply(seq_along(results), function(i) {
    use_found(results[[i]], nodes, titles[i], threads, frame = frame)
  })
  as_communities(.Call(C_consensus, covers, options, threads), nodes, "consensus", graph)
}
