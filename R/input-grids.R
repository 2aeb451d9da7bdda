# The cells of a grid as many series. A grid is a list of:
#   count, steps  its numbers of cells and of times; width, the cells in one of its rows
#   read          a function of the first and last of some whole rows, or of cells within one row,
#                 which gives a matrix with a column for each cell
#   time          a function that gives its own dates, or NULL
#   restore       a function that takes a result's data frame to the grid's own class

# A tile holds about this many values.
tile_values <- 4e6

#' Many series, from a grid or as for as_columns()
#' @param xs Any object.
#' @param time The user's argument.
#' @return As as_columns(), and for a grid its `restore`.
#' @noRd
as_many <- function(xs, time) {
  grid <- if (inherits(xs, "SpatRaster")) {
    raster_grid(xs)
  } else if (inherits(xs, "stars")) {
    stars_grid(xs)
  } else if (length(dim(xs)) == 3 && !is.list(xs)) {
    array_grid(xs)
  }
  if (is.null(grid)) {
    return(as_columns(xs, time))
  }
  if (grid$steps < 2 || grid$count == 0) {
    refuse("`xs` has fewer than two times, or no cell. Give it a layer for each time.")
  }
  check_limit(grid$count, limits$cells, "The number of cells", "Crop the grid, or work in parts.")
  get <- tile_reader(grid)
  list(
    names = as.character(seq_len(grid$count)), time = time %||% grid$time(), get = get,
    stored = get, restore = grid$restore
  )
}

#' A function that gives one cell's series, and keeps the tile that it lies in
#' @param grid A grid.
#' @noRd
tile_reader <- function(grid) {
  size <- max(1, tile_values %/% grid$steps)
  span <- c(0, 0)
  tile <- NULL
  function(cell) {
    if (cell < span[1] || cell > span[2]) {
      before <- (cell - 1) %/% grid$width * grid$width
      span <<- if (size >= grid$width) {
        c(before + 1, min(grid$count, before + size %/% grid$width * grid$width))
      } else {
        c(cell, min(cell + size - 1, before + grid$width))
      }
      tile <<- NULL
      tile <<- grid$read(span[1], span[2])
    }
    with_unit(tile[, cell - span[1] + 1], list(unit = attr(tile, "unit")))
  }
}

#' Some cells of an array whose last dimension is time, one to a column
#' @param values An array.
#' @param cells An integer vector.
#' @noRd
cells_of <- function(values, cells) {
  steps <- dim(values)[length(dim(values))]
  at <- outer((seq_len(steps) - 1) * (length(values) / steps), cells, `+`)
  structure(matrix(.subset(values, as.vector(at)), steps), unit = unit_of(values))
}

#' A 3-D array as a grid
#' @param xs An array.
#' @noRd
array_grid <- function(xs) {
  size <- dim(xs)
  list(
    count = size[1] * size[2], steps = size[3], width = size[1], time = function() NULL,
    read = function(first, last) cells_of(xs, first:last),
    restore = function(table) {
      place <- list(row = rep(seq_len(size[1]), size[2]), column = rep(1:size[2], each = size[1]))
      list2DF(c(table[1], place, table[-1]))
    }
  )
}

#' A terra raster as a grid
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
    terra::rast(
      terra::rast(xs, nlyrs = 1),
      nlyrs = length(layers), names = names(layers), vals = do.call(cbind, layers)
    )
  }
  list(
    count = terra::ncell(xs), steps = terra::nlyr(xs), width = width, read = read,
    time = function() raster_time(xs), restore = restore
  )
}

#' A stars object, in memory or a proxy, as a grid
#' @param xs A `stars` object.
#' @noRd
stars_grid <- function(xs) {
  check_installed("stars", "Reading a stars object")
  size <- dim(xs)
  along <- lapply(seq_along(size),
    function(k) stars::st_get_dimension_values(xs, k, center = FALSE))
  timed <- which(vapply(along, inherits, NA, names(clock_readers())))
  timed <- c(timed, grep("^(time|t|band)$", names(size)))[1]
  if (length(xs) != 1 || is.na(timed) || sum(size[-timed] > 1) > 2) {
    refuse(
      "`xs` must have one attribute, a time dimension and at most two others. Pick a variable ",
      "with ",
      "xs[\"name\"], and a level with slice()."
    )
  }
  space <- seq_along(size)[-timed]
  width <- size[[space[1]]]
  on_disk <- inherits(xs, "stars_proxy")
  whole <- if (!on_disk) time_last(xs[[1]], timed)
  read <- function(first, last) {
    if (!on_disk) {
      return(cells_of(whole, first:last))
    }
    index <- lapply(unname(size), seq_len)
    index[[space[1]]] <- ((first - 1) %% width + 1):((last - 1) %% width + 1)
    index[[space[2]]] <- ((first - 1) %/% width + 1):((last - 1) %/% width + 1)
    part <- stars::st_as_stars(do.call(`[`, c(list(xs, 1), index)))
    cells_of(time_last(part[[1]], timed), seq_len(last - first + 1))
  }
  restore <- function(table) {
    layers <- lapply(numeric_layers(table), array, size[space])
    stars::st_as_stars(layers, dimensions = stars::st_dimensions(xs)[space])
  }
  list(
    count = prod(size[space]), steps = size[[timed]], width = width, read = read, restore = restore,
    time = function() if (is.object(along[[timed]])) along[[timed]]
  )
}

#' An array with one of its dimensions moved to the end
#' @param values An array.
#' @param timed An integer.
#' @noRd
time_last <- function(values, timed) {
  if (timed == length(dim(values))) {
    return(values)
  }
  moved <- aperm(unclass(values), c(seq_along(dim(values))[-timed], timed))
  with_unit(moved, list(unit = unit_of(values)))
}

#' A result's numeric columns. A grid has no place for its text, so one warning sums that up.
#' @param table A data frame.
#' @noRd
numeric_layers <- function(table) {
  notes <- ifelse(is.na(table$error), table$warning, table$error)
  noted <- which(!is.na(notes) & notes != empty_message)
  if (length(noted) > 0) {
    failed <- noted[!is.na(table$error[noted])]
    first <- c(failed, noted)[1]
    caution(
      "Of the cells with data, ", length(failed), " failed and ", length(noted) - length(failed),
      " had warnings; pass an array to see each. Cell ", first, " says: ", notes[first],
      kind = "cells"
    )
  }
  lapply(Filter(function(column) !is.character(column), table), as.double)
}
