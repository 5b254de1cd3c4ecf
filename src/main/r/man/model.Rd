\name{model}
\alias{model}
\title{Show a preset}
\description{
Gives a preset's text, to edit and give to \code{\link{fit}} as \code{model}.
}
\usage{
model(name = NULL)
}
\arguments{
  \item{name}{A preset. Without one, the presets are listed.}
}
\value{
One string.
}
\examples{
cat(model("tournament"))
}
