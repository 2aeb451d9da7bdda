test_that("single, integer and logical values cross the bridge as doubles", {
  expect_identical(engine("softplus", list(a = 40L))$values, 40)
  expect_identical(is.na(engine("softplus", list(a = c(NA, TRUE)))$values), c(TRUE, FALSE))
  expect_refusal(engine("nothing"), "no operation named nothing")
})

test_that("an unknown or missing name is an error that names it, both ways", {
  expect_refusal(engine("armaTpd", list(lags = 2)), "no argument `lags`", "protocol")
  expect_refusal(engine("hrSample", list(lambda = 1)), "needs the argument `seed`", "protocol")
  expect_refusal(engine("armaTpd")$val, "no result `val`", "protocol")
})

test_that("the defaults that signatures show are the engine's", {
  expect_identical(formals(fit_margins)$quantile, default_of("tail_quantile"))
  expect_identical(formals(tlets_tpd)$max_lag, default_of("max_lag"))
  for (chooser in list(select_tlets, select_many)) {
    expect_identical(formals(chooser)$within, default_of("within"))
    expect_identical(formals(chooser)$debias, default_of("debias") == 1)
  }
  expect_identical(engine("fit", list(x = dax, p = 1, q = 1))$fits$claic, fit_tlets(dax)$claic)
})

test_that("a reply has typed columns and tables, with NA for what is missing", {
  out <- engine("select", list(x = dax, p = c(1, 0), q = c(0, 2), max_lag = 3, debias = FALSE))
  expect_identical(out$fits[c("model", "n_par", "converged", "note", "p_value")], data.frame(
    model = c("AR(1)", "MA(2)"), n_par = 1:2, converged = TRUE, note = NA_character_,
    p_value = NA_real_
  ))
  expect_false(any(is.nan(out$fits$p_value)))
  expect_identical(lengths(out$fits$covariance), c(1L, 4L))
  expect_identical(out$n, length(dax))
})

test_that("a risk crosses to Java three times, from its dates to its answer", {
  real <- bridge
  calls <- NULL
  local_internal("bridge", function(returns, method, ...) {
    if (method == "submit") calls <<- c(calls, ..1)
    real(returns, method, ...)
  })
  heat <- simulated_station[1:7305, c("date", "tmax")]
  for (level in list(30, day_quantile(0.95))) {
    for (fitter in c("fitGenerator", "fit")) {
      calls <- NULL
      fit <- (if (fitter == "fit") fit_tlets else fit_generator)(heat, covariate = "time")
      suppressWarnings(season_risk(fit, level, 3, nsim = 200, replicates = 2))
      expect_identical(calls, c("record", fitter, "risk"))
    }
  }
  calls <- NULL
  risk_many(cbind(heat, again = heat$tmax), 30, covariate = "time", nsim = 200)
  expect_identical(calls, c("checkBatch", "riskMany"))
})
