\name{with_attributes}
\alias{with_attributes}
\title{Give the Nodes of a Graph Attributes}
\description{
Makes a copy of a graph whose nodes have words, categories or numbers. The methods \code{"auto"} and
\code{"leiden"} of \code{\link{detect}} take them as evidence, as far as the edges bear them out, and
give that as the figure \code{attribute_trust}. \code{\link{coterie_report}} lists each community's
markers, and pictures name communities by them.
}
\usage{
with_attributes(graph, attributes = TRUE, ..., attributes_layout = "auto",
                threads = getOption("coterie.threads"))
}
\arguments{
\item{graph}{\grapharg}
\item{attributes}{One of these, where \code{NA} is a missing value:
  \itemize{
  \item A data frame with a row for each node. The nodes are its row names, or a column that
    \code{node_column} can name. A factor is a category, and a list column holds tags.
  \item A data frame of node, attribute and perhaps a value.
  \item A matrix, which may be sparse. Its rows are named by node, or are in the order of a result's
    \code{membership}.
  \item A vector or a list that is named by node.
  \item For an \pkg{igraph} object, the names of vertex attributes, or \code{TRUE} for all.
  \item The path of a file.
  }}
\item{\dots}{\optionsarg{} Those of \code{\link{read_labels}} apply to a file.}
\item{attributes_layout}{For a path, what a row is: \code{"long"}, \code{"wide"}, \code{"lists"}, or
  \code{"auto"} to go by the content.}
\item{threads}{\threadsarg}
}
\value{A \code{\link{coterie_graph}}. Ids that have attributes but no edge are nodes of it too.}
\examples{
\dontshow{before <- options(coterie.threads = 2)}
edges <- data.frame(from = 1:60, to = c(2:30, 1, 32:60, 31))
people <- data.frame(node = 1:62, team = c(rep(c("north", "south"), each = 30), "north", "south"))
found <- detect(with_attributes(edges, people), communities = 2)
found$figures$attribute_trust
suppressWarnings(coterie_report(found))$markers
\dontshow{options(before)}
}
