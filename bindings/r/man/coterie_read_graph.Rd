\name{coterie_read_graph}
\alias{coterie_read_graph}
\alias{read_cover}
\alias{read_labels}
\alias{write_cover}
\title{Read and Write Files}
\description{
Read a graph, communities, or a table of nodes and labels, plain or packed. The layout is told from
the content. A guess gives a message, and an ambiguous file an error that names the option to set.
}
\usage{
coterie_read_graph(file, ..., threads = getOption("coterie.threads"))
read_cover(file, graph, ..., threads = getOption("coterie.threads"))
read_labels(file, graph = NULL, ..., threads = getOption("coterie.threads"))
write_cover(found, file, graph = NULL, format = "cover",
            threads = getOption("coterie.threads"))
}
\arguments{
\item{file}{A path.}
\item{graph}{\grapharg{} For \code{write_cover}, a value of \code{\link{detect}} brings its own.}
\item{found}{Communities, in any form that \code{\link{evaluate}} takes.}
\item{format}{\code{"cover"} has a community on each line, \code{"membership"} a node and its
  communities, and \code{"graphml"} the whole graph. \code{"csv-shares"} has a row for each membership
  of a value of \code{\link{detect}}, with its strength and share. \code{"csv"} lacks the share, and has
  every level of a tree. Communities keep their numbers, less 1, since files count from 0; in
  \code{"cover"} only those of a value of \code{\link{detect}} do. The CSV formats also keep text labels.}
\item{\dots}{\optionsarg}
\item{threads}{\threadsarg}
}
\section{Options of every reader}{\describe{
\item{\code{separator}}{\code{"auto"}, \code{"space"}, \code{"tab"}, \code{"comma"}, \code{"semicolon"} or \code{"pipe"}.}
\item{\code{header}}{\code{"auto"}, \code{"yes"} or \code{TRUE}, \code{"no"} or \code{FALSE}.}
\item{\code{no_comments}}{Read rows that start with # or \% as data.}
\item{\code{member}}{The file in a zip archive, or the sheet in a workbook.}
\item{\code{encoding}}{Such as \code{"windows-1252"}.}
}}
\section{Options for graphs}{\describe{
\item{\code{input_format}}{\code{"auto"}, \code{"edge-list"}, \code{"matrix"}, \code{"matrix-market"},
  \code{"pajek"}, \code{"gml"}, \code{"graphml"}, or another that \link{coterie_options} lists.}
\item{\code{source_column}, \code{target_column}, \code{weight_column}}{A name or a number. The weights
  \code{"none"} are ignored.}
\item{\code{decimal}}{\code{"auto"}, \code{"point"} or \code{"comma"}.}
\item{\code{negative_weights}}{\code{"error"}, \code{"drop"} or \code{"absolute"}.}
\item{\code{directed}, \code{repeats}, \code{min_weight}}{As in \code{\link{coterie_graph}}.}
\item{\code{bipartite}, \code{signed}, \code{use_direction}, \code{layer_column}, \code{layer_weights}}{As
  there too. The weights must be named by layer.}
}}
\section{Options for covers and labels}{\describe{
\item{\code{node_column}, \code{label_column}}{A name or a number.}
\item{\code{keep_na}}{Read \code{"NA"}, and in a cover -1, as a label, not as a missing one.}
\item{\code{layout}}{For covers: \code{"auto"}, \code{"cover"}, \code{"membership"}, or \code{"named"}
  for rows of a community's name and its members.}
\item{\code{unknown_nodes}}{For ids of a cover that the graph lacks: \code{"auto"}, \code{"skip"} or \code{"error"}.}
}}
\value{
\code{coterie_read_graph} returns a \code{\link{coterie_graph}} whose ids are integers if all fit, else
doubles if all are whole and exact, else strings. \code{read_cover} returns a list of id vectors.
\code{read_labels} returns a data frame of \code{node} and \code{label}, whose ids are of the graph's type
if it has them all, else strings. \code{write_cover} returns \code{found} invisibly.
}
\examples{
path <- tempfile()
writeLines(c("a b", "b c", "c a", "c d"), path)
graph <- coterie_read_graph(path)
write_cover(list(c("a", "b", "c"), c("c", "d")), path, graph)
read_cover(path, graph, layout = "cover")
unlink(path)
}
