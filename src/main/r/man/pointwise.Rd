\name{pointwise}
\alias{pointwise}
\alias{loo.pairworth_fit}
\alias{as_draws.pairworth_fit}
\title{Draws for posterior and loo}
\description{
\code{pointwise} gives each draw's log-likelihood of each unit. \code{loo::loo(fit, leave_out = )} works from it, with
relative efficiencies from the chains. \code{posterior::as_draws(fit)} gives the draws of the parameters, as do
\code{as_draws_df} and its siblings.
}
\usage{
pointwise(fit, leave_out = "auto")
}
\arguments{
  \item{fit}{A fit, or the folder of a saved one.}
  \item{leave_out}{\code{"judge"}, \code{"comparison"}, or a column such as \code{"prompt"}. The default is judges if
    the model has their effects, and otherwise comparisons.}
}
\value{
An array by iteration, chain and unit. The units are sorted by their names, and are not in the order of the data.
}
