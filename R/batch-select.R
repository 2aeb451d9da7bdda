#' Choose a model for each of many series
#'
#' Runs [select_tlets()] on each series, such as the cells of a climate grid. Series go to the
#' engine in batches, one series to a thread. A bad series gets a row with its error, and spoils no
#' other.
#'
#' @section Clusters:
#' The batches follow the user's `future::plan()`, if one is set.
#' Each worker needs tlets, and uses one thread unless
#' `options(tlets.worker_threads = )` says more. The result is the same on any plan. Forked workers
#' (`future::multicore`) cannot run once Java has started: use `future::multisession`.
#'
#' @section Grids:
#' `xs` may be a terra `SpatRaster` with a layer for each time, a stars object with a time
#' dimension, or a 3-D array with time last. The result has the same class, with a layer for each
#' numeric column. One warning sums up the cells' errors and warnings, and the result's attribute
#' `notes` lists them by `cell`. An array gives the data frame, with `row` and `column`.
#'
#' A grid on disk is read tile by tile, and cells without data cost nothing. So is a stars proxy
#' with pending subsets, crops, masks, or arithmetic with one number or a like grid. With any other
#' pending call, such as `st_apply()`, it is read whole, up to 250 million values. A file that is
#' compressed layer by layer is first unpacked to a scratch file, of 8 bytes a value and at most
#' 200 GB; see the option `tlets.scratch` in [tlets-package].
#'
#' The dates are those given as `time`; or else those that you have set on the object; or else its
#' NetCDF file's, in any CF calendar and unit and under any name, which needs the package ncdf4.
#' A mean or total belongs to the interval in the file's time bounds, wherever it is stamped. Values
#' at its `_FillValue` or `missing_value`, or outside its valid range, are gaps. Layers of several
#' levels or members are refused.
#'
#' A raster parts from its file in arithmetic or cropping, and a stars object when it is read into
#' memory. The calendar is then recovered from the dates where it shows, with a warning wherever it
#' is guessed or uncertain. Time bounds and a second code for gaps are lost, so pass the file's own
#' raster or proxy where it has them; whole years that are stamped one step late are refused.
#'
#' @section Checkpoints:
#' With `checkpoint`, each finished batch is written to that folder, whole or not at all. The same
#' call then resumes where it stopped. A later version of tlets can resume it too. A folder made
#' with other data or settings is refused, as is one whose data had other dates or another start,
#' frequency or unit, and one that holds other files. The folder is never deleted for you. A run
#' that version 0.1.0 began on a data frame ends as it began: a column of dates gets a row with an
#' error, and does not date the others. A run that began when `window`, `debias`, `covariate` and
#' `screen` were `FALSE` by default keeps those, with a warning.
#'
#' @param xs A numeric matrix, data frame or multivariate time series with one series per column;
#'   a named list of series in any form listed in [tlets-arguments]; or a grid. That is a terra
#'   raster, such as `terra::rast("file.nc")`, a stars object, or an array with time as its third
#'   dimension. A data frame's one column of dates is the `time` of the others.
#' @param ... Shared arguments, such as `time` and `window`, which apply to every series.
#' @inheritParams select_tlets
#' @param checkpoint A string, the path of a folder; or `NULL`.
#' @param batch_size A whole number of series. A resumed run keeps the size it began with.
#' @return A data frame with a row for each series. Its columns are `series`, the chosen `model`,
#'   `error` and `warning` (text, or `NA`), `p`, `q`, `nll`, `score` (the criterion), `converged`,
#'   `n` and `pairs` (the values and pairs used), the coefficients `ar1`, ..., `ma1`, ... (`NA` if
#'   the model has no such term), and the fitted `tpd_1`, `tpd_2`, .... The coefficients and TPDs
#'   are those of `select_tlets()`, and so corrected by default.
#' @examples
#' returns <- abs(diff(log(EuStockMarkets)))
#' select_many(returns, orders = list(c(1, 0), c(1, 1)))[, c("series", "model", "ar1", "tpd_1")]
#' @export
select_many <- function(xs, ..., orders = NULL, criterion = NULL, within = 2,
                        penalty = c("calibrated", "published"), checkpoint = NULL,
                        batch_size = 200, debias = TRUE) {
  dots <- check_dots(list(...), shared_arguments, select_many)
  dots$debias <- if (!missing(debias)) check_flag(debias, "debias")
  make_job <- function(dots, columns) {
    settings <- as_settings(dots)
    settings$penalty <- check_choice(penalty, "penalty", c("calibrated", "published"))
    rule <- selection_rule(orders, criterion, within, dots$debias %||% debias)
    list(operation = "selectMany", settings = settings, rule = rule)
  }
  call <- list(xs = xs, dots = dots, selects = TRUE)
  run_many(call, make_job, select_batch, checkpoint, batch_size, "Selecting models")
}

#' Chooses a model for each series of a batch
#' @param series A list of series, as the user gave them.
#' @param job A list of `settings`, `rule` and `time`.
#' @param threads An integer or NULL.
#' @param progress A function.
#' @return A named list of columns, with a value for each series.
#' @noRd
select_batch <- function(series, job, threads, progress) {
  fill <- function(rows, members, out) add_fits(rows, members[out$fits$series], out$fits)
  run_batch(series, job, empty_rows(length(series), job), fill, threads, progress)
}

#' The columns of the result, before any is filled
#' @param count An integer.
#' @param job As for select_batch().
#' @noRd
empty_rows <- function(count, job) {
  numbers <- c(
    coefficient_names(max(job$orders$p), max(job$orders$q)),
    paste0("tpd_", seq_len(job$settings$max_lag))
  )
  blanks <- c(
    list(
      model = NA_character_, error = NA_character_, warning = NA_character_, p = NA_integer_,
      q = NA_integer_, nll = NA_real_, score = NA_real_, converged = NA, n = NA_integer_,
      pairs = NA_real_
    ),
    stats::setNames(as.list(rep(NA_real_, length(numbers))), numbers)
  )
  lapply(blanks, rep, count)
}

#' Fills the rows of the series that were fitted
#' @inheritParams fill_rows
#' @param fits A data frame of the engine's.
#' @noRd
add_fits <- function(rows, at, fits) {
  rows <- fill_rows(rows, at, fits[intersect(names(rows), names(fits))])
  lags <- paste0("tpd_", seq_along(fits$tpd[[1]]))
  column <- c(unlist(Map(coefficient_names, fits$p, fits$q)), rep(lags, length(at)))
  row <- c(rep(at, fits$p + fits$q), rep(at, each = length(lags)))
  values <- unlist(c(fits$coefficients, fits$tpd))
  for (entries in split(seq_along(column), column)) {
    rows[[column[entries[1]]]][row[entries]] <- values[entries]
  }
  rows
}
