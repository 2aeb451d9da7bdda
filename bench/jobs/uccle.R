# Arguments: Uccle's file, and the number of calls. bench/answers.R reads what it prints.
arguments <- commandArgs(TRUE)
options(tlets.progress = FALSE, warn = -1)
library(tlets)
path <- arguments[1]
lap <- function(work) system.time(work, gcFirst = FALSE)[["elapsed"]]
for (call in seq_len(as.integer(arguments[2]))) {
  if (call > 1) {
    # A changed value makes it a new record, of which nothing has been kept.
    lines <- readLines(path)
    lines[call] <- sub(",.*", ",0", lines[call])
    writeLines(lines, path <- tempfile(fileext = ".csv"))
  }
  laps <- c(
    lap(record <- suppressMessages(read_series(path))),
    lap(fit <- fit_generator(record, window = 14, covariate = "time")),
    lap(season_risk(fit, above = 30, days = 4, consecutive = TRUE)),
    lap(risk_ratio(fit, above = 30, days = 4, consecutive = TRUE, at = c(1965, 2010))),
    lap(return_level(fit, days = 4))
  )
  cat(sum(laps), laps, "\n")
}
