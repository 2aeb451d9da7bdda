#' A level that follows the year
#'
#' Gives each day of the year a level of its own, as marine heatwaves and warm spells are defined.
#' Pass it as `above` or `below`. It is found from the record that is asked about, or in a ratio of
#' two fits from the first one's, and then stays fixed whatever the trend.
#'
#' The method is that of Hobday and others, as the package heatwaveR has it. The baseline's years
#' are laid on 366 days, with 29 February of a common year the mean of its neighbours. Each day
#' gets the type-7 quantile of all values within `window` days, and a running mean smooths those
#' round the year. A marine heatwave is then five days in a row above the 0.9 quantile.
#'
#' @param p A number between 0 and 1: the quantile, such as 0.9 for `above` or 0.1 for `below`.
#' @param years A vector of whole numbers: all calendar years of the baseline, such as `1982:2011`.
#'   The record must have at least half of them. The default, `NULL`, is all of its years.
#' @param window A whole number of days on each side.
#' @param smooth An odd whole number of days: the running mean's width, or 1 for none.
#' @return A `tlets_day_quantile`: a list of the arguments.
#' @seealso [tlets-events], [find_spells()].
#' @examples
#' # Thirty simulated years of sea temperature
#' set.seed(1)
#' days <- seq(as.Date("1991-01-01"), as.Date("2020-12-31"), "day")
#' sea <- 18 + 3 * sin(2 * pi * seq_along(days) / 365.25) +
#'   as.vector(arima.sim(list(ar = 0.93), length(days), sd = 0.3))
#' warm <- day_quantile(0.9, years = 1991:2010)
#' head(find_spells(sea, above = warm, gap = 2, min_length = 5, time = days))
#' @export
day_quantile <- function(p, years = NULL, window = 5, smooth = 31) {
  level <- list(
    p = check_number(p, "p"), years = check_baseline(years), window = check_whole(window, "window"),
    smooth = check_whole(smooth, "smooth")
  )
  level <- new_result(level, "tlets_day_quantile")
  engine("dayQuantile", level_arguments(list(above = level)))
  level
}

#' The years of a baseline, in order
#' @param years The argument to check.
#' @noRd
check_baseline <- function(years) {
  if (is.null(years)) {
    return(NULL)
  }
  check_limit(length(years), limit_of("baseline"), "The number of `years`", "Give fewer.")
  years <- sort(unique(check_finite(years, "years")))
  if (length(years) == 0 || any(years != round(years))) {
    refuse("`years` must be whole years, such as 1982:2011.")
  }
  if (length(years) == 2 && diff(years) > 1) {
    refuse("`years` must list every year of the baseline. Write ", years[1], ":", years[2], ".")
  }
  years
}

#' Whether a level is a result of day_quantile()
#' @param level Any object.
#' @noRd
follows_year <- function(level) {
  inherits(level, "tlets_day_quantile")
}

#' @export
format.tlets_day_quantile <- function(x, ...) {
  x <- upgrade(x)
  years <- x$years
  paste0("the day's ", x$p, " quantile", if (!is.null(years)) paste(" of", show_years(years)))
}

#' @export
print.tlets_day_quantile <- function(x, ...) {
  say(
    "A level that follows the year: ", format(x), ", from the values within ", x$window,
    " days, smoothed over ", x$smooth, "."
  )
  invisible(x)
}
