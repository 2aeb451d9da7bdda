weather <- hot_summers(seed = 3)
fit <- fit_sites(weather, side = c(soil = "lower"), unit = c(soil = "mm", tmax = "C"))
risk_of <- function(..., of = fit) withr::with_seed(1, ask_sites(season_risk, of, ...))
hot_dry <- function(x, heat = 31, soil = 15) cbind(x$tmax > heat, x$soil < soil)
said <- function(x) paste(capture.output(print(x)), collapse = " ")

test_that("hot and dry is counted as in the record, the event sets and the truth", {
  expect_null(fit$slopes)
  risk <- risk_of(c(tmax = 31), 2, below = c(soil = 15), consecutive = TRUE)
  expect_identical(risk$seen$events, years_with(hot_dry(weather), weather$date, 2, 2))
  counted <- sapply(simulate(fit, 80, seed = 1), function(x) years_with(hot_dry(x), x$date, 2, 2))
  expect_near(risk$probability, mean(counted) / 30, 0.04)
  many <- hot_summers(3000, 2)
  truth <- years_with(hot_dry(many), many$date, 2, 2) / 3000
  expect_true(risk$lower < truth && truth < risk$upper)
  expect_match(said(risk), "2 days in a row with tmax above 31 C and soil below 15 mm in")
  expect_identical(as.data.frame(risk)$threshold, "tmax above 31 C and soil below 15 mm")
  expect_match(said(fit), "2 variables.*tmax \\(C\\): the high values.*soil \\(mm\\): the low")
})

test_that("sides and levels may be given in any order, or by position", {
  expected <- risk_of(c(tmax = 31), below = c(soil = 15))
  expect_identical(risk_of(31, below = 15), expected)
  expect_identical(risk_of(list(tmax = 31), below = c(soil = 15), sites = 2)$draws, expected$draws)
  expect_identical(fit_sites(weather, side = c("upper", "lower"), unit = c("C", "mm")), fit)
})

test_that("only the named columns must pass, or so many of them", {
  alone <- risk_of(below = c(soil = 11))
  expect_identical(alone$seen$events, years_with(cbind(weather$soil < 11), weather$date, 1))
  either <- risk_of(c(tmax = 34), below = c(soil = 10), sites = 1)
  expect_identical(either$seen$events, years_with(hot_dry(weather, 34, 10), weather$date, 1))
  expect_match(said(either), "tmax above 34 C or soil below 10 mm in")
  rain <- rainy_sites()
  two <- risk_of(c(site3 = 18, site1 = 12), of = fit_sites(rain, unit = "mm"))
  passes <- cbind(rain$site1 > 12, rain$site3 > 18)
  expect_identical(two$seen$events, years_with(passes, rain$date, 2))
  expect_match(said(two), "site3 above 18 mm and site1 above 12 mm")
})

test_that("a variable's level may follow the year", {
  flat <- function(p) day_quantile(p, window = 183, smooth = 1)
  levels <- c(quantile(weather$tmax, 0.98), quantile(weather$soil, 0.02))
  expected <- years_with(hot_dry(weather, levels[1], levels[2]), weather$date, 2)
  both <- risk_of(flat(0.98), below = flat(0.02))
  expect_identical(both$seen$events, expected)
  mixed <- risk_of(list(tmax = flat(0.98)), below = c(soil = levels[[2]]))
  expect_identical(mixed$seen$events, expected)
  expect_near(mixed$probability, both$probability, 0.05)
  expect_refusal(risk_of(flat(0.98), below = day_quantile(0.02)), "same `years`, `window`")
})

test_that("each variable has its own trend, and a steady one none", {
  warming <- transform(weather, tmax = tmax + seq(0, 4, length.out = length(tmax)))
  own <- fit_sites(warming, side = c(soil = "lower"))
  expect_near(30 * own$sites$slope[1], 4, 1)
  expect_identical(own$sites$slope[2], 0)
  expect_true(own$slopes$lower < 4 / 30 && 4 / 30 < own$slopes$upper)
  ratio <- withr::with_seed(1, ask_sites(risk_ratio, own, above = 34, below = c(soil = 17)))
  expect_gt(ratio$lower, 2)
  chosen <- fit_sites(warming, covariate = "time", trend = c(soil = "shift", tmax = "scale"))
  expect_match(said(chosen), "tmax: the high values, with a trend that scales. soil.*that shifts")
  expect_near(30 * chosen$sites$slope[1], log(34 / 30), 0.04)
  expect_refusal(attribute_event(own, above = c(tmax = 34), below = c(soil = 17)), "risk_ratio")
})

test_that("years that lack a variable are not counted", {
  short <- weather
  short$soil[year_of(short$date) <= 2000] <- NA
  risk <- risk_of(31, below = 15, of = fit_sites(short, side = c(soil = "lower")))
  expect_identical(risk$seen$seasons, 20L)
})

test_that("columns of class units keep their own, and levels are converted", {
  skip_if_not_installed("units")
  given <- data.frame(
    date = weather$date, rain = units::set_units(weather$soil / 10, "in", mode = "standard"),
    sea = units::set_units(weather$tmax / 10, "ft", mode = "standard")
  )
  own <- fit_sites(given)
  risk <- risk_of(list(rain = 4, sea = units::set_units(1, "yd", mode = "standard")), of = own)
  expect_match(said(risk), "rain above 4 in and sea above 3 ft")
  expect_identical(as.character(units(simulate(own)$sim_1$sea)), "ft")
  expect_refusal(return_level(own, 10, sites = 2), "differ in their unit", "units")
})

test_that("the joint periods' curves lie beyond each other, in the data's units", {
  panel <- sites_panels(fit, NULL, c(2, 20), NULL)$periods
  expect_identical(c(panel$xlab, panel$ylab), c("tmax (C)", "soil (mm)"))
  lines <- Filter(function(one) one$kind == "line", panel$layers)
  soil_at <- function(line, heat) approx(line$x, line$y, heat, ties = max)$y
  expect_lt(soil_at(lines[[2]], 30), soil_at(lines[[1]], 30))
  risk <- risk_of(30, below = soil_at(lines[[1]], 30))
  expect_near(risk$probability, 0.5, 0.06)
  expect_named(sites_panels(fit, "pairs", NULL, NULL), c("0.95", "0.99"))
  expect_refusal(plot(fit, period = 1e4), "the limit is", "limit")
})

test_that("what mixes variables, or names none, is refused with the cause", {
  expect_refusal(return_level(fit, 10, sites = 2), "differ in their unit", "units")
  expect_refusal(risk_of(c(tmax = 31, soil = 15)), "names soil.*Ask with `below`", "side")
  expect_refusal(risk_of(c(tmx = 31), below = 15), "names no site of the fit: tmx")
  expect_refusal(risk_of(c(tmax = 31), sites = 1), "no level for soil")
  expect_refusal(risk_of(31, below = c(soil = 0)), "soil cannot pass 0")
  expect_refusal(risk_of(c(tmax = NA), below = 15), "above\\[\"tmax\"\\]")
  expect_refusal(fit_sites(weather, side = c(water = "lower")), "names no site of the fit: water")
  expect_refusal(fit_sites(weather, side = c(soil = "dry")), "must be one of")
  expect_refusal(fit_sites(rainy_sites(), side = c("upper", "lower")), "2 values for 4 columns")
  named <- fit_sites(stats::setNames(weather, c("date", "sea", "rain")))
  expect_refusal(season_risk(named, 30, sites = 2), "by their names or values", "units")
  nameless <- data.frame(weather[1], a = rainy_sites()$site1, b = weather$tmax)
  expect_refusal(season_risk(fit_sites(nameless), 30, sites = 2), "a and b differ", "units")
})
