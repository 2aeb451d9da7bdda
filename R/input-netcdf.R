# What terra and stars leave out of a NetCDF file, or misread: its times, its marks for a gap, and
# how it is stored. The rules are those of the CF conventions.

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
#'   the names of the `others` beside x and y; the `offsets`, `units` and `calendar` of its times;
#'   and the result of netcdf_gaps().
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
  attributes <- ncdf4::ncatt_get(file, own)
  # An instant is where it is stamped, whatever the bounds say.
  instants <- isTRUE(grepl("time[a-z_]*: *point", attributes[["cell_methods"]]))
  axes <- lapply(own$dim, netcdf_axis, file, instants)
  size <- own$varsize
  dated <- which(lengths(axes) > 0)
  timed <- c(dated[size[dated] > 1], dated, NA)[1]
  chunked <- isTRUE(own$storage == 2) && !anyNA(own$chunksizes)
  others <- setdiff(which(size > 1), c(1:2, timed))
  c(axes[[timed]], netcdf_gaps(attributes, own$prec), list(
    size = size, chunk = if (chunked) own$chunksizes, timed = timed,
    others = vapply(own$dim[others], `[[`, "", "name")
  ))
}

#' A variable's `codes` for a gap and its `valid` range, as its values are once unpacked
#' @param attributes A list: the variable's.
#' @param type A string: how ncdf4 names its type.
#' @noRd
netcdf_gaps <- function(attributes, type) {
  number <- function(name, otherwise = NULL) {
    if (is.numeric(attributes[[name]])) attributes[[name]] else otherwise
  }
  unpacked <- function(x) {
    # Older files state these in the unpacked type.
    packed <- !is.double(x) || type %in% c("float", "double")
    if (packed) x * number("scale_factor", 1) + number("add_offset", 0) else x
  }
  end <- function(k, name) unpacked(number("valid_range")[k] %||% number(name, NA))
  valid <- c(end(1, "valid_min"), end(2, "valid_max"))
  valid <- if (number("scale_factor", 1) < 0 && !isTRUE(valid[1] < valid[2])) rev(valid) else valid
  list(
    codes = unique(c(unpacked(number("_FillValue")), unpacked(number("missing_value")))),
    valid = if (!isTRUE(valid[1] > valid[2])) valid
  )
}

#' Which values their file marks as gaps. GDAL and ncdf4 each heed only some of the marks.
#' @param values A bare numeric array.
#' @param layout A result of netcdf_layout(), or NULL.
#' @noRd
marked_gaps <- function(values, layout) {
  ends <- if (!is.null(layout)) {
    suppressWarnings(c(min(values, na.rm = TRUE), max(values, na.rm = TRUE)))
  }
  # The slack admits a mark that is stated in another precision than the values.
  slack <- function(mark) 1.2e-7 * abs(as.double(mark))
  codes <- layout$codes[which(layout$codes + slack(layout$codes) >= ends[1] &
    layout$codes - slack(layout$codes) <= ends[2])]
  valid <- layout$valid + c(-1, 1) * slack(layout$valid)
  c(
    unlist(lapply(codes, function(code) which(abs(values - code) <= slack(code)))),
    if (isTRUE(any(ends[1] < valid[1], ends[2] > valid[2]))) {
      which(values < valid[1] | values > valid[2])
    }
  )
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
#' @param instants TRUE or FALSE: whether the values are those of instants, and not of intervals.
#' @noRd
netcdf_axis <- function(dimension, file, instants) {
  along <- Filter(function(one) one$ndims == 1 && one$dim[[1]]$name == dimension$name, file$var)
  axis <- Find(function(one) isTRUE(is_cf_units(one$units)), c(list(dimension), along))
  if (is.null(axis)) {
    return(NULL)
  }
  attributes <- ncdf4::ncatt_get(file, axis$name)
  offsets <- as.vector(axis[["vals"]] %||% ncdf4::ncvar_get(file, axis$name))
  bounded <- !instants && isTRUE(attributes[["bounds"]] %in% names(file$var))
  bounds <- if (bounded) ncdf4::ncvar_get(file, attributes[["bounds"]], collapse_degen = FALSE)
  if (identical(dim(bounds), c(2L, length(offsets))) && !anyNA(bounds)) {
    # A mean or a total that is stamped at its interval's end belongs to the interval.
    spans <- abs(bounds[2, ] - bounds[1, ])
    outside <- offsets >= pmax(bounds[1, ], bounds[2, ]) | offsets < pmin(bounds[1, ], bounds[2, ])
    if (mean(outside & spans > 0) > 0.5) {
      # A run's first record may span no time, and must still keep step.
      offsets <- colMeans(bounds) - (spans == 0) * stats::median(spans) / 2
    }
  }
  list(offsets = offsets, units = axis$units, calendar = attributes[["calendar"]])
}

#' Some times of NetCDF files; NULL unless all have one
#' @param layouts A list of results of netcdf_layout(), or NULL for a file that is none.
#' @param files,steps Integer vectors: the file of each time, and its number there.
#' @noRd
netcdf_time <- function(layouts, files, steps) {
  rows <- split(seq_along(files), files)
  layouts <- layouts[sort(unique(files))]
  if (all(vapply(layouts, function(layout) isTRUE(layout$timed > 0), NA))) {
    parts <- Map(function(layout, rows) {
      time_at(cf_time(layout$offsets, layout$units, layout$calendar), steps[rows])
    }, layouts, rows)
    time_at(joined_time(unname(parts)), order(unlist(rows)))
  }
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
#' @param source A string.
#' @param layout Its result of netcdf_layout().
#' @noRd
chunk_of <- function(source, layout) {
  if (has_mark(source, "GRIB") || (is.null(layout) && !is.null(netcdf_source(source)))) {
    return(c(cells = Inf, steps = 1))
  }
  if (length(layout$chunk) > 2) {
    timed <- if (is.na(layout$timed)) length(layout$chunk) else layout$timed
    c(cells = prod(layout$chunk[-timed][1:2]), steps = layout$chunk[timed])
  }
}
