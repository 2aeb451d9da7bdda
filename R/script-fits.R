# The script interface: optima and their criteria. See load_script_api().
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
  q <- min_q:check_count(max_q, "max_q", min_q, limits$ma_order)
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
  q <- seq_len(min(length(groups$sizes), limits$ma_order))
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

#' Block scores, with blocks of equal time
#' @param points_list,indices Lists by lag, from get_all_large_pairs().
#' @param split_length,ts_length,max_lag Whole numbers.
#' @param model A string.
#' @param Theta_hat A numeric vector.
#' @noRd
scores_list <- function(points_list, indices, split_length, ts_length, model, Theta_hat,
                        max_lag = 20) {
  model <- script_model(check_choice(model, "model", c("ar1", "maq", "arma11")), Theta_hat)
  groups <- script_blocks(points_list, indices, split_length, ts_length, max_lag)
  scores <- matrix(engine("scriptScores", c(groups, model))$scores, groups$blocks, byrow = TRUE)
  scores[, script_order(model$p, model$q), drop = FALSE]
}

#' The published penalty
#' @param scores_matrix,hess_mat Numeric matrices.
#' @noRd
get_penalty <- function(scores_matrix, hess_mat) {
  scores <- as.matrix(scores_matrix)
  if (nrow(scores) < 2) {
    refuse("`scores_matrix` must have a row for each of two or more blocks.")
  }
  arguments <- list(
    scores = check_finite(t(scores), "scores_matrix"), size = ncol(scores),
    hessian = script_hessian(hess_mat, seq_len(ncol(scores)))
  )
  script_penalties(engine("scriptPenalty", arguments)$penalty, "the model")
}

#' The composite-likelihood AIC
#' @param neg_llhood,penalty Numeric vectors.
#' @noRd
get_CLAIC <- function(neg_llhood, penalty) 2 * neg_llhood + 2 * penalty

#' The composite-likelihood BIC
#' @param neg_llhood,penalty,n Numeric vectors.
#' @noRd
get_CLBIC <- function(neg_llhood, penalty, n) 2 * neg_llhood + log(n) * penalty

#' The criteria of some optima, and the model that each chooses
#' @param library_fits A named list of optima, or a result of fit_library() or extract_info().
#' @param ts_list A result of get_all_large_pairs().
#' @param split_length,ts_length,max_lag Whole numbers.
#' @noRd
get_scores <- function(library_fits, ts_list, split_length, ts_length, max_lag = 20) {
  fits <- if ("lhood_score" %in% names(library_fits)) library_fits else extract_info(library_fits)
  labels <- names(fits$parameters) %||% refuse("The fits need names, such as AR1, MA2 or ARMA11.")
  if (!all(c("indices", "points") %in% names(ts_list))) {
    refuse("`ts_list` must be a result of get_all_large_pairs().")
  }
  models <- Map(script_model, vapply(labels, script_kind, ""), fits$parameters)
  hessians <- Map(
    function(hessian, model) script_hessian(hessian, script_order(model$p, model$q)),
    fits$hessian, models
  )
  arguments <- c(
    script_blocks(ts_list$points, ts_list$indices, split_length, ts_length, max_lag),
    list(
      p = pluck(models, "p"), q = pluck(models, "q"), par = unlist(lapply(models, `[[`, "par")),
      hessian = unlist(hessians, use.names = FALSE)
    )
  )
  penalty <- script_penalties(engine("scriptScores", arguments)$penalty, labels)
  lhood <- as.vector(unlist(fits$lhood_score))
  claic <- get_CLAIC(lhood, penalty)
  clbic <- get_CLBIC(lhood, penalty, ts_length)
  list(
    Min_lhood = labels[which.min(lhood)], Min_CLAIC = labels[which.min(claic)],
    Min_CLBIC = labels[which.min(clbic)], CLAIC = claic, CLBIC = clbic,
    lhood = stats::setNames(lhood, labels), CLAIC_penalty = round(penalty, 2)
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
  out <- engine("scriptFit", c(groups, orders))
  sizes <- orders$p + orders$q
  par <- cut_into(out[["par"]], sizes)
  hessians <- cut_into(out$hessian, sizes^2)
  optima <- lapply(seq_along(sizes), function(m) {
    order <- script_order(orders$p[m], orders$q[m])
    list(
      par = par[[m]][order], value = out$nll[m],
      counts = c("function" = NA_integer_, gradient = NA_integer_),
      convergence = as.integer(1 - out$converged[m]), message = NULL,
      hessian = matrix(hessians[[m]], sizes[m])[order, order, drop = FALSE]
    )
  })
  stats::setNames(optima, gsub("[(),]", "", model_name(orders$p, orders$q)))
}

#' Pairs with their blocks. Those past the last whole block are left out.
#' @param points_list,indices Lists by lag.
#' @param split_length,ts_length,max_lag The arguments to check.
#' @noRd
script_blocks <- function(points_list, indices, split_length, ts_length, max_lag) {
  groups <- script_groups(points_list, max_lag)
  blocks <- check_count(ts_length, "ts_length") %/% check_count(split_length, "split_length")
  if (blocks < 2) {
    refuse("`split_length` leaves fewer than two blocks. Lower it.")
  }
  times <- check_finite(unlist(indices[seq_along(groups$sizes)], use.names = FALSE), "indices")
  if (length(times) != sum(groups$sizes) || any(times < 1)) {
    refuse("The indices do not match the pairs. Take both from one get_all_large_pairs().")
  }
  c(groups, list(
    block = (times - 1) %/% split_length, blocks = check_limit(blocks, 3e4, "The number of blocks")
  ))
}

#' The model that a fit's name stands for
#' @param name A string, such as "MA3".
#' @noRd
script_kind <- function(name) {
  found <- which(vapply(c("arma", "ar_?\\(?1", "ma"), grepl, NA, tolower(name)))
  if (length(found) == 0) {
    refuse("The name \"", name, "\" gives no model. Name the fits like AR1, MA2 or ARMA11.")
  }
  c("arma11", "ar1", "maq")[found[1]]
}

#' A Hessian by rows, with its parameters in the given order
#' @param hessian The argument to check.
#' @param order An integer vector.
#' @noRd
script_hessian <- function(hessian, order) {
  if (length(hessian) != length(order)^2) {
    refuse("A Hessian is missing or has the wrong size. Fit with `hessian = TRUE`.")
  }
  as.vector(t(matrix(check_finite(hessian, "hessian"), length(order))[order, order]))
}

#' Penalties, with a warning for those that are missing
#' @param penalty A double vector.
#' @param labels A character vector.
#' @noRd
script_penalties <- function(penalty, labels) {
  if (anyNA(penalty)) {
    caution(
      "The Hessian is singular for ", toString(labels[is.na(penalty)]), ", so the penalty is NA.",
      kind = "covariance"
    )
  }
  with_na(penalty)
}

# nolint end
