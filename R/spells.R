#' The spells in a record
#'
#' Lists the runs of values strictly above or below a level. A missing value or the end of a season
#' always ends a spell.
#'
#' @param x A series in any form listed in [tlets-arguments]; or its margins or a fit, for their
#'   data. For `plot()`, a result of `find_spells()`.
#' @param above,below The level, under one of these names: a number in the data's units, or a
#'   [day_quantile()].
#' @param gap A whole number: runs are joined across dips of up to this many steps.
#' @param ... `time` and `unit`, as in [tlets-arguments]. For `plot()`, graphical parameters.
#' @param min_length A whole number of steps. Shorter runs are dropped before any are joined, so
#'   `min_length = 5` with `gap = 2` gives heatwaveR's marine heatwaves.
#' @return A data frame of class `tlets_spells`, with a row for each spell in order of time. `start`
#'   and `end` are its first and last times beyond the level: dates, or else positions in `x`.
#'   `length` counts the steps from one to the other, dips included. `peak` is the most extreme
#'   value, and `total_excess` the sum of the distances beyond the level.
#' @examples
#' days <- as.Date(ISOdate(1973, airquality$Month, airquality$Day))
#' spells <- find_spells(airquality$Temp, above = 85, gap = 1, time = days)
#' spells
#' plot(spells)
#' @export
find_spells <- function(x, above = NULL, gap = 0, ..., below = NULL, min_length = 1) {
  if (inherits(x, c("tlets_selection", names(process_families())))) {
    x <- margins_of(check_process(x, "x"))
  }
  dots <- check_dots(list(...), c("time", "unit", "screen"), find_spells)
  bare <- if (!inherits(x, "tlets_margins")) list(window = FALSE, covariate = FALSE)
  data <- as_study(x, c(dots, bare))$data
  event <- as_level(given_level(above, below), data)
  asked <- list(gap = check_count(gap, "gap", 0))
  asked$min_length <- check_count(min_length, "min_length")
  arguments <- c(data_arguments(data, NULL, TRUE), level_arguments(event))
  times <- if (follows_year(level_of(event))) year_arguments(data)
  arguments[names(times)] <- times
  out <- engine("spells", c(arguments, dip = asked$gap, shortest = asked$min_length))$spells
  table <- new_table(
    start = times_at(data, out$start), end = times_at(data, out$end),
    length = out$end - out$start + 1L, peak = out$peak, total_excess = out$excess
  )
  span <- times_at(data, range(which(!is.na(data$values))))
  own <- list(span = span, count = nrow(table), words = record_words(data))
  new_table_result(table, "tlets_spells", c(event, asked, own))
}

#' Which spells a table holds, in words
#' @param x A `tlets_spells`.
#' @param details Its details.
#' @noRd
describe_spells <- function(x, details) {
  step <- details$words$step_days
  count <- details$count %||% nrow(x)
  paste0(
    if (nrow(x) < count) paste(show_count(nrow(x)), "of the record's "),
    count_of(max(count, nrow(x)), "spell"),
    if (isTRUE(details$min_length > 1)) {
      paste(" of", describe_steps(details$min_length, step), "or more")
    }, " ", describe_level(details)
  )
}

#' The user's times at some positions of a record; without dates, the positions in their series
#' @param data A record.
#' @param positions A numeric vector.
#' @noRd
times_at <- function(data, positions) {
  rows <- rows_of_steps(data, positions)
  tsp <- data$shape$attributes$tsp
  if (!is.null(data$time)) {
    data$time[rows]
  } else if (!is.null(tsp)) {
    tsp[1] + (rows - 1) / tsp[3]
  } else {
    rows
  }
}

#' @export
print.tlets_spells <- function(x, ...) {
  x <- upgrade(x)
  details <- attr(x, "details")
  if (!is.null(details)) {
    step <- details$words$step_days
    longest <- if (nrow(x) < details$count %||% 0) "The longest of these" else "The longest"
    say(
      describe_spells(x, details),
      if (details$gap > 0) {
        paste(", joined across dips of up to", describe_steps(details$gap, step))
      },
      if (nrow(x) > 0) paste0(". ", longest, " lasts ", describe_steps(max(x$length), step)), "."
    )
  }
  if (nrow(x) > 0) {
    print(utils::head(plain_table(x), 20), ...)
  }
  if (nrow(x) > 20) {
    say("... and ", show_count(nrow(x) - 20), " more; as.data.frame() prints them all.")
  }
  invisible(x)
}

#' @rdname find_spells
#' @export
plot.tlets_spells <- function(x, ...) {
  draw_panels(spells_panels(upgrade(x)), ...)
  invisible(x)
}

#' Each spell's length at its start
#' @param x A `tlets_spells`.
#' @noRd
spells_panels <- function(x) {
  details <- details_of(x)
  start <- along_time(x$start)
  colour <- plot_colours[1]
  ylab <- step_axis("Length", details$words)
  list(panel(describe_spells(x, details), "Start", ylab, yscale = "whole", list(
    layer("line", along_time(details$span), c(0, 0)),
    layer("spikes", start, 0 * x$length, x$length, colour),
    layer("points", start, x$length, NULL, colour)
  )))
}
