# Views of the proxies that stars::read_mdim() and stars::read_ncdf() make, which are read by
# windows: a run of indices in each dimension.

#' A view's fetch(), from a reader of windows
#' @param read A function of a list of runs, which gives their values.
#' @noRd
by_windows <- function(read) {
  function(index) {
    runs <- lapply(index, function(at) min(at):max(at))
    values <- read(runs)
    dim(values) <- unname(lengths(runs))
    part_of(values, Map(match, index, runs))
  }
}

#' A view of a proxy that read_mdim() made. Its dimensions cannot be set by the user.
#' @inheritParams proxy_view
#' @noRd
mdim_view <- function(xs) {
  view <- view_frame(xs)
  dimensions <- unclass(stars::st_dimensions(xs))
  view$fetch <- by_windows(function(runs) {
    attr(xs, "dimensions")[] <- Map(function(own, run) {
      replace(own, c("from", "to"), as.list(own$from - 1 + range(run)))
    }, dimensions, runs)
    suppressMessages(stars::st_as_stars(xs))[[1]]
  })
  steps <- lapply(dimensions[view$timed], function(own) own$from:own$to)
  with_netcdf(view, xs, unlist(steps))
}

#' A view with its NetCDF file's gaps, chunks and times
#' @param view A view.
#' @param xs Its proxy.
#' @param steps An integer vector: which of the file's times it has; NULL to keep its own.
#' @noRd
with_netcdf <- function(view, xs, steps) {
  file <- unclass(xs)[[1]][1]
  layout <- netcdf_layout(file, names(xs))
  fetch <- view$fetch
  view$fetch <- function(index) {
    values <- fetch(index)
    replace(values, marked_gaps(unclass(values), layout), NA)
  }
  view$chunk <- chunk_of(file, layout)
  if (!is.null(layout$units) && !is.null(steps)) {
    view$time <- function() netcdf_time(list(layout), rep(1, length(steps)), steps)
  }
  view
}

#' A view of a proxy that read_ncdf() made, or NULL. As in stars, its coordinates say what is read.
#' @inheritParams proxy_view
#' @noRd
ncdf_view <- function(xs) {
  path <- unclass(xs)[[1]]
  if (length(path) > 1 || !requireNamespace("ncdf4", quietly = TRUE)) {
    return(NULL)
  }
  view <- view_frame(xs)
  dimensions <- stars::st_dimensions(xs)
  opened <- suppressMessages(stars::read_ncdf(path, var = names(xs), proxy = TRUE))
  opened <- stars::st_dimensions(opened)
  runs <- lapply(unclass(dimensions), function(own) own$from:own$to)
  found <- Map(function(name, filed) {
    if (is.matrix(opened[[filed]]$values)) {
      return(runs[[name]])
    }
    match(signif(stars_seconds(dimensions, name), 12), signif(stars_seconds(opened, filed), 12))
  }, names(dimensions), names(opened))
  known <- !vapply(found, anyNA, NA)
  if (!all(known | view$size == sizes_of(opened))) {
    return(NULL)
  }
  runs[known] <- found[known]
  read <- by_windows(function(runs) {
    ncdf_window(path, names(xs), stats::setNames(runs, names(opened)))
  })
  view$fetch <- function(index) read(Map(`[`, runs, index))
  with_netcdf(view, xs, unlist(found[intersect(view$timed, names(which(known)))]))
}

#' A window of a NetCDF variable
#' @param path,variable Strings.
#' @param runs A list of the indices in each dimension, by name, in the order wanted.
#' @noRd
ncdf_window <- function(path, variable, runs) {
  file <- ncdf4::nc_open(path)
  on.exit(ncdf4::nc_close(file), add = TRUE)
  own <- file$var[[variable]]
  filed <- runs[vapply(own$dim, `[[`, "", "name")]
  values <- ncdf4::ncvar_get(file, own, vapply(filed, min, 0), lengths(filed))
  values <- permuted(array(as.double(values), lengths(filed)), match(names(runs), names(filed)))
  in_named_unit(values, own$units)
}
