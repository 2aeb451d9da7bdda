# The plain selection: its start, its second thread, and the cost of the wide library.
#
#   TLETS_DATA_DIR=folder Rscript bench/library.R [fresh] [threads] [wide]
#
# It takes about two minutes. Each ratio is of times taken in turns.
source("bench/common.R")
source("bench/jobs.R")
options(tlets.progress = FALSE)
parts <- commandArgs(TRUE)
wanted <- function(part) length(parts) == 0 || part %in% parts
plain <- function(...) select_tlets(..., debias = FALSE)
set.seed(1)
x <- rtlets(1e4, ma = paper_ma15, margins = "raw")

if (wanted("fresh")) {
  path <- tempfile(fileext = ".rds")
  saveRDS(x, path)
  code <- sprintf("s <- tlets::select_tlets(readRDS('%s'), debias = FALSE)", path)
  select <- c(r_command(), "-e", code)
  commands <- list(
    "rJava::.jinit()" = c(r_command(), "-e", "s <- rJava::.jinit()"), "select_tlets()" = select
  )
  times <- replicate(21, vapply(commands, function(words) run_command(words)$seconds, 0))
  show_table("A whole Rscript process, n = 10,000", data.frame(
    Call = names(commands), Seconds = signif(apply(times, 1, median), 3),
    "Over Java's start" = apply(times, 1, function(own) show_ratios(own / times[1, ], 2)),
    check.names = FALSE
  ))
}

if (wanted("threads")) {
  on_threads <- function(threads, calls = 20) {
    old <- options(tlets.threads = threads)
    on.exit(options(old))
    median(seconds(function() plain(x), calls))
  }
  on_threads(2, 500)
  times <- replicate(15, vapply(1:2, on_threads, 0))
  cat(sprintf(
    "\nWarm, one thread takes %.2f ms and two take %.2f: %s times faster.\n",
    1000 * median(times[1, ]), 1000 * median(times[2, ]), show_ratios(times[1, ] / times[2, ], 2)
  ))
}

#' A record's margins, with a window if it is dated and has a yearly cycle
#' @param path A string.
margins_of <- function(path) {
  rows <- read.csv(path)
  index <- read.csv(file.path(dirname(path), "index.csv"))
  seasonal <- index$seasonal[paste0(index$name, ".csv") == basename(path)]
  cycle <- !is.null(rows$date) && !isFALSE(seasonal)
  time <- if (!grepl("return", basename(path))) rows$date
  suppressWarnings(fit_margins(rows$value, time, window = if (!cycle) FALSE))
}

if (wanted("wide")) {
  paths <- Sys.glob(file.path(Sys.getenv("TLETS_DATA_DIR"), c("records", "long"), "*_*.csv"))
  records <- setNames(lapply(paths, margins_of), sub("[.]csv$", "", basename(paths)))
  returns <- read.csv(grep("sp500", paths, value = TRUE))$value
  records[["sp500_return, absolute"]] <- fit_margins(abs(returns))
  both <- function(margins, rounds) {
    replicate(rounds, c(
      seconds(function() suppressWarnings(plain(margins))),
      seconds(function() suppressWarnings(plain(margins, orders = "wide")))
    ))
  }
  lapply(records, both, 5)
  show_table("The wide library over the default one", do.call(rbind, Map(function(margins, name) {
    times <- both(margins, 11)
    data.frame(
      Record = name, "Default (ms)" = round(1000 * median(times[1, ])),
      "Wide over default" = round(median(times[2, ] / times[1, ]), 2),
      Converged = all(suppressWarnings(plain(margins, orders = "wide"))$table$converged),
      check.names = FALSE
    )
  }, records, names(records))))
}
