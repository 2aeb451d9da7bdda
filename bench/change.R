# The default's allowance for change: are answers for a record's end right, and do intervals hold?
#
#   Rscript bench/change.R [records]
#
# Each record is 60 simulated years of daily values. The truth is the 20-year level at its end, from
# 20,000 years of that climate.
source("bench/common.R")
options(tlets.progress = FALSE)
records <- as.integer(c(commandArgs(TRUE), 200)[1])
dates <- seq(as.Date("1951-01-01"), as.Date("2010-12-31"), 1)
share <- seq(0, 1, length.out = length(dates))
day <- pmin(as.POSIXlt(dates)$yday + 1, 365)

#' A Gaussian AR(1) with variance 1
#' @param n A whole number.
#' @param phi A number.
gaussian <- function(n, phi) {
  c(stats::filter(rnorm(n, sd = sqrt(1 - phi^2)), phi, "recursive", init = rnorm(1)))
}

# Each takes days of the year, and a change in standard deviations of its weather.
kinds <- list(
  heat = function(day, change) {
    20 + 8 * cos(2 * pi * (day - 200) / 365) + 3 * (gaussian(length(day), 0.6) + change)
  },
  flow = function(day, change) {
    exp(3 + 0.4 * cos(2 * pi * (day - 90) / 365) + 0.6 * (gaussian(length(day), 0.8) + change))
  }
)
years <- function(count, length) rep(0.15 * gaussian(count, 0.7), each = 365, length.out = length)
courses <- list(
  None = function() 0 * share,
  "Persistent years" = function() years(61, length(share)),
  "Faint line" = function() 0.1 * (share - 1),
  Line = function() 0.5 * (share - 1),
  Bend = function() 0.6 * (pmax(0, share - 0.6) / 0.4 - 1),
  Step = function() 0.5 * (share < 0.7),
  "Bend and step" = function() 0.6 * (pmax(0, share - 0.5) / 0.5 - 1) + 0.5 * (share < 0.25)
)

#' One row of the table
#' @param kind,course Strings.
score <- function(kind, course) {
  set.seed(1)
  drift <- if (course == "Persistent years") years(2e4, 365 * 2e4) else 0
  maxima <- apply(matrix(kinds[[kind]](rep(1:365, 2e4), drift), 365), 2, max)
  truth <- quantile(maxima, 0.95, names = FALSE)
  runs <- replicate(records, {
    x <- kinds[[kind]](day, courses[[course]]())
    unlist(lapply(list(NULL, FALSE), function(covariate) {
      fit <- suppressWarnings(fit_generator(x, time = dates, covariate = covariate))
      level <- suppressWarnings(return_level(fit, 20, nsim = 1000, replicates = 24))
      c(
        !is.null(fit$trend), level$lower <= truth && truth <= level$upper,
        20 * mean(maxima > level$return_level)
      )
    }))
  })
  means <- rowMeans(runs)
  data.frame(
    Values = kind, Change = course, "Found, %" = round(100 * means[1]),
    "Holds, %" = round(100 * means[2]), Passed = round(means[3], 2),
    "Holds with none, %" = round(100 * means[5]), "Passed with none" = round(means[6], 2),
    check.names = FALSE
  )
}

cases <- expand.grid(course = names(courses), kind = names(kinds), stringsAsFactors = FALSE)
show_table(
  paste("The 20-year level at the end of", records, "records; `Passed` is over the promised rate"),
  do.call(rbind, Map(score, cases$kind, cases$course))
)
