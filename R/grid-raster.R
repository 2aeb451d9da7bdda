# A terra raster as a grid.

#' A raster as a grid
#' @param xs A `SpatRaster`.
#' @noRd
raster_grid <- function(xs) {
  check_installed("terra", "Reading a raster")
  width <- terra::ncol(xs)
  layers <- raster_layers(xs)
  # A file's dimension of years is its time, though it has no calendar.
  if (!all(grepl("^years?=[0-9]+$", layers$level, ignore.case = TRUE))) {
    check_one_level(layers$level)
  }
  # The values come layer after layer. Most have no mark of a gap, and need no copy.
  gapped <- function(values, steps) {
    files <- layers$file[steps]
    marks <- lapply(layers$layouts, `[`, c("codes", "valid"))
    for (mark in unique(marks[unique(files)])) {
      marked <- marked_gaps(values, mark)
      own <- vapply(marks, identical, NA, mark)[files]
      marked <- marked[own[(marked - 1) %/% (length(values) / length(steps)) + 1]]
      if (length(marked) > 0) values[marked] <- NA
    }
    values
  }
  read <- function(first, last) {
    rows <- (c(first, last) - 1) %/% width + 1
    columns <- (c(first, last) - 1) %% width + 1
    terra::readStart(xs)
    on.exit(terra::readStop(xs), add = TRUE)
    values <- terra::readValues(xs, rows[1], diff(rows) + 1, columns[1], diff(columns) + 1)
    matrix(gapped(values, seq_along(layers$file)), ncol = last - first + 1, byrow = TRUE)
  }
  restore <- function(table) {
    results <- numeric_layers(table)
    map <- terra::rast(
      terra::rast(xs, nlyrs = 1),
      nlyrs = length(results), names = names(results), vals = do.call(cbind, results)
    )
    with_notes(map, table)
  }
  list(
    count = terra::ncell(xs), steps = terra::nlyr(xs), width = width, read = read,
    layers = function(steps) gapped(terra::values(xs[[steps]], mat = FALSE), steps),
    chunk = chunk_of(layers$sources[1], layers$layouts[[1]]),
    time = function() check_times_once(raster_time(xs, layers)), labels = function() names(xs),
    places = function() raster_places(xs), unit = unique(terra::units(xs)), restore = restore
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

#' What a raster's files say of its layers
#' @param xs A `SpatRaster`.
#' @return A list of the `sources` and their `layouts`; and for each layer its `file`, its `step` in
#'   time there, its `level`, and the `seconds` that terra finds for it, before a user sets others.
#' @noRd
raster_layers <- function(xs) {
  own <- terra::sources(xs, bands = TRUE)
  sources <- unique(own$source)
  variables <- terra::varnames(xs)[own$sid[match(sources, own$source)]]
  layers <- list(
    sources = sources, layouts = unname(Map(netcdf_layout, sources, variables)),
    file = match(own$source, sources), level = levels_named(names(xs), level_names_pattern)
  )
  for (k in which(lengths(layers$layouts) > 0)) {
    whole <- suppressWarnings(terra::rast(sources[k]))
    layout <- layers$layouts[[k]]
    rows <- layers$file == k
    # Versions of terra nest levels and times differently, but each level's layers are in order.
    levels <- levels_named(names(whole), paste0("\\Q", layout$others, "\\E", collapse = "|"))
    steps <- stats::ave(seq_along(levels), levels, FUN = seq_along)
    layers$step[rows] <- steps[own$bands[rows]]
    layers$level[rows] <- levels[own$bands[rows]]
    layers$seconds[rows] <- terra_seconds(whole)[own$bands[rows]]
  }
  layers
}

# Once a raster has left its file, these dimensions are taken for levels.
level_names_pattern <- paste0(
  "(?i)[a-z]*lev[a-z]*|depth|height|alt[a-z]*|pres[a-z]*|z|member|number|realization|ens[a-z]*"
)

#' Each layer's place in some dimensions, which terra writes in its name, as in "ta_plev=85000_1"
#' @param names A character vector.
#' @param dimensions A string: a pattern for their names.
#' @noRd
levels_named <- function(names, dimensions) {
  pattern <- paste0("(?<=[-_])(?:", dimensions, ")=[^_]+")
  vapply(stringi::stri_extract_all_regex(names, pattern, omit_no_match = TRUE), toString, "")
}

#' The times that terra holds, as numbers
#' @param xs A `SpatRaster`.
#' @noRd
terra_seconds <- function(xs) {
  as.double(terra::time(xs)) * if (inherits(terra::time(xs), "Date")) day_seconds else 1
}

#' The dates of a raster's layers, or NULL. A NetCDF file's count, unless the user has set others.
#' @param xs A `SpatRaster`.
#' @param layers Its result of raster_layers().
#' @noRd
raster_time <- function(xs, layers) {
  own <- terra::time(xs)
  if (!is.null(Find(function(source) is.null(netcdf_source(source)), layers$sources))) {
    return(derived_raster_time(xs))
  }
  check_installed("ncdf4", "Reading a NetCDF file's calendar")
  if (!anyNA(own) && !identical(terra_seconds(xs), layers$seconds)) {
    return(terra_time(xs))
  }
  counts <- vapply(layers$layouts, function(layout) length(layout$offsets), 0)[layers$file]
  if (any(layers$step > counts & counts > 0)) {
    refuse("terra does not say which level or variable each layer of `xs` is. Open only one.")
  }
  netcdf_time(layers$layouts, layers$file, layers$step) %||% if (!anyNA(own)) own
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
    time <- recovered_time(if (from_netcdf && !several) within_days(own) else own, from_netcdf)
    return(if (from_netcdf) check_not_end_stamped(time) else time)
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

#' Refuses layers of several levels or members, whatever their times
#' @param levels A character vector: each layer's, as from levels_named().
#' @noRd
check_one_level <- function(levels) {
  if (length(unique(levels)) > 1) {
    own <- which(levels == levels[1])
    steps <- unique(diff(own))
    refuse(
      "`xs` has layers of several levels or members: ", show_names(unique(levels)), ". Keep one",
      if (length(steps) == 1) paste0(", as in `xs[[seq(1, ", max(own), ", ", steps, ")]]`"), "."
    )
  }
}

#' Refuses a raster that has several layers for each time, and says how to keep one
#' @param time Its dates, or NULL.
#' @noRd
check_times_once <- function(time) {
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
