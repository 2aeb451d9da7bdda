#' Check a fit against its data
#'
#' Two checks, which `plot()` draws side by side:
#' * **The fit across censoring quantiles.** The plain estimate of the lag-1 TPD usually drifts
#'   down as the quantile rises and the bias shrinks. A drift towards 0 suggests that extremes
#'   become independent in the limit, which these models cannot describe.
#' * **Run lengths.** The number of spells of at least each length above a high quantile of the
#'   Fréchet values, in the data and in series simulated from the fit. Counts outside the band
#'   point to a wrong model, or to the bias of a plain fit.
#'
#' @param fit A result of [fit_tlets()] or [debias()], or of [select_tlets()] for its best model.
#' @param quantiles A numeric vector of censoring quantiles. One that leaves too few pairs gives
#'   `NA`.
#' @param run_quantile A number between 0 and 1: the level that defines a spell.
#' @param nsim A whole number of simulated series.
#' @param x A result of `diagnose_tlets()`.
#' @param ... For `plot()`, graphical parameters.
#' @return A `tlets_diagnosis`: a list of the data frames `thresholds` (`quantile`, `tpd`, `lower`,
#'   `upper`) and `runs` (`length`, `observed`, `simulated`, `lower`, `upper`), with 95% bands.
#' @examples
#' fit <- fit_tlets(abs(diff(log(EuStockMarkets[, "DAX"]))), max_lag = 10)
#' set.seed(1)
#' plot(diagnose_tlets(fit))
#' @export
diagnose_tlets <- function(fit, quantiles = seq(0.9, 0.99, by = 0.01), run_quantile = 0.95,
                           nsim = 199) {
  fit <- check_process(fit)
  check_limit(length(quantiles), 100, "The number of `quantiles`")
  quantiles <- vapply(quantiles %||% NA, check_probability, 0, "quantiles")
  run_quantile <- check_probability(run_quantile, "run_quantile")
  nsim <- check_count(nsim, "nsim", 2, limits$replicates)
  new_result(
    list(
      thresholds = across_quantiles(fit, sort(quantiles)),
      runs = run_lengths(fit, run_quantile, nsim), model = fit$model,
      quantile = fit$settings$quantile, run_quantile = run_quantile
    ),
    "tlets_diagnosis"
  )
}

#' The lag-1 TPD of a refit at each censoring quantile
#' @param fit A `tlets_fit`.
#' @param quantiles A numeric vector.
#' @noRd
across_quantiles <- function(fit, quantiles) {
  lag_one <- function(quantile) {
    interval <- interval_table(family_of(fit)$refit_at(fit, quantile), "tpd", 0.95)
    unlist(interval[1, c("estimate", "lower", "upper")], use.names = FALSE)
  }
  rows <- vapply(quantiles, function(quantile) {
    tryCatch(lag_one(quantile), tlets_error_exceedances = function(e) rep(NA_real_, 3))
  }, numeric(3))
  new_table(quantile = quantiles, tpd = rows[1, ], lower = rows[2, ], upper = rows[3, ])
}

#' The record's spells beside the model's
#' @param fit A `tlets_fit`.
#' @param quantile A number.
#' @param nsim An integer.
#' @noRd
run_lengths <- function(fit, quantile, nsim) {
  longest <- 100
  own <- list(level = quantile, longest = longest, count = nsim, seed = draw_seed())
  out <- engine("runs", c(process_arguments(fit), own))
  simulated <- matrix(out$simulated, nrow = longest)
  band <- apply(simulated, 1, stats::quantile, c(0.025, 0.975), names = FALSE)
  shown <- seq_len(max(3, which(out$observed > 0 | band[2, ] >= 1)))
  new_table(
    length = shown, observed = out$observed[shown], simulated = rowMeans(simulated)[shown],
    lower = band[1, shown], upper = band[2, shown]
  )
}

#' @export
print.tlets_diagnosis <- function(x, digits = 3, ...) {
  say("Plain lag-1 TPD of ", x$model, " by censoring quantile:")
  print(round(x$thresholds, digits), row.names = FALSE)
  cat("\n")
  say("Spells of at least each length above the ", format(x$run_quantile), " quantile:")
  print(round(x$runs, 1), row.names = FALSE)
  invisible(x)
}

#' @rdname diagnose_tlets
#' @export
plot.tlets_diagnosis <- function(x, ...) {
  old <- graphics::par(mfrow = c(1, 2))
  on.exit(graphics::par(old), add = TRUE)
  fits <- x$thresholds
  labels <- list(xlab = "Censoring quantile", ylab = "Lag-1 TPD, with 95% interval", main = x$model)
  open_plot(fits$quantile, c(0, 0.05, fits$tpd, fits$upper), labels, ...)
  graphics::abline(v = x$quantile, col = "grey70", lty = 2)
  graphics::segments(fits$quantile, fits$lower, y1 = fits$upper, col = plot_colours[1])
  graphics::lines(fits$quantile, fits$tpd, type = "o", pch = 16, col = plot_colours[1])

  runs <- x$runs
  labels <- list(
    xlab = "Length", ylab = "Spells at least so long (square-root scale)", yaxt = "n",
    main = paste("Spells above the", format(x$run_quantile), "quantile")
  )
  open_plot(runs$length, sqrt(c(0, runs$observed, runs$upper)), labels, ...)
  ticks <- c(0, outer(c(1, 2, 5), 10^(0:7)))
  graphics::axis(2, sqrt(ticks), format(ticks, trim = TRUE, scientific = FALSE), las = 1)
  draw_band(runs$length, sqrt(runs$lower), sqrt(runs$upper), plot_colours[1])
  graphics::lines(runs$length, sqrt(runs$simulated), lwd = 2, col = plot_colours[1])
  graphics::points(runs$length, sqrt(runs$observed), pch = 16, col = estimate_colour)
  draw_legend(
    c("Observed", "Simulated mean", "95% of simulations"),
    col = c(estimate_colour, plot_colours[1], faint(plot_colours[1])), pch = c(16, NA, NA),
    lty = c(NA, 1, 1), lwd = c(NA, 2, 9)
  )
  invisible(x)
}
