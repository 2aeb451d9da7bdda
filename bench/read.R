# read_series() on long files, each in a new process: Rscript bench/read.R (about three minutes).
source("bench/common.R")
set.seed(1)
path <- tempfile(fileext = ".csv")

#' The seconds that the file takes, and the growth of the process's peak memory in MB
read_afresh <- function() {
  callr::r(function(path) {
    peak <- function() {
      as.double(gsub("[^0-9]", "", grep("^VmHWM", readLines("/proc/self/status"), value = TRUE)))
    }
    lapply(c("tlets", "data.table"), loadNamespace)
    before <- peak()
    time <- system.time(tryCatch(tlets::read_series(path), tlets_error_limit = identity))
    c(time[["elapsed"]], (peak() - before) / 1024)
  }, list(path))
}

rows <- 10^(5:7)
used <- vapply(rows, function(n) {
  time <- as.POSIXct("1900-01-01", "UTC") + 600 * seq_len(n)
  data.table::fwrite(data.frame(time = time, value = round(rexp(n), 2)), path)
  read_afresh()
}, numeric(2))
data.table::fwrite(data.frame(value = rep_len(1:9, 5e7 + 10)), path)
used <- cbind(used, read_afresh())
unlink(path)
show_table("A file of time stamps and values", data.frame(
  Rows = c(format(rows, big.mark = ",", scientific = FALSE, trim = TRUE), "Past the limit"),
  Seconds = signif(used[1, ], 2), "Memory (MB)" = signif(used[2, ], 2), check.names = FALSE
))
