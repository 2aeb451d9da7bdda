weather <- function(n, phi) c(stats::arima.sim(list(ar = phi), n, sd = sqrt(1 - phi^2)))
three_hourly <- function(n) as.POSIXct("1990-01-01", tz = "UTC") + 10800 * (seq_len(n) - 1)
heat_of <- function(n) 15 - 4 * cos(2 * pi * (seq_len(n) - 1) / 8) + 3 * weather(n, 0.9)
tide_of <- function(n) 0.6 * cos(2 * pi * seq_len(n) / 14.765) + 0.15 * weather(n, 0.55)
days_from_1970 <- function(n) as.Date("1970-01-01") + seq_len(n) - 1

#' The share of seasons in which so many values in a row pass
share_with <- function(passes, days, season) {
  mean(colSums(matrix(stats::filter(passes, rep(1, days)) == days, season), na.rm = TRUE) > 0)
}
risk_of <- function(fit, ...) suppressWarnings(season_risk(fit, ..., nsim = 1000, replicates = 24))
expect_near_truth <- function(risk, truth) expect_lt(abs(log(risk$probability / truth)), log(1.6))

test_that("a daily cycle is in spells, in means, in the record's check and in simulations", {
  withr::local_seed(1)
  year <- 2920
  fit <- fit_generator(heat_of(30 * year), time = three_hourly(30 * year), covariate = FALSE)
  expect_equal(fit$data$short_cycles, 8)
  many <- heat_of(400 * year)
  expect_near_truth(risk_of(fit, 20, 8, consecutive = TRUE), share_with(many > 20, 8, year))
  expect_near_truth(
    risk_of(fit, 23.5, 8, statistic = "mean"),
    share_with(stats::filter(many, rep(1 / 8, 8)) > 23.5, 1, year)
  )
  hourly <- rowMeans(matrix(simulate(fit, 1)[[1]], 8))
  expect_equal(unname(hourly), 15 - 4 * cos(2 * pi * 0:7 / 8), tolerance = 0.02)
})

test_that("a tide is in high spells and in long low ones, also with gaps", {
  withr::local_seed(2)
  n <- 40 * 365
  x <- replace(tide_of(n), sample(n, 100), NA)
  many <- tide_of(2000 * 365)
  fit <- fit_generator(x, time = days_from_1970(n), covariate = FALSE)
  expect_equal(fit$data$short_cycles, 14.765, tolerance = 1e-4)
  truth <- share_with(many > 0.35, 7, 365)
  risk <- risk_of(fit, 0.35, 7, consecutive = TRUE)
  expect_near_truth(risk, truth)
  expect_lt(abs(log(risk$seen$expected / (40 * truth))), log(1.6))
  low <- fit_generator(x, time = days_from_1970(n), covariate = FALSE, side = "lower")
  expect_near_truth(
    risk_of(low, below = 0.2, days = 12, consecutive = TRUE), share_with(many < 0.2, 12, 365)
  )
})

test_that("a tide with hardly any surge is answered", {
  withr::local_seed(3)
  n <- 20 * 365
  x <- cos(2 * pi * seq_len(n) / 14.765) + 1e-3 * rnorm(n)
  fit <- suppressWarnings(fit_generator(x, time = days_from_1970(n), covariate = FALSE))
  # Seven days in a row reach three from the peak, where the wave is at most 0.29.
  expect_gt(risk_of(fit, 0.2, 7, consecutive = TRUE)$probability, 0.95)
  expect_lt(risk_of(fit, 0.4, 7, consecutive = TRUE)$probability, 0.01)
})

test_that("a working week is no clustering, unless `window = FALSE` leaves it in", {
  withr::local_seed(4)
  n <- 30 * 365
  x <- rnorm(n) + 2 * (seq_len(n) %% 7 == 0)
  dates <- days_from_1970(n)
  margins <- fit_margins(x, dates, covariate = FALSE)
  z <- to_frechet(margins)
  shares <- tapply(z > 1 / sqrt(-log(0.9)), seq_len(n) %% 7, mean)
  expect_equal(as.vector(shares), rep(0.1, 7), tolerance = 0.1)
  expect_equal(from_frechet(margins, z), x)
  expect_equal(from_frechet(margins, z[50:1], dates[50:1]), x[50:1])
  expect_null(fit_margins(x, dates, window = FALSE)$data$short_cycles)
})
