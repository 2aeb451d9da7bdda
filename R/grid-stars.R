# A stars object as a grid, by way of a view, which is a list of:
#   size   the length of each dimension, by name, in the order of fetch()'s arrays
#   shown  the dimensions' names as the user sees them: perhaps permuted, or with some dropped
#   timed  the name of the time dimension, or NULL; space, a `dimensions` object of the others
#   time   a function that gives the dates, or NULL
#   fetch  a function of a named list with the indices in each dimension, which gives an array
#   chunk  as for a grid

#' A stars object, in memory or a proxy, as a grid
#' @param xs A `stars` object.
#' @noRd
stars_grid <- function(xs) {
  check_installed("stars", "Reading a stars object")
  view <- if (inherits(xs, "tlets_view")) xs else stars_view(xs)
  check_view(view)
  shown <- setdiff(view$shown, view$timed)
  space <- union(shown, names(view$space))
  size <- view$size[space]
  whole <- lapply(view$size, seq_len)
  laid <- function(index, order) {
    values <- view$fetch(index)
    structure(permuted(values, match(order, names(index))), unit = unit_of(values))
  }
  read <- function(first, last) {
    ends <- arrayInd(c(first, last), size)
    index <- replace(whole, space, Map(seq, ends[1, ], ends[2, ]))
    values <- laid(index, c(view$timed, space))
    structure(values, dim = c(view$size[[view$timed]], last - first + 1))
  }
  restore <- function(table) {
    layers <- lapply(numeric_layers(table), array, size[shown])
    dimensions <- view$space[match(shown, names(view$space))]
    with_notes(stars::st_as_stars(layers, dimensions = dimensions), table)
  }
  list(
    count = prod(size), steps = view$size[[view$timed]], width = c(size[size > 1], 1)[[1]],
    read = read, chunk = view$chunk, time = view$time, labels = view$labels, restore = restore,
    layers = function(steps) laid(replace(whole, view$timed, list(steps)), c(space, view$timed)),
    places = function() stars_places(view$space[match(space, names(view$space))])
  )
}

#' A bare array with its dimensions in another order
#' @param values An array.
#' @param order An integer vector.
#' @noRd
permuted <- function(values, order) {
  attributes(values) <- list(dim = unname(dim(values)))
  if (is.unsorted(order)) aperm(values, order) else values
}

#' A view of any stars object with one attribute
#' @param xs A `stars` object.
#' @noRd
stars_view <- function(xs) {
  if (inherits(xs, "stars_proxy")) pending_view(xs) else memory_view(xs)
}

#' Refuses an object with several attributes
#' @param names A character vector: theirs.
#' @noRd
check_one_attribute <- function(names) {
  if (length(names) != 1) {
    refuse(
      "`xs` must have one attribute, but it has ", length(names), ". Pick a variable, as in `xs[\"",
      c(names, "name")[1], "\"]`."
    )
  }
}

#' Refuses a view that is not one map for each time
#' @param view A view.
#' @noRd
check_view <- function(view) {
  shown <- view$shown
  if (is.null(view$timed) || length(shown) < 2) {
    refuse(
      "`xs` must have a time dimension and another, but it has only ", toString(shown), ". If one ",
      "is time, name it, as in `stars::st_set_dimensions(xs, ", length(shown),
      ", names = \"time\")`."
    )
  }
  others <- setdiff(shown[view$size[shown] > 1], view$timed)
  if (length(others) > 2) {
    extra <- others[order(!others %in% attr(view$space, "raster")$dimensions)][-(1:2)]
    refuse(
      "`xs` may have two dimensions beside time, but it has ", toString(others), ". Pick one ",
      "value of ", toString(extra), ", as in `xs[, ",
      toString(ifelse(shown %in% extra, 1, "")), "]`; or if it holds a model's runs, name it as ",
      "`member`."
    )
  }
}

#' A view, but for its fetch()
#' @param xs A `stars` object.
#' @noRd
view_frame <- function(xs) {
  dimensions <- stars::st_dimensions(xs)
  size <- sizes_of(dimensions)
  timed <- time_dimension(dimensions)
  list(
    size = size, shown = names(size), timed = timed,
    space = dimensions[which(!names(size) %in% timed)],
    time = function() stars_time(dimension_values(dimensions, timed), names(xs)[1]),
    labels = function() dimension_values(dimensions, timed)
  )
}

#' The lengths of some dimensions, whatever the class of their values
#' @param dimensions A `dimensions` object.
#' @noRd
sizes_of <- function(dimensions) {
  vapply(unclass(dimensions), function(own) {
    as.double(if (is.na(own$from)) length(own$values) else own$to - own$from + 1)
  }, 0)
}

#' A view of an object in memory
#' @param xs A `stars` object.
#' @noRd
memory_view <- function(xs) {
  check_one_attribute(names(xs))
  view <- view_frame(xs)
  view$fetch <- function(index) part_of(xs[[1]], index)
  own_time <- view$time
  view$time <- function() check_not_end_stamped(own_time())
  view
}

#' Part of an array, with its unit
#' @param values An array.
#' @param index A list of the indices in each dimension.
#' @noRd
part_of <- function(values, index) {
  part <- do.call(.subset, c(list(values), unname(index), drop = FALSE))
  with_unit(unclass(part), list(unit = unit_of(values)))
}

#' The values along a dimension; for time, where each step starts
#' @param dimensions A `dimensions` object.
#' @param name A string.
#' @noRd
dimension_values <- function(dimensions, name) {
  own <- dimensions[[name]]
  if (inherits(own$values, c("CFTime", "CFtime"))) {
    return(own$values)
  }
  # stars starts these at the file's first time, whichever part was picked.
  if (is.null(own$values) && inherits(own$offset, "PCICt") && inherits(own$delta, "difftime")) {
    steps <- (own$from:own$to - 1) * as.double(own$delta, units = "secs")
    seconds <- as.vector(unclass(own$offset)) + steps
    return(structure(seconds, cal = attr(own$offset, "cal"), class = "PCICt"))
  }
  stars::st_get_dimension_values(dimensions[match(name, names(dimensions))], 1, center = FALSE)
}

#' The name of the dimension that holds dates, or else is named as time is; or NULL
#' @param dimensions A `dimensions` object.
#' @noRd
time_dimension <- function(dimensions) {
  size <- sizes_of(dimensions)
  names <- setdiff(names(size), attr(dimensions, "raster")$dimensions)
  names <- c(names, setdiff(names(size), names))
  dated <- Filter(function(name) {
    own <- dimensions[[name]]
    marks <- list(own$offset, own$values, if (inherits(own$values, "intervals")) own$values$start)
    any(vapply(marks, function(mark) {
      inherits(mark, c(names(clock_readers()), "CFTime", "CFtime")) || !is.null(cf_units_of(mark))
    }, NA))
  }, names)
  named <- lapply(c("^(t|band|date|.*time)$", year_names), grep, names, TRUE, value = TRUE)
  found <- c(dated, unlist(named))
  if (length(found) > 0) c(found[size[found] > 1], found)[1]
}

#' The dates that stars holds, or NULL
#' @param values A result of dimension_values().
#' @param name A string: the attribute's. stars names a file's only variable after the file.
#' @noRd
stars_time <- function(values, name) {
  units <- cf_units_of(values)
  if (!is.null(units)) {
    in_assumed_calendar(unclass(values), units)
  } else if (inherits(values, "POSIXct")) {
    days <- diff(range(as.double(values))) %/% day_seconds + 1
    if (grepl("[.]nc4?$", name) && days %% 366 == 0 && !fills_real_months(values)) {
      warn_of_standard_calendar(values)
    }
    in_whole_months(values)
  } else if (is.object(values)) {
    decoded_time(values)
  }
}

#' Where a stars object's cells lie, as match_places() takes it
#' @param space A `dimensions` object.
#' @noRd
stars_places <- function(space) {
  raster <- attr(space, "raster")
  named <- lapply(c("^(x|lon|longitude)$", "^(y|lat|latitude)$"), grep, tolower(names(space)))
  plane <- match(raster$dimensions[1:2] %||% c(NA, NA), names(space))
  plane <- ifelse(is.na(plane), vapply(named, `[`, 0L, 1), plane)
  axes <- lapply(seq_along(space), function(k) {
    own <- space[[k]]
    centre <- if (k %in% plane && !isTRUE(own$point)) TRUE else NA
    curved <- is.matrix(own$values)
    if (curved) own$values else stars::st_get_dimension_values(space, k, center = centre)
  })
  names(axes) <- replace(names(space), plane[!is.na(plane)], c("x", "y")[!is.na(plane)])
  list(
    kind = "stars", axes = axes, size = dim(space), tilt = raster$affine,
    crs = sf::st_crs(space)$proj4string
  )
}
