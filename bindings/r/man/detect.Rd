\name{detect}
\alias{detect}
\alias{detect_communities}
\alias{detect_many}
\alias{summary.coterie_communities}
\alias{print.summary.coterie_communities}
\alias{modularity.coterie_communities}
\alias{compare.coterie_communities}
\alias{length.coterie_communities}
\alias{print.coterie_communities}
\alias{as.data.frame.coterie_communities}
\title{Find Communities}
\description{
Finds the communities of a graph. The default method lets them overlap, and needs to be told nothing
about them. The same edges and seed give the same result, in whatever order the rows are.

\code{detect_communities} is the same function, under a name that \pkg{purrr} does not mask.
\code{detect_many} spreads a list of graphs over the threads, and gives each the same result.
}
\usage{
detect(edges, method = "auto", ..., base_partition = NULL, previous = NULL,
       fixed = NULL, attributes = NULL, within = NULL, community = NULL,
       file = NULL, seed = NULL, threads = getOption("coterie.threads"))

detect_communities(edges, method = "auto", ..., base_partition = NULL,
                   previous = NULL, fixed = NULL, attributes = NULL,
                   within = NULL, community = NULL, file = NULL, seed = NULL,
                   threads = getOption("coterie.threads"))

detect_many(graphs, method = "auto", ..., seed = NULL,
            threads = getOption("coterie.threads"))
}
\arguments{
\item{edges}{\grapharg}
\item{graphs}{A list of graphs.}
\item{method}{\code{"auto"}, \code{"hierarchy"}, \code{"cohesive"}, \code{"representative"},
  \code{"centroid"}, \code{"glod"}, \code{"percolation"}, \code{"links"}, \code{"slpa"},
  \code{"egosplit"} or \code{"bigclam"} for overlapping communities;
  \code{"louvain"}, \code{"leiden"}, \code{"lpa"} or \code{"mapeq"} for a partition, and
  \code{"tree"} for nested ones.
  \code{\link{coterie_methods}} lists all methods and their options.}
\item{\dots}{\optionsarg{} \kindsarg}
\item{base_partition}{For \code{"representative"} and \code{"centroid"}: the partition to start from, in
  any form that \code{\link{evaluate}} takes.}
\item{previous}{For \code{"auto"}, \code{"cohesive"}, \code{"leiden"}, \code{"louvain"} and \code{"tree"}:
  a result of an earlier graph to
  update, communities in any other form, or the path of a file. Those that continue keep their numbers, which
  \code{columns$number}, \code{membership} and \code{as.data.frame} then hold. Numbers count from 0 in a
  file, and from 1 here. Text labels stay too. \code{write_cover} keeps both. See \code{\link{track}}.}
\item{file}{A path to write the result to as well, as the command does. It ends in \file{.csv}, \file{.json}
  or \file{.parquet}.}
\item{fixed}{Ids that keep just the communities that they have in \code{previous}.}
\item{attributes}{For \code{"auto"} and \code{"leiden"}: what is known of the nodes, in any form that
  \code{\link{with_attributes}} takes.}
\item{within, community}{Divide just this community of \code{within}, given by its number or its text label,
  and keep the others. \code{within} has any form that \code{previous} may have. The largest part keeps the
  number, and \code{columns$parent} marks the parts.}
\item{seed}{\seedarg}
\item{threads}{\threadsarg}
}
\section{Options of every method}{\describe{
\item{\code{min_size}, \code{max_size}}{Limits on the size of a community. One that is too large is
  split. One that is too small joins a neighbour, or is dropped if the method leaves nodes out anyway.}
\item{\code{stability}, \code{resamples}}{Whether to measure, from 0 to 1, how well each community comes
  back when a tenth of the edges is left out; and in how many further runs.}
}}
\section{Several resolutions}{
A vector as \code{resolution} gives a level of \code{hierarchy} for each value, from the highest, and a row
of \code{candidates}. The \code{communities} are those of the first value.
}
\section{tree}{
Leiden's communities, divided again until every leaf has at most \code{max_size} members, by default 10. The
\code{communities} are the leaves, or those of one \code{level}, from 1 for the top.
\code{\link{level_table}} lists all levels.
}
\section{auto}{
Fits a statistical model by sampling. A membership's strength is its probability. \code{effort} scales
the number of sweeps, and so the time. \code{resolution} or \code{communities} chooses the scale, and
\code{drop_background} leaves out nodes that probably belong to no community.
}
\section{hierarchy}{
Overlapping communities at up to six scales. \code{level} chooses the one that is the result's
\code{communities}, from 1 for the finest. By default it is the one that \code{"auto"} finds.
}
\section{cohesive}{
Small dense groups, such as protein complexes. A higher \code{resolution} gives tighter ones, and
\code{min_cohesiveness} leaves out the loose ones.
}
\section{representative and centroid}{
From a partition, a node joins each community whose representative node, or centroid, it resembles by
more than a threshold, which a scan chooses.
\describe{
\item{\code{variant}}{The same choice as \code{method}.}
\item{\code{mode}, \code{dense_from}}{\code{"sparse"}, \code{"dense"}, or \code{"auto"}, which is dense from
  that density.}
\item{\code{partitioner}}{\code{"all"}, or one of the four methods that give a partition.}
\item{\code{communities}}{Keep the partition whose number of communities is nearest to this.}
\item{\code{criterion}}{Otherwise choose it by \code{"auto"}, \code{"modularity"}, \code{"code-length"},
  \code{"density"} or \code{"agreement"}.}
\item{\code{bottom}, \code{top}, \code{step}}{The thresholds to scan.}
\item{\code{adaptive}}{Try every fifth threshold, then those near the best.}
\item{\code{min_membership}}{The least share of a node's weight that keeps it in a community.}
\item{\code{stability_quantile}, \code{membership_quantile}}{What a sound candidate reaches.}
\item{\code{tolerance}}{Numbers that are no further apart are equal.}
\item{\code{scale_weights}}{In dense mode, divide weights by the largest if that exceeds 1.}
\item{\code{keep_ties}}{In dense mode, keep all of a node's communities where no gap divides them.}
}}
\section{glod}{
Grows communities from seeds of triangles, then merges them. It reads no weights, uses no chance, and
may leave a node in no community.
\describe{
\item{\code{seeds}}{Expand \code{"all"} seeds, or those whose centre is still \code{"uncovered"}.}
\item{\code{alpha}}{Higher gives smaller communities.}
\item{\code{merge_threshold}}{The Jaccard index at which two communities merge.}
\item{\code{max_seeds}}{Take only this many centres; 0 is all.}
\item{\code{max_revisits}}{Once the work is heavy, how many more large communities may grow through one
  node; 0 is no limit.}
}}
\section{percolation, links, slpa, egosplit and bigclam}{
The classic methods to compare with: clique percolation, link communities, speaker-listener propagation,
ego-splitting and BigCLAM.
\describe{
\item{\code{clique_size}, \code{max_cliques}}{For \code{"percolation"}: the nodes in a clique, and the most
  cliques that it may keep.}
\item{\code{similarity}, \code{max_pairs}}{For \code{"links"}: where to cut, by default at the highest
  partition density, and the most pairs of edges that it may compare.}
\item{\code{threshold}}{For \code{"slpa"}: the share of a node's memory that keeps a label.}
\item{\code{ego_partitioner}, \code{partitioner}, \code{resolution}}{For \code{"egosplit"}: what divides
  each node's neighbours, and what divides the graph of personas at which resolution.}
\item{\code{communities}}{For \code{"bigclam"}: how many to fit. By default held-out edges decide.}
\item{\code{iterations}}{The sweeps of \code{"slpa"} and \code{"bigclam"}.}
}}
\section{louvain, leiden, lpa and mapeq}{
The first two raise modularity, the third is label propagation, and the last shortens the two-level
map equation.
\describe{
\item{\code{resolution}}{Above 1 gives smaller communities. Not for \code{"lpa"}.}
\item{\code{iterations}}{The most passes. Not for \code{"louvain"}.}
\item{\code{partitions}, \code{aggregators}}{Either one runs \code{"louvain"} in its distributed form, on
  threads, with that many roles that share the nodes and that sum the edges.}
}}
\value{
A list of class \code{coterie_communities}, in which the parts that a method lacks are empty:
\item{communities}{A list of id vectors.}
\item{strengths}{Beside them, the strength of each membership, above 0 and at most 1.}
\item{nodes}{The ids of all nodes.}
\item{method}{The name of the method.}
\item{representatives}{The node that stands for each community.}
\item{base_partition}{Beside \code{nodes}, the partition that an overlapping method started from.}
\item{levels}{Beside \code{nodes}, the partition at each level, from the finest.}
\item{figures}{A list of the method's scores and estimates.}
\item{candidates}{A data frame of the thresholds that were scanned.}
\item{warnings}{The warnings that were given, named by their codes.}
\item{membership}{The community with each node's largest share, or \code{NA} for none. Its
  order is that of an igraph
  object's vertices, a matrix's rows or the \code{nodes} given to \code{\link{coterie_graph}}; for an edge
  list, that of \code{nodes} above. It is named by id, unless the ids are 1 to n in order.}
\item{columns}{A data frame with a row for each community, of \code{stability} if it was asked for and
  the method's own columns, such as \code{cohesiveness}.}
\item{hierarchy}{For \code{"hierarchy"}, a list of levels from the finest. Each has \code{communities},
  \code{strengths}, \code{shares} and \code{parents}: the communities of the next level that each one lies
  in, the main one first.}
\item{shares}{Beside \code{communities}, how much of its node each membership holds. The shares of a node
  add up to 1. For \code{"auto"} and \code{"hierarchy"} they divide the weight of its edges; otherwise they
  follow the strengths.}
\item{edges}{For \code{"links"}, a data frame of each edge's \code{source}, \code{target} and
  \code{community}, which is \code{NA} for none.}
\item{text_labels}{The text that each community had in \code{previous} or \code{within}, if any had one.}
\item{tree}{For \code{"tree"}, a data frame of the branches: each one's \code{number}, \code{level},
  \code{parent}, \code{size} and \code{members}, whether it is a \code{leaf}, and after an update whether it
  has \code{changed}.}
\item{sides, given_as}{Only for a two-mode graph: beside \code{nodes}, the side of each and, where the
  sides share ids, the id as it was given.}

It also refers to the argument \code{edges}, for \code{\link[=plot.coterie_communities]{plot}} and
\code{\link{evaluate}}. \code{as.data.frame} gives a row for each membership: \code{node},
\code{community}, \code{strength} and any \code{stability}, and with \code{shares = TRUE} the \code{share}.
A two-mode graph adds the \code{side}.
\code{length} is the number of communities.
\code{summary} gives the \code{sizes} of the communities and counts
the nodes that are \code{overlapping} or \code{unassigned}.

The functions \code{membership}, \code{sizes}, \code{modularity} and \code{compare} of \pkg{igraph} see the
partition in \code{membership}. Its modularity is that of the graph's kind, with a node that has no community
counted as one of its own. So it is in \code{compare} if this result comes first, and then nodes are matched
by name where they have names.

\code{detect_many} returns a list of such results, with the names of \code{graphs}.
}
\references{
Blondel, Guillaume, Lambiotte and Lefebvre (2008). Fast unfolding of communities in large networks.

Raghavan, Albert and Kumara (2007). Near linear time algorithm to detect community structures in
large-scale networks.

Rosvall and Bergstrom (2008). Maps of random walks on complex networks reveal community structure.

Song, Zheng, Shi and Wang (2023). GLOD: The local greedy expansion method for overlapping community
detection in dynamic provenance networks.

Traag, Waltman and van Eck (2019). From Louvain to Leiden.
}
\examples{
\dontshow{before <- options(coterie.threads = 2)}
edges <- generate_lfr(nodes = 300, overlapping_nodes = 30)$edges
found <- detect(edges)
found
head(as.data.frame(found))
detect(edges, "leiden", resolution = 2, seed = 1)
\dontshow{options(before)}
}
