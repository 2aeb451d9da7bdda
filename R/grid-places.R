# Matches one grid's cells to another's.
# A grid's places are a list of its `kind`, "raster", "stars" or "array"; its `axes`, the
# coordinates along each dimension, fastest first; and perhaps their `size`, `crs` and `tilt`.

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
  if (any(grepl("=longlat", c(own$crs, wanted$crs))) && !is.na(paired["x"])) {
    index$x <- match_longitudes(wanted$axes$x, own$axes$x, index$x)
  }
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
#' @inheritParams match_axis
#' @param found An integer vector: the plain matches.
#' @noRd
match_longitudes <- function(wanted, own, found) {
  for (turn in if (is.vector(wanted, "numeric")) c(-360, 360)) {
    found <- ifelse(is.na(found), match_axis(wanted + turn, own, length(own)), found)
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
