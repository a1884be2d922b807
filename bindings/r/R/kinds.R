# Graphs with sides, signs, directions or layers. Their edge lists may also have the `sides` of the
# `ids`, as 1 or 2, and the `layers` of the rows, as positions in `layer_names`.

switch_kinds <- c(bipartite = "bipartite", signed = "signed", use_direction = "directed")
kind_options <- c(names(switch_kinds), "layer_column", "layer_weights")

# `edges` with the options among `given` that say what kind of graph they are. A result keeps both,
# so that whatever builds its graph again builds the same kind.
with_kinds <- function(edges, given) {
  kinds <- Filter(Negate(is.null), given[intersect(names(given), kind_options)])
  if (!length(kinds)) return(edges)
  if (is.null(edges)) fail("argument", "`", names(kinds)[1], "` needs the `graph`")
  if (inherits(edges, "coterie_graph")) {
    own <- lapply(switch_kinds, `%in%`, edges$kinds)
    if (identical(kinds, own[names(kinds)])) return(edges)
  }
  if (!inherits(edges, "coterie_input")) edges <- structure(list(edges = edges), class = "coterie_input")
  edges[names(kinds)] <- kinds
  edges
}

without_kinds <- function(given) replace(given, intersect(names(given), kind_options), NULL)

# What a graph's list has of its kinds. `given` are the ids before any were marked with their side.
kinds_of <- function(handle, nodes, given = NULL) {
  about <- list(kinds = .Call(C_graph_kinds, handle))
  sides <- .Call(C_graph_sides, handle)
  if (sides$marked && is.null(given)) {
    given <- substring(nodes, 2)
    numbers <- suppressWarnings(as.integer(given))
    if (identical(id_text(numbers), given) && !anyNA(numbers)) given <- numbers
  }
  if ("bipartite" %in% about$kinds) about$sides <- factor(sides$sides, 1:2, choices$side)
  if (sides$marked) about$given_as <- given
  layers <- .Call(C_graph_layers, handle)
  if (length(layers$names)) about$layers <- stats::setNames(layers$weights, layers$names)
  about
}

# The ids of a graph or a result, as they were before any were marked with their side.
given_ids <- function(x) if (is.null(x[["given_as"]])) x$nodes else x[["given_as"]]

marked <- function(ids, sides) paste0(c("L", "R")[sides], id_text(ids))

# From edges whose `from` are positions in `left`, and whose `to` are in `right`.
two_sided <- function(edges, left, right) {
  edges$to <- edges$to + length(left)
  edges$ids <- join_ids(list(left, right))
  edges$sides <- rep(1:2, c(length(left), length(right)))
  edges
}

number_sides <- function(edges) {
  ids <- lapply(edges[c("from", "to")], unique)
  edges[names(ids)] <- Map(match, edges[names(ids)], ids)
  two_sided(edges, ids$from, ids$to)
}

# As in a file, a two-mode matrix is one of incidence unless it is plainly one of adjacency.
incidence_edges <- function(x, weights, entries) {
  edges <- entries(x, weights, ids = NULL)
  cells <- function(rows, columns) rows + as.double(nrow(x)) * columns
  is_square <- nrow(x) == ncol(x) && identical(rownames(x), colnames(x))
  is_hollow <- is_square && length(edges$from) && all(edges$from != edges$to)
  if (is_hollow && setequal(cells(edges$from, edges$to), cells(edges$to, edges$from))) {
    return(entries(x, weights))
  }
  rows <- distinct_names(rownames(x), nrow(x), "the matrix's list of row names")
  two_sided(edges, rows, distinct_names(colnames(x), ncol(x), "the matrix's list of column names"))
}

# Whether a matrix that is to be two-mode cannot be rows of edges, or has names for its rows.
looks_like_incidence <- function(x) {
  !is.character(x) && (!ncol(x) %in% 2:3 || !all(grepl("^[0-9]*$", rownames(x))))
}

igraph_sides <- function(x) {
  type <- igraph::vertex_attr(x, "type")
  if (anyNA(type) || length(unique(type)) > 2) {
    fail("input", "the vertex attribute type must put every vertex on one of two sides")
  }
  match(type, if (all(type %in% 0:1)) 0:1 else unique(type))
}

# An edge without a direction is two arcs.
both_ways <- function(edges) {
  back <- edges$from != edges$to
  edges[c("from", "to")] <- list(c(edges$from, edges$to[back]), c(edges$to, edges$from[back]))
  for (name in c("weights", "layers")) edges[[name]] <- c(edges[[name]], edges[[name]][back])
  edges
}

# The layers are in the order of their labels, as those of a file are.
in_layers <- function(edges, labels) {
  if (is.object(labels) || is.logical(labels)) labels <- as.character(labels)
  absent <- which(is.na(labels) | labels %in% "")
  if (length(absent)) raise("input", coded("missing_layer", "edge ", absent[1], " has no layer"))
  names <- sort(unique(if (is.character(labels)) as_utf8(labels) else labels), method = "radix")
  c(edges, list(layers = match(labels, names), layer_names = id_text(names)))
}

# The edges of a frame, whose columns are chosen as if it lacked the one that is set `aside`.
edges_beside <- function(x, aside, weights, given, kind) {
  for (name in names(given)) {
    if (name == "weight_column" && identical(given[[name]], "none")) next
    column <- column_at(given[[name]], name, x)
    if (column == aside) fail("argument", "`", name, "` names the column of the layers or the signs")
    given[[name]] <- column - (column > aside)
  }
  frame_edges(as.list(x)[-aside], weights, given, kind)
}

layered_frame_edges <- function(x, weights, given, kind) {
  layer <- column_at(given$layer_column, "layer_column", x)
  given$layer_column <- NULL
  in_layers(edges_beside(x, layer, weights, given, kind), x[[layer]])
}

# As in a file, the column called sign gives the weights their signs, or else is the weights.
signed_frame_edges <- function(x, weights, given, kind) {
  at <- match("sign", tolower(names(x)))
  signs <- x[[at]]
  if (!is.numeric(signs)) {
    words <- c("+", "pos", "positive", "-", "neg", "negative", "\u2212")
    signs <- ifelse(match(tolower(trimws(signs)), words) > 3, -1, 1)
  }
  chosen <- if (length(given$weight_column)) column_at(given$weight_column, "weight_column", x)
  if (identical(weights, names(x)[at]) || identical(chosen, at)) {
    weights <- NA
    given$weight_column <- NULL
  }
  edges <- edges_beside(x, at, weights, given, kind)
  edges$weights <- if (is.null(edges$weights)) signs else abs(edges$weights) * sign(signs)
  edges
}

are_layers <- function(x) {
  is_layer <- function(it) {
    is.matrix(it) || isS4(it) || inherits(it, c("data.frame", "igraph", "coterie_graph"))
  }
  length(dim(x)) == 3 || is.list(x) && !is.object(x) && length(x) && all(vapply(x, is_layer, NA))
}

# The edges of several graphs, each a layer, whose nodes are matched by id and by side. `build` makes
# a graph of each that is not one yet. A note that several give is given once.
layer_edges <- function(x, build, use_direction) {
  if (length(dim(x)) == 3) x <- asplit(x, 3)
  names <- id_text(seq_along(x))
  names[nzchar(names(x))] <- id_text(names(x)[nzchar(names(x))])
  is_ours <- !vapply(x, inherits, NA, "coterie_graph")
  graphs <- list()
  on.exit(.Call(C_release, lapply(graphs[is_ours[seq_along(graphs)]], `[[`, "handle")))
  for (i in seq_along(x)) {
    graphs[[i]] <- tryCatch(
      suppressMessages(if (is_ours[i]) build(x[[i]]) else x[[i]], "coterie_note"),
      coterie_error = function(error) {
        error$message <- paste0("layer ", names[i], ": ", error$message)
        stop(error)
      }
    )
  }
  kinds <- unlist(lapply(graphs, `[[`, "kinds"))
  if ("layered" %in% kinds) fail("input", "a layer cannot have layers of its own")
  if (!sum(kinds == "bipartite") %in% c(0, length(x))) fail("input", "only some layers have sides")
  orders <- lapply(graphs, function(graph) union(attr(graph, "order"), seq_along(graph$nodes)))
  keys <- lapply(graphs, function(graph) marked(given_ids(graph), graph$sides))
  listed <- function(each) join_ids(Map(`[`, each, orders))
  first <- !duplicated(listed(keys))
  known <- listed(keys)[first]
  ids <- listed(lapply(graphs, given_ids))[first]
  if (anyDuplicated(ids) && any(vapply(x, inherits, NA, "igraph"))) {
    fail("input", "the layers put a vertex on different sides; give each the vertex attribute type")
  }
  parts <- lapply(seq_along(graphs), function(i) {
    rows <- .Call(C_graph_edges, graphs[[i]]$handle)
    places <- match(keys[[i]], known)
    part <- list(from = places[rows$sources], to = places[rows$targets], weights = rows$weights)
    part$layers <- rows$layers + (i - 1L)
    if ((use_direction || "directed" %in% kinds) && !graphs[[i]]$directed) both_ways(part) else part
  })
  notes <- unlist(lapply(graphs[is_ours], `[[`, "notes"))
  unused <- lapply(graphs, function(graph) .Call(C_graph_unused_direction, graph$handle))
  c(do.call(Map, c(c, parts)), list(
    ids = ids, layer_names = names, kinds = kinds,
    sides = if ("bipartite" %in% kinds) as.integer(listed(lapply(graphs, `[[`, "sides")))[first],
    directed = any(lengths(unused) > 0),
    notes = note(notes[!duplicated(notes) & !names(notes) %in% c("no_negative_edges", "sides_marked")])
  ))
}

# How much each layer counts, from numbers that are named by layer, or else one for each.
layer_amounts <- function(given, names) {
  if (is.null(given)) return(NULL)
  if (!length(names)) fail("argument", "`layer_weights` needs `layer_column`, or a list of graphs")
  given <- unlist(given)
  if (!is.numeric(given) || is.null(names(given)) && length(given) != length(names)) {
    fail("argument", "`layer_weights` must be numbers: named by layer, or one for each layer")
  }
  if (is.null(names(given))) return(as.double(given))
  for (name in setdiff(names(given), names)) {
    raise("input", coded("missing_layer", "there is no layer \"", name, "\" among ", abridged(names)))
  }
  replace(rep(1, length(names)), match(names(given), names), given)
}
