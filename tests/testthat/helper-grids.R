# A NetCDF file of `values`, whose last dimension is time. It is deleted when the test ends.
local_netcdf <- function(values, offsets, units = "days since 1990-01-01", calendar = "standard",
                         name = "time", ..., frame = parent.frame()) {
  for (package in c("ncdf4", "terra", "stars")) skip_if_not_installed(package)
  size <- dim(values)
  dimensions <- c(
    list(
      ncdf4::ncdim_def("lon", "degrees_east", 10 + seq_len(size[1])),
      ncdf4::ncdim_def("lat", "degrees_north", 40 + seq_len(size[2]))
    ),
    if (length(size) == 4) list(ncdf4::ncdim_def("plev", "Pa", 1e5 - 1e4 * seq_len(size[3]))),
    list(ncdf4::ncdim_def(name, units, as.double(offsets), calendar = calendar))
  )
  path <- withr::local_tempfile(fileext = ".nc", .local_envir = frame)
  variable <- ncdf4::ncvar_def("tas", "K", dimensions, 1e20, prec = "double", ...)
  file <- ncdf4::nc_create(path, variable)
  ncdf4::ncvar_put(file, variable, values + 0)
  ncdf4::nc_close(file)
  path
}

# An array in which each value is its own position.
numbered <- function(...) array(as.double(seq_len(prod(...))), c(...))

raster_of <- function(path) suppressWarnings(terra::rast(path))
proxy_of <- function(path) suppressWarnings(stars::read_stars(path, proxy = TRUE, quiet = TRUE))
stars_of <- function(path) suppressWarnings(stars::read_stars(path, proxy = FALSE, quiet = TRUE))

# The series that a grid gives, one to a column.
series_of <- function(xs) {
  columns <- as_many(xs, FALSE)
  withr::defer(if (!is.null(columns$close)) columns$close())
  sapply(seq_along(columns$names), function(cell) as.vector(columns$get(cell)))
}

# Times as text, worked out without the package.
stamps_in <- function(time) {
  if (!inherits(time, "PCICt")) {
    return(format(as.POSIXct(time), "%Y-%m-%d %H:%M", tz = "UTC"))
  }
  year <- model_year(as.double(substr(attr(time, "cal"), 1, 3)))
  seconds <- as.vector(unclass(time))
  days <- seconds %/% 86400
  paste0(
    1970 + days %/% length(year), "-", year[days %% length(year) + 1], " ",
    format(.POSIXct(seconds, "UTC"), "%H:%M")
  )
}

# The months and days of a model's year.
model_year <- function(length) {
  if (length == 360) {
    return(sprintf("%02d-%02d", rep(1:12, each = 30), 1:30))
  }
  format(as.Date(if (length == 366) "2000-01-01" else "2001-01-01") + 1:length - 1, "%m-%d")
}

dates_of <- function(xs) stamps_in(as_many(xs, NULL)$time)

# Runs the code that a message quotes, with some variables. `start` picks one of several.
follow <- function(condition, start, ...) {
  text <- conditionMessage(condition)
  code <- gsub("`", "", regmatches(text, gregexpr("`[^`]+`", text))[[1]])
  eval(str2lang(code[startsWith(code, start)][1]), list(...), globalenv())
}
