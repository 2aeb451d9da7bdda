decoded <- function(...) stamps_in(cf_time(...))

test_that("every unit and spelling of an origin is read", {
  per_day <- c(
    days = 1, Day = 1, d = 1, hours = 24, hrs = 24, h = 24, minutes = 1440, min = 1440,
    seconds = 86400, s = 86400, milliseconds = 864e5, ms = 864e5, nanoseconds = 864e11,
    weeks = 1 / 7
  )
  for (unit in names(per_day)) {
    expect_identical(
      decoded(c(-1, 59.25) * per_day[[unit]], paste(unit, "since 2000-01-01")),
      c("1999-12-31 00:00", "2000-02-29 06:00")
    )
  }
  origins <- c(
    "1979-1-2 6:30", "1979-01-02T06:30:00Z", "1979-01-02 06:30:0.0", "1979-01-02 06:30:00 UTC",
    "1979-01-02 06:30:00 -6:00", "1979-01-02T06:30:00+1000", "1979-01-02 06:30:00 0:00"
  )
  for (origin in origins) {
    expect_identical(decoded(1, paste("days since", origin)), "1979-01-03 06:30")
  }
  expect_identical(decoded(1, "days since 1979-01-02 +10:00"), "1979-01-03 00:00")
  expect_identical(decoded(1, "days since 1979"), "1979-01-02 00:00")
  for (units in c("moons since 2000-01-01", "days since 2001-02-29", "days since 2000-1-1 x")) {
    expect_refusal(cf_time(1, units), "cannot be read.*`time`", "time")
  }
  expect_refusal(cf_time(1, "days since 2000-01-01", "none"), "calendar none", "time")
  expect_refusal(cf_time(c(1, NA), "days since 2000-01-01"), "missing", "time")
})

test_that("hours that are stored as floats of days are whole hours", {
  floats <- readBin(writeBin(36524 + 0:999 / 24, raw(), size = 4), "double", 1000, size = 4)
  hours <- as.POSIXct("2000-01-01", "UTC") + 3600 * 0:999
  expect_identical(as.double(cf_time(floats, "days since 1900-01-01")), as.double(hours))
  expect_identical(as.double(cf_time(0:3 * 7, "seconds since 1970-01-01")), 0:3 * 7)
})

test_that("each calendar counts its own days", {
  withr::local_seed(1)
  lengths <- c("360_day" = 360, noleap = 365, "365_day" = 365, all_leap = 366, "366_DAY" = 366)
  for (calendar in names(lengths)) {
    year <- model_year(lengths[[calendar]])
    all <- paste0(rep(1850:2100, each = length(year)), "-", year, " 12:00")
    rows <- sample(length(all), 200)
    origin <- match("1949-12-01 12:00", all)
    expect_identical(decoded(rows - origin + 0.5, "days since 1949-12-01", calendar), all[rows])
  }
  # NCEP's reanalysis starts at this hour, in the mixed calendar.
  expect_identical(decoded(17067072, "hours since 1-1-1 00:00:0.0"), "1948-01-01 00:00")
  expect_match(decoded(17067072, "hours since 1-1-1", "proleptic_gregorian"), "^1948-01-03 00:00")
  expect_identical(decoded(1, "days since 1582-10-04", "gregorian"), "1582-10-15 00:00")
  expect_identical(decoded(0:1, "days since 1400-03-05"), c("1400-03-05 00:00", "1400-03-06 00:00"))
  expect_identical(
    decoded(36525 * 0:3, "days since 1850-03-01", "julian"),
    paste0(1850 + 100 * 0:3, "-03-01 00:00")
  )
  expect_identical(decoded(365 + 0:1, "days since 1900-01-01", "julian")[2], "1901-01-01 00:00")
  expect_equal(unique(diff(as.double(cf_time(0:900, "days since 2099-01-01", "julian")))), 86400)
})

test_that("months and years are those of the calendar", {
  months <- paste0(format(seq(as.Date("1960-01-01"), by = "month", length.out = 600), "%Y-%m"))
  for (calendar in c("standard", "360_day", "noleap")) {
    for (offsets in list(0:599, 0:599 + 0.5)) {
      expect_identical(substr(decoded(offsets, "months since 1960-01-01", calendar), 1, 7), months)
    }
    twelfths <- decoded(signif(0:599 / 12, 7), "years since 1960-01-01", calendar)
    expect_identical(twelfths, paste0(months, "-01 00:00"))
  }
  expect_equal(decoded(c(-1, 40), "years since 1960-07-01"), paste0(c(1959, 2000), "-07-01 00:00"))
  expect_identical(
    substr(decoded(0:729 / 365, "years since 1960-01-01", "noleap"), 6, 10), rep(model_year(365), 2)
  )
})

axes <- list(
  list(0:1439 + 0.5, "days since 1991-01-01", "360_day"),
  list(24 * 0:1439, "hours since 1991-01-01", "360_day"),
  list(0:2879 / 4, "days since 1991-01-01", "360_day"),
  list(c(outer(330:419, 360 * 0:5, `+`)), "days since 1991-01-01", "360_day"),
  list(0:1459, "days since 1991-01-01", "noleap"),
  list(3:800 / 8, "days since 1991-01-01", "standard"),
  list(0:1463, "days since 1991-01-01", "all_leap"),
  list(0:99, "months since 1991-01-01", "standard"),
  list(86400 * 8000:8400, "seconds since 1970-01-01", "proleptic_gregorian", "valid_time"),
  list(0:400, "days since 1991-01-01", "noleap", "day_count"),
  list(17522904 + 24 * 0:400, "hours since 1-1-1", "standard"),
  list(40000 + 0:400, "days since 1850-01-01", "julian")
)
local_axis <- function(axis, frame = parent.frame()) {
  do.call(local_netcdf, c(list(numbered(3, 2, length(axis[[1]]))), axis, frame = frame))
}

test_that("rasters and proxies have their file's times, whole or in part", {
  for (axis in axes) {
    path <- local_axis(axis)
    expected <- do.call(decoded, axis[1:3])
    expect_identical(dates_of(raster_of(path)), expected)
    expect_identical(dates_of(raster_of(path)[[c(9, 20:70)]]), expected[c(9, 20:70)])
    expect_identical(dates_of(proxy_of(path)[, 2:3, , 20:70]), expected[20:70])
    expect_identical(dates_of((proxy_of(path) - 1)[, , , seq(2, 70, 2)]), expected[seq(2, 70, 2)])
  }
})

test_that("a raster's calendar survives arithmetic and cropping, or the user is told", {
  derived <- function(axis) {
    terra::crop(raster_of(local_axis(axis)) - 273, terra::ext(10, 12.5, 40, 43))
  }
  days <- function(stamps) substr(stamps, 1, 10)
  expect_warning(noons <- dates_of(derived(axes[[1]])), "calendar of 360 days")
  expect_identical(days(noons), days(do.call(decoded, axes[[1]])))
  for (axis in axes[3:5]) {
    expect_warning(dates <- dates_of(derived(axis)), "calendar of 36[05] days")
    expect_identical(dates, do.call(decoded, axis))
  }
  whole_days <- list(0:247 / 8, "days since 1991-01-01", "standard")
  expect_identical(dates_of(derived(whole_days)), do.call(decoded, whole_days))
  expect_warning(part_days <- dates_of(derived(axes[[6]])), "assumed")
  expect_identical(part_days, do.call(decoded, axes[[6]]))
  # Only later versions of terra follow this calendar in hours.
  hourly <- tryCatch(dates_of(derived(axes[[2]])), tlets_warning_time = function(w) NULL)
  expect_true(is.null(hourly) || identical(hourly, do.call(decoded, axes[[2]])))
  for (axis in axes[c(7, 8, 10:12)]) {
    expect_warning(as_many(derived(axis), NULL), "lost its NetCDF", class = "tlets_warning_time")
    expect_silent(as_many(derived(axis), seq_along(axis[[1]])))
  }
  era5 <- suppressWarnings(dates_of(derived(axes[[9]])), "tlets_warning_time")
  expect_identical(days(era5), format(as.Date("1970-01-01") + 8000:8400))
})

test_that("a stars object in memory has its file's times, or the user is told", {
  for (axis in axes[1:10]) {
    xs <- stars_of(local_axis(axis))
    dates <- tryCatch(dates_of(xs), tlets_warning_time = function(w) NULL)
    expect_true(is.null(dates) || identical(dates, do.call(decoded, axis[1:3])), label = axis[[2]])
    if (!is.null(dates)) {
      expect_identical(suppressWarnings(dates_of(xs[, , , 20:70])), dates[20:70])
    }
  }
  whole_years <- stars_of(local_axis(list(0:730, "days since 1991-01-01")))
  expect_identical(expect_silent(dates_of(whole_years))[731], "1992-12-31 00:00")
})

test_that("a time that the user sets wins", {
  path <- local_axis(axes[[5]])
  dates <- as.Date("2049-01-01") + 0:1459
  raster <- raster_of(path)
  terra::time(raster) <- dates
  grids <- list(raster, stars::st_set_dimensions(proxy_of(path), 3, values = dates))
  for (xs in grids) expect_identical(dates_of(xs), stamps_in(dates))
  expect_identical(dates_of(raster[[1:1095]] - 1), stamps_in(dates[1:1095]))
  expect_identical(as_many(raster_of(path), dates)$time, dates)
  part <- stars::st_set_dimensions(proxy_of(path)[, , , 11:20], 3, values = dates[1:10])
  expect_refusal(as_many(part, NULL), "forgets which part", "time")
  expect_identical(expect_silent(dates_of(grids[[2]][, , , 11:20])), stamps_in(dates[11:20]))
  terra::time(raster, tstep = "yearmonths") <- seq(dates[32], by = "month", length.out = 1460)
  axis <- engine("axis", clock_arguments(as_clock(as_many(raster, NULL)$time)))
  expect_identical(list(axis$unit, axis$origin, axis$step), list("month", 2049 * 12 + 1, 1))
})

test_that("levels and several files keep their times", {
  path <- local_netcdf(numbered(3, 2, 2, 400), 0:399, calendar = "360_day")
  expected <- decoded(0:399, "days since 1990-01-01", "360_day")
  expect_identical(dates_of(raster_of(path)[[seq(2, 800, 2)]]), expected)
  expect_identical(dates_of(proxy_of(path)[, , , 2, 101:400]), expected[101:400])
  first <- local_netcdf(numbered(3, 2, 360), 0:359, calendar = "360_day")
  second <- local_netcdf(numbered(3, 2, 40), 24 * 0:39, "hours since 1991-01-01", "360_day")
  expect_identical(dates_of(raster_of(c(first, second))), expected)
  real <- local_netcdf(numbered(3, 2, 40), 0:39, "days since 1991-01-01")
  expect_refusal(as_many(raster_of(c(first, real)), NULL), "different calendars", "time")
  twice <- cf_time(c(0, 59, 59), "days since 1990-01-01", "360_day")
  expect_refusal(fit_margins(1:3, twice), "1990-02-30")
})

test_that("times are found in a variable of their own, and in a file of any name", {
  for (package in c("ncdf4", "terra")) skip_if_not_installed(package)
  steps <- ncdf4::ncdim_def("step", "", 1:3, create_dimvar = FALSE)
  plane <- Map(ncdf4::ncdim_def, c("lon", "lat"), c("degrees_east", "degrees_north"), list(1:2))
  path <- withr::local_tempfile(fileext = ".model")
  file <- ncdf4::nc_create(path, list(
    ncdf4::ncvar_def("when", "days since 2000-02-29", steps),
    ncdf4::ncvar_def("tas", "K", c(plane, list(steps)))
  ))
  ncdf4::ncvar_put(file, "when", 0:2)
  ncdf4::ncatt_put(file, "when", "calendar", "360_day")
  ncdf4::nc_close(file)
  expect_identical(substr(dates_of(raster_of(path)), 6, 10), c("02-29", "02-30", "03-01"))
})

test_that("CFtime's objects give their calendar, in a stars object or as `time`", {
  skip_if_not_installed("stars")
  # These have the fields of CFtime's R6 class, as stars 0.7 holds it, and of its earlier S4 class.
  calendar <- list2env(list(name = "360_day", definition = "days since 1971-01-01"))
  time <- list2env(list(cal = calendar, offsets = 1:1800 - 0.5))
  class(time) <- c("CFTime", "R6")
  datum <- structure(list(), calendar = calendar$name, definition = calendar$definition)
  earlier <- structure(list(), datum = datum, offsets = time$offsets, class = "CFtime")
  values <- gaussian_seasons(4, 1800)
  xs <- stars::st_as_stars(list(tas = array(t(values), c(x = 2, y = 2, time = 1800))))
  attr(xs, "dimensions")$time[c("offset", "delta", "refsys", "values")] <-
    list(NA_real_, NA_real_, "CFTime_360_day", time)
  fit <- function(xs, ...) select_many(xs, ..., window = 14, orders = c(1, 0), max_lag = 2)$ar1
  expected <- fit(values, time = paste0(rep(1971:1975, each = 360), "-", model_year(360)))
  expect_false(anyNA(expected))
  expect_identical(c(fit(xs)), expected)
  expect_identical(fit(values, time = time), expected)
  expect_identical(fit(values, time = earlier), expected)
})

test_that("a file in years of 366 days is answered as its dates in text are", {
  values <- gaussian_seasons(4, 1830)
  path <- local_netcdf(array(t(values), c(2, 2, 1830)), 0:1829, calendar = "all_leap")
  fit <- function(xs, ...) select_many(xs, ..., window = 14, orders = c(1, 0), max_lag = 2)
  expected <- fit(values, time = paste0(rep(1990:1994, each = 366), "-", model_year(366)))$ar1
  expect_false(anyNA(expected))
  expect_equal(c(terra::values(fit(raster_of(path))[["ar1"]])), expected[c(3, 4, 1, 2)])
})

test_that("weeks that end early for a holiday are whole steps", {
  fridays <- as.Date("2000-01-07") + 7 * 0:999
  traded <- fridays - (1:1000 %% 26 == 15) - 4 * (fridays == "2001-09-14")
  x <- raw_series(1000)
  expect_identical(essence(x, time = traded, window = 30), essence(x, time = fridays, window = 30))
})
