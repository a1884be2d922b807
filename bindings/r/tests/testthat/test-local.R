neighbors_in <- function(edges) {
  function(id) c(edges$to[edges$from == id], edges$from[edges$to == id])
}

test_that("one query or many", {
  edges <- barbell(letters[1:10])
  expect_identical(local_cluster(edges, c("a", "b"))$members, letters[1:5])
  many <- local_clusters(edges, list(x = c("a", "b"), y = c("i", "j")), detail = "history")
  expect_identical(many$communities, list(x = letters[1:5], y = letters[6:10]))
  expect_identical(
    as.data.frame(many), data.frame(node = letters[1:10], query = rep(1:2, each = 5))
  )
  expect_identical(with(many$history, node[query == 2 & action == "added"]), letters[6:8])
  expect_identical(with(many$ranks, node[query == 1 & rank >= 1]), letters[1:5])
  expect_output(print(many), "2 local clusters")
  expect_null(local_cluster(edges, "a", detail = "members")$ranks)
  expect_length(local_clusters(edges, list())$communities, 0)
  expect_identical(local_clusters(edges, c("a", "j")), local_clusters(edges, list("a", "j")))
  expect_error(local_cluster(edges, list("a", "j")), "local_clusters")
  expect_warning(
    grown <- local_cluster(edges, c("a", "b"), engine = "hierarchical", min_size = 10),
    "lower `min_size`"
  )
  expect_identical(with(grown$levels, node[level == max(level)]), letters[1:10])
  expect_error(local_cluster(edges, "z"), "id z")
})

test_that("a neighbour function stands for the graph", {
  for (ids in list(1e10 + 1:10, c("", "\u00e9", "<c3><a9>", letters[1:7]))) {
    edges <- barbell(ids)
    expect_halves(local_clusters(neighbors_in(edges), list(ids[1:2], ids[9:10])), ids)
  }
  weighted <- function(id) list(neighbors_in(barbell())(id), rep(2, if (id %in% 5:6) 5 else 4))
  expect_equal(local_cluster(weighted, 1:2)$figures$conductance, 1 / 21)
  expect_identical(local_cluster(function(id) NULL, "a")$members, "a")
  expect_error(local_cluster(function(id) NA_real_, 1), "NA")
  expect_error(local_cluster(function(id) "a", 1), "all numbers or all strings")
  expect_error(local_cluster(function(id) list(2:3, 1), 1), "1 weights for 2 edges")
})

test_that("a definition in R decides", {
  edges <- barbell(letters[1:10])
  never <- function(candidate) FALSE
  early <- function(candidate) candidate$node < "h" && "a" %in% candidate$members
  expect_identical(
    local_cluster(edges, "a", should_add = early, should_remove = never)$members, letters[1:7]
  )

  tied <- function(candidate) {
    quality <- candidate$inner_degree / candidate$degree
    list(moves = candidate$coefficient * quality >= 1, quality = quality, threshold = 1)
  }
  steps <- c(8, 0)
  grown <- local_cluster(edges, "a",
    engine = "hierarchical", min_size = 10, should_add = tied, should_remove = never,
    relax = function(coefficient, suggested) steps[1 + (coefficient > 1)]
  )
  expect_identical(unique(grown$levels$coefficient), c(1, 8))
  expect_error(
    local_cluster(edges, "a", should_add = function(x) NA, should_remove = never), "must return"
  )
  expect_error(local_cluster(edges, "a", should_add = never), "should_remove")
})
