test_that("the parts add up to the whole method", {
  edges <- data.frame(lapply(planted$edges, function(ids) paste0("n", ids)))
  for (variant in c("representative", "centroid")) {
    whole <- detect(edges, variant, seed = 3, step = 0.02)
    base <- representative_base(edges, seed = 3)
    expect_identical(base$partitioner, whole$figures$partitioner)
    similarities <- representative_similarities(edges, base$partition, variant = variant)
    selection <- representative_select(representative_scan(similarities, step = 0.02))
    expect_identical(selection$candidates, whole$candidates)
    expect_identical(selection$candidates$threshold[selection$row], whole$figures$threshold)
    found <- representative_cover(similarities, selection)
    parts <- c("communities", "strengths", "method", "membership")
    expect_identical(found[parts], whole[parts])
    expect_identical(found$candidates, whole$candidates)
    expect_identical(representative_cover(similarities, selection$threshold)[parts], whole[parts])
  }
  expect_output(print(similarities), "200 nodes.*sparse mode")
  expect_output(print(selection), "Threshold 0")
})

test_that("similarities can be read and replaced", {
  ids <- letters[1:10]
  own <- representative_similarities(barbell(ids), list(ids[1:5], ids[6:10]), mode = "dense")
  expect_identical(own$partition, rep(1:2, each = 5))
  expect_identical(own$representatives, c("a", "g"))
  expect_identical(own$connections$weight[own$connections$node == "e"], c(4, 1))

  table <- cbind(rep(1:0, each = 5), rep(0:1, each = 5))
  table[5, 2] <- 1
  rownames(table) <- ids
  rows <- data.frame(node = c("e", ids), community = c(2, own$partition), value = 1)
  for (values in list(table[10:1, ], unname(table), rows)) {
    changed <- with_similarities(own, values)
    expect_identical(changed$values$community[changed$values$node == "e"], 1:2)
    expect_identical(representative_cover(changed, 0.5)$communities, list(ids[1:5], ids[5:10]))
  }
  expect_error(with_similarities(own, table[-1, ]), "10 rows and 2 columns")
  expect_error(with_similarities(own, transform(rows, community = 3)), "from 1 to 2")
  expect_error(with_similarities(own, transform(rows, value = NA_real_)), class = "coterie_error")
  expect_error(representative_scan(own, variant = "centroid"), "`variant` was fixed")
  expect_error(representative_scan(barbell()), "must be a value of")
  expect_error(representative_scan(unserialize(serialize(own, NULL))), "was saved")
})

test_that("a selection takes one's own statistics", {
  candidates <- data.frame(
    threshold = c(0.3, 0.4), overlapping_nodes = 5, overlapping_memberships = 10,
    membership = 0.4, stability = c(0.9, 0.5)
  )
  expect_identical(representative_select(candidates, mode = "sparse")$row, 1L)
  none <- representative_select(candidates[0, ], mode = "sparse")
  expect_identical(none[c("decision", "row")], list(decision = "no-candidate", row = NA_integer_))
  expect_error(representative_select(candidates), "`mode`")
  candidates$overlapping_nodes <- -1
  expect_error(representative_select(candidates, mode = "sparse"), "overlapping_nodes.*counts")
})
