#' Check a fit against its data
#'
#' Says whether the model reproduces the record's clusters, which way it errs, and what to try.
#'
#' **The verdict** counts spells, long spells and busy stretches of 60 steps above the 0.95 and 0.99
#' quantiles, in the record and in series simulated with its seasons and gaps. A count fails if it
#' is more than 3.3 standard deviations from the model's, and also off by more than a tenth (spells)
#' or about a quarter (the others). The verdict uses simulations of its own, which are always the
#' same, and at most the latest 200,000 values. A generator is judged on the days that its
#' clustering was read from, and also fails if its `misfit` is above 2. A printed answer repeats a
#' bad verdict.
#'
#' `plot()` draws these panels, with bands that hold 95% of the simulations:
#' * `"lag"` and `"level"`: chi, the chance that a value exceeds a quantile if the one some steps
#'   earlier does. In most records it falls as the level rises, and in a TLETS model it does not.
#' * `"spells"`: the number of spells of at least each length.
#' * `"censoring"`, for a TLETS fit: the plain lag-1 TPD by censoring quantile. It usually drifts
#'   down as the bias shrinks. A drift towards 0 suggests that extremes become independent.
#'
#' @param fit A result of [fit_generator()], [fit_tlets()] or [debias()], or of [select_tlets()] for
#'   its best model.
#' @param quantiles A numeric vector of censoring quantiles. One that leaves too few pairs gives
#'   `NA`.
#' @param run_quantile A number between 0 and 1: the level that defines a spell.
#' @param nsim A whole number of simulated series.
#' @param x A result of `diagnose_tlets()`.
#' @param ... For `plot()`, graphical parameters. Limits and labels go to the first panel.
#' @param which A character vector of the panels to draw, or `NULL` for all.
#' @return A `tlets_diagnosis`: a list with the `verdict`, and the data frames `chi` (`quantile`,
#'   `lag`, `observed`, `simulated`, `lower`, `upper`), `runs` (`length` and the same four) and
#'   `thresholds` (`quantile`, `tpd`, `lower`, `upper`; no rows for a generator). The verdict is a
#'   list of `reproduces` (`TRUE`, `FALSE`, or `NA` if it cannot tell), its `text`, the data
#'   frame of its `checks`, and a sentence on any `trend` that the fit ignores.
#' @examples
#' fit <- fit_tlets(abs(diff(log(EuStockMarkets[, "DAX"]))), max_lag = 10)
#' set.seed(1)
#' diagnosis <- diagnose_tlets(fit)
#' diagnosis$verdict$text
#' plot(diagnosis)
#' @export
diagnose_tlets <- function(fit, quantiles = seq(0.9, 0.99, by = 0.01), run_quantile = 0.95,
                           nsim = 199) {
  fit <- check_not_dry(check_process(fit))
  check_limit(length(quantiles), 100, "The number of `quantiles`")
  quantiles <- vapply(quantiles %||% NA, check_probability, 0, "quantiles")
  run_quantile <- check_number(run_quantile, "run_quantile")
  nsim <- check_whole(nsim, "nsim")
  diagnosis <- new_result(
    list(
      thresholds = across_quantiles(fit, sort(quantiles)),
      runs = run_lengths(fit, run_quantile, nsim), model = fit$model,
      quantile = fit$settings$quantile, run_quantile = run_quantile,
      chi = chi_table(fit, nsim, draw_seed()), verdict = verdict_of(fit)
    ),
    "tlets_diagnosis"
  )
  diagnosis$words <- record_words(fit$data)
  diagnosis$side <- fit$settings$margins$side
  diagnosis
}

#' The lag-1 TPD of a refit at each censoring quantile
#' @param fit A `tlets_fit`.
#' @param quantiles A numeric vector.
#' @noRd
across_quantiles <- function(fit, quantiles) {
  if (is.null(family_of(fit)$refit_at)) {
    quantiles <- numeric()
  }
  lag_one <- function(quantile) {
    interval <- interval_table(family_of(fit)$refit_at(fit, quantile), "tpd", 0.95)
    unlist(interval[1, c("estimate", "lower", "upper")], use.names = FALSE)
  }
  rows <- vapply(quantiles, function(quantile) {
    tryCatch(lag_one(quantile), tlets_error_exceedances = function(e) rep(NA_real_, 3))
  }, numeric(3))
  new_table(quantile = quantiles, tpd = rows[1, ], lower = rows[2, ], upper = rows[3, ])
}

#' The record's spells beside the model's
#' @param fit A `tlets_fit`.
#' @param quantile A number.
#' @param nsim An integer.
#' @noRd
run_lengths <- function(fit, quantile, nsim) {
  own <- list(level = quantile, longest = 100, nsim = nsim, seed = draw_seed())
  runs <- engine("runs", c(process_arguments(fit), own))$runs
  runs[seq_len(max(3, which(runs$observed > 0 | runs$upper >= 1))), ]
}

#' @export
print.tlets_diagnosis <- function(x, digits = 3, ...) {
  x <- upgrade(x)
  if (nrow(x$thresholds) > 0) {
    say("Plain lag-1 TPD of ", x$model, " by censoring quantile:")
    print(round(x$thresholds, digits), row.names = FALSE)
    cat("\n")
  }
  say("Spells of at least each length ", beyond_quantiles(x$run_quantile, x, "the"), ":")
  print(round(utils::head(x$runs, 20), 1), row.names = FALSE)
  if (!is.null(x$verdict)) {
    cat("\n")
    say_checks(x$verdict$checks, x$words)
    say(paste(c(x$verdict$text, x$verdict$trend), collapse = " "))
  }
  invisible(x)
}

#' @rdname diagnose_tlets
#' @export
plot.tlets_diagnosis <- function(x, ..., which = NULL) {
  draw_panels(diagnosis_panels(upgrade(x), which), ...)
  invisible(x)
}

#' The panels of a diagnosis
#' @param x A `tlets_diagnosis`.
#' @param which A character vector or NULL.
#' @noRd
diagnosis_panels <- function(x, which) {
  colour <- plot_colours[1]
  runs <- x$runs
  panels <- if (!is.null(x$chi)) chi_panels(x$chi, x$words) else list()
  panels$spells <- panel(
    paste("Spells", beyond_quantiles(x$run_quantile, x, "the")), step_axis("Length", x$words),
    "Spells at least so long",
    xscale = "whole", yscale = "sqrt", list(
      layer("points", runs$length, runs$observed, NULL, estimate_colour, "Record"),
      layer("line", runs$length, runs$simulated, NULL, colour, "Model"),
      layer("band", runs$length, runs$lower, runs$upper, colour), layer("level", y = 0)
    )
  )
  fits <- x$thresholds
  if (nrow(fits) > 0) {
    title <- paste(x$model, "by threshold")
    panels$censoring <- panel(title, "Censoring quantile", "Lag-1 TPD, with 95% interval", list(
      layer("mark", x$quantile, lty = 2), layer("level", y = 0),
      layer("spikes", fits$quantile, fits$lower, fits$upper, colour),
      layer("points", fits$quantile, fits$tpd, NULL, colour)
    ))
  }
  choose_panels(panels, which)
}
