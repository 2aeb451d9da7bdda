# Slips that leave a series valid but not what was meant. Each is a warning, since it may be right.

#' Looks for each slip in one series
#' @param values A double vector.
#' @param sizes An integer vector: the lengths of its seasons.
#' @param name A string.
#' @noRd
warn_of_slips <- function(values, sizes, name) {
  warn_of_dates(values, sizes, name)
  if (length(sizes) > sizes[1] && all(sizes == sizes[1]) && sizes[1] > 1) {
    warn_of_rows(matrix(values, sizes[1]), name)
  }
}

#' Warns of a column that only ever rises, as dates do
#' @param values A double vector.
#' @param sizes An integer vector: the lengths of its columns.
#' @param name A string.
#' @noRd
warn_of_dates <- function(values, sizes, name) {
  rises <- function(column) {
    length(column) >= 30 && !isTRUE(is.unsorted(column[1:30])) &&
      !is.unsorted(column, na.rm = TRUE) && length(unique(column)) >= 5
  }
  # Among many seasons, a few may rise by chance.
  columns <- if (length(sizes) %in% 2:8) cut_into(values, sizes) else list(values)
  rising <- which(vapply(columns, rises, NA))
  if (length(rising) > 0) {
    caution(
      if (length(sizes) > 1) paste("Column", rising[1], "of "), "`", name,
      "` only ever increases, ",
      "like dates or sorted values. Pass the values alone in their order, with dates as `time`.",
      kind = "slip"
    )
  }
}

#' Warns of a wide matrix whose time seems to run along its rows
#' @param x A numeric matrix.
#' @param name A string.
#' @noRd
warn_of_rows <- function(x, name) {
  yearly <- ncol(x) %in% c(360, 365, 366)
  x <- x[seq_len(min(nrow(x), 200)), seq_len(min(ncol(x), 1000)), drop = FALSE]
  x[] <- rank(x, na.last = "keep")
  step <- function(x) mean(abs(diff(x)), na.rm = TRUE)
  if (yearly || (length(x) >= 300 && isTRUE(step(t(x)) < 0.88 * step(x)))) {
    caution(
      "`", name,
      "` seems to have a season or a year in each row, but each column is taken as one. ",
      "If so, transpose it with t().",
      kind = "slip"
    )
  }
}
