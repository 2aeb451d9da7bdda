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
  par_ends <- field("parEnds", 2 * sizes)
  tpd_ends <- field("tpdEnds", 2 * groups)
  scores <- lapply(c(penalty = "penalty", claic = "claic", clbic = "clbic", aic = "aic"), \(name) {
    if (scored) with_na(out[[name]]) else rep(NA_real_, length(sizes))
  })
  nll <- out$nll
  converged <- out$converged == 1
  notes <- fit_notes(scored, scores$penalty, out[["atEdge"]])
  shared <- list(
    tpd_estimate = out$groupTpd, n = as.integer(out$observed), pairs = as.integer(out$pairs),
    blocks = as.integer(out$blocks), df = out$blocks - 1
  )
  lapply(seq_along(sizes), function(m) {
    c(list(
      coefficients = `names<-`(par[[m]], labels[[m]]), n_par = sizes[m], tpd = tpd[[m]],
      nll = nll[m], penalty = scores$penalty[m], claic = scores$claic[m], clbic = scores$clbic[m],
      aic = scores$aic[m], converged = converged[m], on_bound = on_bound[[m]],
      covariance = matrix(covariance[[m]], sizes[m], dimnames = labels[c(m, m)]),
      tpd_error = tpd_error[[m]], note = notes[m],
      intervals = list(coefficients = par_ends[[m]], tpd = tpd_ends[[m]])
    ), shared)
  })
}
