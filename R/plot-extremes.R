# Each season's most extreme event with the fitted trend, against time and against a covariate.

#' The engine's seasons as a data frame, in the order of time
#' @param out A result of engine().
#' @param data A record.
#' @return Its columns are `time`, `level` and `fitted`; and for covariates other than time the
#'   matrices `at` and `alone`, the fitted level with the other covariates held.
#' @noRd
extremes_from <- function(out, data) {
  own <- out$extremes
  time <- years_at(data, own$step) %||% as.double(own$step)
  table <- new_table(time = time, level = own$level, fitted = own$fitted)
  if (isFALSE(data$covariate$is_time) && nrow(own) > 0) {
    table$at <- do.call(rbind, own$at)
    table$alone <- do.call(rbind, own$alone)
  }
  table <- table[order(time), ]
  `rownames<-`(table, NULL)
}

#' Panels of those seasons, named "years" and by covariate
#' @param extremes A result of extremes_from().
#' @param details A list with the measure and its `words`.
#' @param event A list of an event's `level`, and any `time`; or NULL.
#' @param covariates An integer vector: those to draw.
#' @noRd
extremes_panels <- function(extremes, details, event = NULL,
                            covariates = seq_len(NCOL(extremes[["at"]] %||% matrix(0, 1, 0)))) {
  words <- details$words
  own <- if (!is.null(event[["time"]])) which.min(abs(extremes$time - event$time))
  against <- function(title, xlab, x, line, mark) {
    # Runs may have covariates of their own, and so several fitted levels at one time.
    line <- tapply(line, x, mean)
    panel(title, xlab, level_axis(details), list(
      layer("points", x, extremes$level, NULL, estimate_colour, "Record"),
      layer("line", sort(unique(x)), unname(line), NULL, plot_colours[1], "Fitted median"),
      if (length(mark) > 0) {
        layer("points", mark, event$level, NULL, plot_colours[2], "The event", size = 1.6)
      } else if (!is.null(event)) {
        layer("line", range(x), rep(event$level, 2), NULL, plot_colours[2], "The event", 2)
      }
    ))
  }
  time <- if (is.null(details$words$runs)) extremes$time else floor(extremes$time)
  xlab <- if (all(time > 1000) && words$season != "season") "Year" else "Time"
  panels <- list(years = against("Through the years", xlab, time, extremes$fitted, event[["time"]]))
  names <- words[["covariates"]] %||% "covariate"
  for (k in covariates) {
    x <- extremes$at[, k]
    one <- against(paste("Against", names[k]), names[k], x, extremes$alone[, k], x[own])
    one$note <- if (length(names) > 1) paste("The line holds", toString(names[-k]), "fixed")
    panels[[make.unique(c("years", "levels", "quantiles", names))[3 + k]]] <- one
  }
  panels
}
