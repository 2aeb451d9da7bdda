# Draws a panel with ggplot2.

#' The first of some panels as a ggplot
#' @param panels A list of results of panel().
#' @noRd
as_ggplot <- function(panels) {
  panel <- panels[[1]]
  layers <- panel$layers[order(match(pluck(panel$layers, "kind", ""), layer_kinds))]
  named <- Filter(function(one) !is.null(one$label), panel$layers)
  colours <- stats::setNames(pluck(named, "colour", ""), pluck(named, "label", ""))
  whole <- function(limits) unique(round(pretty(limits)))
  rounded <- function(limits) unique(round(grDevices::axisTicks(log10(limits), TRUE)))
  plain <- function(ticks) vapply(ticks, format, "", scientific = 3)
  x_scale <- if (!is.null(panel$categories)) {
    ggplot2::scale_x_continuous(breaks = seq_along(panel$categories), labels = panel$categories)
  } else {
    switch(panel$xscale,
      log = ggplot2::scale_x_log10(breaks = rounded, labels = plain),
      ratio = ggplot2::scale_x_log10(labels = plain),
      whole = ggplot2::scale_x_continuous(breaks = whole)
    )
  }
  y_scale <- switch(panel$yscale,
    sqrt = ggplot2::scale_y_sqrt(), whole = ggplot2::scale_y_continuous(breaks = whole)
  )
  if (!is.null(panel[["rows"]])) {
    y_scale <- ggplot2::scale_y_continuous(breaks = seq_along(panel$rows), labels = panel$rows)
  }
  spills <- "names" %in% pluck(layers, "kind", "")
  # ggplot2 warns of a scale that no layer uses.
  filled <- pluck(named, "kind", "") == "band"
  key <- function(scale, own) scale(NULL, values = colours[own], limits = names(colours)[own])
  keys <- list(
    if (!all(filled)) key(ggplot2::scale_colour_manual, !filled),
    if (any(filled)) key(ggplot2::scale_fill_manual, filled)
  )
  ggplot2::ggplot() + lapply(layers, as_geom) + x_scale + y_scale + keys +
    ggplot2::coord_cartesian(clip = if (spills) "off" else "on") + gg_labels(panel) +
    ggplot2::guides(
      colour = if (!all(filled)) gg_legend(named),
      fill = if (any(filled)) ggplot2::guide_legend(order = 2)
    ) + ggplot2::theme(
      legend.position = "bottom", plot.title.position = "plot",
      plot.title = ggplot2::element_text(size = ggplot2::rel(1.1)),
      plot.subtitle = ggplot2::element_text(size = ggplot2::rel(0.9)),
      legend.margin = ggplot2::margin(), plot.margin = ggplot2::margin(6, 12, 6, 6)
    )
}

#' A panel's labels, with the long ones on two lines
#' @param panel A result of panel().
#' @noRd
gg_labels <- function(panel) {
  wrap <- function(text, width) {
    if (isTRUE(nchar(text) > width)) {
      halves <- strsplit(sub(" \\((?=[^(]{9,}$)", "\n(", text, perl = TRUE), "\n")[[1]]
      if (any(nchar(halves) > width)) halves <- strwrap(text, min(width, 0.7 * nchar(text)))
      text <- paste(halves, collapse = "\n")
    }
    text
  }
  ggplot2::labs(
    title = wrap(panel$title, 50), subtitle = wrap(panel$note, 66), x = panel$xlab,
    y = wrap(panel$ylab, 28)
  )
}

#' A legend whose keys each look like their own layer, in rows that fit
#' @param named A list of the layers that have labels. Bands have a legend of their own beside it.
#' @noRd
gg_legend <- function(named) {
  rows <- ceiling(sum(nchar(pluck(named, "label", "")) + 6) / 66)
  named <- Filter(function(one) one$kind != "band", named)
  points <- pluck(named, "kind", "") == "points"
  keys <- list(
    shape = if (any(points)) ifelse(points, 16, NA),
    linetype = if (!all(points)) ifelse(points, 0, pluck(named, "lty"))
  )
  ggplot2::guide_legend(order = 1, nrow = rows, override.aes = Filter(length, keys))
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
  fixed <- if (is.null(one$label)) stats::setNames(list(one$colour), paint) else list()
  fixed$alpha <- if (one$kind == "band") band_opacity
  fixed$linetype <- if (one$kind == "line") one$lty
  fixed[c("vjust", "size")] <- if (one$kind == "names") list(-0.7, 3)
  if (!is.null(one[["size"]])) {
    line <- one$kind == "line"
    fixed[if (line) "linewidth" else "size"] <- one$size * (1.7 - line)
  }
  geom <- switch(one$kind,
    band = ggplot2::geom_ribbon, spikes = ggplot2::geom_linerange, line = ggplot2::geom_path,
    points = ggplot2::geom_point, names = ggplot2::geom_text
  )
  mapping <- do.call(ggplot2::aes, lapply(stats::setNames(nm = names(data)), as.name))
  do.call(geom, c(list(mapping, data, na.rm = TRUE), fixed))
}
