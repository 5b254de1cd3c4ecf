\name{save_fit}
\alias{save_fit}
\alias{load_fit}
\title{Save and load a fit}
\description{
Saves a fit as a folder that R, Python, Java and the command line can open, and opens one. For R alone,
\code{\link{saveRDS}} works too.
}
\usage{
save_fit(fit, folder)
load_fit(folder)
}
\arguments{
  \item{fit}{A fit, or the folder of a saved one.}
  \item{folder}{A path.}
}
\value{
\code{save_fit} gives the path of the report, invisibly. \code{load_fit} gives a fit.
}
