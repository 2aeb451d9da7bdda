# The record's own count of an event, which every answer sets beside the model's.

#' The engine's counts
#' @param seen A numeric vector, with four numbers for each count.
#' @return A list of the vectors `seasons`, `events`, `expected` and `disagrees`.
#' @noRd
read_seen <- function(seen) {
  seen <- matrix(seen, 4)
  list(
    seasons = as.integer(seen[1, ]), events = as.integer(seen[2, ]), expected = seen[3, ],
    disagrees = ifelse(seen[1, ] == 0, NA, seen[4, ] == 1)
  )
}

#' The seasons behind a count, as a data frame of `time`, `level` and `event`
#' @param history A numeric vector, with three numbers for each season.
#' @param data A record.
#' @noRd
read_history <- function(history, data) {
  history <- matrix(history, 3)
  steps <- history[1, ]
  time <- if (is.null(data$time) && length(data$ends) > 1) {
    almanac_arguments(data, TRUE)$times[steps] %||% (findInterval(steps - 1, data$ends) + 1)
  } else {
    times_at(data, steps)
  }
  new_table(time = time, level = with_na(history[2, ]), event = history[3, ] == 1)
}

#' One count in words
#' @param risk A `tlets_risk`. A stored one may have no count.
#' @param whose A string.
#' @noRd
describe_seen <- function(risk, whose = "the") {
  seen <- risk[["seen"]]
  if (isTRUE(seen$seasons > 0)) {
    paste0(
      "It was seen in ", show_count(seen$events), " of ", whose, " record's ",
      count_of(seen$seasons, words_of(risk)$season), "; the model expects ",
      show_expected(seen$expected), if (!is.null(risk[["at"]])) ", in the climates of their day",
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

#' The warnings that a printed answer must repeat
#' @param notices A list from engine_reply().
#' @param regional TRUE or FALSE: whether it is about several sites, whose fit has not looked for a
#'   trend in their regional series.
#' @noRd
lasting_doubts <- function(notices, regional) {
  kinds <- c(
    "witness", "seasons", "cycle", "resolution", "exceedances", "zero", "gaps",
    if (regional) "trend"
  )
  lasting <- pluck(notices, "kind", "") %in% kinds
  if (any(lasting)) unique(pluck(notices[lasting], "text", ""))
}
