\name{propagate}
\alias{propagate}
\alias{validate}
\alias{choose_alpha}
\alias{summary.coterie_propagation}
\alias{print.summary.coterie_propagation}
\alias{print.coterie_propagation}
\alias{print.coterie_validation}
\alias{as.data.frame.coterie_propagation}
\alias{as.data.frame.coterie_validation}
\title{Spread Known Labels}
\description{
\code{propagate} goes from the labels of a few nodes to every node's affinity to each label.
\code{validate} tests how well that predicts labels that it was not given. \code{choose_alpha} tests
six values of \code{alpha} on five folds of the seeds, and needs two seeds of each label.
}
\usage{
propagate(edges, seeds, ..., threads = getOption("coterie.threads"))
validate(edges, seeds, ..., external = NULL, seed = NULL,
         threads = getOption("coterie.threads"))
choose_alpha(edges, seeds, ..., seed = NULL,
             threads = getOption("coterie.threads"))
}
\arguments{
\item{edges}{\grapharg}
\item{seeds}{A data frame of nodes and labels, a vector of labels that is named by node, or a list of id
  vectors that is named by label. Labels keep the order in which they first occur, or that of a factor's
  levels. The first wins a tie. A node whose label is \code{NA} is no seed.}
\item{\dots}{\optionsarg}
\item{external}{Labelled nodes to test on, in the same forms, instead of a part of the \code{seeds}.}
\item{seed}{\seedarg}
\item{threads}{\threadsarg}
}
\section{Options}{\describe{
\item{\code{alpha}}{The share of a node's score that comes from its neighbours. For
  \code{propagate}, \code{"auto"} takes that of \code{choose_alpha}, adds it to the \code{figures}, and
  raises the default of \code{iterations} to 300.}
\item{\code{min_confidence}}{Give no label to a node that is less sure than this.}
\item{\code{seed_column}}{Have \code{as.data.frame} add the column \code{is_seed}.}
\item{\code{tolerance}, \code{iterations}}{Stop once no score changes by that much, or after that many.}
\item{\code{direction}}{In a directed graph a node takes after those that it points to (\code{"out"}), or
  those that point to it (\code{"in"}).}
\item{\code{raw_scores}}{Do not scale each row to sum to 1.}
\item{\code{balance}}{Give every label the same total weight.}
\item{\code{class_mass}}{Scale each label's scores so that their sum follows its number of seeds, and not
  how well connected those are. It helps where the seeds are few.}
\item{\code{skip_unknown}}{Leave out seeds that are not in the graph, instead of failing.}
\item{\code{bipartite}, \code{max_edges}}{First project the graph onto the seeds' side, with at most that
  many edges.}
\item{\code{holdout}, \code{folds}}{For \code{validate}: the share of each label's seeds to hold out, or
  instead the number of folds.}
}}
\value{
\code{propagate} returns a list of the \code{nodes}, the \code{labels}, a matrix of \code{probabilities}
with a row for each node, each node's \code{dominant} label (\code{NA} if none reached it), its
\code{confidence}, whether it is \code{reachable}, and the run's \code{figures}, \code{history} and
\code{warnings}, and whether each node \code{is_seed}. \code{as.data.frame} gives a row for each node.
\code{summary} gives data frames of the \code{labels} and of the \code{pairs} that edges join, and
\code{figures} such as \code{segregation}.

\code{choose_alpha} returns a list of the best \code{alpha} and a data frame of all \code{candidates}.

\code{validate} returns a list of \code{figures} such as \code{accuracy} and \code{macro_f1}, the data frames
\code{per_label}, \code{per_fold} and \code{predictions}, the \code{confusion} matrix, whose last column is
for no label, and \code{warnings}. \code{as.data.frame} gives the predictions.
}
\references{Zhou, Bousquet, Lal, Weston and Schoelkopf (2004). Learning with local and global consistency.}
\examples{
\dontshow{before <- options(coterie.threads = 2)}
planted <- generate_lfr(nodes = 300)
seeds <- setNames(lapply(planted$truth, head, 6), letters[seq_along(planted$truth)])
head(as.data.frame(propagate(planted$graph, seeds)))
validate(planted$graph, seeds, folds = 3)
\dontshow{options(before)}
}
