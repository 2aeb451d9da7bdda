# The engine knows columns and sites by number. Here its notices get their names.

# A warning names up to so many columns.
most_named <- 30

#' A notice with names for the sites in braces, and beside the numbers of columns
#' @param notice One element of read_notices().
#' @param labels A character vector, or NULL.
#' @noRd
with_labels <- function(notice, labels) {
  if (is.null(labels)) {
    return(notice)
  }
  numbers <- seq_along(labels)
  both <- ifelse(labels == numbers, labels, paste0(numbers, " (", labels, ")"))
  pattern <- "\\{[0-9]+\\}|(?<=[Ii]n column |in columns )[0-9]+|(?<=[0-9] and )[0-9]+(?=:)"
  found <- gregexpr(pattern, notice$text, perl = TRUE)
  regmatches(notice$text, found) <- lapply(regmatches(notice$text, found), function(marks) {
    number <- as.integer(gsub("\\D", "", marks))
    as.character(ifelse(startsWith(marks, "{"), labels[number], both[number]))
  })
  notice$column <- if (notice$series > 0) both[notice$series]
  notice$label <- if (notice$series > 0) labels[notice$series]
  notice
}

#' The first of some notices in full, and the columns that the others are about
#' @param notices A list of results of with_labels().
#' @noRd
describe_columns <- function(notices) {
  first <- notices[[1]]
  if (first$series == 0) {
    return(first$text)
  }
  own <- Filter(function(notice) notice$series == first$series, notices)
  others <- Filter(function(notice) notice$series != first$series, notices)
  others <- unique(unlist(lapply(others, function(notice) notice[["label"]] %||% notice$series)))
  paste0(
    "In column ", first[["column"]] %||% first$series, ": ",
    paste(unique(pluck(own, "text", "")), collapse = " "),
    if (length(others) > 0) paste0(" The like holds in ", some_names(others), ".")
  )
}

#' Some names, and a count of the rest
#' @param names A vector.
#' @param most A whole number.
#' @noRd
some_names <- function(names, most = most_named) {
  paste0(
    toString(utils::head(names, most)),
    if (length(names) > most) paste(" and", length(names) - most, "more")
  )
}
