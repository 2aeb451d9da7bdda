# One value a year, in the forms that users give it.

#' A matrix with a column of years, or an agency's peaks, as a plain table; anything else as it is
#' @param x The argument of fit_yearly().
#' @noRd
as_yearly_table <- function(x) {
  if (is.matrix(x) && any(grepl(year_names, colnames(x), ignore.case = TRUE))) {
    x <- as.data.frame(x)
  }
  as_peaks(x) %||% x
}

#' Yearly values as runs, of which there is mostly one
#' @param x A result of as_yearly_table().
#' @param time,member The arguments of fit_yearly().
#' @return As as_runs(), with the years as `time`, the `shape` of the user's rows, and the
#'   `first_month` of a year that was found from dates.
#' @noRd
as_yearly <- function(x, time, member) {
  long <- if (!is.null(member)) long_form(x, member) %||% stacked_runs(x, member, time)
  own <- yearly_columns(long[["x"]] %||% x, if (!isTRUE(long$stacked)) time)
  values <- as_values(own$values, "x")
  check_limit(
    length(values), limit_of("yearly_values"), "The number of yearly values", "Use fewer."
  )
  run <- long[["run"]] %||% factor(rep(1, length(values)))
  found <- years_of_peaks(own$time, values, run)
  years <- found$years
  # Two peaks of one water year stand side by side.
  turn <- if (is.null(found$first_month)) 1 else stats::ave(years, years, run, FUN = seq_along)
  keys <- sort(unique(years + 1 / (turn + 1)))
  runs <- in_columns(values, match(years + 1 / (turn + 1), keys), run, years)
  c(runs, list(
    time = floor(keys), one = own$values, name = own[["name"]], shape = own$shape, years = years,
    column = long[["column"]], first_month = found$first_month
  ))
}

#' A list of runs, or a column for each, as long_form() would give them
#' @inheritParams as_yearly
#' @noRd
stacked_runs <- function(x, member, time) {
  if (is.data.frame(x) && is.null(time)) {
    time <- x[[column_of_years(x)]]
    x <- as.list(x)[-column_of_years(x)]
  }
  columns <- run_columns(x, member, time %||% if (is.matrix(x)) as_years(rownames(x)))
  check_runs_size(length(columns$names), 1)
  parts <- lapply(seq_along(columns$names), \(i) yearly_columns(columns$get(i), columns$time))
  values <- lapply(parts, function(part) as_values(part$values, "x"))
  labels <- rep(make.unique(columns$names), lengths(values))
  table <- list(do.call(c, lapply(parts, `[[`, "time")), with_unit(unlist(values), list(
    unit = unit_of(parts[[1]]$values)
  )))
  list(
    x = list2DF(stats::setNames(table, c("year", parts[[1]][["name"]] %||% "value"))),
    run = factor(labels, unique(labels)), column = list(name = "run", at = 1, labels = labels),
    stacked = TRUE
  )
}

#' A series' `values` with their `time` and `name`, and its `shape`
#' @inheritParams as_yearly
#' @noRd
yearly_columns <- function(x, time) {
  if (is.data.frame(x) && ncol(x) > 1) {
    at <- column_of_years(x)
    check_one_column(names(x)[-at])
    own <- attributes(x)
    shape <- list(attributes = own[names(own) %in% c("names", "row.names", "class")], at = at)
    return(list(
      values = x[[3 - at]], time = time %||% x[[at]], name = names(x)[-at],
      shape = c(shape, list(time = x[[at]]))
    ))
  }
  if (any(NCOL(x) > 1, length(dim(x)) > 2, is.list(x) & !is.data.frame(x))) {
    check_one_column(colnames(x) %||% names(x) %||% c("1", "2"), TRUE)
  }
  labels <- if (is.null(dim(x))) names(x) else rownames(as.matrix(x))
  own <- if (stats::is.ts(x)) as.double(stats::time(x)) else own_time(x) %||% labels
  list(
    values = x, time = time %||% own %||% seq_len(NROW(x)), shape = shape_of(x),
    name = if (is.data.frame(x)) names(x)
  )
}

#' Refuses several columns of values
#' @param names A character vector.
#' @param several TRUE or FALSE: whether to refuse whatever their number.
#' @noRd
check_one_column <- function(names, several = length(names) > 1) {
  if (several) {
    refuse(
      "`x` holds several series (", some_names(names, 5), ") where one is expected. Sites are ",
      "pooled from a table with a column for each, and without `member`: a model's runs are ",
      "fitted one site at a time. For those, `member` is the name of their column, or TRUE if ",
      "each has its own. Pass any covariates as `covariate`."
    )
  }
}

#' The argument `historical`, as the engine takes it
#' @param historical The argument to check, or NULL.
#' @param data A record, for its unit.
#' @param lower TRUE or FALSE: whether the low values are fitted.
#' @noRd
historical_arguments <- function(historical, data, lower) {
  if (is.null(historical)) {
    return(NULL)
  }
  wanted <- c("values", if (lower) "below" else "above", "years")
  if (!is.list(historical) || !identical(sort(names(historical)), sort(wanted))) {
    refuse(
      "`historical` must be a list of ", toString(wanted), ": in those years, these were the only ",
      "values ", wanted[2], " that level. For example, `list(values = c(\"1882\" = 480), ",
      wanted[2], " = 300, years = 1861:1930)`.",
      kind = "historical"
    )
  }
  values <- historical$values
  years <- as_years(names(values))
  if (!is.null(names(values)) && is.null(years) && length(values) > 0) {
    refuse("Name every historical value by its year, or none of them.", kind = "historical")
  }
  list(
    pastValues = check_finite(unclass(in_unit_of(values, "values", data)), "historical$values"),
    pastValueYears = years, pastYears = check_year_span(historical$years, "historical$years"),
    pastLevel = check_in_units(historical[[wanted[2]]], paste0("historical$", wanted[2]), data)
  )
}

#' Turns a refusal of one value a year into the advice to use fit_yearly()
#' @inheritParams as_yearly
#' @noRd
check_not_yearly <- function(x, time, member) {
  years <- if (NROW(x) <= 5000 && !inherits(x, "tlets_margins")) {
    quietly <- function(code) suppressMessages(suppressWarnings(code))
    tryCatch(quietly(as_yearly(as_yearly_table(x), time, member)$time), error = function(e) NULL)
  }
  if (length(years) > 2 && all(years > 1000 & years < 3000)) {
    refuse(
      "`x` has one value a year, which shows nothing of how extremes cluster. Use fit_yearly().",
      kind = "yearly"
    )
  }
}
