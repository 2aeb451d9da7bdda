# What ten times the years, sites or values cost, and what more processors give:
#   Rscript bench/scale.R [years] [pairs] [length] [many] (about ten minutes; needs Linux).
source("bench/common.R")
source("bench/jobs.R")
source("bench/processes.R")
options(tlets.progress = FALSE)
parts <- commandArgs(TRUE)
wanted <- function(part) length(parts) == 0 || part %in% parts

#' Runs a job at each size in a new process
#' @param title,script Strings.
#' @param sizes,calls Integer vectors: the job's two arguments.
show_growth <- function(title, script, sizes, calls) {
  costs <- mapply(function(size, count) {
    runs <- run_job(r_command(), script, sprintf("%d", c(size, count)))$calls
    c(runs[1, 1], when_warm(runs[, 1]), runs[1, 2])
  }, sizes, calls)
  growth <- function(row) c("", sprintf("%.1f", costs[row, -1] / costs[row, -length(sizes)]))
  show_table(title, data.frame(
    Size = format(sizes, big.mark = ",", scientific = FALSE, trim = TRUE),
    "First (s)" = signif(costs[1, ], 2), "Warm (s)" = signif(costs[2, ], 2),
    "Times the last" = growth(2), "Peak (MB)" = round(costs[3, ]), "Times the last" = growth(3),
    check.names = FALSE
  ))
}

if (wanted("years")) {
  show_growth("Years: a trend, a risk and levels", "years.R", c(20, 200, 2000), c(12, 8, 2))
}
if (wanted("pairs")) {
  show_growth("Sites: a Brown-Resnick fit to 200 values", "pairs.R", c(20, 200), c(40, 4))
}
if (wanted("length")) {
  show_growth("Values: the default selection", "length.R", 10^(4:7), c(300, 40, 6, 2))
}

if (wanted("many")) {
  set.seed(1)
  cells <- simulate_cells(1200)$cells
  cluster <- parallel::makePSOCKcluster(2)
  # No threads stands for the cluster.
  run <- function(threads) {
    old <- options(tlets.threads = max(threads, 1))
    on.exit(options(old))
    if (threads == 0) future::plan("cluster", workers = cluster) else future::plan("sequential")
    result <- NULL
    list(seconds = seconds(function() result <<- select_many(cells)), result = result)
  }
  runs <- lapply(c(2, 0, 1, 2, 0), run)[-(1:2)] # The first two warm up.
  parallel::stopCluster(cluster)
  stopifnot(length(unique(lapply(runs, `[[`, "result"))) == 1)
  time <- vapply(runs, `[[`, 0, "seconds")
  show_table("select_many() on 1,200 series of 2,760 values, with identical results", data.frame(
    Plan = c("One thread", "Two threads", "Two cluster workers"),
    "Series a second" = round(ncol(cells) / time), "Times one thread" = round(time[1] / time, 2),
    check.names = FALSE
  ))
}
