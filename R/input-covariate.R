# The covariate of a trend, in the forms that users give it.

#' A covariate, as the engine takes it
#' @param covariate The argument to check, or NULL.
#' @param x A series without any column of dates.
#' @param dated TRUE or FALSE: whether it has dates.
#' @param count A number: how many values it has; of runs, how many each has.
#' @param runs A result of as_runs(), or NULL.
#' @noRd
covariate_arguments <- function(covariate, x, dated, count, runs = NULL) {
  if (isFALSE(covariate)) {
    return(list(course = "none"))
  }
  if (names_time(covariate)) {
    return(list(
      covariate = "time", covariateTimes = if (!dated) undated_years(x),
      course = if (covariate == "linear") "line"
    ))
  }
  if (is.null(covariate)) {
    return(NULL)
  }
  own <- as_covariates(covariate, count, runs)
  list(
    covariate = unlist(own$values, use.names = FALSE), covariateYears = own[["years"]],
    covariateNames = names_argument(own[["names"]]),
    covariateRuns = if (is.matrix(own$values[[1]])) TRUE
  )
}

#' Whether the argument `covariate` asks for a trend in time
#' @param covariate Any object.
#' @noRd
names_time <- function(covariate) {
  identical(covariate, "time") || identical(covariate, "linear")
}

#' Whether it asks for any trend
#' @inheritParams names_time
#' @noRd
names_trend <- function(covariate) {
  !is.null(covariate) && !isFALSE(covariate)
}

#' A record's covariate, or NULL
#' @param out A result of engine().
#' @param covariate The user's argument.
#' @inheritParams covariate_arguments
#' @noRd
covariate_from <- function(out, covariate, count, runs = NULL) {
  if (out$trend == "none") {
    return(NULL)
  }
  marks <- out$marks
  each <- function(values) if (nrow(marks) > 1) matrix(values, ncol = nrow(marks)) else values
  own <- list(
    values = each(out$covariate), reference = marks$reference, first = marks$first,
    range = each(c(rbind(marks$least, marks$most))), is_time = out$is_time
  )
  if (!out$is_time) {
    own <- c(own, covariate_terms(covariate, count, runs))
  }
  if (out$is_time && !identical(covariate, "linear")) {
    terms <- c("knot", "before", "after", "step", "jump", "weight", "doubt")
    own$course <- stats::setNames(out$course, terms)
  }
  own$found <- if (is.null(covariate)) TRUE
  own
}

#' What questions need of the user's covariates: any `names`, and any table `by_year`
#' @inheritParams covariate_arguments
#' @noRd
covariate_terms <- function(covariate, count, runs = NULL) {
  given <- as_covariates(covariate, count, runs)
  terms <- list()
  terms$names <- given[["names"]]
  if (!is.null(given[["years"]])) {
    means <- lapply(given$values, function(own) rowMeans(as.matrix(own), na.rm = TRUE))
    names(means) <- given[["names"]] %||% "value"
    terms$by_year <- list2DF(c(list(year = given$years), means))
  }
  terms
}

#' Each covariate's own value at each step, as a matrix
#' @param covariate A record's, which is not time.
#' @noRd
covariate_values <- function(covariate) {
  values <- as.matrix(covariate$values)
  structure(t(t(values) + covariate$reference), dimnames = list(NULL, covariate[["names"]]))
}

#' The names of a record's slopes among its coefficients
#' @param data A record with a covariate.
#' @noRd
slope_names <- function(data) {
  names <- data$covariate[["names"]]
  if (length(names) > 1) paste0("trend_", names) else "trend"
}

#' The argument `covariate` that would treat time as in a record
#' @param data A record.
#' @noRd
time_covariate_of <- function(data) {
  own <- data$covariate
  if (isTRUE(own$found) || isTRUE(data$steady)) {
    return(NULL)
  }
  if (isTRUE(own$is_time)) {
    if (is.null(own$course)) "linear" else "time"
  } else if (is.null(own) && !is.null(data$day)) {
    FALSE
  }
}

#' The time of each value of a `ts`, or of undated seasons; NULL for another series
#'
#' Seasons count from the earliest, unless they are named by number.
#' @inheritParams covariate_arguments
#' @noRd
undated_years <- function(x) {
  sizes <- season_lengths(x)
  if (stats::is.ts(x)) {
    as.double(stats::time(x))
  } else if (length(sizes) > 1) {
    named <- suppressWarnings(as.double(if (is.list(x)) names(x) else colnames(x)))
    by_name <- length(named) > 0 && all(is.finite(named)) && !anyDuplicated(named)
    rep(if (by_name) named else rank(season_years(x) %||% seq_along(sizes)), sizes)
  }
}
