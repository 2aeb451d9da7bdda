heat <- fit_generator(station_column("tmax"), window = 14, covariate = "time", unit = "degC")

test_that("a dated record's answers speak of days, years and climates, with its unit", {
  risk <- printed(quickly(season_risk, heat, 30, 4, consecutive = TRUE, at = 2011.1))
  expect_match(risk, "4 days in a row above 30 degC in a year, in the climate of 2011: ")
  expect_match(risk, "once in [0-9.]+ years.*of the record's 60 years")
  others <- c(
    printed(quickly(risk_ratio, heat, above = 30, days = 3, statistic = "mean")),
    printed(quickly(return_level, heat, 10, 1:2)), printed(find_spells(heat, 30, gap = 1)),
    printed(quickly(attribute_event, heat, 2016, days = 4)), printed(heat)
  )
  expect_match(others[1], "a 3-day mean above 30 degC.*climate of 1961.*climate of 2020")
  expect_match(others[2], "\\(degC\\) passed for `days` days in a row once in `period` years")
  expect_match(others[4], "4 days in a row were at least 32.9 degC")
  expect_false(any(grepl("step|season\\b|seasons|20[0-9]{2}\\.[0-9]", c(risk, others))))
})

test_that("climates that share a year, and other covariates, keep their decimals", {
  ratio <- quickly(risk_ratio, heat, above = 30, at = c(2011.1, 2011.6))
  expect_match(printed(ratio), "climate of 2011.1,.*climate of 2011.6,")
  fit <- update(heat, covariate = stats::setNames(1:60 / 50, 1961:2020))
  expect_match(printed(quickly(season_risk, fit, 30)), "degC in a year, with the covariate at 1.2:")
})

test_that("only temperatures make some months a summer or a winter, in either hemisphere", {
  season <- function(record, months = NULL, ...) {
    fit <- suppressWarnings(fit_generator(record, ...))
    text <- printed(suppressWarnings(quickly(season_risk, fit, 9, months = months)))
    sub(".*? in a (.*?)(, in the climate of [0-9]+)?: .*", "\\1", text, perl = TRUE)
  }
  north <- station_column("tmax")
  south <- transform(north, date = date + 182)
  expect_identical(season(north, 6:8), "summer (Jun to Aug)")
  expect_identical(season(north, c(12, 1, 2)), "winter (Dec to Feb)")
  expect_identical(season(south, 6:8), "winter (Jun to Aug)")
  expect_identical(season(north, 3:5), "year (Mar to May)")
  expect_identical(season(station_column("tmax", 6:8)), "summer (1 Jun to 31 Aug)")
  expect_identical(season(station_column("rain", 6:8)), "year (1 Jun to 31 Aug)")
  names(north)[2] <- "value"
  expect_identical(season(north, 6:8), "year (Jun to Aug)")
  expect_identical(season(north, 6:8, unit = "K"), "summer (Jun to Aug)")
})

test_that("other time steps have their own names, and undated values none", {
  x <- raw_series(3000)
  start <- as.POSIXct("2001-01-01", "UTC")
  said <- function(time) {
    fit <- fit_generator(x, time = time, window = FALSE)
    printed(quickly(season_risk, fit, 8, 3, season_length = 48))
  }
  expect_match(said(start + 3600 * seq_along(x)), "3 hours above 8 in a season of 48 hours")
  expect_match(said(start + 21600 * seq_along(x)), "3 values above 8 in a season of 48 steps of 6")
  expect_match(said(NULL), "3 values above 8 in a season of 48 steps:")
})

test_that("a chance beyond one in a million shows no digits", {
  risk <- suppressWarnings(quickly(season_risk, heat, 41, 4, consecutive = TRUE, at = 1965))
  expect_lt(risk$probability, 1e-6)
  expect_match(printed(risk), ": under 0.000001 (95% interval 0 to", fixed = TRUE)
  lowers <- vapply(c(34, 35, 36, 37), function(level) {
    quickly(season_risk, heat, level, 4, consecutive = TRUE, at = 1965)$lower
  }, 0)
  expect_true(all(lowers == 0 | lowers >= 1e-6) && any(lowers == 0) && any(lowers > 0))
  ratio <- suppressWarnings(quickly(risk_ratio, heat, above = 37, days = 5, at = c(1900, 2100)))
  expect_false(grepl("[0-9]e[-+][0-9]|Inf", printed(ratio)))
})

test_that("some rows of spells do not pose as the record", {
  spells <- find_spells(heat, 30, min_length = 3)
  count <- with(rle(simulated_station$tmax > 30), sum(values & lengths >= 3))
  expect_match(printed(spells), paste0("^", count, " spells of 3 days or more.*The longest lasts"))
  expect_match(printed(head(spells)), paste("^6 of the record's", count, "spells.*of these"))
  expect_match(printed(subset(spells, length > 99)), paste("^0 of the record's", count, "spells"))
  stored <- readRDS(test_path("fixtures", "format-1-questions.rds"))$spells
  expect_match(printed(tail(head(stored, 5), 2)), paste("^2 of the record's", nrow(stored)))
})

test_that("rows keep their heading when they are picked, and lose it among another's", {
  levels <- quickly(return_level, heat, 10, 2:3, statistic = "mean")
  expect_identical(subset(levels, days == 3), levels[2, ])
  expect_match(printed(subset(levels, days == 3)), "^Levels .degC. passed by the mean")
  spells <- find_spells(heat, 30)
  expect_identical(printed(rbind(spells[1:2, ], spells[3, ])), printed(spells[1:3, ]))
  expect_match(printed(rbind(spells[1, ], find_spells(heat, 33)[1, ])), "^ start")
  expect_match(printed(rbind(levels, quickly(return_level, heat, 10, 2:3))), "^ period")
})

test_that("a ratio of two risks that may be nothing says so", {
  ask <- function(question, ...) printed(suppressWarnings(quickly(question, heat, ...)))
  expect_match(ask(risk_ratio, above = 40), "may be impossible in both climates")
  expect_match(ask(attribute_event, above = 40), "may be impossible in both climates")
  expect_false(grepl("impossible", ask(risk_ratio, above = 36)))
})

test_that("what a fit cannot do is refused by name", {
  undated <- fit_generator(raw_series(1000))
  expect_refusal(season_risk(undated, 8, months = 1:2), "`months` needs dates")
  expect_refusal(season_risk(undated, 8, months = 1:2, season_length = 50), "`months` needs dates")
  expect_refusal(vcov(undated), "Use confint")
  expect_refusal(update(fit_sites(rainy_sites(15, 3)), window = 7), "Call fit_sites")
})

test_that("advice names only what the fit lacks, and would accept", {
  # A rhythm that keeps slipping is no cycle that the margins could follow.
  cycle <- 30 * (withr::with_seed(1, cumsum(runif(7305) < 0.97)) %% 3 == 0)
  record <- station_column("tmax")[1:7305, ]
  record$tmax <- record$tmax + cycle
  verdict <- function(...) suppressWarnings(fit_generator(..., screen = FALSE))$verdict$text
  expect_match(verdict(record, window = FALSE), "(`window`, `covariate`).", fixed = TRUE)
  expect_match(verdict(record, window = 14), "(`covariate`).", fixed = TRUE)
  expect_match(verdict(record$tmax), "(`covariate`).", fixed = TRUE)
  expect_match(verdict(record, window = 14, covariate = "time"), "margins leave in.$")

  rising <- c(gaussian_seasons(40)) + 2 * 1:3680 / 3680
  trend <- function(...) suppressWarnings(fit_generator(...))$verdict$trend
  expect_match(trend(matrix(rising, 92)), "`covariate = \"time\"`")
  expect_match(trend(rising), "a number for each value")
  expect_false(grepl("`", trend(rising, covariate = 1:3680 %% 7)))
  expect_false(grepl("`", trend(to_frechet(fit_margins(rising)), margins = "frechet")))

  common <- function(...) printed(suppressWarnings(quickly(attribute_event, ...)))
  expect_match(common(heat, above = 20), "nearly every year. To judge it.*`months`")
  expect_match(common(heat, above = 20, months = 6:8), "nearly every summer. That is")
})

test_that("the kind of margins has one name, and keeps its place in fit_margins()", {
  x <- raw_series(1000)
  ranked <- fit_margins(x, margins = "empirical")
  expect_identical(fit_margins(x, NULL, "empirical"), ranked)
  expect_identical(update(fit_margins(x), margins = "empirical"), ranked)
  for (fitter in list(fit_tlets, fit_generator)) {
    expected <- fitter(x, margins = "empirical")
    expect_identical(coef(update(fitter(x), margins = "empirical")), coef(expected))
    expect_refusal(fitter(x, tail = "empirical"), "`tail`.*margins", "argument")
  }
})

test_that("`unit` is one string, which changes no number and outlasts a refit", {
  plain <- fit_generator(station_column("tmax"), window = 14, covariate = "time")
  expect_identical(coef(plain), coef(heat))
  expect_match(printed(update(heat, window = 7)), "starts at [0-9.]+ degC")
  expect_match(printed(fit_generator(plain, unit = "C")), "starts at [0-9.]+ C")
  for (unit in list(1, NA_character_, "", c("a", "b"))) {
    expect_refusal(fit_generator(plain, unit = unit), "`unit` must be one string")
  }
  skip_if_not_installed("units")
  measured <- units::set_units(raw_series(1000), "mm")
  expect_match(printed(find_spells(measured, 8)), "above 8 mm")
  expect_refusal(fit_generator(measured, unit = "cm"), "converts nothing")
})
