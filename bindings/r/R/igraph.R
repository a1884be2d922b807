# What igraph's own functions need of a result. Its membership() and sizes() read `$membership`.

vertex_ids <- function(graph) {
  names <- igraph::vertex_attr(graph, "name")
  distinct_names(names, igraph::vcount(graph), "the vertex attribute name")
}

# The main community of each of `ids`.
membership_of <- function(x, ids) {
  labels <- x$membership
  if (is.null(labels)) fail("argument", "this result has no `membership`; detect it again")
  known <- if (is.null(names(labels))) seq_along(labels) else names(labels)
  unname(labels)[match_ids(ids, known)]
}

# Labels from 1, in which each node without a community has one of its own.
with_singletons <- function(labels) {
  numbers <- match(labels, unique(labels[!is.na(labels)]))
  replace(numbers, is.na(numbers), max(0L, numbers, na.rm = TRUE) + seq_len(sum(is.na(numbers))))
}

# Nodes are matched by name where both sides have names, and else by place, as in igraph.
compare.coterie_communities <- function(comm1, comm2, ...) {
  ours <- comm1$membership
  is_result <- inherits(comm2, c("communities", "coterie_communities"))
  theirs <- if (is_result) igraph::membership(comm2) else comm2
  if (length(theirs) != length(ours)) {
    fail("input", "the two results have ", length(ours), " and ", length(theirs), " nodes")
  }
  if (!is.null(names(theirs)) && !is.null(names(ours))) {
    ours <- ours[find_nodes(names(theirs), names(ours), "`comm2`")]
  } else if (setequal(names(theirs), seq_along(ours))) {
    ours <- ours[as.integer(names(theirs))]
  }
  igraph::compare(with_singletons(ours), with_singletons(as.vector(theirs)), ...)
}

modularity.coterie_communities <- function(x, ..., graph = NULL) {
  labels <- with_singletons(membership_of(x, x$nodes))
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
