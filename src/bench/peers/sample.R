# usage: Rscript sample.R stan|jags thurstonian|tournament|arena|crossed|races|maxdiff FILE [CENTRED=1] [DRAWS=1000]
# FILE has the columns first, second, outcome, and judge, prompt or home where the model needs them;
# for races and maxdiff, those of nascar.csv and issues-bws.csv.
# Runs one chain on one core. The last line is the smallest bulk ESS per second after warm-up.
suppressMessages(library(posterior))
arg <- commandArgs(TRUE)
engine <- arg[1]
model <- arg[2]
centred <- if (length(arg) > 3) as.integer(arg[4]) else 1L
draws <- if (length(arg) > 4) as.integer(arg[5]) else 1000L
here <- dirname(sub("--file=", "", grep("--file=", commandArgs(), value = TRUE)))

basis <- function(n) {
  q <- contr.helmert(n)
  sweep(q, 2, sqrt(colSums(q^2)), "/")
}

races <- function(x) {
  x <- x[order(x$race, -x$place), ]
  runner <- as.integer(factor(x$driver))
  field <- as.integer(table(x$race))
  list(data = list(n = max(runner), R = length(field), C = nrow(x), runner = runner, field = field, centred = centred),
       keep = c("worth", "sigma"))
}

maxdiff <- function(x) {
  x <- x[order(x$id, x$block, -x$value), ]
  object <- as.integer(factor(x$issue))
  judge <- as.integer(factor(x$id))
  n <- max(object)
  list(data = list(n = n, S = max(judge), C = nrow(x) / 4, at = matrix((judge - 1) * n + object, 4), Q = basis(n),
                   centred = centred),
       keep = c("worth", "cov"))
}

pairs <- function(x) {
  x <- x[!is.na(x$outcome), ]
  x$y <- match(x$outcome, c("second", "tie", "first"))
  x <- x[order(x$y), ]
  objects <- sort(unique(c(x$first, x$second)))
  n <- length(objects)
  first <- match(x$first, objects)
  second <- match(x$second, objects)
  d <- list(n = n, C = nrow(x), first = first, second = second, centred = centred,
            n_lose = sum(x$y == 1), n_tie = sum(x$y == 2), n_win = sum(x$y == 3))
  if (model == "tournament") d$home <- x$home
  if (model == "thurstonian") {
    d$Q <- basis(n)
    d$judge <- match(x$judge, unique(x$judge))
    d$S <- max(d$judge)
  }
  if (model == "crossed") {
    cells <- function(unit) as.integer(factor(paste(unit, c(first, second))))
    d$taste_of <- cells(x$judge)
    d$T <- max(d$taste_of)
    d$suit_of <- cells(x$prompt)
    d$P <- max(d$suit_of)
  }
  if (model == "arena") {
    counts <- table((pmin(first, second) - 1) * n + pmax(first, second) - 1, ifelse(first > second, 4 - x$y, x$y))
    pair <- as.integer(rownames(counts))
    d <- list(n = n, P = length(pair), first = pair %/% n + 1, second = pair %% n + 1,
              lose = as.numeric(counts[, 1]), tie = as.numeric(counts[, 2]), win = as.numeric(counts[, 3]))
  }
  keep <- c("worth", if (any(x$y == 2)) "tau",
            list(thurstonian = "cov", tournament = c("sigma", "advantage"), arena = "sigma",
                 crossed = c("sigma", "suit"))[[model]])
  list(data = d, keep = keep, y = x$y)
}

problem <- switch(model, races = races, maxdiff = maxdiff, pairs)(read.csv(arg[3], na.strings = ""))
d <- problem$data
keep <- problem$keep

if (engine == "stan") {
  suppressMessages(library(rstan))
  program <- file.path(here, paste0(model, ".stan"))
  cache <- file.path(dirname(tempdir()), paste0("stan-", tools::md5sum(program), ".rds"))
  # A model cannot be read back in the process that compiled it.
  compiled <- if (file.exists(cache)) readRDS(cache) else stan_model(program, boost_lib = "/usr/include")
  if (!file.exists(cache)) saveRDS(compiled, cache)
  fit <- sampling(compiled, d, chains = 1, warmup = min(500, draws), iter = min(500, draws) + draws, pars = keep,
                  init_r = 0.3, refresh = 0, seed = 1)
  seconds <- as.numeric(get_elapsed_time(fit))
  sample <- subset_draws(as_draws_array(as.array(fit)), keep)
} else {
  suppressMessages({
    library(rjags)
    load.module("glm")
  })
  d$y <- problem$y
  warmup <- system.time({
    m <- suppressWarnings(jags.model(file.path(here, paste0(model, ".bug")), d, list(tau = 0.3),
                                     n.adapt = 200, quiet = TRUE))
    update(m, 200, progress.bar = "none")
  })
  sampling <- system.time(sample <- as_draws_array(coda.samples(m, keep, draws, progress.bar = "none")))
  seconds <- c(warmup[["elapsed"]], sampling[["elapsed"]])
}
ess <- suppressWarnings(min(apply(sample, 3, ess_bulk)))
cat(sprintf("warm-up %.1f s, sampling %.1f s, smallest bulk ESS %.0f\n%.3f\n",
            seconds[1], seconds[2], ess, ess / seconds[2]))
