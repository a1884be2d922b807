\name{coterie_stop_threads}
\alias{coterie_stop_threads}
\title{End the Idle Threads}
\description{
Ends the threads that wait for the next call. Graphs stay valid, and a later call starts new threads. No
program has to call it.
}
\usage{coterie_stop_threads()}
\value{\code{NULL}, invisibly.}
\examples{
coterie_stop_threads()
}
