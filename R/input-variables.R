# What each column of a fit to sites is: its side, its trend and its unit.

#' An argument's value for each column; NA where it gives none
#' @param value The argument to check: one string for all, one for each, or some named by column.
#' @param name A string.
#' @param names A character vector: the columns'.
#' @param choices A character vector, or NULL for any text.
#' @noRd
by_column <- function(value, name, names, choices = NULL) {
  all <- rep(NA_character_, length(names))
  if (is.null(value)) {
    return(all)
  }
  value <- if (is.list(value) && all(lengths(value) == 1)) unlist(value) else value
  labels <- names(value)
  if (is.null(labels) && !length(value) %in% c(1, length(names))) {
    refuse(
      "`", name, "` has ", length(value), " values for ", length(names), " columns. Give one for ",
      "all, or name them by column, as in `", name, " = c(", names[1], " = ...)`."
    )
  }
  check_level_names(labels, names, name, every = FALSE)
  checked <- vapply(value, function(one) {
    if (is.null(choices)) check_unit(one, NULL) else check_choice(one, name, choices)
  }, "")
  replace(all, if (is.null(labels)) TRUE else match(labels, names), checked)
}

#' Some texts as one argument of the engine's, whose layout keeps other marks for itself
#' @param texts A character vector, in which NA stands for none.
#' @noRd
joined_texts <- function(texts) {
  plain <- gsub("[^A-Za-z0-9%/^_-]+", " ", replace(texts, is.na(texts), ""), useBytes = TRUE)
  paste(substr(plain, 1, 100), collapse = "|")
}

#' The unit that each column is kept in. Those that measure the same take the first one's.
#' @param columns A result of as_columns().
#' @return A list, with NULL for a column that has none.
#' @noRd
column_units <- function(columns) {
  own <- lapply(seq_along(columns$names), function(i) unit_of(columns$get(i)))
  if (all(lengths(own) == 0)) {
    return(own)
  }
  check_installed("units", "Fitting values that have a unit")
  kinds <- engine("kinds", list(names = joined_texts(columns$names)))$kinds
  lapply(seq_along(own), function(i) {
    Find(function(unit) {
      !is.null(unit) &&
        (is.null(own[[i]]) || units::ud_are_convertible(as.character(own[[i]]), as.character(unit)))
    }, own[kinds == kinds[i]])
  })
}

#' The columns' units as they are written; NA for none
#' @param unit The user's argument.
#' @param names A character vector.
#' @param units A result of column_units().
#' @noRd
column_labels <- function(unit, names, units) {
  labels <- by_column(unit, "unit", names)
  own <- lengths(units) > 0
  if (any(own & !is.na(labels))) {
    check_unit(labels[own & !is.na(labels)][1], list(unit = TRUE))
  }
  replace(labels, own, vapply(units[own], as.character, ""))
}

#' What the user says of each column, as the engine takes it
#' @param given A list of the user's arguments.
#' @param names,labels Character vectors: the columns' names and units.
#' @noRd
given_columns <- function(given, names, labels) {
  sides <- by_column(given[["side"]], "side", names, c("upper", "lower"))
  trend <- given[["trend"]]
  trends <- by_column(trend, "trend", names, c("shift", "scale", if (is_by_column(trend)) "none"))
  list(
    sides = joined_texts(replace(sides, is.na(sides), "upper")), trends = joined_texts(trends),
    names = joined_texts(names), units = joined_texts(labels),
    unitNumbers = match(labels, unique(labels[!is.na(labels)]), 0)
  )
}

#' Whether an argument may differ by column
#' @param value The user's argument.
#' @noRd
is_by_column <- function(value) {
  length(value) > 1 || !is.null(names(value))
}

#' A fit's columns, as the engine takes them
#' @param columns A data frame with a row for each.
#' @noRd
column_arguments <- function(columns) {
  list(
    sides = joined_texts(columns$side), trends = joined_texts(columns$trend),
    quantities = joined_texts(columns$quantity), kinds = columns$kind
  )
}

#' The one value that all columns have; NULL if they differ, or have none
#' @param values A vector or a list.
#' @noRd
shared_value <- function(values) {
  if (length(unique(values)) == 1 && !identical(values[[1]], NA_character_)) values[[1]]
}

#' Whether a record's columns differ in their scale or their side
#' @param data A record.
#' @noRd
has_variables <- function(data) {
  columns <- data[["columns"]]
  length(unique(columns$kind)) > 1 || length(unique(columns$side)) > 1
}

#' The record of some sites, with what each of its `columns` turned out to be
#' @param rows,steps,settings,more As the `x`, `given`, `settings` and `more` of as_record().
#' @param given A list of the user's arguments.
#' @param units A result of column_units().
#' @noRd
site_record <- function(rows, steps, settings, more, given, units) {
  names <- more$labels
  if (anyDuplicated(names) > 0) {
    twice <- names[anyDuplicated(names)]
    refuse("Two sites are named ", twice, ". Give each column a name of its own.")
  }
  labels <- column_labels(given[["unit"]], names, units)
  study <- as_record(rows, steps, settings, "xs", c(
    more, generator = TRUE, quantity_arguments(NULL, shared_value(labels)),
    given_columns(given, names, labels)
  ))
  columns <- study$data$columns
  study$data$columns$unit <- labels
  study$data$unit <- shared_value(units)
  study$data$label <- if (is.null(study$data[["unit"]])) shared_value(labels)
  study$data$each_unit <- if (length(unique(units)) > 1) units
  rule <- with_side(study$settings$margins, shared_value(columns$side) %||% "upper")
  rule$trend <- if (!is.null(rule$trend)) c(setdiff(unique(columns$trend), "none"), "shift")[1]
  study$settings$margins <- rule
  study
}
