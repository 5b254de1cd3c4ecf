# usage: Rscript src/main/r/build.R [JAR [FOLDER]]
# Builds the source package pairworth_VERSION.tar.gz in FOLDER, which is target unless given.
# Without JAR, Maven builds one. The jar gives the version and the help of the flags.
arguments <- commandArgs(trailingOnly = TRUE)
script <- gsub("~+~", " ", sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)), fixed = TRUE)
sources <- normalizePath(dirname(script))
root <- normalizePath(file.path(sources, "..", "..", ".."))
jar <- if (length(arguments) > 0) arguments[1] else file.path(root, "target", "pairworth.jar")
folder <- if (length(arguments) > 1) arguments[2] else file.path(root, "target")

execute <- function(program, ..., wd = NULL) {
  invisible(processx::run(program, c(...), wd = wd, echo = TRUE))
}

rd_text <- function(text) {
  gsub("`([^`]+)`", "\\\\code{\\1}", gsub("([\\\\%{}])", "\\\\\\1", text))
}

# The line "% flags of fit" becomes a section on the flags of that command.
with_flags <- function(line, commands) {
  if (!startsWith(line, "% flags of ")) return(line)
  flags <- commands[[sub("% flags of ", "", line)]]$options
  items <- sprintf("\\item{\\code{%s = %s}}{%s}", flags$name, rd_text(flags$label), rd_text(flags$help))
  c("\\section{Further arguments}{\\describe{", items, "}}")
}

if (length(arguments) == 0) {
  unlink(file.path(root, "target", "quick"), recursive = TRUE)
  if (!nzchar(Sys.which("mvn"))) stop("Building Pairworth needs JDK 17 or later and Maven.", call. = FALSE)
  execute(Sys.which("mvn"), "--batch-mode", "--quiet", "-Dquick", "package", wd = root)
}

staged <- file.path(folder, "r", "pairworth")
inst <- file.path(staged, "inst")
unlink(staged, recursive = TRUE)
for (part in c("java", "licenses")) dir.create(file.path(inst, part), recursive = TRUE)
stopifnot(
  file.copy(file.path(sources, c("DESCRIPTION", "NAMESPACE", "R", "man")), staged, recursive = TRUE),
  file.copy(file.path(root, c("LICENSE", "NOTICE", "THIRD-PARTY")), file.path(inst, "licenses")),
  file.copy(jar, file.path(inst, "java", "pairworth.jar"))
)

java <- if (nzchar(Sys.getenv("JAVA_HOME"))) file.path(Sys.getenv("JAVA_HOME"), "bin", "java") else "java"
execute(java, "-cp", jar, "dev.pairworth.bridge.Bridge", "help", "r", file.path(inst, "commands.json"))
help <- jsonlite::read_json(file.path(inst, "commands.json"), simplifyVector = TRUE)
cat("Version: ", help$version, "\n", sep = "", file = file.path(staged, "DESCRIPTION"), append = TRUE)
for (page in list.files(file.path(staged, "man"), full.names = TRUE)) {
  writeLines(unlist(lapply(readLines(page, encoding = "UTF-8"), with_flags, help$commands)), page, useBytes = TRUE)
}

execute(file.path(R.home("bin"), "R"), "CMD", "build", file.path("r", "pairworth"), wd = folder)
