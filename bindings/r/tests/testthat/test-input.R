test_that("ids come back as they went in", {
  text <- c("\u00e9", "\u4e2d\u6587", "a b", "", "NA", "\"q\"", "<b>", "\U0001f600", "x\n", "#")
  kinds <- list(
    c(-3L, 0L, 7L, .Machine$integer.max, 5L, 100000L, 9L, 8L, 2L, 1L),
    1e5 * (1:10), 2^53 + 2 * (1:10), 2^62 + 1024 * (1:10), 2^63 * (1:10), 1e300 * (1:10),
    c(0.1 + 0.2, 0.3, 1 / 3, Inf, -Inf, 1:5), letters[10:1], text,
    c("7", "7.0", "007", "1e+05", "100000", "1", "2", "3", "4", "7.00"),
    factor(letters[1:10], levels = rev(letters)), ordered(text, levels = text)
  )
  for (ids in kinds) expect_halves(detect(barbell(ids), "leiden"), ids)
})

test_that("columns of different kinds name the same nodes", {
  edges <- barbell(letters[1:10])
  found <- detect(data.frame(factor(edges$from), factor(edges$to)), "leiden")
  expect_halves(found, factor(letters[1:10]))
  expect_halves(detect(data.frame(factor(edges$from), edges$to), "leiden"), letters[1:10])
  edges <- barbell(1e5 * (1:10))
  edges$to <- sprintf("%.0f", edges$to)
  expect_halves(detect(edges, "leiden"), sprintf("%d00000", 1:10))
  both <- data.frame(c("\u00e9", iconv("\u00e9", "UTF-8", "latin1")), c("a", "b"))
  expect_identical(coterie_graph(both)$nodes, c("a", "b", "\u00e9"))
})

test_that("bad edges get an error that says where", {
  for (ids in list(c(1:9, NA), c(1:9, NaN), c(letters[1:9], NA), addNA(factor(c(1:9, NA))))) {
    expect_error(
      detect(barbell(ids)), "second column.*NA at position 14", class = "coterie_error_input"
    )
  }
  for (bad in c(NA, -1, Inf)) expect_error(detect(cbind(barbell(), c(1, bad, 1))), "edge 2 has")
  expect_error(detect(barbell(Sys.Date() + 1:10)), "not Date")
  expect_error(detect(cbind(barbell(), weight = "a")), "must be numbers")
  expect_error(coterie_graph(barbell(), weights = 1:2), "2 weights for 21 edges")
  expect_error(detect(barbell()[1]), "two columns")
  expect_error(detect("graph.txt"), "coterie_read_graph")
  expect_error(detect(matrix(1, 5, 4)), "5 by 4")
  expect_error(detect(replace(diag(4), 2, NA)), "entry [2, 1]", fixed = TRUE)
  expect_error(detect(matrix(1, 4, 4, dimnames = list(1:4, 4:1))), "names.*differ")
})

test_that("weights are found by name or place, and can be ignored", {
  weights <- function(...) as.data.frame(coterie_graph(...))$weight
  edges <- data.frame(a = 1:2, b = 2:3, year = c(5, 6), Weight = c(7, 8))
  expect_identical(weights(edges), c(7, 8))
  expect_warning(expect_identical(weights(edges[1:3]), c(5, 6)), "third column")
  expect_identical(weights(edges, weights = "year"), c(5, 6))
  expect_null(weights(edges, weights = NA))
  twice <- data.frame(1:2, 2:1)
  expect_identical(suppressMessages(weights(twice, repeats = "sum")), 2)
  expect_message(coterie_graph(rbind(twice, twice)), class = "coterie_note")
})

test_that("matrices are edge lists or adjacency matrices, and keep isolated nodes", {
  ends <- as.matrix(barbell())
  expect_halves(detect(ends, "leiden"))
  expect_halves(detect(as.matrix(barbell(letters[1:10])), "leiden"), letters[1:10])
  dense <- matrix(0, 11, 11)
  dense[rbind(ends, ends[, 2:1])] <- 1
  expected <- list(1:5, 6:10, 11L)
  expect_identical(detect(dense, "leiden")$communities, expected)
  expect_identical(detect(dense > 0, "leiden")$communities, expected)
  expect_identical(detect(coterie_graph(barbell(), nodes = 11:1), "leiden")$communities, expected)
  expect_error(detect(matrix(1:4, 2)), "adjacency = ")
  expect_identical(coterie_graph(matrix(1:4, 2), adjacency = FALSE)$nodes, 1:4)

  skip_if_not_installed("Matrix")
  sparse <- Matrix::Matrix(dense, sparse = TRUE)
  kinds <- list(sparse, Matrix::triu(sparse), sparse != 0, methods::as(sparse, "TsparseMatrix"),
    methods::as(sparse, "nMatrix"), Matrix::Matrix(dense, sparse = FALSE))
  for (x in kinds) expect_identical(detect(x, "leiden")$communities, expected)
  dimnames(sparse) <- list(letters[11:1], letters[11:1])
  expect_identical(detect(sparse, "leiden")$communities, list("a", letters[2:6], letters[7:11]))
})

test_that("igraph objects keep their names, weights, direction and isolated vertices", {
  skip_if_not_installed("igraph")
  graph <- igraph::make_graph(t(as.matrix(barbell())), n = 11, directed = FALSE)
  expect_identical(detect(graph, "leiden")$communities, list(1:5, 6:10, 11L))
  theirs <- igraph::cluster_fast_greedy(graph)
  expect_equal(evaluate(theirs, graph = graph)$modularity, igraph::modularity(theirs))
  graph <- igraph::set_vertex_attr(graph, "name", value = letters[11:1])
  graph <- igraph::set_edge_attr(graph, "weight", value = 2)
  expect_identical(detect(graph, "leiden")$communities, list("a", letters[2:6], letters[7:11]))
  expect_identical(as.data.frame(coterie_graph(graph))$weight, rep(2, 21))
  expect_true(coterie_graph(igraph::make_ring(4, directed = TRUE))$directed)
  expect_error(detect(igraph::set_vertex_attr(graph, "name", 1, "a")), "a twice")
  expect_length(detect(igraph::make_empty_graph(0), "leiden")$communities, 0)
})

test_that("files are read, with the library's options", {
  graph <- coterie_read_graph(file_of(c("1 2", "2 3", "3 4")))
  expect_identical(graph$nodes, 1:4)
  expect_identical(coterie_read_graph(file_of("1 4000000000"))$nodes, c(1, 4e9))
  expect_identical(
    coterie_read_graph(file_of("1 9007199254740993"))$nodes, c("1", "9007199254740993")
  )
  table <- file_of(c("w;x;y", "2;\u00e9;b"))
  read <- suppressMessages(coterie_read_graph(table,
    separator = "semicolon", header = TRUE, source_column = "x", target_column = 3,
    weight_column = "w"
  ))
  expect_identical(as.data.frame(read), data.frame(from = "b", to = "\u00e9", weight = 2))
  expect_error(coterie_read_graph(tempfile()), class = "coterie_error_io")
  expect_error(
    coterie_read_graph(file_of(c("1 2 1", "2 3 -1"))), "`negative_weights",
    class = "coterie_error_input"
  )

  path <- tempfile()
  for (format in c("cover", "membership")) {
    write_cover(list(1:3, 3:4), path, graph, format)
    expect_identical(suppressMessages(read_cover(path, graph, layout = format)), list(1:3, 3:4))
  }
  labels <- suppressMessages(read_labels(file_of(c("node,label", "4,b", "1,a")), graph))
  expect_identical(labels, data.frame(node = c(4L, 1L), label = c("b", "a")))
})

test_that("strings that spell one number stay apart, and are written as given", {
  ids <- c("250", "250.0", "401", "428", "1e2", "100", "7", "07", "8", "9")
  found <- detect(barbell(ids), "leiden")
  path <- tempfile()
  write_cover(found, path)
  expect_identical(strsplit(readLines(path), " "), found$communities)
  expect_identical(detect(barbell(ids), "leiden", previous = found)$membership, found$membership)
  spread <- propagate(barbell(ids), c("250.0" = "L", "100" = "R"))
  expect_setequal(spread$nodes[spread$is_seed], c("250.0", "100"))
  edited <- edit_graph(barbell(ids), added = data.frame("401.0", "250.0"))
  expect_setequal(edited$nodes, c(ids, "401.0"))
  numbers <- coterie_graph(barbell(1e5 * (1:10)), nodes = 5)
  read <- suppressMessages(read_cover(file_of("1e+05 2e+05 3e+05"), numbers, layout = "cover"))
  expect_identical(read, list(1e5 * 1:3))
})

test_that("a diagonal of ones is left out, and any other is kept", {
  loops <- function(...) coterie_info(...)$figures$self_loops
  x <- matrix(0.5, 4, 4) + diag(0.5 - 1e-12, 4)
  expect_identical(expect_message(coterie_graph(x), class = "coterie_note")$code, "unit_diagonal")
  expect_identical(suppressMessages(loops(x)), 0)
  expect_identical(loops(x, diagonal = "keep"), 4)
  expect_identical(loops(2 * x), 4)
  expect_identical(loops(2 * x, diagonal = "drop"), 0)
  expect_identical(loops(diag(c(1, 1, 0, 0))), 2)
  expect_error(coterie_graph(barbell(), diagonal = "drop"), "adjacency matrix")
  skip_if_not_installed("Matrix")
  expect_identical(suppressMessages(loops(Matrix::Matrix(x, sparse = TRUE))), 0)
})

test_that("every kind of input takes `negative_weights`", {
  skip_if_not_installed("igraph")
  skip_if_not_installed("Matrix")
  edges <- data.frame(from = 1:3, to = 2:4, weight = c(2, -3, 4))
  sparse <- Matrix::sparseMatrix(edges$from, edges$to, x = edges$weight, dims = c(4, 4))
  unnamed <- setNames(edges, c("from", "to", "w"))
  for (x in list(edges, unnamed, sparse, as.matrix(sparse), igraph::graph_from_data_frame(edges))) {
    expect_error(coterie_graph(x), "-3.*`negative_weights", class = "coterie_error_input")
    expect_message(graph <- coterie_graph(x, negative_weights = "drop"), "dropped (1)", fixed = TRUE)
    expect_identical(as.data.frame(graph)$weight, c(2, 4))
    graph <- suppressMessages(coterie_graph(x, negative_weights = "absolute", min_weight = 2.5))
    expect_identical(as.data.frame(graph)$weight, c(3, 4))
  }
  wide <- cbind(edges[1:2], kind = "a", score = c(0.2, -0.3, 0.4))
  graph <- suppressMessages(coterie_graph(wide, negative_weights = "absolute"))
  expect_identical(as.data.frame(graph)$weight, c(0.2, 0.3, 0.4))
  lone <- suppressMessages(coterie_graph(edges[1:2, ], negative_weights = "drop"))
  expect_identical(lone[c("nodes", "edge_count")], list(nodes = 1:3, edge_count = 1))
  expect_named(lone$notes, "negative_weights")
  expect_error(coterie_graph(cbind(edges[1:2], weight = -Inf), negative_weights = "drop"), "finite")
})

test_that("two named columns keep their direction", {
  graph <- suppressMessages(coterie_graph(data.frame(target = 2:3, source = 1:2), directed = TRUE))
  expect_identical(propagate(graph, list(a = 2, b = 3))$dominant[1], "a")
})

test_that("the label -1 means none, unless `keep_na`", {
  graph <- coterie_graph(barbell())
  path <- file_of(c("node,community", paste0(1:10, ",", rep(c(0, 2, -1), c(4, 4, 2)))))
  expect_length(suppressMessages(read_cover(path, graph)), 2)
  expect_length(suppressMessages(read_cover(path, graph, keep_na = TRUE)), 3)
})
