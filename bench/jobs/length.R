# Arguments: a number of values, and of calls. bench/scale.R reads the seconds and the MB.
arguments <- as.integer(commandArgs(TRUE))
options(tlets.progress = FALSE, warn = -1)
source("bench/baseline.R")
set.seed(1)
x <- tlets::rtlets(arguments[1], ma = paper_ma15, margins = "raw")
for (call in seq_len(arguments[2])) {
  time <- system.time(tlets::select_tlets(x), gcFirst = FALSE)
  peak <- grep("^VmHWM", readLines("/proc/self/status"), value = TRUE)
  cat(time[["elapsed"]], as.double(gsub("[^0-9]", "", peak)) / 1024, "\n")
}
