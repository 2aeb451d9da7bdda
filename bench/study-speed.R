# A yearly fit beside extRemes, and what ten runs of a model cost:
#   Rscript bench/study-speed.R [yearly] [runs] (needs micromamba and Linux).
source("bench/common.R")
source("bench/jobs.R")
source("bench/peer-setup.R")
parts <- commandArgs(TRUE)
wanted <- function(part) length(parts) == 0 || part %in% parts
rounds <- 3

if (wanted("yearly")) {
  set.seed(1)
  record <- tempfile(fileext = ".csv")
  gmst <- 1.2 * seq(0, 1, length.out = 70)^2
  value <- evd::rgev(70, 33 + 2 * gmst, 1.5, -0.2)
  write.csv(data.frame(year = 1951:2020, value, gmst), record, row.names = FALSE)
  jobs <- list(
    tlets = list(r_command(), "yearly.R", record, "", 300),
    extRemes = list(peer_command("r-extremes", "Rscript"), "yearly-extremes.R", record, "", 2)
  )
  runs <- replicate(rounds, sapply(jobs, function(job) {
    calls <- do.call(run_job, job)$calls
    c(when_warm(calls[, 1]), calls[1, 4])
  }))
  show_table("70 maxima with a covariate: a fit, and three levels with intervals", data.frame(
    Package = names(jobs), "Warm (s)" = signif(apply(runs[1, , ], 1, median), 3),
    "Over tlets" = apply(runs[1, , ], 1, function(times) show_ratios(times / runs[1, 1, ], 0)),
    "100-year level" = round(runs[2, , 1], 2), check.names = FALSE
  ))
}

if (wanted("runs")) {
  rows <- Map(function(kind, calls) {
    costs <- replicate(rounds, sapply(c(1, 10), function(count) {
      found <- run_job(r_command(), "runs.R", count, kind, calls)$calls
      c(when_warm(found[, 1]), found[1, 2])
    }))
    data.frame(
      Values = kind, "One run (s)" = signif(median(costs[1, 1, ]), 2),
      "Ten runs over one" = show_ratios(costs[1, 2, ] / costs[1, 1, ]),
      "One run (MB)" = round(median(costs[2, 1, ])),
      "Ten runs over one" = show_ratios(costs[2, 2, ] / costs[2, 1, ]), check.names = FALSE
    )
  }, c("daily", "yearly"), c(8, 60))
  show_table(
    "Runs of 50 years, with two covariates: a fit and an attribution", do.call(rbind, rows)
  )
}
