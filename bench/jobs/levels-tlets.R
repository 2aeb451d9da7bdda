# Arguments: a record's file; "release" for version 0.3.0, whose defaults fit neither the yearly
# cycle nor a trend; and the number of calls. bench/peers.R reads what it prints.
arguments <- commandArgs(TRUE)
options(tlets.progress = FALSE, warn = -1)
given <- if (arguments[2] == "release") list(window = 14, covariate = "time")
path <- arguments[1]
for (call in seq_len(as.integer(arguments[3]))) {
  if (call > 1) {
    # A changed value makes it a new record, of which nothing has been kept.
    lines <- readLines(arguments[1])
    lines[50 * call] <- sub(",.*", ",10", lines[50 * call])
    writeLines(lines, path <- tempfile(fileext = ".csv"))
    rm(lines)
    gc()
  }
  start <- Sys.time()
  record <- suppressMessages(tlets::read_series(path))
  read <- Sys.time()
  levels <- tlets::return_level(do.call(tlets::fit_generator, c(list(record), given)))
  capture.output(print(levels))
  times <- as.double(c(Sys.time(), read) - start, units = "secs")
  cat(times, levels$return_level[levels$period == 100], "\n")
}
