test_that("a tree nests, and comes back from itself and from its file", {
  found <- detect(planted$graph, "tree", max_size = 6)
  tree <- found$tree
  expect_lte(max(lengths(found$communities)), 6)
  above <- tree$members[match(tree$parent, tree$number)]
  expect_true(all(is.na(tree$parent) | mapply(function(a, b) all(a %in% b), tree$members, above)))
  expect_identical(nrow(level_table(found)), sum(tree$size))
  path <- tempfile()
  write_cover(found, path, format = "csv")
  for (given in list(found, path)) {
    again <- detect(planted$graph, "tree", max_size = 6, previous = given)
    expect_identical(again$tree$members, tree$members)
    expect_false(any(again$tree$changed))
    report <- coterie_report(given, planted$graph, level = 1)
    expect_identical(report$communities$number, tree$number[tree$level == 1])
  }
  plot(found, level = 1, file = tempfile(fileext = ".svg"))
  expect_error(coterie_report(found, level = 9), "`level`")
})

test_that("numbers and labels last through updates, reports and files", {
  path <- tempfile()
  gaps <- detect(barbell(), "leiden", previous = data.frame(node = 1:10, n = rep(c(2, 4), each = 5)))
  expect_identical(coterie_report(gaps)$communities$number, c(2L, 4L))
  write_cover(gaps, path)
  expect_identical(readLines(path), c("", "1 2 3 4 5", "", "6 7 8 9 10"))
  teams <- data.frame(node = 1:10, team = rep(c("Law", "Sales, EU"), each = 5))
  for (given in list(teams, detect(barbell(), "leiden", previous = teams))) {
    write_cover(given, path, barbell(), format = "csv")
    expect_identical(as.data.frame(detect(barbell(), "leiden", previous = path))$label, teams$team)
  }
})

test_that("one community is divided, and several resolutions are levels", {
  whole <- data.frame(node = 1:10, team = "all")
  expect_halves(detect(barbell(), "leiden", within = whole, community = "all"))
  expect_error(detect(barbell(), within = whole, community = 3), "none with the number 3")
  several <- detect(planted$graph, "leiden", resolution = c(0.5, 3))
  alone <- detect(planted$graph, "leiden", resolution = 3)
  expect_identical(several$hierarchy[[1]]$communities, alone$communities)
  expect_identical(unique(level_table(several)$resolution), c(3, 0.5))
  expect_identical(nrow(level_table(alone)), 200L * length(alone$levels))
})

test_that("the consensus has each membership's support", {
  usual <- list(c("a", "b", "c"), c("d", "e"))
  found <- consensus(list(usual, list(c("a", "b"), c("c", "d", "e")), usual, usual))
  expect_identical(found$communities, usual)
  expect_identical(found$strengths[[1]], c(1, 1, 0.75))
})
