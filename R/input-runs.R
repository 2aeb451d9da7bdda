# Runs of a climate model, in the forms that users give them. Here they are a list of:
#   values  a matrix with a column for each run; names, the runs'
#   one     a series in the form of one run; time, its dates, or NULL
#   rows    for a long table, where each of its rows lies in `values`; and column, its labels

#' The runs that `member` tells apart
#' @param x A long table, a vector, a list of series, a table with a column for each, or a grid.
#' @param member,time The user's arguments.
#' @noRd
as_runs <- function(x, member, time) {
  long <- long_form(x, member)
  time_given <- if (!is.null(long)) time_of(long$x, time)
  runs <- if (!is.null(time_given)) {
    long_runs(long, time_given)
  } else {
    wide_runs(if (is.null(long)) x else split(values_of_frame(long$x), long$run), member, time)
  }
  runs$rows <- runs[["rows"]] %||% if (!is.null(long)) order(order(long$run))
  runs
}

#' A long table or a vector, with each row's run; NULL if `x` has a part for each run
#' @inheritParams as_runs
#' @return A list of `x` without any column of runs, the factor `run`, and that `column`: its
#'   `name`, its place `at` and its `labels`.
#' @noRd
long_form <- function(x, member) {
  table <- is.data.frame(x)
  if (any(isTRUE(member), !table & (is.list(x) | length(dim(x)) > 1))) {
    return(NULL)
  }
  labels <- run_labels(x, member)
  at <- if (table) c(which(vapply(x, identical, NA, labels)), NA)[[1]] else NA
  list(
    x = if (is.na(at)) x else list2DF(as.list(x)[-at]), run = factor(labels, unique(labels)),
    column = if (!is.na(at)) list(name = names(x)[at], at = at, labels = labels)
  )
}

#' Each row's run
#' @inheritParams as_runs
#' @noRd
run_labels <- function(x, member) {
  named <- is.data.frame(x) && checkmate::test_string(member)
  if (named && !member %in% names(x)) {
    refuse(
      "`member` must name a column of `x`, but it has only ", some_names(names(x), 10), ".",
      kind = "member"
    )
  }
  labels <- if (named) x[[member]] else member
  if (any(!is.atomic(labels), length(labels) != NROW(x), anyNA(labels))) {
    refuse(
      "`member` must name a column, or say which run each of the ", show_count(NROW(x)), " values ",
      "is from, with none missing; not ", describe(labels), ".",
      kind = "member"
    )
  }
  labels
}

#' The runs of a long table with dates
#' @param long A result of long_form().
#' @param time Each row's date.
#' @noRd
long_runs <- function(long, time) {
  given <- values_of_frame(long$x)
  check_single(given, "x")
  time <- if (inherits(time, "POSIXlt")) as.POSIXct(time) else time
  check_time_form(time)
  if (length(time) != length(long$run)) {
    refuse(
      "`time` has length ", length(time), ", unlike `x`. Give each value a date.", kind = "time"
    )
  }
  keys <- as.vector(unclass(time))
  first <- which(!duplicated(keys))
  runs <- in_columns(as_values(given, "x"), match(keys, keys[first]), long$run, format(time))
  c(runs, list(one = long$x, time = time_at(time, first), column = long$column))
}

#' Values as a matrix with a column for each run
#' @param values A double vector.
#' @param places An integer vector: each one's row there.
#' @param run A factor.
#' @param times A vector: each one's time, for a message.
#' @return A list of the matrix `values`, the runs' `names`, and where the `rows` went.
#' @noRd
in_columns <- function(values, places, run, times) {
  count <- max(places, 0, na.rm = TRUE)
  check_runs_size(nlevels(run), count)
  rows <- places + count * (as.integer(run) - 1L)
  twice <- anyDuplicated(rows, incomparables = NA)
  if (twice > 0) {
    whose <- if (nlevels(run) > 1) paste("Run", run[twice]) else "`x`"
    refuse(
      whose, " has two values for ", times[twice], ". Keep one. If they are of different runs of ",
      "a model, say which each is from with `member`.",
      kind = "time"
    )
  }
  laid <- matrix(NA_real_, count, nlevels(run))
  laid[rows[!is.na(rows)]] <- values[!is.na(rows)]
  list(values = laid, names = levels(run), rows = rows)
}

#' Refuses too many runs, or too many values in them
#' @param runs,each Numbers: of runs, and of steps in each.
#' @noRd
check_runs_size <- function(runs, each) {
  check_limit(runs, limit_of("members"), "The number of runs", "Does `member` name the runs?")
  check_limit(
    as.double(runs) * each, limit_of("length"), "The runs times their steps", "Use fewer."
  )
}

#' The runs of a list, of a table with a column for each, or of a grid's dimension
#' @inheritParams as_runs
#' @noRd
wide_runs <- function(x, member, time) {
  like <- if (is.list(x) && !is.object(x) && length(x) > 0) x[[1]]
  columns <- run_columns(if (is.null(time)) merged_by_time(x) else x, member, time)
  first <- columns$get(1)
  check_single(first, "x")
  check_runs_size(length(columns$names), length(first))
  values <- lapply(seq_along(columns$names), function(i) {
    own <- columns$get(i)
    check_aligned(own, first, columns$names[c(i, 1)], "runs")
    as_values(in_unit_of(own, "x", list(unit = unit_of(first))), "x")
  })
  time <- if (!isFALSE(columns$time)) columns$time
  if (!is.null(time_column(like)) && !is.null(time)) {
    both <- list(time, first)[order(1:2 != time_column(like))]
    first <- list2DF(stats::setNames(both, names(like)))
  }
  list(values = do.call(cbind, values), names = columns$names, one = first, time = time)
}

#' As as_columns(), with a column for each run
#' @inheritParams as_runs
#' @noRd
run_columns <- function(x, member, time) {
  if (inherits(x, "stars")) {
    if (sum(dim(x)[-run_dimension(names(dim(x)), member)] > 1) > 1) {
      refuse(
        "`x` has several cells in each run. Pick one or average them; or map them with ",
        "risk_many() or return_level_many().",
        kind = "member"
      )
    }
    columns <- as_many(x, time)
    on.exit(if (!is.null(columns$close)) columns$close(), add = TRUE)
    return(as_columns(lapply(seq_along(columns$names), columns$get), columns$time))
  }
  columns <- as_columns(if (is.array(x) && !isTRUE(member)) runs_of_array(x, member) else x, time)
  if (!isTRUE(member) && length(member) == length(columns$names) && !is.array(x)) {
    columns$names <- as.character(member)
  }
  columns
}

#' An array's parts along the dimension that `member` names
#' @param x An array.
#' @inheritParams as_runs
#' @noRd
runs_of_array <- function(x, member) {
  k <- run_dimension(names(dimnames(x)) %||% names(dim(x)), member)
  runs <- asplit(x, k)
  lapply(stats::setNames(seq_along(runs), dimnames(x)[[k]]), function(i) {
    if (length(dim(x)) == 2) c(runs[[i]]) else runs[[i]]
  })
}

#' The place of the dimension that `member` names
#' @param names A character vector, or NULL.
#' @inheritParams as_runs
#' @noRd
run_dimension <- function(names, member) {
  if (!checkmate::test_string(member) || !member %in% names) {
    refuse(
      "`member` must name a dimension of the data",
      if (length(names) > 0) paste0(": one of ", toString(names)) else ", which have no names",
      ". For a list, or a table with a column for each run, pass `member = TRUE`.",
      kind = "member"
    )
  }
  match(member, names)
}

#' Runs, with their times and covariates, as the engine takes them
#' @param runs A result of as_runs().
#' @param clock A result of as_clock(), or NULL.
#' @param given A list that may hold `covariate` and `member`.
#' @noRd
run_arguments <- function(runs, clock, given) {
  if (length(runs$values) == 0) {
    refuse("`x` is empty. Supply a series of a few hundred values or more.")
  }
  one <- values_of_frame(runs$one)
  c(
    list(x = c(runs$values), runs = length(runs$names)), timing_arguments(one, clock),
    covariate_arguments(given[["covariate"]], one, !is.null(clock), nrow(runs$values), runs)
  )
}

#' A value for each row of each run, in the form that the user's runs had
#' @param values A double vector.
#' @param record A record.
#' @param data A record whose unit they get, or NULL.
#' @noRd
restore_runs <- function(values, record, data) {
  runs <- record$runs
  if (is.null(runs[["rows"]]) || is.null(record$time)) {
    each <- cut_into(values, rep(length(values) / length(runs$names), length(runs$names)))
    return(stats::setNames(lapply(each, with_shape, record$shape, data), runs$names))
  }
  long <- with_shape(values[runs$rows], record$shape, data)
  column <- runs[["column"]]
  if (is.null(column)) {
    return(long)
  }
  list2DF(append(as.list(long), stats::setNames(list(column$labels), column$name), column$at - 1))
}

#' One run of a record in the user's form; or all of a record that has none
#' @param data A record without dates.
#' @noRd
one_run <- function(data) {
  x <- restore_shape(data, data$values)
  if (is.null(data[["runs"]])) x else x[[1]]
}

#' The row that each of some steps came from; of runs, the row in its own run
#' @param data A record.
#' @param steps A numeric vector.
#' @noRd
rows_of_steps <- function(data, steps) {
  rows <- if (is.null(data$index)) as.integer(steps) else match(steps, data$index)
  (rows - 1L) %% (length(data$index %||% data$values) %/% max(1L, length(data$runs$names))) + 1L
}
