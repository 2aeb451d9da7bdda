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

#' One count in words
#' @param seen A result of read_seen(), or NULL for a stored answer that has none.
#' @param whose A string.
#' @noRd
describe_seen <- function(seen, whose = "the") {
  if (isTRUE(seen$seasons > 0)) {
    paste0(
      "It was seen in ", show_count(seen$events), " of ", whose, " record's ",
      show_count(seen$seasons), " seasons; the model expects ", show_expected(seen$expected), "."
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
