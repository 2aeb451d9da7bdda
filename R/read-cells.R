# From the text of a file's columns to numbers.

# Agencies mark an estimate so, after its number.
attached_flag <- "(?<=[0-9]) ?([*#]+|[Ee])$"

#' The numbers in a column
#' @param table A table.
#' @param column An integer.
#' @param na,decimal The user's arguments.
#' @noRd
numbers_of_column <- function(table, column, na, decimal) {
  cells <- table$columns[[column]]
  values <- if (is.character(cells)) {
    distinct <- unique(cells)
    row_of <- function(text) {
      paste0("\"", substr(text, 1, 40), "\" in data row ", match(text, cells))
    }
    numbers_of_text(distinct, na, decimal, table$separator, row_of)[match(cells, distinct)]
  } else {
    with_na(as.double(cells))
  }
  codes <- suppressWarnings(as.double(chartr(",", ".", as.character(na))))
  for (code in codes[!is.na(codes)]) {
    # The tolerance admits a code that was stored in single precision.
    values[which(values == code | abs(values / code - 1) < 1e-7)] <- NA
  }
  if (any(abs(values) > 1e300, na.rm = TRUE)) {
    row <- which(abs(values) > 1e300)[1]
    refuse_file("has an infinite value in data row ", row, ". If it marks a gap, list it in `na`.")
  }
  values
}

#' Numbers from distinct texts
#' @param text A character vector.
#' @param na,decimal The user's arguments.
#' @param separator A string.
#' @param row_of A function that places a text, for a message.
#' @noRd
numbers_of_text <- function(text, na, decimal, separator, row_of) {
  plain <- grepl("^-?[0-9]+$", text, perl = TRUE)
  gap <- trace <- logical(length(text))
  gap[!plain] <- is_missing(text[!plain], na)
  trace[!plain] <- !gap[!plain] &
    (tolower(text[!plain]) %in% trace_marks | grepl("^< ?0[.,][0-9]+$", text[!plain]))
  rest <- which(!plain & !gap & !trace)
  tidy <- sub("^'|^=\"(.*)\"$", "\\1", chartr("\u2212\u2013", "--", text[rest]))
  marked <- grepl(attached_flag, tidy, perl = TRUE)
  tidy <- sub(attached_flag, "", tidy, perl = TRUE)
  decimal <- decimal %||% find_decimal(tidy, as.double(text[plain]), separator,
    function(k) row_of(text[rest[k]]))
  marks <- paste0("[", setdiff(c(".", ","), decimal), " ']")
  whole <- paste0("([0-9]*|[1-9][0-9]{0,2}(", marks, "[0-9]{3})+)")
  valid <- grepl(paste0("^[-+]?", whole, "([", decimal, "][0-9]*)?([eEdD][-+]?[0-9]+)?$"), tidy)
  values <- rep(NA_real_, length(text))
  values[plain] <- as.double(text[plain])
  values[rest] <- suppressWarnings(as.double(chartr(",dD", ".ee", gsub(marks, "", tidy))))
  odd <- rest[!valid | is.na(values[rest])]
  if (length(odd) > 0) {
    refuse_file(
      "has the value ", row_of(text[odd[1]]), ", which is no number with the decimal mark \"",
      decimal, "\". If it marks a gap, list it in `na`, as in `na = ",
      as_code(c(as.character(na), substr(text[odd[1]], 1, 200))),
      "`; if it is a slip, or has a unit or a flag, correct the cell.",
      encoding_advice(text[odd[1]])
    )
  }
  if (any(trace)) {
    caution(
      "The file marks a trace, such as ", row_of(text[trace][1]),
      ", which was read as 0. List the ",
      "mark in `na` if it is a gap.",
      kind = "file"
    )
  }
  if (any(marked)) {
    caution(
      "The file flags some values with a mark, such as ", row_of(text[rest[marked]][1]),
      ". They were kept. See what the agency means by it.",
      kind = "flags"
    )
  }
  replace(values, trace, 0)
}

#' The decimal mark that some numbers show
#' @param text A character vector.
#' @param whole A numeric vector: the whole numbers beside them.
#' @param separator A string.
#' @param place A function that places an entry by its number, for a message.
#' @noRd
find_decimal <- function(text, whole, separator, place) {
  last <- sub("^.*([.,])[^.,]*$|^[^.,]*$", "\\1", text)
  # Only these could be read with their mark between thousands.
  grouped <- grepl("^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$", text)
  repeated <- grepl("[.].*[.]|,.*,", text) & !(grepl(".", text, fixed = TRUE) & grepl(",", text))
  votes <- ifelse(repeated, chartr(".,", ",.", last), last)[!grouped & nzchar(last)]
  if (length(votes) > 0) {
    return(if (mean(votes == ",") > 0.5) "," else ".")
  }
  # A writer that drops the decimals of 870 would not keep the last zero of 1.250.
  small <- whole[whole > 0 & whole < 999]
  mixed <- length(small) > 0 && (max(small) >= 100 || any(endsWith(text[grouped], "0")))
  doubtful <- which(grouped & (last == "," | mixed | (separator == ";" & length(whole) > 0)))
  if (length(doubtful) > 0) {
    refuse_file(
      "has numbers such as ", place(doubtful[1]), ", which are ambiguous: the mark could be a ",
      "decimal one, or part thousands. Give the decimal mark, as `decimal = \".\"` or \",\"."
    )
  }
  "."
}
