# What all questions to a fitted process share.

#' Checks the arguments that questions share
#' @inheritParams season_risk
#' @return A list, under the user's names.
#' @noRd
read_question <- function(days, consecutive, nsim, replicates, level, season_length) {
  list(
    days = check_count(days, "days"), consecutive = check_flag(consecutive, "consecutive"),
    nsim = check_count(nsim, "nsim", 1, limits$seasons),
    replicates = check_count(replicates, "replicates", 2, limits$replicates),
    level = check_probability(level, "level"),
    season_length = if (!is.null(season_length)) {
      check_count(season_length, "season_length", 1, limits$season_length)
    }
  )
}

#' A question under the engine's names
#' @param question A result of read_question().
#' @noRd
question_arguments <- function(question) {
  list(
    days = question$days, seasonLength = question$season_length, count = question$nsim,
    replicates = question$replicates, level = question$level
  )
}

#' The event's level and the covariate's values, in a record's own terms
#' @param data A record.
#' @param above,at The arguments to check.
#' @noRd
event_arguments <- function(data, above, at) {
  list(at = at_as_numbers(at, data$covariate), above = check_in_units(above, "above", data))
}

#' All that the engine needs to question a fit
#' @param fit A fitted process.
#' @inheritParams data_arguments
#' @noRd
subject_arguments <- function(fit, calendar = FALSE) {
  c(process_arguments(fit, calendar), season_arguments(fit$data))
}

#' Puts a question to the engine
#' @param operation A string.
#' @param question A result of read_question().
#' @param arguments A list of the engine's other arguments.
#' @noRd
ask_engine <- function(operation, question, arguments) {
  progress <- local_progress("Simulating seasons")
  engine(operation, c(question_arguments(question), arguments), progress = progress)
}

#' Warns of what makes any answer doubtful, and gives what a printed answer must say of its fit
#' @param fit A fitted process.
#' @noRd
answer_notes <- function(fit) {
  verdict <- verdict_of(fit)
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
