# What risk_many() and return_level_many() share: a fit to each series, and a question to it.

#' The job of such a function
#' @param operation A string.
#' @param dots A list of shared arguments.
#' @param asked A result of as_question().
#' @param at,family The arguments to check.
#' @param columns A result of as_many().
#' @noRd
question_job <- function(operation, dots, asked, at, family, columns) {
  if (!is.null(at) && !names_trend(dots[["covariate"]])) {
    refuse(
      "`at` must be values of a `covariate`, such as \"time\". Add one, or drop `at`.",
      kind = "covariate"
    )
  }
  job <- list(
    operation = operation, settings = as_settings(dots)[c("margins", "blocks")], asked = asked,
    at = at, seed = draw_seed()
  )
  c(job, yearly_fields(columns, dots, asked, family))
}

#' The argument `at` as for as_climates(), before any series is read
#' @param at,covariate The user's arguments.
#' @noRd
batch_climates <- function(at, covariate) {
  if (is.null(at)) {
    return(NULL)
  }
  own <- list(is_time = names_time(covariate))
  if (is.data.frame(covariate) || is.numeric(covariate) && is.list(at)) {
    count <- if (length(year_in_table(as.data.frame(covariate), TRUE)) == 0) NROW(covariate) else 0
    own <- c(own, covariate_terms(covariate, if (is.data.frame(covariate)) count else 0))
  }
  as_climates(at, list(covariate = own))
}

#' Fits and asks each series of a batch
#' @inheritParams run_batch
#' @param numbers A character vector: the columns of the result.
#' @param answers A function of the engine's reply, which gives a list of those columns that hold
#'   the answers, with an entry for each series that has one.
#' @param ... Passed to run_batch().
#' @noRd
ask_batch <- function(series, job, numbers, answers, ...) {
  blanks <- c(list(error = NA_character_, warning = NA_character_), lapply(numbers, \(n) NA_real_))
  rows <- stats::setNames(lapply(blanks, rep, length(series)), c("error", "warning", numbers))
  rows$disagrees <- rep(NA, length(series))
  # Levels hold a given `at` in their names, and a risk's is in the call.
  if (is.null(job[["at"]]) && !isFALSE(job$covariate)) {
    rows[c("at", "changes")] <- list(rep(NA_real_, length(series)), rows$disagrees)
  }
  fill <- function(rows, members, out) {
    fits <- out$fit
    climate <- out$climate[intersect(c("at", "changes"), names(rows))]
    fill_rows(rows, members[fits$series], c(answers(out), fits[c("misfit", "n")], climate))
  }
  run_batch(series, job, rows, fill, ...)
}
