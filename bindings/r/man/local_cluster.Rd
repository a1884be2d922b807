\name{local_cluster}
\alias{local_cluster}
\alias{local_clusters}
\alias{print.coterie_clusters}
\alias{as.data.frame.coterie_clusters}
\title{The Cluster Around Chosen Nodes}
\description{
Peter Volf's Hermina-Janos method. Each iteration adds the neighbours that a definition accepts, then
removes the members that it rejects. It looks only at the nodes near the cluster.
}
\usage{
local_cluster(edges, sources, ..., should_add = NULL, should_remove = NULL,
              relax = NULL, top = NULL,
              threads = getOption("coterie.threads"))

local_clusters(edges, queries, ..., should_add = NULL, should_remove = NULL,
               relax = NULL, top = NULL,
               threads = getOption("coterie.threads"))
}
\arguments{
\item{edges}{\grapharg{} Or a function from an id to the ids of its neighbours, or to a list or data frame
  of those and their weights. It is asked at most once for each node, and must list each edge from both
  ends. Ids are then all numbers or all strings.}
\item{sources}{The ids to start from.}
\item{queries}{A list with the sources of each query, or a vector with one source for each. They run in
  parallel unless an R function takes part.}
\item{\dots}{\optionsarg}
\item{should_add, should_remove}{Two functions that together take the place of \code{definition}.}
\item{relax}{For your own definition under the hierarchical engine: a function from the present
  coefficient and the suggested one to the next, or to 0 to stop.}
\item{top}{How many of the best nodes near the sources to list. Not for a neighbour function.}
\item{threads}{\threadsarg}
}
\section{Options}{\describe{
\item{\code{engine}}{\code{"local"}; \code{"multi-step"}, with several \code{expansions} and
  \code{reductions} in an iteration; or \code{"hierarchical"}, which loosens the definition until the
  cluster has \code{min_size} members.}
\item{\code{definition}}{\code{"connectivity"}, whose threshold \code{modifier} multiplies;
  \code{"modularity"}, with a \code{resolution} and, for a neighbour function, the graph's
  \code{total_weight}; or \code{"conductance"}, with a \code{tolerance}.}
\item{\code{coefficient}}{Multiplies each node's quality, so higher gives larger clusters.}
\item{\code{max_size}}{The size at which to stop, tested after each iteration.}
\item{\code{release_sources}}{Remove a source that fails, like any other member.}
\item{\code{detail}}{Keep \code{"members"} only, their \code{"ranks"} too, or also the \code{"history"}.}
}}
\section{Your own definition}{
Each function gets a list of the \code{node}, whether it \code{is_member}, the cluster's \code{members},
the node's \code{degree}, \code{strength}, \code{inner_degree} and \code{inner_strength}, the
\code{cluster_degree}, \code{cluster_strength} and \code{cluster_inner_strength}, and the \code{coefficient}.
It returns \code{TRUE} or \code{FALSE}, or \code{list(moves = , quality = , threshold = )} with the grounds
from which ranks and relaxing are made. An error in it ends the call and arrives unchanged.
}
\value{
A list of class \code{coterie_clusters}:
\item{communities}{A vector of ids for each query.}
\item{members}{From \code{local_cluster}, its one vector.}
\item{figures}{A data frame of each query's \code{size}, \code{iterations}, \code{conductance} and
  whether \code{max_size} \code{truncated} it.}
\item{ranks}{A data frame of \code{query}, \code{node} and \code{rank}, for members and their neighbours.}
\item{levels}{For the hierarchical engine, a data frame of the members at each level.}
\item{history}{If asked for, a data frame of every judgement, counted from 1.}
\item{top}{If asked for, a data frame of \code{query}, \code{node}, \code{rank} and whether the node is a
  \code{member}, best first and without the sources.}
\item{warnings}{The warnings that were given.}

\code{as.data.frame} gives a row for each member: \code{node} and \code{query}.
}
\examples{
\dontshow{before <- options(coterie.threads = 2)}
edges <- as.data.frame(t(cbind(combn(1:5, 2), combn(6:10, 2), c(5, 6))))
local_clusters(edges, list(1:2, 9:10))

half <- function(candidate) candidate$inner_degree >= candidate$degree / 2
local_cluster(edges, 1:2, should_add = half, should_remove = Negate(half))

# A graph without end, in which each ten numbers are a clique.
local_cluster(function(id) id \%/\% 10 * 10 + 0:9, 120:124)$members
\dontshow{options(before)}
}
