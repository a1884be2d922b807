ids <- letters[1:10]
edges <- barbell(ids)

test_that("a report has R's ids and numbers, and terms in any form", {
  cover <- list(ids[1:6], character(), ids[6:10])
  report <- coterie_report(cover, edges, central = 1)
  expect_identical(report$communities$community, c(1L, 3L))
  expect_identical(report$communities$members, cover[-2])
  expect_identical(report$communities$overlapping, list("f", "f"))
  expect_identical(report$communities$central[[1]], "e")
  expect_identical(report$nodes$node[report$nodes$memberships == 2], "f")
  expect_null(report$enrichment)
  expect_output(print(report), "node_cut")
  expect_identical(as.data.frame(report), report$communities)

  gmt <- file_of(paste(c("late", "about", ids[6:10]), collapse = "\t"))
  forms <- list(list(late = ids[6:10]), data.frame(ids, rep(c(NA, "late"), each = 5)), gmt)
  for (terms in forms) {
    expect_warning(
      named <- coterie_report(cover, edges, annotations = terms, annotations_format = "gmt"),
      "`background = \"annotated\"`"
    )
    expect_identical(named$communities$name, c("", "late"))
    expect_equal(
      named$enrichment[c("community", "term", "p_value")],
      data.frame(community = 3, term = "late", p_value = 1 / choose(10, 5))
    )
  }
  expect_message(coterie_report(cover, edges, annotations = list(x = c(ids, "zz"))), "zz")
  expect_error(coterie_report(cover, edges, annotations = 1:3), "`annotations` must be")

  path <- tempfile(fileext = ".csv")
  coterie_report(cover, edges, file = path, table = "nodes")
  expect_identical(read.csv(path)$node, ids)
  expect_error(coterie_report(cover, edges, file = "report.doc"), "must end in")
})

test_that("the network takes names, colours and positions", {
  found <- detect(edges, "leiden")
  picture <- svg_of(found, names = c("west", "east"), colors = c("red", "#0000ff"))
  for (part in c("west", "east", "#ff0000", "#0000ff")) expect_match(picture, part)
  expect_match(drawn(found, names = c("west", "east")), "west", all = FALSE, useBytes = TRUE)
  expect_error(svg_of(found, names = "west"), "`names`")
  expect_error(svg_of(found, colors = "no colour"), "`colors`")

  xy <- cbind(1:10, (1:10)^2 %% 7)
  placed <- svg_of(found, positions = xy)
  expect_false(placed == svg_of(found))
  expect_identical(svg_of(found, positions = `rownames<-`(xy, ids)[10:1, ]), placed)
  turned <- c(2:10, 1)
  graph <- coterie_graph(edges, nodes = ids[turned])
  expect_identical(svg_of(found, graph = graph, positions = xy[turned, ]), placed)
  expect_error(svg_of(found, positions = xy[-1, ]), "9 rows for 10")
  expect_error(svg_of(found, positions = `rownames<-`(xy, ids)[-1, ]), "no row for a")

  path <- tempfile(fileext = ".pdf")
  written <- tryCatch(plot(found, file = path), coterie_error = conditionMessage)
  skip_if(is.character(written) && grepl("feature", written), "built without PDF")
  expect_identical(readChar(path, 4, TRUE), "%PDF")
})

test_that("a cluster has its best nodes and a picture", {
  found <- local_clusters(edges, list(left = c("a", "b"), right = c("i", "j")), top = 4)
  expect_identical(found$top$query, rep(1:2, each = 4))
  expect_setequal(found$top$node[1:3], c("c", "d", "e"))
  expect_identical(found$top$node[c(4, 8)], c("f", "e"))
  expect_identical(found$top$member, rep(c(TRUE, TRUE, TRUE, FALSE), 2))
  expect_identical(svg_of(found, "right"), svg_of(local_cluster(edges, c("i", "j"))))
  expect_match(drawn(found), "(a)", fixed = TRUE, all = FALSE, useBytes = TRUE)
  expect_error(plot(found, 3), "`query`")
  expect_error(local_cluster(function(id) 1:3, 1, top = 2), "`top`")
  expect_error(plot(local_cluster(function(id) 1:3, 1)), "neighbour function")
})

test_that("a propagation has a summary, a choice of alpha and a picture", {
  seeds <- list(left = c("a", "b"), right = c("i", "j"))
  spread <- propagate(edges, seeds, seed_column = TRUE)
  expect_identical(as.data.frame(spread)$is_seed, ids %in% unlist(seeds))
  sums <- summary(spread)
  expect_identical(sums$labels[1:2], data.frame(label = names(seeds), nodes = c(5, 5)))
  expect_equal(sums$pairs$share[sums$pairs$from == "left" & sums$pairs$to == "right"], 1 / 21)
  expect_output(print(sums), "segregation")
  expect_match(drawn(spread), "right", all = FALSE, useBytes = TRUE)

  choice <- choose_alpha(edges, seeds)
  expect_identical(choice$alpha, 0.85)
  expect_identical(nrow(choice$candidates), 6L)
  expect_identical(propagate(edges, seeds, alpha = "auto")$figures$alpha, 0.85)
})

test_that("methods and the oracle run over a folder, past a case that fails", {
  folder <- tempfile()
  for (case in c("bad", "good")) {
    dir.create(file.path(folder, case), recursive = TRUE)
    lines <- if (case == "good") do.call(paste, planted$edges) else "1 2 -1"
    writeLines(lines, file.path(folder, case, "network.dat"))
    write_cover(planted$truth, file.path(folder, case, "community.dat"), planted$graph, "membership")
  }
  expect_warning(rows <- oracle_batch(folder), "bad failed.*`negative_weights")
  gap <- oracle(planted$graph, planted$truth)
  expect_identical(rows$case, c("bad", "good"))
  expect_identical(rows$nmi_oracle, c(NA, gap$figures$nmi_oracle))
  expect_identical(rows$verdict, c(NA, gap$verdict))
  expect_identical(is.na(rows$error), c(FALSE, TRUE))

  told <- capture_warnings(scored <- batch(folder, c("lpa", "leiden"), seed = 5, max_size = 30))
  expect_match(told, "bad by leiden failed", all = FALSE)
  expect_identical(scored$rows$case, rep(c("bad", "good"), each = 2))
  expect_identical(scored$rows$method, rep(c("lpa", "leiden"), 2))
  alone <- evaluate(detect(planted$graph, "leiden", seed = 5, max_size = 30), planted$truth)
  expect_identical(scored$rows$nmi_max[c(2, 4)], c(NA, alone$nmi_max))
  expect_identical(scored$means$nmi_max[scored$means$method == "leiden"], alone$nmi_max)
  mended <- suppressWarnings(batch(folder, "lpa", graph_options = list(negative_weights = "drop")))
  expect_no_match(mended$rows$error[1], "negative")
  expect_error(batch(folder, "nothing"), "`methods` must be one of")
})
