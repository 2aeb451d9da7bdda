#' Run scripts written for the authors' functions
#'
#' Analyses built on the paper of Wixson and Cooley begin with
#' `source("proxy_likelihood_fitting.R")`. Replace that line with `tlets::load_script_api()`. It
#' defines the same functions, with the same arguments, result shapes and random draws, and
#' attaches the package evd. As with `source()`, objects of the same names are replaced.
#'
#' These functions keep the scripts' conventions, which are not the package's:
#' * Densities below `1e-10` count as `1e-10`, and coordinates below `1e-4` as `1e-4`.
#' * The penalty is the published one, and likelihood values are negative log-likelihoods.
#' * AR(1) and MA parameters lie in \eqn{[0, 1]}. ARMA(1,1) parameters are `c(theta, phi)`.
#' * `weights = a` gives lag \eqn{h} the weight \eqn{h^{-a}}.
#'
#' They differ from the scripts in three ways. The `optim_` functions try other starts beside yours,
#' so they may find a better optimum; `omethod` and `theta_init` are accepted and not needed. The
#' ARMA(1,1) derivatives have the right sign for negative `phi`. And the scores of an MA order below
#' `max_lag` are finite, where the scripts' are `NaN`.
#'
#' @param envir An environment: where to define the functions.
#' @return Invisibly, a character vector of the names defined.
#' @examplesIf requireNamespace("evd", quietly = TRUE)
#' local({
#'   load_script_api()
#'   set.seed(1)
#'   pairs <- get_all_large_pairs(gen_ar1(2000, 0.6), thresh = 0.95)
#'   optim_AR1_from_list(0.1, points_list = pairs$points)$par
#' })
#' @export
load_script_api <- function(envir = parent.frame()) {
  if (!is.environment(envir)) {
    refuse("`envir` must be an environment, not ", describe(envir), ".")
  }
  check_installed("evd", "The script interface")
  if (!"package:evd" %in% search()) {
    attachNamespace("evd")
  }
  list2env(mget(script_names, envir = environment(load_script_api)), envir)
  invisible(script_names)
}

script_names <- c(
  "f", "finv", "tadd", "tmult", "transform_marginal", "gen_ar1", "gen_arma11", "gen_maq", "TPDF",
  "innovations", "get_innov_MAq_thetas", "get_large_lag_h_pairs", "get_all_large_pairs",
  "get_radial_thresh", "ar_1_tpdf", "ma_q_tpdf", "arma_11_tpdf", "get_arma_11_h", "get_lambda",
  "get_grad", "hr_tpdm", "HR_biv_density", "ll_one_h", "ll_from_list", "get_AR1_ll_from_list",
  "get_ARMA11_ll_from_list", "get_MAq_from_list", "optim_AR1_from_list", "optim_ARMA11_from_list",
  "optim_MAq_single", "optim_MAq_multiple", "optim_MAq_sequentially", "fit_library",
  "extract_info", "HR_score_contribution", "HR_score_pairwise", "scores_list", "get_penalty",
  "get_CLAIC", "get_CLBIC", "get_scores", "ddtheta_ar1", "ddtheta_maq", "ddtheta_arma11_theta",
  "ddtheta_arma11_phi", "ddsigma", "get_cov_matrix", "get_CIs", "scores_list_new",
  "scores_list_random", "scores_list_overlap", "get_scores_new", "get_scores_random",
  "get_scores_overlap"
)
