#' Simulate series like the data
#'
#' Simulates from the fitted model, in the data's own units, seasons and gaps. Seasons are
#' independent. Values pass through the model's marginal distribution and then the fitted margins,
#' so some series have more extremes than others, as real records do. A generator's values are those
#' of its best fit, rounded as the record's are.
#'
#' A TLETS fit gives that model's own series, even where a generator answers its questions. For
#' series that cluster as a real record does, and so agree with those answers, simulate from
#' `fit_generator(object)`.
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
  simulate_series("simulate", check_process(object, "object"), nsim, seed)
}

#' Simulated series in the user's form
#' @param operation A string.
#' @param fit A fit to one series.
#' @param nsim,seed The arguments to check.
#' @noRd
simulate_series <- function(operation, fit, nsim, seed) {
  nsim <- check_count(nsim, "nsim")
  size <- length(fit$data$values)
  values <- draw_values(operation, process_arguments(fit), nsim, size, seed)
  series <- lapply(cut_into(values, rep(size, nsim)), restore_shape, record = fit$data, TRUE)
  names(series) <- paste0("sim_", seq_len(nsim))
  series <- if (is.vector(series[[1]], "double")) list2DF(series) else series
  structure(series, seed = attr(values, "seed"))
}

#' @export
simulate.tlets_generator <- simulate.tlets_fit

#' Simulate event sets for several sites
#'
#' Simulates tables like the one that was fitted, in its units and on its steps. Each site has its
#' own margins, seasons and trend. Those of [fit_sites()] have memory in time, and are rounded as
#' the record is. Those of [fit_maxlinear()] have independent rows.
#'
#' The tables follow the record's own trend, while [season_risk()] answers for one climate. Without
#' a trend, and with `gaps = FALSE`, many tables give the same chance as it does. For regional dry
#' spells fit with `side = "lower"`: a fit to the high values understates the longest.
#'
#' @param object A result of [fit_sites()] or [fit_maxlinear()].
#' @param nsim A whole number of tables, which may hold 50 million values in all.
#' @inheritParams simulate.tlets_fit
#' @param gaps `TRUE` or `FALSE`: whether each site keeps its own gaps. A step that no site has
#'   stays a gap either way.
#' @return A list of the tables `sim_1`, `sim_2`, ..., each in the shape and order of `xs`. Its
#'   attribute `"seed"` is as for [stats::simulate()].
#' @examples
#' \donttest{
#' fit <- fit_sites(-diff(log(EuStockMarkets)))
#' sets <- simulate(fit, 20, seed = 1)
#' # The days in each on which all four markets lose more than 2%
#' sapply(sets, function(losses) sum(rowSums(losses > 0.02) == 4))
#' }
#' @export
simulate.tlets_sites <- function(object, nsim = 1, seed = NULL, ..., gaps = TRUE) {
  object <- upgrade(object)
  check_dots(list(...))
  arguments <- c(process_arguments(object), gaps = check_flag(gaps, "gaps"))
  for (text in object[["codes"]]) {
    caution(text, " The event sets take it for a value.", kind = "code")
  }
  draw_tables("simulateSites", arguments, object$data, object$data$table, nsim, seed)
}

#' @rdname simulate.tlets_sites
#' @export
simulate.tlets_maxlinear <- function(object, nsim = 1, seed = NULL, ...) {
  object <- upgrade(object)
  check_dots(list(...))
  data <- object$data
  draw_tables("simulateMaxLinear", maxlinear_arguments(object), data, data$table, nsim, seed)
}

#' Simulated tables in the user's form
#' @param data A record.
#' @param shape A result of table_shape().
#' @inheritParams draw_values
#' @noRd
draw_tables <- function(operation, arguments, data, shape, nsim, seed) {
  nsim <- check_count(nsim, "nsim")
  values <- draw_values(operation, arguments, nsim, length(arguments$x), seed)
  start <- attr(values, "seed")
  dim(values) <- c(length(arguments$x) / arguments$variables, nsim, arguments$variables)
  tables <- lapply(seq_len(nsim), function(s) with_table(values[, s, ], data, shape))
  structure(tables, names = paste0("sim_", seq_len(nsim)), seed = start)
}

#' The engine's simulated values, with the attribute "seed" of stats::simulate()
#' @param operation A string.
#' @param arguments A list of the engine's arguments.
#' @param nsim,size Whole numbers: of simulations, and of the values in each.
#' @param seed The argument to check.
#' @noRd
draw_values <- function(operation, arguments, nsim, size, seed) {
  check_limit(as.double(nsim) * size, limit_of("length"), "The number of values", "Lower `nsim`.")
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
    operation, c(arguments, count = nsim, seed = draw_seed()),
    progress = local_progress("Simulating")
  )
  structure(out$values, seed = start)
}
