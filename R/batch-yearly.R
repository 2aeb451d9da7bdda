# Many series of one value a year, each of which is fitted as by fit_yearly().

# A generator needs this many values. Plain numbers could count the steps of so long a series, so
# they are taken for years only in a shorter one.
least_daily_values <- 400

# Dates are a year apart if they are this many days apart on average.
least_year_days <- 330

#' Whether a job's series have one value a year
#' @param job A list.
#' @noRd
is_yearly <- function(job) {
  !is.null(job[["family"]])
}

#' What a job gains if its series are yearly: their `family`, and any `years` that they share
#' @inheritParams question_job
#' @noRd
yearly_fields <- function(columns, dots, asked, family) {
  time <- if (isFALSE(columns$time)) NULL else columns$time %||% columns[["years"]]
  if (is.null(family) && !(is.null(asked$season_length) && looks_yearly(columns, time, dots))) {
    check_not_short(columns)
    return(NULL)
  }
  daily <- intersect(names(Filter(length, dots)), c("margins", "window", "scale", "blocks"))
  if (length(daily) > 0) {
    refuse(
      "`xs` has one value a year, which is fitted as by fit_yearly() and takes no `", daily[1],
      "`. Drop it.",
      kind = "argument"
    )
  }
  list(
    family = check_choice(family %||% "gev", "family", names(yearly_families)),
    years = if (!is.null(time)) shared_years(time, columns$steps)
  )
}

#' Whether the times of all series, or else those of the first, show one value a year
#' @param time Times, or NULL.
#' @inheritParams question_job
#' @noRd
looks_yearly <- function(columns, time, dots) {
  member <- if (!is.null(dots[["member"]])) TRUE
  first <- if (is.null(time) && is.null(columns$steps)) columns$get(1)
  short <- NROW(time %||% first) < least_daily_values
  # Whatever is wrong with them is said later, by the method that they turn out to be for.
  isTRUE(tryCatch(tlets_error = function(e) FALSE, suppressWarnings({
    clock <- if (!is.null(time) && (!short || is.object(time) && !is.factor(time))) as_clock(time)
    if (isTRUE(clock$unit != "step")) {
      length(clock$value) > 2 && days_apart(clock) >= least_year_days
    } else if (short) {
      years <- if (is.null(time)) as_yearly(first, NULL, member)$time else shared_years(time)
      length(years) > 2 && all(years %in% 1000:3000) && !anyDuplicated(years)
    }
  })))
}

#' The mean number of days between a clock's times
#' @param clock A clock that has dates.
#' @noRd
days_apart <- function(clock) {
  days <- c(day = 1, second = 1 / day_seconds, month = 365.25 / 12)[[clock$unit]]
  diff(range(clock$value)) * days / (length(clock$value) - 1)
}

#' The year of each time, as fit_yearly() finds it
#' @param time Years or dates.
#' @param steps A whole number: how many there must be; or NULL.
#' @noRd
shared_years <- function(time, steps = NULL) {
  time <- if (is.data.frame(time)) time[[1]] else decoded_time(time)
  count <- if (inherits(time, "tlets_clock")) length(time$value) else length(time)
  if (!is.null(steps) && count != steps) {
    refuse(
      "`time` has length ", count, ", unlike `xs`. Give a year for each of its ", steps, " times.",
      kind = "time"
    )
  }
  if (inherits(time, "tlets_clock")) {
    return(place_of_clock(time)$year)
  }
  years_of_peaks(time, ifelse(is.na(time), NA, 0), rep(1, count))$years
}

#' Refuses a grid that only its years could make sense of, before each cell fails
#' @inheritParams question_job
#' @noRd
check_not_short <- function(columns) {
  if (isTRUE(columns$steps < least_daily_values)) {
    refuse(
      "`xs` has only ", columns$steps, " times, too short for a generator, which needs ",
      least_daily_values, ". If it has one value a year, give those years, as in `time = ",
      2021 - columns$steps, ":2020`; or name a `family`, such as \"gev\".",
      kind = "time"
    )
  }
}

#' The years that some labels end in or hold, such as "txx_1981"; NULL unless each has its own
#' @param labels A vector, or NULL.
#' @noRd
years_in_labels <- function(labels) {
  pattern <- "^(.*[^0-9])?([12][0-9]{3})([^0-9].*)?$"
  labels <- as.character(labels)
  if (length(labels) > 0 && all(grepl(pattern, labels, perl = TRUE))) {
    years <- as.double(sub(pattern, "\\2", labels, perl = TRUE))
    split <- all(grepl("^[0-9]{4} ?[/-] ?([0-9]{2}|[0-9]{4})$", labels))
    if (!anyDuplicated(years)) (if (split) labels else years)
  }
}

#' As as_columns(), with the `years` of a table's rows: its column of them, or its rows' names
#' @inheritParams as_many
#' @noRd
as_columns_by_year <- function(xs, time) {
  at <- if (is.data.frame(xs) || is.matrix(xs)) grep(year_names, colnames(xs), ignore.case = TRUE)
  years <- if (length(at) == 1 && ncol(xs) > 1) as.data.frame(xs)[[at]]
  if (length(years) > 0 && !anyDuplicated(years, incomparables = NA)) {
    return(c(as_columns(as.list(as.data.frame(xs))[-at], time), list(years = years)))
  }
  years <- if (stats::is.ts(xs)) {
    if (stats::frequency(xs) == 1) as.double(stats::time(xs))
  } else if (NROW(xs) <= limit_of("yearly_values")) {
    years_in_labels(rownames(xs))
  }
  c(as_columns(xs, time), list(years = years))
}
