#' Transformed-linear arithmetic
#'
#' Softplus, \eqn{f(y) = \log(1 + e^y)}, maps the line to the positive half line and leaves large
#' values almost unchanged. It carries over addition and scaling:
#' `tl_add(x, y)` is \eqn{f(f^{-1}(x) + f^{-1}(y))}, and `tl_scale(a, x)` is
#' \eqn{f(a f^{-1}(x))}. Arguments are recycled, and `NA` gives `NA`.
#'
#' @param y A numeric vector; in `tl_add()`, not negative.
#' @param x A numeric vector, not negative.
#' @param a A numeric vector of scalars, of any sign.
#' @return A numeric vector, in the shape of the longest argument.
#' @examples
#' softplus(c(-5, 0, 5, 1000))
#' softplus_inv(softplus(-40))
#' tl_add(10, tl_scale(0.5, 20))
#' @export
softplus <- function(y) {
  elementwise("softplus", check_range(y, "y"))
}

#' @rdname softplus
#' @export
softplus_inv <- function(x) {
  elementwise("softplusInverse", check_range(x, "x", 0))
}

#' @rdname softplus
#' @export
tl_add <- function(x, y) {
  elementwise("add", check_range(x, "x", 0), check_range(y, "y", 0))
}

#' @rdname softplus
#' @export
tl_scale <- function(a, x) {
  elementwise("scale", check_range(a, "a"), check_range(x, "x", 0))
}
