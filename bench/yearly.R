# fit_yearly() against known truths: how often its levels are passed, and its intervals hold.
#   Rscript bench/yearly.R [promise | coverage | real] [records]
# The last needs the folder `yearly` in TLETS_DATA_DIR.
source("bench/common.R")
words <- commandArgs(TRUE)
parts <- if (length(words) > 0) words[1] else c("promise", "coverage", "real")
records <- as.integer(c(words[-1], 1000)[1])
quietly <- function(code) suppressMessages(suppressWarnings(code))

#' How often the 100-year level from 30 maxima is passed, over its promise
#' @param shape A number.
promise <- function(shape) {
  found <- repeat_experiment(records, function() {
    x <- data.frame(year = 1991:2020, value = evd::rgev(30, 100, 30, shape))
    level <- quietly(return_level(fit_yearly(x), 100))
    best <- evd::fgev(x$value / 100, std.err = FALSE, warn.inf = FALSE)$estimate
    passed <- function(level) 100 * evd::pgev(level, 100, 30, shape, lower.tail = FALSE)
    truth <- evd::qgev(0.99, 100, 30, shape)
    c(
      tlets = passed(level$return_level), held = level$lower <= truth && truth <= level$upper,
      ml = passed(100 * evd::qgev(0.99, best[1], best[2], best[3]))
    )
  }, paste("Shape", shape))
  data.frame(
    Shape = shape, Passed = round(mean(found$tlets), 2),
    Error = round(sd(found$tlets) / sqrt(records), 2),
    `Maximum likelihood` = round(mean(found$ml), 2),
    `Interval holds` = sprintf("%.1f%%", 100 * mean(found$held)), check.names = FALSE
  )
}

#' Years that follow global warming and El Nino, each from 0 to about 1
#' @param count A whole number.
climate_of <- function(count) {
  data.frame(
    year = 2020 - (count - 1):0, gmst = 1.2 * seq(0, 1, length.out = count)^2, nino = rnorm(count)
  )
}

# Each has the years, the runs, fit_yearly()'s arguments, the quantile function at a value of
# global temperature, and normal scores with any dependence.
independent <- function(years, runs) rnorm(years * runs)
heat <- function(p, gmst) evd::qgev(p, 0, 1.5, -0.2) + 33 + 2 * gmst
designs <- list(
  "Heat, 50 years" = list(50, 1, list(), heat, independent),
  "Heat, 20 years" = list(20, 1, list(), heat, independent),
  "Floods that scale, 50 years" = list(50, 1, list(), function(p, gmst) {
    evd::qgev(p, 100, 35, 0.2) * exp(0.15 * gmst)
  }, independent),
  "Lognormal rain, 40 years" = list(40, 1, list(family = "lognormal"), function(p, gmst) {
    qlnorm(p, 5 + 0.1 * gmst, 0.3)
  }, independent),
  "Normal, years correlated at 0.5" = list(70, 1, list(family = "normal"), function(p, gmst) {
    qnorm(p, gmst)
  }, function(years, runs) c(arima.sim(list(ar = 0.5), years, sd = sqrt(0.75)))),
  "Heat, 10 runs" = list(30, 10, list(), heat, independent),
  "Heat, 10 runs that share half of a year" = list(30, 10, list(), heat, function(years, runs) {
    sqrt(0.5) * (rnorm(years) + rnorm(years * runs))
  }),
  "Heat, 10 runs with levels of their own" = list(30, 10, list(), heat, function(years, runs) {
    sqrt(0.2) * rep(rnorm(runs), each = years) + sqrt(0.8) * rnorm(years * runs)
  })
)

#' How often the intervals of a level, a change and a ratio hold
#' @param design An entry of `designs`.
coverage <- function(design) {
  level_at <- design[[4]]
  today <- level_at(0.95, 1.2)
  before <- 1 - uniroot(function(p) level_at(p, 0) - today, c(0.5, 1 - 1e-12), tol = 1e-13)$root
  truths <- c(
    level = level_at(0.98, 1.2), change = today - level_at(0.95, 0), ratio = 0.05 / before
  )
  found <- repeat_experiment(records, function() {
    climate <- climate_of(design[[1]])
    x <- data.frame(run = rep(seq_len(design[[2]]), each = design[[1]]), year = climate$year)
    x$value <- level_at(pnorm(design[[5]](design[[1]], design[[2]])), climate$gmst)
    fit <- quietly(
      do.call(fit_yearly, c(list(x, member = "run", covariate = climate), design[[3]]))
    )
    at <- data.frame(gmst = c(0, 1.2), nino = 0)
    level <- quietly(return_level(fit, 50, at = at[2, ]))
    event <- quietly(attribute_event(fit, period = 20, at = at))
    ends <- rbind(c(level$lower, level$upper), event$change[2:3], event$ratio[2:3])
    setNames(ends[, 1] <= truths & truths <= ends[, 2], names(truths))
  }, "Coverage")
  as.data.frame(lapply(found, function(held) sprintf("%.1f%%", 100 * mean(held))))
}

#' Fits each 40 years of a network's series, and scores the next ten against a fit with no trend
#' @param name A string.
forward <- function(name) {
  network <- read.csv(file.path(Sys.getenv("TLETS_DATA_DIR"), "yearly", paste0(name, ".csv")))
  periods <- c(10, 50)
  sums <- Reduce(`+`, with_progress(names(network)[-1], function(site) {
    x <- na.omit(network[c("year", site)])
    Reduce(`+`, lapply(10 * seq_len(max(0, nrow(x) %/% 10 - 4)) - 10, function(start) {
      later <- x[[2]][start + 41:50]
      scores <- vapply(list(NULL, FALSE), function(covariate) {
        fit <- quietly(fit_yearly(x[start + 1:40, ], covariate = covariate))
        excess <- outer(-quietly(return_level(fit, periods))$return_level, later, `+`)
        c(
          sum(excess * (1 - 1 / periods - (excess < 0))) / sd(x[[2]]), rowSums(excess > 0) * periods
        )
      }, numeric(3))
      c(10, scores[, 1], scores[1, 2])
    }), numeric(5))
  }, name))
  data.frame(
    Network = name, Years = sums[1], `Loss over no trend` = round(sums[2] / sums[5], 3),
    `10-year level passed` = round(sums[3] / sums[1], 2),
    `50-year level passed` = round(sums[4] / sums[1], 2), check.names = FALSE
  )
}

set.seed(20270102)
if ("promise" %in% parts) {
  show_table(
    paste("The 100-year level from 30 maxima, with no options;", records, "records each"),
    do.call(rbind, lapply(c(-0.2, -0.1, 0, 0.1, 0.2), promise))
  )
}
if ("coverage" %in% parts) {
  show_table(
    paste("95% intervals, with two covariates;", records, "records each"),
    cbind(Record = names(designs), do.call(rbind, lapply(designs, coverage)))
  )
}
if ("real" %in% parts) {
  networks <- c("danube_flow", "midatlantic_flow", "us_unlike_flow", "midwest_tmax")
  show_table("The next ten years, with no options", do.call(rbind, lapply(networks, forward)))
}
