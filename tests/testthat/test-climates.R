climate <- study_climate()
summers <- study_summers(climate)[-1]
fit <- fit_generator(summers, covariate = climate)
yearly <- fit_yearly(study_maxima(climate), covariate = climate)

test_that("each covariate has its slope, in any order and any form", {
  slopes <- coef(fit)[c("trend_gmst", "trend_nino")]
  expect_equal(unname(slopes), c(2, 1), tolerance = 0.2)
  by_row <- climate[rep(1:60, each = 92), ]
  forms <- list(climate[3:1], by_row, by_row[-1], as.matrix(by_row[-1]), ts(climate[-1], 1961))
  for (covariate in forms) {
    other <- fit_generator(summers, covariate = covariate)
    expect_equal(coef(other)[names(slopes)], slopes, tolerance = 1e-3)
  }
  expect_match(printed(fit), "for each unit of gmst.*for each unit of nino")
  expect_equal(coef(update(fit, shape = 0))[names(slopes)], slopes, tolerance = 0.01)
})

test_that("the paper's transform takes out the quantile regression on all covariates", {
  margins <- fit_margins(summers, covariate = climate, window = FALSE)
  at <- data.frame(gmst = c(0, 1, 0), nino = c(0, 0, 1))
  levels <- from_frechet(margins, rep(3, 3), at = at)
  expect_equal(levels[2:3] - levels[1], unname(coef(margins)[3:4]))
  expect_equal(to_frechet(margins, summers), to_frechet(margins), tolerance = 1e-6)
  expect_equal(rownames(confint(margins, replicates = 9))[3:4], c("trend_gmst", "trend_nino"))
  expect_s3_class(fit_tlets(summers, covariate = climate, debias = FALSE), "tlets_fit")
  skip_if_not_installed("quantreg")
  line <- quantreg::rq(summers$tmax ~ gmst + nino, 0.9, climate[rep(1:60, each = 92), ])
  expect_equal(unname(coef(margins)[3:4]), unname(coef(line)[2:3]), tolerance = 0.01)
})

test_that("sites and batches take several covariates", {
  both <- cbind(summers, other = summers$tmax / 2 + study_summers(climate, seed = 9)$tmax / 2)
  sites <- fit_sites(both, covariate = climate)
  expect_equal(sites$sites$slope_nino, c(1, 1), tolerance = 0.25)
  event <- ask_quickly(attribute_event, sites, period = 5, sites = 2, at = data.frame(nino = 0:1))
  expect_equal(event$change[[1]], 1, tolerance = 0.25)
  many <- ask_quickly(risk_many, both, 35, covariate = climate, at = study_climates)
  expect_equal(many$ratio[1], ask_quickly(risk_ratio, fit, above = 35, at = study_climates)$ratio)
  levels <- ask_quickly(return_level_many, both, 10, covariate = climate, at = study_climates)
  own <- ask_quickly(return_level, fit, 10, at = study_climates)
  expect_equal(levels$return_level_10_at_today[1], own$return_level[2])
})

test_that("a climate is a row, a year or a name, and keeps what it leaves out", {
  level <- function(at) return_level(yearly, 10, at = at)$return_level
  expect_equal(level(data.frame(year = c(1970, 2000))), level(climate[c(10, 40), -1]))
  expect_equal(
    level(data.frame(year = 1970, nino = 0)), level(list(gmst = climate$gmst[10], nino = 0))
  )
  expect_equal(level(c(gmst = 0.3)), level(data.frame(gmst = 0.3, nino = climate$nino[60])))
  event <- attribute_event(yearly, on = 1998, at = study_climates)
  expect_equal(unname(event$at[, "nino"]), rep(climate$nino[38], 2))
  expect_match(
    printed(event), "^In 1998, tmax was .*\"today\" \\(gmst at 1.2, nino.*\"preindustrial\""
  )
  expect_equal(as.data.frame(event)$climate_1, rep("preindustrial", 3))
  # By default warming alone differs, though it is not the first column.
  turned <- attribute_event(
    fit_yearly(study_maxima(climate), covariate = climate[c(1, 3, 2)]), on = 1998
  )
  expect_equal(turned$change[[1]], 1.2 * coef(yearly)[["trend_gmst"]], tolerance = 1e-4)
  timed <- fit_generator(summers, covariate = "linear")
  expect_equal(ask_quickly(season_risk, timed, 35, at = data.frame(year = 1990))$at, 1990.5)
  by_value <- fit_generator(summers, covariate = rep(climate$gmst, each = 92))
  expect_equal(
    ask_quickly(season_risk, by_value, 35, at = data.frame(year = 1990))$at, climate$gmst[30]
  )
})

test_that("several climates give a row each", {
  risks <- ask_quickly(season_risk, fit, 35, at = study_climates)
  expect_equal(
    risks$probability, ask_quickly(risk_ratio, fit, above = 35, at = study_climates)$probabilities
  )
  expect_equal(risks$climate, c("preindustrial", "today"))
  expect_equal(nrow(as.data.frame(risks[2, ])), 1)
  expect_match(printed(risks), "a day above 35.*preindustrial.*today")
  table <- ask_quickly(return_level, fit, c(5, 10), days = 1:2, at = study_climates)
  expect_equal(table$climate, rep(c("preindustrial", "today"), each = 2, 2))
  expect_equal(table$days, rep(1:2, each = 4))
  expect_equal(table$return_level[3] - table$return_level[1], 2.4, tolerance = 0.25)
})

test_that("a span of years multiplies its years' chances", {
  each <- season_risk(yearly, 38, at = data.frame(year = 2001:2020), predictive = FALSE)
  span <- season_risk(yearly, 38, during = 2001:2020, predictive = FALSE)
  expect_equal(span$probability, 1 - prod(1 - each$probability))
  expect_match(printed(span), "in at least one year during 2001 to 2020: ")
  one <- ask_quickly(season_risk, fit, 37, during = 2020)
  expect_equal(one[1:3], ask_quickly(season_risk, fit, 37)[1:3], tolerance = 1e-6)
  future <- rbind(climate, data.frame(year = 2021:2030, gmst = 1.3, nino = 0))
  later <- fit_yearly(study_maxima(climate), covariate = future)
  chance <- season_risk(later, 38, at = c(gmst = 1.3, nino = 0), predictive = FALSE)$probability
  expect_equal(
    season_risk(later, 38, during = 2021:2030, predictive = FALSE)$probability, 1 - (1 - chance)^10
  )
})

test_that("an event of a period has that period's level", {
  for (own in list(fit, yearly)) {
    event <- ask_quickly(attribute_event, own, period = 15, at = study_climates)
    level <- ask_quickly(return_level, own, 15, at = c(gmst = 1.2))
    expect_equal(event$value, level$return_level, tolerance = 0.005)
    expect_equal(event$risks[[2]]$probability, 1 / 15, tolerance = 0.1)
    expect_equal(unname(event$period), rep(15, 3))
    expect_match(
      printed(event), "comes once in 15 (years|summers)\\. That is [0-9.,]+ times as likely"
    )
  }
})

test_that("a record is cut to its covariate's years", {
  expect_message(cut <- fit_generator(summers, covariate = climate[21:60, ]), "1961 to 1980")
  kept <- fit_generator(summers[summers$date > "1981-01-01", ], covariate = climate)
  expect_equal(coef(cut), coef(kept))
  expect_equal(nrow(simulate(cut, seed = 1)[[1]]), nrow(summers))
})

test_that("bad covariates and climates name their cause", {
  refused <- function(code, cause) expect_error(code, cause, class = "tlets_error")
  refused(
    fit_generator(summers, covariate = transform(climate, co2 = 280 + 100 * gmst)), "collinear"
  )
  refused(fit_generator(summers, covariate = transform(climate, one = 1)), "`one` is constant")
  refused(fit_generator(summers, covariate = climate[-30, ]), "`gmst` has no value for 1990")
  refused(fit_generator(summers, covariate = cbind(climate, matrix(1:420, 60))), "limit is 8")
  coded <- transform(climate, nino = replace(nino, 38, -99.99))
  refused(fit_generator(summers, covariate = coded), "`nino` has the value -99.99")
  refused(fit_yearly(study_maxima(climate), covariate = coded), "`nino` has the value -99.99")
  refused(season_risk(fit, 35, at = 1), "several covariates.*gmst, nino")
  refused(season_risk(fit, 35, at = data.frame(gsmt = 1)), "knows only gmst, nino, year")
  refused(season_risk(fit, 35, at = data.frame(gmst = NA)), "finite")
  refused(season_risk(fit, 35, during = 2015:2030), "no value for 2021 to 2030")
  refused(season_risk(fit, 35, during = c(2001, 2020)), "two ends")
  refused(season_risk(fit, 35, during = 30), "their number")
  refused(season_risk(fit, 35, during = 2001:2003, at = c(gmst = 1)), "drop `at`")
  refused(attribute_event(fit, on = 2019, period = 10), "in one way")
  refused(attribute_event(fit, period = 1), "above 1")
})

test_that("an attribution's figures hold each year's extreme and the fitted trend", {
  event <- ask_quickly(attribute_event, fit, on = 2019, at = study_climates)
  hottest <- c(tapply(summers$tmax, format(summers$date, "%Y"), max))
  expect_equal(event$extremes$level, unname(hottest))
  expect_equal(
    unname(coef(lm(event$extremes$fitted ~ gmst + nino, climate))[2:3]), c(2, 1), tolerance = 0.2
  )
  expect_equal(mean(event$extremes$level > event$extremes$fitted), 0.5, tolerance = 0.3)
  panels <- tlets:::attribution_panels(event)
  expect_named(panels, c("levels", "years", "gmst"))
  styled <- tlets:::in_style(panels$levels$layers, list(col = c("red", "blue"), lwd = 4))
  expect_equal(vapply(styled[c(1, 3)], `[[`, "", "colour"), c("#FF0000FF", "#0000FFFF"))
  drawn <- function(...) {
    file <- withr::local_tempfile(fileext = ".pdf")
    withr::with_pdf(file, plot(event, ...), compress = FALSE)
    readLines(file, warn = FALSE)
  }
  red <- function(lines) any(grepl("^1.000 0.000 0.000 SCN", lines, useBytes = TRUE))
  expect_true(red(drawn(col = "red")))
  expect_false(red(drawn()))
})
