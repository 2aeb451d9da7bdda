# Starts Java on first use, with no option but a heap. A start that fails would end R.

jvm <- new.env(parent = emptyenv())

least_java <- 17

# In MB: the heap that tlets asks for, and the address space that a lean Java needs beside its heap.
usual_heap <- 2048
java_overhead <- 1500

#' Starts Java, or joins the JVM that another package started
#' @noRd
start_java <- function() {
  if (identical(jvm$process, Sys.getpid())) {
    return(invisible())
  }
  running <- isNamespaceLoaded("rJava") && rJava::.jniInitialized
  # A fork copies the JVM without its threads, so the copy would hang at its first collection.
  if (running && (!is.null(jvm$process) || parallelly::isForkedChild())) {
    refuse(
      "tlets cannot run in a forked process, such as one from mclapply() or future::multicore, ",
      "once Java has started. Use future::plan(future::multisession) or ",
      "parallel::makeCluster() instead.",
      kind = "fork"
    )
  }
  parameters <- if (!running) java_parameters()
  tryCatch(rJava::.jinit(parameters = parameters), error = function(e) {
    refuse_java("Java could not be started (", conditionMessage(e), ").")
  })
  check_java_version(java_property("java.specification.version"))
  rJava::.jaddClassPath(jar_path())
  check_engine()
  jvm$process <- Sys.getpid()
  invisible()
}

#' The user's Java options, and a heap unless one of them may bear on its size
#' @noRd
java_parameters <- function() {
  # rJava sets this heap when it is loaded, so it is nobody's choice.
  own <- getOption("java.parameters")
  own <- own[own != "-Xmx512m" | !isNamespaceLoaded("rJava")]
  given <- c(Sys.getenv(c("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")), own)
  room <- free_address_space() - java_overhead
  heap <- min(usual_heap, max(128, room / 2))
  # Under `ulimit -v`, Java's usual reservations of address space would not fit.
  limited <- room <= 2^14
  if (limited && room < max(128, asked_heap(given))) {
    refuse(
      "Java cannot start within this process's limit on virtual memory. Raise `ulimit -v` to ",
      "4000000 or more, or ask for a smaller heap in `java.parameters`.",
      kind = "memory"
    )
  }
  c(
    if (limited) c("-XX:CompressedClassSpaceSize=64m", "-XX:ReservedCodeCacheSize=64m"), own,
    if (!any(grepl("-Xm[xsn]|RAM|Heap[^D]|Heap$|NewSize|OldSize|Flags=|OptionsFile", given))) {
      sprintf("-Xmx%.0fm", heap)
    }
  )
}

#' The MB of address space that this process may still take; infinite if that is not known
#' @noRd
free_address_space <- function() {
  field <- function(name, label) {
    path <- file.path("/proc/self", name)
    line <- grep(label, if (file.exists(path)) readLines(path), value = TRUE)
    suppressWarnings(as.double(sub(paste0(label, "\\s+(\\S+).*"), "\\1", line)[1]))
  }
  limit <- field("limits", "^Max address space")
  if (is.na(limit)) Inf else limit / 2^20 - field("status", "^VmSize:") / 2^10
}

#' The last heap size among some options, in MB; 0 if there is none
#' @param options A character vector.
#' @noRd
asked_heap <- function(options) {
  found <- tolower(unlist(regmatches(options, gregexpr("-Xmx[0-9]+[kKmMgG]?", options))))
  units <- c(k = 2^-10, m = 1, g = 2^10)[sub(".*[0-9]", "", found)]
  sizes <- c(0, as.double(gsub("[^0-9]", "", found)) * replace(units, is.na(units), 2^-20))
  sizes[length(sizes)]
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
