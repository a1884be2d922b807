\name{coterie_graph}
\alias{coterie_graph}
\alias{print.coterie_graph}
\alias{as.data.frame.coterie_graph}
\title{Build a Graph}
\description{
Every function takes edges as they are. Build a graph first to use it many times, or to say how the
edges are to be read.
}
\usage{
coterie_graph(edges, ..., weights = NULL, nodes = NULL, adjacency = NULL,
              source_column = NULL, target_column = NULL, weight_column = NULL,
              negative_weights = NULL, diagonal = NULL, layer_column = NULL,
              layer_weights = NULL, threads = getOption("coterie.threads"))
}
\arguments{
\item{edges}{One of:
  \itemize{
  \item a data frame, or a matrix of two or three columns, with a row for each edge;
  \item a square adjacency matrix, from base R or \pkg{Matrix}, whose ids are its names or else 1 to n;
  \item an igraph object, whose ids are its vertex names or else 1 to n;
  \item a list of these, or an array of three dimensions, whose items are layers. Their nodes are
    matched by id.
  }}
\item{\dots}{\optionsarg}
\item{weights}{A number for each edge, the name of a column or edge attribute, or \code{NA} for none.
  \code{NULL} takes the one called \dQuote{weight}, or else chooses a column as told below. A weight of
  0 is no edge; a missing or infinite one is an error.}
\item{nodes}{Further ids, for nodes that may have no edge.}
\item{adjacency}{Whether a matrix is an adjacency matrix. It is needed only for some of 2 by 2 or 3 by 3.}
\item{source_column, target_column, weight_column}{The name or number of a column. The weights
  \code{"none"} are ignored.}
\item{negative_weights}{\code{"error"}, the default; \code{"drop"} to drop such an edge and keep its nodes;
  or \code{"absolute"}.}
\item{diagonal}{For an adjacency matrix: \code{"keep"} it as self-loops, or \code{"drop"} it. The default,
  \code{"auto"}, is the rule for files: a diagonal of ones, as in a correlation matrix, is left out with a
  message, and any other is kept.}
\item{layer_column}{The column or edge attribute that says which of several relations an edge is in.}
\item{layer_weights}{How much layers count: numbers that are named by layer, where the others count 1,
  or else one for each layer.}
\item{threads}{\threadsarg}
}
\section{Options}{\describe{
\item{\code{directed}}{Keep directions, which \code{\link{propagate}} follows. An igraph object
  says this itself.}
\item{\code{repeats}}{For rows that join the same nodes: \code{"larger"} sums each direction and takes
  the larger, \code{"sum"} sums all, and \code{"once"} takes the heaviest row.}
\item{\code{min_weight}}{Drop edges that weigh less, once repeats are merged. Their nodes stay.}
\item{\code{bipartite}}{The two columns, or the rows and columns of a matrix, are two sides. An igraph
  object has them in its vertex attribute \code{type}, or else they are told from its edges. Where the
  sides share ids, each id gets an L or an R, and tables have the id as it was given beside its
  \code{side}.}
\item{\code{signed}}{Keep negative weights, which push their ends apart.}
\item{\code{use_direction}}{Communities follow the direction of the edges. Without it,
  \code{\link{detect}} gives a message for a directed graph.}
}}
\section{Columns}{
Columns that no argument names are chosen as in a file, by their names and their first 200 rows, so
\code{id, source, target} is read by its last two. A guess gives a message. Where the ends are in doubt,
the first two columns are taken with a warning if both or neither hold numbers; otherwise it is an error.
A first column that could be ids or row numbers gives a warning that says which was taken.
Where the weights are in doubt there are none, with a warning. A numeric third column of three, after the
ends, is always the weights, with a warning if it looks like something else.
}
\details{
Ids may be integers, doubles, strings or factors, and results have them in the same type. Two columns
of different kinds give strings. \code{NA} is an error. Unused levels of a factor are not nodes. Strings are taken
literally, so \code{"7"} and \code{"7.0"} are two nodes.

The edges are held outside R. A graph that went through \code{\link{saveRDS}}, or came back from another
process, has lost them and gives an error. Forked workers can use their parent's graphs.
}
\value{
A \code{coterie_graph}: a list with the ids of the \code{nodes}, the \code{edge_count}, \code{directed},
\code{notes} and \code{kinds}. Where they apply, it has the \code{sides} of the nodes, their ids before they
were marked (\code{given_as}), and the weights of the \code{layers}.
\code{as.data.frame} lists its edges as undirected and without self-loops, as
\code{from}, \code{to} and, unless all are 1, \code{weight}. A graph of another kind lists all its edges
or arcs, with their signs and any \code{layer}.
}
\seealso{\code{\link{coterie_read_graph}}}
\examples{
calls <- data.frame(from = c("a", "b", "a"), to = c("b", "a", "c"), minutes = c(3, 4, 5))
graph <- coterie_graph(calls, repeats = "sum", nodes = "d")
graph
as.data.frame(graph)
}
