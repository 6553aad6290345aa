# Writes reference.json: what the label tests expect of paired.csv, worked out with none of the product's code.
# From this folder: Rscript reference.R. It needs lme4, against which it checks its own likelihood.
data <- read.csv("paired.csv")
critical <- qt(0.975, 1000)
tests <- sort(unique(data$Test))

jacobian <- function(f, x) {
  columns <- lapply(seq_along(x), function(i) (f(replace(x, i, x[i] + 1e-5)) - f(replace(x, i, x[i] - 1e-5))) / 2e-5)
  do.call(cbind, columns)
}

# A parameter's value for rows of the design matrix.
value_at <- function(p, name, design) drop(p[[name]] + design %*% p[sprintf("%s_cv%d", name, seq_len(ncol(design)))])

# The logit of a correct result is mean + loadings u, and u has the given covariance. The diseased come first.
bivariate_model <- function(p, design) list(
  mean = c(value_at(p, "msens", design), value_at(p, "mspec", design)),
  loadings = diag(2)[rep(1:2, each = nrow(design)), ],
  covariance = matrix(p[c("s2usens", "covsesp", "covsesp", "s2uspec")], 2))

hsroc_model <- function(p, design) {
  d <- rep(c(0.5, -0.5), each = nrow(design))
  scale <- sign(d) * exp(-value_at(p, "beta", design) * d)
  list(mean = scale * (value_at(p, "theta", design) + value_at(p, "alpha", design) * d),
       loadings = cbind(scale * d, scale), covariance = diag(p[c("s2ua", "s2ut")]))
}

fit <- function(rows, model, start, design = matrix(0, nrow(rows), 0)) {
  correct <- c(rows$TP, rows$TN)
  size <- c(rows$TP + rows$FN, rows$TN + rows$FP)
  study <- rep(as.integer(factor(rows$Study)), 2)
  # Newton's method for every study's mode at once, then Laplace's approximation.
  laplace <- function(p) {
    m <- model(p, design)
    j <- m$loadings
    precision <- solve(m$covariance)
    u <- matrix(0, max(study), 2)
    for (step in 1:60) {
      logit <- m$mean + rowSums(j * u[study, ])
      weight <- size * dlogis(logit)
      g <- rowsum(j * (correct - size * plogis(logit)), study) - u %*% precision
      h <- sweep(rowsum(weight * cbind(j[, 1]^2, j[, 1] * j[, 2], j[, 2]^2), study), 2, precision[c(1, 2, 4)], "+")
      determinant <- h[, 1] * h[, 3] - h[, 2]^2
      move <- cbind(h[, 3] * g[, 1] - h[, 2] * g[, 2], h[, 1] * g[, 2] - h[, 2] * g[, 1]) / determinant
      if (max(abs(move)) < 1e-12) break
      u <- u + move / pmax(1, sqrt(rowSums(move^2)))
    }
    inverse <- cbind(h[, 3], -h[, 2], h[, 1]) / determinant
    list(u = c(u), u_variance = c(inverse[, c(1, 3)]), logit = logit,
         logit_variance = rowSums(inverse[study, ] * cbind(j[, 1]^2, 2 * j[, 1] * j[, 2], j[, 2]^2)),
         minus_log_l = -sum(dbinom(correct, size, plogis(logit), log = TRUE)) +
           (sum(u %*% precision * u) + sum(log(determinant * det(m$covariance)))) / 2)
  }
  objective <- function(p) {
    if (min(eigen(model(p, design)$covariance)$values) < 1e-6) Inf else laplace(p)$minus_log_l
  }
  p <- nlminb(start, objective, control = list(iter.max = 500, eval.max = 2000))$par
  curvature <- function(p) optimHess(p, objective, control = list(ndeps = rep(1e-4, length(p))))
  p <- p - solve(curvature(p), drop(jacobian(objective, p)))
  hessian <- curvature(p)
  list(p = p, hessian = hessian, v = solve(hessian), deviance = 2 * objective(p), model = model, laplace = laplace, rows = rows)
}

wald <- function(value, se, back = identity) list(
  estimate = back(value), se = se * abs(drop(jacobian(back, value))),
  lower = back(value - critical * se), upper = back(value + critical * se), p = 2 * pt(-abs(value / se), 1000))

# The delta method for each element of f, whose limits `back` takes to their own scale.
estimates <- function(fitted, f, back = identity) {
  g <- jacobian(f, fitted$p)
  Map(wald, f(fitted$p), sqrt(rowSums(g %*% fitted$v * g)), list(back))
}

bivariate_at <- function(fitted, x) function(p) {
  m <- fitted$model(p, matrix(x, 1))
  s <- m$loadings %*% m$covariance %*% t(m$loadings)
  setNames(c(m$mean, s[1, 1], s[2, 2], s[1, 2], cov2cor(s)[1, 2]), c("msens", "mspec", "s2usens", "s2uspec", "covsesp", "corr"))
}

# Harbord 2007.
to_hsroc <- function(b) with(as.list(b), {
  r <- (s2uspec / s2usens)^0.25
  c(alpha = r * msens + mspec / r, theta = (r * msens - mspec / r) / 2, beta = 2 * log(r),
    s2ua = 2 * (sqrt(s2usens * s2uspec) + covsesp), s2ut = (sqrt(s2usens * s2uspec) - covsesp) / 2)
})

logits <- function(b) c(sensitivity = b[["msens"]], specificity = b[["mspec"]])
ratios <- function(b) with(as.list(plogis(logits(b))), c(
  dor = exp(sum(logits(b))), lrPositive = sensitivity / (1 - specificity), lrNegative = (1 - sensitivity) / specificity))

level <- function(fitted, x = numeric(0), rows = fitted$rows) {
  b <- bivariate_at(fitted, x)
  g <- jacobian(function(p) logits(b(p)), fitted$p)
  observed <- range(rows$TN / (rows$TN + rows$FP))
  height <- function(p, ends) with(as.list(to_hsroc(b(p))), {
    curve <- function(specificity) plogis(alpha * exp(-beta / 2) - exp(-beta) * qlogis(specificity))
    integrate(curve, ends[1], ends[2], rel.tol = 1e-11)$value / diff(ends)
  })
  c(estimates(fitted, b), estimates(fitted, function(p) to_hsroc(b(p))),
    estimates(fitted, function(p) logits(b(p)), plogis), estimates(fitted, function(p) log(ratios(b(p))), exp),
    estimates(fitted, function(p) qlogis(c(auc = height(p, 0:1), meanHeight = height(p, observed))), plogis),
    covEs = (g %*% fitted$v %*% t(g))[1, 2])
}

comparison <- function(fitted, x, against) {
  change <- function(f) function(p) f(bivariate_at(fitted, x)(p)) - f(bivariate_at(fitted, against)(p))
  logs <- function(b) c(log(plogis(logits(b))), log(ratios(b)["dor"]), truePositiveOr = b[["msens"]], trueNegativeOr = b[["mspec"]])
  list(ratios = estimates(fitted, change(logs), exp), differences = estimates(fitted, change(function(b) plogis(logits(b)))))
}

# Booth and Hobert 1998. Returns the first half of the values and the second half under their names.
empirical_bayes <- function(fitted, what, back, halves) {
  at <- fitted$laplace(fitted$p)
  g <- jacobian(function(p) fitted$laplace(p)[[what]], fitted$p)
  each <- unname(Map(wald, at[[what]], sqrt(at[[paste0(what, "_variance")]] + rowSums(g %*% fitted$v * g)), list(back)))
  split(each, rep(halves, each = length(each) / 2))
}

describe <- function(fitted) list(
  minus2LogL = fitted$deviance, parameters = estimates(fitted, identity),
  covariance = apply(fitted$v, 1, as.list), hessian = apply(fitted$hessian, 1, as.list),
  eigenvalues = as.list(eigen(fitted$hessian)$values))

start <- c(msens = 1, mspec = 2, s2usens = 0.8, s2uspec = 0.8, covsesp = -0.2)
with_terms <- function(p, names, count) c(p, setNames(rep(0, length(names) * count), paste0(rep(names, each = count), "_cv", 1:count)))

compare_tests <- function(model, start, effects) {
  design <- 1 * outer(data$Test, tests[-1], "==")
  at <- setNames(list(c(0, 0), c(1, 0), c(0, 1)), tests)
  basic <- fit(data, model, start)
  fitted <- fit(data, model, with_terms(basic$p, effects, 2), design)
  f_test <- function(terms) {
    f <- drop(fitted$p[terms] %*% solve(fitted$v[terms, terms], fitted$p[terms])) / length(terms)
    list(f = f, p = pf(f, length(terms), 1000, lower.tail = FALSE))
  }
  pairs <- list("ELISA vs Culture" = 2:1, "PCR vs Culture" = c(3, 1), "PCR vs ELISA" = 3:2)
  c(describe(fitted), list(
    basic = c(minus2LogL = basic$deviance, level(basic)),
    levels = Map(function(x, test) level(fitted, x, data[data$Test == test, ]), at, tests),
    comparisons = lapply(pairs, function(pair) comparison(fitted, at[[pair[1]]], at[[pair[2]]])),
    tests = sapply(effects, function(name) f_test(paste0(name, "_cv", 1:2)), simplify = FALSE)))
}

elisa <- data[data$Test == "ELISA", ]
single <- fit(elisa, bivariate_model, start)
single_hsroc <- fit(elisa, hsroc_model, to_hsroc(single$p))
by_age <- fit(elisa, bivariate_model, with_terms(single$p, c("msens", "mspec"), 1), cbind(elisa$Age))
summary_of <- function(fitted, x = numeric(0)) estimates(fitted, function(p) logits(bivariate_at(fitted, x)(p)), plogis)

left_out <- function(study) {
  refit <- fit(elisa[elisa$Study != study, ], bivariate_model, single$p)
  shift <- refit$p[1:2] - single$p[1:2]
  c(summary_of(refit), cooksDistance = drop(shift %*% solve(single$v[1:2, 1:2], shift)) / 2)
}

exact <- function(correct, wrong) {
  limits <- binom.test(correct, correct + wrong)$conf.int
  list(estimate = correct / (correct + wrong), lower = limits[1], upper = limits[2])
}

deeks <- with(elisa, {
  half <- ifelse(TP * FP * FN * TN == 0, 0.5, 0)
  size <- 4 * (TP + FN) * (FP + TN) / (TP + FN + FP + TN)
  line <- lm(log((TP + half) * (TN + half) / (FP + half) / (FN + half)) ~ I(size^-0.5), weights = size)
  terms <- coef(summary(line))
  list(intercept = terms[1, 1], slope = terms[2, 1], se = terms[2, 2], p = terms[2, 4], df = line$df.residual)
})

reference <- list(
  exact = with(data, unname(Map(function(tp, fp, fn, tn) list(sensitivity = exact(tp, fn), specificity = exact(tn, fp)), TP, FP, FN, TN))),
  elisa = c(describe(single), list(
    level = level(single), deeks = deeks, leftOut = sapply(elisa$Study, left_out, simplify = FALSE),
    predictions = empirical_bayes(single, "logit", plogis, c("sensitivity", "specificity")),
    effects = c(empirical_bayes(single, "u", identity, c("usens", "uspec")), empirical_bayes(single_hsroc, "u", identity, c("ua", "ut"))))),
  age = list(minus2LogL = by_age$deviance, parameters = estimates(by_age, identity),
             at = lapply(c("28" = 28, "40" = 40, "60" = 60, "73" = 73), function(age) summary_of(by_age, age))),
  bivariate = compare_tests(bivariate_model, start, c("msens", "mspec")),
  hsroc = compare_tests(hsroc_model, to_hsroc(start), c("alpha", "theta", "beta")))

long <- with(data, data.frame(Study, Test, arm = rep(c("se", "sp"), each = nrow(data)), correct = c(TP, TN), wrong = c(FN, FP)))
check <- lme4::glmer(cbind(correct, wrong) ~ 0 + arm + arm:Test + (0 + arm | Study), long, binomial)
stopifnot(abs(-2 * logLik(check) - reference$bivariate$minus2LogL) < 0.01,
          abs(lme4::fixef(check)[1:2] - sapply(reference$bivariate$parameters[1:2], `[[`, "estimate")) < 0.002)

json <- function(x) {
  if (!is.list(x)) return(format(signif(unname(x), 6)))
  parts <- sapply(x, json)
  if (is.null(names(x))) return(paste0("[", paste(parts, collapse = ", "), "]"))
  paste0("{", paste0('"', names(x), '": ', parts, collapse = ", "), "}")
}
writeLines(json(reference), "reference.json")
