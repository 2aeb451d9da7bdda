#' Attribute an event to a trend
#'
#' Says how rare an event is in the climate `at[2]`, and how much likelier and stronger it is there
#' than at `at[1]`. The print is a paragraph for a report, with every warning.
#'
#' The event is the record's own, through `on`; any level, through `above` or `below`; or the one
#' with a return `period` in the later climate, as studies ask of models. The record's own stays in
#' the fit, and counts as passing its level. The result's `period` is one over the
#' risk of [season_risk()], and the `ratio` that of [risk_ratio()]. The `change` is the event's
#' level, less the level that is as rare at `at[1]`.
#'
#' A predictive ratio divides two mean risks. The earlier climate's is mostly that of the heavier
#' tails that the record allows, so for a rare event the ratio is cautious, and lies near its
#' interval's lower end. `predictive = FALSE` gives the best fit's, which may be infinite.
#'
#' This is the change that goes with the covariate in this record. It is not proof of a cause, and
#' a full attribution also compares climate models: see [combine_attributions()].
#'
#' @inheritParams season_risk
#' @param fit A result of [fit_generator()], [fit_yearly()], [fit_sites()] or [fit_tlets()] with a
#'   `covariate`.
#' @param period In place of `on`, a number of seasons above 1.
#' @param above,below In place of `on`, the level: one number in the data's units, even for several
#'   sites, or a [day_quantile()]. Give `below` for a fit with `side = "lower"`.
#' @param on A whole number: the calendar year whose most extreme event is meant, by its middle day;
#'   for undated seasons, a season's year or number. Or a date, as a `Date` or ISO text, for the
#'   most extreme event that includes that day.
#' @param at Two climates, as in [season_risk()]: before and now. A covariate that is left out keeps
#'   its value in the event's year, or else in the last. The default, `NULL`, is the record's first
#'   and last; of several covariates, only in the one that wavers least, as global warming does.
#' @param ... For `plot()`, graphical parameters such as `col`. The arguments after it must be named
#'   in full.
#' @param consecutive `TRUE` or `FALSE`: whether the values must come in a row. By default the
#'   record's own event does, and one with a level is as in [season_risk()].
#' @param x A result of `attribute_event()`.
#' @return A `tlets_attribution`: a list with the event's `value`, and `period`, `ratio` and
#'   `change`, each a vector of `estimate`, `lower` and `upper`. `change` is in the data's units,
#'   and a scale trend adds it in `percent`. `start` and `end` are the times of the record's own
#'   event, `risks` the two results of [season_risk()], and `doubts` the sentences against the
#'   answer. `as.data.frame()` and `tidy()` give a row for each estimate, with the whole event.
#'
#'   `extremes` has a row for each of the record's seasons: its `time`, its most extreme `level`,
#'   and the `fitted` median of that. `plot()` draws the event on three panels: the return
#'   `"levels"` in both climates, those extremes through the `"years"`, and the same against the
#'   covariate, under its name.
#' @seealso [tlets-events], and `vignette("study", "tlets")`.
#' @examples
#' # Sixty simulated summers, which follow a simulated global temperature
#' set.seed(1)
#' global <- data.frame(year = 1961:2020, anomaly = seq(0, 1, length.out = 60)^2)
#' summers <- 25 + 3 * replicate(60, arima.sim(list(ar = 0.7), 92, sd = 0.7))
#' summers <- sweep(summers, 2, 2 * global$anomaly, "+")
#' colnames(summers) <- global$year
#' fit <- fit_generator(summers, covariate = global)
#' heatwave <- attribute_event(fit, on = 2019, days = 3, statistic = "mean", nsim = 2000)
#' heatwave
#' plot(heatwave)
#' @export
attribute_event <- function(fit, on = NULL, at = NULL, ..., above = NULL, below = NULL, days = 1,
                            statistic = c("each", "mean", "total"), months = NULL,
                            consecutive = !is.null(on), nsim = 10000, replicates = 199,
                            level = 0.95, season_length = NULL, predictive = TRUE, sites = NULL,
                            period = NULL) {
  check_dots(list(...))
  fit <- check_asked(fit)
  if (is_pooled(fit)) {
    return(ask_each_site("attribute_event", as.list(environment())))
  }
  question <- as_question(
    days, consecutive, nsim, replicates, level, season_length, predictive, statistic, months,
    sites
  )
  by_level <- !is.null(above) || !is.null(below)
  if (sum(!is.null(on), by_level, !is.null(period)) != 1) {
    refuse(
      "Give the event in one way: `on`, a year or a date; a level, `above` or `below`; or its ",
      "`period`."
    )
  }
  event <- if (by_level) as_event(above, below, fit$data, question$sites)
  when <- c(as_occasion(on), period = check_optional(period, check_number, "period"))
  climates <- as_climates(at, fit$data)
  out <- ask_engine("attribute", question, c(
    asked_arguments(fit, event, !is.null(on)), when, climate_arguments(climates),
    seed = draw_seed()
  ))
  attribution_from(out, fit, event, question, as.list(when), rownames(climates))
}

#' A year or a date, as the engine takes it
#' @param on The argument to check, or NULL.
#' @noRd
as_occasion <- function(on) {
  if (is.null(on)) {
    return(NULL)
  }
  text <- if (length(on) == 1 && is.atomic(on) || inherits(on, "POSIXlt")) trimws(format(on))
  if (isTRUE(grepl("^[0-9]{1,4}$", text))) {
    return(list(year = as.double(text)))
  }
  iso <- isTRUE(grepl("^[0-9]{4}-[0-9]{2}-[0-9]{2}($|[T ][0-9]{1,2}:[0-9]{2})", text))
  date <- if (iso) as.Date(substr(text, 1, 10), "%Y-%m-%d")
  if (!isTRUE(is.finite(date))) {
    refuse("`on` must be one year or date, such as 2003 or \"2003-08-10\", not ", describe(on), ".")
  }
  list(date = as.double(date))
}

#' The engine's attribution as a result
#' @param out A result of engine().
#' @param fit A fitted process.
#' @param event A result of as_level(), or NULL for the record's own.
#' @param question A result of as_question().
#' @param when A list with the `year` or the `period` that the event was given by, if it was.
#' @param names A character vector: the climates'; or NULL.
#' @noRd
attribution_from <- function(out, fit, event, question, when, names) {
  rule <- fit$settings$margins
  data <- fit$data
  moves <- follows_year(level_of(event))
  event <- event %||% stats::setNames(list(out$value), if (is_lower(rule)) "below" else "above")
  risks <- risks_from(out, list(fit), list(event), question, names)
  asked <- climates_of(risks)
  episode <- unlist(out$episode, use.names = FALSE)
  times <- if (length(episode) > 0) times_at(data, episode)
  x <- c(list(
    value = if (moves) NA_real_ else out$value, period = unlist(out$period),
    ratio = stats::setNames(unlist(out$ratio), names(out$period)), change = unlist(out$change),
    percent = if (rule$trend == "scale") unlist(out$percent), at = asked$at, year = when[["year"]],
    start = times[1], end = times[2], when = if (!is.null(times)) name_steps(data, episode),
    level = question$level, risks = risks,
    doubts = unique(c(risks[[2]]$caveat, risks[[2]]$verdict, out$notices$text)),
    mark = out$value, yearly = !is.null(data$first) && is.null(question$season_length),
    unit = unit_label(data), extremes = extremes_from(out, data)
  ), curves_from(out, question$days, asked))
  x$climate <- names
  x$historical <- fit[["historical"]][c("values", "level")]
  x$by_period <- if (!is.null(when[["period"]])) TRUE
  x$time <- if (length(episode) > 0) years_at(data, episode[2])
  x$terms <- if (inherits(fit, "tlets_yearly")) fit$terms
  new_result(x, "tlets_attribution")
}

#' Some positions of a record in words: their dates, or else their places in a season or a `ts`
#' @param data A record.
#' @param positions A numeric vector.
#' @noRd
name_steps <- function(data, positions) {
  times <- times_at(data, positions)
  if (isTRUE(data[["yearly"]])) {
    format(times)
  } else if (!is.numeric(times)) {
    monthly <- inherits(times, c("Date", "POSIXt")) && step_name(record_words(data)) == "month"
    if (monthly) format(times, "%Y-%m") else format(times)
  } else if (is.null(data$time) && length(data$ends) > 1) {
    paste("step", data$day[positions] + 1, "of season", season_of_steps(data, positions))
  } else {
    paste("time", round(times, 3))
  }
}
