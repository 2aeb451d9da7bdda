# The side of a record whose values are its extremes. The engine turns the sign, and turns it back.

#' A rule for one side
#' @param rule A result of as_rule().
#' @param side The argument to check; NULL keeps the rule's own.
#' @noRd
with_side <- function(rule, side) {
  if (!is.null(side)) {
    rule$side <- if (check_choice(side, "side", c("upper", "lower")) == "lower") "lower"
  }
  rule
}

#' Whether the low values are the extremes
#' @param x A list that may hold `side`, such as a rule.
#' @noRd
is_lower <- function(x) {
  identical(x[["side"]], "lower")
}

#' Quantiles that count from the extremes' other end, in words: "above its 0.95"
#' @param quantiles A numeric vector.
#' @param x As for is_lower().
#' @param whose A string.
#' @noRd
beyond_quantiles <- function(quantiles, x, whose = "its") {
  shown <- vapply(if (is_lower(x)) 1 - quantiles else quantiles, format, "")
  paste(
    if (is_lower(x)) "below" else "above", whose, paste(shown, collapse = " and "),
    if (length(shown) > 1) "quantiles" else "quantile"
  )
}

#' What a printed generator says of its side; NULL for the upper
#' @param fit A `tlets_generator`.
#' @noRd
describe_side <- function(fit) {
  if (isTRUE(fit[["dry"]])) {
    paste(
      "Its low values are a pile at zero, like dry days, and have no tail. So each question about",
      "dry spells or low totals is fitted at its own level, with its own trend. The margins and",
      "coefficients are those of the high values, and serve simulate() alone."
    )
  } else if (isTRUE(fit[["amounts"]])) {
    "The values look like amounts, so no level falls below 0."
  }
}

#' Refuses a fit to dry days, which has no clusters of low extremes to show
#' @param fit A fitted process.
#' @noRd
check_not_dry <- function(fit) {
  if (isTRUE(fit[["dry"]])) {
    refuse(
      "The fit's low values are a pile at zero, so it has no clusters of them to show. Check an ",
      "answer of season_risk() against its `seen`, or list the spells with find_spells()."
    )
  }
  fit
}
