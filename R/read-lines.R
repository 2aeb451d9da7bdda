# A text's lines, a piece at a time, mended where they would mislead the parser. It would stop at a
# long row, and let a stray quote swallow others. A piece is a raw vector of whole lines.

#' Hands on a file in pieces, with one kind of line end and with the quotes of each line paired
#' @param path A string.
#' @param consume A function of a piece, its line ends, the lines before it, and the share read.
#' @return The number of lines.
#' @noRd
each_piece <- function(path, consume) {
  input <- file(path, "rb", raw = TRUE)
  on.exit(close(input), add = TRUE)
  lines <- 0
  done <- 3 * identical(readBin(input, "raw", 3), charToRaw("\ufeff"))
  while (done < file.size(path)) {
    seek(input, done)
    bytes <- readBin(input, "raw", chunk_bytes)
    bytes <- with_line_feeds(if (length(bytes) < chunk_bytes) c(bytes, as.raw(10)) else bytes)
    ends <- places_of(bytes, "\n")
    sizes <- diff(c(0L, ends, length(bytes) + 1L)) - 1L
    check_limit(
      max(sizes), limit_of("line_bytes"),
      paste("The length in bytes of line", show_count(lines + which.max(sizes))),
      "Save the file as a table with one row for each time."
    )
    done <- done + ends[length(ends)]
    bytes <- readBin(bytes, "raw", ends[length(ends)])
    open <- which(count_by_line(places_of(bytes, "\""), ends) %% 2L == 1L)
    if (length(open) > 0) {
      bytes <- as_piece(with_quotes_closed(lines_of(bytes), open))
      ends <- places_of(bytes, "\n")
    }
    consume(bytes, ends, lines, done / file.size(path))
    lines <- lines + length(ends)
    check_limit(lines - 2, limit_of("length"), "The number of lines so far", "Split the file.")
  }
  lines
}

#' Where one ASCII character stands in some bytes
#' @param bytes A raw vector.
#' @param letter A string, or a raw value.
#' @noRd
places_of <- function(bytes, letter) {
  grepRaw(letter, bytes, fixed = TRUE, all = TRUE)
}

#' How many of some places lie in each line
#' @param places,ends Integer vectors.
#' @noRd
count_by_line <- function(places, ends) {
  if (length(places) > 0) diff(c(0L, findInterval(ends, places))) else integer(length(ends))
}

#' Text with one kind of line end. A return at the very end waits for what follows it.
#' @param bytes A raw vector.
#' @noRd
with_line_feeds <- function(bytes) {
  if (length(places_of(bytes, as.raw(0))) > 0) {
    refuse_file("is damaged or not text: it holds zero bytes. Save it as CSV, or give `encoding`.")
  }
  returns <- places_of(bytes, "\r")
  returns <- returns[returns < length(bytes)]
  # DOS marks the end of a file.
  marks <- grepRaw(as.raw(26), bytes, max(1, length(bytes) - 1e5), fixed = TRUE, all = TRUE)
  if (length(returns) + length(marks) > 0) {
    bytes[c(returns, marks)] <- as.raw(10 + 22 * c(bytes[returns + 1L] == as.raw(10), 0 * marks))
  }
  bytes
}

#' The lines in a piece
#' @param bytes A raw vector.
#' @noRd
lines_of <- function(bytes) {
  strsplit(rawToChar(bytes), "\n", fixed = TRUE, useBytes = TRUE)[[1]]
}

#' Lines as a piece
#' @param lines A character vector.
#' @noRd
as_piece <- function(lines) {
  charToRaw(paste0(lines, "\n", collapse = ""))
}

#' Lines whose quotes pair. A field that runs over lines is joined, and a stray quote is dropped.
#' @param lines A character vector.
#' @param open An integer vector: the lines with an odd number of quotes.
#' @noRd
with_quotes_closed <- function(lines, open) {
  has <- function(pattern, at) grepl(pattern, lines[at], perl = TRUE, useBytes = TRUE)
  opening <- has("(^|[,;|\t ])\"([^\"]|\"\")*$", open)
  closing <- has("^([^\"]|\"\")*\" *($|[,;|\t ])", open)
  stray <- rep(TRUE, length(open))
  for (k in which(opening & c(diff(open) <= 20 & closing[-1], FALSE))) {
    span <- open[k]:open[k + 1]
    # Rows between two stray quotes must not vanish into one field.
    starts <- substr(iconv(lines[span], "latin1", "ASCII", "?"), 1, 3)
    if (stray[k] && !any(starts[-1] == starts[1] | has("^\"?[0-9]+[-/.,;\t ]+[0-9]", span[-1]))) {
      lines[span] <- c(paste(lines[span], collapse = " "), character(length(span) - 1))
      stray[k + 0:1] <- FALSE
    }
  }
  replace(lines, open[stray], sub("\"([^\"]*)$", "\\1", lines[open[stray]], useBytes = TRUE))
}

#' A piece in which no row has more than one field past the table's width
#' @param bytes A raw vector.
#' @param ends An integer vector: its line ends.
#' @param layout A layout.
#' @return A list of the `bytes`, the `counts` of each line's fields, and the `short` lines.
#' @noRd
regular_piece <- function(bytes, ends, layout) {
  if (isTRUE(layout$ghcn) && !is.null(layout$starts)) {
    return(list(bytes = as_piece(recut(lines_of(bytes), layout)), counts = layout$width))
  }
  spaced <- layout$separator == " "
  if (spaced) {
    bytes[places_of(bytes, "\t")] <- as.raw(32)
  }
  # Each field has a mark where it ends, though a line's last needs none unless spaces part them.
  marks <- places_of(bytes, layout$separator)
  if (spaced) {
    marks <- sort(c(marks, ends), method = "radix")
    marks <- marks[diff(c(0L, marks)) > 1L]
  }
  quotes <- places_of(bytes, "\"")
  if (length(quotes) > 0) {
    marks <- marks[findInterval(marks, quotes) %% 2L == 0L]
  }
  counts <- count_by_line(marks, ends) + !spaced
  long <- which(counts > layout$width + 1)
  if (length(long) > 0) {
    from <- marks[findInterval(c(0L, ends)[long], marks) + layout$width + 1]
    bytes[sequence(ends[long] - from, from)] <- as.raw(32)
  }
  short <- if (spaced) which(counts > 0 & counts < layout$width)
  if (!is.null(layout$starts) && length(short) > 0) {
    lines <- lines_of(bytes)
    placed <- short[are_aligned(lines[short], layout$starts)]
    bytes <- as_piece(replace(lines, placed, recut(lines[placed], layout)))
    counts[placed] <- layout$width
    short <- setdiff(short, placed)
  }
  list(bytes = bytes, counts = counts, short = short)
}

#' Text as valid UTF-8, without the spaces round it
#' @param text A character vector.
#' @noRd
clean_text <- function(text) {
  distinct <- unique(as.vector(text))
  odd <- distinct[grepl("[^ -~]|^ | $", distinct, perl = TRUE, useBytes = TRUE)]
  if (length(odd) > 0) {
    part <- suppressWarnings(stringi::stri_encode(odd, "UTF-8", "UTF-8"))
    part <- chartr("\uff10-\uff19\uff0d\uff0e\u00a0\u202f\u2009\ufeff", "0-9\u2212.    ", part)
    at <- match(text, odd)
    text[!is.na(at)] <- stringi::stri_trim_both(part)[at[!is.na(at)]]
  }
  text
}
