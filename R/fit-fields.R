#' The fields that every kind of fit has
#' @param out A result of engine().
#' @param labels A list with the names of each fit's coefficients.
#' @noRd
estimates_from <- function(out, labels) {
  fits <- unclass(out$fits)
  shared <- unclass(out)[c("tpd_estimate", "n", "pairs", "blocks")]
  lapply(seq_along(labels), function(m) {
    own <- row_of(fits, m)
    c(
      list(model = own$model, coefficients = `names<-`(own$coefficients, labels[[m]])),
      own[c("n_par", "tpd", "nll", "penalty", "claic", "clbic", "aic", "converged", "note")],
      list(on_bound = own$on_bound == 1), errors_from(own, labels[[m]]), shared
    )
  })
}

#' A fit's uncertainty, with the warning that comes with it, named by its kind
#' @param own A list: one row of the engine's table.
#' @param labels A character vector: the coefficients' names.
#' @noRd
errors_from <- function(own, labels) {
  covariance <- own$covariance
  attributes(covariance) <- if (length(covariance) == length(labels)^2) {
    list(dim = rep(length(labels), 2), dimnames = list(labels, labels))
  }
  list(
    covariance = if (is.matrix(covariance)) covariance, tpd_error = own$tpd_error,
    intervals = list(
      coefficients = own[c("lower", "upper")],
      tpd = list(lower = own$tpd_lower, upper = own$tpd_upper)
    ),
    df = own$df, errors_warning = if (!is.na(own$warning)) `names<-`(own$warning, own$warning_kind)
  )
}

#' A fit whose estimates were corrected, with what only such a fit has
#' @param fit A fit.
#' @param out A result of engine().
#' @noRd
with_correction <- function(fit, out) {
  correction <- list(nsim = out$simulations)
  if (inherits(fit, "tlets_fit")) {
    correction$plain <- stats::setNames(out$plain, names(fit$coefficients))
    correction$draws <- if (fit$n_par > 0) matrix(out$draws, ncol = fit$n_par, byrow = TRUE)
    correction$p_value <- out$p_value
  }
  correction$scaled <- scaled_from(out)
  fit$correction <- correction
  fit$tpd_estimate <- out$corrected_estimate
  fit
}

#' What corrected TPDs' intervals at another level come from; NULL if the engine sent none
#' @param out A list from engine().
#' @noRd
scaled_from <- function(out) {
  if ("scaled" %in% names(out)) unclass(out)[c("scaled", "scaledError", "freedom")]
}

#' Whether a fit's bias was corrected
#' @param fit A fit of any kind.
#' @noRd
is_corrected <- function(fit) {
  !is.null(fit[["correction"]])
}
