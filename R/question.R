# What all questions to a fitted process share.

#' Checks the arguments that questions share
#' @inheritParams season_risk
#' @return A list, under the user's names.
#' @noRd
as_question <- function(days, consecutive, nsim, replicates, level, season_length,
                          predictive, statistic, months, sites = NULL) {
  statistic <- check_choice(statistic, "statistic", statistics)
  list(
    days = check_whole(days, "days"),
    consecutive = check_flag(consecutive, "consecutive") || statistic != "each",
    nsim = check_whole(nsim, "nsim"), replicates = check_whole(replicates, "replicates"),
    level = check_number(level, "level"),
    season_length = check_optional(season_length, check_whole, "season_length"),
    predictive = check_flag(predictive, "predictive"), statistic = statistic,
    months = check_months(months), sites = check_sites(sites)
  )
}

#' A question under the engine's names
#' @param question A result of as_question().
#' @noRd
question_arguments <- function(question) {
  if (identical(question[["sites"]], "mean")) {
    question$sites <- -1
  }
  question
}

#' A fit with an event's level, as the engine takes them
#' @param fit A fitted process, or a fit to sites.
#' @param event A result of as_level(), or NULL.
#' @param years TRUE or FALSE: whether the question needs the steps' years, whatever its level.
#' @noRd
asked_arguments <- function(fit, event = NULL, years = FALSE) {
  named <- !is.null(fit$data[["sites"]]) && is_compound(event)
  levels <- if (named) compound_arguments(event, fit$data$sites)
  arguments <- c(process_arguments(fit), levels %||% if (!is.null(event)) level_arguments(event))
  if (years || !is.null(arguments[["dayQuantile"]])) {
    times <- year_arguments(fit$data)
    arguments[names(times)] <- times
  }
  arguments
}

#' What an answer keeps of its measure
#' @param question A result of as_question().
#' @noRd
measure_fields <- function(question) {
  own <- list(statistic = question$statistic, months = question$months)
  own$sites <- question[["sites"]]
  own
}

#' Puts a question to the engine
#' @param operation A string.
#' @param question A result of as_question().
#' @param arguments A list of the engine's other arguments.
#' @noRd
ask_engine <- function(operation, question, arguments) {
  progress <- local_progress("Simulating seasons")
  engine(operation, c(question_arguments(question), arguments), progress)
}

#' What a printed answer must say of its fit and of itself
#' @param fit A fitted process, or a fit to sites.
#' @param out A result of engine().
#' @param question A result of as_question(), or NULL.
#' @param k An integer: which of the question's fits this is.
#' @noRd
answer_notes <- function(fit, out, question = NULL, k = 1) {
  own <- row_of(out$respondents, k)
  kept <- fit[["verdict"]]
  verdict <- c(
    if (isFALSE(kept$reproduces)) kept$text, kept$trend, own$verdict, own$ignored_trend,
    out$notices$text[out$notices$lasting]
  )
  notes <- list(
    model = if (own$stands_in) "generator" else fit$model,
    debiased = is_corrected(fit) && !own$stands_in, caveat = known(own$caveat),
    verdict = unique(known(verdict)), words = record_words(fit$data, question)
  )
  notes$predictive <- question$predictive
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
