# Tables that describe communities, and the terms that name them.

coterie_report <- function(found, graph = NULL, ..., level = NULL, annotations = NULL,
                           annotations_format = "auto", file = NULL, table = "auto",
                           attributes = NULL, threads = getOption("coterie.threads")) {
  options <- options_of("coterie_report", without_kinds(list(...)))
  table <- choice_value("report_table", table, "table")
  if (!is.null(file)) {
    file <- file_path(file)
    format <- table_format_of(file)
  }
  threads <- thread_count(threads)
  graph <- with_kinds(graph_of(found, graph), list(...))
  if (!is.null(attributes)) graph <- with_attributes(graph, attributes, threads = threads)
  graph <- use_graph(graph, threads)
  members <- use_found(found, graph, "`found`", threads, level)
  stability <- if (inherits(found, "coterie_communities") && is.null(level)) found$columns$stability
  if (!is.null(annotations)) {
    annotations <- temporary(
      annotations_handle(annotations, graph, annotations_format, options$label_read, threads)
    )
    note(.Call(C_annotations_messages, annotations))
  }
  handle <- temporary(
    .Call(C_report_new, graph$handle, members, stability, annotations, options$report, threads)
  )
  warnings <- warn(.Call(C_report_messages, handle))
  if (!is.null(file)) {
    format <- choice_value("table_format", format, "file")
    .Call(C_report_write, handle, graph$handle, table, format, file)
  }

  communities <- .Call(C_report_communities, handle)
  own <- communities$number <- as.integer(communities$number) + 1L
  # The library drops empty communities, which only a plain list can have.
  numbers <- if (is.list(found) && !is.object(found)) own else seq_along(own)
  communities <- c(list(community = numbers), communities)
  labels <- .Call(C_cover_text_labels, members)
  if (length(labels)) communities$label <- labels
  enrichment <- .Call(C_report_enrichment, handle)
  markers <- .Call(C_report_markers, handle)
  if (!is.null(annotations) || length(markers)) communities$name <- .Call(C_report_names, handle)
  if (length(markers)) {
    markers$number <- own[markers$community + 1]
    markers$community <- numbers[markers$community + 1]
    markers$attribute <- .Call(C_report_attributes, handle)[markers$attribute + 1]
  }
  if (!is.null(annotations)) {
    enrichment$number <- own[enrichment$community + 1]
    enrichment$community <- numbers[enrichment$community + 1]
    enrichment$term <- .Call(C_report_terms, handle)[enrichment$term + 1]
  }
  layers <- .Call(C_report_layers, handle)
  if (length(layers)) {
    layers$community <- numbers[layers$community + 1]
    layers$layer <- .Call(C_report_layer_names, handle)[layers$layer + 1]
  }
  lists <- list(
    central = .Call(C_report_central, handle), overlapping = .Call(C_report_overlapping, handle),
    members = .Call(C_cover_communities, members)
  )
  nodes <- c(list(node = given_ids(graph)), .Call(C_report_nodes, handle))
  nodes$side <- graph$sides
  structure(list(
    communities = list2DF(c(communities, lapply(lists, cover_to_list, graph$nodes))),
    nodes = list2DF(nodes),
    enrichment = if (!is.null(annotations)) list2DF(enrichment),
    warnings = warnings,
    markers = if (length(markers)) list2DF(markers),
    layers = if (length(layers)) list2DF(layers)
  ), class = "coterie_report")
}

annotations_handle <- function(x, graph, format, options, threads) {
  what <- "`annotations`"
  if (is_path(x)) {
    format <- choice_value("annotation_format", format, "annotations_format")
    return(.Call(C_annotations_read, file_path(x), graph$handle, format, options, threads))
  }
  pairs <- labelled_ids(x, what, "term")
  terms <- id_text(if (is.object(pairs$labels)) as.character(pairs$labels) else pairs$labels)
  .Call(C_annotations_new, graph$handle, text_in(pairs$ids, graph$nodes), terms)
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

table_format_of <- function(file) {
  formats <- c(csv = "csv", json = "json", xlsx = "xlsx", parquet = "parquet", txt = "table")
  format <- formats[extension(file)]
  if (is.na(format)) fail("argument", "`file` must end in .csv, .json, .xlsx, .parquet or .txt")
  unname(format)
}
