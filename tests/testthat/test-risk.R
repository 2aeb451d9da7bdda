x <- replace(matrix(10 + raw_series(4000), 100) + sin(1:100 / 32), c(3, 250), NA)
fit <- plain_fit(x, c(1, 0), max_lag = 5, window = 10)

test_that("simulations have the data's units, seasons and gaps", {
  sims <- simulate(fit, 30, seed = 1)
  expect_named(sims, paste0("sim_", 1:30))
  expect_identical(is.na(sims$sim_2), is.na(x))
  all <- do.call(cbind, sims)
  for (days in list(1:10, 45:55)) {
    levels <- function(values) quantile(values[days, ], c(0.1, 0.5, 0.8), na.rm = TRUE)
    expect_near(levels(all), levels(x), 0.4)
  }
  expect_lt(abs(cor(all[100, -1200], all[1, -1], "complete.obs", "spearman")), 0.1)
  expect_gt(cor(all[50, ], all[51, ], "complete.obs", "spearman"), 0.5)
  expect_identical(dim(simulate(fit_tlets(dax), 2)), c(length(dax), 2L))
})

test_that("a seed for simulate leaves R's random state as it was", {
  withr::local_seed(1)
  state <- .Random.seed
  expect_identical(simulate(fit, seed = 2), simulate(fit, seed = 2))
  expect_identical(.Random.seed, state)
  expect_false(identical(simulate(fit), simulate(fit)))
})

test_that("the risk under independence is binomial", {
  independent <- fit_tlets(frechet_series(2000), c(0, 1), margins = "frechet", max_lag = 1)
  independent$coefficients[] <- 0
  withr::local_seed(2)
  risk <- season_risk(independent, 4, 5, nsim = 40000, replicates = 2, season_length = 50)
  expect_near(risk$probability, pbinom(4, 50, 1 - exp(-1 / 16), lower.tail = FALSE), 0.008)
  expect_equal(risk$expected, 50 * (1 - exp(-1 / 16)))
})

test_that("the risk matches a count over simulated seasons", {
  withr::local_seed(3)
  seasons <- do.call(cbind, simulate(fit, 250))
  risk <- season_risk(fit, above = 19, days = 5, replicates = 39)
  expect_near(risk$probability, mean(colSums(seasons > 19, na.rm = TRUE) >= 5), 0.02)
  expect_identical(risk$season_length, 100L)
  # The fit's uncertainty far exceeds the simulation's.
  width <- function(risk) risk$upper - risk$lower
  expect_gt(width(risk), 3 * 4 * sqrt(risk$probability * (1 - risk$probability) / 10000))
})

test_that("a risk that the fit cannot give is refused", {
  expect_refusal(season_risk(fit_tlets(dax), 0.03, 5), "`season_length`")
  expect_refusal(season_risk(fit, 19, 101), "only 100")
  expect_refusal(season_risk(fit_tlets(x, margins = "empirical"), 1e4, 2), "beyond the data")
})

test_that("the diagnosis refits at each quantile, and counts the data's spells", {
  diagnosis <- withr::with_seed(4, diagnose_tlets(fit_tlets(dax), c(0.9, 0.999), nsim = 20))
  expect_equal(diagnosis$thresholds$tpd, c(tpd_values(plain_fit(dax, quantile = 0.9))[1], NA))
  runs <- rle(dax > quantile(dax, 0.95))
  spells <- runs$lengths[runs$values]
  expect_equal(
    diagnosis$runs$observed, vapply(diagnosis$runs$length, function(k) sum(spells >= k), 0)
  )
})
