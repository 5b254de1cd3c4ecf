\name{simulate_data}
\alias{simulate_data}
\title{Draw comparisons from a model}
\description{
Simulates data that can be fitted.
}
\usage{
simulate_data(...)
}
\arguments{
  \item{\dots}{The command's flags, by their whole names. They are listed below. One that takes a file of data takes a
    data frame too, and one such as \code{NAME=VALUE} takes a named vector or list.}
}
\value{
A data frame, whose attribute \code{"truth"} has the parameters' values.
}
% flags of simulate
