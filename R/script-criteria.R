# The script interface: penalties, criteria and intervals. See load_script_api().
# nolint start: object_name_linter. The scripts fix these names.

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
  fits <- script_library(library_fits, ts_list)
  models <- Map(script_model, vapply(names(fits$parameters), script_kind, ""), fits$parameters)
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
  script_criteria(fits, engine("scriptScores", arguments)$penalty, ts_length)
}

#' The same criteria, on equal parts
#' @param library_fits,ts_list As for get_scores(). The last two fits are AR(1) and ARMA(1,1).
#' @param num_subseries,ts_length Whole numbers.
#' @noRd
get_scores_new <- function(library_fits, ts_list, num_subseries, ts_length) {
  script_variant(library_fits, ts_list, scores_list_new, num_subseries, ts_length)
}

#' The same criteria, on shuffled parts
#' @param library_fits,ts_list As for get_scores(). The last two fits are AR(1) and ARMA(1,1).
#' @param num_subseries,ts_length Whole numbers.
#' @noRd
get_scores_random <- function(library_fits, ts_list, num_subseries, ts_length) {
  script_variant(library_fits, ts_list, scores_list_random, num_subseries, ts_length)
}

#' The same criteria, on runs of rows
#' @param library_fits,ts_list As for get_scores(). The last two fits are AR(1) and ARMA(1,1).
#' @param num_subpoints,ts_length Whole numbers.
#' @noRd
get_scores_overlap <- function(library_fits, ts_list, num_subpoints, ts_length) {
  script_variant(library_fits, ts_list, scores_list_overlap, num_subpoints, ts_length)
}

#' The criteria on another kind of block
#' @param library_fits,ts_list,ts_length As for get_scores().
#' @param scores A function like scores_list_new().
#' @param size A whole number: its third argument.
#' @noRd
script_variant <- function(library_fits, ts_list, scores, size, ts_length) {
  fits <- script_library(library_fits, ts_list)
  kinds <- utils::tail(c(rep("maq", length(fits$parameters)), "ar1", "arma11"), -2)
  penalty <- unlist(Map(function(kind, par, hessian) {
    by_block <- scores(ts_list$points, ts_list$indices, size, kind, par)
    if (is_definite(hessian)) get_penalty(by_block, hessian) else NA
  }, kinds, fits$parameters, fits$hessian), use.names = FALSE)
  script_criteria(fits, penalty, ts_length)
}

#' Some optima as from extract_info(), with the identity for a missing Hessian
#' @param library_fits,ts_list As for get_scores().
#' @noRd
script_library <- function(library_fits, ts_list) {
  fits <- if ("lhood_score" %in% names(library_fits)) library_fits else extract_info(library_fits)
  labels <- names(fits$parameters) %||% refuse("The fits need names, such as AR1, MA2 or ARMA11.")
  if (!all(c("indices", "points") %in% names(ts_list))) {
    refuse("`ts_list` must be a result of get_all_large_pairs().")
  }
  fits$hessian <- as.list(fits$hessian)[seq_along(labels)]
  fits$absent <- vapply(fits$hessian, function(hessian) all(is.na(hessian)), NA)
  fits$hessian[fits$absent] <- lapply(lengths(fits$parameters)[fits$absent], diag)
  fits
}

#' Whether a Hessian passes the scripts' test
#' @param hessian A numeric matrix.
#' @noRd
is_definite <- function(hessian) {
  hessian <- matrix(hessian, sqrt(length(hessian)))
  all(is.finite(hessian)) && min(eigen(hessian, TRUE, only.values = TRUE)$values) >= 1e-5
}

#' The criteria from the penalties
#' @param fits A result of script_library().
#' @param penalty A numeric vector.
#' @param ts_length A number.
#' @noRd
script_criteria <- function(fits, penalty, ts_length) {
  labels <- names(fits$parameters)
  if (any(fits$absent)) {
    caution(
      "There is no Hessian for ", toString(labels[fits$absent]), ", so the identity stands in. ",
      "Fit with `hessian = TRUE`.",
      kind = "covariance"
    )
  }
  penalty <- script_penalties(replace(penalty, !vapply(fits$hessian, is_definite, NA), NA), labels)
  lhood <- as.vector(unlist(fits$lhood_score))
  claic <- get_CLAIC(lhood, penalty)
  clbic <- get_CLBIC(lhood, penalty, ts_length)
  list(
    Min_lhood = labels[which.min(lhood)], Min_CLAIC = labels[which.min(claic)],
    Min_CLBIC = labels[which.min(clbic)], CLAIC = claic, CLBIC = clbic,
    lhood = stats::setNames(lhood, labels), CLAIC_penalty = round(penalty, 2)
  )
}

#' The published sandwich
#' @param scores_matrix,hess_mat Numeric matrices.
#' @noRd
get_cov_matrix <- function(scores_matrix, hess_mat) {
  scores <- as.matrix(scores_matrix)
  hessian <- matrix(script_hessian(hess_mat, seq_len(ncol(scores))), ncol(scores), byrow = TRUE)
  inverse <- tryCatch(solve(hessian), error = function(e) {
    refuse("The Hessian is singular, so there is no covariance. Try a smaller model.")
  })
  inverse %*% stats::cov(scores) %*% inverse
}

#' Student's 95% intervals
#' @param params A numeric vector.
#' @param cov_mat A numeric matrix.
#' @param t_df A number.
#' @noRd
get_CIs <- function(params, cov_mat, t_df) {
  variances <- diag(as.matrix(cov_mat))
  if (length(variances) != length(check_finite(params, "params"))) {
    refuse("`cov_mat` must have a row and a column for each of `params`.")
  }
  unit <- list(par = 0, parError = 1, freedom = check_number(t_df, "t_df", 1), level = 0.95)
  reach <- engine("intervals", unit)$coefficients$upper * sqrt(variances)
  message("These intervals cover badly. For better ones, see tlets::debias().")
  cbind(lower = params - reach, upper = params + reach)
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
      "The Hessian is singular or not positive definite for ", toString(labels[is.na(penalty)]),
      ", so the penalty is NA.",
      kind = "covariance"
    )
  }
  with_na(penalty)
}

# nolint end
