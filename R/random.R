# The engine's random numbers, and R's.

#' A seed for the engine's generator, drawn from R's so that set.seed() governs it
#' @noRd
draw_seed <- function() {
  sum(floor(stats::runif(2) * 2^26) * c(2^26, 1))
}

#' Puts R's random state back
#' @param state An integer vector, or NULL if there was none.
#' @noRd
restore_random_state <- function(state) {
  workspace <- globalenv()
  if (is.null(state)) {
    rm(".Random.seed", envir = workspace)
  } else {
    workspace[[".Random.seed"]] <- state
  }
}
