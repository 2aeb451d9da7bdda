# What all questions to a fitted process share.

#' Checks the arguments that questions share
#' @inheritParams season_risk
#' @return A list, under the user's names.
#' @noRd
read_question <- function(days, consecutive, nsim, replicates, level, season_length,
                          predictive) {
  question <- list(
    days = check_count(days, "days"), consecutive = check_flag(consecutive, "consecutive"),
    nsim = check_count(nsim, "nsim", 1, limits$seasons),
    replicates = check_count(replicates, "replicates", 2, limits$replicates),
    level = check_probability(level, "level"),
    season_length = if (!is.null(season_length)) {
      check_count(season_length, "season_length", 1, limits$season_length)
    }
  )
  # Left out by default, so that a checkpoint from before the argument still matches.
  question$predictive <- if (!check_flag(predictive, "predictive")) FALSE
  question
}

#' A question under the engine's names
#' @param question A result of read_question().
#' @noRd
question_arguments <- function(question) {
  list(
    days = question$days, seasonLength = question$season_length, count = question$nsim,
    replicates = question$replicates, level = question$level, predictive = question$predictive
  )
}

#' The event's level and the covariate's values, in a record's own terms
#' @param data A record.
#' @param above,at The arguments to check.
#' @noRd
event_arguments <- function(data, above, at) {
  list(at = at_as_numbers(at, data$covariate), above = check_in_units(above, "above", data))
}

#' Puts a question to the engine, and gives its values with the `doubts` that a print repeats
#' @param operation A string.
#' @param question A result of read_question().
#' @param arguments A list of the engine's other arguments.
#' @noRd
ask_engine <- function(operation, question, arguments) {
  progress <- local_progress("Simulating seasons")
  reply <- engine_reply(operation, c(question_arguments(question), arguments), progress)
  raise_warnings(reply$notices)
  list(values = reply$values, doubts = lasting_doubts(reply$notices))
}

#' What a printed answer must say of its fit and of itself
#' @param fit A fitted process.
#' @param question A result of read_question(), or NULL.
#' @param doubts A character vector, or NULL.
#' @noRd
answer_notes <- function(fit, question = NULL, doubts = NULL) {
  verdict <- verdict_of(fit)
  notes <- list(
    model = fit$model, debiased = !is.null(fit$correction), caveat = family_of(fit)$caveat(fit),
    verdict = c(if (isFALSE(verdict$reproduces)) verdict$text, verdict$trend, doubts)
  )
  notes$predictive <- if (!is.null(question)) {
    inherits(fit, "tlets_generator") && !isFALSE(question$predictive)
  }
  notes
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
