# A generator's coefficients: those of its clustering, and then its tail and its trend.

generator_terms <- c(
  ar1 = "how long a spell's echo lasts", ma1 = "its extra weight one step later",
  shape = "the spells' noise: -0.3 is nearly normal, 0.5 the paper's",
  memory = "the swings' time constant, in steps", swing = "the swings' weight",
  skew = "the swings' skew", drift = "the weight of whole seasons running high or low"
)
margin_terms <- c("tail_threshold", "tail_scale", "tail_shape", "trend")

#' The engine's tail and trend, without the terms that the margins lack
#' @param out A list: the engine's values.
#' @return A matrix with a row for each term: its `estimate`, `lower` and `upper`.
#' @noRd
read_terms <- function(out) {
  terms <- matrix(out$terms, ncol = 3, byrow = TRUE)
  dimnames(terms) <- list(margin_terms[seq_len(nrow(terms))], c("estimate", "lower", "upper"))
  terms[!is.na(terms[, 1]), , drop = FALSE]
}

#' The same for a fit. A stored one may have none, and is asked.
#' @param fit A `tlets_generator`.
#' @param level A number.
#' @noRd
terms_of <- function(fit, level = 0.95) {
  if (level == 0.95 && !is.null(fit[["margin_terms"]])) {
    return(fit$margin_terms)
  }
  read_terms(engine_reply("generatorTerms", c(process_arguments(fit, TRUE), level = level))$values)
}

#' @export
coef.tlets_generator <- function(object, ...) {
  terms <- terms_of(check_format(object))
  c(object$coefficients, stats::setNames(terms[, "estimate"], rownames(terms)))
}

#' @rdname fit_generator
#' @param parm A character or integer vector of coefficients, all by default.
#' @param level A number between 0 and 1: the confidence level.
#' @param replicates A whole number of block bootstrap replicates, for the clustering. The tail and
#'   the trend have the doubt that [tlets-margins] describes.
#' @export
confint.tlets_generator <- function(object, parm, level = 0.95, replicates = 199, ...) {
  check_dots(list(...))
  arguments <- c(process_arguments(check_format(object)), resample_arguments(level, replicates))
  terms <- terms_of(object, level)
  bounds <- rbind(as_bounds(engine("refitIntervals", arguments)$ends), terms[, -1, drop = FALSE])
  names <- c(names(object$coefficients), rownames(terms))
  label_bounds(bounds, names, level, if (!missing(parm)) parm)
}

#' @export
vcov.tlets_generator <- function(object, ...) {
  check_format(object)
  refuse("A generator's coefficients are far from normal, and have no covariance. Use confint().")
}

#' Each coefficient with its meaning, in the record's own words
#' @param fit A `tlets_generator`.
#' @noRd
coefficient_table <- function(fit) {
  words <- record_words(fit$data)
  rule <- fit$settings$margins
  meanings <- c(
    sub("step", step_name(words), generator_terms, fixed = TRUE),
    tail_threshold = paste0(
      "where the tail starts", if (!is.null(rule$trend)) ", in the record's mean climate"
    ),
    tail_scale = "the scale of its generalised Pareto distribution",
    tail_shape = "its shape: below 0 it has an end, above 0 it is heavy",
    trend = if (!is.null(rule$trend)) {
      paste(
        "the extremes' change", describe_per(fit$data), if (rule$trend == "scale") "(log scale)"
      )
    }
  )
  estimates <- stats::coef(fit)
  new_table(
    term = names(estimates), estimate = unname(estimates),
    meaning = trimws(unname(meanings[names(estimates)]))
  )
}

#' A fit's tail in words; NULL if it has none, or was stored without it
#' @param fit A `tlets_generator`.
#' @param digits A whole number.
#' @noRd
describe_tail <- function(fit, digits) {
  terms <- fit[["margin_terms"]]
  if ("tail_shape" %in% rownames(terms)) {
    shape <- round(terms["tail_shape", ], 2)
    paste0(
      "The tail starts at ", in_units(show_amount(terms[1, 1], digits), record_words(fit$data)),
      if (!is.null(fit$settings$margins$trend)) " in the record's mean climate",
      ", and has a shape of ", if (is.null(fit$settings$margins$shape)) {
        describe_interval(shape[[1]], shape[[2]], shape[[3]], 0.95, 3, show = show_amount)
      } else {
        paste(shape[[1]], "(fixed)")
      }, "."
    )
  }
}
