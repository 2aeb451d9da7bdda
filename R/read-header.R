# Finds the line that names a table's columns.

#' Whether a line names its columns by number: months, hours, days or years
#' @param fields A character vector.
#' @noRd
counts_columns <- function(fields) {
  numbers <- whole_numbers(fields)
  named <- numbers[!is.na(numbers)]
  worded <- nzchar(fields[1]) && is.na(numbers[1]) && !looks_dated(fields[1])
  worded && length(named) >= 3 && all(diff(named) == 1) && (length(named) >= 12 || named[1] > 1000)
}

#' The line above the data that names the columns, as its fields; NULL if there is none
#' @param lines A list of character vectors.
#' @param commented A logical vector: whether each is a comment.
#' @param cells A matrix of text: the first rows.
#' @param separator A string.
#' @param wanted A character vector.
#' @noRd
find_header <- function(lines, commented, cells, separator, wanted) {
  row <- cells[1, seq_len(min(attr(cells, "counts")[1], ncol(cells)))]
  lines <- lapply(lines, align_header, row, separator)
  filled <- min(sum(nzchar(row)), stats::median(rowSums(cells != "")))
  lines <- Map(function(line, comment, later) {
    # Any comment can be cut at its spaces, and a line above a dated note belongs to the notes.
    doubted <- (comment && separator == " ") || later
    possible <- any(grepl("[[:alpha:]]", line)) && length(line) >= if (comment) filled else
      min(2, filled)
    if (possible && (!doubted || header_hints(line, wanted) > 0)) line
  }, lines, commented, rev(cumsum(rev(vapply(lines, function(x) any(looks_dated(x)), NA)))) > 0)
  lines <- Filter(length, utils::tail(lines, 6))
  score <- vapply(lines, function(line) {
    header_hints(line, wanted) + 2 * (sum(nzchar(line)) >= filled - 1) +
      (length(line) >= length(row)) + (length(line) == length(row)) / 2 -
      0.4 * any(grepl(unit_names, line[-1], ignore.case = TRUE, perl = TRUE))
  }, 0)
  if (length(lines) > 0 && max(score) >= 2) lines[[max(which(score == max(score)))]]
}

#' Points for a line's names that the user gave, and for those of times
#' @param line,wanted Character vectors.
#' @noRd
header_hints <- function(line, wanted) {
  known <- paste(c(time_names, part_names[c("year", "day")]), collapse = "|")
  4 * any(tolower(wanted) %in% tolower(line)) +
    2 * (any(grepl(known, line, ignore.case = TRUE)) && !any(looks_dated(line)))
}

# A line of units, or of formats, often stands between the names and the rows.
unit_names <- "^[[(].*[])]$|^(deg|\u00b0).?[a-z]?$|^[a-z0-9]{1,3}/[a-z]{1,3}$|^[0-9]+[sdn]$"

#' A header with a blank name for a column that writers leave unnamed
#' @param line,row Character vectors: the header's fields, and the first row's.
#' @param separator A string.
#' @noRd
align_header <- function(line, row, separator) {
  clock <- which(looks_clocked(row[-1]) & looks_dated(row[-length(row)]))
  if (length(line) != length(row) - 1 || length(line) < 2) {
    line
  } else if (row[1] == "1") {
    c("", line) # R's row names.
  } else if (separator == " " && length(clock) == 1) {
    append(line, "", clock)
  } else {
    line
  }
}
