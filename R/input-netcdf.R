# What terra and stars leave out of a NetCDF file, or misread: its calendar, and how it is stored.

#' Whether a file starts as those of a format do
#' @param path A string.
#' @param marks A character vector: the letters in the first four bytes.
#' @noRd
has_mark <- function(path, marks) {
  start <- if (isTRUE(utils::file_test("-f", path))) readBin(path, "raw", 4)
  rawToChar(as.raw(start[start %in% charToRaw("BCDFGHIR")])) %in% marks
}

#' The `path` and `variable` that GDAL's name for a source stands for; NULL if it is no NetCDF file
#' @param source A string.
#' @param variable A string, for a source that names none; or NULL.
#' @noRd
netcdf_source <- function(source, variable = NULL) {
  pattern <- "^(?:NETCDF|HDF5):\"?(.*?)\"?:/*([^:]*)$"
  parts <- regmatches(source, regexec(pattern, source, perl = TRUE))
  parts <- if (length(parts[[1]]) > 0) parts[[1]][-1] else c(source, variable, "")
  if (has_mark(parts[1], c("CDF", "HDF"))) list(path = parts[1], variable = parts[2])
}

#' How a NetCDF variable is laid out; NULL for a source that is none
#' @inheritParams netcdf_source
#' @return A list: the `size` and `chunk` of each dimension, fastest first; which is `timed`, or NA;
#'   and its `offsets`, `units` and `calendar`.
#' @noRd
netcdf_layout <- function(source, variable = NULL) {
  source <- netcdf_source(source, variable)
  readable <- !is.null(source) && requireNamespace("ncdf4", quietly = TRUE)
  file <- if (readable) netcdf_file(source$path)
  if (is.null(file)) {
    return(NULL)
  }
  on.exit(ncdf4::nc_close(file), add = TRUE)
  values <- vapply(file$var, function(one) (one$ndims > 1) * prod(one$varsize), 0)
  own <- file$var[[c(which(names(values) == source$variable), which.max(values))[1]]]
  axes <- lapply(own$dim, netcdf_axis, file)
  size <- own$varsize
  dated <- which(lengths(axes) > 0)
  timed <- c(dated[size[dated] > 1], dated, NA)[1]
  chunked <- isTRUE(own$storage == 2) && !anyNA(own$chunksizes)
  c(list(size = size, chunk = if (chunked) own$chunksizes, timed = timed), axes[[timed]])
}

#' An open NetCDF file; NULL if it is none, as an HDF5 file may not be
#' @param path A string.
#' @noRd
netcdf_file <- function(path) {
  file <- NULL
  utils::capture.output(file <- tryCatch(ncdf4::nc_open(path), error = function(e) NULL))
  file
}

#' The CF times along a dimension, from its own values or from a variable on it alone; or NULL
#' @param dimension,file Objects of ncdf4.
#' @noRd
netcdf_axis <- function(dimension, file) {
  along <- Filter(function(one) one$ndims == 1 && one$dim[[1]]$name == dimension$name, file$var)
  axis <- Find(function(one) isTRUE(is_cf_units(one$units)), c(list(dimension), along))
  if (is.null(axis)) {
    return(NULL)
  }
  calendar <- ncdf4::ncatt_get(file, axis$name, "calendar")
  list(
    offsets = as.vector(axis[["vals"]] %||% ncdf4::ncvar_get(file, axis$name)), units = axis$units,
    calendar = if (calendar$hasatt) calendar$value
  )
}

#' The times of some bands of NetCDF files; NULL unless all have one
#' @param sources A character vector: each band's source.
#' @param bands An integer vector: its number there. GDAL counts all dimensions past the second.
#' @noRd
netcdf_band_time <- function(sources, bands) {
  rows <- split(seq_along(sources), factor(sources, unique(sources)))
  parts <- vector("list", length(rows))
  for (k in seq_along(rows)) {
    layout <- netcdf_layout(names(rows)[k])
    if (!isTRUE(layout$timed > 2)) {
      return(NULL)
    }
    stride <- prod(layout$size[seq_len(layout$timed - 1)][-(1:2)])
    at <- (bands[rows[[k]]] - 1) %/% stride %% layout$size[layout$timed] + 1
    parts[[k]] <- time_at(cf_time(layout$offsets, layout$units, layout$calendar), at)
  }
  time_at(joined_time(parts), order(unlist(rows)))
}

#' Times from several files, end to end
#' @param parts A list of results of cf_time().
#' @noRd
joined_time <- function(parts) {
  if (length(unique(lapply(parts, attributes))) > 1) {
    refuse(
      "The files of `xs` are in different calendars. Analyse each on its own, or give the dates ",
      "as `time`.",
      kind = "time"
    )
  }
  `attributes<-`(unlist(parts), attributes(parts[[1]]))
}

#' The `cells` and `steps` that are unpacked together whenever one value is read; NULL if few are
#' @inheritParams netcdf_source
#' @noRd
chunk_of <- function(source, variable = NULL) {
  layout <- netcdf_layout(source, variable)
  if (has_mark(source, "GRIB") || (is.null(layout) && !is.null(netcdf_source(source)))) {
    return(c(cells = Inf, steps = 1))
  }
  if (length(layout$chunk) > 2) {
    timed <- if (is.na(layout$timed)) length(layout$chunk) else layout$timed
    c(cells = prod(layout$chunk[-timed][1:2]), steps = layout$chunk[timed])
  }
}
