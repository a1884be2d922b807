rings <- data.frame(from = 1:60, to = c(2:30, 1L, 32:60, 31L))
teams <- c(rep(c("north", "south"), each = 30), "north", "south")
halves <- list(c(1:30, 61), c(31:60, 62))

test_that("each form of attributes places the nodes without edges", {
  flags <- cbind(north = teams == "north", south = teams == "south")
  rownames(flags) <- 1:62
  forms <- list(
    data.frame(age = rep(c(1, NA), 31), node = 1:62, team = factor(teams)),
    data.frame(team = teams, row.names = as.character(1:62)),
    data.frame(id = c(1:62, 1:62), word = c(teams, rep("staff", 62)), count = 2),
    list2DF(list(id = 1:62, tags = lapply(teams, c, "staff"))),
    stats::setNames(teams, 1:62),
    flags
  )
  if (requireNamespace("Matrix", quietly = TRUE)) forms <- c(forms, Matrix::Matrix(flags, sparse = TRUE))
  for (form in forms) {
    found <- suppressMessages(detect(rings, attributes = form, communities = 2))
    expect_equal(found$communities, halves)
    expect_gt(found$figures$attribute_trust, 0.9)
  }
})

test_that("a result brings its attributes to its report", {
  file <- tempfile(fileext = ".csv")
  on.exit(unlink(file))
  utils::write.csv(data.frame(node = 1:62, team = teams), file)
  found <- suppressMessages(detect(rings, "leiden", attributes = file, communities = 2))
  expect_warning(described <- coterie_report(found), "optimistic")
  expect_equal(described$communities$name, c("team=north", "team=south"))
  expect_equal(described$markers$community, 1:2)
  expect_equal(described$markers$p_value, rep(1 / choose(62, 31), 2))
  expect_error(suppressMessages(detect(rings, "lpa", attributes = file)), "`attributes`")
  expect_error(with_attributes(rings, matrix(1, 5, 2)), "5 rows for 60 nodes")
})

test_that("an igraph object gives its own attributes", {
  skip_if_not_installed("igraph")
  graph <- igraph::make_graph(t(as.matrix(rings)), n = 62, directed = FALSE)
  graph <- igraph::set_vertex_attr(graph, "team", value = teams)
  for (own in list(TRUE, "team")) {
    expect_equal(detect(graph, attributes = own, communities = 2)$communities, halves)
  }
  expect_error(detect(graph, attributes = c("team", "age")), "no vertex has the attribute age")
})
