# A terra raster as a grid.

#' A raster as a grid
#' @param xs A `SpatRaster`.
#' @noRd
raster_grid <- function(xs) {
  check_installed("terra", "Reading a raster")
  width <- terra::ncol(xs)
  read <- function(first, last) {
    rows <- (c(first, last) - 1) %/% width + 1
    columns <- (c(first, last) - 1) %% width + 1
    terra::readStart(xs)
    on.exit(terra::readStop(xs), add = TRUE)
    values <- terra::readValues(xs, rows[1], diff(rows) + 1, columns[1], diff(columns) + 1)
    matrix(values, ncol = last - first + 1, byrow = TRUE)
  }
  restore <- function(table) {
    layers <- numeric_layers(table)
    map <- terra::rast(
      terra::rast(xs, nlyrs = 1),
      nlyrs = length(layers), names = names(layers), vals = do.call(cbind, layers)
    )
    with_notes(map, table)
  }
  list(
    count = terra::ncell(xs), steps = terra::nlyr(xs), width = width, read = read,
    layers = function(steps) terra::values(xs[[steps]], mat = FALSE),
    chunk = chunk_of(c(Filter(nzchar, terra::sources(xs)), "")[1]),
    time = function() check_one_level(raster_time(xs)), places = function() raster_places(xs),
    unit = unique(terra::units(xs)), restore = restore
  )
}

#' Where a raster's cells lie, as match_places() takes it
#' @param xs A `SpatRaster`.
#' @noRd
raster_places <- function(xs) {
  axes <- list(
    x = terra::xFromCol(xs, seq_len(terra::ncol(xs))),
    y = terra::yFromRow(xs, seq_len(terra::nrow(xs)))
  )
  list(kind = "raster", axes = axes, crs = terra::crs(xs, proj = TRUE))
}

#' The dates of a raster's layers, or NULL. A NetCDF file's count, unless the user has set others.
#' @param xs A `SpatRaster`.
#' @noRd
raster_time <- function(xs) {
  layers <- terra::sources(xs, bands = TRUE)
  own <- terra::time(xs)
  sources <- unique(layers$source)
  if (!is.null(Find(function(source) is.null(netcdf_source(source)), sources))) {
    return(derived_raster_time(xs))
  }
  if (!anyNA(own) && time_was_set(own, layers)) {
    return(terra_time(xs))
  }
  check_installed("ncdf4", "Reading a NetCDF file's calendar")
  netcdf_band_time(layers$source, layers$bands) %||% if (!anyNA(own)) own
}

#' Whether a raster's times differ from those that terra finds in its files
#' @param own A vector: the times.
#' @param layers A data frame of each layer's `source` and `bands`.
#' @noRd
time_was_set <- function(own, layers) {
  rows <- split(seq_along(own), layers$source)
  seconds <- function(time) as.double(time) * if (inherits(time, "Date")) day_seconds else 1
  for (source in names(rows)) {
    found <- terra::time(suppressWarnings(terra::rast(source)))[layers$bands[rows[[source]]]]
    if (!identical(seconds(found), seconds(own[rows[[source]]]))) {
      return(TRUE)
    }
  }
  FALSE
}

#' The dates of a raster that no longer names a NetCDF file, as after arithmetic or cropping
#' @param xs A `SpatRaster`.
#' @noRd
derived_raster_time <- function(xs) {
  own <- terra::time(xs)
  if (anyNA(own)) {
    return(time_of_labels(xs))
  }
  # terra names a NetCDF file's layers by their variable, any level, and the number of their time.
  derived <- all(grepl("^$|^spat_", basename(terra::sources(xs))))
  from_netcdf <- derived && all(grepl("_[0-9]+$", names(xs)))
  if (inherits(own, c("Date", "POSIXct"))) {
    several <- any(grepl("=", names(xs), fixed = TRUE)) || anyDuplicated(names(xs)) > 0
    return(recovered_time(if (from_netcdf && !several) within_days(own) else own, from_netcdf))
  }
  if (from_netcdf) {
    warn_of_lost_time(paste0(
      "terra counts its layers from ", format(own[1]), ", but misreads months or years since a date"
    ))
  }
  terra_time(xs)
}

#' The times that terra holds. It gives months as decimal years, as zoo does.
#' @param xs A `SpatRaster`.
#' @noRd
terra_time <- function(xs) {
  own <- terra::time(xs)
  if (all(terra::timeInfo(xs)$step == "yearmonths")) structure(own, class = "yearmon") else own
}

#' The times that terra took for levels, as it does ERA5's `valid_time`; NULL if it has none
#' @param xs A `SpatRaster` without times.
#' @noRd
time_of_labels <- function(xs) {
  pattern <- "(?i)^.*_(\\w*(?:time|date|day)\\w*|t)=([-+.0-9e]+)(_.*)?$"
  units <- if ("depthUnit" %in% getNamespaceExports("terra")) {
    getExportedValue("terra", "depthUnit")(xs)[1]
  }
  if (isTRUE(is_cf_units(units))) {
    return(in_assumed_calendar(terra::depth(xs), units))
  }
  if (!all(grepl(pattern, names(xs), perl = TRUE))) {
    return(NULL)
  }
  offsets <- suppressWarnings(as.double(sub(pattern, "\\2", names(xs), perl = TRUE)))
  era5 <- all(grepl("_valid_time=", names(xs), fixed = TRUE)) &&
    isTRUE(all(offsets %% 3600 == 0) && max(abs(offsets)) > 1e8)
  time <- if (era5) .POSIXct(offsets, "UTC")
  warn_of_lost_time(if (era5) {
    paste("They are taken as ERA5's seconds since 1970, which start on", as.Date(time[1]))
  } else {
    "The layers are taken as evenly spaced, without dates"
  })
  time
}

#' Refuses a raster that has several layers for each time, and says how to keep one
#' @param time Its dates, or NULL.
#' @noRd
check_one_level <- function(time) {
  firsts <- which(!duplicated(as.vector(unclass(time))))
  stride <- unique(diff(firsts))
  if (length(firsts) < length(time) && length(stride) == 1 && length(time) %% length(firsts) == 0) {
    refuse(
      "`xs` has ", length(time) / length(firsts), " layers with each date, as for several levels, ",
      "members or variables. Keep one, as in `xs[[seq(1, ", max(firsts), ", ", stride, ")]]`. If ",
      "they are times of day, give those as `time`.",
      kind = "time"
    )
  }
  time
}
