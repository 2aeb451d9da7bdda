# fit_maxlinear() beside the pairwise estimates, on simulated data: Rscript bench/maxlinear.R.
source("bench/common.R")
set.seed(2026)

errors <- repeat_experiment(100, function() {
  loadings <- matrix(runif(30), 10, 3)
  loadings <- loadings / sqrt(rowSums(loadings^2))
  noise <- matrix(rexp(3 * 5000)^(-1 / 2), 3)
  xs <- apply(loadings, 1, function(row) do.call(pmax, asplit(row * noise, 1)))
  truth <- tcrossprod(loadings)
  error <- function(tpdm) mean(abs(tpdm - truth)[lower.tri(truth)])
  c(
    "fit_maxlinear" = error(fit_maxlinear(xs, 3)$tpdm),
    "Proxy, pair by pair" = error(estimate_tpdm(xs)),
    "Empirical" = error(estimate_tpdm(xs, "empirical")),
    "Empirical, centred" = error(estimate_tpdm(xs, "empirical", center = TRUE, quantile = 0.975))
  )
}, "Max-linear")
show_table("Mean absolute TPD error: 10 variables, 3 factors, n = 5,000, 100 data sets", data.frame(
  Estimator = names(errors), Mean = round(colMeans(errors), 4), SD = round(sapply(errors, sd), 4)
))

path <- file.path(Sys.getenv("TLETS_DATA_DIR"), "colorado_rain.csv")
if (file.exists(path)) {
  fits <- lapply(c(3, 16, 24, 32, 64), function(factors) {
    suppressWarnings(fit_maxlinear(read.csv(path), factors))
  })
  show_table("Colorado's 64 stations", data.frame(
    Factors = sapply(fits, function(fit) ncol(fit$loadings)),
    "Mean TPD" = sapply(fits, function(fit) round(mean(fit$tpd), 3)),
    "Mean distance from the pairs' own" = sapply(fits, function(fit) round(fit$misfit, 4)),
    check.names = FALSE
  ))
}
