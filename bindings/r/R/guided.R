# Guided label propagation and its validation.

# The `handle` of some seeds, which lasts until the caller returns, and their distinct `labels` in
# the type that they came in.
use_seeds <- function(seeds, graph, what, frame = parent.frame()) {
  pairs <- labelled_ids(seeds, what, "label")
  if (length(pairs$empty)) fail("input", what, " has no node for the label ", pairs$empty[1])
  labels <- pairs$labels
  if (is.object(labels) && !is.factor(labels)) labels <- as.character(labels)
  distinct <- if (is.factor(labels)) sort(unique(labels)) else unique(labels)

  ids <- text_in(pairs$ids, graph$nodes)
  handle <- .Call(C_seeds_from_text_ids, id_text(distinct), ids, match(labels, distinct))
  list(handle = temporary(handle, frame), labels = distinct)
}

propagate <- function(edges, seeds, ..., threads = getOption("coterie.threads")) {
  given <- list(...)
  chooses <- identical(given[["alpha"]], "auto")
  if (chooses) given$alpha <- NULL
  options <- options_of("propagate", given)$propagate
  threads <- thread_count(threads)
  graph <- use_graph(edges, threads)
  request <- list(seeds = seeds)
  seeds <- use_seeds(seeds, graph, "`seeds`")
  if (chooses) {
    if (is.null(options$iterations)) options$iterations <- alpha_iterations
    options$alpha <- test_alphas(graph, seeds, options, NULL, threads)$alpha
  }
  request$options <- options
  handle <- temporary(.Call(C_propagate, graph$handle, seeds$handle, options, threads))
  warnings <- warn(.Call(C_propagation_messages, handle))
  figures <- .Call(C_propagation_figures, handle)
  if (chooses) figures$alpha <- options$alpha
  nodes <- graph$nodes[.Call(C_propagation_nodes, handle)]
  labels <- seeds$labels
  structure(list(
    nodes = nodes,
    labels = labels,
    probabilities = matrix(.Call(C_propagation_probabilities, handle),
      ncol = length(labels), byrow = TRUE, dimnames = list(id_text(nodes), id_text(labels))
    ),
    dominant = labels[.Call(C_propagation_dominant, handle)],
    confidence = .Call(C_propagation_confidence, handle),
    reachable = .Call(C_propagation_reachable, handle),
    figures = figures,
    history = list2DF(.Call(C_propagation_history, handle)),
    warnings = warnings,
    is_seed = .Call(C_propagation_is_seed, handle),
    summary = summary_of(handle, graph, labels, threads)
  ), input = edges, request = request, class = "coterie_propagation")
}

summary_of <- function(propagation, graph, labels, threads) {
  handle <- temporary(.Call(C_summary_new, graph$handle, propagation, threads))
  pairs <- .Call(C_summary_pairs, handle)
  pairs[c("from", "to")] <- list(labels[pairs$from + 1], labels[pairs$to + 1])
  structure(list(
    labels = list2DF(c(list(label = labels), .Call(C_summary_labels, handle))),
    pairs = list2DF(pairs),
    figures = .Call(C_summary_figures, handle)
  ), class = "summary.coterie_propagation")
}

# What the largest alpha that is tested needs.
alpha_iterations <- 300

test_alphas <- function(graph, seeds, options, folding, threads) {
  tested <- .Call(C_choose_alpha, graph$handle, seeds$handle, options, folding, threads)
  tested$candidates$chosen <- tested$candidates$chosen == 1
  list(alpha = tested$alpha, candidates = list2DF(tested$candidates))
}

choose_alpha <- function(edges, seeds, ..., seed = NULL, threads = getOption("coterie.threads")) {
  options <- options_of("choose_alpha", list(...))$propagate
  if (is.null(options$iterations)) options$iterations <- alpha_iterations
  folding <- encode_options(list(seed = seed), "validate")$validate
  graph <- use_graph(edges, threads)
  seeds <- use_seeds(seeds, graph, "`seeds`")
  test_alphas(graph, seeds, options, folding, thread_count(threads))
}

summary.coterie_propagation <- function(object, ...) {
  if (is.null(object$summary)) NextMethod() else object$summary
}

print.summary.coterie_propagation <- function(x, ...) {
  print(x$labels, digits = 4, row.names = FALSE)
  print_figures(x$figures)
  invisible(x)
}

validate <- function(edges, seeds, ..., external = NULL, seed = NULL,
                     threads = getOption("coterie.threads")) {
  options <- options_of("validate", list(..., seed = seed))
  graph <- use_graph(edges, threads)
  seeds <- use_seeds(seeds, graph, "`seeds`")
  if (!is.null(external)) external <- use_seeds(external, graph, "`external`")
  handle <- temporary(.Call(
    C_validate, graph$handle, seeds$handle, external$handle, options$propagate, options$validate,
    thread_count(threads)
  ))
  labels <- seeds$labels
  tested <- .Call(C_validation_predictions, handle)
  structure(list(
    figures = .Call(C_validation_figures, handle),
    per_label = list2DF(c(list(label = labels), .Call(C_validation_per_label, handle))),
    per_fold = list2DF(.Call(C_validation_per_fold, handle)),
    confusion = matrix(.Call(C_validation_confusion, handle),
      nrow = length(labels), byrow = TRUE,
      dimnames = list(truth = id_text(labels), predicted = c(id_text(labels), NA))
    ),
    predictions = list2DF(list(
      node = graph$nodes[tested$nodes], fold = tested$folds,
      truth = labels[tested$truth], predicted = labels[tested$predicted]
    )),
    warnings = warn(.Call(C_validation_messages, handle))
  ), class = "coterie_validation")
}

print.coterie_propagation <- function(x, ...) {
  cat(sprintf("Labels of %d nodes: %s\n", length(x$nodes), abridged(x$labels)))
  print_figures(x$figures)
  invisible(x)
}

as.data.frame.coterie_propagation <- function(x, row.names = NULL, optional = FALSE, ...) {
  columns <- list(
    node = x$nodes, label = x$dominant, confidence = x$confidence, reachable = x$reachable
  )
  if (isTRUE(attr(x, "request")$options$seed_column)) columns$is_seed <- x$is_seed
  as_frame(columns, row.names)
}

print.coterie_validation <- function(x, ...) {
  cat("Validation of label propagation\n")
  print_figures(x$figures)
  print(x$confusion)
  invisible(x)
}

as.data.frame.coterie_validation <- function(x, row.names = NULL, optional = FALSE, ...) {
  as_frame(as.list(x$predictions), row.names)
}
