# A record's seasons, and their description in words.

#' The day of each step of a record's own season; -1 for one that is seldom observed
#' @param record A record.
#' @noRd
own_season <- function(record) {
  record$usual %||% record$day[record[["season"]]]
}

#' So many steps in words, such as "92 days"
#' @param count A number.
#' @param step A number of days, or NULL if it is not known.
#' @noRd
describe_steps <- function(count, step) {
  if (!isTRUE(step > 0)) {
    return(count_of(count, "step"))
  }
  units <- c(
    year = 365.25, month = 365.25 / 12, week = 7, day = 1, hour = 1 / 24, minute = 1 / 1440,
    second = 1 / day_seconds
  )
  multiple <- step / units
  k <- c(which(abs(multiple - round(multiple)) < 1e-6 & multiple > 0.5), length(units))[1]
  if (abs(multiple[k] - 1) < 1e-6) {
    return(count_of(count, names(units)[k]))
  }
  size <- format(multiple[[k]], digits = 4)
  paste0(count_of(count, "step"), " of ", size, " ", names(units)[k], "s")
}

#' A record's step and seasons in words, to follow "so many values"
#' @param record A record, or NULL.
#' @noRd
describe_layout <- function(record) {
  size <- sum(own_season(record) >= 0)
  step <- record$step_days
  if (length(record$ends) > 1) {
    runs <- length(record$runs$names)
    count <- length(record$ends)
    count <- if (runs > 0) round(length(record$values) / runs / length(record$season)) else count
    seasons <- count_of(count, record_words(record)$season)
    paste0(" in ", seasons, " of ", describe_steps(size, step), describe_runs(record))
  } else if (size > 1) {
    paste0(" (", describe_steps(size, step), " to a ", if (record$wraps) "year" else "season", ")")
  } else if (!is.null(step)) {
    paste0(" (", describe_steps(length(record$values), step), ")")
  }
}

#' A record's runs in words, to follow its size; NULL if it has one
#' @param record A record.
#' @noRd
describe_runs <- function(record) {
  count <- length(record$runs$names)
  if (count > 1) paste(", of", count_of(count, "run"))
}

#' The year of the season that each of some steps lies in, or else its number
#' @param data A record of undated seasons.
#' @param steps An integer vector.
#' @noRd
season_of_steps <- function(data, steps) {
  x <- one_run(data)
  rows <- rows_of_steps(data, steps)
  as.double(rep(season_years(x) %||% seq_along(season_lengths(x)), season_lengths(x))[rows])
}
