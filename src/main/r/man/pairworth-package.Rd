\name{pairworth-package}
\alias{pairworth-package}
\alias{pairworth}
\title{Rankings from paired comparisons}
\description{
Each function is a command of the Java engine, and takes its flags as named arguments. Begin with \code{\link{fit}}.
}
\section{Conditions}{
A failure is a \code{pairworth_error}. If the data, the model or an argument caused it, it is a
\code{pairworth_input_error} too. Its \code{remedies} are the arguments that it recommends, of which some may be
alternatives. Where data could not be read, its \code{readings} are the lists of arguments that would work, the
likeliest first, for \code{\link{do.call}}. A reason to be careful with a result is a \code{pairworth_warning}, and a
notice is a message.
}
\section{Java}{
The package needs Java 17 or later, in \env{JAVA_HOME} or on the \env{PATH}. \env{PAIRWORTH_JAVA_OPTS} gives it
options, such as \code{-Xmx8g}. See also \code{\link{shutdown}}.
}
