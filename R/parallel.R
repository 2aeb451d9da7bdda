# Spreads tasks over the user's future plan. Without one, they run here, on the engine's threads.

has_plan <- function() {
  isNamespaceLoaded("future") && !inherits(future::plan(), "uniprocess")
}

#' The number of tasks that can run at once. A scheduler may claim to have no limit.
#' @noRd
worker_count <- function() {
  if (has_plan()) min(future::nbrOfWorkers(), 100) else 1
}

#' @param tasks A list.
#' @param work A function of a task, `shared`, a number of threads and a progress function.
#' @param shared Any object that all tasks need.
#' @param progress A function of the finished share.
#' @return A list with the result of each task.
#' @noRd
run_tasks <- function(tasks, work, shared, progress) {
  if (!has_plan()) {
    return(lapply(seq_along(tasks), function(i) {
      work(tasks[[i]], shared, NULL, function(share) progress((i - 1 + share) / length(tasks)))
    }))
  }
  check_installed("future.apply", "Following a future plan")
  threads <- getOption("tlets.worker_threads", 1)
  threads <- check_count(threads, "tlets.worker_threads", 1, limits$threads)
  results <- future.apply::future_lapply(
    tasks, work, shared, threads, invisible,
    future.globals = FALSE, future.seed = NULL, future.scheduling = Inf
  )
  progress(1)
  results
}
