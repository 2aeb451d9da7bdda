climate <- study_climate()
maxima <- study_maxima(climate)
peaks <- withr::with_seed(4, data.frame(year = 1981:2020, flow = 100 + 400 * (rexp(40)^-0.1 - 1)))
levels_of_fit <- function(x, ...) return_level(fit_yearly(x, ...), c(10, 100))$return_level

test_that("maximum likelihood is that of evd and of lm()", {
  skip_if_not_installed("evd")
  fit <- fit_yearly(maxima, covariate = climate)
  centred <- as.data.frame(scale(climate[-1], scale = FALSE))
  best <- evd::fgev(maxima$tmax, nsloc = centred, std.err = FALSE)
  expect_equal(unname(coef(fit)), unname(best$estimate[c(1, 4, 5, 2, 3)]), tolerance = 1e-3)
  expect_equal(AIC(fit), AIC(best), tolerance = 1e-5)
  expect_named(coef(fit), c("location", "scale", "shape", "trend_gmst", "trend_nino"))
  line <- lm(log(maxima$tmax) ~ gmst + nino, climate)
  logs <- fit_yearly(maxima, covariate = climate, family = "lognormal", side = "lower")
  expect_equal(unname(coef(logs)[3:4]), unname(coef(line)[2:3]), tolerance = 1e-5)
  expect_equal(c(confint(logs, 3:4, 0.9)), c(confint(line, 2:3, 0.9)), tolerance = 0.02)
  expect_equal(c(logLik(logs)), c(logLik(line)) - sum(log(maxima$tmax)))
  # A normal's predictive level is the end of lm()'s prediction interval.
  end <- predict(line, data.frame(gmst = 0.5, nino = -1), interval = "prediction", level = 0.96)
  low <- return_level(logs, 50, at = c(gmst = 0.5, nino = -1))
  expect_equal(log(low$return_level), end[[2]], tolerance = 1e-3)
})

test_that("a scale trend and historical floods have their stated likelihood", {
  skip_if_not_installed("evd")
  all <- study_climate(1901:2020)[1:2]
  old <- c("1910" = 330, "1954" = 410)
  past <- list(values = old, above = 300, years = 1901:1980)
  fit <- fit_yearly(peaks, covariate = all, historical = past)
  gauged <- all$gmst[all$year > 1980]
  loglik <- function(p) {
    grown <- function(years) exp(p[4] * (all$gmst[match(years, all$year)] - mean(gauged)))
    seen <- grown(c(peaks$year, 1910, 1954))
    quiet <- grown(setdiff(1901:1980, names(old)))
    sum(evd::dgev(c(peaks$flow, old) / seen, p[1], p[2], p[3], log = TRUE) - log(seen)) +
      sum(log(evd::pgev(300 / quiet, p[1], p[2], p[3])))
  }
  expect_equal(c(logLik(fit)), loglik(coef(fit)))
  expect_lt(optim(coef(fit), loglik, control = list(fnscale = -1))$value - logLik(fit), 1e-5)
  expect_match(printed(fit), "2 of the years 1901 to 1980, and no others, were above 300")
  past$values <- unname(old)
  expect_error(fit_yearly(peaks, covariate = all, historical = past), "needs its year")
})

test_that("historical floods are plotted among all the known years", {
  past <- list(values = c(900, 950, 990), above = 800, years = 1822:1980)
  layers <- tlets:::yearly_panels(fit_yearly(peaks, historical = past))$levels$layers
  old <- Find(function(one) identical(one$label, "Historical"), layers)
  expect_equal(old[c("x", "y")], list(x = 199 / 3 * 4 / 3:1, y = past$values))
})

test_that("the ratio of a period's event grows with the period, for a bounded tail", {
  fit <- fit_yearly(maxima, covariate = climate)
  ratios <- vapply(c(5, 20, 100, 500), function(period) {
    ask_quickly(attribute_event, fit, period = period, at = study_climates)$ratio[[1]]
  }, 0)
  expect_false(is.unsorted(ratios))
})

test_that("a default trend is found, and is not carried back before the gauge", {
  rising <- transform(peaks, flow = flow * exp(0.04 * (year - 2000)))
  expect_match(printed(fit_yearly(rising)), "changes along a line.*amounts")
  expect_match(printed(fit_yearly(peaks)), "too little change")
  far <- function(years) {
    coef(fit_yearly(rising, historical = list(values = 260, above = 250, years = years)))
  }
  expect_equal(far(1901:1980), far(1501:1580))
  expect_warning(
    return_level(fit_yearly(rising, covariate = FALSE), 2), class = "tlets_warning_trend"
  )
})

test_that("every form of the same years gives the same levels", {
  clean <- levels_of_fit(peaks)
  shuffled <- withr::with_seed(1, peaks[sample(40), ])
  dates <- as.Date(paste0(1980:2019, "-10-01")) + rep(c(20, 150, 40, 300), 10)
  partial <- replace(format(dates), 2:3, c("1982-00-00", "1982-11"))
  forms <- list(
    setNames(peaks$flow, peaks$year), ts(peaks$flow, 1981), shuffled, peaks[2:1], as.matrix(peaks),
    setNames(peaks, c("Water Year", "Peak")), setNames(peaks[2:1], c("q", "a")),
    data.frame(flow = peaks$flow, row.names = paste(peaks$year)), rbind(peaks, NA),
    data.frame(when = dates, flow = peaks$flow), data.frame(peak_date = partial, flow = peaks$flow),
    data.frame(season = sprintf("%d/%02d", 1980:2019, 1981:2020 %% 100), flow = peaks$flow),
    data.frame(date = format(dates, "%d %b %Y"), flow = peaks$flow),
    data.frame(peak_dt = format(dates), peak_va = peaks$flow, peak_cd = "")
  )
  for (x in forms) {
    expect_equal(suppressMessages(levels_of_fit(x)), clean, info = toString(names(x)))
    expect_equal(range(suppressMessages(fit_yearly(x))$data$time), c(1981, 2020))
  }
  expect_equal(levels_of_fit(peaks$flow, time = dates), clean)
  expect_match(printed(fit_yearly(forms[[10]])), "A year starts in Oct")
})

test_that("a covariate meets yearly values by year, whatever their order", {
  by_table <- coef(fit_yearly(maxima, covariate = climate[1:2]))
  expect_equal(
    coef(fit_yearly(maxima, covariate = rev(setNames(climate$gmst, climate$year)))), by_table
  )
  expect_equal(coef(fit_yearly(maxima[60:1, ], covariate = rev(climate$gmst))), by_table)
  expect_message(cut <- fit_yearly(maxima, covariate = climate[11:60, ]), "leaves out 1961 to 1970")
  expect_equal(coef(cut), coef(fit_yearly(maxima[11:60, ], covariate = climate)))
})

test_that("codes are set aside, and a great flood is not", {
  coded <- replace(peaks, 2, replace(peaks$flow, c(5, 9), -999))
  expect_warning(found <- levels_of_fit(coded), "-999 \\(2 times\\)|-999 \\(twice\\)")
  expect_equal(found, levels_of_fit(peaks[-c(5, 9), ]))
  index <- data.frame(year = peaks$year, index = c(scale(peaks$flow)))
  for (code in c(-99.99, -999, 9999)) {
    expect_warning(found <- levels_of_fit(within(index, index[5] <- code)), "set aside")
    expect_equal(found, levels_of_fit(index[-5, ]))
  }
  expect_error(fit_yearly(within(maxima, tmax[3] <- 99.9)), "99.9 occurs once, in 1963")
  great <- replace(peaks, 2, replace(peaks$flow, 7, 12 * max(peaks$flow)))
  expect_equal(nobs(expect_silent(fit_yearly(great))), 40)
})

test_that("amounts scale and temperatures shift, by their name or their values", {
  trend <- function(values, ...) {
    fit_yearly(setNames(values, 1981:2020), covariate = "linear", ...)$settings$margins$trend
  }
  expect_equal(trend(peaks$flow), "scale")
  expect_equal(trend(maxima$tmax[1:40]), "shift")
  expect_equal(trend(peaks$flow, unit = "degF"), "shift")
  expect_equal(trend(1000 + peaks$flow, unit = "mm"), "scale")
})

test_that("the methods work on a saved fit, and no answer needs a seed", {
  fit <- unserialize(serialize(fit_yearly(maxima, covariate = climate, unit = "degC"), NULL))
  expect_identical(risk_ratio(fit, above = 38)[1:3], risk_ratio(fit, above = 38)[1:3])
  records <- simulate(fit, 300, seed = 1)
  expect_identical(records[[1]]$year, maxima$year)
  means <- rowMeans(sapply(records, `[[`, "tmax"))
  expect_equal(
    unname(coef(lm(means ~ gmst + nino, climate))[2:3]), unname(coef(fit)[4:5]), tolerance = 0.05
  )
  risk <- season_risk(fit, 37)
  expect_equal(risk$seen$events, sum(maxima$tmax > 37))
  expect_equal(risk$history$time, maxima$year)
  expect_match(printed(risk), "a value above 37 degC in a year, with gmst at 1.2 and nino at")
  expect_match(
    printed(summary(fit)), "GEV fit to 60 yearly values of tmax \\(degC\\).*return_level"
  )
  skip_if_not_installed("generics")
  expect_equal(generics::tidy(fit, conf.int = TRUE)$conf.low, unname(confint(fit)[, 1]))
  expect_equal(generics::glance(fit)$nobs, 60)
})

test_that("bad yearly input names its cause", {
  refused <- function(code, cause) expect_error(code, cause, class = "tlets_error")
  past <- function(...) modifyList(list(values = 400, above = 300, years = 1901:1980), list(...))
  refused(fit_yearly(peaks[1:9, ]), "too few years")
  refused(fit_yearly(maxima[1:15, ], covariate = climate), "5 parameters need 16")
  refused(
    fit_yearly(maxima, covariate = transform(climate, co2 = 3 * gmst)),
    "collinear.*`gmst` and `co2`"
  )
  refused(fit_yearly(peaks, historical = past(values = 250)), "under its own level")
  refused(fit_yearly(peaks, historical = past(years = c(1901, 1980))), "two ends")
  refused(fit_yearly(peaks, historical = past(years = 1901:1990)), "1981 to 1990")
  refused(fit_yearly(peaks, historical = c(400, 410)), "list of values, above, years")
  refused(fit_yearly(peaks, historical = past(values = 14000, above = 10600)), "differ in unit")
  refused(fit_yearly(peaks, historical = past(values = 11, above = 8.5)), "40 of the record's 40")
  refused(
    fit_yearly(transform(peaks, flow = flow * 35.3^(year > 2005))), "in 2006, as a change of unit"
  )
  refused(
    fit_yearly(transform(maxima, tmax = ifelse(year < 1970, 32 + 1.8 * tmax, tmax))), "in 1970"
  )
  refused(fit_yearly(rbind(peaks, peaks[3, ])), "two values for 1983.*member")
  refused(fit_yearly(cbind(peaks, stage = 1)), "several series")
  refused(fit_yearly(replace(peaks, 1, replace(peaks$year, 4, NA))), "missing in row 4")
  refused(fit_yearly(simulated_station[c("date", "rain")]), "one value a year")
  refused(fit_yearly(transform(peaks, year = 30000 + 365 * (1:40))), "count days")
  refused(fit_yearly(peaks[0, ]), "0 values")
  refused(
    fit_yearly(peaks, family = "lognormal", covariate = "time", trend = "shift"), "cannot shift"
  )
  refused(fit_yearly(peaks, windw = 3), "Unknown argument")
  refused(return_level(fit_yearly(peaks), days = 3), "nothing within a year")
  refused(diagnose_tlets(fit_yearly(peaks)), "one value a year")
  dated <- data.frame(
    date = as.Date(paste0(1981:2020, "-01-01")) + (1:40 * 37) %% 300, flow = peaks$flow
  )
  for (x in list(peaks, dated, ts(peaks$flow, 1981), setNames(peaks$flow, peaks$year))) {
    refused(suppressWarnings(fit_generator(x)), "fit_yearly\\(\\)")
  }
})
