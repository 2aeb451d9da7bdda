# Runs the scripts of bench/jobs/, each in a new process. Other benchmarks source this.

#' The words that start R
#' @param library A string: where tlets is, if not in the usual libraries.
r_command <- function(library = character()) {
  libraries <- paste(c(library, .libPaths()), collapse = .Platform$path.sep)
  c("env", paste0("R_LIBS=", libraries), file.path(R.home("bin"), "Rscript"))
}

#' Runs a command
#' @param words A character vector: the program, and its arguments.
#' @return A list: the process's `seconds`, and the lines that it `printed`.
run_command <- function(words) {
  printed <- NULL
  whole <- seconds(function() printed <<- system2(words[1], shQuote(words[-1]), stdout = TRUE))
  stopifnot(is.null(attr(printed, "status")))
  list(seconds = whole, printed = printed)
}

#' Runs a script of bench/jobs/
#' @param command A character vector: the program, and its first arguments.
#' @param script A string.
#' @param ... The script's arguments.
#' @return A list: the process's `seconds`, and a matrix of the numbers that it printed, with a row
#'   for each of its `calls` and the seconds first.
run_job <- function(command, script, ...) {
  run <- run_command(c(command, file.path("bench", "jobs", script), ...))
  list(seconds = run$seconds, calls = as.matrix(read.table(text = run$printed)))
}

#' The median of the later half of some calls
#' @param times A numeric vector.
when_warm <- function(times) median(tail(times, max(1, length(times) %/% 2)))

#' A median with its range
#' @param ratios A numeric vector.
#' @param digits A whole number of decimals.
show_ratios <- function(ratios, digits = 1) {
  shown <- formatC(c(median(ratios), range(ratios)), digits, format = "f")
  paste0(shown[1], " (", shown[2], " to ", shown[3], ")")
}
