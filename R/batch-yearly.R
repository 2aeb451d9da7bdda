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
  stepped <- is.null(family) && !is.null(asked$season_length)
  if (!stepped && is.null(time)) {
    check_not_transposed(columns)
  }
  if (is.null(family) && (stepped || !looks_yearly(columns, time, dots))) {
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

#' Whether the times of all series, or else those of the first, are meant as one value a year
#'
#' They may still be at fault, as by a year that repeats. Then that is what the user must hear.
#' @param time Times, or NULL.
#' @inheritParams question_job
#' @noRd
looks_yearly <- function(columns, time, dots) {
  isTRUE(tryCatch(tlets_error = function(e) FALSE, suppressWarnings({
    if (is.null(time)) first_looks_yearly(columns, dots) else times_look_yearly(time, columns)
  })))
}

#' Whether the first series is short, and has years of its own
#' @inheritParams question_job
#' @noRd
first_looks_yearly <- function(columns, dots) {
  first <- if (is.null(columns$steps)) columns$get(1)
  member <- if (!is.null(dots[["member"]])) TRUE
  NROW(first) %in% seq_len(least_daily_values - 1) &&
    are_calendar_years(as_yearly(first, NULL, member)$time)
}

#' Whether the times that all series share are years, or dates a year apart
#' @inheritParams looks_yearly
#' @noRd
times_look_yearly <- function(time, columns) {
  years <- if (!is.object(time) || is.factor(time)) written_years(time)
  if (are_calendar_years(years)) {
    # Without dates or a season's length, a long series whose years repeat has no other use.
    return(length(years) < least_daily_values || is.null(columns$time) && anyDuplicated(years) > 0)
  }
  clock <- as_clock(time)
  clock$unit != "step" && length(clock$value) > 2 && days_apart(clock) >= least_year_days
}

#' Numbers or labels as years, with NA for any that is none. "1981/82" is 1982.
#' @param time A vector.
#' @noRd
written_years <- function(time) {
  if (is.numeric(time)) {
    return(ifelse(time == round(time), time, NA))
  }
  text <- trimws(as.character(utils::head(time, limit_of("yearly_values"))))
  ifelse(grepl("^[XY]?[0-9]+$", text), whole_numbers(sub("[XY]", "", text)), label_years(text))
}

#' Whether nearly all of some numbers are years of the calendar
#' @param years A numeric vector, or NULL.
#' @noRd
are_calendar_years <- function(years) {
  length(years) > 2 && mean(years %in% 1000:3000) > 0.9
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
  # A model's calendar would not survive being cut into rows.
  time <- if (inherits(time, c("PCICt", "dates"))) as_clock(time) else time
  count <- if (inherits(time, "tlets_clock")) length(time$value) else length(time)
  if (!is.null(steps) && count != steps) {
    refuse(
      "`time` has length ", count, ", unlike `xs`. Give a year for each of its ", steps, " times.",
      kind = "time"
    )
  }
  years <- if (inherits(time, "tlets_clock")) {
    place_of_clock(time)$year
  } else {
    years_of_peaks(time, ifelse(is.na(time), NA, 0), rep(1, count))$years
  }
  again <- years[anyDuplicated(years, incomparables = NA)]
  if (length(again) > 0) {
    refuse(
      "`xs` has ", sum(years %in% again), " values for ", again, " in each series. Keep one for ",
      "each year, such as its maximum. Daily values need their dates as `time`; and a table with ",
      "a row for each station and year must be split() by station, or given `member` if those are ",
      "a model's runs.",
      kind = "time"
    )
  }
  years
}

#' Refuses a grid that is too short for a generator and not yearly, before each cell fails
#' @inheritParams question_job
#' @noRd
check_not_short <- function(columns) {
  if (isTRUE(columns$steps < least_daily_values)) {
    refuse(
      "`xs` has only ", columns$steps, " times, too short for a generator, which needs ",
      least_daily_values, ". ",
      if (is.object(columns$time)) {
        "They are less than a year apart: to fit yearly values, take each year's maximum first."
      } else {
        paste0(
          "If it has just one value a year, give those years, as in `time = ",
          2021 - columns$steps, ":2020`."
        )
      },
      kind = "time"
    )
  }
}

#' Refuses a table whose columns are the years
#' @inheritParams question_job
#' @noRd
check_not_transposed <- function(columns) {
  years <- if (is.null(columns$steps)) written_years(columns$names)
  by_year <- length(years) >= 10 && are_calendar_years(years) && mean(diff(years) %in% -1:1) > 0.8
  if (by_year && is.null(attributes(columns$get(1)))) {
    refuse(
      "The columns of `xs` are named by year, but each column must be a series, with a row for ",
      "each year. Transpose it, as with t(). For one record's seasons, use fit_generator().",
      kind = "time"
    )
  }
}

#' The years that some labels end in or hold, such as "txx_1981"; NULL unless each has one
#' @param labels A vector, or NULL.
#' @noRd
years_in_labels <- function(labels) {
  pattern <- "^(.*[^0-9])?([12][0-9]{3})([^0-9].*)?$"
  labels <- as.character(labels)
  if (length(labels) > 0 && all(grepl(pattern, labels, perl = TRUE))) {
    split <- label_years(labels)
    if (anyNA(split)) as.double(sub(pattern, "\\2", labels, perl = TRUE)) else split
  }
}

#' As as_columns(), with the `years` of a table's rows: its column of them, or its rows' names
#' @inheritParams as_many
#' @noRd
as_columns_by_year <- function(xs, time) {
  at <- if (is.data.frame(xs) || is.matrix(xs)) year_column_of_many(xs)
  if (length(at) == 1) {
    table <- as.list(as.data.frame(xs))
    years <- table[[at]]
    # Beside dates, the years of daily values stay a series, so that each column keeps its row.
    yearly <- length(years) < least_daily_values || !anyDuplicated(years, incomparables = NA)
    return(c(as_columns(if (yearly) list2DF(table[-at]) else xs, time), list(years = years)))
  }
  years <- if (stats::is.ts(xs)) {
    if (stats::frequency(xs) == 1) as.double(stats::time(xs))
  } else if (NROW(xs) <= limit_of("yearly_values")) {
    years_in_labels(rownames(xs))
  }
  c(as_columns(xs, time), list(years = years))
}

#' The place of a table's column of years, by its name or in a short data frame by its values
#' @param xs A data frame or a matrix.
#' @noRd
year_column_of_many <- function(xs) {
  named <- grep(year_names, colnames(xs), ignore.case = TRUE)
  if (length(named) == 0 && is.data.frame(xs) && nrow(xs) < least_daily_values) {
    at <- tryCatch(suppressWarnings(column_of_years(xs)), error = function(e) NULL)
    plain <- !is.null(at) && (!is.object(xs[[at]]) || is.factor(xs[[at]]))
    named <- if (plain && are_calendar_years(written_years(xs[[at]]))) at
  }
  if (ncol(xs) > 1) named
}
