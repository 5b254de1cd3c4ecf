# Draws as arrays, as a data frame, and for the packages posterior and loo.

# An array by iteration, chain and name.
read_draws <- function(reply) {
  names <- as.character(reply$result$names)
  shape <- c(length(names), reply$result$draws, reply$result$chains)
  values <- readBin(file.path(reply$scratch, "draws.bin"), "double", prod(shape), size = 4, endian = "little")
  aperm(array(values, shape, list(variable = names, iteration = NULL, chain = NULL)), c(2, 3, 1))
}

draws_frame <- function(fit) {
  draws <- run("draws", fit_part(fit), take = read_draws)
  shape <- dim(draws)
  columns <- lapply(seq_len(shape[3]), function(place) c(draws[, , place]))
  list2DF(c(
    stats::setNames(columns, dimnames(draws)$variable),
    list(.chain = rep(seq_len(shape[2]), each = shape[1]), .iteration = rep(seq_len(shape[1]), shape[2]))
  ))
}

pointwise <- function(fit, leave_out = "auto") {
  run("pointwise", c(fit_part(fit), list(unit = leave_out)), take = read_draws)
}

draws_of_fit <- function(x, ...) {
  need_posterior(x, "as_draws()")
  posterior::as_draws_array(run("draws", fit_part(x), take = read_draws))
}

loo_of_fit <- function(x, ..., leave_out = "auto") {
  need_posterior(x, "loo()")
  if (any(vapply(list(...), is_fit, NA))) {
    refuse("loo() takes one fit. Compare several with check(a, b), or with loo_compare(loo(a), loo(b)).")
  }
  log_likelihood <- pointwise(x, leave_out)
  # The efficiency does not depend on the scale, and a judge's whole likelihood may be too small for a double.
  scaled <- exp(sweep(log_likelihood, 3, apply(log_likelihood, 3, max)))
  efficiency <- loo::relative_eff(scaled)
  loo::loo(log_likelihood, ..., r_eff = replace(efficiency, is.na(efficiency), 1))
}

need_posterior <- function(fit, use) {
  if (fit$method != "bayes") {
    refuse(use, ' needs a posterior. Fit with method = "bayes".', remedies = list(method = "bayes"))
  }
}
