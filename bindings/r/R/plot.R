# Pictures, which the library lays out.

plot.coterie_communities <- function(x, truth = NULL, ..., graph = NULL, file = NULL,
                                     positions = NULL, names = NULL,
                                     threads = getOption("coterie.threads")) {
  given <- list(...)
  # plot(result, g), as igraph has it.
  if (inherits(truth, c("igraph", "coterie_graph"))) {
    if (!is.null(graph)) fail("argument", "the graph is given twice")
    graph <- truth
    truth <- NULL
    own <- length(c(file, positions, names)) || any(names(given) %in% c(names(abi$fields$plot), kind_options))
    if (inherits(graph, "igraph") && !own) return(plot_with_igraph(x, graph, ...))
  }
  options <- plot_options(without_kinds(given))
  threads <- thread_count(threads)
  graph <- use_graph(with_kinds(graph_of(x, graph), given), threads)
  levels <- lapply(x$hierarchy, `[[`, "communities")
  level <- x$figures[["level"]]
  own <- as_cover(x, graph$nodes, "`x`")
  if (!is.null(x$tree) && !is.null(options$level)) {
    own <- level_cover(x, options$level)
    options$level <- NULL
  }
  if (!length(levels)) levels <- list(split_runs(own$ids, own$sizes))
  if (!is.null(options$level)) level <- one_up_to(options$level, length(levels), "level")
  if (!isTRUE(level %in% seq_along(levels))) level <- max(1, match(list(x$communities), levels, 0))
  frame <- environment()
  use_level <- function(communities) {
    if (!length(x$hierarchy)) return(numbered_handle(own, graph$nodes, "`x`", frame))
    cover <- list(sizes = lengths(communities), ids = join_ids(communities))
    cover_handle(cover, graph$nodes, "`x`", frame = frame)
  }
  if (is.null(truth)) {
    options$level <- level - 1
    count <- sum(lengths(levels[[level]]) > 0)
    if (!is.null(names) && (length(names) != count || anyNA(names))) {
      fail("argument", "`names` must have one for each of the ", count, " communities, and no NA")
    }
    picture <- .Call(
      C_plot_levels, graph$handle, lapply(levels, use_level), node_positions(positions, graph),
      if (length(names)) id_text(names), options, threads
    )
  } else {
    if (length(c(positions, names))) fail("argument", "a `truth` takes no `positions` or `names`")
    options$level <- NULL
    truth <- use_cover(truth, graph$nodes, "`truth`", skip_unknown = TRUE)
    picture <- .Call(C_plot, graph$handle, use_level(levels[[level]]), truth, options, threads)
  }
  show_picture(picture, file)
  invisible(x)
}

# Results are plain data, so the next two run their call again, which gives the same result.
request_of <- function(x) {
  request <- attr(x, "request")
  if (is.null(request)) {
    fail("argument", "this result is from a neighbour function or an older release; run it again")
  }
  request
}

plot.coterie_clusters <- function(x, query = 1, ..., graph = NULL, file = NULL, positions = NULL,
                                  threads = getOption("coterie.threads")) {
  options <- plot_options(list(...))
  request <- request_of(x)
  if (is_one(query, is.character)) query <- match(query, names(request$queries))
  sources <- request$queries[one_up_to(query, length(request$queries), "query")]
  graph <- use_graph(graph_of(x, graph), threads)
  request$given$detail <- "ranks"
  grown <- grow_clusters(graph, sources, "`x`", request$given, request$hooks, threads)
  show_picture(.Call(
    C_plot_cluster, graph$handle, grown$handle, 1L, node_positions(positions, graph), options,
    thread_count(threads)
  ), file)
  invisible(x)
}

plot.coterie_propagation <- function(x, ..., graph = NULL, file = NULL, positions = NULL,
                                     threads = getOption("coterie.threads")) {
  options <- plot_options(list(...))
  request <- request_of(x)
  threads <- thread_count(threads)
  graph <- use_graph(graph_of(x, graph), threads)
  seeds <- use_seeds(request$seeds, graph, "`x`")
  spread <- temporary(.Call(C_propagate, graph$handle, seeds$handle, request$options, threads))
  show_picture(.Call(
    C_plot_propagation, graph$handle, spread, node_positions(positions, graph), options, threads
  ), file)
  invisible(x)
}

plot.coterie_oracle <- function(x, ...) {
  chkDots(...)
  if (is.null(attr(x, "scene"))) {
    # Saved by a release that kept no scene.
    scores <- x$candidates[c("nmi_max", "stability", "membership", "separation")]
    graphics::matplot(x$candidates$threshold, scores, "l", lty = 1, xlab = "threshold", ylab = "")
    graphics::legend("topright", names(scores), col = seq_along(scores), lty = 1)
  } else {
    draw_scene(attr(x, "scene"))
  }
  invisible(x)
}

# `colors` may be any of R's.
plot_options <- function(given) {
  colours <- given[["colors"]]
  if (length(colours) && !(is_one(colours, is.character) && grepl(",", colours))) {
    parts <- tryCatch(grDevices::col2rgb(colours), error = function(error) {
      fail("argument", "`colors`: ", conditionMessage(error))
    })
    given$colors <- paste(grDevices::rgb(t(parts), maxColorValue = 255), collapse = ",")
  }
  options_of("plot", given)$plot
}

# x and y of each of the library's nodes.
node_positions <- function(positions, graph) {
  if (is.null(positions)) return(NULL)
  if (is.data.frame(positions)) positions <- as.matrix(positions)
  if (!is.numeric(positions) || !is.matrix(positions) || ncol(positions) != 2) {
    fail("argument", "`positions` must be a matrix of x and y")
  }
  as.double(t(positions[rows_of(positions, graph, "`positions`"), , drop = FALSE]))
}

show_picture <- function(picture, file) {
  temporary(picture)
  if (is.null(file)) {
    draw_scene(.Call(C_picture_scene, picture))
  } else {
    .Call(C_picture_write, picture, file_path(file))
  }
  format <- match(if (is.null(file)) "svg" else extension(file), choices$picture_format) - 1
  if (!is.na(format)) warn(.Call(C_picture_messages, picture, format))
}
