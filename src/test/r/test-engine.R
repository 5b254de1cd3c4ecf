# The life of the Java process.

java <- function() {
  pairworth::model()
  pairworth:::engine$process
}

# A generous wait, for what takes a moment.
has_ended <- function(pid) {
  for (attempt in 1:600) {
    state <- processx::run("ps", c("-o", "stat=", "-p", pid), error_on_status = FALSE)$stdout
    if (!grepl("^ *[^Z ]", state)) return(TRUE)
    Sys.sleep(0.1)
  }
  FALSE
}

# An R whose fit never ends. It is returned once its bar shows, with the id of its Java.
busy_r <- function(start) {
  script <- start({
    options(jupyter.in_kernel = TRUE)
    before <- pairworth::fit("data/baseball.csv", model = "thurstone", method = "ml")
    cat("java", pairworth:::engine$process$get_pid(), "\n")
    stopped <- tryCatch(
      pairworth::fit("data/hockey.csv", model = "tournament", warmup = 2e6),
      interrupt = class, error = conditionMessage
    )
    cat(stopped, "\npredicted", nrow(predict(before, before$ranking$object[1:2])))
  })
  said <- ""
  while (!grepl("warm-up +[0-9]+% \\|", said) && script$is_alive()) {
    script$poll_io(1000)
    said <- paste0(said, script$read_output())
  }
  list(script = script, java = as.integer(sub(".*java ([0-9]+) .*", "\\1", said)))
}

test_that("one process serves all calls", {
  first <- java()$get_pid()
  expect_refusal(predict(hockey, "Nobody", "Miami"), "Nobody")
  expect_equal(java()$get_pid(), first)
})

test_that("a request may be longer than a pipe holds", {
  long <- paste0(model("thurstone"), strrep("# a comment\n", 5e4))
  expect_equal(nrow(fit(games, model = long, method = "firth")$ranking), 58)
})

test_that("it starts again when it has died", {
  java()$kill()
  expect_equal(nrow(predict(hockey, "Denver", "Miami")), 1)
})

test_that("dying at work is an error", {
  busy <- busy_r(start_r)
  tools::pskill(busy$java, tools::SIGKILL)
  expect_match(busy$script$read_all_output(), "Java ended before it had finished.*predicted 1")
})

test_that("an interrupt ends the work, and leaves the package usable", {
  busy <- busy_r(start_r)
  busy$script$interrupt()
  expect_match(busy$script$read_all_output(), "interrupt condition.*predicted 1")
  expect_true(has_ended(busy$java))
})

test_that("it ends with a parent that is killed", {
  busy <- busy_r(start_r)
  busy$script$kill()
  expect_true(has_ended(busy$java))
})

test_that("a forked worker has its own", {
  mine <- java()$get_pid()
  worker <- parallel::mcparallel({
    fitted <- fit(games, model = "thurstone", method = "firth")
    gc()
    list(pid = java()$get_pid(), fit = fitted)
  })
  theirs <- parallel::mccollect(worker)[[1]]
  expect_false(theirs$pid == mine)
  expect_true(has_ended(theirs$pid))
  expect_equal(nrow(predict(theirs$fit, "Denver", "Miami")), 1)
  expect_equal(java()$get_pid(), mine)
})

test_that("mclapply() can still end its workers", {
  script <- start_r({
    for (round in 1:2) {
      shutdown()
      model()
      cat(unlist(parallel::mclapply(1:2, function(each) shutdown(), mc.cores = 2)), "round")
    }
  })
  expect_equal(trimws(script$read_all_output()), "round round")
})

test_that("a path is from the present directory", {
  java()
  withr::local_dir(withr::local_tempdir())
  save_fit(hockey, "here")
  expect_true(file.exists("here/fit.json"))
})

test_that("a missing or old Java gets a sentence", {
  home <- withr::local_tempdir()
  withr::local_envvar(JAVA_HOME = home)
  shutdown()
  expect_error(model(), "needs Java 17 or later, and there is none in JAVA_HOME", class = "pairworth_error")
  dir.create(file.path(home, "bin"))
  writeLines(c("#!/bin/sh", "echo 'openjdk version \"1.8.0_402\"' >&2"), file.path(home, "bin", "java"))
  Sys.chmod(file.path(home, "bin", "java"))
  expect_error(model(), "needs Java 17 or later.*is Java 8;", class = "pairworth_error")
})

test_that("options that Java refuses are told", {
  withr::local_envvar(PAIRWORTH_JAVA_OPTS = "-Xmx8gb")
  shutdown()
  expect_error(model(), "-Xmx8gb", class = "pairworth_error")
})
