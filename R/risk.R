#' The probability of an extreme season
#'
#' Estimates by simulation the probability that a season has at least `days` values above a level.
#' The values need not be consecutive.
#'
#' The interval holds the uncertainty of the margins and the dependence, from block bootstrap
#' replicates of the whole fit, and that of the simulation. It does not allow for a wrong model, so
#' the print repeats a bad verdict of [diagnose_tlets()]. On real records use [fit_generator()].
#'
#' @param fit A result of [fit_generator()], [fit_tlets()] or [debias()], or of [select_tlets()] for
#'   its best model.
#' @param above A number: the level, in the data's units.
#' @param days A whole number of time steps.
#' @param nsim A whole number of simulated seasons.
#' @param replicates A whole number of bootstrap replicates behind the interval.
#' @param level A number between 0 and 1: the confidence level.
#' @param season_length A whole number of time steps. The default, `NULL`, is the length of the
#'   data's seasons, or a year for a dated record without any. Other data need it.
#' @return A `tlets_risk`: a list with `probability`, its interval's `lower` and `upper` ends, the
#'   `expected` number of values above the level in a season, the replicates' probabilities in
#'   `draws`, and the arguments.
#' @examples
#' fit <- fit_generator(abs(diff(log(EuStockMarkets[, "DAX"]))))
#' set.seed(1)
#' season_risk(fit, above = 0.03, days = 5, season_length = 65, nsim = 2000, replicates = 39)
#' @export
season_risk <- function(fit, above, days, nsim = 10000, replicates = 199, level = 0.95,
                        season_length = NULL) {
  fit <- check_process(fit)
  above <- check_level(above, fit)
  days <- check_count(days, "days")
  nsim <- check_count(nsim, "nsim", 1, limits$seasons)
  replicates <- check_count(replicates, "replicates", 2, limits$replicates)
  level <- check_probability(level, "level")
  season <- season_days(fit, season_length)
  if (days > length(season)) {
    refuse("`days` is ", days, ", but a season has only ", length(season), ". Ask for fewer.")
  }
  own <- list(
    above = above, days = days, seasonDays = season, replicates = replicates, count = nsim,
    seed = draw_seed()
  )
  out <- engine(
    "risk", c(process_arguments(fit), own),
    progress = local_progress("Simulating seasons")
  )
  probability <- out$probability
  draws <- out$draws
  check_replicates(length(draws), replicates)
  if (fit$blocks < 5) {
    warn_few_blocks(fit$blocks)
  }
  bounds <- range(probability, percentile_interval(draws, level, fit$blocks - 1))
  new_result(
    list(
      probability = probability, lower = bounds[1], upper = bounds[2], expected = out$expected,
      draws = draws, above = above, days = days, season_length = length(season), nsim = nsim,
      level = level, model = fit$model, debiased = !is.null(fit$correction),
      caveat = family_of(fit)$caveat(fit), verdict = bad_verdict(fit)
    ),
    "tlets_risk"
  )
}

#' A level of which the margins can speak
#' @param above The argument to check.
#' @param fit A `tlets_fit`.
#' @noRd
check_level <- function(above, fit) {
  above <- check_number(above, "above")
  if (fit$settings$margins$tail == "empirical" && above >= max(fit$data$values, na.rm = TRUE)) {
    refuse(
      "`above` is beyond the data, where empirical margins say nothing. Refit with ",
      "`margins = \"gpd\"`."
    )
  }
  above
}

#' The day of the season on which each step of one season falls
#' @param fit A `tlets_fit`.
#' @param season_length The argument to check.
#' @noRd
season_days <- function(fit, season_length) {
  own <- fit$data$day[fit$data[["season"]]]
  if (is.null(season_length)) {
    if (length(own) == 0) {
      refuse("The data have no seasons. Say how many time steps one has, with `season_length`.")
    }
    return(own)
  }
  season_length <- check_count(season_length, "season_length", 1, 1e6)
  if (is.null(fit$settings$margins$window)) {
    return(integer(season_length))
  }
  if (season_length != length(own)) {
    refuse("Seasonal margins fix the season at ", length(own), " steps. Drop `season_length`.")
  }
  own
}

#' @export
print.tlets_risk <- function(x, digits = 3, ...) {
  show <- function(value) format(value, digits = digits, scientific = FALSE)
  # A stored risk may have no field for its caveat.
  caveat <- if ("caveat" %in% names(x)) x$caveat else if (!x$debiased) bias_caveat
  say(
    "Probability of at least ", x$days, " values above ", format(x$above), " in a season of ",
    x$season_length, ": ", show(x$probability), " (", 100 * x$level, "% interval ", show(x$lower),
    " to ", show(x$upper), ")."
  )
  say(
    "From ", show_count(x$nsim), " seasons of the ", if (x$debiased) "debiased ", x$model,
    " fit, which has ", show(x$expected), " such values a season on average.",
    if (x$probability * x$nsim < 10) " Few simulated seasons were so extreme: raise `nsim`.",
    if (!is.null(caveat)) paste0(" ", caveat)
  )
  if (!is.null(x$verdict)) {
    say(x$verdict)
  }
  invisible(x)
}

#' @export
as.data.frame.tlets_risk <- function(x, ...) {
  list2DF(x[c("above", "days", "season_length", "probability", "lower", "upper", "expected")])
}
