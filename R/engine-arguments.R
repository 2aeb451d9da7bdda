# Records and settings under the engine's names.

#' A record, as the engine takes it
#' @param data A record.
#' @param rule A result of margin_rule().
#' @noRd
data_arguments <- function(data, rule) {
  seasonal <- !is.null(rule$window)
  if (seasonal && is.null(data$day)) {
    refuse(
      "`window` needs seasons or dates. Supply `time`, or a matrix with one season per column. If ",
      "`time` counts days since some date, convert it with as.Date(time, origin = )."
    )
  }
  c(
    list(x = data$values, seasonEnds = data$ends),
    if (seasonal) data[c("day", "cycle", "wraps")],
    if (!is.null(rule$trend)) list(covariate = data$covariate$values),
    if (!is.null(data$variables)) list(variables = length(data$variables))
  )
}

#' The rule for the margins, as the engine takes it
#' @param rule A result of margin_rule().
#' @noRd
margin_arguments <- function(rule) {
  list(
    tail = rule$tail, tailQuantile = rule$quantile, window = rule$window, shape = rule$shape,
    trend = rule$trend, seasonalScale = !is.null(rule$scale)
  )
}

#' How pairs are formed and fitted, as the engine takes it
#' @param settings A result of read_settings().
#' @noRd
recipe_arguments <- function(settings) {
  list(
    euclidean = settings$censoring == "euclidean", quantile = settings$quantile,
    densityFloor = settings$density_floor, weights = settings$weights, method = settings$method,
    estimator = settings$estimator, published = settings$penalty == "published"
  )
}

#' The data with their margins and blocks, as the engine takes them
#' @param problem A list with `data` and `settings`, such as a fit.
#' @noRd
dataset_arguments <- function(problem) {
  rule <- problem$settings$margins
  c(data_arguments(problem$data, rule), margin_arguments(rule), blocks = problem$settings$blocks)
}

#' All that the engine needs for an analysis of pairs
#' @param problem A list with `data` and `settings`, such as a fit.
#' @noRd
problem_arguments <- function(problem) {
  c(dataset_arguments(problem), recipe_arguments(problem$settings))
}
