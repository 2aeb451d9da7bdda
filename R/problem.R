# A problem is the user's data with the settings of their analysis.

#' A series and its settings, which together can repeat an analysis
#' @param x A series in any accepted form.
#' @param dots A list of shared arguments.
#' @noRd
as_problem <- function(x, dots) {
  check_dots(dots, shared_arguments, sys.function(sys.parent()))
  settings <- read_settings(dots)
  if (inherits(x, "tlets_margins")) {
    check_result(x, "x", "tlets_margins", "fit_margins()")
    clash <- intersect(names(Filter(Negate(is.null), dots)), margin_options)
    if (length(clash) > 0) {
      refuse(
        "`x` comes from fit_margins() or a fit, which has settled `", clash[1], "`. Drop it."
      )
    }
    settings$margins <- x$rule
    return(list(data = x$data, settings = settings))
  }
  list(data = as_record(x, dots[["time"]]), settings = settings)
}

#' The same for variables side by side, whose groups are pairs of columns
#' @param xs Variables in columns.
#' @param dots A list of shared arguments.
#' @noRd
as_joint_problem <- function(xs, dots) {
  check_dots(dots, setdiff(shared_arguments, "max_lag"), sys.function(sys.parent()))
  data <- as_variables(xs, dots[["time"]])
  settings <- read_settings(dots, choose(length(data$variables), 2), "pair of variables")
  list(data = data, settings = settings)
}
