# The package's errors and warnings. Each has the class tlets_error or tlets_warning, and a
# second one that names its kind, such as tlets_error_exceedances.

#' The classes of one of the package's conditions
#' @param severity A string: "error", "warning" or "message".
#' @param kind A string.
#' @noRd
condition_classes <- function(severity, kind) {
  own <- paste0("tlets_", severity)
  c(paste0(own, "_", kind), own, severity)
}

#' Raises one of the package's errors
#' @param ... Strings or numbers, pasted into the message.
#' @param kind A string.
#' @noRd
refuse <- function(..., kind = "input") {
  stop(rlang::cnd(condition_classes("error", kind), message = paste0(...), call = NULL))
}

#' Raises one of the package's warnings
#' @param ... Strings or numbers, pasted into the message.
#' @param kind A string.
#' @noRd
caution <- function(..., kind) {
  warning(rlang::cnd(condition_classes("warning", kind), message = paste0(...), call = NULL))
}

#' Gives one of the package's messages
#'
#' An ordinary session has messages, and should not wait for rlang to load.
#' @param ... Strings or numbers, pasted into the message.
#' @param kind A string.
#' @noRd
inform <- function(..., kind) {
  classes <- c(condition_classes("message", kind), "condition")
  message(structure(simpleMessage(paste0(..., "\n")), class = classes))
}

#' A count with its thousands marked, for a message
#' @param n A number.
#' @noRd
show_count <- function(n) {
  format(n, big.mark = ",", decimal.mark = ".", scientific = FALSE, trim = TRUE)
}

#' A short account of a wrong argument, for a message
#' @param value Any object.
#' @noRd
describe <- function(value) {
  if (is.null(value) || (is.atomic(value) && !is.object(value) && length(value) <= 4)) {
    return(substr(deparse(as.vector(value), nlines = 1), 1, 60))
  }
  sprintf("an object of class %s and length %.0f", class(value)[1], length(value))
}
