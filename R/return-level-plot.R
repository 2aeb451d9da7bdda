# Plots of return levels: by period, and by duration.

#' @rdname return_level
#' @export
plot.tlets_return_level <- function(x, ...) {
  draw_panels(return_level_panels(check_format(x)), ...)
  invisible(x)
}

#' One panel of curves by period; or for several durations, one for each value of the covariate
#' @param x A `tlets_return_level`.
#' @noRd
return_level_panels <- function(x) {
  details <- details_of(x)
  if (length(details$days) == 1) {
    return(list(period_panel(details)))
  }
  table <- plain_table(x)
  parts <- split(table, table[["at"]] %||% 0)
  check_limit(length(parts), 6, "The number of values of `at` in a plot", "Plot some of the rows.")
  unname(lapply(parts, duration_panel, details))
}

#' What the levels are of, for an axis
#' @param details Those of a `tlets_return_level`.
#' @noRd
level_label <- function(details) {
  days <- details$days
  if (length(days) > 1) {
    switch(details$statistic, each = "Level of each value", mean = "Mean", total = "Total")
  } else if (days == 1) {
    "Level"
  } else if (adds_up(details)) {
    sub("^a (.)", "\\U\\1", describe_measure(details), perl = TRUE)
  } else {
    paste0("Level, for ", days, " steps", if (!isFALSE(details$consecutive)) " in a row")
  }
}

#' Cuts off an interval that is so long that it would flatten the levels
#' @param rows A data frame of levels.
#' @noRd
within_sight <- function(rows) {
  span <- range(rows$return_level)
  reach <- span + c(-3, 3) * max(diff(span), min(rows$upper - rows$lower))
  rows[c("lower", "upper")] <- list(pmax(rows$lower, reach[1]), pmin(rows$upper, reach[2]))
  rows
}

#' The curves of return levels, against the record's extremes at Weibull's plotting positions
#' @inheritParams level_label
#' @param names A vector: what to call each value of the covariate.
#' @noRd
period_panel <- function(details, names = show_at(details$at)) {
  curve <- within_sight(details$curve[is.finite(details$curve$return_level), ])
  several <- length(details$at) > 1
  maxima <- if (several) details$maxima else list(details$maxima)
  layers <- lapply(seq_along(maxima), function(k) {
    own <- if (several) curve[curve$at == details$at[k], ] else curve
    colour <- rep_len(plot_colours, k)[k]
    name <- if (several) paste("At", names[k]) else "Model"
    count <- length(maxima[[k]])
    # The bands would hide each other, so several curves get lines for their ends.
    c(list(layer("line", own$period, own$return_level, NULL, colour, name)), if (several) {
      lapply(own[c("lower", "upper")], \(end) layer("line", own$period, end, NULL, colour, lty = 3))
    } else {
      label <- paste0(100 * details$level, "% interval")
      list(layer("band", own$period, own$lower, own$upper, colour, label))
    }, if (k == length(maxima)) {
      label <- if (several) paste("Record, at", names[k]) else "Record"
      periods <- (count + 1) / rev(seq_len(count))
      list(layer("points", periods, maxima[[k]], NULL, estimate_colour, label))
    })
  })
  title <- if (length(details$at) == 1) paste("At", show_at(details$at))
  layers <- unname(do.call(c, layers))
  panel(title, "Return period, in seasons", level_label(details), layers, xscale = "log")
}

#' Each period's level by duration, with its intervals
#' @param rows A data frame of levels at one value of the covariate.
#' @inheritParams level_label
#' @noRd
duration_panel <- function(rows, details) {
  rows <- within_sight(rows)
  periods <- sort(unique(rows$period))
  layers <- lapply(seq_along(periods), function(k) {
    own <- rows[rows$period == periods[k], ]
    own <- own[order(own$days), ]
    colour <- rep_len(plot_colours, k)[k]
    # Each period's intervals stand a little apart, so that they do not cover each other.
    apart <- own$days * (max(own$days) / min(own$days))^(0.008 * (k - (length(periods) + 1) / 2))
    list(
      layer("spikes", apart, own$lower, own$upper, colour),
      layer("points", apart, own$return_level, NULL, colour),
      layer("line", apart, own$return_level, NULL, colour, paste("Once in", periods[k]))
    )
  })
  at <- rows[["at"]][1] %||% details$at
  xlab <- if (isTRUE(details$step_days == 1)) "Duration, in days" else "Duration, in steps"
  title <- if (!is.null(at)) paste("At", show_at(at))
  panel(title, xlab, level_label(details), do.call(c, layers), xscale = "log")
}
