# The user's own covariates: by year or for each value, one or several, and perhaps for each run.

year_names <- "^((water|hydro[a-z]*)[._ ]?)?(years?|yr|jahr|ann(ee|o))$|^wy$"

#' Covariates as numbers
#' @param covariate The argument to check.
#' @inheritParams covariate_arguments
#' @return A list of `values`, with a vector for each covariate, or a matrix with a column for each
#'   run; their `names`, if they have any; and the `years` of their rows, if they are by year.
#' @noRd
as_covariates <- function(covariate, count, runs = NULL) {
  rows <- c(count, length(runs[["rows"]] %||% runs$values))
  if (is.matrix(covariate) && !is.null(colnames(covariate)) && !length(covariate) %in% rows) {
    years <- if (stats::is.ts(covariate)) list(year = c(stats::time(covariate)))
    covariate <- list2DF(c(years, as.data.frame(unclass(covariate))))
  }
  own <- if (is.data.frame(covariate)) {
    covariates_of_table(covariate, rows, runs)
  } else {
    list(
      values = list(covariate_numbers(covariate)), years = years_of_vector(covariate, rows, runs)
    )
  }
  if (is.null(own[["years"]]) && !is.null(runs)) {
    own$values <- lapply(own$values, in_runs, runs)
  }
  own
}

#' A covariate that was given as numbers
#' @inheritParams as_covariates
#' @noRd
covariate_numbers <- function(covariate) {
  if (is.character(covariate) || inherits(covariate, c("Date", "POSIXt", "factor"))) {
    refuse(
      "`covariate` must be numbers, \"time\", \"linear\" or FALSE, not ", describe(covariate),
      ". For a trend in time, pass the dates as `time`, with `covariate = \"time\"`.",
      kind = "covariate"
    )
  }
  numbers <- as_values(covariate, "covariate")
  if (length(numbers) == 0) {
    refuse("`covariate` has length 0. Give one number for each value.", kind = "covariate")
  }
  numbers
}

#' The years of a vector that is named by them, or of a yearly `ts`; or NULL
#'
#' One that has a number for each value of a series is taken as that, whatever its names. Beside
#' yearly values, its years always count.
#' @inheritParams as_covariates
#' @param rows A numeric vector: the lengths that a covariate with a number for each value may have.
#' @noRd
years_of_vector <- function(covariate, rows, runs) {
  if (!is.numeric(covariate)) {
    return(NULL)
  }
  annual <- stats::is.ts(covariate) && stats::frequency(covariate) == 1
  years <- if (annual) as.double(stats::time(covariate)) else as_years(names(covariate))
  yearly <- !is.null(runs[["years"]]) && all(years > 1000) && !anyDuplicated(years)
  if (yearly || !length(covariate) %in% rows) years
}

#' As as_covariates(), from a data frame
#' @param table A data frame.
#' @inheritParams years_of_vector
#' @noRd
covariates_of_table <- function(table, rows, runs) {
  timed <- year_in_table(table, nrow(table) %in% rows)
  if (all(length(timed) == 0, ncol(table) > 1, prod(dim(table)) == rows[1])) {
    return(list(values = list(covariate_numbers(table))))
  }
  of_runs <- which(names(table) %in% runs$column$name)
  columns <- as.list(table)[!seq_along(table) %in% c(timed, of_runs)]
  check_covariate_table(columns, any(length(timed) == 1, nrow(table) %in% rows, ncol(table) == 1))
  own <- list(values = Map(as_numbers, columns, paste0("covariate$", names(columns))))
  generic <- length(columns) == 1 && grepl("^(values?|[xyV][0-9]*|covariate)$", names(columns))
  own$names <- if (!generic) names(columns)
  if (length(timed) == 0) {
    return(own)
  }
  years <- as_years(table[[timed]])
  if (length(of_runs) > 0) {
    return(covariates_by_run(own, years, table[[of_runs[1]]], runs))
  }
  # A table with a row for each value repeats its years.
  by_row <- all(
    nrow(table) %in% rows, anyDuplicated(years) > 0, is.numeric(table[[timed]]),
    identical(years, runs[["years"]] %||% years)
  )
  c(own, if (!by_row) list(years = years))
}

#' Which column of a table of covariates holds its years, if any does
#' @inheritParams covariates_of_table
#' @param by_row TRUE or FALSE: whether it may have a row for each value, and so no years.
#' @noRd
year_in_table <- function(table, by_row) {
  years <- lapply(table, as_years)
  found <- !vapply(years, is.null, NA)
  named <- grepl("year|^yr$|time|date", names(table), ignore.case = TRUE)
  if (sum(found) > 1 || by_row || ncol(table) > 2) {
    calendar <- vapply(years, function(own) all(own %in% 1000:3000), NA)
    found <- found & if (any(named & found)) named else calendar
  }
  if (ncol(table) > 1 && sum(found) == 1) unname(which(found)) else integer()
}

#' Refuses a table without covariates, or whose rows stand for nothing
#' @param columns A named list: the covariates.
#' @param placed TRUE or FALSE: whether the rows are years, or the series' own.
#' @noRd
check_covariate_table <- function(columns, placed) {
  names <- names(columns)
  if (any(length(columns) == 0, !placed, duplicated(names), !nzchar(names))) {
    refuse(
      "`covariate` as a data frame must have whole years, in one column named `year`, and a ",
      "column with a name of its own for each covariate. Pick those.",
      kind = "covariate"
    )
  }
  check_limit(length(columns), limit_of("covariates"), "The number of covariates", "Keep fewer.")
}

#' Covariates from a table with a row for each year of each run
#' @param own A list of `values`, and any `names`.
#' @param years,labels Vectors: each row's year and run.
#' @inheritParams as_covariates
#' @noRd
covariates_by_run <- function(own, years, labels, runs) {
  run <- factor(as.character(labels), runs$names)
  # A table with a row for each day has each year's values many times.
  kept <- !is.na(run) & !duplicated(list2DF(c(list(years, run), own$values)))
  if (!all(runs$names %in% run) || anyDuplicated(cbind(years, run)[kept, ])) {
    refuse(
      "`covariate` has a column of runs, so it needs one value for each year of each of them: ",
      some_names(runs$names, 5), ".",
      kind = "covariate"
    )
  }
  own$years <- sort(unique(years[kept]))
  own$values <- lapply(own$values, function(values) {
    in_columns(values[kept], match(years[kept], own$years), run[kept], years[kept])$values
  })
  own
}

#' A number for each of the user's values, as a matrix like the runs' own
#'
#' One for each row of a single run is shared by all.
#' @param values A double vector.
#' @inheritParams as_covariates
#' @noRd
in_runs <- function(values, runs) {
  rows <- runs[["rows"]] %||% seq_along(runs$values)
  if (length(values) == length(rows)) {
    return(replace(runs$values * NA, rows[!is.na(rows)], values[!is.na(rows)]))
  }
  if (!is.null(runs[["rows"]]) || length(values) != nrow(runs$values)) {
    refuse(
      "`covariate` has length ", length(values), " but the series has length ", length(rows),
      ". Give one number for each value, or a table of years and their numbers.",
      kind = "covariate"
    )
  }
  values
}

#' Whole years from numbers, text or dates; NULL if these are not all years
#' @param labels A vector, or NULL.
#' @noRd
as_years <- function(labels) {
  text <- if (inherits(labels, c("Date", "POSIXt"))) format(labels, "%Y") else as.character(labels)
  if (length(text) > 0 && all(grepl("^[XY]?[0-9]{1,4}$", text))) as.double(sub("[XY]", "", text))
}
