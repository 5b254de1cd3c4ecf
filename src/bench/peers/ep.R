# usage: Rscript ep.R glmer|stan FILE EXACT EP
# FILE has the columns winner and loser, and prompt for glmer or date for Stan. EXACT and EP are Pairworth's rankings of
# it, as CSV. Prints the peer's seconds, and for the peer and for EP how far the worths are from the exact ones.
arg <- commandArgs(TRUE)
here <- dirname(sub("--file=", "", grep("--file=", commandArgs(), value = TRUE)))
games <- read.csv(arg[2])
objects <- sort(unique(c(games$winner, games$loser)))
n <- length(objects)
winner <- match(games$winner, objects)
loser <- match(games$loser, objects)

# A formula cannot say that an effect enters with both signs, so the random effects' matrix is put in by hand.
by_glmer <- function() {
  suppressMessages(library(lme4))
  prompt <- as.integer(factor(games$prompt))
  rows <- seq_len(nrow(games))
  sign <- rep_len(c(1, -1), length(rows))
  contrast <- function(plus, minus, size) {
    Matrix::sparseMatrix(c(plus, minus), c(rows, rows), x = c(sign, -sign), dims = c(size, length(rows)))
  }
  cells <- n * max(prompt)
  frame <- data.frame(y = sign > 0, cell = factor(rows %% cells), object = factor(rows %% n))
  terms <- lme4::glFormula(y ~ 0 + (1 | cell) + (1 | object), frame, binomial("probit"))
  terms$reTrms$Zt <- rbind(
    contrast((prompt - 1) * n + winner, (prompt - 1) * n + loser, cells),
    contrast(winner, loser, n)
  )
  seconds <- system.time({
    deviance <- lme4::updateGlmerDevfun(do.call(lme4::mkGlmerDevfun, terms), terms$reTrms)
    fit <- lme4::mkMerMod(environment(deviance), lme4::optimizeGlmer(deviance, stage = 2), terms$reTrms, fr = terms$fr)
  })[["elapsed"]]
  centring <- rbind(matrix(0, cells, n), diag(n) - 1 / n)
  loading <- Matrix::t(lme4::getME(fit, "Lambda")) %*% centring
  variance <- Matrix::colSums(loading * Matrix::solve(lme4::getME(fit, "L"), loading))
  list(seconds = seconds, worth = as.numeric(t(centring) %*% as.numeric(lme4::getME(fit, "b"))), sd = sqrt(variance))
}

# As in Pairworth, a player has a cell in each year of play and in the last year.
by_stan <- function() {
  suppressMessages(library(rstan))
  year <- as.integer(substr(games$date, 1, 4))
  key <- function(player, year) player * 10000 + year
  cells <- sort(unique(c(key(winner, year), key(loser, year), key(seq_len(n), max(year)))))
  gap <- c(0, diff(cells))
  gap[!duplicated(cells %/% 10000)] <- 0
  data <- list(
    n = n, cells = length(cells), C = nrow(games), gap = gap, last = match(key(seq_len(n), max(year)), cells),
    winner = match(key(winner, year), cells), loser = match(key(loser, year), cells)
  )
  program <- file.path(here, "dynamic.stan")
  cache <- file.path(dirname(tempdir()), paste0("stan-", tools::md5sum(program), ".rds"))
  compiled <- if (file.exists(cache)) readRDS(cache) else rstan::stan_model(program, boost_lib = "/usr/include")
  if (!file.exists(cache)) saveRDS(compiled, cache)
  seconds <- system.time(
    fit <- rstan::sampling(compiled, data, chains = 2, cores = 2, warmup = 500, iter = 1500, pars = "worth",
                           init_r = 0.3, refresh = 0, seed = 1)
  )[["elapsed"]]
  draws <- as.matrix(fit, "worth")
  list(seconds = seconds, worth = colMeans(draws), sd = apply(draws, 2, sd))
}

ranking <- function(file) {
  table <- read.csv(file)
  table[match(objects, table$object), ]
}

exact <- ranking(arg[3])
errors <- function(fit) {
  ratios <- range(fit$sd / exact$sd)
  sprintf("%.2f | %.2f to %.2f", max(abs(fit$worth - exact$worth) / exact$sd), ratios[1], ratios[2])
}

peer <- if (arg[1] == "glmer") by_glmer() else by_stan()
cat(sprintf("| %s | %.1f | %s |\n| EP | SECONDS | %s |\n", arg[1], peer$seconds, errors(peer), errors(ranking(arg[4]))))
