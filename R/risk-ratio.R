#' How much likelier is an extreme season?
#'
#' Divides the risk of [season_risk()] under `other` by that under `fit`. For one fit with a trend,
#' it divides the risk at `at[2]` by that at `at[1]`, with the uncertainty in the trend. Give that
#' fit a `covariate`, since a default trend is shrunk towards none. Two fits must have the same time
#' step, and the same part of the year or of `months`.
#'
#' The interval is the middle of the two risks' draws, divided in pairs. Where the first risk may be
#' nothing, or under one in a million, its upper end is `Inf`, and the lower end is the figure to
#' quote: "at least so many times likelier". If both risks are that small, the ratio is `NA`. If
#' both may be, it holds only given that the event is possible, and the print says so. Two
#' fits must be to independent records, such as two periods that do not overlap.
#'
#' @inheritParams season_risk
#' @param other A second fit, or `NULL`.
#' @param at A numeric vector. For one fit, two values of the covariate: by default the record's
#'   first and last. For two fits with trends, one value for both or one for each: by default each
#'   record's last.
#' @param x A result of `risk_ratio()`.
#' @return A `tlets_ratio`: a list with the `ratio`, its interval's `lower` and `upper` ends, the
#'   two `probabilities`, and the two whole results in `risks`, which `plot()` shows.
#'   `as.data.frame()` gives one row, with the whole event.
#' @examples
#' fit <- fit_generator(simulated_station[c("date", "tmax")], covariate = "time")
#' set.seed(1)
#' risk_ratio(fit, above = 30, days = 4, at = c(1965, 2020), nsim = 2000, replicates = 39)
#' @export
risk_ratio <- function(fit, other = NULL, above = NULL, days = 1, consecutive = FALSE, at = NULL,
                       ..., nsim = 10000, replicates = 199, level = 0.95, season_length = NULL,
                       predictive = TRUE, below = NULL, statistic = c("each", "mean", "total"),
                       months = NULL, sites = NULL) {
  check_dots(list(...))
  fit <- check_asked(fit)
  fits <- c(list(fit), if (!is.null(other)) list(check_asked(other, "other")))
  question <- as_question(
    days, consecutive, nsim, replicates, level, season_length, predictive, statistic, months,
    sites
  )
  events <- level_in_each(given_level(above, below), fits)
  members <- Map(asked_arguments, fits, events)
  own <- list(at = at_of_fits(at, fits), seed = replicate(length(fits), draw_seed()))
  out <- ask_engine("ratio", question, c(member_arguments(members), own))
  risks <- risks_from(out, fits, events, question)
  new_result(
    list(
      ratio = out$ratio$ratio, lower = out$ratio$lower, upper = out$ratio$upper,
      probabilities = pluck(risks, "probability"), level = level, risks = risks,
      paired = is.null(other)
    ),
    "tlets_ratio"
  )
}

#' A level in each fit's own units. A plain number has those of the first.
#' @param given A result of given_level().
#' @param fits A list of one fit or two.
#' @noRd
level_in_each <- function(given, fits) {
  plain <- !inherits(given$value, "units") && !follows_year(given$value)
  if (plain && !is.null(fits[[length(fits)]]$data$unit)) {
    given$value <- with_unit(given$value, fits[[1]]$data)
  }
  # Levels in the first fit's order of sites take their names, as the second's order may differ.
  given$value <- named_by_site(given$value, fits[[1]]$data[["sites"]])
  lapply(fits, function(fit) as_level(given, fit$data))
}

#' The values of the covariate for a ratio. Of two fits, one without a trend may have anything.
#' @param at The argument to check.
#' @inheritParams level_in_each
#' @noRd
at_of_fits <- function(at, fits) {
  covariates <- lapply(fits, function(fit) fit$data$covariate)
  trended <- lengths(covariates) > 0
  if (length(at) == 2 && length(fits) == 2 && sum(trended) == 1) {
    at <- at[trended]
  }
  at_as_numbers(at, list(is_time = all(pluck(covariates[trended], "is_time", NA))))
}

#' What to call a ratio's two climates
#' @param x A `tlets_ratio`.
#' @inheritParams describe_climates
#' @noRd
climate_names <- function(x, brief = FALSE) {
  if (!x$paired) {
    own <- vapply(x$risks, function(risk) {
      if (brief || is.null(risk[["at"]])) "" else paste(",", describe_climates(risk$at, risk$words))
    }, "")
    return(capital(paste0(if (!brief) "for the ", c("first", "second"), " fit", own)))
  }
  capital(describe_climates(pluck(x$risks, "at"), x$risks[[1]]$words, brief))
}

#' @export
print.tlets_ratio <- function(x, digits = 3, ...) {
  x <- upgrade(x)
  risks <- x$risks
  say(
    "Risk ratio for ", describe_event(risks[[1]]), " in a ", describe_season(risks[[1]]), ": ",
    describe_interval(x$ratio, x$lower, x$upper, x$level, digits), "."
  )
  for (k in 1:2) {
    risk <- risks[[k]]
    shown <- describe_interval(risk$probability, risk$lower, risk$upper, x$level, digits)
    say(climate_names(x)[k], ", the probability is ", shown, ".")
  }
  whose <- if (x$paired) c("the", "the") else c("the first", "the second")
  say_notes(c(
    unlist(Map(describe_seen, risks, whose)), describe_true_level(risks[[2]]),
    if (is.na(x$ratio)) {
      "The event has next to no chance in either climate, so the ratio is unknown."
    } else {
      describe_unsure_ratio(risks, x$ratio) %||%
        if (x$upper == Inf) "The first risk may be nothing, so the ratio has no upper end."
    },
    unlist(lapply(risks, `[`, c("caveat", "verdict")))
  ))
  invisible(x)
}

#' Says that a ratio is of two risks that may both be nothing; NULL if it is not
#' @param risks A list of two objects of class `tlets_risk`.
#' @param ratio A number.
#' @noRd
describe_unsure_ratio <- function(risks, ratio) {
  if (!is.na(ratio) && all(pluck(risks, "lower") == 0)) {
    paste(
      "The event may be impossible in both climates. The ratio and its interval hold only if it is",
      "not, and rest on the far tail's shape: do not quote them alone."
    )
  }
}

#' @export
as.data.frame.tlets_ratio <- function(x, ...) {
  x <- upgrade(x)
  table <- new_table(
    ratio = x$ratio, lower = x$lower, upper = x$upper, probability_1 = x$probabilities[1],
    probability_2 = x$probabilities[2]
  )
  with_columns(table, pair_columns(x$risks))
}

#' The event and the climates of two risks, as columns
#' @param risks A list of two objects of class `tlets_risk`.
#' @noRd
pair_columns <- function(risks) {
  c(event_columns(risks[[1]]), at_1 = risks[[1]][["at"]], at_2 = risks[[2]][["at"]])
}
