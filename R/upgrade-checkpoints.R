# Checkpoints of format 1, which versions 0.1.0 to 0.3.0 wrote. Such a run must end as it began, or
# its rows would mix two methods. Its folder keeps its format, so that it can be resumed again.

#' A manifest with the three functions by which run_many() carries its run on
#' @param found A `tlets_checkpoint`.
#' @noRd
checkpoint_from_format_1 <- function(found) {
  found$as_begun <- function(call) undated_as_begun(defaults_as_begun(call, found), found)
  found$with_request <- function(wanted, job) {
    if (!identical(found$settings, digest(format_1_key(job)))) {
      refuse_other_run(found$folder, "settings, by a version that did not list them")
    }
    meaning <- found[["meaning"]] %||% assumed_meaning(wanted$meaning, found$folder)
    list(request = wanted$request, meaning = meaning, folder = found$folder)
  }
  found$as_current <- function(results, job) {
    results <- lapply(results, function(rows) rows[!names(rows) %in% c("at", "changes")])
    if (job$operation == "riskMany") mark_earlier(results) else results
  }
  found
}

#' A call in which each option that was left alone means FALSE, and a trend is a straight shift
#' @param call A list of `xs`, `dots` and whether it `selects`.
#' @inheritParams checkpoint_from_format_1
#' @noRd
defaults_as_begun <- function(call, found) {
  if (names_trend(call$dots[["covariate"]])) {
    call$dots$trend <- call$dots[["trend"]] %||% "shift"
    if (names_time(call$dots$covariate)) call$dots$covariate <- "linear"
  }
  first <- if (is.null(found[["own_defaults"]])) c("window", if (isTRUE(call$selects)) "debias")
  left <- Filter(function(name) is.null(call$dots[[name]]), c(first, "covariate", "screen"))
  if (length(left) > 0) {
    call$dots[left] <- FALSE
    caution(
      "This checkpoint's run began under an earlier version's defaults, and keeps them: ",
      toString(paste0("`", left, " = FALSE`")), ". For today's, use a new folder.",
      kind = "checkpoint"
    )
  }
  call
}

#' A call whose column of dates is one more series, if its run took it so, as version 0.1.0 did
#' @inheritParams defaults_as_begun
#' @noRd
undated_as_begun <- function(call, found) {
  xs <- call$xs
  dates <- if (isTRUE(call$selects) && is.null(call$dots[["time"]])) time_column(xs, NCOL(xs))
  if (is.null(dates) || !identical(found$data, digest_columns(as_columns(as.list(xs))))) {
    return(call)
  }
  layout <- tryCatch(
    bare_layout(numeric(nrow(xs)), timing_arguments(NULL, xs[[dates]])),
    tlets_error = function(e) NULL
  )
  even <- is.null(layout[["index"]]) && length(layout[["ends"]]) == 1
  if (!even || is.numeric(call$dots[["window"]])) {
    caution(
      "This checkpoint's run took the rows as evenly spaced, and ignored the dates in `",
      names(xs)[dates], "`. It was finished in the same way. To use the dates, start a new folder.",
      kind = "checkpoint"
    )
  }
  replace(call, "xs", list(as.list(xs)))
}

#' The data's start, frequency and unit, for a folder that did not note them
#' @param wanted A list: this run's.
#' @param folder A string.
#' @noRd
assumed_meaning <- function(wanted, folder) {
  # A raster's label for its unit decides no result.
  unchecked <- setdiff(names(wanted), "label")
  if (length(unchecked) > 0) {
    caution(
      "The checkpoint folder \"", folder, "\" is from a version that did not note the data's ",
      paste(unchecked, collapse = " or "), ". It is resumed. If that has changed, use a new one.",
      kind = "checkpoint"
    )
  }
  wanted
}

#' A job in the layout whose hash was the key. A later option stands in it only if it was set.
#' @param job A list.
#' @noRd
format_1_key <- function(job) {
  selects <- job$operation == "selectMany"
  job["covariate"] <- list(if (names_time(job$covariate)) "time" else if (!isFALSE(job$covariate)) {
    job$covariate
  })
  rule <- format_1_rule(job$settings$margins, !is.null(job$covariate), !selects)
  axis <- if (is.list(job$time)) format_1_axis(job$time)
  if (selects) {
    return(format_1_selection(job, rule, axis))
  }
  asked <- job$asked
  unset <- c("predictive"[asked$predictive], "statistic"[asked$statistic == "each"], "sites")
  asked[c(unset, "months"[is.null(asked$months)])] <- NULL
  c(
    list(settings = list(margins = rule, blocks = job$settings$blocks), asked = asked),
    if (job$operation == "riskMany") list(above = job$level),
    list(at = job[["at"]], covariate = job$covariate), axis %||% list(job$time)
  )
}

#' That layout for select_many()
#' @inheritParams format_1_key
#' @param rule,axis Results of format_1_rule() and format_1_axis().
#' @noRd
format_1_selection <- function(job, rule, axis) {
  settings <- with_weights(job$settings)
  settings$margins <- rule[c("tail", "quantile", "window", "shape")]
  later <- list(
    trend = rule$trend, scale = rule$scale, covariate = job$covariate,
    by_rows = if (isFALSE(job$time)) TRUE, calendar = c(axis$year_length, axis$periods),
    resolution = rule$resolution, side = rule$side,
    debias = if (job$rule$debias) list(ranked = !is.null(job$rule$criterion))
  )
  choice <- list(criterion = job$rule$criterion %||% "claic", within = job$rule$within)
  time <- axis[c("slot", "unit", "origin", "step")]
  if (!is.null(time)) class(time) <- "tlets_axis"
  c(
    list(settings = settings, rule = c(as.list(job$orders), choice), time = time),
    Filter(Negate(is.null), later)
  )
}

#' A rule for the margins with that format's defaults filled in, in its order
#' @param rule A result of as_rule().
#' @param trended,generator TRUE or FALSE.
#' @noRd
format_1_rule <- function(rule, trended, generator) {
  own <- rule[c("tail", "quantile", "window", "shape")]
  if (rule$tail == "frechet") own["window"] <- list(NULL)
  own$trend <- if (trended) rule$trend %||% "shift"
  own$scale <- known(rule$scale)
  own$resolution <- rule$resolution
  own$side <- rule$side
  if (generator && anyNA(rule$scale) && !is.null(own$window) && rule$tail == "gpd") {
    own$scale <- "seasonal"
  }
  own
}

#' The regular grid of some times
#' @param clock A clock.
#' @noRd
format_1_axis <- function(clock) {
  out <- engine("axis", clock_arguments(clock))
  axis <- unclass(out)[c("slot", "unit", "origin", "step")]
  axis$year_length <- if (out$unit != "month") clock$year_length
  axis$periods <- if (out$unit == "period") out$periods
  axis
}

#' Gives the batches of risks that version 0.2.0 finished today's columns, and says so
#' @param results A list of each batch's columns.
#' @noRd
mark_earlier <- function(results) {
  earlier <- !vapply(results, function(rows) "disagrees" %in% names(rows), NA)
  if (!any(earlier)) {
    return(results)
  }
  sizes <- lengths(lapply(results, `[[`, "error"))
  caution(
    show_count(sum(sizes[earlier])), " of the ", show_count(sum(sizes)), " series were finished ",
    "by an earlier method, and are kept: the column `earlier_method` marks them. It took the best ",
    "fit alone, rounded values as exact and one trend for the year, and made no check against ",
    "the record. To answer all alike, use a new `checkpoint` folder.",
    kind = "checkpoint"
  )
  Map(function(rows, earlier, size) {
    if (earlier) {
      rows[seen_columns] <- lapply(list(NA_real_, NA_real_, NA_real_, NA), rep, size)
    }
    c(rows, list(earlier_method = rep(earlier, size)))
  }, results, earlier, sizes)
}
