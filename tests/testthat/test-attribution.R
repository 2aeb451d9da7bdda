warming <- fit_generator(heat, window = 14, covariate = global)
means <- extreme_means(heat$value, year_of(heat$time), 3)

test_that("a covariate by year is the one that is given for each value", {
  each <- global$anomaly[year_of(heat$time) - 1960]
  wanted <- fit_margins(heat, covariate = each)$data$covariate
  named <- setNames(global$anomaly, global$year)
  forms <- list(
    global[60:1, 2:1], rev(named), ts(c(9, global$anomaly), 1960), named[format(heat$time, "%Y")],
    data.frame(as.Date(paste0(global$year, "-07-01")), global$anomaly)
  )
  for (form in forms) {
    expect_identical(fit_margins(heat, covariate = form)$data$covariate[names(wanted)], wanted)
  }
  summers <- gaussian_seasons(60)
  colnames(summers) <- paste0("X", 2020:1961)
  own <- fit_margins(summers, covariate = global)$data$covariate
  expect_equal(own$values + own$reference, rep(global$anomaly, each = 92))
})

test_that("years that a covariate lacks or repeats are named", {
  fit <- function(covariate, x = heat) fit_generator(x, covariate = covariate)
  expect_refusal(fit(global[-c(1:5, 40), ]), "no value for 2000\\.", "covariate")
  expect_refusal(fit(global[c(1:60, 7), ]), "repeats the years 1967\\.", "covariate")
  expect_refusal(fit(within(global, anomaly[59] <- NA)), "no value for 2019", "covariate")
  expect_refusal(fit(cbind(global, more = 1.5)), "`more` is constant", "covariate")
  expect_refusal(fit(global, heat$value), "needs dates", "covariate")
  expect_refusal(fit(global, gaussian_seasons(60)), "years as their names", "covariate")
})

test_that("an attribution has the record's own event, and the figures of the other questions", {
  found <- quickly(attribute_event, warming, 2015, c(0, 1), days = 3, statistic = "mean")
  expect_equal(found$value, means[["2015"]])
  expect_equal(mean(heat$value[heat$time >= found$start & heat$time <= found$end]), found$value)
  expect_identical(found$risks[[2]]$seen$events, sum(means >= means[["2015"]]))
  ratio <- quickly(risk_ratio, warming, NULL, found$value, 3, at = 0:1, statistic = "mean")
  expect_equal(found$ratio, unlist(ratio[c("ratio", "lower", "upper")]), ignore_attr = TRUE)
  now <- ratio$risks[[2]]
  expect_equal(1 / found$period, with(now, c(estimate = probability, lower = upper, upper = lower)))
  expect_true(found$change[["lower"]] < 2 && 2 < found$change[["upper"]])
  expect_near(found$change[["estimate"]], 2, 0.5)
  dated <- quickly(attribute_event, warming, found$end, c(0, 1), days = 3, statistic = "mean")
  expect_identical(dated[c("value", "ratio", "start")], found[c("value", "ratio", "start")])
  table <- generics::tidy(found)
  expect_identical(table$term, c("period", "ratio", "change"))
  expect_identical(table$conf.high[3], found$change[["upper"]])
  expect_match(format(found), paste0(
    "^From ", found$start, " to ", found$end, ", the 3-day mean was ", signif(found$value, 4),
    ", the highest of 2015. With anomaly at 1, such an event comes once in ",
    signif(found$period[[1]], 3), " years .* That is ", signif(found$ratio[[1]], 3),
    " times as likely .* higher by ", signif(found$change[[1]], 3), " \\(95% interval ",
    signif(found$change[[2]], 3), " to .* It was seen in"
  ))
  layers <- attribution_panels(found)[[1]]$layers
  marks <- layers[[length(layers)]]
  expect_equal(c(marks$x[2], marks$y[2]), c(found$period[[1]], found$value))
  curve <- found$curve[found$curve$at == 1, ]
  expect_near(approx(log(curve$period), curve$return_level, log(marks$x[2]))$y, found$value, 0.15)
})

test_that("a rounded event counts as passing its own level", {
  fit <- fit_generator(round(heat$value), time = heat$time, window = 14, covariate = "time")
  highs <- extreme_means(round(heat$value), year_of(heat$time), 1)
  found <- quickly(attribute_event, fit, "2010")
  expect_identical(found$risks[[2]]$seen$events, sum(highs >= highs[["2010"]]))
  expect_equal(found$risks[[2]]$true_level, found$value - 0.5)
  expect_match(format(found), "In the climate of 2020.*in the climate of 1961")
})

test_that("a scale trend gives per cent, and a cold event grows milder and rarer", {
  grown <- rain$value * exp(0.4 * global$anomaly[year_of(rain$time) - 1960])
  fit <- fit_generator(
    grown, time = rain$time, window = FALSE, covariate = global, trend = "scale"
  )
  found <- quickly(attribute_event, fit, above = 150, days = 3, statistic = "total")
  expect_equal(found$percent[[1]], 100 * expm1(fit$trend$by_day$slope))
  expect_equal(found$change[[1]], 150 * -expm1(-fit$trend$by_day$slope))
  expect_match(format(found), "^The event is a 3-day total above 150\\..*, or [0-9.]+% \\(")
  cold <- fit_generator(heat, window = 14, covariate = global, side = "lower")
  found <- quickly(attribute_event, cold, 2012, days = 2, months = 1:2)
  winter <- heat$value[format(heat$time, "%Y%m") %in% c("201201", "201202")]
  expect_identical(found$value, min(pmax(winter[-1], winter[-60])))
  expect_true(found$ratio[["upper"]] < 1 && found$change[["lower"]] > 0)
  expect_match(format(found), "at most [-0-9.]+, the lowest of 2012 \\(Jan, Feb\\)")
})

test_that("doubts reach the paragraph, and an unclear event is refused", {
  expect_warning(found <- quickly(attribute_event, warming, 2015, c(0, 4)), "far outside")
  expect_match(format(found), "far outside the record")
  expect_refusal(attribute_event(warming), "in one way")
  expect_refusal(attribute_event(warming, 2015, above = 30), "in one way")
  for (slip in c("2003-08-101", "2003-08-10x", "2003-02-30")) {
    expect_refusal(attribute_event(warming, slip), "one year or date")
  }
  expect_refusal(attribute_event(warming, 2030), "no such event in 2030", "time")
  expect_refusal(attribute_event(warming, "2015-07-01", months = 1), "round that date", "time")
  for (on in list("10/08/2003", 2003.5, 2003:2004, NA, "2003-02-30")) {
    expect_refusal(attribute_event(warming, on), "one year or date")
  }
  expect_refusal(attribute_event(fit_generator(rain), 2015), "`covariate`", "covariate")
})

test_that("a fall is worded with its own interval, and a season by its name", {
  summers <- gaussian_seasons(60) - rep(global$anomaly, each = 92)
  colnames(summers) <- global$year
  found <- quickly(attribute_event, fit_generator(summers, covariate = global), 1970)
  shown <- -signif(found$change, 3)
  fall <- paste0("lower by ", shown[1], " (95% interval ", shown[3], " to ", shown[2], ")")
  expect_match(format(found), fall, fixed = TRUE)
  expect_match(format(found), paste("^On step", which.max(summers[, "1970"]), "of season 1970"))
})

test_that("the event's own months keep the fit's trend, and a level asks as a risk does", {
  ask <- function(...) quickly(attribute_event, warming, ..., days = 3, at = 0:1)
  summer <- ask(2015, statistic = "mean", months = 6:8)
  expect_near(summer$change[[1]], ask(2015, statistic = "mean")$change[[1]], 0.03)
  ratio <- quickly(risk_ratio, warming, above = 29, days = 3, at = 0:1)
  expect_identical(ask(above = 29)$ratio[[1]], ratio$ratio)
})

test_that("dry events have a trend of their own, and one in exact zeros is doubted", {
  drier <- withr::with_seed(1, runif(nrow(rain)) < 0.4 * global$anomaly[year_of(rain$time) - 1960])
  fit <- fit_generator(
    replace(rain$value, drier, 0),
    time = rain$time, covariate = global, trend = "scale", side = "lower"
  )
  total <- quickly(attribute_event, fit, below = 60, days = 60, statistic = "total")
  expect_true(total$ratio[["lower"]] > 1.5 && total$change[["upper"]] < 0)
  expect_warning(
    zeros <- quickly(attribute_event, fit, below = 0.05, days = 20, consecutive = TRUE), "exactly 0"
  )
  expect_gt(zeros$ratio[["lower"]], 1.5)
  expect_false(any(is.infinite(zeros$percent)))
})
