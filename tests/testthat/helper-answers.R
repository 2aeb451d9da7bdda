# Ordinary records whose right answer is known, for test-answers.R.

unit_ar <- function(n, phi) c(arima.sim(list(ar = phi), n, sd = sqrt(1 - phi^2)))
years_from_1941 <- function(years) {
  seq(as.Date("1941-01-01"), as.Date(paste0(1940 + years, "-12-31")), 1)
}
peak_at <- function(day, peak) cos(2 * pi * (day - peak) / 365)
day_of <- function(dates) pmin(as.POSIXlt(dates)$yday + 1, 365)
many_years <- function(make, years = 4000) matrix(make(rep(1:365, years)), 365)
chance_of <- function(fit, ...) season_risk(fit, ..., nsim = 4000, replicates = 9)$probability
seasonal_fit <- function(x, dates, ...) fit_generator(x, time = dates, window = 14, ...)

# A Gaussian AR(1) whose coefficient changes from step to step
varying_ar <- function(phi) {
  z <- rnorm(length(phi)) * sqrt(1 - phi^2)
  for (t in seq_along(z)[-1]) z[t] <- z[t] + phi[t] * z[t - 1]
  z
}

snowmelt <- function(day) {
  melt <- exp(4 * (peak_at(day, 140) - 1))
  exp(2.5 * melt + (0.15 + 0.35 * melt) * varying_ar(0.99 - 0.2 * melt))
}

temperatures <- function(day, warming = 0) {
  15 + 12 * peak_at(day, 197) + 4 * unit_ar(length(day), 0.7) + warming
}

# Ratios of a hot day's risk, last year to first, when each day of the year warms by its own amount
warming_ratios <- function(warming, above) {
  dates <- years_from_1941(80)
  day <- day_of(dates)
  share <- seq(0, 1, length.out = length(day))
  replicate(20, {
    fit <- seasonal_fit(temperatures(day, share * warming(day)), dates, covariate = "time")
    r <- risk_ratio(fit, above = above, days = 1, at = c(1941, 2021), nsim = 2000, replicates = 59)
    c(r$ratio, r$lower, r$upper)
  })
}

# Each case stands for its whole kind, and its figure must lie in a range.
expect_figure <- function(figure, from, to) {
  skip_on_cran()
  figure <- withr::with_seed(1, suppressWarnings(figure))
  expect_gte(figure, from)
  expect_lte(figure, to)
}
