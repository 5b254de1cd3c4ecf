\name{predict.pairworth_fit}
\alias{predict.pairworth_fit}
\title{Predict from a fit}
\description{
Gives the chances of a win, a tie and a loss; of each place, among more than two; or, without sides, the ranking.
}
\usage{
\method{predict}{pairworth_fit}(object, ..., newdata = NULL)
}
\arguments{
  \item{object}{A fit.}
  \item{\dots}{Without names, the sides: names of objects, one vector of those who meet, two vectors with an element
    for each pair, or a data frame. With names, the flags that are listed below.}
  \item{newdata}{A data frame with a row for each pair, or for each profile of one set.}
}
\value{
A data frame. Its rows are in the order of \code{newdata}, and have the same names.
}
% flags of predict
