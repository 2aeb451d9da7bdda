# The joint return periods of two variables, with the record's points.

#' Two variables' joint return periods, as a panel
#' @param fit A `tlets_sites`.
#' @param period A numeric vector.
#' @param season_length A whole number, or NULL.
#' @noRd
periods_panel <- function(fit, period, season_length) {
  period <- sort(unique(as_numbers(period, "period")))
  curves <- engine("jointPeriods", c(process_arguments(fit), list(
    periods = period, season_length = check_optional(season_length, check_whole, "season_length")
  )), local_progress("Simulating seasons"))$curves
  data <- fit$data
  words <- record_words(data, list(season_length = season_length))
  both <- unique(fit$values[stats::complete.cases(fit$values), , drop = FALSE])
  # The highest amounts would squeeze the low ones, which are the extremes, into a corner.
  tops <- ifelse(data$columns$side == "lower", apply(both, 2, stats::quantile, 0.9), Inf)
  both <- both[both[, 1] <= tops[1] & both[, 2] <= tops[2], , drop = FALSE]
  lines <- lapply(seq_along(period), function(k) {
    layer(
      "line", pmin(curves$first[[k]], tops[1]), pmin(curves$second[[k]], tops[2]), NULL,
      plot_colours[(k - 1) %% length(plot_colours) + 1], count_of(period[k], words$season)
    )
  })
  ways <- ifelse(data$columns$side == "lower", "low", "high")
  axes <- lapply(1:2, \(i) value_axis(list(unit = known(data$columns$unit[i])), data$sites[i]))
  points <- layer("points", both[, 1], both[, 2], NULL, "grey55", "Record")
  title <- paste("Joint return periods of", paste(ways, data$sites, collapse = " and "))
  one <- panel(title, axes[[1]], axes[[2]], c(list(points), lines))
  one$note <- paste0(
    "Both pass on one ", step_name(words), if (!is.null(data$covariate)) ", at the record's end"
  )
  one
}
