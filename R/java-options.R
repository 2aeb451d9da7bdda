# The options that Java starts with. A start that fails for lack of memory would end R.

# The address space, in MB, that a lean Java needs beside its heap.
java_overhead <- 1500

# Java's usual settings suit a server. With these, its quick compiler starts sooner and its slow one
# later, so that the slow one does not take a processor from the first call.
compiler_parameters <- paste0("-XX:", c(
  "Tier0InvokeNotifyFreqLog=5", "Tier3MinInvocationThreshold=10", "Tier3CompileThreshold=1000",
  "Tier3BackEdgeThreshold=3000", "Tier4InvocationThreshold=100000", "Tier4CompileThreshold=200000",
  "Tier4BackEdgeThreshold=400000"
))

# The simplest collector costs the engine least. A small young space leaves room for long series.
collector_parameters <- c("-XX:+UseSerialGC", "-XX:NewRatio=8")

# A small heap to start with is used over and over, which is quicker than fresh memory.
heap_parameters <- c("-Xms96m", "-XX:NewSize=32m")

#' The user's Java options, after ours, and a heap of 2 GB if they set none; less under `ulimit -v`
#' @noRd
java_parameters <- function() {
  own <- getOption("java.parameters")
  given <- c(Sys.getenv(c("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")), own)
  sized <- sets_heap(given)
  running <- isNamespaceLoaded("rJava") && rJava::.jniInitialized
  room <- if (running) Inf else free_address_space() - java_overhead
  ours <- quick_parameters(given)
  if (room > 2^14) {
    return(c(ours, if (!running) archive_parameters(given), own, if (!sized) "-Xmx2g"))
  }
  if (room < max(128, asked_heap(given))) {
    refuse(
      "Java cannot start within this process's limit on virtual memory. Raise `ulimit -v` to ",
      "4000000 or more, or ask for a smaller heap in `java.parameters`.",
      kind = "memory"
    )
  }
  lean <- c("-XX:CompressedClassSpaceSize=64m", "-XX:ReservedCodeCacheSize=64m")
  c(lean, ours, own, if (!sized) sprintf("-Xmx%.0fm", min(2048, max(128, room / 2))))
}

#' Whether some options size the heap
#' @param given A character vector.
#' @noRd
sets_heap <- function(given) {
  any(grepl("-Xm[xs]|MaxRAM|HeapSize", given))
}

#' Our options for a quick start, without those of a kind that the user has chosen
#' @param given A character vector: the user's own.
#' @noRd
quick_parameters <- function(given) {
  c(
    # Java refuses to start with two collectors, and a file of options could name one.
    if (!any(grepl("Use.*GC|Flags=|OptionsFile", given))) {
      own_heap <- sets_heap(given) || any(grepl("-Xmn|New", given))
      c(collector_parameters, if (!own_heap) heap_parameters)
    },
    if (!any(grepl("Tier|Compil", given))) compiler_parameters,
    if (!any(grepl("PerfData", given))) "-XX:-UsePerfData" # A file for monitoring tools.
  )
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
