# Tables with about one row a year: whole years, labels such as 1981/82, and dates known in part.

whole_year <- "^[12][0-9]{3}$"

#' The later year of each label such as 1981/82 or 1981-1982; NA for other text
#' @param text A character vector.
#' @noRd
label_years <- function(text) {
  parts <- stringi::stri_match_first_regex(text, "^([12][0-9]{3}) ?[-/\u2013] ?([0-9]{2,4})$")
  later <- as.double(parts[, 2]) + 1
  ifelse(as.double(parts[, 3]) == later %% 10^nchar(parts[, 3]), later, NA)
}

#' Whether all of some text is such labels. One alone, as 2001/02, could be a month.
#' @param text A vector.
#' @noRd
are_year_labels <- function(text) {
  is.character(text) && !is.na(label_years(text[1])) && !anyNA(label_years(text)) &&
    any(text != text[1])
}

#' Whether some dates are about one to a year
#' @param text A character vector.
#' @noRd
are_yearly <- function(text) {
  years <- stringi::stri_extract_first_regex(text, "[12][0-9]{3}")
  length(unique(years[!is.na(years)])) > max(1, length(text) / 2)
}

#' Each cell's kind, with years and their labels as dates in a column of yearly dates
#' @param cells A matrix of text.
#' @noRd
row_kinds <- function(cells) {
  kinds <- kinds_of(cells)
  valued <- kinds == "d" & rowSums(kinds == "n") > 0
  for (k in which(colSums(valued) > 0)) {
    dated <- valued[, k]
    years <- grepl(whole_year, cells[, k]) | !is.na(label_years(cells[, k]))
    # Values of four digits may stand under a few dated notes, but do not count on as years do.
    plain <- sum(dated) > max(1, sum(years) / 5) || counts_on(cells[years, k])
    if (any(years) && plain && are_yearly(cells[dated | years, k])) {
      kinds[years, k] <- "d"
    }
  }
  kinds
}

#' Whether a name is one for years
#' @param names A character vector.
#' @noRd
names_years <- function(names) {
  grepl(paste0(part_names[["year"]], "|(^|[^a-z])year($|[^a-z])"), without_unit(names), TRUE)
}

#' The first column with a year for each row, by its labels or its name; none if there is none
#' @param table A table.
#' @param samples A result of samples_of().
#' @param free An integer vector: the columns to choose from.
#' @noRd
years_among <- function(table, samples, free) {
  Find(function(k) {
    text <- samples[nzchar(samples[, k]), k]
    named <- names_years(table$names[k]) && nchar(table$names[k]) > 1 && are_yearly(text)
    are_year_labels(text) || (named && all(whole_numbers(text) %in% 1600:2500))
  }, free)
}

#' The times in one column, if they are labels of years or dates known in part; else NULL
#' @param text A vector.
#' @param order A string or NULL.
#' @noRd
yearly_times <- function(text, order) {
  if (are_year_labels(text)) {
    return(label_years(text))
  }
  if (is.character(text) && are_yearly(utils::head(text, 1000))) {
    parts <- written_parts(text)
    unknown <- rowSums(parts == 0, na.rm = TRUE)
    # Years alone, or months alone, are times as they stand.
    zeros <- grepl("(^|[-/.])00($|[-/.])|^[0-9]{6}00$", text)
    if (any(unknown > 0) && any(unknown != unknown[1], zeros)) partial_dates(text, order)
  }
}

#' The year, month and day of dates that need no order, with 0 for what is unknown; NA for others
#' @param text A character vector.
#' @return A numeric matrix.
#' @noRd
written_parts <- function(text) {
  text <- sub("^([0-9]{4})([0-9]{2})(00)$", "\\1-\\2-\\3", text)
  text <- sub("^(00?[-/. ])?([0-9]{1,2}|[A-Za-z]+)[-/. ](00?[-/.])?([0-9]{4})$", "\\4-\\2", text)
  pattern <- "^([12][0-9]{3})(?:[-/.]([0-9]{1,2}|[A-Za-z]+)(?:[-/.]([0-9]{1,2}))?)?$"
  parts <- stringi::stri_match_first_regex(text, pattern)[, -1, drop = FALSE]
  parts[is.na(parts) & !is.na(parts[, 1])] <- "0"
  named <- (match(tolower(parts[, 2]), tolower(c(month.abb, month.name))) - 1) %% 12 + 1
  parts[!is.na(named), 2] <- named[!is.na(named)]
  matrix(whole_numbers(parts), ncol = 3)
}

#' Dates as text like 1936-03-00, with 00 for an unknown month or day
#' @param text A character vector.
#' @param order A string or NULL.
#' @noRd
partial_dates <- function(text, order) {
  parts <- written_parts(text)
  others <- is.na(parts[, 1])
  if (any(others)) {
    clock <- clock_of_text(text[others], order, short_years = !is.null(order))
    if (clock$unit != "step" && is.null(clock$year_length)) {
      at <- as.POSIXlt(stamps_of(clock))
      parts[others, ] <- c(at$year + 1900, at$mon + 1, at$mday)
    }
  }
  real <- !is.na(civil_days(parts[, 1], pmax(parts[, 2], 1), pmax(parts[, 3], 1)))
  if (!all(real)) {
    refuse(
      "The date \"", text[!real][1], "\" cannot be read. Write it as 1936-03-18, with 00 for an ",
      "unknown month or day.",
      kind = "time"
    )
  }
  sprintf("%04.0f-%02.0f-%02.0f", parts[, 1], parts[, 2], parts[, 3])
}
