# Data frames on their way to the engine and back.

is_frame <- function(value) {
  is.data.frame(value) || is.matrix(value)
}

# Row names become the column `key` where they hold data: in a matrix of wins, or a table of objects or judges.
plain_frame <- function(value, argument) {
  if (is.matrix(value) && is.null(colnames(value))) refuse("The matrix has no names. Give it dimnames.")
  key <- if (argument == "judges") "judge" else "object"
  labels <- if (is.matrix(value)) rownames(value) else attr(value, "row.names")
  columns <- as.list(if (is.matrix(value)) as.data.frame.matrix(value) else value)
  if (are_data(labels, columns, argument) && !key %in% names(columns)) {
    columns <- c(stats::setNames(list(labels), key), columns)
  }
  columns
}

# Subsetting leaves row names such as 7 and 7.1, and a first column may repeat them.
are_data <- function(labels, columns, argument) {
  if (!is.character(labels) || identical(as.character(unlist(columns[1])), labels)) return(FALSE)
  if (argument %in% c("objects", "judges")) !all(grepl("^[0-9.]+$", labels)) else any(labels %in% names(columns))
}

# data.frame() and read.csv() turn the column of the row "New York" into "New.York".
with_own_names <- function(value) {
  labels <- if (is.data.frame(value)) attr(value, "row.names")
  if (!is.character(labels)) return(value)
  row <- match(names(value), make.names(labels, unique = TRUE))
  changed <- !is.na(row) & !names(value) %in% labels & !labels[row] %in% names(value)
  if (any(changed) && holds_numbers(as.matrix(value))) names(value)[changed] <- labels[row[changed]]
  value
}

# Numbers with labels on both axes, as table() makes them.
is_table <- function(value) {
  labels <- if (is.matrix(value)) rownames(value) else attr(value, "row.names")
  labelled <- is.character(labels) && !anyDuplicated(labels) && length(colnames(value)) > 0
  labelled && (is.matrix(value) || any(colnames(value) %in% labels)) && holds_numbers(as.matrix(value))
}

holds_numbers <- function(cells) {
  is.numeric(cells) && !any(is.infinite(cells))
}

# The engine tells from the axes what the table holds.
write_table <- function(value, file) {
  value <- as.matrix(value)
  axes <- c(names(dimnames(value)), "", "")
  axis <- function(k) list(name = axes[k], labels = as.list(paste0(dimnames(value)[[k]])))
  cells <- vapply(seq_len(nrow(value)), function(r) json_array(json_elements(as.vector(value[r, ]))), "")
  text <- json_object(c("rows", "columns", "cells"), c(json(axis(1)), json(axis(2)), json_array(cells)))
  writeLines(text, file, useBytes = TRUE)
}

# A line of JSON for each row, so that a message's line is the row and no text is taken for a number.
write_frame <- function(columns, file) {
  if (length(columns) == 0 || NROW(columns[[1]]) == 0) {
    refuse("The data frame is empty. It needs a row for each comparison, object or judge.")
  }
  if (anyDuplicated(names(columns))) {
    twice <- names(columns)[anyDuplicated(names(columns))]
    refuse("The data frame has two columns called '", twice, "'. Rename or drop one.")
  }
  out <- file(file, "wb")
  on.exit(close(out))
  writeLines(do.call(rbind, c(row_pieces(columns), "\n")), out, sep = "", useBytes = TRUE)
}

# Vectors that, side by side, spell each row's object.
row_pieces <- function(columns) {
  keys <- paste0(c("{", rep(",", length(columns) - 1)), json_texts(names(columns)), ":")
  c(rbind(as.list(keys), lapply(unname(columns), cells)), "}")
}

cells <- function(column) {
  if (is.data.frame(column)) return(do.call(paste0, row_pieces(column)))
  if (inherits(column, "POSIXlt")) column <- as.POSIXct(column)
  if (NCOL(column) > 1) column <- lapply(asplit(column, 1), c)
  if (is.list(column)) return(nested_cells(column))
  if (inherits(column, "integer64")) return(json_elements(column)) # its bits would be compared as doubles
  codes <- as.vector(unclass(column))
  distinct <- !duplicated(codes)
  json_elements(column[distinct])[match(codes, codes[distinct])]
}

# Beside longer vectors, a vector of one element is a list too.
nested_cells <- function(column) {
  has_lists <- any(lengths(column) > 1)
  vapply(column, USE.NAMES = FALSE, FUN.VALUE = "", function(cell) {
    alone <- has_lists && is.atomic(cell) && length(cell) == 1 && !is.na(cell)
    json(if (alone && is.null(names(cell))) list(cell) else cell)
  })
}

# The factors whose levels the engine will take for numbers.
numbered_factors <- function(columns) {
  names(Filter(function(each) nlevels(each) > 2 && !anyNA(suppressWarnings(as.numeric(levels(each)))), columns))
}

# Makes a data frame of the engine's typed columns.
read_frame <- function(columns) {
  list2DF(stats::setNames(lapply(columns, read_column), vapply(columns, `[[`, "", "name")))
}

read_column <- function(column) {
  if (column$type == "list") return(lapply(column$values, simplified))
  values <- unlist(replace(column$values, lengths(column$values) == 0, NA))
  switch(column$type,
    text = as.character(values),
    number = as.numeric(values),
    integer = as.integer(values),
    logical = as.logical(values),
    date = as.Date(as.character(values), "%Y-%m-%d")
  )
}

# Arrays of plain values become vectors. jsonlite's own simplification would take the text "NA" for NA.
simplified <- function(value) {
  if (!is.list(value)) return(value)
  if (!is.null(names(value)) || any(vapply(value, is.list, NA))) return(lapply(value, simplified))
  if (length(value) == 0) character() else unlist(replace(value, lengths(value) == 0, NA))
}
