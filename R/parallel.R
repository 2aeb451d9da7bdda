# Spreads tasks over the user's future plan. Without one, they run here, on the engine's threads.

#' Whether the user has set a plan with workers
#' @noRd
has_plan <- function() {
  isNamespaceLoaded("future") && !inherits(future::plan(), "sequential")
}

#' The number of tasks that can run at once. A scheduler may claim to have no limit.
#' @noRd
worker_count <- function() {
  if (has_plan()) min(future::nbrOfWorkers(), 1000) else 1
}

#' Runs tasks in waves of one for each worker, so that only a wave's input is in memory at a time
#' @param count An integer.
#' @param task A function of a task's number, which gives its input.
#' @param work A function of that input, `shared`, a number of threads and a progress function.
#' @param shared Any object that all tasks need.
#' @param label A string for the progress bar.
#' @param finish A function of a task's number and its result, called as each wave ends.
#' @return A list with the result of each task.
#' @noRd
run_tasks <- function(count, task, work, shared, label, finish = function(number, result) NULL) {
  progress <- local_progress(label)
  results <- vector("list", count)
  for (wave in split(seq_len(count), (seq_len(count) - 1L) %/% worker_count())) {
    results[wave] <- if (has_plan()) {
      on_workers(lapply(wave, task), work, shared)
    } else {
      list(work(task(wave), shared, NULL, function(share) progress((wave - 1 + share) / count)))
    }
    Map(finish, wave, results[wave])
    progress(max(wave) / count)
  }
  results
}

#' Runs one wave on the workers of the plan
#' @param inputs A list.
#' @param work,shared As for run_tasks().
#' @noRd
on_workers <- function(inputs, work, shared) {
  check_installed("future.apply", "Following a future plan")
  threads <- getOption("tlets.worker_threads", 1)
  threads <- check_count(threads, "tlets.worker_threads", 1, limits$threads)
  future.apply::future_lapply(
    inputs, work, shared, threads, invisible,
    future.globals = FALSE, future.seed = NULL, future.scheduling = Inf
  )
}

#' The threads for one job; 0 stands for one on each processor
#' @noRd
thread_count <- function() {
  wanted <- getOption("tlets.threads")
  count <- if (is.null(wanted)) 0L else check_count(wanted, "tlets.threads", 1, limits$threads)
  checking <- nzchar(Sys.getenv("_R_CHECK_PACKAGE_NAME_")) ||
    !tolower(Sys.getenv("_R_CHECK_LIMIT_CORES_")) %in% c("", "false")
  if (checking && count != 1) 2L else count
}
