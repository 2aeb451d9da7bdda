# ARMA orders: converting them, and naming their coefficients.

#' An order as the engine's `p` and `q`
#' @param order The argument to check.
#' @param name A string.
#' @noRd
check_order <- function(order, name = "`order`") {
  valid <- is.numeric(order) && length(order) == 2 && all(is.finite(order))
  if (!valid || any(order != round(order))) {
    refuse(name, " must be c(p, q): two whole numbers, not negative. It is ", describe(order), ".")
  }
  list(p = order[[1]], q = order[[2]])
}

#' The models of a selection, as the engine takes them
#' @param orders The argument to check.
#' @noRd
check_orders <- function(orders) {
  if (is.null(orders)) {
    return(NULL)
  }
  if (identical(orders, "wide")) {
    return(list(wide = TRUE))
  }
  if (is.vector(orders, "numeric")) {
    orders <- list(orders)
  }
  if (!checkmate::test_list(orders, min.len = 1)) {
    refuse(
      "`orders` must be a list such as list(c(1, 0), c(0, 5)), or \"wide\", not ", describe(orders),
      "."
    )
  }
  orders <- lapply(orders, check_order, "Each of `orders`")
  list(p = pluck(orders, "p"), q = pluck(orders, "q"))
}

#' Names such as "ar1"
#' @param p,q Integers.
#' @noRd
coefficient_names <- function(p, q) {
  c(sprintf("ar%d", seq_len(p)), sprintf("ma%d", seq_len(q)))
}
