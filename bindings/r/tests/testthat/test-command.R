# COTERIE_COMMAND is the path of the command `coterie`.
run_command <- function(...) {
  skip_if(!nzchar(Sys.getenv("COTERIE_COMMAND")), "no COTERIE_COMMAND")
  lines <- system2(Sys.getenv("COTERIE_COMMAND"), c(..., "--quiet"), stdout = TRUE)
  expect_null(attr(lines, "status"))
  lines
}

lines_of <- function(found) vapply(found$communities, paste, "", collapse = " ")

test_that("R and the command find the same cover", {
  noisy <- generate_lfr(nodes = 300, mixing = 0.5, overlapping_nodes = 30, weighted = TRUE)$edges
  noisy$weight <- ceiling(noisy$weight)
  named <- transform(noisy, from = paste0("n", from), to = paste0("n", to))
  for (edges in list(noisy, named)) {
    path <- file_of(do.call(paste, edges))
    reversed <- edges[rev(seq_len(nrow(edges))), ]
    for (method in methods) {
      expected <- run_command("detect", path, "--method", method, "--seed", 7)
      expect_identical(lines_of(suppressWarnings(detect(reversed, method, seed = 7))), expected)
    }
    expect_identical(
      lines_of(suppressWarnings(detect(coterie_read_graph(path)))), run_command("detect", path)
    )
    expect_identical(
      lines_of(detect(edges, "louvain", partitions = 3, seed = 7)),
      run_command("detect", path, "--method louvain --partitions 3 --seed 7")
    )
  }
})

test_that("R and the command write the same shares", {
  ids <- c("=x", "-3", "a,b", "q\"q", "#h", paste0("n", 6:200))
  edges <- data.frame(from = ids[planted$edges$from], to = ids[planted$edges$to])
  path <- tempfile(fileext = ".csv")
  write.csv(edges, path, row.names = FALSE)
  expected <- run_command("detect", path, "--format csv-shares")
  write_cover(detect(edges), path, format = "csv-shares")
  without_numbers <- function(lines) sub(",[^,]*,[^,]*$", "", lines)
  expect_identical(without_numbers(readLines(path)), without_numbers(expected))
  expect_equal(read.csv(path), read.csv(text = expected))
  expect_error(write_cover(list(1:2), path, format = "csv-shares"), "needs a value of detect")
})

test_that("R and the command make the same graph of a correlation matrix", {
  x <- cor(outer(1:40, 1:12, function(i, j) sin(i * (j %% 3 + 1)) + cos(i * j^2) / 2))
  dimnames(x) <- list(letters[1:12], letters[1:12])
  path <- tempfile(fileext = ".csv")
  write.csv(x, path)
  for (negative in c("drop", "absolute")) {
    graph <- suppressMessages(coterie_graph(x, negative_weights = negative))
    read <- suppressMessages(coterie_read_graph(path, negative_weights = negative))
    expect_setequal(names(graph$notes), names(read$notes))
    expect_equal(coterie_info(graph)$figures, coterie_info(read)$figures)
    expect_identical(
      lines_of(detect(graph, "leiden")),
      run_command("detect", path, "--method leiden --negative-weights", negative)
    )
  }
})
