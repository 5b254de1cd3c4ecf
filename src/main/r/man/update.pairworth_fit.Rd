\name{update.pairworth_fit}
\alias{update.pairworth_fit}
\title{Add results to a fit}
\description{
Fits the same model again, with these comparisons added. They may bring new objects.
}
\usage{
\method{update}{pairworth_fit}(object, results, ...)
}
\arguments{
  \item{object}{A fit.}
  \item{results}{A data frame, a path, or a list of those.}
  \item{\dots}{The arguments of \code{\link{read}}, which say how to read the results.}
}
\value{
A fit.
}
