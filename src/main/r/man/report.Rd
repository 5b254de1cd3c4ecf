\name{report}
\alias{report}
\title{Draw a fit's report}
\description{
Gives the report as one page of HTML. Printing it opens it in the viewer or a browser, and \code{\link{writeLines}}
saves it. Jupyter and knitr's HTML show it in place, as they do for a fit itself.
}
\usage{
report(fit)
}
\arguments{
  \item{fit}{A fit, or the folder of a saved one.}
}
\value{
One string, of class \code{pairworth_report}.
}
