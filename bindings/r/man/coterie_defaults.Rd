\name{coterie_defaults}
\alias{coterie_defaults}
\alias{coterie_methods}
\title{Methods, Options and Their Defaults}
\description{Asks the library for its methods, and for the options of a method or function.}
\usage{
coterie_defaults(name = "auto")
coterie_methods(method = NULL)
}
\arguments{
\item{name}{A method of \code{\link{detect}}, \code{"plot"}, or the name of another function that takes
options, such as \code{"local_cluster"}.}
\item{method}{A method whose options to describe, or \code{NULL} to list the methods.}
}
\details{An option that is given as \code{NULL} keeps its default. A default of -1 means that the value
follows from other options.}
\value{
\code{coterie_defaults} returns a named list. \code{coterie_methods} returns a data frame. For a method it
has its \code{name}, a line of \code{help}, whether it \code{is_disjoint} and \code{can_update}, and the
kinds of \code{graphs} that it takes. For an option it has its \code{name}, \code{type}, \code{help},
\code{default} and \code{choices}.
}
\examples{
str(coterie_defaults("leiden"))
coterie_methods()[c("name", "help")]
}
