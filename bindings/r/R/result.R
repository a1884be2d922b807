# What a detection found, as plain data.

# Frees the handle `result`. `about` names the graph in warnings.
as_communities <- function(result, graph, method, edges, about = NULL) {
  on.exit(.Call(C_release, result))
  nodes <- graph$nodes
  cover <- .Call(C_result_cover, result)
  found <- memberships_of(cover, nodes)
  figures <- figures_of(result)
  columns <- .Call(C_result_columns, result)
  labels <- .Call(C_cover_labels, cover)
  if (!is.null(columns[["number"]])) {
    columns$number <- as.integer(columns$number) + 1L
    labels <- columns$number[labels]
  }
  if (!is.null(columns[["parent"]])) columns$parent <- as.integer(columns$parent) + 1L
  found <- list(
    communities = found$communities,
    strengths = found$strengths,
    nodes = nodes,
    method = method,
    representatives = nodes[.Call(C_result_representatives, result)],
    base_partition = .Call(C_result_base_partition, result),
    levels = lapply(seq_len(.Call(C_result_level_count, result)), function(level) {
      .Call(C_result_level, result, level)
    }),
    figures = figures,
    candidates = list2DF(.Call(C_result_candidates, result)),
    warnings = warn(.Call(C_result_messages, result), about),
    membership = by_node(labels, graph),
    columns = list2DF(columns, length(found$communities)),
    hierarchy = lapply(seq_len(.Call(C_result_hierarchy_size, result)), level_of, result, nodes),
    shares = found$shares,
    edges = edges_of(result, nodes),
    text_labels = .Call(C_cover_text_labels, cover),
    tree = tree_of(result, nodes)
  )
  found$sides <- graph$sides
  found$given_as <- graph$given_as
  # igraph's functions ask for its class.
  structure(found, input = edges, class = c("coterie_communities", "communities"))
}

edges_of <- function(result, nodes) {
  edges <- .Call(C_result_edges, result)
  list2DF(list(
    source = nodes[edges$sources], target = nodes[edges$targets], community = edges$labels
  ))
}

memberships_of <- function(cover, nodes) {
  rows <- .Call(C_cover_communities, cover)
  strengths <- if (is.null(rows$strengths)) rep(1, length(rows$members)) else rows$strengths
  list(
    communities = cover_to_list(rows, nodes),
    strengths = split_runs(strengths, rows$sizes),
    shares = split_runs(.Call(C_cover_shares, cover), rows$sizes)
  )
}

level_of <- function(level, result, nodes) {
  found <- memberships_of(.Call(C_result_hierarchy_cover, result, level), nodes)
  found$parents <- lapply(seq_along(found$communities), function(community) {
    .Call(C_result_hierarchy_parents, result, level, community)
  })
  found[c("communities", "strengths", "parents", "shares")]
}

# Levels and numbers count from 1, and a figure that is named after a choice holds its name.
figures_of <- function(result) {
  figures <- .Call(C_result_figures, result)
  for (name in names(figures)) {
    values <- abi$method_fields[[name]]$choices
    if (length(values)) figures[[name]] <- values[figures[[name]] + 1]
    if (name %in% c("level", "next_number") || endsWith(name, "_level")) {
      figures[[name]] <- figures[[name]] + 1
    }
  }
  figures
}

# A label for each node, in the caller's order, and named unless the ids are 1 to n.
by_node <- function(labels, graph) {
  ids <- graph$nodes
  order <- attr(graph, "order")
  if (!is.null(order)) {
    labels <- labels[order]
    ids <- ids[order]
  }
  if (is.double(ids) && all(ids == trunc(ids) & abs(ids) <= .Machine$integer.max)) {
    ids <- as.integer(ids)
  }
  if (!identical(ids, seq_along(ids))) {
    names(labels) <- if (is.double(ids)) id_text(ids) else as.character(ids)
  }
  labels
}

# The number of each community: its position, unless there was a `previous` result.
numbers_of <- function(x) {
  if (is.null(x$columns[["number"]])) seq_along(x$communities) else x$columns$number
}

length.coterie_communities <- function(x) length(x$communities)

# It stays a list of its parts, whatever length() and igraph's own methods would make of it.
`[.coterie_communities` <- function(x, ...) unclass(x)[...]

`[[.coterie_communities` <- function(x, ...) .subset2(x, ...)

as.list.coterie_communities <- function(x, ...) unclass(x)[names(x)]

str.coterie_communities <- function(object, ...) utils::str(as.list(object), ...)

print_figures <- function(figures) {
  values <- vapply(figures, format, "", digits = 4)
  if (length(values)) writeLines(strwrap(toString(paste0(names(values), "=", values)), exdent = 2))
}

print_communities <- function(communities, most = 6, numbers = seq_along(communities)) {
  for (i in seq_len(min(most, length(communities)))) {
    cat(sprintf("[%d] %s\n", numbers[i], abridged(communities[[i]])))
  }
  if (length(communities) > most) cat("... and", length(communities) - most, "more\n")
}

summary.coterie_communities <- function(object, ...) {
  counts <- tabulate(match(join_ids(object$communities), object$nodes), length(object$nodes))
  structure(list(
    method = object$method, sizes = lengths(object$communities), node_count = length(counts),
    overlapping = sum(counts > 1), unassigned = sum(counts == 0), figures = object$figures,
    warnings = object$warnings
  ), class = "summary.coterie_communities")
}

print_counts <- function(about) {
  cat(sprintf(
    "%d communities by %s: %d nodes, %d in several, %d in none\n",
    length(about$sizes), about$method, about$node_count, about$overlapping, about$unassigned
  ))
  print_figures(about$figures)
}

print.summary.coterie_communities <- function(x, ...) {
  print_counts(x)
  if (length(x$sizes)) {
    cat("Sizes:\n")
    print(summary(x$sizes))
  }
  for (text in x$warnings) writeLines(strwrap(paste("Warning:", text), exdent = 2))
  invisible(x)
}

print.coterie_communities <- function(x, ...) {
  print_counts(summary(x))
  sizes <- vapply(x$hierarchy, function(level) length(level$communities), 0L)
  if (!is.null(x$tree)) sizes <- tabulate(x$tree$level)
  if (length(sizes)) cat("Communities at each level: ", toString(sizes), "\n", sep = "")
  print_communities(x$communities, numbers = numbers_of(x))
  invisible(x)
}

as.data.frame.coterie_communities <- function(x, row.names = NULL, optional = FALSE, ...,
                                              shares = FALSE) {
  columns <- list(
    node = join_ids(c(list(x$nodes[0]), x$communities)),
    community = rep.int(numbers_of(x), lengths(x$communities)),
    strength = as.double(unlist(x$strengths))
  )
  columns$stability <- x$columns$stability[match(columns$community, numbers_of(x))]
  if (!is.null(x$sides)) {
    at <- match_ids(columns$node, x$nodes)
    columns[c("node", "side")] <- list(given_ids(x)[at], x$sides[at])
  }
  if (!is_one(shares, is.logical)) fail("argument", "`shares` must be TRUE or FALSE")
  if (shares && is.null(x$shares)) fail("argument", "this result has no `shares`; detect it again")
  if (shares) columns$share <- as.double(unlist(x$shares))
  if (length(x$text_labels)) columns$label <- rep.int(x$text_labels, lengths(x$communities))
  as_frame(columns, row.names)
}
