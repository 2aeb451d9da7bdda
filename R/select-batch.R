# One batch of select_many(), on this process or on a worker.

#' Chooses a model for each series of a batch
#' @param series A list of series, as the user gave them.
#' @param job A list of `settings`, `rule` and `time`.
#' @param threads An integer or NULL.
#' @param progress A function.
#' @return A named list of columns, with a value for each series.
#' @noRd
select_batch <- function(series, job, threads, progress) {
  settings <- job$settings
  rows <- run_batch(
    "selectMany", series, empty_rows(length(series), job),
    function(i) data_arguments(batch_record(series[[i]], job), settings$margins),
    c(
      margin_arguments(settings$margins), recipe_arguments(settings), job$rule,
      blocks = settings$blocks, threads = threads
    ),
    function(rows, at, out) add_fits(rows, at, out, job), progress
  )
  add_warning(rows, which(!rows$converged), "The fit did not converge.")
}

#' The columns of the result, before any is filled
#' @param count An integer.
#' @param job As for select_batch().
#' @noRd
empty_rows <- function(count, job) {
  numbers <- c(
    coefficient_names(max(job$rule$p), max(job$rule$q)),
    paste0("tpd_", seq_len(job$settings$max_lag))
  )
  blanks <- c(
    list(
      model = NA_character_, error = NA_character_, warning = NA_character_, p = NA_integer_,
      q = NA_integer_, nll = NA_real_, score = NA_real_, converged = NA, n = NA_integer_,
      pairs = NA_real_
    ),
    stats::setNames(as.list(rep(NA_real_, length(numbers))), numbers)
  )
  lapply(blanks, rep, count)
}

#' Fills the rows of the series that were fitted
#' @param rows A result of empty_rows().
#' @param at An integer vector: the rows that were fitted.
#' @param out A list: the engine's values.
#' @param job As for select_batch().
#' @noRd
add_fits <- function(rows, at, out, job) {
  p <- job$rule$p[out$best + 1]
  q <- job$rule$q[out$best + 1]
  filled <- list(
    model = model_name(p, q), p = p, q = q, nll = out$nll, score = with_na(out$score),
    converged = out$converged == 1, n = as.integer(out$observed), pairs = out$pairs
  )
  for (name in names(filled)) {
    rows[[name]][at] <- filled[[name]]
  }
  lags <- paste0("tpd_", seq_len(job$settings$max_lag))
  column <- c(unlist(Map(coefficient_names, p, q)), rep(lags, length(at)))
  row <- c(rep(at, p + q), rep(at, each = length(lags)))
  values <- c(out[["par"]], out[["tpd"]])
  for (entries in split(seq_along(column), column)) {
    rows[[column[entries[1]]]][row[entries]] <- values[entries]
  }
  rows
}
