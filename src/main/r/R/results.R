# A command's result: a list of the fields of its JSON, which prints as on the command line.

# These are keyed by the user's names, or are meant for do.call().
dictionaries <- c("anchors", "flags", "remedies", "settings", "truth")

as_result <- function(reply) {
  structure(result_of(reply$result), text = reply$text)
}

result_of <- function(fields) {
  structure(Map(field_value, fields, names(fields)), class = "pairworth_result")
}

field_value <- function(value, name) {
  if (is.null(names(value)) || name %in% dictionaries) return(simplified(value))
  if ("$table" %in% names(value)) read_frame(value[["$table"]]) else result_of(value)
}

# A fit holds the files of a saved fit, so that it outlives Java and can be serialized.
as_fit <- function(reply) {
  paths <- list.files(file.path(reply$scratch, "result"), full.names = TRUE)
  files <- stats::setNames(lapply(paths, read_bytes), basename(paths))
  structure(as_result(reply), files = files, class = c("pairworth_fit", "pairworth_result"))
}

is_fit <- function(value) {
  inherits(value, "pairworth_fit")
}

read_bytes <- function(path) {
  readBin(path, "raw", file.size(path))
}

# A name must be whole, so that a slip gives neither NULL nor another field.
field <- function(x, name, ...) {
  if (is_fit(x) && identical(name, "draws")) return(draws_frame(x))
  if (is.character(name) && !name[1] %in% names(x)) {
    fail("This result has no '", name[1], "'. It has ", toString(c(names(x), if (is_fit(x)) "draws")), ".")
  }
  .subset2(x, name)
}

print.pairworth_result <- function(x, ...) {
  text <- attr(x, "text")
  if (is.null(text)) {
    utils::str(unclass(x), max.level = 1, give.attr = FALSE, no.list = TRUE)
  } else {
    writeLines(trimws(text, "right"))
  }
  invisible(x)
}
