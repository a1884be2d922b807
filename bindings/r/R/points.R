# Graphs of the nearest neighbours of points.

coterie_neighbors <- function(points, ..., threads = getOption("coterie.threads")) {
  options <- options_of("coterie_neighbors", list(...))$points
  threads <- thread_count(threads)
  notes <- character()
  if (is.data.frame(points)) {
    kept <- vapply(points, function(column) is.numeric(column) || is.logical(column), NA)
    if (!any(kept)) fail("input", "no column of `points` holds numbers")
    if (!all(kept)) {
      others <- abridged(names(points)[!kept])
      notes <- note(coded("text_columns", "columns of text were left out: ", others))
    }
    points <- as.matrix(points[kept])
  }
  if (!is.matrix(points) || !(is.numeric(points) || is.logical(points)) || !ncol(points)) {
    fail("argument", "`points` must be a matrix of numbers or a data frame, with a row for each")
  }
  if (!is.double(points)) storage.mode(points) <- "double"
  ids <- if (is.null(rownames(points))) seq_len(nrow(points)) else rownames(points)
  text <- id_text(check_ids(ids, "`rownames(points)`"))
  if (anyDuplicated(text)) {
    fail("input", "several rows of `points` have the name ", text[anyDuplicated(text)])
  }
  by_columns <- choice_value("order", "columns", "order")
  handle <- .Call(
    C_graph_from_points, nrow(points), ncol(points), points, by_columns, text, options, threads
  )
  nodes <- .Call(C_graph_find_nodes, handle, text)
  new_graph(handle, ids[order(nodes)], nodes, notes)
}
