# Dates written as text. Month names are English, whatever the locale.

time_of_day <- paste0(
  "[T _]+([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}(?:\\.[0-9]+)?))? ?([AaPp][Mm])?",
  " ?(?:Z|UTC|GMT|([-+])([0-9]{2}):?([0-9]{2})?)?$"
)
date_orders <- c("ymd", "dmy", "mdy")

#' Reads dates and times that are written as text
#' @param text A character vector.
#' @param order A string from `date_orders`, or NULL to let the dates settle it.
#' @param year_length A number: the model's calendar to try first; or NULL.
#' @param short_years TRUE or FALSE: whether years may have two digits, which needs an `order`.
#' @return A clock.
#' @noRd
clock_of_text <- function(text, order = NULL, year_length = NULL, short_years = FALSE) {
  standard <- if (!isTRUE(order %in% c("dmy", "mdy"))) clock_of_standard(text, year_length)
  standard %||% clock_of_any_text(text, order, year_length, short_years)
}

#' The same for dates that are all written like 2020-06-01, from their bytes; otherwise NULL
#' @param text A character vector.
#' @param year_length A number or NULL.
#' @noRd
clock_of_standard <- function(text, year_length) {
  # One string cannot hold the bytes of many more.
  fitting <- length(text) > 0 && length(text) < 1e8 && all(nchar(text, "bytes") == 10)
  if (!isTRUE(fitting) || !all(grepl("^[0-9]{4}-[0-9]{2}-[0-9]{2}$", text, perl = TRUE))) {
    return(NULL)
  }
  bytes <- matrix(writeBin(as.vector(text), raw(), useBytes = TRUE), 11)
  number <- function(rows) {
    Reduce(function(sum, row) 10 * sum + as.integer(bytes[row, ]) - 48, rows, 0)
  }
  clock <- clock_of_parts(number(1:4), number(6:7), number(9:10), year_length)
  if (!anyNA(clock$value)) clock
}

#' The same in any spelling
#' @param text,order,year_length,short_years As for clock_of_text().
#' @noRd
clock_of_any_text <- function(text, order, year_length, short_years) {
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
  start <- regexpr(time_of_day, text, perl = TRUE)
  dates <- if (any(start > 0)) ifelse(start > 0, substr(text, 1, start - 1), text) else text
  distinct <- unique(dates)
  clock <- read_dates(distinct, order, year_length, short_years)
  days <- clock$value[match(dates, distinct)]
  if (all(start < 0)) {
    return(in_days(days, clock$year_length))
  }
  times <- read_times(ifelse(start > 0, substring(text, start), " 0:00"), text)
  wall <- days * day_seconds + times$seconds
  shift <- if (anyDuplicated(days)) times$offset[which.min(wall)] - times$offset else 0
  in_seconds(wall + shift, clock$year_length)
}

#' Times of day as `seconds`, with their zones' `offset`
#' @param times A character vector that matches `time_of_day`.
#' @param text A character vector: the whole stamps, for a message.
#' @noRd
read_times <- function(times, text) {
  distinct <- unique(times)
  field <- function(k) sub(time_of_day, paste0("\\", k), distinct, perl = TRUE)
  number <- function(k) as.double(paste0("0", field(k)))
  half <- toupper(field(4))
  hours <- ifelse(nzchar(half), number(1) %% 12 + 12 * (half == "PM"), number(1))
  row <- match(times, distinct)
  bad <- number(1) > 24 | number(2) > 59 | number(3) >= 61
  if (any(bad)) {
    refuse_date(text[bad[row]][1])
  }
  offset <- ifelse(field(5) == "-", -1, 1) * (3600 * number(6) + 60 * number(7))
  list(seconds = (3600 * hours + 60 * number(2) + number(3))[row], offset = offset[row])
}

#' Reads dates in the one order of day, month and year that suits them all
#' @param text A character vector of dates without a time of day.
#' @param order,year_length,short_years As for clock_of_text().
#' @return A clock in days.
#' @noRd
read_dates <- function(text, order = NULL, year_length = NULL, short_years = FALSE) {
  parts <- date_parts(text)
  if (nrow(parts) == 3 && mean(nchar(parts[1, ]) < 3 & nchar(parts[3, ]) < 3) > 0.5) {
    parts <- with_centuries(parts, if (short_years) order, text[1])
  }
  orders <- if (nrow(parts) == 2) c("ym", "my") else order %||% date_orders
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

#' The parts of dates, with four digits for each year that has two
#'
#' The record is taken to be the shortest that has these years, and to end by this year.
#' @param parts A result of date_parts().
#' @param order A string, or NULL if the user gave none.
#' @param example A string: one of the dates.
#' @noRd
with_centuries <- function(parts, order, example) {
  if (is.null(order)) {
    refuse(
      "`time` holds \"", example, "\", which cannot be read as a date until the order is known: ",
      "its year has two digits. Give read_series() `date_order = \"dmy\"`, \"mdy\" or \"ymd\", or ",
      "use a four-digit year.",
      kind = "time"
    )
  }
  row <- regexpr("y", order, fixed = TRUE)
  at <- grep("^[0-9]{1,2}$", parts[row, ])
  short <- as.double(parts[row, at])
  years <- sort(unique(short))
  if (length(years) == 100) {
    refuse("`time` has two-digit years that fill a century. Use a four-digit year.", kind = "time")
  }
  last <- years[which.max(diff(c(years, years[1] + 100)))]
  now <- as.POSIXlt(Sys.Date())$year + 1900
  parts[row, at] <- now - (now - last) %% 100 - (last - short) %% 100
  parts
}

#' The numbers and words of each date, in a column. Weekdays and endings like "1st" are dropped.
#' @param text A character vector.
#' @noRd
date_parts <- function(text) {
  spaced <- text
  if (any(grepl("[A-Za-z]", text, perl = TRUE))) {
    spaced <- sub("(?i)^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[., ]+", "", text, perl = TRUE)
    spaced <- gsub("(?<=[0-9])(st|nd|rd|th)\\b", "", spaced, perl = TRUE)
    spaced <- gsub("([A-Za-z]+)", " \\1 ", spaced, perl = TRUE)
  }
  spaced <- sub("^([0-9]{4})([0-9]{2})([0-9]{2})$", "\\1-\\2-\\3", spaced, perl = TRUE)
  spaced <- sub("^-", "", gsub("[-/., ]+", "-", spaced, perl = TRUE), perl = TRUE)
  parts <- strsplit(spaced, "-", fixed = TRUE)
  count <- lengths(parts)
  usual <- if (sum(count == 2) > sum(count == 3)) 2 else 3
  odd <- count != usual | grepl("[^-0-9A-Za-z]", spaced, perl = TRUE)
  if (any(odd)) {
    refuse_date(text[odd][1])
  }
  matrix(unlist(parts), usual)
}

#' Reads dates in a given order of day, month and year
#' @param order A string such as "dmy".
#' @param parts A character matrix, with a row for each letter of the order.
#' @param year_length As for clock_of_text().
#' @return A clock in days, with NA where the text is no date in that order.
#' @noRd
read_in_order <- function(order, parts, year_length) {
  field <- function(letter, pattern, names = character()) {
    text <- parts[regexpr(letter, order, fixed = TRUE), ]
    distinct <- unique(text)
    named <- c(1:12, 1:12, 9)[match(tolower(distinct), tolower(names))]
    numbers <- as.double(replace(distinct, !grepl(pattern, distinct), NA))
    ifelse(is.na(named), numbers, named)[match(text, distinct)]
  }
  year <- field("y", "^[0-9]{4}$")
  month <- field("m", "^[0-9]{1,2}$", c(month.abb, month.name, "Sept"))
  day <- if (nchar(order) == 3) field("d", "^[0-9]{1,2}$") else rep(1, length(year))
  clock_of_parts(year, month, day, year_length)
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
    "`time` holds \"", text, "\", which cannot be read as a date like the others. Use one ",
    "spelling with a four-digit year, such as 2020-06-01, or convert with as.Date().",
    kind = "time"
  )
}
