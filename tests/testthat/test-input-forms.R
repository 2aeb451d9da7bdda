x <- raw_series(1500)
clean <- essence(x)

test_that("every container gives the result of the plain vector", {
  whole <- as.integer(round(1e6 * x))
  expect_identical(essence(whole), essence(as.double(whole)))
  for (form in list(ts(x, frequency = 12), data.frame(x), matrix(x), list(x), I(x), array(x))) {
    expect_identical(essence(form), clean)
  }
  skip_if_not_installed("tibble")
  expect_identical(essence(tibble::tibble(x)), clean)
})

test_that("zoo and xts series bring their own dates", {
  skip_if_not_installed("xts")
  dates <- as.Date("2000-01-01") + seq_along(x)
  kept <- -(100:110)
  gappy <- essence(replace(x, 100:110, NA))
  expect_identical(essence(zoo::zoo(x)), clean)
  expect_identical(essence(zoo::zoo(x[kept], dates[kept])), gappy)
  series <- xts::xts(x[kept], dates[kept])
  expect_identical(essence(series), gappy)
  expect_identical(zoo::index(to_frechet(fit_margins(series))), zoo::index(series))
  both <- xts::xts(cbind(a = x, b = x)[kept, ], dates[kept])
  rows <- select_many(both, window = FALSE, orders = c(1, 1), max_lag = 5)
  expect_identical(rows$nll, rep(gappy$nll, 2))
})

test_that("seasons of unequal length equal a matrix padded with gaps", {
  seasons <- split(x, rep(1:6, c(300, 200, 250, 280, 170, 300)))
  padded <- vapply(seasons, `[`, numeric(300), 1:300)
  expect_identical(essence(seasons), essence(padded))
  expect_identical(essence(seasons, window = 20), essence(padded, window = 20))
})

test_that("the values and pairs used are counted and reported", {
  gappy <- matrix(replace(x, c(10, 11, 500), NA), 250)
  fit <- fit_tlets(gappy, max_lag = 3, censoring = "euclidean")
  expect_identical(nobs(fit), 1497L)
  expect_identical(fit$pairs, vapply(1:3, function(h) nrow(ref_lag_pairs(gappy, h)), 0L))
  expect_output(
    print(fit),
    paste("1,497 values in 6 seasons of 250 steps and", format(sum(fit$pairs), big.mark = ","))
  )
})

test_that("units change no fitted dependence", {
  for (scale in c(1e-9, 1e-3, 1e9)) {
    expect_equal(essence(scale * x), clean, tolerance = 1e-7)
    expect_equal(essence(scale * (x - 1000)), clean, tolerance = 1e-7)
  }
  seasons <- matrix(x, 100)
  expect_equal(
    essence(1e9 * seasons + 5e9, window = 9), essence(seasons, window = 9), tolerance = 1e-7
  )
})

test_that("bounded and very heavy tails give the dependence of their ranks", {
  survival <- 1 - rank(x) / 1501
  ranks <- coef(fit_tlets(x, c(1, 0), margins = "empirical"))
  for (shape in c(-3, -1, -0.7, 2, 6)) {
    values <- (survival^-shape - 1) / shape
    margins <- fit_margins(values)
    expect_true(all(is.finite(to_frechet(margins))))
    expect_near(margins$shape, shape, 0.25 + 0.1 * abs(shape))
    expect_near(coef(fit_tlets(margins, c(1, 0))), ranks, 0.06)
  }
})

test_that("a value at the fitted endpoint stays finite and in proportion", {
  margins <- fit_margins(-(1 - rank(x) / 1500)^2)
  expect_lte(margins$shape, -0.99)
  expect_lt(max(to_frechet(margins)), 100)
  expect_true(is.finite(to_frechet(margins, margins$threshold - margins$scale / margins$shape)))
})

test_that("tied values share one value, so their order does not matter", {
  rain <- pmax(round(x - quantile(x, 0.8), 1), 0)
  for (tail in c("gpd", "empirical")) {
    z <- suppressWarnings(to_frechet(fit_margins(rain, margins = tail)))
    expect_true(all(tapply(z, rain, function(same) all(same == same[1]))))
    forwards <- suppressWarnings(essence(rain, margins = tail))
    backwards <- suppressWarnings(essence(rev(rain), margins = tail))
    expect_equal(backwards[-3], forwards[-3], tolerance = 1e-9)
  }
})

test_that("ties draw a warning only when they reach into the tail", {
  expect_silent(fit_tlets(pmax(x - quantile(x, 0.8), 0)))
  expect_warning(fit_tlets(round(x)), "Ties reach into the tail", class = "tlets_warning_ties")
  at_threshold <- replace(x, rank(x) %in% 1440:1475, quantile(x, 0.975))
  expect_warning(z <- to_frechet(fit_margins(at_threshold)), "36 values equal")
  expect_identical(rank(z), rank(at_threshold))
})
