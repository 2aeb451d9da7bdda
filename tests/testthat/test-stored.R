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

test_that("a half-finished checkpoint of format 1 resumes", {
  # Its two batches were marked after the run, so that reading them differs from fitting again.
  input <- readRDS(test_path("fixtures", "checkpoint-1-input.rds"))
  folder <- withr::local_tempdir()
  file.copy(list.files(test_path("fixtures", "checkpoint-1"), full.names = TRUE), folder)
  run <- function(...) select_many(input$xs, time = input$time, window = 10, max_lag = 3, ...)
  resumed <- run(checkpoint = folder)
  expect_identical(resumed$warning, c(rep("from the checkpoint", 4), NA))
  expect_equal(resumed[names(resumed) != "warning"], run()[names(resumed) != "warning"])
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
