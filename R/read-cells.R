# From the text of a file's columns to numbers and times.

missing_words <- c(
  "", "na", "n/a", "n.a.", "n.a", "#n/a", "#na", "<na>", "nan", "null", "none", "nil", "missing",
  "m", "nd", "n.d.", "no data", "nodata", "unknown", "-", "--", "---", "\u2013", "\u2014", ".",
  "..",
  "...", "?", "\\n"
)

#' Whether text marks a gap
#' @param text A character vector.
#' @param na The user's own codes, or NULL.
#' @noRd
is_missing <- function(text, na) {
  is.na(text) | tolower(text) %in% c(missing_words, tolower(na))
}

#' The numbers in a column
#' @param table A result of data_rows().
#' @param column An integer.
#' @param na,decimal The user's arguments.
#' @noRd
numbers_of_column <- function(table, column, na, decimal) {
  cells <- table$columns[[column]]
  if (is.object(cells) || identical(decimal, ",")) {
    cells <- as.character(cells)
  }
  values <- if (is.character(cells)) {
    distinct <- unique(cells)
    row_of <- function(text) {
      paste0("\"", substr(text, 1, 40), "\" in data row ", match(text, cells))
    }
    numbers_of_text(distinct, na, decimal, table$separator, row_of)[match(cells, distinct)]
  } else {
    with_na(as.double(cells))
  }
  codes <- suppressWarnings(as.double(chartr(",", ".", as.character(na))))
  for (code in codes[!is.na(codes)]) {
    # The tolerance admits a code that was stored in single precision.
    values[which(values == code | abs(values / code - 1) < 1e-7)] <- NA
  }
  if (any(abs(values) > 1e300, na.rm = TRUE)) {
    row <- which(abs(values) > 1e300)[1]
    refuse_file("has an infinite value in data row ", row, ". If it marks a gap, list it in `na`.")
  }
  values
}

#' Numbers from distinct texts
#' @param text A character vector.
#' @param na,decimal The user's arguments.
#' @param separator A string.
#' @param row_of A function that places a text, for a message.
#' @noRd
numbers_of_text <- function(text, na, decimal, separator, row_of) {
  plain <- grepl("^-?[0-9]+$", text, perl = TRUE)
  gap <- trace <- logical(length(text))
  gap[!plain] <- is_missing(text[!plain], na)
  trace[!plain] <- !gap[!plain] & tolower(text[!plain]) %in% trace_marks
  rest <- which(!plain & !gap & !trace)
  tidy <- sub("^'|^=\"(.*)\"$", "\\1", chartr("\u2212\u2013", "--", text[rest]))
  decimal <- decimal %||% find_decimal(tidy, any(plain), separator,
    function(k) row_of(text[rest[k]]))
  marks <- paste0("[", setdiff(c(".", ","), decimal), " ']")
  whole <- paste0("([0-9]*|[1-9][0-9]{0,2}(", marks, "[0-9]{3})+)")
  valid <- grepl(paste0("^[-+]?", whole, "([", decimal, "][0-9]*)?([eEdD][-+]?[0-9]+)?$"), tidy)
  values <- rep(NA_real_, length(text))
  values[plain] <- as.double(text[plain])
  values[rest] <- suppressWarnings(as.double(chartr(",dD", ".ee", gsub(marks, "", tidy))))
  odd <- rest[!valid | is.na(values[rest])]
  if (length(odd) > 0) {
    refuse_file(
      "has the value ", row_of(text[odd[1]]), ", which is no number with the decimal mark \"",
      decimal, "\". If it marks a gap, list it in `na`; if it has a unit or a flag, remove that."
    )
  }
  if (any(trace)) {
    caution(
      "The file marks a trace, such as ", row_of(text[trace][1]),
      ", which was read as 0. List the ",
      "mark in `na` if it is a gap.",
      kind = "file"
    )
  }
  replace(values, trace, 0)
}

#' The decimal mark that some numbers show
#' @param text A character vector.
#' @param whole TRUE or FALSE: whether there are whole numbers too.
#' @param separator A string.
#' @param place A function that places an entry by its number, for a message.
#' @noRd
find_decimal <- function(text, whole, separator, place) {
  last <- sub("^.*([.,])[^.,]*$|^[^.,]*$", "\\1", text)
  # Only these could be read with their mark between thousands.
  grouped <- grepl("^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$", text)
  repeated <- grepl("[.].*[.]|,.*,", text) & !(grepl(".", text, fixed = TRUE) & grepl(",", text))
  votes <- ifelse(repeated, chartr(".,", ",.", last), last)[!grouped & nzchar(last)]
  if (length(votes) > 0) {
    return(if (mean(votes == ",") > 0.5) "," else ".")
  }
  doubtful <- which(grouped & (last == "," | (separator == ";" & whole)))
  if (length(doubtful) > 0) {
    refuse_file(
      "has numbers such as ", place(doubtful[1]), ", which are ambiguous: the mark could be a ",
      "decimal one, or part thousands. Give the decimal mark, as `decimal = \".\"` or \",\"."
    )
  }
  "."
}

#' The times in some columns
#' @param table A result of data_rows().
#' @param dated A result of time_columns().
#' @param order A string or NULL.
#' @noRd
times_of_columns <- function(table, dated, order) {
  dated <- dated[names(dated) != "unused"]
  if (length(dated) == 0) {
    return(seq_along(table$columns[[1]]))
  }
  cells <- stats::setNames(table$columns[dated], names(dated))
  for (column in cells) {
    if (any(is_blank(column))) {
      refuse_file("has no date in data row ", which(is_blank(column))[1], ". Fill or drop the row.")
    }
  }
  stamps <- if (length(cells) == 1) cells[[1]] else joined_stamps(cells)
  clock <- clock_of_cells(stamps, if ("year" %in% names(cells)) "ymd" else order)
  if (clock$unit == "step" && grepl("date|datum", table$names[dated[1]], ignore.case = TRUE)) {
    caution(
      "The file's dates are plain numbers, such as ", stamps[1], ", so the series has no seasons. ",
      "If they count days, as a spreadsheet's do, convert `time` with as.Date(time, origin = ).",
      kind = "time"
    )
  }
  stamps_of(clock, model_text(clock))
}

#' A clock from a column, whose text may be plain numbers
#' @param stamps A vector.
#' @param order A string or NULL.
#' @noRd
clock_of_cells <- function(stamps, order) {
  counted <- is.character(stamps) && !any(grepl("[^0-9.]|[.].*[.]", stamps, perl = TRUE))
  if (counted && !isTRUE(order != "ymd") && !anyNA(suppressWarnings(as.double(stamps)))) {
    stamps <- as.double(stamps)
  }
  if (is.character(stamps)) clock_of_text(stamps, order) else read_clock(stamps)
}

#' One text for each time that is split over columns
#' @param cells A list of vectors, named by their part.
#' @noRd
joined_stamps <- function(cells) {
  text <- lapply(cells, function(column) sub("[.]0+$", "", as.character(column)))
  date <- if (!is.null(text$ordinal) && is.null(text$month)) {
    codes <- suppressWarnings(1000 * as.double(text$year) + as.double(text$ordinal))
    days <- ordinal_seconds(codes) / day_seconds
    ifelse(is.na(days), paste0(text$year, ":", text$ordinal), format(.Date(days)))
  } else {
    text$stamp %||% paste(text$year, text$month %||% "1", text$day %||% "1", sep = "-")
  }
  clock <- text$clock %||% if (!is.null(text$hour)) {
    paste0(text$hour, ":", sub("^(.)$", "0\\1", text$minute %||% "0"))
  }
  # A stamp may have its own time of day.
  if (is.null(clock) || any(grepl(":", text$stamp, fixed = TRUE))) date else paste(date, clock)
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
