# Fits the arm-based network model, with standard errors. Prints its median processor seconds after one to warm up, and its -2 log likelihood.
suppressMessages(library(lme4))
rows <- read.csv(commandArgs(TRUE)[1])
arms <- data.frame(
  study = rows$study_id, test = factor(rows$test), cell = paste(rows$study_id, rows$test),
  right = c(rows$tp, rows$tn), wrong = c(rows$fn, rows$fp),
  se = rep(1:0, each = nrow(rows)), sp = rep(0:1, each = nrow(rows))
)
fit_network <- function() suppressMessages(suppressWarnings({
  fit <- glmer(
    cbind(right, wrong) ~ 0 + se:test + sp:test + (0 + se + sp | study) + (0 + se | cell) + (0 + sp | cell),
    arms, binomial, control = glmerControl(optimizer = "bobyqa")
  )
  vcov(fit)
  -2 * as.numeric(logLik(fit))
}))
deviance <- fit_network()
cat(median(replicate(3, system.time(fit_network())[["user.self"]])), format(deviance, nsmall = 4))
