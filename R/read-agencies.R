# Agencies' tables of yearly peaks, each turned into one form. That is a list of:
#   agency, years, unit   words for messages; the agency is named as in inst/flags.dcf
#   rows                  a data frame of each peak's `station`, `date`, `flow` and `codes`
#   year_of               a function from those rows, and their dates in full, to their years
#   label, rejected       if it has them: the name of the stations' column, and the rejected years
#   undated               any remedy for a peak without a date

peak_headers <- list(
  usgs = c("peak_dt", "peak_va"),
  instant = c("station_number", "parameter", "value", "peak_code", "date"),
  annual = c("station_number", "parameter", "value", "sum_stat", "year")
)
water_years <- "water years from October, named by the year in which they end"

#' Names in the spelling of `peak_headers`
#' @param names A character vector.
#' @noRd
plain_names <- function(names) {
  tolower(gsub("[^A-Za-z0-9]+", "_", clean_text(names), useBytes = TRUE))
}

#' The name in `peak_headers` of the form that some names show, or NULL
#' @param names A character vector.
#' @noRd
peak_form <- function(names) {
  Find(function(form) all(peak_headers[[form]] %in% plain_names(names)), names(peak_headers))
}

#' The layout of an agency's file of peaks, whose header is its first row too; NULL for another
#' @param lines A character vector: the file's first lines.
#' @noRd
peaks_layout <- function(lines) {
  has <- function(pattern) grep(pattern, lines, ignore.case = TRUE, useBytes = TRUE)
  marks <- setdiff(separators, " ")
  if (length(has("^[\" ]*\\[AM Values\\]")) > 0) {
    dated <- lines[has("^[\" ]*[0-9]")]
    mark <- Find(function(mark) any(grepl(mark, dated, fixed = TRUE, useBytes = TRUE)), marks)
    return(list(separator = mark %||% ",", first = 1, width = 3, usual = Inf, peaks = TRUE))
  }
  for (line in has("peak.(va|code)|sum.stat")) {
    for (mark in marks) {
      header <- c(split_fields(lines[line], mark))
      if (!is.null(peak_form(header))) {
        counts <- attr(split_fields(lines[line:length(lines)], mark, 1), "counts")
        return(list(
          separator = mark, first = line, header = header, width = length(header),
          usual = commonest(counts), peaks = TRUE
        ))
      }
    }
  }
}

#' A data frame's column as text, with gaps blank; all blank if it lacks that column
#' @param table A data frame with plain names.
#' @param name A string or an integer.
#' @noRd
text_in <- function(table, name) {
  text <- clean_text(as.character(table[[name]] %||% character(nrow(table))))
  replace(text, is_missing(text), "")
}

#' The `rows` of an agency's table
#' @param table A data frame with plain names.
#' @param station,date,flow,codes Strings: the names of those columns.
#' @noRd
peak_rows <- function(table, station, date, flow, codes) {
  data.frame(
    station = text_in(table, station), date = text_in(table, date),
    flow = if (is.numeric(table[[flow]])) table[[flow]] else text_in(table, flow),
    codes = toupper(text_in(table, codes))
  )
}

#' The year in which each date's water year ends. Without a month, it is the date's own.
#' @param dates A result of partial_dates().
#' @noRd
water_year <- function(dates) {
  as.double(substr(dates, 1, 4)) + (as.double(substr(dates, 6, 7)) >= 10)
}

#' The US Geological Survey's peaks
#' @param table A data frame with plain names.
#' @noRd
usgs_peaks <- function(table) {
  rows <- peak_rows(table, "site_no", "peak_dt", "peak_va", "peak_cd")
  # The row of widths, such as 10d, and any header go.
  rows <- rows[!grepl("^([0-9]+[sdn]|[^0-9]+)$", rows$date, TRUE) | looks_numeric(rows$flow), ]
  rows$codes <- usgs_codes(rows$codes)
  if (!"peak_cd" %in% names(table)) {
    caution(
      "The table lacks the column peak_cd, so historic peaks cannot be told from gauged ones. ",
      "Keep that column.",
      kind = "flags"
    )
  }
  list(
    agency = "the US Geological Survey", years = water_years, unit = "cubic feet a second",
    rows = rows, label = "site_no", year_of = function(rows, dates) water_year(dates),
    undated = "Give dataRetrieval::readNWISpeak() `asDateTime = FALSE`, which keeps partial dates."
  )
}

#' The survey's codes with a comma after each, however they were parted
#' @param text A character vector, in upper case.
#' @noRd
usgs_codes <- function(text) {
  # R reads a column whose only code is F as FALSE.
  text <- sub("^FALSE$", "F", text)
  odd <- !grepl("^([0-9A-FMOR]|[,;. ])*$", text)
  if (any(odd)) {
    refuse_peaks(
      "has \"", substr(text[odd][1], 1, 40), "\" in its column peak_cd, which is none of the US ",
      "Geological Survey's codes. Correct that cell, as with 7 for a historic peak."
    )
  }
  gsub("([0-9A-Z])[,;. ]*", "\\1,", text)
}

#' The Water Survey of Canada's yearly maxima of flow, in tidyhydat's columns
#' @param table A data frame with plain names.
#' @param annual TRUE or FALSE: whether they are its annual statistics, and not its instants.
#' @noRd
canada_peaks <- function(table, annual) {
  rows <- peak_rows(table, "station_number", if (annual) "year" else "date", "value", "symbol")
  wanted <- tolower(text_in(table, "parameter")) == "flow" &
    tolower(text_in(table, if (annual) "sum_stat" else "peak_code")) == "max"
  list(
    agency = "the Water Survey of Canada", years = "calendar years", label = "STATION_NUMBER",
    unit = paste0("cubic metres a second", if (annual) " (not its instantaneous peaks)"),
    rows = rows[wanted, ],
    year_of = function(rows, dates) as.double(substr(dates, 1, 4))
  )
}

#' The peaks in one of the National River Flow Archive's .AM files
#' @param table A data frame: the fields of all its lines.
#' @noRd
nrfa_peaks <- function(table) {
  first <- text_in(table, 1)
  second <- text_in(table, 2)
  heads <- startsWith(first, "[")
  section <- c("", tolower(first[heads]))[cumsum(heads) + 1]
  within <- function(name) section == paste0("[", name, "]") & !heads & nzchar(first)
  start <- if (ncol(table) > 2) text_in(table, 3)[within("am details")]
  if (!all(grepl("^(oct.*)?$", start, ignore.case = TRUE))) {
    refuse_peaks("has years that start in ", start[1], ", not October. ", plain_advice)
  }
  if (sum(section == "[am values]" & heads) > 1) {
    refuse_peaks("has more than one station or [AM Values] section. Save each by itself.")
  }
  if (section[length(section)] == "[am values]") {
    refuse_peaks("has no [END] after its values. Check that it was saved whole.")
  }
  rows <- data.frame(
    station = first[within("station number")][1], date = first, flow = second, codes = ""
  )
  list(
    agency = "the National River Flow Archive", years = water_years,
    unit = "cubic metres a second", rows = rows[within("am values"), ], year_of = nrfa_years,
    rejected = rejected_years(first[within("am rejected")], second[within("am rejected")])
  )
}

#' The years in the archive's rejected spans, which name a water year by its start
#' @param from,to Character vectors.
#' @noRd
rejected_years <- function(from, to) {
  to <- ifelse(nzchar(to), to, from)
  odd <- !grepl(whole_year, from) | !grepl(whole_year, to)
  if (any(odd)) {
    refuse_peaks(
      "has \"", from[odd][1], "\" among its rejected years. Give a first and a last year in each ",
      "line there, as in 1974,1975."
    )
  }
  unlist(Map(seq, as.double(from), as.double(to))) + 1
}

#' The archive's water years, which turn at 09:00 on 1 October
#' @param rows A data frame of peaks.
#' @param dates A result of partial_dates().
#' @noRd
nrfa_years <- function(rows, dates) {
  years <- water_year(dates)
  early <- grepl("[T ]0?[0-8]:[0-9]{2}", sub(midnight, "", rows$date, perl = TRUE))
  # Without its hour, a peak shows that it came earlier by sharing its year with a later one.
  for (k in intersect(order(dates, decreasing = TRUE), which(endsWith(dates, "-10-01")))) {
    years[k] <- years[k] - (early[k] || any(years == years[k] & dates > dates[k]))
  }
  years
}
