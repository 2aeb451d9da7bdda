# From an agency's table of yearly peaks to the gauged record that a flood study fits.

plain_advice <- "To read it as a plain table, name its columns with `value` and `time`."

#' The peaks in a file's table
#' @param table A result of read_table(), with the layout of peaks_layout().
#' @param asked A list of read_series()' arguments.
#' @noRd
peaks_of_table <- function(table, asked) {
  long <- table$lines %in% table$long & !startsWith(table$columns[[1]], "#")
  if (any(long)) {
    refuse_file(
      "has more fields in line ", show_count(table$lines[long][1]), " than its header, so its ",
      "codes may be in the wrong columns. Quote codes such as \"2,7\", or fetch the file again."
    )
  }
  if (!is.null(table$header) && table$usual > table$width) {
    check_surplus(with_rows(table, -1))
  }
  table <- rows_where(table, asked$where)
  asked$separator <- table$separator
  as_peaks(list2DF(stats::setNames(table$columns, table$names)), asked) %||%
    refuse_file("has no column of flows. Check that it was saved whole.")
}

#' An agency's yearly peaks, with messages on all that was done to them
#' @param table Any object.
#' @param asked A list of read_series()' arguments, and the file's `separator`.
#' @return A data frame of `time` and `value`, with any `historical` peaks as an attribute; NULL
#'   if `table` is no data frame of an agency's peaks.
#' @noRd
as_peaks <- function(table, asked = list()) {
  peaks <- if (is.data.frame(table)) agency_peaks(table)
  if (is.null(peaks)) {
    return(NULL)
  }
  rows <- yearly_rows(peaks, asked)
  record <- peak_codes(peaks$agency)
  historic <- has_code(rows$codes, record$Historic)
  gauged <- without_lost_peaks(one_a_year(rows[!historic, ]), peaks, record)
  if (all(is.na(gauged$flow))) {
    refuse_peaks("has no gauged peak of flow that can be used. ", plain_advice)
  }
  tell_of_peaks(gauged, peaks)
  tell_of_codes(gauged[!is.na(gauged$flow), ], record)
  result <- data.frame(time = gauged$year, value = gauged$flow)
  structure(result, historical = historical_peaks(rows[historic, ]))
}

#' A data frame in the form that R/read-agencies.R describes; NULL if it is no agency's
#' @param table A data frame.
#' @noRd
agency_peaks <- function(table) {
  table <- stats::setNames(as.data.frame(table), plain_names(names(table)))
  form <- peak_form(names(table))
  if (identical(form, "usgs")) {
    usgs_peaks(table)
  } else if (!is.null(form)) {
    canada_peaks(table, form == "annual")
  } else if (ncol(table) > 1 && !is.numeric(table[[1]])) {
    if ("[am values]" %in% tolower(text_in(table, 1))) nrfa_peaks(table)
  }
}

#' One station's peaks in order, with a `year` and a number for the `flow`
#' @param peaks A result of agency_peaks().
#' @param asked A list.
#' @noRd
yearly_rows <- function(peaks, asked) {
  # Notes, empty rows and repeated headers have neither a date nor a flow.
  rows <- peaks$rows[grepl("[0-9]", peaks$rows$date) | looks_numeric(peaks$rows$flow), ]
  check_one_station(rows$station, peaks$label, asked$where)
  cells <- list(columns = list(rows$flow), separator = asked$separator %||% ",")
  rows$flow <- numbers_of_column(cells, 1, asked$na, asked$decimal)
  undated <- !nzchar(rows$date)
  if (all(undated)) {
    refuse_peaks("has no dated yearly maximum of flow. ", plain_advice)
  }
  if (any(undated)) {
    caution(
      "The table has ", show_peaks(sum(undated)), " without a date, now left out: ",
      toString(utils::head(sort(rows$flow[undated], TRUE), 5)), if (sum(undated) > 5) ", ...", ". ",
      peaks$undated %||% "Fill in the dates to keep them.",
      kind = "time"
    )
  }
  rows <- rows[!undated, ]
  rows$year <- peaks$year_of(rows, partial_dates(rows$date, asked$date_order))
  rows <- rows[order(rows$year), ]
  rows[!duplicated(rows[c("year", "flow", "codes")]), ]
}

#' Refuses the peaks of several stations
#' @param stations A character vector.
#' @param label A string: their column's name.
#' @param where The user's argument.
#' @noRd
check_one_station <- function(stations, label, where) {
  stations <- setdiff(stations, "")
  if (length(stations) > 1) {
    refuse_peaks(
      "has more than one station: its column ", label, " holds ", show_names(stations),
      ". Keep the rows of one, as read_series() does with ",
      where_advice(where, label, stations[1]), "."
    )
  }
}

#' Gauged peaks, which must each have a year of their own
#' @param rows A result of yearly_rows().
#' @noRd
one_a_year <- function(rows) {
  again <- anyDuplicated(rows$year)
  if (again > 0) {
    refuse_peaks(
      "has two peaks in the year ", rows$year[again], ", dated ", rows$date[again - 1], " and ",
      rows$date[again], ". Correct the date, or drop one of the rows."
    )
  }
  rows
}

#' The record in inst/flags.dcf for an agency's peaks, as a list; empty if it has none
#' @param agency A string.
#' @noRd
peak_codes <- function(agency) {
  records <- read.dcf(system.file("flags.dcf", package = "tlets"))
  record <- records[records[, "Agency"] == agency & !is.na(records[, "Noted"]), ]
  as.list(record[!is.na(record)])
}

#' Whether each peak has a code
#' @param codes A character vector: each peak's, parted by commas.
#' @param pattern A string; or NULL, which none has.
#' @noRd
has_code <- function(codes, pattern) {
  !is.null(pattern) & grepl(paste0("(^|,)(", pattern, ")(,|$)"), codes)
}

#' Gauged peaks with NA for those that a study must not use, and a message that says which
#' @param rows A result of yearly_rows().
#' @param peaks A result of agency_peaks().
#' @param record A result of peak_codes().
#' @noRd
without_lost_peaks <- function(rows, peaks, record) {
  lost <- list(
    rejected = rows$year %in% peaks$rejected, `missing, by a flow below zero` = rows$flow < 0,
    `outside the systematic record` = has_code(rows$codes, record$Unsystematic)
  )
  counted <- counted_peaks(rows$year, lost)
  if (nzchar(counted)) {
    inform("The table flags ", counted, ". Such peaks are now NA.", kind = "flags")
  }
  rows$flow[which(Reduce(`|`, lost))] <- NA
  rows
}

#' The flows of historic peaks, named by year, with a message; NULL if none has a flow
#' @param rows Rows of a result of yearly_rows().
#' @noRd
historical_peaks <- function(rows) {
  known <- !is.na(rows$flow)
  if (nrow(rows) > 0) {
    inform(
      "The table flags ", counted_peaks(rows$year, list(
        historic = known, `historic, but without a flow` = !known
      )), ". Such peaks are no part of the gauged record, and were left out of the rows.",
      if (any(known)) {
        " The flows are in `attr(x, \"historical\")`, for `fit_yearly(historical = )`."
      },
      kind = "historical"
    )
  }
  if (any(known)) stats::setNames(rows$flow, rows$year)[known]
}

#' Says whose peaks were read, and what they span
#' @param rows A result of yearly_rows().
#' @param peaks A result of agency_peaks().
#' @noRd
tell_of_peaks <- function(rows, peaks) {
  gaps <- sum(is.na(rows$flow))
  inform(
    "Read ", show_peaks(nrow(rows)), " of ", peaks$agency,
    if (gaps > 0) paste0(" (", show_count(gaps), " missing)"), ", in ", peaks$unit, ": ",
    min(rows$year), " to ", max(rows$year), ", in ", peaks$years, ".",
    kind = "file"
  )
}

#' Warns of the peaks that were kept, though their codes matter to a flood study
#' @param rows A result of yearly_rows().
#' @param record A result of peak_codes().
#' @noRd
tell_of_codes <- function(rows, record) {
  noted <- unlist(strsplit(record$Noted %||% "", ";\\s*"))
  flagged <- lapply(sub(" = .*", "", noted), has_code, codes = rows$codes)
  counted <- counted_peaks(rows$year, stats::setNames(flagged, sub(".* = ", "", noted)))
  if (nzchar(counted)) {
    caution(
      "The table flags ", counted, ", by the codes of ", record$Agency, ". They were kept as they ",
      "stand. Set those that do not suit your study to NA.",
      kind = "flags"
    )
  }
}

#' Words that count the peaks of each kind, with their years; "" if there are none
#' @param years A numeric vector.
#' @param kinds A list of logical vectors, named by their words.
#' @noRd
counted_peaks <- function(years, kinds) {
  found <- Filter(length, lapply(kinds, function(chosen) years[which(chosen)]))
  paste(collapse = "; ", Map(function(years, words) {
    shown <- if (length(years) > 6) paste("from", min(years), "to", max(years)) else toString(years)
    paste0(show_peaks(length(years)), " as ", words, " (", shown, ")")
  }, found, names(found)))
}

#' A count of peaks, for a message
#' @param count A whole number.
#' @noRd
show_peaks <- function(count) {
  paste(show_count(count), ngettext(count, "peak", "peaks"))
}

#' Says what is wrong with a table of peaks, whether or not it came from a file
#' @param ... Strings or numbers.
#' @noRd
refuse_peaks <- function(...) {
  refuse("The table of peaks ", ..., kind = "file")
}
