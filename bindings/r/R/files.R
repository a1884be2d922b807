# Reading, describing and writing files.

coterie_read_graph <- function(file, ..., threads = getOption("coterie.threads")) {
  options <- options_of("coterie_read_graph", list(...))$read
  handle <- .Call(C_graph_read, file_path(file), options, thread_count(threads))
  new_graph(handle, library_ids(handle))
}

coterie_info <- function(x, ..., threads = getOption("coterie.threads")) {
  threads <- thread_count(threads)
  if (is.character(x) && is.null(dim(x))) {
    options <- options_of("coterie_info", list(...))$read
    info <- temporary(.Call(C_graph_read_info, file_path(x, "x"), options, threads))
  } else {
    graph <- coterie_graph(x, ..., threads = threads)
    if (!inherits(x, "coterie_graph")) temporary(graph$handle)
    info <- temporary(.Call(C_graph_info, graph$handle, threads))
  }
  facts <- .Call(C_info_facts, info)
  first <- .Call(C_info_first_edges, info)
  figures <- .Call(C_info_figures, info)
  flags <- c("directed", "weighted")
  figures[flags] <- lapply(figures[flags], as.logical)
  structure(list(
    facts = stats::setNames(as.list(facts$values), facts$names),
    first_edges = list2DF(list(from = first$sources, to = first$targets, weight = first$weights)),
    figures = figures,
    notes = c(.Call(C_info_messages, info))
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
  cover <- .Call(C_cover_read, file_path(file), graph$handle, options, thread_count(threads))
  take_cover(cover, graph$nodes)
}

read_labels <- function(file, graph = NULL, ..., threads = getOption("coterie.threads")) {
  options <- options_of("read_labels", list(...))$label_read
  if (!is.null(graph)) graph <- use_graph(graph, threads)
  labels <- temporary(
    .Call(C_labels_read, file_path(file), graph$handle, options, thread_count(threads))
  )
  note(.Call(C_labels_messages, labels))
  rows <- .Call(C_labels_rows, labels)
  nodes <- if (is.null(graph)) NA else .Call(C_graph_find_nodes, graph$handle, rows$ids)
  list2DF(list(node = if (anyNA(nodes)) rows$ids else graph$nodes[nodes], label = rows$values))
}

write_cover <- function(found, file, graph = NULL, format = "cover",
                        threads = getOption("coterie.threads")) {
  if (missing(format) && extension(file_path(file)) == "parquet") {
    fail("argument", "for Parquet, give the `file` to detect()")
  }
  one_of(format, c("cover", "membership", "graphml", "csv-shares"), "format")
  if (format == "csv-shares") return(write_shares(found, file_path(file)))
  format <- choice_value("format", format, "format")
  graph <- use_graph(graph_of(found, graph), threads)
  .Call(
    C_cover_write, use_cover(found, graph$nodes, "`found`"), graph$handle, format, file_path(file)
  )
  invisible(found)
}

# The library cannot write this one, as a cover that is made from ids has no strengths.
write_shares <- function(found, path) {
  if (!inherits(found, "coterie_communities")) {
    fail("argument", "the format \"csv-shares\" needs a value of detect(), which has the shares")
  }
  rows <- as.data.frame(found, shares = TRUE)
  if (length(found$given_as)) rows$node <- marked(rows$node, rows$side)
  rows <- rows[order(match_ids(rows$node, found$nodes), rows$community), ]
  ids <- id_text(rows$node)
  # As the library does, it keeps a spreadsheet from running an id as a formula.
  is_formula <- grepl("^([\t\r]|\\s*[-=+@])", ids) & !is.finite(suppressWarnings(as.double(ids)))
  is_odd <- is_formula | grepl("[\",;\t\r\n]|^[#%]|^\\s|\\s$", ids)
  ids[is_formula] <- paste0("'", ids[is_formula])
  ids[is_odd] <- paste0("\"", gsub("\"", "\"\"", ids[is_odd], fixed = TRUE), "\"")
  rows$community <- rows$community - 1L
  rows <- rows[order(names(rows) == "side")]
  lines <- do.call(paste, c(list(ids), lapply(rows[-1], id_text), sep = ","))
  failed <- function(condition) fail("io", conditionMessage(condition))
  tryCatch(
    writeLines(c(paste(names(rows), collapse = ","), lines), path, useBytes = TRUE),
    warning = failed
  )
  invisible(found)
}
