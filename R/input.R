# The one place where a user's data become a record, which is a list of:
#   values  doubles on a regular time grid, with NA in the gaps
#   ends    where each season ends
#   day     each value's day of the season from 0, or NULL if the record has no calendar
#   cycle   the number of such days; and wraps, whether the last is followed by the first
#   first   for dated records, the day of the year on which a season starts
#   season  the positions of one typical season, or NULL if the record has none
#   index   where each of the user's values went, or NULL if they kept their places
#   time    the dates of the user's values, in their order, or NULL
#   covariate  a result of read_covariate(), or NULL
#   shape   what restore_shape() needs

#' The user's series as a record
#' @param x A series in any accepted form.
#' @param time Its dates, a result of as_axis(), or NULL.
#' @param name A string: what to call `x` in a message.
#' @param covariate The argument to check, or NULL.
#' @noRd
as_record <- function(x, time = NULL, name = "x", covariate = NULL) {
  check_single(x, name)
  values <- read_values_of(x, name)
  if (length(values) == 0) {
    refuse("`", name, "` is empty. Supply a series of a few hundred values or more.")
  }
  time <- time %||% own_time(x)
  seasons <- season_lengths(x)
  if (!is.null(time) && length(seasons) > 1) {
    refuse(
      "`time` gives the dates of a vector, but `", name, "` is already cut into seasons. Drop ",
      "`time`, or pass the values as one vector."
    )
  }
  axis <- if (!is.null(time)) as_axis(time)
  record <- if (!is.null(axis)) {
    dated_record(values, axis, name)
  } else if (length(seasons) > 1) {
    seasonal_record(values, seasons)
  } else {
    plain_record(values, x)
  }
  record$shape <- shape_of(x)
  record$time <- axis$stamps
  if (!is.null(covariate)) {
    record$covariate <- read_covariate(covariate, record, values, function() years_of(x, axis))
  }
  record
}

#' Refuses several series where one is expected
#' @param x Any object.
#' @param name A string.
#' @noRd
check_single <- function(x, name) {
  labelled <- is.data.frame(x) || inherits(x, c("ts", "zoo"))
  if ((labelled && NCOL(x) > 1) || (is.data.frame(x) && ncol(x) == 1 && NCOL(x[[1]]) > 1)) {
    refuse(
      "`", name, "` holds several series (", max(NCOL(x), 2), " columns) where one is expected. ",
      "Pass one column, with any dates as `time`, or use select_many(). If the columns are ",
      "seasons, pass a plain matrix."
    )
  }
  if (length(dim(x)) > 2) {
    refuse("`", name, "` is an array of several series. Pass one vector or season matrix.")
  }
}

#' The numbers of a vector, matrix, list or data frame, end to end
#' @param x Any object.
#' @param name A string.
#' @noRd
read_values_of <- function(x, name) {
  nested <- is.data.frame(x) || (is.list(x) && !is.object(x))
  parts <- if (nested) x else list(x)
  size <- sum(as.double(lengths(parts)))
  check_limit(size, limits$length, paste0("The length of `", name, "`"), "Analyse it in parts.")
  if (!nested) {
    return(read_numbers(x, name))
  }
  if (any(vapply(parts, NCOL, 0) > 1)) {
    refuse("`", name, "` holds several series. Each season in a list must be one numeric vector.")
  }
  as.double(unlist(lapply(parts, read_numbers, name), use.names = FALSE))
}

#' A vector as plain doubles
#' @param x Any object.
#' @param name A string.
#' @noRd
read_numbers <- function(x, name) {
  if (is.character(x) || is.factor(x)) {
    refuse_text(as.character(x), name)
  }
  if (!is.numeric(x) && !is.null(x) && !(is.logical(x) && all(is.na(x)))) {
    refuse("`", name, "` must be numeric, but it is of class ", class(x)[1], ". Pass the values.")
  }
  check_limit(length(x), limits$length, paste0("The length of `", name, "`"), "Work in parts.")
  as.double(x)
}

#' Says why text cannot be data, and what to do
#' @param text A character vector.
#' @param name A string.
#' @noRd
refuse_text <- function(text, name) {
  text <- iconv(text[!is.na(text) & nzchar(text)], to = "UTF-8", sub = "byte")
  odd <- text[is.na(suppressWarnings(as.numeric(text)))]
  remedy <- if (any(grepl("^\\s*[-+]?[0-9.]*,[0-9]+([eE][-+]?[0-9]+)?\\s*$", odd))) {
    "If the commas are decimal marks, read the file with dec = \",\"."
  } else if (length(odd) > 0) {
    "If that marks a gap, list it in `na.strings` when you read the file."
  } else {
    "Convert it with as.numeric(as.character())."
  }
  first <- encodeString(c(odd, text, "")[1], quote = "\"")
  refuse("`", name, "` must be numeric, but it holds text, such as ", first, ". ", remedy)
}

#' The index of a zoo or xts series
#' @param x Any object.
#' @noRd
own_time <- function(x) {
  if (inherits(x, "zoo")) {
    check_installed(if (inherits(x, "xts")) "xts" else "zoo", "Reading this series")
    zoo::index(x)
  }
}

#' The lengths of the seasons that the user's form gives
#' @param x A series in any accepted form.
#' @noRd
season_lengths <- function(x) {
  if (is.list(x)) lengths(x, use.names = FALSE) else rep(NROW(x), NCOL(x))
}

#' A record from seasons without dates
#' @param values A double vector.
#' @param lengths An integer vector.
#' @noRd
seasonal_record <- function(values, lengths) {
  lengths <- lengths[lengths > 0]
  longest <- which.max(lengths)
  ends <- cumsum(lengths)
  list(
    values = values, ends = ends, day = sequence(lengths) - 1L, cycle = lengths[longest],
    wraps = lengths[longest] %in% 365:366,
    season = ends[longest] - lengths[longest] + seq_len(lengths[longest])
  )
}

#' One unbroken season. A monthly or daily `ts` also knows its place in the year.
#' @param values A double vector.
#' @param x The series as the user gave it.
#' @noRd
plain_record <- function(values, x) {
  record <- list(values = values, ends = length(values))
  per_year <- if (stats::is.ts(x)) stats::frequency(x) else 1
  if (per_year %in% c(12, 365)) {
    place <- as.integer(stats::cycle(x))
    day <- if (per_year == 12) mid_month[place] else place - 1L
    season <- if (length(values) >= per_year) seq_len(per_year)
    record <- c(record, list(day = day, cycle = 365L, wraps = TRUE, first = 0L, season = season))
  }
  record
}

#' What it takes to give values back in the user's form
#' @param x A series in any accepted form.
#' @noRd
shape_of <- function(x) {
  list(attributes = attributes(x), parts = if (is.list(x)) lengths(x, use.names = FALSE))
}

#' Values on a record's grid, in the order and the form that the user's had
#' @param record A record.
#' @param values A double vector as long as the record.
#' @noRd
restore_shape <- function(record, values) {
  values <- with_na(if (is.null(record$index)) values else values[record$index])
  with_shape(values, record$shape)
}

#' Values in the user's form
#' @param values A double vector.
#' @param shape A result of shape_of().
#' @noRd
with_shape <- function(values, shape) {
  if (!is.null(shape$parts)) {
    values <- cut_into(values, shape$parts)
  }
  attributes(values) <- shape$attributes
  values
}

#' Several series side by side
#' @param xs A matrix, data frame, multivariate `ts`, `zoo` or `xts`, or a list.
#' @return A list: `names`, `time` (the index of `xs`, if it has one), and `get(i)` for one series.
#' @noRd
as_columns <- function(xs) {
  listed <- is.data.frame(xs) || (is.list(xs) && !is.object(xs))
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
  list(
    names = labels, time = own_time(xs),
    get = function(i) if (listed) xs[[i]] else as.vector(.subset(xs, rows, i))
  )
}

#' Variables observed at the same times, as one record whose values are its columns end to end
#' @param xs As for as_columns().
#' @param time Their dates, or NULL.
#' @param covariate The argument to check, or NULL.
#' @noRd
as_variables <- function(xs, time, covariate = NULL) {
  columns <- as_columns(xs)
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
  record <- as_record(ifelse(seen, seq_along(seen), NA), time %||% columns$time, "xs", covariate)
  record$values <- unlist(lapply(values, `[`, record$values))
  record$variables <- columns$names
  record
}

#' A record's seasons in words, to follow "so many values"
#' @param record A record, or NULL.
#' @noRd
describe_layout <- function(record) {
  if (length(record$ends) > 1) paste(" in", length(record$ends), "seasons")
}
