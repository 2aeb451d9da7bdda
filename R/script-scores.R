# The script interface: derivatives and block scores. See load_script_api().
# nolint start: object_name_linter. The scripts fix these names.

#' The derivative of the AR(1) TPD
#' @param param,max_lag. Numbers.
#' @noRd
ddtheta_ar1 <- function(param, max_lag. = 20) script_slope("ar1", param, 1, max_lag.)

#' The derivative of the MA(q) TPD in one coefficient
#' @param params A numeric vector.
#' @param dindex,max_lag. Whole numbers.
#' @noRd
ddtheta_maq <- function(params, dindex, max_lag. = 20) {
  script_slope("maq", params, check_count(dindex, "dindex", 1, length(params)), max_lag.)
}

#' The derivative of the ARMA(1,1) TPD in theta
#' @param phi,theta,max_lag. Numbers.
#' @noRd
ddtheta_arma11_theta <- function(phi, theta, max_lag. = 20) {
  script_slope("arma11", c(theta, phi), 2, max_lag.)
}

#' The derivative of the ARMA(1,1) TPD in phi
#' @param phi,theta,max_lag. Numbers.
#' @noRd
ddtheta_arma11_phi <- function(phi, theta, max_lag. = 20) {
  script_slope("arma11", c(theta, phi), 1, max_lag.)
}

#' The derivative of lambda in the TPD
#' @param tpdf_vec A numeric vector.
#' @noRd
ddsigma <- function(tpdf_vec) get_grad(tpdf_vec)

#' The derivative of a model's TPD at each lag
#' @param kind,par As for script_model().
#' @param k An integer: the parameter, in the engine's order.
#' @param max_lag The argument to check.
#' @noRd
script_slope <- function(kind, par, k, max_lag) {
  lags <- check_count(max_lag, "max_lag", 1, limit_of("max_lag"))
  slopes <- engine("scriptTpd", c(script_model(kind, par), max_lag = lags))$jacobian
  matrix(slopes, ncol = lags)[k, ]
}

#' Block scores, with blocks of equal time
#' @param points_list,indices Lists by lag, from get_all_large_pairs().
#' @param split_length,ts_length,max_lag Whole numbers.
#' @param model A string.
#' @param Theta_hat A numeric vector.
#' @noRd
scores_list <- function(points_list, indices, split_length, ts_length, model, Theta_hat,
                        max_lag = 20) {
  groups <- script_blocks(points_list, indices, split_length, ts_length, max_lag)
  script_scores(groups, model, Theta_hat)
}

#' Block scores, with each lag's rows in equal parts
#' @param points_list,indices Lists by lag, from get_all_large_pairs().
#' @param num_subseries,max_lag Whole numbers.
#' @param model A string.
#' @param Theta_hat A numeric vector.
#' @noRd
scores_list_new <- function(points_list, indices, num_subseries, model, Theta_hat, max_lag = 20) {
  script_scores(script_parts(points_list, num_subseries, max_lag, seq_len), model, Theta_hat)
}

#' The same, after each lag's rows are shuffled
#' @param points_list,indices Lists by lag, from get_all_large_pairs().
#' @param num_subseries,max_lag Whole numbers.
#' @param model A string.
#' @param Theta_hat A numeric vector.
#' @noRd
scores_list_random <- function(points_list, indices, num_subseries, model, Theta_hat,
                               max_lag = 20) {
  script_scores(script_parts(points_list, num_subseries, max_lag, sample.int), model, Theta_hat)
}

#' Block scores, with a block for each run of rows
#' @param points_list,indices Lists by lag, from get_all_large_pairs().
#' @param num_subpoints,max_lag Whole numbers.
#' @param model A string.
#' @param Theta_hat A numeric vector.
#' @noRd
scores_list_overlap <- function(points_list, indices, num_subpoints, model, Theta_hat,
                                max_lag = 20) {
  groups <- script_groups(points_list, max_lag)
  rows <- check_limit(min(groups$sizes), 3e4, "The number of pairs at a lag")
  width <- check_count(num_subpoints, "num_subpoints", 1, rows - 1)
  by_row <- c(groups, list(block = sequence(groups$sizes) - 1, blocks = rows))
  diff(rbind(0, apply(script_scores(by_row, model, Theta_hat), 2, cumsum)), lag = width)
}

#' The scores of pairs with their blocks
#' @param groups A result of script_groups(), with `block` and `blocks`.
#' @param kind,par As for script_model().
#' @noRd
script_scores <- function(groups, kind, par) {
  model <- script_model(check_choice(kind, "model", c("ar1", "maq", "arma11")), par)
  scores <- matrix(engine("scriptScores", c(groups, model))$scores, groups$blocks, byrow = TRUE)
  scores[, script_order(model$p, model$q), drop = FALSE]
}

#' Pairs with each lag's rows cut into parts
#' @param points_list A list by lag.
#' @param count,max_lag The arguments to check.
#' @param arrange A function of a number of rows, which gives their order.
#' @noRd
script_parts <- function(points_list, count, max_lag, arrange) {
  groups <- script_groups(points_list, max_lag)
  count <- check_count(count, "num_subseries", 2, min(3e4, groups$sizes))
  block <- lapply(groups$sizes,
    function(rows) cut(seq_len(rows), count, FALSE)[order(arrange(rows))])
  c(groups, list(block = unlist(block, use.names = FALSE) - 1, blocks = count))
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
# nolint end
