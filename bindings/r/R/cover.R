# Covers: every way to give communities, and lists of id vectors on the way back.

cover_to_list <- function(cover, nodes) split_runs(nodes[cover$members], cover$sizes)

# The same for a handle, which it frees.
take_cover <- function(handle, nodes) {
  temporary(handle)
  note(.Call(C_cover_messages, handle))
  cover_to_list(.Call(C_cover_communities, handle), nodes)
}

# The `sizes` of the communities in `x`, and the `ids` of their members in a row. It may
# also have their `numbers` and text `labels`, and the first number that is `unused`.
as_cover <- function(x, nodes, what) {
  if (inherits(x, "coterie_communities")) {
    return(c(as_cover(x$communities, nodes, what), list(
      numbers = numbers_of(x), labels = x$text_labels, unused = x$figures[["next_number"]]
    )))
  }
  if (inherits(x, "coterie_clusters")) {
    x <- x$communities
  } else if (inherits(x, "communities") && requireNamespace("igraph", quietly = TRUE)) {
    x <- igraph::membership(x)
  }
  # The table of a two-mode result has the ids as they were given, which both sides may share.
  if (is.data.frame(x) && length(x) > 2 && !is.null(x[["side"]]) && !anyNA(x[[1]])) {
    ids <- marked(x[[1]], match(x[["side"]], choices$side))
    if (all(ids %in% nodes)) x[[1]] <- ids
  }
  if (is.data.frame(x) && length(x) >= 2) return(labelled_cover(x[[1]], x[[2]], what))
  if (is.list(x) && !is.data.frame(x)) {
    ids <- flatten_ids(x, what)
    if (are_labels(x, ids, length(nodes))) {
      fail(
        "input", what, " looks like the labels of each node, not like communities; give a data ",
        "frame of nodes and communities"
      )
    }
    return(list(sizes = unname(lengths(x)), ids = ids))
  }
  if (is.atomic(x) && !is.null(names(x))) return(labelled_cover(names(x), x, what))
  numbered <- is.null(nodes) || is.numeric(nodes) && identical(as.double(nodes), seq_along(x) + 0)
  if (is.numeric(x) || is.factor(x) || is.character(x) && length(x) > 1) {
    if (numbered && is.null(dim(x))) return(labelled_cover(seq_along(x), x, what))
  }
  fail(
    "argument", what, " must be a list of id vectors, a data frame of nodes and communities, ",
    "or a vector of communities that is named by node"
  )
}

# Lists of labels outnumber the values in them, and repeat. Real communities do not do both.
are_labels <- function(rows, ids, node_count) {
  if (!length(ids) || length(rows) <= length(unique(ids))) return(FALSE)
  distinct <- length(unique(rows))
  filled <- sum(lengths(rows) > 0)
  if (length(rows) == node_count) distinct < length(rows) else filled > 3 && 2 * distinct <= filled
}

# A node whose label is NA is in no community. Labels that are whole numbers from 1 are numbers.
labelled_cover <- function(ids, labels, what) {
  ids <- check_ids(ids, what)
  titles <- levels(labels)
  labels <- as.vector(unclass(labels))
  if (is.character(labels)) labels <- as_utf8(labels)
  distinct <- sort(unique(labels), method = "radix")
  community <- match(labels, distinct)
  are_numbers <- is.null(titles) && is.numeric(distinct) &&
    all(distinct >= 1 & distinct < 2^31 - 1 & distinct %% 1 == 0)
  list(
    sizes = tabulate(community, length(distinct)), ids = ids[order(community, na.last = NA)],
    numbers = if (are_numbers) distinct,
    labels = if (!are_numbers) as_utf8(as.character(if (is.null(titles)) distinct else titles[distinct]))
  )
}

# A handle that lasts until the caller returns. A truth may name more nodes than the graph has.
cover_handle <- function(cover, nodes, what, skip_unknown = FALSE, frame = parent.frame()) {
  sizes <- cover$sizes
  members <- match_ids(cover$ids, nodes)
  unknown <- is.na(members)
  if (any(unknown)) {
    if (!skip_unknown || all(unknown)) find_nodes(cover$ids, nodes, what)
    listed <- abridged(unique(cover$ids[unknown]))
    warn(coded("unknown_nodes", "left out ids of ", what, " that are not in the graph: ", listed))
    sizes <- tabulate(rep.int(seq_along(sizes), sizes)[!unknown], length(sizes))
    members <- members[!unknown]
  }
  temporary(.Call(C_cover_new, length(nodes), sizes, members), frame)
}

use_cover <- function(x, nodes, what, skip_unknown = FALSE, frame = parent.frame()) {
  cover_handle(as_cover(x, nodes, what), nodes, what, skip_unknown, frame)
}

# cover_handle() with the numbers and the labels of the communities.
numbered_handle <- function(cover, nodes, what, frame = parent.frame()) {
  filled <- cover$sizes > 0
  numbers <- if (is.null(cover$numbers)) which(filled) else cover$numbers[filled]
  labels <- if (length(cover$labels)) cover$labels[filled]
  plain <- cover_handle(cover, nodes, what, frame = frame)
  if (!length(c(labels, cover$unused)) && all(numbers == seq_along(numbers))) return(plain)
  temporary(.Call(C_cover_numbered, plain, numbers - 1, labels, max(1, cover$unused)), frame)
}

is_path <- function(x) is_one(x, is.character) && is.null(names(x))

# The same for communities in any form or in a file, or for one `level` of them.
use_found <- function(x, graph, what, threads, level = NULL, frame = parent.frame()) {
  if (!is_path(x)) {
    cover <- if (is.null(level)) as_cover(x, graph$nodes, what) else level_cover(x, level)
    return(numbered_handle(cover, graph$nodes, what, frame))
  }
  handle <- temporary(.Call(C_cover_read, file_path(x), graph$handle, NULL, threads), frame)
  note(.Call(C_cover_messages, handle))
  if (is.null(level)) return(handle)
  .Call(C_cover_level, handle, counted_from_one(level, "level"))
}

# `graph`, or else the input that `found` came from.
graph_of <- function(found, graph) {
  if (is.null(graph)) graph <- attr(found, "input", exact = TRUE)
  if (is.null(graph)) fail("argument", "this needs the `graph`")
  graph
}

# The community of each node, where each must have exactly one.
partition_labels <- function(x, nodes, what) {
  cover <- as_cover(x, nodes, what)
  members <- find_nodes(cover$ids, nodes, what)
  counts <- tabulate(members, length(nodes))
  odd <- which(counts != 1)[1]
  if (!is.na(odd)) {
    fail("input", what, " has the node ", id_text(nodes[odd]), " ", counts[odd], " times, not once")
  }
  rep.int(seq_along(cover$sizes), cover$sizes)[order(members)]
}
