# What can go wrong. A condition has no call, because that of do.call() would spell out the whole data frame.

fail <- function(...) {
  stop(errorCondition(paste0(...), class = "pairworth_error"))
}

refuse <- function(..., remedies = list(), readings = list()) {
  classes <- c("pairworth_input_error", "pairworth_error")
  stop(errorCondition(paste0(...), remedies = remedies, readings = readings, class = classes))
}

warn <- function(text) {
  warning(warningCondition(text, class = "pairworth_warning"))
}
