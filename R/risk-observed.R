# The record's own count of an event, which every answer sets beside the model's.

#' The seasons behind a count, as a data frame of `time`, `level` and `event`
#' @param history A data frame of the engine's.
#' @param data A record.
#' @noRd
history_from <- function(history, data) {
  time <- (if (has_undated_seasons(data)) season_of_steps else times_at)(data, history$step)
  new_table(time = time, level = history$level, event = history$event)
}

#' One count in words
#' @param risk A `tlets_risk`.
#' @param whose A string.
#' @noRd
describe_seen <- function(risk, whose = "the") {
  seen <- risk[["seen"]]
  if (isTRUE(seen$seasons > 0)) {
    paste0(
      "It was seen in ", show_count(seen$events), " of ", whose, " record's ",
      count_of(seen$seasons, risk$words$season), "; the model expects ",
      show_expected(seen$expected), if (!is.null(risk$words$is_time %||% risk[["at"]])) {
        ", in the climates of their day"
      },
      "."
    )
  }
}

#' Expected counts, to a tenth; smaller ones rest on too few simulated seasons
#' @param expected A numeric vector.
#' @noRd
show_expected <- function(expected) {
  ifelse(expected < 0.1, "under 0.1", sprintf("%.1f", expected))
}
