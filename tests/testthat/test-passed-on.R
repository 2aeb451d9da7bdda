# Whatever the user sets reaches the engine, in every function that takes it.
days <- as.Date("1991-01-01") + 0:7304
x <- c(gaussian_seasons(1, 7305)) + 1:7305 / 7305
margins <- fit_margins(x, days, window = FALSE, covariate = "time")
generator <- fit_generator(margins)
fit <- fit_tlets(margins, max_lag = 3)

# Each gives the two ends of one interval.
ends <- function(result) c(result$lower[1], result$upper[1])
simulating <- list(
  season_risk = function(...) ends(season_risk(generator, 3, 4, ...)),
  risk_ratio = function(...) ends(risk_ratio(generator, above = 2.5, days = 4, ...)),
  two_fits = function(...) ends(risk_ratio(generator, generator, 3, 4, ...)),
  return_level = function(...) ends(return_level(generator, 10, ...)),
  risk_many = function(...) {
    ends(risk_many(cbind(x), 3, 4, time = days, window = FALSE, covariate = "time", ...))
  }
)
resampling <- c(
  lapply(simulating, function(ask) function(...) ask(nsim = 300, ...)),
  margins = function(...) confint(margins, ...)[1, ],
  generator = function(...) confint(generator, ...)[1, ],
  record_index = function(...) ends(extremal_index(margins, ...)),
  fit_index = function(...) ends(extremal_index(generator, ...)),
  compare_tpd = function(...) ends(compare_tpd(fit, fit, ...)$table)
)

for (name in names(resampling)) {
  test_that(paste(name, "heeds the level, the replicates and the seed"), {
    ask <- function(level = 0.9, replicates = 20, seed = 1) {
      unname(withr::with_seed(seed, resampling[[name]](level = level, replicates = replicates)))
    }
    usual <- ask()
    expect_lt(diff(ask(level = 0.4)), 0.8 * diff(usual))
    expect_false(identical(ask(replicates = 30), usual))
    expect_false(identical(ask(seed = 2), usual))
  })
}

test_that("each question heeds the number and the length of its seasons", {
  for (question in simulating) {
    ask <- function(...) withr::with_seed(1, question(replicates = 5, ...))
    usual <- ask(nsim = 300)
    expect_false(identical(ask(nsim = 400), usual))
    expect_false(identical(ask(nsim = 300, season_length = 200), usual))
  }
})

test_that("return levels come with the record's own maximum of each year or season", {
  flat <- x - 1:7305 / 7305
  year <- format(days, "%Y")
  summer <- format(days, "%m") %in% c("06", "07", "08")
  for (rows in list(TRUE, summer)) {
    for (window in list(FALSE, 14)) {
      own <- fit_generator(flat[rows], time = days[rows], window = window)
      levels <- return_level(own, 10, nsim = 300, replicates = 2)
      expect_identical(attr(levels, "details")$maxima, sort(c(tapply(flat[rows], year[rows], max))),
        ignore_attr = TRUE
      )
    }
  }
})
