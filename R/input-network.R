# One value a year at several sites, in the forms that users give it.

#' Whether a table has several columns of values
#' @inheritParams as_yearly
#' @noRd
holds_sites <- function(x, time) {
  if (!is.data.frame(x)) {
    return(is.matrix(x) && ncol(x) > 1)
  }
  ncol(x) > 2 || (ncol(x) == 2 && years_stand_apart(x, time))
}

#' Whether a data frame's years are `time` or its row names, and in none of its columns
#' @inheritParams as_yearly
#' @noRd
years_stand_apart <- function(x, time) {
  given <- !is.null(time) || min(as_years(rownames(x)) %||% 0) > 1000
  given && is.null(tryCatch(column_of_years(x), tlets_error = function(e) NULL))
}

#' Sites on the years that they share
#' @param x A data frame or a matrix.
#' @param time,historical The arguments of fit_yearly().
#' @return As as_yearly(), for a series whose `values` mark the rows that have any. It also has
#'   the `columns` of the sites on those rows, as a matrix with their names.
#' @noRd
as_network <- function(x, time, historical) {
  check_limit(
    ncol(x) - is.data.frame(x), limit_of("yearly_sites"), "The number of sites",
    "Pool each region by itself."
  )
  if (!is.null(historical)) {
    refuse(
      "`historical` is of one site, but `x` holds several series, and old floods are not pooled. ",
      "Fit that site by itself, or drop `historical`.",
      kind = "historical"
    )
  }
  table <- site_table(x, time)
  sites <- table$sites
  unit <- unit_of(sites)
  values <- do.call(cbind, Map(site_values, sites, names(sites), list(unit)))
  marks <- replace(seq_len(nrow(values)), rowSums(!is.na(values)) == 0, NA)
  if (length(table$time) == length(marks) && anyDuplicated(table$time[!is.na(marks)]) > 0) {
    refuse(
      "`x` holds several series, and several rows for one year. Sites need a column each, and a ",
      "row for each year: reshape() a long table. For a model's runs, give `member`.",
      kind = "time"
    )
  }
  one <- list2DF(list(year = seq_along(marks), value = with_unit(marks, list(unit = unit))))
  network <- as_yearly(one, table$time, NULL)
  network$shape$time <- table$time
  network$shape$attributes$names[1] <- table$name
  c(network, list(columns = values[c(network$values), , drop = FALSE]))
}

#' A table's `sites` as a named list, their `time`, and the `name` of that
#' @inheritParams as_network
#' @noRd
site_table <- function(x, time) {
  at <- if (is.data.frame(x) && !years_stand_apart(x, time)) column_of_years(x)
  own <- if (stats::is.ts(x)) as.double(stats::time(x)) else own_time(x)
  time <- time %||% if (is.null(at)) own %||% rownames(x) else x[[at]]
  if (is.null(time)) {
    refuse(
      "`x` holds several series, but no years. Sites need a column each, with the years as row ",
      "names or as `time`. For each year's days, use fit_generator().",
      kind = "time"
    )
  }
  columns <- as_columns(if (is.null(at)) x else as.list(x)[-at], FALSE)
  sites <- lapply(seq_along(columns$names), columns$get)
  list(
    sites = stats::setNames(sites, make.unique(columns$names)), time = time,
    name = if (is.null(at)) "year" else names(x)[at]
  )
}

#' One site's numbers, in the network's unit
#' @param values Any object: a column.
#' @param name A string.
#' @param unit A result of unit_of().
#' @noRd
site_values <- function(values, name, unit) {
  numbers <- is.numeric(values) || all(is.na(values)) ||
    any(grepl("^\\s*[-+]?[0-9.,]+\\s*$", as.character(values)))
  if (NCOL(values) > 1 || !numbers) {
    refuse(
      "`x` holds several series, which would be pooled as sites, but \"", name, "\" is no column ",
      "of numbers. Drop it. If it names sites, reshape() the table to a column for each; if it ",
      "names a model's runs, give it as `member`.",
      kind = "sites"
    )
  }
  place <- paste0("x[, \"", name, "\"]")
  as_numbers(in_unit_of(values, place, list(unit = unit)), place)
}
