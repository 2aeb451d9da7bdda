# Speed against the plain-R baseline: Rscript bench/speed.R (about three minutes).
# The wildfire rows need TLETS_DATA_DIR. Each ratio is of times taken in this one run.
source("bench/common.R")
source("bench/jobs.R")
options(tlets.progress = FALSE)
rows <- list()

#' @param task A string.
#' @param baseline,ours Numbers, in one unit.
#' @param unit A string.
record <- function(task, baseline, ours, unit = "s") {
  rows[[task]] <<- data.frame(
    Task = task, Baseline = paste(signif(baseline, 3), unit), tlets = paste(signif(ours, 3), unit),
    Ratio = signif(baseline / ours, 3)
  )
}

#' The median time of a call, once 200 calls have warmed Java up
#' @param work A function of no arguments.
warm <- function(work) median(seconds(work, 300)[-(1:200)])

set.seed(1)
x <- rtlets(1e4, ma = paper_ma15)
plain <- function() select_tlets(x, margins = "frechet", debias = FALSE)
corrected <- function() confint(select_tlets(x))
invisible(c(seconds(corrected, 100), seconds(plain, 200)))
nll <- NULL
rounds <- replicate(3, c(
  seconds(function() nll <<- baseline_library(x)), median(seconds(corrected, 60)),
  median(seconds(plain, 100))
))
baseline <- median(rounds[1, ])
record("The default selection, with intervals, warm", baseline, median(rounds[2, ]))
record("22 plain fits with CLAIC, warm", baseline, median(rounds[3, ]))
gaps <- plain()$table$nll - nll

path <- tempfile(fileext = ".rds")
saveRDS(x, path)
code <- sprintf("s <- tlets::select_tlets(readRDS('%s'))", path)
fresh <- function() run_command(c(r_command(), "-e", code))
record("The default, as a whole fresh Rscript process", baseline, median(seconds(fresh, 7)))

fire <- wildfire_series("present")
if (!is.null(fire)) {
  baseline <- seconds(function() baseline_library(fire))
  load_script_api()
  record("Wildfire script in the authors' style, warm", baseline, warm(function() {
    pairs <- get_all_large_pairs(fire, thresh = 0.95)
    fits <- c(
      optim_MAq_sequentially(20, pairs$points),
      list(
        AR1 = optim_AR1_from_list(0.1, pairs$points),
        ARMA11 = optim_ARMA11_from_list(c(0.1, 0.1), pairs$points)
      )
    )
    get_scores(fits, pairs, split_length = 153, ts_length = length(fire))
  }))
}

show_table("End to end", do.call(rbind, rows))
cat(sprintf(
  "\nOur nll less the baseline's, over the 22 models: from %.2g to %.2g.\n", min(gaps), max(gaps)
))
