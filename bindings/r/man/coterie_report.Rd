\name{coterie_report}
\alias{coterie_report}
\alias{print.coterie_report}
\alias{as.data.frame.coterie_report}
\title{Describe and Name Communities}
\description{
Describes each community and each node. With annotations, it tests every community for every term by
the hypergeometric test, and corrects all p-values together as Benjamini and Hochberg do.
}
\usage{
coterie_report(found, graph = NULL, ..., level = NULL, annotations = NULL,
               annotations_format = "auto", file = NULL, table = "auto",
               attributes = NULL, threads = getOption("coterie.threads"))
}
\arguments{
\item{found}{Communities, in any form that \code{\link{evaluate}} takes, or a path.}
\item{level}{Describe this level: of a tree from 1 for the top, of a hierarchy from 1 for the finest.}
\item{graph}{\grapharg{} A value of \code{\link{detect}} brings its own.}
\item{\dots}{\optionsarg{} Those of \code{\link{read_labels}} apply to a file of annotations.
  \kindsarg}
\item{annotations}{A data frame of nodes and terms, a vector of terms that is named by node, a list of id
  vectors that is named by term, or a path. A term that is \code{NA} is none.}
\item{annotations_format}{For a path: \code{"gmt"}, \code{"table"}, or \code{"auto"} to go by its name.}
\item{file}{A path to write to as well, which ends in \file{.csv}, \file{.json}, \file{.xlsx},
  \file{.parquet} or \file{.txt}. The file numbers communities from 0.}
\item{table}{What to write: \code{"communities"}, \code{"nodes"}, \code{"enrichment"},
  \code{"markers"}, \code{"layers"}, or \code{"auto"} for all where the format has room and else the first.}
\item{attributes}{What is known of the nodes, in any form that \code{\link{with_attributes}} takes. A
  result that was found with attributes brings them.}
\item{threads}{\threadsarg}
}
\section{Options}{\describe{
\item{\code{central}}{How many of the most central members to list.}
\item{\code{terms}}{How many enriched terms name a community.}
\item{\code{max_q}}{The largest corrected p-value of an enriched term.}
\item{\code{background}}{Compare with the whole \code{"graph"}, or with the \code{"annotated"} nodes.}
}}
\value{
A list of class \code{coterie_report}, with the \code{warnings} and these data frames:
\item{communities}{\code{size}, \code{density}, \code{conductance}, \code{node_cut}, any \code{stability},
  and lists of the \code{central}, \code{overlapping} and all \code{members}. With annotations, the
  \code{name} and its \code{q_value}. \code{as.data.frame} gives this one. \code{community} is a
  position, \code{number} is the community's own, and \code{label} is any text label.}
\item{nodes}{\code{degree}, \code{strength}, \code{memberships} and \code{participation}.}
\item{enrichment}{With annotations, each enriched \code{term} of each \code{community}, best first.}
\item{markers}{With attributes, each \code{attribute} that sets each \code{community} apart, with the
  largest \code{effect} first. The p-values are optimistic where the attributes helped to find the communities.}
\item{layers}{For a layered graph, the \code{weight_inside} each \code{community} in each \code{layer}.}
Sides, signs and directions add columns to the first two, such as \code{left}, \code{negative_inside}
and \code{weight_out}.
}
\examples{
\dontshow{before <- options(coterie.threads = 2)}
planted <- generate_lfr(nodes = 300)
terms <- setNames(planted$truth, paste("term", seq_along(planted$truth)))
coterie_report(detect(planted$graph, "leiden"), annotations = terms)
\dontshow{options(before)}
}
