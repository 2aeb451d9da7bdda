# How far a ratio and its ends move with the seed, on the real records in TLETS_DATA_DIR.
#
#   Rscript bench/steady-ratios.R [first seed] [case ...]
#
# Each figure is the largest over the smallest of five seeds, with default options and global
# temperature as the covariate. The cases after the first twelve had no part in the method's design.
source("bench/common.R")
options(tlets.progress = FALSE)
folder <- Sys.getenv("TLETS_DATA_DIR")
gmst <- read.csv(file.path(folder, "yearly/gmst.csv"))
arguments <- as.integer(commandArgs(TRUE))
seeds <- c(arguments, 1)[1] + 0:4

#' @param record A string: a file in the folder, without its ending.
#' @param on A year, or NA for the one with the record's highest such event.
#' @param days A whole number.
#' @param statistic A string.
event <- function(record, on, days = 1, statistic = "each") {
  list(record = record, on = on, days = days, statistic = statistic)
}

events <- list(
  event("records/uccle_tmax", 2003, 3, "mean"),
  event("records/uccle_tmax", NA, 3, "mean"),
  event("records/uccle_tmax", NA),
  event("records/uccle_tmax", 2006, 5),
  event("long/zaragoza_tmax", NA, 7, "mean"),
  event("long/milwaukee_tmax", 1995, 3),
  event("long/sydney_tmax", NA),
  event("records/phoenix_tmax", NA, 3, "mean"),
  event("long/temuco_rain", NA, 3, "total"),
  event("long/temuco_rain", 2000),
  event("long/merced_flow", NA, 7, "mean"),
  event("long/merced_flow", NA, 3),
  event("records/uccle_tmax", 1976, 14, "mean"),
  event("long/zaragoza_tmax", 2003, 3, "mean"),
  event("long/zaragoza_tmax", NA),
  event("long/zaragoza_tmax", 2015, 5),
  event("long/milwaukee_tmax", NA, 3, "mean"),
  event("long/sydney_tmax", NA, 3, "mean"),
  event("long/sydney_tmax", NA, 4),
  event("records/phoenix_tmax", NA, 5),
  event("long/abisko_rain", NA, 5, "total"),
  event("long/sanmartino_rain", NA),
  event("long/sanmartino_rain", NA, 30, "total"),
  event("long/crowsnest_flow", NA),
  event("long/mississippi_flow", NA, 10),
  event("records/danube_flow", NA, 3, "mean")
)

#' A record, in the years that the covariate has
#' @param record A string.
read_record <- function(record) {
  rows <- read.csv(file.path(folder, paste0(record, ".csv")))
  rows$date <- as.Date(rows$date)
  rows[as.integer(format(rows$date, "%Y")) %in% gmst$year, ]
}

#' @param rows A data frame of dates and values.
#' @param case A result of event().
record_year <- function(rows, case) {
  runs <- embed(rows$value, case$days)
  size <- if (case$statistic == "each") do.call(pmin, as.data.frame(runs)) else rowSums(runs)
  as.integer(format(rows$date[which.max(size)], "%Y"))
}

#' @param values A numeric vector.
spread <- function(values) {
  same <- length(unique(values)) == 1
  sprintf("%.3g (%.2f)", median(values), if (same) 1 else max(values) / min(values))
}

#' @param case A result of event().
score <- function(case) {
  rows <- read_record(case$record)
  on <- if (is.na(case$on)) record_year(rows, case) else case$on
  trend <- if (grepl("rain|flow", case$record)) "scale" else "shift"
  fit <- suppressWarnings(
    fit_generator(rows$value, time = rows$date, covariate = gmst, trend = trend)
  )
  runs <- vapply(seeds, function(seed) {
    set.seed(seed)
    took <- system.time(found <- suppressWarnings(
      attribute_event(fit, on, days = case$days, statistic = case$statistic)
    ))
    c(found$ratio, took[["elapsed"]])
  }, numeric(4))
  data.frame(
    Record = basename(case$record), Year = paste0(on, if (is.na(case$on)) ", the record"),
    Event = paste(case$days, case$statistic), Ratio = spread(runs[1, ]), Lower = spread(runs[2, ]),
    Upper = spread(runs[3, ]), Seconds = round(median(runs[4, ]), 2)
  )
}

chosen <- if (length(arguments) > 1) events[arguments[-1]] else events
show_table("Median (largest over smallest)", do.call(rbind, lapply(chosen, score)))
