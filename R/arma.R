#' The TPD of a TLETS model, and simulation from it
#'
#' A TLETS series is \eqn{X_t = f(\sum_j \psi_j f^{-1}(Z_{t-j}))}, where \eqn{f} is [softplus()],
#' the \eqn{Z_t} are independent Fréchet(2), and the \eqn{\psi_j} are the MA(\eqn{\infty})
#' weights of the ARMA model, as from [ARMAtoMA()] with \eqn{\psi_0 = 1}. With
#' \eqn{\psi^+ = \max(\psi, 0)}, its tail pairwise dependence at lag \eqn{h} is
#' \deqn{\sigma(h) = \sum_j \psi^+_j \psi^+_{j+h} / \sum_j (\psi^+_j)^2.}
#'
#' A model that is not stationary is refused. The burn-in of a simulation grows with the model's
#' memory, until the weights have fallen below about `1e-7`.
#'
#' @param ar,ma Numeric vectors of coefficients, signed as in [arima()].
#' @param max_lag A whole number.
#' @param n A whole number: the length of the series.
#' @param margins A string. `"raw"` gives the process itself. `"frechet"` transforms it by its
#'   own ranks, with a GPD tail of shape 1/2; a series shorter than 2,000 is cut from one of that
#'   length.
#' @return A numeric vector: the TPD at lags 1 to `max_lag`, or the series.
#' @examples
#' tlets_tpd(ar = 0.7, ma = -0.2, max_lag = 5)
#' set.seed(1)
#' plot(rtlets(500, ar = 0.8), type = "h")
#' @export
tlets_tpd <- function(ar = numeric(), ma = numeric(), max_lag = 20) {
  engine("armaTpd", c(check_model(ar, ma), max_lag = check_whole(max_lag, "max_lag")))$values
}

#' @rdname tlets_tpd
#' @export
rtlets <- function(n, ar = numeric(), ma = numeric(), margins = c("frechet", "raw")) {
  arguments <- c(
    check_model(ar, ma),
    count = check_whole(n, "n"),
    raw = check_choice(margins, "margins", c("frechet", "raw")) == "raw"
  )
  engine("armaSimulate", c(arguments, seed = draw_seed()))$values
}

#' Checks a model's coefficients, and gives them as a list
#' @param ar,ma The arguments to check.
#' @noRd
check_model <- function(ar, ma) {
  list(ar = check_finite(ar, "ar"), ma = check_finite(ma, "ma"))
}
