# Arguments: a record's file, nothing, and the number of calls. bench/peers.R reads what it prints.
arguments <- commandArgs(TRUE)
options(tlets.progress = FALSE, warn = -1)
record <- read.csv(arguments[1], colClasses = c("character", "numeric"))
record$date <- as.Date(record$date, "%Y-%m-%d")
for (call in seq_len(as.integer(arguments[3]))) {
  # A changed value makes it a new record, of which nothing has been kept.
  record$value[call] <- 0
  start <- Sys.time()
  fit <- tlets::fit_generator(record, window = 14, covariate = FALSE)
  levels <- tlets::return_level(fit, c(10, 50, 100), replicates = 199)
  cat(as.double(Sys.time() - start, units = "secs"), as.data.frame(levels)$return_level, "\n")
}
