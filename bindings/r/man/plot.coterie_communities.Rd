\name{plot.coterie_communities}
\alias{plot.coterie_communities}
\alias{plot.coterie_clusters}
\alias{plot.coterie_propagation}
\title{Draw Communities}
\description{
Draws communities as a network, the levels of a hierarchy, a local cluster among its neighbours, or
propagated labels. Beside a truth, a membership that is not true is red, and a true one that was missed
is crossed out. As in the library's files, a picture numbers communities and levels from 0.
}
\usage{
\method{plot}{coterie_communities}(x, truth = NULL, ..., graph = NULL, file = NULL,
     positions = NULL, names = NULL, threads = getOption("coterie.threads"))
\method{plot}{coterie_clusters}(x, query = 1, ..., graph = NULL, file = NULL,
     positions = NULL, threads = getOption("coterie.threads"))
\method{plot}{coterie_propagation}(x, ..., graph = NULL, file = NULL,
     positions = NULL, threads = getOption("coterie.threads"))
}
\arguments{
\item{x}{A value of \code{\link{detect}}, \code{\link{local_cluster}} or \code{\link{propagate}}. The last
  two are run again for the picture, and need a whole graph.}
\item{truth}{Communities, in any form that \code{\link{evaluate}} takes. Or the graph, as in
  \code{plot(x, g)}: an igraph object is then drawn by \pkg{igraph}, with a hull around each community,
  unless \code{file}, \code{positions}, \code{names} or an option below is given.}
\item{query}{The number or name of the query to draw.}
\item{\dots}{\optionsarg{} Where \pkg{igraph} draws, its own arguments. \kindsarg}
\item{graph}{The graph, if not the one that \code{x} was found in.}
\item{file}{A path that ends in \file{.svg}, \file{.png}, \file{.pdf}, or \file{.html} for a page to search,
  click and zoom. \code{NULL} draws on the current device. The source package for CRAN writes no PNG or
  PDF itself: use the devices \code{\link{png}} and \code{\link{pdf}}.}
\item{positions}{A matrix of x and y. Its rows are named by id, or are in the order of the
  \code{membership} of \code{detect}, as those of a layout from \pkg{igraph} are.}
\item{names}{A name for each community, such as those of \code{\link{coterie_report}}.}
\item{threads}{\threadsarg}
}
\section{Options}{\describe{
\item{\code{view}}{\code{"network"}, \code{"hierarchy"}, \code{"nodes"} on rings, \code{"communities"}, or
  \code{"auto"}.}
\item{\code{level}}{The level of a hierarchy for a view of one, from 1. By default that of \code{x}.}
\item{\code{title}, \code{colors}}{A heading, and a vector of R's colours for the communities.}
\item{\code{labels}, \code{label_size}}{Name \code{"all"} nodes, \code{"none"}, or with \code{"auto"} those
  that fit; and the height of the names.}
\item{\code{width}, \code{height}}{In pixels.}
\item{\code{seed}}{Chooses among layouts.}
}}
\value{\code{x}, invisibly.}
\examples{
\dontshow{before <- options(coterie.threads = 2)}
planted <- generate_lfr(nodes = 300, overlapping_nodes = 30)
found <- detect(planted$graph, "leiden")
plot(found)
plot(found, planted$truth)
\dontshow{options(before)}
}
