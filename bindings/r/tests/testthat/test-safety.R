test_that("a jump out of a callback arrives whole, and leaks nothing", {
  before <- live_handles()
  mine <- errorCondition("mine", class = "mine")
  expect_identical(tryCatch(local_cluster(function(id) stop(mine), 1), mine = identity), mine)
  escape <- callCC(function(leave) {
    local_cluster(barbell(), 1, should_add = function(x) leave("left"), should_remove = isTRUE)
  })
  expect_identical(escape, "left")
  expect_error(evaluate(list(1:5), list(99), barbell()))
  expect_error(oracle(barbell(), list(1:5), step = 7))
  detect(barbell(), "leiden")
  # Without a collection: temporary handles are freed at once.
  expect_identical(.Call(coterie:::C_live_handles), before)
})

test_that("a callback may use the package", {
  inner <- function(id) setdiff(local_cluster(barbell(), 1:2)$members, id)
  expect_setequal(local_cluster(inner, 1:2)$members, 1:5)
})

test_that("the collector frees a graph, and not before its time", {
  before <- live_handles()
  graphs <- list(coterie_graph(barbell()), generate_lfr()$graph)
  expect_identical(live_handles(), before + 2L)
  expect_length(detect(graphs[[2]], "lpa")$nodes, 1000)
  rm(graphs)
  gc()
  expect_identical(live_handles(), before)
})

test_that("a restored graph is an error, and a restored result is whole", {
  path <- tempfile()
  saveRDS(list(graph = coterie_graph(barbell()), found = detect(barbell(), "leiden")), path)
  restored <- readRDS(path)
  expect_error(detect(restored$graph), "build or read it again", class = "coterie_error")
  expect_error(as.data.frame(restored$graph), "build or read it again")
  expect_output(print(restored$graph), "no longer")
  expect_equal(evaluate(restored$found)$modularity, 20 / 21 - 1 / 2)
})

test_that("forked workers run after the parent has", {
  run <- function(seed) detect(planted$graph, seed = seed)$communities
  expected <- lapply(1:2, run)
  expect_identical(parallel::mclapply(1:2, run, mc.cores = 2), expected)
})

test_that("SIGINT stops a long call as an ordinary interrupt", {
  skip_on_cran()
  graph <- generate_lfr(nodes = 10000)$graph
  before <- live_handles()
  parent <- Sys.getpid()
  sender <- NULL
  long_call <- function() {
    sender <<- parallel::mcparallel({
      Sys.sleep(1)
      tools::pskill(parent, tools::SIGINT)
    })
    propagate(graph, list(a = 1, b = 2), iterations = 1e6, tolerance = 0)
  }
  # Left alone, the call would run for minutes. R would take the signal after it all the same, so
  # it is the processor time that shows that it was cut short.
  spent <- system.time(outcome <- tryCatch(long_call(), interrupt = function(caught) "interrupted"))
  parallel::mccollect(sender)
  expect_identical(outcome, "interrupted")
  expect_lt(spent[["user.self"]], 20)
  expect_identical(live_handles(), before)
  expect_halves(detect(barbell(), "leiden"))
})

test_that("the library's threads can be stopped, and start again", {
  skip_if_not(dir.exists("/proc/self/task"))
  graph <- generate_lfr(nodes = 2000)$graph
  expected <- detect(graph, "leiden")$communities
  running <- length(dir("/proc/self/task"))
  coterie_stop_threads()
  expect_lt(length(dir("/proc/self/task")), running)
  expect_identical(detect(graph, "leiden")$communities, expected)
})

test_that("a result that was altered cannot overrun an array", {
  found <- detect(barbell(), "leiden", stability = TRUE, resamples = 2)
  found$communities <- c(found$communities, list(4:7))
  expect_error(coterie_report(found), "expected 3 values, not 2")
})
