# Arguments: a file of cells and their dates, and the number of calls. bench/answers.R reads the
# seconds for a cell that it prints.
arguments <- commandArgs(TRUE)
options(tlets.progress = FALSE, warn = -1)
grid <- readRDS(arguments[1])
for (call in seq_len(as.integer(arguments[2]))) {
  time <- system.time(tlets::risk_many(grid$cells, 2, 4, TRUE, time = grid$dates))[["elapsed"]]
  cat(time / ncol(grid$cells), "\n")
}
