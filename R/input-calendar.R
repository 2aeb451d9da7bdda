# Lays dated values on their grid. The engine finds the grid, and the seasons.

#' The grid that suits a clock best: an axis without its stamps, and the rows that are `off` it
#' @param clock A result of read_clock().
#' @noRd
find_grid <- function(clock) {
  out <- engine("axis", c(scale_arguments(clock), list(times = clock$value)))
  unit <- if (out$months == 1) "month" else if (length(out$periods) > 0) "period" else clock$unit
  grid <- list(slot = out$slot, origin = out$origin, step = out$step, off = out$off, unit = unit)
  grid$year_length <- if (unit != "month") clock$year_length
  grid$periods <- if (unit == "period") as.integer(out$periods)
  grid
}

#' Lays values on the grid of their dates
#' @param values A double vector.
#' @param axis An axis.
#' @param name A string.
#' @noRd
dated_record <- function(values, axis, name) {
  if (length(axis$slot) != length(values)) {
    refuse(
      "`time` has length ", length(axis$slot), " but `", name, "` has length ", length(values),
      ". Give one date for each value.",
      kind = "time"
    )
  }
  gaps <- if (anyNA(values)) which(is.na(values))
  # The cells of a grid share their axis, and mostly their gaps too.
  record <- if (is.null(gaps)) axis$complete
  record <- record %||% dated_layout(axis, gaps)
  record$values <- if (is.null(record$index)) values else values[record$rows]
  record$rows <- NULL
  record
}

#' A record without its values, and with the user's `rows` that go to its positions
#' @param axis An axis.
#' @param gaps An integer vector of the rows that have no value, or NULL.
#' @noRd
dated_layout <- function(axis, gaps = NULL) {
  layout <- if (axis$unit == "step") {
    size <- max(axis$slot) + 1
    in_order <- size == length(axis$slot) && !is.unsorted(axis$slot)
    c(list(ends = size), if (!in_order) list(index = as.integer(axis$slot + 1)))
  } else {
    calendar_layout(axis, gaps)
  }
  index <- layout$index
  if (!is.null(index)) {
    layout$rows <- rep(NA_integer_, max(layout$ends))
    layout$rows[index[!is.na(index)]] <- which(!is.na(index))
  }
  layout$time <- axis$stamps
  layout
}

#' The steps that a record keeps, with their days and seasons
#' @param axis An axis with a calendar unit.
#' @inheritParams dated_layout
#' @noRd
calendar_layout <- function(axis, gaps) {
  out <- engine("layout", c(axis_arguments(axis), list(gaps = gaps)))
  typical <- as.integer(out$typical)
  layout <- list(
    first = as.integer(out$first), cycle = as.integer(out$cycle), wraps = out$wraps == 1,
    step_days = out$stepDays
  )
  layout$year_length <- axis$year_length
  layout <- c(layout, list(
    ends = as.integer(out$ends), day = as.integer(out$day),
    season = if (typical[2] > 0) typical[1] + seq_len(typical[2])
  ))
  layout$usual <- if (length(out$usual) > 0) as.integer(out$usual)
  layout$index <- if (length(out$index) > 0) replace(as.integer(out$index), out$index == 0, NA)
  layout
}
