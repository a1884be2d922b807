\name{coterie_neighbors}
\alias{coterie_neighbors}
\title{Build a Graph of Points}
\description{
Joins each point to its nearest neighbours, so that \code{\link{detect}} can cluster the points.
}
\usage{coterie_neighbors(points, ..., threads = getOption("coterie.threads"))}
\arguments{
\item{points}{A matrix or a data frame with a row for each point, such as Seurat's
  \code{Embeddings(object, "pca")}. The ids are its row names, or else 1 to n. Columns of text and
  factors are left out with a message, and \code{NA} is an error.}
\item{\dots}{\optionsarg}
\item{threads}{\threadsarg}
}
\section{Options}{\describe{
\item{\code{neighbors}}{How many other points each is joined to.}
\item{\code{metric}}{\code{"euclidean"}, \code{"cosine"} or \code{"correlation"}.}
\item{\code{exact}}{Compare all pairs, also where there are more than 10,000 points. Otherwise those get
  over 95\% of their true neighbours.}
\item{\code{directed}}{Also keep an arc from each point to each of its neighbours.}
}}
\value{A \code{\link{coterie_graph}}. The \code{membership} of its communities has the order of the rows.}
\references{Zelnik-Manor and Perona (2004). Self-tuning spectral clustering.}
\examples{
graph <- coterie_neighbors(iris[1:4], threads = 2)
found <- detect(graph, communities = 3, threads = 2)
table(found$membership, iris$Species)
}
