# Arguments: a file with a matrix of yearly maxima, whose rows are named by year; and the number of
# calls. bench/peers.R reads the seconds for a cell.
arguments <- commandArgs(TRUE)
options(tlets.progress = FALSE)
maxima <- readRDS(arguments[1])
grid <- array(t(maxima), c(20, ncol(maxima) / 20, nrow(maxima)), list(NULL, NULL, rownames(maxima)))
for (call in seq_len(as.integer(arguments[2]))) {
  time <- system.time(tlets::return_level_many(grid))[["elapsed"]]
  cat(time / ncol(maxima), "\n")
}
