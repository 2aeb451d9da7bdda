# The script interface: arithmetic, series and pairs. See load_script_api().
# nolint start: object_name_linter. The scripts fix these names.

script_burn_in <- 1000

#' Softplus
#' @param y A numeric vector.
#' @noRd
f <- function(y) softplus(y)

#' The inverse of softplus
#' @param x A numeric vector.
#' @noRd
finv <- function(x) softplus_inv(x)

#' The transformed-linear sum
#' @param a,b Numeric vectors.
#' @noRd
tadd <- function(a, b) tl_add(a, b)

#' The transformed-linear product
#' @param a,b Numeric vectors; `a` is the scalar.
#' @noRd
tmult <- function(a, b) tl_scale(a, b)

#' To Frechet margins, by the scripts' rule
#' @param x A numeric vector.
#' @param q A number.
#' @noRd
transform_marginal <- function(x, q = 0.975) {
  arguments <- list(x = script_values(x, "x"), tail_quantile = check_probability(q, "q"))
  engine("scriptSeries", arguments)$values
}

#' Simulates AR(1)
#' @param n A whole number.
#' @param phi A number.
#' @noRd
gen_ar1 <- function(n, phi) {
  script_generate(n, check_number(phi, "phi"), NULL, script_burn_in)
}

#' Simulates ARMA(1,1)
#' @param n A whole number.
#' @param phi,theta Numbers.
#' @noRd
gen_arma11 <- function(n, phi, theta) {
  script_generate(n, check_number(phi, "phi"), check_number(theta, "theta"), script_burn_in)
}

#' Simulates MA(q)
#' @param n A whole number.
#' @param thetas A numeric vector.
#' @noRd
gen_maq <- function(n, thetas) {
  script_generate(check_count(n, "n", 2) + 1, NULL, thetas, length(thetas))
}

#' Simulates from R's own random numbers, as the scripts do
#' @param n,skip Whole numbers: the values kept, and the draws before them.
#' @param ar,ma Numeric vectors or NULL.
#' @noRd
script_generate <- function(n, ar, ma, skip) {
  model <- check_model(ar, ma)
  arguments <- c(model, count = check_count(n, "n", 2, limit_of("length")), skip = skip)
  arguments$noise <- stats::rexp(n + skip)^(-1 / 2) # The draws of evd::rfrechet().
  engine("scriptSeries", arguments)$values
}

#' The centred empirical TPD
#' @param ts A numeric vector; or a list of pair matrices, which are neither centred nor cut.
#' @param thresh A number.
#' @param maxlag A whole number.
#' @noRd
TPDF <- function(ts, thresh = 0.975, maxlag = 50) {
  if (is.list(ts) && !is.data.frame(ts)) {
    return(c(1, vapply(unname(ts), function(points) {
      points <- check_points(points, "ts")
      2 * mean(points[, 1] * points[, 2] / rowSums(points^2))
    }, 0)))
  }
  x <- script_values(ts, "ts")
  lags <- 0:script_lag(maxlag, "maxlag", x)
  quantile <- check_probability(thresh, "thresh")
  engine("scriptEmpirical", list(x = x, lags = lags, quantile = quantile))$values
}

#' The innovations recursion
#' @param tpdf A numeric vector, from lag 0.
#' @param max_q A whole number.
#' @noRd
innovations <- function(tpdf, max_q = 50) {
  tpdf <- check_finite(tpdf, "tpdf")
  max_q <- check_count(max_q, "max_q", 1, limit_of("max_lag"))
  if (length(tpdf) <= max_q) {
    refuse("`tpdf` must run from lag 0 to lag `max_q` = ", max_q, ". Lower `max_q`.")
  }
  out <- engine("scriptInnovations", list(tpd = tpdf, q = max_q))
  if (!all(is.finite(out$coefficients))) {
    refuse("The innovations recursion broke down on this `tpdf`. Lower `max_q`.", kind = "fit")
  }
  list(coefficients = matrix(out$coefficients, max_q, byrow = TRUE), nu = out$variances)
}

#' The innovations estimates of a series
#' @param ts A numeric vector.
#' @param max_lag A whole number.
#' @noRd
get_innov_MAq_thetas <- function(ts, max_lag = 20) {
  innovations(TPDF(ts, maxlag = max_lag), max_lag)$coefficients
}

#' The large pairs at one lag
#' @param ts A numeric vector.
#' @param h A whole number.
#' @param set_thresh_val FALSE, or a number: the cut.
#' @param thresh A number.
#' @noRd
get_large_lag_h_pairs <- function(ts, h, set_thresh_val = FALSE, thresh = 0.975) {
  x <- script_values(ts, "ts")
  pairs <- script_pairs(x, script_lag(h, "h", x), set_thresh_val, thresh, FALSE)
  list(indices = pairs$indices[[1]], points = pairs$points[[1]])
}

#' The large pairs at every lag
#' @param ts A numeric vector.
#' @param max_h A whole number.
#' @param set_thresh_val FALSE, or a number: the cut.
#' @param thresh A number.
#' @param bias_corr TRUE or FALSE.
#' @noRd
get_all_large_pairs <- function(ts, max_h = 20, set_thresh_val = FALSE, thresh = 0.975,
                                bias_corr = FALSE) {
  x <- script_values(ts, "ts")
  lags <- seq_len(script_lag(check_count(max_h, "max_h"), "max_h", x))
  pairs <- script_pairs(x, lags, set_thresh_val, thresh, check_flag(bias_corr, "bias_corr"))
  list(
    indices = stats::setNames(pairs$indices, paste0("indices_lag_", lags)),
    points = stats::setNames(pairs$points, paste0("points_lag_", lags))
  )
}

#' The cut that makes a pair large
#' @param ts A numeric vector.
#' @param h A whole number.
#' @param thresh A number.
#' @noRd
get_radial_thresh <- function(ts, h = 1, thresh = 0.975) {
  x <- script_values(ts, "ts")
  script_pairs(x, script_lag(h, "h", x), FALSE, thresh, FALSE)$cut
}

#' The pairs above a cut or a quantile
#' @param x A double vector.
#' @param lags An integer vector.
#' @param cut FALSE or a number.
#' @param thresh A number.
#' @param centre TRUE or FALSE.
#' @noRd
script_pairs <- function(x, lags, cut, thresh, centre) {
  rule <- if (isFALSE(cut) || (is_number(cut) && cut == 0)) {
    list(quantile = check_probability(thresh, "thresh"))
  } else {
    list(cut = check_number(cut, "set_thresh_val"))
  }
  out <- engine("scriptPairs", c(list(x = x, lags = lags, centre = centre), rule))
  lags <- out$lags
  list(
    cut = lags$cut, indices = lapply(lags$times, as.integer),
    points = Map(cbind, lags$first, lags$second, deparse.level = 0)
  )
}

#' A series without gaps
#' @param x The argument to check.
#' @param name A string.
#' @noRd
script_values <- function(x, name) {
  check_single(x, name)
  values <- as_values(x, name)
  if (length(values) < 2 || !isTRUE(all(abs(values) < 1e150))) {
    refuse("`", name, "` must hold two or more finite numbers. For gaps, use fit_tlets().")
  }
  values
}

#' A lag that the series is long enough for
#' @param lag The argument to check.
#' @param name A string.
#' @param x A double vector.
#' @noRd
script_lag <- function(lag, name, x) {
  lag <- check_count(lag, name, 0, limit_of("max_lag"))
  if (lag >= length(x) - 1) {
    refuse("The series is too short for `", name, "` = ", lag, ". Lower it.")
  }
  lag
}

# nolint end
