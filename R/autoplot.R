# nolint start: object_name_linter. The generic fixes these names.

#' Plot with ggplot2
#'
#' Every result that has a `plot()` method has one for `ggplot2::autoplot()`, with the same
#' arguments. Where `plot()` draws several panels, this gives the first, or the one named in
#' `which`.
#'
#' @param object A result of tlets.
#' @inheritParams plot.tlets_fit
#' @param ... Unused.
#' @return A ggplot.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' ggplot2::autoplot(fit_tlets(abs(diff(log(EuStockMarkets[, "DAX"])))))
#' @exportS3Method ggplot2::autoplot
autoplot.tlets_fit <- function(object, level = 0.95, ...) {
  as_ggplot(tpd_panels(list(check_format(object)), level))
}

#' @exportS3Method ggplot2::autoplot
autoplot.tlets_selection <- function(object, models = NULL, level = 0.95, ...) {
  as_ggplot(tpd_panels(fits_to_plot(check_format(object), models), level))
}

#' @exportS3Method ggplot2::autoplot
autoplot.tlets_proxy <- function(object, ...) {
  as_ggplot(proxy_panels(check_format(object)))
}

#' @exportS3Method ggplot2::autoplot
autoplot.tlets_tpd <- function(object, ...) {
  as_ggplot(list(tpd_panel(check_format(object)$lag, object$tpd)))
}

#' @exportS3Method ggplot2::autoplot
autoplot.tlets_comparison <- function(object, ...) {
  as_ggplot(comparison_panels(check_format(object)))
}

#' @exportS3Method ggplot2::autoplot
autoplot.tlets_generator <- function(object, which = NULL, ...) {
  as_ggplot(choose_panels(generator_panels(check_format(object)), which))
}

#' @exportS3Method ggplot2::autoplot
autoplot.tlets_sites <- function(object, which = NULL, ...) {
  as_ggplot(choose_panels(sites_panels(check_format(object)), which))
}

#' @exportS3Method ggplot2::autoplot
autoplot.tlets_tpdm <- function(object, cluster = TRUE, ...) {
  shown <- clustered(object, cluster)
  place <- function(index) factor(index, seq_len(nrow(shown)), make.unique(rownames(shown)))
  cells <- new_table(x = place(c(col(shown))), y = place(c(row(shown))), fill = c(shown))
  mapping <- do.call(ggplot2::aes, lapply(stats::setNames(nm = names(cells)), as.name))
  ggplot2::ggplot(cells, mapping) + ggplot2::geom_raster() +
    ggplot2::scale_fill_gradientn("TPD", colours = heat_colours(), limits = c(0, 1)) +
    ggplot2::scale_y_discrete(limits = rev) + ggplot2::labs(x = NULL, y = NULL) +
    ggplot2::guides(x = ggplot2::guide_axis(angle = 90)) + ggplot2::coord_fixed()
}

#' @exportS3Method ggplot2::autoplot
autoplot.tlets_diagnosis <- function(object, which = NULL, ...) {
  as_ggplot(diagnosis_panels(check_format(object), which))
}

#' @exportS3Method ggplot2::autoplot
autoplot.tlets_margins <- function(object, which = NULL, ...) {
  as_ggplot(margins_panels(check_format(object), which))
}

#' @exportS3Method ggplot2::autoplot
autoplot.tlets_risk <- function(object, ...) {
  as_ggplot(risk_panels(check_format(object)))
}

#' @exportS3Method ggplot2::autoplot
autoplot.tlets_ratio <- function(object, ...) {
  as_ggplot(ratio_panels(check_format(object)))
}

#' @exportS3Method ggplot2::autoplot
autoplot.tlets_attribution <- function(object, ...) {
  as_ggplot(attribution_panels(check_format(object)))
}

#' @exportS3Method ggplot2::autoplot
autoplot.tlets_return_level <- function(object, ...) {
  as_ggplot(return_level_panels(check_format(object)))
}

#' @exportS3Method ggplot2::autoplot
autoplot.tlets_extremal_index <- function(object, ...) {
  as_ggplot(index_panels(check_format(object)))
}

#' @exportS3Method ggplot2::autoplot
autoplot.tlets_spells <- function(object, ...) {
  as_ggplot(spells_panels(check_format(object)))
}
# nolint end

#' The first of some panels as a ggplot
#' @param panels A list of results of panel().
#' @noRd
as_ggplot <- function(panels) {
  panel <- panels[[1]]
  layers <- panel$layers[order(match(pluck(panel$layers, "kind", ""), layer_kinds))]
  named <- Filter(function(one) !is.null(one$label), panel$layers)
  colours <- stats::setNames(pluck(named, "colour", ""), pluck(named, "label", ""))
  whole <- function(limits) unique(round(pretty(limits)))
  x_scale <- if (!is.null(panel$categories)) {
    ggplot2::scale_x_continuous(breaks = seq_along(panel$categories), labels = panel$categories)
  } else {
    switch(panel$xscale,
      log = ggplot2::scale_x_log10(), whole = ggplot2::scale_x_continuous(breaks = whole)
    )
  }
  y_scale <- switch(panel$yscale,
    sqrt = ggplot2::scale_y_sqrt(), whole = ggplot2::scale_y_continuous(breaks = whole)
  )
  # ggplot2 warns of a scale that no layer uses.
  filled <- pluck(named, "kind", "") == "band"
  keys <- list(
    if (!all(filled)) ggplot2::scale_colour_manual(NULL, values = colours[!filled]),
    if (any(filled)) ggplot2::scale_fill_manual(NULL, values = colours[filled])
  )
  ggplot2::ggplot() + lapply(layers, as_geom) + x_scale + y_scale + keys +
    ggplot2::labs(title = panel$title, x = panel$xlab, y = panel$ylab) +
    ggplot2::theme(legend.position = "top")
}

#' One layer as a geom
#' @param one A result of layer().
#' @noRd
as_geom <- function(one) {
  x <- one$x
  y <- as.double(one$y)
  if (one$kind %in% c("level", "mark")) {
    line <- if (one$kind == "level") ggplot2::geom_hline else ggplot2::geom_vline
    place <- if (one$kind == "level") list(yintercept = y) else list(xintercept = x)
    return(do.call(line, c(place, colour = one$colour, linetype = one$lty)))
  }
  ranged <- one$kind %in% c("band", "spikes")
  data <- list2DF(if (ranged) list(x = x, ymin = y, ymax = one$upper) else list(x = x, y = y))
  data$label <- one[["names"]]
  paint <- if (one$kind == "band") "fill" else "colour"
  data[[paint]] <- one$label
  fixed <- if (is.null(one$label)) stats::setNames(list(one$colour), paint)
  geom <- switch(one$kind,
    band = ggplot2::geom_ribbon, spikes = ggplot2::geom_linerange, line = ggplot2::geom_path,
    points = ggplot2::geom_point, names = ggplot2::geom_text
  )
  mapping <- do.call(ggplot2::aes, lapply(stats::setNames(nm = names(data)), as.name))
  do.call(geom, c(list(mapping, data, na.rm = TRUE), fixed))
}
