# A plot is a list of panels, and a panel a list of layers. This file draws them with base graphics.

# Okabe and Ito's colours, which colour-blind readers can tell apart.
plot_colours <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
estimate_colour <- "grey35"
band_opacity <- 0.22

# In the order of drawing. Bands and spikes run from `y` to `upper`; a level is a horizontal line,
# and a mark a vertical one.
layer_kinds <- c("band", "level", "mark", "spikes", "line", "points", "names")

#' One thing to draw
#' @param kind A string from `layer_kinds`.
#' @param x,y,upper Numeric vectors, or NULL. `x` may be dates.
#' @param colour A string.
#' @param label A string for the legend, or NULL.
#' @param lty A whole number: the line type.
#' @param size A number that multiplies the width of a line, or the size of points; or NULL.
#' @noRd
layer <- function(kind, x = NULL, y = NULL, upper = NULL, colour = "grey70", label = NULL,
                  lty = 1, size = NULL) {
  if (length(x) + length(y) > 0) {
    one <- list(kind = kind, x = x, y = y, upper = upper, colour = colour, label = label, lty = lty)
    c(one, size = size)
  }
}

#' A layer of names above points. One that would overprint an earlier one is left out.
#' @param x,y Numeric vectors.
#' @param names A character vector.
#' @noRd
name_points <- function(x, y, names) {
  near <- function(v, share) abs(outer(v, v, `-`)) <= share * diff(range(x, y))
  clear <- colSums(near(x, 0.15) & near(y, 0.06) & upper.tri(diag(length(x)))) == 0
  c(layer("names", x[clear], y[clear], colour = "black"), list(names = names[clear]))
}

#' One pair of axes with its layers
#' @param title,xlab,ylab Strings; the title may be NULL.
#' @param layers A list of results of layer(), in which NULL is skipped.
#' @param xscale A string: "linear", "log", or "whole" for ticks at whole numbers only.
#' @param yscale A string: any of those, or "sqrt".
#' @return A list, to which may be added a `note` to stand under the title, and `categories`: names
#'   for the positions 1, 2, ... of x. `rows` are the same for y.
#' @noRd
panel <- function(title, xlab, ylab, layers, xscale = "linear", yscale = "linear") {
  list(
    title = title, xlab = xlab, ylab = ylab, layers = Filter(Negate(is.null), layers),
    xscale = xscale, yscale = yscale
  )
}

#' A band's colour, through which other bands show; or a tint, on a device without transparency
#' @param colour A string.
#' @noRd
faint <- function(colour) {
  if (shows_through()) {
    return(grDevices::adjustcolor(colour, band_opacity))
  }
  grDevices::colorRampPalette(c("white", colour))(5)[2]
}

#' Whether the current device has transparency
#' @noRd
shows_through <- function() {
  isTRUE(grDevices::dev.capabilities()$semiTransparency)
}

#' The panels that the user chose
#' @param panels A named list of panels.
#' @param which The argument to check: names, or NULL for all.
#' @noRd
choose_panels <- function(panels, which) {
  if (!is.null(which) && (length(which) == 0 || !all(which %in% names(panels)))) {
    refuse("`which` must name panels among ", toString(dQuote(names(panels), FALSE)), ".")
  }
  panels[as.character(which %||% names(panels))]
}

#' Draws panels. Their axes differ, so the user's limits and labels go to the first alone.
#' @param panels A list of panels.
#' @param ... Graphical parameters.
#' @noRd
draw_panels <- function(panels, ...) {
  own <- list(...)
  if (length(panels) > 1) {
    old <- graphics::par(c("mfrow", "cex", "mar"))
    on.exit(graphics::par(old), add = TRUE)
    graphics::par(mfrow = c(ceiling(length(panels) / 2), 2))
    size <- min(0.9, min(graphics::par("fin")) / 3.6)
    graphics::par(cex = size, mar = c(4.2, 4.4, 3.4, 1))
  }
  if (!is.null(panels[[1]][["rows"]])) {
    margins <- graphics::par("mai")
    on.exit(graphics::par(mai = margins), add = TRUE)
    wanted <- 0.3 + max(graphics::strwidth(panels[[1]]$rows, "inches", 0.9))
    graphics::par(mai = replace(margins, 2, min(wanted, graphics::par("fin")[1] / 2)))
  }
  for (one in panels) {
    one$layers <- in_style(one$layers, own)
    draw_panel(one, own[!names(own) %in% style_names])
    own[c("xlim", "ylim", "xlab", "ylab", "main")] <- NULL
  }
}

style_names <- c("col", "lty", "lwd", "pch", "cex")

#' Layers with the user's graphical parameters
#'
#' `col` and `lty` replace the package's colours and their lines, in order. Grey and black, which
#' mark the record and the guides, stay unless they are all that there is.
#' @param layers A list of results of layer().
#' @param own A list of graphical parameters.
#' @noRd
in_style <- function(layers, own) {
  places <- match(pluck(layers, "colour", ""), plot_colours)
  places <- if (all(is.na(places))) rep(1, length(places)) else match(places, sort(unique(places)))
  Map(function(one, k) {
    pick <- function(values) if (!is.na(k) && length(values) > 0) rep_len(values, k)[k]
    if (!is.null(pick(own[["col"]]))) {
      rgba <- grDevices::col2rgb(pick(own$col), TRUE)
      one$colour <- grDevices::rgb(t(rgba), alpha = rgba[4], maxColorValue = 255)
    }
    if (one$kind == "line" && !is.null(pick(own[["lty"]]))) {
      one$lty <- pick(own$lty)
      one$lty <- if (is.character(one$lty)) match(one$lty, line_types, 1) else one$lty
    }
    c(one, lapply(own[intersect(c("lwd", "pch", "cex"), names(own))], `[`, 1))
  }, layers, places)
}

line_types <- c("solid", "dashed", "dotted", "dotdash", "longdash", "twodash")

#' Draws one panel, with its legend in room of its own above the data
#' @param panel A result of panel().
#' @param own A list of the user's graphical parameters, which win over the defaults.
#' @noRd
draw_panel <- function(panel, own) {
  layers <- panel$layers
  lift <- if (panel$yscale == "sqrt") function(y) sqrt(as.double(y)) else as.double
  named <- Filter(function(one) !is.null(one$label), layers)
  key <- legend_shape(pluck(named, "label", ""))
  logs <- c(x = panel$xscale %in% c("log", "ratio"), y = panel$yscale == "log")
  x <- span_of(do.call(c, Filter(length, lapply(layers, `[[`, "x"))), logs[["x"]])
  y <- span_of(lift(unlist(lapply(layers, `[`, c("y", "upper")))), logs[["y"]], key$share)
  frame <- list(
    x = x, y = y, type = "n", bty = "l", main = panel$title, xlab = panel$xlab, ylab = panel$ylab,
    log = paste(names(which(logs)), collapse = ""),
    xaxt = if (panel$xscale == "linear" && is.null(panel$categories)) "s" else "n",
    yaxt = if (panel$yscale == "linear" && is.null(panel[["rows"]])) "s" else "n"
  )
  frame <- utils::modifyList(frame, own)
  if (!is.null(own$ylim)) {
    frame$ylim <- lift(own$ylim)
  }
  frame <- utils::modifyList(text_sizes(frame), frame)
  do.call(graphics::plot, frame[names(frame) != "main"], quote = TRUE)
  draw_heading(frame[["main"]], panel$note, own)
  draw_axis(1, panel$xscale, frame)
  if (!is.null(panel$categories)) {
    places <- seq_along(panel$categories)
    graphics::axis(1, places, panel$categories, cex.axis = frame$cex.axis, mgp = frame$mgp)
  }
  if (!is.null(panel[["rows"]])) {
    graphics::axis(2, seq_along(panel$rows), panel$rows, las = 1, tick = FALSE, cex.axis = 0.9)
  }
  draw_axis(2, panel$yscale, frame)
  draw_layers(layers[order(match(pluck(layers, "kind", ""), layer_kinds))], lift)
  draw_legend(named, key)
}

#' The range of the finite values, with a share of the axis free above them
#' @param values A numeric vector, or dates.
#' @param log TRUE or FALSE: whether the axis is logarithmic.
#' @param free A number from 0 to 1.
#' @noRd
span_of <- function(values, log, free = 0) {
  values <- values[is.finite(values) & (!log | as.double(values) > 0)]
  ends <- if (length(values) > 0) range(values) else c(1, 2)
  if (free > 0) {
    stretch <- 1 / (1 - free)
    ends[2] <- if (log) ends[1] * (ends[2] / ends[1])^stretch else ends[1] + stretch * diff(ends)
  }
  ends
}

#' Draws an axis that is not linear, with round numbers that do not overprint
#' @param side A whole number, as for axis().
#' @param scale A string.
#' @param frame A list of the plot's graphical parameters.
#' @noRd
draw_axis <- function(side, scale, frame) {
  ticks <- graphics::axTicks(side)
  if (scale == "sqrt") {
    ticks <- unique(c(0, signif(ticks^2, 1)))
  }
  # Every logarithmic axis but a ratio's counts steps or seasons.
  if (scale != "linear") {
    ticks <- ticks[scale == "ratio" | ticks == round(ticks)]
    labels <- vapply(ticks, format, "", scientific = 3)
    at <- if (scale == "sqrt") sqrt(ticks) else ticks
    graphics::axis(side, at, labels, las = frame$las, cex.axis = frame$cex.axis, mgp = frame$mgp)
  }
}

#' Draws layers in order. Where bands would cover each other, their ends are drawn again as lines.
#' @param layers A list of results of layer().
#' @inheritParams draw_layer
#' @noRd
draw_layers <- function(layers, lift) {
  bands <- Filter(function(one) one$kind == "band", layers)
  ends <- if (length(bands) > 1 && !shows_through()) {
    lapply(bands, function(one) {
      layer("line", c(one$x, NA, one$x), c(one$y, NA, one$upper), NULL, one$colour, lty = 3)
    })
  }
  for (one in c(layers, ends)) {
    draw_layer(one, lift)
  }
}

#' Draws one layer. An infinite end runs to the edge of the panel.
#' @param one A result of layer().
#' @param lift A function that takes heights to the axis's scale.
#' @noRd
draw_layer <- function(one, lift) {
  edges <- graphics::grconvertY(c(-0.1, 1.1), "npc")
  place <- function(y) pmin(pmax(lift(y), edges[1]), edges[2])
  x <- as.double(one$x)
  y <- place(one$y)
  upper <- place(one$upper)
  size <- one[["size"]] %||% 1
  switch(one$kind,
    band = if (length(x) == 1) {
      graphics::segments(x, y, x, upper, col = faint(one$colour), lwd = 9, lend = "butt")
    } else {
      graphics::polygon(c(x, rev(x)), c(y, rev(upper)), col = faint(one$colour), border = NA)
    },
    level = graphics::abline(h = y, col = one$colour, lty = one$lty),
    mark = graphics::abline(v = x, col = one$colour, lty = one$lty),
    spikes = graphics::segments(x, y, x, upper, col = one$colour, lwd = one[["lwd"]] %||% 1),
    names = graphics::text(x, y, one$names, pos = 3, cex = 0.7, xpd = NA),
    line = graphics::lines(
      x, y,
      col = one$colour, lty = one$lty, lwd = size * one[["lwd"]] %||% 2, lend = as.double(size > 1)
    ),
    points = graphics::points(
      x, y,
      col = one$colour, pch = one[["pch"]] %||% 16,
      cex = size * one[["cex"]] %||% (1 - 0.4 * (length(x) > 60))
    )
  )
}
