# tlets beside its last release, extRemes, pyextremes and SpatialExtremes, on the same jobs:
#   TLETS_DATA_DIR=folder Rscript bench/peers.R [levels] [python] [yearly] [brown]
# It takes about six minutes, and is no part of CI. The peers come from conda-forge.
source("bench/common.R")
source("bench/jobs.R")
source("bench/peer-setup.R")
source("bench/side-by-side.R")
parts <- commandArgs(TRUE)
wanted <- function(part) length(parts) == 0 || part %in% parts
rounds <- 5
set.seed(1)

own <- r_command()

if (wanted("levels")) {
  record <- file.path(Sys.getenv("TLETS_DATA_DIR"), "records", "uccle_tmax.csv")
  jobs <- list(
    "tlets" = list(own, "levels-tlets.R", record, ""),
    "tlets 0.3.0" = list(r_command(build_commit("4af947a")), "levels-tlets.R", record, "release"),
    "extRemes, GEV" = list(peer_command("r-extremes", "Rscript"), "levels-extremes.R", record, "")
  )
  if (wanted("python")) {
    python <- c(peer_command("pyextremes", "python"), "-W", "ignore")
    jobs[["pyextremes, GPD"]] <- list(python, "levels-pyextremes.py", record, "POT")
  }
  # Only Java gets quicker with use, so the peers need few calls.
  runs <- replicate(rounds, mapply(function(job, calls) {
    fresh <- do.call(run_job, c(job, 1))
    many <- do.call(run_job, c(job, calls))$calls
    c(fresh$seconds, when_warm(many[, 1]), when_warm(many[, 1] - many[, 2]), fresh$calls[1, 3])
  }, jobs, c(20, 20, 4, 2)[seq_along(jobs)]))
  ratios <- function(row) apply(runs[row, , ], 1, function(t) show_ratios(t / runs[row, 1, ], 2))
  middle <- signif(apply(runs, 1:2, median), 3)
  show_table("Uccle: from the file to six return levels with intervals", data.frame(
    Package = names(jobs), "Fresh (s)" = middle[1, ], "Over tlets" = ratios(1),
    "Warm (s)" = middle[2, ], "Over tlets" = ratios(2), "Without the reading" = ratios(3),
    "100-year level" = middle[4, ], check.names = FALSE
  ))
}

if (wanted("yearly")) {
  extremes <- peer_command("r-extremes", "Rscript")
  runs <- replicate(3, {
    # Fifty years of maxima, and a trend in half of the cells.
    maxima <- 30 + 15 * (1 - matrix(rexp(50 * 1000), 50)^0.1) + outer(1:50 / 25, rep(0:1, 500))
    saveRDS(structure(maxima, dimnames = list(1971:2020, NULL)), path <- tempfile())
    ours <- run_job(own, "yearly-cells.R", path, 3)$calls
    peers <- sapply(c("boot", "normal"), function(method) {
      run_job(extremes, "yearly-cells-extremes.R", path, method)$calls[1]
    })
    c(when_warm(ours[, 1]), ours[1, 1], peers)
  })
  show_table("A cell of 1,000 with 50 yearly maxima: six levels with intervals", data.frame(
    Call = c(
      "return_level_many(), warm", "The same, first, with Java's start",
      "extRemes, 199 replicates", "extRemes, normal approximation"
    ),
    "ms" = signif(1000 * apply(runs, 1, median), 3),
    "Over the first row" = apply(runs, 1, function(t) show_ratios(t / runs[1, ])),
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
