# What igraph's own functions need of a result. Its membership() and sizes() read `$membership`.

vertex_ids <- function(graph) {
  names <- igraph::vertex_attr(graph, "name")
  distinct_names(names, igraph::vcount(graph), "the vertex attribute name")
}

# The strongest community of each of `ids`.
membership_of <- function(x, ids) {
  labels <- x$membership
  if (is.null(labels)) fail("argument", "this result has no `membership`; detect it again")
  known <- if (is.null(names(labels))) seq_along(labels) else names(labels)
  unname(labels)[match_ids(ids, known)]
}

modularity.coterie_communities <- function(x, ..., graph = NULL) {
  labels <- membership_of(x, x$nodes)
  labels[is.na(labels)] <- -seq_len(sum(is.na(labels)))
  evaluate(list2DF(list(x$nodes, labels)), graph = graph_of(x, graph), ...)$modularity
}

plot_with_igraph <- function(x, graph, ...) {
  ids <- vertex_ids(graph)
  members <- find_nodes(join_ids(x$communities), ids, "`x`")
  colours <- grDevices::hcl.colors(max(2, length(x$communities)), "Dark 3")
  fill <- colours[membership_of(x, ids)]
  fill[is.na(fill)] <- "white"
  arguments <- list(
    vertex.color = fill, mark.groups = split_runs(members, lengths(x$communities)),
    mark.border = colours, mark.col = grDevices::adjustcolor(colours, alpha.f = 0.2)
  )
  given <- list(...)
  do.call(igraph::plot.igraph, c(list(graph), given, arguments[!names(arguments) %in% names(given)]))
  invisible(x)
}
