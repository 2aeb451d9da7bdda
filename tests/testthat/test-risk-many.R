cube <- aperm(array(gaussian_seasons(6, 3600), c(3600, 3, 2)), c(2, 3, 1)) + 1:6 / 6
cube[2, 1, ] <- NA
days <- as.Date("2001-01-01") + 0:3599
xs <- t(matrix(cube, 6))
ask <- function(xs, ..., above = 3, seed = 1) {
  withr::with_seed(seed, risk_many(xs, above, 6, ..., nsim = 400, replicates = 9))
}
expected <- ask(xs, time = days)

test_that("each row is the series' own risk, and a bad one spoils no other", {
  fit <- fit_generator(xs[, 4], time = days)
  alone <- withr::with_seed(1, season_risk(fit, 3, 6, 400, 9))
  fields <- c("probability", "lower", "upper")
  expect_equal(unlist(expected[4, fields]), unlist(alone[fields]))
  expect_identical(expected$misfit[4], fit$misfit)
  expect_identical(grepl("empty", expected$error), 1:6 == 2)
  own <- ask(xs, time = days, above = c(1e3, NA, 1, 3, NA, 3), batch_size = 2)
  expect_identical(own[c(4, 6), ], expected[c(4, 6), ])
  expect_lt(own$probability[1], 1e-9)
  expect_match(own$warning[1], "endpoint")
  expect_identical(ask(xs[, 1:3], time = days, above = 1e3, predictive = FALSE)$probability[1], 0)
  expect_match(own$error[5], "`above`")
  expect_refusal(ask(xs, above = 1:2), "each of the 6")
})

test_that("two values of the covariate add a ratio", {
  rows <- ask(xs[, 5:6] + 1:3600 / 3600, time = days, covariate = "time", at = c(2002, 2010))
  expect_equal(rows$ratio, rows$probability / rows$first_probability)
  expect_true(all(rows$ratio > 1 & rows$ratio_lower < rows$ratio & rows$ratio < rows$ratio_upper))
})

test_that("series that end in other years are each asked at the same value of the covariate", {
  rising <- xs[, 4:6] + 1:3600 / 1800
  rising[2601:3600, 1] <- NA
  for (at in list(NULL, 2005)) {
    rows <- ask(rising, time = days, covariate = "time", at = at)
    for (k in 1:3) {
      fit <- fit_generator(rising[, k], time = days, covariate = "time")
      alone <- withr::with_seed(1, season_risk(fit, 3, 6, 400, 9, at = at))
      expect_identical(c(rows$expected[k], rows$upper[k]), c(alone$expected, alone$upper))
    }
  }
})

test_that("each cell keeps its own series, whatever the size of a tile", {
  for (package in c("terra", "stars")) skip_if_not_installed(package)
  values <- array(as.double(1:140), c(5, 7, 4))
  file <- withr::local_tempfile(fileext = ".tif")
  terra::writeRaster(terra::rast(values), file)
  by_column <- t(matrix(values, 35))
  by_row <- t(matrix(aperm(values, c(2, 1, 3)), 35))
  grids <- list(values, terra::rast(file), stars::read_stars(file, proxy = TRUE))
  for (cells in c(1, 3, 7, 15)) {
    local_internal("tile_values", 4 * cells)
    for (k in 1:3) {
      get <- as_many(grids[[k]], FALSE)$get
      for (order in list(1:35, c(20, 35, 4, 5, 3))) {
        expect_equal(sapply(order, get), (if (k == 1) by_column else by_row)[, order])
      }
    }
  }
})

test_that("arrays, rasters and stars objects give their own kind back", {
  for (package in c("terra", "stars")) skip_if_not_installed(package)
  rows <- ask(cube, time = days)
  expect_identical(rows[names(expected)], expected)
  expect_identical(c(rows$row[6], rows$column[6]), 3:2)
  raster <- terra::rast(cube)
  terra::time(raster) <- days
  map <- ask(raster)
  expect_true(terra::compareGeom(map, raster))
  expect_equal(c(terra::as.array(map[["probability"]])), expected$probability)
  expect_true("ar1" %in% names(select_many(raster, orders = c(1, 0), max_lag = 2)))
  dimensions <- stars::st_dimensions(x = 1:3, y = 1:2, time = days)
  cubes <- stars::st_as_stars(list(heat = cube), dimensions = dimensions)
  expect_equal(c(ask(aperm(cubes, c(3, 1, 2)))$probability), expected$probability)
  expect_warning(ask(cubes, above = c(3, 3, NA, 3, 3, 3)), "1 failed.*Cell 3")
})

test_that("a stars object on disk gives what it gives in memory", {
  for (package in c("terra", "stars")) skip_if_not_installed(package)
  path <- withr::local_tempfile(fileext = ".tif")
  terra::writeRaster(terra::rast(cube[, , 1:1200]), path, datatype = "FLT8S")
  fit <- function(proxy) {
    select_many(stars::read_stars(path, proxy = proxy), orders = c(1, 0), max_lag = 2)$ar1
  }
  expect_equal(c(t(fit(TRUE))), select_many(xs[1:1200, ], orders = c(1, 0), max_lag = 2)$ar1)
  expect_equal(fit(TRUE), fit(FALSE))
})

test_that("a NetCDF file's calendar is respected", {
  for (package in c("terra", "ncdf4")) skip_if_not_installed(package)
  path <- withr::local_tempfile(fileext = ".nc")
  variable <- ncdf4::ncvar_def("tas", "K", prec = "double", missval = 1e20, list(
    ncdf4::ncdim_def("lon", "degrees_east", 1:3), ncdf4::ncdim_def("lat", "degrees_north", 2:1),
    ncdf4::ncdim_def("time", "days since 1971-01-01", 1:3600 - 0.5, calendar = "360_day")
  ))
  file <- ncdf4::nc_create(path, variable)
  ncdf4::ncvar_put(file, variable, cube + 0)
  ncdf4::nc_close(file)
  model_days <- sprintf("%d-%02d-%02d", rep(1971:1980, each = 360), rep(1:12, each = 30), 1:30)
  map <- ask(suppressWarnings(terra::rast(path)), window = 14)
  expected <- ask(xs, time = model_days, window = 14)$probability
  expect_equal(c(terra::values(map[["probability"]])), expected)
})

test_that("a full disk loses no finished batch, and the run resumes with its seed", {
  folder <- withr::local_tempfile()
  # As on a full disk, the second batch is saved short with no error.
  short_save <- function(object, file) {
    saveRDS(object, file)
    if (file.exists(file.path(folder, "batch-000001.rds"))) writeBin(readBin(file, "raw", 20), file)
  }
  real <- tlets:::write_whole
  failing <- real
  environment(failing) <- list2env(list(saveRDS = short_save), parent = asNamespace("tlets"))
  utils::assignInNamespace("write_whole", failing, "tlets")
  failed <- try(ask(xs, time = days, checkpoint = folder, batch_size = 3), silent = TRUE)
  utils::assignInNamespace("write_whole", real, "tlets")
  expect_match(failed, "disk is full")
  expect_setequal(list.files(folder), c("manifest.rds", "batch-000001.rds"))
  expect_identical(ask(xs, time = days, checkpoint = folder, seed = 2), expected)
  expect_refusal(ask(xs, time = days, checkpoint = folder, above = 2), "other settings")
})

test_that("any plan gives the same rows, and a killed worker loses only its own batch", {
  local_cluster()
  expect_identical(ask(xs, time = days, batch_size = 2), expected)
  work <- function(input, ...) {
    if (input == 1) tools::pskill(Sys.getpid(), 9)
    Sys.sleep(1)
    7
  }
  environment(work) <- asNamespace("tlets")
  kept <- list()
  finish <- function(number, result) kept[[as.character(number)]] <<- result
  expect_refusal(tlets:::run_tasks(2, identity, work, NULL, "", finish), "worker died", "worker")
  expect_identical(kept, list("2" = 7))
})

test_that("threads follow a scheduler's allotment", {
  threads <- function() {
    capture.output(report <- tlets::tlets_sitrep())
    report$threads
  }
  expect_identical(in_child(threads, env = c(SLURM_CPUS_PER_TASK = "1")), 1)
  withr::local_options(tlets.threads = NULL, mc.cores = 1)
  expect_identical(threads(), 1)
})

test_that("the wide library adds four models, which converge on real records", {
  for (name in c("phoenix_tmax", "fwi_grandlake")) {
    margins <- suppressWarnings(fit_margins(record(name), window = 14))
    wide <- suppressWarnings(select_tlets(margins, "wide", debias = FALSE))$table
    expect_identical(wide$model[23:26], c("AR(2)", "ARMA(2,1)", "ARMA(1,2)", "ARMA(2,2)"))
    expect_true(all(wide$converged) && wide$nll[26] <= min(wide$nll[22:25]))
  }
  expect_output(print(select_tlets(margins)), "orders = \"wide\"")
})

test_that("the Colorado case study maps every station, and answers for the region", {
  skip_on_cran()
  skip_if_not_installed("callr")
  figure <- withr::local_tempfile(fileext = ".png")
  script <- system.file("case-studies", "colorado.R", package = "tlets")
  output <- callr::rscript(script, c(data_file(""), figure), show = FALSE)$stdout
  expect_match(output, "64 of 64 stations")
  expect_match(output, "at 32 or more sites.*seen in 9 of the record's 30 years")
  expect_gt(file.size(figure), 1e4)
})

test_that("a tile has no more than its limit of cells, however short they are", {
  spans <- NULL
  get <- tile_reader(list(count = 2500, steps = 2, width = 50, read = function(first, last) {
    spans <<- c(spans, first, last)
    matrix(rep(first:last, each = 2), 2)
  }))
  expect_identical(vapply(1:2500, function(cell) get(cell)[2], 0L), 1:2500)
  expect_identical(spans, c(1, 1000, 1001, 2000, 2001, 2500))
})
