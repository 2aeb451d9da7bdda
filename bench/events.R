# Do the answers to each kind of event agree with real records' own counts?
#
#   TLETS_DATA_DIR=folder Rscript bench/events.R [lower | dry | months | trend | totals ...]
#
# Counts are made here, in plain R. z is a count less the promised one, in standard errors.
source("bench/common.R")
options(tlets.progress = FALSE)
folder <- Sys.getenv("TLETS_DATA_DIR")

files <- Sys.glob(file.path(folder, c("records", "long"), "*_*.csv"))
records <- setNames(lapply(files, read.csv), sub(".csv", "", basename(files), fixed = TRUE))
# This record is daily from 1914, but is published without its dates.
records$swengland_rain$date <- as.Date("1914-01-01") + records$swengland_rain$index - 1
records <- lapply(Filter(function(d) all(grepl("^[0-9-]{10}$", c(d$date, "")[1])), records), \(d) {
  d <- data.frame(date = as.Date(d$date), value = d$value)[!is.na(d$value), ]
  d[order(d$date), ]
})
records <- Filter(function(d) length(unique(format(d$date, "%Y"))) >= 40, records)

#' @param d A data frame of dates and values.
#' @param covariate,... For fit_generator().
fit_to <- function(d, covariate = FALSE, ...) {
  suppressWarnings(fit_generator(d, window = 14, covariate = covariate, ...))
}

#' Each whole season's extreme of a running statistic. A year starts where the fit's does.
#' @param d A data frame of dates and values.
#' @param fit Its generator.
#' @param days A whole number.
#' @param join,extreme Functions: of two vectors, and of a season's running values.
seasonal <- function(d, fit, days, join, extreme) {
  year <- format(d$date - (fit$data$first + fit$year_start - 1), "%Y")
  running <- Reduce(join, lapply(seq_len(days) - 1, function(k) {
    i <- match(d$date - k, d$date)
    ifelse(year[i] == year, d$value[i], NA)
  }))
  sizes <- tapply(!is.na(running), year, sum)
  whole <- year %in% names(sizes)[sizes >= 0.9 * max(sizes)] & !is.na(running)
  tapply(running[whole], year[whole], extreme)
}

#' Values at the level itself may count on either side, as those within half a rounding step may
#' @param y A numeric vector of seasonal maxima.
#' @param levels,periods Numeric vectors.
#' @param slack A number.
z_of_levels <- function(y, levels, periods, slack) {
  mapply(function(level, p) {
    count <- median(c(sum(y > level + slack), length(y) * p, sum(y >= level - slack)))
    (count - length(y) * p) / sqrt(length(y) * p * (1 - p))
  }, levels, 1 / periods)
}

#' @param scores A list with a named vector for each record.
as_table <- function(scores) {
  data.frame(Record = names(scores), do.call(rbind, scores), check.names = FALSE)
}

lower <- function() {
  as_table(lapply(records, function(d) {
    fit <- fit_to(d, side = "lower")
    found <- suppressWarnings(return_level(fit, c(2, 10), c(1, 7), statistic = "mean"))
    z <- sapply(c(1, 7), function(days) {
      y <- seasonal(d, fit, days, `+`, min) / days
      z_of_levels(-y, -found$return_level[found$days == days], c(2, 10), 1e-9)
    })
    shown <- sprintf("%.3g (%.1f)", found$return_level, z)
    setNames(shown, paste0(found$days, " d, ", found$period, " years"))
  }))
}

dry <- function() {
  as_table(lapply(records[grep("rain", names(records))], function(d) {
    fit <- fit_to(d, side = "lower")
    days <- c(10, 20, 30, 40)
    setNames(sapply(days, function(days) {
      p <- season_risk(fit, below = 1, days = days, consecutive = TRUE)$probability
      seen <- seasonal(d, fit, days, pmax, min) < 1
      z <- (sum(seen) - length(seen) * p) / sqrt(length(seen) * p * (1 - p))
      sprintf("%.3f; %d of %d (%.1f)", p, sum(seen), length(seen), if (is.nan(z)) 0 else z)
    }), paste(days, "days"))
  }))
}

#' How many levels lie within the other fit's interval both ways, and the worst gap over its width
#' @param ... For both fits.
months <- function(...) {
  whole_year <- Filter(function(d) length(unique(format(d$date, "%m"))) == 12, records)
  as_table(lapply(whole_year, function(d) {
    fit <- fit_to(d, ...)
    sapply(list(Spring = 3:5, Summer = 6:8, Winter = c(12, 1, 2)), function(months) {
      ask <- function(fit, ...) {
        suppressWarnings(rbind(
          return_level(fit, c(2, 10, 50), ..., replicates = 49),
          return_level(fit, c(2, 10, 50), 5, ..., statistic = "mean")
        ))
      }
      a <- ask(fit, months = months)
      b <- ask(fit_to(d[as.integer(format(d$date, "%m")) %in% months, ], ...))
      within <- function(a, b) a$return_level >= b$lower & a$return_level <= b$upper
      apart <- max(abs(a$return_level - b$return_level) / (b$upper - b$lower))
      sprintf("%d of 6 (%.2f)", sum(within(a, b) & within(b, a)), apart)
    })
  }))
}

#' The worst z of the 2-, 5- and 10-year levels; a star marks a warning from the record's count
totals <- function() {
  days <- c(3, 7, 30, 90)
  as_table(lapply(records[names(records) != "phoenix_tmax"], function(d) {
    unlist(lapply(c(upper = 1, lower = -1), function(sign) {
      fit <- fit_to(d, side = if (sign > 0) "upper" else "lower")
      setNames(sapply(days, function(days) {
        found <- suppressWarnings(return_level(fit, c(2, 5, 10), days, statistic = "total"))
        y <- seasonal(d, fit, days, `+`, function(totals) max(sign * totals))
        z <- z_of_levels(y, sign * found$return_level, found$period, 1e-9)
        warned <- any(grepl("The record disagrees", attr(found, "details")$verdict))
        paste0(sprintf("%.1f", z[which.max(abs(z))]), if (warned) "*")
      }), days)
    }))
  }))
}

parts <- list(
  lower = lower, dry = dry, months = months, trend = function() months(covariate = "time"),
  totals = totals
)
for (name in if (length(commandArgs(TRUE)) > 0) commandArgs(TRUE) else names(parts)) {
  set.seed(1)
  show_table(name, parts[[name]]())
}
