#' The probability of an extreme season
#'
#' Estimates the probability that a season has an event: at least `days` values beyond a level, in
#' all or in a row, or their mean or total beyond it. For a dated record a season is a year, or the
#' part of each year that the record has. [tlets-events] describes the events.
#'
#' The estimate is predictive, and its interval holds the uncertainty in the margins, any trend, the
#' clustering and the simulation. [tlets-margins] gives the method, and says what `above` means on a
#' rounded record.
#'
#' A TLETS model keeps the same dependence however high the level, and most real records do not. So
#' a question put to a TLETS fit is answered by [fit_generator()] of the same record, with a line
#' that says so, unless the record agrees closely with the model's simulations at five levels and
#' shows no fading. Then, and always for a fit with `debias = FALSE`, the model gives its own
#' answer, on the same margins.
#'
#' No interval allows for a wrong model. So the print sets the record's own count beside the
#' model's, and repeats a bad verdict of [diagnose_tlets()]. If the two counts clearly disagree
#' there is a warning of class `tlets_warning_witness`. A chance under one in a million is all
#' extrapolation: the print says only that it is so small, and a lower end there is 0.
#'
#' A fit that ignores a clear trend gets a warning of class `tlets_warning_trend`. A level beyond
#' the best fit's endpoint gets a warning too, and only a predictive answer gives it a chance.
#'
#' @param fit A result of [fit_generator()], [fit_sites()], [fit_tlets()] or [debias()], or of
#'   [select_tlets()] for its best model.
#' @param above,below The level: a number in the data's units, or a [day_quantile()]. Give `below`
#'   for a fit with `side = "lower"`, and otherwise `above`. For [fit_sites()] it may also be a
#'   vector with a level for each site, in their order or named by them; or a data frame of names
#'   and levels.
#' @param days A whole number of time steps.
#' @param nsim A whole number of simulated seasons.
#' @param replicates A whole number of bootstrap replicates behind the interval. A fit always draws
#'   the same ones, so its later questions reuse them, and the seed decides only the simulations.
#'   To steady an interval's ends, raise it.
#' @param level A number between 0 and 1: the confidence level.
#' @param season_length A whole number of time steps. The default, `NULL`, is the length of the
#'   data's seasons, or a year for a dated record without any. Other data need it.
#' @param ... For `plot()`, graphical parameters. The arguments after it must be named in full.
#' @param consecutive `TRUE` or `FALSE`: whether the values must come in a row.
#' @param at A number: for a fit with a trend, the value of the covariate. The default, `NULL`, is
#'   the record's last. One far outside the record gets a warning, or is refused; see
#'   [tlets-change].
#' @param predictive `TRUE` or `FALSE`: whether to average over the uncertainty in the fit, or to
#'   give the best fit's own answer. The interval is the same.
#' @param statistic A string: whether `"each"` of the `days` values must pass the level, or their
#'   `"mean"` or `"total"`. Those two are always of values in a row.
#' @param months A vector of whole numbers, such as `6:8` or `c(12, 1, 2)`: only these months count.
#'   The default, `NULL`, is all of the season.
#' @param sites For [fit_sites()] alone. A whole number: a step counts if at least this many sites
#'   pass their level. Or the string `"mean"`, for their average.
#' @param x A result of `season_risk()`.
#' @return A `tlets_risk`: a list with `probability`, its interval's `lower` and `upper` ends, the
#'   `expected` number of values beyond the level in a season (`NA` for a mean or a total), some
#'   `draws` of the probability, and the arguments. `true_level` is the level before rounding.
#'   `seen` is a list of the record's own `seasons` and `events`, the events that the model
#'   `expected` in them, and whether the record `disagrees`. `verdict` holds the sentences against
#'   the answer, if any. `as.data.frame()` gives one row, with the whole event.
#'
#'   `history`, which `plot()` draws, has a row for each of those seasons: the most extreme `level`
#'   that it reached in the way asked, the `time` at which it did, and whether it had
#'   the `event`. A [day_quantile()], or a level for each site, puts those levels on a scale of
#'   their own, on which the event's is `mark`.
#' @seealso [return_level()], [risk_ratio()].
#' @examples
#' fit <- fit_generator(simulated_station[c("date", "rain")], unit = "mm")
#' set.seed(1)
#' risk <- season_risk(fit, above = 20, days = 3, consecutive = TRUE, nsim = 2000, replicates = 39)
#' risk
#' plot(risk)
#' @export
season_risk <- function(fit, above = NULL, days = 1, nsim = 10000, replicates = 199, level = 0.95,
                        season_length = NULL, ..., consecutive = FALSE, at = NULL,
                        predictive = TRUE, below = NULL, statistic = c("each", "mean", "total"),
                        months = NULL, sites = NULL) {
  check_dots(list(...))
  fit <- check_asked(fit)
  question <- as_question(
    days, consecutive, nsim, replicates, level, season_length, predictive, statistic, months,
    sites
  )
  event <- as_level(given_level(above, below), fit$data)
  out <- ask_engine("risk", question, c(
    asked_arguments(fit, event),
    list(at = at_as_numbers(at, fit$data$covariate), seed = draw_seed())
  ))
  risk <- risks_from(out, list(fit), list(event), question)[[1]]
  risk$history <- history_from(out$history, fit$data)
  risk$mark <- out$risks$mark
  risk
}

#' The engine's risks as results
#' @param out A result of engine().
#' @param fits A list of the fit that gave them all, or of one for each.
#' @param events A list of results of as_level(), as many as the fits.
#' @param question A result of as_question().
#' @noRd
risks_from <- function(out, fits, events, question) {
  lapply(seq_len(nrow(out$risks)), function(k) {
    own <- row_of(out$risks, k)
    whose <- min(k, length(fits))
    fit <- fits[[whose]]
    new_result(c(
      own[c("probability", "lower", "upper", "expected", "draws")], events[[whose]],
      list(at = known(own$at), beyond = known(own$beyond), seen = row_of(out$seen, k)),
      own[c("endpoint", "season_length", "true_level", "simulated")],
      question[c("days", "nsim", "level", "consecutive")],
      list(step_days = fit$data$step_days %||% NA_real_), measure_fields(question),
      answer_notes(fit, out, question, whose)
    ), "tlets_risk")
  })
}

#' @export
print.tlets_risk <- function(x, digits = 3, ...) {
  x <- upgrade(x)
  beyond <- x[["beyond"]]
  rare <- x$probability * x$nsim < 10
  words <- x$words
  say(
    "Probability of ", describe_event(x), " in a ", describe_season(x),
    if (!is.null(x[["at"]])) paste0(", ", describe_climates(x$at, words)), ": ",
    describe_interval(x$probability, x$lower, x$upper, x$level, digits), ".",
    if (!rare && x$probability <= 0.5) {
      paste0(" That is once in ", show_odds(1 / x$probability, 2), " ", words$season, "s.")
    }
  )
  say_notes(describe_seen(x))
  say(paste(c(describe_source(x, digits, rare && is.null(beyond)), x$caveat), collapse = " "))
  say_notes(c(describe_true_level(x), beyond, x$verdict))
  invisible(x)
}

#' Where a risk comes from, in words
#' @param x A `tlets_risk`.
#' @param digits A whole number.
#' @param rare TRUE or FALSE: whether few simulated seasons had the event.
#' @noRd
describe_source <- function(x, digits, rare) {
  simulated <- x$simulated
  model <- paste0(" of the ", if (x$debiased) "debiased ", x$model, " fit")
  words <- x$words
  step <- step_name(words, if (is.null(x[["sites"]])) "value" else "step")
  paste0(
    if (simulated) paste0("From ", count_of(x$nsim, paste("simulated", words$season)), model),
    if (!simulated) "From a model of the record's values at this level",
    if (isTRUE(x$predictive)) ", averaged over its uncertainty",
    if (isTRUE(x$expected >= 0.001)) {
      paste0(
        ". On average a ", words$season, " has ", show_odds(x$expected, digits), " ", step, "s ",
        describe_level(x), describe_sites(x)
      )
    },
    ".", if (rare && simulated) " Few of those were so extreme: a larger `nsim` would steady it."
  )
}

#' @export
as.data.frame.tlets_risk <- function(x, ...) {
  x <- upgrade(x)
  event <- c(event_columns(x), at = x[["at"]])
  first <- c(event[c(1, match("days", names(event)))], x[c(
    "season_length", "probability", "lower", "upper", "expected"
  )])
  with_columns(list2DF(first), event)
}
