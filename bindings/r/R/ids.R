# Node ids. A graph keeps the user's own vector of them in the order of the library's nodes, so ids
# come back by subscript, whatever their type.

check_ids <- function(ids, what) {
  if (inherits(ids, "AsIs")) class(ids) <- setdiff(oldClass(ids), "AsIs")
  if (!length(ids) && (is.null(ids) || is.logical(ids))) return(integer())
  if (is.atomic(ids) && anyNA(if (is.factor(ids)) unclass(ids) else ids)) {
    fail("input", what, " has NA at position ", which(is.na(ids))[1], ", which is not a node id")
  }
  plain <- !is.object(ids) && (is.numeric(ids) || is.character(ids))
  if (!plain && !is.factor(ids)) {
    fail(
      "input", what, " must hold numbers, strings or a factor, not ", class(ids)[1],
      "; convert it with as.character()"
    )
  }
  if (is.factor(ids) && anyNA(levels(ids))) check_ids(as.character(ids), what)
  if (is.null(dim(ids))) ids else as.vector(ids)
}

as_utf8 <- function(text) {
  if (.Call(C_all_ascii, text)) return(text)
  # In the C locale enc2utf8() would spoil text that is UTF-8 already.
  foreign <- Encoding(text) == "latin1" | !validUTF8(text)
  text[foreign] <- enc2utf8(text[foreign])
  Encoding(text) <- "UTF-8"
  text
}

# Ids as a file would spell them: never 1e+05, and never two numbers alike.
id_text <- function(ids) {
  if (is.integer(ids)) return(sprintf("%d", ids))
  if (!is.double(ids)) return(as_utf8(as.character(ids)))
  text <- sprintf(c("%.15g", "%.0f")[1 + (ids == trunc(ids))], ids + 0)
  rounded <- as.double(text) != ids
  text[rounded] <- sprintf("%.17g", ids[rounded])
  text
}

# One vector from a list of id vectors. Mixed kinds become text.
join_ids <- function(parts) {
  used <- unname(parts[lengths(parts) > 0])
  if (!length(used)) return(if (length(parts) && !is.null(parts[[1]])) parts[[1]] else integer())
  if (all(vapply(used, is.numeric, NA))) return(unlist(used, use.names = FALSE))
  if (all(vapply(used, is.factor, NA))) {
    shared <- attributes(used[[1]])[c("levels", "class")]
    if (!all(vapply(used, function(part) identical(levels(part), shared$levels), NA))) {
      return(unlist(used, use.names = FALSE))
    }
    return(`attributes<-`(unlist(lapply(used, as.integer)), shared))
  }
  unlist(lapply(used, function(part) if (is.character(part)) part else id_text(part)),
    use.names = FALSE
  )
}

# The members of a list of id vectors, checked.
flatten_ids <- function(parts, what) {
  unusual <- vapply(parts, function(part) is.object(part) || !is.atomic(part), NA)
  parts[unusual] <- lapply(parts[unusual], check_ids, what)
  if (anyNA(parts, recursive = TRUE)) fail("input", what, " has NA, which is not a node id")
  check_ids(join_ids(parts), what)
}

# The `ids` and `labels` of some pairs, and the labels that are `empty`. `kind` names a label. A
# node whose label is NA has none.
labelled_ids <- function(x, what, kind) {
  pairs <- if (is.data.frame(x) && length(x) >= 2) {
    list(ids = check_ids(x[[1]], what), labels = x[[2]])
  } else if (is.atomic(x) && !is.null(names(x))) {
    list(ids = check_ids(names(x), what), labels = unname(x))
  } else if (is.list(x) && !is.data.frame(x) && !is.null(names(x))) {
    labels <- rep.int(names(x), lengths(x))
    list(ids = flatten_ids(x, what), labels = labels, empty = names(x)[lengths(x) == 0])
  } else {
    fail(
      "argument", what, " must be a data frame of nodes and ", kind, "s, a vector of ", kind,
      "s that is named by node, or a list of id vectors that is named by ", kind
    )
  }
  known <- !is.na(if (is.factor(pairs$labels)) as.character(pairs$labels) else pairs$labels)
  pairs[c("ids", "labels")] <- list(pairs$ids[known], pairs$labels[known])
  pairs
}

match_ids <- function(ids, table) {
  if (is.numeric(ids) && is.numeric(table)) return(match(ids, table))
  found <- match(id_text(ids), id_text(table))
  if (is.numeric(table) && anyNA(found)) {
    # names() of a vector that was named by doubles are like "1e+05".
    text <- as.character(ids)
    odd <- is.na(found) & grepl("^-?[0-9.]+e[+-][0-9]+$", text)
    found[odd] <- match(suppressWarnings(as.double(text[odd])), table)
  }
  found
}

# `ids` as they are spelled in `table`. Others go along, for the library to refuse or skip.
text_in <- function(ids, table) {
  if (is.numeric(ids) || !is.numeric(table)) return(id_text(ids))
  nodes <- match_ids(ids, table)
  replace(id_text(ids), !is.na(nodes), id_text(table[nodes[!is.na(nodes)]]))
}

find_nodes <- function(ids, table, what) {
  nodes <- match_ids(ids, table)
  if (anyNA(nodes)) {
    fail(
      "input", what, " has the id ", id_text(ids[is.na(nodes)][1]), ", which is not in the graph"
    )
  }
  nodes
}

# The row of the matrix `x` for each node of `graph`. Rows are named by id, or are in the order of
# a result's `membership`.
rows_of <- function(x, graph, what) {
  count <- length(graph$nodes)
  if (is.null(rownames(x))) {
    if (nrow(x) != count) fail("argument", what, " has ", nrow(x), " rows for ", count, " nodes")
    return(if (is.null(attr(graph, "order"))) seq_len(count) else order(attr(graph, "order")))
  }
  rows <- match(seq_len(count), match_ids(rownames(x), graph$nodes))
  if (anyNA(rows)) fail("input", what, " has no row for ", abridged(graph$nodes[is.na(rows)]))
  rows
}

# A list of consecutive runs of `values`.
split_runs <- function(values, sizes) {
  if (is.factor(values)) {
    # Subscripting a factor takes time for each of its levels.
    shared <- attributes(values)[c("levels", "class")]
    return(lapply(split_runs(as.integer(values), sizes), `attributes<-`, shared))
  }
  runs <- seq_along(sizes)
  group <- `attributes<-`(rep.int(runs, sizes), list(levels = as.character(runs), class = "factor"))
  unname(split.default(values, group))
}

# "a, b, c, ... (40 in all)"
abridged <- function(ids, most = 10) {
  more <- if (length(ids) > most) sprintf(", ... (%d in all)", length(ids))
  paste0(toString(encodeString(id_text(utils::head(ids, most)))), more)
}
