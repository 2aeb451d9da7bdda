# Do 100-year levels and rare risks hold their truth, on single tails of every weight, on two
# populations and under a gauge's top? Each record is 50 years of days.
#
#   Rscript bench/tails.R [records [seed [process ...]]]
source("bench/common.R")
options(tlets.progress = FALSE)
asked <- commandArgs(TRUE)
records <- as.integer(c(asked, 30)[1])
seed <- as.integer(c(asked[-1], 3)[1])
years <- 50

#' A Gaussian AR(1) with unit variance
#' @param day An integer vector: each value's day of the year.
#' @param phi A number.
ar <- function(day, phi) {
  c(stats::filter(rnorm(length(day), sd = sqrt(1 - phi^2)), phi, "recursive", init = rnorm(1)))
}

#' A process with exactly generalised Pareto values
#' @param shape A number other than 0.
pareto <- function(shape) function(day) expm1(-shape * pnorm(-ar(day, 0.5), log.p = TRUE)) / shape

#' Events at a yearly rate, in a quarter of the year, and 0 on other days
#' @param day An integer vector.
#' @param rate,from,scale Numbers: the events are `from` plus an exponential.
storms <- function(day, rate, from, scale) {
  rbinom(length(day), 1, rate / 90 * (day %in% 210:299)) * (from + scale * rexp(length(day)))
}

wind <- function(day) qweibull(pnorm(ar(day, 0.5)), 2.3, 9)
flow <- function(day) exp(2 + 0.5 * cospi((day - 40) / 182.5) + 0.8 * ar(day, 0.9))
processes <- list(
  "Shape -0.3" = pareto(-0.3),
  "Seasonal heat" = function(day) 15 + 10 * cospi((day - 197) / 182.5) + 3.5 * ar(day, 0.7),
  "Wind" = wind,
  "Exponential" = pareto(1e-9),
  "Shape 0.25" = pareto(0.25),
  "Shape 0.5" = pareto(0.5),
  "TLETS AR(1)" = function(day) rtlets(length(day), 0.6),
  "Student's t, 4" = function(day) rt(length(day), 4),
  "River" = flow,
  "River under a gauge" = flow,
  "Storm in 4 years" = function(day) pmax(wind(day), storms(day, 0.25, 20, 9)),
  "Storm in 8 years" = function(day) pmax(wind(day), storms(day, 0.125, 24, 12)),
  "Storm each year" = function(day) pmax(wind(day), storms(day, 1, 12, 8)),
  "Rain on snowmelt" = function(day) {
    melt <- exp(2.5 * exp(4 * (cospi((day - 140) / 182.5) - 1)) + 0.2 * ar(day, 0.9))
    melt + c(stats::filter(storms(day, 0.4, 5, 14), 0.5, "recursive"))
  }
)

#' One row of figures
#' @param name A string: one of the processes.
score <- function(name) {
  make <- processes[[name]]
  set.seed(seed)
  maxima <- replicate(6, apply(matrix(make(rep(1:365, 2000)), 365), 2, max))
  truth <- quantile(maxima, 0.99, names = FALSE)
  dates <- as.Date("1971-01-01") + seq_len(years * 365.25) - 1
  runs <- replicate(records, {
    x <- make(pmin(as.POSIXlt(dates)$yday + 1, 365))
    if (grepl("gauge", name)) x <- pmin(x, quantile(x, 0.998))
    suppressWarnings({
      fit <- fit_generator(x, time = dates, covariate = FALSE, screen = FALSE)
      level <- return_level(fit, 100, nsim = 1000, replicates = 24)
      risk <- season_risk(fit, truth, nsim = 1000, replicates = 24)
    })
    c(
      level$return_level / truth, level$upper / truth, !is.null(fit$upper_population),
      level$lower <= truth && truth <= level$upper, risk$lower <= 0.01 && 0.01 <= risk$upper
    )
  })
  figures <- c(round(apply(runs[1:2, ], 1, median), 2), round(100 * rowMeans(runs[3:5, ])))
  names(figures) <- c(
    "Level / truth", "Upper end / truth", "Two populations (%)", "Level held (%)", "Risk held (%)"
  )
  data.frame(Process = name, t(figures), check.names = FALSE)
}

chosen <- if (length(asked) > 2) as.integer(asked[-(1:2)]) else seq_along(processes)
show_table("The 100-year level", do.call(rbind, lapply(names(processes)[chosen], score)))
