# Prints the reference values of LaplaceTest. Run it from the project's root.
suppressMessages({
  library(lme4)
  library(BradleyTerry2)
})
sides <- function(first, second) {
  all <- sort(unique(c(first, second)))
  Matrix::Matrix(outer(all, first, "==") - outer(all, second, "=="), sparse = TRUE, dimnames = list(all, NULL))
}
# Each grouping factor only holds a place, and its rows of Zt are replaced by a contrast.
contrast <- function(formula, data, z, link) {
  for (name in names(z)) data[[name]] <- factor(rep_len(seq_len(nrow(z[[name]])), nrow(data)))
  control <- lme4::glmerControl(tolPwrss = 1e-13)
  parts <- if (link == "identity") {
    lme4::lFormula(formula, data, REML = FALSE)
  } else {
    lme4::glFormula(formula, data, binomial(link))
  }
  parts$reTrms$Zt <- do.call(rbind, z[names(parts$reTrms$cnms)])
  if (link == "identity") {
    deviance <- do.call(lme4::mkLmerDevfun, parts)
    best <- lme4::optimizeLmer(deviance, optimizer = "bobyqa", control = list(rhoend = 1e-9))
  } else {
    deviance <- do.call(lme4::mkGlmerDevfun, c(parts, list(control = control)))
    lme4::optimizeGlmer(deviance)
    deviance <- lme4::updateGlmerDevfun(deviance, parts$reTrms)
    best <- lme4::optimizeGlmer(deviance, optimizer = "bobyqa", stage = 2, control = list(rhoend = 1e-9, maxfun = 1e5))
  }
  fit <- lme4::mkMerMod(environment(deviance), best, parts$reTrms, parts$fr)
  if (link != "identity") attr(fit, "covariance") <- 2 * solve(optimHess(best$par, deviance))
  deviance(best$par) # the fit shares its state with this function
  fit
}
show <- function(title, fit) {
  cat("\n##", title, "\n")
  print(coef(summary(fit))[, 1:2], digits = 6)
  print(as.data.frame(lme4::VarCorr(fit))[c("grp", "var1", "var2", "vcov", "sdcor")], digits = 6)
  if (!is.null(attr(fit, "covariance"))) {
    cat("se of sds, then of fixed effects:", sqrt(diag(attr(fit, "covariance"))), "\n")
  }
  print(logLik(fit), digits = 9)
}

hockey <- subset(read.csv("data/hockey.csv"), outcome != "tie")
hockey$y <- hockey$outcome == "first"
teams <- sides(hockey$first, hockey$second)
for (link in c("logit", "probit")) {
  fit <- contrast(y ~ 0 + home + (1 | team), hockey, list(team = teams), link)
  show(paste("hockey", link), fit)
  modes <- setNames(ranef(fit)$team[, 1], rownames(teams))
  print((modes - mean(modes))[c("Denver", "Miami", "Air Force")], digits = 6)
  if (link == "logit") logit <- fit
}
# The worths' standard errors: the variance given the parameters, and what theirs causes through the modes.
conditional <- function(p) {
  z <- t(as.matrix(teams))
  w <- numeric(ncol(z))
  for (step in 1:30) {
    chance <- plogis(drop(z %*% w) + p[2] * hockey$home)
    h <- crossprod(z, chance * (1 - chance) * z) + diag(ncol(z)) / p[1]^2
    w <- w + drop(solve(h, crossprod(z, hockey$y - chance) - w / p[1]^2))
  }
  centre <- diag(ncol(z)) - 1 / ncol(z)
  list(mode = w - mean(w), variance = diag(centre %*% solve(h) %*% centre))
}
p <- c(getME(logit, "theta"), fixef(logit))
slopes <- sapply(1:2, function(k) {
  (conditional(p + 1e-4 * (1:2 == k))$mode - conditional(p - 1e-4 * (1:2 == k))$mode) / 2e-4
})
print(sqrt(
  conditional(p)$variance + diag(slopes %*% attr(logit, "covariance") %*% t(slopes))
)[c("Denver", "Miami", "Air Force")], digits = 6)

tasting <- subset(read.csv("data/simulated/tasting.csv"), outcome != "tie")
tasting$y <- tasting$outcome == "first"
within <- function(group) sides(paste(group, tasting$first), paste(group, tasting$second))
tasting$x <- t(as.matrix(sides(tasting$first, tasting$second)))[, -1]
show("tasting, crossed", contrast(y ~ 0 + x + (1 | taste) + (1 | occasion), tasting,
  list(taste = within(tasting$judge), occasion = within(tasting$session)), "logit"))
show("tasting, correlated", glmer(y ~ 0 + x + (0 + x | judge), tasting, binomial,
  control = glmerControl("bobyqa", tolPwrss = 1e-13, optCtrl = list(rhoend = 1e-9, maxfun = 1e5))))

seasons <- transform(read.csv("data/simulated/seasons.csv"), y = home_score - away_score)
show("margins", contrast(y ~ 1 + (1 | team), seasons,
  list(team = sides(seasons$home_team, seasons$away_team)), "identity"))

data(flatlizards)
for (link in c("probit", "logit")) {
  cat("\n## lizards by PQL,", link, "\n")
  fit <- suppressWarnings(BTm(1, winner, loser,
    ~ throat.PC1[..] + throat.PC3[..] + head.length[..] + SVL[..] + (1 | ..),
    family = binomial(link), data = flatlizards))
  print(summary(fit)$fixef[, 1:2], digits = 5)
  print(summary(fit)$ranef[, 1:2], digits = 5)
}
lizards <- read.csv("data/lizards.csv")
objects <- read.csv("data/lizards-objects.csv", row.names = 1)[c("throat.PC1", "throat.PC3", "head.length", "SVL")]
known <- rownames(na.omit(objects))
lizards <- subset(lizards, winner %in% known & loser %in% known)
lizards$x <- as.matrix(objects[lizards$winner, ] - objects[lizards$loser, ])
# glmer wants both outcomes, so every other contest is turned round.
lizards$y <- seq_len(nrow(lizards)) %% 2
lizards$x <- lizards$x * (2 * lizards$y - 1)
z <- with(lizards, sides(ifelse(y == 1, winner, loser), ifelse(y == 1, loser, winner)))
for (link in c("logit", "probit")) {
  show(paste("measured lizards", link), contrast(y ~ 0 + x + (1 | lizard), lizards, list(lizard = z), link))
}
