fit_methods <- c("proxy", "innovations", "ls", "lad")

#' Fit a TLETS model
#'
#' Fits a transformed-linear extremes time series (TLETS) model of any ARMA order. The fit needs
#' no starting values, is deterministic, and leaves R's random state alone.
#'
#' The model's tail pairwise dependence (TPD) at lag \eqn{h} is \eqn{\sigma(h)}, as in
#' [tlets_tpd()]. The proxy method maximises
#' \deqn{\ell(\theta) = \sum_h w_h \sum_t \log g(z_t, z_{t+h}; \lambda_h), \quad
#'   \lambda_h = \sqrt{-2 \log \sigma(h, \theta)},}{%
#'   l(theta) = sum_h w_h sum_t log g(z[t], z[t + h]; sqrt(-2 log sigma(h, theta))),}
#' over the censored pairs, where \eqn{g} is the Hüsler-Reiss density of [dhr()]. A TPD of 0 is
#' exact independence. That plain estimate is biased, because pairs above a finite threshold have
#' another dependence than the limit. So by default the estimate and its intervals are corrected, as
#' [debias()] describes. `nll` and the criteria stay those of the plain optimum.
#'
#' The older methods start from an estimate of the TPD at each lag, as in [estimate_tpd()].
#' `"innovations"` runs the innovations recursion on it, and suits MA models only; its plain
#' coefficients may be negative. `"ls"` and `"lad"` minimise the weighted squared or absolute
#' distance to it. They have no penalty, and their plain fits no errors but those of [boot_tlets()].
#'
#' @section Degenerate cases:
#' * A negative coefficient of a pure MA model acts as 0, so those are fitted on \eqn{[0, \infty)}
#'   and often end at 0. Of several coefficient vectors with one TPD, the smallest is reported.
#' * A plain coefficient on a bound has no standard error, and does not count in the penalty.
#' * If the Hessian is singular, the estimate stands, but the penalty and a plain fit's covariance
#'   are `NA`, and `note` says why.
#' * A fit that did not converge gives a warning, and has `converged = FALSE`.
#'
#' @param x A series in any form listed in [tlets-arguments].
#' @param order An integer vector `c(p, q)`: the AR and MA orders. Their sum is at most `max_lag`.
#'   White noise is `c(0, 0)`.
#' @param method A string: `"proxy"`, `"innovations"`, `"ls"` or `"lad"`.
#' @param start A numeric vector of AR and then MA coefficients, tried beside the built-in
#'   starts; or `NULL`.
#' @param ... Shared arguments, such as `time`, `margins` and `max_lag`; see [tlets-arguments].
#' @param estimator A string: the TPD estimator for the older methods, `"proxy"` or `"empirical"`.
#' @param center `TRUE` or `FALSE`: whether the empirical estimator is centred.
#' @param debias `TRUE` or `FALSE`: whether to correct the estimator's bias. `FALSE` gives the plain
#'   estimate of Wixson and Cooley.
#' @return A `tlets_fit`, which holds plain R values only and has the methods in [tlets_fit]. Its
#'   fields include `model`, `order`, `coefficients`, `tpd`, `nll` (the negative log
#'   proxy-likelihood), `penalty`, `claic`, `clbic`, `aic`, `converged`, `note`, `tpd_estimate`
#'   (each lag's own estimate), `n` (the values used) and `pairs` (the pairs used at each lag). A
#'   corrected fit has the plain coefficients in `correction$plain`, and in `correction$p_value`
#'   the test of [select_tlets()] that the record could be the model's. Its print says if that is
#'   under 0.01.
#' @references Wixson and Cooley, "A Proxy-likelihood Estimator for Multivariate Extremes Models
#'   with Intractable Likelihoods".
#' @seealso [select_tlets()] to choose the order.
#' @examples
#' dax <- abs(diff(log(EuStockMarkets[, "DAX"])))
#' fit <- fit_tlets(dax, order = c(1, 1))
#' fit
#' plot(fit)
#' fit_tlets(dax, order = c(0, 3), method = "ls", estimator = "empirical", center = TRUE)
#' @export
fit_tlets <- function(x, order = c(1, 1), method = c("proxy", "innovations", "ls", "lad"),
                      start = NULL, ..., estimator = c("proxy", "empirical"), center = FALSE,
                      debias = TRUE) {
  study <- as_study(x, list(...))
  order <- check_order(order)
  method <- check_choice(method, "method", fit_methods)
  estimator <- estimator_of(check_choice(estimator, "estimator", c("proxy", "empirical")), center)
  if (method == "innovations" && !is.null(start)) {
    refuse("The innovations method fits MA models only, with no `start`. Drop it.")
  }
  study$settings[c("method", "estimator")] <- list(method, estimator)
  own <- list(start = check_start(start, unlist(order)), debias = check_flag(debias, "debias"))
  fit_order(study, order, own)
}

#' Fits one order
#' @param study A result of as_study().
#' @param order A list or vector with `p` and `q`.
#' @param own A list of the engine's further arguments, with `debias`.
#' @param kinds A character vector: the only kinds of warning to raise; or NULL for all.
#' @noRd
fit_order <- function(study, order, own, kinds = NULL) {
  out <- engine("fit", c(study_arguments(study), as.list(order), own), warn = is.null(kinds))
  raise_warnings(out$notices[out$notices$kind %in% kinds, ])
  fit <- with_study(fits_from(out)[[1]], study)
  if (own$debias) with_correction(fit, out) else fit
}

#' A start of the right length, for a stationary model
#' @param start The argument to check.
#' @param order An integer vector.
#' @noRd
check_start <- function(start, order) {
  if (is.null(start)) {
    return(NULL)
  }
  start <- check_finite(start, "start")
  if (length(start) != sum(order)) {
    refuse("`start` must have ", sum(order), " values, the AR coefficients and then the MA ones.")
  }
  tlets_tpd(start[seq_len(order[1])], max_lag = 1) # Refuses a start that is not stationary.
  start
}

#' The engine's TLETS fits by name, without their record
#' @param out A result of engine().
#' @noRd
fits_from <- function(out) {
  p <- out$fits$p
  q <- out$fits$q
  ar <- coefficient_names(max(p), 0)
  ma <- coefficient_names(0, max(q))
  fits <- estimates_from(out, Map(function(p, q) c(ar[seq_len(p)], ma[seq_len(q)]), p, q))
  fits <- Map(function(fit, p, q) c(fit[1], list(order = c(p = p, q = q)), fit[-1]), fits, p, q)
  stats::setNames(fits, out$fits$model)
}

#' Such a fit as a result
#' @param fit A list.
#' @param study A list with the `data` and `settings`, such as another fit.
#' @noRd
with_study <- function(fit, study) {
  study <- list(data = study$data, settings = with_weights(study$settings))
  new_result(c(fit, study), "tlets_fit")
}
