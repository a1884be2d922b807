# Communities of a whole graph.

detect <- function(edges, method = "auto", ..., base_partition = NULL, previous = NULL,
                   fixed = NULL, attributes = NULL, within = NULL, community = NULL, file = NULL,
                   seed = NULL, threads = getOption("coterie.threads")) {
  if (!is.null(fixed) && is.null(previous)) {
    fail("argument", "`fixed` needs `previous`, which has their memberships")
  }
  if (!is.null(file)) format <- result_format_of(file <- file_path(file))
  given <- list(..., base_partition = base_partition, fixed = fixed, seed = seed)
  several <- if (is.numeric(given[["resolution"]]) && length(given[["resolution"]]) > 1) given$resolution
  if (length(several)) given$resolution <- NULL
  if (is.null(within) != is.null(community)) {
    fail("argument", "`within` and `community` each need the other")
  } else if (sum(!vapply(list(previous, within, several), is.null, NA)) > 1) {
    fail("argument", "give only one of `previous`, `within` and several values of `resolution`")
  }
  settings <- use_settings(method, without_kinds(given), is_update = !is.null(previous))
  threads <- thread_count(threads)
  edges <- with_kinds(edges, given)
  if (!is.null(attributes)) edges <- with_attributes(edges, attributes, threads = threads)
  graph <- use_graph(edges, threads)
  set_lists(settings, graph)
  if (!is.null(previous)) previous <- use_previous(previous, graph, method, threads)
  method <- settings$method
  result <- if (!is.null(within)) {
    cover <- use_found(within, graph, "`within`", threads)
    number <- community_number(community, cover)
    .Call(C_detect_within, graph$handle, cover, number, method, settings$handle, threads)
  } else if (length(several)) {
    .Call(C_detect_resolutions, graph$handle, method, settings$handle, as.double(several), threads)
  } else {
    .Call(C_detect, graph$handle, method, settings$handle, previous, threads)
  }
  note(.Call(C_graph_unused_direction, graph$handle))
  if (!is.null(file)) .Call(C_result_write, result, graph$handle, format, file)
  as_communities(result, graph, settings$method, edges)
}

result_format_of <- function(file) {
  if (!extension(file) %in% c("csv", "json", "parquet")) {
    fail("argument", "`file` must end in .csv, .json or .parquet")
  }
  choice_value("format", extension(file), "format")
}

# The number of a community of the handle `cover`, given that or its text label.
community_number <- function(community, cover) {
  if (!is_one(community, is.character)) return(counted_from_one(community, "community"))
  place <- match(community, .Call(C_cover_text_labels, cover))
  if (is.na(place)) fail("argument", "`community`: there is none with the label \"", community, "\"")
  .Call(C_cover_numbers, cover)[place]
}

# purrr, and so the tidyverse, masks detect().
detect_communities <- detect

detect_many <- function(graphs, method = "auto", ..., seed = NULL,
                        threads = getOption("coterie.threads")) {
  titles <- graph_titles(graphs)
  graphs <- lapply(graphs, with_kinds, list(...))
  settings <- use_settings(method, without_kinds(list(..., seed = seed)))
  if (length(settings$lists)) {
    fail("argument", "`", names(settings$lists)[1], "` names the nodes of one graph; use detect()")
  }
  threads <- thread_count(threads)
  built <- vector("list", length(graphs))
  is_ours <- !vapply(graphs, inherits, NA, "coterie_graph")
  on.exit(.Call(C_release, lapply(built[is_ours], `[[`, "handle")), add = TRUE)
  titles <- paste("graph", titles)
  tryCatch(
    for (i in seq_along(graphs)) built[[i]] <- coterie_graph(graphs[[i]], threads = threads),
    coterie_error = function(error) {
      error$message <- paste0(titles[i], ": ", error$message)
      stop(error)
    }
  )
  handles <- lapply(built, `[[`, "handle")
  results <- temporary(.Call(C_detect_many, handles, settings$method, settings$handle, threads))
  unused <- unlist(unname(lapply(handles, function(it) .Call(C_graph_unused_direction, it))))
  note(unused[!duplicated(unused)])
  stats::setNames(nm = names(graphs), lapply(seq_along(graphs), function(i) {
    as_communities(results[[i]], built[[i]], settings$method, graphs[[i]], titles[i])
  }))
}

graph_titles <- function(graphs) {
  if (!is.list(graphs) || is.object(graphs)) {
    fail("argument", "`graphs` must be a list of graphs; split() divides a data frame")
  }
  id_text(if (is.null(names(graphs))) seq_along(graphs) else names(graphs))
}
