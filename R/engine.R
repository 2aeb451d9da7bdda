# Runs the engine's operations as jobs, which R can watch and cancel.

job_states <- c("running", "done", "failed", "asking")

#' Runs one operation of the engine, and raises its errors
#'
#' The job runs on a Java thread while R polls it, so R sees Ctrl-C and then cancels it.
#' @param operation A string.
#' @param arguments A named list of numeric or logical vectors, and of strings for choices. Any
#'   `labels` stay in R, and name the columns in the notices.
#' @param progress A function of the finished share, or NULL for a progress bar of its own.
#' @param answer A function that answers the numbers that the job asks about, or NULL.
#' @param warn TRUE or FALSE: whether to raise the warnings too.
#' @return A result of decode_reply(), with the data frame `notices`.
#' @noRd
engine <- function(operation, arguments = list(), progress = NULL, answer = NULL, warn = TRUE) {
  start_java()
  labelled <- endsWith(as.character(names(arguments)), "labels")
  labels <- if (any(labelled)) arguments[labelled][[1]]
  arguments <- c(arguments[!labelled], if (is.null(arguments[["threads"]])) thread_arguments())
  chosen <- vapply(arguments, is.character, NA)
  parts <- paste0(":", lengths(arguments))
  parts[chosen] <- paste0("=", unlist(arguments[chosen]))
  layout <- paste0(names(arguments), parts, collapse = ",")
  values <- as_java_array(arguments[!chosen])
  progress <- progress %||% local_progress("Working")
  job <- NULL
  on.exit(if (!is.null(job)) close_job(job), add = TRUE)
  withCallingHandlers(
    {
      suspendInterrupts(job <- bridge("I", "submit", operation, layout, values))
      values <- NULL # Java has its own copy.
      state <- await_job(job, progress, answer)
      reply <- decode_reply(job)
    },
    error = function(e) if (is_full_heap(e)) refuse_memory()
  )
  notices <- with_labels(reply[["notices"]] %||% no_notices, labels)
  if (state == "failed") {
    raise_warnings(notices[!notices$error, ]) # They may well be the failure's cause.
    failure <- notices[notices$error, ]
    if (failure$kind == "memory") refuse_memory()
    refuse(failure$text, kind = failure$kind)
  }
  if (warn && length(notices$kind) > 0) raise_warnings(notices)
  reply$notices <- notices
  reply
}

#' Whether a call failed for want of Java's memory
#'
#' rJava needs the heap to describe an exception. With none left, its error has no Java class, and
#' may have no Java text either.
#' @param error A condition.
#' @noRd
is_full_heap <- function(error) {
  signs <- "OutOfMemoryError|because toString\\(\\) failed"
  grepl(signs, conditionMessage(error), useBytes = TRUE)
}

#' Closes a job. One that has filled the heap blocks the call until it fails and lets go.
#' @param job An integer.
#' @noRd
close_job <- function(job) {
  for (attempt in seq_len(100)) {
    failure <- tryCatch(bridge("Z", "close", job), error = identity)
    if (!inherits(failure, "error")) {
      return(invisible())
    }
    if (!is_full_heap(failure)) stop(failure)
    Sys.sleep(0.05)
  }
  refuse_memory()
}

#' Calls a method of the bridge
#' @param returns,method Strings: a JNI type and a method of the bridge.
#' @param ... The method's arguments.
#' @noRd
bridge <- function(returns, method, ...) {
  rJava::.jcall("org/tlets/rbridge/Bridge", returns, method, ...)
}

#' Numbers end to end. rJava passes a double vector as an array unless its length is 1.
#' @param values A list of numeric or logical vectors.
#' @noRd
as_java_array <- function(values) {
  unlist(c(values, list(c(0, 0))), use.names = FALSE)
}

#' Polls a job until it ends, and gives its last state
#' @param job An integer.
#' @param progress A function.
#' @param answer A function or NULL.
#' @noRd
await_job <- function(job, progress, answer) {
  repeat {
    state <- job_states[bridge("I", "await", job, 100L) + 1]
    if (state == "asking") {
      bridge("Z", "answer", job, as_java_array(list(answer(bridge("[D", "values", job)))))
    } else if (state == "running") {
      progress(bridge("D", "progress", job))
      Sys.sleep(0) # R notices an interrupt here.
    } else {
      return(state)
    }
  }
}

#' Says how to give Java more memory
#' @noRd
refuse_memory <- function() {
  refuse(
    "Java ran out of memory. Restart R and raise the heap before any package starts Java, as in ",
    "options(java.parameters = \"-Xmx8g\"); or use less data or a lower `max_lag`.",
    kind = "memory"
  )
}
