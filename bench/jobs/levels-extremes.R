# Arguments: a record's file, nothing, and the number of calls. bench/peers.R reads what it prints.
# A GEV for the annual maxima is the package's quick way: a GPD's bootstrap takes far longer.
arguments <- commandArgs(TRUE)
suppressMessages(library(extRemes))
for (call in seq_len(as.integer(arguments[3]))) {
  start <- Sys.time()
  record <- na.omit(read.csv(arguments[1], colClasses = c("character", "numeric")))
  read <- Sys.time()
  years <- split(record$value, substr(record$date, 1, 4))
  fit <- fevd(vapply(years[lengths(years) > 300], max, 0))
  levels <- ci(fit, return.period = c(2, 5, 10, 20, 50, 100), method = "boot", R = 199)
  cat(as.double(c(Sys.time(), read) - start, units = "secs"), levels[6, 2], "\n")
}
