# Which columns of a file's table hold the values.

#' The columns that the user named or numbered
#' @param table A table.
#' @param given The argument to check.
#' @param name A string.
#' @noRd
named_columns <- function(table, given, name) {
  found <- lapply(if (is.atomic(given) && !is.logical(given)) given, function(one) {
    Find(length, if (is.numeric(one)) list(which(seq_along(table$names) == one)) else list(
      which(table$names == one), which(tolower(table$names) == tolower(one)),
      which(tolower(without_unit(table$names)) == tolower(one))
    ))
  })
  wrong <- lengths(found) != 1
  if (length(found) == 0 || any(wrong)) {
    refuse_columns(
      table, "must have exactly one column ", describe(if (any(wrong)) given[wrong][1] else given),
      ", which `", name, "` asks for. Its columns are ", show_names(table$names), ". Give one ",
      "of those names, or a column's number."
    )
  }
  if (anyDuplicated(unlist(found))) {
    refuse("`", name, "` names a column twice. Name each once.")
  }
  unname(unlist(found))
}

#' Says that a column cannot be told, and whether the header or the encoding is the cause
#' @param table A table.
#' @param ... Strings: what to say otherwise.
#' @noRd
refuse_columns <- function(table, ...) {
  refuse_file(table$untied %||% paste0(..., encoding_advice(table$names)))
}

#' The one column that could hold the values
#' @param table A table.
#' @param dated A result of time_columns().
#' @param asked A list of read_series()' arguments.
#' @noRd
value_column <- function(table, dated, asked) {
  cells <- samples_of(table)
  samples <- apply(cells, 2, function(text) text[!is_missing(text, asked$na)], simplify = FALSE)
  all_others <- setdiff(seq_along(samples), dated)
  others <- all_others[lengths(samples[all_others]) > 0]
  if (length(all_others) > 1) {
    parts <- parts_of_dates(cells, dated, asked$date_order)
    names <- tolower(table$names)
    names[names %in% paste0("q", names)] <- "flag" # As Meteo-France's QRR is, beside RR.
    others <- Filter(function(k) {
      !is_date_part(names[k], cells[, k], parts) && !is_label(names[k], cells[, k])
    }, others)
  }
  numeric_share <- function(text) {
    mean(grepl("^[^[:alpha:]]*[0-9]", text) & !looks_dated(text) & !looks_clocked(text))
  }
  # Each test narrows the choice, unless it would leave nothing.
  tests <- list(
    function(k) numeric_share(samples[[k]]) >= 0.3,
    function(k) !counts_rows(table$columns[[k]]),
    function(k) length(samples[[k]]) < 10 || !is_constant(samples[[k]])
  )
  for (test in tests) {
    kept <- if (length(others) > 1) Filter(test, others)
    others <- if (length(kept) > 0) kept else others
  }
  if (length(others) == 0) {
    refuse_file(
      "has no column with values in it: they are absent or all empty. Its columns are ",
      show_names(table$names), ". Check that it was saved whole, or name one with `value`."
    )
  }
  if (length(others) > 1 || isTRUE(table$split)) {
    refuse_columns(
      table, "has several columns that could be the value: ", show_names(table$names[others]),
      ". Name one or more with `value`", if (length(dated) == 0) ", and any dates with `time`", "."
    )
  }
  others
}

#' The year, month, day and so on of some rows, as a list of numeric vectors
#' @param cells A result of samples_of().
#' @param dated A result of time_columns().
#' @param order A string or NULL.
#' @noRd
parts_of_dates <- function(cells, dated, order) {
  columns <- lapply(dated[names(dated) != "unused"], function(k) cells[, k])
  clock <- if (length(columns) > 0) {
    tryCatch(suppressWarnings(clock_of_columns(columns, order)), tlets_error = function(e) NULL)
  }
  if (isTRUE(clock$unit %in% c("day", "second")) && is.null(clock$year_length)) {
    at <- as.POSIXlt(stamps_of(clock))
    list(at$year + 1900, at$mon + 1, at$mday, at$yday + 1, at$hour, at$min, at$wday,
      (at$wday + 6) %% 7 + 1)
  } else if (length(dated) > 0) {
    list()
  }
}

#' Whether a column repeats a part of the date
#' @param name A string.
#' @param text A character vector.
#' @param parts A result of parts_of_dates().
#' @noRd
is_date_part <- function(name, text, parts) {
  numbers <- whole_numbers(text)
  varied <- length(unique(numbers)) > 1 & length(numbers) >= 10
  repeated <- any(vapply(parts, function(part) isTRUE(all(part == numbers)), NA))
  part <- Find(function(part) grepl(part_names[[part]], name, TRUE), names(part_names))
  if (is.null(parts) || is.null(part) || !holds_part(text, part)) {
    return(repeated & varied)
  }
  # A short name, such as "mm" or "H", is as likely a measurement's.
  any(nchar(name) > 3, length(parts) == 0 & counts_on(text), repeated && any(numbers > 0))
}

#' Whether a column holds flags, or a station's number
#' @param name A string.
#' @param text A character vector.
#' @noRd
is_label <- function(name, text) {
  coded <- !any(grepl("[0-9][.,][0-9]*[1-9]", text)) & grepl(paste0(flag_names, "|id$"), name, TRUE)
  length(unique(text)) <= 31 && (coded || grepl(label_names, name, TRUE))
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
