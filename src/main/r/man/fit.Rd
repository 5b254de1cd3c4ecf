\name{fit}
\alias{fit}
\title{Fit a model to comparisons}
\description{
Fits a model, and ranks the objects.
}
\usage{
fit(data, ...)
}
\arguments{
  \item{data}{A data frame, a matrix or table of wins with the objects as its \code{dimnames}, a path, or a list of
    those.}
  \item{\dots}{The command's flags, by their whole names. They are listed below. One that takes a file of data takes a
    data frame too, and one such as \code{NAME=VALUE} takes a named vector or list.}
}
\value{
A fit. \code{$ranking}, \code{$parameters} and \code{$draws} are data frames, and \code{names()} lists the other
fields. It prints as on the command line, and shows its \code{\link{report}} in a notebook. It can be given to
\code{\link[=predict.pairworth_fit]{predict}}, \code{\link{check}}, \code{\link{next_pairs}} and
\code{\link{save_fit}}, and to \link[=pointwise]{posterior and loo}.
}
% flags of fit
\examples{
games <- simulate_data(objects = 4, pairs = 200, seed = 1)
league <- fit(games, model = "tournament")
league$ranking
predict(league, games$first[1], games$second[1])
}
