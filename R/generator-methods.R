#' @rdname fit_generator
#' @param digits A whole number of significant digits.
#' @export
print.tlets_generator <- function(x, digits = 3, ...) {
  check_format(x)
  say_generator(x)
  show <- function(value) format(zapsmall(c(value, 1), 4)[1], digits = digits)
  print(noquote(vapply(x$coefficients, show, "")), right = TRUE)
  cat("\n")
  verdict <- stored_verdict(x)
  say(paste(c(verdict$text, verdict$trend), collapse = " "))
  invisible(x)
}

#' Prints what a generator was fitted to
#' @param fit A `tlets_generator`.
#' @noRd
say_generator <- function(fit) {
  # A dry fit's margins are those of its high values.
  rule <- with_side(fit$settings$margins, if (isTRUE(fit[["dry"]])) "upper")
  say(
    "Generator, fitted to ", show_count(fit$n), " values", describe_layout(fit$data),
    ". Margins: ", describe_margins(rule), ".",
    if (is.null(fit$settings$margins$window) && !is.null(fit$data$first)) {
      " If the record has a yearly cycle, add `window = 14`."
    }
  )
  rounding <- describe_resolution(fit[["resolution"]], fit$settings$margins)
  say_notes(c(describe_side(fit), describe_year(fit), rounding))
  say_trend(fit[["trend"]], fit$data, fit$settings$margins)
  cat("\n")
}

#' Where a generator's years start, and the days whose clustering it has; NULL if neither is news
#' @param fit A `tlets_generator`.
#' @noRd
describe_year <- function(fit) {
  data <- fit$data
  days <- fit[["extreme_days"]]
  parts <- c(
    if (!is.null(data$first) && data$cycle >= 360 && !is.null(fit[["year_start"]])) {
      paste0("A year starts in ", sub(".* ", "", name_days(fit$year_start, data)), ".")
    },
    if (!is.null(days) && (days[2] - days[1] + 1) %% data$cycle != 0) {
      span <- paste(name_days(days, data), collapse = " to ")
      paste0("The clustering is that from ", span, ", when most extremes fall.")
    }
  )
  if (length(parts) > 0) paste(parts, collapse = " ")
}

#' @rdname fit_generator
#' @param object A generator.
#' @export
summary.tlets_generator <- function(object, ...) {
  check_format(object)
  coefficients <- new_table(
    term = names(generator_terms), estimate = unname(object$coefficients),
    meaning = unname(generator_terms)
  )
  new_result(
    list(fit = object, coefficients = coefficients, checks = object$verdict$checks),
    "summary.tlets_generator"
  )
}

#' @export
print.summary.tlets_generator <- function(x, digits = 3, ...) {
  check_format(x)
  say_generator(x$fit)
  table <- x$coefficients
  table$estimate <- format(round(table$estimate, digits))
  print(table, row.names = FALSE, right = FALSE)
  cat("\n")
  say_checks(x$checks)
  say("Misfit ", format(x$fit$misfit, digits = 2), ". ", stored_verdict(x$fit)$text)
  invisible(x)
}

#' @export
coef.tlets_generator <- function(object, ...) {
  check_format(object)$coefficients
}

#' @export
nobs.tlets_generator <- function(object, ...) {
  check_format(object)$n
}

#' @rdname fit_generator
#' @param parm A character or integer vector of coefficients, all by default.
#' @param level A number between 0 and 1: the confidence level.
#' @param replicates A whole number of block bootstrap replicates.
#' @export
confint.tlets_generator <- function(object, parm, level = 0.95, replicates = 199, ...) {
  check_dots(list(...))
  arguments <- c(process_arguments(check_format(object)), resample_arguments(level, replicates))
  ends <- engine("refitIntervals", arguments)$ends
  label_bounds(as_bounds(ends), names(object$coefficients), level, if (!missing(parm)) parm)
}

#' @rdname fit_generator
#' @export
plot.tlets_generator <- function(x, ...) {
  draw_panels(generator_panels(check_format(x)), ...)
  invisible(x)
}

#' A generator's chi against the record's, from simulations that are always the same; and its trend
#' @param fit A `tlets_generator`.
#' @noRd
generator_panels <- function(fit) {
  panels <- chi_panels(chi_table(check_not_dry(fit), 59, seed = 1))
  panels$slope <- slope_panel(fit[["trend"]], fit$data, fit$settings$margins)
  panels
}
