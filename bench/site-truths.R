# Regional risks on known processes, from 30 seasons at 12 sites:
#   Rscript bench/site-truths.R [process ...]
source("bench/common.R")
source("bench/site-processes.R")

# The model was designed with the first two in view, and not with the others.
processes <- list(
  fading = fading_sites, staying = staying_sites, travelling = travelling_sites,
  regime = regime_sites
)
records <- 30
dates <- rep(as.Date(paste0(1991:2020, "-06-01")), each = 92) + 0:91
tried <- data.frame(
  quantile = c(0.999, 0.998, 0.95, 0.95, 0.99, 0.99, 0.99, 0.95, 0.95, 0.9, 0.85),
  sites = c(1, 6, 3, 6, 3, 6, 3, 6, 6, 6, 6), days = c(1, 1, 5, 3, 3, 2, 3, 5, 1, 3, 7),
  mean = c(0, 0, 0, 0, 0, 0, 1, 1, 0, 0, 1)
)

#' The sites' levels for each event, and the events' true chances, by counting 30,000 seasons
true_events <- function(process, count = list(regional_spells, regional_totals)) {
  many <- process(10000)
  levels <- lapply(tried$quantile, function(q) apply(many, 2, quantile, q))
  truth <- rowMeans(replicate(3, {
    values <- process(10000)
    season <- rep(1:10000, each = 92)
    vapply(seq_len(nrow(tried)), function(k) {
      e <- tried[k, ]
      mean(count[[1 + e$mean]](values, levels[[k]] * e$days^e$mean, e$sites, e$days, season))
    }, 0)
  }))
  kept <- truth > 0.003 & truth < 0.9
  list(events = tried[kept, ], levels = levels[kept], truth = truth[kept])
}

chosen <- intersect(commandArgs(TRUE), names(processes))
for (name in if (length(chosen) > 0) chosen else names(processes)) {
  set.seed(2026)
  known <- true_events(processes[[name]])
  answers <- simplify2array(with_progress(seq_len(records), function(r) {
    fit <- suppressWarnings(fit_sites(processes[[name]](30), time = dates))
    vapply(seq_along(known$truth), function(k) {
      e <- known$events[k, ]
      risk <- suppressWarnings(season_risk(
        fit, known$levels[[k]], e$days, 3000,
        consecutive = TRUE, sites = e$sites, statistic = c("each", "mean")[1 + e$mean]
      ))
      truth <- known$truth[k]
      c(risk$probability / truth, risk$lower <= truth && truth <= risk$upper, risk$seen$disagrees)
    }, numeric(3))
  }, name))
  show_table(paste("The process", name, "in", records, "records"), cbind(
    known$events, truth = signif(known$truth, 2),
    "median over truth" = round(apply(answers[1, , ], 1, median), 2),
    covered = round(rowMeans(answers[2, , ]), 2)
  ))
  cat(sprintf(
    "In all: median %.2f, covered %.3f, and the record disagreed with %.3f.\n",
    median(answers[1, , ]), mean(answers[2, , ]), mean(answers[3, , ])
  ))
}
