test_that("return levels are quantiles of the seasons' maxima, for any process", {
  withr::local_seed(1)
  seasons <- gaussian_seasons(150)
  truth <- quantile(apply(gaussian_seasons(20000, seed = 2), 2, max), c(0.9, 0.5), names = FALSE)
  levels <- return_level(fit_generator(seasons), c(10, 2), nsim = 4000, replicates = 29)
  expect_named(levels, c("period", "return_level", "lower", "upper"))
  expect_near(levels$return_level, truth, 0.1)
  expect_true(all(levels$lower < truth & truth < levels$upper))
  expect_equal(attr(levels, "details")$maxima, sort(apply(seasons, 2, max)))
  fit <- plain_fit(seasons, c(1, 0), max_lag = 3)
  # A TLETS fit overstates Gaussian spells, and the record says so.
  own <- function(question, ...) question(fit, ..., replicates = 2, predictive = FALSE)
  expect_warning(level <- own(return_level, 5, days = 3)$return_level, "disagrees")
  expect_warning(risk <- own(season_risk, level, 3, consecutive = TRUE), "disagrees")
  expect_near(risk$probability, 0.2, 0.02)
})

test_that("a period that cannot be answered is refused", {
  fit <- fit_generator(gaussian_seasons(20), margins = "empirical")
  expect_refusal(return_level(fit, 1), "above 1")
  expect_refusal(return_level(fit, 1e7), "limit")
  expect_refusal(return_level(fit, 100, replicates = 2), "beyond the data")
})

test_that("the published extremal indices are reproduced", {
  rain <- extremal_index(record("swengland_rain")$value, "intervals", above = 13)
  expect_identical(round(rain$estimate, 7), 0.7046188)
  surge <- extremal_index(record("newlyn_surge")$value, quantile = 0.6, k = 2)
  expect_identical(signif(c(surge$estimate, surge$std_error), 4), c(0.1758, 0.009211))
  gusts <- with(record("cheeseboro_gust"), extremal_index(value, above = 45, k = 3, time = date))
  expect_identical(signif(c(gusts$estimate, gusts$std_error), 4), c(0.2405, 0.02336))
})

test_that("a max-autoregression has its known index, in the data and in a fit", {
  withr::local_seed(1)
  step <- function(last, z) max(0.6 * last, z)
  xs <- replicate(10, Reduce(step, 0.4 / rexp(20000), accumulate = TRUE))
  for (method in c("kgaps", "intervals")) {
    found <- apply(xs, 2, function(x) unlist(extremal_index(x, method, 0.98)[1:3]))
    expect_near(mean(found[1, ]), 0.4, 0.02)
    expect_gte(sum(found[2, ] < 0.4 & 0.4 < found[3, ]), 8)
  }
  x <- xs[, 1]
  fit <- fit_generator(x)
  expect_near(extremal_index(fit, quantile = 0.98, replicates = 19)$estimate, 0.4, 0.06)
  expect_near(extremal_index(fit, above = 50, replicates = 9)$estimate, 0.4, 0.08)
  expect_refusal(extremal_index(x, above = 1e9), "Too few exceedances")
  expect_refusal(extremal_index(x, quantile = 0.9, above = 3), "both")
})

spells_by_rle <- function(x, above, gap) {
  runs <- rle(ifelse(is.na(x), "missing", ifelse(x > above, "high", "low")))
  kinds <- runs$values
  between <- c("", head(kinds, -1)) == "high" & c(kinds[-1], "") == "high"
  runs$values <- kinds == "high" | (kinds == "low" & between & runs$lengths <= gap)
  runs <- rle(inverse.rle(runs))
  end <- cumsum(runs$lengths)[runs$values]
  start <- end - runs$lengths[runs$values] + 1L
  over <- function(f) vapply(seq_along(end), function(i) f(x[start[i]:end[i]]), 0)
  data.frame(
    start, end,
    length = end - start + 1L, peak = over(max),
    total_excess = over(function(v) sum(pmax(v - above, 0)))
  )
}

test_that("spells agree with rle() on random series", {
  withr::local_seed(1)
  for (case in 1:100) {
    x <- c(sample(c(0:9, NA), sample(80, 1), replace = TRUE), 1, 2)
    above <- sample(-1:9, 1)
    gap <- sample(0:3, 1)
    found <- find_spells(x, above, gap)
    expect_equal(as.data.frame(found), spells_by_rle(x, above, gap), ignore_attr = TRUE)
  }
})

test_that("spells keep their dates, and stop at the end of a season", {
  dates <- season_dates(2001:2003, "06-01", "06-05")
  x <- c(0, 0, 0, 2, 3, 4, 0, 0, 0, 0, 0, 2, 2, 0, 0)
  for (time in list(rev(dates), format(rev(dates)))) {
    spells <- find_spells(rev(x), 1, gap = 9, time = time)
    expect_identical(spells$start, dates[c(4, 6, 12)])
    expect_identical(spells$length, c(2L, 1L, 2L))
  }
  expect_output(print(find_spells(x, 9)), "0 spells")
})

test_that("every answer prints, plots and tidies", {
  skip_if_not_installed("generics")
  withr::local_pdf(NULL)
  for (answer in later_results()[c("risk", "ratio", "levels", "index", "spells", "margins")]) {
    expect_output(print(answer), "[0-9]")
    expect_identical(expect_invisible(plot(answer)), answer)
    expect_identical(class(generics::tidy(answer)), "data.frame")
  }
})
