# Arguments: a number of years, and of calls. bench/scale.R reads the seconds and the MB.
arguments <- as.integer(commandArgs(TRUE))
options(tlets.progress = FALSE, warn = -1)
set.seed(1)
dates <- as.Date("2020-12-31") - (365.25 * arguments[1]):1
cycle <- 14 - 9 * cos(2 * pi * as.double(dates) / 365.2425) + seq(0, 2, length.out = length(dates))
for (call in seq_len(arguments[2])) {
  heat <- round(cycle + 2.5 * as.vector(arima.sim(list(ar = 0.7), length(dates))), 1)
  time <- system.time({
    fit <- tlets::fit_generator(heat, time = dates)
    tlets::season_risk(fit, above = 29, days = 4, consecutive = TRUE)
    tlets::return_level(fit, days = 4)
  })
  peak <- grep("^VmHWM", readLines("/proc/self/status"), value = TRUE)
  cat(time[["elapsed"]], as.double(gsub("[^0-9]", "", peak)) / 1024, "\n")
}
