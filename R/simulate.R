#' Simulate series like the data
#'
#' Simulates from the fitted model, in the data's own units, seasons and gaps. Seasons are
#' independent. Values pass through the model's marginal distribution and then the fitted margins,
#' so some series have more extremes than others, as real records do. A generator's values are those
#' of its best fit, rounded as the record's are.
#'
#' Use [fit_generator()] for series that cluster as a real record does.
#'
#' @param object A result of [fit_generator()], [fit_tlets()] or [debias()].
#' @param nsim A whole number of series.
#' @param seed A number for [set.seed()], after which R's random state is put back; or `NULL`.
#' @param ... Unused.
#' @return A list of the series `sim_1`, `sim_2`, ..., each in the shape and order that the data
#'   had. If those were a plain vector, the list is a data frame. Its attribute `"seed"` is as for
#'   [stats::simulate()].
#' @examples
#' fit <- fit_tlets(abs(diff(log(EuStockMarkets[, "DAX"]))))
#' plot(simulate(fit, seed = 1)$sim_1, ylab = "Simulated absolute return")
#' @importFrom stats simulate
#' @export
simulate.tlets_fit <- function(object, nsim = 1, seed = NULL, ...) {
  check_dots(list(...))
  fit <- check_process(object, "object")
  nsim <- check_count(nsim, "nsim")
  size <- length(fit$data$values)
  check_limit(as.double(nsim) * size, limits$length, "The number of values", "Lower `nsim`.")
  if (!is.null(seed)) {
    seed <- check_number(seed, "seed", -.Machine$integer.max, .Machine$integer.max)
    state <- get0(".Random.seed", globalenv(), inherits = FALSE)
    on.exit(restore_random_state(state), add = TRUE)
    set.seed(seed)
  } else if (!exists(".Random.seed", globalenv(), inherits = FALSE)) {
    stats::runif(1)
  }
  start <- if (!is.null(seed)) structure(seed, kind = as.list(RNGkind()))
  start <- start %||% globalenv()$.Random.seed
  out <- engine(
    "simulate", c(process_arguments(fit), count = nsim, seed = draw_seed()),
    progress = local_progress("Simulating")
  )
  series <- lapply(cut_into(out$values, rep(size, nsim)), restore_shape, record = fit$data, TRUE)
  names(series) <- paste0("sim_", seq_len(nsim))
  structure(if (is.vector(series[[1]], "double")) list2DF(series) else series, seed = start)
}

#' @export
simulate.tlets_generator <- simulate.tlets_fit
