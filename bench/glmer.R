# Fits the Laplace bivariate model, with standard errors, to each analysis. Prints its seconds and -2 log likelihood.
suppressMessages(library(lme4))
studies <- read.csv(commandArgs(TRUE)[1])
for (one in split(studies, studies$analysis_id)) {
  arms <- data.frame(
    study = rep(one$study_id, 2), right = c(one$tp, one$tn), wrong = c(one$fn, one$fp),
    se = rep(1:0, each = nrow(one)), sp = rep(0:1, each = nrow(one))
  )
  began <- Sys.time()
  deviance <- tryCatch(suppressMessages(suppressWarnings({
    fit <- glmer(cbind(right, wrong) ~ 0 + se + sp + (0 + se + sp | study), arms, binomial)
    vcov(fit)
    -2 * as.numeric(logLik(fit))
  })), error = function(error) NA)
  cat(one$analysis_id[1], as.numeric(Sys.time() - began, units = "secs"), deviance, "\n")
}
