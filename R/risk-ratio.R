#' How much likelier is an extreme season?
#'
#' Divides the risk of [season_risk()] under `other` by that under `fit`. For one fit with a trend,
#' it divides the risk at `at[2]` by that at `at[1]`, and each replicate refits the trend.
#'
#' The interval is the percentiles of the replicates' ratios. Where the first risk may be nothing,
#' its upper end is `Inf`, and the lower end is the figure to quote: "at least so many times
#' likelier". If neither risk is above 0, the ratio is `NA`. Two fits must be to independent
#' records, such as two periods that do not overlap.
#'
#' @inheritParams season_risk
#' @param other A second fit, or `NULL`.
#' @param at A numeric vector. For one fit, two values of the covariate: by default the record's
#'   first and last. For two fits with trends, one value for both or one for each: by default each
#'   record's last.
#' @param x A result of `risk_ratio()`.
#' @return A `tlets_ratio`: a list with the `ratio`, its interval's `lower` and `upper` ends, the
#'   two `probabilities`, and the two whole results in `risks`, which `plot()` shows.
#' @examples
#' # Forty simulated summers that warm by one standard deviation
#' set.seed(1)
#' summers <- replicate(40, arima.sim(list(ar = 0.7), 92, sd = 0.7)) + rep(0:39 / 39, each = 92)
#' fit <- fit_generator(summers, covariate = "time")
#' risk_ratio(fit, above = 2, days = 4, consecutive = TRUE, nsim = 2000, replicates = 39)
#' @export
risk_ratio <- function(fit, other = NULL, above, days, consecutive = FALSE, at = NULL, ...,
                       nsim = 10000, replicates = 199, level = 0.95, season_length = NULL) {
  check_dots(list(...))
  fit <- check_process(fit)
  ask <- function(fit) read_question(fit, days, consecutive, nsim, replicates, level, season_length)
  if (is.null(other)) {
    if (is.null(fit$data$covariate)) {
      refuse(
        "A ratio needs two climates. Give a second fit as `other`, or refit with a `covariate`.",
        kind = "covariate"
      )
    }
    risks <- risks_at(fit, above, ask(fit), check_at(at, fit$data, 2), FALSE)
    df <- fit$blocks - 1
  } else {
    other <- check_process(other, "other")
    risks <- risks_of_two(list(fit, other), above, list(ask(fit), ask(other)), at)
    df <- min(fit$blocks, other$blocks) - 1
  }
  probabilities <- pluck(risks, "probability")
  bounds <- ratio_interval(probabilities, lapply(risks, `[[`, "draws"), level, df)
  new_result(
    list(
      ratio = with_na(probabilities[2] / probabilities[1]), lower = bounds[1], upper = bounds[2],
      probabilities = probabilities, level = level, risks = risks, paired = is.null(other)
    ),
    "tlets_ratio"
  )
}

#' The same risk under each of two fits
#' @param fits A list of two fitted processes.
#' @param above,at The arguments to check.
#' @param questions A list of two results of read_question().
#' @noRd
risks_of_two <- function(fits, above, questions, at) {
  trended <- vapply(fits, function(fit) !is.null(fit$data$covariate), NA)
  if (length(at) > 2) {
    refuse("`at` must be one value of the covariate, or one for each fit.", kind = "covariate")
  }
  sizes <- pluck(questions, "season_length")
  if (!inherits(above, "units") && !is.null(fits[[2]]$data$unit)) {
    above <- with_unit(above, fits[[1]]$data)
  }
  unlike <- warn_unlike_steps(fits[[1]]$data, fits[[2]]$data)
  if (!unlike && abs(log(sizes[1] / sizes[2])) > 0.05) {
    caution(
      "The fits' seasons have ", sizes[1], " and ", sizes[2], " steps, which alone makes their ",
      "risks differ. Fit both to the same part of the year, with the same time step.",
      kind = "comparison"
    )
  }
  lapply(1:2, function(k) {
    own <- if (trended[k] || !any(trended)) at[min(k, length(at))]
    risks_at(fits[[k]], above, questions[[k]], check_at(own, fits[[k]]$data), FALSE)[[1]]
  })
}

#' The interval of a ratio. A replicate with no risk on either side could have any ratio.
#' @param probabilities A numeric vector of two.
#' @param draws A list of two numeric vectors.
#' @param level,df Numbers.
#' @noRd
ratio_interval <- function(probabilities, draws, level, df) {
  both <- seq_len(min(lengths(draws)))
  ratios <- draws[[2]][both] / draws[[1]][both]
  end <- function(unknown) percentile_interval(replace(ratios, is.nan(ratios), unknown), level, df)
  estimate <- probabilities[2] / probabilities[1]
  if (is.nan(estimate)) c(0, Inf) else range(estimate, end(0)[1], end(Inf)[2])
}

#' What to call a ratio's two climates
#' @param x A `tlets_ratio`.
#' @noRd
climate_names <- function(x) {
  if (x$paired) paste("At", show_at(pluck(x$risks, "at"))) else c("First fit", "Second fit")
}

#' @export
print.tlets_ratio <- function(x, digits = 3, ...) {
  check_format(x)
  risks <- x$risks
  say(
    "Risk ratio for ", describe_event(risks[[1]]), " in a season of ",
    describe_season(risks[[1]]), ": ",
    describe_interval(x$ratio, x$lower, x$upper, x$level, digits), "."
  )
  for (k in 1:2) {
    risk <- risks[[k]]
    shown <- describe_interval(risk$probability, risk$lower, risk$upper, x$level, digits)
    say(climate_names(x)[k], ", the probability is ", shown, ".")
  }
  say_notes(c(
    if (is.na(x$ratio)) {
      "No simulated season had the event in either climate, so the ratio is unknown."
    } else if (x$upper == Inf) {
      paste(
        "The first risk may be nothing, so the ratio has no upper end: it is at least",
        paste0(format(signif(x$lower, 2)), ".")
      )
    },
    unlist(lapply(risks, `[`, c("caveat", "verdict")))
  ))
  invisible(x)
}

#' @export
as.data.frame.tlets_ratio <- function(x, ...) {
  check_format(x)
  new_table(
    ratio = x$ratio, lower = x$lower, upper = x$upper, probability_1 = x$probabilities[1],
    probability_2 = x$probabilities[2]
  )
}

#' @rdname risk_ratio
#' @export
plot.tlets_ratio <- function(x, ...) {
  draw_panels(ratio_panels(check_format(x)), ...)
  invisible(x)
}

#' The two risks, with their intervals
#' @param x A `tlets_ratio`.
#' @noRd
ratio_panels <- function(x) {
  title <- paste("Risk ratio", describe_interval(x$ratio, x$lower, x$upper, x$level, 2))
  colour <- plot_colours[1]
  one <- panel(title, "", paste("Probability of", describe_event(x$risks[[1]])), list(
    layer("line", c(0.5, 2.5), c(0, 0)),
    layer("spikes", 1:2, pluck(x$risks, "lower"), pluck(x$risks, "upper"), colour),
    layer("points", 1:2, x$probabilities, NULL, colour)
  ))
  one$categories <- climate_names(x)
  list(one)
}
