# Many series that each have several runs of a model, as a grid with one more dimension does.

#' As as_many(), but get() gives a list of a series' runs
#' @param xs A stars object or an array with a dimension of runs; a long table with a column of
#'   them; or a list with a grid or a table for each.
#' @param time,member The user's arguments.
#' @noRd
as_many_runs <- function(xs, time, member) {
  parts <- lapply(each_run(xs, member), as_many, time)
  check_runs_size(length(parts), 1)
  first <- parts[[1]]
  alike <- vapply(parts, function(part) {
    identical(part[c("names", "time", "steps")], first[c("names", "time", "steps")]) &&
      (is.null(first$places) || identical(part$places(), first$places()))
  }, NA)
  first$close <- function() lapply(parts, function(part) if (!is.null(part$close)) part$close())
  if (!all(alike)) {
    first$close()
    refuse(
      "Run ", which(!alike)[1], " has other series, cells or dates than the first. Give all runs ",
      "the same, in the same order, with NA in the gaps.",
      kind = "member"
    )
  }
  first$get <- function(i) {
    runs <- lapply(parts, function(part) part$get(i))
    if (all(is.na(unlist(runs, use.names = FALSE)))) NA_real_ else runs
  }
  first$stored <- function(i) unlist(lapply(parts, \(part) part$stored(i)), use.names = FALSE)
  first
}

#' A grid or a table for each run
#' @inheritParams as_many_runs
#' @noRd
each_run <- function(xs, member) {
  if (inherits(xs, "stars")) {
    check_installed("stars", "Reading a stars object")
    view <- from_disk(stars_view(xs))
    run_dimension(view$shown, member)
    lapply(seq_len(view$size[[member]]), view_of_run, view, member)
  } else if (is.array(xs)) {
    runs_of_array(xs, member)
  } else if (is.data.frame(xs) && !isTRUE(member)) {
    long <- long_form(xs, member)
    split(long$x, long$run)
  } else if (is.list(xs) && !is.object(xs) && length(xs) > 0) {
    xs
  } else {
    refuse(
      "With `member`, `xs` must have a dimension or a column of runs, or be a list with a grid or ",
      "a table for each.",
      kind = "member"
    )
  }
}

#' A stars object's view of one run, without that dimension
#' @param run An integer.
#' @param view A result of stars_view().
#' @param member A string.
#' @noRd
view_of_run <- function(run, view, member) {
  own <- view
  kept <- names(view$size) != member
  own$size <- view$size[kept]
  own$shown <- setdiff(view$shown, member)
  own$space <- view$space[which(names(view$space) != member)]
  own$fetch <- function(index) {
    values <- view$fetch(c(index, stats::setNames(list(run), member))[names(view$size)])
    structure(values, dim = unname(lengths(index)), dimnames = NULL)
  }
  structure(own, class = "tlets_view")
}
