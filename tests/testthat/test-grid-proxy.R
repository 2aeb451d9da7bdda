values <- numbered(5, 4, 12)
# GDAL gives a file's rows from north to south.
upright <- values[, 4:1, ]
by_cell <- function(cube) t(matrix(cube, ncol = dim(cube)[length(dim(cube))]))

test_that("any part of a proxy gives its own cells and times, in tiles of any size", {
  withr::local_seed(1)
  netcdf <- local_netcdf(values, 0:11)
  tiff <- withr::local_tempfile(fileext = ".tif")
  terra::writeRaster(terra::rast(aperm(upright, c(2, 1, 3))), tiff)
  run <- function(n) do.call(seq, as.list(sort(sample(n, 2))))
  for (round in 1:8) {
    local_internal("tile_values", sample(c(12, 40, 200), 1))
    proxy <- proxy_of(if (round %% 2 == 0) netcdf else tiff)
    index <- list(run(5), run(4), run(12))
    part <- function(x) do.call(`[`, c(list(x, TRUE), index))
    expected <- by_cell(do.call(`[`, c(list(upright), index)))
    expect_identical(series_of(part(proxy)), expected)
    expect_identical(series_of(part(proxy) * 2), 2 * expected)
    expect_identical(series_of(part(proxy * 2)), 2 * expected)
  }
})

test_that("bands that are given dates keep their place, or the user is told", {
  path <- withr::local_tempfile(fileext = ".tif")
  terra::writeRaster(raster_of(local_netcdf(values, 0:11)), path)
  days <- as.Date("2000-01-01") + 0:11
  dated <- function(xs, days) stars::st_set_dimensions(xs, 3, values = days, names = "time")
  part <- dated(proxy_of(path), days)[, , , 4:9]
  expect_identical(series_of(part), by_cell(upright[, , 4:9]))
  expect_identical(dates_of(part), stamps_in(days[4:9]))
  expect_refusal(dates_of(dated(proxy_of(path)[, , , 4:9], days[4:9])), "forgets which", "time")
  expect_refusal(series_of(proxy_of(path)[, 4:9]), "reaches past")
  expect_refusal(series_of(proxy_of(path)[, , , 4:19]), "reaches past")
})

test_that("pending calls are done tile by tile, and leave the proxy as it was", {
  path <- local_netcdf(values, 0:11)
  local_internal("tile_values", 36)
  local_internal("whole_proxy_values", 0)
  proxy <- proxy_of(path)
  same <- function(xs, cube) expect_equal(series_of(xs), by_cell(cube))
  same(round(sqrt(-(proxy - 300)), 1), round(sqrt(300 - upright), 1))
  same(log(proxy / 2, 10), log10(upright / 2))
  odd <- c(TRUE, FALSE)
  same((proxy - 1)[, c(5, 2), -1, odd][, , 2:3], upright[c(5, 2), 3:4, odd] - 1)
  same(aperm(proxy, c(3, 2, 1))[, 2:9, , 2:4], aperm(upright, c(2, 1, 3))[, 2:4, 2:9])
  first <- withr::local_tempfile(fileext = ".tif")
  terra::writeRaster(raster_of(path)[[1]], first)
  same((proxy - 0) - (proxy_of(first) - 0), upright - c(upright[, , 1]))
  twice <- proxy + proxy
  same(twice, 2 * upright)
  expect_s3_class(environment(attr(twice, "call_list")[[1]])$e2, "stars_proxy")
  expect_identical(units::deparse_unit(as_many(twice, FALSE)$get(1)), "K")
  expect_null(unit_of(as_many(proxy - 273.15, FALSE)$get(1)))
  gaps <- proxy - 0
  gaps[proxy > 100] <- NA
  same(gaps, replace(upright, upright > 100, NA))
  box <- sf::st_bbox(c(xmin = 11.6, xmax = 14.4, ymin = 40.6, ymax = 43.4), crs = sf::st_crs(proxy))
  same(sf::st_crop(proxy, box), upright[2:4, 2:4, ])
  same(sf::st_crop(proxy - 1, box) * 2, 2 * (upright[2:4, 2:4, ] - 1))
  same(proxy[box], upright[2:4, 2:4, ])
  corners <- rbind(c(11.6, 40.6), c(14.4, 40.6), c(11.6, 43.3), c(11.6, 40.6))
  triangle <- sf::st_sfc(sf::st_polygon(list(corners)), crs = sf::st_crs(proxy))
  inside <- upright[2:4, 2:4, ] * ifelse(c(outer(12:14, 43:41, `+`)) < 55, 1, NA)
  suppressMessages(same(proxy[triangle], inside))
  suppressMessages(same(sf::st_crop(proxy, triangle), inside))
})

test_that("the map of a part lies where that part does", {
  path <- local_netcdf(array(t(gaussian_seasons(20, 730)), c(5, 4, 730)), 0:729)
  fit <- function(xs) suppressWarnings(select_many(xs, orders = c(1, 0), max_lag = 2))["ar1"]
  expected <- as.data.frame(fit(stars_of(path)[, 3:4, 2:4]))
  expect_identical(as.data.frame(fit(proxy_of(path)[, 3:4, 2:4])), expected)
  expect_identical(as.data.frame(fit((proxy_of(path) * 1)[, 3:4, 2:4])), expected)
})

test_that("levels, variables and several files are read as picked", {
  deep <- numbered(5, 4, 3, 12)
  proxy <- proxy_of(local_netcdf(deep, 0:11))
  expect_identical(series_of(proxy[, 2:3, , 2, 4:9]), by_cell(deep[2:3, 4:1, 2, 4:9]))
  expect_identical(series_of((proxy - 1)[, , , 3]), by_cell(deep[, 4:1, 3, ] - 1))
  expect_identical(series_of((proxy[, , , 3] - 1)[, , , 4:9]), by_cell(deep[, 4:1, 3, 4:9] - 1))
  files <- c(local_netcdf(values[, , 1:5], 0:4), local_netcdf(values[, , 6:12], 5:11))
  joined <- c(proxy_of(files[1]), proxy_of(files[2]), along = 3)
  expect_identical(series_of(joined), by_cell(upright))
  expect_identical(series_of(joined[, , , 4:9]), by_cell(upright[, , 4:9]))
  expect_identical(dates_of(joined[, , , 4:9]), stamps_in(as.Date("1990-01-04") + 0:5))
  layers <- file.path(withr::local_tempdir(), paste0(1:12, ".tif"))
  terra::writeRaster(terra::rast(aperm(upright, c(2, 1, 3))), layers)
  stacked <- stars::read_stars(layers, along = "time", proxy = TRUE)
  expect_identical(series_of(stacked), by_cell(upright))
  both <- c(a = proxy_of(local_netcdf(-deep, 0:11)), b = proxy) - 1
  expect_identical(series_of(both["b", , , 1]), by_cell(deep[, 4:1, 1, ] - 1))
})

test_that("packed values and gaps are read as stars reads them", {
  path <- local_netcdf(replace(values, 7, NA), 0:11)
  file <- ncdf4::nc_open(path, write = TRUE)
  ncdf4::ncatt_put(file, "tas", "scale_factor", 0.5)
  ncdf4::ncatt_put(file, "tas", "add_offset", 200)
  ncdf4::nc_close(file)
  expect_identical(series_of(proxy_of(path)), by_cell(replace(values, 7, NA)[, 4:1, ] / 2 + 200))
})

test_that("the proxies of read_ncdf() and read_mdim() are read in part too", {
  path <- local_netcdf(values, 0:11, calendar = "noleap")
  local_internal("tile_values", 36)
  readers <- list(
    if (requireNamespace("ncmeta", quietly = TRUE)) stars::read_ncdf,
    if (utils::packageVersion("stars") >= "0.6.5") stars::read_mdim
  )
  skip_if(all(lengths(readers) == 0))
  for (reader in Filter(length, readers)) {
    proxy <- suppressMessages(reader(path, proxy = TRUE))
    expect_identical(series_of(proxy[, 2:5, 2:3, 4:9] - 1), by_cell(values[2:5, 2:3, 4:9] - 1))
    expect_identical(dates_of(proxy[, , , 4:9]), stamps_in(as.Date("1990-01-04") + 0:5))
  }
})

test_that("any other pending call is done once, up to a limit", {
  proxy <- proxy_of(local_netcdf(values, 0:11))
  totals <- stars::st_apply(proxy, 1:3, function(value) 2 * value)
  expect_identical(series_of(totals), by_cell(2 * upright))
  expect_identical(dates_of(totals), stamps_in(as.Date("1990-01-01") + 0:11))
  expect_s3_class(environment(attr(totals, "call_list")[[1]])$X, "stars_proxy")
  expect_equal(series_of(proxy - 1:3), by_cell(upright - 1:3))
  local_internal("whole_proxy_values", 100)
  told <- expect_refusal(series_of(totals), "tile by tile", "limit")
  expect_identical(series_of(follow(told, "stars::", xs = totals)), by_cell(2 * upright))
})

test_that("a file that has gone gives the package's own error", {
  path <- local_netcdf(values, 0:11)
  proxy <- proxy_of(path)
  unlink(path)
  utils::capture.output(expect_refusal(suppressWarnings(series_of(proxy)), "could not be read"))
})

scratch_files <- function() list.files(getOption("tlets.scratch"))

test_that("a file compressed by layers is unpacked once, and any other never", {
  withr::local_options(tlets.scratch = withr::local_tempdir())
  local_internal("tile_values", 48)
  by_layers <- local_netcdf(replace(values, 7, NA), 0:11, compression = 1, chunksizes = c(5, 4, 1))
  expected <- by_cell(replace(values, 7, NA)[, 4:1, ])
  for (xs in list(raster_of(by_layers), proxy_of(by_layers) * 1)) {
    grid <- if (inherits(xs, "stars")) stars_grid(xs) else raster_grid(xs)
    asked <- NULL
    layers <- grid$layers
    grid$layers <- function(steps) {
      asked <<- c(asked, steps)
      layers(steps)
    }
    grid$read <- NULL
    copied <- with_scratch(grid)
    expect_equal(sapply(c(1:20, 3), tile_reader(copied)), expected[, c(1:20, 3)])
    expect_identical(asked, 1:12)
    copied$close()
  }
  columns <- as_many(proxy_of(by_layers), FALSE)
  expect_identical(units::deparse_unit(columns$get(1)), "K")
  columns$close()
  expect_length(scratch_files(), 0)
  by_cells <- local_netcdf(values, 0:11, compression = 1, chunksizes = c(2, 2, 12))
  for (path in c(by_cells, local_netcdf(values, 0:11))) {
    expect_null(as_many(raster_of(path), FALSE)$close)
  }
  local_internal("scratch_bytes", 100)
  expect_warning(expect_equal(series_of(raster_of(by_layers)), expected), "slow")
})

test_that("the scratch file goes, however the run ends, and a full disk is named", {
  withr::local_options(tlets.scratch = withr::local_tempdir())
  local_internal("tile_values", 1460)
  cube <- array(t(gaussian_seasons(6, 730)), c(3, 2, 730))
  xs <- raster_of(local_netcdf(cube, 0:729, compression = 1, chunksizes = c(3, 2, 1)))
  fit <- function(xs) select_many(xs, orders = c(1, 0), max_lag = 2)[["ar1"]][]
  expected <- fit(raster_of(local_netcdf(cube, 0:729)))
  expect_identical(fit(xs), expected)
  expect_length(scratch_files(), 0)
  append <- append_bytes
  local_internal("append_bytes", function(values, path) {
    append(values, path)
    signalCondition(structure(class = c("interrupt", "condition"), list()))
  })
  expect_identical(tryCatch(fit(xs), interrupt = function(e) "stopped"), "stopped")
  expect_length(scratch_files(), 0)
  short <- append
  environment(short) <- list2env(list(writeBin = function(bytes, to) writeBin(bytes[-1], to)),
    parent = environment(append))
  local_internal("append_bytes", short)
  told <- expect_refusal(fit(xs), "is full", "limit")
  expect_length(scratch_files(), 0)
  follow(told, "options")
  expect_identical(fit(xs), expected)
  options(tlets.scratch = 3)
  expect_refusal(fit(xs), "must be a folder")
})
