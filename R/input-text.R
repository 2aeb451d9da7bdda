# Dates written as text. Month names are English, whatever the locale.

time_of_day <- paste0(
  "[T ]+([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}(?:\\.[0-9]+)?))?",
  " ?(?:Z|UTC|GMT|([-+])([0-9]{2}):?([0-9]{2})?)?$"
)

#' Reads dates and times that are written as text
#' @param text A character vector.
#' @return As read_clock().
#' @noRd
clock_of_text <- function(text) {
  text <- trimws(iconv(text, to = "ASCII", sub = "?"))
  if (all(grepl("^[0-9]+$", text))) {
    return(clock_of_numbers(as.double(text)))
  }
  dates <- sub(time_of_day, "", text, perl = TRUE)
  distinct <- unique(dates)
  days <- read_dates(distinct)[match(dates, distinct)]
  if (identical(dates, text)) {
    return(in_days(days))
  }
  field <- function(k) {
    found <- sub(paste0("^.*?", time_of_day), paste0("\\", k), text, perl = TRUE)
    ifelse(dates == text | !nzchar(found), "0", found)
  }
  number <- function(k) as.double(field(k))
  bad <- number(1) > 24 | number(2) > 59 | number(3) >= 61
  if (any(bad)) {
    refuse_date(text[bad][1])
  }
  wall <- days * day_seconds + 3600 * number(1) + 60 * number(2) + number(3)
  offset <- ifelse(field(4) == "-", -1, 1) * (3600 * number(5) + 60 * number(6))
  daily <- !anyDuplicated(days)
  clock_of_instants(.POSIXct(if (daily) wall else wall - offset + offset[which.min(wall)], "UTC"))
}

#' Reads dates in the one order of day, month and year that suits them all
#' @param text A character vector of dates without a time of day.
#' @return Days since 1970.
#' @noRd
read_dates <- function(text) {
  parts <- regmatches(text, gregexpr("[0-9]+|[A-Za-z]+", text))
  count <- lengths(parts)
  odd <- !count %in% 2:3 | count != count[1] | grepl("[^-0-9A-Za-z/., ]", text)
  if (any(odd)) {
    refuse_date(text[odd][1])
  }
  parts <- matrix(unlist(parts), ncol = count[1], byrow = TRUE)
  orders <- if (count[1] == 2) c("ym", "my") else c("ymd", "dmy", "mdy")
  readings <- unique(lapply(orders, read_in_order, parts = parts))
  failures <- vapply(readings, function(days) sum(is.na(days)), 0)
  if (all(failures > 0)) {
    refuse_date(text[is.na(readings[[which.min(failures)]])][1])
  }
  if (sum(failures == 0) > 1) {
    refuse(
      "The dates in `time`, such as \"", text[1], "\", are ambiguous: they could be day-first or ",
      "month-first. Convert them with as.Date(time, format = \"%d/%m/%Y\") or \"%m/%d/%Y\".",
      kind = "time"
    )
  }
  readings[[which.min(failures)]]
}

#' Reads dates in a given order of day, month and year
#' @param order A string such as "dmy".
#' @param parts A character matrix, with a column for each letter of the order.
#' @return Days since 1970; NA where the text is no date in that order.
#' @noRd
read_in_order <- function(order, parts) {
  field <- function(letter, pattern) {
    text <- parts[, regexpr(letter, order, fixed = TRUE)]
    as.double(replace(text, !grepl(pattern, text), NA))
  }
  words <- tolower(parts[, regexpr("m", order, fixed = TRUE)])
  named <- (match(words, tolower(c(month.abb, month.name))) - 1) %% 12 + 1
  month <- ifelse(is.na(named), field("m", "^[0-9]{1,2}$"), named)
  day <- if (nchar(order) == 3) field("d", "^[0-9]{1,2}$") else 1
  civil_days(field("y", "^[0-9]{4}$"), month, day)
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
