# How a record was rounded, in words.

#' What was found or given, as a sentence; NULL for exact values
#' @param eras A data frame with the `from`, `to` and `step` of each era, or NULL.
#' @param rule A result of as_rule().
#' @noRd
describe_resolution <- function(eras, rule) {
  if (!any(eras$step > 0)) {
    return(NULL)
  }
  steps <- vapply(eras$step, format, "", digits = 3)
  shares <- tapply(eras$to - eras$from + 1, factor(steps, unique(steps)), sum) / max(eras$to)
  latest <- steps[length(steps)]
  what <- if (length(shares) == 1) {
    latest
  } else {
    shown <- shares[names(shares) != "0"]
    shown <- utils::head(shown[order(-shown)], 3)
    parts <- paste0(names(shown), " (", round(100 * shown), "% of the record)", collapse = ", ")
    paste0(parts, "; the latest ", if (latest == "0") "are exact" else paste("to", latest))
  }
  paste0(
    "Values are rounded to ", what,
    if (is.null(rule$resolution)) ". `resolution` overrules that." else ", as `resolution` says."
  )
}

#' Says what a level means on a rounded record, if that is not the level itself
#' @param risk A list with `above` or `below`, and perhaps `true_level`.
#' @noRd
describe_true_level <- function(risk) {
  level <- level_of(risk)
  single <- !any(follows_year(level), !is.null(risk[["sites"]]), adds_up(risk), is_compound(risk))
  if (single && isTRUE(abs(risk$true_level - level) > 1e-9 * abs(level))) {
    paste0(
      "The record is rounded, so ", describe_level(risk), " means ",
      format(risk$true_level, digits = 6), if (is.null(risk[["below"]])) " or more" else " or less",
      " before rounding."
    )
  }
}
