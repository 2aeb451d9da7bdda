# Gives values back in the form that the user's had.

# These describe the user's own numbers, and would be wrong on any others.
value_attributes <- c("units", "labels", "na_values", "na_range")
value_classes <- c(
  "units", "integer64", "haven_labelled", "haven_labelled_spss", "labelled", "vctrs_vctr", "double",
  "integer"
)

#' What it takes to give values back in the user's form
#' @param x A series in any accepted form.
#' @noRd
shape_of <- function(x) {
  column <- time_column(x)
  if (!is.null(column)) {
    own <- attributes(x)
    return(list(attributes = own[names(own) != ".internal.selfref"], time = x[[column]],
      at = column))
  }
  list(attributes = attributes(x), parts = if (is.list(x)) lengths(x, use.names = FALSE))
}

#' Values on a record's grid, in the order and the form that the user's had
#' @param record A record.
#' @param values A double vector as long as the record.
#' @param own_units TRUE or FALSE: whether they are in the data's units.
#' @noRd
restore_shape <- function(record, values, own_units = FALSE) {
  values <- with_na(if (is.null(record$index)) values else values[record$index])
  data <- if (own_units) record
  if (is.null(record[["runs"]])) {
    with_shape(values, record$shape, data)
  } else {
    restore_runs(values, record, data)
  }
}

#' Values in the user's form
#' @param values A double vector.
#' @param shape A result of shape_of().
#' @param data A record whose unit the values have, or NULL.
#' @noRd
with_shape <- function(values, shape, data = NULL) {
  kept <- shape$attributes[!names(shape$attributes) %in% value_attributes]
  kept$class <- if (!all(kept$class %in% value_classes)) setdiff(kept$class, value_classes)
  if (!is.null(shape[["at"]])) {
    values <- list(shape$time, with_unit(values, data))[if (shape$at == 1) 1:2 else 2:1]
  } else if (!is.null(shape$parts)) {
    values <- lapply(cut_into(values, shape$parts), with_unit, data)
  }
  attributes(values) <- kept
  if (is.object(values) || is.list(values)) values else with_unit(values, data)
}

#' What it takes to give several series back in the user's form
#' @param xs Series side by side.
#' @param columns A result of as_columns().
#' @noRd
table_shape <- function(xs, columns) {
  own <- attributes(xs)
  shape <- list(attributes = own[names(own) != ".internal.selfref"])
  if (is.list(xs)) {
    shape$at <- if (length(xs) > length(columns$names)) time_column(xs, length(xs))
    shape$time <- if (!is.null(shape[["at"]])) xs[[shape$at]]
    shape$columns <- lapply(seq_along(columns$names), function(i) {
      list(attributes = attributes(columns$get(i)), unit = unit_of(columns$get(i)))
    })
  }
  shape
}

#' Several series on a record's grid, in the order and the form that the user's had
#' @param values A numeric matrix, with a column for each.
#' @param record A record.
#' @param shape A result of table_shape().
#' @noRd
with_table <- function(values, record, shape) {
  values <- with_na(if (is.null(record$index)) values else values[record$index, , drop = FALSE])
  if (is.null(shape[["columns"]])) {
    return(with_shape(as.vector(values), shape, record))
  }
  parts <- lapply(seq_along(shape$columns), function(i) {
    own <- shape$columns[[i]]
    with_shape(values[, i], own, list(unit = record$unit %||% record$each_unit[[i]] %||% own$unit))
  })
  if (!is.null(shape[["at"]])) {
    parts <- append(parts, list(shape$time), shape$at - 1)
  }
  attributes(parts) <- shape$attributes
  parts
}
