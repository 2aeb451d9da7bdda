# A map's cells: the installed tlets against the last release, in turns.
#
#   Rscript bench/answers.R [cell] [select]
#
# It takes about five minutes. Every process is new.
source("bench/common.R")
source("bench/jobs.R")
source("bench/processes.R")
source("bench/side-by-side.R")
parts <- commandArgs(TRUE)
wanted <- function(part) length(parts) == 0 || part %in% parts
rounds <- 3
commands <- list(release = r_command(build_commit("4af947a")), now = r_command())

#' A table of median times, and the ratios within rounds
#' @param title A string.
#' @param tasks A character vector.
#' @param times An array: tasks by the two sides by rounds.
show_sides <- function(title, tasks, times) {
  middle <- signif(apply(times, 1:2, median), 3)
  show_table(title, data.frame(
    Task = tasks, "Release (s)" = middle[, 1], "Now (s)" = middle[, 2],
    "Release over now" = apply(times, 1, function(task) show_ratios(task[1, ] / task[2, ], 2)),
    check.names = FALSE
  ))
}

#' Times the cells of a grid
#' @param title A string.
#' @param grid A list of `dates` and `cells`.
#' @param work A string: the function's name.
show_cells <- function(title, grid, work) {
  path <- tempfile(fileext = ".rds")
  saveRDS(grid, path)
  times <- replicate(rounds, sapply(names(commands), function(side) {
    calls <- run_job(commands[[side]], "cells.R", path, 4, work, side)$calls
    c(calls[1], when_warm(calls))
  }))
  show_sides(paste0("A cell of ", work, "(), among ", title), c("First call", "Warm"), times)
}

set.seed(1)
summers <- simulate_cells(500)
if (wanted("cell")) {
  show_cells("500 of 30 summers", summers, "risk_many")
}

if (wanted("select")) {
  show_cells("500 of 30 summers, undated", summers["cells"], "select_many")
  show_cells("500 of 30 summers, dated", summers, "select_many")
  long <- list(cells = replicate(100, rtlets(1e4, ma = paper_ma15)))
  show_cells("100 of the paper's MA(15), n = 10,000", long, "select_many")
  long$dates <- as.Date("1991-01-01") + 0:9999
  show_cells("the same, dated", long, "select_many")
}
