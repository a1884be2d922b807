# Clusters around chosen nodes.

local_cluster <- function(edges, sources, ..., should_add = NULL, should_remove = NULL,
                          relax = NULL, top = NULL, threads = getOption("coterie.threads")) {
  if (is.list(sources)) fail("argument", "`sources` must be ids; local_clusters() takes a list")
  hooks <- list(should_add = should_add, should_remove = should_remove, relax = relax)
  found <- run_queries(edges, list(sources), "`sources`", list(...), hooks, top, threads)
  found$members <- found$communities[[1]]
  found
}

local_clusters <- function(edges, queries, ..., should_add = NULL, should_remove = NULL,
                           relax = NULL, top = NULL, threads = getOption("coterie.threads")) {
  if (is.data.frame(queries)) fail("argument", "`queries` must be ids, or a list of id vectors")
  hooks <- list(should_add = should_add, should_remove = should_remove, relax = relax)
  run_queries(edges, as.list(queries), "`queries`", list(...), hooks, top, threads)
}

# The `handle` of the clusters and their `graph`, which last until the caller returns. `name` is
# what messages call the queries, and `given` holds the options.
grow_clusters <- function(edges, queries, name, given, hooks, threads, frame = parent.frame()) {
  options <- options_of("local_cluster", given)$local
  ids <- flatten_ids(queries, name)
  empty <- which(lengths(queries) == 0)
  if (length(empty)) fail("argument", "query ", empty[1], " of ", name, " has no node")
  if (is.function(edges)) {
    graph <- lazy_graph(edges)
    nodes <- graph$number(ids)
  } else {
    built <- use_graph(edges, threads, frame)
    graph <- list(handle = built$handle, ids = function(nodes) built$nodes[nodes])
    nodes <- find_nodes(ids, built$nodes, name)
  }
  definition <- list(
    judge_hook(hooks$should_add, "should_add", graph$ids),
    judge_hook(hooks$should_remove, "should_remove", graph$ids),
    relax_hook(hooks$relax)
  )
  handle <- .Call(
    C_grow, graph$handle, lengths(queries), nodes, definition, options, thread_count(threads)
  )
  list(handle = temporary(handle, frame), graph = graph)
}

run_queries <- function(edges, queries, name, given, hooks, top, threads) {
  if (!is.null(top)) {
    top <- whole_number(top, "top")
    if (is.function(edges)) fail("argument", "`top` needs a whole graph, not a neighbour function")
  }
  grown <- grow_clusters(edges, queries, name, given, hooks, threads)
  handle <- grown$handle
  graph <- grown$graph
  warnings <- warn(.Call(C_clusters_messages, handle))
  clusters <- .Call(C_clusters_members, handle)
  communities <- split_runs(graph$ids(clusters$members), clusters$sizes)
  figures <- list2DF(.Call(C_clusters_figures, handle))
  figures$truncated <- figures$truncated == 1
  settings <- utils::modifyList(coterie_defaults("local_cluster"), Filter(Negate(is.null), given))
  each <- seq_along(queries)
  structure(list(
    communities = stats::setNames(communities, names(queries)),
    figures = figures,
    ranks = if (settings$detail != "members") ranks_frame(handle, graph$ids, each),
    levels = if (settings$engine == "hierarchical") levels_frame(handle, graph$ids, each),
    history = if (settings$detail == "history") history_frame(handle, graph$ids, each),
    top = if (!is.null(top)) top_frame(handle, graph, each, top),
    warnings = warnings
  ),
  input = if (!is.function(edges)) edges,
  request = if (!is.function(edges)) list(queries = queries, given = given, hooks = hooks),
  class = "coterie_clusters"
  )
}

# The columns `names` of what `part` gives for each query, joined, and the `query` of each item of
# the first.
stacked <- function(queries, names, part) {
  parts <- lapply(queries, part)
  column <- function(name) lapply(parts, `[[`, name)
  columns <- sapply(names, function(name) c(integer(), unlist(column(name))), simplify = FALSE)
  c(list(query = rep.int(queries, lengths(column(names[1])))), columns)
}

top_frame <- function(handle, graph, queries, count) {
  rows <- stacked(queries, c("node", "rank", "member"), function(query) {
    .Call(C_clusters_top, handle, graph$handle, query, count)
  })
  rows$node <- graph$ids(rows$node + 1)
  rows$member <- rows$member == 1
  list2DF(rows)
}

ranks_frame <- function(handle, ids, queries) {
  rows <- stacked(queries, c("nodes", "ranks"), function(q) .Call(C_clusters_ranks, handle, q))
  list2DF(list(query = rows$query, node = ids(rows$nodes), rank = rows$ranks))
}

levels_frame <- function(handle, ids, queries) {
  rows <- stacked(queries, c("members", "sizes", "coefficients", "level"), function(query) {
    levels <- .Call(C_clusters_levels, handle, query)
    c(levels, list(level = seq_along(levels$sizes)))
  })
  list2DF(list(
    query = rows$query,
    level = rep.int(rows$level, rows$sizes),
    coefficient = rep.int(rows$coefficients, rows$sizes),
    node = ids(rows$members)
  ))
}

history_frame <- function(handle, ids, queries) {
  counters <- c("level", "iteration", "step")
  rows <- stacked(queries, c(counters, "node", "action", "quality", "threshold"), function(query) {
    .Call(C_clusters_history, handle, query)
  })
  rows[counters] <- lapply(rows[counters], function(counter) as.integer(counter) + 1L)
  rows$node <- ids(rows$node + 1)
  rows$action <- choice_names("action", rows$action)
  list2DF(rows)
}

# A graph that only the function `neighbors` knows. Its nodes are numbered as they turn up.
lazy_graph <- function(neighbors) {
  numbers <- new.env(parent = emptyenv())
  known <- NULL
  number <- function(ids) {
    if (!length(ids)) return(integer())
    if (is.factor(ids)) ids <- as.character(ids)
    if (!is.null(known) && is.character(ids) != is.character(known)) {
      fail("callback", "the neighbours and the sources must be all numbers or all strings")
    }
    # A name in an environment must be native text and not empty, so other bytes become <c3>.
    keys <- paste0("#", gsub("<", "<<", id_text(ids), fixed = TRUE))
    keys <- iconv(keys, "UTF-8", "ASCII", sub = "byte")
    fresh <- !duplicated(keys) & !vapply(keys, exists, NA, envir = numbers, inherits = FALSE)
    places <- length(known) + seq_len(sum(fresh))
    known[places] <<- ids[fresh]
    list2env(stats::setNames(as.list(places), keys[fresh]), numbers)
    unlist(mget(keys, numbers), use.names = FALSE)
  }
  ask <- function(node) {
    answer <- neighbors(known[node])
    if (!is.list(answer)) answer <- list(answer)
    ids <- check_ids(if (length(answer)) answer[[1]], "the answer of the neighbour function")
    place <- function(i) paste("the edge from", id_text(known[node]), "to", id_text(ids[i]))
    list(number(ids) - 1L, check_weights(if (length(answer) > 1) answer[[2]], length(ids), place))
  }
  list(handle = ask, number = number, ids = function(nodes) c(known[nodes], integer()))
}

judge_hook <- function(judge, name, ids) {
  if (is.null(judge)) return(NULL)
  if (!is.function(judge)) fail("argument", "`", name, "` must be a function")
  function(candidate) {
    candidate$node <- ids(candidate$node)
    candidate$members <- ids(candidate$members)
    answer <- judge(candidate)
    if (is.logical(answer)) answer <- list(moves = answer, quality = 0, threshold = 0)
    sound <- is.list(answer) && is_one(answer[["moves"]], is.logical) &&
      is_one(answer[["quality"]], is.numeric) && is_one(answer[["threshold"]], is.numeric)
    if (!sound) {
      fail(
        "callback", "`", name,
        "` must return TRUE, FALSE or list(moves, quality, threshold), without NA"
      )
    }
    as.double(c(answer[["moves"]], answer[["quality"]], answer[["threshold"]]))
  }
}

relax_hook <- function(relax) {
  if (is.null(relax)) return(NULL)
  if (!is.function(relax)) fail("argument", "`relax` must be a function")
  function(both) {
    answer <- relax(both[1], both[2])
    if (!is_one(answer, is.numeric)) fail("callback", "`relax` must return one number")
    as.double(answer)
  }
}

print.coterie_clusters <- function(x, ...) {
  cat(
    length(x$communities), if (length(x$communities) == 1) "local cluster\n" else "local clusters\n"
  )
  print_communities(x$communities)
  invisible(x)
}

as.data.frame.coterie_clusters <- function(x, row.names = NULL, optional = FALSE, ...) {
  as_frame(list(
    node = join_ids(x$communities),
    query = rep.int(seq_along(x$communities), lengths(x$communities))
  ), row.names)
}
