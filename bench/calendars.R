# Untidy dated records of many kinds, for bench/release.R.

#' Simulated records, with seasons, missing rows, gaps and shuffled rows at random
#' @param count A whole number.
#' @return A list of argument lists for fit_margins().
simulate_calendars <- function(count) {
  lapply(seq_len(count), function(k) {
    start <- as.Date("1895-01-01") + sample(40000, 1)
    first <- as.Date(format(start, "%Y-%m-01"))
    days <- start + 0:12000
    noon <- as.POSIXct(format(start), tz = "UTC") + 43200
    time <- switch(k %% 10 + 1,
      days[1:3000], days[1:2000] + 0.5, start + 7 * 0:1500, start + 5 * 0:1500,
      seq(first, by = "month", length.out = 1200), seq(first, by = "month", length.out = 1200) - 1,
      days[format(days, "%d") %in% c("01", "11", "21")],
      days[1:3000][!format(days[1:3000], "%u") %in% 6:7],
      noon + 21600 * 0:6000, structure(noon + 86400 * 0:3000, tzone = "Europe/Berlin")
    )
    if (runif(1) < 0.5) {
      time <- time[(as.POSIXlt(time)$mon - sample(12, 1)) %% 12 < sample(5:11, 1)]
    }
    time <- time[runif(length(time)) > sample(c(0, 0.02, 0.2), 1)]
    if (runif(1) < 0.3) time <- sample(time)
    x <- replace(rnorm(length(time)), sample(length(time), sample(c(0, 30), 1)), NA)
    c(
      list(x = x, time = time, quantile = 0.9),
      if (runif(1) < 0.5) list(window = 40), if (runif(1) < 0.5) list(covariate = "time")
    )
  })
}
