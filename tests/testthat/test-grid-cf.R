with_attributes <- function(path, ..., of = "tas", prec = NA) {
  file <- ncdf4::nc_open(path, write = TRUE)
  on.exit(ncdf4::nc_close(file))
  Map(function(name, value) ncdf4::ncatt_put(file, of, name, value, prec), ...names(), list(...))
  path
}

with_bounds <- function(path, starts, ends) {
  file <- ncdf4::nc_open(path, write = TRUE)
  pair <- ncdf4::ncdim_def("nb", "", 1:2, create_dimvar = FALSE)
  bounds <- ncdf4::ncvar_def("time_bnds", "", list(pair, file$dim$time), NULL, prec = "double")
  file <- ncdf4::ncvar_add(file, bounds)
  ncdf4::ncvar_put(file, bounds, rbind(starts, ends))
  ncdf4::nc_close(file)
  with_attributes(path, bounds = "time_bnds", of = "time")
}

on_disk <- function(path) list(raster_of(path), proxy_of(path), proxy_of(path) * 1)
ends <- cumsum(rep(c(31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31), 3))
starts <- c(0, ends[-36])
months <- format(seq(as.Date("1990-01-01"), by = "month", length.out = 36), "%Y-%m")

test_that("a mean belongs to its interval, wherever it is stamped, and an instant does not move", {
  for (stamps in list(starts, (starts + ends) / 2, ends)) {
    path <- with_bounds(local_netcdf(numbered(3, 2, 36), stamps, calendar = "noleap"), starts, ends)
    for (xs in on_disk(path)) expect_identical(substr(dates_of(xs), 1, 7), months)
  }
  expect_identical(substr(dates_of(raster_of(path)[[3:5]]), 1, 7), months[3:5])
  with_attributes(path, cell_methods = "time: point")
  expect_identical(dates_of(raster_of(path))[1], "1990-02-01 00:00")
  daily <- with_bounds(local_netcdf(numbered(3, 2, 9), 0:8), c(0, 0:7), 0:8)
  expect_identical(substr(dates_of(raster_of(daily)), 1, 10), format(as.Date("1989-12-31") + 0:8))
})

test_that("such means are refused once their bounds are lost", {
  path <- with_bounds(local_netcdf(numbered(3, 2, 36), ends, calendar = "noleap"), starts, ends)
  daily <- with_bounds(local_netcdf(numbered(3, 2, 365), 1:365), 0:364, 1:365)
  for (xs in list(raster_of(path) - 273, stars_of(path), raster_of(daily) * 2, stars_of(daily))) {
    expect_refusal(suppressWarnings(as_many(xs, NULL)), "end of their interval", "time")
  }
  sound <- local_netcdf(numbered(3, 2, 36), starts + 1)
  expect_identical(substr(dates_of(raster_of(sound) - 273.15), 1, 7), months)
})

test_that("each of CF's marks for a gap gives NA", {
  values <- numbered(3, 2, 4)
  marks <- list(
    list(list(missing_value = 7), 7), list(list(missing_value = c(7, 9)), c(7, 9)),
    list(list(valid_range = c(2, 22)), c(1, 23, 24)), list(list(valid_min = 3), 1:2),
    list(list(valid_max = 22.5), 23:24)
  )
  for (mark in marks) {
    for (scale in c(1, 0.1)) {
      path <- local_netcdf(replace(values, 5, NA), 0:3)
      do.call(with_attributes, c(path, mark[[1]], scale_factor = scale, add_offset = 0))
      grids <- on_disk(path)
      if (length(mark[[1]][[1]]) == 1 && requireNamespace("ncmeta", quietly = TRUE)) {
        grids <- c(grids, list(suppressMessages(stars::read_ncdf(path, proxy = TRUE))))
      }
      for (xs in grids) {
        expect_equal(sort(series_of(xs)), scale * values[-c(5, mark[[2]])])
      }
    }
  }
})

test_that("marks in whole numbers are packed, and older ones in decimals are not", {
  packing <- list(scale_factor = -0.5, add_offset = 100)
  gaps <- netcdf_gaps(c(packing, list(missing_value = 8L, valid_range = c(0L, 20L))), "short")
  expect_identical(gaps, list(codes = 96, valid = c(90, 100)))
  expect_identical(netcdf_gaps(c(packing, list(valid_range = c(90, 99))), "short")$valid, c(90, 99))
})

test_that("an origin may be written as one number", {
  origins <- c("19500102", "19500102T0000", "19500102 000000", "1950/01/02", "19500102T00:00:00Z")
  for (origin in origins) {
    expect_identical(stamps_in(cf_time(1, paste("days since", origin))), "1950-01-03 00:00")
  }
})

test_that("a layer's time and level are the file's, whichever varies fastest", {
  for (package in c("ncdf4", "terra")) skip_if_not_installed(package)
  axes <- Map(
    ncdf4::ncdim_def, c("lon", "lat", "plev", "time"),
    c("degrees_east", "degrees_north", "Pa", "days since 1990-01-01"),
    list(1:3, 1:2, c(85000, 50000), 0:8)
  )
  for (order in list(1:4, c(1, 2, 4, 3))) {
    path <- withr::local_tempfile(fileext = ".nc")
    file <- ncdf4::nc_create(path, ncdf4::ncvar_def("tas", "K", unname(axes[order])))
    values <- outer(array(0, 3:2), outer(c(0, 100), 1:9, `+`), `+`)
    ncdf4::ncvar_put(file, "tas", aperm(values, order))
    ncdf4::nc_close(file)
    renamed <- raster_of(path)
    names(renamed) <- paste0("layer", 1:18)
    for (xs in list(raster_of(path), renamed, raster_of(path) * 1)) {
      one <- follow(expect_refusal(as_many(xs, FALSE), "several levels"), "xs[", xs = xs)
      expect_equal(series_of(one)[, 1], 1:9)
      expect_identical(suppressWarnings(dates_of(one)), stamps_in(as.Date("1990-01-01") + 0:8))
    }
    # Each date comes once here, but from two levels.
    mixed <- match(c(1:4, 105:109), terra::values(raster_of(path))[1, ])
    expect_refusal(as_many(raster_of(path)[[mixed]], NULL), "several levels")
  }
})
