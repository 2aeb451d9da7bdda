dates <- years_from_1941(50)
day <- day_of(dates)
share <- seq(0, 1, length.out = length(dates))
steady <- withr::with_seed(4, temperatures(day))
river <- function(day) exp(2 + 0.5 * peak_at(day, 40) + 0.6 * unit_ar(length(day), 0.8))
level_of_10 <- function(fit, ...) {
  withr::with_seed(1, return_level(fit, 10, ..., nsim = 1000, replicates = 24)$return_level)
}

test_that("left alone, a level is that of the record's end, whatever the change's form", {
  truth <- level_of_10(fit_generator(steady, time = dates, covariate = FALSE))
  changes <- list(
    "along a line" = 4 * (share - 1), "until a bend in about 19[67]" = 10 * pmax(share, 0.6) - 10,
    "has a step in about 1975" = 4 * (dates < "1975-05-01")
  )
  for (words in names(changes)) {
    fit <- fit_generator(steady + changes[[words]], time = dates)
    expect_near(level_of_10(fit), truth, 0.6)
    expect_match(printed(fit), words)
    risk <- season_risk(fit, 38, nsim = 200, replicates = 2)
    expect_match(printed(risk), "in the climate of 1990", fixed = TRUE)
  }
  linear <- fit_generator(steady + changes[[2]], time = dates, covariate = "linear")
  expect_lt(suppressWarnings(level_of_10(linear)) - truth, -0.6)
})

test_that("a steady record gets no trend unless one is asked for", {
  fit <- fit_generator(steady, time = dates)
  expect_identical(coef(fit), coef(fit_generator(steady, time = dates, covariate = FALSE)))
  expect_match(printed(fit), "too little change")
  expect_refusal(risk_ratio(fit, above = 38), "shows none.*\"time\"", "covariate")
  expect_true("trend" %in% names(coef(update(fit, covariate = "time"))))
})

test_that("a faint trend is shrunk, in the paper's transform too", {
  faint <- steady + 0.9 * share
  slopes <- lapply(list(NULL, "time"), function(covariate) {
    margins <- fit_margins(faint, dates, covariate = covariate)
    c(margins$slope, mean(margins$trend$by_day$slope))
  })
  words <- printed(fit_margins(faint, dates))
  said <- as.double(sub(".*shrunk to ([0-9]+)%.*", "\\1", words)) / 100
  expect_lt(said, 0.95)
  expect_near(slopes[[1]] / slopes[[2]], c(said, said), 0.01)
})

test_that("update() treats time as the fit did", {
  moved <- data.frame(date = dates, x = steady + 4 * (share > 0.5))
  for (covariate in list(NULL, FALSE, "time", "linear")) {
    first <- fit_margins(data.frame(date = dates, x = steady), covariate = covariate)
    expect_identical(update(first, x = moved), fit_margins(moved, covariate = covariate))
  }
})

test_that("amounts scale, by their unit, their name or their values", {
  flow <- withr::with_seed(1, river(day)) * 0.4^share
  said <- function(...) printed(fit_margins(...))
  expect_match(said(flow, dates), "taken as amounts")
  expect_match(said(flow, dates, unit = "\u00b0C"), "taken as temperatures")
  expect_match(said(data.frame(dates, tmax = flow)), "taken as temperatures")
  expect_match(said(flow + 100, dates), "taken to shift")
  expect_match(said(data.frame(dates, discharge = flow + 100)), "taken as amounts")
  expect_match(said(flow, dates, trend = "shift"), "after a shift trend")
  expect_near(50 * fit_margins(flow, dates)$slope, log(0.4), 0.2)
})

test_that("seasons that are named by year are dated, in any order", {
  summers <- gaussian_seasons(40) + rep(seq(0, 2, length.out = 40), each = 92)
  expect_null(fit_margins(summers)$slope)
  colnames(summers) <- 1981:2020
  expect_near(39 * fit_margins(summers)$slope, 2, 0.5)
  expect_identical(coef(fit_generator(summers[, c(21:40, 1:20)])), coef(fit_generator(summers)))
})

test_that("a batch fits each series as it would alone, and names its climate", {
  flow <- withr::with_seed(1, river(day))
  dammed <- ifelse(share > 0.5 & flow > 20, 20 + 0.1 * (flow - 20), flow)
  xs <- data.frame(dates, steady, rain = (flow + 50) * 2^share, dammed)
  table <- withr::with_seed(1, return_level_many(xs, 10, nsim = 1000, replicates = 24))
  expect_identical(floor(table$at), c(1990, 1990, NA))
  expect_identical(table$changes, c(FALSE, TRUE, NA))
  expect_equal(table$return_level_10[2], level_of_10(fit_generator(xs[c(1, 3)])))
  expect_match(table$error[3], "step after about 196[456].*covariate = FALSE")
})

test_that("sites share their change, unless one has seen too little of it", {
  skip_on_cran()
  xs <- data.frame(dates, a = steady, b = withr::with_seed(3, temperatures(day)))
  xs[-1] <- xs[-1] + 4 * share
  expect_near(50 * suppressWarnings(fit_sites(xs))$sites$slope, c(4, 4), 1)
  xs$b[share > 0.2] <- NA
  # The short record takes the other's slope.
  expect_near(50 * suppressWarnings(fit_sites(xs))$sites$slope, c(4, 4), 1)
})

test_that("a question with no sound answer is refused", {
  global <- stats::setNames(seq(0, 0.8, length.out = 50), 1941:1990)
  fit <- fit_generator(steady + 2 * share, time = dates, covariate = global)
  expect_warning(warmer <- level_of_10(fit, at = 4), class = "tlets_warning_extrapolation")
  expect_gt(warmer, level_of_10(fit) + 3)
  expect_refusal(level_of_10(fit, at = 1990), "outside", "extrapolation")
  expect_refusal(level_of_10(update(fit, covariate = "time"), at = 2300), "outside")

  part <- function(months) {
    kept <- as.integer(format(dates, "%m")) %in% months
    fit_generator(steady[kept], time = dates[kept])
  }
  expect_refusal(risk_ratio(part(6:8), part(3:5), 30), "other parts of the year", "comparison")
  expect_refusal(risk_ratio(part(6:8), part(6), 30), "92 and 30 days", "comparison")
  both <- risk_ratio(part(6:8), part(5:7), 36, months = 6:7, nsim = 1000, replicates = 24)
  expect_near(log(both$ratio), 0, 0.3)
})

test_that("no amount is below a level of 0", {
  wet <- withr::with_seed(1, rbinom(length(day), 1, ifelse(day < 180, 0.98, 0.3)))
  rain <- withr::with_seed(1, wet * rexp(length(day), 0.2))
  fit <- fit_generator(rain, time = dates, side = "lower", covariate = "time")
  ask <- function(months) {
    season_risk(fit, below = day_quantile(0.2), days = 4, consecutive = TRUE, months = months)
  }
  expect_refusal(ask(9:10), "cannot be below 0")
  # Only the 120 wet days can have the event, at about 0.2^4 * 0.8 a day.
  expect_near(ask(c(2:5, 9:10))$probability, 0.14, 0.07)
})

test_that("too many years or levels are refused at once", {
  expect_refusal(day_quantile(0.9, years = 1:1e9), "`years`", "limit")
  fit <- fit_generator(steady, time = dates, covariate = "time")
  expect_refusal(return_level(fit, 2:500, days = 1:10, at = 1981:1990), "levels", "limit")
  expect_refusal(return_level_many(matrix(0, 1, 2e5), 2:1000), "series times", "limit")
})

test_that("months that a record lacks are refused, and not left out in silence", {
  fit <- fit_generator(station_column("tmax", 8:10))
  expect_refusal(season_risk(fit, 30, months = 6:8), "seldom to count: 6, 7")
})

test_that("a change in the extremes alone is followed, or for a dam's least flow refused", {
  summer <- pmax(0, peak_at(day, 197) - 0.7) / 0.3
  spring <- abs(day - 80) < 40
  # Springs swing from decade to decade, and hide the summers' warming in the year's mean.
  fit <- fit_generator(steady + 6 * summer * share + 6 * spring * sin(20 * share), time = dates)
  expect_gt(level_of_10(fit) - level_of_10(fit_generator(steady, time = dates)), 4)
  flow <- withr::with_seed(1, river(day))
  kept <- ifelse(share > 0.5 & flow < 4, 4 - (4 - flow) / 20, flow)
  expect_refusal(fit_generator(kept, time = dates, side = "lower"), "step after about 196", "break")
})

test_that("an era in which all values swing wider is no dam", {
  wider <- function(by) withr::with_seed(1, rt(length(dates), 5)) * ifelse(share > 0.6, by, 1)
  fit <- function(...) suppressWarnings(fit_generator(..., time = dates))
  expect_s3_class(fit(wider(1.7)), "tlets_generator")
  # A lasting leap to three times the size could be metres and feet, so the user must vouch for it.
  expect_refusal(fit(wider(3)), "another unit", "screen")
  expect_s3_class(fit(wider(3), screen = FALSE), "tlets_generator")
})
