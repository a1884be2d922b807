\name{track}
\alias{track}
\alias{read_series}
\alias{edit_graph}
\alias{write_track}
\alias{print.coterie_track}
\alias{as.data.frame.coterie_track}
\alias{plot.coterie_track}
\title{Follow Communities as a Graph Changes}
\description{
\code{track} finds the communities of the first graph, and updates them for each later one, as
\code{\link{detect}} does with \code{previous}. A community that continues keeps its number.

\code{read_series} reads an edge list with a column of times, as a named list of graphs.
\code{edit_graph} makes a new graph from an old one and its changes. If the old one is a
\code{\link{coterie_graph}}, an update of its result works only near them, so give it the same options.
\code{write_track} writes the command's tables, in which steps and communities count from 0.
}
\usage{
track(graphs, method = "auto", ..., previous = NULL, fixed = NULL, seed = NULL,
      threads = getOption("coterie.threads"))

read_series(file, ..., threads = getOption("coterie.threads"))

edit_graph(graph, added = NULL, removed = NULL,
           threads = getOption("coterie.threads"))

write_track(x, file, table = "auto")

\method{plot}{coterie_track}(x, ..., file = NULL, threads = getOption("coterie.threads"))
}
\arguments{
\item{graphs}{A list of graphs in their order, whose names are those of the steps. \code{split} makes one
  from a data frame. A graph without an edge ends no community.}
\item{method}{\code{"auto"}, \code{"cohesive"}, \code{"leiden"} or \code{"louvain"}.}
\item{\dots}{Options by name. \code{track} takes those of the method, \code{min_size}, \code{max_size}, and
  \code{min_change}: the share of a community's size from which growth and shrinkage are events.
  \code{read_series} takes those of \code{\link{coterie_read_graph}}, and \code{time_column}, \code{window},
  \code{stride}, \code{cumulative}, \code{time_format} and \code{time_unit}; see
  \code{\link{coterie_options}}. \code{plot} takes \code{title},
  \code{width}, \code{height}, \code{labels} and \code{colors}.}
\item{previous, fixed}{As in \code{\link{detect}}. A fixed node need not be in every graph.}
\item{seed}{\seedarg}
\item{threads}{\threadsarg}
\item{file}{The path of the edge list. For \code{plot}, a file that ends in .svg, .png, .pdf or .html, in
  place of R's device. For \code{write_track}, one that ends in .csv, .json, .xlsx, .parquet or .txt.}
\item{table}{\code{"events"}, \code{"memberships"}, or \code{"auto"} for both in JSON and xlsx and
  otherwise the events.}
\item{graph}{\grapharg}
\item{added, removed}{Graphs of the edges to add and to remove. An added edge that is there already gets the
  new weight, and one to be removed must be there.}
\item{x}{A track.}
}
\value{
\code{track} returns a list of class \code{coterie_track}. \code{as.data.frame} gives the memberships at each
step, and \code{plot} draws their flow. As in files, the picture numbers communities from 0.
\item{steps}{For each graph, a result like that of \code{\link{detect}}.}
\item{events}{A data frame with the first \code{step} that shows each birth, death, merge, split, growth or
  shrinkage, the numbers of its communities \code{before} and \code{after}, and their sizes.}
}
\examples{
clique <- function(ids) data.frame(t(combn(ids, 2)))
monday <- rbind(clique(1:5), clique(6:10))
tuesday <- edit_graph(monday, added = clique(11:15))
found <- track(list(monday = monday, tuesday = tuesday), "leiden")
found$events
}
