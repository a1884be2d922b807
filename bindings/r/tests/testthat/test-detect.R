test_that("every method finds planted communities, at any thread count", {
  for (method in methods) {
    found <- detect(planted$edges, method, seed = 3)
    expect_identical(found$method, method)
    # These find dense parts of the planted communities.
    if (method %in% c("cohesive", "percolation", "links", "tree")) {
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
  expect_error(detect(barbell(), base_partition = base), "`base_partition` is not an option")
})

test_that("results print and become data frames", {
  ids <- factor(letters[1:10])
  found <- detect(barbell(ids), "leiden")
  expect_output(print(found), "2 communities by leiden: 10 nodes.*\\[2\\] f, g, h, i, j")
  expect_identical(
    as.data.frame(found), data.frame(node = ids, community = rep(1:2, each = 5), strength = 1)
  )
})

test_that("the table of methods describes their options", {
  table <- coterie_methods()
  expect_identical(table$name[1], "auto")
  leiden <- table[table$name == "leiden", ]
  expect_true(leiden$is_disjoint && leiden$can_update)
  options <- coterie_methods("leiden")
  expect_identical(options$choices[options$name == "objective"], list(c("modularity", "cpm")))
  expect_identical(options$default[options$name == "iterations"], list(2))
  defaults <- coterie_defaults("centroid")
  expect_identical(defaults[c("variant", "top")], list(variant = "centroid", top = -1))
  expect_identical(detect(planted$graph, "representative", variant = "centroid")$method, "centroid")
  distributed <- modifyList(coterie_defaults("louvain"), list(partitions = 2))
  expect_halves(do.call(detect, c(list(barbell(), "louvain"), distributed)))
  expect_error(detect(barbell(), "louvain", partitions = 2, communities = 2), "cannot be used")
  expect_error(detect(stop("read too early"), "leiden", resolution = -1), "resolution")
})

test_that("conditions have codes, and list the options that they name", {
  told <- expect_warning(found <- detect(barbell(), "louvain", resolution = 0))
  expect_identical(told$code, "giant_community")
  expect_identical(told$options, c("resolution", "max_size"))
  expect_identical(found$warnings, c(giant_community = conditionMessage(told)))
  error <- expect_error(coterie_read_graph(file_of(c("1 2 1", "2 3 -1"))))
  expect_identical(error$code, "negative_weight")
  expect_identical(unique(error$options), c("negative_weights", "signed"))
  expect_identical(expect_error(detect(barbell(), "nothing"))$code, "argument")
})

test_that("many graphs at once give what each gives alone", {
  before <- live_handles()
  graphs <- list(a = barbell(), b = planted$graph, c = barbell(letters[1:10]), d = barbell()[0, ])
  alone <- lapply(graphs, detect, "leiden", seed = 2)
  expect_identical(detect_many(graphs, "leiden", seed = 2), alone)
  expect_identical(detect_many(list()), list())
  expect_warning(detect_many(graphs["a"], "louvain", resolution = 0), "^graph a: one community")
  expect_error(detect_many(list(barbell(), barbell(c(1:9, NA)))), "^graph 2: .*NA")
  expect_error(detect_many(graphs[2:1], "leiden", communities = 20), "graph 2")
  expect_error(detect_many(barbell()), "list of graphs")
  expect_error(detect_many(graphs, "centroid", base_partition = list(1:10)), "use detect")
  expect_identical(.Call(coterie:::C_live_handles), before)
})
