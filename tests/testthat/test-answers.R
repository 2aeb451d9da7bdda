test_that("whole degrees give the true risk", {
  risk <- function() {
    chance_of(fit_generator(matrix(round(rnorm(92 * 300, 25, 2.5)), 92)), 32, 1)
  }
  expect_figure(median(replicate(9, risk())) / (1 - pnorm(32.5, 25, 2.5)^92), 0.8, 1.25)
})

test_that("a slope through whole degrees does not stick at zero", {
  dates <- years_from_1941(80)
  slope <- function() {
    x <- 60 + 20 * peak_at(day_of(dates), 197) + 8 * unit_ar(length(dates), 0.7)
    fit_margins(round(x + seq_along(dates) / 36525), dates, window = 14, covariate = "time")$slope
  }
  expect_figure(sum(abs(replicate(20, slope())) < 1e-6), 0, 0)
})

test_that("if only winters warm, summer heat is no likelier", {
  held <- function(r) mean(r[2, ] <= 1 & 1 <= r[3, ])
  warming <- function(day) 2.5 * pmax(0, 0.7 - peak_at(day, 197)) / 1.7
  expect_figure(held(warming_ratios(warming, 37)), 0.85, 1)
})

test_that("if only summers warm, summer heat gets all of it", {
  warming <- function(day) 2.5 * pmax(0, 0.3 + peak_at(day, 197)) / 1.3
  hot <- function(share) {
    mean(colSums(many_years(\(day) temperatures(day, share * warming(day)), 20000) > 38) > 0)
  }
  expect_figure(median(warming_ratios(warming, 38)[1, ]) / (hot(1) / hot(0)), 0.7, 1.4)
})

test_that("a frozen river does not speak for its melt", {
  dates <- years_from_1941(60)
  over_truth <- function() {
    truth <- mean(colSums(many_years(snowmelt) > 27) > 0)
    median(replicate(15, chance_of(seasonal_fit(snowmelt(day_of(dates)), dates), 27, 1))) / truth
  }
  expect_figure(over_truth(), 0.85, 1.18)
})

test_that("a model's summer snow does not speak for its winter", {
  snow <- read.csv(data_file("sites/model_snow.csv"))
  counted <- sapply(snow[-1], function(x) {
    mean(apply(matrix(x > 10, 365), 2, function(a) any(a[-1] & a[-365])))
  })
  risk <- function(x) chance_of(seasonal_fit(x, snow$date), 10, 2, consecutive = TRUE)
  expect_figure(mean(sapply(snow[-1], risk)) / mean(counted), 0.8, 1.25)
})

test_that("no possible event is called impossible", {
  expected <- function() {
    fit <- fit_generator(matrix(unit_ar(92 * 30, 0.75), 92))
    season_risk(fit, 3.9, 1, nsim = 2000, replicates = 9)$expected
  }
  expect_figure(sum(replicate(20, expected()) == 0), 0, 0)
})

test_that("a level's interval is no wider than it need be", {
  width <- function() {
    fit <- fit_generator(matrix(rexp(92 * 60), 92))
    with(return_level(fit, 100, nsim = 2000, replicates = 99), upper - lower)
  }
  expect_figure(median(replicate(30, width())), 3, 6)
})

test_that("a risk's interval is no wider than it need be", {
  width <- function() {
    fit <- fit_generator(matrix(unit_ar(92 * 50, 0.75), 92))
    with(season_risk(fit, qnorm(0.999), 1, nsim = 4000, replicates = 99), upper - lower)
  }
  expect_figure(median(replicate(30, width())), 0.07, 0.15)
})

test_that("seasons that come newest first give today's risk", {
  over_oldest_first <- function() {
    x <- matrix(unit_ar(92 * 40, 0.7) + rep(0:39 / 39, each = 92), 92)
    colnames(x) <- 1981:2020
    risk <- function(x) chance_of(fit_generator(x, covariate = "time"), 2, 10)
    risk(x[, 40:1]) / risk(x)
  }
  expect_figure(over_oldest_first(), 0.8, 1.25)
})
