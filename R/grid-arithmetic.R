# A stars proxy's pending arithmetic and masks, done on the values of one tile.

elementwise_calls <- c(
  "+", "-", "*", "/", "^", "%%", "%/%", "==", "!=", "<", "<=", ">", ">=", "&", "|", "!", "is.na",
  "abs", "sign", "sqrt", "floor", "ceiling", "trunc", "round", "signif", "exp", "expm1", "log",
  "log1p", "log2", "log10", "cos", "sin", "tan", "acos", "asin", "atan", "cosh", "sinh", "tanh"
)

#' A view whose values pass through a function
#' @param view A view.
#' @param change A function of an array and its indices.
#' @noRd
changed <- function(view, change) {
  fetch <- view$fetch
  view$fetch <- function(index) `dim<-`(change(fetch(index), index), unname(lengths(index)))
  view
}

#' A view after `xs[mask] <- value`, or NULL
#' @param view A view.
#' @param frame An environment: that of the call.
#' @noRd
masked <- function(view, frame) {
  mask <- if (inherits(frame$i, "stars") && length(frame$value) == 1) operand(frame$i, view)
  if (!is.null(mask) && is.atomic(frame$value)) {
    changed(view, function(values, index) {
      replace(values, which(rep_len(as.logical(mask(index)), length(values))), frame$value)
    })
  }
}

#' A view after arithmetic, or NULL
#' @param view A view.
#' @param call A call.
#' @noRd
calculated <- function(view, call) {
  frame <- environment(call)
  operation <- get(call_name(call), baseenv())
  if (!"e2" %in% names(call)) {
    more <- if (length(call) > 2) eval(quote(list(...)), frame)
    return(changed(view, function(values, index) do.call(operation, c(list(values), more))))
  }
  other <- operand(frame$e2, view)
  # As in stars, a plain number takes the unit away.
  plain <- !inherits(frame$e2, c("stars", "units"))
  if (!is.null(other)) {
    changed(view, function(values, index) {
      operation(if (plain) as.vector(values) else `dim<-`(values, NULL), other(index))
    })
  }
}

#' A function of indices that gives the values which meet a view's there, to be recycled; or NULL
#' @param value Numbers, or a `stars` object.
#' @param view A view.
#' @noRd
operand <- function(value, view) {
  if (!inherits(value, "stars")) {
    strides <- replace(0 * view$size, view$shown, strides_of(view$size[view$shown]))
    value <- `dim<-`(value, NULL)
    return(function(index) {
      if (length(value) == 1) value else value[offsets_of(index, strides) %% length(value) + 1]
    })
  }
  other <- if (length(value) == 1) stars_view(value)
  if (!is.null(other) && leads(other, view)) {
    long <- names(which(other$size > 1))
    function(index) {
      `dim<-`(other$fetch(replace(lapply(other$size, seq_len), long, index[long])), NULL)
    }
  }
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
