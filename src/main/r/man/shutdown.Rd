\name{shutdown}
\alias{shutdown}
\title{End the Java process}
\description{
Ends Java, and frees its memory. Fits stay usable, and the next call starts it again.
}
\usage{
shutdown()
}
\value{
\code{NULL}, invisibly.
}
