# Makes the expected values of the latent class model: Rscript jags.R > jags.json; Rscript jags.R many > jags-many.json
# A tolerance is five Monte Carlo standard errors of a fit with an effective sample size of 2,000.
library(rjags)

model <- "model {
  for (i in 1:rows) {
    u[i] ~ dnorm(a, pow(sa, -2))
    v[i] ~ dnorm(b + r * sb / sa * (u[i] - a), pow(sb, -2) / (1 - r^2))
    w[i] ~ dnorm(m, pow(sm, -2))
    s[i] <- ilogit(u[i])
    c[i] <- ilogit(v[i])
    p[i] <- ilogit(w[i])
    cells[i, 1] <- p[i] * s[i] * S[type[i]] + (1 - p[i]) * (1 - c[i]) * (1 - C[type[i]])
    cells[i, 2] <- p[i] * s[i] * (1 - S[type[i]]) + (1 - p[i]) * (1 - c[i]) * C[type[i]]
    cells[i, 3] <- p[i] * (1 - s[i]) * S[type[i]] + (1 - p[i]) * c[i] * (1 - C[type[i]])
    cells[i, 4] <- p[i] * (1 - s[i]) * (1 - S[type[i]]) + (1 - p[i]) * c[i] * C[type[i]]
    counts[i, 1:4] ~ dmulti(cells[i, ], people[i])
  }
  a ~ dnorm(0, pow(3, -2))
  b ~ dnorm(0, pow(3, -2))
  m ~ dnorm(0, pow(3, -2))
  sa ~ dnorm(0, pow(1.5, -2)) T(0, )
  sb ~ dnorm(0, pow(1.5, -2)) T(0, )
  sm ~ dnorm(0, pow(1.5, -2)) T(0, )
  half ~ dbeta(2, 2)
  r <- 2 * half - 1
  S[1] ~ dunif(0.7, 1)
  C[1] ~ dunif(0.85, 0.99)
  S[2] ~ dunif(0.6, 0.9)
  C[2] <- 0.98
}"

# TP, FP, FN, TN, and the reference standard's index.
tables <- matrix(c(
  48, 25, 22, 155, 0,
  90, 31, 41, 138, 0,
  21, 30, 19, 210, 0,
  62, 14, 11, 53, 0,
  30, 22, 14, 84, 1,
  0, 3, 0, 27, 1
), ncol = 5, byrow = TRUE)

# From 50 studies, a study's two effects are carried together. These are strongly correlated.
many <- length(commandArgs(TRUE)) > 0
if (many) {
  set.seed(1)
  tables <- t(sapply(1:50, function(i) {
    z <- rnorm(3)
    p <- plogis(-0.5 + 0.8 * z[1]); s <- plogis(1.5 + 0.6 * z[2]); c <- plogis(2 - 0.4 * z[2] + 0.3 * z[3])
    S <- c(0.9, 0.75)[i %% 2 + 1]; C <- c(0.95, 0.98)[i %% 2 + 1]
    cells <- p * c(s * S, s * (1 - S), (1 - s) * S, (1 - s) * (1 - S)) +
      (1 - p) * c((1 - c) * (1 - C), (1 - c) * C, c * (1 - C), c * C)
    c(rmultinom(1, 150, cells), i %% 2)
  }))
}

limits <- function(draws) {
  p <- c(estimate = 0.5, lower = 0.025, upper = 0.975)
  reach <- 5 * sqrt(p * (1 - p) / 2000)
  range <- function(i) signif(unname(quantile(draws, p[i] + c(-1, 1) * reach[i])), 5)
  setNames(lapply(1:3, range), names(p))
}

data <- list(rows = nrow(tables), counts = tables[, 1:4], people = rowSums(tables[, 1:4]), type = tables[, 5] + 1)
chain <- jags.model(textConnection(model), data, list(.RNG.name = "base::Mersenne-Twister", .RNG.seed = 1), quiet = TRUE)
samples <- coda.samples(chain, c("a", "b", "m", "sa", "sb", "r", "S", "C[1]"), if (many) 300000 else 600000, thin = 6, progress.bar = "none")
message("Least effective sample size: ", round(min(effectiveSize(samples))))
d <- as.matrix(samples)
q <- list(
  summary.sensitivity = plogis(d[, "a"]), summary.specificity = plogis(d[, "b"]), prevalence = plogis(d[, "m"]),
  sdSensitivity = d[, "sa"], sdSpecificity = d[, "sb"], correlation = d[, "r"],
  references.0.sensitivity = d[, "S[1]"], references.0.specificity = d[, "C[1]"], references.1.sensitivity = d[, "S[2]"]
)
cat(jsonlite::toJSON(list(tables = tables, expected = lapply(q, limits)), auto_unbox = TRUE, digits = NA))
