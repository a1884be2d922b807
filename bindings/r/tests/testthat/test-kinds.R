# Every pair is joined, so only the signs show the halves.
signs <- kronecker(matrix(c(1, -1, -1, 1), 2), matrix(0.5, 5, 5)) + diag(10) / 2
blocks <- kronecker(diag(2), matrix(1, 2, 3))
quietly <- suppressMessages

test_that("every form keeps its signs", {
  ends <- t(combn(10L, 2))
  rows <- data.frame(from = ends[, 1], to = ends[, 2], weight = signs[ends])
  apart <- transform(rows, weight = abs(weight), sign = ifelse(weight < 0, "-", "+"))
  forms <- list(rows, signs, apart)
  if (requireNamespace("Matrix", quietly = TRUE)) forms[[4]] <- Matrix::Matrix(signs, sparse = TRUE)
  if (requireNamespace("igraph", quietly = TRUE)) {
    forms <- c(forms, list(igraph::make_graph(t(ends), directed = FALSE) |>
      igraph::set_edge_attr("weight", value = rows$weight)))
  }
  for (edges in forms) {
    expect_equal(as.data.frame(quietly(coterie_graph(edges, signed = TRUE))), rows)
    found <- quietly(detect(edges, "leiden", signed = TRUE))
    expect_halves(found)
    saved <- unserialize(serialize(found, NULL))
    expect_equal(quietly(evaluate(saved))$modularity, found$figures$modularity)
  }
  expect_error(detect(rows), "signed = TRUE")
  expect_error(coterie_graph(rows, signed = TRUE, negative_weights = "drop"), "cannot be used")
})

test_that("two sides come from columns, matrices and the type of vertices", {
  dimnames(blocks) <- list(letters[1:4], letters[21:26])
  rows <- data.frame(user = letters[row(blocks)[blocks > 0]], tag = letters[20 + col(blocks)[blocks > 0]])
  forms <- list(rows, blocks, table(rows))
  if (requireNamespace("Matrix", quietly = TRUE)) forms[[4]] <- Matrix::Matrix(blocks, sparse = TRUE)
  if (requireNamespace("igraph", quietly = TRUE)) {
    typed <- igraph::graph_from_data_frame(rows[2:1], directed = FALSE)
    typed <- igraph::set_vertex_attr(typed, "type", value = igraph::V(typed)$name %in% rows$tag)
    forms <- c(forms, list(typed))
    expect_error(detect(igraph::add_edges(typed, c("a", "b")), bipartite = TRUE), "inside one side")
  }
  for (edges in forms) {
    table <- as.data.frame(detect(edges, "leiden", bipartite = TRUE))
    expect_identical(table$node, strsplit("abuvwcdxyz", "")[[1]])
    expect_identical(as.character(table$side), rep(rep(c("left", "right"), 2:3), 2))
  }
})

test_that("tables have the ids that both sides share as they were given", {
  pairs <- as.data.frame(which(blocks > 0, arr.ind = TRUE))
  file <- file_of(paste(pairs$row, pairs$col))
  for (edges in list(pairs, blocks, quietly(coterie_read_graph(file, bipartite = TRUE)))) {
    found <- quietly(detect(edges, "leiden", bipartite = TRUE))
    expect_identical(found$communities[[1]], c("L1", "L2", "R1", "R2", "R3"))
    expect_identical(as.data.frame(found)$node, c(1:2, 1:3, 3:4, 4:6))
    nodes <- quietly(coterie_report(found))$nodes
    expect_identical(paste(nodes$node, nodes$side)[5], "1 right")
    scores <- quietly(evaluate(as.data.frame(found), graph = edges, bipartite = TRUE))
    expect_equal(scores$modularity, 0.5)
    expect_match(quietly(svg_of(found)), "<svg")
  }
})

test_that("a direction is used or noted", {
  skip_if_not_installed("igraph")
  graph <- igraph::make_graph(t(as.matrix(barbell())))
  expect_message(detect(graph, "leiden"), "use_direction = TRUE", class = "coterie_note")
  expect_halves(found <- expect_silent(detect(graph, "leiden", use_direction = TRUE)))
  expect_equal(evaluate(found)$modularity, igraph::modularity(graph, rep(1:2, each = 5)))
  expect_equal(nrow(as.data.frame(coterie_graph(igraph::make_ring(3), use_direction = TRUE))), 6)
})

test_that("layers come from a column or a list", {
  lunch <- data.frame(from = 1:2, to = 9:10)
  rows <- cbind(kind = rep(c("lunch", "work"), c(2, 21)), rbind(lunch, barbell()))
  file <- file_of(c("kind,from,to", do.call(paste, c(rows, sep = ","))))
  amounts <- c(work = 3)
  graphs <- list(
    coterie_read_graph(file, layer_column = "kind", layer_weights = amounts),
    coterie_graph(rows, layer_column = "kind", layer_weights = amounts),
    coterie_graph(rows, source_column = 2, target_column = 3, layer_column = 1, layer_weights = c(1, 3)),
    coterie_graph(list(lunch = coterie_graph(lunch), work = barbell()), layer_weights = amounts)
  )
  if (requireNamespace("igraph", quietly = TRUE)) {
    network <- igraph::make_graph(t(as.matrix(rows[2:3])), directed = FALSE)
    network <- igraph::set_edge_attr(network, "kind", value = rows$kind)
    graphs[[5]] <- coterie_graph(network, layer_column = "kind", layer_weights = amounts)
  }
  for (graph in graphs) {
    expect_identical(graph$layers, c(lunch = 1, work = 3))
    expect_identical(as.data.frame(graph), as.data.frame(graphs[[1]]))
  }
  expect_identical(as.data.frame(graphs[[1]])$layer, rows$kind)
  expect_error(detect(rows, layer_column = "kind", layer_weights = c(play = 1)), "no layer \"play\"")
  rows$kind[3] <- NA
  expect_error(detect(rows, layer_column = "kind"), "edge 3 has no layer")
})

test_that("the matrices of subjects are layers", {
  before <- live_handles()
  said <- capture_messages(found <- detect(array(signs, c(10, 10, 3)), "leiden", signed = TRUE))
  expect_halves(found)
  expect_length(said, 1)
  expect_identical(live_handles(), before)
  both <- quietly(coterie_graph(list(blocks, blocks[1:2, ]), bipartite = TRUE))
  expect_identical(both$kinds, c("bipartite", "layered"))
  expect_length(both$nodes, 10)
})

test_that("nothing flattens in silence", {
  graph <- quietly(coterie_graph(list(signs, signs), signed = TRUE))
  expect_output(print(graph), "signed, layered")
  expect_error(detect(graph, "lpa"), "cannot use a signed graph")
  expect_error(detect(graph, signed = FALSE), "cannot be changed")
  expect_error(detect(list(graph, graph)), "layers of its own")
  expect_error(detect(barbell(), layer_weights = 1), "needs `layer_column`")
  expect_error(detect(signs, signed = TRUE, layer_column = "kind"), class = "coterie_error")
})
