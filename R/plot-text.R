# The titles, labels and legend of a panel in base graphics, at sizes that fit its figure.

legend_size <- 0.85

#' The size at which some text fits
#' @param text A string, or any other label, which is taken to fit.
#' @param room A number of inches.
#' @param most A number: the largest size.
#' @param font A whole number, as for par().
#' @noRd
fitting_size <- function(text, room, most, font = 1) {
  width <- if (is.character(text)) graphics::strwidth(text[1], "inches", font = font) else 0
  min(most, 0.94 * max(room, 0.1) / width)
}

#' The inches that a centred label may take, across and up
#' @noRd
label_room <- function() {
  margins <- graphics::par("mai")
  graphics::par("pin") + 1.8 * c(min(margins[c(2, 4)]), min(margins[c(1, 3)]))
}

#' The size of a panel's text, which is less in a small figure
#' @noRd
text_size <- function() {
  # In a grid of panels, `cex` has shrunk the text already.
  if (graphics::par("cex") < 1) 1 else min(1, max(0.7, graphics::par("fin") / 4.5))
}

#' Sizes at which the labels fit the figure, and the way that the y-axis's numbers stand
#' @param frame A list with `y`, `xlab` and `ylab`.
#' @noRd
text_sizes <- function(frame) {
  room <- label_room()
  size <- text_size()
  numbers <- format(pretty(frame$ylim %||% frame$y), scientific = 3)
  lines <- max(graphics::strwidth(numbers, "inches", 0.9 * size)) / graphics::par("csi")
  list(
    cex.axis = 0.9 * size, las = as.double(lines < 2.2), mgp = c(2.9, 0.65, 0),
    cex.lab = min(fitting_size(frame$xlab, room[1], size), fitting_size(frame$ylab, room[2], size))
  )
}

#' Draws a title, on two lines if it is long, and a note under it
#' @param title A string or another label, or NULL.
#' @param note A string, or NULL.
#' @param own A list of the user's graphical parameters.
#' @noRd
draw_heading <- function(title, note, own) {
  room <- label_room()[1]
  size <- 1.15 * text_size()
  if (is.character(title) && fitting_size(title, room, size, 2) < 0.8 * size) {
    title <- paste(strwrap(title, 0.65 * nchar(title[1])), collapse = "\n")
    size <- 0.85 * size
  }
  style <- utils::modifyList(
    list(cex.main = fitting_size(title, room, size, 2)), own[grep("[.]main$", names(own))]
  )
  place <- list(main = title, line = if (is.null(note)) 1 else 1.5)
  do.call(graphics::title, c(place, style), quote = TRUE)
  if (!is.null(note)) {
    size <- fitting_size(note, room, 0.9 * text_size()) * graphics::par("cex")
    graphics::mtext(note, line = 0.3, cex = size)
  }
}

#' The legend's size of text, its columns, and its share of the panel's height
#' @param labels A character vector.
#' @noRd
legend_shape <- function(labels) {
  if (length(labels) == 0) {
    return(list(share = 0))
  }
  room <- pmax(graphics::par("pin"), 0.1)
  letter <- graphics::par("cin") * graphics::par("cex")
  width <- max(graphics::strwidth(labels, "inches")) + 6 * letter[1]
  size <- min(legend_size, room[1] / width)
  columns <- max(1, min(length(labels), floor(room[1] / (size * width))))
  height <- (ceiling(length(labels) / columns) + 0.7) * letter[2] / room[2]
  size <- min(size, 0.4 / height)
  list(size = size, columns = columns, share = size * height)
}

#' Draws the legend
#' @param named A list of the layers that have labels.
#' @param key A result of legend_shape().
#' @noRd
draw_legend <- function(named, key) {
  if (length(named) > 0) {
    kinds <- pluck(named, "kind", "")
    colours <- pluck(named, "colour", "")
    colours[kinds == "band"] <- vapply(colours[kinds == "band"], faint, "")
    graphics::legend(
      "top", paste0(pluck(named, "label", ""), "   "),
      col = colours, pch = ifelse(kinds == "points", named[[1]][["pch"]] %||% 16, NA),
      lty = ifelse(kinds == "points", 0, pluck(named, "lty")), lwd = ifelse(kinds == "band", 9, 2),
      bty = "n", cex = key$size, ncol = key$columns
    )
  }
}
