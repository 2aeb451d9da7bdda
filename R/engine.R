# The only file that talks to rJava. docs/java.md describes the protocol.

jvm <- new.env(parent = emptyenv())

least_java <- 17
job_states <- c("running", "done", "failed", "asking")

#' Runs one operation of the engine, and raises its warnings and errors
#' @param operation A string.
#' @param arguments A named list of numeric or logical vectors, and of strings for choices.
#' @param ... Passed to engine_reply().
#' @return A named list of double vectors.
#' @noRd
engine <- function(operation, arguments = list(), ...) {
  reply <- engine_reply(operation, arguments, ...)
  raise_warnings(reply$notices)
  reply$values
}

#' Raises the engine's warnings. Those of one kind about several columns come as one.
#' @param notices A list from read_notices().
#' @noRd
raise_warnings <- function(notices) {
  series <- pluck(notices, "series", 0L)
  keys <- ifelse(series > 0, pluck(notices, "kind", ""), seq_along(notices))
  for (key in unique(keys)) {
    alike <- notices[keys == key]
    caution(describe_columns(alike), kind = alike[[1]]$kind)
  }
}

#' Runs one operation, and returns its values and the notices that did not end it
#'
#' The job runs on a Java thread while R polls it, so R sees Ctrl-C and then cancels it.
#' @param operation A string.
#' @param arguments A named list of numeric or logical vectors, and of strings for choices. Any
#'   `labels` stay in R, and name the columns in the notices.
#' @param progress A function of the finished share, or NULL for a progress bar of its own.
#' @param answer A function that answers the job's questions, or NULL.
#' @noRd
engine_reply <- function(operation, arguments, progress = NULL, answer = NULL) {
  start_java()
  labelled <- endsWith(as.character(names(arguments)), "labels")
  labels <- if (any(labelled)) arguments[labelled][[1]]
  arguments <- arguments[!labelled]
  arguments$threads <- arguments$threads %||% thread_count()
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
      notices <- lapply(read_notices(bridge("S", "messages", job)), with_labels, labels)
      if (state == "failed") {
        failure <- notices[[length(notices)]]
        raise_warnings(notices[-length(notices)]) # They may well be the failure's cause.
        if (failure$kind == "memory") refuse_memory()
        refuse(failure$text, kind = failure$kind)
      }
      list(values = read_values(job), notices = notices)
    },
    error = function(e) if (is_full_heap(e)) refuse_memory()
  )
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
  rJava::.jcall("org/tlets/bridge/Bridge", returns, method, ...)
}

#' A search in a piece of a file
#' @param returns,method Strings.
#' @param bytes A raw vector of at least two bytes.
#' @param ... An integer, for a method that takes a byte.
#' @noRd
engine_search <- function(returns, method, bytes, ...) {
  rJava::.jcall("org/tlets/wire/Bytes", returns, method, bytes, ...)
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
      bridge("Z", "answer", job, as_java_array(list(answer(read_values(job)))))
    } else if (state == "running") {
      progress(bridge("D", "progress", job))
      Sys.sleep(0) # R notices an interrupt here.
    } else {
      return(state)
    }
  }
}

#' A job's results by name
#' @param job An integer.
#' @noRd
read_values <- function(job) {
  layout <- strsplit(chartr(":", ",", bridge("S", "layout", job)), ",", fixed = TRUE)[[1]]
  is_name <- seq_along(layout) %% 2 == 1
  values <- cut_into(bridge("[D", "values", job), as.integer(layout[!is_name]))
  names(values) <- layout[is_name]
  class(values) <- "tlets_reply"
  values
}

# A result that the engine did not send is an error, not NULL or a partial match.
#' @export
`$.tlets_reply` <- function(x, name) {
  .subset2(x, name) %||% refuse("The engine sent no result `", name, "`.", kind = "protocol")
}

#' A job's warnings and errors
#' @param text A string: one notice to a line.
#' @noRd
read_notices <- function(text) {
  lapply(strsplit(strsplit(text, "\n", fixed = TRUE)[[1]], "\t", fixed = TRUE), function(part) {
    list(severity = part[1], series = as.integer(part[2]), kind = part[3], text = part[4])
  })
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

#' Starts Java on first use, or joins the JVM that another package started
#' @noRd
start_java <- function() {
  if (identical(jvm$process, Sys.getpid())) {
    return(invisible())
  }
  check_not_forked()
  parameters <- java_parameters() # Before rJava loads, as that sets a default heap of its own.
  tryCatch(
    rJava::.jinit(parameters = parameters),
    error = function(e) {
      refuse_java("Java could not be started (", conditionMessage(e), ").")
    }
  )
  check_java_version(java_property("java.specification.version"))
  rJava::.jaddClassPath(jar_path())
  check_engine()
  jvm$process <- Sys.getpid()
  plan_archive()
  invisible()
}

#' Java cannot unload an engine, so after an upgrade the old one would answer the new R code
#' @noRd
check_engine <- function() {
  version <- getNamespaceVersion("tlets")[[1]]
  own <- paste(version, file.size(jar_path()))
  loaded <- java_property("tlets.engine") %||% own
  if (loaded != own || !identical(tryCatch(bridge("S", "version"), error = identity), version)) {
    refuse(
      "tlets was upgraded while this R was running, and Java still holds the old engine. Restart ",
      "R.",
      kind = "java"
    )
  }
  rJava::.jcall("java/lang/System", "S", "setProperty", "tlets.engine", own)
}

#' Where the engine is
#' @noRd
jar_path <- function() {
  jar <- system.file("java", "tlets.jar", package = "tlets")
  if (!nzchar(jar)) {
    refuse("The engine, tlets.jar, is missing. Install tlets again.", kind = "java")
  }
  jar
}

#' A fork copies the JVM without its threads, so the copy would hang at its first collection
#' @noRd
check_not_forked <- function() {
  is_child <- if (isNamespaceLoaded("parallel")) get0("isChild", asNamespace("parallel"))
  inherited <- is.function(is_child) && is_child() &&
    isNamespaceLoaded("rJava") && rJava::.jniInitialized
  if (!is.null(jvm$process) || inherited) {
    refuse(
      "tlets cannot run in a forked process, such as one from mclapply() or future::multicore, ",
      "once Java has started. Use future::plan(future::multisession) or ",
      "parallel::makeCluster() instead.",
      kind = "fork"
    )
  }
}

#' Refuses a Java that is too old
#' @param version A string, such as "17" or "1.8".
#' @noRd
check_java_version <- function(version) {
  if (numeric_version(version) < as.character(least_java)) {
    refuse_java("R is using Java ", version, ".")
  }
}

#' Says what is wrong with Java, and how to get a usable one
#' @param ... Strings: the cause.
#' @noRd
refuse_java <- function(...) {
  refuse(
    ..., " tlets needs Java ", least_java, " or newer. Install it (on Debian or Ubuntu, ",
    "`apt-get install openjdk-17-jre-headless`; elsewhere, any OpenJDK), run `R CMD javareconf` ",
    "or set JAVA_HOME, and restart R.",
    kind = "java"
  )
}

#' One of Java's system properties
#' @param name A string.
#' @noRd
java_property <- function(name) {
  rJava::.jcall("java/lang/System", "S", "getProperty", name)
}
