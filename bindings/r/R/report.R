# Tables that describe communities, and the terms that name them.

coterie_report <- function(found, graph = NULL, ..., annotations = NULL,
                           annotations_format = "auto", file = NULL, table = "auto",
                           threads = getOption("coterie.threads")) {
  options <- options_of("coterie_report", list(...))
  table <- choice_value("REPORT_TABLE", table, "table")
  if (!is.null(file)) {
    file <- file_path(file)
    formats <- c(csv = "csv", json = "json", xlsx = "xlsx", txt = "table")
    format <- formats[extension(file)]
    if (is.na(format)) fail("argument", "`file` must end in .csv, .json, .xlsx or .txt")
  }
  threads <- thread_count(threads)
  graph <- use_graph(graph_of(found, graph), threads)
  cover <- as_cover(found, graph$nodes, "`found`")
  members <- cover_handle(cover, graph$nodes, "`found`")
  stability <- if (inherits(found, "coterie_communities")) found$columns$stability
  if (!is.null(annotations)) {
    annotations <- temporary(
      annotations_handle(annotations, graph, annotations_format, options$label_read, threads)
    )
    note(.Call(C_contents, annotations)$notes)
  }
  handle <- temporary(
    .Call(C_report, graph$handle, members, stability, annotations, options$report, threads)
  )
  tables <- .Call(C_contents, handle)
  warn(tables$warnings)
  if (!is.null(file)) {
    .Call(C_report_write, handle, graph$handle, table, abi$choices$TABLE_FORMAT[[format]], file)
  }

  # The library drops empty communities.
  numbers <- which(cover$sizes > 0)
  communities <- c(list(community = numbers), tables$communities)
  enrichment <- tables$enrichment
  if (!is.null(annotations)) {
    communities$name <- tables$names
    enrichment$community <- numbers[enrichment$community + 1]
    enrichment$term <- tables$terms[enrichment$term + 1]
  }
  lists <- c(tables[c("central", "overlapping")], list(members = .Call(C_contents, members)))
  structure(list(
    communities = list2DF(c(communities, lapply(lists, cover_to_list, graph$nodes))),
    nodes = list2DF(c(list(node = graph$nodes), tables$nodes)),
    enrichment = if (!is.null(annotations)) list2DF(enrichment),
    warnings = tables$warnings
  ), class = "coterie_report")
}

annotations_handle <- function(x, graph, format, options, threads) {
  what <- "`annotations`"
  if (is_one(x, is.character) && is.null(names(x))) {
    format <- choice_value("ANNOTATION_FORMAT", format, "annotations_format")
    return(.Call(C_annotations_read, file_path(x), graph$handle, format, options, threads))
  }
  pairs <- labelled_ids(x, what, "term")
  known <- !is.na(pairs$labels)
  terms <- pairs$labels[known]
  terms <- id_text(if (is.object(terms)) as.character(terms) else terms)
  .Call(C_annotations_new, graph$handle, library_text(pairs$ids[known], graph), terms)
}

print.coterie_report <- function(x, ...) {
  shown <- x$communities[!names(x$communities) %in% c("members", "overlapping")]
  shown$central <- vapply(shown$central, abridged, "")
  print(shown, digits = 3, row.names = FALSE)
  invisible(x)
}

as.data.frame.coterie_report <- function(x, row.names = NULL, optional = FALSE, ...) {
  as_frame(as.list(x$communities), row.names)
}
