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
#' exact independence. The estimate is biased, because pairs above a finite threshold look more
#' dependent than the limit; [debias()] corrects it.
#'
#' The older methods start from an estimate of the TPD at each lag, as in [estimate_tpd()].
#' `"innovations"` runs the innovations recursion on it, and suits MA models only; its
#' coefficients may be negative. `"ls"` and `"lad"` minimise the weighted squared or absolute
#' distance to it. They have no penalty and no sandwich: use [boot_tlets()] for their intervals.
#'
#' @section Degenerate cases:
#' * A negative coefficient of a pure MA model acts as 0, so those are fitted on \eqn{[0, \infty)}
#'   and often end at 0. Of several coefficient vectors with one TPD, the smallest is reported.
#' * A coefficient on a bound has no standard error, and does not count in the penalty.
#' * If the Hessian is singular, the estimate stands, but the penalty and the covariance are `NA`
#'   and `note` says why.
#' * A fit that did not converge gives a warning, and has `converged = FALSE`.
#'
#' @param x A series in any form listed in [tlets-arguments].
#' @param order An integer vector `c(p, q)`: the AR and MA orders. Their sum is at most `max_lag`.
#' @param method A string: `"proxy"`, `"innovations"`, `"ls"` or `"lad"`.
#' @param start A numeric vector of AR and then MA coefficients, tried beside the built-in
#'   starts; or `NULL`.
#' @param ... Shared arguments, such as `time`, `margins` and `max_lag`; see [tlets-arguments].
#' @param estimator A string: the TPD estimator for the older methods, `"proxy"` or `"empirical"`.
#' @param center `TRUE` or `FALSE`: whether the empirical estimator is centred.
#' @return A `tlets_fit`, which holds plain R values only and has the methods in [tlets_fit]. Its
#'   fields include `model`, `order`, `coefficients`, `tpd`, `nll` (the negative log
#'   proxy-likelihood), `penalty`, `claic`, `clbic`, `aic`, `converged`, `note`, `tpd_estimate`
#'   (each lag's own estimate), `n` (the values used) and `pairs` (the pairs used at each lag).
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
                      start = NULL, ..., estimator = c("proxy", "empirical"), center = FALSE) {
  problem <- as_problem(x, list(...))
  order <- check_order(order, problem$settings$max_lag)
  method <- check_choice(method, "method", fit_methods)
  estimator <- estimator_of(check_choice(estimator, "estimator", c("proxy", "empirical")), center)
  if (method == "proxy" && estimator != "proxy") {
    refuse(
      "`estimator` belongs to the older methods. Drop it, or choose a `method` such as \"ls\"."
    )
  }
  if (method == "innovations" && (order[1] > 0 || !is.null(start))) {
    refuse("The innovations method fits MA models only, with no `start`. Use `order = c(0, q)`.")
  }
  problem$settings[c("method", "estimator")] <- list(method, estimator)
  orders <- list(p = order[1], q = order[2])
  out <- engine(
    "fit", c(problem_arguments(problem), orders, list(start = check_start(start, order)))
  )
  fit <- read_fits(out, problem, orders)[[1]]
  warn_unconverged(list(fit), TRUE)
  fit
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

#' The ARMA fits in a reply of the engine
#' @param out A list from engine().
#' @param problem A result of as_problem().
#' @param orders A list of the integer vectors `p` and `q`.
#' @noRd
read_fits <- function(out, problem, orders) {
  ar <- coefficient_names(max(orders$p), 0)
  ma <- coefficient_names(0, max(orders$q))
  labels <- Map(function(p, q) c(ar[seq_len(p)], ma[seq_len(q)]), orders$p, orders$q)
  models <- model_name(orders$p, orders$q)
  estimates <- read_estimates(out, labels, problem$settings)
  fits <- lapply(seq_along(models), function(m) {
    own <- list(model = models[m], order = c(p = orders$p[m], q = orders$q[m]))
    new_result(c(own, estimates[[m]], problem), "tlets_fit")
  })
  names(fits) <- models
  fits
}
