# Graphs whose nodes have attributes.

with_attributes <- function(graph, attributes = TRUE, ..., attributes_layout = "auto",
                            threads = getOption("coterie.threads")) {
  options <- options_of("with_attributes", list(...))$label_read
  threads <- thread_count(threads)
  if (isTRUE(attributes) || is.character(attributes) && names_vertex_attributes(attributes, graph)) {
    attributes <- vertex_attributes(graph, attributes)
  }
  graph <- use_graph(graph, threads)
  own <- graph$nodes
  if (is_one(attributes, is.character) && is.null(names(attributes))) {
    layout <- choice_value("attributes_layout", attributes_layout, "attributes_layout")
    path <- file_path(attributes, "attributes")
    handle <- .Call(C_attributes_read, path, graph$handle, layout, options, threads)
  } else {
    table <- attribute_table(attributes, graph, list(...)$node_column)
    handle <- attach_table(table, graph, threads)
    added <- unique(table$ids[is.na(match_ids(table$ids, own))])
    if (is.numeric(added) || !is.numeric(own)) own <- join_ids(list(own, added))
  }
  order <- attr(graph, "order")
  if (.Call(C_graph_size, handle)$node_count == length(graph$nodes)) {
    return(new_graph(handle, graph$nodes, order))
  }
  ids <- library_ids(handle)
  places <- match_ids(ids, own)
  if (!is.null(order)) order <- union(match_ids(graph$nodes[order], ids), seq_along(ids))
  new_graph(handle, if (anyNA(places)) ids else own[places], order)
}

names_vertex_attributes <- function(x, graph) {
  inherits(graph, "igraph") && is.null(names(x)) &&
    (length(x) != 1 || x %in% igraph::vertex_attr_names(graph))
}

vertex_attributes <- function(graph, wanted) {
  if (!inherits(graph, "igraph")) fail("argument", "`attributes = TRUE` is for an igraph object")
  all <- igraph::vertex_attr(graph)
  if (isTRUE(wanted)) wanted <- setdiff(names(all), "name")
  unknown <- setdiff(wanted, names(all))
  if (length(unknown)) fail("argument", "no vertex has the attribute ", unknown[1])
  structure(list(ids = vertex_ids(graph), columns = all[wanted]), class = "coterie_vertex_table")
}

# The `ids`, and either their `columns`, or the `names`, `rows`, `places` and `values` of entries.
attribute_table <- function(x, graph, node_column) {
  what <- "`attributes`"
  if (inherits(x, "coterie_vertex_table")) return(x)
  if (is.data.frame(x)) return(frame_attributes(x, graph, node_column))
  is_sparse <- isS4(x) && requireNamespace("Matrix", quietly = TRUE) && methods::is(x, "Matrix")
  if (is_sparse || is.matrix(x)) {
    ids <- if (is.null(rownames(x))) ids_by_row(nrow(x), graph) else rownames(x)
    names <- if (is.null(colnames(x))) id_text(seq_len(ncol(x))) else colnames(x)
    if (!is_sparse) {
      columns <- lapply(seq_len(ncol(x)), function(column) x[, column])
      return(list(ids = ids, columns = stats::setNames(columns, names)))
    }
    for (kind in c("CsparseMatrix", "generalMatrix", "dMatrix")) x <- methods::as(x, kind)
    places <- rep.int(seq_len(ncol(x)), diff(x@p))
    return(list(ids = ids, names = names, rows = x@i + 1L, places = places, values = x@x))
  }
  if (is.null(names(x))) {
    fail("argument", what, " must be a data frame, a matrix, a path, or values that are named by node")
  }
  list(ids = names(x), columns = stats::setNames(list(x), if (is.numeric(x)) "value" else ""))
}

# The ids of rows without names, which are in the order of a result's `membership`.
ids_by_row <- function(count, graph) {
  if (count != length(graph$nodes)) {
    fail(
      "argument", "`attributes` has ", count, " rows for ", length(graph$nodes),
      " nodes; give it row names or a column of nodes"
    )
  }
  if (is.null(attr(graph, "order"))) graph$nodes else graph$nodes[attr(graph, "order")]
}

frame_attributes <- function(x, graph, node_column) {
  columns <- as.list(x)
  at <- if (is.null(node_column)) {
    if (.row_names_info(x) > 0) NA else column_of_ids(columns, graph)
  } else {
    match(one_of(node_column, names(x), "node_column"), names(x))
  }
  if (is.na(at)) {
    ids <- if (.row_names_info(x) > 0) row.names(x) else ids_by_row(nrow(x), graph)
    return(list(ids = ids, columns = columns))
  }
  ids <- check_ids(columns[[at]], "`attributes`")
  columns <- columns[-at]
  long_names <- c("attribute", "feature", "variable", "key", "word", "token", "term", "tag", "keyword")
  is_long <- anyDuplicated(ids) > 0 || tolower(names(columns)[1]) %in% long_names
  if (!is_long || !length(columns) %in% 1:2) {
    if (anyDuplicated(ids)) fail("input", "`attributes` has several rows for a node, and over 3 columns")
    return(list(ids = ids, columns = columns))
  }
  keys <- attribute_text(columns[[1]])
  values <- if (length(columns) == 2) columns[[2]] else rep(1, length(keys))
  if (!is.numeric(values) && !is.logical(values)) {
    keys <- paste0(keys, "=", attribute_text(values))
    values <- ifelse(is.na(values), NA, 1)
  }
  values[is.na(columns[[1]])] <- NA
  names <- unique(keys[!is.na(values)])
  kept <- which(!is.na(values))
  list(ids = ids, names = names, rows = kept, places = match(keys[kept], names), values = values[kept])
}

# The first column that mostly holds nodes and is text or named as ids are. Measurements can pass for
# integer ids, so any other must come first, and be distinct or head a long table.
column_of_ids <- function(columns, graph) {
  has_nodes <- function(values) {
    if (!is.numeric(values) && !is.character(values) && !is.factor(values)) return(FALSE)
    sample <- utils::head(values[!is.na(values)], 200)
    2 * sum(!is.na(match_ids(sample, graph$nodes))) > length(sample)
  }
  is_named <- grepl("^(node|vertex|name|(.*[._ ])?id)$", names(columns), ignore.case = TRUE)
  likely <- which(is_named | !vapply(columns, is.numeric, NA))
  at <- likely[Position(has_nodes, columns[likely])][1]
  if (!is.na(at) || !length(columns) || !has_nodes(columns[[1]])) return(at)
  may_be_long <- length(columns) <= 3 && length(columns[[1]]) != length(graph$nodes)
  if (may_be_long || !anyDuplicated(columns[[1]])) 1L else NA
}

attribute_text <- function(values) {
  if (is.list(values) && !inherits(values, "POSIXlt")) {
    tags <- function(cell) paste0(attribute_text(cell[!is.na(cell)]), ";", collapse = "", recycle0 = TRUE)
    return(vapply(values, tags, "", USE.NAMES = FALSE))
  }
  text <- character(length(values))
  known <- values[!is.na(values)]
  text[!is.na(values)] <- id_text(if (is.object(known)) as.character(known) else known)
  text
}

attach_table <- function(table, graph, threads) {
  ids <- text_in(table$ids, graph$nodes)
  if (is.null(table$columns)) {
    return(.Call(
      C_graph_with_sparse_attributes, graph$handle, ids, as_utf8(table$names), table$rows,
      table$places, as.double(table$values), threads
    ))
  }
  if (any(lengths(table$columns) != length(ids))) {
    fail("input", "each column of `attributes` must have one value for each row")
  }
  is_number <- vapply(table$columns, function(it) is.numeric(it) || is.logical(it), NA)
  names <- as_utf8(as.character(names(table$columns)))
  numbers <- as.double(unlist(table$columns[is_number], use.names = FALSE))
  texts <- as.character(unlist(lapply(table$columns[!is_number], attribute_text), use.names = FALSE))
  .Call(
    C_graph_with_attributes, graph$handle, ids, names[is_number], numbers, names[!is_number], texts,
    threads
  )
}
