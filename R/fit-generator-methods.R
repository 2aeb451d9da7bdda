#' @rdname fit_generator
#' @param digits A whole number of significant digits.
#' @export
print.tlets_generator <- function(x, digits = 3, ...) {
  x <- upgrade(x)
  say_generator(x, digits)
  say(paste(c(x$verdict$text, x$verdict$trend), collapse = " "))
  say("summary() gives the coefficients.")
  invisible(x)
}

#' Prints what a generator was fitted to
#' @param fit A `tlets_generator`.
#' @param digits A whole number.
#' @noRd
say_generator <- function(fit, digits) {
  # A dry fit's margins are those of its high values.
  rule <- with_side(fit$settings$margins, if (isTRUE(fit[["dry"]])) "upper")
  say(
    "Generator, fitted to ", show_count(fit$n), " values", describe_layout(fit$data),
    ". Margins: ", describe_margins(rule), "."
  )
  rounding <- describe_resolution(fit[["resolution"]], fit$settings$margins)
  tail <- describe_tail(fit$margin_terms, fit, digits)
  if (!is.null(fit[["upper_population"]])) {
    tail <- paste(
      tail, "It follows a second population: the", fit$upper_population, "most extreme values,",
      "which reach much further than the others lead up to, as rare storms do."
    )
  }
  change <- describe_change(fit$data, rule)
  say_notes(c(describe_side(fit), describe_year(fit), rounding, tail, change))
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
  object <- upgrade(object)
  coefficients <- coefficient_table(object)
  new_result(
    list(fit = object, coefficients = coefficients, checks = object$verdict$checks),
    "summary.tlets_generator"
  )
}

#' @export
print.summary.tlets_generator <- function(x, digits = 3, ...) {
  x <- upgrade(x)
  say_generator(x$fit, digits)
  table <- x$coefficients
  own <- !table$term %in% names(generator_terms)
  table$estimate[!own] <- round(table$estimate[!own], digits)
  shown <- format(vapply(table$estimate, show_amount, "", digits), justify = "right")
  writeLines(paste(format(table$term), shown, table$meaning))
  cat("\n")
  say_checks(x$checks, record_words(x$fit$data))
  say("Misfit ", format(x$fit$misfit, digits = 2), ". ", x$fit$verdict$text)
  invisible(x)
}

#' @export
nobs.tlets_generator <- function(object, ...) {
  upgrade(object)$n
}

#' @rdname fit_generator
#' @export
plot.tlets_generator <- function(x, ...) {
  draw_panels(generator_panels(upgrade(x)), ...)
  invisible(x)
}

#' A generator's chi against the record's, from simulations that are always the same; its margins
#' @param fit A `tlets_generator`.
#' @noRd
generator_panels <- function(fit) {
  panels <- chi_panels(chi_table(check_not_dry(fit), 59, seed = 1), record_words(fit$data))
  if (fit$settings$margins$tail == "gpd") {
    panels$quantiles <- quantile_panel(margin_checks(fit), fit$data)
  }
  c(panels, slope_panels(fit[["trend"]], fit$data, fit$settings$margins))
}
