# Arguments: a file as for yearly-cells.R, and the method of the intervals. It fits the first cells.
arguments <- commandArgs(TRUE)
suppressMessages(library(extRemes))
maxima <- readRDS(arguments[1])[, 1:10]
time <- system.time(apply(maxima, 2, function(cell) {
  ci(fevd(cell), return.period = c(2, 5, 10, 20, 50, 100), method = arguments[2], R = 199)
}))
cat(time[["elapsed"]] / ncol(maxima), "\n")
