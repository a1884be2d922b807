\name{batch}
\alias{batch}
\alias{plot.coterie_batch}
\alias{print.coterie_batch}
\title{Score Methods on a Folder of Cases}
\description{
Runs methods with their default options on each network in a folder, and scores them against its truth. A
run that fails gives a warning, and does not stop the rest. \code{plot} draws the curve of each method's NMI.
}
\usage{
batch(folder, methods = "auto", ..., graph_options = list(),
      truth_options = list(), seed = NULL, threads = getOption("coterie.threads"),
      covers = NULL, file = NULL)

\method{plot}{coterie_batch}(x, against = "mixing", ...)
}
\arguments{
\item{folder}{A folder with cases at any depth, each of two files such as \file{network.dat} and
  \file{community.dat}, or \file{NAME.edges} and \file{NAME.truth}.}
\item{methods}{Methods of \code{\link{detect}}.}
\item{\dots}{\optionsarg}
\item{graph_options, truth_options}{Options of \code{\link{coterie_read_graph}} and \code{\link{read_cover}}.}
\item{seed}{\seedarg}
\item{threads}{\threadsarg}
\item{covers}{A folder of other programs' results, to score beside the methods. A run is
  \file{PROGRAM/CASE.txt}, with any ending, or each file in \file{PROGRAM/CASE/}.}
\item{file}{A file to write the table to. Its ending gives the format: \file{.csv}, \file{.json},
  \file{.md} for Markdown, \file{.tex} for LaTeX, or any other for text.}
\item{x}{A value of \code{batch}.}
\item{against}{What the cases differ in: \code{"mixing"}, \code{"overlap"} or \code{"memberships"}.}
}
\section{Options}{\describe{
\item{\code{min_size}, \code{max_size}}{As in \code{\link{detect}}.}
\item{\code{tell_count}}{Tell \code{"representative"}, \code{"centroid"} and \code{"bigclam"} the number of true
  communities.}
\item{\code{runs}}{Run each method this often, with seeds that count up from \code{seed}.}
\item{\code{layout}, \code{unknown_nodes}}{How to read the \code{covers}, as in \code{\link{read_cover}}.}
\item{\code{labelled_only}}{Score only the nodes that the truth labels.}
\item{\code{complexes}}{Add the scores for protein complexes.}
}}
\value{
A list of two data frames:
\item{rows}{For each \code{case} and \code{method}: scores as in \code{\link{evaluate}}, the \code{seconds},
  and the \code{error} if it failed.}
\item{means}{For each \code{method}: the number of \code{cases} that all methods finished, and the means over
  those.}

With several \code{runs} or with \code{covers}, each score is a mean over the runs, and has its standard
deviation in a column such as \code{nmi_max_sd}.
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
