# How often sound records are stopped, and planted faults found:
#   Rscript bench/screening.R [sound | real | scaled | planted ...]
# (about six minutes for all). The real records need TLETS_DATA_DIR.
source("bench/common.R")
set.seed(as.integer(Sys.getenv("TLETS_SEED", 1)))
parts <- commandArgs(TRUE)
wanted <- function(part) length(parts) == 0 || part %in% parts

#' What a default fit does with a record: "stopped", "lost" if it sets values aside, or "kept"
#' @param x A numeric vector or matrix.
#' @param time A vector of dates, or NULL.
#' @param codes A whole number of values that should be set aside.
#' @return A string, named by the error's message if there is one.
outcome <- function(x, time = NULL, codes = 0) {
  options <- list(time = time, window = FALSE)
  tryCatch(
    {
      kept <- suppressWarnings(tlets:::as_study(x, options, generator = TRUE))$data$values
      if (sum(!is.na(kept)) < sum(!is.na(x)) - codes) "lost" else "kept"
    },
    tlets_error = function(e) stats::setNames("stopped", conditionMessage(e))
  )
}
suspected <- function(x, time = NULL) unname(outcome(x, time) != "kept")

pareto <- function(n, index) runif(n)^(-1 / index)
filtered <- function(x, phi) c(stats::filter(x, phi, "recursive"))
cycle <- function(n) cos(2 * pi * seq_len(n) / 365.25)
sound <- list(
  "Pareto, index 0.5" = function(n) pareto(n, 0.5),
  "Pareto, index 1" = function(n) pareto(n, 1),
  "Pareto, index 2, plus 100" = function(n) 100 + pareto(n, 2),
  "Pareto, index 4, rounded" = function(n) round(3 * pareto(n, 4)),
  "Pareto, index 2, 30% missing" = function(n) ifelse(runif(n) < 0.3, NA, pareto(n, 2)),
  "Cauchy" = function(n) rcauchy(n),
  "Student, 3 degrees" = function(n) rt(n, 3),
  "Student, 3 degrees, on a cycle" = function(n) 10 * cycle(n) + rt(n, 3),
  "Lognormal, sd 2" = function(n) rlnorm(n, 0, 2),
  "Lognormal river, AR 0.98" = function(n) exp(filtered(rnorm(n, 0, 0.2), 0.98) + cycle(n)),
  "Rain, shape 0.3" = function(n) round((runif(n) < 0.3) * 20 * (pareto(n, 1 / 0.3) - 1), 1),
  "AR 0.7 of Pareto 1" = function(n) filtered(pareto(n, 1), 0.7),
  "AR 0.95 of Pareto 2" = function(n) filtered(pareto(n, 2), 0.95),
  "AR 0.99 of Pareto 1.5" = function(n) filtered(pareto(n + 500, 1.5), 0.99)[-(1:500)],
  "MA 20 of Pareto 2" = function(n) diff(cumsum(pareto(n + 21, 2)), 21),
  "TLETS AR 0.8" = function(n) c(rtlets(n, ar = 0.8)),
  "TLETS MA" = function(n) c(rtlets(n, ma = c(0.8, 0.5))),
  "TLETS ARMA, 0.98 and -0.8" = function(n) c(rtlets(n, 0.98, -0.8)),
  "TLETS ARMA, 0.995 and -0.7" = function(n) c(rtlets(n, 0.995, -0.7)),
  "Lognormal river, whole, 30% missing" = function(n) {
    ifelse(runif(n) < 0.3, NA, round(exp(4 + filtered(rnorm(n, 0, 0.35), 0.9))))
  },
  "Desert rain" = function(n) {
    wetness <- rep(rgamma(n %/% 365 + 1, 1.5, 1.5), each = 365)[seq_len(n)]
    round((runif(n) < 0.015 * wetness * (1 + cycle(n))) * 30 * (pareto(n, 4) - 1), 1)
  },
  "Ephemeral river" = function(n) {
    level <- filtered(rnorm(n, 0, 0.06), 0.997) + filtered(rnorm(n, 0, 0.2), 0.9) + cycle(n) / 2
    round(pmax(0, expm1(level)), 2)
  },
  "GARCH returns" = function(n) {
    x <- rnorm(n)
    variance <- 1
    for (t in 2:n) {
      variance <- 0.02 + 0.12 * x[t - 1]^2 + 0.87 * variance
      x[t] <- x[t] * sqrt(variance)
    }
    x
  }
)
if (wanted("sound")) {
  lengths <- c(300, 2000, 20000)
  runs <- as.integer(Sys.getenv("TLETS_RUNS", 1000))
  counts <- t(vapply(sound, function(draw) {
    vapply(lengths, function(n) {
      days <- as.Date("1961-01-01") + seq_len(n) - 1
      # Every other series has dates.
      sum(vapply(seq_len(runs), function(run) suspected(draw(n), if (run %% 2 == 0) days), NA))
    }, 0)
  }, lengths))
  colnames(counts) <- paste("n =", lengths)
  show_table(
    sprintf("Sound series that are stopped or lose a value, of %d: %.2f%% in all", runs,
            100 * mean(counts) / runs),
    data.frame(Series = rownames(counts), counts, check.names = FALSE)
  )
}

in_data <- function(...) Sys.glob(file.path(Sys.getenv("TLETS_DATA_DIR"), ...))

#' A file's columns of values, each as a list of `x` and `time`
#' @param file A string.
records_in <- function(file) {
  table <- read.csv(file)
  if ("FWI" %in% names(table)) table <- table[c("DATE", "FWI")]
  time <- if (is.character(table[[1]])) {
    if (nchar(table[1, 1]) > 10) as.POSIXct(table[[1]], "UTC", "%FT%T") else as.Date(table[[1]])
  }
  name <- sub(".csv", "", basename(file), fixed = TRUE)
  records <- lapply(table[-1], function(x) list(x = as.double(x), time = time))
  stats::setNames(records, if (ncol(table) > 2) paste(name, names(records)) else name)
}
singles <- do.call(c, lapply(in_data(c("records", "long"), "*_*.csv"), records_in))

if (wanted("real")) {
  files <- in_data(c("sites/*.csv", "colorado_rain.csv", "ERA5_CO_FWI_07_15.csv"))
  files <- grep("_sites.csv|index.csv", files, invert = TRUE, value = TRUE)
  records <- c(singles, do.call(c, lapply(files, records_in)))
  found <- unlist(lapply(names(records), function(name) {
    record <- records[[name]]
    year <- if (!is.null(record$time)) as.integer(format(record$time, "%Y"))
    years <- unique(year[!is.na(record$x)])
    parts <- if (length(years) > 40) {
      c(
        lapply(seq_len(length(years) - 39), function(first) years[first + 0:39]),
        replicate(20, sample(years, 30), simplify = FALSE)
      )
    }
    rows <- c(list(TRUE), lapply(parts, function(part) year %in% part))
    unlist(lapply(rows, function(kept) {
      one <- outcome(record$x[kept], record$time[kept], sum(record$x[kept] %in% -999))
      if (one != "kept") cat(name, one, names(one), "\n")
      one != "kept"
    }))
  }))
  cat(
    length(records), "real records, and", length(found) - length(records),
    "stretches of 40 years or sets of 30:", sum(found), "are stopped or lose a true value\n"
  )
}

if (wanted("scaled")) {
  found <- t(vapply(singles, function(record) {
    x <- record$x[!is.na(record$x)]
    time <- record$time[!is.na(record$x)]
    tenfold <- function(at) suspected(replace(x, at, 10 * x[at]), time)
    scaled <- function(steps) {
      100 * mean(replicate(50, tenfold(sample(length(x) - steps, 1) + seq_len(steps))))
    }
    high <- which(x >= quantile(x, 0.99))
    c(
      "One high value" = 100 * mean(vapply(sample(high, 50, TRUE), tenfold, NA)),
      "30 steps" = scaled(30), "365 steps" = scaled(365), "A fifth" = scaled(length(x) %/% 5)
    )
  }, numeric(4)))
  show_table(
    "Real records, with some values times 10: % found",
    data.frame(Record = rownames(found), found, check.names = FALSE)
  )
}

# Each takes the values, their dates, and the rows of some whole years.
mean_by <- function(x, group) round(ave(x, group, FUN = function(v) mean(v, na.rm = TRUE)), 2)
planted <- list(
  "Codes of 9999" = function(x, time, rows) replace(x, sample(rows, 5), 9999),
  "Codes of -99" = function(x, time, rows) replace(x, sample(rows, 5), -99),
  "Zeros" = function(x, time, rows) replace(x, rows, 0),
  "The record's mean" = function(x, time, rows) replace(x, rows, round(mean(x, na.rm = TRUE), 2)),
  "Each month's mean" = function(x, time, rows) replace(x, rows, mean_by(x, months(time))[rows]),
  "Each day's mean" = function(x, time, rows) {
    replace(x, rows, mean_by(replace(x, rows, NA), as.POSIXlt(time)$yday)[rows])
  },
  "A copy" = function(x, time, rows) replace(x, rows, x[(rows + 4382) %% length(x) + 1]),
  "Running totals" = function(x, time, rows) {
    replace(x, rows, ave(pmax(0, x[rows], na.rm = TRUE), format(time[rows], "%Y"), FUN = cumsum))
  }
)
if (wanted("planted")) {
  long <- Filter(function(record) length(record$x) > 20000, singles)
  found <- do.call(cbind, lapply(c("One year" = 1, "Ten years" = 10), function(span) {
    vapply(planted, function(plant) {
      round(100 * mean(vapply(long, function(record) {
        year <- as.integer(format(record$time, "%Y"))
        whole <- as.integer(names(which(tapply(!is.na(record$x), year, sum) > 360)))
        mean(vapply(sample(length(whole) - span + 1, 5), function(first) {
          rows <- which(year %in% whole[first + seq_len(span) - 1])
          suspected(plant(record$x, record$time, rows), record$time)
        }, NA))
      }, 0)))
    }, 0)
  }))
  show_table(
    paste("Faults planted in", length(long), "long records: % found"),
    data.frame(Fault = rownames(found), found, check.names = FALSE)
  )
}
