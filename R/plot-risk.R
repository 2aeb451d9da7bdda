# Plots of risks: the record's own seasons, and two climates' chances.

#' @rdname season_risk
#' @export
plot.tlets_risk <- function(x, ...) {
  draw_panels(risk_panels(upgrade(x)), ...)
  invisible(x)
}

#' @rdname risk_ratio
#' @export
plot.tlets_ratio <- function(x, ...) {
  draw_panels(ratio_panels(upgrade(x)), ...)
  invisible(x)
}

#' How far each of the record's seasons got, against the event's level
#' @param x A `tlets_risk`.  Without a `history` it shows its chance alone.
#' @noRd
risk_panels <- function(x) {
  words <- x$words
  chance <- paste0(
    "Chance", if (!is.null(x[["at"]])) paste0(" ", describe_climates(x)),
    if (!is.null(x[["during"]])) paste(" during", show_years(x$during)), ": ",
    describe_interval(x$probability, x$lower, x$upper, x$level, 2)
  )
  if (!any(is.finite(x[["history"]]$level))) {
    return(list(chances_panel(list(x), "Estimate", chance)))
  }
  history <- x$history
  time <- along_time(history$time)
  had <- history$event
  kinds <- c(paste0(capital(words$season), "s with it"), "Without")
  counts <- paste0(kinds, " (", c(sum(had), sum(!had)), ")")
  numbered <- is.numeric(time) && all(diff(time) %in% 1)
  xlab <- if (words$season != "season") "Year" else if (numbered) "Season" else "Time"
  title <- paste(capital(describe_event(x)), "in a", describe_season(x))
  one <- panel(title, xlab, history_axis(x), list(
    layer("points", time[had], history$level[had], NULL, plot_colours[2], counts[1]),
    layer("points", time[!had], history$level[!had], NULL, "grey55", counts[2]),
    layer("line", range(time, na.rm = TRUE), rep(x$mark, 2), NULL, "black", "Its level", 2)
  ))
  one$note <- chance
  list(one)
}

#' What the levels of a risk's history are
#' @param x A `tlets_risk`.
#' @noRd
history_axis <- function(x) {
  level <- level_of(x)
  if (follows_year(level)) {
    words <- x$words
    if (x$mark != 0) words$unit <- "ratio"
    value_axis(words["unit"], "Against the day's quantile")
  } else if (is_compound(x)) {
    paste0("Distance beyond the levels", if (x$mark == 0) " (standard deviations)")
  } else if (length(level) > 1) {
    "Against the sites' levels"
  } else {
    level_axis(x)
  }
}

#' Times for an axis: dates as they are, and a model calendar's in years
#' @param time A vector.
#' @noRd
along_time <- function(time) {
  if (length(time) > 0 && (is.character(time) || inherits(time, "PCICt"))) {
    return(in_years(clock_of(time, 360)))
  }
  if (inherits(time, c("Date", "POSIXct"))) time else as.double(time)
}

#' The two risks of a ratio
#' @param x A `tlets_ratio`.
#' @noRd
ratio_panels <- function(x) {
  note <- paste("Risk ratio", describe_interval(x$ratio, x$lower, x$upper, x$level, 2))
  list(chances_panel(x$risks, climate_names(x, TRUE), note))
}

#' Risks of one event, with their intervals
#' @param risks A list of objects of class `tlets_risk`.
#' @param names A character vector, with one for each.
#' @param note A string.
#' @noRd
chances_panel <- function(risks, names, note) {
  first <- risks[[1]]
  places <- seq_along(risks)
  colour <- plot_colours[1]
  interval <- paste0(100 * first$level, "% interval")
  one <- panel(
    capital(describe_event(first)), "", paste("Chance in a", describe_season(first)), list(
      layer("line", range(places) + c(-0.5, 0.5), c(0, 0)),
      layer("points", places, pluck(risks, "probability"), NULL, "black", "Estimate"),
      layer("spikes", places, pluck(risks, "lower"), pluck(risks, "upper"), colour, interval)
    )
  )
  c(one, list(categories = names, note = note))
}
