# Arguments: a number of runs, "daily" or "yearly", and the number of calls.
# bench/study-speed.R reads the seconds and the MB.
arguments <- commandArgs(TRUE)
library(tlets)
options(tlets.progress = FALSE, warn = -1)
set.seed(1)
climate <- data.frame(year = 1971:2020, gmst = 1.2 * seq(0, 1, length.out = 50)^2, nino = rnorm(50))
dates <- seq(as.Date("1971-01-01"), as.Date("2020-12-31"), 1)
year <- as.POSIXlt(dates)$year + 1900
forced <- 14 - 9 * cos(2 * pi * as.double(dates) / 365.2425) + 2 * climate$gmst[year - 1970]
for (call in seq_len(as.integer(arguments[3]))) {
  runs <- do.call(rbind, lapply(seq_len(as.integer(arguments[1])), function(run) {
    tmax <- forced + 2.5 * as.vector(arima.sim(list(ar = 0.7), length(dates)))
    if (arguments[2] == "daily") {
      data.frame(run, date = dates, tmax)
    } else {
      data.frame(run, year = climate$year, tmax = c(tapply(tmax, year, max)))
    }
  }))
  fitter <- if (arguments[2] == "daily") fit_generator else fit_yearly
  start <- Sys.time()
  fit <- fitter(runs, member = "run", covariate = climate)
  event <- attribute_event(fit, period = 20, at = data.frame(gmst = c(0, 1.2)))
  time <- as.double(Sys.time() - start, units = "secs")
  peak <- grep("^VmHWM", readLines("/proc/self/status"), value = TRUE)
  cat(time, as.double(gsub("[^0-9]", "", peak)) / 1024, "\n")
}
