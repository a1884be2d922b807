# Following communities as a graph changes.

edit_graph <- function(graph, added = NULL, removed = NULL,
                       threads = getOption("coterie.threads")) {
  threads <- thread_count(threads)
  graph <- use_graph(graph, threads)
  frame <- environment()
  changes <- lapply(list(added, removed), function(edges) {
    if (is.null(edges) || inherits(edges, "coterie_graph")) return(edges)
    built <- coterie_graph(edges, directed = graph$directed, threads = threads)
    temporary(built$handle, frame)
    built
  })
  handle <- .Call(C_graph_edit, graph$handle, changes[[1]]$handle, changes[[2]]$handle, threads)
  ids <- library_ids(handle)
  own <- join_ids(list(graph$nodes, changes[[1]]$nodes))
  places <- match_ids(ids, own)
  new_graph(handle, if (anyNA(places)) ids else own[places])
}

# A handle that lasts until the caller returns. Labels that are whole numbers from 1 are kept.
use_previous <- function(x, graph, method, threads, frame = parent.frame()) {
  if (is_path(x)) {
    handle <- .Call(C_previous_read, file_path(x, "previous"), graph$handle, NULL, threads)
    temporary(handle, frame)
    note(.Call(C_previous_messages, handle))
    return(handle)
  }
  is_tree <- method == "tree" && inherits(x, "coterie_communities") && !is.null(x$tree)
  cover <- if (is_tree) branch_cover(x) else as_cover(x, NULL, "`previous`")
  numbers <- if (is.null(cover$numbers)) seq_along(cover$sizes) else cover$numbers
  labels <- if (length(cover$labels)) cover$labels else character(length(numbers))
  handle <- temporary(.Call(
    C_previous_with_labels, text_in(cover$ids, graph$nodes), rep.int(numbers, cover$sizes) - 1,
    rep.int(labels, cover$sizes), max(1, cover$unused)
  ), frame)
  # The present graph may have been edited from that of the result.
  earlier <- attr(x, "input", exact = TRUE)
  is_known <- inherits(earlier, "coterie_graph") && identical(x$method, method) &&
    .Call(C_is_live, earlier$handle)
  if (is_known) temporary(.Call(C_previous_with_graph, handle, earlier$handle), frame) else handle
}

read_series <- function(file, ..., threads = getOption("coterie.threads")) {
  options <- options_of("read_series", list(...))
  threads <- thread_count(threads)
  series <- temporary(.Call(C_series_read, file_path(file), options$read, options$window, threads))
  note(.Call(C_series_messages, series))
  names <- .Call(C_series_steps, series)
  lapply(stats::setNames(seq_along(names), names), function(step) {
    handle <- .Call(C_series_graph, series, step, threads)
    new_graph(handle, library_ids(handle))
  })
}

track <- function(graphs, method = "auto", ..., previous = NULL, fixed = NULL, seed = NULL,
                  threads = getOption("coterie.threads")) {
  titles <- graph_titles(graphs)
  if (!length(graphs)) fail("argument", "`graphs` must be a list of graphs, and is empty")
  given <- list(..., seed = seed)
  is_own <- names(given) %in% names(abi$fields$track)
  options <- encode_options(given[is_own], "track")
  settings <- use_settings(method, given[!is_own], is_update = TRUE)
  threads <- thread_count(threads)
  unseen <- fixed <- check_ids(fixed, "`fixed`")
  skipped <- as.integer(!is.null(previous))
  handle <- NULL
  advance <- function(step) {
    graph <- use_graph(graphs[[step]], threads)
    if (is.null(handle)) {
      start <- if (skipped) use_previous(previous, graph, settings$method, threads)
      handle <<- .Call(C_track_new, start, options$track)
    }
    nodes <- match_ids(fixed, graph$nodes)
    unseen <<- unseen[is.na(match_ids(unseen, graph$nodes))]
    .Call(C_settings_set_list, settings$handle, "fixed", nodes[!is.na(nodes)])
    shorter <- temporary(handle)
    handle <<- .Call(
      C_track_detect, shorter, titles[step], graph$handle, method, settings$handle, threads
    )
    result <- .Call(C_track_result, handle, step + skipped)
    as_communities(result, graph, method, graphs[[step]], titles[step])
  }
  steps <- stats::setNames(lapply(seq_along(graphs), advance), titles)
  if (length(unseen)) fail("input", "`fixed` has ids that are in no graph: ", abridged(unseen))

  events <- .Call(C_track_events, handle)
  sides <- .Call(C_track_event_communities, handle)
  sides <- split_runs(sides$numbers, sides$sizes)
  is_before <- seq_along(sides) %% 2 == 1
  step <- as.integer(events$step) + 1L - skipped
  events <- list2DF(list(
    step = step, name = titles[step], event = choice_names("event_kind", events$event),
    before = sides[is_before], after = sides[!is_before],
    size_before = as.integer(events$size_before),
    size_after = as.integer(events$size_after)
  ))
  structure(list(steps = steps, events = events), handle = handle, class = "coterie_track")
}

write_track <- function(x, file, table = "auto") {
  if (!inherits(x, "coterie_track")) fail("argument", "`x` must be a value of track()")
  handle <- live(attr(x, "handle"), "this track", "run it again to write it")
  file <- file_path(file)
  format <- choice_value("table_format", table_format_of(file), "format")
  .Call(C_track_write, handle, choice_value("track_table", table, "table"), format, file)
  invisible(x)
}

print.coterie_track <- function(x, ...) {
  cat(sprintf("Track of %d steps, with %d events\n", length(x$steps), nrow(x$events)))
  if (nrow(x$events)) print(utils::head(x$events, 20), row.names = FALSE)
  if (nrow(x$events) > 20) cat("... and", nrow(x$events) - 20, "more\n")
  invisible(x)
}

as.data.frame.coterie_track <- function(x, row.names = NULL, optional = FALSE, ...) {
  frames <- lapply(unname(x$steps), as.data.frame)
  step <- rep.int(seq_along(frames), vapply(frames, nrow, 0L))
  column <- function(name) join_ids(lapply(frames, `[[`, name))
  as_frame(list(
    step = step, name = names(x$steps)[step], node = column("node"),
    community = column("community"), strength = column("strength")
  ), row.names)
}

plot.coterie_track <- function(x, ..., file = NULL, threads = getOption("coterie.threads")) {
  options <- plot_options(list(...))
  handle <- live(attr(x, "handle"), "this track", "run it again to draw it")
  show_picture(.Call(C_track_plot, handle, options, thread_count(threads)), file)
  invisible(x)
}
