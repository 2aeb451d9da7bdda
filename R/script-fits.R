# The script interface: optima. See load_script_api().
# nolint start: object_name_linter. The scripts fix these names.

#' The AR(1) optimum
#' @param phi A number: a start.
#' @param points_list A list of numeric matrices.
#' @param max_lag,weights Numbers.
#' @noRd
optim_AR1_from_list <- function(phi, points_list, max_lag = 20, weights = 0) {
  script_optimum(script_model("ar1", phi), points_list, max_lag, weights)
}

#' The ARMA(1,1) optimum
#' @param theta_phi A numeric vector: a start.
#' @param points_list A list of numeric matrices.
#' @param max_lag,weights Numbers.
#' @param omethod A string, not needed.
#' @noRd
optim_ARMA11_from_list <- function(theta_phi, points_list, max_lag = 20, weights = 0,
                                   omethod = "L-BFGS-B") {
  script_optimum(script_model("arma11", theta_phi), points_list, max_lag, weights)
}

#' The optimum of one MA order
#' @param thetas A numeric vector: a start.
#' @param points_list A list of numeric matrices.
#' @param max_lag,weights Numbers.
#' @noRd
optim_MAq_single <- function(thetas, points_list, max_lag = 20, weights = 0) {
  script_optimum(script_model("maq", thetas), points_list, max_lag, weights)
}

#' The optima of a range of MA orders
#' @param theta_init A numeric vector, not needed.
#' @param points_list A list of numeric matrices.
#' @param min_q,max_q,max_lag,weights Numbers.
#' @param omethod A string, not needed.
#' @noRd
optim_MAq_multiple <- function(theta_init, points_list, min_q = 1, max_q = 20, max_lag = 20,
                               weights = 0, omethod = "L-BFGS-B") {
  min_q <- check_count(min_q, "min_q")
  q <- min_q:check_count(max_q, "max_q", min_q, limit_of("ma_order"))
  script_optima(list(p = 0 * q, q = q), script_groups(points_list, max_lag, weights))
}

#' The optima of MA(1) and up
#' @param max_q,max_lag,weights Numbers.
#' @param points_list A list of numeric matrices.
#' @param omethod A string, not needed.
#' @noRd
optim_MAq_sequentially <- function(max_q, points_list, max_lag = 20, weights = 0,
                                   omethod = "L-BFGS-B") {
  optim_MAq_multiple(NULL, points_list, 1, max_q, max_lag, weights)
}

#' The optima of all the scripts' models
#' @param data_list A list of numeric matrices, or a result of get_all_large_pairs().
#' @param max_lag,weights Numbers.
#' @noRd
fit_library <- function(data_list, max_lag = 20, weights = 0) {
  groups <- script_groups(data_list, max_lag, weights)
  q <- seq_len(min(length(groups$sizes), limit_of("ma_order")))
  extract_info(script_optima(list(p = c(0 * q, 1, 1), q = c(q, 0, 1)), groups))
}

#' The parameters, values and Hessians of some optima
#' @param list1 A named list of results like optim()'s.
#' @noRd
extract_info <- function(list1) {
  is_fit <- function(fit) is.list(fit) && is.numeric(fit[["par"]]) && is_number(fit[["value"]])
  if (!is.list(list1) || length(list1) == 0 || !all(vapply(list1, is_fit, NA))) {
    refuse("The fits must be a list of results from optim() or the optim_ functions.")
  }
  list(
    parameters = lapply(list1, `[[`, "par"), lhood_score = vapply(list1, `[[`, 0, "value"),
    hessian = lapply(list1, `[[`, "hessian")
  )
}

#' One optimum
#' @param model A result of script_model(), whose parameters are a start.
#' @param points_list A list of numeric matrices.
#' @param max_lag,weights Numbers.
#' @noRd
script_optimum <- function(model, points_list, max_lag, weights) {
  groups <- script_groups(points_list, max_lag, weights)
  script_optima(list(p = model$p, q = model$q, start = model$par), groups)[[1]]
}

#' Several optima on the same pairs
#' @param orders A list of the vectors `p` and `q`, and perhaps a `start`.
#' @param groups A result of script_groups().
#' @return A named list of results like optim()'s.
#' @noRd
script_optima <- function(orders, groups) {
  if (sum(groups$sizes) == 0) {
    refuse("There are no pairs to fit. Lower the threshold.", kind = "exceedances")
  }
  if (max(orders$q) > length(groups$sizes)) {
    refuse("The MA order is above the number of lags, ", length(groups$sizes), ". Lower it.")
  }
  out <- engine("scriptFit", c(groups, orders))$fits
  sizes <- orders$p + orders$q
  optima <- lapply(seq_along(sizes), function(m) {
    order <- script_order(orders$p[m], orders$q[m])
    list(
      par = out$par[[m]][order], value = out$nll[m],
      counts = c("function" = NA_integer_, gradient = NA_integer_),
      convergence = as.integer(1 - out$converged[m]), message = NULL,
      hessian = matrix(out$hessian[[m]], sizes[m])[order, order, drop = FALSE]
    )
  })
  stats::setNames(optima, gsub("[(),]", "", out$model))
}

# nolint end
