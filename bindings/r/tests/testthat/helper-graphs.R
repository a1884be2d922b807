options(coterie.threads = 2)

# Two cliques of five, joined by an edge from the fifth id to the sixth.
barbell <- function(ids = 1:10) {
  ends <- cbind(combn(1:5, 2), combn(6:10, 2), c(5, 6))
  data.frame(from = ids[ends[1, ]], to = ids[ends[2, ]])
}

expect_halves <- function(found, ids = 1:10) {
  communities <- lapply(found$communities, function(members) members[order(match(members, ids))])
  first <- vapply(communities, function(members) match(members[1], ids), 0L)
  expect_identical(communities[order(first)], list(ids[1:5], ids[6:10]))
}

planted <- generate_lfr(
  nodes = 200, mean_degree = 12, max_degree = 25, min_size = 15, max_size = 45, mixing = 0.1,
  overlapping_nodes = 20
)

methods <- coterie_methods()$name

live_handles <- function() {
  gc()
  .Call(coterie:::C_live_handles)
}

file_of <- function(lines) {
  path <- tempfile()
  writeLines(lines, path, useBytes = TRUE)
  path
}

# The lines of the PDF that R's own device makes of a plot.
drawn <- function(...) {
  path <- tempfile()
  pdf(path, compress = FALSE, useKerning = FALSE)
  tryCatch(plot(...), finally = dev.off())
  readLines(path, warn = FALSE)
}

svg_of <- function(...) {
  path <- tempfile(fileext = ".svg")
  plot(..., file = path)
  paste(readLines(path), collapse = "\n")
}
