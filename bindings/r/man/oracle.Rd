\name{oracle}
\alias{oracle}
\alias{oracle_batch}
\alias{print.coterie_oracle}
\alias{plot.coterie_oracle}
\alias{as.data.frame.coterie_oracle}
\title{The Oracle Gap}
\description{
Runs the representative-node method and scores every threshold against a truth, to show how much
better a perfect choice of threshold would do.
}
\usage{
oracle(edges, truth, ..., covers = FALSE, seed = NULL,
       threads = getOption("coterie.threads"))
oracle_batch(folder, ..., graph_options = list(), truth_options = list(),
             seed = NULL, threads = getOption("coterie.threads"))
}
\arguments{
\item{folder}{A folder with cases at any depth, each of two files such as \file{network.dat} and
  \file{community.dat}.}
\item{graph_options, truth_options}{Options of \code{\link{coterie_read_graph}} and \code{\link{read_cover}}.}
\item{edges}{\grapharg}
\item{truth}{Communities, in any form that \code{\link{evaluate}} takes.}
\item{\dots}{The options of the method \code{"representative"} of \code{\link{detect}}, and those below.}
\item{covers}{Whether to keep the communities of every candidate.}
\item{seed}{\seedarg}
\item{threads}{\threadsarg}
}
\section{Options}{\describe{
\item{\code{large_gap}}{The relative gap from which the selection is to blame.}
\item{\code{low_nmi}}{The best NMI below which the candidates are to blame.}
\item{\code{tell_count}}{Tell the method the number of true communities. Default \code{TRUE}.}
}}
\value{
A list of class \code{coterie_oracle}, whose \code{plot} draws the scores against the threshold:
\item{figures}{A list with \code{nmi_oracle}, \code{nmi_selected}, \code{gap}, \code{gap_ratio},
  \code{nmi_base} and the two thresholds.}
\item{verdict}{\code{"good"}, or what to blame: \code{"selection"} or \code{"candidates"}.}
\item{candidates}{A data frame with a row for each threshold, which \code{as.data.frame} also gives.}
\item{best, covers}{The communities of the best candidate, if there is one, and of each.}

\code{oracle_batch} returns a data frame with a row for each \code{case}: its figures, its \code{verdict},
and the \code{error} if it failed, which also gives a warning.
}
\examples{
planted <- generate_lfr(nodes = 300, overlapping_nodes = 30, threads = 2)
gap <- oracle(planted$graph, planted$truth, threads = 2)
gap
plot(gap)
}
