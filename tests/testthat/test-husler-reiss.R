test_that("the log-density and the score match 400-bit values", {
  exact <- read.csv(test_path("fixtures", "hr-density.csv"))
  points <- exact[c("x1", "x2")]
  error <- function(ours, theirs) max(abs(ours - theirs) / pmax(1, abs(theirs)))
  expect_lt(error(dhr(points, exact$lambda, log = TRUE), exact$log_density), 1e-11)
  expect_lt(error(hr_score(points, exact$lambda), exact$score), 1e-11)
})

test_that("dhr and phr agree with evd", {
  skip_if_not_installed("evd")
  withr::local_seed(1)
  for (lambda in c(0.5, 0.9, 1.7, 4)) {
    points <- matrix(exp(runif(400, -0.5, 2.2)), ncol = 2)
    expect_near(dhr(points, lambda, log = TRUE), ref_log_density(points, lambda), 1e-10)
    expect_near(phr(points, lambda) / ref_cdf(points, lambda), rep(1, 200), 1e-10)
  }
})

test_that("the limits are independence and complete dependence", {
  expect_equal(dhr(c(2, 3), Inf), 2 * 2^-3 * exp(-1 / 4) * 2 * 3^-3 * exp(-1 / 9))
  expect_equal(phr(c(2, 3), c(0, Inf)), exp(-c(1 / 4, 1 / 4 + 1 / 9)))
  expect_equal(phr(rbind(c(2, Inf), c(-1, 3)), 1), c(exp(-1 / 4), 0))
  expect_identical(dhr(rbind(c(0, 1), c(-1, 2), c(Inf, 1)), 1), c(0, 0, 0))
})

test_that("the angular density has mass 2 and returns the TPD", {
  for (lambda in c(0.2, 0.6, 1.2)) {
    moment <- function(weight) {
      integrand <- function(a) weight(a) * hr_angular_density(sin(a), lambda) * cos(a)
      integrate(integrand, 0, pi / 2, rel.tol = 1e-8)$value
    }
    expect_near(moment(function(a) 1), 2, 1e-6)
    expect_near(moment(function(a) sin(a) * cos(a)), exp(-lambda^2 / 2), 1e-6)
  }
})

test_that("samples give back lambda, and have Frechet margins", {
  skip_if_not_installed("evd")
  withr::local_seed(2)
  for (lambda in c(0.4, 1.3)) {
    x <- rhr(20000, lambda)
    best <- optimize(function(l) sum(ref_log_density(x, l)), c(0.3, 3), maximum = TRUE)$maximum
    expect_equal(best, lambda, tolerance = 0.025)
    expect_gt(ks.test(x[, 2]^-2, "pexp")$p.value, 0.001)
  }
  expect_identical(withr::with_seed(1, rhr(5, 1)), withr::with_seed(1, rhr(5, 1)))
  expect_equal(diff(t(rhr(3, 0))), matrix(0, 1, 3))
})

test_that("the link goes both ways", {
  expect_equal(tpd_to_lambda(c(0, exp(-2), 1)), c(Inf, 2, 0))
  expect_equal(lambda_to_tpd(matrix(c(Inf, 2, 0, 1), 2)), matrix(exp(-c(Inf, 2, 0, 0.5)), 2))
})

test_that("NA and empty input follow R's conventions", {
  expect_identical(is.na(dhr(rbind(c(1, NA), c(1, 2), c(1, 2)), c(1, 1, NA))), c(TRUE, FALSE, TRUE))
  expect_identical(dhr(matrix(0, 0, 2), 1), numeric())
  expect_identical(phr(c(1, 2), numeric()), numeric())
  expect_identical(tpd_to_lambda(c(a = NA, b = NaN)), c(a = NA, b = NaN))
  expect_identical(dim(rhr(0, 1)), c(0L, 2L))
  expect_identical(is.na(rhr(2, c(1, NA))[, 1]), c(FALSE, TRUE))
})

test_that("impossible arguments are refused", {
  expect_refusal(dhr(1:3, 1), "two columns")
  expect_refusal(dhr(c(1, 2), -1), "`lambda` must be positive")
  expect_refusal(hr_score(c(0, 2), 1), "positive and finite")
  expect_refusal(tpd_to_lambda(1.2), "from 0 to 1")
})
