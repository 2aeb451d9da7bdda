#' The probability of an extreme season
#'
#' Estimates by simulation the probability that a season has at least `days` values above a level,
#' in all or in a row.
#'
#' The interval holds the uncertainty of the margins, any trend and the dependence, from block
#' bootstrap replicates of the whole fit, and that of the simulation. It does not allow for a wrong
#' model, so the print repeats a bad verdict of [diagnose_tlets()]. On real records use
#' [fit_generator()].
#'
#' A resample holds no value above the record's largest, so the plain percentiles that a TLETS fit
#' gets are too narrow far in the tail. For a generator, each replicate draws its GPD from the
#' likelihood, with each cluster counted once, and the interval is at least as wide as the binomial
#' one with the replicates' variance.
#'
#' A fit that ignores a clear trend gets a warning of class `tlets_warning_trend`. A level beyond
#' the fitted tail's endpoint has a probability of 0, and gets a warning too.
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
#' @param ... For `plot()`, graphical parameters. The arguments after it must be named in full.
#' @param consecutive `TRUE` or `FALSE`: whether the values must come in a row.
#' @param at A number: for a fit with a trend, the value of the covariate. The default, `NULL`, is
#'   the record's last. One that lies far outside the record gets a warning.
#' @param x A result of `season_risk()`.
#' @return A `tlets_risk`: a list with `probability`, its interval's `lower` and `upper` ends, the
#'   `expected` number of values above the level in a season, the replicates' probabilities in
#'   `draws`, which `plot()` shows, and the arguments.
#' @seealso [return_level()], [risk_ratio()].
#' @examples
#' fit <- fit_generator(abs(diff(log(EuStockMarkets[, "DAX"]))))
#' set.seed(1)
#' season_risk(fit, above = 0.03, days = 5, season_length = 65, nsim = 2000, replicates = 39)
#' @export
season_risk <- function(fit, above, days, nsim = 10000, replicates = 199, level = 0.95,
                        season_length = NULL, ..., consecutive = FALSE, at = NULL) {
  check_dots(list(...))
  fit <- check_process(fit)
  question <- read_question(days, consecutive, nsim, replicates, level, season_length)
  event <- c(event_arguments(fit$data, above, at), consecutive = question$consecutive)
  out <- ask_engine("risk", question, c(subject_arguments(fit), event, seed = draw_seed()))
  read_risks(out, list(fit), event$above, question)[[1]]
}

#' The engine's risks as results
#' @param out A list: the engine's values.
#' @param fits A list of the fit that gave them all, or of one for each.
#' @param above A numeric vector: the level in each fit's units.
#' @param question A result of read_question().
#' @noRd
read_risks <- function(out, fits, above, question) {
  probability <- matrix(out$probability, 3)
  draws <- cut_into(out$draws, out$fitted)
  risk <- function(k, fit, above, notes) {
    own <- list(
      probability = probability[1, k], lower = probability[2, k], upper = probability[3, k],
      expected = out$expected[k], draws = draws[[k]], above = above,
      at = if (!is.na(out$at[k])) out$at[k], endpoint = out$endpoint[k], days = question$days,
      season_length = as.integer(out$seasonLength[k]), nsim = question$nsim, level = question$level,
      consecutive = question$consecutive, step_days = fit$data$step_days %||% NA_real_
    )
    new_result(c(own, notes), "tlets_risk")
  }
  Map(risk, seq_along(draws), fits, above, lapply(fits, answer_notes))
}

#' Says that a level is out of the fitted tail's reach
#' @param risk A list with `above` and `endpoint`.
#' @noRd
describe_endpoint <- function(risk) {
  paste0(
    "The level ", format(risk$above), " lies beyond the fitted tail's endpoint of ",
    format(risk$endpoint, digits = 4), ", so the fit gives it no chance. That endpoint is ",
    "uncertain: read the interval's upper end, or refit the margins with `shape = 0`."
  )
}

#' @export
print.tlets_risk <- function(x, digits = 3, ...) {
  check_format(x)
  # A stored risk may have no field for its caveat or its endpoint.
  caveat <- if ("caveat" %in% names(x)) x$caveat else if (!x$debiased) bias_caveat
  beyond <- isTRUE(x$above >= x$endpoint)
  rare <- x$probability * x$nsim < 10
  say(
    "Probability of ", describe_event(x), " in a season of ", describe_season(x),
    if (!is.null(x[["at"]])) paste(", at", show_at(x$at)), ": ",
    describe_interval(x$probability, x$lower, x$upper, x$level, digits), ".",
    if (!rare && x$probability <= 0.5) {
      paste(" That is once in", format(signif(1 / x$probability, 2)), "seasons.")
    }
  )
  say(
    "From ", show_count(x$nsim), " seasons of the ", if (x$debiased) "debiased ", x$model,
    " fit, which has ", format(x$expected, digits = digits), " such values a season on average.",
    if (rare && !beyond) " Few simulated seasons were so extreme: raise `nsim`.",
    if (!is.null(caveat)) paste0(" ", caveat)
  )
  say_notes(c(if (beyond) describe_endpoint(x), x$verdict))
  invisible(x)
}

#' @export
as.data.frame.tlets_risk <- function(x, ...) {
  check_format(x)
  list2DF(x[c("above", "days", "season_length", "probability", "lower", "upper", "expected")])
}

#' @rdname season_risk
#' @export
plot.tlets_risk <- function(x, ...) {
  draw_panels(risk_panels(check_format(x)), ...)
  invisible(x)
}

#' A risk among its replicates
#' @param x A `tlets_risk`.
#' @noRd
risk_panels <- function(x) {
  title <- paste("A season with", describe_event(x))
  list(draws_panel(title, "Probability", x$probability, x, "Replicates"))
}

#' A histogram of draws, with an estimate and its interval
#' @param title,xlab,ylab Strings.
#' @param estimate A number.
#' @param x A list with `draws`, `lower`, `upper` and `level`.
#' @noRd
draws_panel <- function(title, xlab, estimate, x, ylab) {
  bars <- graphics::hist(x$draws, 15, plot = FALSE)
  top <- rep(1.05 * max(bars$counts), 2)
  colour <- plot_colours[1]
  panel(title, xlab, ylab, yscale = "whole", list(
    layer("band", c(x$lower, x$upper), c(0, 0), top, colour, paste0(100 * x$level, "% interval")),
    layer("line", rep(bars$breaks, each = 2), c(0, rep(bars$counts, each = 2), 0), NULL, "grey50"),
    layer("line", c(estimate, estimate), c(0, top[1]), NULL, colour, "Estimate")
  ))
}
