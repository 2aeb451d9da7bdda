# Long series and many series: Rscript bench/scale.R (about 15 minutes).
source("bench/common.R")
options(tlets.progress = FALSE)
set.seed(1)

#' Whether a selection works in a new R process with this heap
#' @param path A string: the saved series.
#' @param megabytes A number.
fits_in <- function(path, megabytes) {
  callr::r(function(path, megabytes) {
    options(java.parameters = sprintf("-Xmx%dm", megabytes))
    tryCatch(is.list(tlets::select_tlets(readRDS(path))), tlets_error_memory = function(e) FALSE)
  }, list(path, megabytes))
}

#' The smallest heap that is enough, to within 3%
#' @param x A numeric vector.
least_heap <- function(x) {
  path <- tempfile()
  on.exit(unlink(path))
  saveRDS(x, path, compress = FALSE)
  ends <- c(8, 2048)
  while (ends[2] - ends[1] > max(1, 0.03 * ends[2])) {
    middle <- round(sqrt(prod(ends)))
    ends[1 + fits_in(path, middle)] <- middle
  }
  ends[2]
}

#' The most that R's own memory grows during a call, in megabytes
#' @param work A function of no arguments.
r_growth <- function(work) {
  before <- sum(gc(reset = TRUE)[, 2])
  work()
  sum(gc()[, 6]) - before
}

sizes <- 10^(4:7)
series <- lapply(sizes, rtlets, ma = paper_ma15, margins = "raw")
invisible(seconds(function() select_tlets(series[[1]]), 100))
# Each round times every size, so that all meet the same load on a shared machine.
rounds <- replicate(5, vapply(series, function(x) {
  median(seconds(function() select_tlets(x), max(1, 1e6 / length(x))))
}, 0))
time <- apply(rounds, 1, median)
heap <- vapply(series, least_heap, 0)
growth <- function(values) c("", sprintf("%.1f", values[-1] / values[-length(values)]))
show_table("The 22 models from raw data, by length, in the default heap of 2 GB", data.frame(
  n = format(sizes, big.mark = ",", scientific = FALSE, trim = TRUE), Seconds = signif(time, 3),
  "Times the last" = growth(time), "Least Java heap (MB)" = heap, "Times the last" = growth(heap),
  "R's growth (MB)" = round(vapply(series, function(x) r_growth(function() select_tlets(x)), 0)),
  check.names = FALSE
))
rm(series)

cells <- vapply(
  1:10000, function(i) rtlets(3060, runif(1, 0.3, 0.9), margins = "raw"), numeric(3060)
)

# The memory that is still in use after a collection, in R and in Java, at every tenth batch.
live <- NULL
batch <- 0
note_memory <- function() {
  if ((batch <<- batch + 1) %% 10 == 1) {
    java <- tlets:::engine("status", list(collect = TRUE))$heapUsed / 2^20
    live <<- rbind(live, data.frame(Series = 200 * batch, R = sum(gc()[, 2]), Java = round(java)))
  }
}
before <- sum(gc()[, 2])
hook <- as.call(list(note_memory))
invisible(trace("select_batch", exit = hook, print = FALSE, where = select_many))
reference <- select_many(cells)
untrace("select_batch", where = select_many)
live$R <- round(live$R - before, 1)
show_table("Memory in use beyond the input while select_many() runs (MB)", live)
cat(
  sprintf(
    "\nInput %.0f MB; result %.1f MB.\n", object.size(cells) / 2^20, object.size(reference) / 2^20
  )
)

#' Times select_many() on some cells, and checks that it gives the reference rows
#' @param part An integer vector of columns.
#' @param threads A whole number, or 0 for the cluster.
run_part <- function(part, threads) {
  old <- options(tlets.threads = max(threads, 1))
  on.exit(options(old))
  if (threads == 0) future::plan("cluster", workers = cluster) else future::plan("sequential")
  xs <- cells[, part]
  time <- system.time(result <- select_many(xs))[["elapsed"]]
  stopifnot(identical(as.list(result[-1]), as.list(reference[part, -1])))
  time
}
cluster <- parallel::makePSOCKcluster(2)
invisible(run_part(1:1200, 0))
parts <- split(1:10000, rep(1:5, each = 2000))
time <- rowSums(
  vapply(parts, function(part) vapply(c(1, 2, 0), run_part, 0, part = part), numeric(3))
)
parallel::stopCluster(cluster)
show_table("10,000 series of 3,060 values, with identical results", data.frame(
  Plan = c("One thread", "Two threads", "Two cluster workers"), Seconds = round(time),
  "Series a second" = round(1e4 / time), "Times one thread" = round(time[1] / time, 2),
  check.names = FALSE
))
cat(sprintf(
  "\n%d errors; %d fits did not converge.\n", sum(!is.na(reference$error)),
  sum(!reference$converged)
))

session <- callr::r_session$new()
delays <- vapply(
  alist(
    tlets::select_many(rep(list(x), 1e5)), tlets::boot_tlets(fit, 1e5), tlets::debias(fit, 1e5),
    tlets::season_risk(fit, 9, 3, 1e8, season_length = 153),
    for (i in 1:99) tlets::select_tlets(long)
  ),
  function(call) {
    session$run(function() {
      x <- tlets::rtlets(3060, 0.6, margins = "raw")
      long <- tlets::rtlets(1e7, 0.6, margins = "raw")
      list2env(list(x = x, fit = tlets::fit_tlets(x), long = long), globalenv())
      NULL
    })
    max(vapply(c(0.5, 1.5, 3), function(wait) {
      session$call(function(call) tryCatch(eval(call), interrupt = function(e) NULL), list(call))
      Sys.sleep(wait)
      session$interrupt()
      on.exit(session$read())
      seconds(function() session$poll_process(60000))
    }, 0))
  }, 0
)
session$close()
show_table("The longest of three waits after Ctrl-C", data.frame(
  Work = c("select_many", "boot_tlets", "debias", "season_risk", "select_tlets, n = 10 million"),
  Seconds = round(delays, 2)
))
