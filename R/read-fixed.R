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
      ghcn = TRUE, ...)
  }
  for (form in ghcn_forms) {
    if (fits(form$start, "[A-Z][A-Z0-9]{3}([- 0-9]{4}[0-9]...){", form$count - 1, "}.{5,9}$")) {
      each <- c(VALUE = 5, MFLAG = 1, QFLAG = 1, SFLAG = 1)
      sizes <- c(ID = 11, form$keys, ELEMENT = 4)
      names <- c(names(sizes), paste0(names(each), rep(seq_len(form$count), each = 4)))
      sizes <- unname(c(sizes, rep(each, form$count)))
      return(layout(names, starts = cumsum(sizes) - sizes + 1, fixed = TRUE))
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
  inked <- lapply(lines, function(line) which(charToRaw(line) != as.raw(32)))
  used <- tabulate(unlist(inked)) > 0
  ends <- which(used & !c(used[-1], FALSE))
  if (length(ends) == width && length(lines) > 1) c(1, ends[-width] + 1)
}

#' Lines cut at fixed places, as a list of columns
#' @param lines A character vector.
#' @param starts A numeric vector.
#' @noRd
cut_lines <- function(lines, starts) {
  lines <- iconv(lines, "latin1", "ASCII", "?")
  Map(function(from, to) trimws(substring(lines, from, to)), starts, c(starts[-1] - 1, 1e6))
}

#' GHCN's lines with commas between their fields, and its gaps blank
#' @param lines A character vector.
#' @param starts A numeric vector.
#' @noRd
ghcn_lines <- function(lines, starts) {
  columns <- lapply(cut_lines(lines, starts), function(text) gsub("^-9999$|[,\"]", "", text))
  do.call(paste, c(columns, sep = ","))
}

#' Aligned lines with a mark in each blank field, so that later fields keep their columns
#' @param lines A character vector.
#' @param starts A numeric vector.
#' @noRd
with_blanks_marked <- function(lines, starts) {
  columns <- cut_lines(lines, starts)
  # A line that is out of step, such as a note, has a cut inside one of its words.
  spaced <- do.call(paste, columns)
  words <- function(text) lengths(strsplit(trimws(text), " +", useBytes = TRUE))
  fitting <- words(spaced) == words(iconv(lines, "latin1", "ASCII", "?")) &
    !Reduce(`|`, lapply(columns, grepl, pattern = " ", fixed = TRUE))
  marked <- do.call(paste, lapply(columns, function(text) ifelse(nzchar(text), text, "\"\"")))
  ifelse(fitting, marked, NA)
}
