# A user's numbers, whatever their class.

# Without their package, these would be misread.
class_owners <- c(integer64 = "bit64", haven_labelled_spss = "haven")
trace_marks <- c("t", "tr", "tr.", "trace")

#' The numbers of a vector, matrix, list or data frame, end to end
#' @param x Any object.
#' @param name A string.
#' @noRd
as_values <- function(x, name) {
  nested <- is.data.frame(x) || (is.list(x) && !is.object(x))
  parts <- if (nested) x else list(x)
  size <- sum(as.double(lengths(parts)))
  what <- paste0("The length of `", name, "`")
  check_limit(size, limit_of("length"), what, "Analyse it in parts.")
  if (!nested) {
    return(as_numbers(x, name))
  }
  if (any(vapply(parts, NCOL, 0) > 1)) {
    refuse(
      "`", name, "` holds several series. Each season in a list must be one numeric vector. ",
      "For a list of a model's runs, pass `member = TRUE`."
    )
  }
  if (!is.null(unit_of(parts))) {
    parts <- in_unit_of(parts, name, list(unit = unit_of(parts)))
  }
  as.double(unlist(lapply(parts, as_numbers, name), use.names = FALSE))
}

#' A vector as plain doubles
#' @param x Any object.
#' @param name A string.
#' @noRd
as_numbers <- function(x, name) {
  if (is.character(x) || is.factor(x)) {
    refuse_text(as.character(x), name)
  }
  if (!any(is.numeric(x), is.null(x), is.logical(x) && all(is.na(x)))) {
    refuse("`", name, "` must be numeric, but it is of class ", class(x)[1], ". Pass the values.")
  }
  check_limit(length(x), limit_of("length"), paste0("The length of `", name, "`"), "Work in parts.")
  for (class in class(x)[class(x) %in% names(class_owners)]) {
    check_installed(class_owners[[class]], "Reading these numbers")
  }
  values <- as.double(if (inherits(x, "haven_labelled")) unclass(x) else x)
  # A class may count more values as missing than are stored as NA.
  if (is.object(x)) replace(values, as.vector(is.na(x)), NA) else values
}

#' Says why text cannot be data, and what to do
#' @param text A character vector.
#' @param name A string.
#' @noRd
refuse_text <- function(text, name) {
  text <- iconv(text[!is.na(text) & nzchar(text)], to = "UTF-8", sub = "byte")
  odd <- text[is.na(suppressWarnings(as.numeric(text)))]
  traces <- odd[tolower(trimws(odd)) %in% trace_marks]
  odd <- c(traces, odd)
  remedy <- if (length(traces) > 0) {
    "That marks a trace of rain, which is no gap: replace it with 0, or use read_series()."
  } else if (any(grepl("^\\s*[-+]?[0-9.]*,[0-9]+([eE][-+]?[0-9]+)?\\s*$", odd))) {
    "If the commas are decimal marks, read the file with dec = \",\"."
  } else if (length(odd) > 0) {
    "If that marks a gap, list it in `na.strings` when you read the file."
  } else {
    "Convert it with as.numeric(as.character())."
  }
  first <- encodeString(c(odd, text, "")[1], quote = "\"")
  refuse("`", name, "` must be numeric, but it holds text, such as ", first, ". ", remedy)
}

#' The unit of a series, or NULL
#' @param x A series in any accepted form.
#' @noRd
unit_of <- function(x) {
  first <- if (is.list(x) && length(x) > 0) x[[1]] else x
  if (inherits(first, "units")) attr(first, "units")
}

#' Numbers with a record's unit, if it has one
#' @param values A numeric vector.
#' @param data A record, or NULL.
#' @noRd
with_unit <- function(values, data) {
  if (is.null(data$unit)) values else structure(values, units = data$unit, class = "units")
}

#' Values converted to a record's unit, if they have one of their own
#' @param x Any object.
#' @param name A string.
#' @param data A record.
#' @noRd
in_unit_of <- function(x, name, data) {
  if (is.list(x) && !is.null(unit_of(x))) {
    x[] <- lapply(x, in_unit_of, name, data)
  }
  if (!inherits(x, "units") || identical(attr(x, "units"), data$unit)) {
    return(x)
  }
  check_installed("units", "Converting a unit")
  if (is.null(data$unit)) {
    caution(
      "`", name, "` has the unit ", units::deparse_unit(x), ", but the data have none, so it is ",
      "taken as a plain number. Give the data their unit too.",
      kind = "units"
    )
    return(x)
  }
  tryCatch(units::set_units(x, data$unit, mode = "standard"), error = function(e) {
    refuse(
      "`", name, "` has the unit ", units::deparse_unit(x), ", which cannot be converted to the ",
      "data's, ", as.character(data$unit), ". Give it in a unit of the same kind.",
      kind = "units"
    )
  })
}

#' One level, in the units of a record
#' @param value The argument to check.
#' @param name A string.
#' @param data A record.
#' @noRd
check_in_units <- function(value, name, data) {
  if (is.object(value) && is.numeric(value)) {
    value <- as_numbers(in_unit_of(value, name, data), name)
  }
  check_number(value, name)
}
