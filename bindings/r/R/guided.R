# Guided label propagation and its validation.

# The `handle` of some seeds, which lasts until the caller returns, and their distinct `labels` in
# the type that they came in.
use_seeds <- function(seeds, graph, what, frame = parent.frame()) {
  pairs <- labelled_ids(seeds, what, "label")
  ids <- pairs$ids
  labels <- pairs$labels
  if (length(pairs$empty)) fail("input", what, " has no node for the label ", pairs$empty[1])
  if (anyNA(labels)) {
    fail("input", what, " has the label NA for the node ", id_text(ids[is.na(labels)][1]))
  }
  if (is.object(labels) && !is.factor(labels)) labels <- as.character(labels)
  distinct <- if (is.factor(labels)) sort(unique(labels)) else unique(labels)

  handle <- .Call(C_seeds, id_text(distinct), library_text(ids, graph), match(labels, distinct))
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
  spread <- .Call(C_contents, handle)
  if (chooses) spread$figures$alpha <- options$alpha
  sums <- consume(.Call(C_summary, graph$handle, handle, threads))
  sums$pairs[c("from", "to")] <- lapply(sums$pairs[c("from", "to")], function(label) {
    seeds$labels[label + 1]
  })
  warn(spread$warnings)
  nodes <- graph$nodes[spread$nodes]
  structure(list(
    nodes = nodes,
    labels = seeds$labels,
    probabilities = matrix(spread$probabilities,
      ncol = length(spread$labels), byrow = TRUE, dimnames = list(id_text(nodes), spread$labels)
    ),
    dominant = seeds$labels[spread$dominant],
    confidence = spread$confidence,
    reachable = spread$reachable,
    figures = spread$figures,
    history = list2DF(spread$history),
    warnings = spread$warnings,
    is_seed = spread$is_seed,
    summary = structure(list(
      labels = list2DF(c(list(label = seeds$labels), sums$labels)),
      pairs = list2DF(sums$pairs),
      figures = sums$figures
    ), class = "summary.coterie_propagation")
  ), input = edges, request = request, class = "coterie_propagation")
}

# What the largest alpha that is tested needs.
alpha_iterations <- 300

test_alphas <- function(graph, seeds, options, folding, threads) {
  tested <- consume(.Call(C_choose_alpha, graph$handle, seeds$handle, options, folding, threads))
  tested$chosen <- tested$chosen == 1
  list(alpha = tested$alpha[tested$chosen], candidates = list2DF(tested))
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
  scores <- consume(.Call(
    C_validate, graph$handle, seeds$handle, external$handle, options$propagate, options$validate,
    thread_count(threads)
  ))
  warn(scores$warnings)
  labels <- seeds$labels
  structure(list(
    figures = scores$figures,
    per_label = list2DF(c(list(label = labels), scores$per_label)),
    per_fold = list2DF(scores$per_fold),
    confusion = matrix(scores$confusion,
      nrow = length(labels), byrow = TRUE,
      dimnames = list(truth = scores$labels, predicted = c(scores$labels, NA))
    ),
    predictions = list2DF(list(
      node = graph$nodes[scores$nodes], fold = scores$folds,
      truth = labels[scores$truth], predicted = labels[scores$predicted]
    )),
    warnings = scores$warnings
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
