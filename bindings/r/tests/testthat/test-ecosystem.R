# The result among igraph, tidygraph and R's own generics.

# The order of these vertices is not that of their names.
shuffled <- function() {
  skip_if_not_installed("igraph")
  edges <- data.frame(lapply(planted$edges, function(ids) paste0("n", ids)))
  igraph::graph_from_data_frame(edges, FALSE, paste0("n", order(sin(1:200))))
}

test_that("membership has the order of the vertices, and igraph reads it", {
  g <- shuffled()
  found <- detect(g, "leiden")
  expect_identical(names(found$membership), igraph::V(g)$name)
  expect_equal(igraph::modularity(g, igraph::membership(found)), found$figures$modularity)
  expect_equal(igraph::modularity(found), found$figures$modularity)
  expect_identical(as.vector(igraph::sizes(found)), lengths(found$communities))
  expect_identical(found[["method"]], "leiden")
})

test_that("an overlapping node gets the community with its largest share", {
  g <- shuffled()
  for (method in c("auto", "representative", "glod")) {
    found <- suppressWarnings(detect(g, method))
    rows <- as.data.frame(found, shares = TRUE)
    expect_equal(unique(round(as.vector(tapply(rows$share, rows$node, sum)), 9)), 1)
    rows <- rows[order(-rows$share, rows$community), ]
    expect_identical(unname(found$membership), rows$community[match(igraph::V(g)$name, rows$node)])
  }
  found <- detect(g)
  expect_gt(summary(found)$overlapping, 0)
  expect_equal(igraph::modularity(found), igraph::modularity(g, found$membership))
})

test_that("igraph compares results, matching nodes by name", {
  g <- shuffled()
  found <- detect(g, "leiden")
  theirs <- igraph::cluster_fast_greedy(g)
  expected <- evaluate(found, theirs)$ari
  expect_lt(expected, 1)
  expect_equal(igraph::compare(found, theirs, "adjusted.rand"), expected)
  expect_equal(igraph::compare(theirs, found, "adjusted.rand"), expected)
  expect_equal(igraph::compare(found, as.vector(theirs$membership), "adjusted.rand"), expected)
  sorted <- detect(igraph::as_data_frame(g), "leiden")
  expect_false(identical(names(sorted$membership), names(found$membership)))
  expect_equal(igraph::compare(sorted, found, method = "nmi"), 1)
  numbered <- detect(igraph::graph_from_data_frame(barbell(c(1, 10, 2:9)), FALSE), "leiden")
  expect_equal(igraph::compare(detect(barbell(c(1, 10, 2:9)), "leiden"), numbered), 0)
  left_out <- detect(coterie_graph(barbell(), nodes = 1:12), "glod")
  expect_equal(igraph::compare(left_out, c(rep(1:2, each = 5), 3, 4)), 0)
  expect_error(igraph::compare(found, 1:3), "200 and 3 nodes")
})

test_that("length() counts the communities, and a result stays a list of its parts", {
  found <- detect(barbell(), "leiden")
  expect_identical(length(found), 2L)
  expect_identical(found[c("method", "nodes")], list(method = "leiden", nodes = 1:10))
  expect_identical(found[[1]], found$communities)
  expect_named(lapply(found, class), names(found))
  expect_output(str(found), "shares")
  expect_false(isTRUE(all.equal(found, replace(found, "method", "other"))))
})

test_that("membership follows a matrix's rows or `nodes`, and is NA outside every community", {
  ids <- c("z", "b", "y", "a")
  x <- matrix(c(0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0), 4, dimnames = list(ids, ids))
  expect_identical(detect(x, "leiden")$membership, c(z = 2L, b = 2L, y = 1L, a = 1L))
  expect_identical(detect(barbell(), "leiden")$membership, rep(1:2, each = 5))
  expect_named(detect(barbell(1:10 * 1e5), "leiden")$membership, sprintf("%d00000", 1:10))
  found <- detect(coterie_graph(barbell(), nodes = c(11, 10)), "glod")
  expect_named(found$membership, as.character(c(11, 10, 1:9)))
  expect_identical(unname(is.na(found$membership)), c(TRUE, rep(FALSE, 10)))
  expect_identical(summary(found)$unassigned, 1L)
})

test_that("plot(result, g) draws the communities on igraph's vertices", {
  g <- shuffled()
  found <- detect(g, "leiden")
  seen <- new.env()
  tracer <- bquote(assign("groups", mark.groups, .(seen)))
  suppressMessages(trace("plot.igraph", tracer, print = FALSE, where = asNamespace("igraph")))
  on.exit(suppressMessages(untrace("plot.igraph", where = asNamespace("igraph"))))
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off(), add = TRUE)
  expect_identical(plot(found, g, vertex.label = NA, vertex.color = "red"), found)
  expect_identical(lapply(seen$groups, function(v) igraph::V(g)$name[v]), found$communities)
  expect_error(plot(found, igraph::make_ring(3)), class = "coterie_error_input")
  file <- tempfile(fileext = ".svg")
  plot(found, g, file = file)
  expect_match(readLines(file, 1), "<svg")
})

test_that("it works in a tidygraph pipeline, beside purrr", {
  g <- shuffled()
  skip_if_not_installed("tidygraph")
  skip_if_not_installed("purrr")
  detect <- purrr::detect
  tidy <- tidygraph::as_tbl_graph(g)
  tidy <- tidygraph::mutate(tidy, group = detect_communities(tidygraph::.G(), "leiden")$membership)
  expect_gt(igraph::modularity(tidy, igraph::V(tidy)$group), 0.5)
})

test_that("summary, citation and version", {
  expect_identical(.Call(coterie:::C_version), format(utils::packageVersion("coterie")))
  expect_output(print(summary(detect(barbell(), "leiden"))), "2 communities by leiden.*Sizes")
  expect_match(format(utils::citation("coterie"), "text"), "Coterie contributors")
})

test_that("the labels of each node are not taken for communities", {
  labels <- as.list(rep(1:2, each = 5))
  expect_error(evaluate(labels, graph = barbell()), "labels of each node")
  expect_error(evaluate(labels, labels), "labels of each node")
  expect_equal(evaluate(as.list(1:10), as.list(1:10))$nmi_max, 1)
})

test_that("an unknown option is an error even if it is NULL", {
  expect_error(detect(barbell(), nonesuch = NULL), "`nonesuch` is not an option")
  expect_halves(detect(barbell(), "leiden", effort = NULL, weights = NULL))
})

test_that("a check has two threads at most", {
  before <- Sys.getenv("_R_CHECK_LIMIT_CORES_")
  on.exit(Sys.setenv("_R_CHECK_LIMIT_CORES_" = before))
  Sys.setenv("_R_CHECK_LIMIT_CORES_" = "TRUE")
  expect_identical(lapply(list(NULL, 0, 1, 8), coterie:::thread_count), list(2, 2, 1, 2))
  Sys.setenv("_R_CHECK_LIMIT_CORES_" = "false")
  expect_identical(lapply(list(NULL, 8), coterie:::thread_count), list(NULL, 8))
})
