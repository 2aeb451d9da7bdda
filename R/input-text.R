# Dates written as text. Month names are English, whatever the locale.

date_orders <- c("ymd", "dmy", "mdy")
iso_date <- "^[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}$"
weekday_start <- "(?i)^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[., ]+)?"
date_part <- "(?:[0-9]++(?:st|nd|rd|th)?+|[a-z]{3,}+)"
date_start <- paste0(
  weekday_start, "(?:[0-9]{8}|", date_part, "(?:[-/., ]*+", date_part, "(?:$|[-/., ]*+", date_part,
  ")))"
)

# Hours, minutes, seconds, the half of the day, and a zone's sign, hours and minutes.
time_of_day <- paste0(
  "(?i)^[-T _:,./]*(?:([0-9]{1,2})(?:[-:.h]?([0-9]{2})",
  "(?:(?:[:.]?|(?<=-..)-)([0-9]{2}(?:[.,][0-9]+)?))?)?)?",
  " ?(?:h|hrs?|uhr)? ?(?:([ap])[.]? ?m[.]?)? ?(?:Z|UTC|[A-Z]{1,4}T)?",
  "(?: ?([-+]) ?([012][0-9]):?([0-9]{2})?)? *$"
)

#' Reads dates and times that are written as text
#' @param text A character vector.
#' @param order A string from `date_orders`, or NULL to let the dates settle it.
#' @param year_length A number: the model's calendar to try first; or NULL.
#' @param short_years TRUE or FALSE: whether years may have two digits, which needs an `order`.
#' @return A clock.
#' @noRd
clock_of_text <- function(text, order = NULL, year_length = NULL, short_years = FALSE) {
  # Most records have nothing to tidy or to split, and those searches would be half their time.
  if (all(grepl(iso_date, text, perl = TRUE, useBytes = TRUE))) {
    return(read_dates(text, order, year_length))
  }
  if (any(grepl("[^!-~ ]|^ | $", text, perl = TRUE, useBytes = TRUE))) {
    text <- trimws(iconv(gsub("\xc2\xa0", " ", text, useBytes = TRUE), "latin1", "ASCII", "?"))
  }
  if (!any(grepl("[^0-9]", text, perl = TRUE)) && all(nzchar(text))) {
    if (!isTRUE(order %in% c("dmy", "mdy"))) {
      return(clock_of_numbers(as.double(text)))
    }
    year <- if (max(nchar(text)) <= 6) "(..)$" else "(....)$"
    text <- sub(paste0("^(..?)(..)", year), "\\1-\\2-\\3", text)
  }
  size <- attr(regexpr(date_start, text, perl = TRUE), "match.length")
  dates <- substr(text, 1, ifelse(size > 0, size, 99))
  distinct <- unique(dates)
  clock <- read_dates(distinct, order, year_length, short_years)
  days <- clock$value[match(dates, distinct)]
  if (all(size == nchar(text))) {
    return(in_days(days, clock$year_length))
  }
  times <- read_times(substring(text, size + 1), text)
  wall <- days * day_seconds + times$seconds
  shift <- if (anyDuplicated(days)) times$offset[which.min(wall)] - times$offset else 0
  in_seconds(wall + shift, clock$year_length)
}

#' Times of day as `seconds`, with their zones' `offset`. R's parsers refuse agencies' 24:00.
#' @param times A character vector.
#' @param text A character vector: the whole stamps, for a message.
#' @noRd
read_times <- function(times, text) {
  distinct <- unique(times)
  row <- match(times, distinct)
  fields <- stringi::stri_match_first_regex(distinct, time_of_day)
  fields[is.na(fields)] <- ""
  number <- function(k) as.double(paste0("0", chartr(",", ".", fields[, k + 1])))
  bad <- fields[, 1] != distinct | number(1) > 24 | number(2) > 59 | number(3) >= 61
  if (any(bad)) {
    refuse_date(text[bad[row]][1])
  }
  half <- toupper(fields[, 5])
  hours <- ifelse(nzchar(half), number(1) %% 12 + 12 * (half == "P"), number(1))
  offset <- ifelse(fields[, 6] == "-", -1, 1) * (3600 * number(6) + 60 * number(7))
  seconds <- 3600 * hours + 60 * number(2) + number(3)
  # What follows the dash in 06:00-07:00 keeps step with the time: it ends an interval.
  spans <- length(unique(offset)) > 3 && length(unique((seconds + offset) %% day_seconds)) == 1
  list(seconds = seconds[row], offset = offset[row] * !spans)
}

#' Reads dates in the one order of day, month and year that suits them all
#' @param text A character vector of dates without a time of day.
#' @param order,year_length,short_years As for clock_of_text().
#' @return A clock in days.
#' @noRd
read_dates <- function(text, order = NULL, year_length = NULL, short_years = FALSE) {
  # R reads real ISO dates itself, which spares most users the wait for clock to load.
  iso <- if (all(grepl(iso_date, text, perl = TRUE))) {
    as.POSIXlt(text, "UTC", format = "%Y-%m-%d")
  }
  if (!is.null(iso) && !anyNA(iso$mday)) {
    return(clock_of_parts(iso$year + 1900, iso$mon + 1, iso$mday, year_length))
  }
  parts <- sub(weekday_start, "", text, perl = TRUE)
  parts <- gsub("(?i)(?<=[0-9])(st|nd|rd|th)|(?<=sep)t\\b", "", parts, perl = TRUE)
  parts <- sub("^([0-9]{4})([0-9]{2})([0-9]{2})$", "\\1-\\2-\\3", parts, perl = TRUE)
  parts <- gsub("(?i)[-/., ]+|(?<=[0-9])(?=[a-z])|(?<=[a-z])(?=[0-9])", "-", parts, perl = TRUE)
  orders <- order %||% date_orders
  if (mean(grepl("-.*-", parts)) < 0.5) {
    parts <- paste0(parts, "-1")
    orders <- c("ymd", "myd")
  }
  if (mean(grepl("[0-9]{3}", parts)) < 0.5 && mean(grepl("[0-9]", text)) > 0.5) {
    parts <- with_centuries(parts, if (short_years) orders, text[1])
  }
  readings <- lapply(orders, read_in_order, parts, year_length)
  readings <- readings[!duplicated(lapply(readings, `[[`, "value"))]
  failures <- vapply(readings, function(clock) sum(is.na(clock$value)), 0)
  if (all(failures > 0)) {
    refuse_date(text[is.na(readings[[which.min(failures)]]$value)][1])
  }
  if (sum(failures == 0) > 1) {
    refuse(
      "The dates in `time`, such as \"", text[1], "\", are ambiguous: they could be day-first or ",
      "month-first. Give read_series() `date_order = \"dmy\"` or \"mdy\", or convert them with ",
      "as.Date(time, format = ).",
      kind = "time"
    )
  }
  readings[[which.min(failures)]]
}

#' Dates with four digits for each year that has two
#'
#' The record is taken to be the shortest that has these years, and to end by this year.
#' @param parts A character vector: dates with a dash between their parts.
#' @param order A character vector: one order, unless the user gave none.
#' @param example A string: one of the dates.
#' @noRd
with_centuries <- function(parts, order, example) {
  if (length(order) != 1) {
    refuse(
      "`time` holds \"", example, "\", which cannot be read as a date until the order is known: ",
      "its year has two digits. Give read_series() `date_order = \"dmy\"`, \"mdy\" or \"ymd\", or ",
      "use a four-digit year.",
      kind = "time"
    )
  }
  found <- regexpr(if (order == "ymd") "^[0-9]{1,2}\\b" else "\\b[0-9]{1,2}$", parts, perl = TRUE)
  short <- as.double(regmatches(parts, found))
  if (length(unique(short)) == 100) {
    refuse("`time` has two-digit years that fill a century. Use a four-digit year.", kind = "time")
  }
  regmatches(parts, found) <- full_years(short, as.POSIXlt(Sys.Date())$year + 1900)
  parts
}

#' Years of two digits as the shortest span that has them, and ends by some year
#' @param short A numeric vector.
#' @param latest A number.
#' @noRd
full_years <- function(short, latest) {
  years <- sort(unique(short))
  last <- years[which.max(diff(c(years, years[1] + 100)))]
  latest - (latest - last) %% 100 - (last - short) %% 100
}

#' Reads dates in a given order, with NA where the text is no date in it. 30 February may be one.
#' @param order A string such as "dmy".
#' @param parts As for with_centuries().
#' @param year_length As for clock_of_text().
#' @noRd
read_in_order <- function(order, parts, year_length) {
  codes <- c(y = "%Y", m = "%m", d = "%d")[strsplit(order, "")[[1]]]
  # Without the bar, clock would pass over whatever follows a date.
  formats <- paste0(paste(codes, collapse = "-"), "|")
  date <- suppressWarnings(clock::year_month_day_parse(
    paste0(parts, "|"), format = c(formats, sub("%m", "%B", formats, fixed = TRUE))
  ))
  year <- paste0("^([^-]*-){", match("%Y", codes) - 1, "}[0-9]{4}")
  year <- replace(clock::get_year(date), !grepl(year, parts), NA)
  clock_of_parts(year, clock::get_month(date), clock::get_day(date), year_length)
}

#' A clock from the parts of dates, in the calendar that they show
#' @param year,month,day Numeric vectors.
#' @param year_length As for clock_of_text().
#' @noRd
clock_of_parts <- function(year, month, day, year_length = NULL) {
  if (is.null(year_length) || anyNA(model_days(year, month, day, year_length))) {
    year_length <- if (!anyNA(year + month + day)) find_calendar(year, month, day)
  }
  if (is.null(year_length)) {
    return(in_days(civil_days(year, month, day)))
  }
  in_days(model_days(year, month, day, year_length), year_length)
}

#' Says that some text is no date
#' @param text A string.
#' @noRd
refuse_date <- function(text) {
  refuse(
    "`time` holds \"", text, "\", which cannot be read as a date like the others. Correct it if ",
    "there is no such day. Otherwise use one spelling with a four-digit year, such as 2020-06-01, ",
    "or convert with as.Date().",
    kind = "time"
  )
}
