# read_series() on long files, each in a new process: Rscript bench/read.R [library]
# (about three minutes; needs Linux, with prlimit, and openxlsx).
source("bench/common.R")
set.seed(1)
path <- tempfile(fileext = ".csv")

#' The seconds that the file takes, the growth of the process's peak memory in MB, and the outcome
#' @param library A string: where the version to time is installed; or NULL for the usual one.
#' @param cap A number of bytes, or "unlimited": the process's address space.
read_afresh <- function(library = NULL, cap = "unlimited") {
  callr::r(function(path, cap) {
    stopifnot(system2("prlimit", paste0(c("--pid=", "--as="), c(Sys.getpid(), cap))) == 0)
    peak <- function() {
      as.double(gsub("[^0-9]", "", grep("^VmHWM", readLines("/proc/self/status"), value = TRUE)))
    }
    lapply(c("tlets", "data.table"), loadNamespace)
    before <- peak()
    time <- system.time(result <- tryCatch(tlets::read_series(path),
      tlets_error_limit = identity, tlets_error_file = identity))
    c(time[["elapsed"]], (peak() - before) / 1024, is.data.frame(result))
  }, list(path, cap), libpath = c(library, .libPaths()))
}

# A library with another version, if one is named, is timed in turn with this one.
other <- commandArgs(TRUE)[1]
long <- function(name, table, ...) {
  data.table::fwrite(table, path, ...)
  system2("sync") # Or the first run would wait for the disk.
  runs <- replicate(3, c(read_afresh(), if (!is.na(other)) read_afresh(other) else rep(NA, 3)))
  used <- apply(runs, 1, median)
  data.frame(
    File = name, Seconds = signif(used[1], 2), "Memory (MB)" = signif(used[2], 2),
    "Time, as a share of the other's" = round(used[1] / used[4], 2),
    "Memory, as a share" = round(used[2] / used[5], 2), check.names = FALSE
  )
}
stamped <- function(n, digits = 2) {
  data.frame(time = as.POSIXct("1900-01-01", "UTC") + 600 * 1:n, value = round(rexp(n), digits))
}
show_table("Files of time stamps and values: the median of three runs", rbind(
  long("100,000 rows", stamped(1e5)), long("1 million rows", stamped(1e6)),
  long("10 million rows", stamped(1e7)),
  long("10 million, with 12 decimals and Windows line ends", stamped(1e7, 12), eol = "\r\n")
))

#' Copies of one packed piece, which unpack as one text
#' @param open A function such as gzfile().
#' @param copies A whole number.
write_packed <- function(open, copies) {
  output <- open(path, "w")
  writeLines(rep("2001-01-01,1", 4e5), output)
  close(output)
  writeBin(rep(readBin(path, "raw", 1e8), copies), path)
}

#' A workbook of nearly empty sheets
#' @param sheets,row Whole numbers: how many, and the row of each one's last cell, in column 100.
write_sparse <- function(sheets, row) {
  book <- openxlsx::buildWorkbook(rep(list("A note"), sheets))
  for (k in seq_len(sheets)) openxlsx::writeData(book, k, "x", 100, row)
  openxlsx::saveWorkbook(book, path, overwrite = TRUE)
}
rows <- paste0(as.Date("1900-01-01") + 1:40000, ",", round(rexp(40000), 2))
past <- list(
  "17,000 columns in one row" = function() {
    writeLines(replace(rows, 2, paste0(rows[2], strrep(",", 17000))), path)
  },
  "A line of 1 MB" = function() writeLines(c(strrep("a, ", 333333), rows), path),
  "A line of 500 MB" = function() writeLines(strrep("1", 5e8), path),
  "gzip of 3 GB" = function() write_packed(gzfile, 600),
  "bzip2 of 3 GB" = function() write_packed(bzfile, 600),
  "A sheet's one stray cell, in row 1,000,000" = function() write_sparse(1, 1e6),
  "40 sheets, each with a stray cell in row 100,000" = function() write_sparse(40, 1e5),
  "50 million lines" = function() data.table::fwrite(list(rep_len(1:9, 5e7 + 10)), path)
)
used <- vapply(past, function(write) {
  write()
  read_afresh(cap = 2^30)
}, numeric(3))
stopifnot(used[3, ] == 0)
unlink(path)
show_table("Files past a limit, until they are refused, under a cap of 1 GB", data.frame(
  File = names(past), Seconds = signif(used[1, ], 2), "Memory (MB)" = signif(used[2, ], 2),
  check.names = FALSE
))
