# Prints the processor seconds that JAGS takes to reach an effective sample size of 4,000, by our rule, on a file of
# studies: the median of three runs, for the faster of the two ways to write the model. Judging the chains is not timed.
suppressMessages(library(rjags))
studies <- read.csv(commandArgs(TRUE)[1])
effects <- c(
  standardised = "u[i] ~ dnorm(0, 1); v[i] ~ dnorm(0, 1)
    x[i] <- a + sa * u[i]; y[i] <- b + sb * (r * u[i] + sqrt(1 - r^2) * v[i])",
  centred = "x[i] ~ dnorm(a, pow(sa, -2)); y[i] ~ dnorm(b + r * sb / sa * (x[i] - a), pow(sb, -2) / (1 - r^2))"
)
model <- "model {
  for (i in 1:length(tp)) {
    %s
    tp[i] ~ dbin(ilogit(x[i]), diseased[i]); tn[i] ~ dbin(ilogit(y[i]), healthy[i])
  }
  a ~ dnorm(0, pow(3, -2)); b ~ dnorm(0, pow(3, -2))
  sa ~ dnorm(0, pow(1.5, -2)) T(0, ); sb ~ dnorm(0, pow(1.5, -2)) T(0, )
  half ~ dbeta(2, 2); r <- 2 * half - 1
}"
data <- with(studies, list(tp = tp, tn = tn, diseased = tp + fn, healthy = tn + fp))
# The least of the bulk's and the two tails'.
least_size <- function(x) {
  series <- list(qnorm(rank(x) / (length(x) + 1)), x <= quantile(x, 0.05), x <= quantile(x, 0.95))
  min(sapply(series, function(values) sum(effectiveSize(matrix(values + 0, ncol = 4)))))
}
seconds <- function(text, seed) {
  starts <- lapply(1:4, function(chain) list(.RNG.name = "base::Mersenne-Twister", .RNG.seed = 4 * seed + chain))
  time <- system.time({
    chains <- jags.model(textConnection(sprintf(model, text)), data, starts, n.chains = 4, n.adapt = 500, quiet = TRUE)
    draws <- coda.samples(chains, c("a", "b", "sa", "sb", "r"), 20000, progress.bar = "none")
  })[["user.self"]]
  time * 4000 / min(sapply(varnames(draws), function(name) least_size(as.matrix(draws[, name]))))
}
cat(min(sapply(effects, function(text) median(sapply(1:3, seconds, text = text)))))
