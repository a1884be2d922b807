# Every kind of input as one kind of edge list: `from`, `to` and `weights`, where `from` and `to`
# are ids, or else positions in `ids`. Those of an adjacency matrix have `is_matrix`.

# `given` has the arguments that name columns. `kind` says whether the graph is to be `directed`
# or `bipartite`, whether its weights may be `signed`, and whether a column called sign `has_signs`.
as_edges <- function(x, weights, adjacency, given, kind) {
  if (is.data.frame(x)) return(frame_edges(x, weights, given, kind))
  if (inherits(x, "igraph") && all(names(given) == "layer_column")) {
    return(igraph_edges(x, weights, given$layer_column, kind))
  }
  if (length(given)) {
    if (!is.matrix(x) || isTRUE(adjacency)) {
      fail("argument", "`", names(given)[1], "` needs a data frame or a matrix of edges")
    }
    adjacency <- FALSE
  }
  if (isS4(x) && requireNamespace("Matrix", quietly = TRUE) && methods::is(x, "Matrix")) {
    return(if (kind$bipartite) incidence_edges(x, weights, sparse_edges) else sparse_edges(x, weights))
  }
  if (!is.matrix(x)) {
    fail(
      "argument", "a graph must be a data frame, a matrix, an igraph object or a coterie_graph, ",
      "not ", class(x)[1], if (is.character(x)) "; read a file with coterie_read_graph()"
    )
  }
  if (is.null(adjacency) && kind$bipartite && looks_like_incidence(x)) adjacency <- TRUE
  if (is.null(adjacency) && looks_like_points(x)) {
    fail("input", "the matrix looks like real numbers, not like edges; for points use coterie_neighbors()")
  }
  if (is.null(adjacency)) adjacency <- looks_like_adjacency(x)
  if (!is_one(adjacency, is.logical)) fail("argument", "`adjacency` must be TRUE or FALSE")
  if (adjacency && kind$bipartite) return(incidence_edges(x, weights, dense_edges))
  if (adjacency) return(dense_edges(x, weights))
  columns <- stats::setNames(lapply(seq_len(ncol(x)), function(j) unname(x[, j])), colnames(x))
  if (is.character(x) && ncol(x) > 2 + length(given$layer_column) && is.null(c(weights, given$weight_column))) {
    fail("argument", "a character matrix cannot hold weights; give `weights`, or NA for none")
  }
  frame_edges(columns, weights, given, kind)
}

# Whether it is no square, and its first two columns are mostly fractions that hardly repeat.
looks_like_points <- function(x) {
  if (!is.double(x) || nrow(x) < 3 || ncol(x) < 2 || nrow(x) == ncol(x)) return(FALSE)
  first <- x[seq_len(min(200, nrow(x))), 1:2]
  isTRUE(all(colMeans(first != round(first)) > 0.5)) && length(unique(c(x[, 1:2]))) > nrow(x) + 1
}

# Only a square of two or three columns could be either.
looks_like_adjacency <- function(x) {
  if (is.character(x)) return(FALSE)
  if (is.logical(x) || is.table(x) || !ncol(x) %in% 2:3) return(TRUE)
  if (nrow(x) != ncol(x)) return(FALSE)
  if (!is.null(colnames(x))) return(identical(rownames(x), colnames(x)))
  if (isTRUE(all(x == t(x)) && all(diag(x) == 0))) return(TRUE)
  fail(
    "argument", "a ", nrow(x), " by ", ncol(x), " matrix could be an edge list or an adjacency ",
    "matrix; say which with coterie_graph(x, adjacency = TRUE or FALSE)"
  )
}

# What the argument `weights` asks for, among named `columns` of which `usual` is the default.
choose_weights <- function(weights, usual, columns = list()) {
  if (is.null(weights)) return(usual)
  if (identical(weights, NA)) return(NULL)
  if (!is_one(weights, is.character)) return(weights)
  if (!weights %in% names(columns)) fail("argument", "the edges have no \"", weights, "\"")
  columns[[weights]]
}

check_weights <- function(weights, count, place, is_signed = FALSE, advice = NULL) {
  if (is.null(weights)) return(NULL)
  if (!is.numeric(weights) && !is.logical(weights)) {
    fail("input", "weights must be numbers, not ", class(weights)[1])
  }
  if (length(weights) != count) {
    fail("input", "there are ", length(weights), " weights for ", count, " edges")
  }
  weights <- as.double(weights)
  lowest <- if (is_signed) -.Machine$double.xmax else 0
  if (count && (anyNA(weights) || min(weights) < lowest || max(weights) == Inf)) {
    bad <- which(!is.finite(weights) | weights < lowest)[1]
    fail(
      "input", place(bad), " has the weight ", weights[bad], "; it must be finite",
      if (!is_signed) " and not negative", if (is.finite(weights[bad])) advice
    )
  }
  weights
}

# Checks the weights of `edges`, and treats them by the rules for files. It adds the `notes`, and
# the rows that are `dropped`.
settle_weights <- function(edges, negative, diagonal, signed) {
  if (is.null(negative)) negative <- "error"
  one_of(negative, choices$negative_weights, "negative_weights")
  if (signed && negative != "error") fail("argument", "`negative_weights` cannot be used with `signed`")
  is_matrix <- isTRUE(edges$is_matrix)
  if (!is.null(diagonal) && !is_matrix) fail("argument", "`diagonal` needs an adjacency matrix")
  place <- function(i) {
    if (!is_matrix) return(paste("edge", i))
    column <- edges$to[i] - sum(edges$sides == 1)
    sprintf("the entry [%d, %d]", edges$from[i], column)
  }
  advice <- ", unless coterie_graph() has `negative_weights = \"drop\"` or `\"absolute\"`"
  advice <- paste0(advice, ", or `signed = TRUE`")
  is_signed <- signed || negative != "error"
  weights <- check_weights(edges$weights, length(edges$from), place, is_signed, advice)
  notes <- character()
  dropped <- integer()
  if (negative != "error" && any(weights < 0)) {
    fate <- if (negative == "drop") "dropped" else "made positive"
    notes <- coded("negative_weights", "negative weights were ", fate, " (", sum(weights < 0), ")")
    if (negative == "drop") dropped <- which(weights < 0) else weights <- abs(weights)
  }
  if (is_matrix) {
    if (is.null(diagonal)) diagonal <- "auto"
    one_of(diagonal, c("auto", "keep", "drop"), "diagonal")
    loops <- which(edges$from == edges$to & (weights > 0 | signed & weights < 0))
    if (diagonal == "auto" && is_unit_diagonal(weights[loops], length(edges$ids))) {
      diagonal <- "drop"
      notes["unit_diagonal"] <- paste(
        "the diagonal is all ones, as in a correlation matrix, and was left out;",
        "`diagonal = \"keep\"` in coterie_graph() keeps it"
      )
    }
    if (diagonal == "drop") dropped <- c(dropped, loops)
  }
  edges[c("weights", "notes", "dropped")] <- list(weights, note(notes), dropped)
  edges
}

# A correlation of 1 between each node and itself is no self-loop. A constant variable has none.
is_unit_diagonal <- function(loops, order) {
  order >= 2 && 2 * length(loops) > order && all(abs(loops - 1) < 1e-6)
}

distinct_names <- function(names, count, what) {
  if (is.null(names)) return(seq_len(count))
  names <- unname(check_ids(names, what))
  twice <- anyDuplicated(names)
  if (twice) fail("input", what, " has ", id_text(names[twice]), " twice")
  names
}

igraph_edges <- function(x, weights, layer, kind) {
  if (!requireNamespace("igraph", quietly = TRUE)) fail("argument", "this needs the igraph package")
  ends <- igraph::as_edgelist(x, names = FALSE)
  columns <- igraph::edge_attr(x)
  edges <- list(
    ids = vertex_ids(x),
    sides = if (kind$bipartite) igraph_sides(x),
    from = as.integer(ends[, 1]),
    to = as.integer(ends[, 2]),
    weights = choose_weights(weights, columns[["weight"]], columns),
    directed = igraph::is_directed(x)
  )
  if (is.null(layer)) return(edges)
  in_layers(edges, columns[[column_at(layer, "layer_column", columns)]])
}

matrix_ids <- function(x) {
  if (nrow(x) != ncol(x)) {
    fail(
      "input", "an adjacency matrix must be square, and an edge list has two or three columns, ",
      "but this is ", nrow(x), " by ", ncol(x)
    )
  }
  names <- unique(Filter(Negate(is.null), list(unname(rownames(x)), unname(colnames(x)))))
  if (length(names) > 1) fail("input", "the row and column names of the adjacency matrix differ")
  distinct_names(unlist(names), nrow(x), "the adjacency matrix's list of names")
}

entry_edges <- function(ids, rows, columns, values, weights) {
  if (!is.null(weights) && !identical(weights, NA)) {
    fail("argument", "an adjacency matrix holds its own weights; `weights` can only be NA")
  }
  if (identical(weights, NA)) values <- values != 0
  list(ids = ids, from = rows, to = columns, weights = values, is_matrix = TRUE)
}

dense_edges <- function(x, weights, ids = matrix_ids(x)) {
  force(ids)
  at <- which(x != 0 | is.na(x)) - 1
  rows <- as.integer(at %% nrow(x) + 1)
  entry_edges(ids, rows, as.integer(at %/% nrow(x) + 1), as.vector(x[at + 1]), weights)
}

sparse_edges <- function(x, weights, ids = matrix_ids(x)) {
  force(ids)
  # Symmetric, triangular and pattern matrices leave some entries or values unstored.
  for (kind in c("CsparseMatrix", "generalMatrix", "dMatrix")) x <- methods::as(x, kind)
  entry_edges(ids, x@i + 1L, rep.int(seq_len(ncol(x)), diff(x@p)), x@x, weights)
}

# Turns the ends of `edges` into positions in a vector of distinct ids.
number_ends <- function(edges) {
  from <- edges$from
  to <- edges$to
  if (is.factor(from) && is.factor(to)) {
    levels <- levels(from)
    if (!identical(levels, levels(to))) {
      levels <- union(levels, levels(to))
      to <- match(levels(to), levels)[to]
    }
    used <- tabulate(from, length(levels)) > 0 | tabulate(to, length(levels)) > 0
    same_order <- is.ordered(edges$from) && identical(levels, levels(edges$from))
    ids <- structure(which(used), levels = levels, class = c(if (same_order) "ordered", "factor"))
    ends <- list(from = from, to = to, ids = ids)
    if (!all(used)) ends[1:2] <- list(cumsum(used)[from], cumsum(used)[to])
  } else if (is.numeric(from) && is.numeric(to)) {
    ids <- unique(c(unique(from), unique(to)))
    ends <- list(from = match(from, ids), to = match(to, ids), ids = ids)
  } else {
    as_text <- function(ids) if (is.character(ids)) ids else id_text(ids)
    ends <- .Call(C_number_texts, as_text(from), as_text(to))
    # One string may have come in two encodings.
    text <- if (!.Call(C_all_ascii, ends$ids)) as_utf8(ends$ids)
    if (anyDuplicated(text)) {
      position <- match(text, unique(text))
      ends <- list(
        from = position[ends$from], to = position[ends$to], ids = ends$ids[!duplicated(text)]
      )
    }
  }
  edges[names(ends)] <- ends
  edges
}
