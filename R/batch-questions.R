# What risk_many() and return_level_many() share: a generator for each series, and a question to it.

#' All that every batch needs
#' @param columns A result of as_many().
#' @param dots A list of shared arguments, whose names have been checked.
#' @param asked A result of read_question().
#' @param at The user's argument.
#' @noRd
generator_job <- function(columns, dots, asked, at) {
  settings <- read_settings(dots)[c("margins", "blocks")]
  settings$margins <- with_generator_scale(settings$margins, dots)
  list(
    settings = settings, asked = asked, at = at,
    time = shared_axis(columns$time, dots[["covariate"]]), covariate = dots[["covariate"]],
    seed = draw_seed()
  )
}

#' Fits and asks each series of a batch
#' @param job A result of generator_job().
#' @param numbers A character vector: the result's columns, beside `error` and `warning`.
#' @param event A function of a series' place in the batch and its record, like read_level().
#' @param threads An integer.
#' @inheritParams run_batch
#' @noRd
ask_batch <- function(operation, series, job, numbers, event, fill, threads, progress) {
  settings <- job$settings
  member <- function(i) {
    data <- batch_record(series[[i]], job)
    c(
      data_arguments(data, settings$margins, TRUE),
      event_arguments(data, event(i, data), job$asked, axis = job$time),
      list(at = at_as_numbers(job[["at"]], data$covariate))
    )
  }
  shared <- c(
    margin_arguments(settings$margins), question_arguments(job$asked),
    blocks = settings$blocks, seed = job$seed, threads = threads
  )
  blanks <- c(list(error = NA_character_, warning = NA_character_), lapply(numbers, \(n) NA_real_))
  rows <- stats::setNames(lapply(blanks, rep, length(series)), c("error", "warning", numbers))
  rows$disagrees <- rep(NA, length(series))
  run_batch(operation, series, rows, member, shared, fill, progress)
}
