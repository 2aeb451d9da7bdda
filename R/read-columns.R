# Which columns of a file's table hold the times and the values, and which rows are data.

# The names of the columns of a split date, from the largest part down.
part_names <- c(
  year = "^(y|yr|yy|yyyy|year|jahr|ann.e|a.o)$", month = "^(m|mm|mo|mon|mth|month|monat|mois|mes)$",
  day = "^(d|dd|dy|da|day|dom|tag|jour|d.a)$", ordinal = "^(doy|yday|jday|day.?of.?year)$",
  hour = "^(h|hh|hr|hour|stunde|heure)$", minute = "^(mi|minute)$"
)

#' Some entries of each column that are not blank, as text
#' @param table A result of read_table().
#' @noRd
samples_of <- function(table) {
  count <- length(table$columns[[1]])
  rows <- unique(round(seq(1, count, length.out = min(count, 2000))))
  lapply(table$columns, function(column) {
    text <- if (is.object(column)) format(column[rows]) else as.character(column[rows])
    text[!is.na(text) & nzchar(text)]
  })
}

#' The columns that the user named or numbered
#' @param table A result of read_table().
#' @param given The argument to check.
#' @param name A string.
#' @noRd
named_columns <- function(table, given, name) {
  found <- lapply(if (is.atomic(given) && !is.logical(given)) given, function(one) {
    exact <- which(if (is.numeric(one)) seq_along(table$names) == one else table$names == one)
    if (length(exact) > 0) exact else which(tolower(table$names) == tolower(one))
  })
  if (length(found) == 0 || any(lengths(found) != 1) || (name == "value" && length(found) > 1)) {
    refuse_file(
      "must have exactly one column ", describe(given), ", which `", name,
      "` asks for. Its columns ",
      "are ", show_names(table$names), "."
    )
  }
  unlist(found)
}

#' Some names, for a message
#' @param names A character vector.
#' @noRd
show_names <- function(names) {
  toString(c(dQuote(substr(utils::head(names, 20), 1, 40), FALSE), if (length(names) > 20) "..."))
}

#' The columns of the times, named by their part: "stamp", "clock", or one of `part_names`
#' @param table A result of read_table().
#' @param time The argument to check.
#' @noRd
time_columns <- function(table, time) {
  samples <- samples_of(table)
  mostly <- function(test) {
    which(vapply(samples, function(text) isTRUE(mean(test(text)) >= 0.5), NA))
  }
  clocks <- mostly(function(text) grepl("^[0-9]{1,2}:[0-9]{2}", text))
  parts <- vapply(part_names, function(name) grep(name, table$names, ignore.case = TRUE)[1], 0L)
  parts <- parts[!is.na(parts)]
  if (!is.null(time)) {
    return(given_time_columns(table, time, clocks, parts))
  }
  stamps <- mostly(looks_dated)
  if (length(stamps) == 0 && "year" %in% names(parts) && length(parts) > 1) {
    return(c(parts, clock = utils::head(clocks, 1)))
  }
  if (length(stamps) == 0) {
    stamps <- mostly(function(text) grepl("^[12][0-9]{3}[01][0-9][0-3][0-9]([0-9]{2}){0,3}$", text))
  }
  if (length(stamps) == 0) {
    stamps <- grep(time_names, table$names, ignore.case = TRUE)
    stamps <- stamps[length(table$names) > 1 & tolower(table$names[stamps]) != "t" | stamps == 1]
  }
  if (length(stamps) > 1) {
    refuse_file(
      "has several columns that could be the time: ", show_names(table$names[stamps]),
      ". Name one with `time`."
    )
  }
  within_day <- c(clock = utils::head(clocks, 1), parts[names(parts) %in% c("hour", "minute")])
  if (length(stamps) == 1) c(stamp = stamps, within_day)
}

#' The same for columns that the user gave
#' @param table A result of read_table().
#' @param time The argument to check.
#' @param clocks,parts Integer vectors: the columns of times of day, and those named like parts.
#' @noRd
given_time_columns <- function(table, time, clocks, parts) {
  if (isFALSE(time)) {
    own <- tryCatch(time_columns(table, NULL), tlets_error = function(e) NULL)
    return(stats::setNames(as.integer(own), rep("unused", length(own))))
  }
  columns <- named_columns(table, time, "time")
  whole <- length(columns) == 1 || any(looks_dated(samples_of(table)[[columns[1]]]))
  roles <- c(if (whole) "stamp" else c("year", "month", "day"), "hour",
    "minute")[seq_along(columns)]
  if (!whole && all(columns %in% parts)) {
    roles <- names(parts)[match(columns, parts)]
  }
  roles[columns %in% clocks & seq_along(columns) > 1] <- "clock"
  if (anyNA(roles) || !any(c("stamp", "year") %in% roles)) {
    refuse("`time` must name a date and perhaps a time of day, or year, month, day, hour, minute.")
  }
  stats::setNames(columns, roles)
}

#' The column of the values
#' @param table A result of read_table().
#' @param value The argument to check.
#' @param dated A result of time_columns().
#' @param na The user's codes for a gap.
#' @noRd
value_column <- function(table, value, dated, na) {
  if (!is.null(value)) {
    return(named_columns(table, value, "value"))
  }
  samples <- lapply(samples_of(table), function(text) text[!is_missing(text, na)])
  named <- is.null(table$header) | seq_along(samples) <= length(table$header)
  others <- setdiff(which(lengths(samples) > 0 & named), dated)
  numeric_share <- function(text) mean(grepl("^[^[:alpha:]]*[0-9]", text) & !looks_dated(text))
  date_parts <- paste(part_names[1:4], collapse = "|")
  # Each test narrows the choice, unless it would leave nothing.
  tests <- list(
    function(k) numeric_share(samples[[k]]) >= 0.3,
    function(k) length(dated) == 0 || !grepl(date_parts, table$names[k], TRUE),
    function(k) !counts_rows(table$columns[[k]]),
    function(k) length(samples[[k]]) < 10 || !is_constant(samples[[k]])
  )
  for (test in tests) {
    kept <- Filter(test, others)
    others <- if (length(kept) > 0) kept else others
  }
  if (length(others) == 0) {
    refuse_file(
      "has no column with values in it: they are absent or all empty. Its columns are ",
      show_names(table$names), ". Check that it was saved whole."
    )
  }
  if (length(others) > 1) {
    refuse_file(
      "has several columns that could be the value: ", show_names(table$names[others]),
      ". Name one with `value`", if (length(dated) == 0) ", and any dates with `time`", "."
    )
  }
  others
}

#' Whether a column has one number throughout, and not 0, which could be a dry spell
#' @param text A character vector.
#' @noRd
is_constant <- function(text) {
  numbers <- unique(text[looks_numeric(text)])
  length(numbers) == 1 && grepl("[1-9]", numbers)
}

#' Whether a column numbers the rows
#' @param column A vector.
#' @noRd
counts_rows <- function(column) {
  numbers <- suppressWarnings(as.double(utils::head(column, 1000)))
  isTRUE(numbers[1] %in% 0:1) && length(numbers) > 2 && all(diff(numbers[!is.na(numbers)]) == 1)
}

#' Whether each entry of a column is blank
#' @param column A vector.
#' @noRd
is_blank <- function(column) {
  if (is.character(column)) is.na(column) | !nzchar(column) else is.na(column)
}

#' The table without its empty rows, comments, repeated headers and footer
#' @param table A result of read_table().
#' @param dated A result of time_columns().
#' @param column An integer: that of the values.
#' @noRd
data_rows <- function(table, dated, column) {
  columns <- table$columns
  at <- c(dated, column)[[1]]
  key <- columns[[at]]
  dropped <- Reduce(`&`, lapply(columns, is_blank)) & length(columns) > 1
  if (is.character(columns[[1]])) {
    dropped <- dropped | grepl("^#($|[^A-Z])|^#[A-Za-z]+ ", columns[[1]], perl = TRUE)
  }
  if (is.character(key)) {
    dropped <- dropped | key %in% table$names[at]
    last <- utils::tail(which(!dropped), 20)
    worded <- grepl("[[:alpha:]]{2}|^[-=*_`]{3}", key[last]) & !looks_dated(key[last]) &
      !(at == column & tolower(key[last]) %in% c(missing_words, trace_marks))
    dropped[last[rev(cumprod(rev(worded))) == 1 & length(dated) > 0]] <- TRUE
  }
  if (any(dropped)) {
    table$columns <- lapply(columns, `[`, !dropped)
  }
  check_rows(table)
}

#' Refuses a table with no rows, or with more fields in a row than in its header
#' @param table A result of read_table().
#' @noRd
check_rows <- function(table) {
  if (length(table$columns[[1]]) == 0) {
    refuse_file("has a header and no rows. Check that it was saved whole.")
  }
  filled <- vapply(table$columns, function(column) mean(!is_blank(column)), 0)
  width <- if (is.null(table$header)) max(1, which(filled > 0.5)) else length(table$header)
  for (extra in table$columns[seq_along(filled) > width & filled > 0]) {
    refuse_file(
      "has more fields in data row ", which(!is_blank(extra))[1], " than the ", width, " of its ",
      "table. If numbers have decimal commas, separate the fields with semicolons or quote them."
    )
  }
  table
}
