recent <- year_of(heat$time) > 1990
cells <- cbind(a = heat$value, empty = NA, b = rain$value)[recent, ]
time <- heat$time[recent]

test_that("each series gets the levels of its own fit, under names that say which", {
  many <- quickly(
    return_level_many, cells, c(10, 2.5), c(1, 3), 1:2 / 2,
    statistic = "mean", months = 6:8, time = time, window = 14, covariate = global
  )
  fit <- fit_generator(cells[, 1], time = time, window = 14, covariate = global)
  one <- quickly(return_level, fit, c(10, 2.5), c(1, 3), 1:2 / 2, statistic = "mean", months = 6:8)
  for (end in c("return_level", "lower", "upper")) {
    names <- paste0(end, "_", one$period, "_days_", one$days, "_at_", one$at)
    expect_identical(unlist(many[1, names], use.names = FALSE), one[[end]])
  }
  expect_identical(many$seen_seasons, c(30, NA, 30))
  expect_identical(is.na(many$disagrees), c(FALSE, TRUE, FALSE))
  expect_match(many$error[2], "empty")
})

test_that("a checkpoint resumes its own run, and no other", {
  folder <- withr::local_tempdir()
  run <- function(period = 10, ...) {
    return_level_many(cells, period, time = time, checkpoint = folder, batch_size = 1, ...)
  }
  first <- run(side = "lower")
  expect_identical(first$return_level_10[3], 0)
  unlink(file.path(folder, "batch-000001.rds"))
  expect_identical(run(side = "lower"), first)
  for (other in list(list(), list(20, side = "lower"), list(side = "lower", months = 1))) {
    expect_refusal(do.call(run, other), "other settings", "checkpoint")
  }
})

test_that("a grid gets a layer for each period and end, on a cluster too", {
  skip_if_not_installed("terra")
  values <- t(cells[, c(1, 3, 2, 1)])
  grid <- terra::rast(nrows = 2, ncols = 2, nlyrs = ncol(values), vals = values)
  run <- function(xs) {
    suppressWarnings(quickly(return_level_many, xs, c(2, 10), time = time, batch_size = 2))
  }
  table <- run(t(values))
  local_cluster()
  map <- run(grid)
  expect_identical(names(map)[4:6], c("return_level_10", "lower_10", "upper_10"))
  expect_equal(terra::values(map)[, "upper_10"], table$upper_10)
})

test_that("risk_many() takes every event", {
  ask <- function(...) quickly(..., days = 5, statistic = "mean", months = 1:3)
  fit <- fit_generator(cells[, 1], time = time, window = 14, side = "lower")
  for (level in list(2, day_quantile(0.02))) {
    many <- ask(risk_many, cells[, 1:2], below = level, time = time, window = 14)
    one <- suppressWarnings(ask(season_risk, fit, below = level))
    expect_identical(many$probability[1], one$probability)
    expect_equal(many$seen_events[1], one$seen$events)
  }
  expect_refusal(risk_many(cells, 1, side = "lower"), "`side` is the other")
})

test_that("a series disagrees if its count does at any one level", {
  local_internal("run_batch", function(series, job, rows, fill, ...) {
    fill(rows, 1, list(
      levels = data.frame(return_level = 1:2, lower = 0, upper = 3),
      seen = data.frame(series = 1, seasons = 30, disagrees = c(FALSE, TRUE)),
      fit = data.frame(series = 1, misfit = 1, n = 9)
    ))
  })
  expect_true(return_level_many(cells[, 1, drop = FALSE], c(2, 10), time = time)$disagrees)
})
