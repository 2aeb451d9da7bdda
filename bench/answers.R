# The calls that users wait for: the installed tlets against the last release, in turns.
#
#   TLETS_DATA_DIR=folder Rscript bench/answers.R [uccle] [cell]
#
# It takes about five minutes. Every process is new, and the record changes from call to call.
source("bench/common.R")
source("bench/jobs.R")
source("bench/processes.R")
source("bench/side-by-side.R")
parts <- commandArgs(TRUE)
wanted <- function(part) length(parts) == 0 || part %in% parts
rounds <- 3
commands <- list(release = r_command(build_commit("ef021b1")), now = r_command())
await_archive()

#' A table of median times, and the ratios within rounds
#' @param title A string.
#' @param tasks A character vector.
#' @param times An array: tasks by the two sides by rounds.
show_sides <- function(title, tasks, times) {
  middle <- signif(apply(times, 1:2, median), 3)
  show_table(title, data.frame(
    Task = tasks, "Release (s)" = middle[, 1], "Now (s)" = middle[, 2],
    "Times faster" = apply(times, 1, function(task) show_ratios(task[1, ] / task[2, ])),
    check.names = FALSE
  ))
}

if (wanted("uccle")) {
  record <- file.path(Sys.getenv("TLETS_DATA_DIR"), "records", "uccle_tmax.csv")
  # The release's calls are long enough to be warm by the third.
  times <- replicate(rounds, mapply(function(command, count) {
    fresh <- run_job(command, "uccle.R", record, 1)$seconds
    calls <- run_job(command, "uccle.R", record, count)$calls
    c(fresh, apply(calls, 2, when_warm))
  }, commands, c(3, 10)))
  show_sides("Uccle", c(
    "All five, as a fresh process", "All five, warm", "read_series()", "fit_generator()",
    "season_risk()", "risk_ratio()", "return_level()"
  ), times)
}

if (wanted("cell")) {
  set.seed(1)
  path <- tempfile(fileext = ".rds")
  saveRDS(simulate_cells(300), path)
  times <- replicate(rounds, sapply(commands, function(command) {
    calls <- run_job(command, "cells.R", path, 3)$calls
    c(calls[1], when_warm(calls))
  }))
  show_sides("A cell of risk_many(), among 300 of 30 summers", c("First call", "Warm"), times)
}
