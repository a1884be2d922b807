\name{coterie-package}
\alias{coterie-package}
\alias{coterie}
\docType{package}
\title{Overlapping and Disjoint Communities in Networks}
\description{
Start with \code{\link{detect}}, which finds the communities of a whole graph.
\code{\link{local_cluster}} grows one around chosen nodes, and \code{\link{propagate}} spreads known
labels. \code{\link{evaluate}} scores communities, and \code{\link{generate_lfr}} makes graphs whose
communities are known.
}
\section{Threads}{
Calls use every core unless \code{threads} or \code{options(coterie.threads = )} says otherwise. They
can be interrupted, and work in the workers of \code{parallel::mclapply}. Idle threads wait for the next
call until \code{\link{coterie_stop_threads}} ends them.
}
\section{Conditions}{
Errors have the class \code{coterie_error} and one of \code{coterie_error_argument},
\code{coterie_error_input}, \code{coterie_error_io}, \code{coterie_error_limit},
\code{coterie_error_memory}, \code{coterie_error_callback} and \code{coterie_error_internal}.
Doubts about a result are warnings of class \code{coterie_warning}. What was done to the input, such
as summing repeated rows, is told in messages of class \code{coterie_note}.

Each of these conditions has a \code{code} that does not change with its wording, such as
\code{"giant_community"}. One from the library lists the \code{options} that it names. The
\code{warnings} and \code{notes} that a value keeps are named by their codes.
}
\keyword{package}
