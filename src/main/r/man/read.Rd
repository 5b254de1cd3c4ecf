\name{read}
\alias{read}
\title{Show how data are understood}
\description{
Reads comparisons without fitting them.
}
\usage{
read(data, ...)
}
\arguments{
  \item{data}{A data frame, a matrix or table of wins with the objects as its \code{dimnames}, a path, or a list of
    those.}
  \item{\dots}{The command's flags, by their whole names. They are listed below. One that takes a file of data takes a
    data frame too, and one such as \code{NAME=VALUE} takes a named vector or list.}
}
\value{
A result, which prints as on the command line. \code{names()} lists its fields. \code{$comparisons} has the data in
the plain form.
}
% flags of read
