#' Remove the bias of a fit
#'
#' Pairs above a finite threshold look more dependent than the limit that the model describes, so
#' a plain fit overstates the TPD, and more data barely help. `debias()` corrects this by indirect
#' inference. It finds the parameters whose simulated series, put through the same margins,
#' censoring, seasons, gaps and fit, give the observed estimate on average.
#'
#' **It assumes that the data behave like the model**, at the threshold as well as in the limit:
#' the bias it removes is the one that TLETS series with Fréchet noise have. Check that with
#' [diagnose_tlets()]. Its standard errors make the same assumption; [boot_tlets()] on its result
#' takes them from the data's own blocks instead.
#'
#' Every round of the search reuses the same random numbers, which [set.seed()] governs. The
#' standard errors come from 100 further series simulated at the solution.
#'
#' @param fit A result of [fit_tlets()], or of [select_tlets()] for its best model.
#' @param nsim A whole number of simulated series in each round. It adds `1 / nsim` to the
#'   estimate's variance.
#' @param ... Unused.
#' @return A `tlets_fit` with corrected `coefficients`, `tpd` and `covariance`. The plain estimates
#'   are in `correction$plain`. `nll` and the criteria stay those of the plain fit, since models
#'   are compared at their optima.
#' @examples
#' set.seed(1)
#' fit <- fit_tlets(rtlets(3000, ar = 0.6), order = c(1, 0), max_lag = 5)
#' coef(fit)
#' confint(debias(fit))
#' @export
debias <- function(fit, nsim = 30, ...) {
  check_dots(list(...))
  fit <- check_fit(fit)
  nsim <- check_count(nsim, "nsim", 2, limits$replicates)
  plain <- plain_coefficients(fit)
  out <- engine(
    "debias", c(fit_arguments(fit), count = nsim, seed = draw_seed()),
    progress = local_progress("Debiasing")
  )
  fit$correction <- list(plain = plain, gain = out$gain, nsim = nsim)
  fit$coefficients[] <- out[["par"]]
  fit$tpd <- out[["tpd"]]
  fit$covariance[] <- out$covariance
  fit$on_bound <- out$onBound == 1
  fit$tpd_error <- out$tpdError
  fit$df <- out$freedom
  fit$note <- penalty_note(fit)
  fit$bootstrap <- NULL
  class(fit) <- "tlets_fit"
  if (out$converged == 0) {
    fit$converged <- FALSE
    caution(
      "The bias correction did not converge: no parameters of this model reproduce the estimate ",
      "well. Try a larger `nsim`, or another model.",
      kind = "convergence"
    )
  }
  fit
}

#' What is left to say of a fit once its errors no longer come from the sandwich
#' @param fit A `tlets_fit`.
#' @noRd
penalty_note <- function(fit) {
  if (fit$settings$method != "proxy") {
    "This method has no penalty."
  } else if (is.na(fit$penalty)) {
    "The Hessian is singular, so the penalty is NA."
  } else {
    NA_character_
  }
}

#' @param fit A `tlets_fit`.
#' @noRd
plain_coefficients <- function(fit) {
  fit$correction$plain %||% fit$coefficients
}

#' All that the engine needs to repeat a fit
#' @param fit A `tlets_fit`.
#' @noRd
fit_arguments <- function(fit) {
  c(problem_arguments(fit), list(
    p = fit$order[[1]], q = fit$order[[2]], par = fit$coefficients, plain = plain_coefficients(fit),
    gain = fit$correction$gain
  ))
}
