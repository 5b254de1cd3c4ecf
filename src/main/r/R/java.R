# Finds Java, and starts it.

oldest_java <- 17
java_tuning <- c("-XX:+UseSerialGC", "-XX:MaxRAMPercentage=70", "-XX:-UsePerfData", "-Xlog:disable")

start_java <- function() {
  given <- scan(text = Sys.getenv("PAIRWORTH_JAVA_OPTS"), what = "", quiet = TRUE)
  jar <- system.file("java", "pairworth.jar", package = "pairworth", mustWork = TRUE)
  processx::process$new(
    find_java(), c(java_tuning, given, "-cp", jar, "dev.pairworth.bridge.Bridge", "r", Sys.getpid()),
    stdin = "|", stdout = "|", stderr = "2>&1", encoding = "UTF-8", windows_hide_window = TRUE,
    # In the C locale, Java cannot open a file whose name has letters beyond ASCII.
    env = if (Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")) replace(unclass(Sys.getenv()), "LC_ALL", "C.UTF-8"),
    # Java ends with its input or its parent, so no finalizer, which a forked worker inherits, has to kill it.
    cleanup = FALSE
  )
}

find_java <- function() {
  home <- Sys.getenv("JAVA_HOME")
  java <- unname(Sys.which(if (nzchar(home)) file.path(home, "bin", "java") else "java"))
  version <- if (nzchar(java)) java_version(java) else NA
  if (is.na(version) || version < oldest_java) {
    where <- if (nzchar(home)) sprintf("in JAVA_HOME (%s)", home) else "on the PATH"
    fail(
      "Pairworth needs Java ", oldest_java, " or later, and ",
      if (is.na(version)) paste("there is none", where) else paste("the one", where, "is Java", version),
      "; install one, such as Temurin or conda's openjdk", if (nzchar(home)) ", and point JAVA_HOME to it." else "."
    )
  }
  java
}

# NA for a program that is no Java, such as the stand-in of macOS.
java_version <- function(java) {
  said <- processx::run(java, "-version", error_on_status = FALSE, windows_hide_window = TRUE)$stderr
  as.integer(regmatches(said, regexec('version "(1\\.)?([0-9]+)', said))[[1]][3])
}
