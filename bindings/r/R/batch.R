# Runs over a folder of networks and their truths.

batch <- function(folder, methods = "auto", ..., graph_options = list(), truth_options = list(),
                  seed = NULL, threads = getOption("coterie.threads"), covers = NULL,
                  file = NULL) {
  if (!is.null(covers)) covers <- file_path(covers, "covers")
  if (!is.null(file)) format <- report_format(file_path(file))
  options <- options_of("batch", list(..., seed = seed, covers = covers))
  if (!is.character(methods) || !length(methods) && is.null(covers)) {
    fail("argument", "`methods` must name methods")
  }
  for (method in methods) one_of(method, abi$methods$name, "methods")
  methods <- unname(methods)
  handle <- temporary(.Call(
    C_batch_run, file_path(folder, "folder"), methods,
    options_of("coterie_read_graph", as.list(graph_options))$read,
    options_of("read_cover", as.list(truth_options))$cover_read,
    options$batch, thread_count(threads)
  ))
  means <- .Call(C_batch_means, handle)
  methods <- .Call(C_batch_methods, handle)
  if (!is.null(file)) .Call(C_batch_write, handle, format, file_path(file))
  scenes <- lapply(stats::setNames(nm = choices$against), curve_scene, handle)
  structure(list(
    rows = batch_rows(handle, methods),
    means = list2DF(c(list(method = methods), means[names(means) != "method"]))
  ), scenes = scenes, class = c("coterie_batch", "list"))
}

report_format <- function(file) {
  by_ending <- c(csv = "csv", json = "json", md = "markdown", tex = "latex")[extension(file)]
  choice_value("report_format", if (is.na(by_ending)) "table" else by_ending, "file")
}

curve_scene <- function(against, handle) {
  picture <- temporary(.Call(C_batch_picture, handle, choice_value("against", against, "against")))
  .Call(C_picture_scene, picture)
}

print.coterie_batch <- function(x, ...) {
  print(x[names(x)], ...)
  invisible(x)
}

plot.coterie_batch <- function(x, against = "mixing", ...) {
  chkDots(...)
  draw_scene(attr(x, "scenes")[[one_of(against, choices$against, "against")]])
  invisible(x)
}

oracle_batch <- function(folder, ..., graph_options = list(), truth_options = list(), seed = NULL,
                         threads = getOption("coterie.threads")) {
  options <- options_of("oracle_batch", list(..., seed = seed))
  handle <- temporary(.Call(
    C_oracle_batch_run, file_path(folder, "folder"), options$representative,
    options_of("coterie_read_graph", as.list(graph_options))$read,
    options_of("read_cover", as.list(truth_options))$cover_read,
    options$oracle, thread_count(threads)
  ))
  rows <- batch_rows(handle, NULL)
  rows$verdict <- choice_names("verdict", rows$verdict)
  rows
}

# A row for each case and each of any `methods`. A run that failed gives a warning.
batch_rows <- function(handle, methods) {
  warn(.Call(C_batch_messages, handle))
  keys <- list(case = rep(.Call(C_batch_cases, handle), each = max(1, length(methods))))
  if (length(methods)) keys$method <- rep_len(methods, length(keys$case))
  # The library has these errors only as text.
  spell <- function(text) .Call(C_spell, text, match("r", choices$spelling) - 1)
  errors <- vapply(.Call(C_batch_errors, handle), spell, "", USE.NAMES = FALSE)
  errors[!nzchar(errors)] <- NA
  for (row in which(!is.na(errors))) {
    run <- paste(c(keys$case[row], keys$method[row]), collapse = " by ")
    warn(coded("failed_case", run, " failed: ", errors[row]))
  }
  rows <- .Call(C_batch_rows, handle)
  list2DF(c(keys, rows[!names(rows) %in% c("case", "method")], list(error = errors)))
}
