#' Fit a max-linear factor model
#'
#' In a max-linear or linear model whose matrix \eqn{A} has no negative entry and rows of unit
#' length, the TPD of variables \eqn{i} and \eqn{j} is \eqn{(A A^T)_{ij}}. This fits \eqn{A} by the
#' proxy-likelihood of all pairs of variables.
#'
#' Only \eqn{A A^T} is identified. The loadings are one of many that give it, so they have no
#' standard errors, while the TPDs do. With \eqn{d} variables and \eqn{k} factors, AIC counts
#' \eqn{d (k - 1) - k (k - 1) / 2} parameters.
#'
#' @param xs A numeric matrix, data frame or multivariate time series, with a variable in each
#'   column.
#' @param factors A whole number, from 2 to the number of variables.
#' @param ... Shared arguments, such as `margins` and `quantile`; see [tlets-arguments].
#' @return A `tlets_maxlinear`: a [fit_proxy()] result that also has the matrices `loadings` and
#'   `tpdm`. `plot()` draws the fitted TPDs against each pair's own estimate.
#' @examples
#' fit <- fit_maxlinear(-diff(log(EuStockMarkets)), factors = 3)
#' fit
#' plot(fit)
#' @export
fit_maxlinear <- function(xs, factors, ...) {
  problem <- as_joint_problem(xs, list(...))
  variables <- problem$data$variables
  factors <- check_count(factors, "factors")
  if (factors == 1) {
    refuse("With one factor every TPD is 1, so there is nothing to fit. Use `factors = 2` or more.")
  }
  if (factors > length(variables)) {
    refuse("`factors` is above the number of variables, ", length(variables), ". Use fewer.")
  }
  check_limit(
    factors * length(variables), limits$parameters, "The number of loadings",
    "Use fewer factors or variables."
  )
  out <- engine("fitMaxLinear", c(problem_arguments(problem), factors = factors))
  loadings <- matrix(out$loadings, ncol = factors, byrow = TRUE)
  loadings <- loadings[, order(-colSums(loadings^2))]
  dimnames(loadings) <- list(variables, paste0("factor", seq_len(factors)))
  labels <- as.vector(outer(make.unique(variables), colnames(loadings), paste, sep = ":"))
  fit <- read_estimates(out, list(labels), problem$settings)[[1]]
  fit$coefficients[] <- loadings
  fit$on_bound <- as.vector(loadings == 0)
  fit$covariance[] <- NA_real_
  fit$intervals$coefficients[] <- NA_real_
  fit$n_par <- (factors - 1L) * length(variables) - (factors * (factors - 1L)) %/% 2L
  if (!is.na(fit$penalty)) {
    fit$note <- NA_character_ # Loadings that move no TPD are the rule here, not a fault.
  }
  own <- list(
    model = paste0("Max-linear model with ", factors, " factors"), loadings = loadings,
    tpdm = tcrossprod(loadings)
  )
  fit <- new_result(c(own, fit, problem), c("tlets_maxlinear", "tlets_proxy"))
  warn_unconverged(list(fit))
  fit
}

#' @export
print.tlets_maxlinear <- function(x, digits = 3, ...) {
  say_heading(x)
  say("Loadings (one of many sets with this TPD matrix):")
  print(round(x$loadings, digits))
  cat("\n")
  say("Fitted TPD matrix:")
  print(round(x$tpdm, digits))
  say_footing(x)
  invisible(x)
}
