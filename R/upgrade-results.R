# Results of format 1, which versions 0.1.0 to 0.3.0 wrote. Each release added fields, so any may be
# absent. The sentences here are those that such a result printed.

#' What each class needs, in the order in which an object of several classes takes them
#' @noRd
format_1_steps <- function() {
  with_fit <- function(x) replace(x, "fit", list(upgrade(x$fit)))
  list(
    tlets_fit = fit_from_format_1, tlets_proxy = fit_from_format_1,
    tlets_maxlinear = maxlinear_from_format_1, tlets_selection = selection_from_format_1,
    tlets_generator = generator_from_format_1, tlets_risk = risk_from_format_1,
    tlets_ratio = function(x) replace(x, "risks", list(lapply(x$risks, upgrade))),
    tlets_attribution = attribution_from_format_1, tlets_tpd = with_words,
    tlets_comparison = with_words, tlets_diagnosis = with_words, tlets_extremal_index = with_words,
    summary.tlets_fit = with_fit, summary.tlets_generator = with_fit,
    tlets_sites = sites_from_format_1, summary.tlets_sites = with_fit,
    tlets_checkpoint = checkpoint_from_format_1
  )
}

#' A result with its record's words. Without any, it may still know its time step.
#' @param x A list.
#' @noRd
with_words <- function(x) {
  x$words <- x[["words"]] %||% list(season = "season", step_days = x[["step_days"]])
  x
}

#' A fit's intervals were one vector, with each lower end before its upper one
#' @param fit A `tlets_fit` or a `tlets_proxy`.
#' @noRd
fit_from_format_1 <- function(fit) {
  fit$intervals <- if (is.null(fit[["intervals"]])) {
    lapply(unclass(suppressWarnings(fit_intervals(fit, 0.95)))[c("coefficients", "tpd")], as.list)
  } else {
    lapply(fit$intervals, function(ends) {
      first <- seq_along(ends) %% 2 == 1
      list(lower = ends[first], upper = ends[!first])
    })
  }
  sandwich <- !is_corrected(fit) && is.null(fit$bootstrap)
  of_errors <- !is.na(fit$note) && (sandwich || startsWith(fit$note, "The data ask"))
  fit$errors_warning <- if (of_errors) {
    c(covariance = fit$note)
  } else if (fit$df < 4) {
    c(blocks = paste0(
      "The uncertainty rests on only ", fit$blocks, " blocks, so it is itself very uncertain. ",
      "Refit with more, such as `blocks = 20`."
    ))
  }
  if (!is.null(fit$correction$gain)) {
    fit$correction$model_alone <- TRUE
  }
  fit
}

#' A max-linear fit had no verdict, and at first did not know the shape of its table
#' @param fit A `tlets_maxlinear`.
#' @noRd
maxlinear_from_format_1 <- function(fit) {
  data <- fit$data
  rows <- length(data$index %||% seq_len(length(data$values) / length(data$variables)))
  plain <- list(dim = c(rows, length(data$variables)), dimnames = list(NULL, data$variables))
  fit$data$table <- data[["table"]] %||% list(attributes = plain)
  with_closeness(fit, engine("closeness", list(
    tpd = fit$tpd, own = fit$tpd_estimate, weights = fit$settings$weights,
    variables = nrow(fit$loadings), factors = ncol(fit$loadings)
  )))
}

#' Each fit of a selection had the record
#' @param selection A `tlets_selection`.
#' @noRd
selection_from_format_1 <- function(selection) {
  best <- selection$best
  selection$fits <- lapply(selection$fits, function(fit) {
    if (!identical(fit, best)) {
      fit <- unclass(upgrade(fit))
      fit[!names(fit) %in% c("data", "settings", "format_version")]
    }
  })
  selection$best <- upgrade(best)
  selection
}

#' A generator had no terms for its margins, and its verdict could be good despite a large misfit
#' @param fit A `tlets_generator`.
#' @noRd
generator_from_format_1 <- function(fit) {
  fit$margin_terms <- fit[["margin_terms"]] %||% tryCatch(terms_of(fit), tlets_error = function(e) {
    matrix(0, 0, 3, dimnames = list(NULL, c("estimate", "lower", "upper")))
  })
  if (!isFALSE(fit$verdict$reproduces) && fit$misfit > 2 && !isTRUE(fit[["dry"]])) {
    fit$verdict[c("reproduces", "text")] <- list(FALSE, paste0(
      "The model fails to match the record's clusters (misfit ", format(fit$misfit, digits = 2),
      "). Look for a break, a cycle or a trend that the margins leave in."
    ))
  }
  fit
}

#' A risk had its warning of the endpoint, and at first its caveat, worded at each print
#' @param risk A `tlets_risk`.
#' @noRd
risk_from_format_1 <- function(risk) {
  if (!"caveat" %in% names(risk) && !risk$debiased) {
    risk$caveat <- "The interval does not allow for the estimator's bias; see debias()."
  }
  sign <- if (is.null(risk[["below"]])) 1 else -1
  if (isTRUE(sign * (risk$true_level %||% risk$above) >= sign * risk$endpoint)) {
    risk$beyond <- paste0(
      "The level ", format(level_of(risk)), " lies beyond the fitted tail's endpoint of ",
      format(risk$endpoint, digits = 4), ". That endpoint is uncertain: read the chance as an ",
      "order of magnitude."
    )
  }
  risk$simulated <- risk[["simulated"]] %||% TRUE
  with_words(risk)
}

#' An attribution kept its words itself
#' @param x A `tlets_attribution`.
#' @noRd
attribution_from_format_1 <- function(x) {
  x$risks <- lapply(x$risks, function(risk) {
    risk$words <- risk[["words"]] %||% list(
      season = if (x$yearly) "year" else "season", step_days = risk$step_days, unit = x$unit,
      is_time = x$is_time
    )
    upgrade(risk)
  })
  x
}

#' The details of a table of spells or of return levels, whose values were all in a row at first
#' @param details A list, or NULL.
#' @param spells TRUE or FALSE: which of the two it is.
#' @noRd
details_from_format_1 <- function(details, spells) {
  if (!is.null(details) && !spells) {
    details$consecutive <- details[["consecutive"]] %||% TRUE
  }
  if (!is.null(details)) with_words(details)
}

#' Its columns were all alike, and its process was a plain t copula
#' @param fit A `tlets_sites`.
#' @noRd
sites_from_format_1 <- function(fit) {
  rule <- fit$settings$margins
  fit$data$columns <- list2DF(lapply(list(
    side = rule$side %||% "upper", trend = rule$trend %||% "none",
    quantity = fit$data$quantity %||% "unknown", kind = 0L,
    unit = unit_label(fit$data) %||% NA_character_
  ), rep, length(fit$data$sites)))
  fit$refinements <- vapply(refinement_terms, function(term) 0, 0)
  fit
}
