# The package's errors and warnings. Each has the class tlets_error or tlets_warning, and a
# second one that names its kind, such as tlets_error_exceedances.

#' A condition with the package's classes
#' @param severity A string: "error", "warning" or "message".
#' @param kind,message Strings.
#' @noRd
new_condition <- function(severity, kind, message) {
  own <- paste0("tlets_", severity)
  rlang::cnd(c(paste0(own, "_", kind), own, severity), message = message, call = NULL)
}

#' Raises one of the package's errors
#' @param ... Strings or numbers, pasted into the message.
#' @param kind A string.
#' @noRd
refuse <- function(..., kind = "input") {
  stop(new_condition("error", kind, paste0(...)))
}

#' Raises one of the package's warnings
#' @param ... Strings or numbers, pasted into the message.
#' @param kind A string.
#' @noRd
caution <- function(..., kind) {
  warning(new_condition("warning", kind, paste0(...)))
}

#' Gives one of the package's messages
#' @param ... Strings or numbers, pasted into the message.
#' @param kind A string.
#' @noRd
inform <- function(..., kind) {
  message(new_condition("message", kind, paste0(..., "\n")))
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
