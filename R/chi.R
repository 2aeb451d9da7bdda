# Chi: the chance that a value exceeds a quantile if the one some steps earlier does.

chi_lags <- c(1:5, 7L, 10L, 14L, 20L, 30L, 45L)

#' The record's chi beside the model's, by quantile and lag
#' @param fit A fitted process.
#' @param nsim An integer.
#' @param seed A number.
#' @noRd
chi_table <- function(fit, nsim, seed) {
  engine("chi", c(process_arguments(fit), list(lags = chi_lags, nsim = nsim, seed = seed)))$chi
}

#' Chi by lag, and by level
#' @param chi A result of chi_table().
#' @param words A result of record_words().
#' @noRd
chi_panels <- function(chi, words) {
  curves <- function(by, shown, along, prefix) {
    layers <- lapply(seq_along(shown), function(k) {
      rows <- chi[chi[[by]] == shown[k], ]
      colour <- plot_colours[k]
      list(
        layer("band", along(rows), rows$lower, rows$upper, colour),
        layer("line", along(rows), rows$simulated, NULL, colour, paste(prefix, shown[k])),
        layer("points", along(rows), rows$observed, NULL, colour)
      )
    })
    c(unlist(layers, recursive = FALSE), list(layer("level", y = 0)))
  }
  ylab <- "Chance of another extreme"
  step <- step_name(words)
  panels <- list(
    lag = panel(
      "Clustering by lag", step_axis("Lag", words), ylab,
      curves("quantile", c(0.9, 0.99), function(rows) rows$lag, "Quantile"),
      xscale = "log"
    ),
    level = panel(
      "Clustering by level", paste0("Level, passed once in so many ", step, "s"), ylab,
      curves("lag", c(1, 5), function(rows) 1 / (1 - rows$quantile), "Lag"),
      xscale = "log"
    )
  )
  lapply(panels, c, note = "Dots: the record. Lines and bands: the model.")
}
