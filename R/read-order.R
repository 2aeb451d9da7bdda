# Puts a file's rows in order of time, and judges those that share one.

#' A series sorted by time, without rows that repeat others
#' @param series A data frame of `time` and values.
#' @param table The table that it came from.
#' @param used An integer vector: the columns of times and values.
#' @param where The user's argument.
#' @noRd
in_time_order <- function(series, table, used, where) {
  key <- if (is.character(series$time)) series$time else as.double(series$time)
  if (is.numeric(key) && !is.unsorted(key, strictly = TRUE)) {
    return(series)
  }
  first <- match(key, key)
  again <- which(first != seq_along(key))
  same <- Reduce(`&`, lapply(series[-1], function(x) {
    (is.na(x[first[again]]) & is.na(x[again])) | (x[first[again]] == x[again]) %in% TRUE
  }))
  autumn <- if (length(again) > 0) autumn_advice(series$time, again)
  if (!all(same)) {
    if (is.null(autumn)) {
      check_one_series(table, key, used, where)
    }
    row <- again[!same][1]
    span <- table$lines[c(first[row], row)]
    between <- table$breaks[table$breaks > span[1] & table$breaks < span[2]]
    if (length(between) == 0 || mean(!same) * length(again) < 0.01 * length(key)) {
      refuse_duplicates(series$time[row], first[row], row, autumn)
    }
    # The lines of text that come last before the times start again.
    start <- min(between[between > max(table$lines[table$lines < max(between)])])
    tell_of_second(start)
    kept <- table$lines < start
    return(in_time_order(series[kept, ], with_rows(table, kept), used, where))
  }
  if (length(again) > 0) {
    caution(
      "The file has duplicate rows: ", length(again), " repeat an earlier one, such as that of ",
      format(series$time[again[1]]), ". They were left out.", autumn,
      kind = "file"
    )
  }
  if (is.null(table$wide)) {
    check_not_swapped(series$time)
    check_not_astray(series$time, key)
  }
  rows <- order(key, method = "radix")
  series[rows[first[rows] == rows], ]
}

#' Says that one time has two values
#' @param time One time.
#' @param first,second Integers: its rows.
#' @param advice A string or NULL.
#' @noRd
refuse_duplicates <- function(time, first, second, advice) {
  refuse_file(
    "has duplicate dates: ", format(time), " has different values in data rows ", first, " and ",
    second, ".", advice %||% paste(
      " Pick one site or variable with `where`, or name all the columns of the date and the time",
      "of day in `time`."
    )
  )
}

#' Refuses a time that stands, in rows that are otherwise in order, just where another is lacking
#' @param time,key Vectors: the rows' times, and the same as numbers or text.
#' @noRd
check_not_astray <- function(time, key) {
  steps <- diff(as.double(key[is.numeric(key)]))
  step <- commonest(steps)
  rows <- which(steps[-1] != step & steps[-1] + steps[-length(steps)] == 2 * step) + 1
  rows <- rows[abs(steps[rows]) > 2 * abs(step) & !(as.double(key[rows - 1]) + step) %in% key]
  if (length(rows) > 0 && mean(steps == step) > 0.8) {
    refuse_file(
      "has the time ", format(time[rows[1]]), " in data row ", rows[1], ", between ",
      format(time[rows[1] - 1]), " and ", format(time[rows[1] + 1]), ". Correct it; or if it is ",
      "right, sort the rows."
    )
  }
}

#' Refuses dates whose day and month a spreadsheet has swapped wherever it could
#' @param time A vector: the rows' times, which are out of order.
#' @noRd
check_not_swapped <- function(time) {
  if (!inherits(time, c("Date", "POSIXct")) || length(time) < 30) {
    return(invisible())
  }
  at <- as.POSIXlt(utils::head(time, 1e5))
  days <- civil_days(at$year + 1900, at$mon + 1, at$mday)
  swapped <- ifelse(at$mday <= 12, civil_days(at$year + 1900, at$mday, at$mon + 1), days)
  turns <- function(days) min(sum(diff(days) < 0), sum(diff(days) > 0))
  if (turns(days) > 3 * turns(swapped) + 1) {
    refuse(
      "The file's rows are in order only if day and month are swapped in dates such as ",
      format(time[which(days != swapped)[1]]), ", as a spreadsheet may have done. Fetch the ",
      "file again, or mend its dates; if they are right, sort its rows.",
      kind = "time"
    )
  }
}
