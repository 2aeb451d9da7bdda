#' How much likelier is an extreme season?
#'
#' Divides the risk of [season_risk()] under `other` by that under `fit`. For one fit with a trend,
#' it divides the risk at `at[2]` by that at `at[1]`, with the uncertainty in the trend. Give that
#' fit a `covariate`, since a default trend is shrunk towards none. Two fits must have the same time
#' step, and the same part of the year or of `months`.
#'
#' A ratio of one fit simulates several times `nsim` seasons. Its ends mostly move by under 15%
#' between seeds, and by more for a record event that one climate may hardly ever have.
#'
#' The interval is the middle of the two risks' draws, divided in pairs. Where the first risk may be
#' nothing, or under one in a million, its upper end is `Inf`, and the lower end is the figure to
#' quote: "at least so many times likelier". If both risks are that small, the ratio is `NA`. If
#' both may be, it holds only given that the event is possible, and the print says so. Two
#' fits must be to independent records, such as two periods that do not overlap.
#'
#' @inheritParams season_risk
#' @param other A second fit, or `NULL`.
#' @param at Climates, as in [season_risk()]. For one fit, two: by default those of
#'   [attribute_event()]. For two fits with trends, one for both or one for each: by default each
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
  if (is_pooled(fit) || is_pooled(other)) {
    return(ask_each_site("risk_ratio", as.list(environment())))
  }
  fits <- c(list(fit), if (!is.null(other)) list(check_asked(other, "other")))
  question <- as_question(
    days, consecutive, nsim, replicates, level, season_length, predictive, statistic, months,
    sites
  )
  events <- lapply(fits, function(own) as_event(above, below, own$data, question$sites, fit$data))
  members <- Map(asked_arguments, fits, events)
  climates <- climates_of_fits(at, fits)
  own <- c(climate_arguments(climates), list(seed = replicate(length(fits), draw_seed())))
  out <- ask_engine("ratio", question, c(member_arguments(members), own))
  risks <- risks_from(out, fits, events, question, names_of_climates(climates, fits))
  new_result(
    list(
      ratio = out$ratio$ratio, lower = out$ratio$lower, upper = out$ratio$upper,
      probabilities = pluck(risks, "probability"), level = level, risks = risks,
      paired = is.null(other)
    ),
    "tlets_ratio"
  )
}

#' A ratio's climates, as a list of results of as_climates()
#'
#' Of two fits, each has its own; one without a trend may have anything, and gets none.
#' @param at The argument to check.
#' @inheritParams level_in_each
#' @noRd
climates_of_fits <- function(at, fits) {
  trended <- which(vapply(fits, function(fit) !is.null(fit$data$covariate), NA))
  if (length(fits) == 1 || length(trended) == 0 || !NROW(at) %in% 1:2) {
    return(list(as_climates(at, fits[[c(trended, 1)[1]]]$data)))
  }
  lapply(trended, function(k) {
    data <- fits[[k]]$data
    row <- min(k, NROW(at))
    table <- if (names_covariates(at, data) && is.null(dim(at))) as.data.frame(as.list(at)) else at
    own <- if (is.null(dim(table))) at[row] else table[min(k, nrow(table)), , drop = FALSE]
    as_climates(own, data)
  })
}

#' The names of those climates, for each of the two risks; or NULL
#' @param climates A result of climates_of_fits().
#' @inheritParams level_in_each
#' @noRd
names_of_climates <- function(climates, fits) {
  names <- unlist(lapply(climates, rownames))
  trended <- vapply(fits, function(fit) !is.null(fit$data$covariate), NA)
  if (!is.null(names)) replace(rep_len(names, 2), !trended, NA)
}

#' What to call a ratio's two climates
#' @param x A `tlets_ratio`.
#' @inheritParams describe_climates
#' @noRd
climate_names <- function(x, brief = FALSE) {
  if (!x$paired) {
    own <- vapply(x$risks, function(risk) {
      if (brief || is.null(risk[["at"]])) "" else paste(",", describe_climates(risk))
    }, "")
    return(capital(paste0(if (!brief) "for the ", c("first", "second"), " fit", own)))
  }
  names <- describe_climates(climates_of(x$risks), brief)
  if (brief) as_label(names) else capital(names)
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
  climates <- lapply(1:2, function(k) {
    own <- climate_columns(risks[[k]])
    if (length(own) > 0) stats::setNames(own, paste0(names(own), "_", k))
  })
  c(event_columns(risks[[1]]), climates[[1]], climates[[2]])
}
