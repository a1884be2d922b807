\name{plot.coterie_communities}
\alias{plot.coterie_communities}
\title{Draw Communities}
\description{
Draws communities, beside the true ones if those are given. Then a membership that is not true is red,
and a true one that was missed is crossed out. As in the library's files, communities are numbered from 0.
}
\usage{
\method{plot}{coterie_communities}(x, truth = NULL, ..., graph = NULL, file = NULL,
     threads = getOption("coterie.threads"))
}
\arguments{
\item{x}{A value of \code{\link{detect}}.}
\item{truth}{Communities, in any form that \code{\link{evaluate}} takes. Or the graph, as in
  \code{plot(x, g)}: an igraph object is then drawn by \pkg{igraph}, with a hull around each community,
  unless \code{file}, \code{title} or \code{view} is given.}
\item{\dots}{The options \code{title}, and \code{view}, which is \code{"nodes"}, \code{"communities"}, or
  \code{"auto"} to draw nodes while they can be told apart. Where \pkg{igraph} draws, its own arguments.}
\item{graph}{The graph, if not the one that \code{x} was found in.}
\item{file}{A path that ends in \file{.svg}, or in \file{.html} for a page with hover and zoom.
  \code{NULL} draws on the current device, so use \code{\link{png}} or \code{\link{pdf}} for those formats.}
\item{threads}{\threadsarg}
}
\value{\code{x}, invisibly.}
\examples{
\dontshow{before <- options(coterie.threads = 2)}
planted <- generate_lfr(nodes = 300, overlapping_nodes = 30)
plot(detect(planted$graph, "leiden"), planted$truth)
\dontshow{options(before)}
}
