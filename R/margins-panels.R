#' The panels that check a record's margins
#' @param margins A `tlets_margins`.
#' @param which A character vector or NULL.
#' @noRd
margins_panels <- function(margins, which = NULL) {
  gpd <- margins$rule$tail == "gpd"
  panels <- if (gpd) tail_panels(margins) else list(quantiles = empirical_panel(margins))
  panels$trend <- if (!is.null(margins$slope)) trend_panel(margins)
  if (gpd && length(margins$threshold) > 1) {
    data <- margins$data
    panels$season <- panel("Threshold", season_axis(data), value_axis(record_words(data)), list(
      layer("line", seq_along(margins$threshold), margins$threshold, NULL, plot_colours[1])
    ))
  }
  panels$slope <- slope_panel(margins[["trend"]], margins$data, margins$rule)
  choose_panels(panels, which)
}

#' The GPD against its excesses, and against the choice of threshold
#' @param margins A `tlets_margins` with a GPD tail.
#' @noRd
tail_panels <- function(margins) {
  chosen <- margins$rule$quantile
  quantiles <- 1 - (1 - chosen) * 2^seq(2, -2, by = -0.5)
  own <- list(quantiles = quantiles[quantiles > 0.05])
  out <- engine("tailChecks", c(margins_arguments(margins), own))
  # Of very many excesses, the small ones would only overprint.
  count <- length(out$model)
  shown <- count + 1 - unique(round(count^seq(0, 1, length.out = 2000)))
  span <- range(out$model, out$excesses)
  colour <- plot_colours[1]
  unit <- record_words(margins$data)["unit"]
  list(
    quantiles = panel("Tail", value_axis(unit, "GPD quantile"), value_axis(unit, "Excess"), list(
      layer("line", span, span),
      layer("points", out$model[shown], out$excesses[shown], NULL, colour)
    )),
    stability = panel("Stability", "Quantile of the threshold", "Shape, with 95% interval", list(
      layer("mark", chosen, lty = 2), layer("level", y = margins$shape),
      layer("spikes", out$quantile, out$lower, out$upper, colour),
      layer("points", out$quantile, out$shape, NULL, colour)
    ))
  )
}

#' The quantiles of margins that have no model
#' @param margins A `tlets_margins`.
#' @noRd
empirical_panel <- function(margins) {
  p <- stats::ppoints(200)
  values <- engine("quantiles", list(x = margins$data$values, at = p))$values
  ylab <- value_axis(record_words(margins$data))
  panel("Quantiles", "Probability", ylab, list(layer("line", p, values, NULL, plot_colours[1])))
}

#' Each year's high quantile against its covariate, with the trend through their middle
#' @param margins A `tlets_margins` with a trend.
#' @noRd
trend_panel <- function(margins) {
  out <- engine("trendCheck", c(margins_arguments(margins, TRUE), slope = margins$slope))
  years <- matrix(out$years, 2)
  line <- matrix(out$line, 2)
  ylab <- value_axis(record_words(margins$data)["unit"], "0.9 quantile")
  panel("Trend", if (margins$data$covariate$is_time) "Year" else "Covariate", ylab, list(
    layer("points", years[1, ], years[2, ], NULL, estimate_colour),
    layer("line", line[1, ], line[2, ], NULL, plot_colours[1])
  ))
}
