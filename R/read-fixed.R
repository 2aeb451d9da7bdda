# Tables whose fields are known by their place in the line.

# NOAA's GHCN files have no header. A daily one has a month to a line, and a monthly one a year.
ghcn_forms <- list(
  list(start = "[0-9]{4}[01][0-9]", keys = c(YEAR = 4, MONTH = 2), count = 31),
  list(start = "[0-9]{4}", keys = c(YEAR = 4), count = 12)
)

#' The layout of a GHCN file, or NULL for another
#' @param lines A character vector: the file's first lines.
#' @noRd
ghcn_layout <- function(lines) {
  lines <- utils::head(lines[nzchar(lines)], 5)
  fits <- function(...) {
    pattern <- paste0("^[A-Z0-9]{2}[-A-Z0-9_]{9}", ...)
    length(lines) > 0 && all(grepl(pattern, lines, perl = TRUE, useBytes = TRUE))
  }
  layout <- function(header, ...) {
    list(separator = ",", first = 1, header = header, width = length(header), anchor = -2,
      usual = length(header), ghcn = TRUE, ...)
  }
  for (form in ghcn_forms) {
    if (fits(form$start, "[A-Z][A-Z0-9]{3}([- 0-9]{4}[0-9]...){", form$count - 1, "}.{5,9}$")) {
      each <- c(VALUE = 5, MFLAG = 1, QFLAG = 1, SFLAG = 1)
      sizes <- c(ID = 11, form$keys, ELEMENT = 4)
      names <- c(names(sizes), paste0(names(each), rep(seq_len(form$count), each = 4)))
      sizes <- unname(c(sizes, rep(each, form$count)))
      return(layout(names, starts = cumsum(sizes) - sizes + 1))
    }
  }
  if (fits(",[0-9]{8},[A-Z][A-Z0-9]{3},-?[0-9]+,.?,.?,.?,[0-9]{0,4} *$")) {
    layout(c("ID", "DATE", "ELEMENT", "VALUE", "MFLAG", "QFLAG", "SFLAG", "OBS_TIME"))
  }
}

#' Where each column starts, if the lines keep them under one another; else NULL
#' @param lines A character vector.
#' @param width A whole number of columns.
#' @noRd
aligned_starts <- function(lines, width) {
  used <- tabulate(unlist(lapply(lines, function(line) which(charToRaw(line) > as.raw(32))))) > 0
  ends <- which(used & !c(used[-1], FALSE))
  tabbed <- any(grepl("\t", lines, fixed = TRUE, useBytes = TRUE))
  if (length(ends) == width && length(lines) > 1 && !tabbed) c(1, ends[-width] + 1)
}

#' Lines cut at fixed places, as a list of columns
#' @param lines A character vector.
#' @param starts A numeric vector.
#' @noRd
cut_lines <- function(lines, starts) {
  lines <- iconv(lines, "latin1", "ASCII", "?")
  Map(function(from, to) trimws(substring(lines, from, to)), starts, c(starts[-1] - 1, 1e6))
}

#' Whether each line has one word in a column at most, and no cut inside a word, as a note has
#' @inheritParams cut_lines
#' @noRd
are_aligned <- function(lines, starts) {
  words <- function(text) stringi::stri_count_regex(iconv(text, "latin1", "ASCII", "?"), "[^ ]+")
  Reduce(`+`, lapply(cut_lines(lines, starts), nzchar)) == words(lines) &
    words(do.call(paste, cut_lines(lines, starts))) == words(lines)
}

#' Aligned lines with each field quoted, so that a blank one keeps its place
#' @param lines A character vector.
#' @param layout A layout.
#' @noRd
recut <- function(lines, layout) {
  quoted <- function(text) sprintf("\"%s\"", gsub("\"", "", text, fixed = TRUE))
  do.call(paste, c(lapply(cut_lines(lines, layout$starts), quoted), sep = layout$separator))
}
