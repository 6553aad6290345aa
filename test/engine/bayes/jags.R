# Makes the expected values of covariates and missing arms: Rscript jags.R > jags.json
# A tolerance is five Monte Carlo standard errors of a fit with an effective sample size of 4,000.
library(rjags)

model <- "model {
  for (i in 1:rows) {
    u[i] ~ dnorm(0, 1)
    v[i] ~ dnorm(0, 1)
    tp[i] ~ dbin(ilogit(inprod(xa[i, ], a) + sa * u[i]), diseased[i])
    tn[i] ~ dbin(ilogit(inprod(xb[i, ], b) + sb * (r * u[i] + sqrt(1 - r^2) * v[i])), healthy[i])
  }
  for (j in 1:2) {
    a[j] ~ dnorm(0, pow(spread[j], -2))
    b[j] ~ dnorm(0, pow(spread[j], -2))
  }
  sa ~ dnorm(0, pow(1.5, -2)) T(0, )
  sb ~ dnorm(0, pow(1.5, -2)) T(0, )
  half ~ dbeta(2, 2)
  r <- 2 * half - 1
}"

# TP, FP, FN, TN, a level, a year. Two rows lack the healthy, and one the diseased.
tables <- matrix(c(
  18, 12, 9, 50, 0, 2001,
  25, 20, 8, 61, 0, 2003,
  11, 2, 9, 38, 0, 2004,
  30, 0, 6, 0, 0, 2008,
  22, 15, 2, 40, 1, 2010,
  14, 1, 5, 45, 1, 2011,
  0, 6, 0, 70, 1, 2015,
  33, 9, 0, 52, 1, 2018,
  19, 0, 1, 0, 1, 2020
), ncol = 6, byrow = TRUE)
years <- tables[, 6]
scale <- sqrt(mean((years - mean(years))^2))
at <- c(2005, 2015)

limits <- function(draws) {
  p <- c(estimate = 0.5, lower = 0.025, upper = 0.975)
  reach <- 5 * sqrt(p * (1 - p) / 4000)
  range <- function(i) signif(unname(quantile(draws, p[i] + c(-1, 1) * reach[i])), 5)
  setNames(lapply(1:3, range), names(p))
}

fit <- function(continuous, varied) {
  acts <- if (continuous) function(x) cbind(1, (x - mean(years)) / scale) else function(x) cbind(1 - x, x)
  design <- function(arm, x) if (arm %in% varied) acts(x) else cbind(1, 0 * x)
  x <- if (continuous) years else tables[, 5]
  data <- list(
    rows = nrow(tables), tp = tables[, 1], tn = tables[, 4],
    diseased = tables[, 1] + tables[, 3], healthy = tables[, 2] + tables[, 4],
    xa = design("msens", x), xb = design("mspec", x), spread = c(3, if (continuous) 1.5 else 3)
  )
  chain <- jags.model(textConnection(model), data, list(.RNG.name = "base::Mersenne-Twister", .RNG.seed = 1), quiet = TRUE)
  samples <- coda.samples(chain, c("a", "b", "sa", "sb", "r"), 400000, thin = 4, progress.bar = "none")
  message("Least effective sample size: ", round(min(effectiveSize(samples))))
  d <- as.matrix(samples)
  values <- if (continuous) at else 0:1
  a <- d[, c("a[1]", "a[2]")] %*% t(design("msens", values))
  b <- d[, c("b[1]", "b[2]")] %*% t(design("mspec", values))
  q <- list(
    levels.0.summary.sensitivity = plogis(a[, 1]), levels.0.summary.specificity = plogis(b[, 1]),
    levels.1.summary.sensitivity = plogis(a[, 2]), levels.1.summary.specificity = plogis(b[, 2]),
    levels.0.sdSensitivity = d[, "sa"], levels.0.sdSpecificity = d[, "sb"], levels.0.correlation = d[, "r"],
    comparisons.0.ratios.dor = exp(a[, 2] + b[, 2] - a[, 1] - b[, 1])
  )
  for (effect in varied) {
    arm <- c(msens = "sensitivity", mspec = "specificity")[effect]
    p <- plogis(if (effect == "msens") a else b)
    q[[paste0("comparisons.0.ratios.", arm)]] <- p[, 2] / p[, 1]
    q[[paste0("comparisons.0.differences.", arm)]] <- p[, 2] - p[, 1]
    if (continuous) q[[paste0("slopes.", arm)]] <- d[, if (effect == "msens") "a[2]" else "b[2]"] / scale
  }
  list(continuous = continuous, effects = I(varied), expected = lapply(q, limits))
}

cases <- list(fit(TRUE, c("msens", "mspec")), fit(TRUE, "mspec"), fit(FALSE, "msens"), fit(FALSE, "mspec"))
cat(jsonlite::toJSON(list(tables = tables, at = at, cases = cases), auto_unbox = TRUE, digits = NA))
