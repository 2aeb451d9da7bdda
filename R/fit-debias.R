#' Remove the bias of a fit
#'
#' Pairs above a finite threshold have another dependence than the limit that the model describes,
#' mostly a stronger one, and more data barely help. [fit_tlets()] and [select_tlets()] correct that
#' by default. `debias()` does the same for a plain fit, such as one of a selection's other `fits`.
#'
#' The method is indirect inference. Series are simulated from the model with the record's seasons,
#' gaps and dry days, and put through its margins and censoring. The corrected coefficients are
#' those whose simulations give, on average, the record's own estimate at each lag, with the lags
#' weighted as in the plain fit. Intervals come from the simulations' scatter, carried back to the
#' coefficients, and include the Monte Carlo error.
#'
#' Series cannot show a memory that is longer than a fiftieth of their length. A model with such a
#' memory gets the bias of the most alike one without.
#'
#' The random numbers follow from the record, so the result is always the same, and R's random state
#' is left alone. Two nearly equal records can differ by that error, about a fifth of a standard
#' error.
#'
#' **It assumes that the data behave like the model**, at the threshold as well as in the limit:
#' the bias it removes is the one that TLETS series with Fréchet noise have. Check that with
#' [diagnose_tlets()]. Its standard errors make the same assumption; [boot_tlets()] takes them from
#' the data's own blocks instead.
#'
#' @param fit A result of [fit_tlets()], or of [select_tlets()] for its best model.
#' @param nsim A whole number of simulated series, of which at least 48 are used. It adds
#'   `1 / nsim` to the estimate's variance.
#' @param ... Unused.
#' @return A `tlets_fit` with corrected `coefficients`, `tpd`, `tpd_estimate` and `covariance`. The
#'   plain estimates are in `correction$plain`. `nll` and the criteria stay those of the plain fit,
#'   since models are compared at their optima. A fit that is corrected already is returned as it
#'   is.
#' @examples
#' set.seed(1)
#' plain <- fit_tlets(rtlets(5000, ar = 0.3), order = c(1, 0), max_lag = 5, debias = FALSE)
#' confint(plain)
#' confint(debias(plain))
#' @export
debias <- function(fit, nsim = 48, ...) {
  check_dots(list(...))
  fit <- check_fit(fit)
  nsim <- check_count(nsim, "nsim", 2, limit_of("replicates"))
  own <- list(start = fit$coefficients, debias = TRUE, simulations = nsim)
  if (is_corrected(fit)) fit else fit_order(fit, fit$order, own, "convergence")
}
