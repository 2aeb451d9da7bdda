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

#' Runs tasks, at most one for each worker at a time, so that little input is in memory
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
#' @param count,task,work,shared As for run_tasks().
#' @param keep A function of a task's number and its result.
#' @noRd
on_workers <- function(count, task, work, shared, keep) {
  threads <- getOption("tlets.worker_threads", 1)
  threads <- check_count(threads, "tlets.worker_threads", 1, limits$threads)
  running <- list()
  started <- 0
  failure <- NULL
  attempt <- function(code) {
    tryCatch(code, error = function(e) {
      failure <<- failure %||% e
      NULL
    })
  }
  waiting <- function() started < count & is.null(failure)
  while (any(length(running) > 0, waiting())) {
    if (all(length(running) < worker_count(), waiting())) {
      started <- started + 1
      running[[as.character(started)]] <- attempt(future::future(
        quote(work(input, shared, threads, invisible)),
        substitute = FALSE, envir = baseenv(), seed = NULL,
        globals = list(work = work, input = task(started), shared = shared, threads = threads)
      ))
      next
    }
    ended <- Filter(function(one) !isFALSE(attempt(future::resolved(one))), running)
    for (number in names(ended)) {
      running[[number]] <- NULL
      result <- attempt(future::value(ended[[number]]))
      if (!is.null(result)) keep(as.integer(number), result)
    }
    Sys.sleep(if (length(ended) == 0) 0.01 else 0)
  }
  raise_failure(failure)
}

#' Raises what ended a run on workers, if anything did
#' @param failure A condition or NULL.
#' @noRd
raise_failure <- function(failure) {
  if (inherits(failure, "FutureError")) {
    refuse(
      "A worker died, perhaps for lack of memory. Set the plan again and repeat the call; with a ",
      "`checkpoint`, finished batches are kept. It said: ",
      substr(conditionMessage(failure), 1, 200),
      kind = "worker"
    )
  }
  if (!is.null(failure)) {
    stop(failure)
  }
}

# Where schedulers state a job's processors, as parallelly::availableCores() reads them.
allotment_variables <- c(
  "SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE", "PBS_NUM_PPN", "NCPUS", "NSLOTS", "LSB_DJOB_NUMPROC",
  "PJM_VNODE_CORE", "MC_CORES"
)

#' The threads for one job. 0 stands for one on each processor, and -n for at most n of those.
#' @noRd
thread_count <- function() {
  wanted <- getOption("tlets.threads")
  count <- if (is.null(wanted)) {
    given <- c(Sys.getenv(allotment_variables), getOption("mc.cores"))
    given <- if (any(nzchar(given))) as.integer(grep("^[1-9][0-9]{0,5}$", given, value = TRUE))
    if (length(given) > 0) -min(given) else 0L
  } else {
    check_count(wanted, "tlets.threads", 1, limits$threads)
  }
  checking <- nzchar(Sys.getenv("_R_CHECK_PACKAGE_NAME_")) ||
    !tolower(Sys.getenv("_R_CHECK_LIMIT_CORES_")) %in% c("", "false")
  if (checking && abs(count) != 1) 2L else count
}
