# Generated input must end in a finite result or in one of the package's own errors.

pick <- function(...) {
  choices <- list(...)
  choices[[sample.int(length(choices), 1)]]
}

odd_series <- function() {
  n <- pick(0, 1, 2, 15, 60, 240, 480, 480, 720, 720)
  x <- pick(
    rnorm(n), rexp(n)^(-1 / 2), rcauchy(n)^3, cumsum(rnorm(n)), seq_len(n), rbinom(n, 1, 0.1),
    rep_len(c(1, 5, 2), n), round(rexp(n)), pmax(rnorm(n) - 1, 0), -runif(n)^4, exp(300 * runif(n)),
    rep(rexp(n), each = 8)[seq_len(n)]
  )
  x <- x * pick(1, 1, 1, -1, 1e-300, 1e200, 1e-320) + pick(0, 0, 0, 1e15)
  spoilt <- runif(n) < pick(0, 0, 0.003, 0.1, 0.7)
  x[spoilt] <- pick(NA, NA, NA, NaN, Inf, -999, 0, 1e299)
  pick(x, x, x, matrix(x, ncol = if (n %% 6 == 0) 6 else 1), split(x, sort(rbinom(n, 3, 0.5))))
}

odd_settings <- function(x) {
  lags <- pick(1, 2, 3, 6, 20)
  dated <- is.numeric(x) && !is.matrix(x) && runif(1) < 0.3
  list(
    time = if (dated) as.Date("1999-12-01") + cumsum(1 + rgeom(length(x), pick(1, 0.9, 0.2))),
    margins = pick("gpd", "gpd", "empirical", "empirical", "frechet"), max_lag = lags,
    window = pick(NULL, NULL, FALSE, FALSE, 0, 14),
    censoring = pick("radial", "radial", "euclidean"),
    quantile = pick(0.95, 0.9, 0.9, 0.5, 1e-9, 0.999), blocks = pick(NULL, NULL, 2, 1000),
    density_floor = pick(0, 0, 1e-10, 1e-3), weights = pick(NULL, NULL, rbinom(lags, 1, 0.6))
  )
}

# "result" or "refusal"; anything else describes a failure.
outcome <- function(work) {
  tryCatch(
    withCallingHandlers(
      if (all(is.finite(work()))) "result" else "a result that is not finite",
      tlets_warning = function(w) invokeRestart("muffleWarning")
    ),
    tlets_error_internal = conditionMessage, tlets_error = function(e) "refusal",
    error = conditionMessage, warning = conditionMessage
  )
}

expect_sound <- function(cases, least_results, work) {
  outcomes <- vapply(seq_len(cases), function(seed) withr::with_seed(seed, outcome(work)), "")
  failed <- which(!outcomes %in% c("result", "refusal"))
  expect_identical(sprintf("seed %d: %s", failed, outcomes[failed]), character())
  expect_gt(mean(outcomes == "result"), least_results)
}

numbers_of <- function(fit) {
  explained <- !is.na(fit$note)
  c(coef(fit), fit$nll, fit$tpd, fit$tpd_estimate, if (!explained) c(fit$claic, fit$tpd_error))
}

odd_fit <- function() {
  x <- odd_series()
  order <- pick(c(1, 0), c(1, 1), c(1, 1), c(0, 1), c(0, 3), c(2, 0), c(0, 0))
  method <- pick("proxy", "proxy", "proxy", "ls", "lad", "innovations")
  do.call(fit_tlets, c(list(x, order, method, debias = runif(1) < 0.4), odd_settings(x)))
}

cases <- if (identical(Sys.getenv("NOT_CRAN"), "true")) 2000 else 200

test_that("fits are sound", {
  expect_sound(cases, 0.05, function() numbers_of(odd_fit()))
})

test_that("selections and estimates are sound", {
  expect_sound(cases / 2, 0.05, function() {
    x <- odd_series()
    settings <- odd_settings(x)
    if (runif(1) < 0.5) {
      return(tpd_values(do.call(estimate_tpd, c(list(x, pick("proxy", "empirical")), settings))))
    }
    selection <- do.call(select_tlets, c(list(x, criterion = pick(NULL, NULL, "cv")), settings))
    c(unlist(lapply(selection$fits, numbers_of)), selection$table[["cv"]])
  })
})

test_that("margins are sound", {
  expect_sound(cases / 2, 0.1, function() {
    x <- odd_series()
    # A code that was set aside would have no Frechet value.
    margins <- fit_margins(
      x, quantile = pick(0.975, 0.5), window = pick(NULL, NULL, 5), screen = FALSE
    )
    z <- to_frechet(margins)
    seen <- !is.na(unlist(x))
    c(log(unlist(z)[seen]), unlist(from_frechet(margins, z))[seen])
  })
})

test_that("matrices of variables are sound", {
  expect_sound(cases / 4, 0.1, function() {
    x <- as.double(unlist(odd_series()))
    xs <- cbind(x, pick(x, rev(x), -x), rnorm(length(x)))
    c(estimate_tpdm(xs, psd = TRUE, margins = "empirical"), numbers_of(fit_maxlinear(xs, 2)))
  })
})

test_that("work on a fit is sound", {
  skip_on_cran()
  expect_sound(800, 0.03, function() {
    fit <- odd_fit()
    switch(sample(5, 1),
      confint(debias(fit, 3)),
      confint(boot_tlets(fit, 5, pick("block", "model"))),
      na.omit(unlist(simulate(fit))),
      unlist(season_risk(fit, 2, 2, 50, 2, season_length = 30)[1:4]),
      unlist(compare_tpd(fit, fit, 19)[c("table", "p_value")])
    )
  })
})

test_that("dates are sound", {
  expect_sound(cases / 2, 0.05, function() {
    days <- as.Date("1999-12-25") + sample(pick(1, 7, 30) * seq_len(pick(45, 900)), 40)
    time <- pick(
      days, as.POSIXct(days) + pick(0, 1) * runif(40, 0, 9e4), as.double(days) * pick(1, 0.1, 1e3),
      format(days, pick("%Y%m%d", "%d/%m/%Y", "%m-%d-%y", "%Y-%m", "%b %Y", "%F 25:00", "%F 1:30"))
    )
    if (is.character(time) && runif(1) < 0.3) time[3] <- pick("", "soon", "\xff", "1-2-3-4", "0")
    to_frechet(fit_margins(rnorm(40), time, "empirical", window = pick(NULL, 10)))
  })
})
