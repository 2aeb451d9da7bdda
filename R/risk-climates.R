# One event's risks in several climates, as a table.

#' Such risks as a result
#' @param risks A list of objects of class `tlets_risk`.
#' @noRd
risk_table <- function(risks) {
  numbers <- c("probability", "lower", "upper", "expected")
  columns <- lapply(stats::setNames(nm = numbers), pluck, results = risks)
  table <- list2DF(c(climate_columns(climates_of(risks)), columns))
  new_table_result(table, "tlets_risks", list(risks = risks, level = risks[[1]]$level))
}

#' @export
print.tlets_risks <- function(x, digits = 3, ...) {
  x <- upgrade(x)
  risks <- attr(x, "details")$risks
  first <- risks[[1]]
  if (!is.null(first)) {
    say(
      "Probability of ", describe_event(first), " in a ", describe_season(first), ", with ",
      100 * first$level, "% intervals, from the ", first$model, " fit:"
    )
  }
  table <- Filter(function(column) !all(is.na(column)), plain_table(x))
  print(table, digits = digits, row.names = FALSE)
  say_notes(c(
    describe_seen(first), if (!is.null(first)) describe_true_level(first),
    unlist(lapply(risks, `[`, c("caveat", "beyond", "verdict")))
  ))
  invisible(x)
}

#' @export
as.data.frame.tlets_risks <- function(x, ...) {
  x <- upgrade(x)
  first <- attr(x, "details")$risks[[1]]
  with_columns(plain_table(x), if (!is.null(first)) event_columns(first) else list())
}

#' @export
plot.tlets_risks <- function(x, ...) {
  draw_panels(risk_table_panels(upgrade(x)), ...)
  invisible(x)
}

#' The risks of a table's rows, side by side
#' @param x A `tlets_risks`.
#' @noRd
risk_table_panels <- function(x) {
  risks <- details_of(x)$risks
  risks <- risks[climate_of_rows(x, climates_of(risks))]
  list(chances_panel(risks, as_label(describe_climates(climates_of(risks), TRUE)), NULL))
}
