# One call of the engine: arguments out, and the reply with its remarks back.

# Runs a command. An argument's name is the one by which results know it, if it is a fit.
# `take` makes the value from the reply, while its files are still in `reply$scratch`.
run <- function(command, arguments, options = list(), take = as_result) {
  scratch <- tempfile("pairworth-", tempdir(check = TRUE))
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))
  scratch <- normalizePath(scratch)
  ask(request(command, arguments, options, scratch))
  reply <- c(jsonlite::read_json(file.path(scratch, "reply.json")), scratch = scratch)
  if (isTRUE(reply$refused)) {
    refuse(reply$error, remedies = lapply(reply$remedies, simplified), readings = lapply(reply$readings, simplified))
  }
  if (!is.null(reply$error)) fail(reply$error)
  for (notice in reply$notices) message("note: ", notice)
  value <- take(reply)
  for (text in reply$warnings) warn(text)
  value
}

request <- function(command, arguments, options, scratch) {
  if (!all(nzchar(names_of(options)))) refuse('Each further argument needs its name, as in model = "tournament".')
  frames <- list()
  tables <- character()
  factors <- character()
  encode <- function(value, name, label) {
    if (is_fit(value)) return(unpack(value, name, scratch))
    if (!is_frame(value)) return(value)
    file <- normalizePath(file.path(scratch, paste0(name, ".jsonl")), mustWork = FALSE)
    frames[[file]] <<- label
    if (!name %in% c("objects", "judges")) value <- with_own_names(value)
    if (!name %in% c("objects", "judges") && is_table(value)) {
      write_table(value, file)
      tables <<- c(tables, file)
    } else {
      columns <- plain_frame(value, name)
      write_frame(columns, file)
      factors <<- c(factors, numbered_factors(columns))
    }
    file
  }
  labels <- sub("^data$", "the data frame", sub("^data ", "data frame ", names(arguments)))
  arguments <- Map(encode, arguments, names(arguments), labels)
  options <- Filter(Negate(is.null), options)
  options <- Map(encode, options, names(options), sprintf("the data frame of %s", names(options)))
  options <- Map(flag_value, options, flag_labels(sub("update", "read", command))[names(options)])
  parts <- list(
    command = command, scratch = scratch, arguments = unname(lapply(arguments, unname)),
    options = options, frames = frames, tables = as.list(tables), factors = as.list(factors)
  )
  json(parts[lengths(parts) > 0])
}

# Names count only for a flag such as `set`, and a tilde only for one that takes a path.
flag_value <- function(value, label) {
  if (grepl("=", label, fixed = TRUE)) value else if (grepl("FILE|DIR", label)) expanded(value) else unname(value)
}

flag_labels <- function(command) {
  if (is.null(engine$help)) engine$help <- jsonlite::read_json(system.file("commands.json", package = "pairworth"))
  options <- engine$help$commands[[command]]$options
  stats::setNames(vapply(options, `[[`, "", "label"), vapply(options, `[[`, "", "name"))
}

expanded <- function(path) {
  if (is.character(path) && length(path) == 1 && isTRUE(startsWith(path, "~"))) path.expand(path) else unname(path)
}

names_of <- function(values) {
  if (is.null(names(values))) character(length(values)) else names(values)
}

unpack <- function(fit, name, scratch) {
  if (grepl("[/\\\\]|^\\.\\.?$", name)) refuse("'", name, "' cannot name a fit. Give it a name without /.")
  folder <- file.path(scratch, name)
  if (dir.exists(folder)) refuse("Two fits are called '", name, "'. Give each its own name.")
  dir.create(folder)
  files <- attr(fit, "files")
  for (file in names(files)) writeBin(files[[file]], file.path(folder, file))
  normalizePath(folder)
}
