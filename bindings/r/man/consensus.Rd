\name{consensus}
\alias{consensus}
\title{The Communities on Which Many Results Agree}
\description{
Makes one cover from many over the same nodes, such as those of several subjects, seeds or methods. Its
communities may overlap. The order of the results changes nothing.
}
\usage{
consensus(results, graph = NULL, ..., threads = getOption("coterie.threads"))
}
\arguments{
\item{results}{A list of communities, each in any form that \code{\link{evaluate}} takes, or a path.}
\item{graph}{\grapharg{} Only its nodes count, and only paths need it.}
\item{\dots}{\code{min_support} keeps just the memberships that this share of the results have. By
  default half of them must, and a node without such a membership keeps its best.}
\item{threads}{\threadsarg}
}
\value{
A result as from \code{\link{detect}}. Its \code{strengths} are each membership's support, the share of the
results that have it. \code{columns$agreement} is each community's mean Jaccard index with its best match
in each result.
}
\examples{
\dontshow{before <- options(coterie.threads = 2)}
graph <- generate_lfr(nodes = 300)$graph
consensus(lapply(1:5, function(seed) detect(graph, "leiden", seed = seed)))
\dontshow{options(before)}
}
