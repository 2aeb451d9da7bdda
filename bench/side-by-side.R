# Builds two commits, and runs each in an R process of its own. Other benchmarks source this.

#' Installs a commit, unless an earlier run did
#' @param commit A string.
#' @return The path of the library.
build_commit <- function(commit) {
  hash <- system2("git", c("rev-parse", commit), stdout = TRUE)
  library <- file.path(dirname(tempdir()), "tlets-builds", hash)
  if (!file.exists(file.path(library, "tlets", "DESCRIPTION"))) {
    message("Building ", commit)
    sources <- tempfile()
    system2("git", c("archive", "-o", paste0(sources, ".tar"), hash))
    untar(paste0(sources, ".tar"), exdir = sources)
    dir.create(library, recursive = TRUE, showWarnings = FALSE)
    callr::rcmd("INSTALL", c(paste0("--library=", library), sources), fail_on_status = TRUE)
  }
  library
}

#' A running R process for a release, and one for HEAD
#' @param released A string: the release's commit.
#' @param setup An expression to evaluate in both.
open_sides <- function(released, setup = NULL) {
  lapply(c(release = released, head = "HEAD"), function(commit) {
    libraries <- c(build_commit(commit), .libPaths())
    side <- callr::r_session$new(callr::r_session_options(libpath = libraries))
    run_on(side, bquote({
      library(tlets)
      options(tlets.progress = FALSE, warn = -1) # Unread warnings would fill the pipe.
      .(setup)
      NULL
    }))
    side
  })
}

#' Evaluates an expression under a seed
#' @param side One element of open_sides().
#' @param code An expression.
#' @param times A whole number of repeats.
#' @param seed A whole number.
#' @return A list of the `value` and the `seconds` for each repeat.
run_on <- function(side, code, times = 1, seed = 1) {
  side$run(function(code, times, seed) {
    start <- Sys.time()
    for (i in seq_len(times)) {
      set.seed(seed)
      value <- eval(code[[1]], globalenv())
    }
    list(value = value, seconds = as.double(Sys.time() - start, units = "secs") / times)
  }, list(list(code), times, seed))
}

#' Times the sides in turn, so that both meet the same load
#' @param sides A result of open_sides().
#' @param release,head Expressions.
#' @param rounds,times Whole numbers: the turns, and the repeats in each.
#' @return A matrix of seconds, with a row for each side.
time_sides <- function(sides, release, head = release, rounds = 5, times = 1) {
  replicate(rounds, c(
    release = run_on(sides$release, release, times)$seconds,
    head = run_on(sides$head, head, times)$seconds
  ))
}
