# Which columns of a data frame hold its edges. The library chooses as it does for a file. Where it
# is in doubt, the first two columns and a numeric third of three still count, with a warning.

frame_edges <- function(x, weights, given, kind) {
  if (length(given$layer_column)) return(layered_frame_edges(x, weights, given, kind))
  if (kind$has_signs && "sign" %in% tolower(names(x))) return(signed_frame_edges(x, weights, given, kind))
  if (length(x) < 2) fail("input", "an edge list needs two columns of node ids")
  x <- as.list(x)
  # Here there is nothing to choose, and asking would take longer than to cluster a small graph.
  if (length(x) == 2 && !length(given) && is.null(weights) && !kind$directed) {
    return(ends_in(x, 1:2))
  }
  if (!is.null(weights) && !is.null(given$weight_column)) {
    fail("argument", "give `weights` or `weight_column`, not both")
  }
  if (identical(given$weight_column, "none")) {
    weights <- NA
    given$weight_column <- NULL
  }
  at <- Map(column_at, given, names(given), MoreArgs = list(x = x))
  if (!is.null(at$weight_column)) {
    weights <- x[[at$weight_column]]
  } else if (is.null(weights) || is_one(weights, is.character)) {
    usual <- setdiff(grep("^weights?$", names(x), ignore.case = TRUE), unlist(at))
    named <- if (!is.null(weights)) which(names(x) == weights) else if (length(x) > 2) usual
    if (length(named)) at$weight_column <- named[1]
    weights <- choose_weights(weights, if (length(named)) x[[named[1]]], x)
  }

  ask <- column_chooser(x, kind)
  taken <- choose_ends(x, at, ask)
  edges <- ends_in(x, taken$ends)
  guess <- if (is.null(weights)) guess_weights(x, taken$ends, ask, kind$signed)
  if (is.null(weights)) weights <- guess$weights
  if (identical(weights, NA)) weights <- NULL
  note(taken$notes)
  note(guess$notes[!guess$notes %in% taken$notes])
  for (doubt in c(taken$doubt, guess$doubt)) warn(coded("doubtful_columns", doubt))
  c(edges, list(weights = weights))
}

ends_in <- function(x, ends) {
  place <- function(end) {
    if (end <= 2) c("the first column", "the second column")[end] else paste("column", end)
  }
  ids <- function(end) check_ids(x[[end]], paste(place(end), "of the edges"))
  list(from = ids(ends[1]), to = ids(ends[2]))
}

column_at <- function(column, name, x) {
  if (!is_one(column, is.character)) return(one_up_to(column, length(x), name))
  if (column %in% names(x)) return(match(column, names(x)))
  if (grepl("^[0-9]+$", column)) return(one_up_to(as.double(column), length(x), name))
  fail("argument", "`", name, "`: the edges have no \"", column, "\"")
}

cell_text <- function(column, rows) {
  text <- character(length(rows))
  if (!is.atomic(column) || length(dim(column)) > 1) return(text)
  column <- column[rows]
  known <- !is.na(column)
  text[known] <- id_text(if (is.object(column)) as.character(column[known]) else column[known])
  text[is.na(text)] <- ""
  iconv(text, "UTF-8", "UTF-8", sub = "byte")
}

# A function from the columns that are settled to the library's choice, or to its `doubt`.
column_chooser <- function(x, kind) {
  rows <- seq_len(min(200, NROW(x[[1]])))
  cells <- as.vector(do.call(rbind, unname(lapply(x, cell_text, rows))))
  # The names that R makes up say nothing, and the library would read a number as a name first.
  header <- cell_text(names(x), seq_along(x))
  made_up <- grepl("^[VX]?[0-9]*$", header) & header != "X" & header != "V"
  if (all(made_up[1:2])) header <- NULL else header[grepl("^[0-9]+$", header)] <- "unnamed"
  function(at, first_name = NULL) {
    if (length(header) && length(first_name)) header[1] <- first_name
    options <- c(lapply(at, as.character), kind["bipartite"])
    tryCatch(
      columns_taken(.Call(C_columns_choose, length(x), header, length(rows), cells, options)),
      coterie_error_input = function(error) {
        list(doubt = paste0(error$message, "; coterie_graph() takes these arguments"))
      }
    )
  }
}

columns_taken <- function(handle) {
  temporary(handle)
  taken <- .Call(C_columns_taken, handle)
  list(
    ends = as.integer(c(taken$source, taken$target)) + 1L,
    weight = if (taken$weighted) as.integer(taken$weight) + 1L,
    notes = .Call(C_columns_messages, handle)
  )
}

choose_ends <- function(x, at, ask) {
  given <- c(at$source_column, at$target_column)
  if (anyDuplicated(given)) fail("argument", "`source_column` and `target_column` are the same")
  if (length(given) == 2) return(list(ends = given))
  if (is.null(at$weight_column) || length(x) == 2) at$weight_column <- "none"
  taken <- ask(at)
  are_alike <- is.numeric(x[[1]]) == is.numeric(x[[2]]) && !at$weight_column %in% 1:2
  if (!length(given) && are_alike && identical(taken$ends, 2:3)) {
    # Its name alone may have made row numbers of the first column, as in `id, boss, years`.
    unnamed <- ask(at, first_name = "unnamed")$ends
    if (!identical(unnamed, 2:3)) {
      ends <- if (identical(unnamed, 1:2)) 1:2 else 2:3
      return(list(ends = ends, doubt = paste0(
        "the first column may be node ids or row numbers; took columns ", ends[1], " and ", ends[2],
        " for the ends, which coterie_graph(source_column = , target_column = ) settles"
      )))
    }
  }
  if (is.null(taken$doubt)) return(taken)
  if (length(given) || length(x) > 2 && !are_alike) fail("input", taken$doubt)
  doubt <- if (length(x) > 2) paste("took the first two columns for the ends, but", taken$doubt)
  list(ends = 1:2, doubt = doubt)
}

guess_weights <- function(x, ends, ask, signed) {
  if (length(x) == 2) return(list())
  taken <- ask(list(source_column = ends[1], target_column = ends[2]))
  if (length(x) == 3 && max(ends) == 2 && is.numeric(x[[3]])) {
    agreed <- identical(taken$weight, 3L) || isTRUE(all(x[[3]] == 1))
    return(list(weights = x[[3]], doubt = if (!agreed) {
      paste(
        "took the third column for the weights, though it looks like something else; say which",
        "with coterie_graph(weight_column = 3 or \"none\")"
      )
    }))
  }
  if (!is.null(taken$doubt)) return(list(doubt = paste("read without weights, as", taken$doubt)))
  if (!length(taken$weight)) return(list(notes = taken$notes))
  weights <- x[[taken$weight]]
  if (is.numeric(weights) && all(is.finite(weights) & (signed | weights >= 0))) {
    return(list(weights = weights, notes = taken$notes))
  }
  list(notes = coded(
    "unusable_weights",
    "read without weights, as column ", taken$weight, " holds other things than numbers from 0 up"
  ))
}
