# Makes the expected values of nested effects, unequal variances and curves: Rscript forms.R > forms.json
# The models are written as the manual states them, not as the sampler holds them.
# A tolerance is five Monte Carlo standard errors of a fit with an effective sample size of 4,000.
library(rjags)

# Switches of 0 or 1 choose the form. A tied term moves both logits, along the curve or across it.
model <- "model {
  for (j in 1:units) {
    u[j] ~ dnorm(0, 1)
    v[j] ~ dnorm(0, 1)
  }
  for (i in 1:rows) {
    wa[i] ~ dnorm(0, 1)
    wb[i] ~ dnorm(0, 1)
    ea[i] <- sa[level[i]] * u[unit[i]] + ta * wa[i]
    eb[i] <- sb[level[i]] * (r * u[unit[i]] + sqrt(1 - r^2) * v[unit[i]]) + tb * wb[i]
    tp[i] ~ dbin(ilogit(inprod(x[i, ], a) + exp(-beta / 2) * inprod(xd[i, ], d) + ea[i]), diseased[i])
    tn[i] ~ dbin(ilogit(inprod(x[i, ], b) + sign * exp(beta / 2) * inprod(xd[i, ], d) + eb[i]), healthy[i])
  }
  for (j in 1:3) {
    a[j] ~ dnorm(0, pow(spread[j], -2))
    b[j] ~ dnorm(0, pow(spread[j], -2))
    d[j] ~ dnorm(0, 2 * pow(tiedSpread, -2))
    ka[j] ~ dnorm(0, 1)
    kb[j] ~ dnorm(0, 1)
    sa[j] <- s[1] * exp(-beta / 2 + unequal * 0.8 * ka[j])
    sb[j] <- s[2 - curve] * exp(beta / 2 + unequal * 0.8 * kb[j])
  }
  for (j in 1:2) {
    s[j] ~ dnorm(0, pow(1.5, -2)) T(0, )
    t[j] ~ dnorm(0, pow(0.75, -2)) T(0, )
  }
  ta <- nested * t[1] * exp(-beta / 2)
  tb <- nested * t[2 - curve] * exp(beta / 2)
  shape ~ dnorm(0, pow(0.5, -2))
  beta <- curve * shape
  half ~ dbeta(2, 2)
  r <- 2 * half - 1
}"

# TP, FP, FN, TN, a level, a dose, the study. Three rows lack the healthy, and one the diseased.
tables <- matrix(c(
  18, 12, 9, 50, 0, 1, 1,
  23, 20, 4, 42, 1, 4, 1,
  20, 6, 7, 56, 2, 6, 1,
  11, 2, 9, 38, 0, 2, 2,
  17, 9, 3, 31, 1, 5, 2,
  30, 0, 6, 0, 0, 3, 3,
  35, 0, 1, 0, 1, 7, 3,
  9, 1, 14, 45, 0, 1, 4,
  16, 0, 7, 0, 2, 8, 4,
  0, 6, 0, 70, 1, 3, 5,
  33, 19, 0, 52, 2, 9, 6,
  12, 15, 6, 20, 0, 2, 7
), ncol = 7, byrow = TRUE)
doses <- tables[, 6]
standardise <- function(x) (x - mean(doses)) / sqrt(mean((doses - mean(doses))^2))
at <- c(2, 7)
places <- data.frame(fixed = c("specificity", "sensitivity"), at = c(0.9, 0.7))

limits <- function(draws) {
  p <- c(estimate = 0.5, lower = 0.025, upper = 0.975)
  reach <- 5 * sqrt(p * (1 - p) / 4000)
  range <- function(i) signif(unname(quantile(draws, p[i] + c(-1, 1) * reach[i])), 4)
  setNames(lapply(1:3, range), names(p))
}

fit <- function(variances, continuous = FALSE, curve = FALSE, effects = c("msens", "mspec")) {
  tied <- length(effects) == 1
  nested <- variances == "nested"
  indicators <- function(x) outer(x, 0:2, "==") + 0
  own <- function(x) if (tied) cbind(1, 0 * x, 0) else if (continuous) cbind(1, standardise(x), 0) else indicators(x)
  along <- function(x) tied * (if (continuous) cbind(standardise(x), 0, 0) else indicators(x) - 1 / 3)
  x <- if (continuous) doses else tables[, 5]
  unit <- if (nested) tables[, 7] else seq_along(x)
  sign <- if (effects[1] == "theta") -1 else 1
  data <- list(
    rows = nrow(tables), units = max(unit), unit = unit, level = tables[, 5] + 1, tp = tables[, 1], tn = tables[, 4],
    diseased = tables[, 1] + tables[, 3], healthy = tables[, 2] + tables[, 4], x = own(x), xd = along(x), sign = sign,
    spread = c(3, if (continuous) 1.5 else 3, 3), tiedSpread = if (continuous) 1.5 else 3,
    nested = nested + 0, unequal = (variances == "unequal") + 0, curve = curve + 0
  )
  chain <- jags.model(textConnection(model), data, list(.RNG.name = "base::Mersenne-Twister", .RNG.seed = 1), quiet = TRUE)
  draws <- as.matrix(coda.samples(chain, c("a", "b", "d", "sa", "sb", "ta", "tb", "r", "beta"), 400000, thin = 4, progress.bar = "none"))
  all <- function(name) draws[, paste0(name, "[", 1:3, "]")]
  values <- if (continuous) at else c(0, 2)
  beta <- draws[, "beta"]
  a <- all("a") %*% t(own(values)) + exp(-beta / 2) * (all("d") %*% t(along(values)))
  b <- all("b") %*% t(own(values)) + sign * exp(beta / 2) * (all("d") %*% t(along(values)))
  message("Least effective sample size: ", round(min(effectiveSize(cbind(a, b, draws[, c("sa[1]", "sb[1]", "r")])))))

  # The first level and the last, and their comparison.
  last <- if (continuous) 1 else 2
  q <- list()
  put <- function(value, ...) q[[paste(..., sep = ".")]] <<- value
  set.seed(1)
  for (side in 1:2) {
    level <- paste0("levels.", c(0, last)[side])
    sa <- all("sa")[, c(1, 3)[side]]
    sb <- all("sb")[, c(1, 3)[side]]
    r <- draws[, "r"]
    put(plogis(a[, side]), level, "summary.sensitivity")
    put(plogis(b[, side]), level, "summary.specificity")
    if (side == 1 && variances != "unequal") next
    put(sqrt(sa^2 + draws[, "ta"]^2), level, "sdSensitivity")
    put(sqrt(sb^2 + draws[, "tb"]^2), level, "sdSpecificity")
    put(r * sa * sb / sqrt((sa^2 + draws[, "ta"]^2) * (sb^2 + draws[, "tb"]^2)), level, "correlation")
    z <- matrix(rnorm(4 * nrow(draws)), ncol = 4)
    newA <- a[, side] + sa * z[, 1] + draws[, "ta"] * z[, 3]
    newB <- b[, side] + sb * (r * z[, 1] + sqrt(1 - r^2) * z[, 2]) + draws[, "tb"] * z[, 4]
    put(plogis(newA), level, "prediction.sensitivity")
    if (curve) put(plogis(newA + exp(-beta) * (newB - qlogis(0.9))), level, "readings.0.prediction.sensitivity")
  }
  if (nested) put(draws[, "ta"], "levels.0.within.sensitivity")
  if (nested) put(draws[, "tb"], "levels.0.within.specificity")
  if (continuous) put((b[, 2] - b[, 1]) / diff(at), "slopes.specificity")
  if (curve) {
    se <- plogis(a + exp(-beta) * (b - qlogis(0.9)))
    sp <- plogis(b + exp(beta) * (a - qlogis(0.7)))
    put(beta, "levels.0.curve.beta")
    put(a[, 1] * exp(beta / 2) + b[, 1] * exp(-beta / 2), "levels.0.curve.alpha")
    put(se[, 1], "levels.0.readings.0.summary.sensitivity")
    put(se[, 1] / 0.1, "levels.0.readings.0.summary.lrPositive")
    put(sp[, 2], "levels", last, "readings.1.summary.specificity")
    put(0.3 / sp[, 2], "levels", last, "readings.1.summary.lrNegative")
    if (sign == 1) {
      put(se[, 2] - se[, 1], "comparisons", 2 * last - 2, "differences.sensitivity")
      put(exp(qlogis(se[, 2]) - qlogis(se[, 1])), "comparisons", 2 * last - 2, "ratios.dor")
      put(sp[, 2] / sp[, 1], "comparisons", 2 * last - 1, "ratios.specificity")
    }
  } else {
    put(plogis(a[, 2]) - plogis(a[, 1]), "comparisons", last - 1, "differences.sensitivity")
    put(plogis(b[, 2]) / plogis(b[, 1]), "comparisons", last - 1, "ratios.specificity")
  }
  list(variances = variances, continuous = continuous, curve = curve, effects = I(effects), expected = lapply(q, limits))
}

cases <- list(
  fit("nested"), fit("nested", continuous = TRUE), fit("unequal"),
  fit("independent", continuous = TRUE, curve = TRUE, effects = c("alpha", "theta")),
  fit("nested", curve = TRUE, effects = c("alpha", "theta")),
  fit("nested", curve = TRUE, effects = "alpha"),
  fit("independent", continuous = TRUE, curve = TRUE, effects = "theta")
)
cat(jsonlite::toJSON(list(tables = tables, at = at, places = places, cases = cases), auto_unbox = TRUE, digits = NA))
