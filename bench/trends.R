# Trends: are risks and ratios right under one, and does the warning fire when it should?
#
#   Rscript bench/trends.R [risks | warning] [series]
source("bench/common.R")
options(tlets.progress = FALSE)
part <- c(commandArgs(TRUE), "risks")[1]
series <- as.integer(c(commandArgs(TRUE)[-1], 200)[1])

#' Independent summers of a Gaussian AR(1) with variance 1, one to a column
#' @param seasons A whole number.
summers <- function(seasons) {
  x <- matrix(rnorm(92 * seasons), 92)
  for (day in 2:92) x[day, ] <- 0.7 * x[day - 1, ] + sqrt(0.51) * x[day, ]
  x
}

# Each takes Gaussian values, and how far they are through the record, from 0 to 1.
designs <- list(
  shift = list(warm = function(z, share) z + 1.5 * share, above = 3),
  scale = list(warm = function(z, share) exp(0.6 * z) * 1.8^share, above = 4.5)
)
through <- rep(0:59 / 59, each = 92)

score_risks <- function(trend) {
  design <- designs[[trend]]
  set.seed(1)
  truth <- vapply(0:1, function(share) {
    mean(replicate(10, {
      high <- design$warm(summers(1e5), share) > design$above
      mean(colSums(high[1:89, ] & high[2:90, ] & high[3:91, ] & high[4:92, ]) > 0)
    }))
  }, 0)
  runs <- repeat_experiment(series, function() {
    x <- design$warm(summers(60), through)
    fit <- fit_generator(x, window = FALSE, covariate = "time", trend = trend)
    ratio <- suppressWarnings(risk_ratio(fit, above = design$above, days = 4, consecutive = TRUE))
    seen <- attr(suppressWarnings(return_level(fit, replicates = 2)), "details")$seen
    flags <- list(risk = ratio$risks[[1]]$seen$disagrees, levels = any(seen$disagrees))
    unlist(c(ratio$risks[[2]][1:3], of = ratio[2:3], flags))
  }, trend)
  held <- function(lower, upper, value) round(100 * mean(lower <= value & value <= upper))
  data.frame(
    Trend = trend, "First year" = signif(truth[1], 2), "Last year" = signif(truth[2], 2),
    "Median / truth" = round(median(runs$probability) / truth[2], 2),
    "Risk held (%)" = held(runs$lower, runs$upper, truth[2]),
    "Ratio held (%)" = held(runs$of.lower, runs$of.upper, truth[2] / truth[1]),
    "No upper end (%)" = round(100 * mean(runs$of.upper == Inf)),
    "Ratio flagged (%)" = 100 * mean(runs$risk), "Levels flagged (%)" = 100 * mean(runs$levels),
    check.names = FALSE
  )
}

#' Fractionally integrated noise, with a long run-in
#' @param n,d Numbers.
long_memory <- function(n, d) {
  weights <- cumprod(c(1, (1:(2^16 - 1) - 1 + d) / 1:(2^16 - 1)))
  Re(fft(fft(weights) * fft(rnorm(2^16)), inverse = TRUE))[1:n]
}

score_warning <- function() {
  draws <- list(
    "Shift of 1.5 sd" = function() designs$shift$warm(summers(60), through),
    "Scale trend" = function() designs$scale$warm(summers(60), through),
    "Stationary AR(1)" = function() summers(60),
    "A level for each season" = function() summers(60) + rep(rnorm(60, sd = 0.5), each = 92),
    "TLETS ARMA(1,1), 0.98 and -0.8" = function() rtlets(5520, 0.98, -0.8),
    "Fractional noise, d = 0.3" = function() long_memory(5520, 0.3),
    "Fractional noise, d = 0.4" = function() long_memory(5520, 0.4)
  )
  set.seed(1)
  fired <- vapply(draws, function(draw) {
    fit <- function() suppressWarnings(fit_generator(draw(), window = FALSE, screen = FALSE))
    100 * mean(replicate(series, !is.null(fit()$verdict$trend)))
  }, 0)
  data.frame(Series = names(draws), "Warned (%)" = fired, check.names = FALSE)
}

show_table(part, switch(part,
  risks = do.call(rbind, lapply(names(designs), score_risks)),
  warning = score_warning()
))
