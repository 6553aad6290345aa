# Fits the arm-based network model, with standard errors. Prints its seconds and -2 log likelihood.
suppressMessages(library(lme4))
rows <- read.csv(commandArgs(TRUE)[1])
arms <- data.frame(
  study = rows$study_id, test = factor(rows$test), cell = paste(rows$study_id, rows$test),
  right = c(rows$tp, rows$tn), wrong = c(rows$fn, rows$fp),
  se = rep(1:0, each = nrow(rows)), sp = rep(0:1, each = nrow(rows))
)
began <- Sys.time()
fit <- suppressMessages(suppressWarnings(glmer(
  cbind(right, wrong) ~ 0 + se:test + sp:test + (0 + se + sp | study) + (0 + se | cell) + (0 + sp | cell),
  arms, binomial, control = glmerControl(optimizer = "bobyqa")
)))
invisible(suppressWarnings(vcov(fit)))
cat(as.numeric(Sys.time() - began, units = "secs"), format(-2 * as.numeric(logLik(fit)), nsmall = 4))
