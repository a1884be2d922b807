cliques <- function(...) {
  do.call(rbind, lapply(c(...), function(name) data.frame(t(combn(paste0(name, 1:5), 2)))))
}

test_that("an update keeps the numbers of the communities that continue", {
  first <- detect(cliques("b", "c", "d"), "leiden")
  second <- unserialize(serialize(detect(cliques("b", "c"), "leiden", previous = first), NULL))
  graph <- edit_graph(cliques("b", "c"), added = cliques("a"), removed = cliques("b")[1, ])
  expect_equal(graph$edge_count, 29)
  found <- detect(graph, previous = second)
  expect_equal(found$columns$number, c(1, 2, 4))
  expect_equal(found$membership[c("a1", "b1")], c(a1 = 4L, b1 = 1L))
  expect_equal(unique(as.data.frame(found)$community), c(1L, 2L, 4L))
  expect_equal(detect(graph, previous = as.data.frame(found))$membership, found$membership)
  file <- tempfile()
  write_cover(first, file)
  expect_equal(detect(graph, previous = file)$membership, found$membership)
})

test_that("fixed nodes stay, and bad starts are refused", {
  start <- list(c(paste0("a", 1:5), "b1"), paste0("b", 2:5))
  edges <- cliques("a", "b")
  expect_equal(detect(edges, "leiden", previous = start)$membership[["b1"]], 2)
  expect_equal(detect(edges, "leiden", previous = start, fixed = "b1")$membership[["b1"]], 1)
  expect_error(detect(edges, previous = start, fixed = "z"), "not in the graph")
  expect_error(detect(cliques("x", "y"), previous = start), "unrelated graph")
  expect_error(detect(edges, fixed = "b1"), "needs `previous`")
})

test_that("a track has events, memberships and a picture", {
  rows <- rbind(cbind(cliques("a", "b"), time = 1), cbind(cliques("b", "c"), time = 2))
  names(rows)[1:2] <- c("from", "to")
  found <- track(split(rows[1:2], rows$time))
  expect_equal(found$events$event, c("birth", "death"))
  expect_equal(found$events$after, list(3L, integer()))
  expect_equal(found$events$step, c(2L, 2L))
  expect_equal(unique(as.data.frame(found)$community), 1:3)
  file <- tempfile(fileext = ".csv")
  utils::write.csv(rows, file, row.names = FALSE)
  expect_equal(track(read_series(file, window = 1))$events, found$events)
  picture <- tempfile(fileext = ".svg")
  plot(found, file = picture)
  expect_match(paste(readLines(picture), collapse = ""), "community 2")
})

test_that("a series takes the format and the unit of its times", {
  steps <- function(times, ...) {
    path <- file_of(c("source,target,time", paste0("a,b,", times)))
    substr(names(suppressMessages(read_series(path, ...))), 1, 10)
  }
  dates <- c("01/02/2024", "03/02/2024")
  expect_identical(steps(dates, time_format = "dmy"), c("2024-02-01", "2024-02-03"))
  expect_error(steps(dates), "`time_format")
  days <- as.integer(as.Date(c("2024-02-01", "2024-02-03")))
  expect_identical(steps(days, time_unit = "days", window = "1d"), c("2024-02-01", "2024-02-03"))
})

test_that("a track takes its defaults with any method, and keeps fixed nodes", {
  graphs <- list(cliques("a", "b"), cliques("a", "b", "c"))
  defaults <- modifyList(coterie_defaults("track"), list(method = "louvain"))
  expect_identical(do.call(track, c(list(graphs), defaults))$steps, track(graphs, "louvain")$steps)
  expect_error(track(graphs, "louvain", effort = 2), "`effort` is not an option")
  start <- list(c(paste0("a", 1:5), "b1"), paste0("b", 2:5))
  held <- track(graphs, "leiden", previous = start, fixed = "b1")
  expect_identical(held$steps[[2]]$membership[["b1"]], 1L)
})

test_that("a track skips an empty period, and is written as Parquet", {
  edges <- cliques("a", "b")
  graphs <- list(edges, edges[0, ], cliques("a", "b", "c"))
  expect_warning(found <- track(graphs, "cohesive"), "there are no edges")
  expect_equal(found$events$event, "birth")
  file <- tempfile(fileext = ".parquet")
  write_track(found, file, table = "memberships")
  expect_identical(readBin(file, "raw", 4), charToRaw("PAR1"))
  expect_error(write_track(found, "events.dat"), "must end in")
})

test_that("an edited graph is updated only near its changes", {
  old <- coterie_graph(do.call(cliques, as.list(letters)))
  before <- detect(old, "leiden", max_size = 3)
  new <- edit_graph(old, added = cliques("A"))
  # A look at the whole graph would join the parts again.
  expect_gt(length(detect(new, "leiden", previous = before)$communities), 40)
  attr(before, "input") <- NULL
  expect_length(detect(new, "leiden", previous = before)$communities, 27)
})

test_that("a result is written as Parquet, and read back", {
  file <- tempfile(fileext = ".parquet")
  found <- detect(cliques("a", "b"), file = file)
  expect_identical(readBin(file, "raw", 4), charToRaw("PAR1"))
  expect_equal(detect(cliques("a", "b"), previous = file)$communities, found$communities)
  expect_error(write_cover(found, file), "give the `file` to detect")
})
