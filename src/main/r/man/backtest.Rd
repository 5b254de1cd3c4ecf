\name{backtest}
\alias{backtest}
\title{Forecast the past}
\description{
Forecasts each period from those before it, and scores that beside a tuned Elo.
}
\usage{
backtest(data, ...)
}
\arguments{
  \item{data}{A data frame with dates, a path, or a list of those.}
  \item{\dots}{The command's flags, by their whole names. They are listed below. One that takes a file of data takes a
    data frame too, and one such as \code{NAME=VALUE} takes a named vector or list.}
}
\value{
A result, which prints as on the command line. \code{names()} lists its fields, and \code{forecasts} has a row for
each comparison.
}
% flags of backtest
