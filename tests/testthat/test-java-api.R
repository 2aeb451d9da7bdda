# org.tlets.api, called directly, against the R functions.
api <- function(name) rJava::J(paste0("org.tlets.api.", name))

java_series <- function(x, dates) {
  start_java()
  days <- rJava::.jnew("java.util.ArrayList")
  for (day in as.double(dates)) {
    date <- rJava::.jcall(
      "java/time/LocalDate", "Ljava/time/LocalDate;", "ofEpochDay", rJava::.jlong(day)
    )
    rJava::.jcall(days, "Z", "add", rJava::.jcast(date))
  }
  api("TimeSeries")$of(days, x)
}

ends_of <- function(interval) c(interval$estimate(), interval$lower(), interval$upper())

test_that("R gives the numbers that the Java page's example prints", {
  page <- test_path("..", "..", "docs", "java.md")
  skip_if_not(file.exists(page), "The source package has no docs folder")
  local_internal("draw_seed", function() 1)
  start_java()
  random <- rJava::.jnew("java.util.Random", rJava::.jlong(1))
  noise <- replicate(40 * 122, rJava::.jcall(random, "D", "nextGaussian"))
  heat <- 22 + 4 * sin(pi * 0:121 / 122) + as.vector(stats::filter(2 * noise, 0.7, "recursive"))
  dates <- season_dates(1981:2020, "06-01", "09-30")
  selection <- select_tlets(heat, time = dates)
  generator <- fit_generator(heat, time = dates)
  risk <- season_risk(generator, 30, 3, consecutive = TRUE)
  hot <- matrix(heat > 30, 122)
  seen <- sum(colSums(hot[1:120, ] & hot[2:121, ] & hot[3:122, ]) > 0)
  shown <- signif(c(risk$probability, risk$lower, risk$upper), 4)
  lines <- readLines(page)
  expect_identical(lines[match("```text", lines) + c(1, 2, 5)], c(
    paste0(
      "Of 23 models, the choice is ", selection$best$model, ": ",
      toString(signif(coef(selection), 4))
    ),
    sprintf(
      "Probability of at least 3 values in a row above 30 in a season: %s (%s to %s)",
      shown[1], shown[2], shown[3]
    ),
    sprintf("Seen in %d of 40 seasons", seen)
  ))
})

test_that("Java and R agree to the last digit on shuffled winters with gaps and a trend", {
  local_internal("draw_seed", function() 7)
  dates <- season_dates(1991:2020, "12-01", "02-28")
  x <- replace(c(gaussian_seasons(30, 90)) + 1:2700 / 2700, 200:230, NA)
  rows <- withr::with_seed(1, sample(2700, 2650))
  series <- java_series(x[rows], dates[rows])$withTimeCovariate()
  options <- api("Options")$defaults()$withWindow(10L)
  query <- api("Query")$of(rJava::.jlong(7))$withNsim(2000L)$withReplicates(19L)
  event <- api("Event")$atLeast(4L, 2.5)
  from_r <- function(fitter) fitter(x[rows], time = dates[rows], window = 10, covariate = "time")
  ask <- function(question, ...) question(..., nsim = 2000, replicates = 19)

  selection <- from_r(select_tlets)
  chosen <- api("Tlets")$select(series, options)$best()
  expect_identical(chosen$coefficients(), unname(coef(selection)))
  expect_identical(
    chosen$debias(rJava::.jlong(7))$coefficients(), unname(coef(debias(selection$best)))
  )
  pairs <- list(
    list(chosen, selection$best),
    list(api("Tlets")$fitGenerator(series, options), from_r(fit_generator))
  )
  for (pair in pairs) {
    risk <- ask(season_risk, pair[[2]], 2.5, 4)
    expect_identical(
      ends_of(pair[[1]]$risk(event, query)$probability()),
      c(risk$probability, risk$lower, risk$upper)
    )
    ratio <- ask(risk_ratio, pair[[2]], above = 2.5, days = 4)
    expect_identical(
      ends_of(pair[[1]]$ratio(event, query)$ratio()), c(ratio$ratio, ratio$lower, ratio$upper)
    )
    levels <- ask(return_level, pair[[2]], c(5, 50), 2)
    found <- pair[[1]]$returnLevels(c(5, 50), 2L, query)$levels()
    expect_identical(
      ends_of(rJava::.jcall(found, "Ljava/lang/Object;", "get", 1L, use.true.class = TRUE)),
      c(levels$return_level[2], levels$lower[2], levels$upper[2])
    )
  }
})

test_that("the defaults that questions show are the API's", {
  asked <- c("nsim", "replicates", "level")
  for (question in list(season_risk, risk_ratio, return_level)) {
    expect_identical(unname(formals(question)[asked]), lapply(asked, default_of))
  }
})

test_that("no function in R takes the quantile of a distribution", {
  used <- unlist(eapply(asNamespace("tlets"), function(f) if (is.function(f)) all.names(body(f))))
  laws <- grep("^q", getNamespaceExports("stats"), value = TRUE)
  expect_true(all(c("qt", "qbeta", "qnorm") %in% laws))
  expect_identical(intersect(used, setdiff(laws, "quantile")), character())
  sources <- unlist(eapply(asNamespace("tlets"), function(f) if (is.function(f)) deparse(body(f))))
  expect_false(any(grepl("\\bquantile\\(", sources)))
})
