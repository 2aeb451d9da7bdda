# What an event says about several sites: how many must pass, and each one's level.

#' The number of sites that must pass, or "mean"; NULL for a single record
#' @param sites The argument to check.
#' @noRd
check_sites <- function(sites) {
  if (is.null(sites) || identical(sites, "mean")) {
    return(sites)
  }
  if (!is_number(sites) || sites < 1 || sites != round(sites)) {
    refuse(
      "`sites` must be a whole number of sites from 1, or \"mean\", not ", describe(sites),
      ". For a share of them, round it up. To ask about some sites alone, fit those."
    )
  }
  check_count(sites, "sites")
}

#' One level for all sites, or one for each under its name and in the fit's order
#' @param value The argument to check.
#' @param name A string.
#' @param data A record with the names of its `sites`.
#' @noRd
as_site_levels <- function(value, name, data) {
  sites <- data$sites
  value <- named_by_rows(value)
  labels <- level_names(value, sites)
  if (length(value) == 1 && is.null(labels)) {
    return(check_in_units(value, name, data))
  }
  value <- in_unit_of(value, name, data)
  numbers <- if (is.list(value)) unlist(lapply(value, as_numbers, name)) else value
  numbers <- unname(as_numbers(numbers, name))
  if (!is.null(labels) && length(labels) == length(numbers)) {
    check_level_names(labels, sites, name)
    numbers <- numbers[match(sites, labels)]
  } else if (length(numbers) != length(sites)) {
    lacking <- sites[-seq_along(numbers)]
    refuse(
      "`", name, "` has ", length(numbers), " levels for ", length(sites), " sites",
      if (length(lacking) > 0) paste(", so none for", some_names(lacking, 3)),
      if (length(lacking) == 0) paste(", of which", sites[length(sites)], "is the last"),
      ". Give one for all, or one for each."
    )
  }
  if (!all(is.finite(numbers))) {
    refuse(
      "`", name, "` is missing or infinite for ", some_names(sites[!is.finite(numbers)], 3),
      ". Give each site a number, or fit without it."
    )
  }
  stats::setNames(numbers, sites)
}

#' A data frame of names and levels as a named vector; anything else as it is
#' @param value The user's levels.
#' @noRd
named_by_rows <- function(value) {
  paired <- is.data.frame(value) && ncol(value) == 2 && !is.numeric(value[[1]])
  if (paired) stats::setNames(value[[2]], as.character(value[[1]])) else value
}

#' The names of some levels, without what quantile() adds to them; NULL if they have none
#' @param value The user's levels.
#' @param sites A character vector.
#' @noRd
level_names <- function(value, sites) {
  labels <- names(if (is.matrix(value)) drop(value) else value)
  if (is.null(labels) || all(grepl("^[0-9.]*%?$", labels) & !labels %in% sites)) {
    return(NULL)
  }
  for (pattern in c("\\.[0-9]+%$", "\\.[0-9]+\\.[0-9]+%$")) {
    bare <- sub(pattern, "", labels)
    labels <- ifelse(!labels %in% sites & bare %in% sites, bare, labels)
  }
  labels
}

#' Refuses names that are not those of the sites, each once
#' @param labels,sites Character vectors.
#' @param name A string.
#' @param every TRUE or FALSE: whether each site must be named.
#' @noRd
check_level_names <- function(labels, sites, name, every = TRUE) {
  faults <- list(
    "names no site of the fit:" = setdiff(labels, sites),
    "names a site twice:" = unique(labels[duplicated(labels)]),
    "has no level for" = if (every) setdiff(sites, labels)
  )
  faults <- Filter(length, faults)
  if (length(faults) > 0) {
    shown <- paste(names(faults), vapply(faults, some_names, "", 3), collapse = "; and ")
    refuse(
      "`", name, "` ", shown, ". The fit has ", some_names(sites, 5), ". Name each ",
      if (every) "once, or give one unnamed level for all." else "at most once."
    )
  }
}

#' Unnamed levels for each of some sites, with their names; anything else as it is
#' @param value The user's levels.
#' @param sites A character vector, or NULL.
#' @noRd
named_by_site <- function(value, sites) {
  bare <- is.numeric(value) && length(value) == length(sites) && is.null(level_names(value, sites))
  if (bare) stats::setNames(value, sites) else value
}

#' Where an event happens, to end its description; NULL for a single record
#' @param x A list that may hold `sites`.
#' @noRd
describe_sites <- function(x) {
  sites <- x[["sites"]]
  if (identical(sites, "mean")) {
    " in the sites' mean"
  } else if (!is.null(sites) && !is_compound(x)) {
    if (sites == 1) " at any site" else paste(" at", sites, "or more sites")
  }
}
