\name{coterie_info}
\alias{coterie_info}
\alias{print.coterie_info}
\title{Describe a Graph or Its File}
\description{Says what a graph is like and how its file was read, to check that before a long run.}
\usage{coterie_info(x, ..., threads = getOption("coterie.threads"))}
\arguments{
\item{x}{A path, or a graph in any form that \code{\link{coterie_graph}} takes.}
\item{\dots}{For a path, the options of \code{\link{coterie_read_graph}}; else the arguments of
  \code{\link{coterie_graph}}.}
\item{threads}{\threadsarg}
}
\value{
A list of class \code{coterie_info}:
\item{facts}{For a file, a list of its format, encoding, columns and so on.}
\item{first_edges}{For a file, a data frame of its first few edges, with ids as strings.}
\item{figures}{A list of the numbers of nodes, edges and components, and of the range of degrees and weights.}
\item{notes}{What was guessed or done to the input.}
}
\examples{
coterie_info(data.frame(id = 1:2, source = c("a", "b"), target = c("b", "c")), threads = 2)
}
