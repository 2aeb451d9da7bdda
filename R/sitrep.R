#' Report on R, Java and the engine
#'
#' Starts Java if it is not running, and prints what a bug report needs. If Java cannot be used,
#' it prints why.
#'
#' @return Invisibly, a list with the strings `r`, `tlets`, `java`, `java_home` and `engine`, and
#'   the numbers `heap_mb`, `heap_used_mb` and `threads`; or with `r`, `tlets` and `problem`.
#' @examples
#' tlets_sitrep()
#' @export
tlets_sitrep <- function() {
  report <- c(
    list(r = R.version.string, tlets = format(utils::packageVersion("tlets"))),
    tryCatch(engine_report(), tlets_error = function(e) list(problem = conditionMessage(e)))
  )
  labels <- c(
    r = "R", tlets = "tlets", java = "Java", java_home = "Java home", engine = "Engine version",
    heap_mb = "Heap limit (MB)", heap_used_mb = "Heap in use (MB)", threads = "Threads",
    problem = "Problem"
  )
  writeLines(paste(format(paste0(labels[names(report)], ":")), unlist(report)))
  invisible(report)
}

#' What the running engine says of itself
#' @noRd
engine_report <- function() {
  status <- engine("status")
  list(
    java = java_property("java.version"), java_home = java_property("java.home"),
    engine = bridge("S", "version"), heap_mb = round(status$heapLimit / 2^20),
    heap_used_mb = round(status$heapUsed / 2^20),
    threads = status$threads
  )
}
