# A result's climates, in words and as columns. It keeps their values in `at`: a number for each,
# or with several covariates a row. Any names are in `climate`.

#' Climates in words, such as "in the climate of 2020" or "with gmst at 0.9"
#' @param x A list with `at` and `words`, and perhaps `climate`.
#' @param brief TRUE or FALSE: whether they are for a legend, and not for a sentence.
#' @noRd
describe_climates <- function(x, brief = FALSE) {
  names <- x[["climate"]]
  timed <- isTRUE(x$words$is_time)
  if (is.null(names) && !timed) {
    return(describe_values(x, brief))
  }
  if (is.null(names)) {
    shown <- if (anyDuplicated(floor(unique(x$at)))) show_at(x$at, 6) else floor(x$at)
    return(paste0(if (!brief) "in the ", "climate of ", if (any(x$at < 1000)) "season ", shown))
  }
  dated <- grepl("^[0-9]+$", names)
  if (brief) {
    return(ifelse(dated, paste("climate of", names), names))
  }
  values <- paste0(" (", if (timed) floor(x$at) else describe_values(x, TRUE), ")")
  paste0(
    ifelse(dated, paste("in the climate of", names), paste0("in the climate \"", names, "\"")),
    ifelse(dated & timed, "", values)
  )
}

#' The same by their covariates' values alone
#' @inheritParams describe_climates
#' @noRd
describe_values <- function(x, brief) {
  at <- as.matrix(x$at)
  names <- x$words[["covariates"]]
  known <- isFALSE(x$words$is_time)
  if (is.null(names)) {
    start <- if (!known) "at" else if (brief) "covariate at" else "with the covariate at"
    return(paste(start, show_at(at, 4 - known + all(at > 1000))))
  }
  parts <- lapply(seq_along(names), function(k) {
    paste(names[k], "at", show_at(at[, k], 3 + all(at[, k] > 1000)))
  })
  paste0(if (!brief) "with ", do.call(paste, c(parts, sep = if (brief) ", " else " and ")))
}

#' Brief names of climates as labels, with a capital unless they start with the user's own words
#' @param names A character vector.
#' @noRd
as_label <- function(names) {
  ifelse(grepl("^(model$|climate of |covariate at |at )", names), capital(names), names)
}

#' Values of a covariate, for a message
#' @param at A numeric vector.
#' @param digits A whole number.
#' @noRd
show_at <- function(at, digits) {
  vapply(at, format, "", digits = digits, USE.NAMES = FALSE)
}

#' Climates as columns: any `climate`, and `at` or else such as `at_gmst` and `at_nino`
#' @inheritParams describe_climates
#' @return A list, which is empty without a trend.
#' @noRd
climate_columns <- function(x) {
  at <- x[["at"]]
  columns <- if (is.matrix(at)) {
    stats::setNames(lapply(seq_len(ncol(at)), \(k) unname(at[, k])), paste0("at_", colnames(at)))
  }
  Filter(length, c(list(climate = x[["climate"]]), columns %||% list(at = at)))
}

#' The climates of some risks of one fit, with its words
#' @param risks A list of objects of class `tlets_risk`.
#' @noRd
climates_of <- function(risks) {
  at <- lapply(risks, `[[`, "at")
  list(
    at = if (is.matrix(at[[1]])) do.call(rbind, at) else unlist(at),
    climate = unlist(lapply(risks, `[[`, "climate")), words = risks[[1]]$words
  )
}

#' Which of a result's climates each of a table's rows is in
#' @param rows A data frame.
#' @inheritParams describe_climates
#' @noRd
climate_of_rows <- function(rows, x) {
  columns <- climate_columns(x)
  if (NROW(x[["at"]]) < 2) {
    return(rep(1, nrow(rows)))
  }
  match(do.call(paste, unname(rows[names(columns)])), do.call(paste, unname(columns)))
}
