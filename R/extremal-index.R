#' The extremal index
#'
#' Estimates one over the mean number of values in a cluster above a high level: 1 means no
#' clustering. It is the index at that level, which in most records rises towards the limit.
#'
#' The default, `"acer"`, is \eqn{\log(1 - h) / \log(1 - q)}. Here \eqn{q} is the chance that a step
#' exceeds the level, and \eqn{h} that chance after `k` steps that did not: the average conditional
#' exceedance rate of Naess, Gaidai and Karpa. `k` is twice the least beyond which the estimate no
#' longer clearly falls. A gap may hide an exceedance, so the steps after one count by the chance
#' that it did not. With seasonal margins, a day's quantile is that of the other years, since a
#' cluster would raise its own; and for a level in the data's units, \eqn{q} follows the season.
#'
#' With \eqn{T} the times between values strictly above the level, `"intervals"` is the moment
#' estimator of Ferro and Segers. It counts observed steps across gaps and seasons' ends, and
#' refuses a record with more than 8 of those in 100 values. `"kgaps"` maximises the likelihood of
#' Süveges and Davison for \eqn{\max(T - k, 0)}, with the censored times at each piece's ends. It is
#' biased low at a finite level: for independent values it gives about `quantile` to the power `k`.
#'
#' The interval is the percentiles of block bootstrap replicates at the same level.
#'
#' Given a fit, the same estimator is applied to series simulated with the record's seasons and
#' gaps. The estimate is then their mean, and the interval holds `level` of them: the record's own
#' estimate, `observed`, should lie inside it.
#'
#' @param x A series in any form listed in [tlets-arguments], its margins, or a fit. For `plot()`,
#'   an estimate.
#' @param method A string: `"acer"`, `"kgaps"` or `"intervals"`. The default, `NULL`, is `"acer"`;
#'   or `"kgaps"` if `k` is given.
#' @param quantile A number between 0 and 1: the level, as a quantile of the values. With seasonal
#'   margins or a trend, it is each day's own quantile.
#' @param above A number: the level in the data's units, in place of `quantile`; or `NULL`.
#' @param k A whole number: exceedances up to `k` steps apart share a cluster. The default, `NULL`,
#'   is 1 for `"kgaps"`, and chosen from the record for `"acer"`.
#' @param ... The shared arguments about data and margins, such as `time` and `window`; see
#'   [tlets-arguments]. For `plot()`, graphical parameters.
#' @param replicates A whole number of bootstrap replicates or simulated series. The default,
#'   `NULL`, is 999 or 99.
#' @param level A number between 0 and 1: the confidence level.
#' @return A `tlets_extremal_index`: a list with the `estimate`, its interval's `lower` and `upper`
#'   ends, the K-gaps likelihood's `std_error`, the number of `exceedances` and the `draws`.
#' @references Ferro and Segers (2003), Journal of the Royal Statistical Society B 65, 545-556.
#'
#'   Naess, Gaidai and Karpa (2013), Estimation of extreme values by the average conditional
#'   exceedance rate method, \doi{10.1155/2013/797014}.
#'
#'   Süveges and Davison (2010), \doi{10.1214/09-AOAS292}.
#' @examples
#' set.seed(1)
#' extremal_index(abs(diff(log(EuStockMarkets[, "DAX"]))))
#' @export
extremal_index <- function(x, method = NULL, quantile = 0.95, above = NULL, k = NULL, ...,
                           replicates = NULL, level = 0.95) {
  simulated <- inherits(x, c("tlets_selection", names(process_families())))
  study <- if (simulated) check_process(x, "x") else as_study(x, list(...), record_arguments)
  if (simulated) {
    check_dots(list(...))
    check_not_dry(study)
  }
  rule <- study$settings$margins
  if (!is.null(above) && is_lower(rule)) {
    refuse("`above` asks about high values, but `side` is \"lower\". Give a `quantile` instead.")
  }
  if (!is.null(above) && !missing(quantile)) {
    refuse("`quantile` and `above` both set the level. Drop one.")
  }
  own <- c(
    list(
      indexMethod = check_index_method(method, k),
      indexQuantile = check_number(quantile, "quantile"), k = check_optional(k, check_whole, "k"),
      above = if (!is.null(above)) check_in_units(above, "above", study$data)
    ),
    resample_arguments(level, replicates %||% if (simulated) 99 else default_of("index_replicates"))
  )
  index <- (if (simulated) simulated_index else counted_index)(study, own)
  asked <- list(
    method = own$indexMethod, above = own$above,
    quantile = if (is.null(above)) own$indexQuantile, level = own$level
  )
  asked$side <- rule$side
  index$words <- record_words(study$data)
  new_result(c(index, asked), "tlets_extremal_index")
}

#' The estimator's name
#' @param method,k The arguments to check.
#' @noRd
check_index_method <- function(method, k) {
  method <- method %||% if (is.null(k)) "acer" else "kgaps"
  check_choice(method, "method", c("acer", "kgaps", "intervals"))
}

#' The index of a record
#' @param study A result of as_study().
#' @param own A list of the engine's arguments for the estimator.
#' @noRd
counted_index <- function(study, own) {
  index_from(engine("extremalIndex", c(study_arguments(study), own)))
}

#' The index of a fit's simulations, beside its record's
#' @param fit A fitted process.
#' @inheritParams counted_index
#' @noRd
simulated_index <- function(fit, own) {
  out <- engine("simulatedIndex", c(process_arguments(fit), own))
  c(answer_notes(fit, out), index_from(out), observed = out$observed)
}

#' The fields that both kinds of index have
#' @param out A list: the engine's values.
#' @noRd
index_from <- function(out) {
  c(out$index, list(draws = out$draws, k = out$k))
}

#' @export
print.tlets_extremal_index <- function(x, digits = 3, ...) {
  x <- upgrade(x)
  size <- format(1 / x$estimate, digits = 2)
  say(
    "Extremal index ", describe_index_level(x), ", by the ",
    switch(x$method,
      acer = paste0("conditional exceedance rate (K = ", x$k, ")"),
      kgaps = paste0("K-gaps estimator (K = ", x$k, ")"), "intervals estimator"
    ),
    ": ", describe_interval(x$estimate, x$lower, x$upper, x$level, digits), ". A cluster holds ",
    size, " ", step_name(x$words, "value"), if (size != "1") "s", " on average",
    if (x$method == "acer") ", apart from those that chance would bring within K steps", "."
  )
  if (is.null(x$observed)) {
    say("From ", show_count(x$exceedances), " exceedances.")
  } else {
    say(
      "From ", length(x$draws), " simulations of the ", x$model, " fit. The record's own is ",
      format(x$observed, digits = digits), "."
    )
  }
  say_notes(x$verdict)
  invisible(x)
}

#' @export
as.data.frame.tlets_extremal_index <- function(x, ...) {
  list2DF(upgrade(x)[c("method", "estimate", "std_error", "lower", "upper", "exceedances")])
}

#' @rdname extremal_index
#' @export
plot.tlets_extremal_index <- function(x, ...) {
  draw_panels(index_panels(upgrade(x)), ...)
  invisible(x)
}

#' An extremal index among its replicates or simulations
#' @param x A `tlets_extremal_index`.
#' @noRd
index_panels <- function(x) {
  ylab <- if (is.null(x$observed)) "Replicates" else "Simulations"
  bars <- graphics::hist(x$draws, 15, plot = FALSE)
  steps <- c(0, rep(bars$counts, each = 2), 0)
  below <- rep(-0.06 * max(bars$counts), 2)
  colour <- plot_colours[1]
  title <- paste("Extremal index", describe_index_level(x))
  list(panel(title, "Extremal index", ylab, yscale = "whole", list(
    layer("line", rep(bars$breaks, each = 2), steps, NULL, "grey50"),
    layer("points", x$estimate, below[1], NULL, "black", "Estimate"),
    layer("line", c(x$lower, x$upper), below, NULL, colour, paste0(100 * x$level, "% interval")),
    if (!is.null(x$observed)) layer("points", x$observed, 0, NULL, plot_colours[2], "Record")
  )))
}

#' The level of an extremal index, in words
#' @inheritParams index_panels
#' @noRd
describe_index_level <- function(x) {
  if (is.null(x$above)) beyond_quantiles(x$quantile, x, "the") else describe_level(x)
}
