heat <- fit_generator(station_column("tmax"), window = 14, covariate = "time")

test_that("a generator's coefficients go on to its tail, which is evd's, and its trend", {
  skip_if_not_installed("evd")
  x <- raw_series(8000)
  terms <- coef(fit_generator(x))
  expect_identical(names(terms)[-(1:7)], c("tail_threshold", "tail_scale", "tail_shape"))
  expect_equal(mean(x > terms[["tail_threshold"]]), 0.025, tolerance = 0.01)
  gpd <- evd::fpot(x, terms[["tail_threshold"]], std.err = FALSE)$estimate
  expect_equal(unname(terms[9:10]), unname(gpd), tolerance = 1e-3)
  expect_equal(coef(fit_generator(-x, side = "lower"))[8:10], terms[8:10] * c(-1, 1, 1))

  warming <- gaussian_seasons(100) + rep(0.02 * 1:100, each = 92)
  expect_near(coef(fit_generator(warming, covariate = "time"))[["trend"]], 0.02, 0.004)
  cooling <- fit_generator(-warming, covariate = "time", side = "lower", margins = "empirical")
  expect_near(coef(cooling)[-(1:7)], c(trend = -0.02), 0.004)
  expect_length(coef(fit_generator(station_column("rain"), side = "lower")), 7)
})

test_that("summary(), confint() and tidy() have the same terms, and so has a stored fit", {
  terms <- coef(heat)
  expect_identical(terms[1:7], heat$coefficients)
  expect_identical(summary(heat)$coefficients$estimate, unname(terms))
  expect_match(printed(summary(heat)), "tail_shape -0.1[0-9]* its shape.* trend 0.02[0-9]* the ext")
  wide <- confint(heat, replicates = 9)
  narrow <- confint(heat, 8:11, level = 0.5, replicates = 9)
  expect_identical(rownames(wide), names(terms))
  expect_true(all(wide[8:11, 1] < narrow[, 1] & narrow[, 2] < wide[8:11, 2]))
  expect_true(wide["trend", 1] < 1 / 30 && 1 / 30 < wide["trend", 2])
  heat[c("margin_terms", "format_version")] <- list(NULL, 1L)
  expect_identical(coef(heat), terms)
})

test_that("a table of an answer keeps its whole event, after the columns that it always had", {
  asked <- list(days = 3L, statistic = "mean", months = "6, 7, 8", consecutive = TRUE)
  ask <- function(question, ...) {
    as.data.frame(quickly(question, heat, ..., days = 3, statistic = "mean", months = 6:8))
  }
  tables <- list(
    risk = ask(season_risk, 31, at = 2000), ratio = ask(risk_ratio, above = 31, at = c(1970, 2000)),
    event = ask(attribute_event, above = 31, at = c(1970, 2000)), levels = ask(return_level, 10)
  )
  for (table in tables) {
    expect_identical(as.list(table[1, names(asked)]), asked)
    expect_identical(table$season_length[1], 92L)
  }
  expect_identical(
    names(tables$risk)[1:7],
    c("above", "days", "season_length", "probability", "lower", "upper", "expected")
  )
  expect_identical(unlist(tables$risk[c("above", "at")]), c(above = 31, at = 2000))
  for (table in tables[2:3]) {
    expect_identical(unname(unlist(table[1, c("above", "at_1", "at_2")])), c(31, 1970, 2000))
  }
  moving <- as.data.frame(quickly(season_risk, heat, day_quantile(0.95, 1961:1990, 7), 30))
  expect_match(moving$threshold, "0.95 quantile of 1961 to 1990, window 7, smooth 31")
  expect_false(moving$consecutive)
  several <- as.data.frame(quickly(return_level, heat, 10, 1:2, c(1970, 2000)))
  expect_identical(several[c("days", "at")], expand.grid(at = c(1970, 2000), days = 1:2)[2:1],
    ignore_attr = TRUE)
  expect_s3_class(round(as.data.frame(quickly(season_risk, heat, 31)), 2), "data.frame")
})

test_that("tidy() and glance() refuse an argument that they do not know", {
  skip_if_not_installed("generics")
  stored <- unlist(lapply(Sys.glob(test_path("fixtures", "format-*.rds")), readRDS), FALSE)
  methods <- getNamespaceInfo("tlets", "S3methods")
  for (row in which(methods[, 1] %in% c("tidy", "glance"))) {
    result <- Find(function(one) inherits(one, methods[row, 2]), stored)
    method <- getExportedValue("generics", methods[row, 1])
    expect_refusal(method(result, conf.levl = 0.9), "Unknown argument `conf.levl`")
  }
  expect_refusal(generics::tidy(heat, conf.itn = TRUE), "Did you mean `conf.int`")
  risk <- quickly(season_risk, heat, 31)
  expect_identical(generics::tidy(risk, conf.int = TRUE, conf.level = 0.95), generics::tidy(risk))
  expect_refusal(generics::tidy(risk, conf.level = 0.9), "95% intervals")
})
