# A synthesis in words, in a table and in a plot.

#' @export
print.tlets_synthesis <- function(x, digits = 3, ...) {
  x <- upgrade(x)
  sources <- x$sources
  show <- if (x$what == "ratio") show_odds else show_amount
  unit <- if (x$what == "ratio") " times as likely" else if (!is.null(x[["unit"]])) {
    paste0(if (x$what == "change") " ", x$unit)
  }
  bar <- function(values) with_interval(values, 0.95, digits, unit, show)
  start <- if (x$what == "ratio") "the event has become " else "the event's level has changed by "
  say(
    "From ", count_of(sum(sources$group == "observed"), "observed record"), " and ",
    count_of(sum(sources$group == "models"), "model"), " together, ", start, bar(x$combined),
    ". The observations give ", bar(x$observed), ", and the models ", bar(x$models), "."
  )
  cat("\n")
  cells <- function(columns, digits, show) {
    shown <- lapply(sources[columns], vapply, show, "", digits)
    replace(do.call(sprintf, c("%s (%s, %s)", unname(shown))), is.na(sources[[columns[1]]]), NA)
  }
  trait <- function(name) cells(paste0(name, c("", "_lower", "_upper")), 2, show_amount)
  table <- cbind(
    cells(c("estimate", "lower", "upper"), digits, show), weight = round(sources$weight, 2),
    spread = trait("spread"), tail = trait("tail"), verdict = sources$verdict
  )
  dimnames(table) <- list(sources$source, c(x$what, colnames(table)[-1]))
  print(noquote(table[, colSums(!is.na(table)) > 0, drop = FALSE]), na.print = "", right = TRUE)
  failed <- sources$source[sources$verdict %in% "fails"]
  if (length(failed) > 0) {
    say(
      "The spread or the tail of ", some_names(failed), " is unlike the observed one. Consider ",
      "leaving ", ngettext(length(failed), "that model", "those models"), " out."
    )
  }
  invisible(x)
}

#' @export
as.data.frame.tlets_synthesis <- function(x, ...) {
  x <- upgrade(x)
  groups <- c("observed", "models", "combined")
  table <- x$sources[c(seq_len(nrow(x$sources)), rep(NA, 3)), ]
  rows <- nrow(x$sources) + 1:3
  table$source[rows] <- groups
  table$group[rows] <- "synthesis"
  table[rows, c("estimate", "lower", "upper")] <- do.call(rbind, x[groups])
  `rownames<-`(table, NULL)
}

#' @rdname combine_attributions
#' @export
plot.tlets_synthesis <- function(x, ...) {
  draw_panels(synthesis_panels(upgrade(x)), ...)
  invisible(x)
}

#' A bar for each source, and a thicker one for each group and for all
#' @param x A `tlets_synthesis`.
#' @noRd
synthesis_panels <- function(x) {
  table <- as.data.frame(x)
  joint <- table$group == "synthesis"
  kind <- match(ifelse(joint, table$source, table$group), c("observed", "models", "combined"))
  places <- nrow(table) + 1 - order(order(kind))
  ratio <- x$what == "ratio"
  none <- as.double(ratio)
  ends <- span_of(c(none, unlist(table[c("estimate", "lower", "upper")])), ratio)
  ends <- if (ratio) ends * (ends[2] / ends[1])^c(-0.1, 0.1) else ends + c(-0.1, 0.1) * diff(ends)
  open <- cbind(table$lower == if (ratio) 0 else -Inf, table$upper == Inf)
  bars <- lapply(seq_len(nrow(table)), function(k) {
    own <- c(max(table$lower[k], ends[1]), table$estimate[k], min(table$upper[k], ends[2]))
    lapply(1:2, function(side) {
      dotted <- open[k, side]
      layer(
        "line", own[side + 0:1], rep(places[k], 2), NULL, plot_colours[kind[k]],
        lty = 1 + 2 * dotted, size = if (dotted) 1 else 2 + 3 * joint[k]
      )
    })
  })
  xlab <- if (ratio) "Risk ratio" else value_axis(x["unit"], "Change in the event's level")
  one <- panel("Observations and models", xlab, "", c(do.call(c, bars), list(
    layer("mark", none, lty = 2, colour = "grey40"),
    layer("points", table$estimate, places, NULL, "black")
  )), xscale = if (ratio) "ratio" else "linear")
  one$rows <- ifelse(joint, toupper(table$source), table$source)[order(places)]
  one$note <- paste0("With 95% intervals", if (any(open)) "; a dotted side has no end")
  list(one)
}
