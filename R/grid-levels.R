# One level for each of many series: matched to a grid's cells by place, and to columns by name.
# A grid's places are a list of its `kind`, "raster", "stars" or "array"; its `axes`, the
# coordinates along each dimension, fastest first; and perhaps their `size`, `crs` and `tilt`.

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
  levels <- read_numbers(value, given$name)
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
      "`", name, "` is a matrix, which does not say where its cells lie. If its rows run from north ",
      "to south, pass `terra::rast(", name, ", extent = terra::ext(xs))`."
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

#' The values of one grid at the cells of another, which it must hold
#' @param values A vector.
#' @param own,wanted The places of the values, and of the data.
#' @param name A string.
#' @noRd
match_places <- function(values, own, wanted, name) {
  check_same_crs(own, wanted, name)
  size <- own$size %||% lengths(own$axes)
  paired <- pair_axes(own$axes, wanted$axes)
  index <- Map(function(k, axis) {
    if (!is.na(k)) match_axis(axis, own$axes[[k]], size[[k]]) else if (length(axis) == 1) 1 else NA
  }, paired, wanted$axes)
  index[!is.na(paired) & names(wanted$axes) %in% "x"] <- list(match_longitudes(own, wanted, index$x))
  spare <- setdiff(which(size > 1), paired)
  tilts <- lapply(list(own$tilt, wanted$tilt), function(tilt) as.double(tilt %||% c(0, 0)))
  if (anyNA(unlist(index)) || length(spare) > 0 || !isTRUE(all.equal(tilts[[1]], tilts[[2]]))) {
    refuse(
      "`", name, "` does not lie as `xs` does: it needs one value at each cell's centre. `xs` has ",
      describe_axes(wanted$axes), ", and `", name, "` has ", describe_axes(own$axes), ". ",
      regrid_advice(own, wanted, name)
    )
  }
  at <- offsets_of(index, ifelse(is.na(paired), 0, strides_of(size)[paired])) + 1
  with_unit(as.vector(unclass(values))[at], list(unit = unit_of(values)))
}

#' For each of the data's axes, the levels' axis of the same name, or else with the same labels
#' @param own,wanted Lists of axes.
#' @noRd
pair_axes <- function(own, wanted) {
  labels <- names(wanted) %||% character(length(wanted))
  paired <- match(labels, names(own), incomparables = "")
  for (k in which(is.na(paired))) {
    alike <- vapply(own, function(axis) is.character(axis) && all(wanted[[k]] %in% axis), NA)
    paired[k] <- setdiff(c(intersect(k, which(alike)), which(alike)), paired)[1]
  }
  stats::setNames(paired, names(wanted))
}

#' Where each of the data's coordinates is among the levels'; NA if it is not
#' @param wanted,own Vectors; or matrices, for a curvilinear grid, which must be the same.
#' @param size An integer: the length of the levels' dimension.
#' @noRd
match_axis <- function(wanted, own, size) {
  if (is.matrix(wanted) || is.matrix(own)) {
    same <- identical(dim(wanted), dim(own)) && isTRUE(all.equal(c(wanted), c(own), 1e-6))
    return(if (same) seq_len(size) else NA)
  }
  if (!is.numeric(wanted) || !is.numeric(own)) {
    same <- identical(as.character(wanted), as.character(own))
    return(if (same) seq_len(size) else match(as.character(wanted), as.character(own)))
  }
  wanted <- as.double(wanted)
  sorted <- sort(as.double(own))
  nearest <- findInterval(wanted, sorted[-1] - diff(sorted) / 2) + 1
  # Coordinates are often stored as floats.
  gaps <- c(diff(sorted), diff(sort(wanted)))
  slack <- if (length(gaps) > 0) 0.01 * min(gaps) else 1e-6 * abs(wanted)
  replace(order(as.double(own))[nearest], abs(sorted[nearest] - wanted) > slack, NA)
}

#' The matches along x, with longitudes that are a whole turn apart
#' @inheritParams match_places
#' @param found An integer vector: the plain matches.
#' @noRd
match_longitudes <- function(own, wanted, found) {
  x <- wanted$axes[["x"]]
  turns <- if (any(grepl("=longlat", c(own$crs, wanted$crs))) && is.vector(x, "numeric")) c(-360, 360)
  for (turn in turns) {
    found <- ifelse(is.na(found), match_axis(x + turn, own$axes$x, length(own$axes$x)), found)
  }
  found
}

#' Refuses levels in another projection
#' @inheritParams match_places
#' @noRd
check_same_crs <- function(own, wanted, name) {
  known <- sub(".*=longlat.*", "longitude and latitude", c(own$crs, wanted$crs))
  known <- unique(trimws(gsub("\\+(no_defs|type=crs)", "", known[!is.na(known) & nzchar(known)])))
  if (length(known) > 1) {
    refuse(
      "`", name, "` is in other coordinates (", known[1], ") than `xs` (", known[2], "). ",
      regrid_advice(own, wanted, name)
    )
  }
}

#' How to put levels on the data's grid
#' @inheritParams match_places
#' @noRd
regrid_advice <- function(own, wanted, name) {
  projected <- all(nzchar(c(own$crs, wanted$crs)), !is.na(c(own$crs, wanted$crs)))
  how <- if (identical(c(own$kind, wanted$kind), c("raster", "raster"))) {
    paste0("`terra::", if (projected) "project" else "resample", "(", name, ", xs)`")
  } else if (identical(c(own$kind, wanted$kind), c("stars", "stars")) && projected) {
    size <- paste0(c("nx = ", "ny = "), lengths(wanted$axes[c("x", "y")]), collapse = ", ")
    paste0("`stars::st_warp(", name, ", stars::st_as_stars(sf::st_bbox(xs), ", size, "))`")
  }
  paste0(
    "Work the levels out from `xs` itself",
    if (!is.null(how)) paste("; or if they cover it, regrid them with", how), "."
  )
}

#' A grid's axes in words
#' @param axes A list.
#' @noRd
describe_axes <- function(axes) {
  spans <- vapply(axes, function(axis) {
    ends <- if (is.numeric(axis)) signif(range(as.double(axis)), 6) else axis[c(1, length(axis))]
    paste(NROW(axis), "from", paste(substr(as.character(ends), 1, 30), collapse = " to "))
  }, "")
  paste(trimws(paste(names(axes) %||% "", spans)), collapse = " by ")
}
