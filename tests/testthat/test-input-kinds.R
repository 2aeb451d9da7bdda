days <- seq(as.Date("1991-01-01"), as.Date("2010-12-31"), 1)
x <- 20 + 5 * as.vector(gaussian_seasons(1, length(days)))
tpd <- function(...) tpd_values(estimate_tpd(..., max_lag = 3))
season_of <- function(kept, values = x) {
  fit <- fit_tlets(values[kept], c(1, 0), time = days[kept], max_lag = 1)
  season_risk(fit, 35, 1, nsim = 10, replicates = 2)$season_length
}

test_that("codes are named, whatever their format, alone or behind others", {
  codes <- c(1e20, -1e30, 9.96921e36, -3.4028235e38, -9999, 999.900024, -3276.8, 8888)
  for (code in codes) {
    expect_warning(fit_margins(replace(x, 9, code), margins = "e"), "missing value.*once")
  }
  expect_refusal(fit_margins(replace(x, 9, 1.234e25)), "far above", "screen")
  said <- capture_warnings(fit_margins(replace(x, 1:7, c(-99, -99, -999, 999, 999, 9999, 1e20))))
  expect_length(said, 1)
  expect_identical(lengths(gregexpr("(once|2 times)", said)), 5L)
  expect_warning(fit_margins(replace(pmax(x - 20, 0), 5, -1)), "-1 \\(once")
  expect_warning(fit_generator(pmin(x, sort(x, TRUE)[12])), "12 values pile up")
  expect_refusal(fit_margins(replace(5 * x + 850, 1:9 * 50, 999.9)), "999.9", "screen")
  expect_refusal(tpd(replace(as.character(x), 5, "Tr")), "trace")
})

test_that("a warning that explains a failure is not lost with it", {
  stuck <- replace(x, 1:777, max(x) + 1)
  expect_warning(expect_refusal(tpd(stuck), "Too few"), "777 in a row")
})

test_that("a true outlier of a heavy tail draws no warning", {
  withr::local_seed(1)
  expect_silent(for (i in 1:100) fit_margins(1 / runif(1000), margins = "empirical"))
  # In this tail, one record in 100 reaches the first value, and four in 10 million the second.
  expect_silent(fit_margins(c(raw_series(1000), 312.34)))
  expect_refusal(fit_margins(c(raw_series(1000), 51234.56)), "far above", "screen")
})

test_that("a season is the steps that are usually observed", {
  weekday <- as.POSIXlt(days)$wday
  month <- as.POSIXlt(days)$mon + 1
  stray <- seq_along(days) %% 97 == 0
  expect_near(season_of(weekday %in% 1:5), 261, 1)
  expect_near(season_of(weekday %in% c(6, 0:3) | stray), 261, 1)
  expect_identical(season_of(month %in% 6:8 | days == "2005-01-15"), 92L)
  expect_identical(season_of(month %in% 6:8 | stray), 92L)
  expect_identical(season_of(month %in% c(12, 1, 2) | stray), 90L)
  expect_identical(season_of(month %in% c(3, 4, 9, 10)), 122L)
  expect_identical(season_of(withr::with_seed(1, runif(length(x))) > 0.3), 365L)
  working <- data.frame(days, x)[weekday %in% 1:5, ]
  expect_identical(tpd(working, time = FALSE), tpd(working$x))
  fit <- fit_tlets(working, max_lag = 2)
  expect_output(print(fit), "26. days to a year")
  expect_refusal(season_risk(fit, 30, 6, consecutive = TRUE), "only 5 in a row")
})

test_that("a model's calendar gives the years that a matrix would", {
  skip_if_not_installed("PCICt")
  for (size in c(360, 365)) {
    time <- PCICt::as.PCICt("1971-01-01 12:00:00",
      paste0(size, "_day")) + 86400 * (1:(20 * size) - 1)
    values <- x[seq_along(time)]
    expected <- tpd(matrix(values, size), window = 14)
    for (dates in list(time, format(time, "%Y-%m-%d"))) {
      expect_equal(tpd(values, time = dates, window = 14, covariate = FALSE), expected)
    }
  }
})

test_that("other spellings of days give the same result", {
  skip_if_not_installed("chron")
  expected <- tpd(x, time = days, window = 14)
  spellings <- list(
    chron::chron(as.numeric(days)), as.numeric(format(days, "%Y%j")),
    chron::chron(as.numeric(days) - 3652, origin. = c(month = 1, day = 1, year = 1980)),
    as.numeric(format(days, "%Y%m%d")) + 0.5, as.POSIXct(days) - (seq_along(days) %% 2)
  )
  for (time in spellings) {
    expect_equal(tpd(x, time = time, window = 14), expected)
  }
  short <- as.numeric(format(days, "%y%m%d"))
  expect_warning(expect_equal(tpd(x, time = short, window = 14), expected), "1991 to 2010")
  expect_near(tpd(ts(x, 1991, frequency = 365.25), window = 14), expected, 0.01)
  expect_refusal(tpd(x, time = as.numeric(days), window = 14), "origin")
  two <- ts(cbind(a = x, b = rev(x)), frequency = 365)
  rows <- select_many(two, window = 14, orders = c(1, 0), max_lag = 3)
  expect_equal(rows$tpd_1[2], fit_tlets(two[, 2], c(1, 0), window = 14, max_lag = 3)$tpd[1])
})

test_that("periods that recur each year, and a short last one, are regular steps", {
  long <- seq(as.Date("1951-01-01"), as.Date("2020-12-31"), 1)
  date <- as.POSIXlt(long)
  weeks <- long[date$wday == 0]
  grids <- list(
    long[date$mday %in% c(1, 11, 21)], long[date$mday %in% c(1, 16)], long[date$yday %% 8 == 0],
    long[date$yday %% 7 == 0 & date$yday < 364], c(weeks, max(weeks) + 3),
    c(long[date$mday == 1] - 1, as.Date("2020-12-09")),
    as.POSIXct(days[1]) + 3600 * 1:3000 + 1:3000 %% 3 - 1
  )
  for (time in grids) {
    own <- x[seq_along(time)]
    expect_identical(tpd(own, time = time, window = FALSE, covariate = FALSE), tpd(own))
  }
  for (time in grids[c(1, 5, 7)]) {
    for (row in c(2, 500)) {
      moved <- replace(time, row, time[row] + (time[2] - time[1]) * 0.3)
      expect_refusal(tpd(x[seq_along(time)], time = moved), paste0("\\(row ", row, "\\)"))
    }
  }
})

test_that("slips are refused", {
  expect_refusal(tpd(t(gaussian_seasons(30))), "[Tt]ranspose", "screen")
  expect_silent(tpd(gaussian_seasons(200, 30)))
  expect_refusal(fit_margins(cbind(as.numeric(days), x), margins = "e"), "dates", "screen")
  rows <- select_many(cbind(as.numeric(days), x), orders = c(1, 0), max_lag = 1)
  expect_identical(grepl("only ever increases", rows$error), c(TRUE, FALSE))
  fits <- lapply(c(1, 3), function(k) fit_tlets(x, time = days[1] + k * seq_along(x), max_lag = 2))
  expect_refusal(compare_tpd(fits[[1]], fits[[2]], 19), "unlike time steps")
})

test_that("numbers with a class are read by their own rules", {
  for (package in c("units", "bit64", "haven")) skip_if_not_installed(package)
  withr::local_seed(1)
  unit <- function(value, unit) units::set_units(value, unit, mode = "standard")
  margins <- fit_margins(unit(x, "degC"))
  expect_equal(to_frechet(margins, unit(305.15, "K")), to_frechet(fit_margins(x), 32))
  expect_equal(from_frechet(margins, to_frechet(margins)), unit(x, "degC"))
  expect_equal(find_spells(margins, unit(305.15, "K")), find_spells(unit(x, "degC"), 32))
  expect_refusal(find_spells(margins, unit(3, "m")), "cannot be converted", "units")
  expect_warning(find_spells(x, unit(3, "m")), "data have none")
  large <- round(1e9 * exp(x / 5))
  expect_identical(to_frechet(fit_margins(bit64::as.integer64(large))),
    to_frechet(fit_margins(large)))
  labelled <- haven::labelled_spss(replace(x, 1:50, 77), c(refused = 77), na_values = 77)
  expect_identical(to_frechet(fit_margins(labelled)), to_frechet(fit_margins(replace(x, 1:50, NA))))
})

test_that("a data frame of times and values is a dated series, and comes back as one", {
  frame <- data.frame(value = rev(x), when = format(rev(days)))
  margins <- fit_margins(frame, window = 14)
  expected <- rev(to_frechet(fit_margins(x, days, window = 14)))
  expect_identical(to_frechet(margins), replace(frame, "value", expected))
  expect_equal(from_frechet(margins, to_frechet(margins)), frame)
  expect_identical(simulate(fit_generator(margins), seed = 1)$sim_1$when, frame$when)
  expect_identical(select_many(frame, window = 14, orders = c(1, 0))$series, "value")
})
