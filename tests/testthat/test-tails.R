dates <- years_from_1941(50)
day <- day_of(dates)
steady_fit <- function(x, ...) fit_generator(x, time = dates, covariate = FALSE, ...)
level_of <- function(fit, ...) return_level(fit, ..., nsim = 1000, replicates = 24)
ends_of <- function(levels) unname(unlist(levels[c("return_level", "lower", "upper")]))

# Independent exponential days have this level once in 100 years.
exponential <- withr::with_seed(1, rexp(length(dates)))
century <- -log(1 - 0.99^(1 / 365.25))

test_that("values at a gauge's top are censored, with one warning that counts them", {
  cut <- pmin(exponential, 6)
  warnings <- capture_warnings(fit <- steady_fit(cut))
  expect_length(warnings, 1)
  expect_match(warnings, paste(sum(exponential >= 6), "values pile up at 6.*censored"))
  withr::local_seed(1)
  warnings <- capture_warnings(levels <- level_of(fit, 100))
  expect_match(warnings, "censored")
  expect_equal(levels$return_level, century, tolerance = 0.2)
  expect_true(levels$lower < century && century < levels$upper)
  expect_refusal(suppressWarnings(steady_fit(pmin(exponential, 3))), "censored", "censored")
})

test_that("totals and a detection limit look past the pile too", {
  withr::local_seed(2)
  flow <- exp(unit_ar(length(dates), 0.9))
  means <- function(x) level_of(steady_fit(x), 20, days = 3, statistic = "mean")$return_level
  expect_equal(suppressWarnings(means(pmin(flow, 16))), means(flow), tolerance = 0.3)
  expect_warning(
    fit <- steady_fit(pmax(-exponential, -6), side = "lower"), "detection limit",
    class = "tlets_warning_censored"
  )
  expect_equal(suppressWarnings(level_of(fit, 100))$return_level, -century, tolerance = 0.2)
})

test_that("nothing passes a share's ceiling, however many values lie there", {
  withr::local_seed(3)
  noise <- 10 * unit_ar(length(dates), 0.7)
  for (centre in c(72, 92)) {
    expect_silent(fit <- steady_fit(pmin(100, centre + noise)))
    expect_identical(ends_of(expect_silent(level_of(fit, 100))), c(100, 100, 100))
    expect_lte(max(simulate(fit)[[1]]), 100)
  }
  expect_identical(level_of(fit, 100, days = 3, statistic = "total")$upper, 300)
  expect_warning(risk <- season_risk(fit, 100, replicates = 24), "cannot pass 100")
  expect_identical(c(risk$probability, risk$upper), c(0, 0))
  dry <- 50 + noise
  expect_gt(level_of(steady_fit(dry), 1e5)$upper, 100)
  expect_identical(level_of(steady_fit(dry, unit = "%"), 1e5)$upper, 100)
  low <- suppressWarnings(level_of(steady_fit(dry, unit = "%", side = "lower"), 1e5))
  expect_identical(low$lower, 0)
})

test_that("a persistent record's interval stays with the tails that weather has", {
  withr::local_seed(4)
  uppers <- replicate(8, {
    sea <- 20 + 3 * peak_at(day, 60) + unit_ar(length(dates), 0.995)
    suppressWarnings(level_of(steady_fit(sea), 100))$upper
  })
  expect_lt(max(uppers), 32)
})

test_that("rare storms above the ordinary wind set the rare levels", {
  withr::local_seed(5)
  storms <- rbinom(length(dates), 1, 0.4 / 365) * (22 + 10 * exponential)
  wind <- pmax(rweibull(length(dates), 2.3, 9), storms)
  fit <- steady_fit(wind)
  expect_match(printed(fit), "a second population")
  levels <- suppressWarnings(level_of(fit, 100))
  truth <- 22 + 10 * log(0.4 / -log(0.99))
  expect_true(levels$lower < truth && truth < levels$upper)
  expect_equal(levels$return_level, truth, tolerance = 0.3)
})
