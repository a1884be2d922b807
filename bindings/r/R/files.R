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
  one_of(format, c("cover", "membership", "graphml", "csv", "csv-shares"), "format")
  is_result <- inherits(found, "coterie_communities")
  if (format == "csv-shares" && !is_result) {
    fail("argument", "the format \"csv-shares\" needs a value of detect(), which has the shares")
  } else if (startsWith(format, "csv") && is_result) {
    return(write_rows(found, file_path(file), shares = format == "csv-shares"))
  }
  graph <- use_graph(graph_of(found, graph), threads)
  cover <- as_cover(found, graph$nodes, "`found`")
  # A line stands for each number, which suits only those of a whole result.
  is_whole <- is_result && (is.null(found$tree) || is.null(found$figures[["level"]]))
  is_numbered <- if (format == "cover") is_whole else is_result || length(c(cover$numbers, cover$labels)) > 0
  format <- choice_value("format", format, "format")
  if (is_numbered) {
    if (is_result && !is.null(found$tree)) cover$unused <- NULL
    result <- temporary(.Call(C_result_from_cover, numbered_handle(cover, graph$nodes, "`found`")))
    .Call(C_result_write, result, graph$handle, format, file_path(file))
  } else {
    .Call(C_cover_write, cover_handle(cover, graph$nodes, "`found`"), graph$handle, format, file_path(file))
  }
  invisible(found)
}

# As the library does, it keeps a spreadsheet from running text as a formula.
csv_fields <- function(values) {
  if (is.logical(values)) return(tolower(values))
  texts <- rep("", length(values))
  texts[!is.na(values)] <- id_text(values[!is.na(values)])
  is_formula <- grepl("^([\t\r]|\\s*[-=+@])", texts) & !is.finite(suppressWarnings(as.double(texts)))
  is_odd <- is_formula | grepl("[\",;\t\r\n]|^[#%]|^\\s|\\s$", texts)
  texts[is_formula] <- paste0("'", texts[is_formula])
  texts[is_odd] <- paste0("\"", gsub("\"", "\"\"", texts[is_odd], fixed = TRUE), "\"")
  texts
}

# The library cannot write a result's CSV, as a cover that is made from ids has no strengths.
write_rows <- function(found, path, shares) {
  has_tree <- !is.null(found$tree) && is.null(found$figures[["level"]])
  if (!shares && (has_tree || !is.null(found$candidates[["resolution"]]))) {
    rows <- level_table(found)
  } else {
    rows <- as.data.frame(found, shares = shares)
    if (length(found$given_as)) rows$node <- marked(rows$node, rows$side)
    rows <- rows[order(match_ids(rows$node, found$nodes), rows$community), order(names(rows) == "side")]
  }
  counted <- intersect(c("level", "community", "parent"), names(rows))
  rows[counted] <- lapply(rows[counted], `-`, 1L)
  lines <- do.call(paste, c(unname(lapply(rows, csv_fields)), sep = ","))
  failed <- function(condition) fail("io", conditionMessage(condition))
  tryCatch(
    writeLines(c(paste(names(rows), collapse = ","), lines), path, useBytes = TRUE),
    warning = failed
  )
  invisible(found)
}
