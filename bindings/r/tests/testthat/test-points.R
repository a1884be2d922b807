cloud <- function() {
  set.seed(1)
  points <- matrix(stats::rnorm(90 * 8), 90) + 20 * rep(1:3, 30)
  rownames(points) <- paste0("cell", 90:1)
  points
}

test_that("points are joined to their nearest, and clustered in the order of the rows", {
  points <- cloud()
  edges <- as.data.frame(coterie_neighbors(points, neighbors = 1))
  distances <- as.matrix(stats::dist(points)) + diag(Inf, 90)
  nearest <- rownames(points)[apply(distances, 1, which.min)]
  pair <- function(a, b) paste(pmin(a, b), pmax(a, b))
  expect_setequal(pair(edges$from, edges$to), pair(rownames(points), nearest))

  found <- detect(coterie_neighbors(points))
  expect_identical(names(found$membership), rownames(points))
  expect_identical(match(found$membership, unique(found$membership)), rep(1:3, 30))
  expect_null(names(detect(coterie_neighbors(unname(points)))$membership))
})

test_that("a frame's text is left out, and bad points are named", {
  points <- cloud()
  expect_message(graph <- coterie_neighbors(data.frame(points, kind = "a")), "left out: kind")
  expect_identical(as.data.frame(graph), as.data.frame(coterie_neighbors(points)))
  expect_error(detect(points), "coterie_neighbors")
  expect_error(detect(points[, 1:2]), "coterie_neighbors")
  expect_error(coterie_neighbors(points[c(1, 1, 2), ]), "several rows")
  points[4, 2] <- NA
  expect_error(coterie_neighbors(points), "row 4, column 2", class = "coterie_error_input")
})
