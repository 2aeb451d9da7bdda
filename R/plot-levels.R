# Plots of return levels: by period, and by duration.

#' @rdname return_level
#' @export
plot.tlets_return_level <- function(x, ...) {
  draw_panels(return_level_panels(upgrade(x)), ...)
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
  climate <- climate_of_rows(table, details)
  parts <- split(table, order(order(as.matrix(details[["at"]] %||% 0)[, 1]))[climate])
  check_limit(length(parts), 6, "The number of values of `at` in a plot", "Plot some of the rows.")
  unname(lapply(parts, duration_panel, details))
}

#' An axis for the level that a season reaches, such as "Highest 3-day total of rain (mm)"
#' @param x A `tlets_risk`, or the details of a `tlets_return_level`.
#' @noRd
level_axis <- function(x) {
  words <- x$words
  most <- if (is_lower(x) || !is.null(x[["below"]])) "Lowest" else "Highest"
  of <- if (!is.null(words$name)) paste(" of", words$name)
  what <- if (length(x$days) > 1) {
    paste0(if (adds_up(x)) capital(x$statistic) else "Level", of)
  } else if (isTRUE(x[["model"]] %in% yearly_families)) {
    words$name %||% "Value"
  } else if (x$days == 1) {
    paste(most, words$name %||% "value")
  } else if (adds_up(x)) {
    paste0(most, sub("^an?", "", describe_measure(x)), of)
  } else {
    held <- if (isFALSE(x$consecutive)) "reached on" else "kept for"
    paste(most, words$name %||% "level", held, describe_steps(x$days, words$step_days))
  }
  value_axis(words["unit"], paste0(what, describe_sites(x)))
}

#' What some levels are of, as a title
#' @param details Those of a `tlets_return_level`.
#' @noRd
levels_title <- function(details) {
  what <- if (length(details$days) == 1) {
    sub("at least ", "", describe_measure(details), fixed = TRUE)
  } else if (adds_up(details)) {
    paste0(details$statistic, "s")
  } else {
    "spells"
  }
  paste0(
    if (is_lower(details)) "Low return" else "Return", " levels",
    if (!isTRUE(details[["model"]] %in% yearly_families)) paste(" for", what),
    describe_sites(details)
  )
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
#' @inheritParams levels_title
#' @noRd
period_panel <- function(details) {
  curve <- within_sight(details$curve[is.finite(details$curve$return_level), ])
  several <- NROW(details$at) > 1
  maxima <- if (several) details$maxima else list(details$maxima)
  names <- if (several) describe_climates(details, TRUE) else "model"
  interval <- paste0(100 * details$level, "% interval")
  layers <- lapply(seq_along(maxima), function(k) {
    own <- curve[climate_of_rows(curve, details) == k, ]
    colour <- rep_len(plot_colours, k)[k]
    list(
      layer("line", own$period, own$return_level, NULL, colour, as_label(names[k])),
      layer("band", own$period, own$lower, own$upper, colour, if (!several) interval)
    )
  })
  last <- maxima[[length(maxima)]]
  moved <- if (several) names[length(names)] else if (NROW(details$at) == 1) "that climate"
  label <- paste(c("Record", moved), collapse = ", moved to ")
  one <- panel(
    levels_title(details), paste("Return period, in", describe_season(details, "s")),
    level_axis(details), c(do.call(c, layers), record_layers(last, label, details)),
    xscale = "log"
  )
  one$note <- if (several) {
    paste0("With ", interval, "s")
  } else if (NROW(details$at) == 1) {
    capital(describe_climates(details))
  }
  one
}

#' The record's extremes at their plotting positions, with any historical ones
#'
#' Those beyond the historical level are ranked among all the known years, and the rest among the
#' record's.
#' @param maxima A numeric vector, from the mildest on.
#' @param label A string.
#' @inheritParams period_panel
#' @noRd
record_layers <- function(maxima, label, details) {
  sign <- if (is_lower(details)) -1 else 1
  past <- details[["historical"]]
  all <- c(maxima, known(past$values))
  old <- seq_along(all) > length(maxima)
  beyond <- old | sign * all > sign * (past$level %||% (sign * Inf))
  share <- sum(beyond) / (length(maxima) + length(past$values))
  ranks <- rank(-sign * all, ties.method = "last")
  periods <- 1 / ifelse(
    beyond, share * ranks / (sum(beyond) + 1),
    share + (1 - share) * (ranks - sum(beyond)) / (sum(!beyond) + 1)
  )
  list(
    layer("points", periods[!old], all[!old], NULL, estimate_colour, label),
    layer("points", periods[old], all[old], NULL, plot_colours[3], "Historical")
  )
}

#' Each period's level by duration, with its intervals
#' @param rows A data frame of levels at one value of the covariate.
#' @inheritParams levels_title
#' @noRd
duration_panel <- function(rows, details) {
  rows <- within_sight(rows)
  words <- details$words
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
      layer("line", apart, own$return_level, NULL, colour, count_of(periods[k], words$season))
    )
  })
  one <- panel(
    levels_title(details), step_axis("Duration", words), level_axis(details), do.call(c, layers),
    xscale = "log"
  )
  one$note <- paste0(
    "By return period, with ", 100 * details$level, "% intervals",
    if (!is.null(details[["at"]])) {
      paste0(", ", describe_climates(details)[climate_of_rows(rows, details)[1]])
    }
  )
  one
}
