# Views of a stars proxy's files, without its pending calls. A proxy's `from` and `to` count in the
# file, and stars cannot fetch some of its times, so the cells and bands are worked out here.

#' A view of a proxy's files; NULL if they are combined in a way that only stars can follow
#' @param xs A `stars_proxy` with one attribute and no pending call.
#' @noRd
proxy_view <- function(xs) {
  special <- attributes(xs)[c("resolutions", "url", "RasterIO")]
  if (any(lengths(special) > 0) || !is.character(unclass(xs)[[1]])) {
    NULL
  } else if (inherits(xs, "mdim")) {
    mdim_view(xs)
  } else if (inherits(xs, "nc_proxy")) {
    ncdf_view(xs)
  } else {
    gdal_view(xs)
  }
}

#' Each place in an array that some indices pick, counted from 0
#' @param index A list of the indices in each dimension.
#' @param strides A numeric vector: how far apart each dimension's neighbours lie.
#' @noRd
offsets_of <- function(index, strides) {
  steps <- Map(function(at, stride) (at - 1) * stride, index, strides)
  Reduce(function(inner, outer) inner + rep(outer, each = length(inner)), steps, 0)
}

#' How far apart the neighbours in each dimension of an array lie
#' @param size A numeric vector.
#' @noRd
strides_of <- function(size) {
  stats::setNames(cumprod(c(1, size))[seq_along(size)], names(size))
}

#' A view of a proxy that read_stars() made
#' @inheritParams proxy_view
#' @noRd
gdal_view <- function(xs) {
  view <- view_frame(xs)
  dimensions <- stars::st_dimensions(xs)
  files <- unclass(xs)[[1]]
  opened <- lapply(files, function(file) {
    stars::st_dimensions(suppressWarnings(stars::read_stars(file, proxy = TRUE, quiet = TRUE)))
  })
  layouts <- lapply(files, netcdf_layout)
  locate <- band_finder(dimensions, opened)
  if (is.null(locate)) {
    return(NULL)
  }
  ends <- vapply(unclass(dimensions)[1:2], function(own) as.double(own$to), 0)
  check_within_files(ends, sizes_of(opened[[1]])[1:2])
  view$fetch <- function(index) {
    window <- Map(function(at, own) at + own$from - 1, index[1:2], unclass(dimensions)[1:2])
    values <- read_bands(files, layouts, locate(index[-(1:2)]), window, attr(xs, "NA_value"))
    structure(values, dim = unname(lengths(index)))
  }
  own_time <- view$time
  view$time <- function() {
    index <- lapply(view$size[-(1:2)], function(size) 1)
    at <- locate(replace(index, view$timed, list(seq_len(view$size[[view$timed]]))))
    filed_time(dimensions, view$timed, layouts, opened, at) %||% own_time()
  }
  view$chunk <- chunk_of(files[1], layouts[[1]])
  view
}

#' A function that gives the `file` and `band` of indices beside x and y; NULL if it is not known
#' @param dimensions A proxy's `dimensions` object.
#' @param opened A list of its files' own.
#' @noRd
band_finder <- function(dimensions, opened) {
  extra <- unclass(dimensions)[-(1:2)]
  size <- sizes_of(dimensions)[-(1:2)]
  inner <- sizes_of(opened[[1]])[-(1:2)]
  within <- seq_along(size) <= length(inner)
  counts <- vapply(opened, function(own) prod(sizes_of(own)[-(1:2)]), 0)
  in_file <- Map(function(own, name) {
    picked <- name == "band" && is.numeric(own$values) && !is.object(own$values)
    if (picked && all(own$values %in% seq_len(sum(counts)))) own$values else own$from:own$to
  }, extra[within], names(extra)[within])
  # Files either follow each other along their last dimension, or make dimensions of their own.
  stacked <- length(opened) == prod(size[!within]) && all(counts == counts[1])
  if (length(size) < length(inner) || !(all(within) || stacked)) {
    return(NULL)
  }
  ends <- cumsum(counts)
  function(index) {
    index[within] <- Map(`[`, in_file, index[within])
    at <- offsets_of(index, strides_of(c(inner, size[!within])))
    check_within_files(max(at) + 1, sum(counts))
    file <- findInterval(at, ends) + 1
    list(file = file, band = at - c(0, ends)[file] + 1)
  }
}

#' Refuses a proxy that was cut past its files' edge, which stars allows
#' @param last,size Numeric vectors: the last indices, and the files' own.
#' @noRd
check_within_files <- function(last, size) {
  if (any(last > size)) {
    refuse("`xs` reaches past its files' cells or times. Read them again, and pick within them.")
  }
}

#' Some cells of some bands, as a matrix with a column for each band
#' @param files A character vector.
#' @param layouts A list of their results of netcdf_layout().
#' @param at A list of each band's `file` and its number there, `band`.
#' @param window A list of the columns and the rows.
#' @param missing A number that marks a gap, or NULL.
#' @noRd
read_bands <- function(files, layouts, at, window, missing) {
  corner <- vapply(window, min, 0, USE.NAMES = FALSE)
  span <- vapply(window, max, 0, USE.NAMES = FALSE) - corner + 1
  cells <- offsets_of(Map(`-`, window, corner - 1), c(1, span[1])) + 1
  request <- as.list(c(corner, span, span))
  names(request) <- c("nXOff", "nYOff", "nXSize", "nYSize", "nBufXSize", "nBufYSize")
  values <- matrix(NA_real_, length(cells), length(at$band))
  for (columns in split(seq_along(at$band), at$file)) {
    read <- attr(sf::gdal_read(
      files[[at$file[columns[1]]]], NA_value = missing %||% NA_real_,
      RasterIO_parameters = c(request, list(bands = at$band[columns]))
    ), "data")
    unit <- attr(read, "units")[1]
    attributes(read) <- list(dim = c(prod(span), length(columns)))
    read[marked_gaps(read, layouts[[at$file[columns[1]]]])] <- NA
    values[, columns] <- read[cells, ]
  }
  in_named_unit(values, unit)
}

#' Numbers with the unit that a file names, if the package units knows it
#' @param values A numeric array.
#' @param name A string, or NULL.
#' @noRd
in_named_unit <- function(values, name) {
  unit <- if (isTRUE(nzchar(name))) {
    tryCatch(unit_of(suppressWarnings(units::as_units(name))), error = function(e) NULL)
  }
  with_unit(values, list(unit = unit))
}

#' The times that a proxy's NetCDF files give; NULL if they give none, or the user has set others
#' @param dimensions The proxy's `dimensions` object.
#' @param timed A string.
#' @param layouts,opened Lists: the files' results of netcdf_layout(), and their own `dimensions`.
#' @param at A list of each time's `file` and `band`.
#' @noRd
filed_time <- function(dimensions, timed, layouts, opened, at) {
  k <- match(timed, names(dimensions))
  if (k > length(opened[[1]])) {
    return(NULL)
  }
  found <- lapply(opened, function(own) stars_seconds(own, names(own)[k]))
  stride <- strides_of(sizes_of(opened[[1]])[-(1:2)])[[k - 2]]
  steps <- (at$band - 1) %/% stride %% lengths(found)[at$file] + 1
  expected <- unlist(found)[c(0, cumsum(lengths(found)))[at$file] + steps]
  own <- dimensions[[timed]]
  # Joining files can leave the dimension without values.
  blank <- is.null(own$values) && is.na(own$offset)
  if (blank || same_times(stars_seconds(dimensions, timed), expected)) {
    return(netcdf_time(layouts, at$file, steps))
  }
  dated <- is.object(dimension_values(dimensions, timed))
  picked_again <- !is.null(own$values) && !is.null(layouts[[1]])
  if (all(dated, length(steps) < sum(lengths(found)), own$from == 1 || picked_again)) {
    refuse(
      "The times of `xs` are not those of the ", length(steps), " layers that it reads, from ",
      "number ", steps[1], " of its file. stars forgets which part of a file was picked when that ",
      "part is dated, joined or picked from again. Pick it in one step, and give any other dates ",
      "as `time`.",
      kind = "time"
    )
  }
  NULL
}

#' The times that stars holds as numbers, to compare them
#' @inheritParams dimension_values
#' @noRd
stars_seconds <- function(dimensions, name) {
  values <- dimension_values(dimensions, name)
  time <- tryCatch(decoded_time(values), tlets_error = function(e) values)
  numbers <- if (is.numeric(unclass(time))) as.double(unclass(time)) else rep(NA, length(time))
  numbers * if (inherits(time, "Date")) day_seconds else 1
}

#' Whether two results of stars_seconds() agree
#' @param own,found Double vectors.
#' @noRd
same_times <- function(own, found) {
  length(own) == length(found) && isTRUE(all(abs(own - found) < 0.5))
}
