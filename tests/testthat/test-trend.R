warming <- gaussian_seasons(60) + rep(0:59 / 59 * 1.5, each = 92)
colnames(warming) <- 1961:2020
generator <- fit_generator(warming, covariate = "time")
quick <- function(question, ...) withr::with_seed(1, question(..., nsim = 3000, replicates = 29))

test_that("the slope is that of a quantile regression", {
  skip_if_not_installed("quantreg")
  year <- rep(1961:2020, each = 92)
  slope <- function(y) unname(coef(quantreg::rq(y ~ year, 0.9, method = "fn"))[2])
  x <- as.vector(warming)
  expect_equal(fit_margins(x, covariate = year)$slope, slope(x), tolerance = 1e-4)
  scaled <- fit_margins(exp(x), covariate = year, trend = "scale")
  expect_equal(coef(scaled)[["trend"]], slope(x), tolerance = 1e-4)
})

test_that("margins with a trend are those of the detrended values, and go there and back", {
  margins <- fit_margins(warming, window = 7, covariate = "time", scale = "seasonal")
  flat <- warming - margins$slope * rep(-59:0, each = 92)
  expect_equal(to_frechet(margins), to_frechet(fit_margins(flat, window = 7, scale = "seasonal")))
  expect_equal(from_frechet(margins, to_frechet(margins)), warming)
  z <- rep(9, 92)
  rise <- from_frechet(margins, z) - from_frechet(margins, z, at = 2000)
  expect_equal(rise, rep(20 * margins$slope, 92))
})

test_that("a covariate follows its values when the dates are out of order", {
  dates <- season_dates(1961:2020, "06-01", "08-31")
  year <- rep(1961:2020, each = 92)
  rows <- withr::with_seed(1, sample(length(dates)))
  shuffled <- fit_margins(warming[rows], dates[rows], covariate = year[rows])
  expect_equal(coef(shuffled), coef(fit_margins(warming, covariate = "time")))
  expect_near(fit_margins(warming[rows], dates[rows], covariate = "time")$slope, 1.5 / 59, 0.006)
})

test_that("a covariate that cannot serve is refused, with the cause", {
  x <- as.vector(warming)
  expect_refusal(fit_margins(x, covariate = 1:60), "length 60", "covariate")
  expect_refusal(fit_margins(x, covariate = replace(seq_along(x), 9, NA)), "gaps.*row 9")
  expect_refusal(fit_tlets(x, covariate = 0 * x + 3), "constant")
  expect_refusal(fit_generator(warming, covariate = "time", trend = "scale"), "positive")
  expect_refusal(fit_margins(x, covariate = "time"), "dates or seasons")
  expect_refusal(fit_margins(x, trend = "scale"), "needs a `covariate`")
  expect_refusal(fit_margins(x, scale = "seasonal"), "window")
})

test_that("dry days are ordinary under a scale trend, and stay dry", {
  rain <- pmax(gaussian_seasons(60) - 1, 0) * rep(2^(0:59 / 59), each = 92)
  fit <- fit_generator(rain, covariate = "time", trend = "scale")
  expect_near(mean(simulate(fit, seed = 1)[[1]] == 0), mean(rain == 0), 0.03)
  expect_identical(fit_margins(rain, covariate = "time")$rule$trend, "scale")
  expect_warning(fit_margins(rain, covariate = "time", trend = "shift"), "trend = \"scale\"")
})

test_that("a risk is that of its year, and simulations keep the trend", {
  high <- gaussian_seasons(20000, seed = 2) + 1.5 > 3
  truth <- mean(colSums(high[1:89, ] & high[2:90, ] & high[3:91, ] & high[4:92, ]) > 0)
  risk <- quick(season_risk, generator, 3, 4, consecutive = TRUE)
  expect_true(risk$lower < truth && truth < risk$upper && risk$upper < 2 * truth)
  expect_identical(risk$at, 2020)
  expect_gt(quick(season_risk, generator, 3, 4)$probability, 1.5 * risk$probability)
  means <- colMeans(simulate(generator, seed = 1)[[1]])
  expect_near(unname(coef(lm(means ~ seq_along(means)))[2]), 1.5 / 59, 0.008)
  expect_warning(quick(season_risk, generator, 3, 4, at = 2100), "far outside")
})

test_that("a fit that ignores a clear trend warns, whatever its family", {
  for (fit in list(fit_generator(unname(warming)), fit_tlets(unname(warming), max_lag = 3))) {
    expect_warning(quick(season_risk, fit, 3, 4), "covariate", class = "tlets_warning_trend")
  }
  steady <- fit_generator(gaussian_seasons(60))
  expect_silent(quick(season_risk, steady, 2, 4))
  expect_refusal(season_risk(steady, 2, 4, at = 1990), "no trend")
})

test_that("a ratio divides the later risk by the earlier, and is honest near zero", {
  ratio <- quick(risk_ratio, generator, above = 2, days = 4, at = c(1990, 2020))
  expect_identical(ratio$ratio, ratio$probabilities[2] / ratio$probabilities[1])
  expect_true(1 < ratio$lower && ratio$lower < ratio$ratio && ratio$ratio < ratio$upper)
  rare <- quick(risk_ratio, generator, above = 3.4, days = 6, consecutive = TRUE)
  expect_identical(rare$upper, Inf)
  expect_gt(rare$lower, 2)
  expect_output(print(rare), "no upper end")
  never <- suppressWarnings(quick(risk_ratio, generator, above = 30, days = 6))
  expect_identical(c(never$ratio, never$lower, never$upper), c(NA, 0, Inf))
})

test_that("two fits give the second's risk over the first's", {
  fits <- lapply(0:1, function(k) fit_generator(gaussian_seasons(40, seed = k) + k / 2))
  ratio <- quick(risk_ratio, fits[[1]], fits[[2]], above = 2, days = 8)
  expect_gt(ratio$lower, 1.5)
  expect_refusal(risk_ratio(fits[[1]], above = 2, days = 8), "two climates")
  short <- fit_generator(gaussian_seasons(40, 60))
  expect_refusal(quick(risk_ratio, fits[[1]], short, above = 2, days = 8), "92 and 60 steps")
})

test_that("two fits with trends are each asked at their own value", {
  best <- function(...) quick(..., above = 2, days = 4, predictive = FALSE)
  ratio <- best(risk_ratio, generator, generator, at = c(1970, 2015))
  for (k in 1:2) {
    alone <- best(season_risk, generator, at = c(1970, 2015)[k])
    expect_identical(ratio$risks[[k]][c("at", "expected")], alone[c("at", "expected")])
  }
  expect_gt(ratio$lower, 1)
  steady <- fit_generator(gaussian_seasons(40))
  at_of <- function(...) {
    lapply(quick(risk_ratio, ..., above = 2, days = 4, at = c(1970, 2015))$risks, `[[`, "at")
  }
  expect_identical(at_of(steady, generator), list(NULL, 2015))
  expect_identical(at_of(generator, steady), list(1970, NULL))
})

test_that("return levels rise with the trend, and are by default today's", {
  levels <- lapply(list(1961, 2020, NULL), function(at) quick(return_level, generator, 10, at = at))
  truth <- quantile(apply(gaussian_seasons(20000, seed = 2), 2, max), 0.9, names = FALSE)
  expect_near(c(levels[[1]]$return_level, levels[[2]]$return_level), truth + c(0, 1.5), 0.3)
  expect_identical(levels[[3]], levels[[2]])
})

test_that("a covariate that rises and falls is by default taken at its last value", {
  arch <- rep(c(1:30, 30:1) / 30, each = 92)
  fit <- fit_generator(gaussian_seasons(60) + 2 * arch, covariate = arch)
  risk <- quick(season_risk, fit, 2, 4)
  expect_identical(risk$at, 1 / 30)
  expect_near(risk$expected, 92 * pnorm(2 / 30 - 2), 1)
})

test_that("a new value needs its date when the trend is in time", {
  dates <- season_dates(2001:2010)
  margins <- fit_margins(raw_series(length(dates)), dates, covariate = "time")
  expect_refusal(to_frechet(margins, c(3, 4), c(dates[1], NA)), "missing in row 2")
})

test_that("margins have intervals near evd's for independent values, and an endpoint", {
  skip_if_not_installed("evd")
  withr::local_seed(1)
  x <- rnorm(20000)
  margins <- fit_margins(x)
  reference <- evd::fpot(x, margins$threshold)
  expect_near(unname(confint(margins)), unname(confint(reference)), 0.03)
  expect_near(sqrt(diag(vcov(margins))) / reference$std.err, c(1, 1), 0.3)
  expect_warning(to_frechet(margins, 50), class = "tlets_warning_endpoint")
  fit <- fit_generator(margins)
  ask <- function(...) quick(season_risk, fit, 50, 1, season_length = 92, ...)
  expect_warning(expect_gt(ask()$probability, 0), "endpoint.*order of magnitude")
  expect_warning(risk <- ask(predictive = FALSE), "endpoint.*no chance")
  expect_identical(c(risk$probability, risk$expected), c(0, 0))
  expect_false(any(grepl("nsim", capture.output(print(risk)))))
})

test_that("many series can share a covariate", {
  xs <- cbind(a = as.vector(warming), b = exp(as.vector(warming)))
  options <- list(covariate = rep(1:60, each = 92), max_lag = 3)
  rows <- do.call(select_many, c(list(xs, orders = c(1, 0)), options))
  expect_equal(rows$ar1[2], unname(coef(do.call(fit_tlets, c(list(xs[, 2], c(1, 0)), options)))))
})
