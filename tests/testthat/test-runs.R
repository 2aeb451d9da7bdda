climate <- study_climate(1991:2020)
long <- study_summers(climate, 4)
each <- split(long[-1], long$run)
fit <- fit_generator(long, member = "run", covariate = climate)
values <- matrix(long$tmax, ncol = 4)
dates <- each[[1]]$date

test_that("a long table, a list, columns and a dimension give one fit", {
  shuffled <- withr::with_seed(1, long[order(long$run, runif(nrow(long))), ])
  named <- structure(values, dimnames = list(time = NULL, run = NULL))
  others <- list(
    fit_generator(shuffled, member = "run", covariate = climate),
    fit_generator(long$tmax, time = long$date, member = long$run, covariate = climate),
    fit_generator(long, member = long$run, covariate = climate),
    fit_generator(each, member = TRUE, covariate = climate),
    fit_generator(data.frame(date = dates, values), member = TRUE, covariate = climate),
    fit_generator(t(named), time = dates, member = "run", covariate = climate),
    fit_generator(long, member = "run", covariate = merge(data.frame(run = 4:1), climate))
  )
  for (other in others) {
    expect_equal(coef(other)[-(1:7)], coef(fit)[-(1:7)], tolerance = 1e-6)
  }
  seasons <- array(values, c(92, 30, 4), list(day = NULL, year = climate$year, run = NULL))
  undated <- fit_generator(seasons, member = "run", covariate = climate)
  expect_equal(coef(undated)[["trend_nino"]], coef(fit)[["trend_nino"]], tolerance = 0.02)
  expect_equal(ask_quickly(season_risk, undated, 35)$history$time, rep(1991:2020, each = 4))
  expect_match(printed(fit), "11,040 values in 30 summers of 92 days, of 4 runs")
})

test_that("every run's years are counted, and simulated in the user's rows", {
  hottest <- tapply(long$tmax, list(long$run, format(long$date, "%Y")), max)
  risk <- ask_quickly(season_risk, fit, 35)
  expect_equal(risk$seen[c("seasons", "events")], list(seasons = 120, events = sum(hottest > 35)))
  expect_equal(sort(risk$history$level), sort(c(hottest)))
  simulated <- simulate(fit, seed = 1)[[1]]
  expect_equal(simulated[1:2], long[1:2])
  expect_equal(
    unname(coef(lm(simulated$tmax ~ rep(climate$nino, each = 92, 4)))[2]), 1, tolerance = 0.3
  )
  expect_s3_class(ask_quickly(season_risk, fit, day_quantile(0.9, 1991:2000), 3), "tlets_risk")
  expect_s3_class(diagnose_tlets(fit, nsim = 9), "tlets_diagnosis")
})

test_that("a copied run adds nothing, nor does a shared history", {
  copies <- rbind(long, transform(long[long$run == 2, ], run = "again"))
  expect_warning(
    twice <- fit_generator(copies, member = "run", covariate = climate), "Run again .* run 2"
  )
  expect_equal(ask_quickly(return_level, twice, 20)[2:4], ask_quickly(return_level, fit, 20)[2:4])
  branch <- transform(each[[1]], tmax = ifelse(date < "2011-01-01", tmax, each[[2]]$tmax))
  expect_warning(
    both <- fit_generator(list(each[[1]], branch), member = TRUE), class = "tlets_warning_copy"
  )
  expect_equal(nobs(both), 92 * 40)
})

test_that("runs may differ in their years and their covariates", {
  uneven <- long[long$run != 1 | long$date > "2001-01-01", ]
  expect_equal(nobs(fit_generator(uneven, member = "run", covariate = climate)), nrow(uneven))
  warmed <- transform(long, tmax = tmax + 8 * (run > 2))
  forced <- data.frame(forced = as.double(long$run > 2), nino = rep(climate$nino, each = 92))
  own <- fit_generator(warmed, member = "run", covariate = forced)
  expect_equal(coef(own)[["trend_forced"]], 8, tolerance = 0.06)
  expect_error(
    fit_generator(transform(long, tmax = tmax + 273 * (run == 3)), member = "run"), "below run 3"
  )
  expect_error(
    fit_generator(
      transform(long, tmax = tmax + 4 * (run == 3)), member = "run", covariate = climate
    ),
    "below run 3"
  )
})

test_that("a map's cells pool the runs of a grid's dimension", {
  cells <- array(c(rbind(long$tmax, long$tmax + 1, NA, long$tmax)), c(2, 2, length(dates), 4))
  dimnames(cells) <- list(x = NULL, y = NULL, time = NULL, run = NULL)
  ask <- function(xs, ...) ask_quickly(return_level_many, xs, 10, covariate = climate, ...)
  level <- ask_quickly(return_level, fit, 10)$return_level
  expected <- level + c(0, 1, NA, 0)
  expect_equal(ask(cells, time = dates, member = "run")$return_level_10, expected, tolerance = 1e-3)
  folder <- withr::local_tempdir()
  expect_equal(ask(long, member = "run", checkpoint = folder)$return_level_10, level)
  expect_error(
    ask(transform(long, tmax = tmax + (run == 4)), member = "run", checkpoint = folder), "other"
  )
  skip_if_not_installed("stars")
  dim(cells) <- setNames(dim(cells), names(dimnames(cells)))
  grid <- stars::st_set_dimensions(stars::st_as_stars(list(tmax = cells)), "time", dates)
  map <- ask(grid, member = "run")
  expect_equal(dim(map), c(x = 2, y = 2))
  expect_equal(c(map$return_level_10), expected, tolerance = 1e-3)
  expect_equal(coef(fit_generator(grid[, 1, 1], member = "run", covariate = climate)), coef(fit))
  expect_error(fit_generator(grid, member = "run"), "several cells")
  expect_error(ask(grid), "name it as `member`")
})

test_that("yearly runs come in the same forms", {
  runs <- lapply(1:3, function(seed) study_maxima(climate, seed))
  table <- cbind(model = rep(c("a", "b", "c"), each = 30), do.call(rbind, runs))
  own <- fit_yearly(table, member = "model", covariate = climate, family = "normal")
  line <- lm(table$tmax ~ gmst + nino, climate[rep(1:30, 3), ])
  expect_equal(unname(coef(own)[3:4]), unname(coef(line)[2:3]), tolerance = 1e-5)
  wide <- data.frame(year = climate$year, sapply(runs, `[[`, "tmax"))
  for (x in list(runs, wide, ts(wide[-1], 1991), as.matrix(`rownames<-`(wide[-1], wide$year)))) {
    expect_equal(
      coef(fit_yearly(x, member = TRUE, covariate = climate, family = "normal")), coef(own)
    )
  }
  expect_equal(simulate(own, seed = 1)[[1]][1:2], table[1:2], ignore_attr = TRUE)
})

test_that("bad runs name their cause", {
  refused <- function(code, cause) expect_error(code, cause, class = "tlets_error")
  refused(fit_generator(long), "`member`")
  refused(fit_generator(each), "`member = TRUE`")
  refused(fit_generator(long, member = "ensemble"), "only run, date, tmax")
  refused(fit_generator(long, member = 1:4), "each of the 11,040 values")
  refused(
    fit_generator(rbind(long, long[5, ]), member = "run"), "Run 1 has two values for 1991-06-05"
  )
  refused(fit_generator(long[-1], member = seq_len(nrow(long))), "number of runs")
  refused(attribute_event(fit, on = 2019), "`period`")
  refused(update(fit, shape = 0), "several runs")
})
