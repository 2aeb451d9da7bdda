# What all questions to a fitted process share.

#' Checks a question's settings
#' @param fit A fitted process.
#' @param days,nsim,replicates,level,season_length The arguments to check.
#' @param consecutive TRUE or FALSE.
#' @return A list of the checked settings, with the day of each step of a `season`, and the number
#'   of those steps that are observed as `season_length`.
#' @noRd
read_question <- function(fit, days, consecutive, nsim, replicates, level, season_length) {
  question <- list(
    days = check_count(days, "days"), consecutive = check_flag(consecutive, "consecutive"),
    nsim = check_count(nsim, "nsim", 1, limits$seasons),
    replicates = check_count(replicates, "replicates", 2, limits$replicates),
    level = check_probability(level, "level"), season = season_days(fit, season_length)
  )
  question$step_days <- fit$data$step_days %||% NA_real_
  observed <- question$season >= 0
  question$season_length <- sum(observed)
  runs <- rle(observed)
  most <- if (question$consecutive) max(runs$lengths[runs$values]) else sum(observed)
  if (question$days > most) {
    refuse(
      "`days` is ", days, ", but a season has only ", most,
      if (most < sum(observed)) " in a row (`time = FALSE` would count rows)", ". Ask for fewer."
    )
  }
  question
}

#' A question, as the engine takes it
#' @param question A result of read_question().
#' @noRd
question_arguments <- function(question) {
  list(
    days = question$days, seasonDays = question$season, replicates = question$replicates,
    count = question$nsim
  )
}

#' Warns of what makes any answer doubtful, and gives what a printed answer must say of its fit
#' @param fit A fitted process.
#' @noRd
answer_notes <- function(fit) {
  if (fit$blocks < 5) {
    warn_few_blocks(fit$blocks)
  }
  verdict <- verdict_of(fit)
  if (!is.null(verdict$trend)) {
    caution(verdict$trend, kind = "trend")
  }
  list(
    model = fit$model, debiased = !is.null(fit$correction), caveat = family_of(fit)$caveat(fit),
    verdict = c(if (isFALSE(verdict$reproduces)) verdict$text, verdict$trend)
  )
}

#' Prints each of some sentences
#' @param notes A character vector, or NULL.
#' @noRd
say_notes <- function(notes) {
  for (note in unique(notes)) {
    say(note)
  }
}

#' The season of an answer, in words
#' @param x A list with `season_length`, and perhaps `step_days`.
#' @noRd
describe_season <- function(x) {
  describe_steps(x$season_length, if (isTRUE(x$step_days > 0)) x$step_days)
}

#' An event in words
#' @param x A list with `days`, `above` and perhaps `consecutive`.
#' @noRd
describe_event <- function(x) {
  paste0(
    "at least ", x$days, if (x$days == 1) " value" else " values",
    if (isTRUE(x$consecutive) && x$days > 1) " in a row", " above ", format(x$above)
  )
}

#' An estimate with its interval, in words
#' @param estimate,lower,upper,level,digits Numbers.
#' @noRd
describe_interval <- function(estimate, lower, upper, level, digits) {
  show <- function(value) format(signif(value, digits), digits = digits, scientific = 4)
  paste0(show(estimate), " (", 100 * level, "% interval ", show(lower), " to ", show(upper), ")")
}

#' Where each season ends; or each year, in a dated record without seasons
#' @param data A record.
#' @noRd
year_ends <- function(data) {
  if (length(data$ends) > 1 || is.null(data$day)) {
    return(data$ends)
  }
  c(which(diff(data$day) < 0), length(data$day))
}

#' A level of which the margins can speak
#' @param above The argument to check.
#' @param fit A `tlets_fit`.
#' @noRd
check_level <- function(above, fit) {
  above <- check_in_units(above, "above", fit$data)
  rule <- fit$settings$margins
  if (rule$tail == "empirical" && above >= max(fit$data$values, na.rm = TRUE)) {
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
  own <- own_season(fit$data)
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
  if (!season_length %in% c(sum(own >= 0), length(fit$data[["season"]]))) {
    refuse("Seasonal margins fix the season at ", sum(own >= 0), " steps. Drop `season_length`.")
  }
  own
}
