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
#' @param fit A result of [fit_generator()], [fit_yearly()], [fit_sites()], [fit_tlets()] or
#'   [debias()], or of [select_tlets()] for its best model.
#' @param above,below The level: a number in the data's units, or a [day_quantile()]. Give `below`
#'   for a fit with `side = "lower"`, and otherwise `above`. For [fit_sites()] it may also be a
#'   vector with a level for each site, in their order or named by them; or a data frame of names
#'   and levels. Several variables take both, named by column.
#' @param days A whole number of time steps.
#' @param nsim A whole number of simulated seasons.
#' @param replicates A whole number of bootstrap replicates behind the interval. A fit always draws
#'   the same ones, so its later questions reuse them, and the seed decides only the simulations.
#'   A mean or a total refits nothing, so they buy further batches of `nsim` seasons instead: one
#'   for every 18 in a ratio of one fit, and otherwise one for every 200. To steady an interval's
#'   ends, raise it and `nsim`.
#' @param level A number between 0 and 1: the confidence level.
#' @param season_length A whole number of time steps. The default, `NULL`, is the length of the
#'   data's seasons, or a year for a dated record without any. Other data need it.
#' @param ... For `plot()`, graphical parameters. The arguments after it must be named in full.
#' @param consecutive `TRUE` or `FALSE`: whether the values must come in a row.
#' @param at For a fit with a trend, one or more climates: a numeric vector of the covariate's
#'   values, or a data frame with a row for each. Its columns are covariates, or `year` for those
#'   years' own, and its row names name the climates. The default, `NULL`, is the record's last, and
#'   so is a covariate that is left out. One far outside the record gets a warning, or is refused;
#'   see [tlets-change].
#' @param during A vector of whole years, such as `2025:2054`, for the chance of at least one such
#'   event in them, each in its own climate. The user's own covariate must cover them. The years
#'   share the fit's error, and are otherwise taken as independent.
#' @param predictive `TRUE` or `FALSE`: whether to average over the uncertainty in the fit, or to
#'   give the best fit's own answer. The interval is the same.
#' @param statistic A string: whether `"each"` of the `days` values must pass the level, or their
#'   `"mean"` or `"total"`. Those two are always of values in a row.
#' @param months A vector of whole numbers, such as `6:8` or `c(12, 1, 2)`: only these months count.
#'   The default, `NULL`, is all of the season.
#' @param sites For [fit_sites()] alone. A whole number: a step counts if at least this many sites
#'   pass their level. Or the string `"mean"`, for their average. Without it, every column that
#'   `above` or `below` names must pass.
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
#'
#'   Several climates give a data frame of class `tlets_risks`, with a row for each: any name as
#'   `climate`, the covariate as `at` or several as in `at_gmst`, and the first four numbers above.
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
                        months = NULL, sites = NULL, during = NULL) {
  check_dots(list(...))
  fit <- check_asked(fit)
  if (is_pooled(fit)) {
    return(ask_each_site("season_risk", as.list(environment())))
  }
  question <- as_question(
    days, consecutive, nsim, replicates, level, season_length, predictive, statistic, months,
    sites
  )
  event <- as_event(above, below, fit$data, question$sites)
  climates <- as_climates(at, fit$data)
  if (!is.null(during)) {
    during <- check_during(during, at, season_length)
    climates <- if (!is.null(fit$data$covariate)) climates_in_years(during, fit$data)
  }
  out <- ask_engine("risk", question, c(
    asked_arguments(fit, event), climate_arguments(climates),
    list(during = if (!is.null(during)) length(during), seed = draw_seed())
  ))
  risks <- risks_from(out, list(fit), list(event), question, rownames(climates))
  if (length(risks) > 1) {
    return(risk_table(risks))
  }
  risk <- risks[[1]]
  risk$history <- history_from(out$history, fit$data)
  risk$mark <- out$risks$mark
  if (!is.null(during)) {
    risk[c("at", "during")] <- list(NULL, during)
  }
  risk
}

#' The years of `during`
#' @param during The argument to check.
#' @param at,season_length The user's arguments, which must be NULL.
#' @noRd
check_during <- function(during, at, season_length) {
  if (!is.null(at) || !is.null(season_length)) {
    refuse(
      "`during` takes whole years, each in its own climate. Drop it, or drop `",
      if (is.null(at)) "season_length" else "at", "`.",
      kind = "covariate"
    )
  }
  check_limit(length(during), limit_of("during"), "The number of years in `during`")
  check_year_span(during, "during")
}

#' The engine's risks as results
#' @param out A result of engine().
#' @param fits A list of the fit that gave them all, or of one for each.
#' @param events A list of results of as_level(), as many as the fits.
#' @param question A result of as_question().
#' @param names A character vector: each risk's climate's, or NA; or NULL.
#' @noRd
risks_from <- function(out, fits, events, question, names = NULL) {
  lapply(seq_len(nrow(out$risks)), function(k) {
    own <- row_of(out$risks, k)
    whose <- min(k, length(fits))
    fit <- fits[[whose]]
    new_result(c(
      own[c("probability", "lower", "upper", "expected", "draws")], events[[whose]],
      list(at = climates_from(list(own$at), fit$data), beyond = known(own$beyond)),
      list(seen = row_of(out$seen, k)), if (!all(is.na(names[k]))) list(climate = names[k]),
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
    "Probability of ", describe_event(x), " in ", describe_when(x),
    if (!is.null(x[["at"]])) paste0(", ", describe_climates(x)), ": ",
    describe_interval(x$probability, x$lower, x$upper, x$level, digits), ".",
    if (!rare && x$probability <= 0.5 && is.null(x[["during"]])) {
      paste0(" That is once in ", show_odds(1 / x$probability, 2), " ", words$season, "s.")
    }
  )
  say_notes(describe_seen(x))
  say(paste(c(describe_source(x, digits, rare && is.null(beyond)), x$caveat), collapse = " "))
  say_notes(c(describe_true_level(x), beyond, x$verdict))
  invisible(x)
}

#' The seasons that a risk is of, to follow "in"
#' @param x A `tlets_risk`.
#' @noRd
describe_when <- function(x) {
  if (is.null(x[["during"]])) {
    return(paste("a", describe_season(x)))
  }
  paste0("at least one ", describe_season(x), " during ", show_years(x$during))
}

#' Where a risk comes from, in words
#' @param x A `tlets_risk`.
#' @param digits A whole number.
#' @param rare TRUE or FALSE: whether few simulated seasons had the event.
#' @noRd
describe_source <- function(x, digits, rare) {
  simulated <- x$simulated
  yearly <- x$model %in% yearly_families
  other <- c("a model of the record's values at this level", paste("the", x$model, "fit"))
  whose <- if (is.null(x[["during"]])) paste("a", x$words$season, "has") else "those years have"
  model <- paste0(" of the ", if (x$debiased) "debiased ", x$model, " fit")
  words <- x$words
  step <- step_name(words, if (x$model == "multi-site") "step" else "value")
  paste0(
    if (simulated) paste0("From ", count_of(x$nsim, paste("simulated", words$season)), model),
    if (!simulated) paste("From", other[1 + yearly]),
    if (isTRUE(x$predictive)) ", averaged over its uncertainty",
    if (isTRUE(x$expected >= 0.001)) {
      paste0(
        ". On average ", whose, " ", show_odds(x$expected, digits), " ", step, "s ",
        describe_level(x), describe_sites(x)
      )
    },
    ".", if (rare && simulated) " Few of those were so extreme: a larger `nsim` would steady it."
  )
}

#' @export
as.data.frame.tlets_risk <- function(x, ...) {
  x <- upgrade(x)
  event <- c(event_columns(x), climate_columns(x))
  first <- c(event[c(1, match("days", names(event)))], x[c(
    "season_length", "probability", "lower", "upper", "expected"
  )])
  with_columns(list2DF(first), event)
}
