# Converts the shared arguments, which tlets-arguments.R documents. The engine judges them.

pair_arguments <- c("max_lag", "censoring", "quantile", "weights", "density_floor")
margin_options <- c(
  "time", "margins", "window", "covariate", "trend", "scale", "resolution", "shape", "unit",
  "screen"
)
record_arguments <- c(margin_options, "side", "blocks")
shared_arguments <- c(record_arguments, pair_arguments)
margin_kinds <- c("gpd", "empirical", "frechet")

#' The settings of an analysis. Its `weights` are NULL until with_weights() has seen the groups.
#' @param dots A list of shared arguments, whose names have been checked.
#' @param lags TRUE or FALSE: whether the groups of pairs are lags.
#' @noRd
as_settings <- function(dots, lags = TRUE) {
  given <- function(name) dots[[name]] %||% default_of(name)
  list(
    margins = as_rule(dots), max_lag = if (lags) check_whole(given("max_lag"), "max_lag"),
    censoring = check_choice(given("censoring"), "censoring", c("radial", "euclidean")),
    quantile = check_number(given("quantile"), "quantile"),
    weights = check_optional(dots[["weights"]], check_weights, "weights"),
    blocks = check_optional(dots[["blocks"]], check_whole, "blocks"),
    density_floor = check_number(given("density_floor"), "density_floor"),
    method = default_of("method"), estimator = default_of("estimator"),
    penalty = default_of("penalty")
  )
}

#' Some weights. The engine would take none at all for the default.
#' @param weights The argument to check.
#' @param name A string.
#' @noRd
check_weights <- function(weights, name) {
  if (length(weights) == 0) {
    refuse("`weights` is empty. Give one for each group of pairs, or drop it.")
  }
  check_finite(weights, name)
}

#' Settings with a weight for each group
#' @param settings A result of as_settings(), which the engine has accepted.
#' @param groups A number.
#' @noRd
with_weights <- function(settings, groups = settings$max_lag) {
  settings$weights <- settings$weights %||% rep(1, groups)
  settings
}

#' The rule for the margins
#' @param given A list of shared arguments.
#' @param quantile The argument to check: where the tail starts.
#' @return A list. A `window` or `scale` of NULL is none, and one of NA is left to the record.
#' @noRd
as_rule <- function(given, quantile = default_of("tail_quantile")) {
  rule <- list(
    tail = check_choice(given[["margins"]] %||% default_of("margins"), "margins", margin_kinds),
    quantile = check_number(quantile, "quantile"), window = check_window(given[["window"]]),
    shape = check_optional(given[["shape"]], check_number, "shape")
  )
  rule$trend <- if (!is.null(given[["trend"]])) {
    check_choice(given[["trend"]], "trend", c("shift", "scale"))
  }
  rule$scale <- if (is.null(given[["scale"]])) {
    NA_character_
  } else if (check_choice(given[["scale"]], "scale", c("constant", "seasonal")) == "seasonal") {
    "seasonal"
  }
  rule$resolution <- check_resolution(given[["resolution"]])
  rule$screen <- if (!check_flag(given[["screen"]] %||% TRUE, "screen")) FALSE
  with_side(rule, given[["side"]])
}

#' A rule with what its record decided
#' @param rule A result of as_rule().
#' @param out A result of engine().
#' @noRd
settled_rule <- function(rule, out) {
  later <- list(
    trend = if (out$trend != "none") out$trend, scale = if (out$seasonal_scale) "seasonal",
    resolution = rule$resolution, screen = rule[["screen"]], side = rule$side
  )
  c(
    rule[c("tail", "quantile")], list(window = known(out$window), shape = rule$shape),
    later[lengths(later) > 0]
  )
}

#' A rule's `window`, from the user's
#' @param window The argument to check.
#' @noRd
check_window <- function(window) {
  if (is.null(window) || isFALSE(window)) {
    return(if (is.null(window)) NA_integer_)
  }
  if (!is.numeric(window)) {
    refuse(
      "`window` must be a number of days, or FALSE for no yearly cycle; not ", describe(window),
      ". Left out, it is chosen from the record."
    )
  }
  check_whole(window, "window")
}

#' The step that the user says the values were rounded to, or NULL
#' @param resolution The argument to check.
#' @noRd
check_resolution <- function(resolution) {
  if (is.null(resolution)) {
    return(NULL)
  }
  if (is.object(resolution) || !is_number(resolution)) {
    refuse(
      "`resolution` must be one plain number in the data's units, such as 0.5, or 0 for exact ",
      "values; not ", describe(resolution), "."
    )
  }
  as.double(resolution)
}

#' The name of a TPD estimator
#' @param method A string: "proxy" or "empirical".
#' @param center The argument to check.
#' @noRd
estimator_of <- function(method, center) {
  if (check_flag(center, "center") && method != "empirical") {
    refuse("`center` belongs to the empirical estimator. Drop it, or choose \"empirical\".")
  }
  if (center) "centred" else method
}
