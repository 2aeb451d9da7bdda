#' Fit a max-linear factor model
#'
#' In a max-linear or linear model whose matrix \eqn{A} has no negative entry and rows of unit
#' length, the TPD of variables \eqn{i} and \eqn{j} is \eqn{(A A^T)_{ij}}. This fits \eqn{A} by the
#' proxy-likelihood of all pairs of variables.
#' Only \eqn{A A^T} is identified. The loadings are one of many that give it, so they have no
#' standard errors. With \eqn{d} variables and \eqn{k} factors, AIC counts
#' \eqn{d (k - 1) - k (k - 1) / 2} parameters. Up to 200 loadings, the fit has a penalty and its
#' TPDs have errors. Larger fits, of up to 5,000 loadings, have neither.
#'
#' The proxy estimate is biased, so by default the loadings are corrected as in [debias()]. Equally
#' good loadings give unlike biases, so those are taken that also come nearest to the pairs'
#' Pickands dependence functions. The TPDs' intervals come from the simulations, and are widened if
#' the record's blocks vary more than theirs.
#'
#' Too few factors make the TPDs too high. If they lie more than 0.05 from the pairs' own on
#' average, there is a warning of class `tlets_warning_misfit`. Weather stations can need a third as
#' many factors as there are stations.
#'
#' The model has no memory, and its dependence never fades, so it overstates joint weather. With few
#' factors it can also badly understate an event at nearly all sites. For risks use [fit_sites()].
#'
#' @param xs A numeric matrix, data frame or multivariate time series, with a variable in each
#'   column.
#' @param factors A whole number, from 2 to the number of variables.
#' @param ... Shared arguments, such as `margins` and `quantile`; see [tlets-arguments].
#' @param debias `TRUE` or `FALSE`: whether to correct the estimator's bias.
#' @return A `tlets_maxlinear`: a [fit_proxy()] result that also has the matrices `loadings` and
#'   `tpdm`, and the `misfit`: the mean distance of its TPDs from each pair's own estimate. `plot()`
#'   draws the two against each other.
#' @seealso [joint_chance()], [simulate.tlets_maxlinear()].
#' @examples
#' fit <- fit_maxlinear(-diff(log(EuStockMarkets)), factors = 4)
#' fit
#' plot(fit)
#' @export
fit_maxlinear <- function(xs, factors, ..., debias = TRUE) {
  study <- as_joint_study(xs, list(...))
  own <- list(factors = check_whole(factors, "factors"), debias = check_flag(debias, "debias"))
  out <- engine("fitMaxLinear", c(study_arguments(study), own))
  variables <- study$data$variables
  loadings <- matrix(out$fits$coefficients[[1]], ncol = own$factors, byrow = TRUE)
  loadings <- loadings[, order(-colSums(loadings^2))]
  dimnames(loadings) <- list(variables, paste0("factor", seq_len(own$factors)))
  labels <- c(outer(make.unique(variables), colnames(loadings), paste, sep = ":"))
  fit <- estimates_from(out, list(labels))[[1]]
  fit$coefficients[] <- loadings
  fit[c("n_par", "on_bound")] <- list(out$free, as.vector(loadings == 0))
  fit$covariance <- if (out$scored) {
    matrix(NA_real_, length(labels), length(labels), dimnames = list(labels, labels))
  }
  fit <- c(fit, list(loadings = loadings, tpdm = tcrossprod(loadings)), study)
  fit <- new_result(fit, c("tlets_maxlinear", "tlets_proxy"))
  fit <- with_closeness(if (own$debias) with_correction(fit, out) else fit, out)
  warn_of_misfit(fit)
  fit
}

#' A fit with its `misfit`, and the `verdict` on how near it lies to the pairs' own TPDs
#' @param fit A `tlets_maxlinear`.
#' @param out A list from engine().
#' @noRd
with_closeness <- function(fit, out) {
  fit$misfit <- out$misfit
  fit$verdict <- list(reproduces = !out$misses, text = out$text)
  fit
}

#' Warns of a fit that misses those TPDs
#' @param fit A `tlets_maxlinear`.
#' @noRd
warn_of_misfit <- function(fit) {
  if (!fit$verdict$reproduces) caution(fit$verdict$text, kind = "misfit")
}

#' A fit's data, margins and loadings, as the engine takes them
#' @inheritParams maxlinear_misfit
#' @noRd
maxlinear_arguments <- function(fit) {
  c(study_arguments(fit, TRUE), list(loadings = as.vector(t(fit$loadings))))
}

#' @export
print.tlets_maxlinear <- function(x, digits = 3, ...) {
  x <- upgrade(x)
  say_heading(x)
  if (nrow(x$loadings) <= 6) {
    say("Loadings (one of many sets with this TPD matrix):")
    print(round(x$loadings, digits))
    cat("\n")
    say("Fitted TPD matrix:")
    print(round(x$tpdm, digits))
  } else {
    say("TPDs of the ", show_count(length(x$tpd)), " pairs (`tpdm` and `loadings` have them all):")
    print(round(rbind(fitted = summary(x$tpd), alone = summary(x$tpd_estimate)), digits))
  }
  cat("\n")
  say(x$verdict$text)
  say_footing(x)
  invisible(x)
}
