# The one Java process behind the package.

engine <- new.env()

# A forked worker inherits its parent's process, and must leave it alone.
own_process <- function() {
  if (identical(engine$owner, Sys.getpid())) engine$process
}

usable_process <- function() {
  process <- own_process()
  if (is.null(process) || !process$is_alive() || !identical(engine$folder, getwd())) {
    shutdown()
    list2env(list(process = start_java(), owner = Sys.getpid(), folder = getwd()), engine)
  }
  engine$process
}

shutdown <- function() {
  process <- own_process()
  engine$process <- NULL
  if (!is.null(process)) process$kill()
  invisible()
}

# Unless it is told so as it loads, processx keeps from mclapply() the signal that a worker has ended.
.onLoad <- function(libname, pkgname) {
  if (Sys.getenv("PROCESSX_NOTIFY_OLD_SIGCHLD") == "") {
    Sys.setenv(PROCESSX_NOTIFY_OLD_SIGCHLD = "true")
    on.exit(Sys.unsetenv("PROCESSX_NOTIFY_OLD_SIGCHLD"))
  }
  loadNamespace("processx")
}

.onUnload <- function(libpath) {
  shutdown()
}

# Has a request carried out. An interrupt ends Java, so that no work goes on unseen.
ask <- function(request) {
  process <- usable_process()
  bar <- progress_bar()
  done <- FALSE
  on.exit({
    if (!done) shutdown()
    bar$clear()
  })
  send(process, request)
  said <- character()
  while (!done) {
    if (!process$is_incomplete_output()) ended(process, said)
    process$poll_io(200)
    lines <- process$read_output_lines()
    said <- c(said, lines[!startsWith(lines, "{")])
    for (event in lapply(lines[startsWith(lines, "{")], jsonlite::parse_json)) {
      switch(event$event, progress = bar$update(event), note = bar$note(event$text), done = done <- TRUE)
    }
  }
}

send <- function(process, request) {
  unsent <- charToRaw(paste0(request, "\n"))
  while (length(unsent) > 0) {
    # If Java has ended, its output says why.
    unsent <- tryCatch(process$write_input(unsent), error = function(closed) NULL)
  }
}

ended <- function(process, said) {
  process$wait()
  if (length(said) == 0) said <- "It may have run out of memory."
  cause <- paste(trimws(utils::tail(said, 5)), collapse = " ")
  status <- process$get_exit_status()
  fail("Java ended before it had finished, with status ", status, ". ", cause, " The next call starts it again.")
}
