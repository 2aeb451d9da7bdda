bias_caveat <- "The interval does not allow for the estimator's bias; see debias()."

# The TLETS models as a family of processes; see process.R.
arma_family <- list(
  arguments = function(fit) {
    c(recipe_arguments(fit$settings), list(
      family = "arma", p = fit$order[[1]], q = fit$order[[2]], par = fit$coefficients,
      plain = fit$correction$plain %||% fit$coefficients, sensitivity = fit$correction$gain
    ))
  },
  caveat = function(fit) if (is.null(fit$correction)) bias_caveat,
  remedy = function(fit) "For risks in the data's units, try fit_generator().",
  refit_at = function(fit, quantile) {
    problem <- fit[c("data", "settings")]
    problem$settings$quantile <- quantile
    orders <- list(p = fit$order[[1]], q = fit$order[[2]])
    out <- engine_reply("fit", c(problem_arguments(problem), orders))$values
    read_fits(out, problem, orders)[[1]]
  }
)
