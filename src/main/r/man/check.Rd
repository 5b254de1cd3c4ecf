\name{check}
\alias{check}
\title{Check a fit, or compare fits}
\description{
Checks how well a fit's model suits its data. Given several fits, it compares them.
}
\usage{
check(...)
}
\arguments{
  \item{\dots}{Fits, folders of saved fits, or one list of those; and the flags that are listed below. A fit's name,
    as in \code{check(simple = a, rich = b)}, is its name in the result.}
}
\value{
A result, which prints as on the command line. \code{names()} lists its fields.
}
% flags of check
