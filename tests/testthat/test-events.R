warming <- fit_generator(heat, window = 14, covariate = global)
wet <- fit_generator(rain)

test_that("a total is its mean times the days, and both are counted as the record has them", {
  totals <- 3 * extreme_means(rain$value, year_of(rain$time), 3)
  total <- quickly(season_risk, wet, 110.05, 3, statistic = "total")
  expect_identical(total$seen$events, sum(totals > 110.05))
  expect_near(total$probability, mean(totals > 110.05), 0.08)
  mean <- quickly(season_risk, wet, 110.05 / 3, 3, statistic = "mean")
  expect_equal(mean$probability, total$probability)
  expect_output(print(total), "a 3-day total above 110.05")
  expect_identical(as.data.frame(total)[c("statistic", "expected")], list2DF(list(
    statistic = "total", expected = NA_real_
  )))
  expect_identical(
    quickly(season_risk, wet, 60, statistic = "total")$probability,
    quickly(season_risk, wet, 60)$probability
  )
})

test_that("the best fit's totals are those of its own simulations, for each process", {
  seasons <- exp(gaussian_seasons(100, 50) / 2)
  for (fit in list(fit_generator(seasons), plain_fit(seasons, c(1, 0)))) {
    simulated <- unlist(simulate(fit, 40, seed = 1))
    means <- extreme_means(simulated, (seq_along(simulated) - 1) %/% 50, 4)
    found <- suppressWarnings(
      quickly(return_level, fit, c(2, 10), 4, statistic = "mean", predictive = FALSE)
    )
    expect_near(found$return_level / quantile(means, c(0.5, 0.9), names = FALSE), c(1, 1), 0.04)
  }
})

test_that("a table has each combination, in the user's order, and its levels do not cross", {
  table <- quickly(return_level, warming, c(50, 2), c(7, 1, 2), c(1, 0), statistic = "mean")
  expect_named(table, c("period", "days", "at", "return_level", "lower", "upper"))
  expect_identical(table$days, rep(c(7L, 1L, 2L), each = 4))
  levels <- tapply(table$return_level, table[c("period", "days", "at")], identity)
  expect_true(all(apply(levels, 2:3, diff) > 0) && all(apply(levels, c(1, 3), diff) < 0))
  expect_near(as.vector(apply(levels, 1:2, diff)), rep(2, 6), 0.5)
  alone <- quickly(return_level, warming, c(50, 2), 7, 0, statistic = "mean")
  expect_equal(table$return_level[3:4], alone$return_level)
  means <- extreme_means(heat$value, year_of(heat$time), 7)
  expect_identical(attr(table, "details")$seen$events[2], sum(means > table$return_level[2]))
  expect_output(print(table[2, ]), paste0(" ", sum(means > table$return_level[2]), " +[0-9.]+\n"))
  expect_output(print(quickly(return_level, wet, 10, 3)), "can ask for their total")
  withr::local_pdf(NULL)
  expect_silent(plot(table))
  expect_identical(return_level_panels(table)[[2]]$layers[[2]]$y, unname(levels[1, , 2]))
})

test_that("months are counted alone, with December to February as one winter", {
  month <- as.integer(format(heat$time, "%m"))
  winter <- month %in% c(12, 1, 2)
  groups <- (year_of(heat$time) + (month == 12))[winter]
  means <- extreme_means(heat$value[winter], groups, 5)[2:60]
  risk <- quickly(season_risk, warming, 13, 5, statistic = "mean", months = c(12, 1, 2))
  expect_identical(risk$seen[1:2], list(seasons = 59L, events = sum(means > 13)))
  expect_output(print(risk), "a\\syear\\s\\(Dec\\sto\\sFeb\\)")
  spring <- quickly(return_level, warming, 10, months = c("March", "apr", "May"))
  alone <- quickly(return_level, fit_generator(heat[month %in% 3:5, ], window = 14,
    covariate = global), 10)
  expect_true(alone$lower < spring$return_level && spring$return_level < alone$upper)
  expect_true(spring$lower < alone$return_level && alone$return_level < spring$upper)
  expect_identical(
    quickly(season_risk, wet, 70, months = 1:12)$probability,
    quickly(season_risk, wet, 70)$probability
  )
})

test_that("monthly totals answer for a summer's drought", {
  monthly <- ts(c(tapply(rain$value, format(rain$time, "%Y%m"), sum)) + 20, 1961, frequency = 12)
  fit <- suppressWarnings(fit_generator(monthly, side = "lower"))
  found <- suppressWarnings(quickly(return_level, fit, 2, 3, statistic = "total", months = 6:8))
  expect_near(sum(colSums(matrix(monthly, 12)[6:8, ]) < found$return_level), 30, 4)
  storms <- withr::with_seed(1, matrix(arima.sim(list(ar = 0.5), 92 * 5000), 92))
  truth <- median(colSums(round(6 * pmax(storms, 0)^1.6, 1))) + 3 * 20
  expect_near(found$return_level / truth, 1, 0.06)
})

test_that("a plot cuts off an interval that would flatten it", {
  rows <- data.frame(return_level = 1:2, lower = c(0.5, 1), upper = c(1.5, 1e4))
  expect_identical(within_sight(rows)$upper, c(1.5, 5))
})

test_that("months are found in a ts and in a model's calendar", {
  values <- rep(rep(c(0, 10, 0), c(150, 30, 180)), 30) + as.vector(gaussian_seasons(30, 360))
  fit <- suppressWarnings(fit_generator(ts(values, 1971, frequency = 360), window = 5))
  risk <- quickly(season_risk, fit, 2, months = 7)
  expect_identical(risk$seen$events, sum(apply(matrix(values, 360)[181:210, ], 2, max) > 2))
  expect_identical(risk$season_length, 30L)
})

test_that("the lower side is the upper side of the negated record, in the data's own sign", {
  cold <- fit_generator(heat, window = 14, covariate = global, side = "lower")
  turned <- fit_generator(-heat$value, time = heat$time, window = 14, covariate = global)
  low <- quickly(return_level, cold, 10, c(1, 7), statistic = "mean")
  high <- quickly(return_level, turned, 10, c(1, 7), statistic = "mean")
  expect_equal(c(low$return_level, low$lower), -c(high$return_level, high$upper), tolerance = 1e-3)
  expect_equal(cold$trend$by_day$lower, -turned$trend$by_day$upper)
  expect_near(mean(simulate(cold, seed = 1)$sim_1$value), mean(heat$value), 0.5)
  ratio <- quickly(risk_ratio, cold, below = -1, days = 2, consecutive = TRUE)
  expect_lt(ratio$upper, 1)
  expect_output(print(ratio), "2 days in a row below -1")
  expect_output(print(cold), "below the 0.025 quantile.*change in low values")
  expect_named(as.data.frame(ratio$risks[[1]])[1], "below")
  expect_identical(update(cold, window = 10)$settings$margins$side, "lower")
  expect_null(update(cold, side = "upper")$settings$margins$side)
  expect_identical(coef(fit_tlets(-dax, side = "lower")), coef(fit_tlets(dax)))
  expect_refusal(season_risk(cold, 30), "Ask with `below`", "side")
  expect_refusal(season_risk(warming, below = 0), "side = \"lower\"", "side")
})

test_that("a scale trend in low amounts has the right sign and size", {
  flow <- exp(gaussian_seasons(100, 92) / 2 - rep(0:99 / 99, each = 92))
  fit <- fit_generator(
    flow, window = FALSE, covariate = rep(0:99 / 99, each = 92), trend = "scale", side = "lower"
  )
  expect_near(fit$trend$by_day$slope, -1, 0.15)
  levels <- quickly(return_level, fit, 10, 5, 0:1, statistic = "mean")$return_level
  expect_equal(log(levels[2] / levels[1]), fit$trend$by_day$slope, tolerance = 1e-3)
})

test_that("dry spells match the record's count, with zeros or with drizzle", {
  longest <- tapply(rain$value < 1, year_of(rain$time), \(x) max(with(rle(x), lengths[values])))
  drizzle <- withr::with_seed(1, rain$value + runif(nrow(rain), 0, 0.01))
  for (values in list(rain$value, drizzle)) {
    dry <- expect_silent(fit_generator(values, time = rain$time, side = "lower"))
    risk <- quickly(season_risk, dry, below = 1, days = 25, consecutive = TRUE)
    expect_identical(risk$seen$events, sum(longest >= 25))
    expect_near(risk$probability, mean(longest >= 25), 0.1)
    expect_near(risk$expected, 365 * mean(values < 1), 3)
  }
  expect_output(print(dry), "pile at zero")
  expect_output(print(risk), "record's values at this level")
  dry <- fit_generator(rain, side = "lower")
  expect_warning(levels <- quickly(return_level, dry, 5, c(7, 60), statistic = "total"), "is 0")
  totals <- 60 * extreme_means(rain$value, year_of(rain$time), 60, min)
  expect_near(levels$return_level, c(0, quantile(totals, 0.2)), 8)
  expect_refusal(fit_tlets(rain, side = "lower"), "pile at zero", "exceedances")
  expect_refusal(diagnose_tlets(dry), "pile at zero")
})

test_that("a level that follows the year gives spells, risks and ratios alike", {
  warm <- day_quantile(0.9, 1961:1990)
  days <- find_spells(heat, warm)
  expect_near(sum(days$length[year_of(days$start) <= 1990]) / 30 / 365, 0.1, 0.005)
  spells <- find_spells(heat, warm, min_length = 10)
  within <- spells[year_of(spells$start) == year_of(spells$start + 9), ]
  risk <- quickly(season_risk, warming, warm, 10, consecutive = TRUE)
  expect_near(risk$seen$events, length(unique(year_of(within$start))), 1)
  expect_false(risk$seen$disagrees)
  expect_output(print(risk), "above the day's 0.9 quantile of 1961")
  expect_identical(generics::tidy(risk)$above, NA_real_)
  halves <- lapply(split(heat, year_of(heat$time) > 1990), fit_generator, window = 14)
  ratio <- suppressWarnings(
    quickly(risk_ratio, halves[[1]], halves[[2]], day_quantile(0.9), 10, TRUE)
  )
  expect_identical(ratio$risks[[1]]$seen$events + ratio$risks[[2]]$seen$events, risk$seen$events)
})

test_that("low spells keep their sign, and short ones are dropped before joining", {
  x <- c(3, 1, 0, 4, 1, 2, 1, 1, 1, 5)
  expect_identical(
    plain_table(find_spells(x, below = 2, gap = 1, min_length = 2)),
    data.frame(start = c(2L, 7L), end = c(3L, 9L), length = 2:3, peak = c(0, 1), total_excess = 3)
  )
})

test_that("bad events are refused with their cause", {
  expect_refusal(season_risk(wet), "one of `above` and `below`")
  expect_refusal(season_risk(wet, 1, below = 1), "one of `above` and `below`")
  expect_refusal(season_risk(wet, 1, statistic = "sum"), "\"total\"")
  expect_refusal(season_risk(wet, 1, months = 0:2), "1 to 12")
  expect_refusal(season_risk(wet, 1, months = 12:2), "backwards")
  expect_refusal(season_risk(wet, 1, stat = "mean"), "Did you mean `statistic`")
  expect_refusal(season_risk(wet, 1, months = 6, season_length = 30), "Drop `season_length`")
  expect_refusal(return_level(wet, 10, c(2, 31), statistic = "total", months = 6), "only 30")
  expect_refusal(return_level(wet, 10, c(2, NA)), "`days` must be")
  expect_refusal(return_level(wet, 10, 1:101), "limit is 100", "limit")
  expect_refusal(season_risk(fit_generator(gaussian_seasons(30)), 1, months = 6), "dates", "time")
  expect_refusal(day_quantile(90), "`p`")
  expect_refusal(day_quantile(0.9, c(1982, 2011)), "1982:2011")
  expect_refusal(day_quantile(0.9, smooth = 30), "odd")
  expect_refusal(find_spells(heat, day_quantile(0.9, 1901:1970)), "1901 to 1960", "time")
  expect_refusal(find_spells(dax, day_quantile(0.9)), "needs dates", "time")
})

test_that("heatwaveR's published events are found to the day", {
  sea <- record("sst_westaustralia")
  expect_warning(
    spells <- find_spells(sea, day_quantile(0.9, 1982:2011), 2, min_length = 5), "single precision"
  )
  published <- spells[c(29, 41, 52, 59, 60), ]
  expect_identical(
    format(published$start), c("1999-05-13", "2008-03-25", "2010-12-24", "2012-01-10", "2012-12-27")
  )
  expect_identical(published$length, c(95L, 35L, 105L, 101L, 14L))
})

test_that("a month without rain in south-west England has the risk that was counted", {
  values <- record("swengland_rain")$value
  fit <- fit_generator(values, time = whole_years(1914:1961)[seq_along(values)], side = "lower")
  risk <- season_risk(fit, below = 1, days = 30, consecutive = TRUE)
  expect_identical(risk$seen[1:2], list(seasons = 48L, events = 6L))
  expect_near(risk$probability, 6 / 48, 0.04)
})
