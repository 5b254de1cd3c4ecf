# A bar for long work, where someone is watching. It is made of messages, which a notebook shows too.

seconds_without_bar <- 1

progress_bar <- function() {
  watched <- !isTRUE(getOption("knitr.in.progress")) &&
    (interactive() || isatty(stderr()) || isTRUE(getOption("jupyter.in_kernel")))
  began <- proc.time()[["elapsed"]]
  width <- 0
  draw <- function(line, end = "") {
    message("\r", formatC(line, width = -width), end, appendLF = FALSE)
    width <<- nchar(line)
  }
  clear <- function() {
    if (width > 0) draw("", "\r")
  }
  update <- function(event) {
    seconds <- proc.time()[["elapsed"]] - began
    if (watched && seconds > seconds_without_bar) {
      share <- min(1, event$done / max(1, event$total))
      draw(sprintf("%s %3.0f%% |%-30s| %.0f s", event$stage, 100 * share, strrep("=", 30 * share), seconds))
    }
  }
  note <- function(text) {
    clear()
    if (watched) message(text)
  }
  list(update = update, note = note, clear = clear)
}
