# Finds the table in the first lines of a file. Its layout is a list of:
#   separator, first   the mark between fields, and the number of the first line of data
#   header, above      the columns' names or NULL, and the cells of each line above the table
#   rows, width        the first rows as a matrix of text, and the fields that a row may have
#   anchor             the column that shows a line to be a row, as from anchors_of()
#   passed             the dated lines above the table, which may be another
#   starts             for aligned columns, where each begins

separators <- c("\t", ";", "|", ",", " ")

#' The fields of some lines
#' @param lines A character vector.
#' @param separator A string.
#' @param most A whole number: the fields to keep of each.
#' @return A matrix of text, with each line's number of fields as the attribute `counts`.
#' @noRd
split_fields <- function(lines, separator, most = limits$file_columns) {
  edit <- function(pattern, by, text) gsub(pattern, by, text, perl = TRUE, useBytes = TRUE)
  if (separator == " ") {
    lines <- edit("^ ++| ++(*SKIP)$", "", lines)
  }
  mark <- paste0("\"[^\"]*+\"(*SKIP)(*FAIL)|[", separator, "]", if (separator == " ") "+")
  fields <- strsplit(paste0(edit(mark, "\001", lines), "\001"), "\001", TRUE, useBytes = TRUE)
  width <- min(most, max(1, lengths(fields)))
  cells <- as.character(unlist(lapply(fields, `[`, seq_len(width))))
  cells <- clean_text(edit("^ *+\"(.*)\" *$", "\\1", replace(cells, is.na(cells), "")))
  structure(matrix(cells, ncol = width, byrow = TRUE), counts = lengths(fields))
}

#' The place of each row's first date, or else minus that of its first number; or 0
#' @param kinds A matrix from kinds_of().
#' @noRd
anchors_of <- function(kinds) {
  first <- function(kind) max.col(kinds == kind, "first") * (rowSums(kinds == kind) > 0)
  # A date far to the right is not the row's own, if most rows have none.
  dates <- first("d")
  ifelse(dates > 0 & (dates < first("n") | first("n") == 0 | mean(dates > 0) > 0.2), dates,
    -first("n"))
}

#' The commonest of some values
#' @param values A vector.
#' @noRd
commonest <- function(values) {
  values[which.max(tabulate(match(values, values)))]
}

#' The first separator that parts the rows alike
#' @param lines A character vector.
#' @param decimal A string or NULL.
#' @noRd
find_separator <- function(lines, decimal) {
  lines <- lines[unique(round(seq(1, length(lines), length.out = 150)))]
  alone <- grepl("^ *-?[0-9]+(,[0-9]+)? *$", lines, useBytes = TRUE)
  if (identical(decimal, ",") && mean(alone) >= 0.5) {
    return("\t")
  }
  scores <- vapply(separators, function(mark) {
    cells <- split_fields(lines, mark, 40)
    anchors <- anchors_of(kinds_of(cells))
    anchors <- anchors[anchors != 0 & attr(cells, "counts") > 1]
    sum(anchors == commonest(anchors))
  }, 0)
  single <- sum(kinds_of(split_fields(lines, "\002", 1)) == "n" &
    !grepl("[0-9][, ]+[-0-9]", lines, useBytes = TRUE))
  c(separators[scores > 0 & scores >= max(scores, single) / 2], ",")[1]
}

#' The layout of a file
#' @param lines A character vector: its first lines, after any that the user skips.
#' @param wanted A character vector: the names of columns that the user gave.
#' @param decimal A string or NULL.
#' @noRd
find_layout <- function(lines, wanted, decimal) {
  filled <- grepl("[^[:space:],;|\"]", lines, useBytes = TRUE)
  used <- which(filled & !grepl("^ *#", lines, useBytes = TRUE))
  if (length(used) == 0) {
    refuse_file("is empty, after any `skip`. Check that it was saved whole.")
  }
  separator <- find_separator(lines[used], decimal)
  rows <- table_lines(split_fields(lines[used], separator, 40))
  first <- used[rows[1]]
  counts <- attr(split_fields(lines[used[rows]], separator, 1), "counts")
  check_fields(counts, used[rows])
  width <- sort(counts, decreasing = TRUE)[ceiling(length(counts) / 20)]
  cells <- split_fields(lines[used[rows]], separator, width)
  before <- utils::tail(which(filled[seq_len(first - 1)]), 50)
  above <- lapply(sub("^ *#+ ?", "", lines[before], useBytes = TRUE), function(line) {
    fields <- split_fields(line, separator)
    check_fields(attr(fields, "counts"), 1)
    as.vector(fields)
  })
  header <- find_header(above, !before %in% used, cells, separator, wanted)
  width <- if (length(header) > 0) length(header) else width
  list(
    separator = separator, first = first, header = header, above = above, rows = cells,
    width = width, starts = if (separator == " ") aligned_starts(lines[used[rows]], width),
    passed = attr(rows, "passed"), anchor = attr(rows, "anchor")
  )
}

#' Refuses a row with too many fields
#' @param counts,lines Numeric vectors: the fields of some lines, and their numbers.
#' @noRd
check_fields <- function(counts, lines) {
  check_limit(
    max(0, counts), limits$file_columns,
    paste("The number of columns in line", show_count(lines[which.max(counts)])),
    "Save the file with fewer, or mend that line."
  )
}

#' The lines that are rows of the table: the first long run of like lines, and those that go with it
#' @param cells A result of split_fields().
#' @return An integer vector, with the layout's `anchor` and `passed` as attributes.
#' @noRd
table_lines <- function(cells) {
  kinds <- kinds_of(cells)
  anchors <- anchors_of(kinds)
  if (all(anchors == 0)) {
    refuse_file("has no rows of dates or numbers. It must have one row for each time.")
  }
  anchor <- commonest(rev(anchors[anchors != 0]))
  like <- kinds[, abs(anchor)] %in% if (anchor > 0) "d" else c("n", "-")
  numeric <- colMeans(kinds[like, , drop = FALSE] == "n") >= 0.5
  wordy <- kinds == "d" | (kinds == "w" & !grepl("^[-+<>]?[0-9]", cells) & nchar(cells) > 2)
  titled <- apply(cells, 1, counts_columns) | (anchor < 0 & anchors != anchor & anchors != 0) |
    (anchor < 0 & rowSums(kinds == "n") == 0 & rowSums(kinds == "w") > 0)
  like <- like & !titled
  if (!any(like)) {
    refuse_file("has a header and no rows. Check that it was saved whole.")
  }
  runs <- rle(like)
  ends <- cumsum(runs$lengths)
  run <- which(runs$values & runs$lengths >= max(runs$lengths[runs$values]) / 5)[1]
  first <- ends[run] - runs$lengths[run] + 1
  # A row whose date is damaged must be refused, and not taken for a title.
  damaged <- !titled & rowSums(kinds[, numeric, drop = FALSE] == "n") > 0 &
    rowSums(matrix(looks_worded(cells), nrow(cells)) & kinds == "w") == 0
  noted <- rowSums(wordy[, numeric, drop = FALSE]) > 0 | (attr(cells, "counts") == 1 & anchor > 0 &
    looks_worded(cells[, 1]))
  first <- reach_back(first, (like | damaged) & !noted, cells, kinds)
  while (noted[first] && first < ends[run] && mean(noted[like]) < 0.2) {
    first <- first + 1
  }
  structure(
    union(first, which(like & seq_along(like) >= first)), anchor = anchor,
    passed = if (anchor > 0) sum((like & !noted)[seq_len(first - 1)]) else 0
  )
}

#' The first row, once the rows above a note or a repeated header are joined to the table
#' @param first A whole number.
#' @param fitting A logical vector: whether each line could be a row.
#' @param cells,kinds Matrices of text.
#' @noRd
reach_back <- function(first, fitting, cells, kinds) {
  text <- apply(cells, 1, paste, collapse = "\001")
  width <- sum(nzchar(cells[first, ]))
  headed <- rowSums(kinds == "w") >= max(1, width - 1) & !kinds[, 1] %in% "d" &
    (rowSums(kinds != "-") <= ncol(cells) & rowSums(kinds == "n") == 0)
  timed <- rowSums(matrix(grepl(time_names, cells, ignore.case = TRUE), nrow(cells))) > 0
  headed <- (timed | (headed & rowSums(kinds == "w") == width)) & !fitting & !duplicated(text)
  for (line in rev(seq_len(first - 1))) {
    if (headed[line]) {
      break
    }
    alike <- all(kinds[line, ] == kinds[first, ] | kinds[line, ] == "-" | kinds[first, ] == "-")
    if (fitting[line] && (line == first - 1 || (alike && width > 1))) {
      first <- line
    }
  }
  first
}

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
  score <- vapply(seq_along(lines), function(k) {
    line <- lines[[k]]
    named <- sum(nzchar(line))
    possible <- any(grepl("[[:alpha:]]", line)) && k > length(lines) - 6 &&
      length(line) >= min(2, filled) && (!commented[k] || length(line) >= filled)
    known <- c(time_names, part_names[c("year", "day")])
    possible * (4 * any(tolower(wanted) %in% tolower(line)) + 2 * (named >= filled - 1) +
      2 * any(grepl(paste(known, collapse = "|"), line, ignore.case = TRUE)) +
      (length(line) >= length(row)) + (length(line) == length(row)) / 2 -
      0.4 * any(grepl(unit_names, line[-1], ignore.case = TRUE, perl = TRUE)))
  }, 0)
  if (length(lines) > 0 && max(score) >= 2) lines[[max(which(score == max(score)))]]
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
