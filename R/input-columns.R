# Several series, or several variables, side by side.

#' Several series side by side
#' @param xs A matrix, data frame, multivariate `ts`, `zoo` or `xts`, or a list.
#' @param time The user's argument.
#' @return A list: `names`; `time`, the dates to use, or FALSE or NULL; `get(i)` for one series;
#'   `stored(i)` for the form of it that a checkpoint's hash is taken of; and the `meaning` that
#'   this form leaves out.
#' @noRd
as_columns <- function(xs, time = NULL) {
  column <- if (any(is.null(time), isFALSE(time))) time_column(xs, NCOL(xs))
  time <- time %||% if (is.null(column)) own_time(xs) else xs[[column]]
  if (!is.null(column)) {
    xs <- as.list(xs)[-column]
  }
  listed <- is.list(xs) & (is.data.frame(xs) | !is.object(xs))
  if (!listed && !is.matrix(xs)) {
    refuse(
      "`xs` must be a matrix or data frame with one series per column, or a list of series, or a ",
      "grid. Open a file first, with read_series() or terra::rast()."
    )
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
    names = labels, time = time, get = if (classed) function(i) xs[, i] else stored,
    stored = stored, meaning = if (classed) meaning_of(xs)
  )
}

#' What a matrix's attributes say of its numbers
#' @param xs A matrix.
#' @noRd
meaning_of <- function(xs) {
  list(
    start = attr(xs, "tsp")[1], frequency = attr(xs, "tsp")[3],
    unit = lapply(unclass(unit_of(xs)), as.character)
  )
}

#' Columns on one record's steps
#' @param xs Variables or sites in columns.
#' @inheritParams as_record
#' @param what A string: "variables" or "sites".
#' @return A list of the `record`, its settled `settings`, and the columns' `names`, `values` and
#'   `shape`.
#' @noRd
as_table <- function(xs, given, settings, what) {
  time <- given[["time"]]
  xs <- if (is.null(time)) merged_by_time(xs) else xs
  columns <- as_columns(xs, time)
  count <- length(columns$names)
  if (count < 2) {
    refuse("`xs` has one column. Supply at least two ", what, ".")
  }
  check_limit(count, limit_of(what), paste("The number of", what), "Analyse fewer at a time.")
  first <- columns$get(1)
  check_limit(as.double(count) * length(first), limit_of("length"), "The size of `xs`")
  named <- columns$names != seq_len(count)
  places <- paste0("xs[, ", ifelse(named, dQuote(columns$names, FALSE), columns$names), "]")
  units <- if (what == "sites") column_units(columns)
  values <- lapply(seq_len(count), function(i) {
    own <- columns$get(i)
    check_not_labels(own, columns$names[i], what)
    check_aligned(own, first, columns$names[c(i, 1)], what)
    own <- if (is.null(units[[i]])) own else in_unit_of(own, places[i], list(unit = units[[i]]))
    as_numbers(own, places[i])
  })
  joined <- unlist(values)
  seen <- .rowSums(is.na(joined), length(first), count) < count
  # Row numbers stand in for the values.
  rows <- replace(seq_along(seen), !seen, NA)
  if (stats::is.ts(first)) {
    rows <- stats::ts(rows, stats::start(first), frequency = stats::frequency(first))
  } else if (what == "sites" && NCOL(first) > 1) {
    rows <- matrix(rows, nrow(first), dimnames = dimnames(first))
  }
  more <- list(columns = joined, labels = columns$names)
  given_steps <- list(time = columns$time, covariate = given[["covariate"]])
  study <- if (what == "sites") {
    site_record(rows, given_steps, settings, more, given, units)
  } else {
    as_record(rows, given_steps, settings, "xs", more)
  }
  values <- if (is.null(study$mended)) values else cut_into(study$mended, lengths(values))
  record <- study$data
  list(
    record = record, settings = study$settings, names = columns$names,
    values = lapply(values, `[`, record$values), shape = table_shape(xs, columns)
  )
}

#' Refuses a column of names, as a table in long form has
#' @param own A series.
#' @param name,what Strings.
#' @noRd
check_not_labels <- function(own, name, what) {
  text <- if (is.character(own) || is.factor(own)) as.character(own[!is.na(own)])
  if (length(text) > 0 && !any(grepl("^\\s*[-+]?[0-9.,]+\\s*$", text))) {
    refuse(
      "The column \"", name, "\" is text, not values. `xs` needs a column for each ",
      sub("s$", "", what), ", and perhaps one of dates: drop it, or reshape() a long table."
    )
  }
}

#' Refuses a series whose steps are not the first one's
#' @param own,first Series.
#' @param names A character vector: theirs.
#' @param what A string.
#' @noRd
check_aligned <- function(own, first, names, what) {
  if (length(own) != length(first) || NROW(own) != NROW(first)) {
    refuse(
      "The ", what, " in `xs` differ in length: ", names[1], " has ", length(own), " values, and ",
      names[2], " has ", length(first), ". Align them, with NA in the gaps."
    )
  }
  timed <- stats::is.ts(own) && stats::is.ts(first)
  if (timed && any(abs(stats::tsp(own) - stats::tsp(first)) > getOption("ts.eps"))) {
    refuse(names[1], " and ", names[2], " cover other times. Align them with ts.union().")
  }
}

#' A list of series that each have their own dates, as one data frame; anything else as it is
#' @param xs Any object.
#' @noRd
merged_by_time <- function(xs) {
  times <- if (is.list(xs) && !is.object(xs)) lapply(xs, own_time)
  if (length(times) == 0 || any(lengths(times) == 0)) {
    return(xs)
  }
  names <- as_columns(xs, FALSE)$names
  times <- lapply(times, function(time) if (is.factor(time)) as.character(time) else time)
  odd <- vapply(times, function(time) {
    anyDuplicated(time) > 0 || !identical(class(time), class(times[[1]]))
  }, NA)
  if (any(odd)) {
    refuse(
      "The dates of ", names[odd][1], " repeat, or are of another class than the first series'. ",
      "Give each date once, and all in one class.",
      kind = "time"
    )
  }
  all <- do.call(c, unname(times))
  all <- sort(all[!duplicated(all)])
  values <- Map(function(x, time) {
    (if (inherits(x, "zoo")) drop(zoo::coredata(x)) else values_of_frame(x))[match(all, time)]
  }, xs, times)
  list2DF(c(list(time = all), stats::setNames(values, names)))
}
