# The TLETS models as a family of processes; see fit-families.R.
arma_family <- list(
  arguments = function(fit) {
    list(
      family = "arma", p = fit$order[[1]], q = fit$order[[2]], par = fit$coefficients,
      plain = fit$correction$plain, simulations = fit$correction$nsim
    )
  },
  refit_at = function(fit, quantile) {
    fit$settings$quantile <- quantile
    fit_order(fit, fit$order, list(debias = FALSE), character())
  }
)
