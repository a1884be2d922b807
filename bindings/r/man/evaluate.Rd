\name{evaluate}
\alias{evaluate}
\alias{community_quality}
\title{Score Communities}
\description{Scores communities against a truth, against their graph, or both.}
\usage{
evaluate(found, truth = NULL, graph = NULL, ...,
         threads = getOption("coterie.threads"))
community_quality(found, graph = NULL, threads = getOption("coterie.threads"))
}
\arguments{
\item{found, truth}{Communities: a value of \code{\link{detect}} or \code{\link{local_cluster}}, a list of
  id vectors, a data frame of nodes and their communities, an igraph \code{communities} object, or a
  vector of communities that is named by node. It needs no names where the ids are 1 to n.}
\item{graph}{\grapharg{} Without a \code{truth}, a value of \code{detect} brings its own.}
\item{\dots}{The options \code{omega}, which is \code{"always"}, \code{"never"}, or \code{"auto"} to leave
  that score out where it would be slow; and the \code{resolution} of \code{modularity}.
  \kindsarg}
\item{threads}{\threadsarg}
}
\details{
The nodes are those of \code{graph}, or else those that \code{found} was detected among, or else all
that the two name. Other ids in \code{truth} are left out with a warning.
}
\value{
\code{evaluate} returns a data frame of one row. A truth gives:
\item{nmi_max, nmi_lfk}{The overlapping NMI of McDaid, Greene and Hurley, and that of Lancichinetti,
  Fortunato and Kertesz.}
\item{precision, recall, f_score}{Of the set of nodes that are in several communities.}
\item{omega, average_f1}{The Omega index, and the mean of each community's best F1.}
\item{nmi, ari}{Ordinary NMI and the adjusted Rand index; \code{NA} if there is overlap.}
and counts of nodes and communities. A graph gives:
\item{modularity}{Newman and Girvan's, or that of the graph's kind; \code{NA} if there is overlap.}
\item{shen_modularity, lazar_modularity, nicosia_modularity, nicosia_logistic}{Modularities that allow overlap.}
\item{mean_conductance, coverage}{The latter is the share of nodes that are in a community.}

\code{community_quality} returns the \code{size}, \code{conductance} and \code{density} of each
\code{community}.
}
\examples{
\dontshow{before <- options(coterie.threads = 2)}
planted <- generate_lfr(nodes = 300, overlapping_nodes = 30)
found <- detect(planted$graph)
evaluate(found, planted$truth, planted$graph)
community_quality(found)
\dontshow{options(before)}
}
