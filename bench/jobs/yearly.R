# Arguments: a file of years, values and a covariate; nothing; and the number of calls.
arguments <- commandArgs(TRUE)
library(tlets)
record <- read.csv(arguments[1])
for (call in seq_len(as.integer(arguments[3]))) {
  # Each call has other values, so that no fit is kept from the last.
  record$value <- record$value + 1e-9
  start <- Sys.time()
  fit <- fit_yearly(record[c("year", "value")], covariate = record[c("year", "gmst")])
  levels <- return_level(fit, c(10, 50, 100))
  cat(as.double(Sys.time() - start, units = "secs"), levels$return_level, "\n")
}
