# Tables with a column for each month, day, hour or year, turned into one row for each time.

#' The table with one row for each time; its `wide` says what ran across, if anything did
#' @param table A result of data_rows().
#' @param asked A list of read_series()' arguments.
#' @noRd
lengthened <- function(table, asked) {
  if (length(table$names) < 4 || isFALSE(asked$time)) {
    return(table)
  }
  samples <- samples_of(table)
  wide <- if (is.null(table$header)) unnamed_wide(samples) else named_wide(table, samples)
  if (is.null(wide) || !is_wide_wanted(table, wide, asked)) {
    return(table)
  }
  check_wide(wide, named = !is.null(table$header))
  chosen <- if (!is.null(asked$value)) match(given_values(table, asked$value), wide$columns)
  long_table(table, wide, if (length(chosen) > 0) chosen else seq_along(wide$columns))
}

#' Refuses months whose year is unclear, and warns of a form that only a count of columns shows
#' @param wide A result of named_wide().
#' @param named TRUE or FALSE: whether the table has a header.
#' @noRd
check_wide <- function(wide, named) {
  if (wide$part == "month" && is.unsorted(wide$numbers, strictly = TRUE)) {
    refuse_file(
      "has a column for each month, but not from January on, so the year of each is unclear. ",
      "Reshape it to have one row for each time."
    )
  }
  if (!named && length(wide$keys) == 1) {
    caution(
      "The file has no header. It was read as having a year in each row and a column for each ",
      "month. If its columns are something else, name one with `value`.",
      kind = "file"
    )
  }
}

#' The columns that `value` names; none if it names a wide table's element, or its long column
#' @param table A table.
#' @param value The user's argument.
#' @noRd
given_values <- function(table, value) {
  if (is.numeric(value) || any(tolower(value) %in% tolower(table$names))) {
    named_columns(table, value, "value")
  }
}

#' Whether the user's `value` and `time` leave a wide table to be turned
#' @param table A table.
#' @param wide A result of named_wide().
#' @param asked A list.
#' @noRd
is_wide_wanted <- function(table, wide, asked) {
  values <- given_values(table, asked$value)
  # One month of each year, or one hour of each day, is a series as it stands.
  plain <- length(values) > 0 && (wide$part == "hour" || identical(names(wide$keys), "year"))
  timed <- is.null(asked$time) ||
    ((length(wide$keys) > 1 || wide$part == "day") &&
      setequal(named_columns(table, asked$time, "time"), wide$keys))
  timed && !plain && all(values %in% wide$columns)
}

#' The wide form that a header shows, or NULL
#' @param table A table.
#' @param samples A result of samples_of().
#' @return A list: the `part` that runs across, its `columns` and `numbers`, and the other `keys`.
#' @noRd
named_wide <- function(table, samples) {
  names <- table$names
  for (across in series_of_names(names)) {
    free <- setdiff(seq_along(names), across$columns)
    keys <- named_parts(names, samples, free, c("year", "month", "day", "ordinal"))
    stamps <- intersect(columns_that(samples, function(x) looks_dated(x) | looks_coded(x)), free)
    stamps <- union(stamps, intersect(columns_that(samples, function(text) {
      grepl("^[12][0-9]{3}(0[1-9]|1[0-2])$", text)
    }), free))
    keys <- Find(length, list(keys[length(keys) > 1], c(stamp = stamps), keys))
    months <- if (identical(names(keys), "stamp")) months_of_stamps(samples[, keys], table)
    # Unlike the last of 31 sites, the 31st day has no value in a short month.
    last <- samples[grep("-(02|04|06|09|11)$", months), max(across$columns)]
    monthly <- !is.null(months) && length(unique(last[!is_missing(last)])) <= 1
    forms <- list(
      month = c("year", "year day"), day = c("year month", if (monthly) "stamp"),
      hour = c("stamp", "year month day", "year ordinal"), year = c("month day", "ordinal")
    )
    if (paste(names(keys), collapse = " ") %in% forms[[across$part]]) {
      return(c(across, list(keys = keys)))
    }
  }
}

#' Dates that all have one day of the month, or its last, as text like 2020-06; NULL for others
#' @param text A character vector.
#' @param table A table.
#' @noRd
months_of_stamps <- function(text, table) {
  given <- table$date_order
  for (order in c(list(given), if (is.null(given)) list("dmy", "mdy"))) {
    clock <- tryCatch(clock_of_text(text, order, NULL, !is.null(given)), tlets_error = identity)
    days <- if (identical(c(clock$unit, clock$year_length), "day")) .Date(clock$value)
    alike <- function(shift) length(unique(as.POSIXlt(days + shift)$mday)) == 1
    if (!is.null(days) && any(alike(0), alike(1))) {
      return(format(days, "%Y-%m"))
    }
  }
}

#' The month that each name is, or NA
#' @param names A character vector.
#' @noRd
months_named <- function(names) {
  month <- c(1:12, 1:12, 9)[match(tolower(names), tolower(c(month.abb, month.name, "Sept")))]
  # Other European names count only as a whole year in its order.
  starts <- c(
    "jan|j.n|ene|gen", "f.[bv]", "m.r|mr|maa", "a[pvb]r", "m[ae]", "ju|giu", "ju|lug", "a[uog]",
    "se", "o[cktu]", "nov", "d.[czs]"
  )
  for (first in utils::head(seq_along(names), -11)) {
    if (grepl("^[jeg]", names[first], TRUE) &&
      all(mapply(grepl, paste0("^(", starts, ")[^0-9]*$"), names[first + 0:11], TRUE))) {
      return(replace(rep(NA, length(names)), first + 0:11, 1:12))
    }
  }
  month
}

#' The runs of names that could be months, days, hours or years
#' @param names A character vector.
#' @noRd
series_of_names <- function(names) {
  month <- months_named(names)
  numbered <- grepl("^[^0-9]*[0-9]+(:00|[^0-9]*)$", without_unit(names))
  stem <- ifelse(numbered, tolower(sub("[0-9]+(st|nd|rd|th)?", "", without_unit(names))), NA)
  at <- which(!is.na(month))
  found <- if (length(at) >= 3) list(list(part = "month", columns = at, numbers = month[at]))
  for (one in setdiff(stem[!grepl(paste0(flag_names, "|flag"), stem)], NA)) {
    columns <- which(stem == one)
    numbers <- as.double(sub("^[^0-9]*([0-9]+).*", "\\1", names[columns]))
    counted <- function(from, to) identical(numbers, as.double(from:to))
    # Numbered sites look like hours or months, but for their names.
    hinted <- function(hints) one %in% c("", "x", "value", "val", hints)
    part <- c(
      month = counted(1, 12) && hinted(c("m", "mon", "month", "month_")), day = counted(1, 31),
      hour = (counted(0, 23) || counted(1, 24) && nzchar(one)) &&
        hinted(c("h", "hr", "hour", "hour_", ":00")),
      year = length(numbers) > 2 && is_years(as.character(numbers))
    )
    found <- c(found, lapply(names(which(part)), function(part) {
      list(part = part, columns = columns, numbers = numbers)
    }))
  }
  found
}

#' The wide form that a table without a header shows, or NULL
#' @param samples A result of samples_of().
#' @noRd
unnamed_wide <- function(samples) {
  year <- Find(function(k) is_years(samples[, k]), 1:2)
  if (is.null(year)) {
    return(NULL)
  }
  second <- samples[, year + 1]
  count <- ncol(samples) - year
  form <- function(part, size, ...) {
    keys <- c(year = year, ...)
    if (mean(duplicated(samples[, keys])) < 0.1) {
      list(part = part, columns = max(keys) + seq_len(size), numbers = seq_len(size), keys = keys)
    }
  }
  if (count == 32 && holds_part(second, "month")) {
    form("day", 31, month = year + 1)
  } else if (all(count == 13, holds_part(second, "day"), "31" %in% second, counts_on(second))) {
    form("month", 12, day = year + 1)
  } else if (count %in% 12:13 && nrow(samples) > 1) {
    form("month", 12)
  }
}

#' A wide table as a long one, whose `dated` columns and `value` are known
#' @param table A table.
#' @param wide A result of named_wide().
#' @param chosen An integer vector: which of its columns to take.
#' @noRd
long_table <- function(table, wide, chosen) {
  count <- length(table$lines)
  check_limit(count * length(chosen), limit_of("length"), "The number of values", "Split the file.")
  rows <- rep(seq_len(count), each = length(chosen))
  stacked <- function(columns) as.vector(do.call(rbind, lapply(table$columns[columns], as_text)))
  # Each value may be followed by its flags.
  stride <- unique(diff(wide$columns))
  beside <- if (length(stride) == 1) seq_len(stride - 1)
  beside <- beside[max(wide$columns) + beside <= length(table$names)]
  others <- setdiff(seq_along(table$names), outer(wide$columns, c(0, beside), `+`))
  table$names[wide$keys] <- table$header[wide$keys] %||% names(wide$keys)
  taken <- table$names[wide$columns[chosen]]
  if (wide$part == "day" && length(wide$keys) == 1) {
    table$columns[[wide$keys]] <- months_of_stamps(as_text(table$columns[[wide$keys]]), table) %||%
      refuse_file("has a column for each day, but not a month in each row. Mend its dates.")
    names(wide$keys) <- "months"
  }
  columns <- c(
    lapply(table$columns[others], `[`, rows), list(rep(as.character(wide$numbers[chosen]), count)),
    lapply(c(0, beside), function(k) stacked(wide$columns[chosen] + k))
  )
  flags <- gsub("(?i)^jan(uary)?[_ ]*|[_ ]*[0-9]+$", "", table$names[wide$columns[1] + beside],
    perl = TRUE)
  table$names <- table$header <- c(table$names[others], wide$part, "value", flags)
  table[c("columns", "lines")] <- list(columns, table$lines[rows])
  table$wide <- list(
    part = wide$part, taken = taken, value = length(others) + 2,
    dated = stats::setNames(c(match(wide$keys, others), length(others) + 1),
      c(names(wide$keys), wide$part))
  )
  table
}
