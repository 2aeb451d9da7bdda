# One level for each of many series: matched to a grid's cells by place, and to columns by name.

#' One level for each series, or one that follows the year for all
#' @param given A result of given_level().
#' @param columns A result of as_many().
#' @noRd
levels_of <- function(given, columns) {
  value <- given$value
  if (follows_year(value)) {
    return(value)
  }
  count <- length(columns$names)
  value <- if (inherits(value, c("SpatRaster", "stars"))) {
    mapped_levels(value, given$name, columns$places)
  } else if (is.null(columns$places)) {
    named_levels(value, given$name, columns$names)
  } else {
    matrix_levels(value, given$name, columns$places)
  }
  levels <- as_numbers(value, given$name)
  if (!length(levels) %in% c(1, count) || !any(is.finite(levels))) {
    refuse("`", given$name, "` must be one number, or one for each of the ", count, " series.")
  }
  with_unit(rep_len(levels, count), list(unit = unit_of(value)))
}

#' Levels in the order of the series whose names they have
#' @param value The user's levels.
#' @param name A string.
#' @param series A character vector.
#' @noRd
named_levels <- function(value, name, series) {
  value <- named_by_rows(value)
  labels <- level_names(value, series)
  unnamed <- all(series == seq_along(series)) && !all(series %in% labels)
  one_for_all <- length(value) == 1 && !any(labels %in% series)
  if (any(is.null(labels), unnamed, one_for_all, identical(labels, series))) {
    return(value)
  }
  lacking <- setdiff(series, labels)
  twice <- intersect(series, c(labels[duplicated(labels)], series[duplicated(series)]))
  if (length(lacking) + length(twice) > 0) {
    refuse(
      "`", name, "` has names, but ", if (length(lacking) > 0) "none" else "no single one", " for ",
      some_names(c(lacking, twice), 3), ". Name each series once; or if the levels are in the ",
      "series' order, pass `unname(", name, ")`."
    )
  }
  value[match(series, labels)]
}

#' Levels from a vector or a matrix, in the order of a grid's cells
#' @param value The user's levels.
#' @param name A string.
#' @param places A function that gives the grid's.
#' @noRd
matrix_levels <- function(value, name, places) {
  if (sum(dim(value) > 1) < 2 || is.list(value)) {
    return(value)
  }
  places <- places()
  if (places$kind == "raster") {
    refuse(
      "`", name, "` is a matrix, which does not say where its cells lie. If its rows run from ",
      "north to south, pass `terra::rast(", name, ", extent = terra::ext(xs))`."
    )
  }
  value <- if (length(dim(value)) > 2) drop(value) else value
  size <- places$size[places$size > 1]
  axes <- places$axes[places$size > 1]
  if (places$kind == "array" && labelled_alike(dimnames(value), axes)) {
    return(match_places(value, list(axes = dimnames(value)), list(axes = axes), name))
  }
  if (length(names(size)) > 0 && setequal(names(dim(value)), names(size))) {
    value <- aperm(value, match(names(size), names(dim(value))))
  }
  check_level_shape(dim(value), size, name)
  value
}

#' Whether a matrix and an array both have names along each of their dimensions
#' @param own,wanted Lists: their dimnames.
#' @noRd
labelled_alike <- function(own, wanted) {
  length(own) == 2 && length(wanted) == 2 && all(lengths(c(own, wanted)) > 0)
}

#' Refuses a matrix of levels that has not the grid's shape
#' @param own,wanted Integer vectors.
#' @param name A string.
#' @noRd
check_level_shape <- function(own, wanted, name) {
  if (!identical(as.double(own), as.double(wanted))) {
    refuse(
      "`", name, "` is ", paste(own, collapse = " by "), ", but `xs` has ",
      paste(wanted, collapse = " by "), " cells. ",
      if (identical(as.double(rev(own)), as.double(wanted))) {
        paste0("If it is transposed, pass `t(", name, ")`.")
      } else {
        "Give a level for each cell."
      }
    )
  }
}

#' Levels from a raster or a stars object, in the order of the series
#' @param value A `SpatRaster` or a `stars` object.
#' @param name A string.
#' @param places A function that gives the grid's; NULL for columns, which take the cells in order.
#' @noRd
mapped_levels <- function(value, name, places) {
  raster <- inherits(value, "SpatRaster")
  check_installed(if (raster) "terra" else "stars", "Reading these levels")
  count <- if (raster) terra::nlyr(value) else length(value)
  if (count != 1) {
    refuse(
      "`", name, "` has ", count, " layers of levels. Pick one, as in `", name,
      if (raster) "[[1]]" else "[1]", "`."
    )
  }
  map <- if (raster) {
    list(values = terra::values(value, mat = FALSE), places = raster_places(value))
  } else {
    stars_levels(value)
  }
  wanted <- if (!is.null(places)) places()
  if (is.null(wanted)) {
    map$values
  } else if (wanted$kind != "array") {
    match_places(map$values, map$places, wanted, name)
  } else if (raster) {
    refuse(
      "`", name, "` is a raster, but an array does not say where its cells lie. If its rows run ",
      "from north to south, pass `terra::as.matrix(", name, ", wide = TRUE)`."
    )
  } else {
    matrix_levels(map$values, name, places)
  }
}

#' The `values` and `places` of a stars object's levels
#' @param value A `stars` object.
#' @noRd
stars_levels <- function(value) {
  if (inherits(value, "stars_proxy")) {
    attr(value, "call_list") <- lapply(attr(value, "call_list"), detached)
    value <- from_disk(stars::st_as_stars(value))
  }
  list(values = value[[1]], places = stars_places(stars::st_dimensions(value)))
}
