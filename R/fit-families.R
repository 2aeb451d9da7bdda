# Questions take any fitted process: a result with `data`, `settings`, `blocks` and `model`, whose
# class has a line in process_families(). A family is a list of functions of the fit:
#   arguments   what the engine needs to repeat the fit, beside the data
#   refit_at    also of a censoring quantile: the fit at that quantile; NULL if it censors nothing

#' The families of processes, by the class of their fits
#' @noRd
process_families <- function() {
  list(tlets_fit = arma_family, tlets_generator = generator_family)
}

#' The family of a fitted process
#' @param fit Any object.
#' @return A list of functions, or NULL if `fit` is no fitted process.
#' @noRd
family_of <- function(fit) {
  families <- process_families()
  families[[c(intersect(class(fit), names(families)), NA_character_)[1]]]
}

#' A fitted process of any family, or the best fit of a selection
#' @param fit The argument to check.
#' @param name A string.
#' @noRd
check_process <- function(fit, name = "fit") {
  if (inherits(fit, "tlets_selection")) {
    fit <- fit$best
  }
  if (inherits(fit, "tlets_sites")) {
    refuse(
      "`", name, "` is a fit to several sites, and this takes one series. Use fit_generator() on ",
      "that site; summary() and plot() check the joint fit."
    )
  }
  if (inherits(fit, "tlets_yearly")) {
    refuse(
      "`", name, "` is a fit to one value a year, which knows nothing of clusters. summary() and ",
      "plot() check it."
    )
  }
  check_result(fit, name, names(process_families()), "fit_generator() or fit_tlets()")
}

#' What answers a question about events: such a process, several sites, or one value a year
#' @inheritParams check_process
#' @noRd
check_asked <- function(fit, name = "fit") {
  if (inherits(fit, "tlets_maxlinear")) {
    refuse(
      "A max-linear model has no memory, and so no seasons. Ask it about one step with ",
      "joint_chance(), or use fit_sites()."
    )
  }
  if (inherits(fit, c("tlets_sites", "tlets_yearly"))) upgrade(fit) else check_process(fit, name)
}

#' All that the engine needs to repeat a fit
#' @param fit A fitted process.
#' @inheritParams data_arguments
#' @noRd
process_arguments <- function(fit, calendar = TRUE) {
  if (inherits(fit, "tlets_sites")) {
    return(c(network_arguments(fit), field_arguments(fit)))
  }
  if (inherits(fit, "tlets_yearly")) {
    return(yearly_arguments(fit))
  }
  c(study_arguments(fit, calendar), family_of(fit)$arguments(fit))
}
