test_that("every way to give communities scores alike", {
  found <- detect(barbell(1e5 * (1:10)), "leiden")
  # Text from a file has no declared encoding.
  labels <- rep(c(rawToChar(as.raw(c(0xc3, 0xa9))), "y"), each = 5)
  truths <- list(
    found, found$communities, data.frame(found$nodes, labels), setNames(labels, found$nodes)
  )
  for (truth in truths) expect_equal(evaluate(found, truth)$nmi_max, 1)
  expect_error(evaluate(found, labels), "named by node")
  expect_equal(evaluate(list(1:5, 6:10), labels, barbell())$ari, 1)
})

test_that("scores have their known values", {
  halves <- list(1:5, 6:10)
  expect_equal(evaluate(halves, graph = barbell())$modularity, 20 / 21 - 1 / 2)
  expect_equal(evaluate(halves, graph = barbell(), resolution = 0)$modularity, 20 / 21)
  expect_equal(community_quality(halves, barbell())$conductance, c(1, 1) / 21)
  scores <- evaluate(list(1:6, 5:10), list(1:5, 5:10), omega = "never")
  expect_identical(c(scores$precision, scores$recall, scores$omega), c(0.5, 1, NA))
  expect_warning(scores <- evaluate(halves, list(1:5, 6:11), barbell()), "left out.*11")
  expect_equal(scores$nmi_max, 1)
  expect_error(evaluate(list(1:11), halves, barbell()), "id 11")
  expect_error(evaluate(halves, list(letters), barbell()), "id a")
  expect_error(evaluate(halves, list(1, NA)), "NA")
  expect_error(evaluate(halves), "`graph`")
})

test_that("the oracle's best cover has the score that it reports", {
  gap <- oracle(planted$graph, planted$truth, covers = TRUE)
  expect_equal(evaluate(gap$best, planted$truth)$nmi_max, gap$figures$nmi_oracle)
  expect_identical(gap$covers[[which(as.data.frame(gap)$best == 1)]], gap$best)
  expect_output(print(gap), "verdict: (good|selection|candidates)")
})

test_that("the generator follows its options", {
  expect_identical(planted$graph$nodes, 1:200)
  expect_identical(sum(tabulate(unlist(planted$truth)) == 2), 20L)
  expect_equal(nrow(planted$edges), planted$graph$edge_count)
  expect_named(generate_lfr(weighted = TRUE)$edges, c("from", "to", "weight"))
  expect_false(identical(generate_lfr(seed = 1)$edges, generate_lfr(seed = 2)$edges))
  expect_error(generate_lfr(mixing = 2), "mixing", class = "coterie_error_argument")
})

test_that("pictures go to R's device or to a file", {
  found <- detect(planted$edges)
  page <- drawn(found, planted$truth, title = "a <b> & \"c\"")
  expect_match(page, "a <b> & \"c\"", fixed = TRUE, all = FALSE, useBytes = TRUE)
  expect_gt(sum(grepl(" c$", page, useBytes = TRUE)), 4 * 200)
  expect_lt(length(drawn(found, view = "communities")), length(page))
  gap <- oracle(planted$graph, planted$truth)
  expect_match(drawn(gap), "NMI", all = FALSE, useBytes = TRUE)
  expect_match(drawn(structure(gap, scene = NULL)), "nmi_max", all = FALSE, useBytes = TRUE)

  path <- tempfile(fileext = ".svg")
  plot(found, file = path)
  expect_match(readLines(path, 1), "^<svg")
  expect_error(plot(found, file = tempfile(fileext = ".gif")), class = "coterie_error")
})
