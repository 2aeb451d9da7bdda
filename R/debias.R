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
  plain <- fit$correction$plain %||% fit$coefficients
  out <- engine(
    "debias", c(process_arguments(fit), count = nsim, seed = draw_seed()),
    progress = local_progress("Debiasing")
  )
  # Stored fits call the sensitivity of the true TPD to the plain one `gain`.
  fit$correction <- list(plain = plain, gain = out$sensitivity, nsim = nsim)
  fit$coefficients[] <- out[["par"]]
  fit$tpd <- out[["tpd"]]
  fit$covariance[] <- out$covariance
  fit$on_bound <- out$onBound == 1
  fit$tpd_error <- out$tpdError
  fit$df <- out$freedom
  fit$intervals <- read_intervals(out)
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
