# Whether the attributions of a synthesis answer one question.

#' Refuses those that do not, and gives the unit of their figure
#' @param groups A list of `observed` and `models`: lists of objects of class `tlets_attribution`.
#' @param what A string.
#' @noRd
check_alike <- function(groups, what) {
  results <- c(groups$observed, groups$models)
  if (any(pluck(results, "level") != 0.95)) {
    refuse("A synthesis needs 95% intervals. Ask attribute_event() again without `level`.")
  }
  risks <- lapply(results, function(one) one$risks[[1]])
  units <- unique(unlist(lapply(results, `[[`, "unit")))
  # A yearly fit does not know what its values were made of.
  daily <- Filter(function(risk) !risk$model %in% yearly_families, risks)
  measures <- unique(vapply(daily, describe_measure, ""))
  fault <- c(
    if (length(units) > 1 && what == "change") paste("units:", toString(units)),
    if (length(unique(vapply(risks, side_word, ""))) > 1) "side: high values, and low",
    if (length(measures) > 1) paste("events:", some_names(measures, 3)),
    unlike_climates(results), if (what == "ratio") unlike_periods(groups)
  )
  if (length(fault) > 0) {
    refuse("The attributions differ in their ", fault[1], ". Ask the same of every source.")
  }
  switch(what, change = units, percent = "%")
}

#' How some attributions' climates differ, in words; NULL if they are alike
#'
#' Each model may have warmed by an amount of its own between the same two years.
#' @param results A list of objects of class `tlets_attribution`.
#' @noRd
unlike_climates <- function(results) {
  years <- unique(lapply(results, function(one) as_years(one[["climate"]])))
  if (length(results) == 0 || (length(years) == 1 && !is.null(years[[1]]))) {
    return(NULL)
  }
  moves <- unlist(lapply(results, function(one) {
    words <- one$risks[[1]]$words
    names <- words[["covariates"]] %||% if (isTRUE(words$is_time)) "time" else "the covariate"
    stats::setNames(c(diff(as.matrix(one$at))), names)
  }))
  spans <- lapply(split(moves, names(moves)), range)
  unlike <- Filter(function(span) diff(span) > 0.25 * max(abs(span)), spans)
  if (length(unlike) > 0) {
    shown <- paste(show_at(unlike[[1]], 3), collapse = " in one, and by ")
    paste0("climates: in `at`, ", names(unlike)[1], " changes by ", shown, " in another")
  }
}

#' How the models' periods differ from the observed ones, in words; NULL if they are alike
#' @inheritParams check_alike
#' @noRd
unlike_periods <- function(groups) {
  if (all(lengths(groups) > 0)) {
    seen <- range(unlist(lapply(groups$observed, `[[`, "period")))
    own <- vapply(groups$models, function(one) one$period[[1]], 0)
    far <- own[own < seen[1] / 3 | own > 3 * seen[2]]
    if (length(far) > 0) {
      shown <- vapply(c(groups$observed[[1]]$period[[1]], far[1]), show_odds, "", 3)
      paste0("periods: ", shown[1], " for the observed event, and ", shown[2], " in a model")
    }
  }
}
