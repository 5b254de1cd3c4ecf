local_edition(3, teardown_env())

root <- normalizePath(file.path("..", "..", ".."))

example <- function(name) {
  utils::read.csv(file.path(root, "data", paste0(name, ".csv")), na.strings = "")
}

games <- example("hockey")
hockey <- fit(games, model = "tournament")

# The earlier name wins two of three.
round_robin <- function(names) {
  pairs <- utils::combn(length(names), 2)
  data.frame(first = names[rep(pairs[1, ], each = 3)], second = names[rep(pairs[2, ], each = 3)], outcome = c(1, 1, -1))
}

expect_refusal <- function(code, words) {
  testthat::expect_error(code, words, fixed = TRUE, class = "pairworth_input_error")
}

# Starts a script in an R of its own, with the package attached.
start_r <- function(code, ...) {
  script <- tempfile(fileext = ".R")
  writeLines(c("library(pairworth)", deparse(substitute(code))), script)
  withr::local_envvar(R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep), ...)
  processx::process$new(file.path(R.home("bin"), "Rscript"), script, stdout = "|", stderr = "2>&1", wd = root)
}
