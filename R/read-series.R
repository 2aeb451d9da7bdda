#' Read a series from a text file
#'
#' Reads a dated series from a CSV or similar file, as people and spreadsheets save them. Every
#' function of tlets takes the result. It needs the package data.table.
#'
#' It works out the encoding (UTF-8, UTF-16 or Latin-1), the separator, decimal commas and the
#' order of day and month. It skips titles, comments, empty rows, repeated headers and footers.
#' Dates may be text, codes such as 20200601, or split over columns named like year, month, day
#' and hour. Words such as `NA`, `n/a`, `null` and `-` are gaps.
#'
#' It does not guess. Where a file could be read in two ways, the error names the argument that
#' settles it. A trace of rain (`T`) is read as 0, a row that repeats another is dropped, and a
#' number like -999 is kept; each gets a warning.
#'
#' A file may have up to 50 million lines and 2 GB. `file` is only ever a path, and never a command
#' or a URL.
#'
#' @param file A string: the path of the file.
#' @param value A string or a whole number: the column of values. `NULL` if only one could be.
#' @param time A character or integer vector: the column of dates, or the columns of a date and a
#'   time of day, or those of year, month, day and so on. `FALSE` numbers the rows.
#' @param na A character or numeric vector of further codes for a missing value, such as `-999`.
#' @param date_order A string: `"dmy"`, `"mdy"` or `"ymd"`; or `NULL` to let the dates settle it.
#' @param decimal A string: the decimal mark, `"."` or `","`; or `NULL` to let the numbers settle
#'   it.
#' @return A data frame of `time` and `value`, in order of time; the row names keep the file's
#'   order. `time` is a `Date`, or a `POSIXct` that shows the file's clock as UTC; text, in a
#'   climate model's calendar; or numbers, if the file has no dates.
#' @examplesIf requireNamespace("data.table", quietly = TRUE)
#' file <- tempfile(fileext = ".csv")
#' writeLines(c("A simulated station", "Day;Rain", "30.06.2020;1,5", "01.07.2020;n/a"), file)
#' read_series(file)
#' @export
read_series <- function(file, value = NULL, time = NULL, na = NULL, date_order = NULL,
                        decimal = NULL) {
  check_installed("data.table", "read_series()")
  date_order <- if (!is.null(date_order)) check_choice(date_order, "date_order", date_orders)
  decimal <- if (!is.null(decimal)) check_choice(decimal, "decimal", c(".", ","))
  if (!is.null(na) && !is.character(na) && !is.numeric(na)) {
    refuse("`na` must be words or numbers, such as c(\"M\", -999), not ", describe(na), ".")
  }
  progress <- local_progress("Reading")
  table <- read_table(file, c(if (is.character(value)) value, if (is.character(time)) time),
    progress)
  dated <- time_columns(table, time)
  column <- value_column(table, value, dated, na)
  table <- data_rows(table, dated, column)
  progress(0.7)
  values <- numbers_of_column(table, column, na, decimal)
  series <- new_table(time = times_of_columns(table, dated, date_order), value = values)
  progress(0.9)
  series <- in_time_order(series)
  if (all(is.na(values))) {
    refuse_file("has no value in its column ", table$names[column], ". Choose another `value`.")
  }
  for (notice in engine_reply("screen", list(x = values))$notices) {
    caution(notice$text, " The argument `na` does that.", kind = notice$kind)
  }
  series
}

#' Says what is wrong with the user's file
#' @param ... Strings or numbers.
#' @noRd
refuse_file <- function(...) {
  refuse("The file ", ..., kind = "file")
}

#' A series sorted by time, without rows that repeat others
#' @param series A data frame of `time` and `value`.
#' @noRd
in_time_order <- function(series) {
  key <- if (is.character(series$time)) series$time else as.double(series$time)
  if (is.numeric(key) && !is.unsorted(key, strictly = TRUE)) {
    return(series)
  }
  first <- match(key, key)
  again <- which(first != seq_along(key))
  earlier <- series$value[first[again]]
  same <- (is.na(earlier) & is.na(series$value[again])) | (earlier == series$value[again]) %in% TRUE
  if (!all(same)) {
    row <- again[!same][1]
    refuse_file(
      "has duplicate dates: ", format(series$time[row]), " has different values in data rows ",
      first[row], " and ", row,
      ". Keep one site or variable in a file, or name all the columns of ",
      "the date and the time of day in `time`."
    )
  }
  if (length(again) > 0) {
    caution(
      "The file has duplicate rows: ", length(again), " repeat an earlier one, such as that of ",
      format(series$time[again[1]]), ". They were left out.",
      kind = "file"
    )
  }
  rows <- order(key, method = "radix")
  series[rows[first[rows] == rows], ]
}
