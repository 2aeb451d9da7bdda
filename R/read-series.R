#' Read a series from a file
#'
#' Reads a dated series from a text file or a workbook, as agencies, people and spreadsheets save
#' them. Every function of tlets takes the result. A message says which columns were taken.
#'
#' It does not guess. Where a file could be read in two ways, the error names the argument that
#' settles it. It goes by what a column holds, with its name as a hint; `value` and `time` always
#' win.
#'
#' @section What it reads:
#' * **Files.** Text with any usual separator and decimal mark; the same packed as `.gz`, `.bz2`,
#'   `.xz` or `.zip`, whose checksums must hold; and `.xlsx` or `.xls`. The contents show which.
#' * **The table** is found between titles, notes, comments, repeated headers and footers. Rows may
#'   lack their last fields, or have a remark after them.
#' * **Names** are used only if the header has one for each field of the rows. A unit in brackets
#'   belongs to the name before it, and may be left out of `value`. If the header does not fit,
#'   number the columns.
#' * **Dates** may be text, codes such as 20200601, or split over columns. A time of day, such as
#'   `06:00`, `0600 UTC` or `6h`, counts only where dates repeat. Years of two digits need
#'   `date_order`; the record is then taken to end by this year. Water years beside months or days
#'   are refused, and so are dates that a spreadsheet has turned into plain numbers, or whose days
#'   it has swapped with their months, and a workbook's dates before March 1900. A year, month or
#'   date that is written only where it changes, as in merged cells, holds for the rows below.
#' * **Wide tables** have a column for each month, day of the month, hour or year, and the rest of
#'   the date in other columns. They become one series, or only the columns that `value` names.
#'   Days such as 31 April that only fill a space are dropped.
#' * **NOAA's GHCN** files, in fixed width or by station, have the columns `ID`, `ELEMENT` and
#'   `QFLAG` for `where`. Values keep the file's unit, which is often tenths. A column such as
#'   `TMAX_ATTRIBUTES` gives its flags as `TMAX_MFLAG` and `TMAX_QFLAG`.
#' * **Gaps** are blanks, and words such as `NA`, `n/a`, `null` and `-`.
#'
#' @section One value a year:
#' A table of whole years has those as its `time`, and a label such as 1981/82 is its later year.
#' Dated peaks keep their dates. If some are known only in part, as 1913 or 1936-03,
#' `time` is text such as `"1936-03-00"`, with 00 for what is unknown.
#'
#' These tables of peaks give each year's peak flow, for one station and in the agency's unit.
#' With `value` or `time` they are read as plain tables, and none of this is done.
#' * **The US Geological Survey's** annual peaks. Historic peaks (code 7) leave the rows for the
#'   attribute `historical`, a vector named by year. Opportunistic ones (code O) become `NA`. One
#'   warning counts those that are regulated, from a dam failure, only a bound and so on, which
#'   are kept.
#' * **The UK National River Flow Archive's** `.AM` files. Rejected years become `NA`.
#' * **The Water Survey of Canada's** annual peaks or statistics, as tidyhydat gives them. The
#'   maxima of flow are taken, by calendar year.
#'
#' The first two have water years from October, named by the year in which they end; the archive
#' itself names them by their start. A date without a month is taken to give its water year.
#'
#' @section Agencies' flags:
#' A value that its agency calls wrong or suspect, unreported, or accumulated over several days
#' becomes `NA`, and a trace becomes 0. One warning counts them. The agency's own code for a gap,
#' such as -999, is a gap.
#'
#' The codes are those of NOAA's GSOD and GHCN, the Bureau of Meteorology, KNMI, the Deutscher
#' Wetterdienst, ECA&D, Meteo-France, Environment and Climate Change Canada, the US Geological
#' Survey, SMHI, AEMET, the Global Runoff Data Centre and QARTOD. An agency is known by its columns'
#' names. `file.show(system.file("flags.dcf", package = "tlets"))` lists each code, with its source.
#'
#' In any other column of flags only plain words count, such as "bad" and "missing". Values with
#' other flags, estimates among them, are kept, and the warning lists those flags.
#'
#' To judge a column of flags yourself, name it in `where`: `where = list(Q_TX = 0:1)` keeps ECA&D's
#' suspect values too.
#'
#' @section What else it warns of:
#' A second table below the first, which is left; a second station, which is an error if its dates
#' repeat the first's; text between rows; a trace (`T` or `<0.1`), which is read as 0; and a row
#' that repeats another, which is dropped. Other numbers like -999, and
#' [gross values][tlets-arguments], are kept.
#'
#' @section Limits:
#' A file may have 2 GB, 50 million lines, 5,000 columns, and 100,000 bytes in a line. A packed one,
#' or a whole workbook, may unpack to 500 MB, and to no more than 20 MB or 100 times its size,
#' whichever is more. The sheet that is read may span 2 million cells, or 20 million if a quarter
#' are filled. The table must start within 1,000 lines, after `skip`. `file` is only ever a path,
#' and never a command or a URL.
#'
#' @param file A string: the path of the file.
#' @param value A character or integer vector: the column of values, or several. `NULL` if only one
#'   could be.
#' @param time A character or integer vector: the column of dates, or the columns of a date and a
#'   time of day, or those of year, month, day and so on. `FALSE` numbers the rows.
#' @param na A character or numeric vector of further codes for a missing value, such as `-999`.
#' @param date_order A string: `"dmy"`, `"mdy"` or `"ymd"`; or `NULL` to let the dates settle it.
#' @param decimal A string: the decimal mark, `"."` or `","`; or `NULL` to let the numbers settle
#'   it.
#' @param skip A whole number: the lines to pass before looking for the table. `NULL` for none.
#' @param where A named list of vectors: only rows with one of these values in each of these columns
#'   are read, as with `list(STATION = "XX001")`. A blank is `""`.
#' @param sheet A string or a whole number: a workbook's sheet, or a zip archive's file. `NULL` for
#'   the one that holds five times as much as any other.
#' @param tz A string from [OlsonNames()]: the zone of a clock that changes for daylight saving, and
#'   so repeats an hour in autumn. `NULL` for a steady clock. Dates alone ignore it.
#' @param encoding A string from [iconvlist()], such as `"CP1251"`: the text's encoding. `NULL` for
#'   any form of Unicode, or else the Western code page, Windows-1252, which includes Latin-1.
#' @return A data frame of `time` and `value`, in order of time; the row names keep the file's
#'   order. Several columns of values keep their names, as [fit_sites()] and [risk_many()] take
#'   them. `time` is a `Date`; or a `POSIXct` that shows the file's clock, in `tz` or else as UTC;
#'   text, in a climate model's calendar; or numbers, if the file has no dates. Stamps with offsets,
#'   such as `+02:00`, are all put on the clock of the earliest.
#' @examples
#' file <- tempfile(fileext = ".csv")
#' writeLines(c("A simulated station", "Day;Rain", "30.06.2020;1,5", "01.07.2020;n/a"), file)
#' read_series(file)
#'
#' writeLines(c("site,date,low,high", "A,2020-06-30,9,21", "B,2020-06-30,12,25"), file)
#' read_series(file, c("low", "high"), where = list(site = "B"))
#' @export
read_series <- function(file, value = NULL, time = NULL, na = NULL, date_order = NULL,
                        decimal = NULL, skip = NULL, where = NULL, sheet = NULL, tz = NULL,
                        encoding = NULL) {
  asked <- list(
    value = value, time = time, na = check_codes(na), sheet = sheet, where = check_where(where),
    date_order = if (!is.null(date_order)) check_choice(date_order, "date_order", date_orders),
    decimal = if (!is.null(decimal)) check_choice(decimal, "decimal", c(".", ",")),
    skip = check_count(skip %||% 0, "skip", 0), tz = check_zone(tz),
    encoding = check_encoding(encoding)
  )
  progress <- local_progress("Reading")
  table <- read_table(file, asked, progress)
  if (isTRUE(table$peaks)) peaks_of_table(table, asked) else series_of_table(table, asked, progress)
}

#' The series in a file's table
#' @param table A result of read_table().
#' @param asked A list of read_series()' arguments.
#' @param progress A function.
#' @noRd
series_of_table <- function(table, asked, progress) {
  table <- with_attributes_split(lengthened(data_rows(table, asked$na), asked))
  asked <- with_element(table, asked)
  table <- rows_where(table, asked$where)
  given <- table$wide$value %||% if (!is.null(asked$value)) {
    named_columns(table, asked$value, "value")
  }
  dated <- table$wide$dated %||% time_columns(table, asked$time, given)
  columns <- given %||% value_column(table, dated, asked)
  check_short_rows(table, dated)
  # Values that the parser took for times are refused by the rules for text.
  table$columns[columns] <- lapply(table$columns[columns], \(x) if (is.object(x)) as_text(x) else x)
  if (length(dated) > 0) {
    table <- without_empty_rows(table, c(dated, columns)) # Of two side by side, one may end first.
  }
  table <- real_days(flags_applied(table, columns, asked), dated, columns, asked$na)
  progress(0.7)
  values <- lapply(columns, numbers_of_column, table = table, asked$na, asked$decimal)
  names(values) <- if (length(columns) == 1) "value" else table$names[columns]
  series <- list2DF(c(list(time = times_of_columns(table, dated, asked)), values))
  names(series) <- make.unique(names(series))
  progress(0.9)
  series <- in_time_order(series, table, c(dated, columns), asked$where)
  if (all(vapply(series[-1], function(x) all(is.na(x)), NA))) {
    refuse_file(
      "has no value in its column ", table$names[columns[1]], ". Choose another `value`. ",
      table$flagged[1]
    )
  }
  if (nrow(series) < length(table$lines)) {
    table <- with_rows(table, sort(attr(series, "row.names")))
  }
  if (length(table$flagged) > 0) {
    caution(paste(table$flagged, collapse = " "), kind = "flags")
  }
  tell_of_values(table, columns, series, asked$na)
  tell_of_stations(table, c(dated, columns), asked$where)
  tell_of_layout(table)
  tell_of_reading(table, dated, columns, series)
  series
}

#' The arguments, with a `value` that names one of GHCN's elements turned into a `where`
#' @param table A table.
#' @param asked A list.
#' @noRd
with_element <- function(table, asked) {
  names <- c(table$names, without_unit(table$names), table$wide$taken,
    sub("[_ ]*[0-9]+$", "", table$wide$taken))
  unknown <- is.character(asked$value) && !any(tolower(asked$value) %in% tolower(names))
  if (unknown && length(asked$value) == 1 && "ELEMENT" %in% table$names) {
    asked$where <- c(asked$where, list(ELEMENT = asked$value))
    asked["value"] <- list("value")
  } else if (unknown) {
    named_columns(replace(table, "names", list(table$wide$taken %||% table$names)), asked$value,
      "value")
  }
  asked
}

#' Codes for a gap, or NULL
#' @param na The argument to check.
#' @noRd
check_codes <- function(na) {
  if (!is.null(na) && !is.character(na) && !is.numeric(na)) {
    refuse("`na` must be words or numbers, such as c(\"M\", -999), not ", describe(na), ".")
  }
  na
}

#' A named list of values, or NULL
#' @param where The argument to check.
#' @noRd
check_where <- function(where) {
  if (length(where) == 0) {
    return(NULL)
  }
  listed <- if (is.list(where) || is.atomic(where)) as.list(where)
  plain <- vapply(listed, function(one) is.atomic(one) && length(one) > 0, NA)
  if (is.null(names(listed)) || !all(nzchar(names(listed)), plain)) {
    refuse(
      "`where` must be a named list of values, such as list(STATION = \"XX001\"), not ",
      describe(where), "."
    )
  }
  listed
}

#' The name of a time zone, or NULL
#' @param tz The argument to check.
#' @noRd
check_zone <- function(tz) {
  if (!is.null(tz) && !(is.character(tz) && isTRUE(tz %in% OlsonNames()))) {
    refuse("`tz` must be one of OlsonNames(), such as \"Europe/Paris\", not ", describe(tz), ".")
  }
  tz
}

#' The name of an encoding, or NULL
#' @param encoding The argument to check.
#' @noRd
check_encoding <- function(encoding) {
  name <- if (is.character(encoding)) sub("^UTF-?8(-BOM)?$", "UTF-8", encoding, ignore.case = TRUE)
  if (!is.null(encoding) && inherits(try(iconv("", name, "UTF-8"), silent = TRUE), "try-error")) {
    refuse("`encoding` must be in iconvlist(), as \"CP1251\" is, not ", describe(encoding), ".")
  }
  name
}

#' Says what is wrong with the user's file
#' @param ... Strings or numbers.
#' @noRd
refuse_file <- function(...) {
  refuse("The file ", ..., kind = "file")
}
