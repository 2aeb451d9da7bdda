# Java keeps the latest fits' margins and replicates. No answer may show it.

dates <- season_dates(1981:2020, "05-01", "09-30")
cycle <- 4 * sin(pi * 1:153 / 153)
heat <- round(22 + 3 * c(gaussian_seasons(40, 153) + cycle / 3) + seq(0, 2, length.out = 6120), 1)

forget <- function() invisible(engine("status", list(forget = TRUE)))
kept_fits <- function() engine("status")$keptFits

# Each question's answer, under one seed.
answers <- function(fit, questions, before = function() NULL) {
  lapply(questions, function(question) {
    before()
    withr::with_seed(1, suppressWarnings(question(fit)))
  })
}

# The answers are the same from nothing on one thread, and from what the others left on three.
expect_unseen <- function(fit, questions) {
  force(fit)
  withr::local_options(tlets.threads = 3)
  kept <- answers(fit, questions)
  backwards <- rev(answers(fit, rev(questions)))
  expect_gt(kept_fits(), 0)
  withr::local_options(tlets.threads = 1)
  fresh <- answers(fit, questions, forget)
  expect_identical(kept, fresh)
  expect_identical(backwards, fresh)
}

test_that("a generator's answers do not depend on what was asked before, or on the threads", {
  ask <- function(fit, ..., replicates = 30) {
    season_risk(fit, ..., nsim = 1000, replicates = replicates)
  }
  expect_unseen(fit_generator(heat, time = dates, window = 14, covariate = "time"), list(
    \(fit) ask(fit, 33, 3, consecutive = TRUE),
    \(fit) ask(fit, 33, 5, replicates = 60, at = 1990),
    \(fit) ask(fit, 33, 2, months = 7:8),
    \(fit) ask(fit, 32, 2, months = 6:7),
    \(fit) ask(fit, day_quantile(0.95), 5, consecutive = TRUE),
    \(fit) ask(fit, 33, 3, statistic = "mean"),
    \(fit) risk_ratio(fit, above = 33, days = 2, nsim = 1000, replicates = 40),
    \(fit) return_level(fit, c(5, 50), days = 2, nsim = 1000, replicates = 30),
    \(fit) simulate(fit),
    \(fit) confint(fit, replicates = 20)
  ))
})

test_that("nor do a TLETS fit's, whose replicates refit the trend", {
  fit <- fit_tlets(heat, c(1, 0), time = dates, covariate = "time", max_lag = 5)
  expect_unseen(fit, list(
    \(fit) season_risk(fit, 33, 3, nsim = 500, replicates = 10),
    \(fit) risk_ratio(fit, above = 32, days = 2, nsim = 500, replicates = 15),
    \(fit) return_level(fit, 10, nsim = 500, replicates = 12)
  ))
})

test_that("nor do a region's", {
  sites <- vapply(1:4, function(s) heat + 2 * c(gaussian_seasons(40, 153, seed = s + 1)), heat)
  ask <- function(fit, ...) season_risk(fit, ..., nsim = 1000, replicates = 24)
  expect_unseen(fit_sites(data.frame(dates, sites)), list(
    \(fit) ask(fit, 33, 2, sites = 2), \(fit) ask(fit, 33, 3, sites = 2),
    \(fit) ask(fit, 33, 2, sites = 3), \(fit) ask(fit, 32, 2, sites = "mean")
  ))
})

test_that("a fit is kept for its questions, and none is taken for another", {
  forget()
  fit <- fit_generator(heat, time = dates)
  ask <- list(\(fit) season_risk(fit, 33, 3, nsim = 1000, replicates = 24))
  answers(fit, ask)
  expect_identical(kept_fits(), 1)
  others <- list(
    fit_generator(replace(heat, 9, 38), time = dates), fit_generator(heat, time = dates, shape = 0),
    fit_generator(heat, time = dates, window = 20), fit_generator(heat, time = dates, blocks = 10),
    fit_generator(heat, time = dates, covariate = "time")
  )
  expect_identical(kept_fits(), 4)
  expect_identical(lapply(others, answers, ask), lapply(others, answers, ask, forget))
})

test_that("a fit too long for a quarter of the heap is not kept", {
  counts <- in_child(function() {
    options(java.parameters = "-Xmx100m")
    vapply(c(1e5, 1e4), function(n) {
      tlets::fit_generator(rnorm(n))
      tlets:::engine("status")$keptFits
    }, 0)
  })
  expect_identical(counts, c(0, 1))
})
