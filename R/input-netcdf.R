# terra reads a NetCDF file's times as real dates, whatever its calendar. So they are read here.

model_calendars <- c("360_day" = "360", "365_day" = "365", noleap = "365")

#' The dates of a raster's layers, or NULL
#' @param xs A `SpatRaster`.
#' @noRd
raster_time <- function(xs) {
  layers <- terra::sources(xs, bands = TRUE)
  paths <- sub("^NETCDF:\"?(.*?)\"?:[^:]*$", "\\1", layers$source)
  files <- unique(paths)
  if (all(grepl("[.](nc4?|cdf)$", files, ignore.case = TRUE) & file.exists(files))) {
    check_installed("ncdf4", "Reading a NetCDF file's calendar")
    times <- lapply(files, netcdf_time)
    if (!any(vapply(times, is.null, NA))) {
      seconds <- unlist(Map(`[`, times[match(paths, files)], layers$bands))
      return(structure(seconds, cal = attr(times[[1]], "cal"), class = "PCICt"))
    }
  }
  time <- terra::time(xs)
  if (!anyNA(time)) time
}

#' A file's times as seconds since 1970 in its calendar `cal`; NULL if that is the real one
#' @param path A string.
#' @noRd
netcdf_time <- function(path) {
  file <- ncdf4::nc_open(path)
  on.exit(ncdf4::nc_close(file), add = TRUE)
  axis <- Find(function(one) grepl(" since ", one$units), file$dim)
  calendar <- tolower(axis$calendar %||% "standard")
  if (calendar %in% c("standard", "gregorian", "proleptic_gregorian", "julian")) {
    return(NULL)
  }
  unit <- c(day = day_seconds, hou = 3600, min = 60, sec = 1)[tolower(substr(axis$units, 1, 3))]
  origin <- c(as.double(regmatches(axis$units, gregexpr("[0-9.]+", axis$units))[[1]]), 0, 0, 0)
  cal <- unname(model_calendars[calendar])
  if (is.na(unit) || is.na(cal)) {
    refuse(
      "The file's times (", axis$units, ", in the calendar ", calendar, ") cannot be read. Give ",
      "them as `time`.",
      kind = "time"
    )
  }
  start <- model_days(origin[1] - 1970, origin[2], origin[3], as.double(cal)) * day_seconds
  structure(start + sum(origin[4:6] * c(3600, 60, 1)) + unit * as.vector(axis$vals), cal = cal)
}
