`%||%` <- tlets:::`%||%`

# Never regenerate a released fixture. A new format gets a new file beside the old ones.
stored <- readRDS(test_path("fixtures", "format-1.rds"))
stored <- c(stored, later = readRDS(test_path("fixtures", "format-1-questions.rds")))
current <- c(example_results(), later = later_results())

test_that("results hold plain values only, and their format version", {
  is_plain <- function(value) {
    own <- if (is.list(value)) all(vapply(unclass(value), is_plain, NA)) else is.atomic(value)
    is.null(value) || (own && !isS4(value))
  }
  for (result in current) {
    expect_true(is_plain(result))
    expect_identical(attr(result, "format_version") %||% result$format_version, 1L)
  }
})

test_that("every result class has a stored object, whose fields all live on", {
  classes <- unique(getNamespaceInfo("tlets", "S3methods")[, 2])
  never_stored <- c("default", "tlets_reply")
  expect_setequal(setdiff(classes, c(never_stored, unlist(lapply(stored, class)))), character())
  for (name in names(stored)) {
    expect_s3_class(current[[name]], class(stored[[name]])[1])
    expect_true(all(names(stored[[name]]) %in% names(current[[name]])))
  }
})

test_that("stored results print and plot", {
  withr::local_pdf(NULL)
  for (result in stored) {
    expect_output(print(result), "[0-9]")
  }
  for (result in stored[setdiff(names(stored), c("summary", "later.summary"))]) {
    expect_identical(expect_invisible(plot(result)), result)
  }
})

test_that("stored results can be worked on", {
  expect_equal(coef(fit_tlets(stored$margins, c(1, 0), max_lag = 3)), coef(stored$fit))
  expect_equal(from_frechet(stored$margins, to_frechet(stored$margins)), raw_series(1500))
  expect_equal(confint(stored$selection$fits[[1]]), confint(current$fit))
  withr::local_seed(1)
  expect_near(coef(debias(stored$fit)), coef(stored$debiased), 0.05)
  expect_near(confint(boot_tlets(stored$debiased, 99)), confint(stored$boot), 0.15)
  expect_near(season_risk(stored$fit, 8, 3, 2000, 2)$probability, stored$risk$probability, 0.12)
  expect_length(simulate(stored$boot)$sim_1, 1500)
})

test_that("every method refuses an object from a later format", {
  methods <- getNamespaceInfo("tlets", "S3methods")
  for (result in stored) {
    if (is.data.frame(result)) {
      attr(result, "format_version") <- 99L
    } else {
      result$format_version <- 99L
    }
    for (row in which(methods[, 2] %in% class(result) & methods[, 1] != "str")) {
      method <- get(paste(methods[row, 1:2], collapse = "."), asNamespace("tlets"))
      expect_refusal(method(result), "newer version of tlets")
    }
  }
  expect_refusal(debias(replace(stored$fit, "format_version", 99L)), "newer version of tlets")
})

test_that("every stored result that plots has a ggplot too", {
  skip_if_not_installed("ggplot2")
  for (result in stored[setdiff(names(stored), c("summary", "later.summary"))]) {
    expect_gt(sum(sapply(ggplot2::ggplot_build(ggplot2::autoplot(result))$data, nrow)), 2)
  }
})

test_that("a released generator with a trend gives the answers that it gave then", {
  then <- readRDS(test_path("fixtures", "format-1-trend.rds"))
  ask <- function(question, ...) {
    withr::with_seed(1, question(then$fit, ..., nsim = 500, replicates = 19))
  }
  expect_equal(ask(season_risk, 2, 3, at = 2005), then$risk)
  expect_equal(ask(risk_ratio, above = 2, days = 3), then$ratio)
  expect_equal(ask(return_level, c(2, 10), 2, 2005), then$levels)
  expect_equal(update(then$fit), then$fit)
})

# A fixture's batches were marked after its run, so that reading them differs from fitting again.
local_checkpoint <- function(name, frame = parent.frame()) {
  folder <- withr::local_tempdir(.local_envir = frame)
  file.copy(list.files(test_path("fixtures", name), full.names = TRUE), folder)
  folder
}
unmarked <- function(rows) rows[names(rows) != "warning"]

test_that("a run that took a data frame's dates for a series ends as it began", {
  input <- readRDS(test_path("fixtures", "checkpoint-1-dates-input.rds"))
  folder <- local_checkpoint("checkpoint-1-dates")
  run <- function(xs, ...) select_many(xs, max_lag = 3, ..., checkpoint = folder)
  resumed <- expect_silent(run(input$xs))
  expect_identical(resumed$warning, c(rep("from the checkpoint", 4), NA))
  expect_equal(unmarked(resumed), unmarked(input$rows), tolerance = 1e-6)
  expect_length(list.files(folder, "^batch"), 3)
  expect_refusal(run(input$xs, within = 3), "other settings")
  expect_refusal(run(transform(input$xs, date = date + 1)), "other data")
})

test_that("such a run warns if the dates would have mattered, and a new run uses them", {
  xs <- data.frame(date = season_dates(2001:2008), a = raw_series(1224))
  run <- function(xs, folder) select_many(xs, max_lag = 3, checkpoint = folder)
  folders <- c(withr::local_tempfile(), withr::local_tempfile())
  undated <- run(as.list(xs), folders[1])
  expect_warning(expect_identical(run(xs, folders[1]), undated), "ignored the dates in `date`")
  expect_identical(run(xs, folders[2])$series, "a")
  expect_identical(expect_silent(run(xs, folders[2])), select_many(xs, max_lag = 3))
})

test_that("a half-finished checkpoint of risks resumes, with the seed that it began with", {
  input <- readRDS(test_path("fixtures", "checkpoint-1-risks-input.rds"))
  resumed <- withr::with_seed(2, risk_many(
    input$xs, 2, 3, TRUE, c(2000, 2015),
    time = input$time, window = 14, covariate = "time", nsim = 500, replicates = 19,
    checkpoint = local_checkpoint("checkpoint-1-risks")
  ))
  expect_identical(resumed$warning, c(rep("from the checkpoint", 2), NA, NA))
  expect_equal(unmarked(resumed), unmarked(input$rows))
})

test_that("a half-finished checkpoint of format 1 resumes", {
  input <- readRDS(test_path("fixtures", "checkpoint-1-input.rds"))
  folder <- local_checkpoint("checkpoint-1")
  run <- function(...) select_many(input$xs, time = input$time, window = 10, max_lag = 3, ...)
  resumed <- run(checkpoint = folder)
  expect_identical(resumed$warning, c(rep("from the checkpoint", 4), NA))
  expect_equal(unmarked(resumed), unmarked(run()))
  expect_length(list.files(folder, "^batch"), 3)
  expect_refusal(run(within = 3, checkpoint = folder), "other settings")
})

test_that("a checkpoint is tied to its format, and not to the package's version", {
  folder <- withr::local_tempfile()
  run <- function() select_many(list(dax), max_lag = 2, checkpoint = folder)
  expected <- run()
  path <- file.path(folder, "manifest.rds")
  saveRDS(modifyList(readRDS(path), list(version = "0.0.1")), path)
  expect_identical(run(), expected)
  saveRDS(modifyList(readRDS(path), list(format_version = 99L)), path)
  expect_refusal(run(), "newer version", "checkpoint")
})
