# The script interface: model TPDs and the objective. See load_script_api().
# nolint start: object_name_linter. The scripts fix these names.

script_floor <- 1e-10
script_least <- 1e-4
script_greatest <- 1e12
script_infinity <- 1000
script_hopeless <- 99999999

#' The TPD of AR(1)
#' @param phi A number.
#' @param max_lag. A whole number.
#' @noRd
ar_1_tpdf <- function(phi, max_lag. = 20) script_tpd(script_model("ar1", phi), max_lag.)

#' The TPD of MA(q)
#' @param thetas A numeric vector.
#' @param max_lag. A whole number.
#' @noRd
ma_q_tpdf <- function(thetas, max_lag. = 20) {
  model <- script_model("maq", thetas)
  tpd <- script_tpd(model, max(check_count(max_lag., "max_lag"), model$q))
  if (all(model$par < 0)) rep(min(model$par), max_lag.) else tpd
}

#' The TPD of ARMA(1,1)
#' @param params A numeric vector, c(theta, phi).
#' @param max_lag. A whole number.
#' @noRd
arma_11_tpdf <- function(params, max_lag. = 20) script_tpd(script_model("arma11", params), max_lag.)

#' The TPD of ARMA(1,1) at given lags
#' @param params A numeric vector, c(theta, phi).
#' @param h A vector of whole numbers.
#' @noRd
get_arma_11_h <- function(params, h) {
  h <- vapply(h, check_count, 0L, "h", 0)
  c(1, arma_11_tpdf(params, max(h, 1)))[h + 1]
}

#' Lambda from the TPD
#' @param sigma A numeric vector.
#' @noRd
get_lambda <- function(sigma) {
  sigma <- check_range(sigma, "sigma")
  pmin(tpd_to_lambda(replace(sigma, is.na(sigma) | sigma < 0 | sigma > 1, 0)), script_infinity)
}

#' The derivative of lambda in the TPD
#' @param sigma A numeric vector.
#' @noRd
get_grad <- function(sigma) elementwise("hrLambdaSlope", check_range(sigma, "sigma", 0, 1))

#' The TPD from lambda
#' @param lambda A numeric vector.
#' @noRd
hr_tpdm <- function(lambda) lambda_to_tpd(abs(check_range(lambda, "lambda")))

#' The density, with the scripts' floor
#' @param point A numeric pair, or a matrix of them.
#' @param l A number.
#' @noRd
HR_biv_density <- function(point, l) {
  pmax(dhr(pmax(check_points(point, "point"), script_least), l), script_floor)
}

#' One pair's score in lambda
#' @param x A numeric pair.
#' @param lambda. A number.
#' @noRd
HR_score_contribution <- function(x, lambda.) {
  hr_score(pmax(check_points(x, "x"), script_least), lambda.)
}

#' The summed score in lambda
#' @param data A numeric matrix of pairs.
#' @param lambda A number.
#' @noRd
HR_score_pairwise <- function(data, lambda) sum(HR_score_contribution(data, lambda))

#' One lag's negative log-likelihood
#' @param X A numeric matrix of pairs.
#' @param l A number.
#' @noRd
ll_one_h <- function(X, l) ll_from_list(list(X), l)

#' The weighted negative log-likelihood of all lags
#' @param points_list A list of numeric matrices, one for each lag.
#' @param lambdas A numeric vector.
#' @param weights. A number.
#' @param print_contribs TRUE or FALSE.
#' @noRd
ll_from_list <- function(points_list, lambdas, weights. = 0, print_contribs = FALSE) {
  lambdas <- check_finite(pmin(as_numbers(lambdas, "lambdas"), script_infinity), "lambdas")
  groups <- script_groups(points_list, length(lambdas), weights.)
  parts <- engine("scriptLoss", c(groups, list(lambda = lambdas)))$values
  parts <- groups$weights * replace(parts, lambdas[seq_along(parts)] == 0, script_hopeless)
  if (check_flag(print_contribs, "print_contribs")) {
    print(parts)
  }
  sum(parts)
}

#' The objective of AR(1)
#' @param phi A number.
#' @param points_list A list of numeric matrices.
#' @param max_lag,weights Numbers.
#' @noRd
get_AR1_ll_from_list <- function(phi, points_list, max_lag = 20, weights = 0) {
  script_objective(ar_1_tpdf(phi, max_lag), points_list, weights)
}

#' The objective of ARMA(1,1)
#' @param theta_phi A numeric vector, c(theta, phi).
#' @param points_list A list of numeric matrices.
#' @param max_lag,weights Numbers.
#' @noRd
get_ARMA11_ll_from_list <- function(theta_phi, points_list, max_lag = 20, weights = 0) {
  script_objective(arma_11_tpdf(theta_phi, max_lag), points_list, weights)
}

#' The objective of MA(q)
#' @param thetas A numeric vector.
#' @param points_list A list of numeric matrices.
#' @param max_lag,weights Numbers.
#' @param print_optim_steps TRUE or FALSE: whether to print the parameters and the value.
#' @noRd
get_MAq_from_list <- function(thetas, points_list, max_lag = 20, weights = 0,
                              print_optim_steps = FALSE) {
  value <- script_objective(ma_q_tpdf(thetas, max_lag)[seq_len(max_lag)], points_list, weights)
  if (check_flag(print_optim_steps, "print_optim_steps")) {
    print(c(thetas, value))
  }
  value
}

#' The objective at a model's TPD
#' @param tpd A numeric vector.
#' @param points_list A list of numeric matrices.
#' @param weights A number.
#' @noRd
script_objective <- function(tpd, points_list, weights) {
  ll_from_list(points_list, get_lambda(tpd), weights)
}

#' A model's order and parameters in the engine's terms
#' @param kind A string: "ar1", "maq" or "arma11".
#' @param par A numeric vector in the scripts' order.
#' @noRd
script_model <- function(kind, par) {
  par <- check_finite(par, "parameters")
  order <- switch(kind,
    ar1 = c(1, 0),
    arma11 = c(1, 1),
    maq = c(0, check_limit(max(1, length(par)), limit_of("ma_order"), "The MA order"))
  )
  if (length(par) != sum(order) || max(abs(par)) > 1e6) {
    refuse("The model \"", kind, "\" takes ", sum(order), " parameters, not ", describe(par), ".")
  }
  list(p = order[1], q = order[2], par = par[script_order(order[1], order[2])])
}

#' The positions that turn the scripts' order of parameters into the engine's, and back
#' @param p,q Numbers.
#' @noRd
script_order <- function(p, q) {
  if (p > 0 && q > 0) 2:1 else seq_len(p + q)
}

#' A model's TPD at any parameters that an optimiser may try
#' @param model A result of script_model().
#' @param max_lag The argument to check.
#' @noRd
script_tpd <- function(model, max_lag) {
  max_lag <- check_count(max_lag, "max_lag", 1, limit_of("max_lag"))
  engine("scriptTpd", c(model, max_lag = max_lag))$values
}

#' The pairs at the first lags, as the engine takes them
#' @param points_list A list of numeric matrices, or a result of get_all_large_pairs().
#' @param max_lag,weights Numbers.
#' @noRd
script_groups <- function(points_list, max_lag, weights = 0) {
  if (!is.list(points_list) || is.data.frame(points_list) || length(points_list) == 0) {
    refuse("`points_list` must be a list of pairs by lag, as from get_all_large_pairs()$points.")
  }
  if (identical(names(points_list), c("indices", "points"))) {
    points_list <- points_list$points
  }
  lags <- seq_len(min(length(points_list), check_count(max_lag, "max_lag", 1, limit_of("max_lag"))))
  points <- lapply(points_list[lags], check_points, "points_list")
  all_points <- do.call(rbind, points)
  if (!isTRUE(all(all_points <= script_greatest))) {
    refuse("The pairs hold NA or values above 1e12. Pass values on Frechet margins.")
  }
  list(
    first = all_points[, 1], second = all_points[, 2], sizes = vapply(points, nrow, 0L),
    weights = lags^-check_number(weights, "weights", -5, 50)
  )
}

# nolint end
