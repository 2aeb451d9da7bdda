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

#' Times a map on one thread, on two, and on two workers, which must agree
#' @param title A string.
#' @param work A function of no arguments, which gives a row for each series.
#' @param cluster A cluster of two.
show_plans <- function(title, work, cluster) {
  # No threads stands for the cluster.
  run <- function(threads) {
    old <- options(tlets.threads = max(threads, 1))
    on.exit(options(old))
    if (threads == 0) future::plan("cluster", workers = cluster) else future::plan("sequential")
    set.seed(1)
    result <- NULL
    list(seconds = seconds(function() result <<- work()), result = result)
  }
  runs <- lapply(c(2, 2, 0, rep(c(1, 2, 0), 3)), run)[-(1:3)] # The first three warm up.
  stopifnot(length(unique(lapply(runs, `[[`, "result"))) == 1)
  times <- matrix(vapply(runs, `[[`, 0, "seconds"), 3)
  show_table(paste0(title, ", with identical results"), data.frame(
    Plan = c("One thread", "Two threads", "Two cluster workers"),
    "Series a second" = round(nrow(runs[[1]]$result) / apply(times, 1, median)),
    "Times one thread" = apply(times, 1, function(own) show_ratios(times[1, ] / own, 2)),
    check.names = FALSE
  ))
}

if (wanted("many")) {
  set.seed(1)
  grid <- simulate_cells(600)
  maxima <- matrix(30 - log(rexp(50 * 1000)), 50)
  cluster <- parallel::makePSOCKcluster(2)
  show_plans("risk_many() on 600 series of 2,760 days", function() {
    risk_many(grid$cells, 2, 4, TRUE, time = grid$dates)
  }, cluster)
  show_plans("return_level_many() on 1,000 series of 50 maxima", function() {
    return_level_many(maxima, time = 1971:2020)
  }, cluster)
  show_plans("select_many() on 400 series of 2,760 values", function() {
    select_many(grid$cells[, 1:400])
  }, cluster)
  parallel::stopCluster(cluster)
}
