# From the text of a file's columns to times.

#' The table without the days that no month has, such as 31 April, where they only fill a space
#' @param table A table.
#' @param dated A result of time_columns().
#' @param columns An integer vector: those of the values.
#' @param na The user's codes for a gap.
#' @noRd
real_days <- function(table, dated, columns, na) {
  cells <- stats::setNames(table$columns[dated], names(dated))
  rows <- if (!is.null(cells[["day"]])) {
    which(cells[["day"]] %in% 29:31)
  } else if (is.character(cells[["stamp"]])) {
    stamps <- cells[["stamp"]]
    late <- which(endsWith(stamps, "29") | endsWith(stamps, "30") | endsWith(stamps, "31"))
    late[grepl("^[0-9]{4}[-/.]?[01]?[0-9][-/.]?(29|30|31)$", stamps[late], perl = TRUE)]
  }
  text <- joined_stamps(lapply(cells[!names(cells) %in% c("hour", "minute", "half")], `[`, rows))
  pattern <- "^([0-9]+?)[-/.]?([0-9]{2}|(?<=[-/.])[0-9]|[A-Za-z]+)[-/.]?(29|30|31)$"
  if (length(rows) == 0 || !all(grepl(pattern, text, perl = TRUE))) {
    return(table)
  }
  part <- lapply(paste0("\\", 1:3), sub, pattern = pattern, x = text, perl = TRUE)
  month <- match(tolower(substr(part[[2]], 1, 3)), tolower(month.abb))
  month <- ifelse(is.na(month), whole_numbers(part[[2]]), month)
  last <- part[[3]] == "31"
  days <- civil_days(as.double(part[[1]]), month, as.double(part[[3]]))
  unreal <- is.na(days) & month %in% 1:12
  fillers <- unique(unlist(lapply(table$columns[columns], function(x) as_text(x[rows[unreal]]))))
  fillers <- fillers[!is_missing(fillers, na)]
  # A climate model has values on 29 or 30 February, but never on 31 April.
  coded <- all(grepl("^-9[9.]+0*$", fillers)) | (any(last[unreal]) & sum(unreal) > 2)
  filled <- all(any(unreal), length(fillers) <= 1, coded, any(last))
  if (filled) with_rows(table, -rows[unreal]) else table
}

#' The times in some columns
#' @param table A table.
#' @param dated A result of time_columns().
#' @param asked A list of read_series()' arguments.
#' @noRd
times_of_columns <- function(table, dated, asked) {
  dated <- dated[names(dated) != "unused"]
  if (length(dated) == 0) {
    return(seq_along(table$lines))
  }
  cells <- stats::setNames(table$columns[dated], names(dated))
  for (column in cells) {
    blank <- is_blank(column) | if (is.character(column)) column == "NA" else FALSE
    if (any(blank)) {
      refuse_file("has no date in data row ", which(blank)[1], ". Fill or drop the row.")
    }
  }
  yearly <- if (length(cells) == 1) yearly_times(cells[[1]], asked$date_order)
  if (!is.null(yearly)) {
    return(yearly)
  }
  clock <- clock_of_columns(cells, asked$date_order)
  counted <- !is.null(asked$time) | tolower(table$names[dated[1]]) %in% c("t", "index")
  if (all(!counted, clock$unit == "step", min(clock$value) > 2500)) {
    refuse(
      "The file's dates are plain numbers, such as ", cells[[1]][1], ", which count from an ",
      "unknown day. Save them as dates; or read the numbers with `time = ",
      as_code(table$names[dated[1]]), "`, and convert a spreadsheet's with ",
      "as.Date(time, origin = \"1899-12-30\").",
      kind = "time"
    )
  }
  if (all(!is.null(asked$tz), clock$unit == "second", is.null(clock$year_length))) {
    # The first rows are as they were written, whatever the parser made of them.
    written <- table$rows[, intersect(dated, seq_len(NCOL(table$rows)))]
    if (any(grepl(":.*(Z|UTC|GMT|[-+][0-9:]+)$", written))) {
      refuse_file("states the zone of its times. Leave `tz` out.")
    }
    return(.POSIXct(zoned_seconds(clock$value, asked$tz), asked$tz))
  }
  stamps_of(clock, model_text(clock))
}

#' A clock from the columns of a date
#' @param cells A list of vectors, named by their part.
#' @param order A string or NULL.
#' @noRd
clock_of_columns <- function(cells, order) {
  stamps <- if (length(cells) == 1) cells[[1]] else joined_stamps(cells)
  if (is.object(stamps) && !skips_leap_days(stamps)) {
    return(clock_of(stamps))
  }
  stamps <- if (isTRUE(order != "ymd")) as_text(stamps) else as_counts(stamps)
  if (!is.character(stamps)) {
    return(clock_of(stamps))
  }
  split <- length(cells) > 1 & is.null(cells[["stamp"]])
  clock_of_text(stamps, if (split) "ymd" else order, short_years = !is.null(order))
}

#' A column of times as numbers, if that is all it holds; else as text
#' @param stamps A vector.
#' @noRd
as_counts <- function(stamps) {
  if (!is.character(stamps)) {
    return(if (is.object(stamps)) as_text(stamps) else stamps)
  }
  counted <- function(text) !any(grepl("[^0-9.]|[.].*[.]|^[.]?$", text, perl = TRUE))
  if (counted(utils::head(stamps)) && counted(stamps)) as.double(stamps) else stamps
}

#' Whether dates or instants are in a climate model's calendar, which only their text can be read in
#' @param stamps A POSIXct vector.
#' @noRd
skips_leap_days <- function(stamps) {
  days <- as.integer(floor(unclass(stamps) / if (inherits(stamps, "Date")) 1 else day_seconds))
  first <- min(days) - 1L
  seen <- tabulate(days - first) > 0
  years <- as.POSIXlt(.Date(range(days)))$year + 1900
  years <- seq(years[1] %/% 4 * 4, years[2], 4)
  leap_days <- civil_days(years, rep(2, length(years)), 29) - first
  if (any(seen[leap_days[which(leap_days > 0)]], na.rm = TRUE)) {
    return(FALSE)
  }
  date <- as.POSIXlt(.Date(first + which(seen)))
  !is.null(find_calendar(date$year + 1900, date$mon + 1, date$mday))
}

#' One text for each time that is split over columns
#' @param cells A list of vectors, named by their part.
#' @noRd
joined_stamps <- function(cells) {
  text <- lapply(cells, function(column) sub("(^[0-9]+)[.]0+$", "\\1", as_text(column)))
  date <- if (!is.null(text$ordinal)) {
    codes <- suppressWarnings(1000 * as.double(text$year) + as.double(text$ordinal))
    days <- ordinal_seconds(codes) / day_seconds
    ifelse(is.na(days), paste0(text$year, ":", text$ordinal), format(.Date(days)))
  } else {
    months <- text[["months"]] %||% paste(text$year, text$month %||% "1", sep = "-")
    text$stamp %||% paste(months, text$day %||% "1", sep = "-")
  }
  if (is.null(text$hour) || has_times(text$stamp)) {
    return(date)
  }
  paste(sub(midnight, "", date, perl = TRUE), clock_text(text$hour, text$minute), text$half)
}

#' A column's times of day, with numbers written out: hours, codes like 630, or shares of a day
#' @param text,minutes Character vectors; the second may be NULL.
#' @noRd
clock_text <- function(text, minutes = NULL) {
  text <- sub("(?i)^h(?=[0-9])", "", text, perl = TRUE)
  numbers <- if (all(grepl("^[0-9]+([.][0-9]+)?$", unique(text)))) as.double(text)
  if (is.null(numbers)) {
    text
  } else if (any(numbers %% 1 > 0)) {
    if (max(numbers) > 1) text else as_hms(round(numbers * day_seconds))
  } else if (any(nchar(text) > 2)) {
    sprintf(if (any(nchar(text) > 4)) "%06.0f" else "%04.0f", numbers)
  } else {
    paste0(text, ":", sub("^(.)$", "0\\1", minutes %||% "0"))
  }
}

#' Seconds of the day as text, up to 24:00:00
#' @param seconds A numeric vector.
#' @noRd
as_hms <- function(seconds) {
  sprintf("%02.0f:%02.0f:%02.0f", seconds %/% 3600, seconds %/% 60 %% 60, seconds %% 60)
}

# Spreadsheets add this to a date that has no time of day.
midnight <- "[T ]+(0?0:00(:00)?|12:00(:00)? AM)Z?$"

#' Whether stamps have their own times of day
#' @param text A character vector, or NULL.
#' @noRd
has_times <- function(text) {
  any(grepl(":", sub(midnight, "", utils::head(text, 1e4), perl = TRUE), fixed = TRUE))
}

#' The times of a model's calendar as ISO text, which R has no class for
#' @param clock A clock with a `year_length`.
#' @noRd
model_text <- function(clock) {
  place <- place_of_clock(clock)
  sizes <- model_months(clock$year_length)
  starts <- cumsum(sizes) - sizes
  month <- findInterval(place$day, starts)
  text <- sprintf("%04.0f-%02d-%02.0f", place$year, month, place$day - starts[month] + 1)
  if (clock$unit == "day") text else paste(text, format(.POSIXct(clock$value, "UTC"), "%T"))
}
