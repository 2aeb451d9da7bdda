test_that("softplus and its arithmetic follow their formulas, without overflow", {
  y <- c(-20, -1, 0, 2, 25)
  expect_equal(softplus(y), log1p(exp(y)), tolerance = 1e-14)
  expect_equal(softplus_inv(softplus(c(-700, y, 1e300))), c(-700, y, 1e300), tolerance = 1e-14)
  expect_equal(tl_add(1:2, 3), log(1 + (exp(1:2) - 1) * (exp(3) - 1)))
  expect_equal(tl_scale(c(-1, 0, 0.5), 2), log(1 + (exp(2) - 1)^c(-1, 0, 0.5)))
  expect_identical(softplus(numeric()), numeric())
  expect_identical(tl_add(NA, 1), NA_real_)
  expect_refusal(softplus_inv(-1), "at least 0")
})

test_that("tlets_tpd matches all six ARMA(1,1) cases", {
  h <- 1:20
  even <- h %% 2 == 0
  # Each follows from summing the weights 1, (phi + theta) phi^(j - 1) that are positive.
  closed_form <- function(phi, theta) {
    s <- phi + theta
    if (phi > 0) {
      (s > 0) * phi^(h - 1) * s * (1 + phi * theta) / (1 + 2 * phi * theta + theta^2)
    } else if (s > 0) {
      ifelse(even, s^2 * phi^h, s * phi^(h - 1) * (1 - phi^4)) / (1 - phi^4 + s^2)
    } else {
      even * s * phi^(h - 1) * (1 + theta * phi^3) / (1 - phi^4 + s^2 * phi^2)
    }
  }
  for (case in list(c(0.7, 0.2), c(0.7, -0.4), c(0.4, -0.7), c(-0.5, 0.9), c(-0.6, 0.2))) {
    expect_near(tlets_tpd(case[1], case[2]), closed_form(case[1], case[2]), 1e-14)
    expect_near(tlets_tpd(case[1], case[2]), ref_tpd(case[1], case[2]), 1e-14)
  }
  expect_equal(tlets_tpd(-0.6), pmax(0, (-0.6)^h))
})

test_that("tlets_tpd is the autocorrelation when no weight is negative, and else clips them", {
  withr::local_seed(3)
  for (case in 1:25) {
    ar <- runif(sample(0:3, 1), 0, 0.32)
    ma <- runif(sample(1:4, 1), 0, 1.5)
    expect_near(tlets_tpd(ar, ma), unname(ARMAacf(ar, ma, 20)[-1]), 1e-12)
    signs <- sample(c(-1, 1), 7, replace = TRUE)
    ar <- ar * signs[seq_along(ar)]
    ma <- ma * rev(signs)[seq_along(ma)]
    expect_near(tlets_tpd(ar, ma), ref_tpd(ar, ma), 1e-12)
  }
  expect_identical(tlets_tpd(max_lag = 2), c(0, 0))
  expect_identical(tlets_tpd(0.5, max_lag = 0), numeric())
})

test_that("a raw series is the model's filter of Frechet noise", {
  withr::local_seed(4)
  y <- ref_softplus_inv(rtlets(20000, ar = c(0.5, 0.2), margins = "raw"))
  noise <- ref_softplus(stats::filter(y, c(1, -0.5, -0.2), sides = 1)[-(1:2)])
  expect_gt(ks.test(noise^-2, "pexp")$p.value, 0.001)
  expect_near(mean(rtlets(20000, ma = 0.5) < 2), exp(-1 / 4), 0.001)
})

test_that("the burn-in grows with the model's memory", {
  withr::local_seed(5)
  level <- integrate(function(e) ref_softplus_inv(e^(-1 / 2)) * dexp(e), 0, Inf)$value / 1e-4
  first <- replicate(5, rtlets(1, ar = 0.9999, margins = "raw"))
  expect_equal(median(first), level, tolerance = 0.1)
})

test_that("set.seed governs rtlets, at any length", {
  expect_identical(frechet_series(10, ar = 0.5), frechet_series(10, ar = 0.5))
  expect_false(identical(frechet_series(10, seed = 1), frechet_series(10, seed = 2)))
  expect_identical(rtlets(0), numeric())
})

test_that("a model that is not stationary is refused", {
  expect_refusal(rtlets(10, ar = 1), "not stationary", "model")
  expect_refusal(tlets_tpd(ar = c(0.6, 0.5)), "not stationary", "model")
  expect_refusal(tlets_tpd(ma = NA), "finite numbers")
})
