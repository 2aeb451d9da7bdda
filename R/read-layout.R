# Finds the table in the first lines of a file. Its layout is a list of:
#   separator, first   the mark between fields, and the number of the first line of data
#   header, above      the columns' names or NULL, and the cells of each line above the table
#   rows, width        the first rows as a matrix of text, and the fields that a row may have
#   usual              the fields that most rows have
#   anchor             the column that shows a line to be a row, as from anchors_of()
#   passed             the dated lines above the table, which may be another
#   starts             for aligned columns, where each begins

separators <- c("\t", ";", "|", ",", " ")

#' The fields of some lines
#' @param lines A character vector.
#' @param separator A string.
#' @param most A whole number: the fields to keep of each.
#' @param whole A string: a pattern for what is never parted, beside quoted text; or NULL.
#' @return A matrix of text, with each line's number of fields as the attribute `counts`.
#' @noRd
split_fields <- function(lines, separator, most = limit_of("file_columns"), whole = NULL) {
  edit <- function(pattern, by, text) gsub(pattern, by, text, perl = TRUE, useBytes = TRUE)
  if (separator == " ") {
    lines <- edit("^ ++| ++(*SKIP)$", "", edit("\t", " ", lines))
  }
  whole <- paste(c("\"[^\"]*+\"", whole), collapse = "|")
  mark <- paste0("(?:", whole, ")(*SKIP)(*FAIL)|[", separator, "]", if (separator == " ") "+")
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
  layout <- layout_with(separator, lines, filled, used, wanted)
  if (separator != "\t") {
    return(layout)
  }
  # Tabs and blanks may be mixed, or repeated to align the columns.
  joined <- grepl("^[-0-9.]+( +[-0-9.]+)+$", layout$rows) & !looks_dated(layout$rows) &
    !grepl("^-?[0-9]{1,3}( [0-9]{3})+([.][0-9]*)?$", layout$rows)
  mixed <- sum(joined) > nrow(layout$rows) / 2
  spaced <- if (any(mixed, length(layout$header) != layout$usual, layout$header == "")) {
    layout_with(" ", lines, filled, used, wanted)
  }
  fits <- identical(spaced$first, layout$first) && length(spaced$header) == spaced$usual &&
    header_hints(spaced$header, wanted) > 0
  if (mixed || fits) spaced else layout
}

#' The layout under one separator
#' @param separator A string.
#' @param lines,wanted As for find_layout().
#' @param filled A logical vector: whether each line has anything in it.
#' @param used An integer vector: those that have, but for comments.
#' @noRd
layout_with <- function(separator, lines, filled, used, wanted) {
  rows <- table_lines(split_fields(lines[used], separator, 40))
  first <- used[rows[1]]
  before <- utils::tail(which(filled[seq_len(first - 1)]), 50)
  counts <- attr(split_fields(lines[c(used[rows], before)], separator, 1), "counts")
  check_fields(counts, c(used[rows], before))
  counts <- counts[seq_along(rows)]
  width <- sort(counts, decreasing = TRUE)[ceiling(length(counts) / 20)]
  cells <- split_fields(lines[used[rows]], separator, width)
  above <- sub("^ *[#%!]+ ?(?![,;])", "", lines[before], perl = TRUE, useBytes = TRUE)
  header <- find_header(above, !before %in% used, cells, separator, wanted)
  if (length(header) > 0) {
    width <- max(length(header), which(colMeans(cells != "") > 0.5))
  }
  list(
    separator = separator, first = first, header = header, rows = cells, width = width,
    above = lapply(above, function(line) c(split_fields(line, separator))),
    starts = if (separator == " ") aligned_starts(lines[used[rows]], width),
    usual = commonest(counts), passed = attr(rows, "passed"), anchor = attr(rows, "anchor")
  )
}

#' Refuses a row with too many fields
#' @param counts,lines Numeric vectors: the fields of some lines, and their numbers.
#' @noRd
check_fields <- function(counts, lines) {
  check_limit(
    max(0, counts), limit_of("file_columns"),
    paste("The number of columns in line", show_count(lines[which.max(counts)])),
    "Save the file with fewer, or mend that line."
  )
}

#' The lines that are rows of the table: the first long run of like lines, and those that go with it
#' @param cells A result of split_fields().
#' @return An integer vector, with the layout's `anchor` and `passed` as attributes.
#' @noRd
table_lines <- function(cells) {
  kinds <- row_kinds(cells)
  anchors <- anchors_of(kinds)
  if (all(anchors == 0)) {
    refuse_file("has no rows of dates or numbers. It must have one row for each time.")
  }
  anchor <- commonest(rev(anchors[anchors != 0]))
  titled <- kinds[, 1] != "d" & rowSums(kinds == "n") >= 3
  titled[titled] <- vapply(which(titled), function(row) counts_columns(cells[row, ]), NA)
  if (anchor < 0) {
    # A row without a number is a title, unless it is plainly a gap.
    gap <- rowSums(kinds == "w") == 0 & nzchar(cells[, -anchor])
    # A year or a date may be written only where it changes, to the left of the rest.
    leading <- kinds[, -anchor] == "n" & anchors != 0 & abs(anchors) < -anchor &
      mean(!nzchar(cells[, 1])) > 0.5 & !looks_worded(cells[, 1])
    titled <- titled | (anchors != anchor & !(anchors == 0 & gap) & !leading)
  }
  like <- kinds[, abs(anchor)] %in% (if (anchor > 0) "d" else c("n", "-")) & !titled
  if (!any(like)) {
    refuse_file("has a header and no rows. Check that it was saved whole.")
  }
  runs <- rle(like)
  run <- which(runs$values & runs$lengths >= max(runs$lengths[runs$values]) / 5)[1]
  last <- sum(runs$lengths[seq_len(run)])
  numeric <- colMeans(kinds[like, , drop = FALSE] == "n") >= 0.5
  # A row whose date is damaged must be refused, and not taken for a title.
  damaged <- !titled & rowSums(kinds[, numeric, drop = FALSE] == "n") > 0 &
    rowSums(matrix(looks_worded(cells), nrow(cells)) & kinds == "w") == 0
  damaged <- damaged | are_mistyped(cells[, abs(anchor)], c(cells[-1, abs(anchor)], ""))
  noted <- are_dated_notes(cells, kinds, numeric, like)
  first <- reach_back(last - runs$lengths[run] + 1, (like | damaged) & !noted, cells, kinds)
  while (noted[first] && first < last) {
    first <- first + 1
  }
  structure(
    union(first, which(like & seq_along(like) >= first)), anchor = anchor,
    passed = if (anchor > 0) sum((like & !noted)[seq_len(first - 1)]) else 0
  )
}

#' Whether each line has a date or a phrase where the rows have numbers, and so is a note
#' @param cells,kinds Matrices of text.
#' @param numeric,like Logical vectors: the columns of numbers, and the lines that start like rows.
#' @noRd
are_dated_notes <- function(cells, kinds, numeric, like) {
  counts <- attr(cells, "counts")
  odd <- counts != commonest(counts[like])
  # One odd word in a row of the usual length is a bad value, which must be refused.
  words <- kinds == "w" & !grepl("[0-9]", cells) & (odd | grepl(" ", cells, fixed = TRUE))
  noted <- rowSums((kinds == "d" | words)[, numeric, drop = FALSE]) > 0 |
    (odd & counts == 1 & looks_worded(cells[, 1]))
  noted & mean(noted[like]) < 0.2
}

#' The first row, once the rows above a note or a repeated header are joined to the table
#' @param first A whole number.
#' @param fitting A logical vector: whether each line could be a row.
#' @param cells,kinds Matrices of text.
#' @noRd
reach_back <- function(first, fitting, cells, kinds) {
  above <- seq_len(first)
  cells <- cells[above, , drop = FALSE]
  kinds <- kinds[above, , drop = FALSE]
  text <- apply(cells, 1, paste, collapse = "\001")
  width <- sum(nzchar(cells[first, ]))
  named <- rowSums(kinds == "w") == width & rowSums(kinds == "n" | kinds == "d") == 0
  timed <- rowSums(matrix(grepl(time_names, cells, ignore.case = TRUE), nrow(cells))) > 0
  headed <- (timed | named) & !fitting[above] & !duplicated(text)
  for (line in rev(seq_len(first - 1))) {
    if (headed[line]) {
      break
    }
    alike <- all(kinds[line, ] == kinds[first, ] | kinds[line, ] == "-" | kinds[first, ] == "-")
    if (fitting[line] && any(line == first - 1, alike & width > 1)) {
      first <- line
    }
  }
  first
}
