# From raw data to a regional risk: beside risk_many(), and as the sites grow in number.
#   Rscript bench/site-speed.R
# Each run has a fresh process. With TLETS_DATA_DIR set, the first table is for Colorado's stations.
source("bench/common.R")

#' The seconds and the peak memory (MB) of one way to answer, Java's start included
run <- function(way, sites) {
  callr::r(function(way, sites) {
    options(tlets.progress = FALSE, warn = -1)
    known <- new.env()
    source("bench/site-processes.R", known)
    set.seed(1)
    path <- file.path(Sys.getenv("TLETS_DATA_DIR"), "colorado_rain.csv")
    rain <- if (is.na(sites) && file.exists(path)) {
      read.csv(path)
    } else {
      dates <- rep(as.Date(paste0(1991:2020, "-04-01")), each = 214) + 0:213
      data.frame(dates, round(known$fading_sites(30, if (is.na(sites)) 64 else sites, 214) / 2, 1))
    }
    seconds <- system.time(if (way == "many") {
      tlets::risk_many(rain, 10, 3, consecutive = TRUE, window = 14)
    } else {
      fit <- tlets::fit_sites(rain, window = 14)
      tlets::season_risk(fit, 10, 3, consecutive = TRUE, sites = ncol(rain) %/% 4)
    })[["elapsed"]]
    peak <- grep("VmHWM", readLines("/proc/self/status"), value = TRUE)
    c(seconds, as.double(gsub("\\D", "", peak)) / 1024)
  }, list(way, sites))
}

times <- apply(replicate(3, c(run("many", NA)[1], run("sites", NA)[1])), 1, median)
show_table("64 sites and 30 seasons, median of 3", data.frame(
  Way = c("risk_many()", "fit_sites() and season_risk()"), Seconds = round(times, 1),
  Ratio = round(times / times[1], 2)
))

sizes <- c(30, 300)
costs <- sapply(sizes, run, way = "sites")
show_table("Simulated sites, over the first row", data.frame(
  Sites = sizes, Pairs = round(choose(sizes, 2) / choose(sizes[1], 2), 1),
  Time = round(costs[1, ] / costs[1, 1], 1), Memory = round(costs[2, ] / costs[2, 1], 1),
  Seconds = round(costs[1, ], 1), MB = round(costs[2, ])
))
