test_that("labels spread from seeds in any form", {
  graph <- coterie_graph(barbell(letters[1:10]), nodes = "z")
  forms <- list(data.frame(c("a", "j"), c("L", "R")), c(a = "L", j = "R"), list(L = "a", R = "j"))
  for (seeds in forms) {
    spread <- suppressWarnings(propagate(graph, seeds))
    expect_identical(as.data.frame(spread)$label, c(rep(c("L", "R"), each = 5), NA))
    expect_identical(spread$reachable, c(rep(TRUE, 10), FALSE))
  }
  expect_output(print(spread), "11 nodes: L, R")
  expect_identical(propagate(barbell(), data.frame(c(1, 10), 8:7))$dominant, rep(8:7, each = 5))
  expect_error(propagate(graph, c(a = "L", y = "R")), class = "coterie_error_input")
})

test_that("a seed whose label is NA is unlabelled", {
  labels <- c("L", rep(NA, 8), "R", NA)
  expected <- propagate(barbell(), list(L = 1, R = 10))
  forms <- list(setNames(labels, 1:11), data.frame(1:11, addNA(factor(labels))))
  for (seeds in forms) {
    spread <- propagate(barbell(), seeds)
    expect_identical(spread$probabilities, expected$probabilities)
    expect_identical(which(spread$is_seed), c(1L, 10L))
  }
  expect_error(propagate(barbell(), c("1" = NA)), "no seeds", class = "coterie_error")
})

test_that("the probabilities solve the recurrence", {
  ends <- as.matrix(barbell())
  adjacency <- matrix(0, 10, 10)
  adjacency[rbind(ends, ends[, 2:1])] <- 1
  exact <- solve(diag(10) - 0.5 * adjacency / rowSums(adjacency), diag(10)[, c(1, 6)])
  spread <- propagate(barbell(), list(a = 1, b = 6), alpha = 0.5, tolerance = 1e-12)
  expect_equal(unname(spread$probabilities), exact / rowSums(exact))
})

test_that("validation counts its mistakes", {
  seeds <- list(L = 1:4, R = 7:10)
  folded <- validate(barbell(), seeds, folds = 2, seed = 1)
  expect_identical(folded$figures$accuracy, 1)
  expect_setequal(as.data.frame(folded)$fold, 1:2)
  outside <- validate(barbell(), seeds, external = list(R = 5:6), alpha = 0.5)
  expect_identical(outside$predictions$predicted, c("L", "R"))
  expect_identical(unname(outside$confusion), rbind(c(0L, 0L, 0L), c(1L, 1L, 0L)))
  expect_output(print(outside), "accuracy=0.5")
})
