# tlets beside extRemes, pyextremes and SpatialExtremes, on the same jobs, in turns:
#   TLETS_DATA_DIR=folder Rscript bench/peers.R [levels] [brown]
# It takes about four minutes, and is no part of CI. The peers come from conda-forge.
source("bench/common.R")
source("bench/jobs.R")
source("bench/peer-setup.R")
parts <- commandArgs(TRUE)
wanted <- function(part) length(parts) == 0 || part %in% parts
rounds <- 3
set.seed(1)

own <- r_command()

if (wanted("levels")) {
  record <- file.path(Sys.getenv("TLETS_DATA_DIR"), "records", "uccle_tmax.csv")
  python <- c(peer_command("pyextremes", "python"), "-W", "ignore")
  jobs <- list(
    "tlets" = list(own, "levels-tlets.R", record, ""),
    "extRemes, GEV" = list(peer_command("r-extremes", "Rscript"), "levels-extremes.R", record, ""),
    "pyextremes, GPD" = list(python, "levels-pyextremes.py", record, "POT"),
    "pyextremes, GEV" = list(python, "levels-pyextremes.py", record, "BM")
  )
  # Only Java gets quicker with use, so the peers need few calls.
  runs <- replicate(rounds, mapply(function(job, calls) {
    fresh <- do.call(run_job, c(job, 1))
    many <- do.call(run_job, c(job, calls))$calls
    c(fresh$seconds, when_warm(many[, 1]), fresh$calls[1, 4])
  }, jobs, c(16, 3, 3, 2)))
  ratios <- function(row) apply(runs[row, , ], 1, function(t) show_ratios(t / runs[row, 1, ]))
  middle <- signif(apply(runs, 1:2, median), 3)
  show_table("Uccle: a fit, and three return levels with 199 replicates", data.frame(
    Package = names(jobs), "Fresh process (s)" = middle[1, ], "Over tlets" = ratios(1),
    "Warm (s)" = middle[2, ], "Over tlets" = ratios(2), "100-year level" = middle[3, ],
    check.names = FALSE
  ))
}

if (wanted("brown")) {
  spatial <- peer_command("r-spatialextremes", "Rscript")
  runs <- replicate(rounds, {
    cases <- tempfile(fileext = ".rds")
    peer <- run_job(spatial, "brown-spatialextremes.R", cases, sample(1e6, 1))$calls
    ours <- run_job(own, "brown-tlets.R", cases, 4)$calls
    warm <- tail(ours, nrow(peer))
    c(mean(peer[, 1]), ours[1, 1], mean(warm[, 1]), max(abs(warm[, -1] / peer[, -1] - 1)))
  })
  middle <- signif(apply(runs, 1, median), 3)
  show_table("Brown-Resnick, 40 sites by 200 values: six data sets a round", data.frame(
    Call = c("fitmaxstab()", "fit_proxy(), first, with Java's start", "fit_proxy(), warm"),
    Seconds = middle[1:3],
    "Times faster" = c("", show_ratios(runs[1, ] / runs[2, ]), show_ratios(runs[1, ] / runs[3, ])),
    check.names = FALSE
  ))
  cat(sprintf("\nThe two fits' parameters differ by at most %.2g%%.\n", 100 * max(runs[4, ])))
}
