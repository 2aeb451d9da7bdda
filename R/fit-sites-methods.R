#' @rdname fit_sites
#' @param digits A whole number of significant digits.
#' @export
print.tlets_sites <- function(x, digits = 3, ...) {
  x <- upgrade(x)
  say_sites(x, digits)
  say_notes(c(x$verdict$text, x$verdict$trend))
  invisible(x)
}

#' Prints what a joint process was fitted to, and how its sites go together
#' @param fit A `tlets_sites`.
#' @param digits A whole number.
#' @noRd
say_sites <- function(fit, digits) {
  rule <- with_side(fit$settings$margins, if (fit$dry) "upper")
  gaps <- 1 - fit$n / nrow(fit$sites) / sum(!is.na(fit$data$values))
  say(
    "Joint process of ", nrow(fit$sites), " sites (", some_names(fit$sites$site, 3),
    "), fitted to ", show_count(fit$n), " values", describe_layout(fit$data),
    if (gaps > 0) paste0(", with ", format(100 * gaps, digits = 2), "% gaps"),
    ". Each site's margins: ", describe_margins(rule), "."
  )
  say_notes(c(describe_year(fit), describe_change(fit$data, rule), if (fit$dry) {
    paste(
      "Some site's low values are a pile at zero, like dry days. So the margins and the process",
      "are those of the high values, and answers use them only to fill gaps."
    )
  }))
  show <- function(column) {
    means <- tapply(fit$pairs[[column]], fit$pairs$quantile, mean)
    paste(format(round(means, digits - 1)), collapse = " and ")
  }
  tail <- fit$coefficients[["tail"]]
  cat("\n")
  say(
    "When a site is ", beyond_quantiles(unique(fit$pairs$quantile), rule), ", another is too with ",
    "a mean chance of ", show("seen"), " in the record, and ", show("model"), " in the model. ",
    if (tail == 0) "The copula is Gaussian, so all of that fades at higher levels.",
    if (tail > 0) paste0("The t copula has ", signif(1 / tail, 2), " degrees of freedom.")
  )
  cat("\n")
}

#' @rdname fit_sites
#' @export
summary.tlets_sites <- function(object, ...) {
  object <- upgrade(object)
  coefficients <- new_table(
    term = names(site_terms), estimate = unname(object$coefficients), meaning = unname(site_terms)
  )
  own <- list(
    fit = object, coefficients = coefficients, sites = object$sites, checks = object$verdict$checks
  )
  new_result(own, "summary.tlets_sites")
}

#' @export
print.summary.tlets_sites <- function(x, digits = 3, ...) {
  x <- upgrade(x)
  say_sites(x$fit, digits)
  step <- step_name(record_words(x$fit$data))
  table <- x$coefficients
  table$meaning <- sub("step", step, table$meaning, fixed = TRUE)
  table$estimate <- format(round(table$estimate, digits))
  print(table, row.names = FALSE, right = FALSE)
  cat("\n")
  say("The sites, with the level that 1% of the values pass:")
  print(x$sites, digits = digits, row.names = FALSE)
  cat("\n")
  if (nrow(x$checks) > 0) {
    say("How often so many sites pass, for so many ", step, "s in a row:")
    checks <- x$checks
    checks[c("observed", "model", "z")] <- round(checks[c("observed", "model", "z")], 1)
    print(checks, row.names = FALSE)
    cat("\n")
  }
  say_notes(c(x$fit$verdict$text, x$fit$verdict$trend))
  invisible(x)
}

#' @export
coef.tlets_sites <- function(object, ...) {
  upgrade(object)$coefficients
}

#' @export
nobs.tlets_sites <- function(object, ...) {
  upgrade(object)$n
}

#' @rdname fit_sites
#' @export
plot.tlets_sites <- function(x, ...) {
  draw_panels(sites_panels(upgrade(x)), ...)
  invisible(x)
}

#' Each pair's chi in the model against that in the record, at each quantile
#' @param fit A `tlets_sites`.
#' @noRd
sites_panels <- function(fit) {
  rule <- with_side(fit$settings$margins, if (fit$dry) "upper")
  span <- range(0, fit$pairs$seen, fit$pairs$model)
  lapply(split(fit$pairs, fit$pairs$quantile), function(pairs) {
    title <- paste("Pairs", beyond_quantiles(pairs$quantile[1], rule, "their"))
    panel(title, "Chance of one given the other, in the record", "In the model", list(
      layer("line", span, span), layer("points", pairs$seen, pairs$model, NULL, plot_colours[1])
    ))
  })
}
