test_that("stationary margins match ranks and evd's GPD", {
  skip_if_not_installed("evd")
  withr::local_seed(1)
  for (x in list(rexp(2000), rnorm(3000), raw_series(2500))) {
    expect_equal(to_frechet(fit_margins(x)), ref_margins(x), tolerance = 1e-5)
  }
  expect_equal(
    to_frechet(fit_margins(x, quantile = 0.9, shape = 0.5)), ref_margins(x, 0.9, 0.5),
    tolerance = 1e-5
  )
})

test_that("empirical margins give tied values their mean rank", {
  x <- round(raw_series(500), 2)
  expect_equal(to_frechet(fit_margins(x, margins = "empirical")), (-log(rank(x) / 501))^(-1 / 2))
})

test_that("seasonal margins match the plain rule, cut off or wrapped", {
  skip_if_not_installed("evd")
  withr::local_seed(2)
  for (days in c(90, 365)) {
    x <- matrix(rexp(days * 15) + 3 * sin(seq_len(days) / 58), days)
    expect_equal(
      to_frechet(fit_margins(x, window = 14)), ref_seasonal_margins(x, 14, days == 365),
      tolerance = 1e-5
    )
  }
})

test_that("the transform keeps the shape of the data, and can be undone", {
  x <- replace(raw_series(1200), c(5, 700), NA)
  forms <- list(
    x, setNames(x, seq_along(x)), matrix(x, 100), ts(x, start = 1900, frequency = 12),
    data.frame(flow = x), list(a = x[1:500], b = x[501:1200])
  )
  for (form in forms) {
    margins <- fit_margins(form)
    z <- to_frechet(margins)
    expect_identical(attributes(z), attributes(form))
    expect_equal(from_frechet(margins, z), form)
  }
})

test_that("dated values come back in the order they were given", {
  dates <- season_dates(2001:2010)
  x <- raw_series(length(dates))
  shuffle <- withr::with_seed(1, sample(length(x)))
  sorted <- fit_margins(x, dates, window = 14)
  shuffled <- fit_margins(x[shuffle], dates[shuffle], window = 14)
  expect_identical(to_frechet(shuffled), to_frechet(sorted)[shuffle])
  expect_equal(from_frechet(shuffled, to_frechet(shuffled)), x[shuffle])
})

test_that("new values are transformed by the fitted margins", {
  x <- raw_series(2000)
  margins <- fit_margins(x)
  expect_identical(to_frechet(margins, x[1:50]), to_frechet(margins)[1:50])
  excess <- (500 - margins$threshold) / margins$scale
  survival <- 0.025 * (1 + margins$shape * excess)^(-1 / margins$shape)
  expect_equal(to_frechet(margins, 500), (-log1p(-survival))^(-1 / 2))
  z <- to_frechet(margins, c(-1e9, 3, NA, 1e300))
  expect_true(all(diff(z[-3]) > 0) && z[1] > 0 && is.finite(z[4]) && is.na(z[3]))
  expect_identical(to_frechet(margins, numeric()), numeric())
  expect_refusal(from_frechet(margins, -1), "negative")
})

test_that("new values under seasonal margins need their days", {
  dates <- season_dates(2001:2010)
  x <- raw_series(length(dates)) + rep(1:153, 10) / 20
  margins <- fit_margins(x, dates, window = 14)
  z <- to_frechet(margins)
  rows <- c(900, 3, 3, 40)
  expect_identical(to_frechet(margins, x[rows], dates[rows]), z[rows])
  expect_identical(to_frechet(margins, matrix(x[1:306], 153)), matrix(z[1:306], 153))
  expect_refusal(to_frechet(margins, 5), "needs its day")
  expect_refusal(to_frechet(margins, 5, as.Date("2020-01-15")), "outside the season")
  expect_refusal(fit_margins(x, window = 14), "needs seasons or dates")
})

test_that("monthly data pool each month with its own kind", {
  x <- raw_series(600)
  monthly <- ts(x, start = c(1950, 4), frequency = 12)
  margins <- fit_margins(monthly, margins = "empirical", window = 14)
  ranks <- ave(x, rep(1:12, 50), FUN = rank)
  expect_equal(as.vector(to_frechet(margins)), (-log(ranks / 51))^(-1 / 2))
  expect_identical(to_frechet(margins, x[1], "1999-04-30"), to_frechet(margins)[1])
})

test_that("a fit to margins is the fit to their data", {
  x <- matrix(raw_series(2000), 100)
  margins <- fit_margins(x, window = 7)
  expect_identical(essence(margins, window = NULL), essence(x, window = 7))
  expect_identical(
    essence(margins, window = NULL, debias = FALSE),
    essence(to_frechet(margins), margins = "frechet", debias = FALSE)
  )
  expect_refusal(fit_tlets(margins, margins = "frechet"), "has settled `margins`")
  expect_output(print(margins), "2,000 values.*seasonal.*excesses")
})

test_that("the print and the plot of margins are of the model that answers", {
  heat <- simulated_station[c("date", "tmax")]
  margins <- fit_margins(heat, covariate = "time")
  generator <- fit_generator(margins)
  shape <- coef(generator)[["tail_shape"]]
  expect_false(round(shape, 2) == round(margins$shape, 2))
  expect_match(printed(margins), paste("return levels: .* shape of", round(shape, 2)))
  expect_identical(margins$trend, generator$trend)
  checks <- margin_checks(study_of(margins))
  expect_identical(checks$shape, shape)
  expect_identical(margins_panels(margins)$quantiles, generator_panels(generator)$quantiles)
  # One threshold for the year, which 2.5% of all days pass
  expect_near(length(checks$excesses), 0.025 * nrow(heat), 3)
  plain <- fit_tlets(margins, c(1, 0), debias = FALSE)
  expected <- function(fit) suppressWarnings(season_risk(fit, 33, nsim = 200))$expected
  expect_equal(expected(plain), expected(generator), tolerance = 0.02)
})
