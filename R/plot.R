# Okabe and Ito's colours, which colour-blind readers can tell apart.
plot_colours <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
estimate_colour <- "grey35"

#' Plot the TPD by lag
#'
#' Draws each lag's own estimate of the tail pairwise dependence, with the fitted models over it
#' and a pointwise band round the first. The band is that of [confint.tlets_fit()].
#'
#' @param x A result of [fit_tlets()] or [select_tlets()].
#' @param level A number between 0 and 1: the band's confidence level; or `NULL` for no band.
#' @param models A character vector of up to six models in the selection. The default is the
#'   chosen model, and the best of each other family (AR, MA, ARMA).
#' @param ... Graphical parameters, such as `main` or `ylim`.
#' @return `x`, invisibly.
#' @examples
#' selection <- select_tlets(abs(diff(log(EuStockMarkets[, "DAX"]))))
#' plot(selection, models = c("ARMA(1,1)", "MA(5)"))
#' plot(selection$best, main = "Absolute DAX returns")
#' @export
plot.tlets_fit <- function(x, level = 0.95, ...) {
  plot_fits(list(x), level, ...)
  invisible(x)
}

#' @rdname plot.tlets_fit
#' @export
plot.tlets_selection <- function(x, models = NULL, level = 0.95, ...) {
  if (is.null(models)) {
    ranked <- x$table$model[ranking(x)]
    models <- ranked[!duplicated(sub("\\(.*", "", ranked))]
  }
  if (!is.character(models) || !all(models %in% names(x$fits)) || !length(models) %in% 1:6) {
    refuse("`models` must name one to six models of the selection, like \"", x$best$model, "\".")
  }
  plot_fits(x$fits[models], level, ...)
  invisible(x)
}

#' Draws each lag's own TPD, with fits over it
#' @param fits A list of fits to one series.
#' @param level A number or NULL.
#' @param ... Graphical parameters.
#' @noRd
plot_fits <- function(fits, level, ...) {
  first <- fits[[1]]
  lags <- seq_along(first$tpd)
  band <- if (!is.null(level)) interval_table(first, "tpd", check_probability(level, "level"))
  banded <- !is.null(band) && !anyNA(band$lower)
  curves <- matrix(unlist(lapply(fits, tpd_values)), ncol = length(fits))
  open_plot(lags, c(0, 1.15 * c(curves, first$tpd_estimate, band$upper), 0.05), tpd_labels, ...)
  if (banded) {
    draw_band(lags, band$lower, band$upper, plot_colours[1])
  }
  draw_estimates(lags, first$tpd_estimate)
  styles <- seq_along(fits)
  graphics::matlines(lags, curves, col = plot_colours, lty = styles, lwd = 2)
  debiased <- !is.null(first$correction)
  draw_legend(
    c(
      paste0("Each lag alone", if (debiased) " (biased)"),
      paste0(pluck(fits, "model", ""), if (debiased) ", debiased"),
      if (banded) paste0(100 * level, "% band", if (!debiased) " (ignores bias)")
    ),
    col = c(estimate_colour, plot_colours[styles], if (banded) faint(plot_colours[1])),
    lty = c(NA, styles, if (banded) 1), lwd = c(NA, rep(2, length(fits)), if (banded) 9),
    pch = c(16, rep(NA, length(fits) + banded))
  )
}

tpd_labels <- list(xlab = "Lag", ylab = "Tail pairwise dependence")

#' Starts a plot that spans some values; the user's parameters win over the defaults
#' @param x,y Numeric vectors.
#' @param defaults A list of graphical parameters.
#' @param ... Graphical parameters.
#' @noRd
open_plot <- function(x, y, defaults, ...) {
  frame <- list(x = range(x), y = range(y, na.rm = TRUE), type = "n", las = 1, bty = "l")
  do.call(graphics::plot.default, utils::modifyList(c(frame, defaults), list(...)))
}

#' Draws estimates as acf() does
#' @param lags,tpd Numeric vectors.
#' @noRd
draw_estimates <- function(lags, tpd) {
  graphics::abline(h = 0, col = "grey70")
  graphics::segments(lags, 0, lags, tpd, col = "grey70")
  graphics::points(lags, tpd, pch = 16, col = estimate_colour)
}

#' Shades a band
#' @param x,lower,upper Numeric vectors.
#' @param colour A string.
#' @noRd
draw_band <- function(x, lower, upper, colour) {
  if (length(x) == 1) {
    graphics::segments(x, lower, x, upper, col = faint(colour), lwd = 9, lend = "butt")
  } else {
    graphics::polygon(c(x, rev(x)), c(lower, rev(upper)), col = faint(colour), border = NA)
  }
}

#' A tint, and not a transparency, which some devices lack
#' @param colour A string.
#' @noRd
faint <- function(colour) {
  grDevices::colorRampPalette(c("white", colour))(5)[2]
}

#' Draws a legend in the package's style
#' @param labels A character vector.
#' @param ... Passed to legend().
#' @param where A string.
#' @noRd
draw_legend <- function(labels, ..., where = "topright") {
  graphics::legend(where, legend = labels, bty = "n", cex = 0.85, seg.len = 2.5, ...)
}
