# Regional spells in event sets, beside those of real networks. TLETS_DATA_DIR names their folder.
#   Rscript bench/site-spells.R
source("bench/common.R")
set.seed(2026)

#' The spells of at least so many steps with so many sites passing, none across a break
count_spells <- function(passing, sites, days, breaks) {
  runs <- rle(2 * breaks + (passing >= sites))
  sum(runs$values %% 2 == 1 & runs$lengths >= days)
}

#' For each event: the record's count, the event sets' mean over that, and their distance in errors
compare <- function(table, side, events, level) {
  sets <- simulate(suppressWarnings(fit_sites(table, side = side)), 30)
  breaks <- cumsum(c(0, diff(as.Date(table$date)) > 7))
  do.call(rbind, lapply(split(events, events$quantile), function(own) {
    levels <- rep(level(table[-1], own$quantile[1]), each = nrow(table))
    passing <- lapply(c(list(table), sets), function(set) {
      rowSums(if (side == "upper") set[-1] > levels else set[-1] < levels, na.rm = TRUE)
    })
    t(apply(own, 1, function(e) {
      sites <- ceiling(e[["share"]] * (ncol(table) - 1))
      counts <- vapply(passing, count_spells, 0, sites, e[["days"]], breaks)
      model <- mean(counts[-1])
      noise <- sqrt(max(var(counts[-1]), model, 1))
      c(e, seen = counts[[1]], ratio = model / counts[[1]], z = (counts[[1]] - model) / noise)
    }))
  }))
}

files <- c(
  Colorado = "colorado_rain.csv", Germany = "sites/german_rain.csv",
  Industries = "sites/industry_losses.csv", Snow = "sites/model_snow.csv"
)
high <- expand.grid(quantile = c(0.9, 0.95, 0.99), share = c(0.25, 0.5), days = 1:5)
dry <- expand.grid(quantile = 0, share = c(0.5, 0.75, 0.9), days = c(3, 5, 10, 20))
read <- function(name) read.csv(file.path(Sys.getenv("TLETS_DATA_DIR"), files[[name]]))
found <- c(
  lapply(setNames(nm = names(files)), function(name) {
    compare(read(name), "upper", high, function(x, q) sapply(x, quantile, q, na.rm = TRUE))
  }),
  lapply(c("Colorado, under 1 mm" = "Colorado", "Germany, under 1 mm" = "Germany"), function(name) {
    compare(read(name), "lower", dry, function(x, q) rep(1, ncol(x)))
  })
)
missed <- lapply(found, function(own) {
  own[abs(own[, "z"]) > 2 & !(own[, "ratio"] >= 0.8 & own[, "ratio"] <= 1.25), , drop = FALSE]
})
show_table("Event sets' spells over the record's", data.frame(
  Record = names(found), Events = vapply(found, nrow, 0), Missed = vapply(missed, nrow, 0),
  "Ratios, with 20 spells or more" = vapply(found, function(own) {
    paste(round(range(own[own[, "seen"] >= 20, "ratio"]), 2), collapse = " to ")
  }, ""),
  check.names = FALSE
))
show_table("Outside 0.8 to 1.25, by over two standard errors", data.frame(
  Record = rep(names(missed), vapply(missed, nrow, 0)), round(do.call(rbind, missed), 2)
))
