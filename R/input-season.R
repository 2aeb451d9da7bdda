# A season is the steps that are usually observed. The rest stay in the record, but no question
# counts them.

#' The day of each step of a season, or -1 if it is seldom observed; NULL if all are usual
#' @param layout A list from calendar_layout().
#' @param present A logical vector: whether each of its slots has a value.
#' @noRd
usual_steps <- function(layout, present) {
  season <- layout[["season"]]
  if (any(is.null(season), all(present), !any(present))) {
    return(NULL)
  }
  working <- in_working_week(layout$slots, present, 7 / layout$step_days)
  usual <- working[season]
  if (length(present) >= 3 * length(season) - 2) {
    in_season <- usual_days(layout$day[working], present[working], layout)
    usual <- usual & in_season[layout$day[season] + 1]
  }
  if (all(usual) || !any(usual)) {
    return(NULL)
  }
  days <- replace(layout$day[season], !usual, -1L)
  at <- which(usual)
  breaks <- diff(c(at[length(at)] - length(usual), at))
  if (layout$wraps && max(breaks) * layout$step_days > 7) {
    # A whole year starts after its longest break, so that a winter is not cut in two.
    days <- days[(seq_along(days) + at[which.max(breaks)] - 2) %% length(days) + 1]
  }
  days[min(which(days >= 0)):max(which(days >= 0))]
}

#' Whether each slot is at a time of the week that is usually observed
#' @param slots A numeric vector.
#' @param present A logical vector.
#' @param period A number: the steps in a week.
#' @noRd
in_working_week <- function(slots, present, period) {
  if (abs(period - round(period)) > 1e-6 || period < 2 || length(slots) < 20 * period) {
    return(rep(TRUE, length(slots)))
  }
  phase <- as.integer(slots %% round(period)) + 1L
  counts <- tabulate(phase[present], round(period))
  (counts >= max(counts) / 4)[phase]
}

#' Whether each day of the season is observed in half as many years as a typical day, or more
#'
#' The majority within a week either way decides, so holidays and chance gaps do not count.
#' @param day An integer vector: the day of each slot.
#' @param present A logical vector.
#' @param layout A list with `cycle` and `wraps`.
#' @noRd
usual_days <- function(day, present, layout) {
  slots <- tabulate(day + 1L, layout$cycle)
  share <- tabulate(day[present] + 1L, layout$cycle) / slots
  vote <- ifelse(share >= stats::median(share[day[present] + 1L]) / 2, 1, -1)
  vote[slots == 0] <- 0
  near <- outer(seq_along(vote), -7:7, `+`)
  near[] <- if (layout$wraps) (near - 1) %% length(vote) + 1 else pmin(pmax(near, 1), length(vote))
  # Beyond the ends of a part of the year nothing is observed, which outvotes a stray day there.
  beyond <- !layout$wraps & near != outer(seq_along(vote), -7:7, `+`)
  votes <- ifelse(beyond, -mean(slots > 0), vote[near])
  rowSums(matrix(votes, length(vote))) + 0.5 * vote > 0
}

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
  if (is.null(step)) {
    return(paste(show_count(count), "steps"))
  }
  units <- c(
    year = 365.25, month = 365.25 / 12, week = 7, day = 1, hour = 1 / 24, minute = 1 / 1440,
    second = 1 / day_seconds
  )
  multiple <- step / units
  k <- c(which(abs(multiple - round(multiple)) < 1e-6 & multiple > 0.5), length(units))[1]
  size <- if (abs(multiple[k] - 1) > 1e-6) paste("steps of", format(multiple[[k]], digits = 4))
  paste(c(show_count(count), size, paste0(names(units)[k], "s")), collapse = " ")
}

#' A record's step and seasons in words, to follow "so many values"
#' @param record A record, or NULL.
#' @noRd
describe_layout <- function(record) {
  size <- sum(own_season(record) >= 0)
  step <- record$step_days
  if (length(record$ends) > 1) {
    paste(" in", length(record$ends), "seasons of", describe_steps(size, step))
  } else if (size > 1) {
    paste0(" (", describe_steps(size, step), " to a ", if (record$wraps) "year" else "season", ")")
  } else if (!is.null(step)) {
    paste0(" (", describe_steps(length(record$values), step), ")")
  }
}
