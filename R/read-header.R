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
  row <- cells[1, seq_len(min(commonest(attr(cells, "counts")), ncol(cells)))]
  lines <- lapply(utils::tail(lines, 20), split_header, row, separator, wanted)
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
#' @param row A character vector: the first row's fields.
#' @param separator A string.
#' @param wanted A character vector.
#' @noRd
split_header <- function(line, row, separator, wanted) {
  parted <- function(mark, line) {
    units <- paste0(if (mark == " ") "(?<=\\S) ?", "(?:[(][^()]*+[)]|\\[[^][]*+\\])")
    with_blank_names(c(split_fields(line, mark, whole = units)), row, separator)
  }
  own <- parted(separator, line)
  if (length(own) == length(row)) {
    return(own)
  }
  wide <- gsub("^\\s++|\\s++$", "", line, perl = TRUE, useBytes = TRUE)
  wide <- gsub("\\s{2,}+", "\t", wide, perl = TRUE, useBytes = TRUE)
  fits <- function(names) length(names) == length(row) && header_hints(names, wanted) > 0
  others <- if (separator == " ") c("\t", ",", ";") else setdiff(c(",", ";", " "), separator)
  # A header that is parted as the rows are must not be cut at the spaces in its names.
  Find(fits, if (separator == " " || length(own) == 1) lapply(others, parted, wide)) %||% own
}

#' Names with a blank for the one column that writers leave unnamed: row names, or a time of day
#' @param names,row Character vectors: the header's fields, and the first row's.
#' @param separator A string.
#' @noRd
with_blank_names <- function(names, row, separator) {
  clock <- which(looks_clocked(row[-1]) & looks_dated(row[-length(row)]))
  timed <- grep(time_names, names, ignore.case = TRUE)
  if (length(names) != length(row) - 1 || length(names) < 2) {
    names
  } else if (length(timed) > 0 && isTRUE(timed[1] + 1 == which(looks_dated(row))[1])) {
    if (timed[1] == 1 || row[1] == "1") c("", names) else names
  } else if (separator == " " && length(clock) == 1) {
    append(names, "", clock)
  } else {
    c(if (row[1] == "1" && length(timed) == 0 && !grepl(part_names[["year"]], names[1], TRUE)) "",
      names)
  }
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
  header <- table$header
  named <- max(0, which(nzchar(header)))
  numeric <- which(colSums(kinds_of(samples_of(table)) == "n") > 0)
  spaced <- table$separator == " "
  # Rows may leave out a last remark, or a last value that others have.
  spare <- grepl(paste0(flag_names, "|remark|comment|note"), header, TRUE) & !spaced
  last <- if (named %in% seq_along(table$columns)) unique(table$columns[[named]])
  seen <- if (spaced) looks_numeric(as_text(last)) else !is_blank(last)
  longer <- named > table$usual && !any(seen) && !all(spare[(table$usual + 1):named])
  remarked <- grepl("remark|comment|note", header[named], TRUE) && !named %in% numeric
  shorter <- named > 0 && table$width > length(header) && !remarked
  if (length(numeric) > 1 && (longer || shorter)) {
    table$untied <- paste0(
      "has ", if (longer) "fewer" else "more", " fields in data row 1 than the ", length(header),
      " names of its header, ", show_names(header), ", so no name is sure of its column. Mend ",
      "the header, or give `value` and `time` as the columns' numbers.",
      if (shorter && table$separator == ",") " If numbers have a decimal comma, quote them."
    )
    table$split <- shorter && table$separator == ","
    table$header <- NULL
    table$names <- column_names(NULL, length(table$names))
  }
  table
}
