# A stars proxy puts off its arithmetic, masks and later subsets until all of it is read. Here each
# such call becomes a view of the view before it, so that a tile needs only its own values. stars
# does the arithmetic, on each tile; a subset only changes which values a tile asks for.

elementwise_calls <- c(
  "+", "-", "*", "/", "^", "%%", "%/%", "==", "!=", "<", "<=", ">", ">=", "&", "|", "!", "is.na",
  "abs", "sign", "sqrt", "floor", "ceiling", "trunc", "round", "signif", "exp", "expm1", "log",
  "log1p", "log2", "log10", "cos", "sin", "tan", "acos", "asin", "atan", "cosh", "sinh", "tanh"
)

# A proxy with any other call is read whole, up to this many values.
whole_proxy_values <- 2.5e8

#' A view of a proxy, with its pending calls
#' @param xs A `stars_proxy`.
#' @noRd
pending_view <- function(xs) {
  calls <- attr(xs, "call_list")
  kept <- picked_attributes(names(xs), calls)
  known <- c(elementwise_calls, "[", "[<-", "st_crop", "aperm", "adrop")
  if (!all(vapply(calls, call_name, "") %in% known)) {
    return(whole_view(xs))
  }
  check_one_attribute(kept)
  own <- attributes(xs)
  own[c("names", "call_list")] <- list(kept, NULL)
  view <- proxy_view(`attributes<-`(unclass(xs)[kept], own))
  for (call in calls) {
    # stars drops dimensions of length one as it reads, though a proxy still shows them.
    view <- if (!is.null(view)) after_call(view, call) %||% after_call(dropped(view), call)
  }
  view %||% whole_view(xs)
}

#' The function that a pending call names
#' @param call A call.
#' @noRd
call_name <- function(call) {
  if (is.call(call) && is.name(call[[1]])) as.character(call[[1]]) else ""
}

#' The attributes that are left after some pending calls
#' @param names A character vector.
#' @param calls A list of calls.
#' @noRd
picked_attributes <- function(names, calls) {
  for (call in Filter(function(call) call_name(call) == "[", calls)) {
    pick <- environment(call)$i
    names <- if (is.atomic(pick) && !is.object(pick)) stats::setNames(nm = names)[pick] else names
  }
  unname(names[!is.na(names)])
}

#' A pending call that can be run without changing the user's proxy, which stars writes into
#' @param call A call.
#' @noRd
detached <- function(call) {
  frame <- new.env(parent = environment(call))
  if (call_name(call) %in% elementwise_calls && "e2" %in% names(call)) {
    frame$e2 <- environment(call)$e2
  }
  environment(call) <- frame
  call
}

#' A view of a proxy that stars reads whole, once
#' @param xs A `stars_proxy`.
#' @noRd
whole_view <- function(xs) {
  calls <- attr(xs, "call_list")
  check_limit(
    prod(dim(xs)) * length(xs), whole_proxy_values,
    "`xs` is a proxy that cannot be read tile by tile. The number of its values",
    "If it fits in memory, pass `stars::st_as_stars(xs)`; or else work in parts of it."
  )
  attr(xs, "call_list") <- if (length(calls) > 0) lapply(calls, detached)
  read <- from_disk(stars::st_as_stars(xs))
  view <- memory_view(read)
  attr(xs, "call_list") <- NULL
  filed <- if (length(xs) == 1) proxy_view(xs)
  seconds <- function(x) stars_seconds(stars::st_dimensions(x), view$timed)
  if (!is.null(filed$timed) && identical(filed$timed, view$timed)) {
    steps <- match(seconds(read), seconds(xs))
    view$time <- if (anyNA(steps)) view$time else function() time_at(filed$time(), steps)
  }
  view
}

#' A view after a pending call; NULL if that cannot be done tile by tile
#' @param view A view.
#' @param call A call.
#' @noRd
after_call <- function(view, call) {
  frame <- environment(call)
  switch(call_name(call),
    "[" = if (is.object(frame$i)) cropped(view, call) else indexed(view, frame),
    st_crop = cropped(view, call),
    aperm = reordered(view, frame$perm),
    adrop = dropped(view),
    calculated(view, call)
  )
}

#' A view after arithmetic or `xs[mask] <- value`, with numbers or with like grids; else NULL
#' @inheritParams after_call
#' @noRd
calculated <- function(view, call) {
  frame <- environment(call)
  given <- mget(intersect(c("e2", "i", "value"), all.vars(call)), frame)
  gridded <- vapply(given, inherits, NA, "stars")
  masks <- call_name(call) != "[<-" || isTRUE(gridded["i"])
  others <- if (masks && all(lengths(given) == 1)) lapply(given[gridded], stars_view)
  if (is.null(others) || !all(vapply(others, leads, NA, view))) {
    return(NULL)
  }
  call$downsample <- NULL # Only a proxy takes that.
  if (length(given) == 0 && length(call) > 2) {
    call <- as.call(c(as.list(call)[1:2], quote(...))) # Such as round()'s digits.
  }
  views <- c(stats::setNames(list(view), names(call)[2]), others)
  view$fetch <- function(index) {
    size <- unname(lengths(index))
    tiles <- lapply(views, function(own) {
      long <- names(which(own$size > 1))
      values <- own$fetch(replace(lapply(own$size, seq_len), long, index[long]))
      if (!identical(dim(values), size)) {
        values <- with_unit(array(unclass(values), size), list(unit = unit_of(values)))
      }
      # stars cannot negate, and needs no say in a function of the values alone.
      if (length(given) > 0) stars::st_as_stars(list(tile = values)) else values
    })
    values <- eval(call, tiles, frame)
    `dim<-`(if (is.list(values)) values[[1]] else values, size)
  }
  view
}

#' Whether one view's dimensions are the first of another's, at the same places
#' @param other,view Views.
#' @noRd
leads <- function(other, view) {
  long <- function(one) one$size[one$size > 1]
  axes <- function(one) Filter(function(axis) length(axis) > 1, stars_places(one$space)$axes)
  isTRUE(all.equal(long(other), long(view)[seq_along(long(other))])) &&
    isTRUE(all.equal(axes(other), axes(view)[names(axes(other))]))
}

#' A view that does not show its dimensions of length one, but for x and y
#' @param view A view.
#' @noRd
dropped <- function(view) {
  kept <- view$size[view$shown] > 1 | view$shown %in% attr(view$space, "raster")$dimensions
  replace(view, "shown", list(view$shown[kept]))
}

#' A view after aperm(), or NULL
#' @param view A view.
#' @param order The dimensions' numbers or names, or NULL to reverse them.
#' @noRd
reordered <- function(view, order) {
  shown <- if (is.character(order)) order else view$shown[order %||% rev(seq_along(view$shown))]
  if (setequal(shown, view$shown)) replace(view, "shown", list(shown))
}

#' A view after `[` with indices, or NULL
#' @param view A view.
#' @param frame An environment: that of the call.
#' @noRd
indexed <- function(view, frame) {
  given <- which(nzchar(as.character(eval(quote(substitute(list(...))), frame))[-1]))
  if (any(given > length(view$shown))) {
    return(NULL)
  }
  picks <- lapply(view$size, seq_len)
  for (k in given) {
    picks[[view$shown[k]]] <- picks[[view$shown[k]]][eval(call("...elt", k), frame)]
  }
  view <- if (!anyNA(unlist(picks)) && all(lengths(picks) > 0)) picked(view, picks)
  if (!is.null(view) && isTRUE(frame$drop)) dropped(view) else view
}

#' A view's dimensions beside time, as a stars object of ones
#' @param view A view.
#' @noRd
blank_map <- function(view) {
  stars::st_as_stars(list(one = array(1, dim(view$space))), dimensions = view$space)
}

#' Part of a view
#' @param view A view.
#' @param picks A named list of the indices in each of its dimensions.
#' @noRd
picked <- function(view, picks) {
  part <- view
  part$size <- lengths(picks)
  map <- do.call(`[`, c(list(blank_map(view), 1), unname(picks[names(view$space)])))
  part$space <- stars::st_dimensions(map)
  part$fetch <- function(index) view$fetch(Map(`[`, picks, index))
  part$time <- function() time_at(view$time(), picks[[view$timed]])
  part$labels <- function() view$labels()[picks[[view$timed]]]
  part
}

#' A view after cropping to a box or a shape, or NULL. stars does that once, to a blank map.
#' @param view A view.
#' @param call A call.
#' @noRd
cropped <- function(view, call) {
  call <- detached(call)
  assign("x", blank_map(view), environment(call))
  map <- tryCatch(eval(call, environment(call)), error = function(e) NULL)
  if (is.null(map)) {
    return(NULL)
  }
  picks <- lapply(view$size, seq_len)
  kept <- function(new, old) new$from:new$to - old$from + 1
  picks[names(view$space)] <- Map(kept, unclass(stars::st_dimensions(map)), unclass(view$space))
  view <- picked(view, picks)
  outside <- is.na(map[[1]])
  strides <- replace(0 * view$size, names(view$space), strides_of(dim(view$space)))
  fetch <- view$fetch
  replace(view, "fetch", list(function(index) {
    replace(fetch(index), if (any(outside)) which(outside[offsets_of(index, strides) + 1]), NA)
  }))
}
