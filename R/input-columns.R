# Several series, or several variables, side by side.

#' Several series side by side
#' @param xs A matrix, data frame, multivariate `ts`, `zoo` or `xts`, or a list.
#' @param time The user's argument.
#' @return A list: `names`; `time`, the dates to use, or FALSE or NULL; `get(i)` for one series; and
#'   `stored(i)` for the form of it that a checkpoint's hash is taken of.
#' @noRd
as_columns <- function(xs, time = NULL) {
  column <- if (any(is.null(time), isFALSE(time))) time_column(xs, NCOL(xs))
  time <- time %||% if (is.null(column)) own_time(xs) else xs[[column]]
  if (!is.null(column)) {
    xs <- as.list(xs)[-column]
  }
  listed <- is.list(xs) & (is.data.frame(xs) | !is.object(xs))
  if (!listed && !is.matrix(xs)) {
    refuse("`xs` must be a matrix or data frame with one series per column, or a list of series.")
  }
  count <- if (listed) length(xs) else ncol(xs)
  if (count == 0) {
    refuse("`xs` is empty. Supply at least one series.")
  }
  labels <- (if (listed) names(xs) else colnames(xs)) %||% character(count)
  blank <- is.na(labels) | !nzchar(labels)
  labels[blank] <- which(blank)
  rows <- seq_len(NROW(xs))
  stored <- function(i) if (listed) xs[[i]] else as.vector(.subset(xs, rows, i))
  classed <- !listed && inherits(xs, c("ts", value_classes))
  list(
    names = labels, time = time, get = if (classed) function(i) xs[, i] else stored, stored = stored
  )
}

#' Variables observed at the same times, as one record whose values are its columns end to end
#' @param xs As for as_columns().
#' @param time Their dates, or NULL.
#' @param covariate The argument to check, or NULL.
#' @noRd
as_variables <- function(xs, time, covariate = NULL) {
  columns <- as_columns(xs, time)
  count <- length(columns$names)
  if (count < 2) {
    refuse("`xs` has one column. Supply at least two variables.")
  }
  check_limit(count, limits$variables, "The number of variables", "Analyse fewer at a time.")
  check_limit(as.double(count) * NROW(columns$get(1)), limits$length, "The size of `xs`")
  values <- lapply(seq_len(count), function(i) {
    read_numbers(columns$get(i), paste0("xs[, ", i, "]"))
  })
  if (length(unique(lengths(values))) > 1) {
    refuse("The variables in `xs` differ in length. Align them, with NA in the gaps.")
  }
  seen <- Reduce(`|`, lapply(values, Negate(is.na)))
  warn_of_dates(unlist(values), lengths(values), "xs")
  # Row numbers stand in for the values. They are negated, so as not to pass for dates.
  rows <- ifelse(seen, -seq_along(seen), NA)
  if (stats::is.ts(xs)) {
    rows <- stats::ts(rows, stats::start(xs), frequency = stats::frequency(xs))
  }
  record <- as_record(rows, columns$time, "xs", covariate)
  record$values <- unlist(lapply(values, `[`, -record$values))
  record$variables <- columns$names
  record
}
