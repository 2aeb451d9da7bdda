# Means, low flows and dry spells under known processes: do the intervals hold the truth?
#
#   Rscript bench/event-truths.R [series] [case ...]
source("bench/common.R")
source("bench/processes.R")
options(tlets.progress = FALSE)
series <- as.integer(c(commandArgs(TRUE), 200)[1])
periods <- c(2, 10, 100)

#' Each season's greatest running statistic
#' @param x A matrix of seasons.
#' @param days A whole number.
#' @param join A function of two matrices.
greatest <- function(x, days, join) {
  rows <- seq_len(nrow(x) - days + 1)
  running <- x[rows, ]
  for (k in seq_len(days - 1)) running <- join(running, x[rows + k, ])
  apply(running, 2, max)
}

#' A case: its process, its three true answers from many seasons, and a fit's own to 50
#' @param draw A function of a number of seasons.
#' @param days A whole number.
#' @param sign 1 for the upper side, or -1.
means <- function(draw, days, sign = 1) {
  list(
    draw = draw,
    truth = \(x) sign * quantile(greatest(sign * x, days, `+`) / days, 1 - 1 / periods),
    ask = function(x) {
      side <- if (sign > 0) "upper" else "lower"
      fit <- fit_generator(x, side = side, screen = FALSE)
      return_level(fit, periods, days, statistic = "mean", nsim = 4000)[-1]
    }
  )
}

#' @param draw A function of a number of seasons, which are about standard normal.
as_rain <- function(draw) function(seasons) round(6 * pmax(draw(seasons), 0)^1.6, 1)

#' The same for three lengths of a dry spell
#' @inheritParams means
dry_spells <- function(draw, days) {
  list(
    draw = as_rain(draw),
    truth = \(x) sapply(days, \(d) mean(greatest(-x, d, pmin) > -1)),
    ask = function(x) {
      fit <- fit_generator(x, side = "lower", screen = FALSE)
      risks <- lapply(days, \(d) season_risk(fit, below = 1, days = d, consecutive = TRUE))
      t(sapply(risks, \(risk) unlist(risk[c("probability", "lower", "upper")])))
    }
  )
}

cases <- c(
  setNames(lapply(processes, means, 7), paste0(names(processes), ": mean of 7")),
  list(
    "With a season's level: mean of 60" = means(processes[["With a season's level"]], 60),
    "Lognormal: lowest mean of 7" = means(\(seasons) exp(gaussian_ar(seasons) / 2), 7, -1),
    "Dry for 20, 35 and 50 days" = dry_spells(gaussian_ar, c(20, 35, 50)),
    "The same with a season's level" = dry_spells(processes[[2]], c(20, 35, 50)),
    "Rain: lowest mean of 60" = means(as_rain(gaussian_ar), 60, -1)
  )
)

#' @param name A string: one of the cases.
score <- function(name) {
  case <- cases[[name]]
  set.seed(match(name, names(cases)))
  truth <- case$truth(case$draw(1e7 %/% nrow(case$draw(2))))
  runs <- replicate(series, as.matrix(suppressWarnings(case$ask(case$draw(50)))))
  held <- 100 * rowMeans(runs[, 2, ] <= truth & truth <= runs[, 3, ])
  data.frame(
    Case = name, Truth = toString(signif(truth, 2)), "Held (%)" = toString(round(held, 1)),
    "Median / truth" = toString(round(apply(runs[, 1, ], 1, median) / truth, 2)),
    check.names = FALSE
  )
}

chosen <- as.integer(commandArgs(TRUE)[-1])
names <- if (length(chosen) > 0) names(cases)[chosen] else names(cases)
show_table("Three answers for each case", do.call(rbind, lapply(names, score)))
