# Arguments: a file of cells and their dates, the number of calls, the function's name, and the
# side: version 0.3.0, the "release", fits a yearly cycle and a trend only if it is asked to.
# bench/answers.R reads the seconds for a cell that it prints.
arguments <- commandArgs(TRUE)
options(tlets.progress = FALSE, warn = -1)
grid <- readRDS(arguments[1])
work <- list(
  risk_many = function() {
    given <- if (arguments[4] == "release") list(window = 14, covariate = "time")
    do.call(tlets::risk_many, c(list(grid$cells, 2, 4, TRUE, time = grid$dates), given))
  },
  select_many = function() tlets::select_many(grid$cells, time = grid$dates)
)[[arguments[3]]]
for (call in seq_len(as.integer(arguments[2]))) {
  time <- system.time(work())[["elapsed"]]
  cat(time / ncol(grid$cells), "\n")
}
