\newcommand{\threadsarg}{The number of threads, which never changes the result. \code{NULL} or 0 is one for each core.}
\newcommand{\grapharg}{A graph: a data frame, matrix, sparse matrix or igraph object as described in \code{\link{coterie_graph}}, or the value of that function.}
\newcommand{\seedarg}{A whole number that fixes all chance, or \code{NULL} for the library's fixed default. R's own generator is neither used nor changed.}
\newcommand{\optionsarg}{Options by name, listed below. \code{\link{coterie_defaults}} gives their defaults.}
\newcommand{\kindsarg}{\code{bipartite}, \code{signed}, \code{use_direction}, \code{layer_column} and \code{layer_weights} say what kind of graph it is, as in \code{\link{coterie_graph}}. A value of \code{detect} remembers them for the graph that it brings.}
