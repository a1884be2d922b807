# Trees, and every level of a result as one table.

# A row for each branch, or NULL if the handle `result` has no tree.
tree_of <- function(result, nodes) {
  parts <- .Call(C_result_branches, result)
  rows <- parts$table
  if (!length(rows)) return(NULL)
  places <- c("number", "level", "parent")
  rows[places] <- lapply(rows[places], function(column) as.integer(column) + 1L)
  rows$size <- as.integer(rows$size)
  flags <- intersect(c("leaf", "changed"), names(rows))
  rows[flags] <- lapply(rows[flags], as.logical)
  labels <- .Call(C_cover_text_labels, parts$cover)
  if (length(labels)) rows$label <- labels
  rows$members <- cover_to_list(.Call(C_cover_communities, parts$cover), nodes)
  list2DF(rows)
}

# The cover of some rows of `x$tree`, as as_cover() gives one.
branch_cover <- function(x, rows = x$tree) {
  list(
    sizes = rows$size, ids = join_ids(rows$members), numbers = rows$number, labels = rows[["label"]],
    unused = x$figures[["next_number"]]
  )
}

# The cover of one level of a result.
level_cover <- function(x, level) {
  depth <- if (inherits(x, "coterie_communities")) max(length(x$hierarchy), x$tree$level)
  if (!isTRUE(depth > 0)) fail("argument", "`level` needs a tree or a hierarchy")
  level <- one_up_to(level, depth, "level")
  if (!is.null(x$tree)) return(branch_cover(x, x$tree[x$tree$level == level, ]))
  communities <- x$hierarchy[[level]]$communities
  list(sizes = lengths(communities), ids = join_ids(communities))
}

level_table <- function(found) {
  if (!inherits(found, "coterie_communities")) fail("argument", "`found` must be from detect()")
  if (!is.null(found$tree)) {
    rows <- found$tree[order(found$tree$level), ]
    members <- rows$members
    about <- list(level = rows$level, community = rows$number, parent = rows$parent)
    about$changed <- rows[["changed"]]
    about$label <- rows[["label"]]
    strengths <- NULL
  } else {
    levels <- levels_of(found)
    part <- function(name) do.call(c, lapply(levels, `[[`, name))
    members <- part("communities")
    counts <- lengths(lapply(levels, `[[`, "communities"))
    about <- list(
      level = rep.int(seq_along(levels), counts),
      community = if (length(levels) == 1) numbers_of(found) else sequence(counts),
      parent = vapply(part("parents"), function(parents) as.integer(parents[1]), 0L)
    )
    strengths <- list(strength = as.double(unlist(part("strengths"))))
  }
  node <- join_ids(c(list(found$nodes[0]), members))
  columns <- c(list(node = node), lapply(about, rep.int, lengths(members)), strengths)
  columns$resolution <- found$candidates[["resolution"]][columns$level]
  list2DF(columns)
}

# Any result's levels, laid out as those of a hierarchy.
levels_of <- function(found) {
  if (length(found$hierarchy)) return(found$hierarchy)
  if (length(found$levels) < 2) {
    return(list(c(found[c("communities", "strengths")], list(parents = as.list(rep(NA, length(found)))))))
  }
  Map(function(labels, above) {
    places <- unname(split(seq_along(labels), labels))
    list(
      communities = lapply(places, function(own) found$nodes[own]),
      strengths = rep(1, length(labels)), parents = lapply(places, function(own) above[own[1]])
    )
  }, found$levels, c(found$levels[-1], list(NA_integer_)))
}
