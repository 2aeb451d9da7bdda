quick <- function(question, ...) withr::with_seed(1, question(..., nsim = 2000, replicates = 9))
summers <- 25 + 2.5 * gaussian_seasons(80)
dates <- years_from_1941(40)
heat <- withr::with_seed(1, temperatures(day_of(dates)))

test_that("a fit says how its record is rounded, and can be overruled", {
  whole <- round(summers)
  fit <- expect_silent(fit_generator(whole))
  expect_identical(fit$resolution, data.frame(from = 1L, to = 7360L, step = 1))
  expect_match(printed(fit), "rounded to 1. `resolution` overrules")
  expect_no_match(printed(fit_generator(summers)), "rounded")
  risk <- quick(season_risk, fit, 31, 1)
  expect_equal(risk$true_level, 31.5)
  expect_match(printed(risk), "above 31 means 31.5 or more")
  expect_identical(quick(season_risk, fit, 31.9, 1)$probability, risk$probability)
  exact <- suppressWarnings(update(fit, resolution = 0))
  expect_identical(suppressWarnings(quick(season_risk, exact, 31, 1))$true_level, 31)
  expect_match(printed(fit_generator(whole, resolution = 1)), "as `resolution` says")
  expect_warning(fit_margins(summers, resolution = 1), class = "tlets_warning_resolution")
  for (bad in list(-1, NA, c(1, 2), "1")) {
    expect_refusal(fit_generator(whole, resolution = bad), "`resolution` must be one .*number")
  }
})

test_that("a record that changes its rounding is simulated era by era", {
  x <- cbind(round(summers[, 1:40]), round(summers[, 41:80], 1))
  fit <- fit_generator(x)
  expect_equal(fit$resolution, data.frame(from = c(1, 3681), to = c(3680, 7360), step = c(1, 0.1)))
  expect_match(printed(fit), "1 \\(50% of the record\\), 0.1 \\(50% .*latest to 0.1")
  expect_match(printed(fit_generator(cbind(x[, 1:40], summers))), "33% of the record.; .* exact")
  simulated <- simulate(fit, seed = 1)[[1]]
  expect_identical(simulated[, 1:40], round(simulated[, 1:40]))
  expect_equal(mean(simulated[, 41:80] %% 1 == 0), 0.1, tolerance = 0.3)
})

test_that("the best fit's risk is that of its own simulations, by brute force", {
  fit <- seasonal_fit(round(exp(heat / 8), 1), dates)
  years <- rep(as.POSIXlt(dates)$year, 100) + rep(1:100 * 1000, each = length(dates))
  simulated <- unlist(simulate(fit, 100, seed = 1), use.names = FALSE)
  for (event in list(c(120, 1), c(45, 12))) {
    counted <- mean(tapply(simulated > event[1], years, sum) >= event[2])
    risk <- withr::with_seed(1, season_risk(fit, event[1], event[2], predictive = FALSE))
    expect_equal(risk$probability, counted, tolerance = 0.12)
    expect_equal(risk$expected, sum(simulated > event[1]) / 4000, tolerance = 0.08)
  }
})

test_that("a rare spell in hourly seasons has the chance that brute force finds", {
  skip_on_cran()
  withr::local_seed(1)
  fit <- fit_generator(matrix(frechet_series(87600, 0.97), 8760), margins = "frechet")
  fit$coefficients[] <- c(0.97, 0, 0.5, 3, 0, 0, 0)
  # One value in 50,000 passes, so a run of 180 seasons has fewer than the spell needs.
  level <- sqrt(5e4)
  simulated <- replicate(5, {
    x <- stats::filter(rexp(8760 * 2000)^-0.5, 0.97, "recursive")
    which(x > sqrt(5e4 / (1 - 0.97^2)) + sqrt(pi) / 0.03)
  }, simplify = FALSE)
  spells <- unlist(lapply(simulated, \(times) table(cumsum(c(TRUE, diff(times) > 1)))))
  risk <- suppressWarnings(season_risk(fit, level, 36, 10000, 2, consecutive = TRUE))
  expect_gt(sum(spells >= 36), 5)
  expect_near(log(risk$probability), log(sum(spells >= 36) / 10000), log(2))
})

test_that("an estimate is predictive unless asked, whatever the replicates", {
  fit <- fit_generator(summers)
  level <- function(...) withr::with_seed(1, return_level(fit, 500, nsim = 1000, ...))
  expect_identical(level(replicates = 2)$return_level, level(replicates = 60)$return_level)
  expect_gt(level()$return_level, level(predictive = FALSE)$return_level)
  expect_match(printed(quick(season_risk, fit, 32, 1)), "averaged over its uncertainty")
  expect_false(quick(season_risk, fit, 32, 1, predictive = FALSE)$predictive)
  expect_refusal(season_risk(fit, 32, 1, predictive = NA), "`predictive`")
})

test_that("every answer sets the record's own count beside the model's", {
  gappy <- replace(summers, cbind(1:92, 5), NA)
  fit <- fit_generator(gappy)
  risk <- quick(season_risk, fit, 30, 3)
  events <- sum(colSums(gappy > 30) >= 3, na.rm = TRUE)
  expected <- 79 * risk$probability
  seen <- list(seasons = 79L, events = events, expected = expected, disagrees = FALSE)
  expect_equal(risk$seen, seen)
  expect_match(printed(risk), sprintf("%d of the record's 79 seasons.*%.1f", events, expected))
  levels <- quick(return_level, fit, c(20, 2))
  counts <- sapply(levels$return_level, \(level) sum(colSums(gappy > level) > 0, na.rm = TRUE))
  expect_identical(attr(levels, "details")$seen$events, counts)
  expect_match(printed(levels[2, ]), paste0(" ", counts[2], " +39.5 .*record's 79 seasons"))
  ratio <- quick(risk_ratio, fit, fit_generator(summers), above = 30, days = 3)
  expect_match(printed(ratio), "first record's 79 seasons.*second record's 80")
  row <- quick(risk_many, list(a = gappy), 30, 3)
  expect_equal(unname(as.list(row[tlets:::seen_columns])), unname(risk$seen))
})

test_that("a record that disagrees gives a warning, a bad verdict and a column", {
  whole <- round(25 + 2.5 * gaussian_seasons(400, ar = 0))
  fit <- suppressWarnings(fit_generator(whole, resolution = 0))
  ask <- function(question, ...) quick(question, ..., 32, 1, predictive = FALSE)
  expect_warning(risk <- ask(season_risk, fit), class = "tlets_warning_witness")
  expect_true(risk$seen$disagrees)
  expect_match(printed(risk), "The record disagrees with the model")
  rows <- ask(\(...) risk_many(..., resolution = 0), list(whole, gaussian_seasons(40) + 29))
  expect_identical(rows$disagrees, c(TRUE, FALSE))
  expect_match(rows$warning[1], "disagrees")
})

test_that("a fit that warns of its misfit does not say that it reproduces", {
  x <- withr::with_seed(1, rnorm(20000)) + 2 * (1:20000 %% 2)
  expect_warning(fit <- fit_generator(x), "fails to match")
  expect_false(fit$verdict$reproduces)
  expect_no_match(printed(fit), "model reproduces")
})

test_that("a southern summer is not cut in two, whatever the first date", {
  north <- seasonal_fit(heat, dates)
  south <- seasonal_fit(heat, dates + 182)
  expect_match(printed(north), "starts in Jan.*from \\d+ Jun to \\d+ Aug")
  expect_match(printed(south), "starts in (Jul|Aug).*from \\d+ Dec to \\d+ Feb")
  later <- seasonal_fit(heat[-(1:183)], dates[-(1:183)] + 182)
  risks <- lapply(list(north, south, later), \(fit) quick(season_risk, fit, 33, 8))
  expect_near(sapply(risks, `[[`, "probability"), rep(risks[[1]]$probability, 3), 0.03)
  summer <- as.POSIXlt(dates + 1)$year
  expect_identical(risks[[2]]$seen$events, sum(tapply(heat > 33, summer, sum) >= 8))
})

test_that("a cycle that was turned off is named", {
  warnings <- capture_warnings(fit <- fit_generator(exp(heat / 8), time = dates, window = FALSE))
  expect_match(warnings, "clear yearly cycle", all = FALSE)
  expect_match(printed(suppressWarnings(quick(season_risk, fit, 100, 1))), "clear yearly cycle")
})

test_that("a model calendar's years join up", {
  days <- sprintf("%d-%02d-%02d", rep(1971:2000, each = 360), rep(1:12, each = 30), 1:30)
  x <- withr::with_seed(1, 5 * cos(2 * pi * 1:10800 / 360) + unit_ar(10800, 0.7))
  x[358:363] <- 8 + 1:6 / 10
  expect_identical(max(find_spells(x, 8, time = days)$length), 6L)
  risk <- quick(season_risk, seasonal_fit(x, days), 6, 10)
  winters <- tapply(x[181:10620] > 6, rep(1:29, each = 360), sum)
  expect_identical(risk$seen[1:2], list(seasons = 29L, events = sum(winters >= 10)))
})

test_that("a trend is printed and plotted through the year", {
  warming <- 8 * seq_along(dates) / length(dates) * (1 - peak_at(day_of(dates), 197)) / 2
  fit <- seasonal_fit(heat + warming, dates, covariate = "time")
  margins <- fit_margins(heat + warming, dates, window = 14, covariate = "time")
  for (result in list(fit, margins)) {
    expect_true(result$trend$differs)
    expect_near(result$trend$by_day$slope[c(15, 197)], c(0.2, 0), 0.05)
    expect_match(printed(result), "differs through the year: +15 Jan +17 Mar +17 May +16 Jul")
  }
  expect_identical(tlets:::generator_panels(fit)$slope$layers[[3]]$y, fit$trend$by_day$slope)
  withr::local_pdf(NULL)
  expect_invisible(plot(margins, which = "slope"))
  scaled <- fit_generator(exp(summers / 2.5), window = FALSE, covariate = "time", trend = "scale")
  change <- format(100 * expm1(scaled$trend$by_day$slope), digits = 3)
  expect_match(printed(scaled), paste0("change by ", change, "% a season"))
})

test_that("seasons that are named by year may come in any order, and go back in it", {
  x <- summers[, 1:30] + rep(0:29 / 10, each = 92)
  for (labels in list(1991:2020, paste0("X", 1991:2020))) {
    colnames(x) <- labels
    ask <- function(x) quick(season_risk, fit_generator(x, covariate = "time"), 32, 2)
    expect_identical(ask(x[, c(16:30, 15:1)]), ask(x))
  }
  margins <- fit_margins(x[, 30:1], covariate = rep(30:1, each = 92))
  expect_identical(margins$data$covariate$reference, 30)
  expect_equal(from_frechet(margins, to_frechet(margins)), x[, 30:1])
  expect_identical(to_frechet(fit_margins(x[, 30:1])), to_frechet(fit_margins(x))[, 30:1])
})

test_that("a record that is too short or too coarse says so", {
  expect_warning(
    risk <- quick(season_risk, fit_generator(heat[1:1100], time = dates[1:1100]), 33, 1),
    "only 3 whole years"
  )
  expect_match(printed(risk), "too few to show how years differ")
  expect_warning(fit <- fit_generator(3 * round(summers / 3)), "coarse.*only 2 different values")
  expect_warning(levels <- quick(return_level, fit, 50), "coarse")
  expect_match(printed(levels), "coarse")
  expect_refusal(suppressWarnings(fit_generator(pmin(round(summers), 28))), "censored")
  ranks <- fit_generator(c(summers), margins = "empirical")
  expect_refusal(return_level(ranks, 100, season_length = 92), "beyond the data")
})

test_that("ranked margins with a trend expect no more of the record than its warmest year allows", {
  record <- station_column("tmax")
  fit <- fit_generator(record, window = 14, covariate = "time", margins = "empirical")
  risk <- quickly(season_risk, fit, sort(record$tmax, TRUE)[2])
  expect_identical(risk$seen$events, 1L)
  expect_lt(risk$seen$expected, 60 * risk$probability)
  expect_near(risk$seen$expected, 1, 0.7)
})
