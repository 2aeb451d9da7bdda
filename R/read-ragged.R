# Mends the lines that would mislead the parser: long, short, or with a stray quote.

#' A piece of a table in which no row has more than one field past the table's width
#' @param bytes A raw vector.
#' @param ends An integer vector: its line ends.
#' @param layout A layout.
#' @param before A number: the lines before the piece.
#' @return A list of the `bytes`, the `most` fields in a row, and the numbers of `short` lines.
#' @noRd
regular_piece <- function(bytes, ends, layout, before) {
  if (length(ends) == 0) {
    return(list(bytes = bytes))
  }
  if (isTRUE(layout$fixed)) {
    return(list(bytes = as_piece(ghcn_lines(lines_of(bytes), layout$starts)), most = layout$width))
  }
  even <- if (layout$separator != " " && suits_java(bytes)) {
    engine_search("I", "evenFields", bytes, utf8ToInt(layout$separator))
  }
  if (any(even %in% seq_len(layout$width))) {
    return(list(bytes = bytes, most = even))
  }
  mended_piece(bytes, ends, layout, before)
}

#' Lines as bytes
#' @param lines A character vector.
#' @noRd
as_piece <- function(lines) {
  charToRaw(paste0(lines, "\n", collapse = ""))
}

#' The same as regular_piece(), for any lines
#' @param bytes,ends,layout,before As there.
#' @noRd
mended_piece <- function(bytes, ends, layout, before) {
  quotes <- places_of(bytes, "\"")
  open <- if (length(quotes) > 0) which(diff(c(0L, findInterval(ends, quotes))) %% 2L == 1L)
  if (length(open) > 0) {
    bytes <- as_piece(with_quotes_closed(lines_of(bytes), open, layout))
    return(regular_piece(bytes, places_of(bytes, "\n"), layout, before))
  }
  counts <- field_counts(bytes, ends, quotes, layout$separator)
  check_fields(counts, before + seq_along(counts))
  long <- which(counts > layout$width + 1)
  short <- if (layout$separator == " ") which(counts > 0 & counts < layout$width)
  placed <- !is.null(layout$starts) && length(short) > 0
  if (length(long) > 0 || placed) {
    lines <- lines_of(bytes)
    lines[long] <- shortened(lines[long], layout)
    if (placed) {
      marked <- with_blanks_marked(lines[short], layout$starts)
      lines[short] <- ifelse(is.na(marked), lines[short], marked)
      short <- short[is.na(marked)]
    }
    bytes <- as_piece(lines)
  }
  most <- max(counts, if (placed) layout$width)
  list(bytes = bytes, most = min(most, layout$width + 1), short = before + short)
}

#' The number of fields in each line
#' @param bytes A raw vector.
#' @param ends,quotes Integer vectors: the places of the line ends, and of the paired quotes.
#' @param separator A string.
#' @noRd
field_counts <- function(bytes, ends, quotes, separator) {
  marks <- places_of(bytes, separator)
  if (separator == " ") {
    # A field is counted where it ends.
    marks <- sort(c(marks, ends), method = "radix")
    marks <- marks[diff(c(0L, marks)) > 1L]
  }
  if (length(quotes) > 0) {
    marks <- marks[findInterval(marks, quotes) %% 2L == 0L]
  }
  # Most pieces have the same number in each line, which is quick to confirm.
  each <- length(marks) %/% length(ends)
  last <- each * seq_along(ends)
  even <- each > 0 && length(marks) == each * length(ends) && all(marks[last] <= ends) &&
    !any(marks[last + 1L] <= ends, na.rm = TRUE)
  (if (even) rep(each, length(ends)) else diff(c(0L, findInterval(ends, marks)))) +
    (separator != " ")
}

#' Lines cut after the first field past the table's width
#' @param lines A character vector.
#' @param layout A layout.
#' @noRd
shortened <- function(lines, layout) {
  if (length(lines) == 0) {
    return(lines)
  }
  cells <- split_fields(lines, layout$separator, layout$width + 1)
  quoted <- matrix(paste0("\"", gsub("\"", "", cells, fixed = TRUE), "\""), nrow(cells))
  joined <- apply(quoted, 1, paste, collapse = layout$separator)
  # The other lines are bytes of no stated encoding.
  Encoding(joined) <- "unknown"
  joined
}

#' Lines whose quotes pair. A field that runs over lines is joined, and a stray quote is dropped.
#' @param lines A character vector.
#' @param open An integer vector: the lines with an odd number of quotes.
#' @param layout A layout.
#' @noRd
with_quotes_closed <- function(lines, open, layout) {
  starts_field <- paste0("(^|[", layout$separator, "]) *\"[^\"]*$")
  opening <- grepl(starts_field, lines[open], perl = TRUE, useBytes = TRUE)
  closed <- logical(length(open))
  for (k in which(opening & c(diff(open) <= 5 & !opening[-1], FALSE))) {
    span <- open[k]:open[k + 1]
    # Rows between two stray quotes must not vanish into one field.
    if (!any(grepl("^\"?[0-9]", lines[span[-1]], useBytes = TRUE))) {
      lines[span] <- c(paste(lines[span], collapse = " "), character(length(span) - 1))
      closed[k + 0:1] <- TRUE
    }
  }
  stray <- open[!closed]
  lines[stray] <- sub("\"([^\"]*)$", "\\1", lines[stray], perl = TRUE, useBytes = TRUE)
  lines
}
