#' Has the dependence changed?
#'
#' Compares the TPDs of fits to two independent records, such as a past and a present climate.
#' The statistic is the largest standardised difference over the lags, and the band is
#' simultaneous: it leaves out 0 at some lag exactly when the p-value is at most `1 - level`.
#'
#' Both are calibrated in two ways, and the wider band and the larger p-value stand:
#' * The two records' blocks, which are their seasons by default, are shuffled between them on
#'   Fréchet margins. That holds whatever process made them, and however many coefficients the model
#'   has. It takes about five blocks in each record to show a change.
#' * Pairs of records are simulated from the pooled fit, with the data's seasons, gaps and settings.
#'   The `statistic` and each `std_error` come from these.
#'
#' Give both fits the same model and settings, so that their biases cancel when nothing has
#' changed. Both must be plain, or both debiased; then the band also allows for what the two
#' corrections make of the same data. Choose the model before you see a p-value: the least of
#' several is too small.
#'
#' @param fit_a,fit_b Results of [fit_tlets()] or [debias()], with the same `max_lag`.
#' @param replicates A whole number of simulations, and of shuffles.
#' @param level A number between 0 and 1: the confidence level of the band.
#' @param x A result of `compare_tpd()`.
#' @param ... For `plot()`, graphical parameters.
#' @return A `tlets_comparison`: a list with `p_value`, `statistic`, `level` and `table`. The table
#'   has the columns `lag`, `tpd_a`, `tpd_b`, `difference` (b minus a), `std_error`, `lower` and
#'   `upper`; `as.data.frame()` returns it.
#' @examples
#' set.seed(1)
#' before <- fit_tlets(rtlets(2000, ar = 0.4), c(1, 0), max_lag = 5)
#' after <- fit_tlets(rtlets(2000, ar = 0.7), c(1, 0), max_lag = 5)
#' change <- compare_tpd(before, after, replicates = 99)
#' change
#' plot(change)
#' @export
compare_tpd <- function(fit_a, fit_b, replicates = 999, level = 0.95) {
  fits <- list(A = check_fit(fit_a, "fit_a"), B = check_fit(fit_b, "fit_b"))
  level <- check_probability(level, "level")
  least <- ceiling(1 / (1 - level) - 1 - 1e-9)
  replicates <- check_count(replicates, "replicates", max(2, least), limit_of("replicates"))
  check_comparable(fits$A, fits$B)
  simulated <- simulated_tpds(fits, replicates)
  members <- Map(function(fit, simulated, shuffled) {
    list(
      tpd = fit$tpd, simulated = t(simulated), simulations = fit$correction$nsim,
      shuffled = t(shuffled)
    )
  }, fits, simulated, shuffled_tpds(fits, replicates))
  shared <- list(
    count = replicates, level = level, stepDays = c(fits$A$data$step_days, fits$B$data$step_days),
    blocks = min(fits$A$blocks, fits$B$blocks)
  )
  out <- engine("compare", c(member_arguments(members), shared))
  table <- list2DF(c(
    list(lag = seq_along(fits$A$tpd), tpd_a = fits$A$tpd, tpd_b = fits$B$tpd), out$lags
  ))
  new_result(
    list(
      table = table, p_value = out$p_value, statistic = out$statistic,
      level = level, replicates = replicates, models = pluck(fits, "model", ""),
      words = record_words(fits$A$data)
    ),
    "tlets_comparison"
  )
}

#' Each fit's estimates from simulations of the pooled TPD, as a matrix with one to a row
#' @param fits A list of two objects of class `tlets_fit`.
#' @param replicates An integer.
#' @noRd
simulated_tpds <- function(fits, replicates) {
  pooled <- drop(cbind(fits$A$tpd, fits$B$tpd) %*% prop.table(pluck(fits, "n")))
  lapply(fits, function(fit) {
    arguments <- c(process_arguments(fit, FALSE), list(pooled = pooled, seed = draw_seed()))
    run_replicates(arguments, replicates)("tpd", group_names(fit))
  })
}

#' The same from shuffles of their blocks
#' @inheritParams simulated_tpds
#' @noRd
shuffled_tpds <- function(fits, replicates) {
  arguments <- c(member_arguments(lapply(fits, process_arguments, FALSE)), seed = draw_seed())
  lags <- seq_along(fits$A$tpd)
  both <- run_replicates(arguments, replicates, "shuffle")("tpd", c(lags, lags))
  list(both[, lags, drop = FALSE], both[, -lags, drop = FALSE])
}

#' Refuses or warns if two fits would differ even with no change
#' @param a,b Objects of class `tlets_fit`.
#' @noRd
check_comparable <- function(a, b) {
  if (length(a$tpd) != length(b$tpd)) {
    refuse("The fits differ in `max_lag`. Refit both with the same one.")
  }
  if (is_corrected(a) != is_corrected(b)) {
    refuse(
      "Only one fit is debiased, so the bias would look like a change. Debias both or neither."
    )
  }
  shared <- c("censoring", "quantile", "method", "estimator")
  differing <- c(
    if (a$model != b$model) "order",
    if (!is_corrected(a)) shared[!mapply(identical, a$settings[shared], b$settings[shared])]
  )
  if (length(differing) > 0) {
    caution(
      "The fits differ in `", differing[1], "`, which alone can make their TPDs differ. Refit ",
      "both with the same one.",
      kind = "comparison"
    )
  }
}

#' @export
print.tlets_comparison <- function(x, digits = 3, ...) {
  x <- upgrade(x)
  say(
    "Change in tail pairwise dependence (second record minus first) under ",
    paste(unique(x$models), collapse = " and "), ", with a simultaneous ", 100 * x$level, "% band"
  )
  cat("\n")
  print(round(x$table, digits), row.names = FALSE)
  cat("\n")
  say(
    "Test of no change at any lag: p = ", format(x$p_value, digits = 2), " (", x$replicates,
    " replicates)."
  )
  invisible(x)
}

#' @rdname compare_tpd
#' @export
plot.tlets_comparison <- function(x, ...) {
  draw_panels(comparison_panels(upgrade(x)), ...)
  invisible(x)
}

#' The change by lag, with its band
#' @param x A `tlets_comparison`.
#' @noRd
comparison_panels <- function(x) {
  table <- x$table
  colour <- plot_colours[1]
  change <- paste0("Change (p = ", format(x$p_value, digits = 2), ")")
  band <- paste0("Simultaneous ", 100 * x$level, "% band")
  title <- paste("Change in dependence, under", paste(unique(x$models), collapse = " and "))
  xlab <- step_axis("Lag", x$words)
  list(panel(title, xlab, "TPD of second record minus first", xscale = "whole", list(
    layer("line", table$lag, table$difference, NULL, colour, change),
    layer("points", table$lag, table$difference, NULL, colour),
    layer("band", table$lag, table$lower, table$upper, colour, band),
    layer("level", y = 0, colour = estimate_colour, lty = 2)
  )))
}

#' @export
as.data.frame.tlets_comparison <- function(x, ...) {
  upgrade(x)$table
}
