#' The chance that several variables pass together, in a max-linear model
#'
#' Gives the chance that at least `sites` variables pass their levels at one step, in closed form.
#' With \eqn{r_i = -\log(1 - p_i)} for the variables' own chances, it is \eqn{1 - e^{-R}}, where
#' \eqn{R} sums over the factors \eqn{j} the `sites`-th largest of \eqn{a_{ij}^2 r_i}.
#'
#' That is exact for one site. For more it leaves out the steps on which several factors are large
#' at once, so it is the limit for rare levels. A million simulated steps, which are always the
#' same, give the whole chance beside it. There is a warning if that is clearly over a quarter
#' higher.
#'
#' The data identify only the TPDs, and other loadings with the same TPDs give other chances. So a
#' search pushes the chance each way, from several starts, among loadings with as many factors whose
#' TPDs lie within 0.002 of the fit's (as a root mean square). The range that it finds is no
#' confidence interval: the true range can be wider, and the TPDs have errors of their own.
#'
#' @param fit A result of [fit_maxlinear()].
#' @param sites A vector of whole numbers of variables.
#' @param p A numeric vector: the chance that a variable passes its level, for all or for each.
#' @param ... Unused.
#' @param above,below In place of `p`, a numeric vector of levels in the data's units, for all or
#'   for each. Give `below` for a fit with `side = "lower"`. Under seasonal margins the chances are
#'   means over ten parts of the season. With a trend they are for the record's end, to which its
#'   values are moved for the count.
#' @return A data frame with a row for each number of `sites`: the `chance`, the `lowest` and
#'   `highest` of equally good loadings, the `simulated` chance, the steps on which the record has
#'   `seen` the event, and those `expected` by the closed form. A gap passes no level. A count that
#'   is far from the model's gets a warning of class `tlets_warning_witness`.
#' @seealso [fit_sites()], whose dependence can fade, and which has seasons and spells.
#' @examples
#' fit <- fit_maxlinear(-diff(log(EuStockMarkets)), factors = 4)
#' joint_chance(fit, sites = 2:4, p = 0.01)
#' @export
joint_chance <- function(fit, sites, p = NULL, ..., above = NULL, below = NULL) {
  check_dots(list(...))
  fit <- check_result(fit, "fit", "tlets_maxlinear", "fit_maxlinear()")
  count <- nrow(fit$loadings)
  if (missing(sites) || !is.numeric(sites) || length(sites) == 0 || !all(sites %in% 1:count)) {
    refuse("`sites` must be whole numbers from 1 to the number of variables, ", count, ".")
  }
  sites <- unique(as.integer(sites))
  levels <- joint_levels(fit, list(p = p, above = above, below = below))
  out <- engine("jointChance", c(maxlinear_arguments(fit), list(sites = sites), levels))
  warn_of_misfit(fit)
  out$chances
}

#' Each variable's chance or its level, as the engine takes them
#' @param fit A `tlets_maxlinear`.
#' @param given A list of the arguments `p`, `above` and `below`.
#' @noRd
joint_levels <- function(fit, given) {
  given <- Filter(Negate(is.null), given)
  if (length(given) != 1 || follows_year(given[[1]])) {
    refuse("Give the event as numbers, in one of `p`, `above` and `below`.")
  }
  name <- names(given)
  variables <- fit$data$variables
  values <- rep_len(as_site_levels(given[[1]], name, list(sites = variables)), length(variables))
  if (name == "p") {
    return(list(shares = vapply(values, check_probability, 0, "p")))
  }
  rule <- fit$settings$margins
  if ((name == "below") != is_lower(rule)) {
    refuse("`", name, "` is on the side that was not fitted. Refit with `side`.", kind = "side")
  }
  list(levels = values)
}
