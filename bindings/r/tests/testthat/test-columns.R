read_as <- function(...) as.data.frame(coterie_graph(...))
plain <- read_as(barbell())

test_that("columns are found by their names, wherever they are", {
  edges <- barbell()
  read_quietly <- function(...) suppressMessages(read_as(...))
  numbered <- data.frame(id = 1:21, source = edges$from, target = edges$to)
  expect_identical(read_quietly(numbered), plain)
  expect_identical(read_quietly(as.matrix(numbered)), plain)
  expect_halves(suppressMessages(detect(numbered, "leiden")))
  expect_identical(read_as(cbind(X = 1:21, edges)), plain)
  expect_identical(read_as(cbind(weight = 2, edges)), cbind(plain, weight = 2))
  edges$when <- Sys.Date() + 1:21
  edges$extra <- I(as.list(1:21))
  edges$said <- c(NA, rawToChar(as.raw(0xe9)), "x")
  expect_identical(read_quietly(edges), plain)
  edges$score <- 1.5
  expect_message(read <- read_as(edges), "`weight_column`", class = "coterie_note")
  expect_identical(read, cbind(plain, weight = 1.5))
  edges$score[21] <- NA
  expect_message(expect_identical(read_as(edges), plain), "without weights")
})

test_that("arguments win over names", {
  edges <- data.frame(source = "x", target = "y", a = barbell()$from, b = barbell()$to, w = 2)
  expect_identical(
    read_as(edges, source_column = "a", target_column = 4, weight_column = "none"), plain
  )
  expect_identical(
    read_as(edges, source_column = 3, target_column = "b", weights = "w"), cbind(plain, weight = 2)
  )
  expect_error(read_as(edges, source_column = "z"), "`source_column`.*\"z\"")
  expect_error(read_as(edges, target_column = 6), "from 1 to 5")
  expect_error(read_as(edges, source_column = 1, target_column = 1), "the same")
  expect_error(read_as(edges, weights = NA, weight_column = 5), "not both")
  expect_error(read_as(diag(4), adjacency = TRUE, source_column = 1), "needs a data frame")
})

test_that("two ends and a weight are read by their place, whatever they are called", {
  ring <- list(1:12 + 0, c(2:12, 1), 1:12 + 0.5)
  headers <- list(
    c("V1", "V2", "V3"), c("X", "Y", "w"), c("x", "y", "z"), c("id", "parent", "weight"),
    c("", "", "weight"), c("i", "j", "x"), c("2", "1", "0"), c("Var1", "Var2", "Freq"),
    c("row", "col", "value"), c("index", "neighbour", "distance"), c("id", "friend", "n")
  )
  expected <- read_as(do.call(cbind, ring))
  expect_identical(sort(expected$weight), ring[[3]])
  for (header in headers) {
    edges <- list2DF(setNames(ring, header))
    expect_identical(suppressWarnings(suppressMessages(read_as(edges))), expected, info = header[2])
    expect_identical(read_as(edges[1:2]), expected[1:2], info = header[2])
  }
})

test_that("a doubt is told", {
  edges <- cbind(barbell(), calls = 1:21 %% 5 + 2, texts = 1:21 %% 3 + 2)
  expect_warning(read <- read_as(edges), "without weights.*`weight_column`")
  expect_identical(read, plain)
  expect_warning(read_as(cbind(barbell(), year = 2000 + 1:21 %% 5)), "third column")
  staff <- data.frame(id = 1:12, boss = c(2:12, 1L), kind = "a")
  expect_warning(expect_identical(read_as(staff), read_as(staff[1:2])), "first two columns")
  staff <- cbind(staff[1:2], w = 1:3)
  read <- expect_no_warning(read_as(staff))
  expect_identical(read[1:2], read_as(staff[1:2]))
  expect_setequal(read$weight, 1:3)
})

test_that("light edges are dropped, and their nodes stay", {
  graph <- suppressMessages(coterie_graph(data.frame(1:2, 2:3, c(0.5, 2)), min_weight = 1))
  expect_identical(graph$nodes, 1:3)
  expect_identical(as.data.frame(graph), data.frame(from = 2L, to = 3L, weight = 2))
})

test_that("info describes a file or a graph, and notes name R's arguments", {
  path <- file_of(c("id,source,target,minutes", "1,a,b,2.5", "2,b,c,7"))
  about <- coterie_info(path)
  expect_identical(about$facts$source_column, "source")
  expect_identical(
    about$first_edges, data.frame(from = c("a", "b"), to = c("b", "c"), weight = c(2.5, 7))
  )
  expect_match(about$notes, "`weight_column`", all = FALSE)
  expect_output(print(about), "nodes=3")
  expect_false(coterie_info(path, weight_column = "none")$figures$weighted)
  expect_identical(coterie_info(barbell(), nodes = 11)$figures$isolated_nodes, 1)
})
