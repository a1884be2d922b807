test_that("every method takes limits on size", {
  for (method in methods) {
    found <- suppressWarnings(detect(planted$graph, method, min_size = 4, max_size = 20))
    expect_true(all(lengths(found$communities) %in% 4:20), info = method)
    expect_gt(length(found$communities), 0)
  }
  expect_error(detect(barbell(), min_size = 5, max_size = 4), "m.._size")
})

test_that("columns have a row for each community", {
  found <- detect(barbell(), "leiden", stability = TRUE, resamples = 3)
  expect_identical(found$columns, data.frame(stability = c(1, 1)))
  expect_identical(as.data.frame(found)$stability, rep(1, 10))
  expect_identical(coterie_report(found)$communities$stability, c(1, 1))
  expect_identical(dim(detect(barbell(), "leiden")$columns), c(2L, 0L))
  expect_equal(detect(barbell()[-21, ], "cohesive")$columns$cohesiveness, c(1, 1))
})

test_that("a hierarchy's levels and parents count from 1", {
  # Cliques of eight, of which three are loosely joined into each camp.
  camps <- subset(
    expand.grid(u = 0:71, v = 0:71),
    v < u & u %/% 24 == v %/% 24 & (u %/% 8 == v %/% 8 | (u * u + 3 * v) %% 11 == 0)
  )
  expect_null(coterie_defaults("hierarchy")[["level"]])
  found <- detect(camps, "hierarchy")
  levels <- found$hierarchy
  count <- length(levels)
  expect_gt(count, 1)
  expect_identical(levels[[found$figures$level]]$communities, found$communities)
  expect_identical(detect(camps, "hierarchy", level = 1)$communities, levels[[1]]$communities)
  shared <- vapply(levels[[2]]$communities, function(up) sum(levels[[1]]$communities[[1]] %in% up), 0)
  expect_identical(shared[levels[[1]]$parents[[1]][1]], max(shared))
  expect_length(unlist(levels[[count]]$parents), 0)
  expect_error(detect(camps, "hierarchy", level = 0), "from 1")
  expect_output(print(found), "at each level")
  expect_match(svg_of(found), "Hierarchy")
  expect_match(svg_of(found, view = "network", level = 1), "level 0")
  expect_error(svg_of(found, level = 9), "`level`")
  expect_match(drawn(found), "Hierarchy", all = FALSE, useBytes = TRUE)
  expect_identical(lengths(levels[[1]]$shares), lengths(levels[[1]]$communities))
  expect_error(detect(camps, "hierarchy", level = 9), paste("is 9.*levels 1 to", count))
})
