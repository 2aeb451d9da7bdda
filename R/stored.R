# What all results share. They hold plain R values only, so that saveRDS() keeps them whole.

# Raise this, and add a step to upgrade(), whenever a stored field changes.
format_version <- 2L

#' A result with its class and format
#' @param fields A named list.
#' @param class A character vector.
#' @noRd
new_result <- function(fields, class) {
  fields$format_version <- format_version
  class(fields) <- class
  fields
}

#' A result that is a data frame. Picking its columns drops the attributes.
#' @param table A data frame.
#' @param class A string.
#' @param details A list of what its print and plot need.
#' @noRd
new_table_result <- function(table, class, details) {
  structure(
    table,
    class = c(class, "data.frame"), details = details, format_version = format_version
  )
}

#' Such a result as a plain data frame
#' @param x A data frame.
#' @noRd
plain_table <- function(x) {
  structure(upgrade(x), class = "data.frame", details = NULL, format_version = NULL)
}

#' The details of such a result
#' @param x A data frame.
#' @noRd
details_of <- function(x) {
  attr(x, "details") %||% refuse("Some columns were picked from this result. Plot the whole one.")
}

#' @export
`[.tlets_spells` <- function(x, ...) {
  x <- upgrade(x)
  own <- attributes(x)
  picked <- NextMethod()
  # subset() names every column, which would drop what the rows are of.
  if (is.data.frame(picked) && identical(names(picked), names(x)) && !is.null(own$details)) {
    if (inherits(x, "tlets_spells")) own$details$count <- own$details$count %||% nrow(x)
    picked <- structure(picked, details = own$details, format_version = own$format_version)
  }
  picked
}

#' @export
`[.tlets_return_level` <- `[.tlets_spells`

#' @export
`[.tlets_risks` <- `[.tlets_spells`

#' @export
`[.tlets_by_site` <- `[.tlets_spells`

#' @export
rbind.tlets_spells <- function(..., deparse.level = 1) { # nolint: object_name_linter.
  parts <- lapply(Filter(is.data.frame, list(...)), upgrade)
  joined <- rbind.data.frame(..., deparse.level = deparse.level)
  # Rows of another record or event must not stand under the first's heading.
  alike <- function(part) identical(attr(part, "details"), attr(parts[[1]], "details"))
  details <- if (all(vapply(parts, alike, NA))) attr(parts[[1]], "details")
  structure(joined, details = details, format_version = format_version)
}

#' @export
rbind.tlets_return_level <- rbind.tlets_spells

#' @export
rbind.tlets_risks <- rbind.tlets_spells

#' @export
rbind.tlets_by_site <- rbind.tlets_spells

#' As data.frame(), without its costly checks and conversions
#' @param ... Named vectors of one length.
#' @noRd
new_table <- function(...) {
  list2DF(list(...))
}

#' One field from each of several results
#' @param results A list of lists.
#' @param name A string.
#' @param type A vector of length 1, as for vapply().
#' @noRd
pluck <- function(results, name, type = 0) {
  vapply(results, .subset2, type, name, USE.NAMES = FALSE)
}

#' Cuts a vector into consecutive pieces
#' @param values A vector.
#' @param sizes An integer vector.
#' @noRd
cut_into <- function(values, sizes) {
  if (length(values) == sum(sizes) && length(values) < 50 * length(sizes)) {
    parts <- rep.int(seq_along(sizes), sizes)
    attributes(parts) <- list(levels = as.character(seq_along(sizes)), class = "factor")
    return(unname(split.default(values, parts))) # The quicker way for many short parts.
  }
  starts <- cumsum(sizes) - sizes
  lapply(seq_along(sizes), function(i) {
    if (sizes[i] == 0) values[0] else values[(starts[i] + 1):(starts[i] + sizes[i])]
  })
}

#' The engine writes NaN for whatever is missing
#' @param values A numeric vector.
#' @noRd
with_na <- function(values) {
  if (anyNA(values)) {
    values[is.na(values)] <- NA_real_
  }
  values
}

#' The value, unless it is NULL
#' @param value,otherwise Any objects.
#' @noRd
`%||%` <- function(value, otherwise) {
  if (is.null(value)) otherwise else value
}

#' Prints a wrapped paragraph
#' @param ... Strings or numbers, pasted together.
#' @noRd
say <- function(...) {
  writeLines(strwrap(paste0(...), width = min(getOption("width"), 90)))
}
