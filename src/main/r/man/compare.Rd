\name{compare}
\alias{compare}
\title{Set the posterior beside a frequentist fit}
\description{
Fits a model both ways, and tells where they differ.
}
\usage{
compare(data, ...)
}
\arguments{
  \item{data}{A data frame, a matrix or table of wins with the objects as its \code{dimnames}, a path, or a list of
    those.}
  \item{\dots}{The command's flags, by their whole names. They are listed below. One that takes a file of data takes a
    data frame too, and one such as \code{NAME=VALUE} takes a named vector or list.}
}
\value{
A result, which prints as on the command line. \code{names()} lists its fields.
}
% flags of compare
