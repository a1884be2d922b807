\name{representative_base}
\alias{representative_base}
\alias{representative_similarities}
\alias{with_similarities}
\alias{representative_scan}
\alias{representative_select}
\alias{representative_cover}
\alias{print.coterie_similarities}
\alias{print.coterie_selection}
\title{The Representative-Node Method in Parts}
\description{
Runs the methods \code{"representative"} and \code{"centroid"} of \code{\link{detect}} one part at a time,
so that what passes between the parts can be read or replaced.
}
\usage{
representative_base(edges, ..., seed = NULL,
                    threads = getOption("coterie.threads"))
representative_similarities(edges, partition, ...,
                            threads = getOption("coterie.threads"))
with_similarities(similarities, values)
representative_scan(similarities, ..., threads = getOption("coterie.threads"))
representative_select(candidates, ...)
representative_cover(similarities, threshold, ...,
                     threads = getOption("coterie.threads"))
}
\arguments{
\item{edges}{\grapharg}
\item{partition}{The base partition, in any form that \code{\link{evaluate}} takes.}
\item{similarities}{A value of \code{representative_similarities} or \code{with_similarities}.}
\item{values}{Your own similarities: a data frame of nodes, communities and values, in which a pair left out
  has 0; or a matrix with a column for each community, whose rows are named by id or are in the order of
  \code{membership} in \code{\link{detect}}.}
\item{candidates}{A value of \code{representative_scan}, or your own data frame of \code{threshold},
  \code{overlapping_nodes}, \code{overlapping_memberships}, \code{membership}, \code{stability} and, in dense
  mode, \code{separation}. Your own needs the option \code{mode}.}
\item{threshold}{A number from 0 to 1, or a value of \code{representative_select}.}
\item{\dots}{Options of the method \code{"representative"}. From \code{representative_similarities} on, each
  part hands its options to the next. That part fixes \code{variant} and \code{mode}.}
\item{seed}{\seedarg}
\item{threads}{\threadsarg}
}
\value{
\code{representative_base} returns a list of the \code{partition} as a data frame, its \code{partitioner}, the
\code{candidates} that it was chosen among, and \code{warnings}.

\code{representative_similarities} and \code{with_similarities} return a list of the \code{nodes}, the
\code{mode}, each node's community in the \code{partition}, the \code{representatives}, and two data frames of
nodes and communities: the weights of their \code{connections}, and the similarities as \code{values}.

\code{representative_scan} returns a data frame with a row for each threshold at which some node overlaps.

\code{representative_select} returns a list of the \code{decision}, the chosen \code{row} and \code{threshold}
(\code{NA} if there is no candidate), and the \code{candidates} with their quality.

\code{representative_cover} returns communities as \code{\link{detect}} does.

Similarities and selections are held outside R, so later parts refuse one that went through
\code{\link{saveRDS}}.
}
\examples{
\dontshow{before <- options(coterie.threads = 2)}
graph <- generate_lfr(nodes = 300, overlapping_nodes = 30)$graph
similarities <- representative_similarities(graph, representative_base(graph)$partition)
candidates <- representative_scan(similarities)
representative_cover(similarities, representative_select(candidates))
representative_cover(similarities, 0.45)
\dontshow{options(before)}
}
