\name{level_table}
\alias{level_table}
\title{Every Level of a Result as One Table}
\description{
Lists the memberships at every level of a tree, a hierarchy, several resolutions or a multi-level method.
}
\usage{
level_table(found)
}
\arguments{
\item{found}{A value of \code{\link{detect}}.}
}
\value{
A data frame of \code{node}, \code{level}, \code{community} and \code{parent}, which is \code{NA} at the top.
In a tree, level 1 is the top, numbers are unique across the levels, and an update adds \code{changed}.
Elsewhere level 1 is the finest, each level counts its communities from 1, and the table has the
\code{strength} and any \code{resolution}.
}
\examples{
\dontshow{before <- options(coterie.threads = 2)}
head(level_table(detect(generate_lfr(nodes = 300)$graph, "tree", max_size = 10)))
\dontshow{options(before)}
}
