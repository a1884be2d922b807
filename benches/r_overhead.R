# For r_overhead.py. It prints a name and some seconds on each line.
#
#   r_overhead.R ids GRAPH METHOD THREADS REPEATS KINDS   the best time from a data frame to
#                                                         $communities, for each kind of id
#   r_overhead.R small GRAPH REPEATS                      the processor time to build a graph and run
#                                                         Leiden, here and in igraph
arguments <- commandArgs(trailingOnly = TRUE)
edges <- read.table(arguments[2], colClasses = "integer")[1:2]
ids <- sort(unique(unlist(edges, use.names = FALSE)))
with_ids <- function(own) list2DF(lapply(edges, function(end) own[match(end, ids)]))
# These keep the order of the nodes, so the library does the same work for each.
kinds <- list(
  integer = ids, double = as.double(ids), character = sprintf("n%010d", ids),
  factor = factor(sprintf("n%010d", ids))
)

by_ids <- function(method, threads, repeats, wanted) {
  for (kind in wanted) {
    frame <- with_ids(kinds[[kind]])
    find <- function() suppressMessages(coterie::detect(frame, method, threads = threads))
    seconds <- replicate(repeats, system.time(find()$communities)[["elapsed"]])
    cat(kind, round(min(seconds), 3), "\n")
  }
}

beside_igraph <- function(repeats, calls = 200) {
  from_frame <- function(x) igraph::graph_from_data_frame(x, directed = FALSE)
  from_matrix <- function(x) igraph::graph_from_edgelist(x, directed = FALSE)
  matrix <- as.matrix(with_ids(seq_along(ids)))
  inputs <- list(
    integer_frame = list(edges, from_frame),
    character_frame = list(with_ids(kinds$character), from_frame),
    matrix = list(matrix, from_matrix),
    igraph_object = list(from_matrix(matrix), identity)
  )
  spent <- function(code) sum(system.time(code)[c("user.self", "sys.self")]) / calls
  for (name in names(inputs)) {
    x <- inputs[[name]][[1]]
    build <- inputs[[name]][[2]]
    # They take turns, so that a noisy spell hits all alike.
    seconds <- replicate(repeats, c(
      spent(for (i in seq_len(calls)) coterie::detect(x, "leiden", threads = 1)),
      spent(coterie::detect_many(rep(list(x), calls), "leiden", threads = 1)),
      spent(for (i in seq_len(calls)) igraph::cluster_leiden(build(x), "modularity"))
    ))
    cat(name, apply(seconds, 1, median), "\n")
  }
}

if (arguments[1] == "small") {
  beside_igraph(as.integer(arguments[3]))
} else {
  wanted <- strsplit(arguments[6], ",")[[1]]
  by_ids(arguments[3], as.integer(arguments[4]), as.integer(arguments[5]), wanted)
}
