\name{next_pairs}
\alias{next_pairs}
\title{Choose the pairs to compare next}
\description{
Chooses the most informative pairs given a fit, or a balanced start without one.
}
\usage{
next_pairs(fit = NULL, ...)
}
\arguments{
  \item{fit}{A fit, or the folder of a saved one.}
  \item{\dots}{The command's flags, by their whole names. They are listed below.}
}
\value{
A data frame with a row for each pair.
}
% flags of next
\examples{
next_pairs(objects = 5, count = 3)
}
