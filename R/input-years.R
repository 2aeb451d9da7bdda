# The year that each yearly value stands for, from years, labels or dates.

#' Which column of a data frame holds the years or the dates
#' @param x A data frame.
#' @noRd
column_of_years <- function(x) {
  dated <- vapply(x, function(column) {
    text <- if (is.character(column) || is.factor(column)) as.character(column[!is.na(column)])
    inherits(column, names(clock_readers())) || any(looks_dated(utils::head(text, 20)))
  }, NA)
  yearlike <- vapply(x, function(column) {
    years <- as_years(column[!is.na(column)])
    length(years) > 0 && all(years %in% 1000:3000)
  }, NA)
  ordered <- vapply(x, function(own) abs(mean(sign(diff(xtfrm(own))), na.rm = TRUE)) > 0.9, NA)
  named <- lapply(c(year_names, time_names), grepl, names(x), ignore.case = TRUE)
  found <- Find(function(is) sum(is) == 1, c(named[1], list(dated), named[2], list(
    yearlike & ordered %in% TRUE
  )))
  if (is.null(found)) {
    refuse(
      "`x` needs one column of years or dates beside its values, and it is not clear which that ",
      "is. Name it `year`.",
      kind = "time"
    )
  }
  unname(which(found))
}

#' The year that each value stands for; NA for an empty row
#' @param time Years or dates, in any accepted spelling.
#' @param values A double vector.
#' @param run A factor.
#' @return A list of `years`, and for dates the `first_month` of a year.
#' @noRd
years_of_peaks <- function(time, values, run) {
  if (length(time) != length(values) || length(values) == 0) {
    refuse(
      "`x` has ", count_of(length(values), "value"), " and ", count_of(length(time), "year"),
      ". Give some values, and a year for each.",
      kind = "time"
    )
  }
  time <- if (is.factor(time) || is.character(time)) trimws(as.character(time)) else time
  absent <- is.na(time) | if (is.character(time)) !nzchar(time) else FALSE
  if (any(absent & !is.na(values)) || all(absent)) {
    row <- which(absent & (!is.na(values) | all(absent)))[1]
    refuse("The year is missing in row ", row, ". Give it, or drop the row.", kind = "time")
  }
  parts <- year_and_month(time[!absent])
  years <- rep(NA_real_, length(values))
  if (is.null(parts$months)) {
    return(list(years = replace(years, !absent, parts$years)))
  }
  out <- engine("waterYears", c(parts, list(runs = as.double(run)[!absent])))
  list(years = replace(years, !absent, out$years), first_month = out$first_month)
}

#' Some times' `years`; and if they are dates their `months`, with 0 for one that is unknown
#' @param time Years or dates, with none missing.
#' @noRd
year_and_month <- function(time) {
  if (is.character(time)) {
    split <- grepl("^[0-9]{4} ?[/-] ?([0-9]{2}|[0-9]{4})$", time)
    first <- suppressWarnings(as.double(substr(time, 1, 4)))
    if (all(split) && all((as.double(sub(".*[/-] ?", "", time)) - first) %% 100 == 1)) {
      return(list(years = first + 1))
    }
    if (all(grepl("^[0-9]{4}(-(0?[0-9]|1[0-2])(-[0-3]?[0-9])?)?$", time)) && any(nchar(time) > 4)) {
      months <- as.double(sub("^[0-9]+-([0-9]+).*", "\\1", paste0(time, "-0")))
      return(list(years = first, months = months))
    }
    time <- as_years(time) %||% time
  }
  if (is.numeric(time) && min(time) < 1e4) {
    return(list(years = floor(as.double(time) + 1e-6)))
  }
  clock <- as_clock(time)
  if (clock$unit == "step") {
    refuse(
      "The years are numbers such as ", time[1], ". If those count days, convert them with ",
      "as.Date(origin = ).",
      kind = "time"
    )
  }
  places <- place_of_clock(clock)
  list(years = places$year, months = findInterval(places$day, month_starts))
}
