# R's conventions for vectorised functions: recycling, NA in gives NA out, and empty gives empty.

#' Applies an operation of the engine value by value
#' @param operation A string: one of the engine's elementwise operations.
#' @param ... One to three numeric vectors, already checked.
#' @return A double vector, with the attributes of the first full-length argument.
#' @noRd
elementwise <- function(operation, ...) {
  arguments <- list(...)
  size <- if (any(lengths(arguments) == 0)) 0 else max(lengths(arguments))
  columns <- lapply(arguments, function(values) rep_len(as.double(values), size))
  known <- !Reduce(`|`, lapply(columns, is.na))
  result <- Reduce(`+`, lapply(columns, function(values) replace(values, !is.na(values), 0)))
  if (any(known)) {
    columns <- lapply(columns, `[`, known)
    names(columns) <- c("a", "b", "c")[seq_along(columns)]
    result[known] <- engine(operation, columns)$values
  }
  attributes(result) <- attributes(arguments[[match(size, lengths(arguments))]])
  result
}

#' Numbers in a range, among which NA may stand
#' @param values The argument to check.
#' @param name A string.
#' @param least,most Numbers.
#' @noRd
check_range <- function(values, name, least = -Inf, most = Inf) {
  numbers <- as_numbers(values, name)
  outside <- which(numbers < least | numbers > most)
  if (length(outside) > 0) {
    range <- if (is.finite(most)) paste("from", least, "to", most) else paste("at least", least)
    refuse("`", name, "` must be ", range, ", but it holds ", format(numbers[outside[1]]), ".")
  }
  values
}

#' Pairs of numbers, as a matrix with two columns
#' @param points The argument to check: one pair, or a pair in each row.
#' @param name A string.
#' @noRd
check_points <- function(points, name) {
  if (is.data.frame(points)) {
    points <- do.call(cbind, lapply(points, as_numbers, name))
  }
  paired <- if (is.matrix(points)) ncol(points) == 2 else length(points) %in% c(0, 2)
  if (!paired) {
    refuse("`", name, "` must be a pair of numbers, or a matrix with two columns.")
  }
  matrix(as_numbers(points, name), ncol = 2)
}
