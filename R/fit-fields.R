#' The fields that every kind of fit has
#' @param out A list from engine().
#' @param labels A list: each fit's coefficient names.
#' @param settings A result of read_settings().
#' @noRd
read_estimates <- function(out, labels, settings) {
  sizes <- lengths(labels)
  groups <- rep(length(out$groupTpd), length(sizes))
  scored <- settings$method == "proxy"
  field <- function(name, sizes) {
    cut_into(if (scored) with_na(out[[name]]) else rep(NA_real_, sum(sizes)), sizes)
  }
  par <- cut_into(out[["par"]], sizes)
  on_bound <- cut_into(out$onBound == 1, sizes)
  tpd <- cut_into(out[["tpd"]], groups)
  covariance <- field("covariance", sizes^2)
  tpd_error <- field("tpdError", groups)
  score <- function(name, m) if (scored && !is.na(out[[name]][m])) out[[name]][m] else NA_real_
  shared <- list(
    tpd_estimate = out$groupTpd, n = as.integer(out$observed), pairs = as.integer(out$pairs),
    blocks = as.integer(out$blocks), df = out$blocks - 1
  )
  lapply(seq_along(sizes), function(m) {
    c(list(
      coefficients = stats::setNames(par[[m]], labels[[m]]), n_par = sizes[m],
      tpd = tpd[[m]], nll = out$nll[m],
      penalty = score("penalty", m), claic = score("claic", m), clbic = score("clbic", m),
      aic = score("aic", m), converged = out$converged[m] == 1, on_bound = on_bound[[m]],
      covariance = matrix(covariance[[m]], sizes[m], dimnames = labels[c(m, m)]),
      tpd_error = tpd_error[[m]], note = fit_note(scored, out[["penalty"]][m], out[["atEdge"]][m])
    ), shared)
  })
}
