\name{tree}
\alias{tree}
\title{Split the judges into groups}
\description{
Splits the judges, by their covariates, into groups that rank differently.
}
\usage{
tree(data, ...)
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
% flags of tree
