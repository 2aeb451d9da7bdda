# Finds the line that names a table's columns, and ties its names to them only where they fit.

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
#' @param lines A character vector.
#' @param commented A logical vector: whether each is a comment.
#' @param cells A result of split_fields(): the first rows.
#' @param separator A string.
#' @param wanted A character vector.
#' @noRd
find_header <- function(lines, commented, cells, separator, wanted) {
  usual <- cells[, seq_len(min(commonest(attr(cells, "counts")), ncol(cells))), drop = FALSE]
  row <- usual[1, ]
  lines <- lapply(utils::tail(lines, 20), split_header, usual, separator, wanted)
  filled <- min(sum(nzchar(row)), stats::median(rowSums(cells != "")))
  dated <- rev(cumsum(rev(vapply(lines, function(x) any(looks_dated(x)), NA)))) > 0
  lines <- Map(function(line, comment, later) {
    # Any comment can be cut at its spaces, and a line above a dated note belongs to the notes.
    doubted <- (comment && separator == " ") || later
    possible <- any(grepl("[[:alpha:]]", line)) && length(line) >= if (comment) filled else
      min(2, filled)
    if (possible && (!doubted || header_hints(line, wanted) > 0)) line
  }, lines, utils::tail(commented, 20), dated)
  lines <- Filter(length, utils::tail(lines, 6))
  score <- vapply(lines, function(line) {
    header_hints(line, wanted) + 2 * (sum(nzchar(line)) >= filled - 1) +
      (length(line) >= length(row)) + (length(line) == length(row)) / 2 -
      0.4 * any(grepl(unit_names, line[-1], ignore.case = TRUE, perl = TRUE))
  }, 0)
  if (length(lines) > 0 && max(score) >= 2) lines[[max(which(score == max(score)))]]
}

# A line of units, or of formats, often stands between the names and the rows.
unit_names <- "^[[(].*[])]$|^(deg|\u00b0).?[a-z]?$|^[a-z0-9]{1,3}/[a-z]{1,3}$|^[0-9]+[sdn]$"

#' Points for a line's names that the user gave, and for those of times
#' @param line,wanted Character vectors.
#' @noRd
header_hints <- function(line, wanted) {
  known <- paste(c(time_names, part_names[c("year", "day")]), collapse = "|")
  # A sentence may well have "a" or "an" in it.
  timed <- grepl(known, line, ignore.case = TRUE) & !line %in% c("an", "or", "d")
  4 * any(tolower(wanted) %in% tolower(c(line, without_unit(line)))) +
    2 * (any(timed) && !any(looks_dated(line)))
}

#' A line's names, parted in the first way that gives one for each field, or else as the rows are
#'
#' A unit in brackets stays with its name. Names of several words may stand between wider gaps.
#' @param line A string.
#' @param cells A matrix of text: the first rows.
#' @param separator A string.
#' @param wanted A character vector.
#' @noRd
split_header <- function(line, cells, separator, wanted) {
  parted <- function(mark, line) {
    units <- paste0(if (mark == " ") "(?<=\\S) ?", "(?:[(][^()]*+[)]|\\[[^][]*+\\])")
    with_blank_names(c(split_fields(line, mark, whole = units)), cells, separator)
  }
  own <- parted(separator, line)
  if (length(own) == ncol(cells)) {
    return(own)
  }
  wide <- gsub("^\\s++|\\s++$", "", line, perl = TRUE, useBytes = TRUE)
  wide <- gsub("\\s{2,}+", "\t", wide, perl = TRUE, useBytes = TRUE)
  fits <- function(names) length(names) == ncol(cells) && header_hints(names, wanted) > 0
  others <- if (separator == " ") c("\t", ",", ";") else setdiff(c(",", ";", " "), separator)
  # A header that is parted as the rows are must not be cut at the spaces in its names.
  Find(fits, if (separator == " " || length(own) == 1) lapply(others, parted, wide)) %||% own
}

#' Names with blanks for the fields that writers leave unnamed: row names, and the rest of a time
#' @param names A character vector: the header's fields.
#' @param cells A matrix of text: the first rows.
#' @param separator A string.
#' @noRd
with_blank_names <- function(names, cells, separator) {
  row <- cells[1, ]
  dated <- grep("^date|^(datum|fecha)$", names, ignore.case = TRUE)[1]
  for (k in if (separator == " ") unnamed_time_fields(names, row, dated)) {
    names <- append(names, "", k - 1)
  }
  # R writes no name above its row names.
  numbered <- counts_rows(cells[, 1]) & !grepl("^(t|n|no|id|index|step|day|time)$", names[1], TRUE)
  shifted <- dated %in% 1 & looks_dated(row[2])
  c(if (all(length(names) == length(row) - 1, length(names) > 1, numbered | shifted)) "", names)
}

#' The fields of a spaced row that go on with a time whose one name stands before them
#' @param names,row Character vectors: the header's fields, and the first row's.
#' @param dated An integer: the name of the date, or NA.
#' @noRd
unnamed_time_fields <- function(names, row, dated) {
  named <- function(pattern) any(grepl(pattern, without_unit(names), ignore.case = TRUE))
  later <- c(FALSE, utils::head(looks_dated(row) | looks_clocked(row), -1))
  clocks <- later & looks_clocked(row) & !named(clock_names)
  words <- later & grepl("^([AP]M|UTC|GMT)$", row) & length(names) < length(row)
  forms <- "^([12][0-9]{3}( [0-9]{1,2}){2}|[0-9]{1,2} [0-9A-Za-z]+ [12][0-9]{3})$"
  parts <- grepl(forms, paste(row[dated + 0:2], collapse = " "))
  parts <- parts & !(named(part_names[["month"]]) & named(part_names[["year"]]))
  sort(c(which(clocks | words), if (parts) dated + 1:2))
}

#' The names of some columns, with V1 and so on for those that have none
#' @param header A character vector, or NULL.
#' @param count A whole number.
#' @noRd
column_names <- function(header, count) {
  names <- c(header, character(count))[seq_len(count)]
  ifelse(nzchar(names), names, paste0("V", seq_len(count)))
}

#' The table without its header's names, and `untied`, if a name might stand over another's column
#' @param table A table.
#' @noRd
with_names_checked <- function(table) {
  # A name cannot take the wrong numbers where there are no others.
  several <- any(nzchar(table$header)) && sum(!vapply(table$columns, is.object, NA)) > 1
  kinds <- if (several) kinds_of(samples_of(table))
  misfit <- if (several && sum(colSums(kinds == "n") > 0) > 1) {
    names(which(header_misfits(table, kinds)))
  }
  if (length(misfit) > 0) {
    table$split <- misfit[1] == "more" && table$separator == ","
    table$untied <- paste0(
      "has ", misfit[1], " fields in data row 1 than the names of its header, ",
      show_names(Filter(nzchar, table$header)), ", so no name is sure of its column. Mend the ",
      "header, or give `value` and `time` as the columns' numbers.",
      if (table$split) " If numbers have a decimal comma, quote them."
    )
    table$header <- NULL
    table$names <- column_names(NULL, length(table$names))
  }
  table
}

#' Whether the rows have `fewer` fields than the header names, `more`, or `other` ones
#' @param table A table.
#' @param kinds A matrix: the kinds of its samples.
#' @noRd
header_misfits <- function(table, kinds) {
  header <- table$header
  named <- max(which(nzchar(header)))
  spaced <- table$separator == " "
  remarks <- grepl("remark|comment|note", header, ignore.case = TRUE)
  # Rows may leave out a last flag or remark, or a last value that others have.
  spare <- (remarks | grepl(flag_names, header, ignore.case = TRUE)) & !spaced
  last <- as_text(unique(unlist(table$columns[seq_along(table$columns) == named])))
  seen <- any(if (spaced) looks_numeric(last) else nzchar(last))
  dated <- which(tolower(table$names) %in% c("date", "datum", "fecha"))
  stamps <- which(colMeans(kinds == "d") > 0.5)
  # Numbers without a name, beside a name without numbers, have slipped.
  inner <- seq_len(min(named, ncol(kinds)))[-1]
  unnamed <- !nzchar(header[inner]) & colMeans(kinds == "n")[inner] > 0.5
  idle <- nzchar(header[inner]) & !spare[inner] & colMeans(kinds == "-")[inner] > 0.5 &
    colSums(kinds == "n")[inner] == 0
  c(
    fewer = !seen & !all(spare[seq_len(named)][-seq_len(table$usual)]),
    more = table$width > length(header) & !(remarks[named] & !any(looks_numeric(last))),
    other = any(unnamed) & any(idle) | length(dated) == 1 & length(stamps) == 1 &
      !any(grepl("dat|time|fecha", table$names[stamps], ignore.case = TRUE))
  )
}
