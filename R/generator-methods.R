#' @rdname fit_generator
#' @param digits A whole number of significant digits.
#' @export
print.tlets_generator <- function(x, digits = 3, ...) {
  check_format(x)
  say_generator(x)
  show <- function(value) format(zapsmall(c(value, 1), 4)[1], digits = digits)
  print(noquote(vapply(x$coefficients, show, "")), right = TRUE)
  cat("\n")
  say(paste(c(x$verdict$text, x$verdict$trend), collapse = " "))
  invisible(x)
}

#' Prints what a generator was fitted to
#' @param fit A `tlets_generator`.
#' @noRd
say_generator <- function(fit) {
  say(
    "Generator, fitted to ", show_count(fit$n), " values", describe_layout(fit$data),
    ". Margins: ", describe_margins(fit$settings$margins), ".",
    if (is.null(fit$settings$margins$window) && !is.null(fit$data$first)) {
      " If the record has a yearly cycle, add `window = 14`."
    }
  )
  cat("\n")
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
  say("Misfit ", format(x$fit$misfit, digits = 2), ". ", x$fit$verdict$text)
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

#' A generator's chi against the record's, from simulations that are always the same
#' @param fit A `tlets_generator`.
#' @noRd
generator_panels <- function(fit) {
  chi_panels(chi_table(fit, 59, seed = 1))
}
