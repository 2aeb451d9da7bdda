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

#' Runs tasks, about one for each worker at a time, so that little input is in memory
#' @param count An integer.
#' @param task A function of a task's number, which gives its input.
#' @param work A function of that input, `shared`, a number of threads and a progress function.
#' @param shared Any object that all tasks need.
#' @param label A string for the progress bar.
#' @param finish A function of a task's number and its result, called as each one ends.
#' @return A list with the result of each task.
#' @noRd
run_tasks <- function(count, task, work, shared, label, finish = function(number, result) NULL) {
  progress <- local_progress(label)
  results <- vector("list", count)
  done <- 0
  keep <- function(number, result) {
    finish(number, result)
    results[[number]] <<- result
    done <<- done + 1
    progress(done / count)
  }
  if (has_plan()) {
    on_workers(count, task, work, shared, keep)
  } else {
    for (i in seq_len(count)) {
      keep(i, work(task(i), shared, NULL, function(share) progress((done + share) / count)))
    }
  }
  results
}

#' Runs tasks on the workers of the plan. After a failure, those that are running still finish.
#'
#' `future()` is the queue: it waits for a free worker. `future_lapply()` would hold every input at
#' once, and lose every finished task if one worker died.
#' @param count,task,work,shared As for run_tasks().
#' @param keep A function of a task's number and its result.
#' @noRd
on_workers <- function(count, task, work, shared, keep) {
  threads <- getOption("tlets.worker_threads", 1)
  threads <- check_count(threads, "tlets.worker_threads", 1, limit_of("threads"))
  running <- list()
  collect <- function(number) {
    one <- running[[number]]
    running[[number]] <<- NULL
    keep(as.integer(number), future::value(one))
  }
  tryCatch(
    {
      for (i in seq_len(count)) {
        running[[as.character(i)]] <- future::future(
          quote(work(input, shared, threads, invisible)),
          substitute = FALSE, envir = baseenv(), seed = NULL,
          globals = list(work = work, input = task(i), shared = shared, threads = threads)
        )
        lapply(names(Filter(future::resolved, running)), collect)
        if (length(running) > worker_count()) collect(names(running)[1])
      }
      lapply(names(running), collect)
    },
    error = function(failure) {
      for (number in names(running)) try(collect(number), silent = TRUE)
      if (!inherits(failure, "FutureError")) stop(failure)
      refuse(
        "A worker died, perhaps for lack of memory. Set the plan again and repeat the call; with ",
        "a `checkpoint`, finished batches are kept. It said: ",
        substr(conditionMessage(failure), 1, 200),
        kind = "worker"
      )
    }
  )
}

#' The `threads` for one job, or else the `mostThreads` that the user's scheduler allows
#' @noRd
thread_arguments <- function() {
  wanted <- getOption("tlets.threads")
  checking <- nzchar(Sys.getenv("_R_CHECK_PACKAGE_NAME_")) ||
    !tolower(Sys.getenv("_R_CHECK_LIMIT_CORES_")) %in% c("", "false")
  most <- if (checking) 2L else Inf
  if (is.null(wanted)) {
    list(mostThreads = min(most, allotted_cores()))
  } else {
    list(threads = min(most, check_count(wanted, "tlets.threads", 1, limit_of("threads"))))
  }
}

#' The cores that `mc.cores` or a scheduler allots. Asking takes a millisecond, so it is kept.
#' @noRd
allotted_cores <- function() {
  if (is.null(jvm$cores) || !identical(jvm$mc_cores, getOption("mc.cores"))) {
    sources <- c("mc.cores", "Slurm", "PBS", "SGE", "LSF", "PJM")
    jvm$cores <- parallelly::availableCores(methods = sources, default = limit_of("threads"))
    jvm$mc_cores <- getOption("mc.cores")
  }
  jvm$cores
}
