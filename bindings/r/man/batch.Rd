\name{batch}
\alias{batch}
\title{Score Methods on a Folder of Cases}
\description{
Runs methods with their default options on each network in a folder, and scores them against its truth. A
run that fails gives a warning, and does not stop the rest.
}
\usage{
batch(folder, methods = "auto", ..., graph_options = list(),
      truth_options = list(), seed = NULL, threads = getOption("coterie.threads"))
}
\arguments{
\item{folder}{A folder with cases at any depth, each of two files such as \file{network.dat} and
  \file{community.dat}, or \file{NAME.edges} and \file{NAME.truth}.}
\item{methods}{Methods of \code{\link{detect}}.}
\item{\dots}{\optionsarg}
\item{graph_options, truth_options}{Options of \code{\link{coterie_read_graph}} and \code{\link{read_cover}}.}
\item{seed}{\seedarg}
\item{threads}{\threadsarg}
}
\section{Options}{\describe{
\item{\code{min_size}, \code{max_size}}{As in \code{\link{detect}}.}
\item{\code{tell_count}}{Tell \code{"representative"} and \code{"centroid"} the number of true communities.}
\item{\code{labelled_only}}{Score only the nodes that the truth labels.}
\item{\code{complexes}}{Add the scores for protein complexes.}
}}
\value{
A list of two data frames:
\item{rows}{For each \code{case} and \code{method}: scores as in \code{\link{evaluate}}, the \code{seconds},
  and the \code{error} if it failed.}
\item{means}{For each \code{method}: the number of \code{cases} that all methods finished, and the means over
  those.}
}
\seealso{\code{\link{oracle_batch}}}
\examples{
\dontshow{before <- options(coterie.threads = 2)}
folder <- tempfile()
dir.create(folder)
planted <- generate_lfr(nodes = 300)
writeLines(do.call(paste, planted$edges), file.path(folder, "lfr.edges"))
write_cover(planted$truth, file.path(folder, "lfr.truth"), planted$graph)
batch(folder, c("leiden", "lpa"))$means
unlink(folder, recursive = TRUE)
\dontshow{options(before)}
}
