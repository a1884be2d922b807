test_that("every method finds planted communities, at any thread count", {
  for (method in methods) {
    found <- detect(planted$edges, method, seed = 3)
    expect_identical(found$method, method)
    # Cohesive groups are dense parts of the planted communities.
    if (method == "cohesive") {
      inside <- function(group) max(vapply(planted$truth, function(true) mean(group %in% true), 0))
      expect_gt(mean(vapply(found$communities, inside, 0)), 0.9)
    } else {
      expect_gt(evaluate(found, planted$truth)$nmi_max, 0.6)
    }
    again <- detect(planted$graph, method, seed = 3, threads = 1)
    expect_identical(again$communities, found$communities)
    expect_identical(lengths(found$strengths), lengths(found$communities))
  }
  expect_identical(detect(planted$graph)$method, "auto")
})

test_that("every method takes a graph without edges", {
  for (method in methods) {
    found <- suppressWarnings(detect(barbell()[0, ], method))
    expect_identical(found$communities, list())
    expect_identical(dim(as.data.frame(found)), c(0L, 3L))
    expect_output(print(found), "0 communities")
  }
})

test_that("options reach the library, and wrong ones are refused", {
  expect_warning(found <- detect(barbell(), "louvain", resolution = 0), "higher `resolution`")
  expect_length(found$communities, 1)
  expect_halves(detect(barbell(), "louvain", partitions = 3))
  expect_error(detect(barbell(), "louvain", partitions = 2000), "partitions")
  found <- detect(planted$graph, "representative", partitioner = "lpa", criterion = "code-length")
  expect_identical(found$figures$partitioner, "lpa")
  expect_error(detect(barbell(), effort = 1000), "effort", class = "coterie_error_argument")
  expect_error(detect(barbell(), "lpa", resolution = 1), "`resolution` is not an option")
  expect_error(detect(barbell(), "leiden", 1), "by name")
  expect_error(detect(barbell(), "leiden", iterations = 1.5), "whole number")
  expect_error(detect(barbell(), "centroid", mode = "x"), "\"auto\", \"sparse\", \"dense\"")
  expect_error(detect(barbell(), "centroid", variant = "representative"), "contradicts")
  expect_error(detect(barbell(), seed = -1), "seed")
  expect_error(detect(barbell(), threads = NA), "threads")
  expect_error(detect(barbell(), "nothing"), "`method` must be one of")
})

test_that("giving the defaults changes nothing", {
  for (method in methods) {
    spelled <- do.call(detect, c(list(planted$graph, method), coterie_defaults(method)))
    expect_identical(spelled, detect(planted$graph, method))
  }
})

test_that("a base partition is used, and the library's warnings are R's", {
  base <- list(1:5, 6:10)
  expect_warning(
    found <- detect(barbell()[-21, ], "representative", base_partition = base),
    class = "coterie_warning"
  )
  expect_identical(found$base_partition, rep(1:2, each = 5))
  expect_length(found$warnings, 1)
  expect_error(detect(barbell(), "centroid", base_partition = list(1:6, 6:10)), "node 6 2 times")
  expect_error(detect(barbell(), base_partition = base), "needs the method")
})

test_that("results print and become data frames", {
  ids <- factor(letters[1:10])
  found <- detect(barbell(ids), "leiden")
  expect_output(print(found), "2 communities by leiden: 10 nodes.*\\[2\\] f, g, h, i, j")
  expect_identical(
    as.data.frame(found), data.frame(node = ids, community = rep(1:2, each = 5), strength = 1)
  )
})
