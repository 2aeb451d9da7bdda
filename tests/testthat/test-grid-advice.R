cube <- array(t(gaussian_seasons(4, 1461)), c(2, 2, 1461))
days <- as.Date("1991-01-01") + 0:1460
risks <- function(xs, above = 2, ...) {
  withr::local_seed(1)
  map <- suppressWarnings(risk_many(xs, above, 2, ..., nsim = 100, replicates = 3))
  sort(if (inherits(map, "SpatRaster")) terra::values(map)[, "expected"] else c(map$expected))
}

test_that("a grid without dates is told once how to give them", {
  for (package in c("terra", "stars")) skip_if_not_installed(package)
  needs <- list(
    list(window = 14), list(months = 6:8), list(covariate = "time"),
    list(above = day_quantile(0.9)), list(time = days[-1]),
    list(covariate = data.frame(year = 1991:1994, value = c(1, 3, 2, 4)))
  )
  banded <- stars::st_as_stars(array(cube, c(x = 2, y = 2, band = 1461)))
  grids <- list(cube, terra::rast(cube), banded)
  for (need in needs) {
    expected <- do.call(risks, c(list(t(matrix(cube, 4))), modifyList(need, list(time = days))))
    expect_length(expected, 4)
    for (xs in grids) {
      told <- expect_refusal(do.call(risks, c(list(xs), need)), "its 1461 times", "time")
      dated <- modifyList(need, list(time = follow(told, "time =")))
      expect_identical(do.call(risks, c(list(xs), dated)), expected)
    }
  }
})

test_that("a map lists its cells' errors where its warning says", {
  for (package in c("terra", "stars")) skip_if_not_installed(package)
  dimensions <- stars::st_dimensions(x = 1:2, y = 1:2, t = days)
  dated <- stars::st_as_stars(list(v = cube), dimensions = dimensions)
  for (xs in list(terra::rast(cube), dated)) {
    told <- expect_warning(
      map <- risk_many(xs, c(2, NA, 2, NA), time = days, nsim = 100, replicates = 3), "2 failed"
    )
    notes <- follow(told, "attr", result = map)
    expect_identical(notes$cell[grepl("`above`", notes$error)], c(2L, 4L))
  }
})

test_that("a grid with more than one series to a cell is told how to pick one", {
  deep <- array(cube[, , rep(1:1461, each = 2)] + rep(c(0, 9), each = 4), c(2, 2, 2, 1461))
  path <- local_netcdf(deep, 0:1460, "days since 1991-01-01")
  expected <- risks(cube, time = days)
  raster <- raster_of(path)
  proxy <- proxy_of(path)
  grids <- list(
    raster, raster * 1, c(raster[[seq(1, 2922, 2)]], raster[[seq(2, 2922, 2)]]), proxy, proxy * 1,
    stars_of(path), aperm(stars_of(path), c(3, 4, 1, 2)), c(a = proxy, b = proxy)[, , , 1]
  )
  for (xs in grids) {
    told <- expect_refusal(risks(xs), "as in `xs\\[")
    expect_identical(risks(follow(told, "xs[", xs = xs)), expected)
  }
  unnamed <- stars::st_as_stars(cube)
  told <- expect_refusal(risks(unnamed, time = days), "time dimension")
  expect_identical(risks(follow(told, "stars::", xs = unnamed), time = days), expected)
})

test_that("a checkpoint notices another start, frequency or unit", {
  skip_if_not_installed("units")
  values <- t(matrix(cube, 4))
  run <- function(xs, folder) select_many(xs, orders = c(1, 0), max_lag = 2, checkpoint = folder)
  pairs <- list(
    start = list(ts(values, 1990, frequency = 365), ts(values, 1988, frequency = 365)),
    frequency = list(ts(values, 1990, frequency = 365), ts(values, 1990, frequency = 12)),
    start = list(`colnames<-`(values, 1:4), ts(values, 1990, names = 1:4)),
    unit = list(units::set_units(values, "mm"), units::set_units(values, "cm")),
    unit = list(units::set_units(values, "mm"), values)
  )
  for (k in seq_along(pairs)) {
    folder <- withr::local_tempfile()
    expected <- run(pairs[[k]][[1]], folder)
    expect_identical(expect_silent(run(pairs[[k]][[1]], folder)), expected)
    expect_refusal(run(pairs[[k]][[2]], folder), paste("another", names(pairs)[k]), "checkpoint")
  }
})

test_that("a checkpoint notices a grid's other times or unit", {
  path <- local_netcdf(cube, 0:1460, "days since 1991-01-01")
  folder <- withr::local_tempfile()
  expected <- risks(raster_of(path), checkpoint = folder)
  expect_identical(risks(raster_of(path), checkpoint = folder), expected)
  others <- list(
    local_netcdf(cube, 0:1460, "days since 1992-01-01"),
    local_netcdf(cube, 0:1460, "hours since 1991-01-01"),
    local_netcdf(cube, 0:1460, "days since 1991-01-01", "360_day")
  )
  for (other in others) {
    expect_refusal(risks(raster_of(other), checkpoint = folder), "other settings")
  }
  celsius <- raster_of(path)
  terra::units(celsius) <- "degC"
  expect_refusal(risks(celsius, checkpoint = folder), "another unit")
})
