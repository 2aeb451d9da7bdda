# What a cell's text looks like.

time_names <- "^(date|time|date.?time|time.?stamp|day|datum|fecha|index|t|year|month|period)$"
missing_words <- c(
  "", "na", "n/a", "n.a.", "n.a", "#n/a", "#na", "<na>", "nan", "null", "none", "nil", "missing",
  "m", "nd", "n.d.", "no data", "nodata", "unknown", "-", "--", "---", "\u2013", "\u2014",
  ".", "..", "...", "?", "\\n"
)

#' Whether text marks a gap
#' @param text A character vector.
#' @param na The user's own codes, or NULL.
#' @noRd
is_missing <- function(text, na = NULL) {
  is.na(text) | tolower(text) %in% c(missing_words, tolower(na))
}

#' Whether each entry of a column is blank
#' @param column A vector.
#' @noRd
is_blank <- function(column) {
  if (is.character(column)) !nzchar(column) | is.na(column) else is.na(column)
}

#' Whether text has the form of a date
#' @param text A character vector.
#' @noRd
looks_dated <- function(text) {
  month <- paste0("(", paste(month.abb, collapse = "|"), ")[a-z]*")
  forms <- c(
    "[0-9]{1,4}[-/.] ?[0-9]{1,2}[-/.] ?[0-9]{1,4}", "[0-9]{4}[-/][0-9]{1,2}",
    "[0-9]{1,2}[-/][0-9]{4}", "[12][0-9]{3} +[01]?[0-9] +[0-3]?[0-9]$",
    "[0-9]{8}([-T _:]+|[0-9]{2}:)[0-9:]+Z?",
    paste0("[0-9]*(st|nd|rd|th)?[-/. ]*", month, "[-/., ]*[0-9]+[a-z]*")
  )
  pattern <- paste0("^ *([a-z]+,? )?(", paste(forms, collapse = "|"), ")($|[-/T_:, ])")
  grepl(paste0("^(?![^;|\t]*[;|\t])", pattern), text, TRUE, perl = TRUE, useBytes = TRUE)
}

#' Whether each text is no date, but only a few letters from the date beside it
#' @param text,beside Character vectors.
#' @noRd
are_mistyped <- function(text, beside) {
  near <- nchar(text) >= 8 & abs(nchar(text) - nchar(beside)) <= 2 & grepl("[0-9]", text)
  near[near] <- looks_dated(beside[near]) & !looks_dated(text[near])
  replace(near, near, nchar(text[near]) / 3 >= unlist(Map(utils::adist, text[near], beside[near])))
}

#' Whether text is a date written as one number, like 20200601
#' @param text A character vector.
#' @noRd
looks_coded <- function(text) {
  grepl("^[12][0-9]{3}[01][0-9][0-3][0-9]([0-9]{2}){0,3}$", text, perl = TRUE)
}

#' Whether text is a time of day
#' @param text A character vector.
#' @noRd
looks_clocked <- function(text) {
  zoned <- "([0-9]{2})? ?(utc|gmt|z|[ap]m|l[sd]t|uhr)$"
  grepl(paste0("(?i)^[0-9]{1,2}(:[0-9]{2}|h[0-9]{2}$|", zoned, ")"), text, perl = TRUE)
}

#' Whether text has the form of a number, with any marks
#' @param text A character vector.
#' @noRd
looks_numeric <- function(text) {
  pattern <- "^[-+\u2212']?[0-9., ']*[0-9][.,]?([eEdD][-+]?[0-9]+)?$"
  found <- grepl(pattern, substr(text, 1, 60), perl = TRUE)
  replace(found, found, !looks_dated(text[found]))
}

#' Whether text has a word that no date has
#' @param text A character vector.
#' @noRd
looks_worded <- function(text) {
  names <- c(month.name, month.abb, "sept", "(mon|tue|wed|thu|fri|sat|sun)[a-z]*", "utc", "gmt")
  dates <- paste0("(?i)(?<![a-z])(", paste(names, collapse = "|"), "|[ap]m|st|nd|rd|th)(?![a-z])")
  pattern <- paste0(dates, "(*SKIP)(*FAIL)|[a-z\\x80-\\xff]{2}|^[-=*_`]{3}")
  grepl(pattern, text, perl = TRUE, useBytes = TRUE)
}

#' Each cell's kind: "d" for a date, "n" for a number, "-" for a gap, or "w" for other text
#' @param text A character vector or matrix.
#' @noRd
kinds_of <- function(text) {
  distinct <- unique(as.vector(text))
  # Most cells are plain, and need none of the longer patterns.
  kinds <- c("n", "d")[1 + grepl("^[0-9]{4}-[0-9]{2}-[0-9]{2}$", distinct, perl = TRUE)]
  rest <- kinds == "n" & !grepl("^-?[0-9]+([.][0-9]+)?$", distinct, perl = TRUE)
  other <- distinct[rest]
  kinds[rest] <- ifelse(is_missing(other) | tolower(other) %in% trace_marks, "-",
    ifelse(looks_dated(other), "d", ifelse(looks_numeric(other), "n", "w")))
  replace(text, TRUE, kinds[match(text, distinct)])
}

#' Names without a unit in brackets after them
#' @param names A character vector.
#' @noRd
without_unit <- function(names) {
  sub(" *[[(].*", "", names)
}

#' Some text as whole numbers, with NA for all else
#' @param text A character vector.
#' @noRd
whole_numbers <- function(text) {
  as.double(replace(text, !grepl("^[0-9]+([.]0*)?$", text, perl = TRUE), NA))
}

#' Some names, for a message
#' @param names A character vector.
#' @noRd
show_names <- function(names) {
  toString(c(dQuote(substr(utils::head(names, 20), 1, 60), FALSE), if (length(names) > 20) "..."))
}

#' Advice for a message that quotes text beyond ASCII, which may be garbled; else NULL
#' @param text A character vector.
#' @noRd
encoding_advice <- function(text) {
  if (any(grepl("[^ -~]", text, useBytes = TRUE))) {
    " If that text looks wrong, give the file's `encoding`, such as \"CP1251\"."
  }
}

#' Some text as R code, for advice that can be typed as it is printed
#' @param text A character vector.
#' @noRd
as_code <- function(text) {
  quoted <- toString(encodeString(text, quote = "\""))
  if (length(text) == 1) quoted else paste0("c(", quoted, ")")
}
