#' Bootstrap a fit
#'
#' Refits the model, margins and all, to replicates of the data. `"block"` draws the fit's blocks
#' (its seasons, or equal parts) with replacement, and assumes only that they are independent and
#' alike. `"model"` simulates from the fit, in the data's seasons and gaps, and assumes the model.
#'
#' Each replicate of a corrected fit, which is the default, is corrected too, to first order. Those
#' of a plain fit carry its bias. A replicate with too few exceedances is left out, with a warning.
#'
#' [set.seed()] governs the result, which does not depend on the number of threads. The work
#' follows the user's `future::plan()`, if one is set, with the same result.
#'
#' @param fit A result of [fit_tlets()] or [debias()], or of [select_tlets()] for its best model.
#' @param replicates A whole number of at least 2.
#' @param type A string: `"block"` or `"model"`.
#' @return The fit, with the further class `tlets_boot`. Its `vcov()`, `confint()` and plot use
#'   the replicates, which are the rows of the matrices `bootstrap$coefficients` and
#'   `bootstrap$tpd`.
#' @examples
#' fit <- fit_tlets(abs(diff(log(EuStockMarkets[, "DAX"]))), order = c(0, 2), max_lag = 5)
#' set.seed(1)
#' boot <- boot_tlets(fit, replicates = 99)
#' confint(boot, "tpd")
#' @export
boot_tlets <- function(fit, replicates = 999, type = c("block", "model")) {
  fit <- check_fit(fit)
  replicates <- check_count(replicates, "replicates", 2, limit_of("replicates"))
  type <- check_choice(type, "type", c("block", "model"))
  arguments <- c(process_arguments(fit, FALSE), fromModel = type == "model", seed = draw_seed())
  rows <- run_replicates(arguments, replicates)
  tpd <- rows("tpd", group_names(fit))
  coefficients <- if (fit$n_par > 0) rows("par", names(fit$coefficients)) else tpd[, 0]
  fit$bootstrap <- list(type = type, coefficients = coefficients, tpd = tpd)
  fit$df <- if (type == "block") fit$blocks - 1 else Inf
  out <- fit_intervals(fit, default_of("level"), replicates)
  errors <- errors_from(row_of(out$errors), names(fit$coefficients))
  fit[names(errors)] <- errors
  fit$note <- out$note[1]
  class(fit) <- c("tlets_boot", "tlets_fit")
  fit
}

#' Runs replicates, on this process or on the plan's workers
#' @param arguments A list for the engine.
#' @param replicates An integer.
#' @return A function of a result's name and its columns' labels, which gives a matrix.
#' @param operation A string: the engine's name for them.
#' @noRd
run_replicates <- function(arguments, replicates, operation = "bootstrap") {
  # Short tasks let a cluster show progress, and stop soon after Ctrl-C.
  size <- if (has_plan()) min(250, ceiling(replicates / worker_count())) else replicates
  task <- function(i) {
    first <- (i - 1) * size
    list(operation = operation, first = first, count = min(size, replicates - first))
  }
  parts <- run_tasks(ceiling(replicates / size), task, bootstrap_part, arguments, "Bootstrapping")
  function(name, labels) {
    values <- as.double(unlist(lapply(parts, `[[`, name)))
    matrix(values, ncol = length(labels), byrow = TRUE, dimnames = list(NULL, labels))
  }
}

#' One run of replicates, on this process or on a worker
#' @param task A list of the `operation`, and the numbers `first` and `count`.
#' @param arguments A list for the engine.
#' @param threads An integer or NULL.
#' @param progress A function.
#' @noRd
bootstrap_part <- function(task, arguments, threads, progress) {
  own <- c(task[c("first", "count")], threads = threads)
  engine(task$operation, c(arguments, own), progress = progress)
}
